// Chooses chips to add to a divisor that has lost the dollar game.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "../common/random.hpp"
#include "fire.hpp"

namespace gonality::firing {

// Burns the graph in a random order. At any moment the unburnt vertices could stop the fire with
// the chips that they lack; one of the cheap moments is drawn. Or else a chip goes by the debts.
class Mender {
 public:
  Mender(const Multigraph& graph, Random& random, Work& work)
      : graph_(graph), random_(random), work_(work) {}

  // Adds from 1 to `spare` chips to `chips`. On `stuck` the fire must burn everything.
  void mend(Chips& chips, const Chips& stuck, Count spare) {
    const std::size_t stop = draw_moment(stuck, spare);
    if (stop == 0) {
      auto has_chips = [&](int v) { return stuck[v] > 0; };
      const auto empty = std::find_if(order_.begin(), order_.end(), has_chips) - order_.begin();
      ++chips[order_[random_.below(empty)]];
      return;
    }
    reset(stuck);
    for (std::size_t step = 0; step < stop; ++step) burn(order_[step], [](int, Count) {});
    for (int v = 0; v < graph_.order; ++v)
      if (!burnt_[v] && lack_[v] > 0) chips[v] += lack_[v];
  }

 private:
  // The odds of a chip by the debts, and then of stopping the fire for 1, 2, 3 and 4 chips.
  static constexpr std::array<int, 5> ODDS{14, 27, 9, 3, 1};

  // How many vertices of order_ burn before the fire is stopped, or 0 if it is not.
  std::size_t draw_moment(const Chips& stuck, Count spare) {
    reset(stuck);
    order_.clear();
    Count cost = 0;
    // Vertices that one chip would save burn last, which makes for cheap moments.
    enum { in_debt, doomed, savable };
    for (int v = 0; v < graph_.order; ++v)
      if (lack_[v] > 0) {
        cost += lack_[v];
        catching_[in_debt].push_back(v);
      }
    std::size_t stop = 0;
    for (int odds = ODDS[0], kind = in_debt; kind <= savable;) {
      std::vector<int>& catching = catching_[kind];
      if (catching.empty()) {
        ++kind;
        continue;
      }
      std::swap(catching[random_.below(catching.size())], catching.back());
      const int v = catching.back();
      catching.pop_back();
      if (burnt_[v]) continue;
      if (kind != in_debt && cost <= std::min<Count>(spare, ODDS.size() - 1)) {
        odds += ODDS[cost];
        if (random_.below(odds) < ODDS[cost]) stop = order_.size();
      }
      order_.push_back(v);
      cost -= lack_[v];
      kind = in_debt;
      burn(v, [&](int w, Count more) {
        cost += more;
        catching_[lack_[w] > 1 ? doomed : savable].push_back(w);
      });
    }
    return stop;
  }

  void reset(const Chips& stuck) {
    burnt_.assign(graph_.order, false);
    lack_.resize(graph_.order);
    for (int v = 0; v < graph_.order; ++v) lack_[v] = -stuck[v];
    work_.spend(graph_.order);
  }

  // Calls `lacks(w, more)` for each neighbour that now lacks more chips than it did.
  template <class Lacks>
  void burn(int v, Lacks lacks) {
    burnt_[v] = true;
    for (auto [w, multiplicity] : graph_.arcs[v])
      if (!burnt_[w] && (lack_[w] += multiplicity) > 0) lacks(w, std::min(lack_[w], multiplicity));
    work_.spend(4 + graph_.arcs[v].size());
  }

  const Multigraph& graph_;
  Random& random_;
  Work& work_;
  Chips lack_;  // Edges to the fire, less chips.
  std::vector<char> burnt_;
  std::vector<int> order_;
  std::array<std::vector<int>, 3> catching_;
};

}  // namespace gonality::firing
