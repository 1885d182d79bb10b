// Python's view of the cut search. _search.pyi documents it.
#include "python_watch.hpp"
#include "search/batch.hpp"
#include "search/engine.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::search;

namespace {

using Path = std::vector<int>;
using Demands = std::vector<std::pair<int, int>>;
using BoxTuple = std::tuple<std::vector<int>, std::vector<int>, std::optional<int>>;
using QuestionTuple = std::tuple<int, int, Demands, std::optional<BoxTuple>>;

Question unpack(const QuestionTuple& packed, int egg) {
  const auto& [degree, rank, demands, box] = packed;
  Question question{degree, rank, egg, demands};
  if (box) question.box = Box{std::get<0>(*box), std::get<1>(*box), std::get<2>(*box)};
  return question;
}

Engine make_engine(int order, const Edges& edges, std::array<bool, 4> rules, bool prepare,
                   const py::function& poll) {
  return watched(poll, [&](Watch& watch) {
    Engine engine(order, edges, {rules[0], rules[1], rules[2], rules[3]});
    if (prepare) engine.prepare(watch);
    return engine;
  });
}

auto run(const Engine& engine, const QuestionTuple& question, int egg, std::pair<Path, int> where,
         std::int64_t allowance, const py::function& poll) {
  return watched(poll, [&](Watch& watch) {
    const Task task{where.first, where.second};
    Trail trail(task, allowance, watch);
    auto witness = engine.search(unpack(question, egg), trail);
    std::vector<std::pair<Path, int>> rest;
    for (const Task& left : trail.rest()) rest.emplace_back(left.start, left.floor);
    return std::tuple(trail.work(), witness, rest);
  });
}

auto survey(const Engine& engine, const QuestionTuple& question, int egg, int samples, int seed,
            std::int64_t allowance, const py::function& poll) {
  return watched(poll, [&](Watch& watch) {
    const Task whole;
    Survey sample(samples, seed);
    Trail trail(whole, allowance, watch, &sample);
    auto witness = engine.search(unpack(question, egg), trail);
    return std::tuple(trail.work(), witness, sample.estimate(), trail.rest().empty());
  });
}

// For each graph i that loads, ask(i, graph, watch).
template <class Ask>
auto for_each(const std::vector<Encoded>& graphs, int parts, const py::function& poll, Ask ask) {
  return watched(poll, [&](Watch& watch) {
    PlainGraph graph;
    std::vector<decltype(ask(0, graph, watch))> answers(graphs.size());
    for (std::size_t i = 0; i < graphs.size(); i++) {
      watch.spend(100);
      if (load(graphs[i], parts, graph)) answers[i] = ask(i, graph, watch);
    }
    return answers;
  });
}

auto genera(const std::vector<Encoded>& graphs, const py::function& poll) {
  return for_each(graphs, 1, poll, [](std::size_t, const PlainGraph& graph, Watch&) {
    Count genus = 1 - graph.order;
    for (const auto& edge : graph.edges) genus += std::get<2>(edge);
    return on_arena(graph, [&](auto&) { return std::optional(genus); });
  });
}

std::optional<Chips> least_divisor(const PlainGraph& graph, int rank, Watch& watch) {
  return on_arena(graph,
                  [&](auto& arena) { return QuickSearch(arena, rank, watch).least_divisor(); });
}

auto witnesses(const std::vector<Encoded>& graphs, int rank, int parts, const py::function& poll) {
  return for_each(graphs, parts, poll, [&](std::size_t, const PlainGraph& graph, Watch& watch) {
    return least_divisor(graph, rank, watch);
  });
}

auto gonalities(const std::vector<Encoded>& graphs, int rank, int parts, const py::function& poll) {
  return for_each(graphs, parts, poll, [&](std::size_t, const PlainGraph& graph, Watch& watch) {
    const auto witness = least_divisor(graph, rank, watch);
    return witness ? std::optional(degree_of(*witness)) : std::nullopt;
  });
}

auto decisions(const std::vector<Encoded>& graphs, const std::vector<int>& degrees, int rank,
               int parts, const py::function& poll) {
  return for_each(graphs, parts, poll, [&](std::size_t i, const PlainGraph& graph, Watch& watch) {
    return on_arena(
        graph, [&](auto& arena) { return QuickSearch(arena, rank, watch).decide(degrees.at(i)); });
  });
}

}  // namespace

PYBIND11_MODULE(_search, module) {
  module.attr("MAX_ORDER") = MAX_ORDER;
  module.attr("MAX_DEGREE") = MAX_DEGREE;
  py::class_<Engine>(module, "Engine")
      .def(py::init(&make_engine))
      .def("symmetry_count", &Engine::symmetry_count)
      .def("run", &run)
      .def("survey", &survey);
  module.def("genera", &genera);
  module.def("witnesses", &witnesses);
  module.def("gonalities", &gonalities);
  module.def("decisions", &decisions);
}
