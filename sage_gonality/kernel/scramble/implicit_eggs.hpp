// Scrambles with too many eggs to list. In both kinds, a connected set that holds an egg is an egg.
//
// A search grows a connected set that is no egg, one vertex at a time. It calls
// room(depth, set, newest) for the vertices that could join it and still not make it an egg.
// `depth` rises by one with each call that is still in force.
#pragma once

#include <cstdint>
#include <vector>

#include "small_graph.hpp"

namespace gonality::scramble {

// The eggs are the connected sets of at least `size` vertices.
template <class Set>
struct LargeSets {
  bool is_egg(const Set& set, Work&) const { return set.size() >= size; }
  Set room(int, const Set& set, int, Work&) const { return set.size() + 1 < size ? all : Set(); }

  int size;
  Set all;
};

// The eggs are the connected sets that lie in no egg-free side.
template <class Set>
class EggFreeSides {
 public:
  explicit EggFreeSides(int order) : holding_(order), room_(order), stack_(order) {}

  // A side within an earlier one is not stored, so the largest should come first.
  void add(const Set& side, Work& work) {
    if (!is_egg(side, work)) return;
    for (int v : side) {
      holding_[v].push_back(sides_.size());
      room_[v] |= side;
    }
    sides_.push_back(side);
    largest_ = std::max(largest_, side.size());
  }

  bool is_egg(const Set& set, Work& work) const {
    if (set.size() > largest_) return true;
    const List& list = holding_[set.best([&](int v) { return -Count(holding_[v].size()); })];
    work.spend(10 + WORDS<Set> * list.size() / 2);
    return std::none_of(list.begin(), list.end(),
                        [&](auto i) { return is_within(set, sides_[i]); });
  }

  Set room(int depth, const Set& set, int newest, Work& work) {
    if (set.size() == 1) return room_[newest];
    const List& before =
        set.size() == 2 ? holding_[without(set, newest).first()] : stack_[depth - 1];
    List& now = stack_[depth];
    now.clear();
    work.spend(WORDS<Set> * before.size() / 2);
    Set room;
    for (auto i : before)
      if (sides_[i].contains(newest)) {
        now.push_back(i);
        room |= sides_[i];
      }
    return room;
  }

 private:
  using List = std::vector<std::uint32_t>;

  std::vector<Set> sides_;
  std::vector<List> holding_;  // For each vertex, the sides that hold it.
  std::vector<Set> room_;      // And their union.
  std::vector<List> stack_;    // For each depth, the sides that hold the growing set.
  int largest_ = 0;
};

}  // namespace gonality::scramble
