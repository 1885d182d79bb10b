// Answers a Question: chooses the seeds, and completes each. doc/cut_search.md has the proofs.
#pragma once

#include <optional>

#include "completion.hpp"
#include "hub_eggs.hpp"
#include "separators.hpp"

namespace gonality::cuts {

template <class Graph>
class Seeds {
  using Set = typename Graph::Set;

 public:
  Seeds(const SearchGraph<Graph>& prepared, const Question& question, const Task& task,
        TreeWalk& walk)
      : prepared_(prepared),
        graph_(prepared.graph),
        question_(question),
        task_(task),
        walk_(walk),
        root_(task.stage == Task::whole ? choose_root() : task.root),
        of_question_(symmetries_of_question()),
        of_root_(root_ < 0 ? of_question_ : of_question_.keeping(Set::of(root_), walk)),
        completion_(prepared, question, root_, of_root_, walk) {}

  // The first answer in the task. Without one, the walk tells what is left of the task.
  std::optional<Chips> search() {
    if (task_.stage == Task::mends)
      completion_.resume(task_);
    else if (task_.stage == Task::separators)
      from_separators();
    else if (task_.stage == Task::cuts)
      from_cuts();
    else if (task_.stage == Task::hub_start || task_.stage == Task::hub_starts)
      resume_at_hub();
    else if (question_.limits)
      within_limits();
    else if (has_hub())
      from_hub({question_.rank, 0});
    else if (has_eggs())
      from_eggs();
    else
      from_root();
    return completion_.witness;
  }

 private:
  bool has_hub() const { return task_.egg == HUB && question_.rank > 0; }
  bool has_eggs() const { return task_.egg > 0 && question_.rank > 0; }

  // Reduced at a vertex, an answer has there the rank's chips, and those that the vertex demands.
  std::pair<int, int> surest_pile() const {
    std::pair pile{prepared_.root, question_.rank};
    for (const auto& [debts, rank] : question_.demands)
      for (auto [v, count] : debts)
        if (count + rank > pile.second) pile = {v, count + rank};
    return pile;
  }

  int choose_root() const {
    if (question_.limits) return question_.limits->sink.value_or(-1);
    return has_eggs() || has_hub() ? prepared_.root : surest_pile().first;
  }

  Symmetries<Set> symmetries_of_question() const {
    if (question_.limits) return {};
    Symmetries<Set> symmetries = prepared_.symmetries;
    Set creditors;
    for (const Demand& demand : question_.demands)
      for (auto [v, count] : demand.debts) creditors.insert(v);
    for (int v : creditors) symmetries = symmetries.keeping(Set::of(v), walk_);
    return symmetries;
  }

  // The chips that the limits ask for are the one start.
  void within_limits() {
    auto least = graph_.no_chips();
    const std::vector<int>& counts = question_.limits->least;
    if (std::accumulate(counts.begin(), counts.end(), Count{0}) > question_.degree) return;
    for (int v = 0; v < graph_.order; v++) least.add(v, counts[v]);
    completion_.run(graph_.no_chips(), least);
  }

  void from_root() { completion_.run(graph_.no_chips(), divisor_of({surest_pile()}, graph_)); }

  // Eggs: call a connected set of that many targets an egg. A divisor of positive rank is
  // equivalent to one that has a chip on every egg, or to one that can fire across a cut between
  // two eggs. An answer less all but one of the rank's chips at the root has positive rank.
  void from_eggs() {
    // Cuts hold a witness more often.
    if (!from_cuts())
      from_separators();
    else if (walk_.leave_task())
      describe_tasks(Task::separators);
  }

  int seed_budget() const { return question_.degree - (question_.rank - 1); }

  bool from_separators() {
    const auto on_root = divisor_of({{root_, question_.rank - 1}}, graph_);
    const auto complete = [&](const Set& separator) {
      auto seed = graph_.no_chips();
      for (int v : separator) seed.add(v, 1);
      return completion_.run(seed, on_root);
    };
    Decisions<Set> decisions(question_.rank == 1 ? of_question_ : of_root_, task_.decisions,
                             decision_stack_, walk_);
    const TargetEggs<Set> eggs{graph_, graph_.all, prepared_.targets, task_.egg,
                               prepared_.rules.arms};
    const bool halted = Separators(graph_, eggs, decisions, walk_, complete).run(seed_budget());
    describe_tasks(Task::separators);
    return halted;
  }

