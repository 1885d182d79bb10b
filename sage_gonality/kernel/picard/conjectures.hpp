// Where a graph breaks the marked Brill-Noether conjecture, or the bound on the Brill-Noether rank.
// doc/picard.md has the arguments.
//
// No graph is known to break either. So each check takes a `surplus`, by which it makes the claim
// stronger, and false: with that, tests see that it finds what it should.
#pragma once

#include <numeric>

#include "partitions.hpp"

namespace gonality::picard {

// The sets W(k, r), each made when it is first asked for, and then kept.
class KeptSets {
 public:
  KeptSets(const Group& group, Interrupts& interrupts)
      : layout_(group.layout), passes_(group, group.shifts, interrupts), interrupts_(interrupts) {
    make(0).add_zero();
  }

  const Plane& operator()(std::size_t k, std::size_t r) {
    while (sets_.size() <= k + (r > 0)) {
      const std::size_t last = sets_.size() - 1;
      Plane& meet = make(last);
      Plane& join = make(last + 1);
      passes_.widen(*sets_[last][0], meet, join, interrupts_);
    }
    while (sets_[k].size() <= r) {
      const Plane& source = *sets_[k].back();
      if (!source.tally.members) return source;
      passes_.narrow(source, make(k), interrupts_);
    }
    return *sets_[k][r];
  }

 private:
  // A further empty plane for that k.
  Plane& make(std::size_t k) {
    if (k == sets_.size()) sets_.emplace_back().reserve(USUAL_RANKS);
    return *sets_[k].emplace_back(std::make_unique<Plane>(layout_));
  }

  static constexpr std::size_t USUAL_RANKS = 4;

  const Layout& layout_;
  Passes passes_;
  Interrupts& interrupts_;
  std::vector<std::vector<std::unique_ptr<Plane>>> sets_;
};

// The pairs of a degree d and a rank r whose Brill-Noether rank is below rho + surplus. With
// h = g - d + r, the bound is a theorem for r = 0 and for h <= 1, and those are left out.
inline std::vector<std::pair<int, int>> broken_rank_bounds(const Group& group, int genus,
                                                           int surplus, Interrupts& interrupts) {
  KeptSets sets(group, interrupts);
  Passes removals(group, group.negated_shifts(), interrupts);
  Plane turns[2] = {Plane(group.layout), Plane(group.layout)}, unused(group.layout);
  const auto holds = [&](int r, int h) {
    const int degree = genus - h + r, removed = r * h - surplus;
    if (removed < 0) return false;
    const Plane& effective = sets(degree - removed, 0);
    const Plane* reached = &sets(degree - r, r);
    // Taking a chip from the base vertex moves no element, so the sets only grow.
    for (int chips = 0; !effective.lies_within(*reached, interrupts); ++chips) {
      if (chips == removed) return false;
      removals.widen(*reached, unused, turns[chips % 2], interrupts);
      reached = &turns[chips % 2];
    }
    return true;
  };
  std::vector<std::pair<int, int>> broken;
  for (int r = 1; 2 * (r + 1) <= genus; ++r)
    for (int h = 2; h * (r + 1) <= genus; ++h)
      if (!holds(r, h)) broken.emplace_back(genus - h + r, r);
  return broken;
}

// Finds the partitions of size g + surplus that, at some vertex, lie in no Weierstrass partition.
// By Riemann-Roch a partition fares as its transpose does, so it looks only at those that have at
// most as many rows as columns.
class MissingPartitions {
 public:
  MissingPartitions(const Group& group, int genus, int surplus, Interrupts& interrupts)
      : group_(group),
        genus_(genus),
        size_(genus + surplus),
        zero_(group.layout.dimension),
        interrupts_(interrupts),
        sets_(group, interrupts) {}

  std::vector<Partition> find() {
    Vertices vertices(group_.shifts.size() + 1);
    std::iota(vertices.begin(), vertices.end(), 0);
    for (int first = size_; first > 0; --first) {
      Partition parts{first};
      extend(parts, size_ - first, vertices);
    }
    return std::move(missing_);
  }

