// Translations of the group, compiled to reads at bit offsets.
#pragma once

#include <map>
#include <utility>

#include "../common/interrupts.hpp"
#include "plane.hpp"

namespace gonality::picard {

// Word i of a read is words[low + i] >> right | words[high + i] << left.
struct Read {
  Read(Index bits, const Layout& layout)
      : low(divide_down(bits, WORD_BITS)),
        high(divide_down(bits + WORD_BITS - 1, WORD_BITS)),
        right(bits - low * WORD_BITS),
        left((WORD_BITS - right) % WORD_BITS),
        tile(divide_down(bits, layout.tile_bits)) {}

  Index low, high;
  int right, left;
  Index tile;  // A tile's worth of this read lies in the tile so far on, and in the next.
};

// Adding a to one coordinate within a row: x comes from x - a, or if x < a from x - a + m.
struct Turn {
  Read direct, wrapped;
  // In a row of several tiles, those before the seam are all wrapped, and those after it direct.
  Index seam;
  const Word* is_wrapped;  // For each bit of the seam.
};

struct Shift {
  std::vector<Turn> turns;  // One for each axis within a row that moves.
  Element across;           // What is added along each of the other axes.
};

class Shifts {
 public:
  Shifts(const Layout& layout, const std::vector<Element>& elements, Interrupts& interrupts)
      : mask_words_(elements.size() * layout.within.size() * layout.tile_words) {
    list.reserve(elements.size());
    for (const Element& element : elements) {
      if (element.size() != layout.dimension) throw std::invalid_argument(FOREIGN);
      Shift& shift = list.emplace_back();
      for (const Layout::Axis& axis : layout.within)
        if (Index amount = coordinate(element, axis))
          shift.turns.push_back(turn(layout, axis, amount));
      for (const Layout::Axis& axis : layout.across)
        shift.across.push_back(coordinate(element, axis));
      interrupts.spend(layout.tile_words);
    }
  }

  // A bound for so many elements: each has at most one mask for each axis of a row.
  static Index bytes(const Layout& layout, Index elements) {
    return elements * layout.within.size() * (layout.tile_words * sizeof(Word) + BOOKKEEPING);
  }

  std::vector<Shift> list;

 private:
  static constexpr const char* FOREIGN = "not an element of the group";
  static constexpr Index BOOKKEEPING = 400;

  static Index coordinate(const Element& element, const Layout::Axis& axis) {
    const Index amount = element[axis.coordinate];
    if (amount < 0 || amount >= axis.modulus) throw std::invalid_argument(FOREIGN);
    return amount;
  }

  Turn turn(const Layout& layout, const Layout::Axis& axis, Index amount) {
    const Index step = amount * axis.stride, period = axis.modulus * axis.stride;
    auto [entry, is_new] = masks_.try_emplace({axis.coordinate, amount}, masks_.size());
    Word* mask = mask_words_.data() + entry->second * layout.tile_words;
    if (is_new)
      for (Index start = 0; start < layout.row_bits; start += period)
        set_bits(mask, start, start + step % layout.tile_bits);
    return {Read(-step, layout), Read(period - step, layout), step / layout.tile_bits, mask};
  }

  Zeros<Word> mask_words_;
  std::map<std::pair<std::size_t, Index>, Index> masks_;  // By axis and amount, its number.
};

}  // namespace gonality::picard
