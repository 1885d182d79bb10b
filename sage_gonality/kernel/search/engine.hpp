// The cut search on one graph, with the narrowest vertex sets that hold it.
#pragma once

#include <stdexcept>
#include <tuple>
#include <variant>

#include "cut_search.hpp"

namespace gonality::search {

// The neighbour sets take order^2 / 8 bytes.
constexpr int MAX_ORDER = 20'000;

class Engine {
 public:
  Engine(int order, const Edges& edges, const Rules& rules) : arena_(fit(order, edges, rules)) {}

  void prepare(Watch& watch) {
    std::visit([&](auto& arena) { arena.prepare(watch); }, arena_);
  }

  std::size_t symmetry_count() const {
    return std::visit([](const auto& arena) { return arena.automorphisms.size() + 1; }, arena_);
  }

  std::optional<Chips> search(const Question& question, Trail& trail) const {
    const auto run = [&](const auto& arena) {
      check(question, arena.board.order);
      return cut_search(arena, question, trail);
    };
    return std::visit(run, arena_);
  }

 private:
  using AnyArena = std::variant<Arena<VertexSet<1>>, Arena<VertexSet<2>>, Arena<VertexSet<6>>,
                                Arena<VertexSet<ANY_SIZE>>>;

  static AnyArena fit(int order, const Edges& edges, const Rules& rules) {
    if (order < 1 || order > MAX_ORDER) throw std::invalid_argument("order out of range");
    if (order <= 64) return Arena<VertexSet<1>>(order, edges, rules);
    if (order <= 128) return Arena<VertexSet<2>>(order, edges, rules);
    if (order <= 384) return Arena<VertexSet<6>>(order, edges, rules);
    return Arena<VertexSet<ANY_SIZE>>(order, edges, rules);
  }

  static void check(const Question& question, int order) {
    const auto is_vertex = [&](int v) { return 0 <= v && v < order; };
    const auto is_pile = [](int chips) { return 0 <= chips && chips <= MAX_DEGREE; };
    bool valid = is_pile(question.degree) && is_pile(question.rank);
    for (auto [v, count] : question.demands) valid &= is_vertex(v) && is_pile(count);
    if (const auto& box = question.box) {
      valid &= is_vertex(box->sink.value_or(0));
      for (const auto* side : {&box->least, &box->most})
        valid &= static_cast<int>(side->size()) == order &&
                 std::all_of(side->begin(), side->end(), is_pile);
    }
    if (!valid) throw std::invalid_argument("question out of range");
  }

  AnyArena arena_;
};

}  // namespace gonality::search
