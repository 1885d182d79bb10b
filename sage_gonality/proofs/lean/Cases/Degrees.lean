import Algorithms.HittingNumber
import Cases.HittingSets
import Cases.Rules
/-! The steps in a case about a degree and a rank. -/
namespace Gonality.DegreeCase
variable {G : Graph} {s : Setting G} {c : DegreeCase}

/-- The step `clifford`. -/
def clifford (s : Setting G) (c : DegreeCase) : Outcome G := do
  require (c.degree < c.rank + min c.rank s.genus) "the theorem allows it"
  return []

/-- By the theorems of Clifford and of Riemann-Roch, there is no answer. -/
theorem clifford_sound (h : c.Holds G) : LeavesCase (c.clifford s) :=
  leavesCase_require.2 fun small =>
    (clifford_bound s.connected (by have := h.1; omega) (s.genus_eq ▸ small) h.2).elim

/-- The one new case of `dual` or `weaken`. -/
def passTo (degree rank : Int) : Outcome G := do
  require (1 ≤ rank) "the rank is not positive"
  return [.degree { degree, rank }]

/-- It holds if it has an answer. -/
theorem passTo_sound {degree rank : Int} (h : HasAnswer G degree rank) :
    LeavesCase (passTo (G := G) degree rank) :=
  leavesCase_require.2 fun positive => ⟨_, .head _, positive, h⟩

/-- The step `dual`. -/
def dual (s : Setting G) (c : DegreeCase) : Outcome G :=
  passTo (2 * s.genus - 2 - c.degree) (c.rank + s.genus - 1 - c.degree)

/-- Riemann-Roch gives the rank of K - D. -/
theorem dual_sound (h : c.Holds G) : LeavesCase (c.dual s) :=
  passTo_sound (s.genus_eq ▸ h.2.dual s.connected)

/-- The step `weaken`. -/
def weaken (c : DegreeCase) (count : Nat) : Outcome G := passTo (c.degree - count) (c.rank - count)

/-- A chip fewer costs at most one rank. -/
theorem weaken_sound (h : c.Holds G) (count : Nat) : LeavesCase (c.weaken (G := G) count) :=
  passTo_sound (h.2.weaken count)

/-- Whether more than `degree` paths that share no edge are found between two sets. -/
def areJoined (s : Setting G) (degree : Int) (a b : Mask G) : Bool :=
  let free := constant true
  let paths := s.net.addPaths s.net.noPaths a b free degree
  s.net.arePaths paths a b free ∧ degree < s.net.countPaths paths b

/-- Then there are so many. -/
theorem areJoined_sound {degree : Int} {a b : Mask G} (h : areJoined s degree a b) :
    Joined degree (a ·) (b ·) := by
  obtain ⟨paths, many⟩ := of_decide_eq_true h
  exact ⟨_, by simpa using s.net.arePaths_sound paths, s.net.countPaths_eq .. ▸ many⟩

/-- The step `scramble`. -/
def scramble (s : Setting G) (c : DegreeCase) (eggs : List (Mask G)) : Outcome G := do
  require (∀ egg ∈ eggs, (∃ v, egg v) ∧ s.net.isConnected egg) "an egg is in pieces"
  let numbered := eggs.toArray
  let noEgg := constant false
  require (needAtLeast (numbered[·]?.getD noEgg) (c.degree + 1).toNat [List.range eggs.length])
    "the chips may meet every egg"
  require (eggs.Pairwise fun a b => (∃ v, a v ∧ b v) ∨ areJoined s c.degree a b) "small cut"
  return []

/-- The eggs are a scramble whose order is above the degree. -/
theorem scramble_sound (h : c.Holds G) (eggs : List (Mask G)) : LeavesCase (c.scramble s eggs) := by
  simp only [scramble, leavesCase_require]
  intro valid hitting pairs
  refine (scramble_bound s.connected (fun E => ∃ egg ∈ eggs, E = (egg · = true)) ?_ h.1 ?_ ?_
    h.2).elim
  · rintro _ ⟨egg, listed, rfl⟩
    exact ⟨(valid egg listed).1, s.net.isConnected_sound (valid egg listed).2⟩
  · intro H meets
    have := needAtLeast_sound hitting (.head _) (H := H) fun i hi => by
      have hi := List.mem_range.1 hi
      simpa [hi] using meets _ ⟨eggs[i], List.getElem_mem hi, rfl⟩
    omega
  · rintro _ _ ⟨a, ha, rfl⟩ ⟨b, hb, rfl⟩ apart
    have : a = b ∨ areJoined s c.degree b a ∨ areJoined s c.degree a b := by
      clear valid hitting
      induction pairs <;> grind
    obtain rfl | joined := this
    · have := (valid a ha).1; grind
    · exact joined.imp areJoined_sound areJoined_sound

/-- The case with `count` chips on the root `q`, and nothing else. -/
def rooted (c : DegreeCase) (q : Vertex G) (count : Int) (seeded : Bool) : ChipCase G :=
  { c with root := q, chips := tabulate (pile q count), seeded, seed := constant 0,
           capped := constant false }

/-- It has no caps. -/
theorem rooted_caps (q : Vertex G) (count : Int) (seeded : Bool) :
    (c.rooted q count seeded).CapsHold := by
  simp [ChipCase.CapsHold, rooted]

/-- The step `root q`. -/
def root (c : DegreeCase) (q : Vertex G) : Outcome G := return [.chips (c.rooted q c.rank true)]

