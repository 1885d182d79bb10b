import Algorithms.Play
import Cases.Rules
/-! The steps in a case about chips, except `hub`. -/
namespace Gonality.ChipCase
variable {G : Graph} {s : Setting G} {c : ChipCase G} {D : Divisor G}

/-- The case with more vertices capped. -/
@[inline] def cap (c : ChipCase G) (more : Vertex G → Bool) : ChipCase G :=
  { c with capped := tabulate fun v => c.capped v || more v }

/-- Vertices may be capped if no answer has further chips on them. -/
theorem Holds.cap (h : c.Holds) {more : Vertex G → Bool}
    (never : ∀ D, c.IsAnswer D → ∀ v, more v → D v = c.chips v) : (c.cap more).Holds := by
  obtain ⟨D, answer⟩ := h.answer
  refine ⟨h.seeded, ⟨D, answer.1, answer.2, answer.3, answer.4⟩, fun D other v capped => ?_⟩
  have other : c.IsAnswer D := ⟨other.1, other.2, other.3, other.4⟩
  simp only [ChipCase.cap, get_tabulate, Bool.or_eq_true] at capped
  exact capped.elim (h.caps D other v) (never D other v)

/-- The step `place v`. -/
def place (c : ChipCase G) (v : Vertex G) : Outcome G :=
  return [.chips (c.raise fun w => c.chips w + pile v 1 w), .chips (c.cap (· == v))]

/-- An answer has a further chip on `v`, or none has. -/
theorem place_sound (connected : Connected G) (h : c.Holds) (v : Vertex G) :
    LeavesCase (c.place v) := by
  by_cases further : ∃ D, c.IsAnswer D ∧ c.chips v < D v
  · obtain ⟨D, answer, _⟩ := further
    exact ⟨_, .head _, raise_sound connected h.caps answer fun w => by
      have := answer.covers w; grind [pile]⟩
  · exact ⟨_, .tail _ (.head _), h.cap fun D answer w _ => by have := answer.covers w; grind⟩

/-- The step `symmetry`. -/
def symmetry (c : ChipCase G) (σ : Automorphism G) : Outcome G := do
  require (c.KeptBy σ) "it changes the case"
  return [.chips (c.cap fun v => c.capped (σ.preimage v))]

/-- The automorphism permutes the answers, so the images of the caps hold too. -/
theorem symmetry_sound (h : c.Holds) (σ : Automorphism G) : LeavesCase (c.symmetry σ) := by
  refine leavesCase_require.2 fun kept => ⟨_, .head _, h.cap fun D answer v capped => ?_⟩
  have := h.caps _ (answer.permute kept) _ capped
  rwa [← kept.1, σ.valid.right] at this

/-- The step `unreduced`. A fire at the root finds the set, which is then tested. -/
def unreduced (s : Setting G) (c : ChipCase G) : Outcome G := do
  let left := s.net.afterFire (tabulate fun v => if v = c.root then -1 else c.chips v - c.seed v)
  require (left c.root < 0 ∧ (∃ v, 0 ≤ left v) ∧
    ∀ v, 0 ≤ left v → s.net.edgesTo (left · < 0) v ≤ c.chips v - c.seed v) "the chips are reduced"
  return []

/-- That set could fire from an answer less the seed too. -/
theorem unreduced_sound (h : c.Holds) : LeavesCase (c.unreduced s) := by
  unfold unreduced
  extract_lets left
  refine leavesCase_require.2 fun ⟨noRoot, nonempty, can⟩ => False.elim ?_
  obtain ⟨D, answer⟩ := h.answer
  refine (answer.reduced h.seeded).2 (0 ≤ left ·) (by omega) ⟨nonempty, fun v unburnt => ?_⟩
  have : out (0 ≤ left ·) v = s.net.edgesTo (left · < 0) v := by
    rw [s.net.edgesTo_eq]; exact sum_congr (by grind)
  have := can v unburnt; have := answer.covers v
  grind

/-- The end of the game, when it is played after each theft. -/
def afterThefts (s : Setting G) (chips : Chips G) : List (Vertex G) → Chips G
  | [] => chips
  | v :: rest => afterThefts s (s.net.play (chips.add v (-1))) rest

