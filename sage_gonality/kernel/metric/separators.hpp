// Lists the ways to meet every egg with a few chips, on vertices and inside edges.
#pragma once

#include <algorithm>

#include "model.hpp"
#include "walk.hpp"

namespace gonality::metric {

// An egg is a tree with `egg` vertices. visit(vertices, edges) gets every minimal set of vertices
// and open edges, at most so many in all, whose removal leaves no egg. One component at a time
// grows. Each of its neighbours is removed, or is parted from it by chips in all the edges between
// them, or joins it.
template <class Set, class Visit>
class Separators {
 public:
  Separators(const Model<Set>& model, const Set& open, int egg, Walk& walk, const Visit& visit)
      : model_(model), open_(open), egg_(egg), walk_(walk), visit_(visit) {}

  bool list(int chips) { return explore({{}, {}, model_.vertices, {}, {}, {}, chips}); }

 private:
  struct State {
    Set removed, severed;  // The vertices and the edges that have chips.
    Set undecided;         // The vertices that are neither removed nor in a component.
    Set growing;           // The last component.
    Set parted;            // The undecided vertices that do not join it.
    Set kept;              // Those at severed edges. Removing one would make a chip needless.
    int chips;             // How many are left.
  };

  bool explore(State state) {
    for (;;) {
      walk_.spend(2 * model_.pass_cost());
      Set choices = (model_.around(state.growing) & state.undecided) - state.parted;
      if (chips_needed(state, choices) > state.chips) return false;
      if (!choices) {
        state.growing = state.parted = {};
        choices = heavy_component(state.undecided);
        if (!choices) {
          reached_++;
          return is_minimal(state) && visit_(state.removed, state.severed);
        }
      }
      if (const Set kept = choices & state.kept) choices = kept;
      const int v =
          choices.best([&](int w) { return model_.at[w].neighbours.common(state.undecided); });
      bool is_hopeless = false;
      if (!state.kept.contains(v) && state.chips > 0) {
        State less = state;
        less.removed.insert(v);
        less.undecided.erase(v);
        less.chips--;
        const Count before = reached_ + walk_.skipped();
        if (walk_.branch(less.chips, [&] { return explore(less); })) return true;
        // A chip on v meets every egg that those in its edges do.
        is_hopeless = reached_ + walk_.skipped() == before;
      }
      if (State less = state; state.growing && sever(less, v, state.growing)) {
        less.parted.insert(v);
        less.kept.insert(v);
        if (walk_.branch(less.chips, [&] { return !is_hopeless && explore(less); })) return true;
      }
      state.undecided.erase(v);
      state.growing.insert(v);
      if (state.growing.size() >= egg_ || !sever(state, v, state.parted)) return false;
    }
  }

  // Puts a chip in each edge from v to the others, if it can.
  bool sever(State& state, int v, const Set& others) const {
    const Set edges = model_.at[v].edges & model_.edges_at(others);
    state.severed |= edges;
    state.chips -= edges.size();
    return state.chips >= 0 && !(edges - open_);
  }

  // A component that holds an egg, or nothing. The lighter ones that it passes need no decisions.
  Set heavy_component(Set& undecided) const {
    while (undecided) {
      const Set component = model_.component(undecided.first(), undecided, {});
      if (component.size() >= egg_) return component;
      undecided -= component;
    }
    return {};
  }

  // Packing: the growing component can take in only so many of its neighbours, and disjoint eggs
  // beyond them need a chip each. Stops counting once it is clear whether the chips are enough.
  int chips_needed(const State& state, const Set& neighbours) const {
    int needed = std::max(0, state.growing.size() + neighbours.size() + 1 - egg_);
    Set free = needed > 0 ? state.undecided - neighbours : state.undecided;
    while (needed <= state.chips && needed + free.size() / egg_ > state.chips) {
      int missing = egg_;
      for (Set layer = Set::of(free.first()); layer && missing > 0;) {
        for (int v : layer)
          if (missing-- > 0) free.erase(v);
        layer = model_.around(layer) & free;
      }
      needed += missing <= 0;
    }
    return needed;
  }

  // Whether an egg comes back with any one of the removed vertices or severed bundles.
  bool is_minimal(const State& state) const {
    const Set rest = model_.vertices - state.removed;
    const auto brings_egg = [&](int v, const Set& severed) {
      walk_.spend(model_.pass_cost());
      return model_.component(v, rest, severed).size() >= egg_;
    };
    for (int v : state.removed)
      if (!brings_egg(v, state.severed)) return false;
    for (int e : state.severed)
      if (!brings_egg(model_.ends[e][0], state.severed - Set::of(e))) return false;
    return true;
  }

  const Model<Set>& model_;
  const Set open_;
  const int egg_;
  Walk& walk_;
  const Visit& visit_;
  Count reached_ = 0;  // The sets so far that meet every egg, minimal or not.
};

}  // namespace gonality::metric
