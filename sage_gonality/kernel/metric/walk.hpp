// Counts the work of a search, and lets it be cut into tasks.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../common/stack_guard.hpp"
#include "../common/work.hpp"

namespace gonality::metric {

// A node of the search tree, as the number of the branch that is taken at each depth.
using Path = std::vector<int>;

// A task starts at a node, and goes on to the end of the subtree around it whose top is at depth
// `top`. It takes every earlier branch as failed, which is for other tasks to confirm.
class Walk : public Work {
 public:
  Walk(Path start, std::size_t top, std::int64_t allowance, Interrupts& interrupts)
      : Work(interrupts), start_(std::move(start)), top_(top), allowance_(allowance) {}

  // The whole tree.
  Walk(std::int64_t allowance, Interrupts& interrupts) : Walk({}, 0, allowance, interrupts) {}

  // Explores the next branch of the current node. True if the search is to halt: because
  // `explore` says so, because the task is complete, or because the allowance is spent.
  template <class Explore>
  bool branch(Explore explore) {
    const std::size_t depth = here_.size() - 1;
    if (depth < start_.size()) {
      if (here_.back() < start_[depth]) return ++here_.back(), false;
      if (depth + 1 == start_.size()) start_.clear();
    } else if (spent() > allowance_) {
      return paused_at_ = here_, true;
    }
    if (stack_is_nearly_full())
      throw std::length_error("the metric search is too deep for the stack of this thread");
    here_.push_back(0);
    if (explore()) return true;
    here_.pop_back(), ++here_.back();
    start_.clear();
    return depth < top_;
  }

  // The first node that was left for lack of allowance, or an empty path.
  const Path& paused_at() const { return paused_at_; }

 private:
  Path start_;  // Empty once it is reached.
  const std::size_t top_;
  const std::int64_t allowance_;
  Path here_{0}, paused_at_;
};

}  // namespace gonality::metric
