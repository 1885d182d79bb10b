// The cut search on one graph, in the narrowest form that holds it and in a numbering of its own.
#pragma once

#include <stdexcept>
#include <variant>

#include "byte_graph.hpp"
#include "cut_search.hpp"
#include "local_search.hpp"
#include "numbering.hpp"

namespace gonality::cuts {

// The neighbour sets take order^2 / 8 bytes.
constexpr int MAX_ORDER = 20'000;

// Returns use(prepared), on the narrowest graph of up to 128 vertices that holds so many chips.
template <class Use>
auto on_small_graph(int order, const Edges& edges, int most_chips, const Rules& rules, Use use) {
  // On a larger graph with few edges, visiting the neighbours beats a pass over all vertices.
  const bool suits_bytes = order <= 64 || (order <= 128 && 4 * edges.size() >= 7u * order);
  if (suits_bytes && most_chips <= MAX_BYTE && valences_fit_bytes(edges)) {
    if (order <= 16) return use(SearchGraph<ByteGraph<16>>(order, edges, rules));
    if (order <= 32) return use(SearchGraph<ByteGraph<32>>(order, edges, rules));
    if (order <= 64) return use(SearchGraph<ByteGraph<64>>(order, edges, rules));
    return use(SearchGraph<ByteGraph<128>>(order, edges, rules));
  }
  return use(SearchGraph<SetGraph<VertexSet<2>>>(order, edges, rules));
}

class CutSearch {
 public:
  // `prepare` asks for the set-up that a search of a millisecond repays.
  CutSearch(int order, const Edges& edges, int most_chips, const Rules& rules, bool prepare,
            Interrupts& interrupts)
      : most_chips_(std::min(most_chips, MAX_DEGREE)),
        numbering_(Multigraph(checked(order), edges), prepare, interrupts),
        lists_(order, numbering_.inward(edges)),
        prepared_(fit(order, numbering_.inward(edges), rules)) {
    if (prepare) std::visit([&](auto& on) { on.find_symmetries(lists_, interrupts); }, prepared_);
  }

  CutSearch(const CutSearch&) = delete;  // The symmetries refer to lists_.

  int symmetry_count() const {
    return std::visit([](const auto& on) { return on.symmetries.size() + 1; }, prepared_);
  }

  // The first answer in the task. Without one, the walk has what is left of the task.
  std::optional<Chips> search(Question question, Task task, TreeWalk& walk) const {
    check(question);
    numbering_.move_inward(question);
    numbering_.move_inward(task);
    auto witness =
        std::visit([&](const auto& on) { return cut_search(on, question, task, walk); }, prepared_);
    for (Task& rest : walk.rest()) numbering_.move_outward(rest);
    return numbering_.outward(witness);
  }

  // The work done, and a divisor of that rank whose degree is at most `most`, if one turns up.
  std::pair<std::int64_t, std::optional<Chips>> local_search(int rank, int least, int most,
                                                             std::vector<Counts> known,
                                                             std::uint64_t seed,
                                                             std::int64_t budget,
                                                             Interrupts& interrupts) const {
    check({most + 1, rank});
    for (Counts& chips : known) numbering_.move_inward(chips);
    const auto run = [&](const auto& on) {
      LocalSearch search(on, rank, known, seed, interrupts);
      const auto witness = search.run(std::max(least, rank), most, budget);
      return std::pair(search.work(), numbering_.outward(witness));
    };
    return std::visit(run, prepared_);
  }

 private:
  using AnyGraph =
      std::variant<SearchGraph<ByteGraph<16>>, SearchGraph<ByteGraph<32>>,
                   SearchGraph<ByteGraph<64>>, SearchGraph<ByteGraph<128>>,
                   SearchGraph<SetGraph<VertexSet<2>>>, SearchGraph<SetGraph<VertexSet<6>>>,
                   SearchGraph<SetGraph<VertexSet<ANY_SIZE>>>>;

  static int checked(int order) {
    if (order < 1 || order > MAX_ORDER) throw std::invalid_argument("order out of range");
    return order;
  }

  AnyGraph fit(int order, const Edges& edges, const Rules& rules) const {
    if (order > 384) return SearchGraph<SetGraph<VertexSet<ANY_SIZE>>>(order, edges, rules);
    if (order > 128) return SearchGraph<SetGraph<VertexSet<6>>>(order, edges, rules);
    return on_small_graph(order, edges, most_chips_, rules,
                          [](auto&& on) { return AnyGraph(std::move(on)); });
  }

  void check(const Question& question) const {
    const auto is_pile = [&](int chips) { return 0 <= chips && chips <= most_chips_; };
    bool valid = is_pile(question.degree) && 0 <= question.rank;
    for (const Demand& demand : question.demands)
      for (auto [v, count] : demand.debts) valid &= 0 <= count && count <= MAX_DEGREE;
    if (const auto& limits = question.limits)
      for (const auto* side : {&limits->least, &limits->most})
        valid &= static_cast<int>(side->size()) == lists_.order &&
                 std::all_of(side->begin(), side->end(), is_pile);
    if (!valid) throw std::invalid_argument("question out of range");
  }

  const int most_chips_;
  const Numbering numbering_;
  const Multigraph lists_;
  AnyGraph prepared_;
};

}  // namespace gonality::cuts
