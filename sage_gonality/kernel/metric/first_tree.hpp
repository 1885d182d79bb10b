// How search tree 1 branched, which only its checkpoints need: they name tasks by their place in
// that tree. It had no loose chips and no races. Nothing here may change the order of its branches.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "cell.hpp"
#include "placement.hpp"
#include "twins.hpp"
#include "walk.hpp"

namespace gonality::metric::first_tree {

// As metric::Supply, but each chip lies either on its vertex or inside an edge.
template <class Set, class Visit>
class Supply {
 public:
  Supply(const Model<Set>& model, const Twins<Set>& twins, const Pattern<Set>& present,
         const Set& cut, Walk& walk, const Visit& visit)
      : model_(model), twins_(twins), present_(present), cut_(cut), walk_(walk), visit_(visit) {}

  bool list(const Placement<Set>& placement, Set vertices) {
    if (!vertices) return visit_(placement);
    const int v = vertices.first();
    vertices.erase(v);
    const Set edges = model_.at[v].edges & cut_, open = edges & placement.open;
    const int lack = edges.size() - present_.chips[v];
    if (lack <= 0) return list(placement, vertices);
    const int fewest = std::max(0, lack - open.size());
    for (int count = std::min<int>(lack, placement.room[v]); count >= fewest; count--) {
      Placement<Set> more = placement;
      more.put_on_vertex(v, count);
      if (count < lack) more.room[v] = 0;
      if (walk_.branch(more.spare, [&] { return inside(more, open, lack - count, vertices); }))
        return true;
    }
    return false;
  }

 private:
  bool inside(Placement<Set>& placement, Set edges, int count, const Set& vertices) {
    if (count == 0) return list(placement, vertices);
    for (; edges.size() >= count; edges &= placement.open) {
      const int e = edges.first();
      Placement<Set> more = placement;
      more.put_in_edge(e);
      const auto go_on = [&] { return inside(more, edges & more.open, count - 1, vertices); };
      if (walk_.branch(more.spare, go_on)) return true;
      placement.open -= twins_.of(e);
    }
    return false;
  }

  const Model<Set>& model_;
  const Twins<Set>& twins_;
  const Pattern<Set>& present_;
  const Set cut_;
  Walk& walk_;
  const Visit& visit_;
};

// In place of a race, compares each moving chip with the nearest so far, and splits the cell by the
// sign. `search` is the Search, and the result is as that of its race().
template <class Search, class Node, class Set>
std::optional<bool> compare(Search& search, Node& node, const std::vector<int>& chips,
                            std::size_t next, Set nearest) {
  const auto least = [&] {
    return *std::find_if(chips.begin(), chips.end(), [&](int e) { return nearest.contains(e); });
  };
  for (; next < chips.size(); next++) {
    const int e = chips[next], rival = least();
    const auto choose = [&](Node& part, Sign sign) {
      if (sign == NEGATIVE) {
        part.divisor.keep(rival, e, POSITIVE);
        return Set::of(e);
      }
      part.divisor.keep(e, rival, sign);
      return sign == ZERO ? nearest | Set::of(e) : nearest;
    };
    Set contenders = nearest;
    for (std::size_t i = next; i < chips.size(); i++) contenders.insert(chips[i]);
    int signs = node.divisor.signs(e, rival);
    if (!signs || !search.hopeful(node, contenders)) return false;
    for (Sign sign : {ZERO, NEGATIVE, POSITIVE}) {
      if (!(signs & sign)) continue;
      if (!(signs -= sign)) {
        nearest = choose(node, sign);
        break;
      }
      const auto search_part = [&](Node& part) {
        const auto ended = compare(search, part, chips, next + 1, choose(part, sign));
        return ended ? *ended : search.play(part);
      };
      if (search.branch_on_copy(node, search_part)) return true;
    }
  }
  node.divisor.finish(nearest, {});
  return std::nullopt;
}

template <class Set, class Search, class Node>
std::optional<bool> compare_in_pairs(Search& search, Node& node) {
  const std::vector<int> chips = node.divisor.moving_in_order();
  return compare(search, node, chips, 1, Set::of(chips[0]));
}

}  // namespace gonality::metric::first_tree
