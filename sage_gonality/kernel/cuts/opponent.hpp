// Looks for chips to steal from a divisor so that the dollar game cannot be won.
#pragma once

#include "branching.hpp"
#include "question.hpp"
#include "tree_walk.hpp"

namespace gonality::cuts {

template <class Graph>
class Opponent {
  using Set = typename Graph::Set;
  using Divisor = typename Graph::Divisor;

 public:
  // The modified Dhar algorithm is stuck at `divisor`, with `unused` more chips left to steal.
  struct Loss {
    Divisor divisor;
    int debtor, unused;
  };

  Opponent(const SearchGraph<Graph>& prepared, const Question& question, TreeWalk& walk)
      : graph_(prepared.graph),
        targets_(prepared.targets),
        twins_(prepared.twins),
        question_(question),
        walk_(walk) {}

  // False if the divisor has the rank and meets the demands. `closed` vertices can get no more
  // chips.
  bool beats(const Divisor& divisor, int spare, const Set& closed, Loss& loss) {
    closed_ = closed;
    any_loss_will_do_ = spare == 0;
    if (question_.rank > 0 && steal(divisor, targets_, question_.rank, loss)) return true;
    for (const auto& [debts, rank] : question_.demands) {
      Divisor rest = divisor;
      for (auto [v, count] : debts) {
        Set visited;
        rest.add(v, -count);
        if (!clear_debt(rest, v, visited)) {
          loss = {rest, v, rank};
          return true;
        }
      }
      if (rank > 0 && steal(rest, targets_, rank, loss)) return true;
    }
    return false;
  }

 private:
  // Tries every multiset of that many targets.
  bool steal(const Divisor& divisor, Set targets, int steals, Loss& loss) {
    if (steals % 16 == 0) walk_.check_stack();
    // The last chip is only worth stealing where no equivalent divisor has been seen to have one.
    if (steals == 1) targets -= divisor.occupied;
    while (targets) {
      const int v =
          any_loss_will_do_ ? far_target(divisor, targets) : best_target(divisor, targets);
      Set visited;
      Divisor rest = divisor;
      rest.add(v, -1);
      if (!clear_debt(rest, v, visited)) {
        loss = {rest, v, steals - 1};
        return true;
      }
      if (steals > 1 && steal(rest, targets, steals - 1, loss)) return true;
      targets.erase(v);
      // Exchanging v and a twin with as many chips changes neither the divisor nor the targets.
      for (const Set& twins : twins_)
        if (twins.contains(v))
          for (int w : twins& targets)
            if (divisor.chips[w] == divisor.chips[v]) targets.erase(w);
      if (steals == 1) targets -= visited;
    }
    return false;
  }

  // The modified Dhar algorithm for one debt. `visited` gains the vertices that chips move to.
  bool clear_debt(Divisor& divisor, int v, Set& visited) {
    while (divisor.chips[v] < 0) {
      walk_.spend(graph_.walk_cost());
      if (!graph_.fire_towards(v, divisor, visited)) return false;
    }
    return true;
  }

  int far_target(const Divisor& divisor, Set far) const {
    if (const Set empty = far - divisor.occupied) far = empty;
    if (const Set further = far - graph_.around(divisor.occupied)) far = further;
    return far.first();
  }

  // A loss is hard to mend at a closed vertex that is far from the chips and has many edges.
  int best_target(const Divisor& divisor, Set far) {
    walk_.spend(graph_.walk_cost());
    const Set& occupied = divisor.occupied;
    if (const Set empty = far - occupied) far = empty;
    if (const Set closed = far & closed_) far = closed;
    Set near = occupied, layer = occupied;
    while ((layer = graph_.around(layer) - near) && far - layer) {
      far -= layer;
      near |= layer;
    }
    return far.best([&](int v) { return theft_score(graph_, v, occupied); });
  }

  const Graph& graph_;
  const Set& targets_;
  const std::vector<Set>& twins_;
  const Question& question_;
  TreeWalk& walk_;
  Set closed_;
  bool any_loss_will_do_ = false;
};

}  // namespace gonality::cuts
