// The vertex connectivity of induced subgraphs, by Even's algorithm.
#pragma once

#include <algorithm>
#include <vector>

#include "../common/random.hpp"
#include "max_flow.hpp"

namespace gonality::scramble {

class Connectivity {
 public:
  explicit Connectivity(const Multigraph& graph)
      : graph_(graph),
        place_(graph.order, NONE),
        before_(graph.order, NONE),
        parent_(2 * graph.order, NONE),
        next_to_(graph.order, NONE) {}

  // The greatest j <= cap such that removing fewer than j of the vertices leaves the rest
  // connected. It is enough that j paths, disjoint but for their ends, join any two of the first j
  // vertices, and lead from each later vertex to distinct earlier ones: one of them survives.
  int of(Vertices vertices, int cap, Work& work) {
    // In a mixed order, the earlier vertices are soon near to every other.
    std::sort(vertices.begin(), vertices.end(),
              [](int u, int v) { return hash_of(u) < hash_of(v); });
    const int size = vertices.size();
    work.spend(20 * size);
    for (int i = 0; i < size; ++i) place_[vertices[i]] = i;
    for (int i = 1; i < size && cap > 0; ++i) {
      const int v = vertices[i];
      if (i >= cap) {
        cap = fan(v, cap, [&](int w) { return place_[w] < i; }, work);
        continue;
      }
      for (auto [w, multiplicity] : graph_.arcs[v]) next_to_[w] = v;
      for (int earlier = 0; earlier < i; ++earlier)
        if (next_to_[vertices[earlier]] != v)
          cap = fan(vertices[earlier], cap, [&](int w) { return next_to_[w] == v; }, work);
    }
    for (int v : vertices) place_[v] = NONE;
    return cap;
  }

 private:
  static constexpr int NONE = -1;

  // The most paths, up to `cap`, from `start` to distinct targets that share no other vertex.
  template <class IsTarget>
  int fan(int start, int cap, IsTarget is_target, Work& work) {
    int count = 0;
    while (count < cap && augment(start, is_target, work)) ++count;
    for (int v : used_) before_[v] = NONE;
    used_.clear();
    return count;
  }

  // Vertex v is split into an entrance 2v and an exit 2v + 1, with room for one path between them.
  template <class IsTarget>
  bool augment(int start, IsTarget is_target, Work& work) {
    const int root = 2 * start + 1;
    int end = NONE;
    queue_.assign(1, root);
    parent_[root] = root;
    for (std::size_t i = 0; i < queue_.size() && end == NONE; ++i) {
      const int node = queue_[i], v = node / 2;
      const auto reach = [&](int next) {
        if (parent_[next] == NONE) {
          parent_[next] = node;
          queue_.push_back(next);
        }
      };
      if (node % 2) {
        for (auto [w, multiplicity] : graph_.arcs[v])
          if (place_[w] != NONE && w != start) reach(2 * w);
        if (before_[v] != NONE) reach(2 * v);
        work.spend(4 + graph_.arcs[v].size());
      } else if (before_[v] != NONE)
        reach(2 * before_[v] + 1);
      else if (is_target(v))
        end = node;
      else
        reach(2 * v + 1);
    }
    for (int node = end; node != NONE && node != root; node = parent_[node]) {
      const int v = node / 2, from = parent_[node] / 2;
      if (node % 2 == 0) {
        before_[v] = from == v ? NONE : from;
        used_.push_back(v);
      }
    }
    for (int node : queue_) parent_[node] = NONE;
    return end != NONE;
  }

  const Multigraph& graph_;
  std::vector<int> place_, before_, parent_, next_to_, queue_, used_;
};

}  // namespace gonality::scramble
