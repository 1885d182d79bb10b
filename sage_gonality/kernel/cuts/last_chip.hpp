// The mends of one chip, which most losses are limited to. They need no listing of sets.
#pragma once

#include "question.hpp"
#include "tree_walk.hpp"

namespace gonality::cuts {

// Finds the vertices on which one more chip keeps a fire from some anchor. If the fire reaches all
// anchors with one more chip on each of several vertices, none of them is enough by itself.
// Otherwise each half of them is tried, from where that fire stopped.
template <class Graph>
class LastChip {
  using Set = typename Graph::Set;

 public:
  LastChip(const SearchGraph<Graph>& prepared, const typename Graph::Divisor& divisor, Set anchors,
           Work& work)
      : graph_(prepared.graph),
        halves_(prepared.halves.data()),
        divisor_(divisor),
        anchors_(std::move(anchors)),
        work_(work) {}

  // Those among the `open` vertices, for a fire from `source`.
  Set places(int source, const Set& open) {
    typename Graph::Flames flames;
    graph_.ignite(flames, Set::of(source));
    return among(open - flames.burnt, flames, 0);
  }

 private:
  Set among(Set helped, typename Graph::Flames flames, int depth) {
    work_.spend(graph_.walk_cost() / 2);
    if (!graph_.spares_some(flames, divisor_, helped, anchors_)) return {};
    helped -= flames.burnt;
    if (helped.size() <= 1) return helped;
    while (!(helped & halves_[depth]) || !(helped - halves_[depth])) depth++;
    return among(helped & halves_[depth], flames, depth + 1) |
           among(helped - halves_[depth], flames, depth + 1);
  }

  const Graph& graph_;
  const Set* const halves_;
  const typename Graph::Divisor& divisor_;
  const Set anchors_;
  Work& work_;
};

}  // namespace gonality::cuts
