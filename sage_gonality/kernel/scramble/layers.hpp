// Turns the levels of a seam into a layered scramble: see solver/scramble/layered.py, which
// defines it, and checks whatever is found here.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "connectivity.hpp"
#include "seams.hpp"

namespace gonality::scramble {

struct Layered {
  std::vector<Vertices> layers;
  std::vector<int> hits;
  std::vector<Path> paths;

  Count order() const { return std::accumulate(hits.begin(), hits.end(), Count(0)); }
};

// Given paths across the levels, chooses layers within disjoint runs of levels.
class LayerChooser {
 public:
  LayerChooser(const Multigraph& graph, const Seam& seam, std::vector<Path> paths, Work& work)
      : graph_(graph),
        seam_(seam),
        work_(work),
        paths_(std::move(paths)),
        connectivity_(graph),
        passages_(graph.order),
        mark_(graph.order),
        met_(paths_.size()) {
    levels_.resize(1 + *std::max_element(seam.level.begin(), seam.level.end()));
    for (int v = 0; v < graph.order; ++v) levels_[seam.level[v]].push_back(v);
    work.spend(10 * graph.order);
    for (std::size_t path = 0; path < paths_.size(); ++path) {
      const Vertices& along = paths_[path].second;
      int highest = 0;
      for (std::size_t i = 0; i < along.size(); ++i) {
        const int v = along[i], next = along[std::min(i + 1, along.size() - 1)];
        highest = std::max(highest, seam.level[v]);
        passages_[v].push_back({path, along[i ? i - 1 : 0], next, seam.level[v] == highest});
      }
      work.spend(10 * along.size());
    }
  }

  // Offers layers that need ever more hits, up to `wanted`: first one hit each, then up to two,
  // four and so on, since fewer are cheaper to check and to read.
  template <class Offer>
  void choose(Count wanted, Offer offer) {
    const std::vector<int> starts = shortest_runs();
    for (Count most = 1, order = 0; order < wanted; most *= 2) {
      Layered next = schedule(starts, most, wanted);
      if (next.order() <= order && most > 2) return;
      order = next.order();
      next.paths = paths_;
      offer(std::move(next));
    }
  }

 private:
  struct Passage {
    std::size_t path;
    int previous, next;
    bool leads;  // The path has been on no higher level, so it meets the layers in their order.
  };

  // For each level, where the shortest run starts that ends there and holds a layer, or -1 if
  // there is none or the run could end sooner.
  std::vector<int> shortest_runs() {
    std::vector<int> starts(levels_.size(), -1);
    for (int last = 0, first = 0; last < int(levels_.size()); ++last)
      while (first <= last && !layer_within(first, last).empty()) starts[last] = first++;
    return starts;
  }

  // Weighted interval scheduling. A run twice as long can hold a layer that is better connected.
  Layered schedule(const std::vector<int>& starts, Count most, Count wanted) {
    struct Choice {
      Count total = 0;
      int first = 0, hits = 0;
      Vertices layer;
    };
    std::vector<Choice> best(levels_.size() + 1);  // Within the levels below each.
    for (int last = 0; last < int(levels_.size()); ++last) {
      Choice& choice = best[last + 1] = {best[last].total, last, 0, {}};
      const int start = starts[last], longer = 2 * start - last - 1;
      for (int first : {start, most > 2 ? longer : -1}) {
        if (first < 0 || choice.total >= wanted) continue;
        Vertices layer = layer_within(first, last);
        const int hits = strengthen(layer, std::min(most, wanted - best[first].total));
        if (best[first].total + hits > choice.total)
          choice = {best[first].total + hits, first, hits, std::move(layer)};
      }
    }
    Layered found;
    for (int end = levels_.size(); end > 0; end = best[end].first)
      if (best[end].hits) {
        found.layers.push_back(std::move(best[end].layer));
        found.hits.push_back(best[end].hits);
      }
    std::reverse(found.layers.begin(), found.layers.end());
    std::reverse(found.hits.begin(), found.hits.end());
    return found;
  }

