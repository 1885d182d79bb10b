// The chips that the search has added to its seed, and where it may still put more.
#pragma once

#include "model.hpp"

namespace gonality::metric {

template <class Set>
struct Placement {
  Pattern<Set> pattern;
  typename Set::template Map<Pile> room;  // The most chips that each vertex can still take.
  Set open;                               // The edges that can still take a chip.
  int spare;                              // The chips that are left.

  // Every vertex has room for all the chips, and no edge is open.
  static Placement empty(const Model<Set>& model, int chips) {
    const auto nothing = Pattern<Set>::empty(model.order);
    Placement placement{nothing, nothing.chips, {}, chips};
    for (int v : model.vertices) placement.room[v] = static_cast<Pile>(chips);
    return placement;
  }

  void put_on_vertex(int v, int count) {
    pattern.add(v, count);
    spare -= count;
    room[v] = static_cast<Pile>(room[v] - count);
  }

  // A loose chip stands for the solution's chip inside the edge, or else for one on that end.
  // Either way, the solution has no other inside the edge.
  void put_in_edge(int e, int loose_side = NONE) {
    pattern.block(e, loose_side);
    open.erase(e);
    spare--;
  }
};

}  // namespace gonality::metric
