import Algorithms.Tables
/-! How many vertices it takes to meet every egg of a list. Eggs are named by numbers. -/
namespace Gonality
variable {G : Graph} {α : Type}

/-- The list without each item that equals the one before it. -/
def withoutRepeats [DecidableEq α] (items : List α) : List α :=
  items.foldr (fun item kept => if kept.head? = some item then kept else item :: kept) []

/-- No item is lost. -/
theorem mem_withoutRepeats [DecidableEq α] {items : List α} {item : α} (h : item ∈ items) :
    item ∈ withoutRepeats items := by
  unfold withoutRepeats
  induction items with
  | nil => exact h
  | cons first rest ih =>
    rw [List.foldr_cons]; split
    next same => have := List.mem_of_head? same; grind
    next => grind

/-- For each vertex of the first egg, the eggs that it misses. -/
def missedEggs (egg : Nat → Mask G) : List Nat → List (List Nat)
  | [] => []
  | first :: rest => (members (egg first)).map fun v => rest.filter fun i => !egg i v

/-- Whether each family of eggs needs at least so many vertices. Every choice of a vertex is tried,
and choices that leave the same eggs are followed once. -/
def needAtLeast (egg : Nat → Mask G) : Nat → List (List Nat) → Bool
  | 0, _ => true
  | count + 1, families => families.all (!·.isEmpty) &&
    needAtLeast egg count (withoutRepeats (families.flatMap (missedEggs egg)).mergeSort)

/-- A set that meets every egg of such a family has at least that many vertices. -/
theorem needAtLeast_sound {egg : Nat → Mask G} {count : Nat} {families : List (List Nat)}
    (h : needAtLeast egg count families) {family : List Nat} (listed : family ∈ families)
    {H : VertexSet G} (meets : ∀ i ∈ family, ∃ v, egg i v ∧ H v) :
    count ≤ sum (indicator H) := by
  induction count generalizing families family H with
  | zero => exact sum_nonneg (by grind [indicator])
  | succ count ih =>
    simp only [needAtLeast, Bool.and_eq_true, List.all_eq_true] at h
    match family with
    | [] => simpa using h.1 _ listed
    | first :: rest =>
      obtain ⟨v, inEgg, Hv⟩ := meets first (by simp)
      have := ih h.2 (family := rest.filter fun i => !egg i v) (H := fun w => H w ∧ w ≠ v)
        (mem_withoutRepeats <| List.mem_mergeSort.2 <| List.mem_flatMap.2
          ⟨_, listed, List.mem_map.2 ⟨v, by simpa, rfl⟩⟩)
        fun i hi => by have := meets i; grind
      have := size_lt (A := fun w => H w ∧ w ≠ v) (B := H) (fun _ h => h.1) v Hv (by simp)
      omega

end Gonality
