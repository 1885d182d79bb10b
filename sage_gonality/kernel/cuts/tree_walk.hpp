// The position of a depth-first search in its tree, so that it can pause and be shared out.
#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "../common/stack_guard.hpp"
#include "../common/tree_sample.hpp"
#include "task.hpp"

namespace gonality::cuts {

// The search passes each child to branch(). Every function of the search returns true to halt it:
// on success, or because the walk says so.
class TreeWalk : public Work {
 public:
  // Past its allowance, the walk pauses between two children. Past its budget, it throws wherever
  // it is, even in the midst of the opponent's verdict. With a guide, most children are skipped.
  TreeWalk(Count allowance, Interrupts& interrupts, TreeGuide* guide = nullptr,
           Count budget = UNLIMITED)
      : Work(interrupts, budget), allowance(allowance), guide_(guide) {}

  template <class Explore>
  bool branch(NodeKind kind, Explore&& explore) {
    if (guide_ && !guide_->enter(kind, spent())) return false;
    if (++depth_ % 16 == 0) check_stack();
    const Count outer = std::exchange(spent_before_node_, spent());
    const bool halted = explore();
    spent_before_node_ = outer;
    depth_--;
    if (guide_) guide_->leave(spent());
    return halted;
  }

  // Asked between two children. Small subtrees are finished first: each would become a task.
  bool pauses() {
    if (spent() <= allowance) return false;
    return paused_ = 8 * (spent() - spent_before_node_) > allowance || spent() / 2 > allowance;
  }

  // While a pause unwinds the search: a new task, for what is left of the current node.
  Task* leave_task() {
    if (!paused_) return nullptr;
    return &rest_.emplace_back(Task{Task::undescribed});
  }

  // Lets the caller of a search for sets say what it was for, in the tasks that it has left.
  template <class Describe>
  void describe_tasks(Describe describe) {
    for (Task& task : rest_)
      if (task.stage == Task::undescribed) describe(task);
  }

  void check_stack() const {
    if (stack_is_nearly_full())
      throw std::length_error("the cut search would nest too deeply: this degree is beyond it");
  }

  bool paused() const { return paused_; }

  // After a pause, what is left, in depth-first order.
  std::vector<Task>& rest() { return rest_; }

  Count allowance;

 private:
  TreeGuide* const guide_;
  bool paused_ = false;
  int depth_ = 0;
  Count spent_before_node_ = 0;
  std::vector<Task> rest_;
};

}  // namespace gonality::cuts
