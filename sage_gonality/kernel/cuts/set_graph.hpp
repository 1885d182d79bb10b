// What the cut search does with fires and chips, vertex by vertex, on a graph of any size.
#pragma once

#include "../common/bit_graph.hpp"

namespace gonality::cuts {

// What one divisor lacks to contain another.
template <class Set>
struct Shortfall {
  Set vertices;
  int chips;
  bool fits;  // Whether there is room for them.
};

template <class VertexSetType>
class SetGraph : public BitGraph<VertexSetType> {
 public:
  using Set = VertexSetType;
  using Piles = typename Set::template Map<Pile>;
  using Divisor = typename BitGraph<Set>::Divisor;
  using BitGraph<Set>::BitGraph;

  struct Flames {
    Set burnt;
    Set exposed;  // The neighbours of the burnt vertices.
  };

  void ignite(Flames& flames, const Set& vertices) const {
    flames.burnt |= vertices;
    flames.exposed |= this->around(vertices);
  }

  const Set& exposed(const Flames& flames) const { return flames.exposed; }

  bool burns_all(const Divisor& divisor, int source) const {
    return !(this->all - this->burn(divisor, Set::of(source)));
  }

  // The modified Dhar algorithm for a debt on v, for one firing. False if all burns instead.
  // `visited` gains the vertices that chips move to.
  bool fire_towards(int v, Divisor& divisor, Set& visited) const {
    const Set burnt = this->burn(divisor, Set::of(v));
    if (!(this->all - burnt)) return false;
    visited |= this->fire_unburnt(divisor, burnt);
    return true;
  }

  // Burns what `budget` more chips cannot save, after those that the safe vertices need. False if
  // these cannot be kept safe. `threatened` gets the other vertices that need chips to be saved.
  bool spread(Flames& flames, const Set& safe, const Divisor& divisor, const Piles& room,
              int budget, Set& threatened) const {
    const auto need_of = [&](int v) {
      return this->edges_into(v, flames.burnt) - divisor.chips[v];
    };
    for (;;) {
      int left = budget;
      for (int v : safe& flames.exposed) {
        const int need = need_of(v);
        left -= std::max(need, 0);
        if (left < 0 || need > room[v]) return false;
      }
      // With the budget spent, a chipless vertex burns whatever its edges.
      const Set undecided = flames.exposed - flames.burnt - safe;
      Set needy, lost = left == 0 ? undecided - divisor.occupied : Set{};
      for (int v : undecided - lost) {
        const int need = need_of(v);
        lost.insert_if(need > std::min<int>(room[v], left), v);
        needy.insert_if(need > 0, v);
      }
      if (!lost) {
        threatened = std::move(needy);
        return true;
      }
      ignite(flames, lost);
    }
  }

  // Burns on, with one more chip on each `helped` vertex. False once all `watched` ones would burn.
  bool spares_some(Flames& flames, const Divisor& divisor, const Set& helped,
                   const Set& watched) const {
    for (Set near = flames.exposed - flames.burnt; near;) {
      Set fresh = near - divisor.occupied - helped;
      for (int v : near - fresh)
        fresh.insert_if(this->edges_into(v, flames.burnt) > divisor.chips[v] + helped.contains(v),
                        v);
      flames.burnt |= fresh;
      if (!(watched - flames.burnt)) return false;
      near = this->around(fresh) - flames.burnt;
      flames.exposed |= near;
    }
    return true;
  }

  Shortfall<Set> shortfall(const Divisor& wanted, const Divisor& held, const Piles& room) const {
    Shortfall<Set> missing{{}, 0, true};
    for (int v : wanted.occupied)
      if (const int chips = wanted.chips[v] - held.chips[v]; chips > 0) {
        missing.vertices.insert(v);
        missing.chips += chips;
        missing.fits &= chips <= room[v];
      }
    return missing;
  }

  Set without_room(const Piles& room) const {
    Set vertices;
    for (int v = 0; v < this->order; v++) vertices.insert_if(room[v] == 0, v);
    return vertices;
  }
};

}  // namespace gonality::cuts
