// The smallest loopless model of a graph whose bridges are contracted.
//
// All the points of a bridge are equivalent, so contracting it changes no rank. A vertex of
// valence 2 is only a point of an edge, but one is kept on each loop.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "model.hpp"

namespace gonality::metric {

// Arc 2e runs along edge e from its first end, and arc 2e + 1 runs back.
struct Skeleton {
  std::vector<int> vertices;  // For each vertex of the model, one of the graph.
  Ends ends;
  std::vector<std::vector<int>> paths;  // For each edge of the model, its arcs in the graph.
};

using Arcs = std::vector<std::vector<int>>;  // Those that leave each vertex.

// For each vertex, the one that it becomes. Empty if the graph is not connected.
inline std::vector<int> merge_bridges(const Ends& ends, const Arcs& arcs) {
  const int order = static_cast<int>(arcs.size());
  // A depth-first search. An edge of its tree is a bridge if nothing below it leads back above.
  std::vector<int> seen{0}, stack{0}, time(order, -1), low(order), by(order, -1), next(order);
  time[0] = 0;
  while (!stack.empty()) {
    const int v = stack.back();
    if (next[v] == static_cast<int>(arcs[v].size())) {
      stack.pop_back();
      if (v != 0) low[stack.back()] = std::min(low[stack.back()], low[v]);
      continue;
    }
    const int arc = arcs[v][next[v]++], w = ends[arc / 2][1 - arc % 2];
    if (time[w] < 0) {
      time[w] = low[w] = static_cast<int>(seen.size());
      by[w] = arc;
      seen.push_back(w);
      stack.push_back(w);
    } else if ((arc ^ 1) != by[v]) {
      low[v] = std::min(low[v], time[w]);
    }
  }
  if (static_cast<int>(seen.size()) < order) return {};
  std::vector<int> image(order);
  for (int v : seen) image[v] = v != 0 && low[v] == time[v] ? image[ends[by[v] / 2][by[v] % 2]] : v;
  return image;
}

// The graph has no loops. If it is not connected, the skeleton has no vertices.
inline Skeleton skeleton_of(int order, const Ends& ends) {
  const int arc_count = 2 * static_cast<int>(ends.size());
  Arcs arcs(order);
  for (int arc = 0; arc < arc_count; arc++) arcs[ends[arc / 2][arc % 2]].push_back(arc);
  const std::vector<int> image = merge_bridges(ends, arcs);
  if (image.empty()) return {};
  const auto tail = [&](int arc) { return image[ends[arc / 2][arc % 2]]; };
  for (auto& list : arcs) list.clear();
  for (int arc = 0; arc < arc_count; arc++)
    if (tail(arc) != tail(arc ^ 1)) arcs[tail(arc)].push_back(arc);

  Skeleton skeleton;
  std::vector<int> number(order, -1);
  const auto keep = [&](int v) {
    number[v] = static_cast<int>(skeleton.vertices.size());
    skeleton.vertices.push_back(v);
  };
  for (int v = 0; v < order; v++)
    if (arcs[v].size() > 2) keep(v);
  if (skeleton.vertices.empty()) keep(0);
  std::vector<std::vector<int>> paths;
  std::vector<bool> used(ends.size());
  std::size_t common = 0;
  for (int v : skeleton.vertices)
    for (int arc : arcs[v]) {
      if (used[arc / 2]) continue;
      std::vector<int>& path = paths.emplace_back(1, arc);
      for (int w; number[w = tail(path.back() ^ 1)] < 0;)
        path.push_back(arcs[w][arcs[w][0] == (path.back() ^ 1)]);
      used[path.back() / 2] = true;
      common = std::gcd(common, path.size());
    }
  const auto add_edge = [&](std::vector<int> path) {
    skeleton.ends.push_back({number[tail(path.front())], number[tail(path.back() ^ 1)]});
    skeleton.paths.push_back(std::move(path));
  };
  for (std::vector<int>& path : paths) {
    if (tail(path.front()) == tail(path.back() ^ 1)) {
      // The vertex on a loop goes where it leaves the paths their common divisor, if it can.
      const auto cut = path.begin() + (common < path.size() ? common : path.size() / 2);
      keep(tail(*cut));
      add_edge({path.begin(), cut});
      path.erase(path.begin(), cut);
    }
    add_edge(std::move(path));
  }
  return skeleton;
}

}  // namespace gonality::metric
