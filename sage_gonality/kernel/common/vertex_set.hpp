// Sets of vertices as bits. VertexSet<W> has W words; VertexSet<ANY_SIZE> grows as needed.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace gonality {

constexpr int ANY_SIZE = 0;

template <int WORDS>
class VertexSet {
  using Word = std::uint64_t;

 public:
  static constexpr bool GROWS = WORDS == ANY_SIZE;
  static constexpr int CAPACITY = 64 * WORDS;

  // One T for each vertex, off the heap where that is small.
  static constexpr bool MAPS_ON_HEAP = GROWS || WORDS > 6;
  template <class T>
  using Map = std::conditional_t<MAPS_ON_HEAP, std::vector<T>, std::array<T, CAPACITY>>;

  template <class T>
  static Map<T> map([[maybe_unused]] int order) {
    if constexpr (MAPS_ON_HEAP)
      return Map<T>(order);
    else
      return Map<T>{};
  }

  static VertexSet of(int v) {
    VertexSet set;
    set.insert(v);
    return set;
  }

  bool contains(int v) const { return word(place(v)) >> (v & 63) & 1; }
  void insert(int v) { insert_if(true, v); }
  void insert_if(bool wanted, int v) {
    widen(place(v) + 1);
    words_[place(v)] |= Word{wanted} << (v & 63);
  }
  // Bit i stands for the vertex `first` + i. They must lie in one word.
  void insert_bits(int first, Word bits) { words_[place(first)] |= bits << (first & 63); }
  void erase(int v) {
    if (place(v) < words()) words_[place(v)] &= ~(Word{1} << (v & 63));
  }

  explicit operator bool() const {
    Word any = 0;
    for (Word bits : words_) any |= bits;
    return any;
  }
  int size() const {
    int total = 0;
    for (Word bits : words_) total += __builtin_popcountll(bits);
    return total;
  }
  int first() const { return *begin(); }

  // The first member with the highest score.
  template <class Score>
  int best(Score score) const {
    std::int64_t top = INT64_MIN;
    for (int v : *this) top = std::max(top, score(v) * (std::int64_t{1} << 24) - v);
    return static_cast<int>(-top & 0xffffff);
  }

  // The size of the intersection, without building it.
  int common(const VertexSet& other) const {
    int total = 0;
    for (int i = 0; i < words(); i++) total += __builtin_popcountll(words_[i] & other.word(i));
    return total;
  }
  int count_below(int v) const {
    int total = __builtin_popcountll(word(place(v)) & ((Word{1} << (v & 63)) - 1));
    for (int i = 0; i < place(v); i++) total += __builtin_popcountll(word(i));
    return total;
  }
  // The members among 8i, ..., 8i + 7.
  unsigned byte(int i) const { return word(i / 8) >> (i % 8 * 8) & 255; }

  VertexSet& operator|=(const VertexSet& other) {
    widen(other.words());
    for (int i = 0; i < other.words(); i++) words_[i] |= other.words_[i];
    return *this;
  }
  VertexSet& operator&=(const VertexSet& other) {
    for (int i = 0; i < words(); i++) words_[i] &= other.word(i);
    return *this;
  }
  VertexSet& operator-=(const VertexSet& other) {
    for (int i = 0; i < words(); i++) words_[i] &= ~other.word(i);
    return *this;
  }
  friend bool operator==(const VertexSet& a, const VertexSet& b) {
    Word different = 0;
    for (int i = 0; i < std::max(a.words(), b.words()); i++) different |= a.word(i) ^ b.word(i);
    return !different;
  }
  friend VertexSet operator|(VertexSet a, const VertexSet& b) { return a |= b; }
  friend VertexSet operator&(VertexSet a, const VertexSet& b) { return a &= b; }
  friend VertexSet operator-(VertexSet a, const VertexSet& b) { return a -= b; }

  // Visits the members in increasing order.
  class Iterator {
   public:
    explicit Iterator(const VertexSet& set) : set_(set), rest_(set.word(0)) { skip_empty_words(); }
    int operator*() const { return 64 * place_ + __builtin_ctzll(rest_); }
    void operator++() {
      rest_ &= rest_ - 1;
      skip_empty_words();
    }
    bool operator!=(std::nullptr_t) const { return rest_; }

   private:
    void skip_empty_words() {
      if constexpr (WORDS != 1)
        while (!rest_ && place_ + 1 < set_.words()) rest_ = set_.words_[++place_];
    }
    const VertexSet& set_;
    Word rest_;
    int place_ = 0;
  };
  Iterator begin() const { return Iterator(*this); }
  std::nullptr_t end() const { return nullptr; }

 private:
  static int place(int v) { return WORDS == 1 ? 0 : v >> 6; }
  int words() const { return static_cast<int>(words_.size()); }
  Word word(int i) const { return !GROWS || i < words() ? words_[i] : 0; }
  void widen([[maybe_unused]] int count) {
    if constexpr (GROWS)
      if (count > words()) words_.resize(count);
  }

  std::conditional_t<GROWS, std::vector<Word>, std::array<Word, WORDS>> words_{};
};

}  // namespace gonality
