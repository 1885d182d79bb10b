// Metric gonalities of the small graphs of a census, with all lengths equal.
#pragma once

#include <algorithm>
#include <optional>

#include "../common/batch.hpp"
#include "seeds.hpp"
#include "skeleton.hpp"
#include "uniform_scramble.hpp"

namespace gonality::metric {

using Narrow = VertexSet<1>;
using Wide = VertexSet<4>;

// The metric gonality, and whether it took a search.
using BatchAnswer = std::pair<int, bool>;

// Lowers the degree until it is refuted. Gives up after some 50 ms.
template <class Set>
std::optional<BatchAnswer> descend(const Skeleton& skeleton, int upper, int rank, bool use_bounds,
                                   Interrupts& interrupts) {
  const Model<Set> model(static_cast<int>(skeleton.vertices.size()), skeleton.ends);
  std::vector<Checked> lengths;
  for (const auto& path : skeleton.paths) lengths.push_back(static_cast<std::int64_t>(path.size()));
  // Riemann-Roch and Clifford's theorem.
  const int lower = rank + (use_bounds ? std::min(rank, model.size - model.order + 1) : 0);
  // On graphs this small, finding symmetries or a better plan costs more than it saves.
  Rules rules;
  rules.symmetry = false;
  rules.egg = rank > 1 ? 2 : 0;
  bool searched = false;
  for (; upper > lower; upper--) {
    // Strict growth: taking r - 1 chips from a divisor of rank r leaves a positive rank.
    Walk quick(100'000, interrupts), walk(10'000'000, interrupts);
    if (use_bounds && scramble_refutes(model, upper - rank, quick)) break;
    searched = true;
    if (Seeds<Set, Checked>(model, lengths, {upper - 1, rank, false}, rules, walk).run()) continue;
    if (!walk.paused_at().empty()) return std::nullopt;
    break;
  }
  return BatchAnswer{upper, searched};
}

// The graph is known to have a divisor of that rank and of degree `upper`.
inline std::optional<BatchAnswer> metric_gonality(const PlainGraph& graph, int upper, int rank,
                                                  bool use_bounds, Interrupts& interrupts) {
  if (rank < 1 || upper < rank || upper > MAX_DEGREE) return std::nullopt;
  Ends ends;
  for (auto [u, v, multiplicity] : graph.edges) {
    check_edge(graph.order, u, v, multiplicity);
    // A bundle of more edges than there are chips is never crossed, whatever its size.
    ends.insert(ends.end(), std::min<Count>(multiplicity, upper + 1), {u, v});
  }
  const Skeleton skeleton = skeleton_of(graph.order, ends);
  if (skeleton.vertices.empty() || skeleton.ends.size() > Wide::CAPACITY) return std::nullopt;
  if (skeleton.ends.size() > Narrow::CAPACITY)
    return descend<Wide>(skeleton, upper, rank, use_bounds, interrupts);
  return descend<Narrow>(skeleton, upper, rank, use_bounds, interrupts);
}

}  // namespace gonality::metric
