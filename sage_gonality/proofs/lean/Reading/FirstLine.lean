import Checker
import Reading.Parser
/-! The first line, a JSON object. No theorem can say that the graph and the numbers are read as the
author meant them, so this file and `Parser.lean` are trusted. The verdict repeats what was read. -/
namespace Gonality

/-- The most vertices that the format allows. -/
def maxOrder := 100000

/-- The most edges that it allows between two vertices. -/
def maxMultiplicity := 10 ^ 12

/-- Passes white space. -/
def spaces : Parser Unit := discard <| run fun c => c = ' ' || c = '\t' || c = '\r'

/-- Passes this mark and the space around it, if it comes next. -/
def mark? (mark : Char) : Parser Bool := spaces *> accept (· = mark) <* spaces

/-- Passes this mark, which must come next. -/
def mark (mark : Char) : Parser Unit := do
  unless ← mark? mark do throw (damaged s!"{mark} is expected at byte {(← get) + 1}")

/-- Items with commas between them, in brackets. -/
def bracketed {α : Type} (opening closing : Char) (item : Parser α) : Parser (Array α) := do
  mark opening
  if ← mark? closing then return #[]
  let mut items := #[← item]
  while ← mark? ',' do items := items.push (← item)
  mark closing
  return items

/-- A JSON list. -/
def list {α : Type} (item : Parser α) : Parser (Array α) := bracketed '[' ']' item

/-- A JSON number, which must be a natural number. -/
def natural : Parser Nat := do
  let number ← decimal
  if ← accept (".eE".contains ·) then throw "a number is not a natural number"
  return number

/-- A JSON string, as it is written. -/
def text : Parser ByteArray := do
  let complaint := damaged "a key or a label is not text"
  unless ← accept (· = '"') do throw complaint
  let start ← get
  repeat
    discard <| run fun c => ' ' ≤ c && c != '"' && c != '\\'
    if ← accept (· = '"') then break
    unless ← accept (· = '\\') do throw complaint
    if ← accept (· = 'u') then
      for _ in [0:4] do unless ← accept ("0123456789abcdefABCDEF".contains ·) do throw complaint
    else unless ← accept ("\"\\/bfnrt".contains ·) do throw complaint
  return (← read).extract start ((← get) - 1)

/-- The value of a key. The labels are not kept. -/
inductive Value where
  | number (value : Nat)
  | numbers (values : Array Nat)
  | rows (values : Array (Array Nat))
  | labels

/-- A key and its value. A limit is applied at once, so that the rest need not be read. -/
def entry : Parser (String × Value) := do
  let key := (String.fromUTF8? (← text)).getD ""
  mark ':'
  match key with
  | "format" =>
    let format ← natural
    unless format = 1 ∨ format = 2 do throw "the format is not 1 or 2, so use a newer checker"
    return (key, .number format)
  | "order" =>
    let order ← natural
    if order > maxOrder then throw s!"the graph has more than {maxOrder} vertices"
    return (key, .number order)
  | "rank" | "gonality" => return (key, .number (← natural))
  | "divisor" => return (key, .numbers (← list natural))
  | "edges" | "automorphisms" => return (key, .rows (← list (list natural)))
  | "labels" =>
    if (← peek) = '[' then discard (list text) else discard text
    return (key, .labels)
  | _ => throw s!"the key {(key.take 40).copy.quote} is unknown"

/-- An entry of `edges`. -/
def edge : Array Nat → Except String (Nat × Nat × Nat)
  | #[u, v, count] =>
    if count ≤ maxMultiplicity then .ok (u, v, count) else .error "a multiplicity is above 10^12"
  | _ => .error "an edge is not two ends and a multiplicity"

/-- The graph with that order and those edges. -/
def graphOf (order : Nat) (edges : List (Nat × Nat × Nat)) : Except String Graph :=
  if has_vertex : 0 < order then
    if proper : edges.all fun (u, v, _) => u < order ∧ v < order ∧ u ≠ v then
      .ok { order, edges, has_vertex
            proper_ends := fun e h => of_decide_eq_true (List.all_eq_true.1 proper e h) }
    else .error "an edge is a loop, or ends at no vertex"
  else .error "the graph has no vertex"

/-- The claim that a first line makes. -/
def readClaim (line : ByteArray) : Except String Claim := do
  require line.validateUTF8 (damaged "it is not UTF-8")
  let entries := (← (bracketed '{' '}' entry).parse line (damaged "text follows the claim")).toList
  require (entries.length ≤ 8 ∧ (entries.map (·.1)).Nodup) "a key is repeated"
  let missing (key : String) := damaged s!"the key {key.quote} is missing"
  let some (.number format) := entries.lookup "format" | throw (missing "format")
  let some (.number order) := entries.lookup "order" | throw (missing "order")
  let some (.rows edges) := entries.lookup "edges" | throw (missing "edges")
  let some (.number rank) := entries.lookup "rank" | throw (missing "rank")
  let some (.number gonality) := entries.lookup "gonality" | throw (missing "gonality")
  let some (.numbers divisor) := entries.lookup "divisor" | throw (missing "divisor")
  let some (.rows automorphisms) := entries.lookup "automorphisms" | throw (missing "automorphisms")
  let graph ← graphOf order (← edges.mapM edge).toList
  return { graph, rank, gonality, format, divisor, automorphisms }

end Gonality
