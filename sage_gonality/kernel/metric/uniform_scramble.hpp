// A lower bound that holds for all lengths, and mostly costs far less than a search.
//
// An *egg* is a connected set of at least t vertices. If no d vertices meet all the eggs, and no
// cut of d edges has an egg on each side, then no divisor of degree d has positive rank (Harp,
// Jackson, Jensen and Speeter). Subdividing the graph changes neither condition.
#pragma once

#include <algorithm>

#include "firing_sets.hpp"

namespace gonality::metric {

template <class Set>
class Eggs {
 public:
  Eggs(const Model<Set>& model, int size, Walk& walk) : model_(model), size_(size), walk_(walk) {}

  // This and have_small_cut() are true also if the walk runs out of allowance before it knows.
  bool can_all_be_hit(int chips) { return hit({}, {}, model_.vertices, chips); }

  // The edges of a cut are the chips that one side would need to fire, from no chips at all. If
  // any cut between two eggs is that small, so is one whose sides are both connected.
  bool have_small_cut(int edges) {
    const auto nothing = Placement<Set>::empty(model_, edges);
    const auto visit = [&](const Set&, const Set& burnt, const Set&) {
      return burnt.size() >= size_;
    };
    return FiringSets<Set>(model_, nothing.pattern, nothing, edges, true, walk_)
        .list(0, model_.vertices, size_, visit);
  }

 private:
  // The `bare` vertices get no chip and are connected. Each of their neighbours (the `rim`) gets a
  // chip or joins them. When none is left, another undecided vertex starts a bare set.
  bool hit(Set bare, Set rim, Set undecided, int chips) {
    while (bare.size() < size_) {
      walk_.spend(model_.pass_cost());
      rim &= undecided;
      if (!rim) bare = {};
      if (undecided.size() + bare.size() - chips < size_) return true;
      if (chips < fewest_chips(bare, rim, undecided, chips)) return false;
      const int v = (rim ? rim : undecided).best([&](int w) {
        return model_.at[w].neighbours.common(undecided);
      });
      undecided.erase(v);
      if (chips > 0 && walk_.branch(chips, [&] { return hit(bare, rim, undecided, chips - 1); }))
        return true;
      bare.insert(v);
      rim |= model_.at[v].neighbours;
    }
    return false;
  }

  // The rim cannot all join, and disjoint eggs elsewhere need a chip each.
  int fewest_chips(const Set& bare, const Set& rim, Set left, int enough) const {
    int chips = std::max(0, bare.size() + rim.size() + 1 - size_);
    if (chips > 0) left -= rim;
    while (chips <= enough && chips + left.size() / size_ > enough) {
      Set egg = Set::of(left.first());
      for (Set next = model_.at[egg.first()].neighbours & left; next && egg.size() < size_;) {
        const int v = next.first();
        egg.insert(v);
        next = ((next | model_.at[v].neighbours) & left) - egg;
      }
      chips += egg.size() == size_;
      left -= egg;
    }
    return chips;
  }

  const Model<Set>& model_;
  const int size_;
  Walk& walk_;
};

// Larger eggs are easier to hit and have fewer cuts, so the largest that cannot be hit are best.
template <class Set>
bool scramble_refutes(const Model<Set>& model, int degree, Walk& walk) {
  int size = 0;
  while (2 * size <= model.order && !Eggs<Set>(model, size + 1, walk).can_all_be_hit(degree))
    size++;
  return size > 0 && !Eggs<Set>(model, size, walk).have_small_cut(degree);
}

}  // namespace gonality::metric
