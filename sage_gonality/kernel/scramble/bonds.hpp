// Lists the bonds of a connected graph: the cuts whose two sides are connected.
#pragma once

#include <tuple>
#include <vector>

#include "small_graph.hpp"

namespace gonality::scramble {

// Grows a connected side from vertex 0, putting each neighbour either on it or on the far side.
// A maximum flow between the two is kept, since no cut that parts them has fewer edges.
template <class Set>
class BondSearch {
 public:
  BondSearch(const SmallGraph<Set>& graph, Work& work)
      : graph_(graph),
        work_(work),
        flow_(graph.order * graph.order),
        open_(graph.neighbours),
        parent_(graph.order),
        queue_(graph.order) {}

  // Calls visit(side, edges) for each bond of fewer edges than `limit`, which it may lower. Only
  // sides between some `near` and the complement of some `far` with viable(near, far) are tried.
  template <class Viable, class Visit>
  void each(const Count& limit, Viable viable, Visit visit) {
    extend(Set::of(0), Set(), 0, limit, viable, visit);
  }

 private:
  template <class Viable, class Visit>
  void extend(Set near, const Set& far, Count value, const Count& limit, Viable& viable,
              Visit& visit) {
    require_stack();
    const std::size_t mark = log_.size();
    while (true) {
      work_.spend(WORDS<Set> * graph_.order);
      if (far) {
        // The far side is connected, so whatever is cut off from it is on the near side.
        near = graph_.all - graph_.component(far.first(), graph_.all - near);
        if (near & far) break;
        for (Count more = 1; more && value < limit; value += more) more = augment(near, far);
      }
      if (value >= limit || !viable(near, far)) break;
      const Set undecided = graph_.around(near) - near - far;
      if (!undecided) {
        if (far) visit(near, value);
        break;
      }
      const int v = undecided.best([&](int w) { return graph_.neighbours[w].common(near | far); });
      extend(near, with(far, v), value, limit, viable, visit);
      near.insert(v);
    }
    for (; log_.size() > mark; log_.pop_back()) {
      const auto [u, v, amount] = log_.back();
      send(v, u, amount);
    }
  }

  Count room(int u, int v) const { return graph_.multiplicity(u, v) - flow_[u * graph_.order + v]; }

  void send(int u, int v, Count amount) {
    flow_[u * graph_.order + v] += amount;
    flow_[v * graph_.order + u] -= amount;
    if (!room(u, v)) open_[u].erase(v);
    open_[v].insert(u);
  }

  // The flow runs from the far side, which is the smaller.
  Count augment(const Set& near, const Set& far) {
    Set seen = far;
    int size = 0;
    for (int v : far) queue_[size++] = v;
    for (int i = 0; i < size; ++i) {
      const int u = queue_[i];
      const Set fresh = open_[u] - seen;
      if (const Set ends = fresh & near) {
        work_.spend(WORDS<Set> * size);
        parent_[ends.first()] = u;
        return send_back_from(ends.first(), far);
      }
      for (int v : fresh) {
        parent_[v] = u;
        queue_[size++] = v;
      }
      seen |= fresh;
    }
    return 0;
  }

  Count send_back_from(int end, const Set& far) {
    Count amount = UNLIMITED;
    for (int v = end; !far.contains(v); v = parent_[v])
      amount = std::min(amount, room(parent_[v], v));
    for (int v = end; !far.contains(v); v = parent_[v]) {
      send(parent_[v], v, amount);
      log_.emplace_back(parent_[v], v, amount);
    }
    return amount;
  }

  const SmallGraph<Set>& graph_;
  Work& work_;
  Chips flow_;
  typename Set::template Map<Set>
      open_;  // For each vertex, the neighbours to which it can send more.
  Vertices parent_, queue_;
  std::vector<std::tuple<int, int, Count>> log_;
};

// The smaller side of each bond of fewer than `limit` edges, the largest first.
template <class Set>
std::vector<Set> small_sides(const SmallGraph<Set>& graph, Count limit, Work& work) {
  std::vector<Set> sides;
  const auto always = [](const Set&, const Set&) { return true; };
  BondSearch<Set>(graph, work).each(limit, always, [&](const Set& side, Count) {
    if (sides.size() * sizeof(Set) >= TABLE_BYTES)
      throw TooLarge("the graph has too many small cuts to list");
    sides.push_back(2 * side.size() <= graph.order ? side : graph.all - side);
  });
  sort_largest_first(sides, work);
  return sides;
}

}  // namespace gonality::scramble
