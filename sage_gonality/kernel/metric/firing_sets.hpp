// Lists the sets A of vertices that could fire if a stuck divisor had a few more chips.
//
// An edge with a chip that is surely inside it is as good as absent. Each other edge that leaves A
// needs a chip, on its end in A or inside it. If a set can fire, so can each of its components in
// the graph without the absent edges, so only connected sets are sought. Loose chips are counted
// generously.
#pragma once

#include <algorithm>

#include "placement.hpp"
#include "walk.hpp"

namespace gonality::metric {

template <class Set>
class FiringSets {
 public:
  // At most `budget` chips are added to `stuck`, where the placement has room for them. A visit
  // may take room away.
  FiringSets(const Model<Set>& model, const Pattern<Set>& stuck, const Placement<Set>& placement,
             int budget, bool use_flow, Walk& walk)
      : model_(model),
        stuck_(stuck),
        absent_(stuck.blocked - stuck.loose[0] - stuck.loose[1]),
        placement_(placement),
        budget_(budget),
        use_flow_(use_flow),
        walk_(walk),
        entered_by_(Set::template map<int>(model.order)) {
    for (int side : {0, 1})
      for (int e : stuck.loose[side]) stuck_.add(model.ends[e][side], 1);
  }

  // For every A of at least `least` vertices that holds an anchor and not the debtor, some call
  // visit(safe, burnt, burning) has its safe vertices in A and its burnt ones outside. Only safe
  // vertices have more burning edges than chips, and some do.
  template <class Visit>
  bool list(int debtor, const Set& anchors, int least, const Visit& visit) {
    anchors_ = anchors;
    least_ = least;
    Front front;
    ignite(front, Set::of(debtor));
    return decide(front, visit);
  }

 private:
  struct Front {
    Set burnt, safe;  // Outside A, and inside it.
    Set burning;      // The edges along which the fire goes on from burnt vertices.
    Set exposed;      // The neighbours of burnt vertices.
    Set along[2];     // The edges in which the flow leaves the end of that number.
    int unpaid = 0;   // The paths of the flow, less the chips on safe vertices.
  };

  template <class Visit>
  bool decide(Front& front, const Visit& visit) {
    for (Set threatened; propagate(front, threatened);) {
      if (front.safe && !threatened) return visit(front.safe, front.burnt, front.burning);
      const int v = next_vertex(front, threatened);
      const auto save = [&] {
        Front saved = front;
        saved.safe.insert(v);
        saved.unpaid -= stuck_.chips[v];
        return decide(saved, visit);
      };
      if (walk_.branch(budget_ - std::max(front.unpaid, 0), save)) return true;
      ignite(front, Set::of(v));
    }
    return false;
  }

  int next_vertex(const Front& front, const Set& threatened) const {
    if (const Set left = anchors_ - front.burnt; !front.safe)
      return (left & threatened ? left & threatened : left).first();
    return threatened.best([&](int v) {
      return 3 * model_.at[v].neighbours.common(front.safe) + model_.at[v].edges.size();
    });
  }

  void ignite(Front& front, const Set& vertices) const {
    front.burnt |= vertices;
    for (int v : vertices) {
      front.burning |= model_.generous_exits(stuck_, v);
      front.exposed |= model_.at[v].neighbours;
    }
  }

  // Burns what cannot be in A, and finds the undecided vertices that lack chips. False if no A
  // is left.
  bool propagate(Front& front, Set& threatened) {
    for (;;) {
      walk_.spend(model_.pass_cost());
      if (model_.order - front.burnt.size() < least_) return false;
      int left = budget_;
      for (int v : front.safe) {
        if (lack(front, v) > supply(front, v)) return false;
        left -= std::max(lack(front, v), 0);
      }
      if (left < 0) return false;
      Set lost;
      threatened = {};
      for (int v : front.exposed - front.burnt - front.safe)
        if (const int lacking = lack(front, v); lacking > 0) {
          threatened.insert(v);
          lost.insert_if(lacking > std::min(left, supply(front, v)), v);
        }
      if (!lost && !front.safe) return bool(anchors_ - front.burnt);
      if (!lost && threatened && use_flow_ && !fill_flow(front, lost)) return false;
      const Set unburnt = model_.vertices - front.burnt;
      if (!lost) lost = unburnt - model_.component(front.safe.first(), unburnt, absent_);
      if (!lost) return true;
      if (lost & front.safe) return false;
      ignite(front, lost);
    }
  }

  int lack(const Front& front, int v) const {
    return model_.at[v].edges.common(front.burning) - stuck_.chips[v];
  }

  int supply(const Front& front, int v) const {
    return placement_.room[v] + model_.at[v].edges.common(front.burning & placement_.open);
  }

  // Flow: edge-disjoint paths lead from burnt to safe vertices, and past no other chips. Each
  // enters A by an edge of its own, which takes a new chip or one from a safe vertex. False if
  // that exceeds the budget. If it uses it up, a chipless vertex that one more path can reach is
  // lost.
  bool fill_flow(Front& front, Set& lost) {
    Set reached;
    while (add_path(front, reached))
      if (++front.unpaid > budget_) return false;
    if (front.unpaid == budget_) lost = reached - front.burnt - stuck_.occupied;
    return true;
  }

  bool add_path(Front& front, Set& reached) {
    walk_.spend(model_.pass_cost());
    reached = front.burnt;
    Set tried, leading_on = front.burning;
    for (Set edges; (edges = leading_on - tried); tried |= edges)
      for (int e : edges) {
        const int from = reached.contains(model_.ends[e][1]), v = model_.ends[e][!from];
        if (reached.contains(v) || front.along[from].contains(e)) continue;
        entered_by_[v] = e;
        if (front.safe.contains(v)) {
          send(front, v);
          return true;
        }
        if (stuck_.occupied.contains(v)) continue;
        reached.insert(v);
        leading_on |= model_.generous_exits(stuck_, v);
      }
    return false;
  }

  void send(Front& front, int v) const {
    while (!front.burnt.contains(v)) {
      const int e = entered_by_[v], from = model_.ends[e][0] == v;
      if (front.along[!from].contains(e))
        front.along[!from].erase(e);
      else
        front.along[from].insert(e);
      v = model_.ends[e][from];
    }
  }

  const Model<Set>& model_;
  Pattern<Set> stuck_;  // With each loose chip counted on its vertex too.
  const Set absent_;
  const Placement<Set>& placement_;
  const int budget_;
  const bool use_flow_;
  Walk& walk_;
  Set anchors_;
  int least_ = 1;
  typename Set::template Map<int> entered_by_;
};

}  // namespace gonality::metric
