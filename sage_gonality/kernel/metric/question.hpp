// What the metric search is asked, how it is to go about it, and what it answers.
#pragma once

#include <vector>

#include "cell.hpp"

namespace gonality::metric {

constexpr int MAX_DEGREE = 1'000;

// The divisor must still have that rank after paying the debts.
struct Demand {
  std::vector<int> debts;  // A vertex for each chip.
  int rank;
};

struct Question {
  int degree, rank;
  bool whole;  // Whether the chips must lie at whole distances from the vertices.
  std::vector<Demand> demands = {};
};

// None of these changes an answer.
struct Rules {
  bool flow = true, twins = true, look_ahead = true;
  bool loose = true;  // Without it, every chip that is placed lies on a vertex or inside an edge.
  bool races = true;  // Without it, the distances of a firing are compared pair by pair.
  bool caps = true;   // Those after a price.
  bool symmetry = true, largest_cut = true;
  int egg = 0;  // The size of the eggs that give the seeds, or 0 for the plain search.
};

template <class Number>
struct Witness {
  std::vector<int> chips;  // On the vertices.
  std::vector<int> edges;  // Each has one more chip,
  Point<Number> places;    // this far from its first end.
};

}  // namespace gonality::metric
