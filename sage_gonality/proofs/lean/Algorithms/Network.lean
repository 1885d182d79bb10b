import Algorithms.Tables
import Theory.Firing
/-! The graph as lists of neighbours, with the proof that they describe it. -/
namespace Gonality
variable {G : Graph}

/-- The `count` edges from some vertex to `head`. A flow keeps the amounts that it sends along them
and back at the places `there` and `back` of an array. -/
structure Arc (G : Graph) where
  head : Vertex G
  count : Int
  there : Nat
  back : Nat

/-- For each vertex, one arc to each of its neighbours. -/
structure Network (G : Graph) where
  arcs : Table G (List (Arc G))
  place : Vertex G → Vertex G → Nat
  places : Nat
  count_eq : ∀ v, ∀ a ∈ arcs v, a.count = edgesBetween v a.head ∧ 0 < a.count
  place_eq : ∀ v, ∀ a ∈ arcs v, a.there = place v a.head ∧ a.back = place a.head v
  complete : ∀ v w, 0 < edgesBetween v w → ∃ a ∈ arcs v, a.head = w
  once : ∀ v, (arcs v).Pairwise (·.head ≠ ·.head)

/-- A sum over the vertices to which only the neighbours of `v` add is a sum over its arcs. -/
theorem Network.sum_arcs (net : Network G) (v : Vertex G) {f : Vertex G → Int} {g : Arc G → Int}
    (agree : ∀ a ∈ net.arcs v, g a = f a.head) (zero : ∀ w, edgesBetween v w = 0 → f w = 0) :
    sumOver (net.arcs v) g = sum f := by
  have (arcs : List (Arc G)) (once : arcs.Pairwise (·.head ≠ ·.head))
      (agree : ∀ a ∈ arcs, g a = f a.head) :
      (arcs.map g).sum = sum fun w => if w ∈ arcs.map (·.head) then f w else 0 := by
    induction arcs with
    | nil => simp [sum_const]
    | cons a rest ih =>
      obtain ⟨new, once⟩ := List.pairwise_cons.1 once
      rw [List.map_cons, List.sum_cons, ih once (by grind), ← sum_pile a.head (g a), ← sum_add]
      exact sum_congr (by grind [pile])
  rw [sumOver_eq, this _ (net.once v) agree]
  exact sum_congr fun w => by have := net.complete v w; have := edges_nonneg v w; grind

/-- The number of edges from `v` to the vertices that pass a test. -/
@[inline] def Network.edgesTo (net : Network G) (test : Vertex G → Bool) (v : Vertex G) : Int :=
  sumOver (net.arcs v) fun a => if test a.head then a.count else 0

/-- The arcs give that number. -/
theorem Network.edgesTo_eq (net : Network G) (test : Vertex G → Bool) (v : Vertex G) :
    net.edgesTo test v = sum fun w => if test w then edgesBetween v w else 0 :=
  net.sum_arcs v (by have := net.count_eq v; grind) (by grind)

/-- Whether each number is below the next. -/
def increasing : List Nat → Bool
  | a :: b :: rest => a < b && increasing (b :: rest)
  | _ => true

/-- A list that increases once it is sorted has no number twice. -/
theorem nodup_of_increasing {numbers : List Nat} (h : increasing numbers.mergeSort) :
    numbers.Nodup := by
  have (sorted : List Nat) (h : increasing sorted) : sorted.Pairwise (· < ·) := by
    fun_induction increasing sorted with
    | case1 => simp_all only [List.pairwise_cons]; grind
    | case2 sorted short => match sorted with
      | [] | [_] => simp
      | _ :: _ :: _ => exact (short _ _ _ rfl).elim
  exact (List.mergeSort_perm ..).nodup_iff.1 ((this _ h).imp Nat.ne_of_lt)

/-- For each vertex, the other ends of its entries in a list of edges, with their multiplicities. -/
def listEnds (edges : List (Nat × Nat × Nat)) : Table G (List (Vertex G × Int)) :=
  edges.foldr (init := constant []) fun (u, v, count) ends =>
    if h : u < G.order ∧ v < G.order then
      let ends := ends.set ⟨u, h.1⟩ ((⟨v, h.2⟩, count) :: ends ⟨u, h.1⟩)
      ends.set ⟨v, h.2⟩ ((⟨u, h.1⟩, count) :: ends ⟨v, h.2⟩)
    else ends

