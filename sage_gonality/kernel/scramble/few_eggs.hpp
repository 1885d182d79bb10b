// Picks few eggs from a large scramble, such that they still need as many hits.
#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "component_search.hpp"
#include "hitting_search.hpp"

namespace gonality::scramble {

// Fewer eggs have no smaller egg cut, so only the hitting number needs care.
template <class Set>
class EggPicker {
 public:
  using Eggs = std::vector<Set>;

  // No set of fewer than `hits` vertices may meet all the eggs that `sides` leaves.
  EggPicker(const SmallGraph<Set>& graph, EggFreeSides<Set>& sides, int hits, Work& work)
      : graph_(graph), sides_(sides), hits_(hits), work_(work) {}

  // A local search: drop some eggs, add others until enough hits are needed, and drop those that
  // became needless. `best` is complete at every moment, once it has any egg.
  void improve(Eggs& best) {
    Eggs current;
    for (int idle = 0; idle < PATIENCE && int(best.size()) != hits_; ++idle) {
      if (idle > 0 && idle % RESTART == 0) current.clear();
      Eggs trial = current.empty() ? disjoint_eggs() : without_some(current);
      complete(trial);
      const std::size_t record = best.size();
      if (best.empty()) best = trial;
      thin(trial, best);
      if (best.size() != record) idle = 0;
      if (current.empty() || trial.size() <= current.size()) current = trial;
    }
  }

  // The eggs that the search for a hitting set relies on, or smaller ones inside them. They are
  // more than `improve` finds, but they come at little more than the cost of that search.
  Eggs relied_on() {
    Eggs eggs;
    std::unordered_set<Set, SetHash> seen;
    const auto note = [&](const Set& large) {
      if (seen.size() * sizeof(Set) >= TABLE_BYTES / 2) seen.clear();
      if (!seen.insert(large).second) return;
      const auto inside = [&](const Set& egg) { return is_within(egg, large); };
      const auto egg = std::find_if(eggs.begin(), eggs.end(), inside);
      work_.spend(30 + WORDS<Set> * (egg - eggs.begin()) / 2);
      if (egg == eggs.end()) eggs.push_back(shrink(large, [](int v) { return v; }));
    };
    ComponentSearch<Set, EggFreeSides<Set>>(graph_, sides_, work_, note).find(hits_ - 1);
    return eggs;
  }

 private:
  static constexpr int PATIENCE = 60, RESTART = 6;

  // A component of the set that is an egg, or else an empty set.
  Set egg_within(Set rest) {
    work_.spend(WORDS<Set> * (10 + rest.size()));
    while (rest)
      if (const Set part = graph_.take_component(rest); sides_.is_egg(part, work_)) return part;
    return {};
  }

  // An egg within that set, minimal under inclusion, that avoids the dearest vertices if it can.
  template <class Price>
  Set shrink(const Set& set, Price price) {
    Set egg = egg_within(set);
    std::vector<std::pair<Count, int>> dearest_first;
    for (int v : egg) dearest_first.emplace_back(-price(v), v);
    std::sort(dearest_first.begin(), dearest_first.end());
    for (auto [unused, v] : dearest_first)
      if (egg.contains(v))
        if (const Set smaller = egg_within(without(egg, v))) egg = smaller;
    return egg;
  }

  // As many disjoint eggs as come easily, each the smallest of a few.
  Eggs disjoint_eggs() {
    Eggs eggs;
    for (Set rest = graph_.all; int(eggs.size()) < hits_ && egg_within(rest); rest -= eggs.back()) {
      Set least = rest;
      for (int attempt = 0; attempt < 4; ++attempt) {
        const int spread = attempt % 2 ? graph_.order : 3;
        const Set egg = shrink(rest, [&](int v) { return v + random_.below(spread * 2); });
        if (!attempt || egg.size() < least.size()) least = egg;
      }
      eggs.push_back(least);
    }
    return eggs;
  }

  Eggs without_some(Eggs eggs) {
    for (int count = 2 + random_.below(3); count > 0 && !eggs.empty(); --count)
      eggs.erase(eggs.begin() + random_.below(eggs.size()));
    return eggs;
  }

  void complete(Eggs& eggs) {
    Chips uses(graph_.order);
    for (const Set& egg : eggs)
      for (int v : egg) ++uses[v];
    const auto more = [&](const Set& chosen, const Set& barred) {
      // An egg of barred vertices stops the most sets, and one of unused vertices needs a new hit.
      const auto price = [&](int v) {
        return barred.contains(v) ? 0 : 1 + 2 * uses[v] + random_.below(4);
      };
      const Set egg = shrink(graph_.all - chosen, price);
      if (!egg) throw std::logic_error("the scramble has a small hitting set");
      for (int v : egg) ++uses[v];
      eggs.push_back(egg);
      return egg;
    };
    HittingSearch<Set>(work_, more).find(eggs, hits_ - 1);
  }

  // An egg is needless if the others have no small hitting set. One would have to avoid that egg.
  void thin(Eggs& eggs, Eggs& best) {
    sort_largest_first(eggs, work_);
    HittingSearch<Set> search(work_);
    for (std::size_t i = 0; i < eggs.size();) {
      Eggs others = eggs;
      others.erase(others.begin() + i);
      if (search.find(others, hits_ - 1, eggs[i]))
        ++i;
      else
        eggs = std::move(others);
      if (eggs.size() < best.size()) best = eggs;
    }
  }

  const SmallGraph<Set>& graph_;
  EggFreeSides<Set>& sides_;
  int hits_;
  Work& work_;
  Random random_;
};

}  // namespace gonality::scramble
