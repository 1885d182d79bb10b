// What a census asks of the table of a small graph.
#pragma once

#include "conjectures.hpp"
#include "small_jacobian.hpp"

namespace gonality::picard {

struct SmallGraph {
  Group group;
  int genus;
};

// Nothing if the graph is not connected, or if its table would take over some 10 ms.
inline std::optional<SmallGraph> small_graph(const PlainGraph& graph, Path path,
                                             Interrupts& interrupts) {
  constexpr double MOST_LOOK_UPS = 3e8;
  constexpr int MOST_GENUS = 60;
  Count genus = 1 - graph.order;
  for (const auto& edge : graph.edges) genus += std::get<2>(edge);
  if (genus < 0 || genus > MOST_GENUS) return {};
  interrupts.spend(graph.order * graph.order * graph.order);
  auto jacobian = Diagonaliser(graph).jacobian();
  if (!jacobian) return {};
  double look_ups = graph.order * genus;
  for (Index modulus : jacobian->moduli) look_ups *= modulus;
  if (look_ups > MOST_LOOK_UPS) return {};

  auto& shifts = jacobian->classes;
  shifts.emplace_back(jacobian->moduli.size());
  std::sort(shifts.begin(), shifts.end());
  shifts.erase(std::unique(shifts.begin(), shifts.end()), shifts.end());
  shifts.erase(shifts.begin());  // Zero.
  return SmallGraph{{Layout(jacobian->moduli), std::move(shifts), path, 1}, int(genus)};
}

// The gonalities of rank 1 up to the genus.
inline std::vector<int> sequence(Group group, int g, Interrupts& interrupts) {
  // Riemann-Roch: K less g - 1 - r chips has rank r, and gon_g = 2g.
  std::vector<int> terms(g);
  for (int r = 1; r <= g; r++) terms[r - 1] = r < g ? g - 1 + r : 2 * g;
  if (g < 3) return terms;
  const auto occurs = [&](int d, int r) { terms[r - 1] = std::min(terms[r - 1], d); };

  Table table(std::move(group), interrupts);
  // A class of degree g or more that beats the terms above is K less one of a degree below g.
  for (int k = 0; k < g - 1; k++)
    for (int r = static_cast<int>(table.climb(interrupts, g - 1 - k).size()); r >= 1; r--) {
      occurs(k + r, r);
      occurs(2 * g - 2 - k - r, g - 1 - k);
    }
  return terms;
}

}  // namespace gonality::picard
