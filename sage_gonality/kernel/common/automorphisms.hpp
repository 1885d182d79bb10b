// Finds the automorphisms of a multigraph that keep a colouring of its vertices, by giving one
// vertex after another a colour of its own and seeing which others that tells apart.
//
// Refined colours are hashes, but they only guide: every map is checked against the edges and the
// given colours. Any set of automorphisms prunes soundly, so the finder may also stop early.
//
// Multiplicities are only compared, so they can stand for any colours of the edges, from 1 to 2^62.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "interrupts.hpp"
#include "multigraph.hpp"
#include "random.hpp"

namespace gonality {

using Permutation = std::vector<std::uint16_t>;
using Colours = std::vector<std::uint64_t>;

// A group, by a chain of subgroups: each fixes one more base point than the one before.
struct Group {
  struct Level {
    int base_point;
    std::size_t generators;  // The first so many generate this subgroup.
  };

  std::vector<Permutation> generators;
  std::vector<Level> levels;  // From the smallest subgroup up.
  double size = 1;
  std::vector<int> orbit;  // For each vertex, one of its orbit.

  // The members but the identity, one after another.
  std::vector<std::uint16_t> multiplied_out() const {
    const std::size_t order = orbit.size();
    std::vector<std::uint16_t> members(order);
    std::iota(members.begin(), members.end(), 0);
    for (auto [base_point, count] : levels) {
      // Each place that the base point can go gives a coset: a generator times an earlier coset.
      const std::size_t coset = members.size();
      std::vector<bool> reached(order);
      reached[base_point] = true;
      for (std::size_t start = 0; start < members.size(); start += coset)
        for (std::size_t i = 0; i < count; i++) {
          const Permutation& move = generators[i];
          if (reached[move[members[start + base_point]]]) continue;
          reached[move[members[start + base_point]]] = true;
          members.resize(members.size() + coset);
          std::transform(&members[start], &members[start + coset], &members[members.size() - coset],
                         [&](int v) { return move[v]; });
        }
    }
    members.erase(members.begin(), members.begin() + order);
    return members;
  }
};

class AutomorphismFinder {
 public:
  AutomorphismFinder(const Multigraph& graph, Interrupts& interrupts)
      : graph_(graph), interrupts_(interrupts), hashed_(graph.order) {
    std::size_t slots = 4;
    while (slots < 4 * hashed_.size()) slots *= 2;
    cells_.resize(slots);
  }

  Group group(const Colours& colours) {
    descend(colours, false);
    Group found;
    found.orbit.resize(graph_.order);
    std::iota(found.orbit.begin(), found.orbit.end(), 0);
    if (path_.back().cells < graph_.order) return found;
    colours_ = &colours;
    for (int level = static_cast<int>(path_.size()) - 2; level >= 0; level--) {
      const Node& node = path_[level];
      std::vector<int> tried{node.chosen};
      const auto is_like = [&](int v, int w) { return found.orbit[v] == found.orbit[w]; };
      for (int w : members(node.colours, node.colours[node.chosen])) {
        if (std::any_of(tried.begin(), tried.end(), [&](int v) { return is_like(v, w); })) continue;
        if (maps_onto_path(singled_out(node, w), level + 1))
          add_generator(found);
        else
          tried.push_back(w);
      }
      found.levels.push_back({node.chosen, found.generators.size()});
      found.size *= std::count(found.orbit.begin(), found.orbit.end(), found.orbit[node.chosen]);
    }
    return found;
  }

  // Colours that tell the vertices apart, and that nearly always depend on the graph alone, not on
  // how its vertices are numbered.
  Colours canonical_colours(const Colours& colours) {
    descend(colours, true);
    return path_.back().colours;
  }

  std::int64_t work() const { return work_; }

 private:
  static constexpr std::int64_t MOST_WORK = 3'000'000;

  // A cell is the set of vertices of one colour.
  struct Node {
    Colours colours;
    int cells = 0;
    std::uint64_t summary = 0;  // Equal for two nodes that an automorphism exchanges.
    std::uint64_t target = 0;   // The colour of the cell to split next.
    int chosen = -1;
  };

  struct Cell {
    std::uint64_t colour;
    int size;
  };

  // Singles out vertices until all colours differ.
  void descend(const Colours& colours, bool canonical) {
    path_.assign(1, refined(colours));
    while (path_.back().cells < graph_.order && work_ < MOST_WORK) {
      Node& node = path_.back();
      Node best;
      for (int v : members(node.colours, node.target)) {
        if (Node child = singled_out(node, v); node.chosen < 0 || child.summary < best.summary) {
          best = std::move(child);
          node.chosen = v;
        }
        if (!canonical || 2 * work_ > MOST_WORK) break;
      }
      path_.push_back(std::move(best));
    }
  }

