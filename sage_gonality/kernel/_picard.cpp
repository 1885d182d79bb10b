// The Picard table, for Python. _picard.pyi describes it.
#include "common/python_interrupts.hpp"
#include "picard/batch.hpp"
#include "picard/brill_noether_rank.hpp"
#include "picard/tree_count.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::picard;

namespace {

// A method that takes an Interrupts, as one that takes `poll`.
template <class Result, class... Arguments>
auto polled(Result (Table::*method)(Interrupts&, Arguments...)) {
  return [method](Table& table, const py::function& poll, Arguments... arguments) {
    return interruptibly(
        poll, [&](Interrupts& interrupts) { return (table.*method)(interrupts, arguments...); });
  };
}

// The same for a question about a group and two numbers.
template <class Result>
auto polled(Result (*ask)(const Group&, int, int, Interrupts&)) {
  return [ask](const Group& group, int first, int second, const py::function& poll) {
    return interruptibly(
        poll, [&](Interrupts& interrupts) { return ask(group, first, second, interrupts); });
  };
}

Group make_group(const std::vector<Index>& moduli, const std::vector<Element>& shifts,
                 const std::string& path, int threads) {
  return {Layout(moduli), shifts, path_named(path), threads};
}

std::unique_ptr<Table> make_table(const Group& group, const py::function& poll) {
  return interruptibly(
      poll, [&](Interrupts& interrupts) { return std::make_unique<Table>(group, interrupts); });
}

std::unique_ptr<PartitionTable> make_partition_table(const Group& group, int genus,
                                                     Index most_nodes, const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    return std::make_unique<PartitionTable>(group, genus, most_nodes, interrupts);
  });
}

// For each graph whose table is small, ask(its SmallGraph, interrupts).
template <class Ask>
auto ask_small_graphs(const std::vector<Encoded>& graphs, int parts, const py::function& poll,
                      Ask ask) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    const Path path = paths().front().second;
    return ask_each(graphs, parts, interrupts, [&](std::size_t, const PlainGraph& graph) {
      auto small = small_graph(graph, path, interrupts);
      return small ? std::optional(ask(*small, interrupts)) : std::nullopt;
    });
  });
}

auto sequences(const std::vector<Encoded>& graphs, int parts, const py::function& poll) {
  return ask_small_graphs(graphs, parts, poll, [](SmallGraph& graph, Interrupts& interrupts) {
    return sequence(std::move(graph.group), graph.genus, interrupts);
  });
}

// Whether `find_faults` finds any, for each small graph.
template <auto find_faults>
auto verdicts(const std::vector<Encoded>& graphs, int parts, int surplus,
              const py::function& poll) {
  return ask_small_graphs(graphs, parts, poll, [&](SmallGraph& graph, Interrupts& interrupts) {
    return !find_faults(graph.group, graph.genus, surplus, interrupts).empty();
  });
}

}  // namespace

PYBIND11_MODULE(_picard, module) {
  module.def("vector_paths", [] {
    std::vector<std::string> names;
    for (const auto& path : paths()) names.push_back(path.first);
    return names;
  });
  module.def("approximate_tree_count", [](int order, const Edges& edges) {
    return approximate_tree_count(Multigraph(order, edges));
  });
  module.def("sequences", &sequences);
  module.def("break_marked_brill_noether", &verdicts<missing_partitions>);
  module.def("break_rank_bound", &verdicts<broken_rank_bounds>);
  module.attr("RANK_PLANES") = RANK_PLANES;
  module.attr("PARTITION_PLANES") = PartitionTable::PLANES;

  py::class_<Group>(module, "Group")
      .def(py::init(&make_group))
      .def("plane_bytes", [](const Group& group) { return Plane::bytes(group.layout); })
      .def("shift_bytes",
           [](const Group& group) { return Shifts::bytes(group.layout, group.shifts.size()); })
      .def("brill_noether_rank", polled(&brill_noether_rank))
      .def("missing_partitions", polled(&missing_partitions))
      .def("broken_rank_bounds", polled(&broken_rank_bounds));

  py::class_<Table>(module, "Table")
      .def(py::init(&make_table))
      .def("base_size", [](const Table& table) { return table.base().tally.members; })
      .def("widen", polled(&Table::widen))
      .def("narrow", polled(&Table::narrow))
      .def("climb", polled(&Table::climb))
      .def("members", &Table::members)
      .def("element_at", [](const Table& table, Index position) {
        Element element;
        table.layout().read_element(position, element);
        return element;
      });

  py::class_<PartitionTable>(module, "PartitionTable")
      .def(py::init(&make_partition_table))
      .def("labels", &PartitionTable::labels)
      .def("partition",
           [](const PartitionTable& table, PartitionTable::Label label) {
             Partition parts;
             table.read_partition(label, parts);
             return parts;
           })
      .def("has_general_transmission",
           [](const PartitionTable& table, const Element& step, const py::function& poll) {
             return interruptibly(poll, [&](Interrupts& interrupts) {
               return table.has_general_transmission(step, interrupts);
             });
           });
}
