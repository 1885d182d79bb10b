// Solves the Laplacian system in floating point, to move most chips to q in one step.
// The solution only proposes a firing script. It is applied in integers, so it cannot be wrong.
#pragma once

#include <cmath>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "fire.hpp"

namespace gonality::firing {

__extension__ typedef __int128 Wide;

// Gaussian elimination as star-mesh transforms, fewest neighbours first. It never subtracts, so
// it stays accurate when multiplicities of very different sizes meet.
class Potential {
 public:
  Potential(const Multigraph& graph, int q, Work& work)
      : graph_(graph), q_(q), work_(work), links_(graph.order), slot_(graph.order, -1) {
    for (int v = 0; v < graph.order; ++v) {
      if (v == q) continue;
      for (auto [w, multiplicity] : graph.arcs[v]) links_[v].push_back({w, double(multiplicity)});
      waiting_.emplace(links_[v].size(), v);
      work.spend(20 + links_[v].size());
    }
  }

  // Goes on eliminating for `budget`, and says whether that is finished. It never finishes if it
  // would take too much memory.
  bool prepare(Count budget) {
    const Count deadline = work_.after(budget);
    while (!waiting_.empty() && fill_ < MAX_FILL && work_.spent() < deadline)
      eliminate(waiting_.extract(waiting_.begin()).value().second);
    return waiting_.empty();
  }

  // Replaces `chips` by an equivalent divisor whose chips and debts off q, but for rounding
  // errors, add up to at most four times the number of edges. The chips on q are dropped.
  void drain(std::vector<Wide>& chips) const {
    const std::vector<Wide> script = solve({chips.begin(), chips.end()});
    for (int v = 0; v < graph_.order; ++v) {
      for (auto [w, multiplicity] : graph_.arcs[v]) {
        const Wide lead = script[v] - script[w];
        require_in_range(double(lead) * multiplicity);
        chips[v] -= lead * multiplicity;
      }
      work_.spend(4 * graph_.arcs[v].size());
    }
    chips[q_] = 0;
  }

 private:
  static constexpr Count MAX_FILL = 20'000'000;

  struct Link {
    int to;
    double conductance;
  };

  struct Pivot {
    int vertex;
    int closest;  // The neighbour with the strongest link.
    double conductance;
  };

  // Keeps every sum of up to 2^20 terms within 128 bits.
  static void require_in_range(double value) {
    if (!(std::abs(value) < 0x1p106)) throw std::overflow_error("a firing script is too large");
  }

  void eliminate(int v) {
    const std::vector<Link>& star = links_[v];
    double total = 0;
    Link strongest{q_, 0};
    for (Link link : star) {
      total += link.conductance;
      if (link.conductance > strongest.conductance) strongest = link;
    }
    pivots_.push_back({v, strongest.to, total});
    for (auto [u, conductance] : star)
      if (u != q_) mesh(u, v, conductance / total);
  }

  // Replaces u's link to v by its share of v's other links.
  void mesh(int u, int v, double share) {
    std::vector<Link>& links = links_[u];
    auto entry = waiting_.extract({links.size(), u});
    for (std::size_t i = 0; i < links.size(); ++i) slot_[links[i].to] = i;
    for (auto [w, conductance] : links_[v]) {
      if (slot_[w] >= 0)
        links[slot_[w]].conductance += share * conductance;
      else if (w != u) {
        links.push_back({w, share * conductance});
        ++fill_;
      }
    }
    const int gone = slot_[v];
    for (Link link : links) slot_[link.to] = -1;
    links[gone] = links.back();
    links.pop_back();
    entry.value().first = links.size();
    waiting_.insert(std::move(entry));
    work_.spend(20 + links.size());
  }

  // Each vertex is rounded down before the next is solved, which gives the reduced divisor itself
  // on trees. Solving for the lead over the closest neighbour keeps the error across a heavy edge
  // small even where the script is huge.
  std::vector<Wide> solve(std::vector<double> load) const {
    for (const Pivot& pivot : pivots_) {
      for (auto [w, conductance] : links_[pivot.vertex])
        load[w] += load[pivot.vertex] * (conductance / pivot.conductance);
      work_.spend(links_[pivot.vertex].size());
    }
    std::vector<Wide> script(graph_.order);
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
      const Wide base = script[pivot->closest];
      double pull = load[pivot->vertex];
      for (auto [w, conductance] : links_[pivot->vertex])
        pull += conductance * double(script[w] - base);
      const double lead = std::floor((pull + 1e-7) / pivot->conductance);
      require_in_range(lead);
      script[pivot->vertex] = base + Wide(lead);
      work_.spend(4 * links_[pivot->vertex].size());
    }
    return script;
  }

  const Multigraph& graph_;
  const int q_;
  Work& work_;
  std::vector<std::vector<Link>> links_;
  std::vector<int> slot_;
  std::set<std::pair<std::size_t, int>> waiting_;
  std::vector<Pivot> pivots_;
  Count fill_ = 0;
};

}  // namespace gonality::firing
