// The metric search: is there a divisor of some degree and rank? See doc/metric_search.md.
//
// A *solution* is such a divisor that holds a seed, and whose other chips are reduced at the root.
// A node has a placement and a cell. It stands for the solutions that hold the seed and the placed
// chips, at some point of the cell, and have their other chips where the placement leaves room. If
// there is one, the search of the node succeeds.
#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "firing_sets.hpp"
#include "first_tree.hpp"
#include "moving_divisor.hpp"
#include "opponent.hpp"
#include "question.hpp"
#include "supply.hpp"
#include "twins.hpp"

namespace gonality::metric {

// Its edges, and then the vertices on its smaller side.
using CutSize = std::pair<int, int>;

template <class Set>
CutSize size_of_cut(const Model<Set>& model, const Set& side) {
  return {model.cut(side).size(), std::min(side.size(), model.order - side.size())};
}

// Unless its comment says otherwise, a function that returns a bool says whether the walk halts.
template <class Set, class Number>
class Search {
 public:
  Search(const Model<Set>& model, const std::vector<Number>& lengths, const Question& question,
         const Rules& rules, int root, Walk& walk)
      : model_(model),
        lengths_(lengths),
        whole_(question.whole),
        demands_(question.demands),
        rules_(rules),
        root_(root),
        walk_(walk),
        twins_(model, lengths, rules.twins) {
    demands_.push_back({{}, question.rank});
  }

  // Seeks the solutions that hold the seed and the first chips. A seed that is no cut has size
  // zero.
  bool complete(const Pattern<Set>& seed, CutSize size, const Placement<Set>& first) {
    seed_ = seed;
    seed_size_ = size;
    return on_new_node([&](Node& top) {
      top.placement.pattern = Pattern<Set>::empty(model_.order);
      top.variables.clear();
      const int variables = seed.blocked.size() + std::min(first.spare, first.open.size());
      top.divisor.cell = {variables, whole_, walk_};
      add_variables(top, seed, seed.blocked);
      return extend(top, first);
    });
  }

  const std::optional<Witness<Number>>& witness() const { return witness_; }

 private:
  template <class AnySearch, class AnyNode, class AnySet>
  friend std::optional<bool> first_tree::compare(AnySearch&, AnyNode&, const std::vector<int>&,
                                                 std::size_t, AnySet);

  struct Node {
    Placement<Set> placement;
    std::vector<int> variables;          // The edge of each.
    MovingDivisor<Set, Number> divisor;  // Equivalent to all the chips less the stolen ones.
    Opponent<Set> opponent;

    // The opponent can spend its unused thefts on the new chips, so only the rest can help.
    int budget() const { return placement.spare - opponent.unused(); }
  };

  // Clears the opponent's debts by Dhar's algorithm, in every part of the cell.
  bool play(Node& node) {
    auto& divisor = node.divisor;
    for (;;) {
      walk_.spend(2 * model_.pass_cost());
      if (!node.opponent.has_debtor(divisor.pattern)) {
        if (node.opponent.steal(divisor.pattern, closed_vertices(node.placement))) continue;
        return record_witness(node);
      }
      if (rules_.look_ahead && node.opponent.can_breach(divisor.pattern, -node.budget(), walk_))
        return false;
      // Loose chips are taken to lie inside their edges: a firing by no distance does no harm.
      const int debtor = node.opponent.debtor();
      if (const Set burnt = model_.burn(divisor.pattern, debtor); !(burnt == model_.vertices)) {
        if (rules_.largest_cut && rules_.egg > 0 && fires_larger_cut(divisor.pattern, burnt))
          return false;
        divisor.start(burnt);
        const auto ended =
            rules_.races ? race(node) : first_tree::compare_in_pairs<Set>(*this, node);
        if (ended) return *ended;
      } else if (model_.is_lost(divisor.pattern, debtor)) {
        return node.budget() > 0 && mend(node);
      } else if (const auto ended = decide_loose_chip(node)) {
        return *ended;
      }
      node.opponent.observe(divisor.pattern);
    }
  }

