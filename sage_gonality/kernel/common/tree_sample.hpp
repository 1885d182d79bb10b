// Estimates the work of a depth-first search from a sample of its tree.
#pragma once

#include <algorithm>
#include <vector>

#include "random.hpp"
#include "work.hpp"

namespace gonality {

// What the size of a subtree mostly depends on, besides its depth.
struct NodeKind {
  int slack;      // Roughly how many chips are still free to place.
  int stage = 0;  // How many quarters of the graph are out of play, 0 to 3.
};

// Leads a search through a part of its tree. `spent` is the work of the search so far.
class TreeGuide {
 public:
  // Asked before each child. If that is entered, leave() is called after it.
  virtual bool enter(NodeKind kind, Count spent) = 0;
  virtual void leave(Count spent) = 0;

 protected:
  ~TreeGuide() = default;
};

// Russian roulette: a node is dropped, or kept and made to stand for more, so that the mean stays
// the same. Of the nodes of one depth and kind, about `samples` are kept for each doubling of their
// number, so the rare ones with large subtrees are all kept.
class TreeSample final : public TreeGuide {
 public:
  TreeSample(int samples, int seed) : samples_(samples), random_(seed) {}

  bool enter(NodeKind kind, Count spent) override {
    const std::size_t depth = weights_.size();
    strata_.resize(std::max(strata_.size(), (depth + 1) * SLACKS * STAGES));
    const int slack = std::clamp(kind.slack, 0, SLACKS - 1);
    Stratum& stratum = strata_[(depth * SLACKS + slack) * STAGES + kind.stage];
    const double inherited = weights_.back();
    const double weight = std::max(inherited, stratum.population / samples_);
    stratum.population += inherited;
    if (weight > inherited) {
      if ((stratum.wait -= inherited / weight) > 0) return false;
      stratum.wait += 0.5 + random_.fraction();
    }
    estimate(spent);
    weights_.push_back(weight);
    return true;
  }

  void leave(Count spent) override {
    estimate(spent);
    weights_.pop_back();
  }

  // What the work so far would have been, had no node been dropped.
  double estimate(Count spent) {
    return estimate_ += (spent - std::exchange(counted_, spent)) * weights_.back();
  }

 private:
  static constexpr int SLACKS = 32, STAGES = 4;

  // The nodes of one depth and kind.
  struct Stratum {
    double population = 0;
    double wait = 0.5;  // The chances that must add up before the next node is kept.
  };

  const int samples_;
  Random random_;
  std::vector<double> weights_{1.0};  // For each depth, how many nodes the current one stands for.
  std::vector<Stratum> strata_;
  double estimate_ = 0;
  Count counted_ = 0;
};

}  // namespace gonality
