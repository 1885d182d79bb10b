// Steals every multiset of r vertices in turn. The vertices of a loopless model determine the
// rank (Luo), so a divisor has rank r if it clears each of these debts. Demands add games.
#pragma once

#include <algorithm>
#include <vector>

#include "model.hpp"
#include "question.hpp"
#include "walk.hpp"

namespace gonality::metric {

template <class Set>
class Opponent {
 public:
  // The rank is the last of the demands, and has no debts. The others are lost sooner, so they
  // split the cell less.
  void begin(const Model<Set>& model, const std::vector<Demand>& demands) {
    model_ = &model;
    demand_ = demands.data();
    last_demand_ = &demands.back();
    thefts_.clear();
    add_theft();
  }

  // Whether the vertex that was robbed last is still in debt.
  bool has_debtor(const Pattern<Set>& pattern) const {
    return debtor() != NONE && pattern.chips[debtor()] < 0;
  }
  int debtor() const { return thefts_.back().vertex; }

  // How many more chips the opponent could take wherever it likes.
  int unused() const { return std::min(demand_->rank, thefts_left()); }

  // The last chip is not worth stealing from a vertex that has been seen to get one.
  void observe(const Pattern<Set>& pattern) {
    if (thefts_left() == 0) thefts_.back().untried -= pattern.occupied;
  }

  // With no debt left, takes the next chip, after giving back those that it is done with. False
  // if every game has been played.
  bool steal(Pattern<Set>& pattern, const Set& closed) {
    if (debtor() != NONE && thefts_left() > 0) add_theft();
    for (;;) {
      auto& [untried, vertex] = thefts_.back();
      if (vertex != NONE) {
        pattern.add(vertex, 1);
        untried.erase(vertex);
      }
      observe(pattern);
      if (untried) {
        vertex = hardest(pattern, untried, closed);
        pattern.add(vertex, -1);
        return true;
      }
      thefts_.pop_back();
      if (!thefts_.empty()) continue;
      if (demand_ == last_demand_) return false;
      demand_++;
      add_theft();
    }
  }

  // Breaching: true if the game is lost once the opponent has also taken `thefts` of the chips that
  // hold off its fire. These may lie inside edges, since the rank covers all points.
  bool can_breach(const Pattern<Set>& pattern, int thefts, Walk& walk) const {
    if (thefts <= 0 || !has_debtor(pattern)) return false;
    const Model<Set>& model = *model_;
    const Set burnt = model.burn_generously(pattern, debtor()), hot = model.edges_at(burnt);
    if (burnt == model.vertices) return true;
    Pattern<Set> best = pattern;
    int most = burnt.size();
    for (int v : burnt ? model.around(burnt) - burnt : Set::of(debtor())) {
      const Set edges = model.at[v].edges & hot, loose = model.loose_at(pattern, v) - hot;
      const bool has_spare = (edges - pattern.blocked).size() < pattern.chips[v] + loose.size();
      if (burnt && has_spare) continue;
      walk.spend(model.pass_cost());
      Pattern<Set> robbed = pattern;
      if (pattern.chips[v] > 0)
        robbed.add(v, -1);
      else
        robbed.clear(Set::of((loose ? loose : edges).first()));
      const int more = model.burn_generously(robbed, debtor()).size();
      if (more == model.order) return true;
      if (more <= most) continue;
      most = more;
      best = robbed;
    }
    return most > burnt.size() && can_breach(best, thefts - 1, walk);
  }

 private:
  struct Theft {
    Set untried;
    int vertex;
  };

  int thefts_left() const {
    return static_cast<int>(demand_->debts.size() - thefts_.size()) + demand_->rank;
  }

  // The debts come first. After them, each multiset of vertices is tried in one order only.
  void add_theft() {
    const std::size_t done = thefts_.size(), debts = demand_->debts.size();
    if (done < debts)
      thefts_.push_back({Set::of(demand_->debts[done]), NONE});
    else
      thefts_.push_back({done == debts ? model_->vertices : thefts_.back().untried, NONE});
  }

  // A debt is hard to mend far from the chips, at a vertex that is `closed` to new ones.
  int hardest(const Pattern<Set>& pattern, Set choice, const Set& closed) const {
    const Model<Set>& model = *model_;
    if (const Set empty = choice - pattern.occupied) choice = empty;
    if (const Set shut = choice & closed) choice = shut;
    Set held = pattern.occupied;
    for (int e : pattern.blocked)
      for (int v : model.ends[e]) held.insert(v);
    const Set beside = model.around(held) | held;
    for (Set near = held, layer = held; layer && choice - near; near |= layer) {
      choice -= near;
      layer = model.around(layer) - near;
    }
    // An edge that no chip is about to cover counts four times as much as a chip one step further.
    return choice.best([&](int v) {
      const auto& at = model.at[v];
      return 4 * (at.edges.size() - at.neighbours.common(held)) - at.neighbours.common(beside);
    });
  }

  const Model<Set>* model_ = nullptr;
  const Demand *demand_ = nullptr, *last_demand_ = nullptr;
  std::vector<Theft> thefts_;
};

}  // namespace gonality::metric
