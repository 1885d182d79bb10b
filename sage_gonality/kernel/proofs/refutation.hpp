// Records why no divisor of some degree has some rank. doc/proofs.md argues for each step.
#pragma once

#include "firing_sets.hpp"
#include "hitting_sets.hpp"
#include "opponent.hpp"

namespace gonality::proofs {

struct Question {
  int degree, rank;
};

// The choices that decide the length of a proof.
struct Plan {
  int root;
  int egg;        // The size of the eggs, or 0 for none.
  bool sweep;     // Whether the opponent works outward from the root.
  bool scramble;  // Whether the eggs alone must settle it.
  bool hub;       // Whether the hub lemma is applied at the root.
};

template <class Set>
class Refutation {
  using Divisor = typename BitGraph<Set>::Divisor;
  using Members = ListedGroup::Members;

 public:
  Refutation(const BitGraph<Set>& graph, const ListedGroup& group, Question question, Plan plan,
             Recorder& recorder)
      : graph_(graph),
        group_(group),
        question_(question),
        plan_(plan),
        recorder_(recorder),
        opponent_(graph, plan.sweep ? std::optional(plan.root) : std::nullopt, recorder),
        seed_(graph.no_chips()) {}

  void record() {
    Divisor chips = graph_.no_chips();
    chips.add(plan_.root, question_.rank);
    const Members rooted = keeping(group_.all(), chips);
    if (plan_.egg) return record_eggs(rooted);
    recorder_.step("root", plan_.root);
    if (plan_.hub) return record_hub(question_.rank, rooted);
    settle({chips, chips, question_.degree - question_.rank, {}, graph_.all}, rooted);
  }

 private:
  // The case of an answer that has these chips.
  struct Case {
    Divisor chips;
    Divisor moved;  // Equivalent to them, and as near as is known to where a sweep goes on.
    int spare;      // How many further chips the answer has.
    Set capped;     // Where it has none.
    Set targets;    // Where the first theft is still worth trying.

    void add(int v, int count) {
      chips.add(v, count);
      moved.add(v, count);
      spare -= count;
    }
  };

  // The egg lemma, for an answer less all but one of the rank's chips on the root.
  void record_eggs(const Members& rooted) {
    const int budget = question_.degree - question_.rank + 1, order = graph_.order;
    recorder_.step("eggs", plan_.egg, plan_.root);
    recorder_.fork(budget, [&] {
      Images<Set> images(group_, question_.rank > 1 ? rooted : group_.all(), order, recorder_);
      HittingSets(Eggs<Set>{graph_, plan_.egg}, images, recorder_, [&](const Set& inside) {
        settle_seed(inside, [](int) { return 1; }, images);
      }).record(budget);
    });
    Images<Set> images(group_, rooted, order, recorder_);
    const Divisor nothing = graph_.no_chips();
    const Firing<Set> cut{nothing, budget, {}, graph_.all, plan_.egg};
    list_sets(cut, plan_.root, images, [&](const Set& inside, const Set& outside) {
      settle_seed(inside, [&](int v) { return graph_.edges_into(v, outside); }, images);
    });
  }

  // The answers with at least that many chips on the root: first those with more, and then, by the
  // hub lemma, those with exactly as many.
  void record_hub(int on_hub, const Members& rooted) {
    const int hub = plan_.root;
    const int spare = question_.degree - on_hub;
    if (spare == 0) return settle_at_hub(on_hub, {}, rooted);
    recorder_.step("place", hub);
    recorder_.fork(spare - 1, [&] { record_hub(on_hub + 1, rooted); });
    recorder_.step("hub");
    Images<Set> images(group_, rooted, graph_.order, recorder_);
    const Eggs<Set> eggs{graph_, on_hub - question_.rank + 2, hub};
    HittingSets(eggs, images, recorder_, [&](const Set& inside) {
      settle_at_hub(on_hub, inside - Set::of(hub), rooted);
    }).record(spare);
  }

  // Out of line, so that its divisors are not on the stack once for each chip on the hub.
  [[gnu::noinline]] void settle_at_hub(int on_hub, const Set& hitting, const Members& rooted) {
    Case paid{graph_.no_chips(), graph_.no_chips(), question_.degree, Set::of(plan_.root),
              graph_.all};
    paid.add(plan_.root, on_hub);
    for (int v : hitting) paid.add(v, 1);
    settle(std::move(paid), rooted);
  }

  template <class Price>
  void settle_seed(const Set& inside, Price price, const Images<Set>& images) {
    if (plan_.scramble) throw NoProof{};
    int spare = question_.degree - question_.rank + 1;
    seed_ = graph_.no_chips();
    seed_.add(plan_.root, question_.rank - 1);
    for (int v : inside) {
      seed_.add(v, price(v));
      spare -= price(v);
    }
    Members rooted;
    for (int member : spare ? images.stabiliser() : Members{})
      if (group_[member][plan_.root] == plan_.root) rooted.push_back(member);
    settle({seed_, seed_, spare, {}, graph_.all}, keeping(rooted, seed_));
  }

