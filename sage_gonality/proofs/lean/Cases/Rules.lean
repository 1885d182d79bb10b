import Algorithms.Components
import Cases.Sets
/-! The three rules that put vertices outside a cut or a firing set: price, flow and connection. -/
namespace Gonality.FiringCase
variable {G : Graph} {s : Setting G} {c : FiringCase G} {A : VertexSet G} {X : Divisor G}

/-- The case holds with any paths, and with any other choice that holds of its good sets. -/
theorem Holds.choose (h : c.Holds) {choice : Choice G} {paths : Paths}
    (holds : choice.Holds c.Good) : Holds { c with choice, paths } := by
  have same : Good { c with choice, paths } = c.Good := funext fun _ => propext <| by
    constructor <;> exact fun ⟨connected, ⟨X, fires⟩, seeded, cut⟩ =>
      ⟨connected, ⟨X, fires.1, fires.2, fires.3, fires.4⟩, seeded, cut⟩
  exact ⟨h.caps, same ▸ holds⟩

/-- The further chips that `v` needs to fire along its edges to the outside. -/
@[inline] def need (s : Setting G) (c : FiringCase G) (v : Vertex G) : Int :=
  max 0 (s.net.edgesTo c.choice.outside v - c.start v)

/-- On a set that fits, the chips that let it fire cover the needs. -/
theorem need_le (fits : c.choice.Fits c.Good A) (fires : c.Fires A X) {v : Vertex G} (Av : A v) :
    c.need s v ≤ X v := by
  have : s.net.edgesTo c.choice.outside v ≤ out A v := by
    rw [s.net.edgesTo_eq]
    exact sum_le fun w => by have := fits.avoids w; have := edges_nonneg v w; grind
  have := fires.can.2 v Av; have := fires.effective v
  grind [need]

/-- The vertices that cannot be paid for. Only the neighbours of the outside are charged. -/
def byPrice (s : Setting G) (c : FiringCase G) : Mask G :=
  let price : Chips G := tabulate fun v =>
    if c.choice.outside v then 0 else
    let edges := s.net.edgesTo c.choice.outside v
    if edges = 0 then 0 else max 0 (edges - c.start v)
  let left := c.budget - weigh price c.choice.inside
  tabulate fun v =>
    left < 0 || 0 < price v && (c.base.capped v || !c.choice.inside v && left < price v)

/-- The needs of a good set add up to at most the budget, and a capped vertex has none. -/
theorem byPrice_sound (caps : c.base.CapsHold) (fits : c.choice.Fits c.Good A) (v : Vertex G)
    (Av : A v) : ¬ c.byPrice s v := by
  obtain ⟨X, fires⟩ := fits.good.fires
  unfold byPrice
  extract_lets price left
  have paid (w) (Aw : A w) : price w ≤ X w := by
    have := need_le (s := s) fits fires Aw; have := fires.effective w
    simp only [price, get_tabulate, need] at *; grind
  have spare : (if c.choice.inside v then 0 else X v) ≤ left := by
    have := sum_le (g := X) (f := fun w => (if c.choice.inside w then price w else 0) +
      pile v (if c.choice.inside v then 0 else X v) w) fun w => by
        have := paid w; have := fits.contains w; have := fires.effective w; grind [pile]
    rw [sum_add, sum_pile] at this
    have := fires.budget
    simp only [left, weigh, total_eq]; omega
  obtain ⟨D, answer, further⟩ := fires.further
  have := caps D answer v; have := further v; have := paid v Av; have := fires.effective v
  rw [get_tabulate]; grind

/-- The vertices through which a path may pass. -/
@[inline] def free (c : FiringCase G) : Mask G := tabulate (c.start · ≤ 0)

/-- The most paths that a good set can take in: one for each chip of the budget or on the inside. -/
def mostPaths (c : FiringCase G) : Int := c.budget + weigh c.start c.choice.inside

/-- Everything if the paths are too many. If they are exactly enough, the free vertices that one
more path could reach. -/
def byFlow (s : Setting G) (c : FiringCase G) : Mask G :=
  let count := s.net.countPaths c.paths c.choice.inside
  if count < c.mostPaths ∨ ¬ s.net.arePaths c.paths c.choice.outside c.choice.inside c.free then
    constant false
  else if c.mostPaths < count then constant true
  else s.net.reach (fun a => c.start a.head ≤ 0 && -c.paths.inflow a < a.count) c.choice.outside