/-- Reduced at `q`, an answer has as many chips there as its rank. -/
theorem root_sound (connected : Connected G) (h : c.Holds G) (q : Vertex G) :
    LeavesCase (c.root q) := by
  obtain ⟨D, degree, rank, reduced, has⟩ := h.2.reduce connected q (by have := h.1; omega)
  refine ⟨_, .head _, rfl, ⟨D, degree, rank, fun v => ?_, by simpa [rooted]⟩, rooted_caps _ _ _⟩
  have := reduced.1 v; grind [rooted, pile]

/-- The step `eggs size q`. -/
def eggs (s : Setting G) (c : DegreeCase) (size : Nat) (q : Vertex G) : Outcome G := do
  require (1 ≤ size) "an egg cannot be empty"
  let base := c.rooted q (c.rank - 1) false
  let nothing := constant false
  return [
    .hitting {
      base, floor := base.chips, weight := constant 1, least := size
      choice := { inside := nothing, outside := nothing } },
    .firing <| FiringCase.applyRules s {
      base, start := constant 0, budget := c.degree - c.rank + 1, egg := some size
      choice := { inside := nothing, outside := nothing.set q true }, paths := s.net.noPaths }]

/-- The egg lemma for all connected sets of some size, with a cut that lacks `q`. -/
theorem uniform_egg_lemma (connected : Connected G) {size : Int} (positive : 1 ≤ size)
    (q : Vertex G) {D : Divisor G} (rank : RankAtLeast D 1) :
    ∃ X, Equivalent D X ∧ Effective X ∧
      ((∃ A, IsMinimalHitting (IsEgg (fun _ => 1) size) A ∧ ∀ v, A v → 0 < X v) ∨
        ∃ A, CanFire X A ∧ ¬ A q ∧ IsEgg (fun _ => 1) size A ∧
          IsEgg (fun _ => 1) size fun v => ¬ A v) := by
  have nonempty {E : VertexSet G} (egg : IsEgg (fun _ => 1) size E) : ∃ v, E v := by
    obtain ⟨v, _⟩ := exists_pos (Int.lt_of_lt_of_le (by omega) egg.2)
    exact ⟨v, by grind⟩
  obtain ⟨X, same, effective, hit | ⟨A, can, inner, outer, ⟨I, eggI, sub⟩, O, eggO, off⟩⟩ :=
    egg_lemma connected (IsEgg (fun _ => 1) size) (fun _ egg => ⟨nonempty egg, egg.1⟩) rank
  · exact ⟨X, same, effective, .inl (exists_minimalHitting hit)⟩
  have inner : IsEgg (fun _ => 1) size A := ⟨inner, Int.le_trans eggI.2 (sumOn_le (by simp) sub)⟩
  have outer : IsEgg (fun _ => 1) size fun v => ¬ A v :=
    ⟨outer, Int.le_trans eggO.2 (sumOn_le (by simp) off)⟩
  by_cases Aq : A q
  · obtain ⟨v, Av⟩ := nonempty outer
    exact ⟨_, same.trans ⟨indicator A, rfl⟩, fun v => can.keeps (effective v),
      .inr ⟨_, canFire_back effective Av, not_not_intro Aq, outer, by simpa using inner⟩⟩
  · exact ⟨X, same, effective, .inr ⟨A, can, Aq, inner, outer⟩⟩

/-- Without all but one of its rank's chips on `q`, an answer still has positive rank. The new cases
are the two outcomes of the egg lemma. -/
theorem eggs_sound (h : c.Holds G) (size : Nat) (q : Vertex G) : LeavesCase (c.eggs s size q) := by
  refine leavesCase_require.2 fun positive => ?_
  obtain ⟨_, D, degree, rank⟩ := h
  have weakened := rank.sub (E := pile q (c.rank - 1)) (by grind [Effective, pile])
  rw [sum_pile, Int.sub_sub_self] at weakened
  obtain ⟨X, same, effective, outcome⟩ :=
    uniform_egg_lemma s.connected (size := size) (by omega) q weakened
  have whole : Equivalent D fun v => X v + pile q (c.rank - 1) v := by
    simpa using same.sub (-pile q (c.rank - 1) ·)
  have answer : (c.rooted q (c.rank - 1) false).IsAnswer fun v => X v + pile q (c.rank - 1) v :=
    ⟨whole.sum_eq.trans degree, rank.of_equiv whole, by grind [rooted, Effective], nofun⟩
  obtain ⟨A, hitting, sub⟩ | ⟨A, can, Aq, inner, outer⟩ := outcome
  · have ones : (constant 1 : Chips G).get = fun _ => 1 := funext (get_constant 1)
    refine ⟨_, .head _, rooted_caps _ _ _, by simp, ⟨A, ⟨by rwa [ones], _, answer, fun v => ?_⟩,
      by simp⟩, by simp [Avoids], by simp⟩
    have := effective v; grind [rooted, indicator]
  · have count := same.sum_eq
    rw [sum_sub, sum_pile] at count
    refine ⟨_, .tail _ (.head _), FiringCase.applyRules_sound ⟨rooted_caps _ _ _, ?_, ?_, by simp⟩⟩
    · refine ⟨A, ⟨inner.1, ⟨X, effective, by grind, ⟨_, answer, by grind [rooted]⟩, by simpa⟩,
        nofun, ?_⟩, by simp⟩
      rintro _ ⟨⟩; exact ⟨Aq, inner.2, outer⟩
    · intro B good _ v Bv
      have : ¬ B q := (good.cut _ rfl).1
      grind

end Gonality.DegreeCase
