import Algorithms.Network
/-! What can be reached along arcs, and the components of a set. -/
namespace Gonality
variable {G : Graph} {net : Network G} {pass : Arc G → Bool} {start within : Mask G}

/-- Marks the heads of the arcs that may be passed, and lists the new ones as still to be left. -/
@[specialize] def markHeads (pass : Arc G → Bool) :
    List (Arc G) → Mask G → List (Vertex G) → Mask G × List (Vertex G)
  | [], seen, waiting => (seen, waiting)
  | a :: rest, seen, waiting =>
    if !seen a.head && pass a then markHeads pass rest (seen.set a.head true) (a.head :: waiting)
    else markHeads pass rest seen waiting

/-- Leaves the waiting vertices one by one. No vertex waits twice, which bounds the turns. -/
@[specialize] def explore (net : Network G) (pass : Arc G → Bool) :
    Nat → Mask G → List (Vertex G) → Mask G
  | turns + 1, seen, v :: waiting =>
    let (seen, waiting) := markHeads pass (net.arcs v) seen waiting
    explore net pass turns seen waiting
  | _, seen, _ => seen

/-- The vertices of `start`, and all that they reach along arcs that may be passed. -/
@[inline] def Network.reach (net : Network G) (pass : Arc G → Bool) (start : Mask G) : Mask G :=
  explore net pass G.order start (members start)

/-- The most turns that `explore` can still take. -/
def turnsLeft (seen : Mask G) (waiting : List (Vertex G)) : Int :=
  (sum fun v => if seen v then 0 else 1) + waiting.length

/-- What `markHeads` marks and lists. -/
theorem markHeads_spec (arcs : List (Arc G)) (seen : Mask G) (waiting : List (Vertex G)) :
    let (seen', waiting') := markHeads pass arcs seen waiting
    (∀ v, seen' v ↔ seen v ∨ ∃ a ∈ arcs, pass a ∧ a.head = v) ∧
    (∀ v, v ∈ waiting' ↔ v ∈ waiting ∨ (seen' v ∧ ¬ seen v)) ∧
    turnsLeft seen' waiting' = turnsLeft seen waiting := by
  fun_induction markHeads pass arcs seen waiting with
  | case1 => simp
  | case2 a rest seen waiting new ih =>
    refine ⟨by grind, by grind, ih.2.2.trans ?_⟩
    rw [turnsLeft, turnsLeft, sum_congr (g := fun v => (if seen v then 0 else 1) - pile a.head 1 v)
      (by grind [pile]), sum_sub, sum_pile]
    grind
  | case3 a rest seen waiting old ih => exact ⟨by grind, ih.2⟩

/-- With enough turns, `explore` keeps what it has seen, and ends with no arc left to pass. -/
theorem explore_closed (turns : Nat) (seen : Mask G) (waiting : List (Vertex G))
    (enough : turnsLeft seen waiting ≤ turns)
    (done : ∀ v, seen v → v ∉ waiting → ∀ a ∈ net.arcs v, pass a → seen a.head) :
    let reached := explore net pass turns seen waiting
    (∀ v, seen v → reached v) ∧ ∀ v, reached v → ∀ a ∈ net.arcs v, pass a → reached a.head := by
  fun_induction explore net pass turns seen waiting with
  | case1 turns seen v waiting seen' waiting' step ih =>
    have spec := markHeads_spec (pass := pass) (net.arcs v) seen waiting
    simp only [step] at spec
    have := ih (by rw [spec.2.2]; grind [turnsLeft]) (by grind)
    exact ⟨fun w h => this.1 w ((spec.1 w).2 (.inl h)), this.2⟩
  | case2 turns seen waiting last =>
    have := sum_nonneg (f := fun v => if seen v then 0 else 1) (by grind)
    match turns, waiting with
    | _, [] => grind
    | 0, _ :: _ => grind [turnsLeft]
    | _ + 1, _ :: _ => exact (last _ _ _ rfl rfl).elim

