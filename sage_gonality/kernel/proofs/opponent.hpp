// Finds the thefts of a `lost` or `mend` step. Any that lose the game will do.
#pragma once

#include <optional>
#include <vector>

#include "../common/bit_graph.hpp"
#include "../cuts/branching.hpp"
#include "recorder.hpp"

namespace gonality::proofs {

template <class Set>
class Opponent {
  using Divisor = typename BitGraph<Set>::Divisor;

 public:
  // On a long, thin graph a debt has the fewest remedies just beyond the reach of the chips.
  // There the opponent sweeps the graph, from a vertex at one end.
  Opponent(const BitGraph<Set>& graph, std::optional<int> sweep_from, Recorder& recorder)
      : graph_(graph), recorder_(recorder) {
    for (int v : graph.all) junctions_.insert_if(graph.valence[v] > 2, v);
    for (Set seen, layer = sweep_from ? Set::of(*sweep_from) : Set{}; layer;) {
      sweep_.push_back(layer);
      seen |= layer;
      layer = graph.around(layer) - seen;
    }
  }

  struct Loss {
    std::vector<int> thefts;
    Divisor end;  // Of the game. It is reduced at the last theft.
    Set targets;  // A first theft elsewhere wins nothing, with these chips or with more.
  };

  // The first theft is from one of the targets. `capped` vertices can get no further chips.
  const Loss& rob(const Divisor& chips, const Set& targets, int rank, const Set& capped) {
    capped_ = capped;
    loss_.thefts.clear();
    if (!wins(chips, targets, rank)) throw NoProof{};
    return loss_;
  }

 private:
  bool wins(Divisor chips, Set targets, int left) {
    recorder_.check_stack();
    // A last theft fails wherever some equivalent divisor has a chip.
    for (Set served = chips.occupied; left == 1 ? targets -= served : targets;) {
      const int v = choose(chips.occupied, targets);
      if (loss_.thefts.empty()) loss_.targets = targets;
      targets.erase(v);
      loss_.thefts.push_back(v);
      Divisor game = chips;
      for (game.add(v, -1); game.chips[v] < 0;) {
        recorder_.spend(graph_.walk_cost());
        const Set burnt = graph_.burn(game, Set::of(v));
        if (burnt.size() == graph_.order) {
          loss_.end = game;
          return true;
        }
        served |= graph_.fire_unburnt(game, burnt);
      }
      if (left > 1 && wins(game, targets | Set::of(v), left - 1)) return true;
      loss_.thefts.pop_back();
      if (!sweep_.empty()) {
        chips = game;
        chips.add(v, 1);
      }  // The next game is then a short one.
    }
    return false;
  }

  // Mostly, a debt has the fewest remedies far from the chips, where few chips are around it.
  int choose(const Set& occupied, Set targets) {
    recorder_.spend(graph_.walk_cost());
    for (const Set& layer : sweep_)
      if (layer & targets) return (layer & targets).first();
    if (targets - occupied) targets -= occupied;
    if (targets & junctions_) targets &= junctions_;
    if (targets & capped_) targets &= capped_;
    for (Set ball = occupied, layer = occupied; layer && targets - layer; ball |= layer) {
      targets -= layer;
      layer = graph_.around(layer) - ball;
    }
    return targets.best([&](int v) {
      // Beside a hub of a large graph, one score takes as long as a walk.
      if constexpr (Set::GROWS) recorder_.interrupts().spend(graph_.walk_cost());
      return cuts::theft_score(graph_, v, occupied);
    });
  }

  const BitGraph<Set>& graph_;
  Recorder& recorder_;
  std::vector<Set> sweep_;  // The vertices, by their distance from where the sweep begins.
  Set junctions_, capped_;
  Loss loss_;
};

}  // namespace gonality::proofs
