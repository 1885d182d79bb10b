// Whole questions about small graphs, where each call from Python would cost more than its search.
// Censuses and single calls both begin here. doc/scheduler.md tells the order of the work.
#pragma once

#include <cmath>
#include <optional>

#include "../common/batch.hpp"
#include "any_width.hpp"

namespace gonality::cuts {

// Returns ask(prepared), or nothing if the graph is not connected.
template <class Ask>
auto on_search_graph(const PlainGraph& graph, Ask ask) {
  const auto run = [&](auto&& prepared) -> decltype(ask(prepared)) {
    if (prepared.graph.all - prepared.graph.component(0, prepared.graph.all)) return {};
    return ask(prepared);
  };
  return on_small_graph(graph.order, graph.edges, MAX_BYTE, {}, run);
}

// Of the degrees that were asked about, those below `lower` do not have the rank. The witness has
// it, and its degree is `upper`. Without one, `upper` is as it was given.
struct QuickBounds {
  int lower, upper;
  std::optional<Chips> witness = {};
  Count work = 0;
};

// The searches on one graph. They give up together after some 10 ms.
template <class Graph>
class QuickSearch {
 public:
  QuickSearch(const PlainGraph& plain, SearchGraph<Graph>& prepared, int rank,
              Interrupts& interrupts)
      : plain_(plain), prepared_(prepared), rank_(rank), interrupts_(interrupts) {}

  // Settles what it can of the degrees from `lower` to below `upper`. If it `is_wary`, it gives up
  // as soon as a sample of the search looks too long.
  QuickBounds narrow(int lower, int upper, bool is_wary = false) {
    known_ = {lower, std::min(upper, MAX_BYTE + 1)};
    if (rank_ == 1 && upper > lower + 1) guess();
    const bool descends = known_.witness && !is_sparse();
    while (is_open() && known_.work <= PLAIN_WORK)
      search(descends ? known_.upper - 1 : known_.lower, 0, PLAIN_WORK);
    if (is_open()) narrow_with_set_up(is_wary);
    return std::move(known_);
  }

  std::optional<bool> decide(int degree) {
    const QuickBounds found = narrow(degree, degree + 1);
    if (!found.witness && found.lower <= degree) return std::nullopt;
    return found.witness.has_value();
  }

  std::optional<Chips> least_divisor() {
    QuickBounds found = narrow(rank_, rank_ * prepared_.graph.order + 1);
    if (found.lower < found.upper) return std::nullopt;
    return std::move(found.witness);
  }

 private:
  // Up to this order, a cover of the edges is near enough to the best divisor of rank 1.
  static constexpr int SMALL_ORDER = 16;
  // More spares some graphs the set-up, and is wasted on those that need it.
  static constexpr Count PLAIN_WORK = 30'000;
  // Beyond this, the solver's choice of plans repays its cost in Python.
  static constexpr Count MOST_WORK = 2'000'000;
  // Of the first hunt. More finds a poor witness out sooner, and is wasted on the best.
  static constexpr Count MOST_EFFORT = 60'000;
  static constexpr int EGG_ORDER = 28;
  static constexpr int MOST_LISTED_SYMMETRIES = 6000;

  bool is_open() const { return known_.lower < known_.upper; }

  // There a short hunt ends far above the best divisor, and it is quicker to climb from below.
  bool is_sparse() const {
    return plain_.order > SMALL_ORDER && static_cast<int>(plain_.edges.size()) < 2 * plain_.order;
  }

  bool is_subdivided() const { return 4 * prepared_.targets.size() < 3 * plain_.order; }

  void keep(std::optional<Chips> witness) {
    if (!witness || degree_of(*witness) >= known_.upper) return;
    known_.upper = static_cast<int>(degree_of(*witness));
    known_.witness = std::move(witness);
  }

  void guess() {
    const Graph& graph = prepared_.graph;
    if (graph.order > SMALL_ORDER) {
      if (!is_subdivided()) hunt(0);
    } else if (graph.is_simple() && graph.order > 1) {
      Chips cover(graph.order);
      for (int v : vertex_cover(graph)) cover[v] = 1;
      keep(std::move(cover));
    }
  }

