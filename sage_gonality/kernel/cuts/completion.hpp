// The heart of the cut search: adds chips to a seed until no opponent beats it.
#pragma once

#include <optional>

#include "failures.hpp"
#include "firing_sets.hpp"
#include "last_chip.hpp"
#include "opponent.hpp"

namespace gonality::cuts {

// Whatever is added to a seed can be replaced by its reduced form at the root, so only such chips
// are tried. When extend() fails, no answer holds the chips placed: every rule leans on that.
template <class Graph>
class Completion {
  using Set = typename Graph::Set;
  using Divisor = typename Graph::Divisor;
  using Loss = typename Opponent<Graph>::Loss;

 public:
  // The symmetries keep the question and the root. Without a root, which is -1, all chips are
  // tried.
  Completion(const SearchGraph<Graph>& prepared, const Question& question, int root,
             const Symmetries<Set>& symmetries, TreeWalk& walk)
      : prepared_(prepared),
        graph_(prepared.graph),
        rules_(prepared.rules),
        question_(question),
        root_(root),
        of_root_(symmetries),
        walk_(walk),
        opponent_(prepared, question, walk),
        failures_(graph_, walk),
        room_(graph_.no_chips().chips) {}

  // A Completion runs any number of seeds, or resumes one task.
  // Starts from the seed and the chips added so far. No chip is added to a `barred` vertex.
  bool run(const Divisor& seed, const Divisor& added, const Set& barred = {}) {
    const int spare = start_from(seed, added);
    if (spare < 0 || (question_.limits && !is_reduced())) return false;
    if (spare == 0) return extend(0, {});
    for (int v = 0; v < graph_.order; v++) {
      // Off the root, a reduced divisor has fewer chips than edges.
      int room = root_ >= 0 && v != root_ ? graph_.valence[v] - 1 : spare;
      if (question_.limits) room = std::min(room, question_.limits->most[v] - added.chips[v]);
      room_[v] = barred.contains(v) ? 0 : std::min(room, spare);
    }
    of_seed_ = seed.occupied ? of_root_.keeping_chips(seed, walk_) : of_root_;
    return extend(spare, of_seed_);
  }

  bool resume(const Task& task) {
    const int spare = start_from(divisor_of(task.seed, graph_), divisor_of(task.added, graph_));
    if (spare <= task.unused) return false;  // The task may come from a higher degree.
    for (auto [v, room] : task.room) room_[v] = std::min(room, spare);
    Loss loss{divisor_of(task.stuck, graph_), 0, task.unused};
    for (auto [v, count] : task.stuck)
      if (count < 0) loss.debtor = v;
    for (const Counts& failure : task.failures) failures_.add(divisor_of(failure, graph_));
    of_seed_ = seed_.occupied ? of_root_.keeping_chips(seed_, walk_) : of_root_;
    return stop_the_fire(loss, spare, of_seed_.keeping_chips(placed_, walk_), task.decisions);
  }

  std::optional<Chips> witness;

 private:
  // Returns the number of chips to spare.
  int start_from(const Divisor& seed, const Divisor& added) {
    int spare = question_.degree;
    for (int v : seed.occupied) spare -= seed.chips[v];
    for (int v : added.occupied) spare -= added.chips[v];
    if (spare < 0) return spare;
    seed_ = placed_ = seed;
    for (int v : added.occupied) placed_.add(v, added.chips[v]);
    return spare;
  }

  Divisor added_chips() const {
    Divisor added = placed_;
    for (int v : seed_.occupied) added.add(v, -seed_.chips[v]);
    return added;
  }

  bool is_reduced() {
    walk_.spend(graph_.walk_cost());
    return root_ < 0 || graph_.burns_all(added_chips(), root_);
  }

  bool extend(int spare, const Symmetries<Set>& inherited) {
    // Reducedness: more chips cannot restore it. At a leaf it matters only within chip limits.
    if ((spare > 0 || question_.limits) && !is_reduced()) return false;
    if (Loss loss; spare == 0) return !opponent_.beats(placed_, 0, {}, loss) && succeed();
    const auto room = room_;
    typename Failures<Graph>::Scope failures(failures_);
    const bool halted = failures.inherit(placed_, room_, spare) && mend(spare, inherited);
    room_ = room;
    return halted;
  }

  bool succeed() {
    witness.emplace(graph_.order);
    for (int v : placed_.occupied) (*witness)[v] = placed_.chips[v];
    return true;
  }

  bool mend(int spare, const Symmetries<Set>& inherited) {
    Loss loss;
    if (!opponent_.beats(placed_, spare, graph_.without_room(room_), loss)) return succeed();
    // The opponent can spend its unused steals on the new chips, and the rest must mend the loss.
    if (spare <= loss.unused) return false;
    const Symmetries<Set> symmetries =
        symmetries_above(spare, inherited).keeping_chips(placed_, walk_);
    return pay_the_debt(loss, spare, symmetries) || stop_the_fire(loss, spare, symmetries, {});
  }

