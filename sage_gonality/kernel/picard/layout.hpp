// Where each element of Z/m_1 x ... x Z/m_t lies in a plane of bits.
//
// A few axes span a row, and the others number the rows. A row is one tile, or, if it has just one
// axis and that is long, several. A tile is the unit of work: whole vectors, padded with zeros.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace gonality::picard {

using Index = std::int64_t;
using Word = std::uint64_t;
using Element = std::vector<Index>;

constexpr Index WORD_BITS = 64;
constexpr Index VECTOR_BITS = 512;  // The widest, so that the layout is the same on every path.

inline Index divide_up(Index a, Index b) { return (a + b - 1) / b; }
inline Index divide_down(Index a, Index b) { return a / b - (a % b < 0); }

struct Layout {
  static constexpr int MAX_AXES = 56;  // A group has at most 2^56 elements.

  struct Axis {
    std::size_t coordinate;
    Index modulus;
    Index stride;  // In bits within a row, and in tiles across rows.
  };

  explicit Layout(const std::vector<Index>& moduli) : dimension(moduli.size()) {
    Index room = Index{1} << MAX_AXES;
    for (std::size_t i = 0; i < dimension; ++i) {
      if (moduli[i] < 2 || (room /= moduli[i]) == 0)
        throw std::invalid_argument("not the moduli of a group that a table can hold");
      across.push_back({i, moduli[i], 0});
    }
    std::stable_sort(across.begin(), across.end(),
                     [](const Axis& a, const Axis& b) { return a.modulus < b.modulus; });
    while (row_bits < SHORT_ROW && widen_row()) {
    }
    const Index pieces = within.size() == 1 ? divide_up(row_bits, PIECE) : 1;
    tile_bits = divide_up(divide_up(row_bits, pieces), VECTOR_BITS) * VECTOR_BITS;
    tile_words = tile_bits / WORD_BITS;
    tiles = row_tiles = divide_up(row_bits, tile_bits);
    // With the longest axis fastest, each shift reads memory in long runs.
    std::reverse(across.begin(), across.end());
    for (Axis& axis : across) {
      axis.stride = tiles;
      tiles *= axis.modulus;
    }
  }

  // Whether a position holds an element, and is not padding.
  bool is_used(Index position) const { return position % (row_tiles * tile_bits) < row_bits; }

  void read_element(Index position, Element& element) const {
    element.resize(dimension);
    if (dimension == 1) {  // Most Jacobians are cyclic, and division is slow.
      element[0] = position;
      return;
    }
    const Index tile = position / tile_bits, bit = position % (row_tiles * tile_bits);
    for (const Axis& axis : within) element[axis.coordinate] = bit / axis.stride % axis.modulus;
    for (const Axis& axis : across) element[axis.coordinate] = tile / axis.stride % axis.modulus;
  }

  // The position of the sum of two elements, each given by its coordinates.
  Index position_of_sum(const Index* a, const Index* b) const {
    const auto offset = [&](const Axis& axis) {
      const Index sum = a[axis.coordinate] + b[axis.coordinate];
      return (sum < axis.modulus ? sum : sum - axis.modulus) * axis.stride;
    };
    Index position = 0;
    for (const Axis& axis : across) position += offset(axis) * tile_bits;
    for (const Axis& axis : within) position += offset(axis);
    return position;
  }

  // Writes a multiple of an element. The factor may be negative.
  void multiply(Index factor, const Element& element, Index* product) const {
    for (const auto* axes : {&within, &across})
      for (const Axis& axis : *axes) {
        const Index rest = factor * element[axis.coordinate] % axis.modulus;
        product[axis.coordinate] = rest < 0 ? rest + axis.modulus : rest;
      }
  }

  std::size_t dimension;
  std::vector<Axis> within, across;
  Index row_bits = 1, row_tiles, tile_bits, tile_words, tiles;

 private:
  // A row below SHORT_ROW bits is mostly overhead. One above WIDE_ROW would leave the first cache.
  static constexpr Index SHORT_ROW = 4096, WIDE_ROW = 65536, PIECE = 8192;

  // Each axis within a row costs a step per shift, so take few: first the longest, and then the
  // shortest that is enough, or else the longest that fits.
  bool widen_row() {
    auto chosen = across.end();
    for (auto axis = across.begin(); axis != across.end(); ++axis) {
      if (!within.empty() && row_bits * axis->modulus > WIDE_ROW) break;
      chosen = axis;
      if (!within.empty() && row_bits * axis->modulus >= SHORT_ROW) break;
    }
    if (chosen == across.end()) return false;
    within.push_back({chosen->coordinate, chosen->modulus, row_bits});
    row_bits *= chosen->modulus;
    across.erase(chosen);
    return true;
  }
};

// Sets the bits from `begin` up to `end`.
inline void set_bits(Word* words, Index begin, Index end) {
  while (begin < end) {
    const Index offset = begin % WORD_BITS, length = std::min(end - begin, WORD_BITS - offset);
    words[begin / WORD_BITS] |= ~Word{0} >> (WORD_BITS - length) << offset;
    begin += length;
  }
}

}  // namespace gonality::picard
