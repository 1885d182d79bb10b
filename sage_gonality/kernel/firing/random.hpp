// Seeded random choices that are the same with every standard library.
#pragma once

#include <cstdint>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

namespace gonality::firing {

class Random {
 public:
  explicit Random(unsigned seed = 0) : engine_(20'020'775 + 1'000'003 * seed) {}

  int below(std::size_t limit) { return std::uint64_t(engine_() - 1) * limit >> 31; }

  template <class Item>
  const Item& among(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  std::vector<int> permutation(int size) {
    std::vector<int> items(size);
    std::iota(items.begin(), items.end(), 0);
    for (int i = 1; i < size; ++i) std::swap(items[i], items[below(i + 1)]);
    return items;
  }

 private:
  std::minstd_rand engine_;
};

}  // namespace gonality::firing
