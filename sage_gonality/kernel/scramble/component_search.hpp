// Hitting sets for the scrambles of implicit_eggs.hpp.
#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "implicit_eggs.hpp"

namespace gonality::scramble {

// A set meets every egg just when no component of the rest is an egg. So the search decides these
// components one by one: the first vertex is removed, or else its component is grown, and each
// neighbour joins it or is removed. What remains falls into regions that are solved separately.
template <class Set, class Eggs>
class ComponentSearch {
 public:
  // `rely_on` hears of each egg that cuts the search short. If no hitting set is found, those eggs
  // alone have none either, since the search would have gone the same way on them.
  ComponentSearch(const SmallGraph<Set>& graph, Eggs& eggs, Work& work,
                  std::function<void(const Set&)> rely_on = {})
      : graph_(graph), eggs_(eggs), work_(work), rely_on_(std::move(rely_on)) {}

  // A hitting set of at most `most` vertices, if there is one.
  std::optional<Set> find(int most) { return hit(graph_.all, most, 0); }

 private:
  struct Known {
    int lower = 1;
    Set best;  // Empty until one is found.
  };

  static constexpr std::size_t MAX_KNOWN = 4 * TABLE_BYTES / (2 * sizeof(Set) + 48);

  std::optional<Set> hit(Set rest, int most, int depth) {
    work_.spend(WORDS<Set> * (10 + rest.size()));
    std::vector<Set> regions;
    while (rest) {
      const Set region = graph_.take_component(rest);
      if (!eggs_.is_egg(region, work_)) continue;
      if (rely_on_) rely_on_(region);
      if (--most < 0) return {};  // One vertex is set aside for each region.
      regions.push_back(region);
      if (region.size() > regions[0].size()) std::swap(regions[0], regions.back());
    }
    Set chosen;
    for (; !regions.empty(); regions.pop_back()) {
      // All but the largest region must make do with as few as they can.
      std::optional<Set> part;
      for (int size = regions.size() > 1 ? 1 : most + 1; !part && size <= most + 1; ++size)
        part = hit_region(regions.back(), size, depth);
      if (!part) return {};
      chosen |= *part;
      most -= part->size() - 1;
    }
    return chosen;
  }

  // The region is an egg.
  std::optional<Set> hit_region(const Set& region, int most, int depth) {
    require_stack();
    work_.spend(30);
    if (const auto known = known_.find(region); known != known_.end()) {
      if (known->second.lower > most) return {};
      if (known->second.best && known->second.best.size() <= most) return known->second.best;
    }
    const int root = region.first();
    std::optional<Set> found;
    if (!eggs_.is_egg(Set::of(root), work_))
      found = grow(region, Set(), Set(), root, most, depth);
    else if (rely_on_)
      rely_on_(Set::of(root));
    if (!found && (found = hit(without(region, root), most - 1, depth))) found->insert(root);
    if (known_.size() >= MAX_KNOWN) known_.clear();
    if (found)
      known_[region].best = *found;
    else
      known_[region].lower = most + 1;
    return found;
  }

  // `kept` is connected, and no egg even with `newest`. `reach` holds its neighbours.
  std::optional<Set> grow(const Set& region, Set kept, Set reach, int newest, int most, int depth) {
    require_stack();
    work_.spend(10 * WORDS<Set>);
    kept.insert(newest);
    reach |= graph_.neighbours[newest];
    const Set border = (reach & region) - kept;
    Set removed = border - eggs_.room(depth, kept, newest, work_);
    if (rely_on_)
      for (int v : removed) rely_on_(with(kept, v));
    std::optional<Set> found;
    for (int left = most - removed.size(); left >= 0 && !found; --left) {
      if (is_within(border, removed)) {
        found = hit(region - removed - kept, left, depth + 1);
        break;
      }
      const int v = (border - removed).first();
      if (!(found = grow(region - removed, kept, reach, v, left, depth + 1))) removed.insert(v);
    }
    if (found) *found |= removed;
    return found;
  }

  const SmallGraph<Set>& graph_;
  Eggs& eggs_;
  Work& work_;
  std::function<void(const Set&)> rely_on_;
  std::unordered_map<Set, Known, SetHash> known_;
};

}  // namespace gonality::scramble
