// Both invariants of one small graph of a census, where that needs no SAT solver and little work.
#pragma once

#include <optional>

#include "../common/batch.hpp"
#include "side_choice.hpp"
#include "tree_cut.hpp"

namespace gonality::scramble {

enum class Invariant { scramble_number, screewidth };

inline std::optional<int> settle(const PlainGraph& plain, Invariant wanted,
                                 Interrupts& interrupts) {
  using Set = VertexSet<1>;
  if (plain.order > Set::CAPACITY) return {};
  const SmallGraph<Set> graph(plain.order, plain.edges);
  if (graph.component(0, graph.all).size() < graph.order) return {};
  // The fewest neighbours of a vertex are at most the treewidth.
  int lower = graph.order;
  for (int v : graph.all) lower = std::min(lower, std::max(1, graph.neighbours[v].size()));
  Work work(interrupts, 20'000'000);
  try {
    for (; lower < graph.order; ++lower) {
      const auto objection = SideChoiceOn<Set>(graph, lower + 1, work).objection({}, work);
      if (!objection) continue;
      if (objection->empty() && wanted == Invariant::scramble_number) return lower;
      break;
    }
    for (; !TreeCutSearch<Set>(graph, lower, work).find(); ++lower)
      if (wanted == Invariant::scramble_number) return {};
    return lower;
  } catch (const OutOfWork&) {
    return {};
  }
}

}  // namespace gonality::scramble
