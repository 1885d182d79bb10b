// The vertices that a test of rank has to take chips from.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../common/multigraph.hpp"
#include "../common/random.hpp"

namespace gonality::firing {

// The vertices of a loopless graph that this one subdivides. They determine every rank, by the
// theorems of Luo and of Hladky, Kral' and Norine. They are shuffled so that chips pass many of
// them on the way to the first few, however the vertices are numbered.
inline std::vector<int> rank_determining(const Multigraph& graph) {
  auto subdivides = [&](int v) { return graph.valence[v] == 2 && graph.arcs[v].size() == 2; };
  std::vector<char> needed(graph.order);
  for (int v = 0; v < graph.order; ++v) {
    if (subdivides(v)) continue;
    needed[v] = true;
    for (auto [first, multiplicity] : graph.arcs[v]) {
      int from = v, end = first;
      while (subdivides(end)) {
        const auto& arcs = graph.arcs[end];
        from = std::exchange(end, arcs[arcs[0].to == from].to);
      }
      if (end == v) needed[first] = true;  // Or else this path would be a loop.
    }
  }
  const bool is_cycle = std::count(needed.begin(), needed.end(), true) == 0;
  std::vector<int> vertices;
  for (int v : Random().permutation(graph.order))
    if (needed[v] || is_cycle) vertices.push_back(v);
  return vertices;
}

}  // namespace gonality::firing
