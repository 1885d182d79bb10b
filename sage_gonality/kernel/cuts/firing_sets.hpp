// Lists the ways to stop a fire: connected sets A that a few more chips allow to fire.
// That costs the sum over v in A of max(0, edges from v out of A - chips on v).
#pragma once

#include "../common/flow.hpp"
#include "branching.hpp"
#include "decisions.hpp"
#include "question.hpp"

namespace gonality::cuts {

template <class Graph>
struct FireToStop {
  using Set = typename Graph::Set;

  const typename Graph::Divisor& divisor;
  const typename Graph::Piles& room;  // The most chips that each vertex may be given.
  int budget;                         // The most chips in all.
  int source;
  Set anchors;  // A holds one of these,
  Set counted;  // and at least `least` of these.
  int least;
};

// The fire spreads, and each vertex that it threatens is decided: safe (in A) or burnt.
// `visit(border, burnt)` gets each A as the vertices that hold its border, and the rest.
template <class Graph, class Visit>
class FiringSets {
  using Set = typename Graph::Set;

 public:
  FiringSets(const Graph& graph, const FireToStop<Graph>& fire, Decisions<Set>& decisions,
             const Rules& rules, TreeWalk& walk, FlowStack<Set>& flows, Visit visit)
      : graph_(graph),
        fire_(fire),
        rules_(rules),
        walk_(walk),
        flows_(flows),
        flow_(flows.push(graph, graph.without_room(fire.room) - fire.divisor.occupied)),
        decisions_(decisions),
        visit_(visit) {}

  ~FiringSets() { flows_.pop(); }

  bool run() {
    Cut cut;
    cut.safe = decisions_.taken_at_start;
    cut.slack = fire_.budget;
    for (int v : cut.safe) cut.slack += fire_.divisor.chips[v];
    graph_.ignite(cut, decisions_.left_out_at_start | Set::of(fire_.source));
    const auto mark = flow_.mark();
    const bool halted = explore(cut);
    flow_.rewind(mark);
    return halted;
  }

 private:
  struct Cut : Graph::Flames {
    Set safe;
    Set outside;  // What had burnt when the rest was last seen to be connected.
    Set reach;    // Where one more path from `sent` can get.
    Set closed;   // The safe vertices from which close_safe_side() has looked, with this flow.
    Set sent;     // The vertices that paths have been tried from.
    int slack;    // The budget, plus the chips on safe vertices, minus the paths.
  };

  bool explore(Cut& cut) {
    for (Set threatened; settle(cut, threatened);) {
      const NodeKind node_kind{cut.slack, stage(cut)};
      if (cut.safe && !threatened)
        return walk_.branch(node_kind,
                            [&] { return visit_(cut.safe & graph_.exposed(cut), cut.burnt); });
      const int next = cut.safe ? pick_vertex(cut, threatened) : pick_anchor(cut, threatened);
      const auto mark = flow_.mark();
      Set left_out;
      const auto explore_safe = [&] { return protect(cut, next); };
      if (decisions_.take(next, cut.safe, left_out, node_kind, explore_safe)) return true;
      flow_.rewind(mark);
      graph_.ignite(cut, left_out);
    }
    return false;
  }

  int stage(const Cut& cut) const {
    const int burnt = 4 * cut.burnt.size(), order = graph_.order;
    return (burnt > order) + (burnt > 2 * order) + (burnt > 3 * order);
  }

  // Until a vertex is safe, the branches are on the first anchor in A.
  int pick_anchor(const Cut& cut, const Set& threatened) const {
    const Set left = fire_.anchors - cut.burnt, near = left & threatened;
    return (near ? near : left).first();
  }

  int pick_vertex(const Cut& cut, const Set& threatened) const {
    return next_to_decide(graph_, cut.safe, cut.burnt, graph_.exposed(cut), threatened,
                          fire_.divisor.chips, cut.slack);
  }

  bool protect(Cut cut, int v) {
    cut.safe.insert(v);
    cut.slack += fire_.divisor.chips[v];
    if (cut.reach.contains(v)) {
      cut.reach = cut.burnt;
      cut.sent = cut.burnt - graph_.around(graph_.exposed(cut) - cut.burnt);
    }
    return explore(cut);
  }

  // Draws every consequence of the decisions so far. False if no A is left.
  bool settle(Cut& cut, Set& threatened) {
    if (const Set doomed = decisions_.ruled_out(cut.safe) - cut.burnt) {
      if (doomed & cut.safe) return false;
      graph_.ignite(cut, doomed);
    }
    for (;;) {
      walk_.spend(graph_.walk_cost());
      if (!graph_.spread(cut, cut.safe, fire_.divisor, fire_.room, fire_.budget, threatened))
        return false;
      if (!cut.safe)
        return fire_.anchors - cut.burnt && (fire_.counted - cut.burnt).size() >= fire_.least;
      if (!threatened || !rules_.flow) break;
      if (!fill_flow(cut)) return false;
      // Tight flow: with no slack, a chipless vertex in reach would cost one chip too many.
      const Set doomed = cut.reach - cut.burnt - fire_.divisor.occupied;
      if (cut.slack > 0) break;
      const bool has_grown = rules_.closure && close_safe_side(cut, threatened);
      if (!doomed && !has_grown) break;
      graph_.ignite(cut, doomed);
    }
    if (!(cut.burnt - cut.outside)) return true;
    // Once the flow is tight, connectivity seldom tells more before the last decision.
    if (rules_.closure && threatened && cut.slack == 0) return true;
    // Connectivity: A lies in one component of what is unburnt. The others are not next to it.
    const Set side = graph_.component(cut.safe.first(), graph_.all - cut.burnt);
    cut.burnt = cut.outside = graph_.all - side;
    threatened &= side;
    return !(cut.safe - side) && side.common(fire_.counted) >= fire_.least;
  }

  // Closure: with no slack, a chipless vertex that could send one more path to the safe ones cannot
  // burn. True if that saves a threatened vertex, whose need is then due.
  bool close_safe_side(Cut& cut, const Set& threatened) {
    const Set chipless = graph_.all - cut.safe - cut.burnt - fire_.divisor.occupied;
    const Set saved = flow_.upstream(cut.safe - cut.closed, chipless);
    cut.closed = cut.safe |= saved;
    return bool(saved & threatened);
  }

  // Flow: a path from the fire to a safe vertex enters A somewhere. If it avoids the undecided
  // vertices that hold chips, that takes a new chip or one from a safe vertex.
  bool fill_flow(Cut& cut) {
    const Set sources = cut.burnt - cut.sent, &walls = fire_.divisor.occupied;
    if (!sources) return true;
    cut.reach |= cut.burnt;
    while (flow_.has_path(sources, cut.safe, walls, cut.reach)) {
      walk_.spend(graph_.walk_cost());
      if (--cut.slack < 0) return false;
      flow_.add_path();
      cut.closed = {};
    }
    cut.sent = cut.burnt | (cut.reach - walls);
    return true;
  }

  const Graph& graph_;
  const FireToStop<Graph>& fire_;
  const Rules& rules_;
  TreeWalk& walk_;
  FlowStack<Set>& flows_;
  Flow<Set>& flow_;
  Decisions<Set>& decisions_;
  Visit visit_;
};

}  // namespace gonality::cuts
