// Python's view of the metric search. _metric.pyi documents it.
#include "common/python_interrupts.hpp"
#include "metric/batch.hpp"
#include "metric/python_integer.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::metric;

namespace {

using Growing = VertexSet<ANY_SIZE>;

// A graph, a question and the rules, as _metric.pyi describes them.
using Problem = std::tuple<int, Ends, std::vector<py::int_>, py::tuple, py::tuple>;

struct Request {
  int order;
  Ends ends;
  Question question;
  Rules rules;
  Count allowance;
  Path start = {};
  std::size_t top = 0;
  int samples = 0;  // If positive, only a sample of the tree is searched.
};

template <class Number>
struct Outcome {
  Count work;
  std::optional<Witness<Number>> witness;
  Path paused_at;
  double estimate;
};

void check(int order, const Ends& ends) {
  if (order < 1) throw std::invalid_argument("a graph needs a vertex");
  for (auto [u, v] : ends) check_edge(order, u, v, 1);
}

Request read(const Problem& problem, Count allowance) {
  const auto& [order, ends, lengths, asked, switches] = problem;
  check(order, ends);
  Question question{asked[0].cast<int>(), asked[1].cast<int>(), asked[2].cast<bool>()};
  bool valid = question.rank >= 1 && question.degree <= MAX_DEGREE && lengths.size() == ends.size();
  for (const py::int_& length : lengths) valid &= length > py::int_(0);
  for (auto [debts, rank] : asked[3].cast<std::vector<std::pair<std::vector<int>, int>>>()) {
    valid &= rank >= 0 && rank < question.rank && !debts.empty() && debts.size() <= MAX_DEGREE;
    for (int v : debts) valid &= v >= 0 && v < order;
    question.demands.push_back({debts, rank});
  }
  const auto is_on = [tuple = switches](int i) { return tuple[i].cast<bool>(); };
  const Rules rules{is_on(0), is_on(1), is_on(2),
                    is_on(3), is_on(4), is_on(5),
                    is_on(6), is_on(7), switches[8].cast<int>()};
  if (!valid || rules.egg < 0) throw std::invalid_argument("question out of range");
  return {order, ends, question, rules, allowance};
}

template <class Set, class Number>
Outcome<Number> search(const Request& request, const std::vector<Number>& lengths,
                       Interrupts& interrupts) {
  const Model<Set> model(request.order, request.ends);
  Walk walk(request.start, request.top, request.allowance, interrupts);
  TreeSample sample(request.samples, request.samples);
  if (request.samples > 0) walk.follow(sample);
  auto witness = Seeds<Set, Number>(model, lengths, request.question, request.rules, walk).run();
  return {walk.spent(), std::move(witness), walk.paused_at(), sample.estimate(walk.spent())};
}

template <class Number>
py::tuple to_python(const Outcome<Number>& outcome) {
  py::object witness = py::none();
  if (const auto& found = outcome.witness) {
    py::list numerators;
    for (const Number& numerator : found->places.numerators) numerators.append(numerator.value());
    witness = py::make_tuple(found->chips, found->edges, numerators, found->places.denominator);
  }
  return py::make_tuple(outcome.work, witness, outcome.paused_at, outcome.estimate);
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

py::tuple run(const Problem& problem, std::pair<Path, std::size_t> task, int samples,
              Count allowance, const py::function& poll) {
  Request request = read(problem, allowance);
  std::tie(request.start, request.top) = task;
  request.samples = samples;
  const std::vector<py::int_>& lengths = std::get<2>(problem);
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
