// The modified Dhar algorithm, with a fire that is kept alight from one firing to the next.
#pragma once

#include <algorithm>
#include <vector>

#include "../common/multigraph.hpp"
#include "../common/work.hpp"

namespace gonality::firing {

// A debt that cannot be paid. With it on q, the modified algorithm is Dhar's own, and reduces at q.
constexpr Count BOTTOMLESS = -(Count(1) << 62);

// What one pass over the graph costs.
inline Count size_of(const Multigraph& graph) {
  Count size = graph.order;
  for (const auto& arcs : graph.arcs) size += arcs.size();
  return size;
}

enum class Outcome { won, lost, undecided };

// A vertex burns when it has fewer chips than edges to burnt vertices, so the debts start the
// fire. What is left unburnt can fire without going into debt. Firing it puts out only the
// vertices that it feeds and those that burnt because of them, so on a long graph a firing
// costs what changes, and not the size of the graph.
class Fire {
 public:
  Fire(const Multigraph& graph, Work& work)
      : graph_(graph), work_(work), size_(size_of(graph)), state_(graph.order) {}

  // Fires until no debt is left (won), all burns (lost) or `budget` is spent. When all burns,
  // no equivalent divisor is effective. `fed(v)` is told of each vertex that receives chips.
  template <class Fed>
  Outcome settle(Chips& chips, Count budget, Fed fed) {
    const Count deadline = work_.after(budget);
    // Most calls end within the first turn. Where rich and poor vertices alternate, the poor ones
    // would let the rich fire only a few times at once: long strides leave them out.
    for (const Count turn = 64 * size_;;) {
      Outcome outcome = run(chips, 1, std::min(deadline, work_.after(turn)), fed);
      if (outcome != Outcome::undecided || work_.spent() >= deadline) return outcome;
      for (Count stride = *std::max_element(chips.begin(), chips.end()); stride > 1; stride /= 4)
        run(chips, stride, std::min(deadline, work_.after(turn / 8)), fed);
    }
  }

  Outcome settle(Chips& chips, Count budget = UNLIMITED) {
    return settle(chips, budget, [](int) {});
  }

 private:
  struct State {
    Count heat = 0;  // Edges to burnt vertices; for a burnt vertex, to those that burnt before it.
    Count burnt_at = 0;  // Zero while unburnt.
    bool on_front = false;
  };

  // Fires only sets that can fire `stride` times at once.
  template <class Fed>
  Outcome run(Chips& chips, Count stride, Count deadline, Fed& fed) {
    chips_ = chips.data();
    stride_ = stride;
    clock_ = 0;
    std::fill(state_.begin(), state_.end(), State{});
    front_.clear();
    pending_.clear();
    doubtful_.clear();
    for (int v = 0; v < graph_.order; ++v)
      if (chips[v] < 0) pending_.push_back(v);
    work_.spend(10 + graph_.order / 2);
    for (debts_ = pending_.size(); debts_ > 0;) {
      spread();
      const Count times = trim_front();
      if (front_.empty()) return Outcome::lost;
      if (work_.spent() >= deadline) return Outcome::undecided;
      // Going only half way shares the chips out, where going all the way tosses them to and fro.
      fire_unburnt(stride > 1 ? times / 2 : times, fed);
      if (debts_ > 0) retreat();
    }
    return Outcome::won;
  }

  bool catches(int v) const {
    const Count chips = chips_[v];
    return state_[v].heat > (stride_ == 1 || chips < 0 ? chips : chips / stride_);
  }

  void threaten(int v) {
    if (catches(v))
      pending_.push_back(v);
    else if (!state_[v].on_front) {
      state_[v].on_front = true;
      front_.push_back(v);
    }
  }

  void spread() {
    for (std::size_t next = 0; next < pending_.size(); ++next) {
      const int v = pending_[next];
      if (state_[v].burnt_at || !catches(v)) continue;
      state_[v].burnt_at = ++clock_;
      for (auto [w, multiplicity] : graph_.arcs[v])
        if (!state_[w].burnt_at) {
          state_[w].heat += multiplicity;
          threaten(w);
        }
      work_.spend(1 + graph_.arcs[v].size());
    }
    pending_.clear();
  }

  // Keeps the unburnt vertices next to the fire, and returns how often they can fire.
  Count trim_front() {
    Count times = UNLIMITED;
    std::size_t kept = 0;
    for (int v : front_) {
      State& state = state_[v];
      state.on_front = !state.burnt_at && state.heat > 0;
      if (!state.on_front) continue;
      front_[kept++] = v;
      if (times > 1) times = std::min(times, chips_[v] / state.heat);
    }
    front_.resize(kept);
    return times;
  }

  template <class Fed>
  void fire_unburnt(Count times, Fed& fed) {
    for (int v : front_) {
      chips_[v] -= times * state_[v].heat;
      pending_.push_back(v);
      for (auto [w, multiplicity] : graph_.arcs[v]) {
        if (!state_[w].burnt_at) continue;
        const bool was_in_debt = chips_[w] < 0;
        chips_[w] += times * multiplicity;
        debts_ -= was_in_debt && chips_[w] >= 0;
        doubtful_.push_back(w);
        fed(w);
      }
      work_.spend(4 + graph_.arcs[v].size());
    }
  }

  // Puts out each vertex that those burnt before it no longer set alight.
  void retreat() {
    const std::size_t first_put_out = pending_.size();
    while (!doubtful_.empty()) {
      const int v = doubtful_.back();
      doubtful_.pop_back();
      const Count burnt_at = state_[v].burnt_at;
      if (!burnt_at || catches(v)) continue;
      state_[v].burnt_at = 0;
      for (auto [w, multiplicity] : graph_.arcs[v]) {
        if (!state_[w].burnt_at) {
          state_[w].heat -= multiplicity;
        } else if (state_[w].burnt_at > burnt_at) {
          state_[w].heat -= multiplicity;
          state_[v].heat += multiplicity;
          doubtful_.push_back(w);
        }
      }
      pending_.push_back(v);
      work_.spend(1 + graph_.arcs[v].size());
    }
    for (std::size_t i = first_put_out; i < pending_.size(); ++i) {
      const int v = pending_[i];
      if (!state_[v].on_front) {
        state_[v].on_front = true;
        front_.push_back(v);
      }
    }
  }

  const Multigraph& graph_;
  Work& work_;
  const Count size_;
  std::vector<State> state_;
  std::vector<int> front_, pending_, doubtful_;
  Count* chips_ = nullptr;
  Count stride_ = 1, clock_ = 0, debts_ = 0;
};

}  // namespace gonality::firing
