// Edge-disjoint paths from one set of vertices to another, added one by one and taken back in turn.
#pragma once

#include <utility>
#include <vector>

#include "bit_graph.hpp"

namespace gonality {

template <class Set>
class Flow {
 public:
  // Space that nested flows share.
  struct Scratch {
    std::vector<std::pair<int, int>> pushes;
    std::vector<Set> layers;
  };

  // No cut may pass just before a `fragile` vertex, so the edges into it have no limit.
  Flow(const BitGraph<Set>& graph, Set fragile, Scratch& scratch)
      : graph_(graph),
        fragile_(std::move(fragile)),
        scratch_(scratch),
        full_(graph.template map<Set>()),
        along_(graph.arc_count()) {}

  // Looks for a path from `sources` to `sinks` that avoids `seen` and does not go on through
  // `walls`, and adds it. If there is none, `seen` grows by all that the sources reach.
  bool augment(const Set& sources, const Set& sinks, const Set& walls, Set& seen) {
    auto& layers = scratch_.layers;
    layers.clear();
    Set reached = seen | sources;
    for (Set layer = sources; layer;) {
      layers.push_back(layer);
      Set next;
      for (int v : layer& carrying_) next |= onward(v);
      next = (next | graph_.around(layer - carrying_)) - reached;
      if (const Set hit = next & sinks) {
        retrace(hit.first());
        return true;
      }
      reached |= next;
      layer = next - walls;
    }
    seen = reached;
    return false;
  }

  std::size_t mark() const { return scratch_.pushes.size(); }

  void rewind(std::size_t mark) {
    for (auto& pushes = scratch_.pushes; pushes.size() > mark; pushes.pop_back())
      push(pushes.back().second, pushes.back().first);
  }

 private:
  Set onward(int v) const { return graph_.neighbours[v] - (full_[v] - fragile_); }

  void retrace(int w) {
    for (auto layer = scratch_.layers.rbegin(); layer != scratch_.layers.rend(); ++layer)
      for (int v : graph_.neighbours[w] & *layer) {
        const bool full = full_[v].contains(w);
        if (full && !fragile_.contains(w)) continue;
        if (!full) {
          push(v, w);
          scratch_.pushes.emplace_back(v, w);
        }
        w = v;
        break;
      }
  }

  void push(int v, int w) {
    bool fills = !full_[w].contains(v);
    if (!graph_.is_simple()) {
      along_[graph_.arc(w, v)]--;
      fills = ++along_[graph_.arc(v, w)] == graph_.multiplicity(v, w);
    }
    full_[w].erase(v);
    if (!full_[w]) carrying_.erase(w);
    if (fills) {
      full_[v].insert(w);
      carrying_.insert(v);
    }
  }

  const BitGraph<Set>& graph_;
  const Set fragile_;
  Scratch& scratch_;
  typename Set::template Map<Set> full_;  // The neighbours to which a vertex can send no more.
  Set carrying_;                          // The vertices that have some.
  std::vector<int> along_;                // The flow on each arc, unless the graph is simple.
};

}  // namespace gonality
