// A cell: the values that the variables may still take, as a tableau of the simplex method.
//
// The tableau describes a polytope, on which every bound is at least zero. Its coordinates are
// some of the bounds, so their origin is a corner. "Positive" is written as "at least the margin".
// With real places the margin is an infinitesimal, so the polytope has a point exactly if the cell
// has one. With whole places it is 1, and the cell is the set of lattice points. There may then be
// no such point, which only point() finds out.
#pragma once

#include <optional>
#include <vector>

#include "forms.hpp"
#include "lattice_point.hpp"
#include "model.hpp"
#include "walk.hpp"

namespace gonality::metric {

// Sets of signs are sums of these.
enum Sign { NEGATIVE = 1, ZERO = 2, POSITIVE = 4 };

template <class Number>
struct Point {
  std::vector<Number> numerators;
  std::int64_t denominator;
};

// A cell also carries *distances*: linear forms, which it keeps in its own coordinates. A *gap* is
// distance i minus distance j, or distance i itself if j is NONE.
template <class Number>
class Cell {
  using Constant = Perturbed<Number>;

 public:
  Cell() = default;
  Cell(int most_variables, bool whole, Walk& walk)
      : bounds_(most_variables), distances_(most_variables), whole_(whole), walk_(&walk) {}

  // Adds a variable between 0 and the length. It reaches only the end at which it is loose.
  void add_variable(const Number& length, int loose_side) {
    const int column = columns(), low = bounds_.append({});
    const int high = bounds_.append(exact(length) - margins(loose_side == NONE ? 2 : 1));
    bounds_.row(low)[column] = denominator_;
    bounds_.row(high)[column] = -denominator_;
    coordinates_.push_back(low);
    variables_.push_back({low, loose_side != 0});
  }

  // Makes the variables the only distances.
  void reset_distances() {
    distances_.clear();
    for (auto [bound, margin] : variables_) shift(distances_.append(bounds_, bound), margin);
  }

  void add_distance(const Number& length) { distances_.append(exact(length)); }
  void remove_distance(int i) { distances_.remove(i); }
  void shorten(int i, int by) { distances_.subtract(i, by); }

  // Measures from the other end of an edge of that length.
  void reverse(int i, const Number& length) {
    distances_.negate(i);
    distances_.constant(i) = distances_.constant(i) + exact(length);
  }

  // Whether the two are the same form. Forms that differ may still agree all over the cell.
  bool are_equal(int i, int j) const { return distances_.are_equal(i, j); }

  // The signs that the gap takes in the cell.
  int signs(int i, int j) {
    const int gap = difference(i, j);
    // Start with the side that this corner is on, which needs no pivot.
    const bool flipped = distances_.constant(gap).sign() < 0;
    if (flipped) distances_.negate(gap);
    int found = climb(gap, 1) ? (flipped ? NEGATIVE : POSITIVE) : 0;
    distances_.negate(gap);
    if (climb(gap, 1)) found |= flipped ? POSITIVE : NEGATIVE;
    if (distances_.constant(gap).sign() >= 0) found |= ZERO;
    distances_.remove(gap);
    return found;
  }

  // Keeps the part where the gap has one of the wanted signs: ZERO, POSITIVE or both. Returns the
  // signs that it takes there. If there are none, the cell is of no further use.
  int keep(int i, int j, int wanted) {
    const int gap = difference(j, i);
    const bool is_ever_negative = climb(gap, 1);
    const bool falls_to_zero = distances_.constant(gap).sign() >= 0;
    distances_.negate(gap);
    int found = climb(gap, wanted != ZERO) && wanted != ZERO ? POSITIVE : 0;
    if (falls_to_zero && distances_.constant(gap).sign() >= 0) found |= ZERO & wanted;
    if (found == ZERO && !distances_.is_constant(gap)) {
      eliminate(gap);
    } else if (found & POSITIVE && (is_ever_negative || (falls_to_zero && found == POSITIVE))) {
      shift(gap, found == POSITIVE ? -1 : 0);
      bounds_.append(distances_, gap);
    }
    distances_.remove(gap);
    return found;
  }

  // The values of the variables at a corner, or with whole places at a lattice point.
  std::optional<Point<Number>> point() const {
    Point<Number> corner{{}, denominator_};
    bool is_whole = true;
    for (auto [bound, margin] : variables_) {
      corner.numerators.push_back((bounds_.constant(bound) + margins(margin)).real);
      is_whole &= divides(denominator_, corner.numerators.back());
    }
    return is_whole || !whole_ ? corner : inner_lattice_point();
  }

 private:
  struct Variable {
    int bound;   // The variable is this bound,
    int margin;  // plus so many margins.
  };

