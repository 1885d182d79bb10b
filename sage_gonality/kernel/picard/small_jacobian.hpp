// The Jacobian of a small graph, in machine words. solver/picard/jacobian.py does any graph.
#pragma once

#include <cstdlib>
#include <numeric>
#include <optional>

#include "../common/batch.hpp"
#include "layout.hpp"

namespace gonality::picard {

// A product of cyclic groups, and the class of each vertex less the last vertex.
struct SmallJacobian {
  std::vector<Index> moduli;
  std::vector<Element> classes;
};

// The Jacobian is Z^(n - 1) modulo the columns of the reduced Laplacian L. Row and column
// operations make L diagonal. The row operations together are a matrix U, and the class of a
// vertex is its column of U, modulo the diagonal.
class Diagonaliser {
 public:
  explicit Diagonaliser(const PlainGraph& graph) : size_(graph.order - 1), cells_(size_ * size_) {
    operations_.reserve(cells_.size());
    for (auto [u, v, multiplicity] : graph.edges) {
      check_edge(graph.order, u, v, multiplicity);
      for (int end : {u, v})
        if (end < size_) subtract(at(end, end), -1, std::min(multiplicity, LIMIT));
      if (u < size_ && v < size_) at(u, v) = at(v, u) = -multiplicity;
    }
  }

  // Nothing if the graph is not connected, or if a number grows too large.
  std::optional<SmallJacobian> jacobian() {
    SmallJacobian found{{}, std::vector<Element>(size_)};
    for (int corner = 0; corner < size_; corner++) {
      do {
        if (too_large_ || !bring_least_entry_to(corner)) return {};
      } while (!clear_around(corner));
      if (const Index modulus = std::abs(at(corner, corner)); modulus > 1)
        add_factor(corner, modulus, found);
    }
    return too_large_ ? std::nullopt : std::optional(found);
  }

 private:
  static constexpr Index LIMIT = Index{1} << 30;  // So a product of two entries fits a word.

  // Row `to` lost `times` times row `from`. With times = 0, the two were swapped.
  struct RowOperation {
    int to, from;
    Index times;
  };

  Index& at(int row, int column) { return cells_[row * size_ + column]; }

  void subtract(Index& entry, Index times, Index other) {
    entry -= times * other;
    if (std::abs(entry) < LIMIT) return;
    too_large_ = true;
    entry = 0;
  }

  // False if all that is left is zero.
  bool bring_least_entry_to(int corner) {
    int best_row = -1, best_column = -1;
    Index least = LIMIT;
    for (int row = corner; row < size_ && least > 1; row++)
      for (int column = corner; column < size_; column++)
        if (const Index entry = std::abs(at(row, column)); entry && entry < least) {
          least = entry;
          best_row = row;
          best_column = column;
        }
    if (best_row < 0) return false;
    for (int i = corner; i < size_; i++) std::swap(at(corner, i), at(best_row, i));
    for (int i = corner; i < size_; i++) std::swap(at(i, corner), at(i, best_column));
    operations_.push_back({corner, best_row, 0});
    return true;
  }

  // Leaves only remainders in the row and the column of the corner. True if they are all zero.
  bool clear_around(int corner) {
    bool clear = true;
    for (int row = corner + 1; row < size_; row++) {
      if (const Index times = at(row, corner) / at(corner, corner)) {
        for (int i = corner; i < size_; i++) subtract(at(row, i), times, at(corner, i));
        operations_.push_back({row, corner, times});
      }
      clear &= at(row, corner) == 0;
    }
    if (!clear) return false;
    for (int column = corner + 1; column < size_; column++)
      clear &= (at(corner, column) %= at(corner, corner)) == 0;
    return clear;
  }

  // That row of U is a unit vector times the operations, the last one first.
  void add_factor(int corner, Index modulus, SmallJacobian& jacobian) const {
    Element row(size_);
    row[corner] = 1;
    for (auto step = operations_.rbegin(); step != operations_.rend(); ++step) {
      if (step->times == 0)
        std::swap(row[step->to], row[step->from]);
      else
        row[step->from] = (row[step->from] - step->times * row[step->to]) % modulus;
    }
    for (Index& coordinate : row) coordinate += coordinate < 0 ? modulus : 0;
    // Each axis costs the table a step. For coprime a and b, (x, y) -> bx + ay makes one axis
    // of Z/a x Z/b.
    for (std::size_t axis = 0; axis < jacobian.moduli.size(); axis++) {
      const Index other = jacobian.moduli[axis], product = other * modulus;
      if (product >= LIMIT || std::gcd(other, modulus) > 1) continue;
      for (int v = 0; v < size_; v++) {
        Index& coordinate = jacobian.classes[v][axis];
        coordinate = (modulus * coordinate + other * row[v]) % product;
      }
      jacobian.moduli[axis] = product;
      return;
    }
    jacobian.moduli.push_back(modulus);
    for (int v = 0; v < size_; v++) jacobian.classes[v].push_back(row[v]);
  }

  const int size_;
  std::vector<Index> cells_;
  std::vector<RowOperation> operations_;
  bool too_large_ = false;
};

}  // namespace gonality::picard
