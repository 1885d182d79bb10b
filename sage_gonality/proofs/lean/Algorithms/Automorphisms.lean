import Algorithms.Network
import Theory.Symmetry
/-! The automorphisms of the first line, and their products. -/
namespace Gonality
variable {G : Graph} {net : Network G}

/-- An automorphism and its inverse, as tables. -/
structure Automorphism (G : Graph) where
  image : Table G (Vertex G)
  preimage : Table G (Vertex G)
  valid : IsAutomorphism image preimage

/-- The identity. -/
def Automorphism.identity : Automorphism G :=
  ⟨tabulate id, tabulate id, by constructor <;> simp⟩

/-- First `σ`, then `τ`. -/
def Automorphism.andThen (σ τ : Automorphism G) : Automorphism G :=
  ⟨tabulate fun v => τ.image (σ.image v), tabulate fun v => σ.preimage (τ.preimage v),
    by simp [σ.valid.left, τ.valid.left], by simp [σ.valid.right, τ.valid.right],
    by simp [σ.valid.edges, τ.valid.edges]⟩

/-- The product of some automorphisms, applied from left to right. -/
def Automorphism.product : List (Automorphism G) → Automorphism G
  | [] => .identity
  | σ :: rest => rest.foldl .andThen σ

/-- The automorphism keeps the chips on every vertex. -/
abbrev Automorphism.Keeps (σ : Automorphism G) (chips : Chips G) : Prop :=
  ∀ v, chips (σ.image v) = chips v

/-- The images of the neighbours of `v`, with the numbers of edges to them, in order. -/
def Network.neighbours (net : Network G) (image : Vertex G → Vertex G) (v : Vertex G) :
    List (Vertex G × Int) :=
  ((net.arcs v).map fun a => (image a.head, a.count)).mergeSort (·.1 ≤ ·.1)

/-- A permutation that takes the neighbours of each vertex to those of its image is an
automorphism. -/
theorem isAutomorphism_of_neighbours {σ τ : Vertex G → Vertex G}
    (h : ∀ v, τ (σ v) = v ∧ σ (τ v) = v ∧ net.neighbours σ v = net.neighbours id (σ v)) :
    IsAutomorphism σ τ := by
  refine ⟨fun v => (h v).1, fun v => (h v).2.1, fun v w => ?_⟩
  have same (count) := congrArg ((σ w, count) ∈ ·) (h v).2.2
  simp only [Network.neighbours, List.mem_mergeSort, List.mem_map, Prod.mk.injEq, id,
    eq_iff_iff] at same
  by_cases edge : 0 < edgesBetween v w
  · obtain ⟨a, ha, rfl⟩ := net.complete v w edge
    obtain ⟨b, hb, _, _⟩ := (same a.count).1 ⟨a, ha, rfl, rfl⟩
    have := net.count_eq v a ha; have := net.count_eq _ b hb; grind
  by_cases imageEdge : 0 < edgesBetween (σ v) (σ w)
  · obtain ⟨b, hb, head⟩ := net.complete _ _ imageEdge
    obtain ⟨a, ha, _, _⟩ := (same b.count).2 ⟨b, hb, head, rfl⟩
    have := net.count_eq v a ha; have := (h w).1; have := (h a.head).1; grind
  have := edges_nonneg v w; have := edges_nonneg (σ v) (σ w); omega

/-- The automorphism with these images of 0, 1, 2 and so on, if there is one. -/
def Network.automorphism (net : Network G) (images : Array Nat) : Option (Automorphism G) := do
  guard (images.size = G.order ∧ images.all (· < G.order))
  let image : Table G (Vertex G) :=
    tabulate fun v => ⟨images.getD v 0 % G.order, Nat.mod_lt _ G.has_vertex⟩
  let preimage := Fin.foldl G.order (fun table v => table.set (image v) v) image
  if h : ∀ v, preimage (image v) = v ∧ image (preimage v) = v ∧
      net.neighbours image v = net.neighbours id (image v) then
    some ⟨image, preimage, isAutomorphism_of_neighbours h⟩
  else none

end Gonality
