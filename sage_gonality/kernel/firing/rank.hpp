// Whether a divisor D has rank at least r.
#pragma once

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "../common/twins.hpp"
#include "fire.hpp"
#include "pool.hpp"
#include "rank_determining.hpp"

namespace gonality::firing {

// Walks through the effective E of degree r on a rank-determining set, those with more chips on
// earlier vertices first. Few of them need any firing: an effective divisor equivalent to D
// answers every E below it, so those that turn up are kept in a pool.
class RankTest {
 public:
  RankTest(const Multigraph& graph, Work& work, bool use_twins = true)
      : work_(work),
        size_(size_of(graph)),
        targets_(rank_determining(graph)),
        fire_(graph, work),
        pool_(graph.order, work),
        taken_(graph.order),
        reached_(graph.order) {
    if (use_twins) twins_ = twin_classes(graph);
    for (std::vector<int>& twins : twins_)
      twins.erase(std::remove(twins.begin(), twins.end(), targets_[0]), twins.end());
  }

  // For an effective D of degree at most 2^60, and a rank of at least 1.
  Outcome test(const Chips& chips, Count rank, Count budget = UNLIMITED) {
    deadline_ = work_.after(budget);
    pool_.clear();
    pool_.add(chips, 0);
    std::fill(taken_.begin(), taken_.end(), 0);
    seen_.clear();
    path_.clear();
    if (rank == 1) return take_last(0, 0);
    // The likeliest obstructions are the most and the least spread, which the walk reaches late.
    for (std::size_t hands = 0; hands < std::min(SPREAD_TRIES, targets_.size()); ++hands)
      if (Outcome outcome = take_spread(hands, rank); outcome != Outcome::won) return outcome;
    std::fill(taken_.begin(), taken_.end(), 0);
    for (int v : targets_)
      if (Outcome outcome = take(0, v, rank); outcome != Outcome::won) return outcome;
    for (path_.push_back({0, rank, rank}); !path_.empty();)
      if (Outcome outcome = step(); outcome != Outcome::won) return outcome;
    return Outcome::won;
  }

  // After a test is lost: an effective E of degree r with D - E not winnable.
  const Chips& obstruction() const { return taken_; }

  // After a test is lost: a divisor equivalent to D - E on which the fire burns everything.
  const Chips& stuck() const { return chips_; }

 private:
  static constexpr std::size_t MAX_SEEN_COUNTS = 1 << 22, SPREAD_TRIES = 8;

  // Of the `left` chips that E still lacks, `count` go on targets_[index] and the rest after it.
  struct Choice {
    std::size_t index;
    Count count, left;
  };

  Outcome step() {
    const int level = path_.size() - 1;
    Choice& choice = path_.back();
    if (choice.count <= 0) {
      taken_[targets_[choice.index]] = 0;
      if (++choice.index < targets_.size())
        choice.count = choice.left;
      else
        path_.pop_back();
      return Outcome::won;
    }
    const int v = targets_[choice.index];
    const Count count = choice.count--, rest = choice.left - count;
    const std::size_t next = choice.index + 1;
    taken_[v] = 0;
    // Only the first count, which takes all that is left, can fail: the others take fewer.
    if (Outcome outcome = take(level, v, count); outcome != Outcome::won) return outcome;
    taken_[v] = count;
    // A divisor with `spare` chips on each later target answers every rest up to that.
    const Count spare = least_from(next, pool_[pool_.find(level, v, count)], choice.left);
    if (spare >= rest) {
      choice.count = choice.left - spare - 1;
      return Outcome::won;
    }
    pool_.narrow(level, v, count);
    if (rest == 1) return take_last(level + 1, next);
    if (!is_known(level + 1, next, rest)) path_.push_back({next, rest, rest});
    return Outcome::won;
  }

  Count least_from(std::size_t index, const Count* chips, Count least) {
    const std::size_t first = index;
    for (; index < targets_.size() && least > 0; ++index)
      least = std::min(least, chips[targets_[index]]);
    work_.spend(4 + index - first);
    return least;
  }

