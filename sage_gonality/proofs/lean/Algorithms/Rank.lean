import Algorithms.Play
import Theory.RiemannRoch
/-! The upper bound: whether a given divisor has a given rank. -/
namespace Gonality
variable {G : Graph} {net : Network G} {D : Divisor G} {targets : List (Vertex G)}

/-- The divisor stays winnable after any so many thefts from the `targets`. -/
def Survives (D : Divisor G) (thefts : Nat) (targets : List (Vertex G)) : Prop :=
  ∀ E : Divisor G, Effective E → sum E = thefts → (∀ v, 0 < E v → v ∈ targets) →
    Winnable fun v => D v - E v

/-- Whether the game is won after a theft from any one target. A vertex is `safe`, and is not tried,
once an equivalent effective divisor has been seen with a chip on it. -/
def survivesOne (net : Network G) (chips : Chips G) (safe : Mask G) : List (Vertex G) → Bool
  | [] => true
  | v :: rest => if safe v then survivesOne net chips safe rest else
    let after := net.play (chips.add v (-1))
    (∀ w, 0 ≤ after w) && survivesOne net chips (tabulate fun w => safe w || 0 < after w) rest

/-- If it says so, each of those games can be won. -/
theorem survivesOne_sound {chips : Chips G} {safe : Mask G} (h : survivesOne net chips safe targets)
    (isSafe : ∀ v, safe v → Winnable fun w => chips w - pile v 1 w) :
    ∀ v ∈ targets, Winnable fun w => chips w - pile v 1 w := by
  fun_induction survivesOne net chips safe targets with
  | case1 => simp
  | case2 safe v rest known ih => exact List.forall_mem_cons.2 ⟨isSafe v known, ih h isSafe⟩
  | case3 safe v rest _ after ih =>
    simp only [Bool.and_eq_true, decide_eq_true_eq] at h
    have same : Equivalent (chips.add v (-1)) after := net.play_equivalent _
    refine List.forall_mem_cons.2
      ⟨(Winnable.of_equiv same (Effective.winnable h.1)).mono (by grind [pile]),
        ih h.2 fun u nowSafe => ?_⟩
    by_cases old : safe u
    · exact isSafe u old
    · exact (Winnable.of_equiv (same.sub (pile u 1))
        (Effective.winnable fun w => by have := h.1 w; grind [pile])).mono (by grind [pile])

/-- Whether the test holds of each vertex of a list, and the part of the list that starts with
it. -/
@[specialize] def allOnwards (test : Vertex G → List (Vertex G) → Bool) : List (Vertex G) → Bool
  | [] => true
  | v :: rest => test v (v :: rest) && allOnwards test rest

/-- Thefts may be taken in the order of the targets. -/
theorem survives_in_order {thefts : Nat} {test : Vertex G → List (Vertex G) → Bool}
    (h : allOnwards test targets)
    (sound : ∀ v later, test v later → Survives (fun w => D w - pile v 1 w) thefts later) :
    Survives D (thefts + 1) targets := fun E effective degree within => by
  induction targets with
  | nil => have ⟨v, robbed⟩ := exists_pos (f := E) (by omega); simpa using within v robbed
  | cons v rest ih =>
    simp only [allOnwards, Bool.and_eq_true] at h
    by_cases robbed : 0 < E v
    · exact (sound v _ h.1 (fun w => E w - pile v 1 w) (by grind [Effective, pile])
        (by rw [sum_sub, sum_pile]; omega) (by grind [pile])).mono (by grind)
    · exact ih h.2 (by grind)

/-- The most thefts that are tried one after another, so that a vast rank cannot fill the memory. -/
def maxDepth := 2000

/-- Whether the game is found to be won after any so many thefts from the targets. -/
def survives (net : Network G) (depth thefts : Nat) (chips : Chips G) (targets : List (Vertex G)) :
    Bool :=
  let chips := net.play chips
  (∀ v, thefts ≤ chips v) || (∀ v, 0 ≤ chips v) && match thefts with
    | 0 => false
    | 1 => survivesOne net chips (tabulate (0 < chips ·)) targets
    | thefts + 2 => depth < maxDepth &&
      allOnwards (fun v => survives net (depth + 1) (thefts + 1) (chips.add v (-1))) targets