  // Look-ahead: with no chip left for a mend, leaves out the contenders that cannot arrive first
  // without the game being lost. Such a chip is not even tied for first, which may doom others.
  Set hopeful(const Node& node, Set contenders) {
    if (!rules_.look_ahead || node.budget() > 0) return contenders;
    for (Set untested = contenders; untested;) {
      walk_.spend(2 * model_.pass_cost());
      const Set first = node.divisor.abreast(untested.first(), contenders);
      const Pattern<Set> next = node.divisor.after(first, contenders);
      const bool is_doomed = node.budget() == 0
                                 ? model_.is_lost(next, node.opponent.debtor())
                                 : node.opponent.can_breach(next, -node.budget(), walk_);
      if (is_doomed) contenders -= first;
      untested -= first;
    }
    return contenders;
  }

  template <class Explore>
  bool branch_on_copy(const Node& node, Explore explore) {
    return walk_.branch(node.placement.spare, [&] {
      return on_new_node([&](Node& copy) { return explore(copy = node); });
    });
  }

  // Runs `explore` on a node whose memory is used again by the next call at this depth.
  template <class Explore>
  bool on_new_node(Explore explore) {
    walk_.spend(20 + model_.pass_cost());
    if (depth_ == nodes_.size()) nodes_.emplace_back();
    const bool halted = explore(nodes_[depth_++]);
    depth_--;
    return halted;
  }

  void add_variables(Node& node, const Pattern<Set>& pattern, const Set& edges) {
    for (int e : edges) {
      const int side = pattern.loose[0].contains(e) ? 0 : pattern.loose[1].contains(e) ? 1 : NONE;
      node.variables.push_back(e);
      node.divisor.cell.add_variable(lengths_[e], side);
    }
  }

  Pattern<Set> with_seed(Pattern<Set> pattern) const {
    for (int v : seed_.occupied) pattern.add(v, seed_.chips[v]);
    pattern.blocked |= seed_.blocked;
    for (int side : {0, 1}) pattern.loose[side] |= seed_.loose[side];
    return pattern;
  }

  // The largest cut: of the divisors that hold a cut as a seed, only one whose cut is the largest
  // has to be found. True if a solution of the node would hold a larger one than this seed.
  bool fires_larger_cut(const Pattern<Set>& pattern, const Set& burnt) {
    const int on_root = demands_.back().rank - 1;
    for (Set left = model_.vertices - burnt; left.size() >= rules_.egg;) {
      walk_.spend(model_.pass_cost());
      const Set side = model_.component(left.first(), left, {}), cut = model_.cut(side);
      left -= side;
      const CutSize size = size_of_cut(model_, side);
      if (size.second < rules_.egg || size <= seed_size_) continue;
      const Set served_by_root = side.contains(root_) ? cut : Set();
      bool holds_it = on_root == 0 || lack(pattern, root_, served_by_root) <= -on_root;
      for (int e : cut) holds_it &= !pattern.loose[side.contains(model_.ends[e][0])].contains(e);
      if (holds_it) return true;
    }
    return false;
  }

  // Starts the game anew, with more chips placed, on the parent's cell.
  bool extend(const Node& parent, const Placement<Set>& placement) {
    // Reducedness: every part of a reduced divisor is reduced.
    walk_.spend(model_.pass_cost());
    const Pattern<Set>& placed = placement.pattern;
    if (!model_.may_be_reduced(placed, root_)) return false;
    return on_new_node([&](Node& node) {
      node.placement = placement;
      node.variables = parent.variables;
      node.divisor.cell = parent.divisor.cell;
      add_variables(node, placed, placed.blocked - parent.placement.pattern.blocked);
      node.divisor.place(model_, lengths_, with_seed(placed), node.variables);
      node.opponent.begin(model_, demands_);
      return play(node);
    });
  }