  int columns() const { return static_cast<int>(coordinates_.size()); }

  Constant exact(const Number& length) const { return {length * denominator_, 0}; }

  Constant margins(int count) const {
    const std::int64_t numerator = std::int64_t{count} * denominator_;
    return whole_ ? Constant{Number(numerator), 0} : Constant{Number(0), numerator};
  }

  void shift(int i, int by) {
    if (by) distances_.constant(i) = distances_.constant(i) + margins(by);
  }

  // Appends the gap to the distances. Either of the two may be NONE.
  int difference(int i, int j) {
    walk_->spend(4 + columns());
    const int gap = i == NONE ? distances_.append({}) : distances_.append(distances_, i);
    if (j != NONE) distances_.subtract(gap, j);
    return gap;
  }

  // Goes from corner to corner until the distance is at least so many margins. False if it never
  // is: it is then at its greatest.
  bool climb(int i, int height) {
    while (distances_.constant(i) < margins(height)) {
      const int column = rising_column(distances_.row(i), 1);
      if (column < 0) return false;
      pivot(first_bound_met(column), column);
    }
    return true;
  }

  // Goes to a corner of the part where the distance is zero, and takes that dimension away.
  void eliminate(int gap) {
    if (distances_.constant(gap).sign() < 0) distances_.negate(gap);
    const int bound = bounds_.append(distances_, gap);
    while (bounds_.constant(bound).sign() > 0) {
      const int column = rising_column(bounds_.row(bound), -1);
      pivot(first_bound_met(column), column);
    }
    int column = 0;
    while (bounds_.row(bound)[column] == 0) column++;
    pivot(bound, column);
    bounds_.remove(bound);
    bounds_.drop(column, columns() - 1);
    distances_.drop(column, columns() - 1);
    coordinates_[column] = coordinates_.back();
    coordinates_.pop_back();
  }

  // Here and in first_bound_met(), ties go to the earliest bound. So no corner recurs (Bland).
  int rising_column(const Coefficient* form, int sign) const {
    int best = -1;
    for (int j = 0; j < columns(); j++)
      if (sign * form[j] > 0 && (best < 0 || coordinates_[j] < coordinates_[best])) best = j;
    return best;
  }

  // The bound that reaches zero first as that coordinate grows. The polytope is bounded.
  int first_bound_met(int column) const {
    int best = -1;
    for (int i = 0; i < bounds_.size(); i++) {
      const Coefficient fall = -bounds_.row(i)[column];
      if (fall > 0 && (best < 0 || bounds_.constant(i) * -bounds_.row(best)[column] <
                                       bounds_.constant(best) * fall))
        best = i;
    }
    return best;
  }

  void pivot(int bound, int column) {
    walk_->spend((bounds_.size() + distances_.size()) * (4 + columns()) / 4);
    const Constant constant = bounds_.constant(bound);
    const Coefficient pivot = std::abs(bounds_.row(bound)[column]);
    pivot_row_.assign(bounds_.row(bound), bounds_.row(bound) + columns());
    bounds_.pivot(constant, pivot_row_.data(), column, columns(), denominator_);
    distances_.pivot(constant, pivot_row_.data(), column, columns(), denominator_);
    pivot_row_.clear();
    denominator_ = pivot;
    coordinates_[column] = bound;
  }

  // At a lattice point the coordinates are whole too. They and the variables are the unknowns.
  std::optional<Point<Number>> inner_lattice_point() const {
    const int unknowns = columns() + static_cast<int>(variables_.size());
    std::vector<Constraint<Number>> system;
    for (int i = 0; i < bounds_.size(); i++) {
      const Coefficient* const row = bounds_.row(i);
      system.push_back({{row, row + columns()}, bounds_.constant(i).real, false});
      system.back().coefficients.resize(unknowns);
    }
    for (std::size_t i = 0; i < variables_.size(); i++) {
      Constraint<Number> definition = system[variables_[i].bound];
      definition.coefficients[columns() + i] = -denominator_;
      definition.is_equation = true;
      system.push_back(definition);
    }
    const auto values = LatticePoint<Number>(unknowns, *walk_).find(system);
    if (!values) return std::nullopt;
    Point<Number> point{{}, 1};
    for (std::size_t i = 0; i < variables_.size(); i++)
      point.numerators.push_back((*values)[columns() + i] + Number(variables_[i].margin));
    return point;
  }

  Forms<Constant> bounds_, distances_;
  Coefficient denominator_ = 1;  // Of every form.
  bool whole_ = false;
  std::vector<int> coordinates_;  // The bound that each column stands for.
  std::vector<Variable> variables_;
  std::vector<Coefficient> pivot_row_;
  Walk* walk_ = nullptr;
};

}  // namespace gonality::metric
