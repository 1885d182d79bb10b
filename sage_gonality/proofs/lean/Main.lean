import Reading.FirstLine
import Reading.Lines
import Reading.Steps
import Soundness
/-! The program. It reads the text of a proof from its standard input. Only `announce` writes to the
standard output, and it cannot be called without a proof of `HasGonality`. -/
namespace Gonality

/-- The edges as text, in order. `0-1*2` is a double edge. -/
def showEdges (G : Graph) (most := 1000) : String :=
  let sorted := (G.edges.map fun (u, v, count) => (min u v, max u v, count)).mergeSort
    fun a b => a.1 < b.1 || a.1 = b.1 && a.2.1 ≤ b.2.1
  let pairs := (sorted.take most).map fun (u, v, count) =>
    if count = 1 then s!"{u}-{v}" else s!"{u}-{v}*{count}"
  let rest := if sorted.length > most then [s!"and {sorted.length - most} more pairs"] else []
  if pairs.isEmpty then "none" else " ".intercalate (pairs ++ rest)

/-- Prints the verdict, which must have been proved. -/
def announce {G : Graph} {rank gonality : Nat} (_ : HasGonality G rank gonality) (genus : Int) :
    IO Unit :=
  IO.println s!"gon_{rank} = {gonality} for the graph in its first line, \
    with {G.order} vertices and genus {genus}; edges: {showEdges G}"

/-- The cases that are open after the steps so far. The steps themselves occur only in a proof, so
they take no memory. -/
structure Progress (claim : Claim) where
  setting : Setting claim.graph
  cases : List (Case claim.graph)
  reached : claim.setting = .ok setting ∧ ∃ steps, openCases claim setting steps = .ok cases

/-- Tests the first line. -/
def Progress.start (claim : Claim) : Except String (Progress claim) :=
  match valid : claim.setting with
  | .error complaint => .error complaint
  | .ok setting => match first : claim.firstCase setting with
    | .error complaint => .error complaint
    | .ok cases => .ok ⟨setting, cases, valid, [], by rw [openCases, first]; rfl⟩

/-- Takes one more step. -/
def Progress.next {claim : Claim} (progress : Progress claim) (step : Step claim.graph) :
    Except String (Progress claim) :=
  match advanced : advance progress.setting progress.cases step with
  | .error complaint => .error complaint
  | .ok cases => .ok ⟨progress.setting, cases, progress.reached.1, by
    obtain ⟨steps, reached⟩ := progress.reached.2
    refine ⟨steps ++ [step], ?_⟩
    have : openCases claim progress.setting (steps ++ [step]) =
        openCases claim progress.setting steps >>= (advance progress.setting · step) := by
      rw [openCases, openCases, bind_assoc]; exact bind_congr fun _ => by simp
    rw [this, reached]; exact advanced⟩

/-- Once no case is left, the theorem applies. -/
theorem Progress.proves {claim : Claim} (progress : Progress claim) (done : progress.cases = []) :
    HasGonality claim.graph claim.rank claim.gonality :=
  have ⟨valid, steps, reached⟩ := progress.reached
  accepted_is_true claim steps ⟨progress.setting, valid, done ▸ reached⟩

/-- The start of a line, with only characters that a terminal shows as they are. -/
def excerpt (line : ByteArray) : String :=
  .ofList <| (line.extract 0 40).toList.map fun byte =>
    if 32 ≤ byte ∧ byte < 127 then .ofUInt8 byte else '?'

/-- Says at which line a complaint arose. -/
@[inline] def atLine {α : Type} (number : Nat) (line : ByteArray) (work : ExceptT String IO α) :
    ExceptT String IO α :=
  work.adapt fun complaint => s!"line {number} ({excerpt line}): {complaint}"

/-- Reads a proof to its end, and announces its claim or complains. -/
def verify (stream : IO.FS.Stream) : ExceptT String IO Unit := do
  let mut number := 1
  let mut last := "the claim".toUTF8
  let (first, rest) ← atLine number last (Lines.next { stream })
  let claim ← atLine number last (readClaim (first.getD .empty))
  let mut progress ← atLine number last (Progress.start claim)
  let mut lines := rest
  repeat
    let (some line, rest) ← atLine number last lines.next | break
    (number, last, lines) := (number + 1, line, rest)
    progress ← atLine number line (readStep claim.graph line >>= progress.next : Except ..)
  if done : progress.cases = [] then announce (progress.proves done) progress.setting.genus
  else atLine number last (throw "the proof is cut short after this line")

end Gonality

/-- Exits with 0 after a verdict, and with 1 after a complaint. -/
def main : IO UInt32 := do
  match ← (Gonality.verify (← IO.getStdin)).run with
  | .ok () => return 0
  | .error complaint => IO.eprintln complaint; return 1

/-- info: 'main' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms main
