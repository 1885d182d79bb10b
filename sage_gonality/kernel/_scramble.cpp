// Python's view of the searches for scrambles and tree-cut decompositions.
#include <memory>

#include "common/python_interrupts.hpp"
#include "scramble/batch.hpp"
#include "scramble/egg_cut.hpp"
#include "scramble/finder.hpp"

namespace py = pybind11;
using namespace gonality;
using namespace gonality::scramble;

namespace {

// Returns compute(work), open to interrupts. The work is taken off `budget`.
template <class Compute>
auto within(Count& budget, const py::function& poll, Compute compute) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    Work work(interrupts, budget);
    auto result = compute(work);
    budget = work.left();
    return result;
  });
}

template <class Compute>
auto to_the_end(const py::function& poll, Compute compute) {
  Count budget = UNLIMITED;
  return within(budget, poll, compute);
}

// Turns compute(graph, work) into a function of the work alone.
template <class Compute>
auto on_small_graph(int order, const Edges& edges, Compute compute) {
  return [order, &edges, compute](Work& work) {
    return with_sets_for(
        order, [&](auto set) { return compute(SmallGraph<decltype(set)>(order, edges), work); });
  };
}

template <class Guess>
Seams seams(Finder& finder, const py::function& poll, Guess guess) {
  return interruptibly(poll,
                       [&](Interrupts& interrupts) { return finder.seams(interrupts, guess); });
}

void bind_finder(py::module_& module) {
  py::class_<Seam>(module, "Seam")
      .def_readonly("size", &Seam::size)
      .def_readonly("closed", &Seam::closed)
      .def("chips", &Seam::chips);
  py::class_<Finder>(module, "Finder")
      .def(py::init<int, Edges, Count>())
      .def("ladders",
           [](Finder& self, const py::function& poll) {
             return seams(self, poll, [](SeamGuesser& guess, MaxFlow&) { guess.ladders(); });
           })
      .def("bisectors",
           [](Finder& self, const py::function& poll) {
             return seams(self, poll, [](SeamGuesser& guess, MaxFlow&) { guess.bisectors(); });
           })
      .def("bottlenecks",
           [](Finder& self, const py::function& poll) {
             return seams(self, poll,
                          [](SeamGuesser& guess, MaxFlow& flow) { guess.bottlenecks(flow); });
           })
      .def("firebreaks",
           [](Finder& self, const Chips& chips, const py::function& poll) {
             return seams(self, poll,
                          [&](SeamGuesser& guess, MaxFlow&) { guess.firebreaks(chips); });
           })
      .def("paths",
           [](Finder& self, const Seam& seam, const py::function& poll) {
             return interruptibly(
                 poll, [&](Interrupts& interrupts) { return self.paths(seam, interrupts); });
           })
      .def("across",
           [](Finder& self, const Seam& seam, Count lower, Count upper, const py::function& poll) {
             Layered found = interruptibly(poll, [&](Interrupts& interrupts) {
               return self.across(seam, lower, upper, interrupts);
             });
             return std::tuple(found.layers, found.hits, found.paths);
           });
  module.def("are_connected", [](int order, const Edges& edges, const std::vector<Vertices>& layers,
                                 const std::vector<int>& times, const py::function& poll) {
    return to_the_end(poll, [&](Work& work) {
      const Multigraph graph(order, edges);
      Connectivity connectivity(graph);
      for (std::size_t i = 0; i < layers.size(); ++i)
        if (connectivity.of(layers[i], times.at(i), work) < times[i]) return false;
      return true;
    });
  });
}

// A least hitting set, or nothing if it has `limit` vertices or more.
template <class Find>
std::optional<Vertices> least_hitting_set(int limit, Find find) {
  std::optional<Vertices> least;
  while (limit > 0) {
    std::optional<Vertices> smaller = find(limit - 1);
    if (!smaller) break;
    limit = smaller->size();
    least = std::move(smaller);
  }
  return least;
}