/-- The multiplicities that are listed for `w` at `v` add up to the edges between them. -/
theorem listEnds_sum (v w : Vertex G) :
    ((listEnds G.edges v).map fun e => if e.1 = w then e.2 else 0).sum = edgesBetween v w := by
  have proper := G.proper_ends
  unfold edgesBetween listEnds; generalize G.edges = edges at proper
  induction edges with
  | nil => simp
  | cons e rest ih =>
    obtain ⟨a, b, count⟩ := e
    obtain ⟨ha, hb, ne⟩ := proper (a, b, count) (by simp)
    have ih := ih fun e he => proper e (by simp [he])
    simp only [List.foldr_cons, List.map_cons, List.sum_cons, ha, hb, and_self, dite_true, ← ih]
    generalize List.foldr _ _ rest = ends
    grind

/-- If no end is listed twice, each has the multiplicity of its pair, and the others have none. -/
theorem listEnds_once {v : Vertex G} (once : (listEnds G.edges v).Pairwise (·.1 ≠ ·.1)) :
    (∀ e ∈ listEnds G.edges v, e.2 = edgesBetween v e.1) ∧
    ∀ w, (∀ e ∈ listEnds G.edges v, e.1 ≠ w) → edgesBetween v w = 0 := by
  simp only [← listEnds_sum]
  generalize listEnds G.edges v = ends at once
  induction ends with
  | nil => simp
  | cons e rest ih =>
    obtain ⟨new, once⟩ := List.pairwise_cons.1 once
    obtain ⟨listed, unlisted⟩ := ih once
    simp only [List.forall_mem_cons, List.map_cons, List.sum_cons]
    refine ⟨⟨?_, fun other h => ?_⟩, fun w h => ?_⟩
    · simp [unlisted e.1 fun other h => (new other h).symm]
    · simp [new other h, ← listed other h]
    · simp [h.1, unlisted w h.2]

/-- Each ordered pair of neighbours as one number, in order, with its place in that order. -/
def numberPairs (ends : Table G (List (Vertex G × Int))) : Array (Nat × Nat) :=
  let pairs := (List.finRange G.order).flatMap fun v => (ends v).map (v.val * G.order + ·.1.val)
  pairs.mergeSort.toArray.zipIdx

/-- The network of a graph, unless a pair of ends is listed twice, or with no edge. -/
def Network.of (G : Graph) : Option (Network G) :=
  let ends : Table G _ := listEnds G.edges
  if h : ∀ v, increasing ((ends v).map (·.1.val)).mergeSort ∧ ∀ e ∈ ends v, 0 < e.2 then
    let pairs := numberPairs ends
    let place (v w : Vertex G) :=
      (pairs.binSearch (v.val * G.order + w.val, 0) (·.1 < ·.1)).elim 0 (·.2)
    have once (v) : (ends v).Pairwise (·.1 ≠ ·.1) :=
      (List.pairwise_map.1 (nodup_of_increasing (h v).1)).imp (by grind)
    some {
      arcs := tabulate fun v => (ends v).map fun e => ⟨e.1, e.2, place v e.1, place e.1 v⟩
      place, places := pairs.size
      count_eq v := by
        simp only [get_tabulate, List.forall_mem_map]
        exact fun e he => ⟨(listEnds_once (once v)).1 e he, (h v).2 e he⟩
      place_eq v := by simp only [get_tabulate, List.forall_mem_map]; simp
      complete v w edge := by
        obtain ⟨e, he, same⟩ : ∃ e ∈ ends v, e.1 = w := Classical.byContradiction fun none => by
          have := (listEnds_once (once v)).2 w fun e he same => none ⟨e, he, same⟩
          omega
        rw [get_tabulate]
        exact ⟨_, List.mem_map_of_mem he, same⟩
      once v := by simpa [List.pairwise_map] using once v }
  else none

end Gonality
