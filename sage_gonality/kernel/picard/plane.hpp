// A set of group elements: a bit for each, and the number of members in each tile.
#pragma once

#include <cstdlib>
#include <memory>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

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

class Plane {
 public:
  explicit Plane(const Layout& layout)
      : tile_words_(layout.tile_words),
        words_((layout.tiles + 2 * MARGIN) * tile_words_),
        counts_(layout.tiles + 2 * MARGIN) {}

  static Index bytes(const Layout& layout) {
    return (layout.tiles + 2 * MARGIN) * (layout.tile_words * sizeof(Word) + sizeof(std::uint32_t));
  }

  Word* words(Index tile) const { return words_.data() + (tile + MARGIN) * tile_words_; }
  std::uint32_t& count(Index tile) const { return counts_.data()[tile + MARGIN]; }

  // Empty tiles at both ends: a shifted read overshoots by up to a tile and a word.
  static constexpr Index MARGIN = 2;

 private:
  Index tile_words_;
  Zeros<Word> words_;
  Zeros<std::uint32_t> counts_;
};

}  // namespace gonality::picard
