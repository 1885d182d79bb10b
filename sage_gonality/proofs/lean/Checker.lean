import Algorithms.Rank
import Cases.Chips
import Cases.Degrees
import Cases.FiringSets
import Cases.Hub
/-! The checker: what it does with a claim, and with each step. -/
namespace Gonality
variable {G : Graph}

/-- The first line of a proof. It claims that `graph` has this `gonality` at this `rank`. The other
fields only help to show that. -/
structure Claim where
  graph : Graph
  rank : Nat
  gonality : Nat
  format : Nat
  divisor : Array Nat
  automorphisms : Array (Array Nat)

/-- A later line of a proof. -/
inductive Step (G : Graph) where
  | clifford | dual | weaken (count : Nat) | scramble (eggs : List (Mask G))
  | root (q : Vertex G) | eggs (size : Nat) (q : Vertex G)
  | place (v : Vertex G) | unreduced | hub
  | lost (thefts : List (Vertex G)) | mend (thefts : List (Vertex G))
  | branch (v : Vertex G) | pay | noneLeft
  | needless (v : Vertex G) | pack (core : Mask G) (eggs : List (Mask G))
  | symmetry (numbers : List Nat)

/-- Tests the graph and the automorphisms of a claim. -/
def Claim.setting (claim : Claim) : Except String (Setting claim.graph) := do
  let some net := Network.of claim.graph | throw "a pair of ends is listed twice, or with no edge"
  if connected : net.isConnected (constant true) then
    let some automorphisms := claim.automorphisms.mapM net.automorphism | throw "no automorphism"
    return {
      format := claim.format, net, automorphisms
      genus := sumOver claim.graph.edges (·.2.2) - claim.graph.order + 1
      genus_eq := by rw [sumOver_eq, genus]
      connected := by simpa [Connected] using net.isConnected_sound connected }
  else throw "the graph is not connected"

/-- Tests the upper bound. The case that is left says that one chip fewer has the rank too. -/
def Claim.firstCase (claim : Claim) (s : Setting claim.graph) : Outcome claim.graph := do
  let chips : Chips claim.graph := tabulate fun v => claim.divisor.getD v 0
  require (claim.divisor.size = claim.graph.order ∧ total chips = claim.gonality)
    "the divisor has another size or degree"
  require (1 ≤ claim.rank) "the rank is not positive"
  require (hasRank s.net s.genus chips claim.rank) <|
    if claim.rank ≤ maxDepth then "the divisor has a lower rank"
    else s!"the divisor has a lower rank, or its test takes more than {maxDepth} thefts in a row"
  return [.degree { degree := claim.gonality - 1, rank := claim.rank }]

/-- Goes on with the product of the automorphisms at these places of the first line. -/
@[inline] def withProduct (s : Setting G) (factors : List Nat) (rest : Automorphism G → Outcome G) :
    Outcome G :=
  match factors.mapM (s.automorphisms[·]?) with
  | some factors => rest (.product factors)
  | none => throw "there is no such automorphism"

/-- The new cases of a step. -/
def follow (s : Setting G) : Case G → Step G → Outcome G
  | .degree c, .clifford => c.clifford s
  | .degree c, .dual => c.dual s
  | .degree c, .weaken count => c.weaken count
  | .degree c, .scramble eggs => c.scramble s eggs
  | .degree c, .root q => c.root q
  | .degree c, .eggs size q => c.eggs s size q
  | .chips c, .place v => c.place v
  | .chips c, .symmetry factors => withProduct s factors c.symmetry
  | .chips c, .unreduced => c.unreduced s
  | .chips c, .lost thefts => c.lost s thefts
  | .chips c, .mend thefts => c.mend s thefts
  | .chips c, .hub => c.hub s
  | .hitting c, .branch v => c.branch v
  | .hitting c, .symmetry (level :: factors) => withProduct s factors (c.symmetry level)
  | .hitting c, .pay => c.pay
  | .hitting c, .needless v => c.needless s v
  | .hitting c, .pack core eggs => c.pack s core eggs
  | .firing c, .branch v => c.branch s v
  | .firing c, .symmetry (level :: factors) => withProduct s factors (c.symmetry s level)
  | .firing c, .pay => c.pay s
  | .firing c, .noneLeft => c.noneLeft s
  | _, _ => throw "no such step applies to this case"

/-- A step puts its new cases in the place of the first open case. -/
def advance (s : Setting G) (cases : List (Case G)) (step : Step G) : Outcome G :=
  match cases with
  | [] => throw "the proof goes on after its last case"
  | first :: rest => (· ++ rest) <$> follow s first step

/-- The cases that are open after some steps, or the first complaint. -/
def openCases (claim : Claim) (s : Setting claim.graph) (steps : List (Step claim.graph)) :
    Outcome claim.graph :=
  claim.firstCase s >>= steps.foldlM (advance s)

/-- The checker accepts a claim and its steps if it has no complaint, and no case is left. -/
def Accepts (claim : Claim) (steps : List (Step claim.graph)) : Prop :=
  ∃ s, claim.setting = .ok s ∧ openCases claim s steps = .ok []

end Gonality
