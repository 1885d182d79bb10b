// Guesses where a graph could be cut straight across. A bad guess costs only time.
#pragma once

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "max_flow.hpp"

namespace gonality::scramble {

constexpr int UNREACHED = -1;

// Breadth-first search.
struct Distances {
  template <class MayCross>
  Distances(const Multigraph& graph, const Vertices& sources, MayCross may_cross, Work& work)
      : to(graph.order, UNREACHED), source(graph.order) {
    for (int v : sources)
      if (std::exchange(to[v], 0) == UNREACHED) {
        source[v] = v;
        nearest_first.push_back(v);
      }
    for (std::size_t i = 0; i < nearest_first.size(); ++i) {
      const int v = nearest_first[i];
      for (auto [w, multiplicity] : graph.arcs[v])
        if (to[w] == UNREACHED && may_cross(v, w)) {
          to[w] = to[v] + 1;
          source[w] = source[v];
          nearest_first.push_back(w);
        }
      work.spend(4 + graph.arcs[v].size());
    }
  }
  Distances(const Multigraph& graph, const Vertices& sources, Work& work)
      : Distances(graph, sources, [](int, int) { return true; }, work) {}

  std::vector<int> to, source;
  Vertices nearest_first;
};

// Edges that all point one way across the graph, like those between two columns of a grid. They
// sort the vertices into levels. A seam is closed if the levels lead round to it again, as on a
// torus; it then takes two such seams to cut the graph.
struct Seam {
  Seam(const Multigraph& graph, Edges crossing, Work& work) : arcs(std::move(crossing)) {
    std::sort(arcs.begin(), arcs.end());
    Vertices tails, heads;
    std::vector<char> is_end(graph.order);
    for (auto [u, v, multiplicity] : arcs) {
      tails.push_back(u);
      heads.push_back(v);
      is_end[u] = is_end[v] = true;
      size += multiplicity;
    }
    const auto may_cross = [&](int u, int v) { return !is_end[u] || !(has(u, v) || has(v, u)); };
    level = Distances(graph, heads, may_cross, work).to;
    closed = std::any_of(tails.begin(), tails.end(), [&](int v) { return level[v] != UNREACHED; });
    const Distances behind(graph, closed ? Vertices() : tails, may_cross, work);
    const int shift = closed ? 0 : behind.to[behind.nearest_first.back()] + 1;
    for (int v = 0; v < graph.order; ++v)
      level[v] =
          behind.to[v] == UNREACHED ? shift + std::max(level[v], 0) : shift - 1 - behind.to[v];
    if (closed) size *= 2;
  }

  bool has(int u, int v) const {
    const auto next = std::lower_bound(arcs.begin(), arcs.end(), std::tuple(u, v, Count(0)));
    return next != arcs.end() && std::get<0>(*next) == u && std::get<1>(*next) == v;
  }

  // The divisor of degree `size` that would sweep the graph, if the levels are all alike.
  Chips chips() const {
    Chips chips(level.size());
    for (auto [u, v, multiplicity] : arcs) {
      chips[u] += multiplicity;
      chips[v] += closed ? multiplicity : 0;
    }
    return chips;
  }

  Edges arcs;
  std::vector<int> level;
  bool closed = false;
  Count size = 0;  // Of a cut across the graph.
};

using Seams = std::vector<Seam>;

// Adds its guesses to `seams`.
class SeamGuesser {
 public:
  SeamGuesser(const Multigraph& graph, Seams& seams, Work& work)
      : graph_(graph),
        seams_(seams),
        work_(work),
        from_end_(graph, {Distances(graph, {0}, work).nearest_first.back()}, work),
        middle_(find_middle()) {}

  // For products: an edge, the edges opposite to it in squares without a chord, and so on.
  void ladders() {
    for (auto [v, multiplicity] : first_steps()) {
      std::set<std::pair<int, int>> seen{{middle_, v}};
      Edges rungs{{middle_, v, multiplicity}};
      for (std::size_t i = 0; i < rungs.size() && int(rungs.size()) <= graph_.order; ++i)
        for (auto [a, b, copies] : opposite(std::get<0>(rungs[i]), std::get<1>(rungs[i])))
          if (!seen.count({b, a}) && seen.emplace(a, b).second) rungs.emplace_back(a, b, copies);
      if (rungs.size() > 1) seams_.emplace_back(graph_, std::move(rungs), work_);
    }
  }

  // For long graphs: a minimum cut between the two ends. No scramble can use more edges than there
  // are vertices.
  void bottlenecks(MaxFlow& flow) {
    Chips supply(graph_.order);
    for (int i = 0; i < graph_.order / 3; ++i) {
      supply[from_end_.nearest_first[i]] = UNLIMITED;
      supply[from_end_.nearest_first[graph_.order - 1 - i]] = -UNLIMITED;
    }
    if (flow.maximize(supply, graph_.order + 1, work_) <= graph_.order)
      add_cut([&](int v) { return flow.on_sending_side(v); });
  }

  // For subdivided products: the cut around the vertices nearer to one end of a long edge.
  void bisectors() {
    const Distances near(graph_, {middle_}, work_);
    for (auto [w, multiplicity] : graph_.arcs[middle_]) {
      const Distances far(graph_, {end_of_long_edge(middle_, w)}, work_);
      add_cut([&](int v) { return near.to[v] < far.to[v]; });
      if (seams_.size() >= MAX_DIRECTIONS) break;
    }
  }

