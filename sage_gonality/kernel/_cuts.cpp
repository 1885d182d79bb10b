// Python's view of the cut search. _cuts.pyi documents it.
#include "common/python_interrupts.hpp"
#include "cuts/any_width.hpp"
#include "cuts/batch.hpp"
#include "cuts/first_tree.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::cuts;

namespace {

using LimitsTuple = std::tuple<std::vector<int>, std::vector<int>, std::optional<int>>;
using Switches = std::tuple<bool, bool, bool, bool, bool, bool, bool, bool, bool, int>;
using Demands = std::vector<std::pair<Counts, int>>;
using QuestionTuple = std::tuple<int, int, Demands, std::optional<LimitsTuple>>;

Question unpack(const QuestionTuple& packed) {
  const auto& [degree, rank, demands, limits] = packed;
  Question question{degree, rank};
  for (const auto& [debts, left] : demands) question.demands.push_back({debts, left});
  if (limits) question.limits = {std::get<0>(*limits), std::get<1>(*limits), std::get<2>(*limits)};
  return question;
}

const std::vector<std::string> STAGES{"whole", "separators", "cuts",
                                      "mends", "hub start",  "hub starts"};

py::dict fields_of(const Task& task) {
  using namespace py::literals;
  std::vector<std::pair<int, bool>> decisions;
  for (auto [vertex, taken] : task.decisions) decisions.emplace_back(vertex, taken);
  return py::dict("stage"_a = STAGES.at(task.stage), "egg"_a = task.egg, "root"_a = task.root,
                  "decisions"_a = decisions, "seed"_a = task.seed, "added"_a = task.added,
                  "room"_a = task.room, "stuck"_a = task.stuck, "unused"_a = task.unused,
                  "failures"_a = task.failures,
                  "hub"_a = std::pair(task.hub.chips, task.hub.separator_size));
}

Task task_of(const py::dict& fields) {
  const auto stage = std::find(STAGES.begin(), STAGES.end(), fields["stage"].cast<std::string>());
  if (stage == STAGES.end()) throw std::invalid_argument("not a stage of the cut search");
  const auto counts = [&](const char* name) { return fields[name].cast<Counts>(); };
  std::vector<Decision> decisions;
  for (auto [vertex, taken] : counts("decisions")) decisions.push_back({vertex, taken != 0});
  const auto hub = fields.attr("get")("hub", std::pair(0, 0)).cast<std::pair<int, int>>();
  return {Task::Stage(stage - STAGES.begin()),
          fields["egg"].cast<int>(),
          fields["root"].cast<int>(),
          decisions,
          counts("seed"),
          counts("added"),
          counts("room"),
          counts("stuck"),
          fields["unused"].cast<int>(),
          fields["failures"].cast<std::vector<Counts>>(),
          {hub.first, hub.second}};
}

auto make_search(int order, const Edges& edges, int most_chips, const Switches& on, bool prepare,
                 const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    const auto rules = std::apply([](auto... each) { return Rules{each...}; }, on);
    return std::make_unique<CutSearch>(order, edges, most_chips, rules, prepare, interrupts);
  });
}

auto run(const CutSearch& cuts, const QuestionTuple& question, const Task& task, Count allowance,
         const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    TreeWalk walk(allowance, interrupts);
    auto witness = cuts.search(unpack(question), task, walk);
    return std::tuple(walk.spent(), witness, std::move(walk.rest()));
  });
}

auto estimate(const CutSearch& cuts, const QuestionTuple& question, int egg, int samples, int seed,
              std::int64_t allowance, const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    TreeSample sample(samples, seed);
    TreeWalk walk(allowance, interrupts, &sample);
    auto witness = cuts.search(unpack(question), Task{Task::whole, egg}, walk);
    return std::tuple(walk.spent(), witness, sample.estimate(walk.spent()), !walk.paused());
  });
}

auto local_search(const CutSearch& cuts, int rank, int least, int most,
                  const std::vector<Counts>& known, std::uint64_t seed, std::int64_t budget,
                  const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    return cuts.local_search(rank, least, most, known, seed, budget, interrupts);
  });
}

// For each graph i that loads, ask(i, graph, interrupts).
template <class Ask>
auto for_each(const std::vector<Encoded>& graphs, int parts, const py::function& poll, Ask ask) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    return ask_each(graphs, parts, interrupts, [&](std::size_t i, const PlainGraph& graph) {
      return ask(i, graph, interrupts);
    });
  });
}

