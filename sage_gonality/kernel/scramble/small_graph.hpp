// The graph of an exact search, with sets of vertices as bits.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

#include "../common/adjacency.hpp"
#include "../common/random.hpp"
#include "../common/stack_guard.hpp"
#include "max_flow.hpp"

namespace gonality::scramble {

constexpr int MAX_ORDER = 1024;

// The most bytes that any one table of sets may take.
constexpr std::size_t TABLE_BYTES = 1 << 26;

struct TooLarge : std::length_error {
  using length_error::length_error;
};

// Each recursive search calls this.
inline void require_stack() {
  if (stack_is_nearly_full()) throw TooLarge("the stack of this thread is too small");
}

// Returns compute(Set()) for the narrowest type of set that holds so many vertices.
template <class Compute>
auto with_sets_for(int order, Compute compute) {
  if (order > MAX_ORDER)
    throw TooLarge("it takes at most " + std::to_string(MAX_ORDER) + " vertices");
  if (order <= 64) return compute(VertexSet<1>());
  if (order <= 192) return compute(VertexSet<3>());
  return compute(VertexSet<MAX_ORDER / 64>());
}

template <class Set>
constexpr int WORDS = Set::CAPACITY / 64;

template <class Set>
bool is_within(const Set& part, const Set& whole) {
  return !(part - whole);
}

template <class Set>
Set with(Set set, int v) {
  set.insert(v);
  return set;
}

template <class Set>
Set without(Set set, int v) {
  set.erase(v);
  return set;
}

// Sets of one size keep their order.
template <class Set>
void sort_largest_first(std::vector<Set>& sets, Work& work) {
  std::stable_sort(sets.begin(), sets.end(), [&](const Set& a, const Set& b) {
    work.spend(WORDS<Set>);
    return a.size() > b.size();
  });
}

// For hash tables of sets.
struct SetHash {
  template <class Set>
  std::size_t operator()(const Set& set) const {
    std::array<std::uint64_t, WORDS<Set>> words;
    static_assert(sizeof words == sizeof set);
    std::memcpy(words.data(), &set, sizeof words);
    std::uint64_t hash = 0;
    for (std::uint64_t word : words) hash = hash_of(hash ^ word);
    return hash;
  }
};

// The vertices are numbered anew, each time one with the most neighbours among those before it.
// A search that takes the first vertex of a set thus works its way across the graph.
template <class Set>
class SmallGraph : public Adjacency<Set> {
 public:
  using Adjacency<Set>::order, Adjacency<Set>::neighbours;

  SmallGraph(int order, const Edges& edges)
      : Adjacency<Set>(order), number_(order, -1), multiplicities_(order * order) {
    const Multigraph graph(order, edges);
    Chips score(order);
    for (int v = 0; v < order; ++v) score[v] = order - graph.arcs[v].size();
    while (int(labels_.size()) < order) {
      int next = -1;
      for (int v = 0; v < order; ++v)
        if (number_[v] < 0 && (next < 0 || score[v] > score[next])) next = v;
      number_[next] = labels_.size();
      labels_.push_back(next);
      // Among equals, the neighbours of early vertices come first.
      for (auto [w, multiplicity] : graph.arcs[next])
        score[w] += order * (Count(order) * order + order - number_[next]);
    }
    for (auto [a, b, multiplicity] : edges) {
      const int u = number_[a], v = number_[b];
      this->join(u, v);
      multiplicities_[u * order + v] = multiplicities_[v * order + u] = multiplicity;
      is_simple_ &= multiplicity == 1;
    }
  }

  Count multiplicity(int u, int v) const { return multiplicities_[u * order + v]; }

  Count edges_between(const Set& some, const Set& others) const {
    Count count = 0;
    for (int u : some) {
      if (is_simple_)
        count += neighbours[u].common(others);
      else
        for (int v : neighbours[u] & others) count += multiplicity(u, v);
    }
    return count;
  }

  // From the numbers of the caller, and back.
  Set set_of(const Vertices& vertices) const {
    Set set;
    for (int v : vertices) set.insert(number_.at(v));
    return set;
  }
  Vertices labels(const Set& set) const {
    Vertices vertices;
    for (int v : set) vertices.push_back(labels_[v]);
    std::sort(vertices.begin(), vertices.end());
    return vertices;
  }

 private:
  Vertices number_, labels_;
  Chips multiplicities_;
  bool is_simple_ = true;
};

}  // namespace gonality::scramble
