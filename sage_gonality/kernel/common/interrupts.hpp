// Lets a long loop be stopped from outside.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <utility>

namespace gonality {

// Calls `poll` every 10 ms or so. To stop the computation, `poll` throws.
// An Interrupts belongs to one thread.
class Interrupts {
 public:
  explicit Interrupts(std::function<void()> poll) : poll_(std::move(poll)) {}

  // Reports work, in steps of a few nanoseconds.
  void spend(std::int64_t steps) {
    if ((credit_ -= steps) < 0) look();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::int64_t STEPS_PER_LOOK = 50'000;

  // Out of line, so that spend() is inlined everywhere.
  [[gnu::noinline]] void look() {
    credit_ = STEPS_PER_LOOK;
    if (Clock::now() - last_poll_ < std::chrono::milliseconds(10)) return;
    poll_();
    last_poll_ = Clock::now();
  }

  std::function<void()> poll_;
  std::int64_t credit_ = STEPS_PER_LOOK;
  Clock::time_point last_poll_ = Clock::now();
};

}  // namespace gonality
