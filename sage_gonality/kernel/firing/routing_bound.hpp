// A lower bound on the gonality from a scramble, whose order is certified by routing paths.
#pragma once

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "../common/random.hpp"
#include "fire.hpp"

namespace gonality::firing {

// The eggs are the connected sets with at least s terminals. A divisor of positive rank has enough
// chips to hit all the eggs or to cut between two. Either would meet many of the paths between
// terminals, so it takes many vertices or edges if none carries many paths. Floating point only
// chooses the paths; they are counted in integers.
class RoutingBound {
 public:
  RoutingBound(const Multigraph& graph, int terminals, Work& work)
      : work_(work),
        terminals_(Random().permutation(graph.order)),
        vertices_(graph.order),
        edge_of_(graph.order),
        tree_(graph.order) {
    terminals_.resize(terminals);
    for (int v = 0; v < graph.order; ++v) {
      for (auto [w, multiplicity] : graph.arcs[v]) {
        if (v > w) continue;
        edge_of_[v].emplace_back(w, edges_.size());
        edge_of_[w].emplace_back(v, edges_.size());
        edges_.push_back({multiplicity});
      }
    }
  }

  // Routes one more path from each terminal to each.
  void route() {
    for (int source : terminals_) {
      grow_tree(source);
      for (int v : terminals_) tree_[v].paths = 1;
      for (auto v = reached_.rbegin(); v != reached_.rend(); ++v) {
        const Node& node = tree_[*v];
        vertices_[*v].paths += node.paths;
        if (*v == source) break;
        edges_[node.edge].paths += node.paths;
        tree_[node.parent].paths += node.paths;
      }
      reprice(vertices_);
      reprice(edges_);
    }
    ++rounds_;
  }

  // The greatest order that the paths prove, over all s.
  Count order() const {
    const Count t = terminals_.size();
    const std::vector<Carrier> vertices = busiest_first(vertices_), edges = busiest_first(edges_);
    Count best = 0;
    for (Count s = 2; s <= t / 2 + 1; ++s) {
      // Without the vertices that hit all eggs, each component has fewer than s terminals.
      const Count whole = t / (s - 1), rest = t % (s - 1);
      const Count together = whole * (s - 1) * (s - 1) + rest * rest;
      const Count hit = fewest_to_carry(vertices, rounds_ * (t * t - together));
      const Count cut = 2 * s > t ? hit : fewest_to_carry(edges, rounds_ * 2 * s * (t - s));
      best = std::max(best, std::min(hit, cut));
      work_.spend(t);
    }
    return best;
  }

 private:
  // A vertex, or parallel edges.
  struct Carrier {
    Count copies = 1, paths = 0;
    float price = 1;
    Count paths_each() const { return (paths + copies - 1) / copies; }
  };

  struct Node {
    float distance;
    int parent, edge;
    Count paths;
  };

  static std::vector<Carrier> busiest_first(std::vector<Carrier> carriers) {
    std::sort(carriers.begin(), carriers.end(),
              [](const Carrier& a, const Carrier& b) { return a.paths_each() > b.paths_each(); });
    return carriers;
  }

  static Count fewest_to_carry(const std::vector<Carrier>& busiest, Count paths) {
    Count used = 0;
    for (const Carrier& carrier : busiest) {
      const Count each = carrier.paths_each();
      if (paths <= 0 || each == 0) break;
      const Count copies = std::min(carrier.copies, (paths + each - 1) / each);
      used += copies;
      paths -= copies * each;
    }
    return used;
  }

  // Later paths avoid what is busy.
  static void reprice(std::vector<Carrier>& carriers) {
    float most = 0;
    for (Carrier& carrier : carriers)
      most = std::max(most, carrier.price = float(carrier.paths) / carrier.copies);
    for (Carrier& carrier : carriers) {
      float share = carrier.price / most;
      share *= share;
      share *= share;
      carrier.price = 0.02f + share * share;
    }
  }

  // Dijkstra's algorithm.
  void grow_tree(int source) {
    std::fill(tree_.begin(), tree_.end(), Node{1e30f, 0, 0, 0});
    reached_.clear();
    for (queue_.emplace(tree_[source].distance = 0, source); !queue_.empty();) {
      const auto [distance, v] = queue_.top();
      queue_.pop();
      if (distance > tree_[v].distance) continue;
      reached_.push_back(v);
      for (auto [w, edge] : edge_of_[v]) {
        const float further = distance + edges_[edge].price + vertices_[w].price;
        if (further >= tree_[w].distance) continue;
        tree_[w] = {further, v, edge, 0};
        queue_.emplace(further, w);
      }
      work_.spend(10 + edge_of_[v].size());
    }
  }

  using Entry = std::pair<float, int>;

  Work& work_;
  std::vector<int> terminals_, reached_;
  std::vector<Carrier> vertices_, edges_;
  std::vector<std::vector<std::pair<int, int>>> edge_of_;
  std::vector<Node> tree_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  Count rounds_ = 0;
};

}  // namespace gonality::firing
