// The kernel's half of the question whether a scramble of order k exists. The other half, and the
// argument, are in solver/scramble/sat.py.
#pragma once

#include <optional>
#include <vector>

#include "bonds.hpp"
#include "few_eggs.hpp"

namespace gonality::scramble {

// Variable i, counted from 1, says that the smaller side of the i-th open bond is egg-free. Its
// negation says so of the larger side.
using Literals = std::vector<int>;

class SideChoice {
 public:
  virtual ~SideChoice() = default;

  virtual int variables() const = 0;

  // Makes the smaller sides egg-free, except where `model` has a negative literal. Returns nothing
  // if the eggs then need k hits. Otherwise it finds fewer vertices that meet them all, and returns
  // for each component of the rest that some choice makes an egg, the literals that this requires.
  virtual std::optional<std::vector<Literals>> objection(const Literals& model, Work& work) = 0;

  // After a choice without objection: enough of its eggs, and as few as `budget` allows.
  virtual std::vector<Vertices> eggs(Count budget, Interrupts& interrupts) = 0;

  Count steps_left = 0;  // For further objections.
};

template <class Set>
class SideChoiceOn final : public SideChoice {
 public:
  SideChoiceOn(const SmallGraph<Set>& graph, int k, Work& work)
      : graph_(graph), k_(k), forced_(graph.order), chosen_(graph.order) {
    // If a side of fewer than k vertices held an egg, the other side would hold none, and so the
    // side would meet every egg.
    for (const Set& side : small_sides(graph, k, work)) {
      if (side.size() < k)
        forced_.add(side, work);
      else
        open_.push_back(side);
    }
  }

  int variables() const override { return open_.size(); }

  std::optional<std::vector<Literals>> objection(const Literals& model, Work& work) override {
    std::vector<Set> sides = open_;
    for (int literal : model)
      if (const int i = -literal - 1; 0 <= i && i < variables()) sides[i] = graph_.all - open_[i];
    sort_largest_first(sides, work);
    chosen_ = forced_;
    for (const Set& side : sides) chosen_.add(side, work);
    const auto hitting = ComponentSearch(graph_, chosen_, work).find(k_ - 1);
    if (!hitting) return {};
    std::vector<Literals> options;
    for (Set rest = graph_.all - *hitting; rest;)
      if (const Set part = graph_.take_component(rest); forced_.is_egg(part, work))
        options.push_back(required_by(part, work));
    return options;
  }

  std::vector<Vertices> eggs(Count budget, Interrupts& interrupts) override {
    std::vector<Set> best;
    try {
      Work work(interrupts, budget);
      EggPicker<Set>(graph_, chosen_, k_, work).improve(best);
    } catch (const OutOfWork&) {
      Work work(interrupts);
      if (best.empty()) best = EggPicker<Set>(graph_, chosen_, k_, work).relied_on();
    }
    std::vector<Vertices> eggs;
    for (const Set& egg : best) eggs.push_back(graph_.labels(egg));
    return eggs;
  }

 private:
  // No side that holds an egg is egg-free.
  Literals required_by(const Set& egg, Work& work) const {
    Literals literals;
    work.spend(WORDS<Set> * open_.size());
    for (int i = 0; i < variables(); ++i) {
      if (is_within(egg, open_[i])) literals.push_back(-(i + 1));
      if (!(egg & open_[i])) literals.push_back(i + 1);
    }
    return literals;
  }

  SmallGraph<Set> graph_;
  int k_;
  std::vector<Set> open_;
  EggFreeSides<Set> forced_, chosen_;
};

}  // namespace gonality::scramble
