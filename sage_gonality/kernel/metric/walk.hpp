// Counts the work of a search, and lets it be cut into tasks or sampled.
#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "../common/stack_guard.hpp"
#include "../common/tree_sample.hpp"
#include "../common/work.hpp"

namespace gonality::metric {

// A node of the search tree, as the number of the branch that is taken at each depth.
using Path = std::vector<int>;

// A task starts at a node, and goes on to the end of the subtree around it whose top is at depth
// `top`. It takes every earlier branch as failed, which is for other tasks to confirm.
class Walk : public Work {
 public:
  Walk(Path start, std::size_t top, Count allowance, Interrupts& interrupts)
      : Work(interrupts), start_(std::move(start)), top_(top), allowance_(allowance) {}

  // The whole tree.
  Walk(Count allowance, Interrupts& interrupts) : Walk({}, 0, allowance, interrupts) {}

  // Makes the walk skip most branches. It then refutes nothing, but estimates the whole work.
  void follow(TreeSample& sample) { sample_ = &sample; }

  // Explores the next branch of the current node, below which about `slack` chips are still free.
  // True if the search is to halt: because `explore` says so, because the task is complete, or
  // because the allowance is spent.
  template <class Explore>
  bool branch(int slack, Explore explore) {
    const std::size_t depth = here_.size() - 1;
    if (depth < start_.size()) {
      if (here_.back() < start_[depth]) return skip();
      if (depth + 1 == start_.size()) start_.clear();
    } else if (spent() > allowance_) {
      paused_at_ = here_;
      return true;
    }
    if (stack_is_nearly_full())
      throw std::length_error("the metric search is too deep for the stack of this thread");
    if (sample_ && !sample_->enter({slack}, spent())) return skip();
    here_.push_back(0);
    if (explore()) return true;
    if (sample_) sample_->leave(spent());
    here_.pop_back();
    ++here_.back();
    start_.clear();
    return depth < top_;
  }

  // The first node that was left for lack of allowance, or an empty path.
  const Path& paused_at() const { return paused_at_; }

  // The branches that were left to other tasks, or out of a sample.
  Count skipped() const { return skipped_; }

 private:
  bool skip() {
    ++here_.back();
    skipped_++;
    return false;
  }

  Path start_;  // Empty once it is reached.
  const std::size_t top_;
  const Count allowance_;
  Path here_{0}, paused_at_;
  Count skipped_ = 0;
  TreeSample* sample_ = nullptr;
};

}  // namespace gonality::metric
