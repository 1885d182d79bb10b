// Records the cases about a minimal set that meets every egg.
#pragma once

#include <string>
#include <vector>

#include "../common/bit_graph.hpp"
#include "images.hpp"

namespace gonality::proofs {

// An egg is a connected set of at least `egg` vertices. One component of the outside, the core,
// grows at a time. `pay(inside)` records what follows a `pay` step.
template <class Set, class Pay>
class HittingSets {
 public:
  HittingSets(const BitGraph<Set>& graph, int egg, Images<Set>& images, Recorder& recorder, Pay pay)
      : graph_(graph), egg_(egg), images_(images), recorder_(recorder), pay_(pay) {}

  void record(int budget) { settle({{}, {}, {}, graph_.all, budget}); }

 private:
  struct Case {
    Set inside, outside, core;
    Set open;  // What is not inside, less components that are known to hold no egg.
    int left;  // How many more vertices the set may have.
  };

  void settle(Case now) {
    for (;;) {
      recorder_.spend(2 * graph_.walk_cost());
      while (!(now.inside & now.outside)) {
        const auto image = images_.next(now.outside);
        if (!image) break;
        now.outside |= *image;
      }
      if (now.inside & now.outside) return recorder_.step("pack", 0);
      const Set choices = grow_core(now);
      if (packs(now)) return;
      if (!choices) return finish(now);
      const Set undecided = now.open - now.outside;
      const int v = choices.best([&](int w) { return graph_.neighbours[w].common(undecided); });
      const Set vertex = Set::of(v);
      images_.branch(v, now.inside, now.outside, now.left, [&] {
        settle({now.inside | vertex, now.outside, now.core, now.open - vertex, now.left - 1});
      });
      now.outside |= vertex;
      now.core |= vertex;
    }
  }

  // The vertices to branch on. Once a core is fenced in, the next is sought where an egg is left.
  Set grow_core(Case& now) const {
    for (;;) {
      if (now.core) {
        now.core = graph_.component(now.core.first(), now.outside);
        const Set fringe = graph_.around(now.core) - now.core - now.inside;
        if (fringe || now.core.size() >= egg_) return fringe;
        now.open -= now.core;
        now.core = {};
      }
      if (!now.open) return {};
      const Set part = graph_.component(now.open.first(), now.open);
      if (part.size() < egg_)
        now.open -= part;
      else if (part & now.outside)
        now.core = Set::of((part & now.outside).first());
      else
        return part;
    }
  }

  // Packing: the core can take in only so much of its fringe, and disjoint eggs need a vertex each.
  bool packs(const Case& now) {
    const Set fringe = graph_.around(now.core) - now.outside - now.inside;
    const int hits = std::max(0, (now.core | fringe).size() + 1 - egg_);
    const int wanted = now.core.size() >= egg_ ? 0 : now.left + 1 - hits;
    Set unused = hits ? now.open - now.core - fringe : now.open;
    eggs_.clear();
    for (int missing = wanted; missing > 0;) {
      if (unused.size() < missing * egg_) return false;
      const Set egg = grown(now.core & unused ? now.core : Set::of(unused.first()), unused);
      if (egg.size() == egg_) {
        eggs_.push_back(egg);
        missing--;
      }
      unused -= egg;
    }
    if (!recorder_.is_writing()) return true;
    std::vector<std::string> words{hexadecimal(now.core)};
    for (const Set& egg : eggs_) words.push_back(hexadecimal(egg));
    recorder_.step("pack", words);
    return true;
  }

  // Grows a connected set to the size of an egg, if there is room.
  Set grown(Set set, const Set& within) const {
    for (int missing = egg_ - set.size(); missing > 0;) {
      const Set layer = (graph_.around(set) & within) - set;
      if (!layer) break;
      for (int v : layer)
        if (missing-- > 0) set.insert(v);
    }
    return set;
  }

  // Minimality: each vertex of the set is the only one on some egg.
  void finish(const Case& now) {
    for (int v : now.inside) {
      recorder_.spend(graph_.walk_cost());
      if (graph_.component(v, graph_.all - now.inside).size() < egg_)
        return recorder_.step("needless", v);
    }
    recorder_.step("pay");
    recorder_.descend(now.left, [&] { pay_(now.inside); });
  }

  std::string hexadecimal(const Set& set) const {
    std::string word = "0x";
    for (int i = (graph_.order - 1) / 4; i >= 0; i--)
      word += "0123456789abcdef"[set.byte(i / 2) >> i % 2 * 4 & 15];
    return word;
  }

  const BitGraph<Set>& graph_;
  const int egg_;
  Images<Set>& images_;
  Recorder& recorder_;
  Pay pay_;
  std::vector<Set> eggs_;
};

}  // namespace gonality::proofs
