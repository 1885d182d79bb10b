// Which vertices are next to which, as bit sets.
#pragma once

#include <vector>

#include "vertex_set.hpp"

namespace gonality {

template <class Set>
class Adjacency {
 public:
  explicit Adjacency(int order) : order(order), neighbours(Set::template map<Set>(order)) {
    for (int v = 0; v < order; v++) all.insert(v);
  }

  void join(int u, int v) {
    neighbours[u].insert(v);
    neighbours[v].insert(u);
  }

  // The neighbours of the members of a set.
  Set around(const Set& set) const {
    Set near;
    if constexpr (TABULATES)
      if (!around_byte_.empty()) {
        for (int i = 0; i < Set::CAPACITY / 8; i++) near |= around_byte_[256 * i + set.byte(i)];
        return near;
      }
    for (int v : set) near |= neighbours[v];
    return near;
  }

  // Speeds up around(), at the cost of a microsecond or so. No join() may follow.
  void tabulate() {
    if constexpr (TABULATES) {
      around_byte_.resize(32 * Set::CAPACITY);
      for (int v = 0; v < order; v++) {
        Set* const table = &around_byte_[256 * (v / 8)];
        for (int bit = 1 << v % 8, lower = 0; lower < bit; lower++)
          table[bit + lower] = table[lower] | neighbours[v];
      }
    }
  }

  // The component of v in the subgraph on `within`.
  Set component(int v, const Set& within) const {
    Set seen = Set::of(v);
    for (Set fresh = seen; fresh; seen |= fresh) fresh = (around(fresh) & within) - seen;
    return seen;
  }

  // Removes the component of its first vertex from a set, and returns it.
  Set take_component(Set& rest) const {
    const Set part = component(rest.first(), rest);
    rest -= part;
    return part;
  }

  int order;
  Set all;
  typename Set::template Map<Set> neighbours;

 private:
  static constexpr bool TABULATES = !Set::GROWS && Set::CAPACITY <= 128;

  std::vector<Set> around_byte_;
};

}  // namespace gonality
