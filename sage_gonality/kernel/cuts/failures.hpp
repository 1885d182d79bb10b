// Chips that no answer holds, learnt at one node of the search and used at all below it.
#pragma once

#include <vector>

#include "../common/symmetries.hpp"
#include "tree_walk.hpp"

namespace gonality::cuts {

// Once a mend has failed, no answer holds its chips on top of those placed before it. A failure
// records only the vertices of that mend. So it applies whatever is placed elsewhere afterwards,
// and one part of the graph is not refuted again for each choice in another.
template <class Graph>
class Failures {
  using Set = typename Graph::Set;
  using Divisor = typename Graph::Divisor;

 public:
  Failures(const Graph& graph, TreeWalk& walk) : graph_(graph), walk_(walk) {}

  // The failures that still matter at one node, for as long as the search is at or below it.
  class Scope {
   public:
    explicit Scope(Failures& failures)
        : failures_(failures),
          inherited_(std::exchange(failures.first_, failures.live_.size())),
          learnt_(failures.learnt_.size()) {}

    ~Scope() {
      failures_.live_.resize(std::exchange(failures_.first_, inherited_));
      failures_.learnt_.erase(failures_.learnt_.begin() + learnt_, failures_.learnt_.end());
    }

    // False if the chips placed hold a failure. One that they miss at a single vertex caps it.
    bool inherit(const Divisor& placed, typename Graph::Piles& room, int spare) {
      const Graph& graph = failures_.graph_;
      std::vector<int>& live = failures_.live_;
      const std::size_t end = std::min(failures_.first_, inherited_ + worth_checking(spare));
      failures_.walk_.spend((end - inherited_) * graph.walk_cost() / 32);
      for (std::size_t i = inherited_; i < end; i++) {
        const auto missing = graph.shortfall(failures_.learnt_[live[i]], placed, room);
        if (missing.chips > spare || !missing.fits) continue;
        if (missing.chips == 0) return false;
        if (missing.vertices.size() > 1)
          live.push_back(live[i]);
        else
          room[missing.vertices.first()] = missing.chips - 1;
      }
      return true;
    }

   private:
    Failures& failures_;
    const std::size_t inherited_, learnt_;
  };

  // The chips that are placed on those vertices have failed, with so many to spare. So have their
  // images under symmetries that keep the chips of the node.
  void learn(const Set& vertices, const Divisor& placed, int spare,
             const Symmetries<Set>& symmetries) {
    if (spare == 0 || !has_space(spare)) return;
    const std::size_t first_image = learnt_.size();
    Divisor failure = graph_.no_chips();
    for (int v : vertices) failure.add(v, placed.chips[v]);
    add(failure);
    for (const auto* image : symmetries) {
      if (learnt_.size() - first_image > MOST_IMAGES || !has_space(spare)) break;
      Set moved;
      for (int v : vertices) moved.insert(image[v]);
      const auto is_known = [&](const Divisor& other) { return moved == other.occupied; };
      walk_.spend(4);
      if (std::any_of(learnt_.begin() + first_image, learnt_.end(), is_known)) continue;
      failure = graph_.no_chips();
      for (int v : vertices) failure.add(image[v], placed.chips[v]);
      add(failure);
    }
  }

  void add(const Divisor& failure) {
    live_.push_back(static_cast<int>(learnt_.size()));
    learnt_.push_back(failure);
  }

  std::vector<Counts> listed() const {
    std::vector<Counts> failures;
    for (std::size_t i = first_; i < live_.size(); i++)
      failures.push_back(counts_of(learnt_[live_[i]]));
    return failures;
  }

 private:
  // More failures prune more, but each is looked at in every node below, and takes memory.
  static constexpr std::size_t MOST_IMAGES = 50, MOST_LIVE = 2000, MOST_PILES = 1 << 23;

  // A small subtree does not repay a long list.
  static std::size_t worth_checking(int spare) {
    return std::min<std::size_t>(MOST_LIVE, 64 << std::min(spare, 10));
  }

  bool has_space(int spare) const {
    return live_.size() - first_ < worth_checking(spare) &&
           learnt_.size() * graph_.order < MOST_PILES;
  }

  const Graph& graph_;
  TreeWalk& walk_;
  std::vector<Divisor> learnt_;
  std::vector<int> live_;  // Places in learnt_: the list of each node follows that of its parent.
  std::size_t first_ = 0;  // Where the list of the current node starts.
};

}  // namespace gonality::cuts