/-- What is reached contains the start, and no arc that may be passed leaves it. -/
theorem reach_closed (net : Network G) (pass : Arc G → Bool) (start : Mask G) :
    (∀ v, start v → net.reach pass start v) ∧
    ∀ v, net.reach pass start v → ∀ a ∈ net.arcs v, pass a → net.reach pass start a.head := by
  refine explore_closed _ _ _ ?_ (by grind)
  have (all : List (Vertex G)) : (all.map fun v => if start v then (0 : Int) else 1).sum
      + (all.filter start).length = all.length := by
    induction all <;> grind
  simp [turnsLeft, members_eq, sum, this]

/-- What holds at the start, and is carried along the arcs, holds of all that is reached. -/
theorem reach_induction (P : VertexSet G) (first : ∀ v, start v → P v)
    (carried : ∀ v, P v → ∀ a ∈ net.arcs v, pass a → P a.head) :
    ∀ v, net.reach pass start v → P v := by
  suffices ∀ turns (seen : Mask G) waiting, (∀ v, seen v → P v) → (∀ v ∈ waiting, P v) →
      ∀ v, explore net pass turns seen waiting v → P v from this _ _ _ first (by grind)
  intro turns seen waiting
  fun_induction explore net pass turns seen waiting with
  | case1 turns seen v waiting seen' waiting' step ih =>
    have spec := markHeads_spec (pass := pass) (net.arcs v) seen waiting
    simp only [step] at spec
    exact fun _ _ => ih (by grind) (by grind)
  | case2 => exact fun h _ => h

/-- The vertex `v`, and all that it reaches through the vertices that pass a test. -/
@[inline] def Network.component (net : Network G) (test : Vertex G → Bool) (v : Vertex G) :
    Mask G :=
  net.reach (fun a => test a.head) ((constant false).set v true)

/-- A connected set through `v`, whose other vertices pass the test, lies in that component. -/
theorem ConnectedSet.in_component {A : VertexSet G} (connected : ConnectedSet A) (net : Network G)
    {test : Vertex G → Bool} {v : Vertex G} (through : A v) (passes : ∀ w, A w → w ≠ v → test w)
    (w : Vertex G) (hw : A w) : net.component test v w := Classical.byContradiction fun missed => by
  obtain ⟨first, closed⟩ := reach_closed net (fun a => test a.head) ((constant false).set v true)
  have here : net.component test v v := first v (by simp)
  obtain ⟨x, y, _, Ay, hx, hy, edge⟩ :=
    connected (net.component test v ·) v w through hw here missed
  obtain ⟨a, ha, rfl⟩ := net.complete x y edge
  exact hy (closed x hx a ha (passes _ Ay fun same => hy (same ▸ here)))

/-- Whether a set is connected. The empty set is. -/
def Network.isConnected (net : Network G) (set : Mask G) : Bool :=
  match members set with
  | [] => true
  | v :: rest => let component := net.component set v; rest.all component

/-- A set that passes this test is connected. -/
theorem Network.isConnected_sound {set : Mask G} (h : net.isConnected set) :
    ConnectedSet (set ·) := fun B x y hx hy Bx By => Classical.byContradiction fun uncut => by
  have listed := mem_members set
  unfold Network.isConnected at h
  split at h
  · grind
  next v rest eq =>
    have same := reach_induction (net := net) (pass := fun a => set a.head)
      (start := (constant false).set v true) (fun w => set w ∧ (B w ↔ B v)) (by grind)
      fun w hw a ha passed => by
        have := net.count_eq w a ha; have := edges_symm w a.head
        have : ¬ (B w ∧ ¬ B a.head) := fun cut => uncut ⟨w, a.head, by grind⟩
        have : ¬ (B a.head ∧ ¬ B w) := fun cut => uncut ⟨a.head, w, by grind⟩
        grind
    simp only [List.all_eq_true, Network.component] at h
    have := same x; have := same y; have := listed x; have := listed y
    grind

end Gonality