  // The cuts at which these chips stop a fire that starts at one end of the graph or the other.
  void firebreaks(const Chips& chips) {
    for (int end : {from_end_.nearest_first.front(), from_end_.nearest_first.back()}) {
      Chips left = chips;
      const auto burns = [&](int u, int v) { return (left[v] -= multiplicity(u, v)) < 0; };
      const Distances fire(graph_, {end}, burns, work_);
      add_cut([&](int v) { return fire.to[v] == UNREACHED; });
    }
  }

 private:
  static constexpr std::size_t MAX_DIRECTIONS = 8;

  // Of the vertices halfway from one end, one that is halfway across, and branches if it can.
  int find_middle() const {
    const int halfway = from_end_.to[from_end_.nearest_first[graph_.order / 2]];
    Vertices across{from_end_.nearest_first[graph_.order / 2]};
    for (int sweep = 0; sweep < 2; ++sweep) {
      const Distances from_side(graph_, {across.back()}, work_);
      across.clear();
      for (int v : from_side.nearest_first)
        if (from_end_.to[v] == halfway) across.push_back(v);
    }
    const Vertices near = Distances(graph_, {across[across.size() / 2]}, work_).nearest_first;
    const auto branches = [&](int v) { return graph_.arcs[v].size() > 2; };
    const auto branching = std::find_if(near.begin(), near.end(), branches);
    return branching == near.end() ? near[0] : *branching;
  }

  // The arcs of each vertex are sorted.
  Count multiplicity(int u, int v) const {
    const auto& arcs = graph_.arcs[u];
    const auto arc = std::partition_point(arcs.begin(), arcs.end(),
                                          [&](const Multigraph::Arc& a) { return a.to < v; });
    return arc != arcs.end() && arc->to == v ? arc->multiplicity : 0;
  }

  // Arcs from the middle vertex that are in no triangle, as are those of a path or a long cycle in
  // a product.
  std::vector<Multigraph::Arc> first_steps() {
    std::vector<Multigraph::Arc> steps;
    const auto closes_triangle = [&](const auto& arc) { return multiplicity(middle_, arc.to); };
    for (const auto& step : graph_.arcs[middle_]) {
      const auto& onward = graph_.arcs[step.to];
      work_.spend(8 * onward.size());
      if (std::none_of(onward.begin(), onward.end(), closes_triangle)) steps.push_back(step);
      if (steps.size() == 2 * MAX_DIRECTIONS) break;
    }
    return steps;
  }

  // Goes on through the vertices that have two neighbours.
  int end_of_long_edge(int start, int v) const {
    for (int previous = start; v != start && graph_.arcs[v].size() == 2;)
      previous = std::exchange(v, graph_.arcs[v][graph_.arcs[v][0].to == previous].to);
    return v;
  }

  Edges opposite(int u, int v) {
    Edges found;
    for (auto [a, unused] : graph_.arcs[u]) {
      if (a == v || multiplicity(a, v)) continue;
      for (auto [b, copies] : graph_.arcs[a])
        if (b != u && multiplicity(b, v) && !multiplicity(b, u)) found.emplace_back(a, b, copies);
      work_.spend(20 + 4 * graph_.arcs[a].size());
    }
    return found;
  }

  // Adds the cut around a side, and also one half of it if it falls into two halves far apart.
  template <class OnSide>
  void add_cut(OnSide on_side) {
    Edges cut;
    for (int v = 0; v < graph_.order; ++v)
      for (auto [w, copies] : graph_.arcs[v])
        if (on_side(v) && !on_side(w)) cut.emplace_back(v, w, copies);
    if (cut.empty()) return;
    if (Edges half = one_of_two_clusters(cut); !half.empty())
      seams_.emplace_back(graph_, std::move(half), work_);
    seams_.emplace_back(graph_, std::move(cut), work_);
  }

  // Joins the ends of the edges, nearest first, and looks whether the last gap is the widest.
  Edges one_of_two_clusters(const Edges& cut) {
    Vertices ends, leader(graph_.order);
    for (auto [u, v, copies] : cut) {
      ends.push_back(u);
      ends.push_back(v);
    }
    const Distances near(graph_, ends, work_);
    std::vector<std::tuple<int, int, int>> gaps;
    for (int v = 0; v < graph_.order; ++v)
      for (auto [w, copies] : graph_.arcs[v])
        if (near.source[v] < near.source[w])
          gaps.emplace_back(near.to[v] + near.to[w], near.source[v], near.source[w]);
    work_.spend(20 * gaps.size());
    std::sort(gaps.begin(), gaps.end());
    std::iota(leader.begin(), leader.end(), 0);
    const auto find = [&](int v) {
      while (leader[v] != v) v = leader[v] = leader[leader[v]];
      return v;
    };
    int clusters = std::count(near.to.begin(), near.to.end(), 0), widest = 0;
    Edges half;
    for (auto [gap, u, v] : gaps) {
      if (find(u) == find(v)) continue;
      if (clusters-- > 2) {
        leader[find(u)] = find(v);
        widest = gap;
      } else if (gap > widest)
        std::copy_if(cut.begin(), cut.end(), std::back_inserter(half),
                     [&, u = u](const auto& edge) { return find(std::get<0>(edge)) == find(u); });
      if (clusters == 1) break;
    }
    return half;
  }

  const Multigraph& graph_;
  Seams& seams_;
  Work& work_;
  Distances from_end_;
  int middle_;
};

}  // namespace gonality::scramble
