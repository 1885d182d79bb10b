import Algorithms.Automorphisms
import Algorithms.Paths
import Theory.RiemannRoch
/-! The kinds of case, and what it means that one holds.

A case says that something exists, and records what is known of all such things. A step is sound if,
whenever its case holds, so does one of the new cases. -/
namespace Gonality
variable {G : Graph}

/-- What the steps use of the first line, once it has been checked. -/
structure Setting (G : Graph) where
  format : Nat
  net : Network G
  automorphisms : Array (Automorphism G)
  genus : Int
  genus_eq : genus = Gonality.genus G
  connected : Connected G

/-- A case about a degree and a rank. -/
structure DegreeCase where
  degree : Int
  rank : Int

/-- The rank is positive, and some divisor of that degree has it. Such a divisor is an answer. -/
def DegreeCase.Holds (G : Graph) (c : DegreeCase) : Prop :=
  1 ≤ c.rank ∧ HasAnswer G c.degree c.rank

/-- A case about chips. Between `eggs` and `pay`, there is no seed yet. -/
structure ChipCase (G : Graph) extends DegreeCase where
  root : Vertex G
  chips : Chips G
  seeded : Bool
  seed : Chips G
  capped : Mask G

/-- An answer of the case has its chips, and is reduced at the root once the seed is taken away. -/
structure ChipCase.IsAnswer (c : ChipCase G) (D : Divisor G) : Prop where
  degree : sum D = c.degree
  rank : RankGe D c.rank
  covers : ∀ v, c.chips v ≤ D v
  reduced : c.seeded → Reduced (fun v => D v - c.seed v) c.root

/-- No answer has further chips on a capped vertex. -/
def ChipCase.CapsHold (c : ChipCase G) : Prop :=
  ∀ D, c.IsAnswer D → ∀ v, c.capped v → D v = c.chips v

/-- The case has a seed and an answer, and its caps hold. -/
structure ChipCase.Holds (c : ChipCase G) : Prop where
  seeded : c.seeded
  answer : ∃ D, c.IsAnswer D
  caps : c.CapsHold

/-- What has been decided about a set. `earlier` has the inside and the outside before each vertex
went inside, the last first. -/
structure Choice (G : Graph) where
  inside : Mask G
  outside : Mask G
  earlier : List (Mask G × Mask G) := []

/-- Every good set that contains `inside` avoids `outside`. -/
def Avoids (Good : VertexSet G → Prop) (inside outside : Mask G) : Prop :=
  ∀ A, Good A → (∀ v, inside v → A v) → ∀ v, A v → ¬ outside v

/-- Some good set contains the inside, and all such sets avoid the outside, now as earlier. -/
structure Choice.Holds (Good : VertexSet G → Prop) (choice : Choice G) : Prop where
  found : ∃ A, Good A ∧ ∀ v, choice.inside v → A v
  avoids : Avoids Good choice.inside choice.outside
  earlier : ∀ level ∈ choice.earlier, Avoids Good level.1 level.2

/-- An egg is a connected set of at least the `least` weight. -/
def IsEgg (weight : Vertex G → Int) (least : Int) (E : VertexSet G) : Prop :=
  ConnectedSet E ∧ least ≤ sumOn E weight

/-- The set meets every egg, and each of its vertices is the only one to meet some egg. -/
structure IsMinimalHitting (Egg : VertexSet G → Prop) (A : VertexSet G) : Prop where
  meets : ∀ E, Egg E → ∃ v, E v ∧ A v
  minimal : ∀ v, A v → ∃ E, Egg E ∧ E v ∧ ∀ w, E w → A w → w = v

/-- A case about hitting sets. The manual calls `floor` F, and `least` t. -/
structure HittingCase (G : Graph) where
  base : ChipCase G
  floor : Chips G
  weight : Chips G
  least : Int
  choice : Choice G

/-- A good set is a minimal hitting set, on which some answer has chips beyond the floor. -/
structure HittingCase.Good (c : HittingCase G) (A : VertexSet G) : Prop where
  hitting : IsMinimalHitting (IsEgg c.weight c.least) A
  paid : ∃ D, c.base.IsAnswer D ∧ ∀ v, c.floor v + indicator A v ≤ D v

