// Starts the metric search from each of its seeds. doc/metric_search.md has the egg lemma.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "search.hpp"
#include "separators.hpp"
#include "symmetries.hpp"

namespace gonality::metric {

template <class Set, class Number>
class Seeds {
 public:
  Seeds(const Model<Set>& model, const std::vector<Number>& lengths, const Question& question,
        const Rules& rules, Walk& walk)
      : model_(model),
        lengths_(lengths),
        question_(question),
        rules_(rules),
        walk_(walk),
        root_(choose_root()),
        search_(model, lengths, question, rules, root_.vertex, walk),
        symmetries_(model, walk) {
    for (int e = 0; e < model.size; e++)
      open_.insert_if(!question.whole || Number(1) < lengths[e], e);
  }

  // A divisor that answers the question, if the walk comes to one.
  std::optional<Witness<Number>> run() {
    if (question_.degree < root_.chips + (rules_.egg > 0)) return std::nullopt;
    if (rules_.egg == 0) {
      complete(Pattern<Set>::empty(model_.order), 0, {});
    } else {
      if (rules_.symmetry) symmetries_.find(lengths_, fixed_vertices());
      if (!walk_.branch(1, [&] { return from_cuts(); }))
        walk_.branch(0, [&] { return from_separators(); });
    }
    return search_.witness();
  }

 private:
  struct Root {
    int vertex;
    int chips;  // Some answer has so many there, besides its seed.
  };

  Root choose_root() const {
    // Many edges at the root make the first sets that can fire dear, and so few.
    const int hub = model_.vertices.best([&](int v) { return model_.at[v].edges.size(); });
    if (rules_.egg > 0) return {hub, question_.rank - 1};
    Root root{hub, question_.rank};
    for (const auto& [debts, rank] : question_.demands)
      for (int v : debts) {
        const int chips = rank + static_cast<int>(std::count(debts.begin(), debts.end(), v));
        if (chips > root.chips) root = {v, chips};
      }
    return root;
  }

  // Whether an answer holds a seed does not depend on the root, unless that has chips.
  Set fixed_vertices() const {
    Set fixed;
    fixed.insert_if(root_.chips > 0, root_.vertex);
    for (const Demand& demand : question_.demands)
      for (int v : demand.debts) fixed.insert(v);
    return fixed;
  }

  int most_in_seed() const { return question_.degree - root_.chips; }

  bool complete(const Pattern<Set>& seed, int chips, CutSize size) {
    auto first = Placement<Set>::empty(model_, question_.degree - chips);
    first.put_on_vertex(root_.vertex, root_.chips);
    // Off its root, a reduced divisor has fewer chips than edges.
    for (int v : model_.vertices - Set::of(root_.vertex))
      first.room[v] = static_cast<Pile>(std::min(model_.at[v].edges.size() - 1, question_.degree));
    first.open = open_ - seed.blocked;
    return search_.complete(seed, size, first);
  }

  bool branch_to(const Pattern<Set>& seed, int chips, CutSize size) {
    return walk_.branch(most_in_seed() - chips, [&] { return complete(seed, chips, size); });
  }

  // The edges of a cut are the chips that one side would need to fire, from no chips at all.
  bool from_cuts() {
    const auto nothing = Placement<Set>::empty(model_, most_in_seed());
    const auto visit = [&](const Set&, const Set& burnt, const Set&) {
      const Set side = model_.vertices - burnt;
      if (burnt.size() < rules_.egg || !symmetries_.is_least_cut(side, root_.vertex)) return false;
      Pattern<Set> seed = nothing.pattern;
      const Set cut = model_.cut(side);
      for (int e : cut) {
        const int end = side.contains(model_.ends[e][1]);
        if (open_.contains(e))
          seed.block(e, end);
        else
          seed.add(model_.ends[e][end], 1);
      }
      return branch_to(seed, cut.size(), size_of_cut(model_, side));
    };
    return FiringSets<Set>(model_, nothing.pattern, nothing, most_in_seed(), rules_.flow, walk_)
        .list(root_.vertex, model_.vertices, rules_.egg, visit);
  }

  bool from_separators() {
    const auto visit = [&](const Set& vertices, const Set& edges) {
      if (!symmetries_.is_least_separator(vertices, edges)) return false;
      auto seed = Pattern<Set>::empty(model_.order);
      for (int v : vertices) seed.add(v, 1);
      seed.blocked = edges;
      return branch_to(seed, vertices.size() + edges.size(), {});
    };
    return Separators(model_, open_, rules_.egg, walk_, visit).list(most_in_seed());
  }

  const Model<Set>& model_;
  const std::vector<Number>& lengths_;
  const Question& question_;
  const Rules& rules_;
  Walk& walk_;
  const Root root_;
  Set open_;  // The edges that have a place for a chip inside them.
  Search<Set, Number> search_;
  Symmetries<Set> symmetries_;
};

}  // namespace gonality::metric
