import Reading.Parser
/-! The lines of a stream, one at a time, so that memory does not grow with their number. -/
namespace Gonality

/-- The most bytes in a line, with its newline. -/
def maxLine := 2 ^ 28

/-- A stream, and the last chunk that was read from it. -/
structure Lines where
  stream : IO.FS.Stream
  chunk : ByteArray := .empty
  position : Nat := 0

/-- The next line without its newline, or nothing at the end; and the lines after it. -/
def Lines.next (lines : Lines) : ExceptT String IO (Option ByteArray × Lines) := do
  let mut lines := lines
  let mut line := ByteArray.empty
  repeat
    let { chunk, position, .. } := lines
    let stop := (chunk.findIdx? (· = '\n'.toUInt8) position).getD chunk.size
    line := chunk.copySlice position line line.size (stop - position) (exact := false)
    if line.size ≥ maxLine then throw (damaged "a line is too long")
    if stop < chunk.size then return (some line, { lines with position := stop + 1 })
    lines := { lines with chunk := ← lines.stream.read 65536, position := 0 }
    if lines.chunk.isEmpty then break
  unless line.isEmpty do throw (damaged "a line is cut short")
  return (none, lines)

end Gonality
