// Effective divisors of one class, indexed to find those with enough chips on given vertices.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "fire.hpp"

namespace gonality::firing {

// Level 0 selects all the divisors, and each further level some of those of the level above.
// When the pool is full, a new divisor replaces the oldest.
class Pool {
 public:
  static constexpr int NONE = -1;

  Pool(int order, Work& work)
      : order_(order),
        words_(std::clamp(MAX_COUNTS / 64 / order, 1, 64)),
        work_(work),
        occupies_(std::size_t(order) * words_) {}

  void clear() { added_ = 0; }

  const Count* operator[](int slot) const { return &chips_[std::size_t(slot) * order_]; }

  // Adds a divisor, and selects it on all levels up to `level`.
  void add(const Chips& chips, int level) {
    const int slot = added_ % (64 * words_), word = slot / 64;
    const Word bit = Word(1) << slot % 64;
    const bool opens_word = added_++ == 64 * word;
    grow(chips_, std::size_t(slot + 1) * order_);
    grow(selected_, (level + 1) * words_);
    std::copy(chips.begin(), chips.end(), chips_.begin() + std::size_t(slot) * order_);
    for (int v = 0; v < order_; ++v) {
      Word& slots = occupies_[v * words_ + word];
      slots = chips[v] > 0 ? slots | bit : slots & ~bit;
    }
    for (int above = 0; above <= level; ++above) {
      Word& slots = selected_[above * words_ + word];
      slots = opens_word ? bit : slots | bit;
    }
    work_.spend(order_ / 2 + level);
  }

  // A divisor selected on `level` with at least `count` chips on v, or NONE.
  int find(int level, int v, Count count) {
    for (int word = 0, used = words_used(); word < used; ++word) {
      const Word slots = count ? matching(level, word, v, count) : selected_[level * words_ + word];
      if (slots) {
        work_.spend(1 + word / 4);
        return 64 * word + __builtin_ctzll(slots);
      }
    }
    return NONE;
  }

  int any(int level) { return find(level, 0, 0); }

  // Makes the next level select those with at least `count` chips on v.
  void narrow(int level, int v, Count count) {
    grow(selected_, (level + 2) * words_);
    for (int word = 0, used = words_used(); word < used; ++word)
      selected_[(level + 1) * words_ + word] = matching(level, word, v, count);
    work_.spend(words_used());
  }

 private:
  using Word = std::uint64_t;
  static constexpr int MAX_COUNTS = 1 << 22;

  template <class Vector>
  static void grow(Vector& vector, std::size_t size) {
    if (vector.size() < size) vector.resize(size);
  }

  int words_used() const { return std::min<Count>((added_ + 63) / 64, words_); }

  Word matching(int level, int word, int v, Count count) {
    Word slots = selected_[level * words_ + word] & occupies_[v * words_ + word];
    if (count == 1) return slots;
    work_.spend(__builtin_popcountll(slots));
    for (Word rest = slots; rest; rest &= rest - 1)
      if ((*this)[64 * word + __builtin_ctzll(rest)][v] < count) slots ^= rest & -rest;
    return slots;
  }

  const int order_, words_;
  Work& work_;
  Count added_ = 0;
  Chips chips_;
  std::vector<Word> occupies_, selected_;  // Sets of slots, by vertex and by level.
};

}  // namespace gonality::firing
