// The decisions of a search for a set of vertices, on the way to its current node.
#pragma once

#include "../common/symmetries.hpp"
#include "tree_walk.hpp"

namespace gonality::cuts {

// A vertex is left out once every set that holds it and the vertices taken before has failed.
template <class Set>
class Decisions {
 public:
  // The symmetries keep the problem. Nested searches share the stack.
  Decisions(const Symmetries<Set>& symmetries, const std::vector<Decision>& made,
            std::vector<Decision>& stack, TreeWalk& walk)
      : of_problem_(symmetries), stack_(stack), bottom_(stack.size()), walk_(walk) {
    for (Decision decision : made) {
      (decision.taken ? taken_at_start : left_out_at_start).insert(decision.vertex);
      stack_.push_back(decision);
    }
    if (taken_at_start && !symmetries.are_listed()) {
      of_start_ = symmetries.keeping(taken_at_start, walk);
      current_ = &of_start_;
    }
  }

  ~Decisions() { stack_.resize(bottom_); }

  // Runs `explore` with v added to `taken`. If that fails, `left_out` gets v and its like, which
  // stay out until the vertex before is dropped. If the walk pauses, what is left becomes a task.
  template <class Explore>
  bool take(int v, const Set& taken, Set& left_out, NodeKind kind, Explore&& explore) {
    const std::size_t before = stack_.size();
    push(v, true);
    const bool halted =
        current_->are_listed()
            ? walk_.branch(kind, explore)
            : walk_.branch(kind, [&] { return in_subgroup(taken | Set::of(v), explore); });
    stack_.resize(before);
    // These symmetries keep the vertices taken, and the image of a failure is a failure.
    left_out = current_->unlisted_images(v) - taken;
    for (int w : left_out) push(w, false);
    if (!halted && !walk_.pauses()) return false;
    if (Task* rest = walk_.leave_task())
      rest->decisions.assign(stack_.begin() + bottom_, stack_.end());
    return true;
  }

  // The image of a failure is a failure. So a vertex is ruled out if it is the image of one left
  // out, under a symmetry that sends the vertices taken before that one into `taken`.
  Set ruled_out(const Set& taken) const {
    return current_->size() > 0 && stack_.size() > bottom_ ? images_left_out(taken) : Set{};
  }

  Set taken_at_start, left_out_at_start;

 private:
  Set images_left_out(const Set& taken) const {
    Set vertices;
    for (const auto* image : *current_)
      for (auto step = stack_.begin() + bottom_; step != stack_.end(); ++step) {
        if (!step->taken)
          vertices.insert(image[step->vertex]);
        else if (!taken.contains(image[step->vertex]))
          break;
      }
    walk_.spend(2 * current_->size());
    return vertices;
  }

  void push(int v, bool taken) {
    Decision& decision =
        stack_.emplace_back();  // Filled in place: a copy would stall on its parts.
    decision.vertex = v;
    decision.taken = taken;
  }

  template <class Explore>
  [[gnu::noinline]] bool in_subgroup(const Set& taken, Explore& explore) {
    const Symmetries<Set> subgroup = of_problem_.keeping(taken, walk_);
    const Symmetries<Set>* outer = std::exchange(current_, &subgroup);
    const bool halted = explore();
    current_ = outer;
    return halted;
  }

  const Symmetries<Set>& of_problem_;
  Symmetries<Set> of_start_;
  const Symmetries<Set>* current_ = &of_problem_;
  std::vector<Decision>& stack_;
  const std::size_t bottom_;
  TreeWalk& walk_;
};

}  // namespace gonality::cuts