  std::vector<int> members(const Colours& colours, std::uint64_t colour) const {
    std::vector<int> cell;
    for (int v = 0; v < graph_.order; v++)
      if (colours[v] == colour) cell.push_back(v);
    return cell;
  }

  Node singled_out(const Node& node, int v) {
    Colours colours = node.colours;
    colours[v] = hash_of(~colours[v]);
    return refined(std::move(colours));
  }

  // Mixes the colours of its neighbours into that of each vertex, while that splits a cell.
  Node refined(Colours colours) {
    Node node{std::move(colours)};
    for (int before = -1; node.cells > before && node.cells < graph_.order && work_ < MOST_WORK;) {
      before = node.cells;
      std::transform(node.colours.begin(), node.colours.end(), hashed_.begin(), hash_of);
      std::int64_t steps = 2 * graph_.order;
      for (int v = 0; v < graph_.order; v++) {
        std::uint64_t colour = 3 * node.colours[v];
        for (auto [w, multiplicity] : graph_.arcs[v]) colour += hashed_[w] * (2 * multiplicity - 1);
        node.colours[v] = hash_of(colour);
        steps += graph_.arcs[v].size() / 8;
      }
      count_cells(node);
      work_ += steps;
      interrupts_.spend(steps);
    }
    return node;
  }

  // The target is a largest cell.
  void count_cells(Node& node) {
    std::fill(cells_.begin(), cells_.end(), Cell{});
    node.cells = 0;
    node.summary = 0;
    std::pair<int, std::uint64_t> largest;
    for (std::uint64_t colour : node.colours) {
      std::size_t slot = colour & (cells_.size() - 1);
      while (cells_[slot].size && cells_[slot].colour != colour)
        slot = (slot + 1) & (cells_.size() - 1);
      node.cells += cells_[slot].size == 0;
      node.summary += colour;
      cells_[slot] = {colour, cells_[slot].size + 1};
      largest = std::max(largest, {cells_[slot].size, colour});
    }
    node.target = largest.second;
  }

  // Whether some automorphism takes that level of the path to the node. It is left in image_.
  bool maps_onto_path(const Node& node, std::size_t level) {
    if (node.summary != path_[level].summary || work_ >= MOST_WORK) return false;
    if (level + 1 == path_.size()) return matches_leaf(node.colours);
    for (int v : members(node.colours, node.target))
      if (maps_onto_path(singled_out(node, v), level + 1)) return true;
    return false;
  }

  bool matches_leaf(const Colours& colours) {
    const auto from = by_colour(path_.back().colours), to = by_colour(colours);
    image_.resize(graph_.order);
    for (int i = 0; i < graph_.order; i++) image_[from[i]] = to[i];
    Chips edges(graph_.order);
    for (int v = 0; v < graph_.order; v++) {
      if ((*colours_)[v] != (*colours_)[image_[v]]) return false;
      if (graph_.arcs[v].size() != graph_.arcs[image_[v]].size()) return false;
      for (auto [w, multiplicity] : graph_.arcs[image_[v]]) edges[w] = multiplicity;
      for (auto [w, multiplicity] : graph_.arcs[v])
        if (std::exchange(edges[image_[w]], 0) != multiplicity) return false;
    }
    return true;
  }

  static Permutation by_colour(const Colours& colours) {
    Permutation vertices(colours.size());
    std::iota(vertices.begin(), vertices.end(), 0);
    std::sort(vertices.begin(), vertices.end(),
              [&](int v, int w) { return colours[v] < colours[w]; });
    return vertices;
  }

  void add_generator(Group& group) const {
    group.generators.push_back(image_);
    std::vector<int>& parent = group.orbit;
    const auto top = [&](int v) {
      while (parent[v] != v) v = parent[v] = parent[parent[v]];
      return v;
    };
    for (int v = 0; v < graph_.order; v++) {
      const int mine = top(v), theirs = top(image_[v]);
      parent[mine] = theirs;
    }
    for (int v = 0; v < graph_.order; v++) parent[v] = top(v);
  }

  const Multigraph& graph_;
  Interrupts& interrupts_;
  std::int64_t work_ = 0;
  const Colours* colours_ = nullptr;
  std::vector<Node> path_;
  Colours hashed_;
  std::vector<Cell> cells_;  // A hash table.
  Permutation image_;
};

}  // namespace gonality
