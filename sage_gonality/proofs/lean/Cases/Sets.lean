import Cases.Meaning
/-! What all cases about a set share: `branch`, `symmetry` and `pay`, for any meaning of "good". -/
namespace Gonality
variable {G : Graph} {Good : VertexSet G → Prop} {choice : Choice G} {σ : Automorphism G}

/-- The choice with `v` inside. -/
def Choice.take (choice : Choice G) (v : Vertex G) : Choice G :=
  { choice with
    inside := choice.inside.set v true
    earlier := (choice.inside, choice.outside) :: choice.earlier }

/-- The choice with more vertices outside. -/
@[inline] def Choice.exclude (choice : Choice G) (doomed : Vertex G → Bool) : Choice G :=
  { choice with outside := tabulate fun v => choice.outside v || doomed v }

/-- A good set that contains the inside, and so avoids the outside. -/
structure Choice.Fits (choice : Choice G) (Good : VertexSet G → Prop) (A : VertexSet G) : Prop where
  good : Good A
  contains : ∀ v, choice.inside v → A v
  avoids : ∀ v, A v → ¬ choice.outside v

/-- If a choice holds, some set fits it. -/
theorem Choice.Holds.fits (h : choice.Holds Good) : ∃ A, choice.Fits Good A :=
  have ⟨A, good, contains⟩ := h.found
  ⟨A, good, contains, h.avoids A good contains⟩

/-- Vertices may go outside if no set that fits holds one. -/
theorem Choice.Holds.exclude (h : choice.Holds Good) {doomed : Vertex G → Bool}
    (never : ∀ A, choice.Fits Good A → ∀ v, A v → ¬ doomed v) :
    (choice.exclude doomed).Holds Good := by
  refine ⟨h.found, fun A good contains v Av => ?_, h.earlier⟩
  have avoids := h.avoids A good contains
  simpa [Choice.exclude] using And.intro (avoids v Av) (never A ⟨good, contains, avoids⟩ v Av)

/-- Some good set that contains the inside holds `v`, or none does. -/
theorem Choice.Holds.branch (h : choice.Holds Good) (v : Vertex G) :
    (choice.take v).Holds Good ∨ (choice.exclude (· == v)).Holds Good := by
  by_cases held : ∃ A, choice.Fits Good A ∧ A v
  · obtain ⟨A, fits, Av⟩ := held
    refine .inl ⟨⟨A, fits.good, by have := fits.contains; grind [Choice.take]⟩,
      fun B good contains => h.avoids B good (by grind [Choice.take]), ?_⟩
    exact List.forall_mem_cons.2 ⟨h.avoids, h.earlier⟩
  · exact .inr (h.exclude (by grind))

/-- Puts the image of the outside of an earlier level outside, and rebuilds the case around it. -/
@[inline] def Choice.mirror (choice : Choice G) (level : Nat) (σ : Automorphism G)
    (rebuild : Choice G → Case G) : Outcome G :=
  match ((choice.inside, choice.outside) :: choice.earlier).reverse[level]? with
  | none => throw "there is no such level"
  | some (inside, outside) => do
    require (∀ v, inside v → choice.inside (σ.image v)) "the image is not inside"
    return [rebuild (choice.exclude fun v => outside (σ.preimage v))]

/-- If the preimages of good sets are good, what was known at that level holds of its image. -/
theorem Choice.Holds.mirror (h : choice.Holds Good) {level : Nat} {rebuild : Choice G → Case G}
    (keeps : ∀ A, Good A → Good fun v => A (σ.image v))
    (sound : ∀ choice, choice.Holds Good → (rebuild choice).Holds) :
    LeavesCase (choice.mirror level σ rebuild) := by
  unfold Choice.mirror
  split
  · simp
  next inside outside found =>
    have known : Avoids Good inside outside :=
      (List.forall_mem_cons (p := fun level : Mask G × Mask G => Avoids Good level.1 level.2)
        (a := (choice.inside, choice.outside))).2 ⟨h.avoids, h.earlier⟩ _
        (List.mem_reverse.1 (List.mem_of_getElem? found))
    refine leavesCase_require.2 fun within =>
      ⟨_, .head _, sound _ (h.exclude fun A fits v Av => ?_)⟩
    exact known _ (keeps A fits.good) (fun w hw => fits.contains _ (within w hw)) _
      (by simpa [σ.valid.right])

