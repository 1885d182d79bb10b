// Maximum flows on a graph of any size, by Dinic's algorithm.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../common/work.hpp"

namespace gonality::scramble {

using Vertices = std::vector<int>;
using Path = std::pair<Count, Vertices>;  // How many copies, and the vertices in order.

class MaxFlow {
 public:
  MaxFlow(int order, const Edges& edges) : leaving_(order), distance_(order), next_(order) {
    for (auto [u, v, multiplicity] : edges) {
      leaving_[u].push_back(arcs_.size());
      arcs_.push_back({v, multiplicity, 0});
      leaving_[v].push_back(arcs_.size());
      arcs_.push_back({u, multiplicity, 0});
    }
  }

  // Sends as much as it can, up to `limit`. A vertex with a positive supply may send that much,
  // and one with a negative supply may take that much.
  Count maximize(const Chips& supply, Count limit, Work& work) {
    work.spend(arcs_.size());
    for (Arc& arc : arcs_) arc.flow = 0;
    supply_ = left_ = supply;
    Count value = 0;
    while (value < limit && label_distances(work))
      for (int v = 0; v < order(); ++v)
        while (value < limit && left_[v] > 0 && distance_[v] == 0)
          value += augment(v, limit - value, work);
    return value;
  }

  // After a flow below the limit: whether v is on the senders' side of a minimum cut.
  bool on_sending_side(int v) const { return distance_[v] >= 0; }

  // Takes the flow apart into paths.
  std::vector<Path> paths(Work& work) {
    std::vector<Path> paths;
    std::fill(next_.begin(), next_.end(), 0);
    for (int start = 0; start < order(); ++start)
      while (left_[start] < supply_[start]) paths.push_back(take_path(start, work));
    return paths;
  }

 private:
  struct Arc {  // Arcs 2i and 2i + 1 are opposite.
    int to;
    Count capacity, flow;
    Count room() const { return capacity - flow; }
  };

  int order() const { return leaving_.size(); }
  void send(int arc, Count amount) {
    arcs_[arc].flow += amount;
    arcs_[arc ^ 1].flow -= amount;
  }

  // Says whether a vertex that can take more is within reach.
  bool label_distances(Work& work) {
    Vertices queue;
    for (int v = 0; v < order(); ++v) {
      next_[v] = 0;
      distance_[v] = left_[v] > 0 ? 0 : -1;
      if (left_[v] > 0) queue.push_back(v);
    }
    work.spend(order());
    bool reached = false;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const int v = queue[i];
      if (left_[v] < 0) {
        reached = true;
        continue;
      }
      for (int a : leaving_[v])
        if (const int w = arcs_[a].to; distance_[w] < 0 && arcs_[a].room() > 0) {
          distance_[w] = distance_[v] + 1;
          queue.push_back(w);
        }
      work.spend(2 + leaving_[v].size());
    }
    return reached;
  }

  // Follows rising distances to a vertex that can take more. Dead ends lose their distance.
  Count augment(int start, Count amount, Work& work) {
    route_.clear();
    int v = start;
    while (left_[v] >= 0) {
      work.spend(1);
      if (next_[v] == leaving_[v].size()) {
        distance_[v] = -1;
        if (route_.empty()) return 0;
        v = arcs_[route_.back() ^ 1].to;
        route_.pop_back();
        continue;
      }
      const int a = leaving_[v][next_[v]];
      if (arcs_[a].room() > 0 && distance_[arcs_[a].to] == distance_[v] + 1) {
        route_.push_back(a);
        v = arcs_[a].to;
      } else
        ++next_[v];
    }
    amount = std::min({amount, left_[start], -left_[v]});
    for (int a : route_) amount = std::min(amount, arcs_[a].room());
    for (int a : route_) send(a, amount);
    left_[start] -= amount;
    left_[v] += amount;
    return amount;
  }

  // Removes a path from the flow, and any cycle that it meets on the way.
  Path take_path(int start, Work& work) {
    Vertices vertices{start};
    route_.clear();
    on_route_.resize(order());
    for (int v = start; left_[v] <= supply_[v]; v = vertices.back()) {
      work.spend(4);
      on_route_[v] = true;
      while (arcs_[leaving_[v][next_[v]]].flow <= 0) ++next_[v];
      route_.push_back(leaving_[v][next_[v]]);
      const int w = arcs_[route_.back()].to;
      if (!on_route_[w]) {
        vertices.push_back(w);
        continue;
      }
      while (vertices.back() != w) {
        on_route_[vertices.back()] = false;
        vertices.pop_back();
      }
      withdraw(vertices.size() - 1, UNLIMITED);
    }
    for (int v : vertices) on_route_[v] = false;
    const int end = vertices.back();
    const Count copies =
        withdraw(0, std::min(supply_[start] - left_[start], left_[end] - supply_[end]));
    left_[start] += copies;
    left_[end] -= copies;
    return {copies, std::move(vertices)};
  }

  // Takes as much as it can, up to `amount`, off the route from its arc number `first` on.
  Count withdraw(std::size_t first, Count amount) {
    for (std::size_t i = first; i < route_.size(); ++i)
      amount = std::min(amount, arcs_[route_[i]].flow);
    for (; route_.size() > first; route_.pop_back()) send(route_.back(), -amount);
    return amount;
  }

  std::vector<Arc> arcs_;
  std::vector<std::vector<int>> leaving_;
  std::vector<int> distance_, route_;
  std::vector<std::size_t> next_;
  std::vector<char> on_route_;
  Chips supply_, left_;
};

}  // namespace gonality::scramble
