// The least egg cut of a scramble.
#pragma once

#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "bonds.hpp"

namespace gonality::scramble {

using Cut = std::optional<std::pair<Count, Vertices>>;  // The number of edges, and one side.

// Moves small eggs that share no edge to the front, and returns their number.
inline Count edge_disjoint_first(const Multigraph& graph, std::vector<Vertices>& eggs, Work& work) {
  std::stable_sort(eggs.begin(), eggs.end(),
                   [](const Vertices& a, const Vertices& b) { return a.size() < b.size(); });
  std::set<std::pair<int, int>> taken;
  std::vector<std::size_t> holder(graph.order, eggs.size());
  Count count = 0;
  for (std::size_t i = 0; i < eggs.size(); ++i) {
    std::vector<std::pair<int, int>> inside;
    for (int v : eggs[i]) holder.at(v) = i;
    for (int v : eggs[i]) {
      for (auto [w, multiplicity] : graph.arcs[v])
        if (v < w && holder[w] == i) inside.emplace_back(v, w);
      work.spend(8 * graph.arcs[v].size());
    }
    if (std::any_of(inside.begin(), inside.end(), [&](auto edge) { return taken.count(edge); }))
      continue;
    taken.insert(inside.begin(), inside.end());
    eggs[count++].swap(eggs[i]);
  }
  return count;
}

// The least egg cut below `limit`, by flows between disjoint eggs. Once an egg has been tried
// against all others, any smaller egg cut has to split it. No cut splits a single vertex, or more
// edge-disjoint eggs than it has edges.
inline Cut egg_cut_by_flows(int order, const Edges& edges, std::vector<Vertices> eggs, Count limit,
                            Work& work) {
  const Count disjoint = edge_disjoint_first(Multigraph(order, edges), eggs, work);
  MaxFlow flow(order, edges);
  Chips supply(order);
  Cut least;
  const auto fill = [&](const Vertices& egg, Count amount) {
    for (int v : egg) supply[v] = amount;
  };
  for (auto one = eggs.begin(); one != eggs.end(); fill(*one++, 0)) {
    const Count tried = one - eggs.begin();
    if (std::min(tried, disjoint) >= limit || (tried > 0 && eggs[0].size() == 1)) break;
    fill(*one, UNLIMITED);
    for (auto other = one + 1; other != eggs.end(); ++other) {
      work.spend(other->size());
      if (std::any_of(other->begin(), other->end(), [&](int v) { return supply[v]; })) continue;
      fill(*other, -UNLIMITED);
      if (const Count value = flow.maximize(supply, limit, work); value < limit) {
        least.emplace(limit = value, Vertices());
        for (int v = 0; v < order; ++v)
          if (flow.on_sending_side(v)) least->second.push_back(v);
      }
      fill(*other, 0);
    }
  }
  return least;
}

// The least egg cut below `limit`, by a search among the bonds.
// As eggs are connected, a least egg cut is a bond.
template <class Set, class HoldsEgg>
Cut egg_cut_among_bonds(const SmallGraph<Set>& graph, HoldsEgg holds_egg, Count limit, Work& work) {
  Cut least;
  const auto viable = [&](const Set& near, const Set& far) {
    return holds_egg(graph.all - near) && holds_egg(graph.all - far);
  };
  BondSearch<Set>(graph, work).each(limit, viable, [&](const Set& side, Count value) {
    if (holds_egg(side)) least.emplace(limit = value, graph.labels(side));
  });
  return least;
}

// For many eggs on a small graph, where there are fewer small bonds than pairs of eggs.
template <class Set>
Cut egg_cut_of_many(const SmallGraph<Set>& graph, const std::vector<Vertices>& listed, Count limit,
                    Work& work) {
  std::vector<Set> eggs;
  for (const Vertices& egg : listed) eggs.push_back(graph.set_of(egg));
  const auto holds_egg = [&](const Set& side) {
    const auto inside = [&](const Set& egg) { return is_within(egg, side); };
    const auto egg = std::find_if(eggs.begin(), eggs.end(), inside);
    work.spend(1 + (egg - eggs.begin()) / 2);
    return egg != eggs.end();
  };
  const auto avoids_egg = [&](const Set& egg) { return holds_egg(graph.all - egg); };
  if (std::none_of(eggs.begin(), eggs.end(), avoids_egg)) return {};
  return egg_cut_among_bonds(graph, holds_egg, limit, work);
}

}  // namespace gonality::scramble
