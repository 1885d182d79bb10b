import Checker
import Reading.Parser
/-! The lines after the first. Nothing here is trusted, since the theorem holds for any steps. -/
namespace Gonality

/-- The complaint about a line that has the form of no step. -/
def noStep := "the line is not a word and natural numbers, with single spaces"

/-- A number in decimal, or in hexadecimal after `0x`. -/
def stepNumber : Parser Nat := do
  let start ← get
  if ← accept (· = '0') <&&> accept (· = 'x') then
    let digits ← run fun c => c.isDigit || 'a' ≤ c && c ≤ 'f'
    if digits.size = 0 then throw noStep
    return valueOf 16 digits 0 digits.size
  set start
  decimal

/-- A word, and the numbers after it. -/
def wordAndNumbers : Parser (String × List Nat) := do
  let word ← run Char.isLower
  let mut numbers := #[]
  while ← accept (· = ' ') do numbers := numbers.push (← stepNumber)
  return ((String.fromUTF8? word).getD "", numbers.toList)

/-- The vertex with that number. -/
def vertexOf (G : Graph) (number : Nat) : Except String (Vertex G) :=
  if h : number < G.order then .ok ⟨number, h⟩ else .error "there is no such vertex"

/-- The set in which bit `v` of the number stands for vertex `v`. -/
def setOf (G : Graph) (bits : Nat) : Except String (Mask G) :=
  if bits >>> G.order = 0 then .ok (tabulate (bits.testBit ·)) else .error "there is no such set"

/-- The step on a line. -/
def readStep (G : Graph) (line : ByteArray) : Except String (Step G) := do
  let (word, numbers) ← wordAndNumbers.parse line noStep
  match word, numbers with
  | "branch", [v] => return .branch (← vertexOf G v)
  | "none", [] => return .noneLeft
  | "pay", [] => return .pay
  | "lost", thefts => return .lost (← thefts.mapM (vertexOf G))
  | "mend", thefts => return .mend (← thefts.mapM (vertexOf G))
  | "place", [v] => return .place (← vertexOf G v)
  | "unreduced", [] => return .unreduced
  | "symmetry", numbers => return .symmetry numbers
  | "needless", [v] => return .needless (← vertexOf G v)
  | "pack", core :: eggs => return .pack (← setOf G core) (← eggs.mapM (setOf G))
  | "hub", [] => return .hub
  | "root", [q] => return .root (← vertexOf G q)
  | "eggs", [size, q] => return .eggs size (← vertexOf G q)
  | "scramble", eggs => return .scramble (← eggs.mapM (setOf G))
  | "weaken", [count] => return .weaken count
  | "dual", [] => return .dual
  | "clifford", [] => return .clifford
  | _, _ => throw "there is no such step, or it has too many or too few numbers"

end Gonality
