// Lists the ways to give a set of vertices the chips that it lacks to fire.
#pragma once

#include "placement.hpp"
#include "twins.hpp"
#include "walk.hpp"

namespace gonality::metric {

// A vertex needs a chip for each of its edges in the cut. A chip that it lacks lies on it, or
// inside one of those edges, and a loose chip stands for both. The ways exclude each other, since
// each closes what the earlier ones have tried. `visit` gets each as a placement.
template <class Set, class Visit>
class Supply {
 public:
  Supply(const Model<Set>& model, const Twins<Set>& twins, const Pattern<Set>& present,
         const Set& cut, Walk& walk, const Visit& visit)
      : model_(model), twins_(twins), present_(present), cut_(cut), walk_(walk), visit_(visit) {}

  bool list(const Placement<Set>& placement, Set vertices) {
    if (!vertices) return visit_(placement);
    const int v = vertices.first();
    vertices.erase(v);
    const int lack = model_.at[v].edges.common(cut_) - present_.chips[v];
    return fill(placement, v, lack, vertices);
  }

 private:
  bool fill(const Placement<Set>& placement, int v, int lack, const Set& vertices) {
    if (lack <= 0) return list(placement, vertices);
    for (Placement<Set> rest = placement;;) {
      const Set edges = model_.at[v].edges & cut_ & rest.open;
      if (rest.room[v] + edges.size() < lack) return false;
      if (!edges) {
        rest.put_on_vertex(v, lack);
        return walk_.branch(rest.spare, [&] { return list(rest, vertices); });
      }
      const int e = edges.first();
      Placement<Set> more = rest;
      more.put_in_edge(e, rest.room[v] > 0 ? model_.side_of(e, v) : NONE);
      if (walk_.branch(more.spare, [&] { return fill(more, v, lack - 1, vertices); })) return true;
      // That was every solution with a further chip on the vertex, or with one inside the edge.
      rest.room[v] = 0;
      rest.open -= twins_.of(e);
    }
  }

  const Model<Set>& model_;
  const Twins<Set>& twins_;
  const Pattern<Set>& present_;
  const Set cut_;
  Walk& walk_;
  const Visit& visit_;
};

}  // namespace gonality::metric
