// Looks for a divisor of small degree by many short cut searches, each from a seed that chance
// proposes. The opponent judges every divisor, so what comes back has the rank.
#pragma once

#include "completion.hpp"

namespace gonality::cuts {

// In a simple graph, a chip on each vertex of a cover has positive rank: any other can borrow.
template <class Set>
Set vertex_cover(const BitGraph<Set>& graph) {
  Set cover = graph.all;
  for (Set left = graph.all; left;) {
    const int v = left.best([&](int w) { return -graph.neighbours[w].common(left); });
    cover.erase(v);
    left -= graph.neighbours[v];
    left.erase(v);
  }
  return cover;
}

template <class Graph>
class LocalSearch {
  using Set = typename Graph::Set;
  using Divisor = typename Graph::Divisor;

 public:
  // `known` holds effective divisors of at most this rank, to start from.
  LocalSearch(const SearchGraph<Graph>& prepared, int rank, const std::vector<Counts>& known,
              std::uint64_t seed, Interrupts& interrupts)
      : prepared_(prepared),
        graph_(prepared.graph),
        rank_(rank),
        known_(known),
        random_(seed),
        interrupts_(interrupts) {}

  // The best divisor found of at most the degree `most`. It stops at `least`, or with the budget.
  std::optional<Chips> run(int least, int most, std::int64_t budget) {
    most_ = most;
    budget_ = budget;
    if (rank_ == 1 && graph_.is_simple()) {
      Divisor cover = graph_.no_chips();
      for (int v : vertex_cover(graph_)) cover.add(v, 1);
      complete(cover, most_);
    }
    for (const Counts& chips : known_)
      if (most_ >= least && degree_of(chips) <= most_ + 1)
        complete(divisor_of(chips, graph_), most_ + 1);
    // From far above, the walk is slow to come down. A small cut is often near the end of it.
    for (int tries = 0; rank_ == 1 && known_.empty() && tries < FIRST_CUTS; tries++)
      if (const Counts cut = small_cut(); most_ >= least && degree_of(cut) <= most_)
        complete(divisor_of(cut, graph_), std::min(most_, degree_of(cut) + 2));
    for (std::int64_t on_restarts = 0; work_ < budget && most_ >= least;) {
      // Restarts get 30% of the work: more find other basins, and fewer go deeper into this one.
      if (current_ && 10 * on_restarts > 3 * work_) {
        exchange_chips();
      } else {
        const std::int64_t before = work_;
        restart();
        on_restarts += work_ - before;
      }
    }
    return best_;
  }

  std::int64_t work() const { return work_; }

 private:
  static constexpr int FIRST_CUTS = 4;
  static constexpr Count LEAST_BUDGET = 4'000;  // So that no budget cuts the shortest runs off.

  int any_of(const Set& set) {
    auto v = set.begin();
    for (int skip = random_.below(set.size()); skip > 0; skip--) ++v;
    return *v;
  }

  // The seed is a sum of pieces, up to a degree that chance picks.
  void restart() {
    Divisor seed = graph_.no_chips();
    int degree = 0;
    const auto add = [&](const Counts& piece) {
      if (degree + degree_of(piece) > most_) return false;
      for (auto [v, count] : piece) {
        seed.add(v, count);
        degree += count;
      }
      return true;
    };
    const auto& symmetries = prepared_.symmetries;
    const bool is_symmetric = symmetries.size() > 0 || !symmetries.are_listed();
    const int kind = random_.below(4);
    if (kind == 0 && is_symmetric) {
      const Permutation image = symmetries.any(graph_.order, random_);
      for (int misses = 0; misses < 3;)
        misses += !add(cycle_of(random_.below(graph_.order), image));
    } else if (kind <= 1 && rank_ > 1 && !known_.empty()) {
      // The ranks of two pencils that cross can more than add up.
      for (Counts piece = known_[random_.below(known_.size())]; add(piece) && random_.below(4);) {
        if (random_.below(2)) piece = known_[random_.below(known_.size())];
        if (const Permutation image = symmetries.any(graph_.order, random_); random_.below(2))
          for (auto& [v, count] : piece) v = image[v];
      }
    } else {
      Counts cut = small_cut();
      for (int times = random_.below(rank_); add(cut) && times > 0; times--)
        if (random_.below(2)) cut = small_cut();
    }
    complete(seed, most_);
  }

