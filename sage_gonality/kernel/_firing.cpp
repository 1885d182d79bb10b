// Python's view of chip-firing on adjacency lists.
#include "common/python_interrupts.hpp"
#include "firing/lower_bound.hpp"
#include "firing/rank.hpp"
#include "firing/reduce.hpp"
#include "firing/witness.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::firing;

namespace {

// Returns compute(graph, work), open to interrupts.
template <class Compute>
auto on_graph(int order, const Edges& edges, const py::function& poll, Compute compute) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    Work work(interrupts);
    const Multigraph graph(order, edges);
    interrupts.spend(10 * size_of(graph));
    return compute(graph, work);
  });
}

}  // namespace

PYBIND11_MODULE(_firing, module) {
  module.def("reduce", [](int order, const Edges& edges, const std::vector<Digits>& chips, int q,
                          const py::function& poll) {
    return on_graph(order, edges, poll, [&](const Multigraph& graph, Work& work) {
      return Reducer(graph, q, work).reduce(chips);
    });
  });
  module.def("obstruction", [](int order, const Edges& edges, const Chips& chips, Count rank,
                               bool twins, const py::function& poll) {
    return on_graph(order, edges, poll, [&](const Multigraph& graph, Work& work) {
      RankTest test(graph, work, twins);
      const bool found = test.test(chips, rank) == Outcome::lost;
      return found ? std::optional(test.obstruction()) : std::nullopt;
    });
  });
  module.def("lower_bound", [](int order, const Edges& edges, const py::function& poll) {
    return on_graph(order, edges, poll, firing::lower_bound);
  });
  module.def("upper_witness", [](int order, const Edges& edges, Count rank, Count budget,
                                 Count target, unsigned seed, const py::function& poll) {
    return on_graph(order, edges, poll, [&](const Multigraph& graph, Work& work) {
      return upper_witness(graph, rank, budget, target, seed, work);
    });
  });
}
