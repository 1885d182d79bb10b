/-! Reading a line from left to right, byte by byte. -/
namespace Gonality

/-- A reader of some part of a line. It keeps its position, and may complain. -/
abbrev Parser := ReaderT ByteArray (EStateM String Nat)

/-- The complaint about a line that does not have the form of a proof. -/
def damaged (cause : String) : String := s!"it is damaged or unreadable ({cause})"

/-- The next byte as a character. Past the end, it is the newline that ended the line. -/
@[inline] def peek : Parser Char := do
  let line ← read
  let position ← get
  return if h : position < line.size then .ofUInt8 line[position] else '\n'

/-- Passes the next character if it passes the test, and says whether it did. -/
@[inline] def accept (test : Char → Bool) : Parser Bool := do
  if test (← peek) then modify (· + 1); return true else return false

/-- Passes the longest run of characters that pass the test, which no newline may, and returns
it. -/
@[inline] def run (test : Char → Bool) : Parser ByteArray := do
  let start ← get
  while ← accept test do pure ()
  return (← read).extract start (← get)

/-- The number with the digits from `start` up to `stop`. Halving keeps a long one quick. -/
def valueOf (base : Nat) (digits : ByteArray) (start stop : Nat) : Nat :=
  if stop - start ≤ 15 then
    digits.foldl (start := start) (stop := stop) (init := 0) fun value digit =>
      let digit := digit.toNat
      base * value + if digit ≤ '9'.toNat then digit - '0'.toNat else digit - 'a'.toNat + 10
  else
    let middle := (start + stop) / 2
    valueOf base digits start middle * base ^ (stop - middle) + valueOf base digits middle stop
termination_by stop - start

/-- A natural number in decimal, without a leading zero. -/
def decimal : Parser Nat := do
  let digits ← run Char.isDigit
  if digits.size = 0 ∨ (digits.size > 1 ∧ digits[0]! = '0'.toUInt8) then
    throw "a number is not a natural number"
  if digits.size > 4300 then throw "a number has more than 4300 digits"
  return valueOf 10 digits 0 digits.size

/-- Reads a whole line. -/
def Parser.parse {α : Type} (parser : Parser α) (line : ByteArray) (complaint : String) :
    Except String α :=
  match parser line 0 with
  | .ok result position => if position = line.size then .ok result else .error complaint
  | .error complaint _ => .error complaint

end Gonality
