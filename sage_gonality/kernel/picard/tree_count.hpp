// The number of spanning trees, in floating point: for estimates of cost, never for answers.
#pragma once

#include "../common/multigraph.hpp"

namespace gonality::picard {

// Gaussian elimination on the Laplacian. Each pivot is the sum of the weights left at its vertex,
// so nothing is subtracted and no digits cancel.
inline double approximate_tree_count(const Multigraph& graph) {
  const std::size_t order = graph.order;
  std::vector<double> weights(order * order);
  for (std::size_t v = 0; v < order; ++v)
    for (auto [to, multiplicity] : graph.arcs[v]) weights[v * order + to] = multiplicity;
  double trees = 1;
  for (std::size_t v = order; v-- > 1;) {
    const double* around = &weights[v * order];
    double pivot = 0;
    for (std::size_t u = 0; u < v; ++u) pivot += around[u];
    trees *= pivot;
    for (std::size_t u = 0; u < v; ++u)
      if (const double share = around[u] / pivot; share > 0)
        for (std::size_t w = 0; w < u; ++w) weights[u * order + w] += share * around[w];
  }
  return trees;
}

}  // namespace gonality::picard
