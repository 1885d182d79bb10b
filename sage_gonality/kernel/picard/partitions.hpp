// The Weierstrass partition of every class, at the base vertex. doc/picard.md has the arguments.
#pragma once

#include <optional>

#include "table.hpp"

namespace gonality::picard {

using Partition = std::vector<int>;

// Part r of the partition of x is g - k, for the least k with x in W(k, r). So the sets give each
// class its parts one by one. Each class points to its parts so far, in a tree of all such lists.
class PartitionTable {
 public:
  using Label = std::uint32_t;

  // The memory, in planes: a label for each class, and the three planes of a table.
  static constexpr int PLANES = 8 * sizeof(Label) + 3;

  // Throws std::bad_alloc if the tree would need more than `most_nodes`.
  PartitionTable(const Group& group, int genus, Index most_nodes, Interrupts& interrupts)
      : layout_(group.layout),
        genus_(genus),
        most_nodes_(std::min<Index>(most_nodes, std::numeric_limits<Label>::max())),
        labels_(layout_.tiles * layout_.tile_bits),
        nodes_{{layout_.tiles / layout_.row_tiles * layout_.row_bits, 0, 0, 0, 0}} {
    Table table(group, interrupts);
    for (int k = 0; k < genus; ++k) {
      add_part(table.base(), 0, genus - k, interrupts);
      table.widen(interrupts);
      for (int r = 1; table.layer().tally.members; ++r) {
        add_part(table.layer(), r, genus - k, interrupts);
        table.narrow(interrupts);
      }
    }
  }

  // One for each partition that occurs.
  std::vector<Label> labels() const {
    std::vector<Label> used;
    for (Label label = 0; label < nodes_.size(); ++label)
      if (nodes_[label].classes) used.push_back(label);
    return used;
  }

  void read_partition(Label label, Partition& parts) const {
    parts.resize(nodes_.at(label).length);
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      *part = nodes_[label].part;
      label = nodes_[label].parent;
    }
  }

  // For the base vertex u and a second one v, where `step` is the class of u - v. The twists of
  // one divisor are an orbit of that step, and share their permutation up to a shift.
  bool has_general_transmission(const Element& step, Interrupts& interrupts) const {
    if (step.size() != layout_.dimension)
      throw std::invalid_argument("not an element of the group");
    std::vector<bool> seen(layout_.tiles * layout_.tile_bits);
    Element element;
    Partition before, after;
    for (Index start = 0; start < Index(seen.size()); ++start) {
      interrupts.spend(1);
      if (seen[start] || !layout_.is_used(start)) continue;
      read_partition(labels_.data()[start], before);
      Index inversions = 0;
      for (Index position = start; !seen[position]; before.swap(after)) {
        seen[position] = true;
        layout_.read_element(position, element);
        position = layout_.position_of_sum(element.data(), step.data());
        read_partition(labels_.data()[position], after);
        const std::optional<int> row = lost_row(before, after);
        if (!row || (inversions += *row) > genus_) return false;
        interrupts.spend(20 + before.size());
      }
    }
    return true;
  }

 private:
  struct Node {
    Index classes;  // How many have exactly these parts so far.
    Label parent, newest_child;
    int length, part;  // The number of parts, and the last of them.
  };

  // Gives part r to the members that have just r parts.
  void add_part(const Plane& set, int r, int part, Interrupts& interrupts) {
    set.visit(0, interrupts, [&](Index position) {
      Label& label = labels_.data()[position];
      if (nodes_[label].length != r) return true;
      if (nodes_[nodes_[label].newest_child].part != part) {
        if (Index(nodes_.size()) >= most_nodes_) throw std::bad_alloc();
        nodes_[label].newest_child = nodes_.size();
        nodes_.push_back({0, label, 0, r + 1, part});
      }
      --nodes_[label].classes;
      label = nodes_[label].newest_child;
      ++nodes_[label].classes;
      return true;
    });
  }

  // From the partitions of D and D - v: the j such that the second lacks row j of the first, and
  // has one more in each row above. That step starts j inversions. With no j, Delta is negative.
  static std::optional<int> lost_row(const Partition& before, const Partition& after) {
    const auto part = [](const Partition& parts, std::size_t i) {
      return i < parts.size() ? parts[i] : 0;
    };
    std::size_t row = 0;
    while (part(after, row) == part(before, row) + 1) ++row;
    for (std::size_t i = row; i < std::max(before.size(), after.size()); ++i)
      if (part(after, i) != part(before, i + 1)) return {};
    return row;
  }

  const Layout layout_;
  const int genus_;
  const Index most_nodes_;
  Zeros<Label> labels_;  // By position. Node 0 is the empty partition.
  std::vector<Node> nodes_;
};

}  // namespace gonality::picard
