// The automorphisms that fix a node of a search.
#pragma once

#include <memory>
#include <tuple>
#include <vector>

#include "automorphisms.hpp"
#include "random.hpp"
#include "work.hpp"

namespace gonality {

// Two vertices get one colour exactly if they had one colour and have one value.
template <class Value>
Colours split_by(const Colours& colours, Value value) {
  std::vector<std::tuple<std::uint64_t, int, int>> sorted;
  for (int v = 0; v < static_cast<int>(colours.size()); v++)
    sorted.emplace_back(colours[v], value(v), v);
  std::sort(sorted.begin(), sorted.end());
  Colours finer(colours.size());
  for (std::size_t i = 1; i < sorted.size(); i++) {
    const auto [colour, number, v] = sorted[i];
    const auto [last_colour, last_number, last] = sorted[i - 1];
    finer[v] = finer[last] + (colour != last_colour || number != last_number);
  }
  return finer;
}

// Twins of one colour get colours of their own, so that the finder leaves their exchanges out.
template <class Classes>
Colours with_twins_apart(const Colours& colours, const Classes& twin_classes) {
  if (twin_classes.empty()) return colours;
  std::vector<int> places(colours.size());
  for (const auto& twins : twin_classes) {
    int place = 0;
    for (int v : twins) places[v] = ++place;
  }
  return split_by(colours, [&](int v) { return places[v]; });
}

// They are held in up to three ways. Exchanges of twins are held as classes. The others are listed
// if they are few. If they are many, only their orbits are kept, and the subgroup for each next
// node is found anew.
template <class Set>
class Symmetries {
 public:
  Symmetries() = default;

  // Some automorphisms, one after another.
  Symmetries(std::vector<std::uint16_t> members, int order) { list(std::move(members), order); }

  // All that keep the colours. The twins of a class have one colour.
  Symmetries(const Multigraph& graph, Colours colours, std::vector<Set> twins, int most_listed,
             Work& work)
      : twins_(std::move(twins)) {
    AutomorphismFinder finder(graph, work.interrupts());
    Group group = finder.group(with_twins_apart(colours, twins_));
    work.spend(finder.work());
    if (group.size <= most_listed && group.size * graph.order <= MOST_ENTRIES) {
      list(group.multiplied_out(), graph.order);
      work.spend(size() * graph.order / 8);
    } else {
      many_ = std::make_shared<Many>(Many{graph, std::move(colours), std::move(group.orbit),
                                          std::move(group.generators), most_listed});
    }
  }

  bool are_listed() const { return !many_; }
  int size() const { return static_cast<int>(members_.size()); }
  auto begin() const { return members_.begin(); }
  auto end() const { return members_.end(); }

  // A random one. It exchanges no twins.
  Permutation any(int order, Random& random) const {
    Permutation image(order);
    std::iota(image.begin(), image.end(), 0);
    if (size() > 0) std::copy_n(members_[random.below(size())], order, image.begin());
    for (int factors = many_ ? 2 * many_->generators.size() : 0; factors > 0; factors--) {
      const Permutation& move = many_->generators[random.below(many_->generators.size())];
      for (auto& v : image) v = move[v];
    }
    return image;
  }

  // Where the twins' exchanges and the unlisted ones take v, v included.
  Set unlisted_images(int v) const {
    Set images = Set::of(v);
    if (many_)
      for (int w = 0; w < many_->graph.order; w++)
        images.insert_if(many_->orbit[w] == many_->orbit[v], w);
    for (const Set& twins : twins_)
      if (twins & images) images |= twins;
    return images;
  }

  Set images(int v) const {
    Set all = unlisted_images(v);
    for (const auto* image : members_) all.insert(image[v]);
    return all;
  }

  // Those that keep a value for each vertex, which is zero off `support` and nowhere else.
  template <class Value>
  Symmetries keeping(const Set& support, Value value, Work& work) const {
    if (members_.empty() && twins_.empty() && !many_) return {};
    Symmetries kept;
    for (Set twins : twins_)
      while (twins.size() > 1) {
        const int first = value(twins.first());
        Set alike;
        for (int v : twins) alike.insert_if(value(v) == first, v);
        if (alike.size() > 1) kept.twins_.push_back(alike);
        twins -= alike;
      }
    if (many_)
      return Symmetries(many_->graph, split_by(many_->colours, value), std::move(kept.twins_),
                        many_->most_listed, work);
    // A pass for each vertex, without branches: they would be hard to predict.
    kept.members_ = members_;
    for (int v : support) {
      auto end = kept.members_.begin();
      for (const auto* image : kept.members_) {
        *end = image;
        end += value(image[v]) == value(v);
      }
      kept.members_.erase(end, kept.members_.end());
      if (kept.members_.empty()) break;
    }
    if (kept.size() > 0) kept.storage_ = storage_;
    work.spend(size());
    return kept;
  }

  Symmetries keeping(const Set& set, Work& work) const {
    return keeping(set, [&](int v) { return int{set.contains(v)}; }, work);
  }

  template <class Divisor>
  Symmetries keeping_chips(const Divisor& divisor, Work& work) const {
    return keeping(divisor.occupied, [&](int v) -> int { return divisor.chips[v]; }, work);
  }

 private:
  static constexpr double MOST_ENTRIES = 2e6;

  struct Many {
    const Multigraph& graph;
    Colours colours;
    std::vector<int> orbit;
    std::vector<Permutation> generators;
    int most_listed;
  };

  void list(std::vector<std::uint16_t> members, int order) {
    storage_ = std::make_shared<std::vector<std::uint16_t>>(std::move(members));
    for (std::size_t at = 0; at < storage_->size(); at += order)
      members_.push_back(&(*storage_)[at]);
  }

  std::vector<Set> twins_;
  std::vector<const std::uint16_t*> members_;
  std::shared_ptr<const std::vector<std::uint16_t>> storage_;
  std::shared_ptr<const Many> many_;
};

}  // namespace gonality
