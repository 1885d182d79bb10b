// Python's view of the search that records a proof. _proofs.pyi documents it.
#include <variant>

#include "common/python_interrupts.hpp"
#include "proofs/refutation.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::proofs;

namespace {

// The neighbour sets take order^2 / 8 bytes, and each nested `mend` step has a copy.
constexpr int MAX_ORDER = 10'000;

using PlanTuple = std::tuple<int, int, bool, bool, bool>;
using StretchPair = std::pair<std::string, std::size_t>;

// Threads only read a Prover.
class Prover {
 public:
  Prover(int order, const Edges& edges, int degree, int rank, std::optional<int> symmetric_at,
         const py::function& poll)
      : graph_(narrowest(order, edges)), order_(order), question_{degree, rank} {
    const bool is_in_range = 1 <= rank && rank <= degree && degree <= MAX_DEGREE;
    if (!is_in_range || !is_vertex(symmetric_at.value_or(0)))
      throw std::invalid_argument("question out of range");
    if (symmetric_at)
      group_ = interruptibly(poll, [&](Interrupts& interrupts) {
        return ListedGroup(Multigraph(order, edges), *symmetric_at, interrupts);
      });
  }

  const std::vector<Permutation>& automorphisms() const { return group_.listed; }

  py::object record(PlanTuple plan, const StretchPair& stretch, std::int64_t allowance,
                    const py::function& poll) const {
    std::string text;
    std::vector<StretchPair> rest;
    const auto work = interruptibly(poll, [&](Interrupts& interrupts) {
      Recorder recorder({stretch.first, stretch.second}, allowance, interrupts);
      const bool refuted = search(plan, recorder);
      text = std::move(recorder.text);
      for (const Stretch& left : recorder.rest) rest.emplace_back(left.start, left.floor);
      return refuted ? std::optional(recorder.work()) : std::nullopt;
    });
    return work ? py::object(py::make_tuple(py::bytes(text), *work, rest)) : py::none();
  }

  auto estimate(PlanTuple plan, int samples, int seed, std::int64_t allowance,
                const py::function& poll) const {
    return interruptibly(poll, [&](Interrupts& interrupts) {
      TreeSample sample(samples, seed);
      Recorder recorder({}, allowance, interrupts, &sample);
      search(plan, recorder);
      return std::tuple(sample.estimate(recorder.spent()), recorder.work(), recorder.rest.empty());
    });
  }

 private:
  template <int WORDS>
  using Graph = BitGraph<VertexSet<WORDS>>;
  using AnyGraph = std::variant<Graph<1>, Graph<2>, Graph<6>, Graph<ANY_SIZE>>;

  template <int WORDS>
  static AnyGraph built(int order, const Edges& edges) {
    Graph<WORDS> graph(order, edges);
    graph.tabulate();
    return graph;
  }

  static AnyGraph narrowest(int order, const Edges& edges) {
    if (order < 1 || order > MAX_ORDER) throw std::invalid_argument("order out of range");
    const auto build = order <= 64 ? built<1> : order <= 128 ? built<2> : built<6>;
    return (order <= 384 ? build : built<ANY_SIZE>)(order, edges);
  }

  bool is_vertex(int v) const { return 0 <= v && v < order_; }

  // False if it meets an answer, or the eggs alone do not settle what they were to.
  bool search(PlanTuple choices, Recorder& recorder) const {
    const auto [root, egg, sweep, scramble, hub] = choices;
    if (!is_vertex(root) || egg < 0) throw std::invalid_argument("plan out of range");
    const Plan plan{root, egg, sweep, scramble, hub};
    const auto on = [&](auto& graph) {
      Refutation(graph, group_, question_, plan, recorder).record();
    };
    try {
      std::visit(on, graph_);
    } catch (StretchEnds) {
    } catch (NoProof) {
      return false;
    }
    return true;
  }

  AnyGraph graph_;
  int order_;
  Question question_;
  ListedGroup group_;
};

}  // namespace

PYBIND11_MODULE(_proofs, module) {
  module.attr("MAX_ORDER") = MAX_ORDER;
  module.attr("MAX_DEGREE") = MAX_DEGREE;
  py::class_<Prover>(module, "Prover", py::module_local())
      .def(py::init<int, const Edges&, int, int, std::optional<int>, const py::function&>())
      .def("automorphisms", &Prover::automorphisms)
      .def("record", &Prover::record)
      .def("estimate", &Prover::estimate);
}
