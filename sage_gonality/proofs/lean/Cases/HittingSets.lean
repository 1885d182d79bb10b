import Algorithms.Components
import Cases.Sets
/-! The steps in a case about hitting sets. -/
namespace Gonality
variable {G : Graph} {s : Setting G} {A : VertexSet G}

/-- A set that meets every egg contains a minimal one. -/
theorem exists_minimalHitting {Egg : VertexSet G → Prop} (meets : ∀ E, Egg E → ∃ v, E v ∧ A v) :
    ∃ B, IsMinimalHitting Egg B ∧ ∀ v, B v → A v := by
  obtain ⟨B, ⟨meets, sub⟩, least⟩ := exists_minimal
    (fun B => (∀ E, Egg E → ∃ v, E v ∧ B v) ∧ ∀ v, B v → A v) ⟨meets, fun _ h => h⟩
  refine ⟨B, ⟨meets, fun v Bv => Classical.byContradiction fun shared => ?_⟩, sub⟩
  refine (least (fun w => B w ∧ w ≠ v) ⟨fun E egg => ?_, by grind⟩ (fun _ h => h.1) v Bv).2 rfl
  have := meets E egg
  have : ¬ (E v ∧ ∀ w, E w → B w → w = v) := fun h => shared ⟨E, egg, h⟩
  grind

/-- A connected set stays connected when some of its neighbours join it. -/
theorem ConnectedSet.attach {near : VertexSet G} (connected : ConnectedSet A)
    (touches : ∀ v, near v → ∃ w, A w ∧ 0 < edgesBetween v w) :
    ConnectedSet fun v => A v ∨ near v := fun B a b ha hb Ba Bb =>
  Classical.byContradiction fun uncut => by
    have side (v) (h : A v ∨ near v) : ∃ w, A w ∧ (B w ↔ B v) := by
      obtain Av | isNear := h
      · exact ⟨v, Av, .rfl⟩
      obtain ⟨w, Aw, edge⟩ := touches v isNear
      have : ¬ (B v ∧ ¬ B w) := fun cut => uncut ⟨v, w, .inr isNear, .inl Aw, cut.1, cut.2, edge⟩
      have : ¬ (B w ∧ ¬ B v) := fun cut =>
        uncut ⟨w, v, .inl Aw, .inr isNear, cut.1, cut.2, edges_symm v w ▸ edge⟩
      exact ⟨w, Aw, by grind⟩
    obtain ⟨x, Ax, Bx⟩ := side a ha
    obtain ⟨y, Ay, By⟩ := side b hb
    obtain ⟨v, w, Av, Aw, cut⟩ := connected B x y Ax Ay (Bx.2 Ba) (mt By.1 Bb)
    exact uncut ⟨v, w, .inl Av, .inl Aw, cut⟩

namespace HittingCase
variable {c : HittingCase G}

/-- The case holds with any other choice that holds of its good sets. -/
theorem Holds.choose (h : c.Holds) {choice : Choice G} (holds : choice.Holds c.Good) :
    Holds { c with choice } := by
  have same : Good { c with choice } = c.Good :=
    funext fun _ => propext ⟨fun h => ⟨h.1, h.2⟩, fun h => ⟨h.1, h.2⟩⟩
  exact ⟨h.caps, h.weights, same ▸ holds⟩

/-- The step `branch v`. -/
def branch (c : HittingCase G) (v : Vertex G) : Outcome G :=
  return [.hitting { c with choice := c.choice.take v },
    .hitting { c with choice := c.choice.exclude (· == v) }]

/-- A good set holds `v`, or none does. -/
theorem branch_sound (h : c.Holds) (v : Vertex G) : LeavesCase (c.branch v) := by
  simpa [branch] using (h.choice.branch v).imp h.choose h.choose

/-- The step `symmetry`. -/
def symmetry (c : HittingCase G) (level : Nat) (σ : Automorphism G) : Outcome G := do
  require (c.base.KeptBy σ ∧ σ.Keeps c.floor ∧ σ.Keeps c.weight) "it changes the case"
  c.choice.mirror level σ fun choice => .hitting { c with choice }