  // Splits the cell by which of the moving chips is first to arrive. A tie goes to the earliest
  // part, in which the other chip stays loose. Finishes the firing on the last part, after
  // searching the others. Returns the result of the node if there is no part to go on with.
  std::optional<bool> race(Node& node) {
    auto& divisor = node.divisor;
    const Set contenders = divisor.contenders();
    for (Set waiting = hopeful(node, contenders); waiting;) {
      // A chip that has just started can at best be tied with one that is under way.
      const Set under_way = waiting - divisor.launched();
      const Set first = divisor.abreast((under_way ? under_way : waiting).first(), waiting);
      waiting -= first;
      const auto let_win = [&](Node& part) { return win(part, first, contenders, waiting); };
      if (!waiting) return let_win(node) ? std::nullopt : std::optional(false);
      if (branch_on_copy(node, [&](Node& part) { return let_win(part) && play(part); }))
        return true;
    }
    return false;
  }

  // Finishes the firing where the `first` chips arrive before the other contenders, or together
  // with those that `may_tie`. False if that is nowhere.
  bool win(Node& node, Set first, const Set& contenders, const Set& may_tie) {
    const int winner = first.first();
    Set tied;
    for (Set rivals = contenders - first; rivals;) {
      const int e = rivals.first();
      const Set same = node.divisor.abreast(e, rivals);
      const int signs =
          node.divisor.keep(e, winner, may_tie.contains(e) ? ZERO | POSITIVE : POSITIVE);
      if (!signs) return false;
      if (signs & ZERO) (signs & POSITIVE ? tied : first) |= same;
      rivals -= same;
    }
    node.divisor.finish(first, tied);
    node.opponent.observe(node.divisor.pattern);
    return true;
  }

  // The game goes on only if some loose chips lie on their vertices. Searches the part of the cell
  // where one of them does, and leaves the node with the rest. The result is as that of race().
  std::optional<bool> decide_loose_chip(Node& node) {
    const Pattern<Set>& pattern = node.divisor.pattern;
    int v = node.opponent.debtor();
    const Set burnt = model_.burn_generously(pattern, v), hot = model_.edges_at(burnt);
    if (burnt) v = (model_.vertices - burnt).best([&](int w) { return lack(pattern, w, hot); });
    const int e = (model_.loose_at(pattern, v) - hot).first(), side = model_.side_of(e, v);
    const int signs = node.divisor.signs_at(e, side);
    const auto on_end = [&](Node& part) { return part.divisor.pin(e, side, true) && play(part); };
    if (signs & ZERO && signs & POSITIVE && branch_on_copy(node, on_end)) return true;
    return node.divisor.pin(e, side, !(signs & POSITIVE)) ? std::nullopt : std::optional(false);
  }

  // How many more chips v needs to send one along each of those edges.
  int lack(const Pattern<Set>& pattern, int v, const Set& edges) const {
    return model_.at[v].edges.common(edges - pattern.blocked) - pattern.chips[v];
  }

  // The game is lost. So the other chips of a solution pay the debt, or one of them joins a chip in
  // its edge, or they let a set of vertices fire.
  bool mend(Node& node) {
    const Pattern<Set>& stuck = node.divisor.pattern;
    Placement<Set>& placement = node.placement;
    // Caps: once a chip has failed on a vertex or in an edge, no solution of the node has one
    // there.
    if (const int v = node.opponent.debtor(); placement.room[v] > 0) {
      Placement<Set> more = placement;
      more.put_on_vertex(v, 1);
      if (walk_.branch(more.spare, [&] { return extend(node, more); })) return true;
      placement.room[v] = 0;
    }
    while (const Set edges = stuck.blocked & placement.open) {
      Placement<Set> more = placement;
      more.put_in_edge(edges.first());
      if (walk_.branch(more.spare, [&] { return extend(node, more); })) return true;
      placement.open -= twins_.of(edges.first());
    }
    const auto visit = [&](const Set& safe, const Set&, const Set& burning) {
      if (pay(node, safe, burning)) return true;
      if (rules_.caps) cap(node, safe, burning);
      return false;
    };
    return FiringSets<Set>(model_, stuck, placement, node.budget(), rules_.flow, walk_)
        .list(node.opponent.debtor(), anchors(node), 1, visit);
  }

