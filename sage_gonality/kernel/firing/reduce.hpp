// The q-reduced form of a divisor with any number of chips.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fire.hpp"
#include "potential.hpp"

namespace gonality::firing {

// A whole number of any size: little-endian two's complement, at least one byte.
using Digits = std::string;

// The chips on q are dropped throughout, since the degree gives them back. The graph must have
// at most 10^17 edges, so that 32 times their number is under 2^62.
class Reducer {
 public:
  Reducer(const Multigraph& graph, int q, Work& work)
      : graph_(graph), q_(q), work_(work), fire_(graph, work), size_(size_of(graph)) {
    for (Count valence : graph.valence) small_ += 2 * valence;
  }

  Chips reduce(const std::vector<Digits>& numbers) {
    Count bits = 0;
    for (int v = 0; v < graph_.order; ++v)
      if (v != q_) bits = std::max<Count>(bits, 8 * numbers[v].size());
    // Horner's rule, with the divisor kept small after each digit: by elimination, or else, where
    // that costs more than firing would, by reducing after every two bits.
    const bool drains = bits > SMALL_BITS && potential().prepare(200 * bits * size_);
    const int width = drains || bits <= SMALL_BITS ? SMALL_BITS : 2;
    Chips chips(graph_.order);
    const Count top = std::max<Count>(bits - 1, 0) / width * width;
    for (Count place = top; place >= 0; place -= width) {
      std::vector<Wide> next(graph_.order);
      for (int v = 0; v < graph_.order; ++v) {
        if (v == q_) continue;
        const Count high = place == top ? -is_negative(numbers[v]) : chips[v];
        next[v] = Wide(high) * (Count(1) << width) + digit(numbers[v], place, width);
      }
      work_.spend(10 * graph_.order);
      if (drains) drain(next);
      chips.assign(next.begin(), next.end());
      if (!drains || place == 0) reduce(chips);
    }
    return chips;
  }

  // Firing is quick where few chips have to move, and elimination where the graph has small
  // separators, so they take turns. Either way Dhar's fire has the last word.
  void reduce(Chips& chips) {
    for (Count budget = 64 * size_; !fire(chips, budget); budget *= 2) {
      if (!potential().prepare(budget)) continue;
      std::vector<Wide> wide(chips.begin(), chips.end());
      drain(wide);
      drain(wide);  // The second time mends the rounding errors of the first.
      chips.assign(wide.begin(), wide.end());
      fire(chips, UNLIMITED);
      break;
    }
  }

 private:
  static constexpr int SMALL_BITS = 24;

  static bool is_negative(const Digits& number) { return number.back() & 0x80; }

  // The `width` bits from `place` on.
  static Count digit(const Digits& number, Count place, int width) {
    Count window = 0;
    for (std::size_t byte = 0, at = place / 8; byte < 4; ++byte, ++at) {
      const unsigned char bits = at < number.size() ? number[at] : -is_negative(number);
      window |= Count(bits) << 8 * byte;
    }
    return window >> place % 8 & ((Count(1) << width) - 1);
  }

  Potential& potential() {
    if (!potential_) potential_.emplace(graph_, q_, work_);
    return *potential_;
  }

  void drain(std::vector<Wide>& chips) {
    for (Wide total = UNLIMITED; total > small_;) {
      potential_->drain(chips);
      total = 0;
      for (Wide count : chips) total += count < 0 ? -count : count;
    }
  }

  // Whether `chips` became reduced within the budget.
  bool fire(Chips& chips, Count budget) {
    const Count deadline = work_.after(budget);
    // Lend from q until the debts are paid. A loan is lost only while the degree is below the
    // genus, and the loans double, so this ends with a degree of at most a few times the genus.
    chips[q_] = 0;
    Count loan = 0;
    for (Count count : chips) loan -= std::min<Count>(count, 0);
    for (Outcome outcome = Outcome::lost; outcome != Outcome::won;) {
      chips[q_] += loan;
      outcome = fire_.settle(chips, deadline - work_.spent());
      if (outcome == Outcome::undecided) return false;
      loan = std::min(2 * loan, small_ / 4);
    }
    chips[q_] = BOTTOMLESS;
    const Outcome outcome = fire_.settle(chips, deadline - work_.spent());
    chips[q_] = 0;
    return outcome == Outcome::lost;
  }

  const Multigraph& graph_;
  const int q_;
  Work& work_;
  Fire fire_;
  const Count size_;
  Count small_ = Count(1) << 32;  // What drain() leaves, rounding errors included.
  std::optional<Potential> potential_;
};

}  // namespace gonality::firing