/-- The preimage of a good set is good. -/
theorem symmetry_sound (h : c.Holds) (level : Nat) (σ : Automorphism G) :
    LeavesCase (c.symmetry level σ) := by
  refine leavesCase_require.2 fun ⟨base, floor, weight⟩ =>
    h.choice.mirror (fun A ⟨hitting, D, answer, paid⟩ => ?_) fun _ => h.choose
  refine ⟨⟨fun E egg => ?_, fun v Av => ?_⟩, _, answer.permute base, fun v => floor v ▸ paid _⟩
  · obtain ⟨v, met⟩ := hitting.meets _ (egg.permute σ.valid.inverse fun v => by
      rw [← weight, σ.valid.right])
    exact ⟨σ.preimage v, by simpa [σ.valid.right] using met⟩
  · obtain ⟨E, egg, Ev, only⟩ := hitting.minimal _ Av
    refine ⟨_, egg.permute σ.valid weight, Ev, fun w Ew Aw => ?_⟩
    simpa [σ.valid.left] using congrArg σ.preimage (only _ Ew Aw)

/-- The step `pay`. -/
def pay (c : HittingCase G) : Outcome G :=
  return [.chips (c.base.raise fun v => c.floor v + if c.choice.inside v then 1 else 0)]

/-- The answer of a good set has a further chip on each vertex of the inside. -/
theorem pay_sound (connected : Connected G) (h : c.Holds) : LeavesCase c.pay := by
  obtain ⟨A, ⟨_, D, answer, paid⟩, contains⟩ := h.choice.found
  exact ⟨_, .head _, ChipCase.raise_sound connected h.caps answer fun v => by
    have := paid v; grind [indicator]⟩

/-- The step `needless v`. -/
def needless (s : Setting G) (c : HittingCase G) (v : Vertex G) : Outcome G := do
  require (c.choice.inside v) "the vertex is not inside"
  let reached := s.net.component (!c.choice.inside ·) v
  require (weigh c.weight reached < c.least) "it is needed"
  return []

/-- Every egg through `v` is met elsewhere, so no good set is minimal. -/
theorem needless_sound (h : c.Holds) (v : Vertex G) : LeavesCase (c.needless s v) := by
  simp only [needless, leavesCase_require, weigh_eq]
  intro inside light
  obtain ⟨A, good, contains⟩ := h.choice.found
  obtain ⟨E, egg, Ev, only⟩ := good.hitting.minimal v (contains v inside)
  have := sumOn_le h.weights
    (egg.1.in_component s.net (test := (!c.choice.inside ·)) Ev (by grind))
  have := egg.2; omega

/-- The undecided neighbours of the core. -/
def fringe (s : Setting G) (c : HittingCase G) (core : Mask G) : Mask G :=
  tabulate fun v =>
    !c.choice.inside v && !c.choice.outside v && (s.net.arcs v).any (core ·.head)

/-- The least number of vertices of the fringe that keep it from making an egg with the core. -/
def fringeHits (c : HittingCase G) (core fringe : Mask G) : Int :=
  let excess := weigh c.weight core + weigh c.weight fringe - (c.least - 1)
  let heaviest := (members fringe).foldr (fun v most => max (c.weight v) most) 1
  (max 0 excess + heaviest - 1) / heaviest

/-- A good set has that many. The core and the vertices of the fringe that it misses are connected,
so they weigh less than an egg. -/
theorem fringeHits_le {core : Mask G} (fits : c.choice.Fits c.Good A)
    (connected : ConnectedSet (core ·)) (outside : ∀ v, core v → c.choice.outside v) :
    c.fringeHits core (c.fringe s core) ≤ sum (indicator fun v => A v ∧ c.fringe s core v) := by
  have touches (v) (h : c.fringe s core v) :
      ¬ core v ∧ ∃ w, core w ∧ 0 < edgesBetween v w := by
    simp only [fringe, get_tabulate, Bool.and_eq_true, List.any_eq_true] at h
    have := s.net.count_eq v; grind
  generalize c.fringe s core = fringe at touches
  have light : sumOn (fun v => core v ∨ (fringe v ∧ ¬ A v)) c.weight < c.least :=
    Int.not_le.1 fun heavy => by
      have := fits.good.hitting.meets _ ⟨connected.attach fun v h => (touches v h.1).2, heavy⟩
      have := fits.avoids; grind
  have bound (vertices : List (Vertex G)) :
      let most := vertices.foldr (fun v most => max (c.weight v) most) 1
      1 ≤ most ∧ ∀ v ∈ vertices, c.weight v ≤ most := by
    induction vertices <;> grind
  obtain ⟨positive, heaviest⟩ := bound (members fringe)
  simp only [fringeHits, weigh_eq]
  generalize List.foldr _ _ (members fringe) = most at positive heaviest
  have weights : sumOn (core ·) c.weight + sumOn (fringe ·) c.weight ≤
      sumOn (fun v => core v ∨ (fringe v ∧ ¬ A v)) c.weight +
      most * sum (indicator fun v => A v ∧ fringe v) := by
    simp only [sumOn, ← sum_mul, ← sum_add]
    exact sum_le fun v => by
      have := heaviest v; have := fun h => (touches v h).1
      by_cases A v <;> by_cases fringe v <;> by_cases core v <;> simp_all [indicator]
  have := Int.mul_nonneg (show 0 ≤ most by omega)
    (sum_nonneg (f := indicator fun v => A v ∧ fringe v) (by grind [indicator]))
  exact Int.le_of_lt_add_one (Int.ediv_lt_of_lt_mul (by omega) (by grind))

