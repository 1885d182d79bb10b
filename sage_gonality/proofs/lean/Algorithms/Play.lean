import Algorithms.Network
/-! Playing the dollar game by burning. -/
namespace Gonality
variable {G : Graph} {net : Network G}

/-- The fire crosses some arcs. Each takes its edges from the chips that are left at its head, and a
vertex catches fire when these fall below zero. -/
def spread : List (Arc G) → Chips G → List (Vertex G) → Chips G × List (Vertex G)
  | [], left, burning => (left, burning)
  | a :: rest, left, burning =>
    let before := left a.head
    spread rest (left.set a.head (before - a.count))
      (if 0 ≤ before ∧ before < a.count then a.head :: burning else burning)

/-- The fire spreads from each burning vertex in turn. -/
def burn (net : Network G) : Nat → Chips G → List (Vertex G) → Chips G
  | turns + 1, left, v :: burning =>
    let (left, burning) := spread (net.arcs v) left burning
    burn net turns left burning
  | _, left, _ => left

/-- What a fire that is lit at the debts leaves on each vertex. It is negative on those that
burn. -/
def Network.afterFire (net : Network G) (chips : Chips G) : Chips G :=
  burn net G.order chips (members (chips · < 0))

/-- How often the fire has yet to spread from `v`, if `v` burns. -/
def pending (left : Chips G) (burning : List (Vertex G)) (v : Vertex G) : Int :=
  (if 0 ≤ left v then 1 else 0) + burning.count v

/-- Crossing arcs takes their edges from their heads, and lets no vertex burn twice. -/
theorem spread_spec (arcs : List (Arc G)) (positive : ∀ a ∈ arcs, 0 < a.count) (left : Chips G)
    (burning : List (Vertex G)) (v : Vertex G) :
    let (left', burning') := spread arcs left burning
    pending left' burning' v = pending left burning v ∧
    left' v = left v - (arcs.map fun a => if a.head == v then a.count else 0).sum := by
  fun_induction spread arcs left burning with
  | case1 => simp
  | case2 a rest left burning before ih =>
    have := positive a (by simp)
    obtain ⟨same, taken⟩ := ih fun a h => positive a (by simp [h])
    refine ⟨same.trans ?_, taken.trans (by grind)⟩
    by_cases a.head = v <;> grind [pending]

open Classical in
/-- A set does not burn while its chips cover the fire that has yet to come from outside it. -/
theorem burn_spares (A : VertexSet G) (turns : Nat) (left : Chips G) (burning : List (Vertex G))
    (once : ∀ v, pending left burning v ≤ 1)
    (covered : ∀ v, A v →
      (sum fun w => if A w then 0 else edgesBetween v w * pending left burning w) ≤ left v) :
    ∀ v, A v → 0 ≤ burn net turns left burning v := by
  have safe {left : Chips G} {burning v}
      (h : (sum fun w => if A w then 0 else edgesBetween v w * pending left burning w) ≤ left v) :
      0 ≤ left v := Int.le_trans (sum_nonneg fun w => by
    have := Int.mul_nonneg (edges_nonneg v w) (show 0 ≤ pending left burning w by grind [pending])
    grind) h
  fun_induction burn net turns left burning with
  | case2 => exact fun v Av => safe (covered v Av)
  | case1 turns left u burning left' burning' step ih =>
    have spec := spread_spec _ (fun a h => (net.count_eq u a h).2) left burning
    simp only [step] at spec
    have less (w) : pending left' burning' w = pending left (u :: burning) w - pile u 1 w := by
      rw [(spec w).1]; grind [pending, pile]
    have Au : ¬ A u := fun Au => by have := safe (covered u Au); have := once u; grind [pending]
    refine ih (fun w => by have := once w; have := less w; grind [pile]) fun v Av => ?_
    have taken : net.edgesTo (· == v) u = edgesBetween v u := by
      rw [net.edgesTo_eq, edges_symm, ← sum_pile v (edgesBetween u v)]
      exact sum_congr (by grind [pile])
    rw [Network.edgesTo, sumOver_eq] at taken
    rw [(spec v).2, taken, ← sum_pile u (edgesBetween v u)]
    refine Int.le_trans ?_ (Int.sub_le_sub_right (covered v Av) _)
    rw [← sum_sub]
    refine sum_le fun w => ?_
    rw [less]; by_cases same : w = u <;> simp [pile, same, Au, Int.mul_sub]

/-- No set that can fire ever burns. -/
theorem afterFire_spares {chips : Chips G} {A : VertexSet G} (can : CanFire chips A) :
    ∀ v, A v → 0 ≤ net.afterFire chips v := by
  have one (v) : pending chips (members (chips · < 0)) v = 1 := by
    have := List.Nodup.count ((List.nodup_finRange G.order).filter (chips · < 0)) (a := v)
    simp only [pending, members_eq, this]; grind
  exact burn_spares A _ _ _ (by simp [one]) fun v Av => by simpa [one, out] using can.2 v Av

/-- Whether a fire that is lit at the debts burns everything. -/
def Network.burnsAll (net : Network G) (chips : Chips G) : Bool :=
  let left := net.afterFire chips
  ∀ v, left v < 0

/-- If everything burns, the divisor is not winnable, by the firing lemma. -/
theorem Network.burnsAll_sound {chips : Chips G} (h : net.burnsAll chips) : ¬ Winnable chips := by
  intro winnable
  obtain ⟨A, can, _⟩ := firing_lemma winnable
  obtain ⟨v, Av⟩ := can.1
  have := afterFire_spares (net := net) can v Av
  have := of_decide_eq_true h v
  omega

/-- The divisor after the vertices fire on which a fire has `left` no debt. -/
def Network.fireUnburnt (net : Network G) (chips left : Chips G) : Chips G :=
  tabulate fun v =>
    if left v < 0 then chips v + net.edgesTo (0 ≤ left ·) v
    else chips v - net.edgesTo (left · < 0) v

/-- That is a firing. -/
theorem fireUnburnt_equivalent (chips left : Chips G) :
    Equivalent chips (net.fireUnburnt chips left) := by
  refine ⟨fun v => if left v < 0 then 0 else 1, funext fun v => ?_⟩
  simp only [Network.fireUnburnt, get_tabulate, net.edgesTo_eq, fire]
  split
  · rw [Int.sub_eq_add_neg, ← Int.neg_one_mul, ← sum_mul]; congr 1; exact sum_congr (by grind)
  · congr 1; exact sum_congr (by grind)

/-- Burns from the debts and fires the rest, until no debt is left or everything burns. The bound on
the rounds spares a proof that this ends, and no run can reach it. -/
def Network.play (net : Network G) (chips : Chips G) (rounds : Nat := 2 ^ 62) : Chips G :=
  match rounds with
  | 0 => chips
  | rounds + 1 =>
    if ∀ v, 0 ≤ chips v then chips else
    let left := net.afterFire chips
    if ∀ v, left v < 0 then chips else net.play (net.fireUnburnt chips left) rounds

/-- The game ends with an equivalent divisor. -/
theorem Network.play_equivalent (net : Network G) (chips : Chips G) {rounds : Nat} :
    Equivalent chips (net.play chips rounds) := by
  fun_induction Network.play net chips rounds with
  | case4 _ _ _ _ _ ih => exact (fireUnburnt_equivalent ..).trans ih
  | _ => exact .refl _

attribute [irreducible] Network.play

end Gonality