  // Takes away a few chips that lie together. Then as many or one fewer may be put back.
  void exchange_chips() {
    Divisor seed = *current_;
    move_within_class(seed);
    const Set first = Set::of(any_of(seed.occupied));
    Set near = first;
    do {
      while (!(near & seed.occupied)) near |= graph_.around(near);
      seed.add(any_of(near & seed.occupied), -1);
      // Each further chip widens the move, and multiplies the work of completing it.
    } while (seed.occupied && random_.below(100) < 40);
    // A step down gains at once but seldom works. A step aside leads to new places to try one.
    if (random_.below(100) < 35)
      complete(seed, current_degree_ - 1);
    else
      complete(seed, current_degree_, first);
  }

  void move_within_class(Divisor& divisor) {
    const int v = random_.below(graph_.order), debt = divisor.chips[v] + 1;
    Set visited;
    divisor.add(v, -debt);
    while (divisor.chips[v] < 0 && graph_.fire_towards(v, divisor, visited))
      work_ += graph_.walk_cost();
    divisor.add(v, debt);
  }

  // Special divisors on a symmetric graph are often fixed by a symmetry.
  Counts cycle_of(int start, const Permutation& image) const {
    Counts chips{{start, 1}};
    for (int v = image[start]; v != start; v = image[v]) chips.emplace_back(v, 1);
    return chips;
  }

  // The chips that let one side of a small cut fire. The side grows by a vertex that adds least to
  // the cut, and the least cut that leaves neither side small is taken.
  Counts small_cut() {
    // A side has at least 15 to 45% of the graph: smaller sides have smaller cuts, of less use.
    const int order = graph_.order,
              least_side = std::max(1, order * (15 + random_.below(30)) / 100);
    Set side, best, near;
    std::int64_t cut = 0, least_cut = INT64_MAX;
    const auto growth = [&](int v) -> std::int64_t {
      return graph_.valence[v] - 2 * graph_.edges_into(v, side);
    };
    for (int v = random_.below(order), size = 1; size <= order - least_side; size++) {
      cut += growth(v);
      side.insert(v);
      near |= graph_.neighbours[v];
      if (size >= least_side && cut < least_cut) {
        least_cut = cut;
        best = side;
      }
      const std::uint64_t salt = random_.bits();
      // The salt is below 16, so it only breaks ties.
      v = (near - side).best([&](int w) { return int(salt * (2 * w + 1) >> 60) - 16 * growth(w); });
      work_ += graph_.walk_cost() / 3;
    }
    Counts chips;
    for (int v : best)
      if (const int edges = graph_.edges_into(v, graph_.all - best)) chips.emplace_back(v, edges);
    return chips;
  }

  void complete(const Divisor& seed, int degree, const Set& barred = {}) {
    // Longer runs afford longer completions. At a high rank, one verdict can outlast any budget.
    TreeWalk walk(2'000 + std::min(work_, budget_) / 64, interrupts_, nullptr,
                  budget_ + LEAST_BUDGET);
    const Question question{degree, rank_};
    const Symmetries<Set> none;
    Completion<Graph> completion(prepared_, question, random_.below(graph_.order), none, walk);
    try {
      completion.run(seed, graph_.no_chips(), barred);
    } catch (const OutOfWork&) {
    }
    work_ += walk.spent() + 100;
    interrupts_.spend(100);
    if (!completion.witness) return;
    current_ = graph_.no_chips();
    current_degree_ = degree_of(*completion.witness);
    for (int v = 0; v < graph_.order; v++)
      current_->add(v, static_cast<int>((*completion.witness)[v]));
    if (current_degree_ <= most_) {
      best_ = completion.witness;
      most_ = current_degree_ - 1;
    }
  }

  const SearchGraph<Graph>& prepared_;
  const Graph& graph_;
  const int rank_;
  const std::vector<Counts>& known_;
  Random random_;
  Interrupts& interrupts_;
  std::int64_t work_ = 0, budget_ = 0;
  int most_ = 0, current_degree_ = 0;
  std::optional<Divisor> current_;
  std::optional<Chips> best_;
};

}  // namespace gonality::cuts
