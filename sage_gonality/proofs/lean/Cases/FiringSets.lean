import Cases.Rules
/-! The steps in a case about cuts or firing sets. -/
namespace Gonality.FiringCase
variable {G : Graph} {s : Setting G} {c : FiringCase G} {A : VertexSet G}

/-- The step `branch v`. -/
def branch (s : Setting G) (c : FiringCase G) (v : Vertex G) : Outcome G :=
  return [.firing (applyRules s { c with choice := c.choice.take v }),
    .firing (applyRules s (c.exclude (· == v)))]

/-- A good set holds `v`, or none does. -/
theorem branch_sound (h : c.Holds) (v : Vertex G) : LeavesCase (c.branch s v) := by
  obtain taken | left := h.choice.branch v
  · exact ⟨_, .head _, applyRules_sound (h.choose taken)⟩
  · exact ⟨_, .tail _ (.head _), applyRules_sound (h.choose left)⟩

/-- The step `symmetry`. -/
def symmetry (s : Setting G) (c : FiringCase G) (level : Nat) (σ : Automorphism G) :
    Outcome G := do
  require (c.base.KeptBy σ ∧ σ.Keeps c.start ∧ σ.image c.base.root = c.base.root)
    "it changes the case"
  c.choice.mirror level σ fun choice => .firing (applyRules s { c with choice })

/-- The preimage of a good set is good. -/
theorem symmetry_sound (h : c.Holds) (level : Nat) (σ : Automorphism G) :
    LeavesCase (c.symmetry s level σ) := by
  refine leavesCase_require.2 fun ⟨base, (start : ∀ _, _), root⟩ =>
    h.choice.mirror (fun A good => ?_) fun _ holds => applyRules_sound (h.choose holds)
  obtain ⟨X, effective, budget, ⟨D, answer, further⟩, can⟩ := good.fires
  refine ⟨σ.valid.connected good.connected, ⟨fun v => X (σ.image v), ?_⟩, good.seeded, ?_⟩
  · exact ⟨fun _ => effective _, σ.valid.sum_eq X ▸ budget,
      ⟨_, answer.permute base, fun v => base.1 v ▸ further _⟩,
      by simpa only [start] using σ.valid.canFire can⟩
  · intro size isCut
    obtain ⟨noRoot, large, rest⟩ := good.cut size isCut
    exact ⟨by rwa [root], by rwa [sumOn_permute σ.valid fun _ => rfl],
      rest.permute σ.valid fun _ => rfl⟩

/-- The step `pay`. -/
def pay (s : Setting G) (c : FiringCase G) : Outcome G :=
  return [.chips (c.base.raise fun v =>
    c.base.chips v + if c.choice.inside v then c.need s v else 0)]

/-- The answer of a good set has the chips that the inside needs. -/
theorem pay_sound (h : c.Holds) : LeavesCase (c.pay s) := by
  obtain ⟨A, fits⟩ := h.choice.fits
  obtain ⟨X, fires⟩ := fits.good.fires
  obtain ⟨D, answer, further⟩ := fires.further
  refine ⟨_, .head _, ChipCase.raise_sound s.connected h.caps answer fun v => ?_⟩
  have := fun inside => need_le (s := s) fits fires (fits.contains v inside)
  have := further v; have := fires.effective v
  grind

/-- The root, and the vertices where the start exceeds the chips less the seed. -/
abbrev IsAnchor (c : FiringCase G) (v : Vertex G) : Prop :=
  v = c.base.root ∨ c.base.chips v - c.base.seed v < c.start v

/-- A good set without an anchor could fire from an answer less the seed, which is reduced. -/
theorem exists_anchor (good : c.Good A) (seeded : c.base.seeded) : ∃ v, A v ∧ c.IsAnchor v :=
  Classical.byContradiction fun none => by
    obtain ⟨X, _, _, ⟨D, answer, further⟩, can⟩ := good.fires
    refine (answer.reduced seeded).2 A (fun h => none ⟨_, h, .inl rfl⟩) ⟨can.1, fun v Av => ?_⟩
    have := can.2 v Av; have := further v; have := fun h => none ⟨v, Av, .inr h⟩
    grind

/-- Whether the outside leaves room for an egg, and the inside for an egg around the outside. -/
def hasRoom (s : Setting G) (c : FiringCase G) (size : Int) : Bool :=
  size ≤ weigh (fun _ => 1) (!c.choice.outside ·) &&
    let rest := s.net.component (!c.choice.inside ·) c.base.root
    size ≤ weigh (fun _ => 1) rest ∧ ∀ v, c.choice.outside v → rest v

/-- A good cut and its complement are such eggs. -/
theorem hasRoom_of_fits (fits : c.choice.Fits c.Good A) {size : Int} (isCut : c.egg = some size) :
    c.hasRoom s size := by
  obtain ⟨noRoot, large, connected, restLarge⟩ := fits.good.cut size isCut
  have within := connected.in_component s.net (test := (!c.choice.inside ·)) noRoot
    fun v Av _ => by simpa using mt (fits.contains v) Av
  simp only [hasRoom, weigh_eq, Bool.and_eq_true, decide_eq_true_eq]
  exact ⟨Int.le_trans large (sumOn_le (by simp) fun v Av => by simpa using fits.avoids v Av),
    Int.le_trans restLarge (sumOn_le (by simp) within),
    fun v outside => within v fun Av => fits.avoids v Av outside⟩

/-- The step `none`. -/
def noneLeft (s : Setting G) (c : FiringCase G) : Outcome G := do
  let tooMuchOutside : Bool := match c.egg with
    | some size => !c.hasRoom s size
    | none => ∀ v, c.IsAnchor v → c.choice.outside v
  require tooMuchOutside "a good set may be left"
  return []

/-- Too much is outside for a good set. -/
theorem noneLeft_sound (h : c.Holds) : LeavesCase (c.noneLeft s) := by
  obtain ⟨A, fits⟩ := h.choice.fits
  refine leavesCase_require.2 fun closed => False.elim ?_
  split at closed
  next size isCut => simp [hasRoom_of_fits fits isCut] at closed
  next isFiring =>
    obtain ⟨v, Av, anchor⟩ := exists_anchor fits.good (fits.good.seeded isFiring)
    exact fits.avoids v Av (of_decide_eq_true closed v anchor)

end Gonality.FiringCase
