// What a search is asked, and what all searches on one graph share.
#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "../common/symmetries.hpp"
#include "../common/twins.hpp"
#include "set_graph.hpp"
#include "task.hpp"

namespace gonality::cuts {

// The switches of the shortcuts. Tests compare each one on and off.
struct Rules {
  bool flow = true, failures = true, symmetry = true, skeleton = true, twins = true;
  bool regained_symmetry = true;  // Symmetries that one chip breaks and a later one restores.
  bool last_chip = true, closure = true, arms = true;
  int most_listed = 0;  // A larger group of symmetries is not multiplied out.
};

// Bounds on the chips of each vertex. With a sink, the divisor must be reduced there.
struct ChipLimits {
  std::vector<int> least, most;
  std::optional<int> sink;
};

// After paying these debts, a divisor must still have this rank.
struct Demand {
  Counts debts;
  int rank;
};

// Is there a divisor of at most this degree and at least this rank?
struct Question {
  int degree, rank;
  std::vector<Demand> demands = {};
  std::optional<ChipLimits> limits = {};
};

// Threads only read a SearchGraph.
template <class Graph>
struct SearchGraph {
  using Set = typename Graph::Set;

  SearchGraph(int order, const Edges& edges, const Rules& rules)
      : graph(order, edges), rules(rules), targets(rules.skeleton ? skeleton() : graph.all) {
    if (order > SMALL_ORDER) graph.tabulate();
    root = choose_root();
    for (int bit = 0; 1 << bit < order; bit++)
      for (int v = 0; v < order; v++) halves[bit].insert_if(v >> bit & 1, v);
  }

  // `lists` is the same graph, and must outlive this.
  void find_symmetries(const Multigraph& lists, Interrupts& interrupts) {
    if (!rules.symmetry) return;
    if (rules.twins)
      for (const std::vector<int>& members : twin_classes(lists)) {
        twins.emplace_back();
        for (int v : members) twins.back().insert(v);
      }
    Work work(interrupts);
    symmetries = {lists, Colours(graph.order), twins, rules.most_listed, work};
  }

  Graph graph;
  Rules rules;
  Set targets;
  int root;
  Symmetries<Set> symmetries;
  std::vector<Set> twins;
  std::array<Set, 15> halves;  // For each bit, the vertices whose number has it.

 private:
  static constexpr int SMALL_ORDER = 16, LARGE_ORDER = 128;

  // Any root will do. One that has many edges and is central has the fewest small cuts around it.
  int choose_root() const {
    const int busiest = targets.best([&](int v) { return graph.valence[v]; });
    if (graph.order <= SMALL_ORDER || graph.order > LARGE_ORDER) return busiest;
    Set peers;
    for (int v : targets) peers.insert_if(graph.valence[v] == graph.valence[busiest], v);
    return peers.best([&](int v) { return -total_distance(v); });
  }

  int total_distance(int v) const {
    int total = 0;
    for (Set near = Set::of(v), layer = near; layer; near |= layer) {
      total += graph.order - near.size();
      layer = graph.around(layer) - near;
    }
    return total;
  }

  // Skeleton: it is enough to steal from the vertices of a loopless model of the metric graph
  // (Luo; Hladky, Kral and Norine). So leave out the paths of valence 2 that have two ends.
  Set skeleton() const {
    Set kept = graph.all, thin;
    for (int v = 0; v < graph.order; v++) thin.insert_if(graph.valence[v] == 2, v);
    while (thin) {
      const Set path = graph.component(thin.first(), thin);
      if ((graph.around(path) - path).size() == 2) kept -= path;
      thin -= path;
    }
    return kept;
  }
};

}  // namespace gonality::cuts
