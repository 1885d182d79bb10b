// A list of linear forms, each a constant and a row of coefficients.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "../common/vertex_set.hpp"
#include "arithmetic.hpp"

namespace gonality::metric {

template <class Number>
class Forms {
 public:
  // Coefficients beyond those in use are kept at zero, up to the width.
  explicit Forms(int width = 0) : width_(width) {}

  int size() const { return static_cast<int>(constants_.size()); }
  Number& constant(int i) { return constants_[i]; }
  const Number& constant(int i) const { return constants_[i]; }
  Coefficient* row(int i) { return coefficients_.data() + i * width_; }
  const Coefficient* row(int i) const { return coefficients_.data() + i * width_; }

  // Adds a constant form, and returns its index.
  int append(const Number& constant) {
    constants_.push_back(constant);
    // Storage only grows, since a gap is appended and removed for each comparison.
    coefficients_.resize(std::max(coefficients_.size(), constants_.size() * width_));
    std::fill_n(row(size() - 1), width_, 0);
    return size() - 1;
  }

  int append(const Forms& source, int i) {
    const int last = append(Number(source.constant(i)));
    std::copy_n(source.row(i), width_, row(last));
    return last;
  }

  // The last form takes its index.
  void remove(int i) {
    if (const int last = size() - 1; i != last) {
      constant(i) = constant(last);
      std::copy_n(row(last), width_, row(i));
    }
    constants_.pop_back();
  }

  void clear() { constants_.clear(); }

  bool are_equal(int i, int j) const {
    return std::equal(row(i), row(i) + width_, row(j)) && (constant(i) - constant(j)).sign() == 0;
  }

  bool is_constant(int i) const {
    return std::all_of(row(i), row(i) + width_, [](Coefficient a) { return a == 0; });
  }

  void negate(int i) {
    constant(i) = Number{} - constant(i);
    for (Coefficient *a = row(i), *end = a + width_; a != end; a++) *a = -*a;
  }

  void subtract(int i, int other) {
    constant(i) = constant(i) - constant(other);
    const Coefficient* b = row(other);
    for (Coefficient *a = row(i), *end = a + width_; a != end; a++)
      *a = narrow(std::int64_t{*a} - *b++);
  }

  // Changes coordinates, so that the form `by` replaces the one of that column. All forms are
  // numerators over the determinant of the coordinates. That changes from `old` to the pivot, and
  // by Cramer's rule the divisions are exact (Bareiss).
  void pivot(const Number& by_constant, const Coefficient* by, int column, int columns,
             std::int64_t old) {
    const std::int64_t pivot = std::abs(by[column]), sign = by[column] < 0 ? -1 : 1;
    if (pivot == 1 && old == 1 && columns <= 64)
      return pivot_by_unit(by_constant, by, column, columns);
    for (int i = 0; i < size(); i++) {
      Coefficient* const a = row(i);
      const std::int64_t factor = sign * a[column];
      if (factor == 0 && pivot == old) continue;
      constant(i) = constant(i) * pivot - by_constant * factor;
      if (old != 1) constant(i) = constant(i) / old;
      for (int j = 0; j < columns; j++) {
        const std::int64_t entry = a[j] * pivot - by[j] * factor;
        a[j] = narrow(old == 1 ? entry : entry / old);
      }
      a[column] = static_cast<Coefficient>(factor);
    }
  }

  // Sets a coordinate to zero. The last one in use takes its column.
  void drop(int column, int last) {
    for (int i = 0; i < size(); i++) {
      row(i)[column] = row(i)[last];
      row(i)[last] = 0;
    }
  }

 private:
  // Nearly every pivot is of this kind, and changes only a few columns of a few rows. Collecting
  // those as bits spares the branches that a processor cannot predict.
  void pivot_by_unit(const Number& by_constant, const Coefficient* by, int column, int columns) {
    VertexSet<1> others;
    for (int j = 0; j < columns; j++) others.insert_if(by[j] != 0, j);
    others.erase(column);
    for (int first = 0; first < size(); first += 64) {
      VertexSet<1> changing;
      for (int i = std::min(size() - first, 64); i-- > 0;)
        changing.insert_if(row(first + i)[column] != 0, i);
      for (int i : changing) {
        Coefficient* const a = row(first + i);
        const std::int64_t factor = a[column] *= by[column];
        constant(first + i) = constant(first + i) - by_constant * factor;
        for (int j : others) a[j] = narrow(a[j] - by[j] * factor);
      }
    }
  }

  int width_;
  std::vector<Number> constants_;
  std::vector<Coefficient> coefficients_;
};

}  // namespace gonality::metric
