// The inner loop: the union and the intersection of the translates of a plane, tile by tile.
#pragma once

#include <array>
#include <cstring>

#include "shifts.hpp"

namespace gonality::picard {

// One pass over `source`, which itself counts as one of its translates.
struct Pass {
  const Layout& layout;
  const std::vector<Shift>& shifts;
  const Plane& source;
  Plane& meet;  // Gets the intersection.
  Plane* join;  // Gets the union, if that is wanted.
};

// One thread's share of a pass, on cache lines of its own.
struct alignas(128) Worker {
  Worker(const Layout& layout, std::size_t shifts)
      : scratch((2 + 3 * Plane::MARGIN) * layout.tile_words), origins(shifts) {}

  Zeros<Word> scratch;  // Two tiles, with margins.
  std::array<Index, Layout::MAX_AXES> row;
  std::vector<std::pair<const Shift*, Index>> origins;
  Tally meet, join;
};

template <class Vector, bool JOIN>
class Sweep {
 public:
  Sweep(const Pass& pass, Worker& worker)
      : pass_(pass), layout_(pass.layout), worker_(worker), words_(layout_.tile_words) {}

  void run(Index begin, Index end) {
    for (Index tile = begin; tile < end; ++tile) {
      if (JOIN || pass_.source.count(tile))
        combine(tile);
      else
        clear(pass_.meet, tile);
    }
  }

 private:
  static constexpr Index LANES = sizeof(Vector) / sizeof(Word);
  // In words. A stream for each shift is more than the processor prefetches by itself.
  static constexpr Index AHEAD = 128;

  // Vectors go by reference: how they are passed by value depends on the instruction set.
  static void load(Vector& to, const Word* from) { std::memcpy(&to, from, sizeof to); }
  static void store(Word* to, const Vector& from) { std::memcpy(to, &from, sizeof from); }

  static void load(Vector& to, const Word* from, const Read& read) {
    Vector low, high;
    load(low, from + read.low);
    load(high, from + read.high);
    to = low >> read.right | high << read.left;
  }

  void combine(Index tile) {
    const Index piece = tile % layout_.row_tiles;
    const std::size_t found = find_origins(tile, piece);
    const bool occupied = pass_.source.count(tile);
    // One empty translate empties the intersection.
    bool meeting = occupied && found == pass_.shifts.size();
    const bool joining = JOIN && (occupied || found);

    Word* const meet = pass_.meet.words(tile);
    Word* const join = JOIN ? pass_.join->words(tile) : nullptr;
    if (meeting) {
      copy(meet, pass_.source.words(tile));
      pass_.meet.count(tile) = 1;  // Until it is counted: tells `clear` that there is work.
    }
    if (joining) copy(join, pass_.source.words(tile));
    for (std::size_t i = 0; i < found && (meeting || joining); ++i) {
      const auto [shift, origin] = worker_.origins[i];
      Vector left{};
      const auto add_to_join = [join](Index at, const Vector& moved) {
        Vector sum;
        load(sum, join + at);
        store(join + at, sum | moved);
      };
      const auto add_to_both = [&](Index at, const Vector& moved) {
        Vector common;
        load(common, meet + at);
        common &= moved;
        store(meet + at, common);
        left |= common;
        if (JOIN) add_to_join(at, moved);
      };
      if (meeting) {
        translate(*shift, pass_.source.words(origin), piece, add_to_both);
        meeting = any(left);
      } else if (JOIN) {
        translate(*shift, pass_.source.words(origin), piece, add_to_join);
      }
    }
    if (meeting)
      count(pass_.meet, tile, worker_.meet);
    else
      clear(pass_.meet, tile);
    if (joining) {
      clear_padding(join, piece);
      count(*pass_.join, tile, worker_.join);
    } else if (JOIN) {
      clear(*pass_.join, tile);
    }
  }

