// A local search for a divisor of a given rank and of small degree.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "guesses.hpp"
#include "mend.hpp"
#include "rank.hpp"

namespace gonality::firing {

inline Chips multiple(Chips chips, Count times) {
  for (Count& count : chips) count *= times;
  return chips;
}

// Walks among the divisors of the rank: it drops a few chips, and mends the losses with no more.
// Chance only proposes. Nothing becomes the best without passing the exact RankTest.
class WitnessSearch {
 public:
  WitnessSearch(const Multigraph& graph, unsigned seed, Work& work)
      : graph_(graph),
        work_(work),
        fire_(graph, work),
        exact_(graph, work),
        random_(seed),
        mender_(graph, random_, work) {}

  // Starts from `rank` times a divisor of positive rank. Ends with the budget, or at `target`.
  Chips search(const Chips& pencil, Count rank, Count target, Count budget) {
    best_ = multiple(pencil, rank);
    rank_ = rank;
    target_ = std::max(target, rank);
    deadline_ = work_.after(budget);
    recent_.clear();
    for (Count times = rank - 1; times > 0 && !is_over(); --times)
      complete(trial_ = multiple(pencil, times), degree_of(best_) - 1);
    // On a long graph, the chips of a pencil travel in several fronts. More of one may be enough.
    if (rank > 1)
      for (const Chips& front : fronts(graph_, from_cut(40, 1)))
        for (Count times = rank + 1; times <= 2 * rank && !is_over(); ++times)
          if (times * degree_of(front) < degree_of(best_))
            complete(trial_ = multiple(front, times), times * degree_of(front));
    // The first round does not walk: on a large graph, a good cut is worth more than a long walk.
    for (Count round = 0; !is_over(); ++round) {
      for (int percent : {40, 30, 20})
        if (!is_over()) explore(from_cut(percent, rank), round);
      if (!is_over()) explore(from_independent_set(), round);
      walk(best_, 1 + round);
    }
    return best_;
  }

 private:
  static constexpr int GUESSES = 10;
  static constexpr std::size_t MAX_RECENT = 6;

  bool is_over() const { return work_.spent() >= deadline_ || degree_of(best_) <= target_; }

  template <class Guess>
  Chips least_of(Guess guess) {
    Chips least = guess(0);
    for (int style = 1; style < GUESSES && !is_over(); ++style) {
      if (degree_of(least) * rank_ <= target_) break;
      if (Chips next = guess(style); degree_of(next) < degree_of(least)) least = std::move(next);
    }
    return least;
  }

  Chips from_independent_set() {
    return least_of([&](int) { return off_independent_set(graph_, random_, work_); });
  }

  Chips from_cut(int percent, Count most_copies) {
    const int side = std::max(1, graph_.order * percent / 100);
    const Chips chips =
        least_of([&](int style) { return along_small_cut(graph_, side, style, random_, work_); });
    const Count most = std::clamp<Count>(degree_of(best_) / degree_of(chips), 1, most_copies);
    return multiple(chips, 1 + random_.below(most));
  }

  void explore(Chips start, Count patience) {
    const Count most = degree_of(best_) + (patience ? degree_of(best_) / 4 + 1 : -1);
    if (degree_of(start) <= most && complete(start, most)) walk(std::move(start), patience);
  }

  // Gives up after `patience` steps for each chip without a smaller degree.
  void walk(Chips chips, Count patience) {
    Count least = degree_of(chips);
    for (Count idle = 0; idle < 2 * patience * least && !is_over(); ++idle) {
      move_within_class(chips);
      const Count degree = degree_of(trial_ = chips);
      Count left = degree;
      do drop_chip(trial_, left--);
      while (left > 0 && random_.below(100) < 30);
      const bool may_climb = degree == least && random_.below(100) < 10;
      if (!complete(trial_, degree + may_climb)) continue;
      chips = trial_;
      if (degree_of(chips) < least) {
        least = degree_of(chips);
        idle = 0;
      }
    }
  }

  void move_within_class(Chips& chips) {
    const int q = random_.below(graph_.order);
    const Count debt = chips[q] + 1;
    chips[q] -= debt;
    settle(chips);
    chips[q] += debt;
  }

  void drop_chip(Chips& chips, Count degree) {
    int v = 0;
    for (Count skip = random_.below(degree); (skip -= chips[v]) >= 0;) ++v;
    --chips[v];
  }

  // Adds chips until the rank is reached, and says whether a degree of `most` was enough.
  bool complete(Chips& chips, Count most) {
    Outcome outcome;
    while ((outcome = find_loss(chips)) == Outcome::lost && degree_of(chips) < most)
      mender_.mend(chips, stuck_, most - degree_of(chips));
    if (outcome == Outcome::won && degree_of(chips) < degree_of(best_)) best_ = chips;
    return outcome == Outcome::won;
  }

  // Sets stuck_ if the outcome is a loss. Recent obstructions are tried first, as they often recur.
  Outcome find_loss(const Chips& chips) {
    for (auto taken = recent_.begin(); taken != recent_.end(); ++taken) {
      stuck_ = chips;
      for (int v = 0; v < graph_.order; ++v) stuck_[v] -= (*taken)[v];
      if (const Outcome outcome = settle(stuck_); outcome != Outcome::won) {
        std::rotate(recent_.begin(), taken, taken + 1);
        return outcome;
      }
    }
    const Outcome outcome = exact_.test(chips, rank_, deadline_ - work_.spent());
    if (outcome != Outcome::lost) return outcome;
    stuck_ = exact_.stuck();
    if (rank_ > 1) recent_.insert(recent_.begin(), exact_.obstruction());
    if (recent_.size() > MAX_RECENT) recent_.pop_back();
    return outcome;
  }

  Outcome settle(Chips& chips) { return fire_.settle(chips, deadline_ - work_.spent()); }

  const Multigraph& graph_;
  Work& work_;
  Fire fire_;
  RankTest exact_;
  Random random_;
  Mender mender_;
  Chips best_, trial_, stuck_;
  std::vector<Chips> recent_;
  Count rank_ = 1, target_ = 0, deadline_ = 0;
};

// An effective divisor of at least that rank. Any budget allows for one try at a small cut.
inline Chips upper_witness(const Multigraph& graph, Count rank, Count budget, Count target,
                           unsigned seed, Work& work) {
  Random random(seed);
  WitnessSearch search(graph, seed, work);
  const Count first = std::max(100 * size_of(graph), rank == 1 ? budget : budget / 5);
  const Chips pencil =
      search.search(off_independent_set(graph, random, work), 1, target / rank, first);
  return rank == 1 ? pencil : search.search(pencil, rank, target, budget - work.spent());
}

}  // namespace gonality::firing
