// A loopless model of a metric graph without its lengths, and burning on it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "../common/vertex_set.hpp"

namespace gonality::metric {

using Ends = std::vector<std::array<int, 2>>;  // Of each edge. Parallel edges are listed apart.
using Pile = std::int16_t;

// A divisor with at most one chip inside each edge, without the places of those chips. That is
// all that a fire sees. A Set holds vertices or edges.
template <class Set>
struct Pattern {
  typename Set::template Map<Pile> chips;
  Set occupied;  // The vertices with chips.
  Set blocked;   // The edges with an inner chip.

  void add(int v, int count) {
    chips[v] = static_cast<Pile>(chips[v] + count);
    if (chips[v] > 0)
      occupied.insert(v);
    else
      occupied.erase(v);
  }
};

template <class Set>
struct Model {
  Model(int order, const Ends& ends)
      : order(order), size(static_cast<int>(ends.size())), ends(ends), at(order) {
    for (int v = 0; v < order; v++) vertices.insert(v);
    for (int e = 0; e < size; e++)
      for (int side : {0, 1})
        at[ends[e][side]].edges.insert(e), at[ends[e][side]].neighbours.insert(ends[e][!side]);
  }

  int other_end(int e, int v) const { return ends[e][0] + ends[e][1] - v; }

  Set around(const Set& set) const {
    Set near;
    for (int v : set) near |= at[v].neighbours;
    return near;
  }

  Set edges_at(const Set& set) const {
    Set edges;
    for (int v : set) edges |= at[v].edges;
    return edges;
  }

  // What a fire from one vertex burns. An inner chip keeps it from passing along its edge.
  Set burn(const Pattern<Set>& pattern, int source) const {
    Set burnt = Set::of(source), burning = at[source].edges - pattern.blocked;
    for (Set exposed = at[source].neighbours; exposed;) {
      Set next;
      for (int v : exposed)
        if (at[v].edges.common(burning) > pattern.chips[v])
          burnt.insert(v), burning |= at[v].edges - pattern.blocked, next |= at[v].neighbours;
      exposed = next - burnt;
    }
    return burnt;
  }

  bool burns_down(const Pattern<Set>& pattern, int source) const {
    return !(vertices - burn(pattern, source));
  }

  // About what a pass over the graph costs, in steps.
  int pass_cost() const { return Set::GROWS ? size * (16 + size / 64) : 4 + size / 2; }

  struct Vertex {
    Set edges, neighbours;
  };

  int order, size;
  Ends ends;
  std::vector<Vertex> at;
  Set vertices;
};

}  // namespace gonality::metric
