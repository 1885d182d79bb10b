// The best of the cheap lower bounds on the gonality.
#pragma once

#include <algorithm>

#include "connectivity.hpp"
#include "routing_bound.hpp"
#include "treewidth.hpp"

namespace gonality::firing {

inline Count lower_bound(const Multigraph& graph, Work& work) {
  constexpr Count BUDGET = 20'000'000;
  const Count order = graph.order, size = size_of(graph);
  // One chip has positive rank only on a tree.
  Count ends = 0;
  for (Count valence : graph.valence) ends += valence;
  if (ends == 2 * (order - 1)) return 1;
  Count bound = std::max<Count>(2, contraction_degeneracy(graph, 2 * BUDGET, work));
  // Chips that cannot move have to be on every vertex.
  bound = std::max(bound, edge_connectivity(graph, order, bound, BUDGET, work));

  const Count trees = BUDGET / (size + 10 * order), terminals = std::min(order, trees);
  if (2 * bound >= terminals) return bound;  // Half of the terminals are on most of the paths.
  RoutingBound routing(graph, terminals, work);
  const Count rounds = std::max<Count>(1, std::min(trees / 4 / terminals, (order + 15) / 40));
  for (Count round = 0; round < rounds; ++round) routing.route();
  return std::max(bound, routing.order());
}

}  // namespace gonality::firing
