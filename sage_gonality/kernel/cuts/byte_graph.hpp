// The operations of SetGraph on all vertices at once, where every count fits a byte.
#pragma once

#include "byte_vector.hpp"
#include "set_graph.hpp"

namespace gonality::cuts {

// The most chips in a search on a ByteGraph, and the most edges at one of its vertices.
constexpr int MAX_BYTE = 126;

// For up to 128 vertices.
inline bool valences_fit_bytes(const Edges& edges) {
  Count valences[128] = {};
  for (auto [u, v, multiplicity] : edges)
    for (int end : {u, v})
      if ((valences[end & 127] += multiplicity) > MAX_BYTE) return false;
  return true;
}

template <int N>
class ByteGraph : public BitGraph<typename ByteVector<N>::Set> {
 public:
  using Piles = ByteVector<N>;
  using Set = typename Piles::Set;
  using Divisor = BitDivisor<Piles, Set>;

  struct Flames {
    Set burnt;
    Piles heat;  // The edges from each vertex to burnt ones.
  };

  ByteGraph(int order, const Edges& edges) : BitGraph<Set>(order, edges) {
    for (auto [u, v, multiplicity] : edges)
      rows_[u][v] = rows_[v][u] = static_cast<std::int8_t>(multiplicity);
    for (int v = 0; v < order; v++) valences_[v] = static_cast<std::int8_t>(this->valence[v]);
  }

  Divisor no_chips() const { return {}; }

  void ignite(Flames& flames, const Set& vertices) const {
    Piles heat = flames.heat;
    for (int v : vertices - flames.burnt) heat = heat + rows_[v];
    flames.heat = heat;
    flames.burnt |= vertices;
  }

  Set exposed(const Flames& flames) const { return flames.heat.above(0); }

  bool burns_all(const Divisor& divisor, int source) const {
    Flames flames;
    return burn(flames, divisor, source);
  }

  bool fire_towards(int v, Divisor& divisor, Set& visited) const {
    Flames flames;
    if (burn(flames, divisor, v)) return false;
    const Piles after = divisor.chips + valences_.on(flames.burnt) - flames.heat;
    visited |= after.above(divisor.chips);
    divisor = {after, after.above(0)};
    return true;
  }

  bool spread(Flames& flames, const Set& safe, const Divisor& divisor, const Piles& room,
              int budget, Set& threatened) const {
    for (;;) {
      const Piles need = flames.heat.excess_over(divisor.chips);
      const Set cramped = need.above(room);
      const int left = budget - need.on(safe).sum();
      if (left < 0 || (cramped & safe)) return false;
      const Set lost = (cramped | need.above(left)) - flames.burnt - safe;
      if (!lost) {
        threatened = need.above(0) - flames.burnt - safe;
        return true;
      }
      ignite(flames, lost);
    }
  }

  bool spares_some(Flames& flames, const Divisor& divisor, const Set& helped,
                   const Set& watched) const {
    const Piles chips = divisor.chips + Piles::ones().on(helped);
    while (const Set fresh = flames.heat.above(chips) - flames.burnt) {
      if (!(watched - flames.burnt - fresh)) return false;
      ignite(flames, fresh);
    }
    return true;
  }

  Shortfall<Set> shortfall(const Divisor& wanted, const Divisor& held, const Piles& room) const {
    const Piles missing = wanted.chips.excess_over(held.chips);
    return {missing.above(0), missing.sum(), !missing.above(room)};
  }

  Set without_room(const Piles& room) const { return this->all - room.above(0); }

 private:
  // True if all burns, which is certain once every chip has.
  bool burn(Flames& flames, const Divisor& divisor, int source) const {
    for (Set fresh = Set::of(source); fresh;) {
      if (!(divisor.occupied - flames.burnt - fresh)) return true;
      ignite(flames, fresh);
      fresh = flames.heat.above(divisor.chips) - flames.burnt;
    }
    return false;
  }

  std::array<Piles, N> rows_;  // The edges from a vertex to each other.
  Piles valences_;
};

}  // namespace gonality::cuts