  void hunt(Count budget) {
    std::vector<Counts> starts;
    if (known_.witness) {
      Counts& start = starts.emplace_back();
      for (int v = 0; v < prepared_.graph.order; v++)
        if (const Count chips = (*known_.witness)[v]) start.emplace_back(v, chips);
    }
    LocalSearch<Graph> local(prepared_, rank_, starts, known_.work, interrupts_);
    keep(local.run(known_.lower, known_.upper - 1, budget));
    known_.work += local.work();
  }

  // Goes on with the search in that degree, until the work in all passes `most`. What has no answer
  // in one degree has none in a lower one, so the tasks that are left serve there too.
  void search(int degree, int egg, Count most) {
    if (tasks_.empty() || degree > degree_of_tasks_) tasks_ = {Task{Task::whole, egg}};
    degree_of_tasks_ = degree;
    while (!tasks_.empty() && known_.work <= most) {
      TreeWalk walk(most - known_.work, interrupts_);
      auto witness = cut_search(prepared_, Question{degree, rank_}, tasks_.back(), walk);
      known_.work += walk.spent();
      if (witness) return keep(std::move(witness));
      tasks_.pop_back();
      tasks_.insert(tasks_.end(), walk.rest().rbegin(), walk.rest().rend());
    }
    if (tasks_.empty()) known_.lower = degree + 1;
  }

  // With symmetries, eggs and hunts.
  void narrow_with_set_up(bool is_wary) {
    const Multigraph lists(plain_.order, plain_.edges);
    prepared_.rules.most_listed = MOST_LISTED_SYMMETRIES;
    prepared_.find_symmetries(lists, interrupts_);
    const bool is_symmetric = prepared_.symmetries.size() > 0 || !prepared_.symmetries.are_listed();
    // Eggs gain little on a small graph at rank 1, unless symmetries thin them out.
    const int egg = is_symmetric || rank_ * plain_.order >= EGG_ORDER ? natural_egg() : 0;
    if (egg || is_symmetric) tasks_.clear();
    if (rank_ == 1 && is_sparse() && !is_symmetric)
      climb(egg, is_wary);
    else
      descend(egg, is_wary);
  }

  void climb(int egg, bool is_wary) {
    // Each degree costs several times the one before, so a wary climb ends well before the limit.
    const Count last_start = is_wary ? MOST_WORK / 8 : MOST_WORK;
    while (is_open() && known_.work <= last_start) search(known_.lower, egg, MOST_WORK);
  }

  void descend(int egg, bool is_wary) {
    Count effort = std::min<Count>(rank_ * plain_.order * plain_.order * plain_.order, MOST_EFFORT);
    while (is_open() && known_.work <= MOST_WORK) {
      if (known_.upper > known_.lower + 1) hunt(effort);
      const Count before = known_.work;
      const int degree = known_.upper - 1;
      if (is_wary && is_open() && looks_long(egg)) return;
      if (is_open() && degree < known_.upper) search(degree, egg, MOST_WORK);
      // A search that finds a witness shows that the hunt stopped too soon.
      effort = (known_.work - before) / 2;
    }
  }

  // An egg of this size and its neighbours are half of the graph. Where many vertices only
  // subdivide edges, no size is a safe choice.
  int natural_egg() const {
    const double order = plain_.order;
    const double size = 0.93 * order / std::max(4 * plain_.edges.size() / order - 2, 2.0);
    return size >= 2.5 && !is_subdivided() ? static_cast<int>(std::lround(size)) : 0;
  }

  // Samples the search below the best witness. It may meet a better one.
  bool looks_long(int egg) {
    TreeSample sample(2, 0);
    TreeWalk walk(MOST_WORK / 16, interrupts_, &sample);
    const Question question{known_.upper - 1, rank_};
    auto witness = cut_search(prepared_, question, Task{Task::whole, egg}, walk);
    known_.work += walk.spent();
    if (!witness) return walk.paused() || sample.estimate(walk.spent()) > MOST_WORK - known_.work;
    keep(std::move(witness));
    return false;
  }

  const PlainGraph& plain_;
  SearchGraph<Graph>& prepared_;
  const int rank_;
  Interrupts& interrupts_;
  QuickBounds known_{0, 0};
  std::vector<Task> tasks_;  // The next one is the last.
  int degree_of_tasks_ = 0;
};

}  // namespace gonality::cuts
