// Fixed pseudo-random numbers, the same on every machine. They order and place things; they never
// decide an answer.
#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace gonality {

inline std::uint64_t hash_of(std::uint64_t x) {
  x = (x + 1) * 0x9e3779b97f4a7c15;
  x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
  return x ^ x >> 29;
}

class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : draws_(hash_of(seed)) {}

  std::uint64_t bits() { return hash_of(draws_++); }
  int below(std::uint64_t bound) { return static_cast<int>((bits() >> 32) * bound >> 32); }
  double fraction() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

  std::vector<int> permutation(int size) {
    std::vector<int> items(size);
    std::iota(items.begin(), items.end(), 0);
    for (int i = 1; i < size; i++) std::swap(items[i], items[below(i + 1)]);
    return items;
  }

 private:
  std::uint64_t draws_;
};

}  // namespace gonality
