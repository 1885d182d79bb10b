// The edge connectivity. With fewer chips than that, no set of vertices can fire.
#pragma once

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>
#include <vector>

#include "fire.hpp"

namespace gonality::firing {

// The lesser of the edge connectivity and `cap`; or 0 if it is at most `known`, or would take more
// than `budget`. When the vertices are visited most attached first, no cut between the ends of an
// edge is smaller than the attachment of its far end (Nagamochi and Ibaraki), so each sweep finds
// edges to contract.
inline Count edge_connectivity(const Multigraph& graph, Count cap, Count known, Count budget,
                               Work& work) {
  const Count deadline = work.after(budget);
  std::vector<int> leader(graph.order);
  std::iota(leader.begin(), leader.end(), 0);
  auto find = [&](int v) {
    while (leader[v] != v) v = leader[v] = leader[leader[v]];
    return v;
  };
  cap = std::min(cap, *std::min_element(graph.valence.begin(), graph.valence.end()));
  for (int groups = graph.order; groups > 1;) {
    if (cap <= known || work.spent() >= deadline) return 0;
    std::vector<std::vector<Multigraph::Arc>> arcs(graph.order);
    Chips valence(graph.order), attachment(graph.order);
    for (int v = 0; v < graph.order; ++v) {
      const int group = find(v);
      for (auto [w, multiplicity] : graph.arcs[v])
        if (find(w) != group) {
          arcs[group].push_back({find(w), multiplicity});
          valence[group] += multiplicity;
        }
      work.spend(20 + 8 * graph.arcs[v].size());
    }
    for (Count cut : valence)
      if (cut > 0) cap = std::min(cap, cut);
    std::vector<char> visited(graph.order);
    std::priority_queue<std::pair<Count, int>> queue;
    for (queue.emplace(0, find(0)); !queue.empty();) {
      const int v = queue.top().second;
      queue.pop();
      if (std::exchange(visited[v], true)) continue;
      for (auto [w, multiplicity] : arcs[v]) {
        if (visited[w]) continue;
        queue.emplace(attachment[w] += multiplicity, w);
        if (attachment[w] >= cap && find(v) != find(w)) {
          leader[find(w)] = find(v);
          --groups;
        }
      }
      work.spend(8 * arcs[v].size());
    }
  }
  return cap;
}

}  // namespace gonality::firing
