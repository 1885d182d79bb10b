// Finds a lattice point in a polytope, by Pugh's Omega test. The number of its steps is bounded
// by the coefficients alone, so a long thin polytope costs no more than a short one.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <map>
#include <numeric>
#include <optional>
#include <vector>

#include "arithmetic.hpp"
#include "walk.hpp"

namespace gonality::metric {

// A linear form that has to be zero, or else at least zero.
template <class Number>
struct Constraint {
  std::vector<Coefficient> coefficients;
  Number constant;
  bool is_equation;

  Number at(const std::vector<Number>& point) const {
    Number sum = constant;
    for (std::size_t j = 0; j < point.size(); j++) sum = sum + point[j] * coefficients[j];
    return sum;
  }

  // Becomes own * itself + times * other.
  void combine(std::int64_t own, const Constraint& other, std::int64_t times) {
    for (std::size_t j = 0; j < coefficients.size(); j++)
      coefficients[j] = narrow(own * coefficients[j] + times * other.coefficients[j]);
    constant = constant * own + other.constant * times;
  }
};

template <class Number>
class LatticePoint {
  using System = std::vector<Constraint<Number>>;
  using Values = std::optional<std::vector<Number>>;

 public:
  LatticePoint(int unknowns, Walk& walk) : unknowns_(unknowns), walk_(walk) {}

  // The system bounds each unknown that occurs in it. The others come back as zero.
  Values find(System system) {
    if (!tighten(system)) return std::nullopt;
    if (system.empty()) return std::vector<Number>(unknowns_, Number(0));
    return system[0].is_equation ? substitute(system) : project(system);
  }

 private:
  // Divides by common factors, keeps the strongest of parallel inequalities, and puts the
  // equations first. False on a contradiction.
  bool tighten(System& system) {
    System kept;
    std::map<std::vector<Coefficient>, Number> strongest;
    for (auto& [coefficients, constant, is_equation] : system) {
      walk_.spend(40 + 4 * unknowns_);
      Coefficient common = 0;
      for (Coefficient a : coefficients) common = std::gcd(common, a);
      if (common == 0) {
        if (is_equation ? constant.sign() != 0 : constant.sign() < 0) return false;
        continue;
      }
      if (is_equation && !divides(common, constant)) return false;
      for (Coefficient& a : coefficients) a /= common;
      constant = constant / common;
      if (is_equation) {
        kept.push_back({coefficients, constant, true});
      } else {
        Number& least = strongest.emplace(coefficients, constant).first->second;
        if (constant < least) least = constant;
      }
    }
    for (const auto& [coefficients, constant] : strongest)
      kept.push_back({coefficients, constant, false});
    system.swap(kept);
    return true;
  }

  // One step of Euclid's algorithm on the first equation, as a change of one unknown that keeps
  // the lattice. Once a coefficient is 1 or -1, the equation gives that unknown.
  Values substitute(System& system) {
    Constraint<Number> change = system[0];
    int z = -1;
    for (int j = 0; j < unknowns_; j++)
      if (const int size = std::abs(change.coefficients[j]))
        if (z < 0 || size < std::abs(change.coefficients[z])) z = j;
    const Coefficient least = change.coefficients[z];
    for (Coefficient& a : change.coefficients) a /= least;
    if (std::abs(least) == 1)
      change.constant = change.constant * least;
    else {
      change.constant = Number(0);
      change.coefficients[z] = 0;
    }
    // The old z is the new z minus the change.
    for (auto& constraint : system) constraint.combine(1, change, -constraint.coefficients[z]);
    Values values = find(system);
    if (values) (*values)[z] = (*values)[z] - change.at(*values);
    return values;
  }

  // Eliminates an unknown z. A lattice point of the dark shadow always has a whole z above it.
  // Any other solution lies close to one of the lower bounds on z, and those slices are few.
  Values project(const System& system) {
    const int z = easiest_unknown(system);
    if (Values values = find(shadow(system, z, true))) {
      std::optional<Number> least;
      for (const auto& constraint : system)
        if (const Coefficient b = constraint.coefficients[z]; b > 0) {
          const Number bound = Number(0) - constraint.at(*values) / b;
          if (!least || *least < bound) least = bound;
        }
      (*values)[z] = least.value();
      return values;
    }
    const std::int64_t a = steepest(system, z, -1);
    if (a == 1 || steepest(system, z, 1) == 1 || !find(shadow(system, z, false)))
      return std::nullopt;
    for (const auto& constraint : system)
      for (std::int64_t b = constraint.coefficients[z], gap = 0; a * gap <= a * b - a - b; gap++) {
        System slice = system;
        slice.push_back({constraint.coefficients, constraint.constant - Number(gap), true});
        if (Values values = find(slice)) return values;
      }
    return std::nullopt;
  }

  // The projection along z. Its dark part is where the range of z is wide enough for a whole
  // number. The two are the same if all the bounds on one side have the coefficient 1.
  System shadow(const System& system, int z, bool dark) {
    System projected;
    for (const auto& lower : system) {
      const std::int64_t b = lower.coefficients[z];
      if (b == 0) projected.push_back(lower);
      if (b <= 0) continue;
      for (auto upper : system)
        if (const std::int64_t a = -upper.coefficients[z]; a > 0) {
          walk_.spend(40 + unknowns_);
          upper.combine(b, lower, a);
          if (dark) upper.constant = upper.constant - Number((a - 1) * (b - 1));
          projected.push_back(upper);
        }
    }
    return projected;
  }

  static std::int64_t steepest(const System& system, int z, int sign) {
    Coefficient most = 0;
    for (const auto& constraint : system) most = std::max(most, sign * constraint.coefficients[z]);
    return most;
  }

  int easiest_unknown(const System& system) const {
    std::vector<std::tuple<std::int64_t, std::int64_t, int>> costs;
    for (int z = 0; z < unknowns_; z++) {
      std::int64_t below = 0, above = 0;
      for (const auto& constraint : system) {
        below += constraint.coefficients[z] > 0;
        above += constraint.coefficients[z] < 0;
      }
      const auto slices = std::min(steepest(system, z, 1), steepest(system, z, -1));
      if (below) costs.emplace_back(slices, below * above, z);
    }
    return std::get<2>(*std::min_element(costs.begin(), costs.end()));
  }

  const int unknowns_;
  Walk& walk_;
};

}  // namespace gonality::metric
