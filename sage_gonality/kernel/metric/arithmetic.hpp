// Exact arithmetic in machine words: a result that does not fit throws.
//
// The search has two kinds of integer. A Coefficient belongs to a variable, and is tiny whatever
// the lengths. A Number is a combination of lengths. It is a Checked where that fits, and
// otherwise any class with the same operations.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace gonality::metric {

using Coefficient = std::int32_t;

[[noreturn, gnu::cold, gnu::noinline]] inline void overflow() {
  throw std::overflow_error("a number of the metric search does not fit a machine word");
}

// Coefficients are kept so small that a sum of two of their products fits 64 bits.
inline Coefficient narrow(std::int64_t value) {
  constexpr std::int64_t LIMIT = 1 << 30;
  if (value > LIMIT || value < -LIMIT) overflow();
  return static_cast<Coefficient>(value);
}

class Checked {
 public:
  Checked(std::int64_t value = 0) : value_(value) {}

  std::int64_t value() const { return value_; }
  int sign() const { return (value_ > 0) - (value_ < 0); }

  friend Checked operator+(Checked a, Checked b) {
    if (__builtin_add_overflow(a.value_, b.value_, &a.value_)) overflow();
    return a;
  }
  friend Checked operator-(Checked a, Checked b) {
    if (__builtin_sub_overflow(a.value_, b.value_, &a.value_)) overflow();
    return a;
  }
  friend Checked operator*(Checked a, std::int64_t factor) {
    if (__builtin_mul_overflow(a.value_, factor, &a.value_)) overflow();
    return a;
  }
  // Rounds down. The divisor is positive.
  friend Checked operator/(Checked a, std::int64_t divisor) {
    return a.value_ / divisor - (a.value_ % divisor < 0);
  }
  friend bool operator<(Checked a, Checked b) { return a.value_ < b.value_; }

 private:
  std::int64_t value_;
};

// A number plus a whole multiple of an infinitesimal.
template <class Number>
struct Perturbed {
  Number real;
  Checked tiny;

  int sign() const { return real.sign() ? real.sign() : tiny.sign(); }

  friend Perturbed operator+(const Perturbed& a, const Perturbed& b) {
    return {a.real + b.real, a.tiny + b.tiny};
  }
  friend Perturbed operator-(const Perturbed& a, const Perturbed& b) {
    return {a.real - b.real, a.tiny - b.tiny};
  }
  friend Perturbed operator*(const Perturbed& a, std::int64_t factor) {
    return {a.real * factor, a.tiny * factor};
  }
  // The division must be exact.
  friend Perturbed operator/(const Perturbed& a, std::int64_t divisor) {
    return {a.real / divisor, a.tiny / divisor};
  }
  friend bool operator<(const Perturbed& a, const Perturbed& b) {
    return a.real < b.real || (!(b.real < a.real) && a.tiny < b.tiny);
  }
};

template <class Number>
bool divides(std::int64_t divisor, const Number& number) {
  return (number - number / divisor * divisor).sign() == 0;
}

}  // namespace gonality::metric