  // Firing moves the chips across the cut, so they may as well start on the side without the root.
  bool from_cuts() {
    const auto on_root = divisor_of({{root_, question_.rank - 1}}, graph_);
    const auto complete = [&](const Set& border, const Set& burnt) {
      if (burnt.common(prepared_.targets) < task_.egg) return false;
      if (burnt - graph_.component(root_, burnt)) return false;
      auto seed = graph_.no_chips();
      for (int v : border) seed.add(v, graph_.edges_into(v, burnt));
      return completion_.run(seed, on_root);
    };
    const auto nothing = graph_.no_chips();
    auto room = nothing.chips;
    for (int v = 0; v < graph_.order; v++) room[v] = seed_budget();
    const FireToStop<Graph> fire{nothing,           room,     seed_budget(), root_, graph_.all,
                                 prepared_.targets, task_.egg};
    Decisions<Set> decisions(of_root_, task_.decisions, decision_stack_, walk_);
    FlowStack<Set> flows;
    const bool halted =
        FiringSets(graph_, fire, decisions, prepared_.rules, walk_, flows, complete).run();
    describe_tasks(Task::cuts);
    return halted;
  }

  // Hubs: let an answer be reduced at the root, with exactly k chips there. Then each connected set
  // without the root that has more than k - r + 1 edges to it holds a chip. The starts come in
  // order of their degree, so that a high degree finds a witness as soon as the least one does.
  void from_hub(HubStart start) {
    HubEggs eggs(graph_, root_, walk_);
    for (bool halted = false; start.degree() <= question_.degree;
         start = start.next(question_.rank, graph_.order)) {
      if (halted) {
        if (Task* rest = walk_.leave_task()) rest->hub = start;
        return describe_tasks(Task::hub_starts);
      }
      halted = from_hub_start(eggs, start) || walk_.pauses();
    }
  }

  void resume_at_hub() {
    if (task_.stage == Task::hub_starts) return from_hub(task_.hub);
    HubEggs eggs(graph_, root_, walk_);
    if (task_.hub.degree() <= question_.degree) from_hub_start(eggs, task_.hub);
  }

  bool from_hub_start(HubEggs<Set>& eggs, HubStart start) {
    const auto complete = [&](const Set& separator) {
      if (separator.size() < start.separator_size) return false;  // An earlier start had it.
      auto chips = divisor_of({{root_, start.chips}}, graph_);
      for (int v : separator) chips.add(v, 1);
      return completion_.run(graph_.no_chips(), chips, Set::of(root_));
    };
    eggs.least = start.chips - question_.rank + 2;
    Decisions<Set> decisions(of_root_, task_.decisions, decision_stack_, walk_);
    const bool halted =
        Separators(graph_, eggs, decisions, walk_, complete).run(start.separator_size);
    walk_.describe_tasks([&](Task& rest) { rest.hub = start; });
    describe_tasks(Task::hub_start);
    return halted;
  }

  void describe_tasks(Task::Stage stage) {
    walk_.describe_tasks([&](Task& rest) {
      rest.stage = stage;
      rest.egg = task_.egg;
      rest.root = root_;
    });
  }

  const SearchGraph<Graph>& prepared_;
  const Graph& graph_;
  const Question& question_;
  const Task& task_;
  TreeWalk& walk_;
  const int root_;
  const Symmetries<Set> of_question_, of_root_;
  Completion<Graph> completion_;
  std::vector<Decision> decision_stack_;
};

template <class Graph>
std::optional<Chips> cut_search(const SearchGraph<Graph>& prepared, const Question& question,
                                const Task& task, TreeWalk& walk) {
  if (question.degree < question.rank) return {};
  for (const auto& [debts, rank] : question.demands)
    if (question.degree < degree_of(debts) + rank) return {};
  return Seeds<Graph>(prepared, question, task, walk).search();
}

}  // namespace gonality::cuts
