// The position of a depth-first search in its tree, so that it can pause, resume and be shared out.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <vector>

#include "../watch.hpp"
#include "scrambled.hpp"

namespace gonality::search {

// A stretch of the tree: the nodes from `start` on, in depth-first order, that lie below the first
// `floor` steps of `start`. A step is the number of a child. The default is the whole tree.
struct Task {
  std::vector<int> start;
  int floor = 0;
};

// The search passes each child to branch(). A child before the task's start counts as failed.
// Every function of the search returns true to halt it: on success, or because the trail says so.
class Trail {
 public:
  Trail(const Task& task, std::int64_t allowance, Watch& watch)
      : task_(task), allowance_(allowance), watch_(watch), resuming_(!task.start.empty()) {
    levels_.resize(32);
  }

  // Makes this a survey: it skips most children, keeping some `samples` for each doubling of the
  // size of a level, and estimates the work of the whole tree.
  void survey(int samples) { samples_ = samples; }

  template <class Explore>
  bool branch(Explore&& explore) {
    const int child = levels_[depth_].children++;
    if (resuming_) {
      if (child < task_.start[depth_]) return false;
      resuming_ = depth_ + 1 < static_cast<int>(task_.start.size());
      work_ = 0;  // So each run gets somewhere, however long the way back.
    } else if (work_ > allowance_) {
      return pause();
    }
    descend();
    if (samples_ && !sampled()) return --depth_, false;
    if (explore()) return true;
    resuming_ = false;
    return --depth_ < task_.floor;
  }

  void spend(int steps) {
    work_ += steps, watch_.spend(steps);
    if (samples_) estimate_ += steps * levels_[depth_].weight;
  }

  // Refuses a recursion that would overflow the stack of a thread.
  void check_stack() const {
    const auto here = reinterpret_cast<std::intptr_t>(__builtin_frame_address(0));
    if (std::llabs(stack_base_ - here) > STACK_BYTES)
      throw std::length_error("the cut search would nest too deeply: this degree is beyond it");
  }

  std::int64_t work() const { return work_; }
  double estimate() const { return estimate_; }

  // After a pause, what is left of the task, in depth-first order.
  const std::vector<Task>& rest() const { return rest_; }

 private:
  static constexpr long long STACK_BYTES = 3 << 20;

  struct Level {
    int children = 0;
    std::int64_t work_before = 0;
    double weight = 1;      // In a survey, the number of nodes that the current one stands for,
    double population = 0;  // and the sum of that over the level so far.
    double wait = 0.5;      // The chances that must add up before the next node is kept.
  };

  void descend() {
    if (++depth_ == static_cast<int>(levels_.size())) levels_.resize(2 * depth_);
    if (depth_ % 16 == 0) check_stack();
    levels_[depth_].children = 0, levels_[depth_].work_before = work_;
  }

  // Russian roulette: a light node is dropped or made heavier, so that the mean stays the same.
  bool sampled() {
    Level& level = levels_[depth_];
    const double inherited = levels_[depth_ - 1].weight;
    level.weight = std::max(inherited, level.population / samples_);
    level.population += inherited;
    if ((level.wait -= inherited / level.weight) > 0) return false;
    if (level.weight == inherited) level.wait += 1;
    else level.wait += 0.5 + static_cast<double>(scrambled(draws_++) >> 11) * 0x1p-53;
    return true;
  }

  // Each level that has taken half of the allowance yields a task: its later children.
  bool pause() {
    std::vector<int> path;
    for (int depth = 0; depth <= depth_; depth++) path.push_back(levels_[depth].children - 1);
    int deepest = depth_;
    while (deepest > task_.floor && 2 * levels_[deepest].work_before > work_) deepest--;
    rest_.push_back({path, deepest + 1});
    for (int depth = deepest; depth >= task_.floor; depth--) {
      path.resize(depth + 1), path.back()++;
      rest_.push_back({path, depth});
    }
    return true;
  }

  const Task& task_;
  const std::int64_t allowance_;
  Watch& watch_;
  const std::intptr_t stack_base_ = reinterpret_cast<std::intptr_t>(__builtin_frame_address(0));
  bool resuming_;
  int depth_ = 0;
  std::int64_t work_ = 0;
  int samples_ = 0;
  std::uint64_t draws_ = 0;
  double estimate_ = 0;
  std::vector<Level> levels_;
  std::vector<Task> rest_;
};

}  // namespace gonality::search