/-- Counts a vertex for each egg, on top of `count` vertices of a good set that lie in `used`. -/
def countEggs (s : Setting G) (c : HittingCase G) (hopeless : Bool) (used : Mask G) (count : Int) :
    List (Mask G) → Outcome G
  | [] => do
    require (hopeless ∨ c.base.degree - total c.floor < count) "the chips may be enough"
    return []
  | egg :: rest => do
    require (s.net.isConnected egg ∧ c.least ≤ weigh c.weight egg) "a set is no egg"
    require (∀ v, egg v → ¬ used v) "an egg may be met already"
    let used := tabulate fun v => used v || egg v && !c.choice.outside v
    c.countEggs s hopeless used (count + 1) rest

/-- A good set meets each of those eggs in a new vertex, and its answer has a chip for each. -/
theorem countEggs_sound (fits : c.choice.Fits c.Good A) (eggs : List (Mask G)) {used : Mask G}
    {count : Int} (counted : count ≤ sum (indicator fun v => A v ∧ used v)) :
    LeavesCase (c.countEggs s false used count eggs) := by
  induction eggs generalizing used count with
  | nil =>
    obtain ⟨D, answer, paid⟩ := fits.good.paid
    have := sum_le (f := fun v => c.floor v + indicator (fun v => A v ∧ used v) v) (g := D)
      fun v => by have := paid v; grind [indicator]
    rw [sum_add, answer.degree] at this
    refine leavesCase_require.2 fun tooMany => False.elim ?_
    simp only [total_eq, Bool.false_eq_true, false_or] at tooMany; omega
  | cons egg rest ih =>
    simp only [countEggs, leavesCase_require, weigh_eq]
    intro ⟨connected, heavy⟩ unused
    obtain ⟨v, inEgg, Av⟩ := fits.good.hitting.meets _ ⟨s.net.isConnected_sound connected, heavy⟩
    have := fits.avoids v Av
    exact ih (Int.lt_of_le_of_lt counted (size_lt (by grind) v (by grind) (by grind)))

/-- The step `pack`. -/
def pack (s : Setting G) (c : HittingCase G) (core : Mask G) (eggs : List (Mask G)) :
    Outcome G := do
  require (s.net.isConnected core ∧ ∀ v, core v → c.choice.outside v) "no connected set outside"
  let inside := c.choice.inside
  let fringe := c.fringe s core
  let hits := c.fringeHits core fringe
  let hopeless : Bool := c.least ≤ weigh c.weight core ∨ ∃ v, inside v ∧ c.choice.outside v
  let used := tabulate fun v => inside v || 0 < hits && fringe v
  c.countEggs s hopeless used (weigh (fun _ => 1) inside + hits) eggs

/-- A good set would have more vertices than its answer has further chips. -/
theorem pack_sound (h : c.Holds) (core : Mask G) (eggs : List (Mask G)) :
    LeavesCase (c.pack s core eggs) := by
  refine leavesCase_require.2 fun ⟨connected, outside⟩ => ?_
  replace connected := s.net.isConnected_sound connected
  obtain ⟨A, fits⟩ := h.choice.fits
  have contains := fits.contains
  have hopeful :
      ¬ (c.least ≤ weigh c.weight core ∨ ∃ v, c.choice.inside v ∧ c.choice.outside v) := by
    have := fun heavy => fits.good.hitting.meets _ ⟨connected, heavy⟩
    have := fits.avoids
    rw [weigh_eq]; grind
  have hits := fringeHits_le (s := s) fits connected outside
  have undecided (v) : c.fringe s core v → ¬ c.choice.inside v := by simp +contextual [fringe]
  simp only [decide_eq_false hopeful]
  refine countEggs_sound fits eggs ?_
  generalize c.fringe s core = fringe at *
  rw [weigh, total_eq]
  by_cases some : 0 < c.fringeHits core fringe
  · refine Int.le_trans (Int.add_le_add_left hits _) ?_
    rw [← sum_add]; exact sum_le (by grind [indicator])
  · refine Int.le_trans (b := sum fun v => if c.choice.inside v then 1 else 0) (by omega) ?_
    exact sum_le (by grind [indicator])

end HittingCase
end Gonality
