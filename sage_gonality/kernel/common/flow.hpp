// Edge-disjoint paths from one set of vertices to another, added one by one and taken back in turn.
#pragma once

#include <memory>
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
        filled_by_(full_),
        along_(graph.arc_count()) {}

  void set_fragile(Set fragile) { fragile_ = std::move(fragile); }

  // Looks for a path from `sources` to `sinks` that avoids `seen` and does not go on through
  // `walls`. If there is none, `seen` grows by all that the sources reach.
  bool has_path(const Set& sources, const Set& sinks, const Set& walls, Set& seen) {
    auto& layers = scratch_.layers;
    layers.clear();
    Set reached = seen | sources;
    for (Set layer = sources; layer;) {
      layers.push_back(layer);
      Set next;
      for (int v : layer) next |= onward(v);
      next -= reached;
      if (const Set hit = next & sinks) {
        end_ = hit.first();
        return true;
      }
      reached |= next;
      layer = next - walls;
    }
    seen = reached;
    return false;
  }

  // Adds the path that has_path() has just found.
  void add_path() {
    int w = end_;
    for (auto layer = scratch_.layers.rbegin(); layer != scratch_.layers.rend(); ++layer) {
      const int v = (backward(w) & *layer).first();
      if (!full_[v].contains(w)) {
        push(v, w);
        scratch_.pushes.emplace_back(v, w);
      }
      w = v;
    }
  }

  // Both in one.
  bool augment(const Set& sources, const Set& sinks, const Set& walls, Set& seen) {
    if (!has_path(sources, sinks, walls, seen)) return false;
    add_path();
    return true;
  }

  // The vertices of `within` from which one more path can get through `within` to the sinks.
  Set upstream(const Set& sinks, const Set& within) const {
    Set found;
    for (Set layer = sinks; layer; found |= layer) {
      Set next;
      for (int w : layer) next |= backward(w);
      layer = (next & within) - found;
    }
    return found;
  }

  std::size_t mark() const { return scratch_.pushes.size(); }

  void rewind(std::size_t mark) {
    for (auto& pushes = scratch_.pushes; pushes.size() > mark; pushes.pop_back())
      push(pushes.back().second, pushes.back().first);
  }

 private:
  Set onward(int v) const { return graph_.neighbours[v] - (full_[v] - fragile_); }

  Set backward(int w) const {
    return graph_.neighbours[w] - (fragile_.contains(w) ? Set{} : filled_by_[w]);
  }

  void push(int v, int w) {
    bool fills = !full_[w].contains(v);
    if (!graph_.is_simple()) {
      along_[graph_.arc(w, v)]--;
      fills = ++along_[graph_.arc(v, w)] == graph_.multiplicity(v, w);
    }
    full_[w].erase(v);
    filled_by_[v].erase(w);
    full_[v].insert_if(fills, w);
    filled_by_[w].insert_if(fills, v);
  }

  const BitGraph<Set>& graph_;
  Set fragile_;
  Scratch& scratch_;
  typename Set::template Map<Set> full_;       // The neighbours to which a vertex can send no more.
  typename Set::template Map<Set> filled_by_;  // Those that can send it no more.
  std::vector<int> along_;                     // The flow on each arc, unless the graph is simple.
  int end_ = 0;                                // Of the path that was found last.
};

// The flows of nested searches. Each is handed back empty, so the next search need not clear it.
template <class Set>
class FlowStack {
 public:
  Flow<Set>& push(const BitGraph<Set>& graph, Set fragile) {
    if (size_ == flows_.size())
      flows_.push_back(std::make_unique<Flow<Set>>(graph, Set{}, scratch_));
    flows_[size_]->set_fragile(std::move(fragile));
    return *flows_[size_++];
  }

  void pop() { size_--; }

 private:
  typename Flow<Set>::Scratch scratch_;
  std::vector<std::unique_ptr<Flow<Set>>> flows_;
  std::size_t size_ = 0;
};

}  // namespace gonality
