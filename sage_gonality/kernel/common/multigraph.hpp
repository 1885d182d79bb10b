// A connected loopless multigraph of any size, as adjacency lists.
#pragma once

#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <vector>

namespace gonality {

using Count = std::int64_t;
using Chips = std::vector<Count>;
using Edges = std::vector<std::tuple<int, int, Count>>;  // Ends and multiplicity, each pair once.

inline Count degree_of(const Chips& chips) {
  return std::accumulate(chips.begin(), chips.end(), Count{0});
}

inline void check_edge(int order, int u, int v, Count multiplicity) {
  if (u < 0 || v < 0 || u >= order || v >= order || u == v || multiplicity < 1)
    throw std::invalid_argument("not an edge of a loopless multigraph");
}

struct Multigraph {
  struct Arc {
    int to;
    Count multiplicity;
  };

  Multigraph(int order, const Edges& edges) : order(order), arcs(order), valence(order) {
    for (auto [u, v, multiplicity] : edges) {
      check_edge(order, u, v, multiplicity);
      arcs[u].push_back({v, multiplicity});
      valence[u] += multiplicity;
      arcs[v].push_back({u, multiplicity});
      valence[v] += multiplicity;
    }
  }

  int order;
  std::vector<std::vector<Arc>> arcs;
  Chips valence;
};

}  // namespace gonality
