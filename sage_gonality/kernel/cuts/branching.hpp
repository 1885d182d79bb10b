// The tuned choices of the cut search, which the recording search makes too. Any choice is sound.
// The tasks of the recording search, and those of first_tree.hpp, are named by their place in a
// tree that these functions shape. So what they return must not change.
#pragma once

#include "../common/bit_graph.hpp"

namespace gonality::cuts {

// How hard a loss at v is likely to be to mend. Each edge at v makes stopping a fire dearer, and
// each chip near v makes it cheaper: a step further away, four times less so.
template <class Set>
int theft_score(const BitGraph<Set>& graph, int v, const Set& occupied) {
  const Set one = graph.neighbours[v], two = one | graph.around(one);
  return 16 * (graph.valence[v] - one.common(occupied)) - 4 * two.common(occupied) -
         graph.around(two).common(occupied);
}

// The next vertex to decide, while listing the sets that hold `safe` and avoid `burnt`. `exposed`
// has the neighbours of the burnt vertices, and `threatened` the undecided ones that need chips.
//
// The flow grows soonest on the side that has the shorter border. The fire's side is favoured by 10
// to 7, as a safe vertex there is paid for at once. On either side, edges to the opposite side
// count most, since each adds a path. Valence breaks ties, and chips count against, since they add
// slack.
template <class Set, class Piles>
int next_to_decide(const BitGraph<Set>& graph, const Set& safe, const Set& burnt,
                   const Set& exposed, const Set& threatened, const Piles& chips, int slack) {
  const Set undecided = graph.all - safe - burnt;
  const Set near = graph.around(safe) & undecided;
  if (slack > 0 && near && 10 * near.size() < 7 * exposed.common(undecided))
    return near.best(
        [&](int v) { return 10 * graph.edges_into(v, burnt) + graph.valence[v] - 3 * chips[v]; });
  return threatened.best([&](int v) { return 3 * graph.edges_into(v, safe) + graph.valence[v]; });
}

}  // namespace gonality::cuts