/-- The caps hold, no weight is negative, and the choice holds of the good sets. -/
structure HittingCase.Holds (c : HittingCase G) : Prop where
  caps : c.base.CapsHold
  weights : ∀ v, 0 ≤ c.weight v
  choice : c.choice.Holds c.Good

/-- A case about firing sets, or about cuts if it has a size of `egg`. The manual calls `start` C.
The `paths` only save work. -/
structure FiringCase (G : Graph) where
  base : ChipCase G
  start : Chips G
  budget : Int
  egg : Option Int
  choice : Choice G
  paths : Paths

/-- `X` is at most `budget` further chips of an answer, and with them the set can fire. -/
structure FiringCase.Fires (c : FiringCase G) (A : VertexSet G) (X : Divisor G) : Prop where
  effective : Effective X
  budget : sum X ≤ c.budget
  further : ∃ D, c.base.IsAnswer D ∧ ∀ v, c.base.chips v + X v ≤ D v
  can : CanFire (fun v => c.start v + X v) A

/-- A good set is connected and can be made to fire. A good cut also lacks the root, and it and its
complement are eggs. -/
structure FiringCase.Good (c : FiringCase G) (A : VertexSet G) : Prop where
  connected : ConnectedSet A
  fires : ∃ X, c.Fires A X
  seeded : c.egg = none → c.base.seeded
  cut : ∀ size, c.egg = some size →
    ¬ A c.base.root ∧ size ≤ sumOn A (fun _ => 1) ∧ IsEgg (fun _ => 1) size fun v => ¬ A v

/-- The caps hold, and the choice holds of the good sets. -/
structure FiringCase.Holds (c : FiringCase G) : Prop where
  caps : c.base.CapsHold
  choice : c.choice.Holds c.Good

/-- A case of any kind. -/
inductive Case (G : Graph) where
  | degree (c : DegreeCase)
  | chips (c : ChipCase G)
  | hitting (c : HittingCase G)
  | firing (c : FiringCase G)

/-- It holds by the meaning of its kind. -/
@[simp] def Case.Holds : Case G → Prop
  | .degree c => c.Holds G
  | .chips c => c.Holds
  | .hitting c => c.Holds
  | .firing c => c.Holds

/-- What a step gives: a complaint, or new cases. -/
abbrev Outcome (G : Graph) := Except String (List (Case G))

/-- The step is refused, or one of its new cases holds. -/
def LeavesCase : Outcome G → Prop
  | .error _ => True
  | .ok cases => ∃ c ∈ cases, c.Holds

/-- Goes on if the condition is true, and otherwise complains. -/
@[macro_inline] def require (condition : Prop) [Decidable condition] (complaint : String) :
    Except String Unit :=
  if condition then .ok () else .error complaint

/-- What follows a requirement may assume it. -/
@[simp] theorem leavesCase_require {condition : Prop} [Decidable condition] {complaint : String}
    {rest : Unit → Outcome G} :
    LeavesCase (require condition complaint >>= rest) ↔ (condition → LeavesCase (rest ())) := by
  by_cases h : condition <;> simp [require, h, bind, Except.bind, LeavesCase]

/-- A step that is not refused must leave a case that holds. -/
@[simp] theorem leavesCase_pure {cases : List (Case G)} :
    LeavesCase (pure cases) ↔ ∃ c ∈ cases, c.Holds := .rfl

/-- A refusal is always sound. -/
@[simp] theorem leavesCase_throw {complaint : String} : LeavesCase (G := G) (throw complaint) :=
  trivial

/-- The weight that the program adds up is the sum over the set. -/
theorem weigh_eq (weight : Vertex G → Int) (test : Vertex G → Bool) :
    weigh weight test = sumOn (test ·) weight := by
  rw [weigh, total_eq]; exact sum_congr (by grind)

/-- If no weight is negative, a larger set weighs no less. -/
theorem sumOn_le {weight : Vertex G → Int} {A B : VertexSet G} (weights : ∀ v, 0 ≤ weight v)
    (sub : ∀ v, A v → B v) : sumOn A weight ≤ sumOn B weight :=
  sum_le fun v => by have := weights v; grind

end Gonality