auto genera(const std::vector<Encoded>& graphs, const py::function& poll) {
  return for_each(graphs, 1, poll, [](std::size_t, const PlainGraph& graph, Interrupts&) {
    Count genus = 1 - graph.order;
    for (const auto& edge : graph.edges) genus += std::get<2>(edge);
    return on_search_graph(graph, [&](auto&) { return std::optional(genus); });
  });
}

std::optional<Chips> least_divisor(const PlainGraph& graph, int rank, Interrupts& interrupts) {
  return on_search_graph(graph, [&](auto& prepared) {
    return QuickSearch(graph, prepared, rank, interrupts).least_divisor();
  });
}

auto witnesses(const std::vector<Encoded>& graphs, int rank, int parts, const py::function& poll) {
  return for_each(graphs, parts, poll,
                  [&](std::size_t, const PlainGraph& graph, Interrupts& interrupts) {
                    return least_divisor(graph, rank, interrupts);
                  });
}

auto gonalities(const std::vector<Encoded>& graphs, int rank, int parts, const py::function& poll) {
  return for_each(graphs, parts, poll,
                  [&](std::size_t, const PlainGraph& graph, Interrupts& interrupts) {
                    const auto witness = least_divisor(graph, rank, interrupts);
                    return witness ? std::optional(degree_of(*witness)) : std::nullopt;
                  });
}

auto decisions(const std::vector<Encoded>& graphs, const std::vector<int>& degrees, int rank,
               int parts, const py::function& poll) {
  return for_each(graphs, parts, poll,
                  [&](std::size_t i, const PlainGraph& graph, Interrupts& interrupts) {
                    return on_search_graph(graph, [&](auto& prepared) {
                      return QuickSearch(graph, prepared, rank, interrupts).decide(degrees.at(i));
                    });
                  });
}

auto quick_bounds(int order, Edges edges, int rank, int lower, int upper, bool is_wary,
                  const py::function& poll) {
  if (order < 1 || order > MAX_BATCH_ORDER) throw std::invalid_argument("order out of range");
  const PlainGraph graph{order, std::move(edges)};
  return interruptibly(poll, [&](Interrupts& interrupts) {
    const auto narrow = [&](auto& prepared) {
      QuickSearch search(graph, prepared, rank, interrupts);
      return std::optional(search.narrow(lower, upper, is_wary));
    };
    QuickBounds found = on_search_graph(graph, narrow).value();
    return std::tuple(found.work, found.lower, std::move(found.witness));
  });
}

void bind_first_tree(py::module_& module) {
  py::class_<FirstTree>(module, "FirstTree")
      .def(py::init([](int order, const Edges& edges, const py::function& poll) {
        return interruptibly(
            poll, [&](Interrupts& interrupts) { return FirstTree(order, edges, interrupts); });
      }))
      .def("translate", [](const FirstTree& tree, const QuestionTuple& question, int egg,
                           const std::vector<int>& path, int floor, const py::function& poll) {
        return interruptibly(poll, [&](Interrupts& interrupts) {
          return tree.translate(unpack(question), egg, path, floor, interrupts);
        });
      });
}

}  // namespace

PYBIND11_MODULE(_cuts, module) {
  module.attr("MAX_ORDER") = MAX_ORDER;
  module.attr("MAX_DEGREE") = MAX_DEGREE;
  module.attr("HUB") = HUB;
  module.attr("MAX_BYTE") = MAX_BYTE;
  py::class_<Task>(module, "Task")
      .def(py::init([](int egg) { return Task{Task::whole, egg}; }))
      .def_static("from_fields", &task_of)
      .def("fields", &fields_of)
      .def(py::pickle(&fields_of, &task_of));
  py::class_<CutSearch>(module, "CutSearch")
      .def(py::init(&make_search))
      .def("symmetry_count", &CutSearch::symmetry_count)
      .def("run", &run)
      .def("local_search", &local_search)
      .def("estimate", &estimate);
  bind_first_tree(module);
  module.def("quick_bounds", &quick_bounds);
  module.def("genera", &genera);
  module.def("witnesses", &witnesses);
  module.def("gonalities", &gonalities);
  module.def("decisions", &decisions);
}
