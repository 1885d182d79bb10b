// Symmetries of a metric graph: permutations of the vertices that keep the lengths of each bundle.
#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "../common/automorphisms.hpp"
#include "model.hpp"
#include "walk.hpp"

namespace gonality::metric {

// Picks some sets from each orbit of sets. That is sound with any list of symmetries, since the
// least set of an orbit has no image that is less.
template <class Set>
class Symmetries {
 public:
  // None but the identity.
  Symmetries(const Model<Set>& model, Walk& walk) : model_(model), walk_(walk) {}

  // Lists those that fix the given vertices, or a subgroup if they are too many.
  template <class Number>
  void find(const std::vector<Number>& lengths, const Set& fixed) {
    std::map<std::pair<int, int>, std::vector<int>> bundles;
    for (int e = 0; e < model_.size; e++)
      bundles[pair(model_.ends[e][0], model_.ends[e][1])].push_back(e);
    // For the finder, the multiplicity of a bundle is a name for its lengths.
    std::map<std::vector<Number>, Count> names;
    Edges edges;
    for (const auto& [ends, bundle] : bundles) {
      std::vector<Number> sorted;
      for (int e : bundle) sorted.push_back(lengths[e]);
      std::sort(sorted.begin(), sorted.end());
      const auto name = names.try_emplace(sorted, names.size() + 1).first->second;
      edges.emplace_back(ends.first, ends.second, name);
    }
    Colours colours(model_.order);
    for (int v : fixed) colours[v] = v + 1;
    const Multigraph graph(model_.order, edges);
    AutomorphismFinder finder(graph, walk_.interrupts());
    Group group = finder.group(colours);
    keep_small_subgroup(group);
    images_ = group.multiplied_out();
    walk_.spend(finder.work() + images_.size());
  }

  // Whether no image of the cut is less. It is named by its side without the root.
  bool is_least_cut(const Set& side, int root) {
    return is_least([&](const auto* image) {
      const Set moved = apply(image, side);
      return is_less(moved.contains(root) ? model_.vertices - moved : moved, side);
    });
  }

  // The same for vertices together with whole bundles of edges.
  bool is_least_separator(const Set& vertices, const Set& edges) {
    return is_least([&](const auto* image) {
      if (const Set moved = apply(image, vertices); !(moved == vertices))
        return is_less(moved, vertices);
      Set moved;
      for (int e : edges) {
        const auto [u, v] = model_.ends[e];
        moved |= model_.at[image[u]].edges & model_.at[image[v]].edges;
      }
      return is_less(moved, edges);
    });
  }

 private:
  // A longer list leaves fewer seeds, but every task has to make it, and every seed to go through
  // it.
  static constexpr std::size_t MOST_ENTRIES = 100'000;

  static std::pair<int, int> pair(int u, int v) { return {std::min(u, v), std::max(u, v)}; }

  void keep_small_subgroup(Group& group) const {
    std::size_t entries = model_.order, kept = 0;
    for (; kept < group.levels.size(); kept++) {
      const auto [base_point, generators] = group.levels[kept];
      Set orbit = Set::of(base_point);
      for (Set before; !(before == orbit);) {
        before = orbit;
        for (std::size_t i = 0; i < generators; i++)
          orbit |= apply(group.generators[i].data(), before);
      }
      entries *= orbit.size();
      if (entries > MOST_ENTRIES) break;
    }
    group.levels.resize(kept);
  }

  static Set apply(const std::uint16_t* image, const Set& vertices) {
    Set moved;
    for (int v : vertices) moved.insert(image[v]);
    return moved;
  }

  static bool is_less(const Set& one, const Set& other) {
    const Set different = (one - other) | (other - one);
    return different && one.contains(different.first());
  }

  template <class LowersIt>
  bool is_least(const LowersIt& lowers_it) {
    for (std::size_t start = 0; start < images_.size(); start += model_.order) {
      walk_.spend(1 + model_.pass_cost() / 4);
      if (lowers_it(&images_[start])) return false;
    }
    return true;
  }

  const Model<Set>& model_;
  Walk& walk_;
  std::vector<std::uint16_t> images_;  // One permutation after another.
};

}  // namespace gonality::metric
