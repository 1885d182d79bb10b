// The graphs of a census, which come many to a call: one call from Python would cost more than
// each.
#pragma once

#include <string>
#include <variant>

#include "graph6.hpp"
#include "interrupts.hpp"
#include "multig.hpp"

namespace gonality {

struct PlainGraph {
  int order = 0;
  Edges edges;
};
using Encoded = std::variant<std::string, std::pair<int, Edges>>;

constexpr int MAX_BATCH_ORDER = 128;

// Loads the graph, with each edge cut into `parts`. False if it is malformed or too large.
inline bool load(const Encoded& encoded, int parts, PlainGraph& graph) {
  auto& [order, edges] = graph;
  if (const auto* line = std::get_if<std::string>(&encoded))
    order = is_multig(*line) ? decode_multig(*line, edges) : decode_graph6(*line, edges);
  else
    std::tie(order, edges) = std::get<1>(encoded);
  if (order < 1 || order > MAX_BATCH_ORDER) return false;
  if (parts == 1) return true;
  Edges cut;
  for (auto [u, v, multiplicity] : edges)
    for (; multiplicity > 0; multiplicity--) {
      if (parts - 1 > MAX_BATCH_ORDER - order) return false;
      int end = u;
      for (int part = 1; part < parts; part++) {
        cut.emplace_back(end, order, 1);
        end = order++;
      }
      cut.emplace_back(end, v, 1);
    }
  edges.swap(cut);
  return true;
}

// For each graph i that loads, ask(i, graph). The others get an empty answer.
template <class Ask>
auto ask_each(const std::vector<Encoded>& graphs, int parts, Interrupts& interrupts, Ask ask) {
  PlainGraph graph;
  std::vector<decltype(ask(0, graph))> answers(graphs.size());
  for (std::size_t i = 0; i < graphs.size(); i++) {
    interrupts.spend(100);
    if (load(graphs[i], parts, graph)) answers[i] = ask(i, graph);
  }
  return answers;
}

}  // namespace gonality
