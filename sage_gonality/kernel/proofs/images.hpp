// Finds the `symmetry` steps of a search for a set.
#pragma once

#include <optional>
#include <vector>

#include "group.hpp"
#include "recorder.hpp"

namespace gonality::proofs {

// The level of a case is the number of vertices inside. If a symmetry maps the inside of an earlier
// level into the present one, then the image of what was outside at that level is outside now.
// Each symmetry waits for the one vertex that it needs inside next, so most are never looked at.
template <class Set>
class Images {
 public:
  Images(const ListedGroup& group, ListedGroup::Members symmetries, int order, Recorder& recorder)
      : group_(group), recorder_(recorder), active_(!symmetries.empty()) {
    if (active_) {
      waiting_.resize(order);
      levels_.push_back({std::move(symmetries)});
    }
  }

  // Writes a `branch` step, and settles the case with v inside. The caller then puts v outside.
  template <class Settle>
  void branch(int v, const Set& inside, const Set& outside, int slack, Settle&& settle) {
    recorder_.step("branch", v);
    if (!active_) return recorder_.fork(slack, settle);
    recorder_.fork(slack, [&] {
      const std::size_t mark = trail_.size();
      take(v, inside | Set::of(v), outside);
      settle();
      for (levels_.pop_back(); trail_.size() > mark; trail_.pop_back())
        waiting_[trail_.back()].pop_back();
    });
    levels_.back().refuted.insert(v);
    due_.clear();
    for (int member : levels_.back().stabiliser) note({member, level()}, v, outside);
  }

  // Writes a `symmetry` step, if one puts more vertices outside, and returns its image.
  std::optional<Set> next(const Set& outside) {
    while (!due_.empty() && outside.contains(due_.back().vertex)) due_.pop_back();
    if (due_.empty()) return {};
    const auto [member, from] = due_.back().symmetry;
    if (recorder_.is_writing()) recorder_.step("symmetry", from, group_.factors(member));
    Set image;
    for (int v : from == level() ? outside : levels_[from].outside) image.insert(group_[member][v]);
    return image;
  }

  // The symmetries that keep the inside.
  ListedGroup::Members stabiliser() const {
    return active_ ? levels_.back().stabiliser : ListedGroup::Members{};
  }

 private:
  struct Level {
    ListedGroup::Members stabiliser;
    Set refuted = {};  // The vertices that a `branch` step has put outside, here or earlier.
    Set outside = {};  // When the next level began,
    int taken = 0;     // with this vertex.
  };
  struct Symmetry {
    int member, level;  // The last level whose inside it maps inside.
  };
  struct Consequence {
    Symmetry symmetry;
    int vertex;
  };

  int level() const { return static_cast<int>(levels_.size()) - 1; }

  void take(int v, const Set& inside, const Set& outside) {
    const int before = level();
    levels_[before].taken = v;
    levels_[before].outside = outside;
    levels_.push_back({{}, levels_[before].refuted});
    due_.clear();
    for (int member : levels_[before].stabiliser) advance({member, before}, inside, outside);
    for (Symmetry symmetry : waiting_[v]) advance(symmetry, inside, outside);
    recorder_.spend(static_cast<int>(levels_[before].stabiliser.size() + waiting_[v].size()));
  }

  void advance(Symmetry symmetry, const Set& inside, const Set& outside) {
    const std::uint16_t* image = group_[symmetry.member];
    const int before = symmetry.level;
    int& reached = symmetry.level;
    while (reached < level() && inside.contains(image[levels_[reached].taken])) reached++;
    for (int v : levels_[reached].refuted - levels_[before].refuted) note(symmetry, v, outside);
    if (reached == level()) return levels_.back().stabiliser.push_back(symmetry.member);
    const int wanted = image[levels_[reached].taken];
    if (!outside.contains(wanted)) {
      waiting_[wanted].push_back(symmetry);
      trail_.push_back(wanted);
    }
  }

  void note(Symmetry symmetry, int refuted, const Set& outside) {
    const int vertex = group_[symmetry.member][refuted];
    if (!outside.contains(vertex)) due_.push_back({symmetry, vertex});
  }

  const ListedGroup& group_;
  Recorder& recorder_;
  const bool active_;
  std::vector<Level> levels_;
  std::vector<std::vector<Symmetry>> waiting_;  // For each vertex.
  std::vector<int> trail_;                      // The vertices whose lists have grown, in order.
  std::vector<Consequence> due_;
};

}  // namespace gonality::proofs
