// Records the cases about a connected set that further chips allow to fire.
#pragma once

#include <functional>

#include "../common/flow.hpp"
#include "../cuts/branching.hpp"
#include "images.hpp"

namespace gonality::proofs {

template <class Set>
struct Firing {
  const typename BitGraph<Set>::Divisor& end;
  int budget;   // The most further chips.
  Set capped;   // These vertices get none.
  Set anchors;  // The set holds one of these.
  int egg;      // If positive, the set and its complement are connected and this large.
};

// After each step the checker puts outside, unasked, what three rules exclude: flow, price and
// connection. narrow() must come to the very same set, and does, since the order of the rules does
// not matter.
template <class Set>
class FiringSets {
 public:
  // Records what follows a `pay` step.
  using Pay = std::function<void(const Set& inside, const Set& outside)>;

  FiringSets(const BitGraph<Set>& graph, const Firing<Set>& firing, Images<Set>& images,
             Flow<Set>& flow, Recorder& recorder, const Pay& pay)
      : graph_(graph),
        firing_(firing),
        images_(images),
        flow_(flow),
        recorder_(recorder),
        pay_(pay) {}

  void record(int excluded) {
    Case start;
    start.slack = firing_.budget;
    exclude(start, Set::of(excluded));
    settle(start);
  }

 private:
  struct Case {
    Set inside, outside;
    Set beside;    // The neighbours of the outside.
    Set needy;     // The undecided vertices that could not fire without further chips.
    Set reached;   // Where one more path can get,
    Set searched;  // from these vertices.
    int slack;     // How many more paths the chips can pay for.
  };

  void exclude(Case& now, const Set& vertices) const {
    now.outside |= vertices;
    now.beside |= graph_.around(vertices);
  }

  void settle(Case& now) {
    const std::size_t mark = flow_.mark();
    record_steps(now);
    flow_.rewind(mark);
  }

  void record_steps(Case& now) {
    while (narrow(now)) {
      if (const auto image = images_.next(now.outside)) {
        exclude(now, *image);
      } else if (now.needy || !now.inside) {
        branch(now, choose(now));
      } else {
        recorder_.step("pay");
        return recorder_.descend(now.slack, [&] { pay_(now.inside, now.outside); });
      }
    }
    recorder_.step("none");
  }

  void branch(Case& now, int v) {
    images_.branch(v, now.inside, now.outside, now.slack, [&] {
      Case taken = now;
      taken.inside.insert(v);
      taken.slack += firing_.end.chips[v];
      if (now.reached.contains(v)) {
        taken.reached = now.outside;
        taken.searched = now.outside - graph_.around(now.beside - now.outside);
      }
      settle(taken);
    });
    exclude(now, Set::of(v));
  }

  // An anchor comes first.
  int choose(const Case& now) const {
    if (now.inside)
      return cuts::next_to_decide(graph_, now.inside, now.outside, now.beside, now.needy,
                                  firing_.end.chips, now.slack);
    const Set anchors = firing_.anchors - now.outside;
    return (anchors & now.needy ? anchors & now.needy : anchors).first();
  }

  // False if no good set is left.
  bool narrow(Case& now) {
    if (now.inside & now.outside) return false;
    do {
      recorder_.spend(graph_.walk_cost());
      if (!exclude_by_price(now)) return false;
    } while (now.inside && now.needy && exclude_by_flow(now));
    if (now.slack < 0) return false;
    if (now.inside) {
      // Connection: the set lies in one component of what is not outside.
      const Set possible = graph_.component(now.inside.first(), graph_.all - now.outside);
      if (now.inside - possible) return false;
      now.outside = graph_.all - possible;
      now.needy &= possible;
    }
    if (!(firing_.anchors - now.outside)) return false;
    return !firing_.egg || may_be_eggs(now);
  }

  bool may_be_eggs(const Case& now) const {
    const Set rest = graph_.component(now.outside.first(), graph_.all - now.inside);
    const int smaller = std::min(rest.size(), graph_.order - now.outside.size());
    return !(now.outside - rest) && smaller >= firing_.egg;
  }

  // Price: a vertex fires a chip along each edge to the outside, and needs those that it lacks.
  bool exclude_by_price(Case& now) const {
    const auto& chips = firing_.end.chips;
    const auto need = [&](int v) { return graph_.edges_into(v, now.outside) - chips[v]; };
    for (Set dear;; exclude(now, dear)) {
      int left = firing_.budget;
      for (int v : now.inside & now.beside) {
        if (need(v) <= 0) continue;
        if (firing_.capped.contains(v) || (left -= need(v)) < 0) return false;
      }
      const Set exposed = now.beside - now.outside - now.inside;
      dear = left ? Set{} : exposed - firing_.end.occupied;
      now.needy = {};
      for (int v : exposed - dear) {
        const int lacking = need(v);
        now.needy.insert_if(lacking > 0, v);
        dear.insert_if(lacking > left, v);
      }
      dear |= now.needy & firing_.capped;
      if (!dear) return true;
    }
  }

  // Flow: each path costs a chip where it enters the set. With no slack, a vertex without chips
  // that one more path can reach must stay outside. True if any does.
  bool exclude_by_flow(Case& now) {
    const Set &walls = firing_.end.occupied, starts = now.outside - now.searched;
    now.reached |= now.outside;
    while (starts && flow_.augment(starts, now.inside, walls, now.reached)) {
      recorder_.spend(graph_.walk_cost());
      if (--now.slack < 0) return false;
    }
    now.searched = now.outside | (now.reached - walls);
    const Set exposed = now.searched - now.outside;
    if (now.slack > 0 || !exposed) return false;
    exclude(now, exposed);
    return true;
  }

  const BitGraph<Set>& graph_;
  const Firing<Set>& firing_;
  Images<Set>& images_;
  Flow<Set>& flow_;
  Recorder& recorder_;
  const Pay& pay_;
};

}  // namespace gonality::proofs
