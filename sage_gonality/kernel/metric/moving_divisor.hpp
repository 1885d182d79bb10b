// A divisor whose chips in edges lie at linear forms over a cell, and one firing of it.
#pragma once

#include <vector>

#include "cell.hpp"
#include "model.hpp"

namespace gonality::metric {

// A firing has three stages. start() sends a chip down each edge that leads to the fire. Then the
// cell is cut down to where certain chips arrive first. finish() moves them all by that distance.
// A chip is named by its edge.
template <class Set, class Number>
class MovingDivisor {
 public:
  Pattern<Set> pattern;
  Cell<Number> cell;

  // Puts the chips of the edges at the variables of the cell, counted from their first ends.
  void place(const Model<Set>& model, const std::vector<Number>& lengths,
             const Pattern<Set>& placed, const std::vector<int>& edges) {
    model_ = &model;
    lengths_ = &lengths;
    pattern = placed;
    cell.reset_distances();
    edges_ = edges;
    facing_second_ = moved_ = {};
  }

  // The edges whose chips are not those that were placed, where they were placed.
  const Set& moved() const { return moved_; }

  // The signs of the distance from a chip to an end of its edge.
  int signs_at(int e, int side) {
    face(e, side);
    return cell.signs(row(e), NONE);
  }

  // Keeps the part of the cell where a loose chip is on that end, or else where it is not. False
  // if there is no such part.
  bool pin(int e, int side, bool on_end) {
    face(e, side);
    if (!cell.keep(row(e), NONE, on_end ? ZERO : POSITIVE)) return false;
    if (on_end)
      land(e);
    else
      pattern.loose[side].erase(e);
    return true;
  }

  void start(const Set& burnt) {
    moving_ = model_->cut(burnt);
    launched_ = moving_ - pattern.blocked;
    moved_ |= moving_;
    for (int e : moving_) {
      const int goal = burnt.contains(model_->ends[e][1]);
      if (launched_.contains(e)) {
        pattern.add(model_->ends[e][!goal], -1);
        pattern.block(e, !goal);
        edges_.push_back(e);
        facing_second_.insert_if(goal, e);
        cell.add_distance((*lengths_)[e]);
      } else {
        face(e, goal);
      }
    }
  }

  // The moving chips, in the order of their distances in the cell's list.
  std::vector<int> moving_in_order() const {
    std::vector<int> edges;
    for (int e : edges_)
      if (moving_.contains(e)) edges.push_back(e);
    return edges;
  }

  // The chips that have just left their vertices.
  const Set& launched() const { return launched_; }

  // The moving chips, but for some that cannot be first: a chip that has its whole edge before it
  // is later than one that has less before it.
  Set contenders() const {
    const Set may_be_at_start = at_start(pattern);
    Set late;
    for (int e : launched_)
      for (int rival : moving_) {
        const Number &own = (*lengths_)[e], &other = (*lengths_)[rival];
        if (may_be_at_start.contains(rival) ? other < own : !(own < other)) {
          late.insert(e);
          break;
        }
      }
    return moving_ - late;
  }

  // Those of the chips whose distance is the same form as that of the one in e.
  Set abreast(int e, const Set& chips) const {
    Set same;
    const int own = row(e);
    for (int i = 0; i < static_cast<int>(edges_.size()); i++)
      if (chips.contains(edges_[i]) && cell.are_equal(i, own)) same.insert(edges_[i]);
    return same;
  }

  // Of the distance of one chip less that of another.
  int signs(int e, int other) { return cell.signs(row(e), row(other)); }
  int keep(int e, int other, int wanted) { return cell.keep(row(e), row(other), wanted); }

  // The pattern after the firing, if the `first` chips arrive, and perhaps some of the `tied`.
  Pattern<Set> after(const Set& first, const Set& tied) const {
    Pattern<Set> next = pattern;
    // Only if the first chips may be on their goals already can the firing be one by no distance.
    const Set behind = first - at_goal(pattern) ? Set() : at_start(pattern);
    next.loose[0] = (next.loose[0] - moving_) | (tied - facing_second_) | (behind & facing_second_);
    next.loose[1] = (next.loose[1] - moving_) | (tied & facing_second_) | (behind - facing_second_);
    next.clear(first);
    for (int e : first) next.add(goal_of(e), 1);
    return next;
  }

  void finish(const Set& first, const Set& tied) {
    pattern = after(first, tied);
    const int least = row(first.first());
    for (int i = 0; i < static_cast<int>(edges_.size()); i++)
      if ((moving_ - first).contains(edges_[i])) cell.shorten(i, least);
    for (int i = static_cast<int>(edges_.size()) - 1; i >= 0; i--)
      if (first.contains(edges_[i])) forget(i);
  }

 private:
  // The number of a chip's distance in the cell.
  int row(int e) const {
    int i = 0;
    while (edges_[i] != e) i++;
    return i;
  }

  int goal_of(int e) const { return model_->ends[e][facing_second_.contains(e)]; }

  // The moving chips that are loose at the end ahead of them, and at the one behind.
  Set at_goal(const Pattern<Set>& of) const {
    return moving_ & ((of.loose[1] & facing_second_) | (of.loose[0] - facing_second_));
  }
  Set at_start(const Pattern<Set>& of) const {
    return moving_ & ((of.loose[0] & facing_second_) | (of.loose[1] - facing_second_));
  }

  // Makes the distance of a chip that to this end.
  void face(int e, int side) {
    if (facing_second_.contains(e) == bool(side)) return;
    cell.reverse(row(e), (*lengths_)[e]);
    facing_second_.erase(e);
    facing_second_.insert_if(side, e);
  }

  void land(int e) {
    pattern.clear(Set::of(e));
    pattern.add(goal_of(e), 1);
    moved_.insert(e);
    forget(row(e));
  }

  void forget(int i) {
    facing_second_.erase(edges_[i]);
    edges_[i] = edges_.back();
    edges_.pop_back();
    cell.remove_distance(i);
  }

  const Model<Set>* model_ = nullptr;
  const std::vector<Number>* lengths_ = nullptr;
  std::vector<int> edges_;  // For each distance of the cell, the edge of its chip.
  Set facing_second_;       // The chips whose distance is that to the second end of their edge.
  Set moved_;
  Set moving_, launched_;  // In the last firing that was started.
};

}  // namespace gonality::metric
