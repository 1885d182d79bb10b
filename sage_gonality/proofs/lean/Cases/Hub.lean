import Cases.HittingSets
/-! The step `hub`, in a case about chips. -/
namespace Gonality
variable {G : Graph} {s : Setting G} {c : ChipCase G} {D : Divisor G} {q : Vertex G}

/-- **Hub lemma.** Let `D` be reduced at `q` and of rank `r ≥ 1`. Then a connected set with
more than `D q - r + 1` edges to `q` holds a chip. If not, steal `r - 1` chips from `q` and one from
the set. What can fire then holds `q` and misses the set, so `q` has too few chips. -/
theorem hub_lemma {r : Int} (rank : RankGe D r) (positive : 1 ≤ r) (enough : r ≤ D q)
    (reduced : Reduced D q) {E : VertexSet G} (egg : IsEgg (edgesBetween q) (D q - r + 2) E) :
    ∃ v, E v ∧ 0 < D v := Classical.byContradiction fun missed => by
  have empty (v) (Ev : E v) : D v ≤ 0 := Int.not_lt.1 fun chip => missed ⟨v, Ev, chip⟩
  obtain ⟨u, Eu⟩ : ∃ u, E u := by
    obtain ⟨u, _⟩ := exists_pos (Int.lt_of_lt_of_le (by omega) egg.2)
    exact ⟨u, by grind⟩
  have ne : q ≠ u := by grind
  obtain ⟨A, can, _, noDebt⟩ := firing_lemma <| rank (fun v => pile q (r - 1) v + pile u 1 v)
    (by grind [Effective, pile]) (by rw [sum_add, sum_pile, sum_pile]; omega)
  have canBefore : CanFire D A := ⟨can.1, fun v Av => by have := can.2 v Av; grind [pile]⟩
  have Aq : A q := Classical.byContradiction fun Aq => reduced.2 A Aq canBefore
  have Au : ¬ A u := fun Au => by have := noDebt u Au; have := empty u Eu; grind [pile]
  have apart (v) (Ev : E v) : ¬ A v := fun Av => by
    obtain ⟨x, y, Ex, _, Ax, Ay, edge⟩ := egg.1 A v u Ev Eu Av Au
    have := le_out (v := x) Ay; have := canBefore.2 x Ax; have := empty x Ex; omega
  have : sumOn E (edgesBetween q) ≤ out A q :=
    sum_le fun v => by have := edges_nonneg q v; grind
  have := can.2 q Aq; have := egg.2
  grind [pile]

/-- The step `hub`. A vertex weighs its edges to the root, and the root is an egg by itself. -/
def ChipCase.hub (s : Setting G) (c : ChipCase G) : Outcome G := do
  let q := c.root
  require (2 ≤ s.format) "format 1 has no such step"
  require (∀ v, c.seed v = 0 ∧ c.chips v = pile q (c.chips q) v) "a seed, or chips off the root"
  require (1 ≤ c.rank ∧ c.rank ≤ c.chips q) "the root has fewer chips than the rank"
  require (c.capped q) "the root is not capped"
  let least := c.chips q - c.rank + 2
  return [.hitting {
    base := c, floor := c.chips.add q (-1), least
    weight := tabulate fun v => if v = q then least else s.net.edgesTo (· == q) v
    choice := { inside := (constant false).set q true, outside := constant false } }]

/-- By the hub lemma, the chips of an answer meet every egg. -/
theorem ChipCase.hub_sound (h : c.Holds) : LeavesCase (c.hub s) := by
  simp only [hub, leavesCase_require]
  intro _ onRoot ⟨positive, enough⟩ capped
  have edges (v) : s.net.edgesTo (· == c.root) v = edgesBetween c.root v := by
    rw [s.net.edgesTo_eq, edges_symm, ← sum_pile c.root (edgesBetween v c.root)]
    exact sum_congr (by grind [pile])
  simp only [edges]
  generalize named : tabulate (G := G) (fun v =>
    if v = c.root then c.chips c.root - c.rank + 2 else edgesBetween c.root v) = weight
  have weight_eq (v) := congrArg (·.get v) named
  simp only [get_tabulate] at weight_eq
  obtain ⟨D, answer⟩ := h.answer
  have exact := h.caps D answer _ capped
  have reduced : Reduced D c.root := by simpa [(onRoot _).1] using answer.reduced h.seeded
  obtain ⟨A, hitting, sub⟩ := exists_minimalHitting (A := (0 < D ·))
    (Egg := IsEgg weight (c.chips c.root - c.rank + 2)) fun E egg => by
      by_cases Eq : E c.root
      · exact ⟨_, Eq, by omega⟩
      · refine hub_lemma answer.rank positive (by omega) reduced ⟨egg.1, ?_⟩
        exact Int.le_trans (exact ▸ egg.2) (sum_le fun v => by have := weight_eq v; grind)
  obtain ⟨_, rfl, Aq⟩ := hitting.meets (· = c.root) ⟨by grind [ConnectedSet], by
    rw [← sum_pile c.root (c.chips c.root - c.rank + 2)]
    exact sum_le fun v => by have := weight_eq v; grind [pile]⟩
  refine ⟨_, .head _, h.caps, fun v => ?_, ⟨A, ⟨hitting, D, answer, fun v => ?_⟩, by grind⟩,
    by simp [Avoids], by simp⟩
  · have := weight_eq v; have := edges_nonneg c.root v; grind
  · have := (onRoot v).2; have := answer.covers v; have := sub v; grind [indicator, pile]

end Gonality
