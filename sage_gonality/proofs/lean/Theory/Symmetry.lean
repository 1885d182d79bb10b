import Theory.Reduced
/-! Automorphisms keep all that the theory speaks of. -/
namespace Gonality
open Classical
variable {G : Graph} {σ τ : Vertex G → Vertex G} {D : Divisor G} {A : VertexSet G}

/-- `σ` is an automorphism of the graph, and `τ` is its inverse. -/
structure IsAutomorphism (σ τ : Vertex G → Vertex G) : Prop where
  left : ∀ v, τ (σ v) = v
  right : ∀ v, σ (τ v) = v
  edges : ∀ v w, edgesBetween (σ v) (σ w) = edgesBetween v w

namespace IsAutomorphism

/-- The inverse is an automorphism too. -/
theorem inverse (h : IsAutomorphism σ τ) : IsAutomorphism τ σ :=
  ⟨h.right, h.left, fun v w => by rw [← h.edges, h.right, h.right]⟩

/-- A sum does not depend on the order of the vertices. -/
theorem sum_eq (h : IsAutomorphism σ τ) (f : Vertex G → Int) : (sum fun v => f (σ v)) = sum f := by
  rw [sum_congr fun v => (sum_pile (σ v) (f (σ v))).symm, sum_comm]
  refine sum_congr fun w => ?_
  rw [← sum_pile (τ w) (f w)]
  exact sum_congr fun v => by have := h.left v; have := h.right w; grind [pile]

/-- It keeps the winnable divisors. -/
theorem winnable (h : IsAutomorphism σ τ) (won : Winnable D) : Winnable fun v => D (σ v) := by
  obtain ⟨script, wins⟩ := winnable_iff.1 won
  refine winnable_iff.2 ⟨fun v => script (σ v), fun v => Int.le_trans ?_ (wins (σ v))⟩
  rw [laplacian, laplacian, ← h.sum_eq fun w => edgesBetween (σ v) w * _]
  simp [h.edges]

/-- It keeps ranks. -/
theorem rank (h : IsAutomorphism σ τ) {r : Int} (rank : RankGe D r) :
    RankGe (fun v => D (σ v)) r := fun E effective degree => by
  simpa [h.left] using h.winnable
    (rank (fun v => E (τ v)) (fun _ => effective _) ((h.inverse.sum_eq E).trans degree))

/-- It keeps the sets that can fire. -/
theorem canFire (h : IsAutomorphism σ τ) (can : CanFire D A) :
    CanFire (fun v => D (σ v)) fun v => A (σ v) := by
  obtain ⟨⟨a, Aa⟩, enough⟩ := can
  refine ⟨⟨τ a, by simpa [h.right]⟩, fun v Av => Int.le_trans ?_ (enough _ Av)⟩
  rw [out, out, ← h.sum_eq fun w => if A w then 0 else _]
  simp [h.edges]

/-- It keeps the connected sets. -/
theorem connected (h : IsAutomorphism σ τ) (connected : ConnectedSet A) :
    ConnectedSet fun v => A (σ v) := fun B a b Aa Ab Ba Bb => by
  obtain ⟨v, w, cut⟩ := connected (fun v => B (τ v)) (σ a) (σ b) Aa Ab
    (by simpa [h.left]) (by simpa [h.left])
  exact ⟨τ v, τ w, by simpa [h.right, h.inverse.edges] using cut⟩

/-- It keeps the divisors that are reduced at a vertex which it fixes. -/
theorem reduced (h : IsAutomorphism σ τ) {q : Vertex G} (fixed : σ q = q) (reduced : Reduced D q) :
    Reduced (fun v => D (σ v)) q := by
  have back : τ q = q := by simpa [fixed] using h.left q
  refine ⟨fun v ne => reduced.1 _ fun same => ne (by rw [← h.left v, same, back]), ?_⟩
  exact fun A Aq can => reduced.2 (fun v => A (τ v)) (by simpa [back])
    (by simpa [h.right] using h.inverse.canFire can)

end IsAutomorphism
end Gonality
