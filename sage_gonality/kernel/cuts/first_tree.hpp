// All that only the checkpoints of search tree 1 need. They name a task by its place in that tree.
// With its rules, its order of seeds and exactly its automorphisms, today's search still has that
// tree. So it can be led to the place, and then says what the task is.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "cut_search.hpp"

namespace gonality::cuts {

// Any set of automorphisms prunes soundly, so this stops early where there are too many or they
// are hard to find. It walks up a chain of stabilisers, multiplying out one level at a time.
template <class Set>
class FirstTreeAutomorphisms {
 public:
  FirstTreeAutomorphisms(const BitGraph<Set>& graph, int root, Interrupts& interrupts)
      : graph_(graph), order_(graph.order), interrupts_(interrupts), image_(order_) {
    if (order_ <= MAX_ORDER) {
      colour_pairs();
      order_base(root);
    }
  }

  // One after another, without the identity.
  std::vector<std::uint16_t> find() {
    std::vector<Permutation> group(1, Permutation(order_));
    std::iota(group[0].begin(), group[0].end(), 0);
    for (int level = static_cast<int>(base_.size()) - 1; level >= 0; level--) {
      const std::vector<Permutation> moves = coset_representatives(level);
      const std::size_t size = group.size();
      if (size * (moves.size() + 1) * order_ > MAX_ENTRIES) break;
      for (const Permutation& move : moves)
        for (std::size_t i = 0; i < size; i++) {
          Permutation product = group[i];
          for (auto& v : product) v = move[v];
          group.push_back(std::move(product));
          interrupts_.spend(order_);
        }
    }
    std::vector<std::uint16_t> members;
    for (std::size_t i = 1; i < group.size(); i++)
      members.insert(members.end(), group[i].begin(), group[i].end());
    return members;
  }

 private:
  static constexpr int MAX_ORDER = 512;
  static constexpr std::size_t MAX_ENTRIES = 2'000'000;

  // A pair's colour is minus its multiplicity if it is an edge, and else its distance.
  void colour_pairs() {
    colour_.resize(order_ * order_);
    profile_.resize(order_);
    for (int v = 0; v < order_; v++) {
      Set seen = Set::of(v), layer = seen;
      for (int distance = 1; (layer = graph_.around(layer) - seen); distance++, seen |= layer)
        for (int w : layer) {
          const int colour = distance == 1 ? -graph_.multiplicity(v, w) : distance;
          colour_[v * order_ + w] = colour;
          profile_[v] += hash_of(colour + (std::uint64_t{1} << 32) * graph_.valence[w]);
        }
      interrupts_.spend(order_);
    }
  }

  // Breadth first from the root, so that each vertex is next to an earlier one.
  void order_base(int root) {
    base_ = {root};
    parent_ = {root};
    Set seen = Set::of(root);
    for (std::size_t i = 0; i < base_.size(); i++)
      for (int w : graph_.neighbours[base_[i]] - seen) {
        seen.insert(w);
        base_.push_back(w);
        parent_.push_back(base_[i]);
      }
  }

  // For each other place that this base point can go while the earlier ones stay, one way there.
  std::vector<Permutation> coset_representatives(int level) {
    std::vector<Permutation> moves;
    for (int i = 0; i < level; i++) image_[base_[i]] = static_cast<std::uint16_t>(base_[i]);
    for (int w : level == 0 ? graph_.all : graph_.neighbours[parent_[level]])
      if (w != base_[level] && completes(level, w)) moves.push_back(image_);
    return moves;
  }

  // Whether sending this base point to w extends to a map that keeps the colour of every pair.
  // Only a vertex and itself have colour 0, so that map is a bijection.
  bool completes(int level, int w) {
    const int v = base_[level];
    if (profile_[v] != profile_[w] || patience_ < 0) return false;
    patience_ -= level;
    interrupts_.spend(level);
    for (int i = level - 1; i >= 0; i--)
      if (colour_[v * order_ + base_[i]] != colour_[w * order_ + image_[base_[i]]]) return false;
    image_[v] = static_cast<std::uint16_t>(w);
    if (level + 1 == order_) return true;
    for (int x : graph_.neighbours[image_[parent_[level + 1]]])
      if (completes(level + 1, x)) return true;
    return false;
  }

  const BitGraph<Set>& graph_;
  const int order_;
  Interrupts& interrupts_;
  std::int64_t patience_ = 50'000'000;
  std::vector<int> colour_, base_, parent_;
  std::vector<std::uint64_t> profile_;  // Equal on the vertices of an orbit.
  Permutation image_;
};

// A path has the number of a child for each level. Its task is the nodes from there on, in
// depth-first order, that lie below the first `floor` steps. This leads a walk down the path, and
// then pauses it as soon as it can. The children before count as failed.
class PathGuide final : public TreeGuide {
 public:
  PathGuide(const std::vector<int>& path, int floor, Interrupts& interrupts)
      : walk(path.empty() ? -1 : UNLIMITED, interrupts, this), skips_(path), floor_(floor) {}

  bool enter(NodeKind, Count) override {
    if (tasks_within || (walk.allowance >= 0 && skips_[depth_]-- > 0)) return false;
    if (++depth_ == static_cast<int>(skips_.size())) walk.allowance = -1;
    return true;
  }

  void leave(Count) override {
    walk.allowance = -1;
    if (--depth_ < floor_ && !tasks_within) tasks_within = walk.rest().size();
  }

  TreeWalk walk;
  std::optional<std::size_t> tasks_within;  // Those that the walk leaves later are above the floor.

 private:
  std::vector<int> skips_;
  const int floor_;
  int depth_ = 0;
};

class FirstTree {
  using Set = VertexSet<ANY_SIZE>;

 public:
  FirstTree(int order, const Edges& edges, Interrupts& interrupts)
      : prepared_(order, edges, rules()) {
    prepared_.symmetries = {
        FirstTreeAutomorphisms(prepared_.graph, prepared_.root, interrupts).find(), order};
  }

  // An answer that is met on the way, or else the same task in today's terms.
  std::pair<std::optional<Chips>, std::vector<Task>> translate(const Question& question, int egg,
                                                               const std::vector<int>& path,
                                                               int floor,
                                                               Interrupts& interrupts) const {
    PathGuide guide(path, floor, interrupts);
    TreeWalk& walk = guide.walk;
    // Separators came before cuts.
    const bool has_eggs = egg > 0 && question.rank > 0 && !question.limits;
    const Task cuts{Task::cuts, egg, prepared_.root};
    auto witness = cut_search(prepared_, question,
                              {has_eggs ? Task::separators : Task::whole, egg, cuts.root}, walk);
    if (has_eggs && walk.paused())
      walk.rest().push_back(cuts);
    else if (has_eggs && !witness)
      witness = cut_search(prepared_, question, cuts, walk);
    walk.rest().resize(guide.tasks_within.value_or(walk.rest().size()));
    return {witness, walk.rest()};
  }

 private:
  static Rules rules() {
    Rules rules;
    rules.failures = rules.regained_symmetry = false;
    rules.last_chip = rules.closure = rules.arms = false;
    return rules;
  }

  SearchGraph<SetGraph<Set>> prepared_;
};

}  // namespace gonality::cuts
