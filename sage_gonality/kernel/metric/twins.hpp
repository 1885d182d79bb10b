// Twins are edges with the same ends and the same length. Swapping two that are both open maps
// solutions to solutions, so what has failed in one of them fails in the other.
#pragma once

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

#include "model.hpp"

namespace gonality::metric {

template <class Set>
class Twins {
 public:
  // Unless `enabled`, each edge is its own only twin.
  template <class Number>
  Twins(const Model<Set>& model, const std::vector<Number>& lengths, bool enabled) {
    std::map<std::tuple<int, int, Number>, int> first_twin;
    for (int e = 0; e < model.size; e++) {
      const auto [u, v] = std::minmax(model.ends[e][0], model.ends[e][1]);
      const bool is_parallel = enabled && model.at[u].edges.common(model.at[v].edges) > 1;
      first_.push_back(is_parallel ? first_twin.try_emplace({u, v, lengths[e]}, e).first->second
                                   : e);
      classes_.emplace_back();
      classes_[first_[e]].insert(e);
    }
  }

  const Set& of(int e) const { return classes_[first_[e]]; }

 private:
  std::vector<int> first_;    // For each edge, the first of its twins.
  std::vector<Set> classes_;  // For each such first edge, all its twins.
};

}  // namespace gonality::metric
