// Records the cases about a minimal set that meets every egg.
#pragma once

#include <string>
#include <vector>

#include "eggs.hpp"
#include "images.hpp"

namespace gonality::proofs {

// One component of the outside, the core, grows at a time. `pay(inside)` records what follows a
// `pay` step.
template <class Set, class Pay>
class HittingSets {
 public:
  HittingSets(const Eggs<Set>& eggs, Images<Set>& images, Recorder& recorder, Pay pay)
      : graph_(eggs.graph), eggs_(eggs), images_(images), recorder_(recorder), pay_(pay) {}

  // The budget is for the vertices besides the hub, which is inside from the start.
  void record(int budget) {
    const Set inside = eggs_.hub ? Set::of(*eggs_.hub) : Set{};
    settle({inside, {}, {}, graph_.all - inside, budget});
  }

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
      if (packs(now, now.core) || (eggs_.hub && now.core && packs(now, {}))) return;
      // The large eggs of a hub leave many small pockets, which are worth looking for early.
      if ((!choices || (eggs_.hub && !now.core)) && finds_needless(now)) return;
      if (!choices) {
        recorder_.step("pay");
        return recorder_.descend(now.left, [&] { pay_(now.inside); });
      }
      // A large fringe needs many hits, so the core grows where it has the most room.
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
        if (fringe || eggs_.is_heavy(now.core)) return fringe;
        now.open -= now.core;
        now.core = {};
      }
      if (!now.open) return {};
      const Set part = graph_.component(now.open.first(), now.open);
      if (!eggs_.is_heavy(part))
        now.open -= part;
      else if (part & now.outside)
        now.core = Set::of((part & now.outside).first());
      else
        return part;
    }
  }

  // Packing: the core can take in only so much of its fringe, and disjoint eggs need a vertex each.
  bool packs(const Case& now, const Set& core) {
    const Set fringe = graph_.around(core) - now.outside - now.inside;
    const int hits = eggs_.hits_around(core, fringe);
    const int wanted = eggs_.is_heavy(core) ? 0 : now.left + 1 - hits;
    if (!eggs_.pack(wanted, hits ? now.open - core - fringe : now.open, core, packed_))
      return false;
    if (!recorder_.is_writing()) return true;
    std::vector<std::string> words{hexadecimal(core)};
    for (const Set& egg : packed_) words.push_back(hexadecimal(egg));
    recorder_.step("pack", words);
    return true;
  }

  // Minimality: each vertex of the set is the only one on some egg.
  bool finds_needless(const Case& now) {
    for (int v : now.inside) {
      recorder_.spend(graph_.walk_cost());
      if (v == eggs_.hub || eggs_.is_heavy(graph_.component(v, graph_.all - now.inside))) continue;
      recorder_.step("needless", v);
      return true;
    }
    return false;
  }

  std::string hexadecimal(const Set& set) const {
    std::string word = "0x";
    for (int i = (graph_.order - 1) / 4; i >= 0; i--)
      word += "0123456789abcdef"[set.byte(i / 2) >> i % 2 * 4 & 15];
    return word;
  }

  const BitGraph<Set>& graph_;
  const Eggs<Set> eggs_;
  Images<Set>& images_;
  Recorder& recorder_;
  Pay pay_;
  std::vector<Set> packed_;
};

}  // namespace gonality::proofs
