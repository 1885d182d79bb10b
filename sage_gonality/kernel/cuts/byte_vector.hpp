// A small count for each of N vertices, worked on sixteen at a time.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "../common/vertex_set.hpp"

namespace gonality::cuts {

template <int N>
class ByteVector {
  typedef std::int8_t Lanes __attribute__((vector_size(16)));
  typedef std::uint8_t Wrapping __attribute__((vector_size(16)));
  static constexpr int BLOCKS = N / 16;

 public:
  using Set = VertexSet<(N + 63) / 64>;

  std::int8_t operator[](int v) const { return reinterpret_cast<const signed char*>(blocks_)[v]; }
  std::int8_t& operator[](int v) { return reinterpret_cast<signed char*>(blocks_)[v]; }

  // One for each vertex.
  static ByteVector ones() {
    return each([](int) { return Lanes{} + 1; });
  }

  // Sums and differences wrap around.
  friend ByteVector operator+(const ByteVector& a, const ByteVector& b) {
    return each([&](int i) { return Lanes(Wrapping(a.blocks_[i]) + Wrapping(b.blocks_[i])); });
  }
  friend ByteVector operator-(const ByteVector& a, const ByteVector& b) {
    return each([&](int i) { return Lanes(Wrapping(a.blocks_[i]) - Wrapping(b.blocks_[i])); });
  }

  // How far each count is above the other's. Where one is negative, the result is arbitrary.
  ByteVector excess_over(const ByteVector& other) const {
    return each([&](int i) {
      const Wrapping mine = Wrapping(blocks_[i]), theirs = Wrapping(other.blocks_[i]);
      return Lanes(mine - (mine < theirs ? mine : theirs));
    });
  }

  // Zero outside the set.
  ByteVector on(const Set& set) const {
    return each([&](int i) {
      const std::uint64_t halves[] = {SPREAD[set.byte(2 * i)], SPREAD[set.byte(2 * i + 1)]};
      Lanes members;
      std::memcpy(&members, halves, sizeof members);
      return blocks_[i] & members;
    });
  }

  Set above(const ByteVector& other) const {
    return where([&](int i) { return blocks_[i] > other.blocks_[i]; });
  }
  Set above(int count) const {
    return where([&](int i) { return blocks_[i] > static_cast<std::int8_t>(count); });
  }

  // Of counts that are not negative.
  int sum() const {
#ifdef __SSE2__
    __m128i sums{};
    for (const Lanes& block : blocks_) sums += _mm_sad_epu8(__m128i(block), __m128i{});
    return static_cast<int>(sums[0] + sums[1]);
#else
    int total = 0;
    for (int v = 0; v < N; v++) total += (*this)[v];
    return total;
#endif
  }

 private:
  // Each bit of a byte, spread over a byte of its own.
  static constexpr auto SPREAD = [] {
    std::array<std::uint64_t, 256> table{};
    for (int bits = 0; bits < 256; bits++)
      for (int i = 0; i < 8; i++)
        if (bits >> i & 1) table[bits] |= std::uint64_t{255} << 8 * i;
    return table;
  }();

  template <class Block>
  static ByteVector each(Block block) {
    ByteVector result;
#pragma GCC unroll 8
    for (int i = 0; i < BLOCKS; i++) result.blocks_[i] = block(i);
    return result;
  }

  template <class Test>
  static Set where(Test test) {
    Set set;
#pragma GCC unroll 8
    for (int i = 0; i < BLOCKS; i++) set.insert_bits(16 * i, bits_of(test(i)));
    return set;
  }

  static unsigned bits_of(const Lanes& truths) {
#ifdef __SSE2__
    return _mm_movemask_epi8(__m128i(truths));
#else
    // The product gathers the lowest bits of the eight bytes in its top byte.
    std::uint64_t halves[2];
    std::memcpy(halves, &truths, sizeof halves);
    for (auto& half : halves) half = (half & 0x0101010101010101) * 0x0102040810204080 >> 56;
    return static_cast<unsigned>(halves[0] | halves[1] << 8);
#endif
  }

  Lanes blocks_[BLOCKS] = {};
};

}  // namespace gonality::cuts
