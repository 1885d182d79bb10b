// A multigraph as bit sets, and Dhar's burning on it.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "adjacency.hpp"
#include "multigraph.hpp"

namespace gonality {

// No search has more chips than this, so a pile fits 16 bits.
constexpr int MAX_DEGREE = 30'000;
using Pile = std::int16_t;

template <class Piles, class Set>
struct BitDivisor {
  Piles chips;
  Set occupied;  // Where chips > 0.

  void add(int v, int count) { (chips[v] += count) > 0 ? occupied.insert(v) : occupied.erase(v); }
};

template <class Set>
class BitGraph : public Adjacency<Set> {
 public:
  using Adjacency<Set>::order, Adjacency<Set>::all, Adjacency<Set>::neighbours,
      Adjacency<Set>::around;
  template <class T>
  using Map = typename Set::template Map<T>;
  using Divisor = BitDivisor<Map<Pile>, Set>;

  BitGraph(int order, const Edges& edges) : Adjacency<Set>(order), valence(map<int>()) {
    bool simple = true;
    for (auto [u, v, multiplicity] : edges) {
      check_edge(order, u, v, multiplicity);
      this->join(u, v);
      valence[u] += clamped(multiplicity);
      valence[v] += clamped(multiplicity);
      simple &= multiplicity == 1;
    }
    if (!simple) store_multiplicities(edges);
  }

  template <class T>
  Map<T> map() const {
    return Set::template map<T>(order);
  }
  Divisor no_chips() const { return {map<Pile>(), {}}; }

  bool is_simple() const { return planes_per_vertex_ == 0; }

  // The arcs of a graph that is not simple are numbered.
  int arc_count() const { return static_cast<int>(multiplicity_.size()); }
  int arc(int v, int w) const { return first_arc_[v] + neighbours[v].count_below(w); }
  int multiplicity(int v, int w) const { return is_simple() ? 1 : multiplicity_[arc(v, w)]; }

  int edges_into(int v, const Set& set) const {
    if (is_simple()) return neighbours[v].common(set);
    int edges = 0;
    for (int bit = 0; bit < planes_per_vertex_; bit++)
      edges += planes_[v * planes_per_vertex_ + bit].common(set) << bit;
    return edges;
  }

  // Dhar's burning: a vertex burns once it has more burning edges than chips.
  Set burn(const Divisor& divisor, Set burnt) const {
    for (Set fresh = burnt; fresh; burnt |= fresh) {
      const Set exposed = around(fresh) - burnt;
      fresh = exposed - divisor.occupied;
      for (int v : exposed& divisor.occupied)
        fresh.insert_if(edges_into(v, burnt) > divisor.chips[v], v);
    }
    return burnt;
  }

  // Fires the vertices that did not burn, and returns those that gain chips.
  Set fire_unburnt(Divisor& divisor, const Set& burnt) const {
    const Set unburnt = all - burnt, givers = around(burnt) & unburnt;
    const Set takers = around(givers) & burnt;
    for (int v : givers) divisor.add(v, -edges_into(v, burnt));
    for (int v : takers) divisor.add(v, edges_into(v, unburnt));
    return takers;
  }

  // About what a walk over the graph costs, in the steps that Work counts.
  int walk_cost() const { return Set::GROWS ? order * (8 + order / 64) : 8 + order / 4; }

  Map<int> valence;

 private:
  // A bundle of more edges than there are chips is never crossed, whatever its size.
  static int clamped(Count multiplicity) {
    return static_cast<int>(std::min<Count>(multiplicity, MAX_DEGREE + 1));
  }

  void store_multiplicities(const Edges& edges) {
    first_arc_.resize(order + 1);
    for (int v = 0; v < order; v++) first_arc_[v + 1] = first_arc_[v] + neighbours[v].size();
    multiplicity_.resize(first_arc_[order]);
    for (auto [u, v, multiplicity] : edges) {
      multiplicity_[arc(u, v)] = multiplicity_[arc(v, u)] = clamped(multiplicity);
      while (clamped(multiplicity) >> planes_per_vertex_) planes_per_vertex_++;
    }
    planes_.resize(order * planes_per_vertex_);
    for (int v = 0; v < order; v++)
      for (int w : neighbours[v])
        for (int bit = 0, edges = multiplicity(v, w); edges >> bit; bit++)
          if (edges >> bit & 1) planes_[v * planes_per_vertex_ + bit].insert(w);
  }

  std::vector<int> first_arc_, multiplicity_;
  std::vector<Set> planes_;  // For each vertex and bit, the neighbours whose multiplicity has it.
  int planes_per_vertex_ = 0;
};

}  // namespace gonality
