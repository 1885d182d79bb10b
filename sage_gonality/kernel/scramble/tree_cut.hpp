// Decides whether the screewidth is at most some width. doc/scramble.md shows that it is enough to
// try trees in which every link is a bond, with its smaller side below it.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "bonds.hpp"

namespace gonality::scramble {

// The bag of each node, and the node above it: an earlier one, or -1.
using Decomposition = std::pair<std::vector<Vertices>, std::vector<int>>;

// A set is split into a bag and branches, each a smaller side that can be split in its turn. That
// costs the bag, and the edges from each branch to the others and to the outside of the set.
template <class Set>
class TreeCutSearch {
 public:
  TreeCutSearch(const SmallGraph<Set>& graph, int width, Work& work)
      : graph_(graph), width_(width), work_(work), sides_(small_sides(graph, width + 1, work)) {
    for (std::size_t i = 0, count = sides_.size(); i < count; ++i)
      if (2 * sides_[i].size() == graph.order) sides_.push_back(graph.all - sides_[i]);
    sort_largest_first(sides_, work);
    sides_.insert(sides_.begin(), graph.all);
    splits_.resize(sides_.size());
  }

  std::optional<Decomposition> find() {
    if (!can_split(0)) return {};
    Decomposition tree;
    add_nodes(0, -1, tree);
    return tree;
  }

 private:
  struct Split {
    bool is_tried = false, is_possible = false;
    std::vector<int> branches;
  };

  // A side that fits into what is undecided, and its edges to the branches and the outside.
  struct Candidate {
    int side;
    int cost;
  };

  bool can_split(int index) {
    Split& split = splits_[index];
    if (std::exchange(split.is_tried, true)) return split.is_possible;
    const Set& whole = sides_[index];
    std::vector<Candidate> candidates;
    if (whole.size() > width_) {
      work_.spend(WORDS<Set> * (sides_.size() - index));
      for (int i = index + 1; i < int(sides_.size()); ++i)
        if (is_within(sides_[i], whole)) candidates.push_back({i, 0});
    }
    const Set outside = graph_.all - whole;
    return split.is_possible = pack(whole, Set(), outside, width_, candidates, split.branches);
  }

  // Puts the `undecided` vertices into the bag or into branches, at a cost of at most `left`.
  // `exposed` holds the neighbours of the branches and the outside, apart from their `newest` part.
  bool pack(const Set& undecided, Set exposed, const Set& newest, int left,
            const std::vector<Candidate>& earlier, std::vector<int>& branches) {
    if (undecided.size() <= left) return true;
    require_stack();
    const Set touched = graph_.around(newest) & undecided;
    exposed = (exposed & undecided) | touched;
    // An exposed vertex costs its place in the bag, or else an edge that passes through.
    const int spare = left - exposed.size();
    if (spare < 0) return false;
    std::vector<Candidate> candidates;
    Set covered;
    work_.spend(WORDS<Set> * (30 + 2 * earlier.size()));
    for (auto [index, before] : earlier) {
      const Set& side = sides_[index];
      if (!is_within(side, undecided) || (splits_[index].is_tried && !splits_[index].is_possible))
        continue;
      const Count cost = before + graph_.edges_between(side & touched, newest);
      if (cost - side.common(exposed) <= spare) {
        candidates.push_back({index, int(cost)});
        covered |= side;
      }
    }
    if (const Set bagged = undecided - covered)
      return pack(covered, exposed, Set(), left - bagged.size(), candidates, branches);
    if (count_parted_edges(undecided - exposed, candidates) > spare) return false;

    const int v = (exposed ? exposed : undecided).first();
    for (auto [index, cost] : candidates) {
      const Set& side = sides_[index];
      if (!side.contains(v)) continue;
      const Set border = graph_.around(side) & (undecided - side);
      if (cost + ((exposed - side) | border).size() > left || !can_split(index)) continue;
      branches.push_back(index);
      if (pack(undecided - side, exposed, side, left - cost, candidates, branches)) return true;
      branches.pop_back();
      if (cost == 0 && !border) return false;  // Nothing could be cheaper than that branch.
    }
    return pack(without(undecided, v), exposed, Set(), left - 1, candidates, branches);
  }

  // Counts disjoint edges whose ends share no candidate. Each passes through, or ends in the bag.
  int count_parted_edges(Set free, const std::vector<Candidate>& candidates) {
    int count = 0;
    while (free) {
      const int v = free.first();
      free.erase(v);
      Set apart = graph_.neighbours[v] & free;
      for (auto next = candidates.begin(); apart && next != candidates.end(); ++next)
        if (sides_[next->side].contains(v)) apart -= sides_[next->side];
      if (apart) {
        free.erase(apart.first());
        ++count;
      }
      work_.spend(WORDS<Set> * 10);
    }
    return count;
  }

  void add_nodes(int index, int parent, Decomposition& tree) const {
    Set bag = sides_[index];
    for (int branch : splits_[index].branches) bag -= sides_[branch];
    const int node = tree.first.size();
    tree.first.push_back(graph_.labels(bag));
    tree.second.push_back(parent);
    for (int branch : splits_[index].branches) add_nodes(branch, node, tree);
  }

  const SmallGraph<Set>& graph_;
  int width_;
  Work& work_;
  std::vector<Set> sides_;  // All the vertices, and then the smaller sides, the largest first.
  std::vector<Split> splits_;
};

}  // namespace gonality::scramble
