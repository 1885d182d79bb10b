// Whole questions about small graphs, for censuses, where a call from Python would cost more.
#pragma once

#include <optional>

#include "../common/batch.hpp"
#include "any_width.hpp"

namespace gonality::cuts {

// Returns ask(prepared), or nothing if the graph is not connected.
template <class Ask>
auto on_search_graph(const PlainGraph& graph, Ask ask) {
  const auto run = [&](const auto& prepared) -> decltype(ask(prepared)) {
    if (prepared.graph.all - prepared.graph.component(0, prepared.graph.all)) return {};
    return ask(prepared);
  };
  return on_small_graph(graph.order, graph.edges, MAX_BYTE, {}, run);
}

// The searches on one graph, which give up together once they have used some 10 ms.
template <class Graph>
class QuickSearch {
 public:
  QuickSearch(const SearchGraph<Graph>& prepared, int rank, Interrupts& interrupts)
      : prepared_(prepared), rank_(rank), interrupts_(interrupts) {}

  std::optional<bool> decide(int degree) {
    const bool found = find(degree).has_value();
    return gave_up_ ? std::nullopt : std::optional(found);
  }

  std::optional<Chips> least_divisor() {
    std::optional<Chips> best;
    const Graph& graph = prepared_.graph;
    if (rank_ == 1 && graph.is_simple() && graph.order > 1 && graph.order <= 16) {
      best.emplace(graph.order);
      for (int v : vertex_cover(graph)) (*best)[v] = 1;
      while (auto better = find(degree_of(*best) - 1)) best = std::move(better);
    } else {
      for (int degree = rank_; !best && !gave_up_; degree++) best = find(degree);
    }
    return gave_up_ ? std::nullopt : best;
  }

 private:
  std::optional<Chips> find(int degree) {
    if (degree > MAX_BYTE) {
      gave_up_ = true;
      return std::nullopt;
    }
    TreeWalk walk(allowance_, interrupts_);
    auto witness = cut_search(prepared_, Question{degree, rank_}, Task{}, walk);
    allowance_ -= walk.spent();
    gave_up_ = walk.paused();
    return witness;
  }

  const SearchGraph<Graph>& prepared_;
  const int rank_;
  Interrupts& interrupts_;
  std::int64_t allowance_ = 2'000'000;
  bool gave_up_ = false;
};

}  // namespace gonality::cuts
