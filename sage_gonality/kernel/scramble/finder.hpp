// The steps of the quick finder of scrambles, on one graph and one budget.
#pragma once

#include <utility>

#include "layers.hpp"

namespace gonality::scramble {

// A step that runs out of budget returns what it has.
class Finder {
 public:
  // The edges must be sorted.
  Finder(int order, Edges edges, Count budget)
      : edges_(std::move(edges)), graph_(order, edges_), flow_(order, edges_), budget_(budget) {}

  template <class Guess>
  Seams seams(Interrupts& interrupts, Guess guess) {
    return step<Seams>(interrupts, [&](Seams& seams, Work& work) {
      SeamGuesser guesser(graph_, seams, work);
      guess(guesser, flow_);
    });
  }

  // Paths that fill the seam and run far to both sides, or else none.
  std::vector<Path> paths(const Seam& seam, Interrupts& interrupts) {
    return step<std::vector<Path>>(interrupts, [&](std::vector<Path>& paths, Work& work) {
      paths = seam.closed ? paths_round(graph_, edges_, seam, work)
                          : paths_along(flow_, seam, widest_stretch(edges_, seam, seam.size),
                                        seam.size, work);
    });
  }

  Layered across(const Seam& seam, Count lower, Count upper, Interrupts& interrupts) {
    return step<Layered>(interrupts, [&](Layered& best, Work& work) {
      find_layers(graph_, edges_, flow_, seam, lower, upper, best, work);
    });
  }

 private:
  template <class Result, class Fill>
  Result step(Interrupts& interrupts, Fill fill) {
    Work work(interrupts, budget_);
    Result result;
    try {
      fill(result, work);
    } catch (const OutOfWork&) {
    }
    budget_ = work.left();
    return result;
  }

  Edges edges_;
  Multigraph graph_;
  MaxFlow flow_;
  Count budget_;
};

}  // namespace gonality::scramble
