// Divisors for a local search to start from.
#pragma once

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "../common/random.hpp"
#include "fire.hpp"

namespace gonality::firing {

// One chip on each vertex outside an independent set that meets no parallel edges. It has positive
// rank, since a vertex without a chip can borrow one from each neighbour.
inline Chips off_independent_set(const Multigraph& graph, Random& random, Work& work) {
  Chips chips(graph.order, 1);
  std::vector<int> tie_break = random.permutation(graph.order), open_around(graph.order);
  std::vector<char> open(graph.order);
  std::priority_queue<std::tuple<int, int, int>> fewest_first;
  auto enqueue = [&](int v) { fewest_first.emplace(-open_around[v], tie_break[v], v); };
  for (int v = 0; v < graph.order; ++v) {
    open_around[v] = graph.arcs[v].size();
    open[v] = open_around[v] > 0 && graph.valence[v] == open_around[v];
    enqueue(v);
  }
  while (!fewest_first.empty()) {
    const int v = std::get<2>(fewest_first.top());
    fewest_first.pop();
    work.spend(10);
    if (!std::exchange(open[v], false)) continue;
    chips[v] = 0;
    std::vector<int> closed;
    for (auto [w, multiplicity] : graph.arcs[v])
      if (std::exchange(open[w], false)) closed.push_back(w);
    for (int w : closed) {
      for (auto [x, multiplicity] : graph.arcs[w])
        if (open[x]) {
          --open_around[x];
          enqueue(x);
        }
      work.spend(graph.arcs[w].size());
    }
  }
  return chips;
}

inline int farthest_from(const Multigraph& graph, int root) {
  std::vector<int> order{root};
  std::vector<char> seen(graph.order);
  seen[root] = true;
  for (std::size_t next = 0; next < order.size(); ++next)
    for (auto [w, multiplicity] : graph.arcs[order[next]])
      if (!std::exchange(seen[w], true)) order.push_back(w);
  return order.back();
}

// The chips that let one side of a small cut fire. The side grows, always by a vertex that adds
// least to the cut, and the least cut with `least_side` vertices on both sides is taken.
// `style` chooses where the growth starts and how it breaks ties.
inline Chips along_small_cut(const Multigraph& graph, int least_side, int style, Random& random,
                             Work& work) {
  const bool starts_outside = style % 2 == 0;
  const int recency = 1 - style / 2 % 3;  // The newest first, any, or the oldest first.
  Chips growth = graph.valence;
  std::vector<int> joined_at(graph.order, graph.order);
  std::priority_queue<std::tuple<Count, int, int>> queue;
  const int start = random.below(graph.order);
  queue.emplace(0, 0, starts_outside ? farthest_from(graph, start) : start);
  Count cut = 0, least_cut = UNLIMITED;
  int best_size = 0;
  for (int size = 0, age = 0; size < graph.order - least_side;) {
    const int v = std::get<2>(queue.top());
    queue.pop();
    if (joined_at[v] < graph.order) continue;
    joined_at[v] = size++;
    cut += growth[v];
    if (size >= least_side && cut < least_cut) {
      least_cut = cut;
      best_size = size;
    }
    for (auto [w, multiplicity] : graph.arcs[v]) {
      if (joined_at[w] < graph.order) continue;
      growth[w] -= 2 * multiplicity;
      ++age;
      queue.emplace(-growth[w], recency ? recency * age : random.below(1 << 20), w);
    }
    work.spend(6 * graph.arcs[v].size());
  }
  Chips chips(graph.order);
  for (int v = 0; v < graph.order; ++v)
    for (auto [w, multiplicity] : graph.arcs[v])
      if (joined_at[v] < best_size && joined_at[w] >= best_size) chips[v] += multiplicity;
  return chips;
}

// The parts of a divisor on the components of its support, if there are just two or three.
inline std::vector<Chips> fronts(const Multigraph& graph, Chips chips) {
  std::vector<Chips> parts;
  for (int start = 0; start < graph.order; ++start) {
    if (chips[start] == 0) continue;
    if (parts.size() == 3) return {};
    Chips& part = parts.emplace_back(graph.order);
    for (std::vector<int> stack{start}; !stack.empty();) {
      const int v = stack.back();
      stack.pop_back();
      part[v] += std::exchange(chips[v], 0);
      for (auto [w, multiplicity] : graph.arcs[v])
        if (chips[w] > 0) stack.push_back(w);
    }
  }
  return parts.size() > 1 ? parts : std::vector<Chips>{};
}

}  // namespace gonality::firing
