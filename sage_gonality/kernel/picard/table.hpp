// The sets W(k, r), for a finite abelian group with a set S of shifts that holds zero:
//
//   W(0, 0) = {0},   W(k + 1, 0) = the union of W(k, 0) + s,
//                    W(k, r + 1) = the intersection of W(k, r) + s,   over s in S.
//
// Three planes suffice to visit them all, k by k. A pass that is stopped leaves its source whole,
// so the table can go on afterwards.
#pragma once

#include <utility>

#include "passes.hpp"

namespace gonality::picard {

// The size of a set, and the position of its first member.
using Summary = std::pair<Index, Index>;

class Table {
 public:
  Table(Group group, Interrupts& interrupts)
      : group_(std::move(group)),
        passes_(group_, group_.shifts, interrupts),
        base_(group_.layout),
        layer_(group_.layout),
        spare_(group_.layout) {
    base_.add_zero();
  }

  const Layout& layout() const { return group_.layout; }
  const Plane& base() const { return base_; }
  const Plane& layer() const { return layer_; }

  // From the base W(k, 0), makes the base W(k + 1, 0) and the layer W(k, 1).
  void widen(Interrupts& interrupts) {
    passes_.widen(base_, layer_, spare_, interrupts);
    std::swap(base_, spare_);
  }

  // From the layer W(k, r), makes the layer W(k, r + 1).
  void narrow(Interrupts& interrupts) {
    passes_.narrow(layer_, spare_, interrupts);
    std::swap(layer_, spare_);
  }

  // Goes on to the next k, and returns W(k, 1), ..., W(k, depth) as far as they have members.
  std::vector<Summary> climb(Interrupts& interrupts, std::size_t depth) {
    if (layers_.empty())
      widen(interrupts);
    else
      narrow(interrupts);  // The last call was stopped here.
    while (layer_.tally.members) {
      const Index start = layer_.tally.first_tile * layout().tile_bits;
      layers_.emplace_back(layer_.tally.members, members(true, start, 1).front());
      if (layers_.size() >= depth) break;
      narrow(interrupts);
    }
    return std::exchange(layers_, {});
  }

  // The positions of up to `limit` members of the layer or of the base, from `start` on.
  std::vector<Index> members(bool of_layer, Index start, std::size_t limit) const {
    std::vector<Index> found;
    Interrupts never([] {});
    (of_layer ? layer_ : base_).visit(start, never, [&](Index position) {
      found.push_back(position);
      return found.size() < limit;
    });
    return found;
  }

  // The table ends here, and hands over its layer.
  Plane take_layer() && { return std::move(layer_); }

 private:
  const Group group_;
  Passes passes_;
  Plane base_, layer_, spare_;
  std::vector<Summary> layers_;  // Of a climb that is under way.
};

}  // namespace gonality::picard
