// Answers a Question: chooses the seeds, and completes each. doc/cut_search.md has the proofs.
#pragma once

#include <optional>

#include "completion.hpp"
#include "separators.hpp"

namespace gonality::search {

// The chips that the box asks for are the one start.
template <class Set>
std::optional<Chips> search_box(const Arena<Set>& arena, const Question& question, Trail& trail) {
  auto least = arena.board.no_chips();
  for (int v = 0; v < arena.board.order; v++) least.add(v, question.box->least[v]);
  Completion<Set> completion(arena, question, question.box->sink, trail);
  completion.run(arena.board.no_chips(), least, {});
  return completion.witness;
}

// Reduced at a vertex, an answer has there the rank's chips, and those that the vertex demands.
template <class Set>
std::optional<Chips> search_from_root(const Arena<Set>& arena, const Question& question,
                                      const Symmetries& symmetries, Trail& trail) {
  int root = arena.root, chips = question.rank;
  for (auto [v, count] : question.demands)
    if (count > chips) root = v, chips = count;
  auto start = arena.board.no_chips();
  start.add(root, chips);
  Completion<Set> completion(arena, question, root, trail);
  completion.run(arena.board.no_chips(), start, symmetries);
  return completion.witness;
}

// Eggs: call a connected set of that many targets an egg. A divisor of positive rank is equivalent
// to one that has a chip on every egg, or to one that can fire across a cut between two eggs.
// An answer less all but one of the rank's chips at the root has positive rank.
template <class Set>
std::optional<Chips> search_from_eggs(const Arena<Set>& arena, const Question& question,
                                      const Symmetries& symmetries, Trail& trail) {
  const Board<Set>& board = arena.board;
  const int root = arena.root, budget = question.degree - (question.rank - 1);
  const auto nothing = board.no_chips();
  auto on_root = nothing;
  on_root.add(root, question.rank - 1);
  Completion<Set> completion(arena, question, root, trail);

  const Symmetries rooted = symmetries.fixing(root, trail);
  const auto from_separator = [&](const Set& separator) {
    auto seed = nothing;
    for (int v : separator) seed.add(v, 1);
    return completion.run(seed, on_root, rooted);
  };
  const Symmetries& of_seeds = question.rank == 1 ? symmetries : rooted;
  if (Separators(board, arena.targets, question.egg, of_seeds, trail, from_separator).run(budget))
    return completion.witness;

  // Firing moves the chips across the cut, so they may as well start on the side without the root.
  const auto from_cut = [&](const Set& border, const Set& burnt) {
    if (burnt.common(arena.targets) < question.egg) return false;
    if (burnt - board.component(root, burnt)) return false;
    auto seed = nothing;
    for (int v : border) seed.add(v, board.edges_into(v, burnt));
    return completion.run(seed, on_root, rooted);
  };
  auto room = nothing.chips;
  std::fill_n(room.begin(), board.order, static_cast<Pile>(budget));
  const Fire<Set> fire{nothing,   room,          budget,       Set::of(root),
                       board.all, arena.targets, question.egg, rooted};
  typename Flow<Set>::Scratch scratch;
  Firebreaks(board, fire, arena.rules, trail, scratch, from_cut).run();
  return completion.witness;
}

// The first answer in the trail's task. Without one, the trail tells whether the task is finished.
template <class Set>
std::optional<Chips> cut_search(const Arena<Set>& arena, const Question& question, Trail& trail) {
  if (question.degree < question.rank) return {};
  if (question.box) return search_box(arena, question, trail);
  Symmetries symmetries(arena.automorphisms);
  for (auto [v, count] : question.demands) symmetries = symmetries.fixing(v, trail);
  if (question.egg > 0 && question.rank > 0)
    return search_from_eggs(arena, question, symmetries, trail);
  return search_from_root(arena, question, symmetries, trail);
}

}  // namespace gonality::search
