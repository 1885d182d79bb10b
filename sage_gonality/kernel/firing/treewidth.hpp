// A lower bound on the treewidth, and so on the gonality.
#pragma once

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "fire.hpp"

namespace gonality::firing {

// The treewidth is at least the least degree of any simple minor. This contracts a vertex of
// least degree into the neighbour with which it shares the fewest, until `budget` is spent.
inline Count contraction_degeneracy(const Multigraph& graph, Count budget, Work& work) {
  const Count deadline = work.after(budget);
  std::vector<std::vector<int>> around(graph.order);
  std::set<std::pair<std::size_t, int>> by_degree;
  for (int v = 0; v < graph.order; ++v) {
    for (auto [w, multiplicity] : graph.arcs[v]) around[v].push_back(w);
    by_degree.emplace(around[v].size(), v);
    work.spend(20 + around[v].size());
  }
  std::vector<int> next_to(graph.order, -1);
  std::size_t bound = 0;
  while (by_degree.size() > bound + 1 && work.spent() < deadline) {
    const auto [degree, v] = by_degree.extract(by_degree.begin()).value();
    bound = std::max(bound, degree);
    for (int w : around[v]) next_to[w] = v;
    std::pair<int, int> best{graph.order, 0};
    for (int w : around[v]) {
      int shared = 0;
      for (int x : around[w]) shared += next_to[x] == v;
      best = std::min(best, {shared, w});
      work.spend(20 + around[w].size());
    }
    const int into = best.second;
    for (int w : around[into]) next_to[w] = -1;
    for (int w : around[v]) by_degree.erase({around[w].size(), w});
    for (int w : around[v]) {
      auto& list = around[w];
      *std::find(list.begin(), list.end(), v) = list.back();
      list.pop_back();
      if (w != into && next_to[w] == v) {
        list.push_back(into);
        around[into].push_back(w);
      }
    }
    for (int w : around[v]) by_degree.emplace(around[w].size(), w);
  }
  return bound;
}

}  // namespace gonality::firing