/-- Each theft costs at most one rank, whatever chips `Y` are added to the game. -/
theorem afterThefts_rank (thefts : List (Vertex G)) {chips : Chips G} {Y : Divisor G} {r : Int}
    (rank : RankGe (fun v => chips v + Y v) r) :
    RankGe (fun v => afterThefts s chips thefts v + Y v) (r - thefts.length) := by
  induction thefts generalizing chips r with
  | nil => simpa [afterThefts]
  | cons v rest ih =>
    have robbed := rank.sub (E := pile v 1) (by grind [Effective, pile])
    have same := (s.net.play_equivalent (chips.add v (-1)) (rounds := 2 ^ 62)).sub (-Y ·)
    simp only [Int.sub_neg] at same
    have := ih ((robbed.mono (by grind [pile])).of_equiv same)
    rw [sum_pile] at this
    rwa [afterThefts, show r - (v :: rest).length = r - 1 - rest.length by grind]

/-- The further chips that are left when the rest of the rank is spent on stealing them. -/
def budget (c : ChipCase G) (thefts : List (Vertex G)) : Int :=
  max 0 (c.degree - total c.chips - (c.rank - thefts.length))

/-- So many further chips of an answer win the game after the thefts. -/
theorem exists_winning_chips (answer : c.IsAnswer D) {thefts : List (Vertex G)}
    (few : thefts.length ≤ c.rank) :
    ∃ X, Effective X ∧ sum X = c.budget thefts ∧ (∀ v, c.chips v + X v ≤ D v) ∧
      Winnable fun v => afterThefts s c.chips thefts v + X v := by
  have further : Effective fun v => D v - c.chips v := fun v => Int.sub_nonneg.2 (answer.covers v)
  have count : (sum fun v => D v - c.chips v) = c.degree - sum c.chips := by
    rw [sum_sub, answer.degree]
  have := sum_nonneg further
  have budget_eq : c.budget thefts = max 0 (c.degree - sum c.chips - (c.rank - thefts.length)) := by
    rw [budget, total_eq]
  obtain ⟨X, part, size⟩ := exists_part further (c.budget thefts).toNat (by omega)
  have rank := afterThefts_rank (s := s) thefts (chips := c.chips) (Y := fun v => D v - c.chips v)
    (answer.rank.mono (by grind))
  refine ⟨X, fun v => (part v).1, by omega, by grind, ?_⟩
  exact (rank.survives (E := fun v => D v - c.chips v - X v) (by grind [Effective])
    (by rw [sum_sub]; omega)).mono (by grind)

/-- The step `lost`. -/
def lost (s : Setting G) (c : ChipCase G) (thefts : List (Vertex G)) : Outcome G := do
  require (thefts.length ≤ c.rank) "more chips are stolen than the rank"
  require (c.budget thefts = 0 ∧ s.net.burnsAll (afterThefts s c.chips thefts))
    "the game is won, or further chips may win it"
  return []

/-- With no budget, the end of the game would be winnable as it is. -/
theorem lost_sound (h : c.Holds) (thefts : List (Vertex G)) : LeavesCase (c.lost s thefts) := by
  simp only [lost, leavesCase_require]
  intro few ⟨noBudget, burns⟩
  obtain ⟨D, answer⟩ := h.answer
  obtain ⟨X, effective, size, _, wins⟩ := exists_winning_chips (s := s) answer few
  exact (s.net.burnsAll_sound burns (wins.mono fun v => by have := le_sum effective v; omega)).elim

/-- The step `mend`. -/
def mend (s : Setting G) (c : ChipCase G) (thefts : List (Vertex G)) : Outcome G := do
  require (thefts.length ≤ c.rank) "more chips are stolen than the rank"
  let start := afterThefts s c.chips thefts
  let outside := tabulate fun v => c.capped v && start v < 0
  return [.firing <| FiringCase.applyRules s {
    base := c, start, budget := c.budget thefts, egg := none, paths := s.net.noPaths
    choice := { inside := constant false, outside } }]

/-- By the firing lemma, the chips that win the game let some connected set fire. That set holds no
debt, and a debt on a capped vertex stays one. -/
theorem mend_sound (h : c.Holds) (thefts : List (Vertex G)) : LeavesCase (c.mend s thefts) := by
  refine leavesCase_require.2 fun few =>
    ⟨_, .head _, FiringCase.applyRules_sound ⟨h.caps, ?_, ?_, by simp⟩⟩
  · obtain ⟨D, answer⟩ := h.answer
    obtain ⟨X, effective, size, further, wins⟩ := exists_winning_chips (s := s) answer few
    obtain ⟨A, can, connected, _⟩ := firing_lemma wins
    exact ⟨A, ⟨connected, ⟨X, effective, Int.le_of_eq size, ⟨D, answer, further⟩, can⟩,
      fun _ => h.seeded, by simp⟩, by simp⟩
  · intro A good _ v Av
    obtain ⟨X, _, _, ⟨D, answer, further⟩, can⟩ := good.fires
    have := can.no_debt Av; have := further v; have := h.caps D answer v
    grind

end Gonality.ChipCase
