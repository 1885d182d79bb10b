// A set of group elements: a bit for each, and the number of members in each tile.
#pragma once

#include <cstdlib>
#include <limits>
#include <memory>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "../common/interrupts.hpp"
#include "layout.hpp"

namespace gonality::picard {

// An array of zeros that starts on a cache line. Pages that are never written cost nothing.
template <class Item>
class Zeros {
 public:
  explicit Zeros(Index size) {
    const std::size_t bytes = size * sizeof(Item);
    std::size_t room = bytes + CACHE_LINE;
    block_.reset(std::calloc(room, 1));
    void* start = block_.get();
    if (!start) throw std::bad_alloc();
    items_ = static_cast<Item*>(std::align(CACHE_LINE, bytes, start, room));
#ifdef MADV_HUGEPAGE
    if (std::align(HUGE_PAGE, HUGE_PAGE, start, room))
      madvise(start, room - room % HUGE_PAGE, MADV_HUGEPAGE);
#endif
  }

  Item* data() const { return items_; }

 private:
  static constexpr std::size_t CACHE_LINE = 64, HUGE_PAGE = 2 << 20;
  struct Free {
    void operator()(void* block) const { std::free(block); }
  };

  std::unique_ptr<void, Free> block_;
  Item* items_;
};

// What is remembered of a plane. It does not depend on the order in which tiles are added.
struct Tally {
  static constexpr Index NOWHERE = std::numeric_limits<Index>::max();
  Index members = 0, occupied_tiles = 0, first_tile = NOWHERE;

  void add(const Tally& other) {
    members += other.members;
    occupied_tiles += other.occupied_tiles;
    first_tile = std::min(first_tile, other.first_tile);
  }
};

class Plane {
 public:
  explicit Plane(const Layout& layout)
      : tiles_(layout.tiles),
        tile_words_(layout.tile_words),
        memory_(bytes(layout)),
        words_(reinterpret_cast<Word*>(memory_.data())),
        counts_(reinterpret_cast<std::uint32_t*>(words_ + (tiles_ + 2 * MARGIN) * tile_words_)) {}

  static Index bytes(const Layout& layout) {
    return (layout.tiles + 2 * MARGIN) * (layout.tile_words * sizeof(Word) + sizeof(std::uint32_t));
  }

  Word* words(Index tile) const { return words_ + (tile + MARGIN) * tile_words_; }
  std::uint32_t& count(Index tile) const { return counts_[tile + MARGIN]; }

  // Makes an empty plane hold the element zero.
  void add_zero() {
    words(0)[0] = count(0) = 1;
    tally = {1, 1, 0};
  }

  bool contains(Index position) const {
    return words(0)[Word(position) / WORD_BITS] >> Word(position) % WORD_BITS & 1;
  }

  // Hands `take` the position of each member from `start` on, while that returns true.
  template <class Take>
  void visit(Index start, Interrupts& interrupts, Take take) const {
    const Word* const bits = words(0);
    const Index first = start / WORD_BITS;
    for (Index tile = first / tile_words_; tile < tiles_; ++tile) {
      interrupts.spend(1 + count(tile));
      if (!count(tile)) continue;
      for (Index at = std::max(first, tile * tile_words_); at < (tile + 1) * tile_words_; ++at) {
        Word rest = at == first ? bits[at] & ~Word{0} << start % WORD_BITS : bits[at];
        for (; rest; rest &= rest - 1)
          if (!take(at * WORD_BITS + __builtin_ctzll(rest))) return;
      }
    }
  }

  bool lies_within(const Plane& other, Interrupts& interrupts) const {
    if (tally.members > other.tally.members) return false;
    for (Index tile = 0; tile < tiles_; ++tile) {
      interrupts.spend(count(tile) ? tile_words_ : 1);
      if (!count(tile)) continue;
      Word outside = 0;
      for (Index at = 0; at < tile_words_; ++at)
        outside |= words(tile)[at] & ~other.words(tile)[at];
      if (outside) return false;
    }
    return true;
  }

  Tally tally;  // As of the last pass that wrote all of it.

  // Empty tiles at both ends: a shifted read overshoots by up to a tile and a word.
  static constexpr Index MARGIN = 2;

 private:
  Index tiles_, tile_words_;
  Zeros<char> memory_;  // One block, since allocation is much of the cost of a small graph.
  Word* words_;
  std::uint32_t* counts_;
};

}  // namespace gonality::picard