  // Lists the shifts that may bring something to a tile, each with the same piece of the row that
  // it reads. Where no union is wanted, the first that brings nothing ends the list.
  std::size_t find_origins(Index tile, Index piece) {
    const std::size_t axes = layout_.across.size();
    for (Index i = 0, rest = tile / layout_.row_tiles; i < Index(axes); ++i) {
      worker_.row[i] = rest % layout_.across[i].modulus;
      rest /= layout_.across[i].modulus;
    }
    std::size_t found = 0;
    for (const Shift& shift : pass_.shifts) {
      Index origin = piece;
      for (std::size_t i = 0; i < axes; ++i) {
        const Index from = worker_.row[i] - shift.across[i];
        origin += (from + (from < 0 ? layout_.across[i].modulus : 0)) * layout_.across[i].stride;
      }
      if (may_bring(shift, origin, piece))
        worker_.origins[found++] = {&shift, origin};
      else if (!JOIN)
        break;
    }
    return found;
  }

  bool may_bring(const Shift& shift, Index origin, Index piece) const {
    const Plane& source = pass_.source;
    if (layout_.row_tiles == 1 || shift.turns.empty()) return source.count(origin);
    const auto finds = [&](const Read& read) {
      return source.count(origin + read.tile) || source.count(origin + read.tile + 1);
    };
    const Turn& turn = shift.turns.front();
    return (piece <= turn.seam && finds(turn.wrapped)) ||
           (piece >= turn.seam && finds(turn.direct));
  }

  // Hands `take` each vector of the translated tile. Its padding is arbitrary.
  template <class Take>
  void translate(const Shift& shift, const Word* from, Index piece, Take take) {
    if (shift.turns.empty()) return slide(Read(0, layout_), from, take);
    const Turn& last = shift.turns.back();
    if (piece < last.seam) return slide(last.wrapped, from, take);
    if (piece > last.seam) return slide(last.direct, from, take);
    for (std::size_t i = 0; i + 1 < shift.turns.size(); ++i) {
      Word* to = worker_.scratch.data() + (Plane::MARGIN + i % 2 * (1 + Plane::MARGIN)) * words_;
      rotate(shift.turns[i], from, [to](Index at, const Vector& moved) { store(to + at, moved); });
      from = to;
    }
    rotate(last, from, take);
  }

  // These two copy their arguments, so that no store can be thought to change them.
  template <class Take>
  void slide(const Read read, const Word* from, Take take) const {
    for (Index at = 0, end = words_; at < end; at += LANES) {
      Vector moved;
      __builtin_prefetch(from + at + read.low + AHEAD);
      load(moved, from + at, read);
      take(at, moved);
    }
  }

  template <class Take>
  void rotate(const Turn turn, const Word* from, Take take) const {
    for (Index at = 0, end = words_; at < end; at += LANES) {
      Vector direct, wrapped, is_wrapped;
      __builtin_prefetch(from + at + AHEAD);
      load(direct, from + at, turn.direct);
      load(wrapped, from + at, turn.wrapped);
      load(is_wrapped, turn.is_wrapped + at);
      take(at, (wrapped & is_wrapped) | (direct & ~is_wrapped));
    }
  }

  static bool any(const Vector& vector) {
    Word sum = 0;
    for (Index lane = 0; lane < LANES; ++lane) sum |= vector[lane];
    return sum;
  }

  void copy(Word* to, const Word* from) const { std::memcpy(to, from, words_ * sizeof(Word)); }

  void clear(Plane& plane, Index tile) const {
    if (!plane.count(tile)) return;
    std::fill_n(plane.words(tile), words_, 0);
    plane.count(tile) = 0;
  }

  void clear_padding(Word* words, Index piece) const {
    const Index used = layout_.row_bits - piece * layout_.tile_bits;
    if (used >= layout_.tile_bits) return;
    words[used / WORD_BITS] &= (Word{1} << used % WORD_BITS) - 1;
    std::fill(words + used / WORD_BITS + 1, words + words_, 0);
  }

  void count(Plane& plane, Index tile, Tally& tally) const {
    const Word* words = plane.words(tile);
    Index members = 0;
    for (Index at = 0; at < words_; at += 4)
      for (Index i = 0; i < 4; ++i) members += __builtin_popcountll(words[at + i]);
    plane.count(tile) = members;
    if (members) tally.add({members, 1, tile});
  }

  const Pass& pass_;
  const Layout& layout_;
  Worker& worker_;
  const Index words_;
};

template <class Vector>
void sweep(const Pass& pass, Worker& worker, Index begin, Index end) {
  if (pass.join) return Sweep<Vector, true>(pass, worker).run(begin, end);
  Sweep<Vector, false>(pass, worker).run(begin, end);
}

}  // namespace gonality::picard
