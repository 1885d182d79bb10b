// Writes the steps of one stretch of a proof, as a depth-first search takes them.
#pragma once

#include <charconv>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../common/stack_guard.hpp"
#include "../common/tree_sample.hpp"

namespace gonality::proofs {

// A step with two cases is a fork. A path names a case by its turn at each fork, '0' or '1'.
// A stretch runs from the case `start` to the end of the case that its first `floor` turns name.
struct Stretch {
  std::string start;
  std::size_t floor = 0;
};

// Thrown to leave the search.
struct StretchEnds {};
struct NoProof {};  // An answer exists, or the plan does not allow the steps that are needed.

// The state of a case must depend on its path alone. Then a stretch can begin anywhere, and the
// text of a proof does not depend on how it is cut up.
class Recorder : public Work {
 public:
  // With a sample, nothing is written and most cases are skipped.
  Recorder(Stretch stretch, Count allowance, Interrupts& interrupts, TreeSample* sample = nullptr)
      : Work(interrupts),
        stretch_(std::move(stretch)),
        allowance_(allowance),
        sample_(sample),
        on_the_way_(!stretch_.start.empty()) {}

  // Writes a line. An argument is a number, a list of them, or a word.
  template <class... Arguments>
  void step(std::string_view name, const Arguments&... arguments) {
    if (!is_writing()) return;
    text += name;
    (append(arguments), ...);
    text += '\n';
  }
  bool is_writing() const { return !on_the_way_ && !sample_ && !looking_ahead_; }

  // Runs a search that is no part of the proof.
  template <class Search>
  void look_ahead(Search&& search) {
    looking_ahead_ = true;
    search();
    looking_ahead_ = false;
  }

  // Follows a step with two cases, and settles the first. The caller goes on with the second.
  // `slack` is about the number of chips that the first case leaves free.
  template <class Settle>
  void fork(int slack, Settle&& settle_first) {
    if (looking_ahead_) return descend(slack, settle_first);
    const std::size_t depth = path_.size();
    if (!on_the_way_ && work() > allowance_) pause();
    if (!on_the_way_ || stretch_.start[depth] == '0') {
      turn('0');
      descend(slack, settle_first);
      if (depth < stretch_.floor) throw StretchEnds{};
      path_.resize(depth);
    }
    turn('1');
  }

  // Settles a case, unless the sample skips it.
  template <class Settle>
  void descend(int slack, Settle&& settle) {
    check_stack();
    if (!sample_ || looking_ahead_) return settle();
    if (sample_->enter({slack}, spent())) {
      settle();
      sample_->leave(spent());
    }
  }

  // Since the start of the stretch.
  Count work() const { return spent() - spent_on_the_way_; }

  static void check_stack() {
    if (stack_is_nearly_full())
      throw std::length_error("the proof would nest too deeply: this degree is beyond its search");
  }

  std::string text;
  std::vector<Stretch> rest;  // What is left of the stretch, in order.

 private:
  void turn(char side) {
    path_ += side;
    if (on_the_way_ && path_.size() == stretch_.start.size()) {
      on_the_way_ = false;
      spent_on_the_way_ = spent();
    }
  }

  // The highest case that is still waiting becomes a stretch of its own, for another thread.
  [[noreturn]] void pause() {
    path_ += '0';
    const std::size_t highest = path_.find('0', stretch_.floor);
    rest = {{path_, highest + 1}, {path_.substr(0, highest) + '1', highest + 1}};
    throw StretchEnds{};
  }

  void append(int number) {
    char digits[12] = {' '};
    text.append(digits, std::to_chars(digits + 1, std::end(digits), number).ptr - digits);
  }
  void append(const std::string& word) {
    text += ' ';
    text += word;
  }
  template <class Item>
  void append(const std::vector<Item>& items) {
    for (const Item& item : items) append(item);
  }

  const Stretch stretch_;
  const Count allowance_;
  TreeSample* const sample_;
  bool on_the_way_;  // To the start of the stretch.
  Count spent_on_the_way_ = 0;
  bool looking_ahead_ = false;
  std::string path_;
};

}  // namespace gonality::proofs
