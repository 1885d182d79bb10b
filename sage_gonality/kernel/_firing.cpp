// Python's view of chip-firing on adjacency lists.
#include "firing/lower_bound.hpp"
#include "firing/rank.hpp"
#include "firing/reduce.hpp"
#include "firing/witness.hpp"
#include "python_watch.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::firing;

namespace {

// Returns compute(graph, meter), open to interrupts.
template <class Compute>
auto on_graph(int order, const Edges& edges, const py::function& poll, Compute compute) {
  return watched(poll, [&](Watch& watch) {
    Meter meter(watch);
    const Multigraph graph(order, edges);
    watch.spend(10 * size_of(graph));
    return compute(graph, meter);
  });
}

}  // namespace

PYBIND11_MODULE(_firing, module) {
  module.def("reduce", [](int order, const Edges& edges, const std::vector<Digits>& chips, int q,
                          const py::function& poll) {
    return on_graph(order, edges, poll, [&](const Multigraph& graph, Meter& meter) {
      return Reducer(graph, q, meter).reduce(chips);
    });
  });
  module.def("obstruction", [](int order, const Edges& edges, const Chips& chips, Count rank,
                               const py::function& poll) {
    return on_graph(order, edges, poll, [&](const Multigraph& graph, Meter& meter) {
      RankTest test(graph, meter);
      const bool found = test.test(chips, rank) == Outcome::lost;
      return found ? std::optional(test.obstruction()) : std::nullopt;
    });
  });
  module.def("lower_bound", [](int order, const Edges& edges, const py::function& poll) {
    return on_graph(order, edges, poll, firing::lower_bound);
  });
  module.def("upper_witness", [](int order, const Edges& edges, Count rank, Count budget,
                                 Count target, unsigned seed, const py::function& poll) {
    return on_graph(order, edges, poll, [&](const Multigraph& graph, Meter& meter) {
      return upper_witness(graph, rank, budget, target, seed, meter);
    });
  });
}
