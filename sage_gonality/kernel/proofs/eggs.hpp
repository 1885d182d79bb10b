// The eggs that a hitting set must meet, and packings of them. Any packing is sound.
#pragma once

#include <optional>
#include <vector>

#include "../common/bit_graph.hpp"

namespace gonality::proofs {

// An egg is a connected set that weighs at least `least`. A vertex weighs 1, or else its edges to
// the hub. No set that is passed here holds the hub.
template <class Set>
struct Eggs {
  const BitGraph<Set>& graph;
  int least;
  std::optional<int> hub = {};

  int weight(const Set& set) const { return hub ? graph.edges_into(*hub, set) : set.size(); }
  bool is_heavy(const Set& set) const { return weight(set) >= least; }

  // How many vertices of its fringe a set must have, to meet every egg around the core.
  int hits_around(const Set& core, const Set& fringe) const {
    const int excess = std::max(0, weight(core | fringe) + 1 - least);
    int heaviest = 1;
    if (hub)
      for (int v : fringe) heaviest = std::max(heaviest, weight(Set::of(v)));
    // The graph does not know how far a multiplicity is above any degree.
    if (heaviest > MAX_DEGREE) return 1;
    return (excess + heaviest - 1) / heaviest;
  }

  // Whether it finds that many disjoint eggs among the unused vertices.
  bool pack(int wanted, const Set& unused, const Set& core, std::vector<Set>& found) const {
    found.clear();
    if (hub)
      pack_depth_first(wanted, unused, found);
    else
      pack_breadth_first(wanted, unused, core, found);
    return static_cast<int>(found.size()) >= wanted;
  }

 private:
  // Small eggs grow layer by layer, the first from the core.
  void pack_breadth_first(int missing, Set unused, const Set& core, std::vector<Set>& found) const {
    while (missing > 0 && unused.size() >= missing * least) {
      const Set egg = grown(core & unused ? core : Set::of(unused.first()), unused);
      if (egg.size() == least) {
        found.push_back(egg);
        missing--;
      }
      unused -= egg;
    }
  }

  Set grown(Set set, const Set& within) const {
    for (int missing = least - set.size(); missing > 0;) {
      const Set layer = (graph.around(set) & within) - set;
      if (!layer) break;
      for (int v : layer)
        if (missing-- > 0) set.insert(v);
    }
    return set;
  }

  // Cuts each subtree of a depth-first forest off as soon as it is an egg. On the paths and trees
  // that a hub often leaves, no packing has more, so a hopeless case is closed at once.
  void pack_depth_first(int missing, Set unused, std::vector<Set>& found) const {
    struct Subtree {
      int top;
      Set vertices;
    };
    std::vector<Subtree> trail;
    while (missing > 0 && (unused || !trail.empty())) {
      if (const Set next = trail.empty() ? unused : graph.neighbours[trail.back().top] & unused) {
        const int v = next.first();
        unused.erase(v);
        trail.push_back({v, Set::of(v)});
        continue;
      }
      const Set finished = std::move(trail.back().vertices);
      trail.pop_back();
      if (is_heavy(finished)) {
        found.push_back(finished);
        missing--;
      } else if (!trail.empty()) {
        trail.back().vertices |= finished;
      }
    }
  }
};

}  // namespace gonality::proofs
