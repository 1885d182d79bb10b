// Counted work, so that what a search finds never depends on the clock.
#pragma once

#include <algorithm>
#include <exception>
#include <limits>

#include "interrupts.hpp"
#include "multigraph.hpp"

namespace gonality {

// Two such counts can still be added.
constexpr Count UNLIMITED = std::numeric_limits<Count>::max() / 2;

struct OutOfWork : std::exception {};

// Counts steps of a few nanoseconds, and passes them on to the interrupts. A search that can stop
// anywhere is given a budget, and gets OutOfWork beyond it. Others look at spent() themselves.
class Work {
 public:
  explicit Work(Interrupts& interrupts, Count budget = UNLIMITED)
      : interrupts_(interrupts), budget_(budget) {}

  void spend(Count steps) {
    interrupts_.spend(steps);
    if ((spent_ += steps) > budget_) give_up();
  }

  Count spent() const { return spent_; }
  Count left() const { return budget_ - spent_; }
  // What spent() will be after so many more steps.
  Count after(Count steps) const { return spent_ + std::min(steps, UNLIMITED - spent_); }
  Interrupts& interrupts() const { return interrupts_; }

 private:
  // Out of line, so that spend() is inlined everywhere.
  [[noreturn, gnu::noinline]] static void give_up() { throw OutOfWork(); }

  Interrupts& interrupts_;
  const Count budget_;
  Count spent_ = 0;
};

}  // namespace gonality