auto hitting_set(int order, const std::vector<Vertices>& eggs, int limit,
                 const py::function& poll) {
  return to_the_end(poll, on_small_graph(order, {}, [&](const auto& graph, Work& work) {
                      std::vector<decltype(graph.all)> sets;
                      for (const Vertices& egg : eggs) sets.push_back(graph.set_of(egg));
                      HittingSearch<decltype(graph.all)> search(work);
                      return least_hitting_set(limit, [&](int most) {
                        const auto found = search.find(sets, most);
                        return found ? std::optional(graph.labels(*found)) : std::nullopt;
                      });
                    }));
}

auto uniform_hitting_set(int order, const Edges& edges, int size, int limit,
                         const py::function& poll) {
  return to_the_end(poll, on_small_graph(order, edges, [&](const auto& graph, Work& work) {
                      LargeSets<decltype(graph.all)> eggs{size, graph.all};
                      ComponentSearch search(graph, eggs, work);
                      return least_hitting_set(limit, [&](int most) {
                        const auto found = search.find(most);
                        return found ? std::optional(graph.labels(*found)) : std::nullopt;
                      });
                    }));
}

Cut egg_cut(int order, const Edges& edges, const std::vector<Vertices>& eggs, Count limit,
            const py::function& poll) {
  using Set = VertexSet<1>;
  return to_the_end(poll, [&](Work& work) {
    if (order > Set::CAPACITY || eggs.size() < 200)
      return egg_cut_by_flows(order, edges, eggs, limit, work);
    return egg_cut_of_many(SmallGraph<Set>(order, edges), eggs, limit, work);
  });
}

Cut uniform_egg_cut(int order, const Edges& edges, int size, Count limit,
                    const py::function& poll) {
  return to_the_end(poll, on_small_graph(order, edges, [&](const auto& graph, Work& work) {
                      // The sides of a bond are connected, so their size decides.
                      const auto holds_egg = [&](const auto& side) { return side.size() >= size; };
                      return 2 * size > order ? Cut()
                                              : egg_cut_among_bonds(graph, holds_egg, limit, work);
                    }));
}

auto side_choice(int order, const Edges& edges, int k, Count budget, const py::function& poll) {
  const auto make = [&](const auto& graph, Work& work) {
    return std::unique_ptr<SideChoice>(new SideChoiceOn(graph, k, work));
  };
  auto choice = within(budget, poll, on_small_graph(order, edges, make));
  choice->steps_left = budget;
  return choice;
}

auto decomposition(int order, const Edges& edges, int width, Count budget,
                   const py::function& poll) {
  return within(budget, poll, on_small_graph(order, edges, [&](const auto& graph, Work& work) {
                  return TreeCutSearch(graph, width, work).find();
                }));
}

template <Invariant wanted>
auto settle_each(const std::vector<Encoded>& graphs, const py::function& poll) {
  return interruptibly(poll, [&](Interrupts& interrupts) {
    return ask_each(graphs, 1, interrupts, [&](std::size_t, const PlainGraph& graph) {
      return settle(graph, wanted, interrupts);
    });
  });
}

}  // namespace

PYBIND11_MODULE(_scramble, module) {
  bind_finder(module);
  module.attr("UNLIMITED") = UNLIMITED;
  py::register_local_exception<OutOfWork>(module, "OutOfWork");
  py::register_local_exception<TooLarge>(module, "TooLarge");
  module.def("hitting_set", &hitting_set);
  module.def("uniform_hitting_set", &uniform_hitting_set);
  module.def("egg_cut", &egg_cut);
  module.def("uniform_egg_cut", &uniform_egg_cut);
  module.def("decomposition", &decomposition);
  module.def("scramble_numbers", &settle_each<Invariant::scramble_number>);
  module.def("screewidths", &settle_each<Invariant::screewidth>);
  py::class_<SideChoice>(module, "SideChoice")
      .def(py::init(&side_choice))
      .def_readonly("steps_left", &SideChoice::steps_left)
      .def("variables", &SideChoice::variables)
      .def("objection",
           [](SideChoice& self, const Literals& model, const py::function& poll) {
             return within(self.steps_left, poll,
                           [&](Work& work) { return self.objection(model, work); });
           })
      .def("eggs", [](SideChoice& self, Count budget, const py::function& poll) {
        return interruptibly(poll,
                             [&](Interrupts& interrupts) { return self.eggs(budget, interrupts); });
      });
}