/-- Each path enters a good set somewhere, and there it costs a chip. -/
theorem byFlow_sound (fits : c.choice.Fits c.Good A) (v : Vertex G) (Av : A v) :
    ¬ c.byFlow s v := by
  obtain ⟨X, fires⟩ := fits.good.fires
  simp only [byFlow, mostPaths, weigh_eq, s.net.countPaths_eq]
  split
  · simp
  next checked =>
    have flow :
        Flow (s.net.flow c.paths) (c.choice.outside ·) (c.choice.inside ·) (c.start · ≤ 0) := by
      simpa [free] using s.net.arePaths_sound (Classical.not_not.1 (not_or.1 checked).2)
    have few := flow_rule flow fits.contains fits.avoids fires.effective fires.budget fires.can
    rw [if_neg (by omega)]
    refine fun reached => reach_induction (¬ A ·) (fun w out Aw => fits.avoids w Aw out)
      (fun w Aw a ha passes => ?_) v reached Av
    simp only [Bool.and_eq_true, decide_eq_true_eq, s.net.inflow_eq c.paths ha] at passes
    refine tight_rule flow fits.contains fits.avoids fires.effective fires.budget fires.can
      (by omega) Aw passes.1 ?_
    rw [flow.skew, edges_symm, ← (s.net.count_eq w a ha).1]; exact passes.2

/-- The vertices that the inside cannot reach without passing the outside. -/
def byConnection (s : Setting G) (c : FiringCase G) : Mask G :=
  match members c.choice.inside with
  | [] => constant false
  | v :: _ => let reached := s.net.component (!c.choice.outside ·) v; tabulate (!reached ·)

/-- A good set is connected. -/
theorem byConnection_sound (fits : c.choice.Fits c.Good A) (v : Vertex G) (Av : A v) :
    ¬ c.byConnection s v := by
  unfold byConnection
  split
  · simp
  next w _ listed =>
    have Aw := fits.contains w ((mem_members ..).1 (listed ▸ .head _))
    simpa using fits.good.connected.in_component s.net (test := (!c.choice.outside ·)) Aw
      (fun u Au _ => by simpa using fits.avoids u Au) v Av

/-- The case with more vertices outside. -/
@[inline] def exclude (c : FiringCase G) (doomed : Vertex G → Bool) : FiringCase G :=
  { c with choice := c.choice.exclude doomed }

/-- The case with as many paths as the flow rule can use. -/
def withPaths (s : Setting G) (c : FiringCase G) : FiringCase G :=
  { c with paths := s.net.addPaths c.paths c.choice.outside c.choice.inside c.free c.mostPaths }

/-- Applies the rules until they find no more, the cheapest first. Once the inside meets the
outside, everything is outside. Each round but the last puts a vertex outside. -/
def applyRules (s : Setting G) (c : FiringCase G) (rounds : Nat := G.order + 1) : FiringCase G :=
  match rounds with
  | 0 => c
  | rounds + 1 =>
    if ∃ v, c.choice.inside v ∧ c.choice.outside v then c.exclude fun _ => true else
    let doomed := c.byPrice s
    if ∃ v, doomed v ∧ ¬ c.choice.outside v then applyRules s (c.exclude doomed) rounds else
    let c := c.withPaths s
    let doomed := c.byFlow s
    if ∃ v, doomed v ∧ ¬ c.choice.outside v then applyRules s (c.exclude doomed) rounds else
    let doomed := c.byConnection s
    if ∃ v, doomed v ∧ ¬ c.choice.outside v then applyRules s (c.exclude doomed) rounds else c

/-- The rules lose no good set. -/
theorem applyRules_sound (h : c.Holds) {rounds : Nat} : (c.applyRules s rounds).Holds := by
  have excluded {c : FiringCase G} (h : c.Holds) {doomed : Vertex G → Bool}
      (never : ∀ A, c.choice.Fits c.Good A → ∀ v, A v → ¬ doomed v) : (c.exclude doomed).Holds :=
    h.choose (h.choice.exclude never)
  have withPaths {c : FiringCase G} (h : c.Holds) : (c.withPaths s).Holds := h.choose h.choice
  fun_induction applyRules s c rounds with
  | case1 => exact h
  | case2 c _ both =>
    obtain ⟨v, inside, outside⟩ := both
    exact excluded h fun A fits => (fits.avoids v (fits.contains v inside) outside).elim
  | case3 _ _ _ _ _ ih => exact ih (excluded h fun _ => byPrice_sound h.caps)
  | case4 _ _ _ _ _ _ _ _ ih => exact ih (excluded (withPaths h) fun _ => byFlow_sound)
  | case5 _ _ _ _ _ _ _ _ _ _ ih => exact ih (excluded (withPaths h) fun _ => byConnection_sound)
  | case6 => exact withPaths h

end Gonality.FiringCase
