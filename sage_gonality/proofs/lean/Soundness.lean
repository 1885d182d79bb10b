import Checker
/-! Whatever the checker accepts is true. -/
namespace Gonality
variable {G : Graph} {s : Setting G}

/-- A step that is sound for every automorphism is sound for a product. -/
theorem withProduct_sound {factors : List Nat} {rest : Automorphism G → Outcome G}
    (sound : ∀ σ, LeavesCase (rest σ)) : LeavesCase (withProduct s factors rest) := by
  unfold withProduct; split <;> simp [sound]

/-- Every step is sound: if its case holds, so does a new one. -/
theorem follow_sound {c : Case G} (h : c.Holds) (step : Step G) : LeavesCase (follow s c step) := by
  unfold follow
  split
  · exact DegreeCase.clifford_sound h
  · exact DegreeCase.dual_sound h
  · exact DegreeCase.weaken_sound h _
  · exact DegreeCase.scramble_sound h _
  · exact DegreeCase.root_sound s.connected h _
  · exact DegreeCase.eggs_sound h _ _
  · exact ChipCase.place_sound s.connected h _
  · exact withProduct_sound (ChipCase.symmetry_sound h)
  · exact ChipCase.unreduced_sound h
  · exact ChipCase.lost_sound h _
  · exact ChipCase.mend_sound h _
  · exact ChipCase.hub_sound h
  · exact HittingCase.branch_sound h _
  · exact withProduct_sound (HittingCase.symmetry_sound h _)
  · exact HittingCase.pay_sound s.connected h
  · exact HittingCase.needless_sound h _
  · exact HittingCase.pack_sound h _ _
  · exact FiringCase.branch_sound h _
  · exact withProduct_sound (FiringCase.symmetry_sound h _)
  · exact FiringCase.pay_sound h
  · exact FiringCase.noneLeft_sound h
  · exact leavesCase_throw

/-- So if one of the open cases holds, one does after a step. -/
theorem advance_sound {cases : List (Case G)} (h : ∃ c ∈ cases, c.Holds) (step : Step G) :
    LeavesCase (advance s cases step) := by
  match cases with
  | [] => exact leavesCase_throw
  | first :: rest =>
    have sound := fun holds => follow_sound (s := s) (c := first) holds step
    rw [advance]
    generalize follow s first step = outcome at sound
    match outcome with
    | .error _ => trivial
    | .ok new =>
      change ∃ c ∈ new ++ rest, c.Holds
      simp only [LeavesCase] at sound
      grind

/-- And so one does after any number of steps. -/
theorem steps_sound (steps : List (Step G)) {outcome : Outcome G} (h : LeavesCase outcome) :
    LeavesCase (outcome >>= steps.foldlM (advance s)) := by
  induction steps generalizing outcome with
  | nil => cases outcome <;> exact h
  | cons step rest ih => match outcome with
    | .error _ => trivial
    | .ok cases => exact ih (advance_sound h step)

/-- If the first line passes, its divisor is the upper bound. So if the claim is wrong, a divisor
with one chip fewer has the rank too, and the first case holds. -/
theorem firstCase_sound {claim : Claim} {s : Setting claim.graph}
    (wrong : ¬ HasGonality claim.graph claim.rank claim.gonality) :
    LeavesCase (claim.firstCase s) := by
  simp only [Claim.firstCase, leavesCase_require, total_eq, s.genus_eq]
  intro ⟨_, degree⟩ positive rank
  refine ⟨_, .head _, Int.ofNat_le.2 positive, Classical.byContradiction fun noAnswer => wrong ?_⟩
  exact hasGonality_of ⟨_, degree, hasRank_sound s.connected rank⟩ noAnswer

/-- **The theorem.** If the checker accepts a claim and its steps, the graph has the gonality that
is claimed, by the definitions in `Spec.lean`. -/
theorem accepted_is_true (claim : Claim) (steps : List (Step claim.graph))
    (accepted : Accepts claim steps) : HasGonality claim.graph claim.rank claim.gonality :=
  Classical.byContradiction fun wrong => by
    obtain ⟨s, _, noCase⟩ := accepted
    have someCase : LeavesCase (openCases claim s steps) :=
      steps_sound steps (firstCase_sound wrong)
    simp [noCase, LeavesCase] at someCase

/-- info: 'Gonality.accepted_is_true' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms accepted_is_true

end Gonality