/-- The automorphism keeps all on which it depends whether a divisor is an answer. -/
abbrev ChipCase.KeptBy (c : ChipCase G) (σ : Automorphism G) : Prop :=
  σ.Keeps c.chips ∧ (c.seeded → σ.Keeps c.seed ∧ σ.image c.root = c.root)

/-- Then it permutes the answers. -/
theorem ChipCase.IsAnswer.permute {c : ChipCase G} {D : Divisor G} (h : c.IsAnswer D)
    (kept : c.KeptBy σ) : c.IsAnswer fun v => D (σ.image v) where
  degree := (σ.valid.sum_eq D).trans h.degree
  rank := σ.valid.rank h.rank
  covers v := kept.1 v ▸ h.covers (σ.image v)
  reduced seeded := by
    have same : ∀ v, c.seed (σ.image v) = c.seed v := (kept.2 seeded).1
    simpa only [same] using σ.valid.reduced (kept.2 seeded).2 (h.reduced seeded)

/-- An automorphism that keeps the weights keeps the weight of a set. -/
theorem sumOn_permute {σ τ : Vertex G → Vertex G} (valid : IsAutomorphism σ τ)
    {weight : Vertex G → Int} (kept : ∀ v, weight (σ v) = weight v) (A : VertexSet G) :
    sumOn (fun v => A (σ v)) weight = sumOn A weight := by
  rw [sumOn, sumOn]
  exact Eq.trans (sum_congr fun v => by rw [kept]) (valid.sum_eq _)

/-- So it keeps the eggs. -/
theorem IsEgg.permute {σ τ : Vertex G → Vertex G} {weight : Vertex G → Int} {least : Int}
    {E : VertexSet G} (h : IsEgg weight least E) (valid : IsAutomorphism σ τ)
    (kept : ∀ v, weight (σ v) = weight v) : IsEgg weight least fun v => E (σ v) :=
  ⟨valid.connected h.1, sumOn_permute valid kept E ▸ h.2⟩

/-- The case with at least the chips `wanted`. If it has no seed yet, they become the seed. -/
@[inline] def ChipCase.raise (c : ChipCase G) (wanted : Vertex G → Int) : ChipCase G :=
  let chips := tabulate fun v => max (c.chips v) (wanted v)
  if c.seeded then { c with chips }
  else { c with chips, seeded := true, seed := chips, capped := constant false }

/-- It holds if some answer has those chips. Beyond a new seed, the answer is reduced afresh. -/
theorem ChipCase.raise_sound (connected : Connected G) {c : ChipCase G} (caps : c.CapsHold)
    {D wanted : Divisor G} (answer : c.IsAnswer D) (has : ∀ v, wanted v ≤ D v) :
    (c.raise wanted).Holds := by
  have covers (v) : max (c.chips v) (wanted v) ≤ D v := Int.max_le.2 ⟨answer.covers v, has v⟩
  simp only [ChipCase.raise]
  split
  next seeded =>
    refine ⟨seeded, ⟨D, answer.degree, answer.rank, by simpa using covers, answer.reduced⟩, ?_⟩
    intro D' other v capped
    have more := other.covers
    simp only [get_tabulate] at more ⊢
    have := caps D' ⟨other.degree, other.rank, by grind, other.reduced⟩ v capped
    grind
  next =>
    obtain ⟨rest, same, reduced⟩ :=
      exists_reduced connected (fun v => D v - max (c.chips v) (wanted v)) c.root
    have := reduced.root_nonneg (.of_equiv same.symm (Effective.winnable (by grind [Effective])))
    have whole : Equivalent D fun v => rest v + max (c.chips v) (wanted v) := by
      simpa using same.sub fun v => -max (c.chips v) (wanted v)
    refine ⟨rfl, ⟨_, whole.sum_eq.trans answer.degree, answer.rank.of_equiv whole, fun v => ?_,
      fun _ => by simpa using reduced⟩, by simp [ChipCase.CapsHold]⟩
    have := reduced.1 v; grind

end Gonality
