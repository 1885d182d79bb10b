// The search breaks ties by the numbers of the vertices. So that its time does not depend on the
// user's labels, it numbers them by the structure of the graph.
#pragma once

#include "question.hpp"

namespace gonality::cuts {

class Numbering {
 public:
  Numbering(const Multigraph& graph, bool canonical, Interrupts& interrupts)
      : outer_(graph.order), inner_(graph.order) {
    std::iota(outer_.begin(), outer_.end(), 0);
    if (canonical) {
      const Colours start = with_twins_apart(Colours(graph.order), twin_classes(graph));
      const Colours colours = AutomorphismFinder(graph, interrupts).canonical_colours(start);
      std::stable_sort(outer_.begin(), outer_.end(),
                       [&](int v, int w) { return colours[v] < colours[w]; });
    }
    for (int v = 0; v < graph.order; v++) inner_[outer_[v]] = v;
  }

  Edges inward(Edges edges) const {
    for (auto& [u, v, multiplicity] : edges) {
      u = inner_[u];
      v = inner_[v];
    }
    return edges;
  }

  std::optional<Chips> outward(const std::optional<Chips>& chips) const {
    return chips ? std::optional(gathered(*chips, inner_)) : std::nullopt;
  }

  // A vertex that is out of range throws.
  void move_inward(Counts& counts) const { move(counts, inner_); }
  void move_inward(Task& task) const { move(task, inner_); }
  void move_outward(Task& task) const { move(task, outer_); }

  void move_inward(Question& question) const {
    for (Demand& demand : question.demands) move(demand.debts, inner_);
    if (auto& limits = question.limits) {
      limits->least = gathered(limits->least, outer_);
      limits->most = gathered(limits->most, outer_);
      if (limits->sink) limits->sink = inner_.at(*limits->sink);
    }
  }

 private:
  template <class Values>
  static Values gathered(const Values& values, const std::vector<int>& places) {
    Values result;
    for (int place : places) result.push_back(values[place]);
    return result;
  }

  static void move(Counts& counts, const std::vector<int>& image) {
    for (auto& [v, count] : counts) v = image.at(v);
  }

  static void move(Task& task, const std::vector<int>& image) {
    if (task.root >= 0) task.root = image.at(task.root);
    for (Decision& decision : task.decisions) decision.vertex = image.at(decision.vertex);
    for (Counts* counts : {&task.seed, &task.added, &task.room, &task.stuck}) move(*counts, image);
    for (Counts& failure : task.failures) move(failure, image);
  }

  std::vector<int> outer_, inner_;
};

}  // namespace gonality::cuts
