// A part of a search, named by what it is and not by its place in the tree. So a stored task can
// be finished by any later search, whatever order that has.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../common/multigraph.hpp"

namespace gonality::cuts {

using Counts = std::vector<std::pair<int, int>>;  // Some vertices, each with a number.

using gonality::degree_of;
inline int degree_of(const Counts& chips) {
  int degree = 0;
  for (auto [v, count] : chips) degree += count;
  return degree;
}

template <class Divisor>
Counts counts_of(const Divisor& divisor) {
  Counts counts;
  for (int v : divisor.occupied) counts.emplace_back(v, divisor.chips[v]);
  return counts;
}

template <class Graph>
auto divisor_of(const Counts& counts, const Graph& graph) {
  auto divisor = graph.no_chips();
  for (auto [v, count] : counts) divisor.add(v, count);
  return divisor;
}

struct Decision {
  int vertex;
  bool taken;
};

// In place of a size of eggs: seeds at a hub.
constexpr int HUB = -1;

// Exactly so many chips on the hub, and one on each vertex of a separator of that size.
struct HubStart {
  int chips = 0, separator_size = 0;

  int degree() const { return chips + separator_size; }

  // By degree, and then with ever more chips on the hub.
  HubStart next(int rank, int order) const {
    if (separator_size > 0) return {chips + 1, separator_size - 1};
    const int size = std::min(degree() + 1 - rank, order - 1);
    return {degree() + 1 - size, size};
  }
};

struct Task {
  enum Stage {
    whole,       // Every seed.
    separators,  // The seeds that meet every egg, and agree with the decisions.
    cuts,        // The seeds that cross a cut between eggs, whose far side agrees with them.
    mends,       // Seed and added chips have lost. The sets that could fire and agree with them.
    hub_start,   // The separators of one start at the hub that agree with the decisions.
    hub_starts,  // All of that start, and all later ones.
    undescribed,
  };

  Stage stage = whole;
  int egg = 0;  // The size of the eggs that seed the search, 0 for none, or HUB.
  int root = -1;
  std::vector<Decision> decisions = {};

  Counts seed = {}, added = {};
  Counts room = {};   // The most chips that each vertex can still take.
  Counts stuck = {};  // Where the lost game ended. One vertex is in debt.
  int unused = 0;     // The chips that the opponent did not need to steal.
  std::vector<Counts> failures = {};

  HubStart hub = {};
};

}  // namespace gonality::cuts
