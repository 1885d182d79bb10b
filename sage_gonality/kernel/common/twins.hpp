// Twins are two vertices that have the same edges to every other. Exchanging them is a symmetry.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "multigraph.hpp"

namespace gonality {

// The classes of twins that have two members or more, each in increasing order.
inline std::vector<std::vector<int>> twin_classes(const Multigraph& graph) {
  // Sums of weights over the edges only pick out the pairs to compare.
  const auto weight = [](std::uint64_t v) {
    return (v + 1) * (v + 7) * (v + 1) * 0x9e3779b97f4a7c15;
  };
  std::vector<std::uint64_t> sums(graph.order);
  for (int v = 0; v < graph.order; v++)
    for (auto [w, multiplicity] : graph.arcs[v]) sums[v] += weight(w) * multiplicity;
  Chips edges(graph.order);
  const auto are_twins = [&](int u, int v) {
    bool same = graph.valence[u] == graph.valence[v];
    for (auto [w, multiplicity] : graph.arcs[u]) edges[w] = multiplicity;
    for (auto [w, multiplicity] : graph.arcs[v]) same &= w == u || edges[w] == multiplicity;
    for (auto [w, multiplicity] : graph.arcs[u]) edges[w] = 0;
    return same;
  };

  std::vector<int> leader(graph.order), sorted(graph.order);
  std::iota(leader.begin(), leader.end(), 0);
  std::iota(sorted.begin(), sorted.end(), 0);
  const auto try_pair = [&](int u, int v) {
    if (leader[u] == u && leader[v] == v && are_twins(u, v)) leader[v] = u;
  };
  std::stable_sort(sorted.begin(), sorted.end(), [&](int v, int w) { return sums[v] < sums[w]; });
  for (int first = 0, i = 1; i < graph.order; i++) {
    if (sums[sorted[i]] != sums[sorted[first]])
      first = i;
    else
      try_pair(sorted[first], sorted[i]);
  }
  for (int u = 0; u < graph.order; u++)
    for (auto [v, multiplicity] : graph.arcs[u])
      if (u < v && sums[u] + weight(u) * multiplicity == sums[v] + weight(v) * multiplicity)
        try_pair(u, v);

  std::vector<std::vector<int>> classes(graph.order);
  for (int v = 0; v < graph.order; v++) classes[leader[v]].push_back(v);
  const auto is_single = [](const std::vector<int>& twins) { return twins.size() < 2; };
  classes.erase(std::remove_if(classes.begin(), classes.end(), is_single), classes.end());
  return classes;
}

}  // namespace gonality
