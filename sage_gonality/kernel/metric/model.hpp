// A loopless model of a metric graph without its lengths, and burning on it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "../common/vertex_set.hpp"

namespace gonality::metric {

using Ends = std::vector<std::array<int, 2>>;  // Of each edge. Parallel edges are listed apart.
using Pile = std::int16_t;

constexpr int NONE = -1;

// A divisor with at most one chip in each edge, without the places of those chips. That is all that
// a fire sees. A chip is *loose* at an end of its edge if it may also lie on that vertex. A Set
// holds vertices or edges.
template <class Set>
struct Pattern {
  typename Set::template Map<Pile> chips;
  Set occupied;  // The vertices with chips.
  Set blocked;   // The edges with a chip.
  Set loose[2];  // Those whose chip is loose at the end of that number.

  static Pattern empty(int order) { return {Set::template map<Pile>(order), {}, {}, {}}; }

  void add(int v, int count) {
    chips[v] = static_cast<Pile>(chips[v] + count);
    if (chips[v] > 0)
      occupied.insert(v);
    else
      occupied.erase(v);
  }

  // The side is the end at which the chip is loose, or NONE.
  void block(int e, int side) {
    blocked.insert(e);
    if (side != NONE) loose[side].insert(e);
  }

  void clear(const Set& edges) {
    blocked -= edges;
    for (Set& at_end : loose) at_end -= edges;
  }
};

template <class Set>
struct Model {
  Model(int order, const Ends& ends)
      : order(order), size(static_cast<int>(ends.size())), ends(ends), at(order) {
    for (int v = 0; v < order; v++) vertices.insert(v);
    for (int e = 0; e < size; e++)
      for (int side : {0, 1}) {
        Vertex& end = at[ends[e][side]];
        end.edges.insert(e);
        end.sides[side].insert(e);
        end.neighbours.insert(ends[e][!side]);
      }
  }

  int side_of(int e, int v) const { return ends[e][1] == v; }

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

  Set cut(const Set& set) const { return edges_at(set) & edges_at(vertices - set); }

  // What can be reached from v within those vertices, along edges that are not `removed`.
  Set component(int v, const Set& within, const Set& removed) const {
    const auto leading_on = [&](int u) { return at[u].edges - removed; };
    return spread(v, leading_on, [&](int u) { return within.contains(u) ? 0 : size; });
  }

  // The edges whose chips may lie on v.
  Set loose_at(const Pattern<Set>& pattern, int v) const {
    return (at[v].sides[0] & pattern.loose[0]) | (at[v].sides[1] & pattern.loose[1]);
  }

  // What a fire from one vertex burns if every loose chip lies inside its edge. Such a chip keeps
  // the fire from passing along the edge.
  Set burn(const Pattern<Set>& pattern, int source) const {
    const auto leading_on = [&](int v) { return at[v].edges - pattern.blocked; };
    return spread(source, leading_on, [&](int v) { return pattern.chips[v]; });
  }

  // Generous play: a loose chip counts on its vertex, and also stops a fire that comes from there.
  // These are the edges along which a fire then goes on from v.
  Set generous_exits(const Pattern<Set>& pattern, int v) const {
    return (at[v].edges - pattern.blocked) | (at[v].sides[0] & pattern.loose[1]) |
           (at[v].sides[1] & pattern.loose[0]);
  }

  int generous_chips(const Pattern<Set>& pattern, int v) const {
    return pattern.chips[v] + loose_at(pattern, v).size();
  }

  // What a fire from the debtor burns wherever the loose chips lie. Nothing if one may pay the
  // debt.
  Set burn_generously(const Pattern<Set>& pattern, int debtor) const {
    if (generous_chips(pattern, debtor) >= 0) return {};
    const auto leading_on = [&](int v) { return generous_exits(pattern, v); };
    return spread(debtor, leading_on, [&](int v) { return generous_chips(pattern, v); });
  }

  bool is_lost(const Pattern<Set>& pattern, int debtor) const {
    return burn_generously(pattern, debtor) == vertices;
  }

  // False if some set without the root can fire, wherever the loose chips lie. Inside its edge or
  // on its vertex, such a chip serves that edge for that vertex.
  bool may_be_reduced(const Pattern<Set>& pattern, int root) const {
    const auto leading_on = [&](int v) {
      return (at[v].edges - pattern.blocked) | loose_at(pattern, v);
    };
    return spread(root, leading_on, [&](int v) { return pattern.chips[v]; }) == vertices;
  }

  // About what a pass over the graph costs, in steps.
  int pass_cost() const { return Set::GROWS ? size * (16 + size / 64) : 4 + size / 2; }

  struct Vertex {
    Set edges, neighbours;
    Set sides[2];  // The edges of which it is the end of that number.
  };

  int order, size;
  Ends ends;
  std::vector<Vertex> at;
  Set vertices;

 private:
  template <class Edges, class Chips>
  Set spread(int source, const Edges& leading_on, const Chips& chips) const {
    Set burnt = Set::of(source), burning = leading_on(source);
    for (Set exposed = at[source].neighbours; exposed;) {
      Set next;
      for (int v : exposed)
        if (at[v].edges.common(burning) > chips(v)) {
          burnt.insert(v);
          burning |= leading_on(v);
          next |= at[v].neighbours;
        }
      exposed = next - burnt;
    }
    return burnt;
  }
};

}  // namespace gonality::metric
