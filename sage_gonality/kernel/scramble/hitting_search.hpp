// Hitting sets for a list of eggs, by branch and bound.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "small_graph.hpp"

namespace gonality::scramble {

template <class Set>
class HittingSearch {
 public:
  // more(chosen, barred) is asked whenever `chosen` meets all the eggs so far. It returns another
  // egg that avoids `chosen`, which then counts too, or else an empty set.
  using More = std::function<Set(const Set&, const Set&)>;

  explicit HittingSearch(Work& work, More more = {}) : work_(work), more_(std::move(more)) {}

  // At most `most` vertices, none of them barred, that meet every egg; if there are any.
  std::optional<Set> find(std::vector<Set> eggs, int most, const Set& barred = {}) {
    missed_.resize(most + 1);
    missed_[0] = std::move(eggs);
    return extend(0, Set(), barred, most);
  }

 private:
  // One vertex of an egg with the fewest open ones is chosen, or else barred.
  std::optional<Set> extend(int depth, const Set& chosen, Set barred, int left) {
    require_stack();
    std::vector<Set>& missed = missed_[depth];
    if (missed.empty()) {
      const Set egg = more_ ? more_(chosen, barred) : Set();
      if (!egg) return chosen;
      for (int above = 0; above <= depth; ++above) missed_[above].push_back(egg);
    }
    while (left > 0) {
      work_.spend(WORDS<Set> * (10 + 3 * missed.size()));
      for (Set& egg : missed) egg -= barred;
      sort_smallest_first(missed);
      if (!missed[0] || count_disjoint(missed) > left) break;
      const int v = busiest(missed);
      missed_[depth + 1].clear();
      for (const Set& egg : missed)
        if (!egg.contains(v)) missed_[depth + 1].push_back(egg);
      if (auto found = extend(depth + 1, with(chosen, v), barred, left - 1)) return found;
      barred.insert(v);
    }
    return {};
  }

  // A counting sort.
  void sort_smallest_first(std::vector<Set>& eggs) {
    constexpr int SIZES = 32;
    const auto size = [&](const Set& egg) { return std::min(egg.size(), SIZES - 1); };
    std::array<std::size_t, SIZES + 1> start{};
    for (const Set& egg : eggs) ++start[size(egg) + 1];
    for (int i = 0; i < SIZES; ++i) start[i + 1] += start[i];
    sorted_.resize(eggs.size());
    for (const Set& egg : eggs) sorted_[start[size(egg)]++] = egg;
    eggs.swap(sorted_);
  }

  // Disjoint eggs need a vertex each.
  static int count_disjoint(const std::vector<Set>& eggs) {
    Set used;
    int count = 0;
    for (const Set& egg : eggs)
      if (!(egg & used)) {
        used |= egg;
        ++count;
      }
    return count;
  }

  // The vertex of the first egg that is in the most small eggs.
  static int busiest(const std::vector<Set>& eggs) {
    const auto end = eggs.begin() + std::min<std::size_t>(eggs.size(), 64);
    return eggs[0].best([&](int v) {
      return std::count_if(eggs.begin(), end, [&](const Set& egg) { return egg.contains(v); });
    });
  }

  Work& work_;
  More more_;
  std::vector<std::vector<Set>> missed_;  // For each depth, the eggs that `chosen` misses.
  std::vector<Set> sorted_;
};

}  // namespace gonality::scramble
