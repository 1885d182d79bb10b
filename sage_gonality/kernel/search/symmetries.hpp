// The automorphisms that fix a node of the search.
#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "automorphisms.hpp"
#include "trail.hpp"

namespace gonality::search {

class Symmetries {
 public:
  Symmetries() = default;
  explicit Symmetries(const std::vector<Permutation>& permutations) {
    for (const Permutation& permutation : permutations) members_.push_back(permutation.data());
  }

  explicit operator bool() const { return !members_.empty(); }
  int size() const { return static_cast<int>(members_.size()); }
  auto begin() const { return members_.begin(); }
  auto end() const { return members_.end(); }

  Symmetries fixing(int v, Trail& trail) const {
    return such_that([&](const auto* image) { return image[v] == v; }, trail);
  }

  // Those that fix some chips, which are zero off `support`.
  template <class Set, class Piles>
  Symmetries fixing(const Set& support, const Piles& chips, Trail& trail) const {
    const auto fixes = [&](const auto* image) {
      for (int v : support)
        if (chips[image[v]] != chips[v]) return false;
      return true;
    };
    return such_that(fixes, trail);
  }

 private:
  template <class Test>
  Symmetries such_that(Test test, Trail& trail) const {
    Symmetries kept;
    std::copy_if(begin(), end(), std::back_inserter(kept.members_), test);
    trail.spend(size());
    return kept;
  }

  std::vector<const std::uint16_t*> members_;
};

// The decisions of a search for a set of vertices, on the way to its current node. A vertex is left
// out once every set that holds it and the vertices taken before has failed.
template <class Set>
class Decisions {
 public:
  explicit Decisions(const Symmetries& symmetries) : symmetries_(symmetries) {}

  // Runs `explore` with v taken. If that fails, v is left out until the vertex before is dropped.
  template <class Explore>
  bool take(int v, Likeness likeness, Trail& trail, Explore&& explore) {
    if (!symmetries_) return trail.branch(likeness, explore);
    const std::size_t before = steps_.size();
    steps_.push_back({v, true});
    if (trail.branch(likeness, explore)) return true;
    steps_.resize(before), steps_.push_back({v, false});
    return false;
  }

  // Symmetry: the image of a failure is a failure. So a vertex is ruled out if it is the image of
  // one left out, under a symmetry that sends the vertices taken before that one into `taken`.
  Set ruled_out(const Set& taken, Trail& trail) const {
    Set vertices;
    if (steps_.empty()) return vertices;
    for (const auto* image : symmetries_)
      for (auto [v, was_taken] : steps_) {
        if (!was_taken) vertices.insert(image[v]);
        else if (!taken.contains(image[v])) break;
      }
    trail.spend(2 * symmetries_.size());
    return vertices;
  }

 private:
  const Symmetries& symmetries_;
  std::vector<std::pair<int, bool>> steps_;
};

}  // namespace gonality::search
