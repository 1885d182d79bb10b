// Lists the small sets of vertices whose removal leaves only small components.
#pragma once

#include "../common/bit_graph.hpp"
#include "decisions.hpp"

namespace gonality::cuts {

// An egg is a connected set with `egg` members of `counted`. `visit` gets every minimal set of at
// most `budget` vertices that meets all eggs. One component at a time grows, and each of its
// neighbours is decided: removed, or part of it.
template <class Set, class Visit>
class Separators {
 public:
  Separators(const BitGraph<Set>& graph, const Set& counted, int egg, Decisions<Set>& decisions,
             TreeWalk& walk, Visit visit)
      : graph_(graph),
        counted_(counted),
        egg_(egg),
        walk_(walk),
        decisions_(decisions),
        visit_(visit) {}

  bool run(int budget) {
    const Set& removed = decisions_.taken_at_start;
    return removed.size() <= budget && explore(removed, decisions_.left_out_at_start,
                                               graph_.all - removed, {}, budget - removed.size());
  }

 private:
  int weight(const Set& set) const { return set.common(counted_); }

  // The `kept` vertices are known not to be removed, but count as undecided until they are met.
  bool explore(const Set& removed, Set kept, Set undecided, Set growing, int budget) {
    for (;;) {
      walk_.spend(graph_.walk_cost());
      Set choices = graph_.around(growing) & undecided;
      if (chips_needed(undecided, growing, choices, budget) > budget) return false;
      if (!choices) {
        growing = {};
        choices = heavy_component(undecided);
        if (!choices)
          return is_minimal(removed) && walk_.branch({budget}, [&] { return visit_(removed); });
      }
      if (const Set known = choices & kept) choices = known;
      const int v = choices.best([&](int w) { return graph_.neighbours[w].common(undecided); });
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
      if (weight(growing) >= egg_) return false;
    }
  }

  // A component that holds an egg, or nothing. The lighter ones that it passes need no decisions.
  Set heavy_component(Set& undecided) const {
    while (undecided) {
      const Set component = graph_.component(undecided.first(), undecided);
      if (weight(component) >= egg_) return component;
      undecided -= component;
    }
    return {};
  }

  // Packing: the growing component can take in only so many of its neighbours, and disjoint eggs
  // beyond them need a vertex each. Stops counting once above `enough`.
  int chips_needed(Set free, const Set& growing, const Set& neighbours, int enough) const {
    int needed = std::max(0, weight(neighbours) - (egg_ - 1 - weight(growing)));
    if (needed > 0) free -= neighbours;
    while (needed <= enough && needed + weight(free) / egg_ > enough) {
      int missing = egg_;
      for (Set layer = Set::of(free.first()); layer && missing > 0;) {
        for (int v : layer)
          if (missing > 0) {
            free.erase(v);
            missing -= counted_.contains(v);
          }
        layer = graph_.around(layer) & free;
      }
      needed += missing == 0;
    }
    return needed;
  }

  bool is_minimal(const Set& removed) const {
    for (int v : removed) {
      walk_.spend(graph_.walk_cost());
      if (weight(graph_.component(v, graph_.all - removed)) < egg_) return false;
    }
    return true;
  }

  const BitGraph<Set>& graph_;
  const Set& counted_;
  const int egg_;
  TreeWalk& walk_;
  Decisions<Set>& decisions_;
  Visit visit_;
};

}  // namespace gonality::cuts