  // Deals E out evenly, one chip at a time, after skipping `hands` hands of that size.
  Outcome take_spread(Count hands, Count rank) {
    const Count count = targets_.size(), odd = rank % count;
    for (Count i = 0; i < count; ++i)
      taken_[targets_[(hands * odd + i) % count]] = rank / count + (i < odd);
    load_remainder(0);
    return fire_.settle(chips_, deadline_ - work_.spent());
  }

  // The last chip of E. Any vertex that chips pass through on their way to another is safe.
  Outcome take_last(int level, std::size_t index) {
    const Count stamp = ++stamp_;
    for (; index < targets_.size(); ++index) {
      const int v = targets_[index];
      if (reached_[v] == stamp) continue;
      const Outcome outcome = take(level, v, 1, [&](int fed) { reached_[fed] = stamp; });
      if (outcome != Outcome::won) return outcome;
    }
    return Outcome::won;
  }

  Outcome take(int level, int v, Count count) {
    return take(level, v, count, [](int) {});
  }

  // Whether D - E - count * v is winnable. If so, the pool holds a divisor that shows it.
  template <class Fed>
  Outcome take(int level, int v, Count count, Fed fed) {
    if (work_.spent() >= deadline_) return Outcome::undecided;
    if (pool_.find(level, v, count) != Pool::NONE) return Outcome::won;
    taken_[v] += count;
    load_remainder(level);
    const Outcome outcome = fire_.settle(chips_, deadline_ - work_.spent(), fed);
    if (outcome != Outcome::won) return outcome;
    for (std::size_t w = 0; w < chips_.size(); ++w) chips_[w] += taken_[w];
    pool_.add(chips_, level);
    taken_[v] -= count;
    return outcome;
  }

  void load_remainder(int level) {
    const Count* chips = pool_[pool_.any(level)];
    chips_.resize(taken_.size());
    for (std::size_t v = 0; v < chips_.size(); ++v) chips_[v] = chips[v] - taken_[v];
  }

  // Whether the class of D - E came up before. It then has rank at least `rest`, for the ways to
  // go on that were not tried there had come earlier in the walk. The key is the reduced form.
  bool is_known(int level, std::size_t index, Count rest) {
    if (!has_many_completions(targets_.size() - index, rest)) return false;
    load_remainder(level);
    const int q = targets_[0];
    const Count on_q = std::exchange(chips_[q], BOTTOMLESS);
    if (fire_.settle(chips_, deadline_ - work_.spent()) != Outcome::lost) return false;
    chips_[q] += on_q - BOTTOMLESS;
    sort_twins();
    if (seen_.size() * (chips_.size() + 12) > MAX_SEEN_COUNTS) seen_.clear();
    return !seen_.insert(chips_).second;
  }

  // Exchanging the chips of twins changes no rank, and keeps a divisor reduced at another vertex.
  void sort_twins() {
    for (const std::vector<int>& twins : twins_) {
      Chips piles;
      for (int v : twins) piles.push_back(chips_[v]);
      std::sort(piles.begin(), piles.end());
      for (std::size_t i = 0; i < twins.size(); ++i) chips_[twins[i]] = piles[i];
    }
  }

  // Whether trying them all would cost more than a reduction.
  bool has_many_completions(Count vertices, Count chips) const {
    double ways = 1;
    for (Count k = 1; k <= std::min(chips, vertices - 1) && ways < 8 * size_; ++k)
      ways *= double(vertices + chips - k) / k;
    return ways >= 8 * size_;
  }

  Work& work_;
  const Count size_;
  const std::vector<int> targets_;
  Fire fire_;
  Pool pool_;
  Chips taken_, chips_;  // E so far, and a divisor equivalent to D - E.
  std::vector<Choice> path_;
  std::vector<Count> reached_;
  std::set<Chips> seen_;
  std::vector<std::vector<int>> twins_;  // Without the vertex that the keys are reduced at.
  Count stamp_ = 0, deadline_ = UNLIMITED;
};

}  // namespace gonality::firing
