// The eggs of the hub lemma: connected sets without the hub that have `least` edges to it.
// Without its hub a graph is often thin, and then the fewest vertices that meet all eggs can be
// worked out. So the listing of separators enters few branches that hold none.
#pragma once

#include <unordered_map>
#include <vector>

#include "../common/bit_graph.hpp"
#include "../common/random.hpp"
#include "../common/stack_guard.hpp"
#include "../common/work.hpp"

namespace gonality::cuts {

template <class Set>
class HubEggs {
 public:
  HubEggs(const BitGraph<Set>& graph, int hub, Work& work)
      : within(graph.all - Set::of(hub)),
        graph_(graph),
        hub_(hub),
        work_(work),
        spokes_(graph.order),
        place_(graph.order) {
    for (int v : graph.neighbours[hub]) spokes_[v] = graph.multiplicity(hub, v);
    int place = 0;
    for (Set rest = within; rest;) {
      // A breadth-first search ends far away, so a second one sweeps a thin graph from an end.
      Set copy = rest;
      span(Set::of(rest.first()), 0, copy);
      span(Set::of(tree_.back().vertex), 0, rest);
      for (std::size_t i = 1; i < tree_.size(); i++) place_[tree_[i].vertex] = place++;
    }
  }

  int weight(const Set& set) const { return graph_.edges_into(hub_, set); }

  // Along the sweep, so that different decisions soon leave the same rest.
  int next_vertex(const Set& choices, const Set& = {}) const {
    return choices.best([&](int v) { return -place_[v]; });
  }

  // Only an answer of true is certain.
  bool need_more_than(int budget, const Set& free, const Set& growing, const Set& fringe) {
    const Rest rest{free, fringe, fringe ? weight(growing) : 0, least};
    if (work_.spent() < next_try_) return packing(rest) > budget;
    deadline_ = work_.after(MOST_WORK);
    if (known_.size() * (BYTES_AN_ENTRY + graph_.order / 4) > MOST_BYTES) known_.clear();
    try {
      return !suffice(budget, rest);
    } catch (const TooHard&) {
      next_try_ = work_.after(MOST_WORK);  // So at most half of all work is lost in this way.
      return false;
    }
  }

  const Set within;
  int least = 0;

 private:
  // More work on one call settles thicker graphs at once, but delays a pause of the search.
  static constexpr Count MOST_WORK = 200'000;
  static constexpr std::size_t BYTES_AN_ENTRY = 100, MOST_BYTES = 1 << 25;

  struct TooHard {};

  // What is still to be decided. The growing component matters only by its weight and its fringe,
  // the free vertices that are next to it.
  struct Rest {
    Set free, fringe;
    int grown, least;

    bool operator==(const Rest& other) const {
      return free == other.free && fringe == other.fringe && grown == other.grown &&
             least == other.least;
    }
  };

  struct RestHash {
    std::size_t operator()(const Rest& rest) const {
      std::uint64_t hash = hash_of(rest.grown) + rest.least;
      for (int v : rest.free) hash = 0x9e3779b97f4a7c15 * hash + 2 * v + rest.fringe.contains(v);
      return hash;
    }
  };

  // On the fewest free vertices that meet all eggs.
  struct Bounds {
    int lower, upper;
  };

  struct TreeNode {
    int vertex, parent, weight;
  };

  // Whether so many of the free vertices can meet all eggs.
  bool suffice(int budget, const Rest& rest) {
    if (budget < 0 || rest.grown >= least) return false;
    if (rest.grown + weight(rest.free) < least) return true;
    if (work_.spent() > deadline_ || stack_is_nearly_full()) throw TooHard{};
    work_.spend(graph_.walk_cost() + 20);
    auto entry = known_.find(rest);
    if (entry == known_.end())
      entry = known_.emplace(rest, Bounds{packing(rest), rest.free.size()}).first;
    Bounds& bounds = entry->second;
    if (bounds.lower <= budget && budget < bounds.upper) {
      if (suffice_by_cases(budget, rest))
        bounds.upper = budget;
      else
        bounds.lower = budget + 1;
    }
    return budget >= bounds.upper;
  }

  bool suffice_by_cases(int budget, const Rest& rest) {
    const int v = next_vertex(rest.fringe ? rest.fringe : rest.free);
    Set attached = rest.fringe | Set::of(v), apart = rest.free - attached;
    for (; attached; apart -= attached) attached = graph_.around(attached) & apart;
    if (apart) {
      // No egg joins this component to the others, so it gets as few vertices as it can.
      const Rest part{graph_.take_component(apart), {}, 0, least};
      int share = 0;
      while (share <= budget && !suffice(share, part)) share++;
      return suffice(budget - share, {rest.free - part.free, rest.fringe, rest.grown, least});
    }
    const Set free = rest.free - Set::of(v);
    const auto with_fringe = [&](const Set& fringe, int grown) {
      return Rest{free, fringe, fringe || grown >= least ? grown : 0, least};
    };
    return suffice(budget, with_fringe((rest.fringe | graph_.neighbours[v]) & free,
                                       rest.grown + spokes_[v])) ||
           suffice(budget - 1, with_fringe(rest.fringe & free, rest.grown));
  }

  // Disjoint eggs need a vertex each. These are cut off a spanning forest, from its leaves up.
  int packing(const Rest& rest) {
    int eggs = 0;
    for (Set free = rest.free; free;) {
      if (rest.fringe & free)
        span(rest.fringe, rest.grown, free);
      else
        span(Set::of(next_vertex(free)), 0, free);
      for (auto node = tree_.rbegin(); node != tree_.rend(); ++node)
        if (node->weight >= least)
          eggs++;
        else if (node->parent >= 0)
          tree_[node->parent].weight += node->weight;
    }
    return eggs;
  }

  // Takes a breadth-first tree out of `free`. Its root is no vertex, and has the children `top`.
  void span(const Set& top, int root_weight, Set& free) {
    tree_.assign(1, {-1, -1, root_weight});
    for (int i = 0; i < static_cast<int>(tree_.size()); i++) {
      const Set children = i == 0 ? top : graph_.neighbours[tree_[i].vertex] & free;
      for (int v : children) tree_.push_back({v, i, spokes_[v]});
      free -= children;
    }
    work_.spend(tree_.size() * (Set::GROWS ? 8 + graph_.order / 64 : 2));
  }

  const BitGraph<Set>& graph_;
  const int hub_;
  Work& work_;
  std::vector<int> spokes_;  // The edges from each vertex to the hub.
  std::vector<int> place_;   // In the sweep.
  std::vector<TreeNode> tree_;
  std::unordered_map<Rest, Bounds, RestHash> known_;
  Count deadline_ = 0, next_try_ = 0;
};

}  // namespace gonality::cuts