  // A component of these levels that meets every path, or nothing.
  Vertices layer_within(int first, int last) {
    const Count seen = ++stamp_;
    for (int level = first; level <= last; ++level) {
      for (int start : levels_[level]) {
        if (std::exchange(mark_[start], seen) == seen) continue;
        Vertices layer{start};
        for (std::size_t i = 0; i < layer.size(); ++i) {
          for (auto [w, multiplicity] : graph_.arcs[layer[i]])
            if (first <= seam_.level[w] && seam_.level[w] <= last && mark_[w] != seen) {
              mark_[w] = seen;
              layer.push_back(w);
            }
          work_.spend(6 + graph_.arcs[layer[i]].size());
        }
        if (meets_every_path(layer)) return layer;
      }
    }
    return {};
  }

  bool meets_every_path(const Vertices& layer) {
    std::size_t count = 0;
    ++stamp_;
    for (int v : layer)
      for (const Passage& passage : passages_[v])
        count += passage.leads && std::exchange(met_[passage.path], stamp_) != stamp_;
    return count == paths_.size();
  }

  // How many hits, up to `most`, the layer can be made to need. It may lose its hanging trees.
  int strengthen(Vertices& layer, Count most) {
    if (most < 2) return most;
    const Count inside = ++stamp_;
    Vertices core = without_hanging_trees(layer, inside);
    int hits = std::min<Count>(most, (core.size() + 1) / 2);
    for (int v : core) hits = std::min(hits, hits_allowed_at(v, inside));
    if (hits < 2 || !meets_every_path(core)) return 1;
    if ((hits = connectivity_.of(core, hits, work_)) < 2) return 1;
    layer = std::move(core);
    return hits;
  }

  // Marks what is left as `inside`.
  Vertices without_hanging_trees(Vertices layer, Count inside) {
    for (int v : layer) mark_[v] = inside;
    for (Vertices waiting = layer; !waiting.empty();) {
      const int v = waiting.back();
      waiting.pop_back();
      work_.spend(4 + graph_.arcs[v].size());
      int count = 0, neighbour = v;
      for (auto [w, multiplicity] : graph_.arcs[v])
        if (mark_[w] == inside) {
          ++count;
          neighbour = w;
        }
      if (mark_[v] == inside && count == 1) {
        mark_[v] = 0;
        waiting.push_back(neighbour);
      }
    }
    const auto is_gone = [&](int v) { return mark_[v] != inside; };
    layer.erase(std::remove_if(layer.begin(), layer.end(), is_gone), layer.end());
    return layer;
  }

  // When v is removed with hits - 2 others, its paths must be prolonged to what is left.
  int hits_allowed_at(int v, Count inside) {
    Count spare = 0;
    Chips bundles;
    for (auto [w, multiplicity] : graph_.arcs[v])
      if (mark_[w] == inside) {
        spare += multiplicity;
        bundles.push_back(multiplicity);
      }
    for (const Passage& passage : passages_[v]) {
      const int exits = (mark_[passage.previous] != inside) + (mark_[passage.next] != inside);
      spare -= paths_[passage.path].first * (seam_.closed ? exits : exits > 0);
    }
    work_.spend(20 + 4 * bundles.size());
    std::sort(bundles.begin(), bundles.end(), std::greater<>());
    std::size_t hits = 1;
    for (; hits < bundles.size() && spare >= 0; ++hits) spare -= bundles[hits - 1];
    return hits;
  }

