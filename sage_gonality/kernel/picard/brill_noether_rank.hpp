// The Brill-Noether rank. doc/picard.md has the argument.
#pragma once

#include "table.hpp"

namespace gonality::picard {

// The memory, in planes: a table, and the three planes that take chips away.
constexpr int RANK_PLANES = 6;

// The set W(k, r) for r >= 1, or an empty set that it lies within.
inline Plane special_classes(const Group& group, int k, int r, Interrupts& interrupts) {
  Table table(group, interrupts);
  for (int step = 0; step <= k; ++step) table.widen(interrupts);
  for (int step = 1; step < r && table.layer().tally.members; ++step) table.narrow(interrupts);
  return std::move(table).take_layer();
}

// For 1 <= rank <= degree. Let A(j) be the classes of that degree and rank, less any j chips. The
// answer is m - rank, for the greatest m such that W(m, 0) lies within A(degree - m). Both kinds of
// set grow with their index, so each comparison lets one of the two indices go up for good.
inline int brill_noether_rank(const Group& group, int degree, int rank, Interrupts& interrupts) {
  Plane reached = special_classes(group, degree - rank, rank, interrupts);
  if (!reached.tally.members) return -1;
  Table effective(group, interrupts);
  Passes removals(group, group.negated_shifts(), interrupts);
  Plane next(group.layout), unused(group.layout);
  int covered = 0;  // The degrees below this lie within `reached`.
  for (int step = 0; step <= degree; ++step) {
    if (effective.base().lies_within(reached, interrupts)) {
      effective.widen(interrupts);
      ++covered;
    } else {
      removals.widen(reached, unused, next, interrupts);
      std::swap(reached, next);
    }
  }
  return covered - 1 - rank;
}

}  // namespace gonality::picard
