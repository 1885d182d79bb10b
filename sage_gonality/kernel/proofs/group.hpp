// Automorphisms of a multigraph, each as a product of the few that a proof lists in its first line.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include "../common/interrupts.hpp"
#include "../common/multigraph.hpp"
#include "../common/random.hpp"

namespace gonality::proofs {

using Permutation = std::vector<std::uint16_t>;

// Finds coset representatives for a chain of stabilisers, by refining colourings. The colours are
// hashes, which only guide it: it may miss an automorphism, and the checker verifies each.
//
// The lines in a checkpoint name automorphisms by their place in this list, which is not stored. So
// it must stay the same even where patience runs out, and common/automorphisms.hpp cannot make it.
class StabiliserChain {
 public:
  StabiliserChain(const Multigraph& graph, int root, Interrupts& interrupts)
      : graph_(graph), interrupts_(interrupts), colourings_{refined(Colours(graph.order))} {
    for (std::optional<int> v = root; v; v = ambiguous_vertex(colourings_.back())) {
      base_.push_back(*v);
      colourings_.push_back(singled_out(colourings_.back(), *v));
    }
  }

  int length() const { return static_cast<int>(base_.size()); }

  // An automorphism for each other place that this base point can take while the earlier ones stay.
  std::vector<Permutation> representatives(int level) {
    std::vector<Permutation> found;
    for (int w = 0; w < graph_.order; w++)
      if (w != base_[level])
        if (auto image = extend(level, colourings_[level], w)) found.push_back(*image);
    return found;
  }

 private:
  using Colours = std::vector<std::uint64_t>;

  static Colours sorted(Colours colours) {
    std::sort(colours.begin(), colours.end());
    return colours;
  }

  Colours refined(Colours colours) {
    for (std::ptrdiff_t classes = 0, before = -1; classes > before && classes < graph_.order;) {
      Colours next(graph_.order);
      for (int v = 0; v < graph_.order; v++) {
        for (auto [w, multiplicity] : graph_.arcs[v]) next[v] += colours[w] * multiplicity;
        next[v] = hash_of(next[v] + hash_of(colours[v]));
        const auto steps = static_cast<std::int64_t>(graph_.arcs[v].size()) / 4 + 4;
        patience_ -= steps;
        interrupts_.spend(steps);
      }
      colours = next;
      next = sorted(next);
      before = classes;
      classes = std::unique(next.begin(), next.end()) - next.begin();
    }
    return colours;
  }

  Colours singled_out(Colours colours, int v) {
    colours[v] = hash_of(colours[v]);
    return refined(colours);
  }

  std::optional<int> ambiguous_vertex(const Colours& colours) const {
    for (int v = 0; v < graph_.order && length() < graph_.order; v++)
      if (std::count(colours.begin(), colours.end(), colours[v]) > 1) return v;
    return {};
  }

  // An automorphism that sends the base point to w. It moves few others, so it swaps two twins.
  std::optional<Permutation> extend(int level, const Colours& before, int w) {
    if (before[w] != colourings_[level][base_[level]] || patience_ < 0) return {};
    const Colours colours = singled_out(before, w);
    if (sorted(colours) != sorted(colourings_[level + 1])) return {};
    if (level + 1 == length()) return matching(colours);
    const int next = base_[level + 1];
    if (auto image = extend(level + 1, colours, next)) return image;
    for (int x = 0; x < graph_.order; x++)
      if (x != next)
        if (auto image = extend(level + 1, colours, x)) return image;
    return {};
  }

  // The map that keeps the colours, if it keeps the edges.
  std::optional<Permutation> matching(const Colours& colours) const {
    Permutation image;
    for (auto colour : colourings_.back())
      image.push_back(std::find(colours.begin(), colours.end(), colour) - colours.begin());
    for (int v = 0; v < graph_.order; v++) {
      Chips difference(graph_.order);
      for (auto [w, multiplicity] : graph_.arcs[v]) difference[image[w]] += multiplicity;
      for (auto [w, multiplicity] : graph_.arcs[image[v]]) difference[w] -= multiplicity;
      if (difference != Chips(graph_.order)) return {};
    }
    return image;
  }

  const Multigraph& graph_;
  Interrupts& interrupts_;
  std::int64_t patience_ =
      20'000'000;  // More would find more of a huge group, but delay the proof.
  std::vector<int> base_;
  std::vector<Colours> colourings_;  // With the first 0, 1, ... base points singled out.
};

// Some automorphisms, by number. Number 0 is the identity. Any choice of them is sound.
class ListedGroup {
 public:
  using Members = std::vector<int>;

  ListedGroup() = default;
  ListedGroup(const Multigraph& graph, int root, Interrupts& interrupts) : order_(graph.order) {
    if (order_ > MAX_ORDER) return;
    StabiliserChain chain(graph, root, interrupts);
    std::vector<std::vector<Permutation>> levels;
    double entries = order_;
    for (int level = chain.length() - 1; level >= 0; level--) {
      levels.push_back(chain.representatives(level));
      if (level > 0) entries *= static_cast<double>(levels.back().size() + 1);
    }
    // A small part of a huge group would cost more to scan than it saves.
    const std::size_t most = (entries > MAX_ENTRIES ? MAX_ENTRIES / 50 : MAX_ENTRIES) / order_;
    images_.resize(order_);
    products_.push_back({0, 0});
    std::iota(images_.begin(), images_.end(), 0);
    for (const auto& level : levels) {
      const bool fits = products_.size() * (level.size() + 1) <= most;
      const int multiplied = fits ? static_cast<int>(products_.size()) : 1;
      for (const Permutation& factor : level) add(factor, multiplied, interrupts);
    }
  }

  const std::uint16_t* operator[](int member) const { return &images_[member * order_]; }

  Members all() const {
    Members members;
    for (std::size_t member = 1; member < products_.size(); member++) members.push_back(member);
    return members;
  }

  // The members that keep some chips, which are zero off `support`.
  template <class Set, class Piles>
  Members keeping(const Members& members, const Set& support, const Piles& chips) const {
    const auto keeps = [&](const std::uint16_t* image) {
      for (int v : support)
        if (chips[image[v]] != chips[v]) return false;
      return true;
    };
    Members kept;
    for (int member : members)
      if (keeps((*this)[member])) kept.push_back(member);
    return kept;
  }

  // The places in `listed` of the factors of a member, in the order in which they are applied.
  std::vector<int> factors(int member) const {
    std::vector<int> places;
    for (; member; member = products_[member].first) places.push_back(products_[member].then);
    std::reverse(places.begin(), places.end());
    return places;
  }

  std::vector<Permutation> listed;

 private:
  static constexpr int MAX_ORDER = 256;
  static constexpr std::size_t MAX_ENTRIES = 3'000'000;

  struct Product {
    int first, then;  // A member, and a place in `listed`.
  };

  // Lists the factor, and adds its products with the first `count` members.
  void add(const Permutation& factor, int count, Interrupts& interrupts) {
    const std::size_t end = images_.size();
    images_.resize(end + count * order_);
    for (int i = 0; i < count * order_; i++) images_[end + i] = factor[images_[i]];
    for (int member = 0; member < count; member++)
      products_.push_back({member, static_cast<int>(listed.size())});
    listed.push_back(factor);
    interrupts.spend(count * order_ / 4);
  }

  int order_ = 0;
  std::vector<std::uint16_t> images_;
  std::vector<Product> products_;
};

}  // namespace gonality::proofs