  const Multigraph& graph_;
  const Seam& seam_;
  Work& work_;
  std::vector<Path> paths_;
  Connectivity connectivity_;
  std::vector<Vertices> levels_;
  std::vector<std::vector<Passage>> passages_;
  std::vector<Count> mark_, met_;
  Count stamp_ = 0;
};

// Paths that leave a closed seam and come round through it again, and fill it; or else none.
inline std::vector<Path> paths_round(const Multigraph& graph, const Edges& edges, const Seam& seam,
                                     Work& work) {
  // The graph is cut open, and the seam leads to a copy of each of its heads.
  const int order = graph.order;
  Edges opened;
  Chips supply(2 * order);
  for (auto [u, v, multiplicity] : edges)
    if (!seam.has(u, v) && !seam.has(v, u)) opened.emplace_back(u, v, multiplicity);
  for (auto [u, v, multiplicity] : seam.arcs) {
    opened.emplace_back(u, order + v, multiplicity);
    supply[v] += multiplicity;
    supply[order + v] -= multiplicity;
  }
  work.spend(30 * edges.size());
  MaxFlow flow(2 * order, opened);
  if (2 * flow.maximize(supply, UNLIMITED, work) < seam.size) return {};
  std::vector<Path> paths = flow.paths(work);
  for (auto& [copies, vertices] : paths)
    for (int& v : vertices) v %= order;
  return paths;
}

// The ends of the longest run of levels with at least `width` edges from each to the next.
inline std::pair<int, int> widest_stretch(const Edges& edges, const Seam& seam, Count width) {
  Chips onward(1 + *std::max_element(seam.level.begin(), seam.level.end()));
  for (auto [u, v, multiplicity] : edges)
    if (seam.level[u] != seam.level[v])
      onward[std::min(seam.level[u], seam.level[v])] += multiplicity;
  std::pair<int, int> best{0, 0};
  for (int first = 0, last = 0; last < int(onward.size()); ++last) {
    if (last - first > best.second - best.first) best = {first, last};
    if (onward[last] < width) first = last + 1;
  }
  return best;
}

// So many paths from a level near the first to one near the last, or else none.
inline std::vector<Path> paths_along(MaxFlow& flow, const Seam& seam, std::pair<int, int> stretch,
                                     Count count, Work& work) {
  Chips supply(seam.level.size());
  // Ragged ends can be too narrow.
  for (int margin = 0; 4 * margin < stretch.second - stretch.first; margin += 1 + margin / 2) {
    for (std::size_t v = 0; v < supply.size(); ++v)
      supply[v] = UNLIMITED * ((seam.level[v] <= stretch.first + margin) -
                               (seam.level[v] >= stretch.second - margin));
    if (flow.maximize(supply, count, work) == count) return flow.paths(work);
  }
  return {};
}

// Sets `best` to each better scramble that it finds, of an order above `lower` and up to `upper`.
inline void find_layers(const Multigraph& graph, const Edges& edges, MaxFlow& flow,
                        const Seam& seam, Count lower, Count upper, Layered& best, Work& work) {
  if (lower >= std::min(upper, seam.size)) return;
  const auto attempt = [&](std::vector<Path> paths, Count wanted) {
    if (paths.empty()) return false;
    LayerChooser(graph, seam, std::move(paths), work).choose(wanted, [&](Layered found) {
      if (found.order() > lower) {
        lower = found.order();
        best = std::move(found);
      }
    });
    return true;
  };
  const int last_level = *std::max_element(seam.level.begin(), seam.level.end());
  std::size_t most_neighbours = 0;
  for (const auto& arcs : graph.arcs) most_neighbours = std::max(most_neighbours, arcs.size());
  upper = std::min({upper, seam.size, Count(most_neighbours) * (last_level + 1)});
  if (seam.closed) {
    if (lower < upper) attempt(paths_round(graph, edges, seam, work), upper);
    return;
  }
  // Fewer paths can run further, and so cross more layers.
  for (Count count = upper; lower < upper; count = (lower + upper + 1) / 2) {
    work.spend(2 * edges.size());
    const auto stretch = widest_stretch(edges, seam, count);
    const bool crossed = attempt(paths_along(flow, seam, stretch, count, work), count);
    if (crossed && stretch == std::pair(0, last_level)) return;
    if (lower < count) upper = count - 1;
  }
}

}  // namespace gonality::scramble
