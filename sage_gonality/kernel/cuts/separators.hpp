// Lists the small sets of vertices whose removal leaves only light components.
#pragma once

#include "../common/bit_graph.hpp"
#include "decisions.hpp"

namespace gonality::cuts {

// The eggs of the egg lemma: connected sets with `least` targets.
template <class Set>
struct TargetEggs {
  int weight(const Set& set) const { return set.common(targets); }

  int next_vertex(const Set& choices, const Set& undecided) const {
    return choices.best([&](int v) { return graph.neighbours[v].common(undecided); });
  }

  // Packing: the growing component can take in only so many of its neighbours, its `fringe`. An arm
  // would make it an egg, so disjoint arms need a vertex each. So do disjoint eggs beyond either.
  bool need_more_than(int budget, Set free, const Set& growing, const Set& fringe) const {
    const int lacking = least - weight(growing);
    int needed = std::max(0, weight(fringe) - (lacking - 1));
    if (needed > budget) return true;
    Set beyond = free - fringe;
    if (needed > 0) free = beyond;
    if (const int arms = use_arms ? take_out_arms(fringe, lacking, beyond) : 0; arms > needed) {
      needed = arms;
      free = beyond;
    }
    while (needed <= budget && needed + weight(free) / least > budget)
      needed += take_out(free.first(), least, free);
    return needed > budget;
  }

  int take_out_arms(const Set& fringe, int lacking, Set& free) const {
    int arms = 0;
    for (int v : fringe)
      if (Set rest = free; take_out(v, lacking, rest)) {
        free = rest;
        arms++;
      }
    return arms;
  }

  // Takes the vertices nearest to `start` out of `free`. False if it finds too few targets.
  bool take_out(int start, int wanted, Set& free) const {
    for (Set layer = Set::of(start); layer; layer = graph.around(layer) & free) {
      if (const int found = weight(layer); found < wanted) {
        free -= layer;
        wanted -= found;
        continue;
      }
      for (int v : layer) {
        free.erase(v);
        if ((wanted -= targets.contains(v)) == 0) return true;
      }
    }
    return false;
  }

  const BitGraph<Set>& graph;
  const Set &within, &targets;
  const int least;
  const bool use_arms;
};

// An egg is a connected subset of `eggs.within` that weighs at least `eggs.least`. `visit` gets
// every minimal set of at most `budget` vertices that meets all eggs. One component at a time
// grows, and each of its neighbours is decided: removed, or part of it.
template <class Set, class Eggs, class Visit>
class Separators {
 public:
  Separators(const BitGraph<Set>& graph, Eggs& eggs, Decisions<Set>& decisions, TreeWalk& walk,
             Visit visit)
      : graph_(graph), eggs_(eggs), walk_(walk), decisions_(decisions), visit_(visit) {}

  bool run(int budget) {
    const Set& removed = decisions_.taken_at_start;
    return removed.size() <= budget && explore(removed, decisions_.left_out_at_start,
                                               eggs_.within - removed, {}, budget - removed.size());
  }

 private:
  bool is_egg(const Set& connected) const { return eggs_.weight(connected) >= eggs_.least; }

  // The `kept` vertices are known not to be removed, but count as undecided until they are met.
  bool explore(const Set& removed, Set kept, Set undecided, Set growing, int budget) {
    for (;;) {
      walk_.spend(graph_.walk_cost());
      Set choices = graph_.around(growing) & undecided;
      if (eggs_.need_more_than(budget, undecided, growing, choices)) return false;
      if (!choices) {
        growing = {};
        choices = heavy_component(undecided);
        if (!choices)
          return is_minimal(removed) && walk_.branch({budget}, [&] { return visit_(removed); });
      }
      if (const Set known = choices & kept) choices = known;
      const int v = eggs_.next_vertex(choices, undecided);
      undecided.erase(v);
      const auto remove = [&] {
        return explore(removed | Set::of(v), kept, undecided, growing, budget - 1);
      };
      if (!kept.contains(v)) {
        const Set ruled_out = decisions_.ruled_out(removed);
        if (ruled_out & removed) return false;
        Set left_out;
        const bool may_remove = budget > 0 && !ruled_out.contains(v);
        if (may_remove && decisions_.take(v, removed, left_out, {budget}, remove)) return true;
        kept |= left_out;
      }
      growing.insert(v);
      if (is_egg(growing)) return false;
    }
  }

  // A component that holds an egg, or nothing. The lighter ones that it passes need no decisions.
  Set heavy_component(Set& undecided) const {
    while (undecided) {
      const Set component = graph_.component(undecided.first(), undecided);
      if (is_egg(component)) return component;
      undecided -= component;
    }
    return {};
  }

  bool is_minimal(const Set& removed) const {
    for (int v : removed) {
      walk_.spend(graph_.walk_cost());
      if (!is_egg(graph_.component(v, eggs_.within - removed))) return false;
    }
    return true;
  }

  const BitGraph<Set>& graph_;
  Eggs& eggs_;
  TreeWalk& walk_;
  Decisions<Set>& decisions_;
  Visit visit_;
};

}  // namespace gonality::cuts