  // More chips can have more symmetry than fewer, so it pays to go back to the symmetries of the
  // seed, unless that costs more than the subtree.
  const Symmetries<Set>& symmetries_above(int spare, const Symmetries<Set>& inherited) const {
    if (!rules_.regained_symmetry) return inherited;
    // Finding a group anew is repaid by 12 spare chips. Filtering a list is by 4, or if it is
    // short beside a subtree that doubles with each chip.
    if (!of_seed_.are_listed()) return spare < 12 && inherited.are_listed() ? inherited : of_seed_;
    return spare < 4 && of_seed_.size() > 16 << spare ? inherited : of_seed_;
  }

  void place(int v, int count) {
    placed_.add(v, count);
    room_[v] -= count;
  }

  // Caps: no answer has that many more chips on v, or on an image of v.
  void cap(int v, int failed, const Symmetries<Set>& symmetries) {
    for (int w : symmetries.images(v)) room_[w] = std::min<int>(room_[w], failed - 1);
  }

  bool pay_the_debt(const Loss& loss, int spare, const Symmetries<Set>& symmetries) {
    const int v = loss.debtor, debt = -loss.divisor.chips[v];
    if (debt > std::min<int>(spare - loss.unused, room_[v])) return false;
    return add_chips(v, debt, spare, symmetries) && leave_the_rest(loss);
  }

  // A mend on one vertex.
  bool add_chips(int v, int count, int spare, const Symmetries<Set>& symmetries) {
    place(v, count);
    const bool halted = walk_.branch({spare}, [&] { return extend(spare - count, symmetries); });
    place(v, -count);
    cap(v, count, symmetries);
    return halted;
  }

  // After a halt. If that is a pause, the caps tell the new task which mends are done.
  bool leave_the_rest(const Loss& loss) {
    if (walk_.leave_task()) describe_tasks(loss);
    return true;
  }

  bool stop_the_fire(const Loss& loss, int spare, const Symmetries<Set>& symmetries,
                     const std::vector<Decision>& made) {
    if (spare - loss.unused == 1 && made.empty() && rules_.last_chip)
      return add_last_chip(loss, spare, symmetries);
    const Divisor& stuck = loss.divisor;
    const auto buy = [&](const Set& border, const Set& burnt) {
      const auto price = [&](int v) { return graph_.edges_into(v, burnt) - stuck.chips[v]; };
      Set payers;
      for (int v : border) payers.insert_if(price(v) > 0, v);
      int left = spare;
      for (int v : payers) {
        place(v, price(v));
        left -= price(v);
      }
      // After a pause, the tasks left of this mend come first: it has failed for those after it.
      const bool halted = extend(left, symmetries), learns = rules_.failures;
      if (learns && payers.size() > 1) failures_.learn(payers, placed_, left, symmetries);
      for (int v : payers) place(v, -price(v));
      if (learns && payers.size() == 1) cap(payers.first(), spare - left, symmetries);
      return halted;
    };
    const auto chips = [&](int v) -> int { return stuck.chips[v]; };
    const auto of_loss = symmetries.keeping(stuck.occupied | Set::of(loss.debtor), chips, walk_);
    Decisions<Set> decisions(of_loss, made, decision_stack_, walk_);
    const FireToStop<Graph> fire{stuck, room_, spare - loss.unused, loss.debtor, anchors(stuck),
                                 {},    0};
    if (!FiringSets(graph_, fire, decisions, rules_, walk_, flows_, buy).run()) return false;
    describe_tasks(loss);
    return true;
  }

  bool add_last_chip(const Loss& loss, int spare, const Symmetries<Set>& symmetries) {
    LastChip last(prepared_, loss.divisor, anchors(loss.divisor), walk_);
    for (int v : last.places(loss.debtor, graph_.all - graph_.without_room(room_)))
      if (room_[v] > 0 && (add_chips(v, 1, spare, symmetries) || walk_.pauses()))
        return leave_the_rest(loss);
    return false;
  }

  // Anchors: the added chips are reduced, so a set that fires holds the root or some other chips.
  Set anchors(const Divisor& stuck) const {
    if (root_ < 0) return graph_.all;
    Set vertices = Set::of(root_);
    for (int v : stuck.occupied)
      vertices.insert_if(stuck.chips[v] > placed_.chips[v] - seed_.chips[v], v);
    return vertices;
  }

  [[gnu::noinline]] void describe_tasks(const Loss& loss) {
    walk_.describe_tasks([&](Task& task) {
      task.stage = Task::mends;
      task.root = root_;
      task.seed = counts_of(seed_);
      task.added = counts_of(added_chips());
      for (int v = 0; v < graph_.order; v++)
        if (room_[v] > 0) task.room.emplace_back(v, room_[v]);
      task.stuck = counts_of(loss.divisor);
      task.unused = loss.unused;
      task.stuck.emplace_back(loss.debtor, loss.divisor.chips[loss.debtor]);
      task.failures = failures_.listed();
    });
  }

  const SearchGraph<Graph>& prepared_;
  const Graph& graph_;
  const Rules& rules_;
  const Question& question_;
  const int root_;
  const Symmetries<Set>& of_root_;
  Symmetries<Set> of_seed_;
  TreeWalk& walk_;
  Opponent<Graph> opponent_;
  Failures<Graph> failures_;
  FlowStack<Set> flows_;
  std::vector<Decision> decision_stack_;
  Divisor seed_, placed_;
  typename Graph::Piles room_;  // The most chips that each vertex can still take.
};

}  // namespace gonality::cuts