  // Tries each way to let the safe vertices send chips along the burning edges.
  bool pay(const Node& node, const Set& safe, const Set& burning) {
    const Pattern<Set>& stuck = node.divisor.pattern;
    int price = 0, doubtful = NONE;
    for (int v : safe) {
      const int lacking = lack(stuck, v, burning);
      const int loose = (model_.loose_at(stuck, v) - burning).size();
      price += std::max(lacking - loose, 0);
      if (lacking > 0 && loose > 0) doubtful = v;
    }
    if (price > node.budget()) return false;
    if (doubtful != NONE) {
      // A loose chip in another edge helps its vertex only by lying on it.
      const int e = (model_.loose_at(stuck, doubtful) - burning).first();
      const auto pay_if = [&](bool on_end) {
        return branch_on_copy(node, [&](Node& part) {
          return part.divisor.pin(e, model_.side_of(e, doubtful), on_end) &&
                 pay(part, safe, burning);
        });
      };
      return pay_if(true) || pay_if(false);
    }
    const auto visit = [&](const Placement<Set>& more) { return extend(node, more); };
    const Set cut = burning - stuck.blocked;
    if (!rules_.loose)
      return first_tree::Supply(model_, twins_, stuck, cut, walk_, visit)
          .list(node.placement, safe);
    return Supply(model_, twins_, stuck, cut, walk_, visit).list(node.placement, safe);
  }

  // The price has failed. If it is all at one vertex, no solution has that many further chips
  // there.
  void cap(Node& node, const Set& safe, const Set& burning) {
    const Pattern<Set>& stuck = node.divisor.pattern;
    Set lacking;
    for (int v : safe) lacking.insert_if(lack(stuck, v, burning) > 0, v);
    if (lacking.size() > 1) return;
    const int v = lacking.first(), price = lack(stuck, v, burning);
    if (price > node.budget()) return;  // It was tried only with the help of loose chips.
    Pile& room = node.placement.room[v];
    room = std::min(room, static_cast<Pile>(price - 1));
    if (price == 1) node.placement.open -= model_.at[v].edges & burning;
  }

  // Anchors: no set without the root can fire from the chips that a solution adds to the seed. So a
  // set that fires holds the root, or uses a chip that the stuck divisor has and those may lack.
  Set anchors(const Node& node) const {
    const Pattern<Set>& stuck = node.divisor.pattern;
    const Pattern<Set>& placed = node.placement.pattern;
    Set vertices = Set::of(root_);
    for (int v : stuck.occupied) vertices.insert_if(stuck.chips[v] > placed.chips[v], v);
    for (int side : {0, 1}) {
      const Set differing = node.divisor.moved() & (stuck.loose[side] | placed.loose[!side]);
      for (int e : stuck.blocked - (placed.blocked - differing))
        vertices.insert(model_.ends[e][side]);
    }
    return vertices;
  }

  Set closed_vertices(const Placement<Set>& placement) const {
    Set closed;
    if (placement.spare > 0)
      for (int v : model_.vertices) closed.insert_if(placement.room[v] == 0, v);
    return closed;
  }

  // The chips have the rank all over the cell, and so in the limit at its corners too.
  bool record_witness(const Node& node) {
    const auto places = node.divisor.cell.point();
    if (!places) return false;
    const auto chips = with_seed(node.placement.pattern).chips;
    witness_ = {{chips.begin(), chips.begin() + model_.order}, node.variables, *places};
    return true;
  }

  const Model<Set>& model_;
  const std::vector<Number>& lengths_;
  const bool whole_;
  std::vector<Demand> demands_;
  const Rules rules_;
  const int root_;
  Walk& walk_;
  const Twins<Set> twins_;
  Pattern<Set> seed_;
  CutSize seed_size_;
  std::deque<Node> nodes_;
  std::size_t depth_ = 0;
  std::optional<Witness<Number>> witness_;
};

}  // namespace gonality::metric