 private:
  using Vertices = std::vector<std::size_t>;  // Places among the shifts. The last stands for zero.

  // With more boxes than this still to place, one test for all the ways is worth a try. It is
  // a whole pass over a set when it fails, and when it succeeds it saves dozens of tests.
  static constexpr int MANY_BOXES = 8;

  // The last box of a row that is longer than the next. It asks for a member of one set.
  struct Corner {
    const Plane* set;
    int degree;
  };

  // Goes through the partitions that begin with `parts`, and have `boxes` more.
  void extend(Partition& parts, int boxes, const Vertices& vertices) {
    interrupts_.spend(10);
    const int rows_left = parts.front() - parts.size();
    if (boxes > Index(rows_left) * parts.back()) return;
    // The canonical divisor gives every hook of size g.
    if (size_ <= genus_ && (parts.size() == 1 ? boxes == 0 : parts[1] == 1)) return;
    if (boxes == 0) {
      if (!lacking(parts, vertices).empty()) missing_.push_back(parts);
      return;
    }
    Vertices fewer;
    if (boxes > MANY_BOXES) {
      Partition hull = parts;  // It contains every way to go on.
      for (int row = 1; row <= std::min(rows_left, boxes); ++row)
        hull.push_back(std::min(parts.back(), boxes / row));
      fewer = lacking(hull, vertices);
      if (fewer.empty()) return;
    }
    for (int part = std::min(parts.back(), boxes); part > 0; --part) {
      parts.push_back(part);
      extend(parts, boxes - part, fewer.empty() ? vertices : fewer);
      parts.pop_back();
    }
  }

  // Those of the vertices at which no Weierstrass partition contains this one. A witness is
  // a class that, with chips added or taken at the vertex, lies in the set of every corner.
  Vertices lacking(const Partition& parts, Vertices vertices) {
    if (parts.front() > genus_) return vertices;
    corners_.clear();
    for (std::size_t r = 0; r < parts.size(); ++r)
      if (r + 1 == parts.size() || parts[r + 1] < parts[r])
        corners_.push_back({&sets_(genus_ - parts[r], r), genus_ - parts[r] + int(r)});
    // Candidates come from the smallest set, and meet the next smallest first.
    std::sort(corners_.begin(), corners_.end(), [](const Corner& a, const Corner& b) {
      return a.set->tally.members < b.set->tally.members;
    });

    const Layout& layout = group_.layout;
    offsets_.resize((group_.shifts.size() + 1) * corners_.size() * layout.dimension);
    const auto offset = [&](std::size_t v, std::size_t corner) {
      return offsets_.data() + (v * corners_.size() + corner) * layout.dimension;
    };
    for (std::size_t v : vertices)
      for (std::size_t corner = 1; corner < corners_.size(); ++corner)
        layout.multiply(corners_[corner].degree - corners_[0].degree,
                        v < group_.shifts.size() ? group_.shifts[v] : zero_, offset(v, corner));

    const auto is_witness_at = [&](std::size_t v) {
      for (std::size_t corner = 1; corner < corners_.size(); ++corner) {
        const Index position = layout.position_of_sum(candidate_.data(), offset(v, corner));
        if (!corners_[corner].set->contains(position)) return false;
      }
      return true;
    };
    corners_[0].set->visit(0, interrupts_, [&](Index position) {
      layout.read_element(position, candidate_);
      interrupts_.spend(4 * vertices.size());
      vertices.erase(std::remove_if(vertices.begin(), vertices.end(), is_witness_at),
                     vertices.end());
      return !vertices.empty();
    });
    return vertices;
  }

  const Group& group_;
  const int genus_, size_;
  const Element zero_;
  Interrupts& interrupts_;
  KeptSets sets_;
  std::vector<Corner> corners_;
  std::vector<Index> offsets_;  // By vertex, corner and axis.
  Element candidate_;
  std::vector<Partition> missing_;
};

inline std::vector<Partition> missing_partitions(const Group& group, int genus, int surplus,
                                                 Interrupts& interrupts) {
  return MissingPartitions(group, genus, surplus, interrupts).find();
}

}  // namespace gonality::picard