/-- If it says so, all those games can be won. -/
theorem survives_sound {depth thefts : Nat} {chips : Chips G}
    (h : survives net depth thefts chips targets) : Survives chips thefts targets := by
  induction thefts using Nat.strongRecOn generalizing depth chips targets with | _ thefts ih =>
  suffices Survives (net.play chips) thefts targets from fun E effective degree within =>
    .of_equiv ((net.play_equivalent chips).sub E) (this E effective degree within)
  unfold survives at h
  generalize net.play chips = chips at h
  simp only [Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
  obtain rich | ⟨noDebt, h⟩ := h
  · exact fun E effective degree _ => Effective.winnable fun v => by
      have := le_sum effective v; have := rich v; grind
  match thefts with
  | 0 => simp at h
  | 1 =>
    intro E effective degree within
    obtain ⟨v, robbed⟩ := exists_pos (f := E) (by omega)
    refine (survivesOne_sound h (fun v _ => Effective.winnable (by grind [Effective, pile])) v
      (within v robbed)).mono fun w => ?_
    have := le_sum (f := fun w => E w - pile v 1 w) (by grind [Effective, pile]) w
    rw [sum_sub, sum_pile] at this; omega
  | thefts + 2 =>
    exact survives_in_order (Bool.and_eq_true_iff.1 h).2 fun v later h E effective degree within =>
      (ih _ (by omega) h E effective degree within).mono (by grind [pile])

/-- A multiple of a divisor has at least that multiple of its rank, since ranks add up. -/
theorem RankGe.times {r : Nat} (h : RankGe D r) (k : Nat) :
    RankGe (fun v => k * D v) (k * r : Nat) := by
  induction k with
  | zero =>
    exact fun E effective degree => Effective.winnable fun v => by
      have := le_sum effective v; grind
  | succ k ih =>
    rw [Nat.succ_mul, Int.natCast_add]
    exact (ih.add h (by omega) (by omega)).mono (by grind)

/-- Whether the divisor has at least that rank. A multiple is divided first, and from the degree
`genus` on, K - D is tested instead. That happens at most `shortcuts` times. -/
def hasRank (net : Network G) (genus : Int) (chips : Chips G) (rank : Nat) (shortcuts : Nat := 8) :
    Bool :=
  match shortcuts with
  | 0 => survives net 0 rank chips (List.finRange G.order)
  | shortcuts + 1 =>
    let times : Nat := chips.values.foldl (fun times count => Nat.gcd times count.natAbs) 0
    let excess := total chips + 1 - genus
    if 1 < times ∧ (∀ v, times * (chips v / times) = chips v) ∧
        hasRank net genus (tabulate (chips · / times)) ((rank + times - 1) / times) shortcuts then
      true
    else if excess ≤ 0 then survives net 0 rank chips (List.finRange G.order)
    else rank < excess ||
      hasRank net genus (tabulate fun v => net.edgesTo (fun _ => true) v - 2 - chips v)
        (rank - excess).toNat shortcuts

/-- If it says so, the divisor has that rank. -/
theorem hasRank_sound (connected : Connected G) {chips : Chips G} {rank shortcuts : Nat}
    (h : hasRank net (genus G) chips rank shortcuts) : RankGe chips rank := by
  have byPlaying {chips : Chips G} {rank} (h : survives net 0 rank chips (List.finRange G.order)) :
      RankGe chips rank := fun E effective degree => survives_sound h E effective degree (by simp)
  induction shortcuts generalizing chips rank with
  | zero => exact byPlaying h
  | succ shortcuts ih =>
    simp only [hasRank, total_eq] at h
    generalize chips.values.foldl _ 0 = times at h
    split at h
    next multiple =>
      have enough : rank ≤ times * ((rank + times - 1) / times) := by
        have := Nat.lt_mul_div_succ (rank + times - 1) (b := times) (by omega); grind
      exact fun E effective degree =>
        (((ih multiple.2.2).times times).survives effective (by omega)).mono
          (by simp [multiple.2.1])
    split at h
    · exact byPlaying h
    refine (riemann_roch connected _ _).2 fun E effective degree => ?_
    have := sum_nonneg effective
    simp only [Gonality.degree, Bool.or_eq_true, decide_eq_true_eq] at degree h
    exact (ih (h.resolve_left (by omega)) E effective (by omega)).mono
      (by simp [net.edgesTo_eq, canonical])

end Gonality