  // The inherited symmetries keep the seed and the root.
  void settle(Case&& now, const Members& inherited) {
    if (now.spare > 0 && !is_reduced(now.chips)) return recorder_.step("unreduced");
    const auto& loss = opponent_.rob(plan_.sweep ? now.moved : now.chips, now.targets,
                                     question_.rank, now.spare > 0 ? now.capped : Set{});
    // The thefts that are left over can take as many of the further chips.
    const int budget = now.spare - (question_.rank - static_cast<int>(loss.thefts.size()));
    if (budget <= 0) return recorder_.step("lost", loss.thefts);
    mend(now, loss, budget, keeping(inherited, now.chips));
  }

  // The loss is a copy, since the opponent goes on to other cases.
  void mend(Case& now, typename Opponent<Set>::Loss loss, int budget, const Members& symmetries) {
    const Divisor& end = loss.end;
    now.moved = end;
    for (int v : loss.thefts) now.moved.add(v, 1);
    if (question_.rank == 1) now.targets = loss.targets;

    const int debtor = loss.thefts.back();
    place(now, debtor, symmetries);
    Firing<Set> firing{end, 1, now.capped, anchors(now.chips, end), 0};
    if (now.spare > 1)
      for (int v : single_remedies(firing, debtor)) place(now, v, symmetries);

    recorder_.step("mend", loss.thefts);
    firing.budget = budget;
    firing.capped = now.capped;
    Images<Set> images(group_, keeping(symmetries, end, Set::of(debtor)), graph_.order, recorder_);
    list_sets(firing, debtor, images, [&](const Set& inside, const Set& outside) {
      Case paid = now;
      for (int v : inside& graph_.around(outside))
        paid.add(v, std::max(0, graph_.edges_into(v, outside) - end.chips[v]));
      settle(std::move(paid), symmetries);
    });
  }

  // Refutes one more chip on v. Caps: then no answer has one there, or on an image of v.
  void place(Case& now, int v, const Members& symmetries) {
    if (now.capped.contains(v)) return;
    recorder_.step("place", v);
    recorder_.fork(now.spare - 1, [&] {
      Case placed = now;
      placed.add(v, 1);
      settle(std::move(placed), symmetries);
    });
    now.capped.insert(v);
    for (int member : symmetries) {
      const std::uint16_t* image = group_[member];
      if (now.capped.contains(image[v])) continue;
      recorder_.step("symmetry", group_.factors(member));
      for (int w : Set(now.capped)) now.capped.insert(image[w]);
    }
  }

  // Where one chip stops the fire. A `place` step for each leaves a cap, which keeps the later
  // cases from adding the same chips in another order.
  Set single_remedies(const Firing<Set>& firing, int debtor) {
    Set found;
    Images<Set> images(group_, {}, graph_.order, recorder_);
    recorder_.look_ahead([&] {
      list_sets(firing, debtor, images, [&](const Set& inside, const Set& outside) {
        for (int v : inside)
          found.insert_if(graph_.edges_into(v, outside) > firing.end.chips[v], v);
      });
    });
    return found;
  }

  void list_sets(const Firing<Set>& firing, int excluded, Images<Set>& images,
                 const typename FiringSets<Set>::Pay& pay) {
    FiringSets(graph_, firing, images, flows_.push(graph_, {}), recorder_, pay).record(excluded);
    flows_.pop();
  }

  // Reducedness: every part of a reduced divisor is reduced.
  bool is_reduced(Divisor chips) {
    recorder_.spend(graph_.walk_cost());
    for (int v : seed_.occupied) chips.add(v, -seed_.chips[v]);
    return graph_.burn(chips, Set::of(plan_.root)).size() == graph_.order;
  }

  // Anchors: no set without the root can fire from the chips beyond the seed alone.
  Set anchors(const Divisor& chips, const Divisor& end) const {
    Set found = Set::of(plan_.root);
    for (int v : end.occupied) found.insert_if(end.chips[v] + seed_.chips[v] > chips.chips[v], v);
    return found;
  }

  Members keeping(const Members& members, const Divisor& divisor, const Set& debtors = {}) {
    recorder_.spend(static_cast<int>(members.size()));
    return group_.keeping(members, divisor.occupied | debtors, divisor.chips);
  }

  const BitGraph<Set>& graph_;
  const ListedGroup& group_;
  const Question question_;
  const Plan plan_;
  Recorder& recorder_;
  Opponent<Set> opponent_;
  Divisor seed_;
  FlowStack<Set> flows_;
};

}  // namespace gonality::proofs
