// Python's view of the metric search. _metric.pyi documents it.
#include "metric/batch.hpp"
#include "metric/python_integer.hpp"
#include "common/python_interrupts.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::metric;

namespace {

using Growing = VertexSet<ANY_SIZE>;

struct Request {
  int order;
  Ends ends;
  Question question;
  Rules rules;
  Path start;
  std::size_t top;
  std::int64_t allowance;
};

template <class Number>
struct Outcome {
  std::int64_t work;
  std::optional<Witness<Number>> witness;
  Path paused_at;
};

void check(int order, const Ends& ends) {
  if (order < 1) throw std::invalid_argument("a graph needs a vertex");
  for (auto [u, v] : ends) check_edge(order, u, v, 1);
}

template <class Set, class Number>
Outcome<Number> search(const Request& request, const std::vector<Number>& lengths,
                       Interrupts& interrupts) {
  const Model<Set> model(request.order, request.ends);
  Walk walk(request.start, request.top, request.allowance, interrupts);
  auto witness = Search<Set, Number>(model, lengths, request.question, request.rules, walk).run();
  return {walk.spent(), std::move(witness), walk.paused_at()};
}

template <class Number>
py::tuple to_python(const Outcome<Number>& outcome) {
  py::object witness = py::none();
  if (const auto& found = outcome.witness) {
    py::list numerators;
    for (const Number& numerator : found->places.numerators) numerators.append(numerator.value());
    witness = py::make_tuple(found->chips, found->edges, numerators, found->places.denominator);
  }
  return py::make_tuple(outcome.work, witness, outcome.paused_at);
}

// Nothing if the graph is too large for fixed sets, or if a number overflows.
std::optional<py::tuple> run_in_words(const Request& request, const std::vector<py::int_>& given,
                                      const py::function& poll) {
  const int width = std::max(request.order, static_cast<int>(request.ends.size()));
  if (width > Wide::CAPACITY) return std::nullopt;
  std::vector<Checked> lengths;
  for (const py::int_& length : given) {
    if (length > py::int_(INT64_MAX)) return std::nullopt;
    lengths.push_back(length.cast<std::int64_t>());
  }
  try {
    return to_python(interruptibly(poll, [&](Interrupts& interrupts) {
      return width <= Narrow::CAPACITY ? search<Narrow>(request, lengths, interrupts)
                                       : search<Wide>(request, lengths, interrupts);
    }));
  } catch (const std::overflow_error&) {
    return std::nullopt;
  }
}

py::tuple run_in_python_integers(const Request& request, const std::vector<py::int_>& given,
                                 const py::function& poll) {
  std::vector<PythonInteger> lengths;
  for (const py::int_& length : given) lengths.emplace_back(length);
  return to_python(interruptibly(poll, [&](Interrupts& interrupts) {
    const py::gil_scoped_acquire gil;
    return search<Growing>(request, lengths, interrupts);
  }));
}

py::tuple run(int order, const Ends& ends, const std::vector<py::int_>& lengths,
              std::tuple<int, int, bool> question, std::array<bool, 3> rules,
              std::pair<Path, std::size_t> task, std::int64_t allowance, const py::function& poll) {
  check(order, ends);
  const auto [degree, rank, whole] = question;
  bool valid = rank >= 1 && degree <= MAX_DEGREE && lengths.size() == ends.size();
  for (const py::int_& length : lengths) valid &= length > py::int_(0);
  if (!valid) throw std::invalid_argument("question out of range");
  const Request request{
      order,       ends,     {degree, rank, whole}, {rules[0], rules[1], rules[2]}, task.first,
      task.second, allowance};
  if (auto outcome = run_in_words(request, lengths, poll)) return *outcome;
  return run_in_python_integers(request, lengths, poll);
}

auto skeleton(int order, const Ends& ends) {
  check(order, ends);
  Skeleton found = skeleton_of(order, ends);
  return std::tuple(std::move(found.vertices), std::move(found.ends), std::move(found.paths));
}

bool refutes(int order, const Ends& ends, int degree, std::int64_t allowance,
             const py::function& poll) {
  check(order, ends);
  const int width = std::max(order, static_cast<int>(ends.size()));
  if (degree < 1 || degree > MAX_DEGREE || width > Wide::CAPACITY) return false;
  return interruptibly(poll, [&](Interrupts& interrupts) {
    Walk walk(allowance, interrupts);
    return width <= Narrow::CAPACITY ? scramble_refutes(Model<Narrow>(order, ends), degree, walk)
                                     : scramble_refutes(Model<Wide>(order, ends), degree, walk);
  });
}

auto gonalities(const std::vector<Encoded>& graphs, const std::vector<int>& uppers, int rank,
                bool use_bounds, const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    return ask_each(graphs, 1, interrupts, [&](std::size_t i, const PlainGraph& graph) {
      return metric_gonality(graph, uppers.at(i), rank, use_bounds, interrupts);
    });
  });
}

// For the tests: the search seldom meets a cell that needs all of this.
auto lattice_point(
    const std::vector<std::tuple<std::vector<Coefficient>, std::int64_t, bool>>& rows,
    std::size_t unknowns, const py::function& poll) {
  std::vector<Constraint<Checked>> system;
  for (auto [coefficients, constant, is_equation] : rows) {
    coefficients.resize(unknowns);
    system.push_back({coefficients, constant, is_equation});
  }
  return interruptibly(poll, [&](Interrupts& interrupts) {
    Walk walk(0, interrupts);
    std::optional<std::vector<std::int64_t>> point;
    if (const auto values = LatticePoint<Checked>(static_cast<int>(unknowns), walk).find(system)) {
      point.emplace();
      for (Checked value : *values) point->push_back(value.value());
    }
    return point;
  });
}

}  // namespace

PYBIND11_MODULE(_metric, module) {
  module.attr("MAX_DEGREE") = MAX_DEGREE;
  module.attr("MAX_FAST_EDGES") = Wide::CAPACITY;
  module.def("run", &run);
  module.def("skeleton", &skeleton);
  module.def("scramble_refutes", &refutes);
  module.def("gonalities", &gonalities);
  module.def("lattice_point", &lattice_point);
}
