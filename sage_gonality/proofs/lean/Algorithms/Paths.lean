import Algorithms.Network
import Theory.Flows
/-! Paths that share no edge. Nothing is proved of the search for them, since its result is
checked. -/
namespace Gonality
variable {G : Graph} {net : Network G}

/-- Paths, as the number that run along each arc. The arc knows its places in the array. -/
abbrev Paths := Array Int

/-- No paths yet. -/
def Network.noPaths (net : Network G) : Paths := .replicate net.places 0

/-- How many more paths come from the head of an arc than go to it. -/
@[inline] def Paths.inflow (paths : Paths) (a : Arc G) : Int :=
  paths.getD a.back 0 - paths.getD a.there 0

/-- The number of paths that end in the inside. -/
def Network.countPaths (net : Network G) (paths : Paths) (inside : Mask G) : Int :=
  weigh (fun v => sumOver (net.arcs v) paths.inflow) inside

/-- One more path from the outside to the inside, by a breadth-first search from the inside.
A trail is a list of arcs, the last first. `arcs` are those that may yet extend `trail`, and `near`
and `far` hold the other trails of its length and the longer ones. No trail enters `closed`. -/
def findPath (net : Network G) (paths : Paths) (outside closed : Mask G)
    (arcs trail : List (Arc G)) (near far : List (List (Arc G))) : Option (List (Arc G)) :=
  match arcs, near with
  | a :: arcs, _ =>
    if outside a.head && paths.inflow a < a.count then some (a :: trail)
    else if !closed a.head && paths.inflow a < a.count then
      findPath net paths outside (closed.set a.head true) arcs trail near ((a :: trail) :: far)
    else findPath net paths outside closed arcs trail near far
  | [], trail :: near =>
    findPath net paths outside closed (trail.head?.elim [] (net.arcs ·.head)) trail near far
  | [], [] => if far.isEmpty then none else findPath net paths outside closed [] [] far []
partial_fixpoint

/-- Adds paths from the outside to the inside through free vertices, until there are more than
`most` or no other is left. -/
def Network.addPaths (net : Network G) (paths : Paths) (outside inside free : Mask G) (most : Int) :
    Paths :=
  let closed := tabulate fun v => inside v || !free v
  let arcs := (members inside).flatMap fun v => (net.arcs v).filter (!inside ·.head)
  let rec add (paths : Paths) : Nat → Paths
    | 0 => paths
    | wanted + 1 => match findPath net paths outside closed arcs [] [] [] with
      | none => paths
      | some path => add (path.foldl (fun paths a => paths.modify a.back (· + 1)) paths) wanted
  add paths (most + 1 - net.countPaths paths inside).toNat

/-- Whether the paths share no edge, have no loose end, and pass only through free vertices. -/
def Network.arePaths (net : Network G) (paths : Paths) (outside inside free : Mask G) : Bool :=
  ∀ v, (net.arcs v).all (fun a => paths.inflow a ≤ a.count) ∧ (outside v ∨ inside v ∨
    if free v then sumOver (net.arcs v) paths.inflow = 0
    else (net.arcs v).all (paths.inflow · = 0))

/-- The paths as a flow. -/
def Network.flow (net : Network G) (paths : Paths) (v w : Vertex G) : Int :=
  if 0 < edgesBetween v w then paths.getD (net.place w v) 0 - paths.getD (net.place v w) 0 else 0

/-- The flow along an arc is what the array says. -/
theorem Network.inflow_eq (paths : Paths) {v : Vertex G} {a : Arc G} (h : a ∈ net.arcs v) :
    paths.inflow a = net.flow paths v a.head := by
  have := net.count_eq v a h; have := net.place_eq v a h
  grind [Paths.inflow, Network.flow]

/-- So is the flow into a vertex. -/
theorem Network.sum_inflow (paths : Paths) (v : Vertex G) :
    sumOver (net.arcs v) paths.inflow = sum (net.flow paths v) :=
  net.sum_arcs v (fun _ => net.inflow_eq paths) (by grind [Network.flow])

/-- So is the flow into the inside. -/
theorem Network.countPaths_eq (paths : Paths) (inside : Mask G) :
    net.countPaths paths inside = sumOn (inside ·) fun v => sum (net.flow paths v) := by
  simp only [Network.countPaths, weigh, total_eq, net.sum_inflow]
  exact sum_congr (by grind)

/-- Paths that pass the check are a flow. -/
theorem Network.arePaths_sound {paths : Paths} {outside inside free : Mask G}
    (h : net.arePaths paths outside inside free) :
    Flow (net.flow paths) (outside ·) (inside ·) (free ·) := by
  simp only [Network.arePaths, decide_eq_true_eq, List.all_eq_true, net.sum_inflow] at h
  have along (v w : Vertex G) : net.flow paths v w = 0 ∨
      ∃ a ∈ net.arcs v, paths.inflow a = net.flow paths v w ∧ a.count = edgesBetween v w := by
    by_cases edge : 0 < edgesBetween v w
    · obtain ⟨a, ha, rfl⟩ := net.complete v w edge
      exact .inr ⟨a, ha, net.inflow_eq paths ha, (net.count_eq v a ha).1⟩
    · exact .inl (if_neg edge)
  have walled (v) (_ : ¬ outside v) (_ : ¬ inside v) (_ : ¬ free v) (w) :
      net.flow paths v w = 0 := by
    have := along v w; have := h v; grind
  refine ⟨fun v w => ?_, fun v w => ?_, fun v notOut notIn => ?_, walled⟩
  · have := edges_symm v w; grind [Network.flow]
  · have := along v w; have := (h v).1; have := edges_nonneg v w; grind
  · by_cases isFree : free v
    · have := h v; grind
    · exact sum_zero (walled v notOut notIn isFree)

end Gonality
