// The union and the intersection of the translates of a plane, on several threads.
#pragma once

#include <atomic>
#include <system_error>
#include <thread>

#include "paths.hpp"

namespace gonality::picard {

// A finite abelian group with a set of shifts, and how to run passes over it. For a graph, the
// shifts are the classes of v - q, for the vertices v and a base vertex q.
struct Group {
  Layout layout;
  std::vector<Element> shifts;  // Without zero, which always counts as one.
  Path path;
  int threads;

  std::vector<Element> negated_shifts() const {
    std::vector<Element> negated = shifts;
    for (Element& shift : negated) layout.multiply(-1, shift, shift.data());
    return negated;
  }
};

// A pass that is stopped leaves its source whole. The group must outlive this.
class Passes {
 public:
  Passes(const Group& group, const std::vector<Element>& shifts, Interrupts& interrupts)
      : layout_(group.layout),
        shifts_(layout_, shifts, interrupts),
        path_(group.path),
        threads_(std::max(group.threads, 1)) {}

  // The union comes with the intersection, which costs little more.
  void widen(const Plane& source, Plane& meet, Plane& join, Interrupts& interrupts) {
    run({layout_, shifts_.list, source, meet, &join}, interrupts);
  }

  void narrow(const Plane& source, Plane& meet, Interrupts& interrupts) {
    run({layout_, shifts_.list, source, meet, nullptr}, interrupts);
  }

 private:
  // In words read. A batch takes some microseconds, and a thread's least share repays its start.
  static constexpr Index BATCH = 1 << 17, LEAST_SHARE = 1 << 20;

  // Threads take batches of tiles in turn. Each tile has one writer, and the source has none.
  void run(const Pass& pass, Interrupts& interrupts) {
    const Index tile_work = layout_.tile_words * (pass.shifts.size() + 1);
    const Index batch = divide_up(BATCH, tile_work);
    const Index busy_tiles = pass.join ? layout_.tiles : pass.source.tally.occupied_tiles;
    const std::size_t crew =
        std::clamp<Index>(busy_tiles / divide_up(LEAST_SHARE, tile_work), 1, threads_);
    while (workers_.size() < crew) workers_.emplace_back(layout_, pass.shifts.size());
    for (Worker& worker : workers_) worker.meet = worker.join = {};

    std::atomic<Index> next{0};
    const auto take_batch = [&](Worker& worker) {
      const Index begin = next.fetch_add(batch), end = std::min(begin + batch, layout_.tiles);
      if (begin < end) path_(pass, worker, begin, end);
      return std::max<Index>(end - begin, 0);
    };
    std::vector<std::thread> helpers;
    const auto dismiss = [&] {
      next = layout_.tiles;
      for (std::thread& helper : helpers) helper.join();
    };
    try {
      try {
        for (std::size_t i = 1; i < crew; ++i)
          helpers.emplace_back([&, i] {
            while (take_batch(workers_[i])) {
            }
          });
      } catch (const std::system_error&) {
        // The system grants no more threads: those that started do the work.
      }
      while (const Index done = take_batch(workers_[0])) interrupts.spend(done * tile_work);
    } catch (...) {
      dismiss();
      throw;
    }
    dismiss();

    Tally meet, join;
    for (const Worker& worker : workers_) {
      meet.add(worker.meet);
      join.add(worker.join);
    }
    pass.meet.tally = meet;
    if (pass.join) pass.join->tally = join;
  }

  const Layout& layout_;
  const Shifts shifts_;
  const Path path_;
  const Index threads_;
  std::vector<Worker> workers_;
};

}  // namespace gonality::picard
