import Theory.Divisors
/-! Divisors and sets of vertices as arrays, and loops over the vertices. -/
namespace Gonality
variable {G : Graph} {α : Type}

/-- A value for each vertex. It is written like a function. -/
structure Table (G : Graph) (α : Type) where
  values : Array α
  size_eq : values.size = G.order

/-- A divisor, as the program stores it. -/
abbrev Chips (G : Graph) := Table G Int

/-- A set of vertices, as the program stores it. -/
abbrev Mask (G : Graph) := Table G Bool

/-- The value at a vertex. -/
@[inline] def Table.get (table : Table G α) (v : Vertex G) : α :=
  table.values[v.val]'(by simp [table.size_eq])

/-- `table v` is that value. -/
instance : CoeFun (Table G α) fun _ => Vertex G → α := ⟨Table.get⟩

/-- The table with another value at `v`. -/
@[inline] def Table.set (table : Table G α) (v : Vertex G) (value : α) : Table G α :=
  ⟨table.values.set v value (by simp [table.size_eq]), by simp [table.size_eq]⟩

/-- Only the value at `v` changes. -/
@[simp, grind =] theorem Table.get_set (table : Table G α) (v w : Vertex G) (value : α) :
    table.set v value w = if w = v then value else table w := by
  grind [Table.get, Table.set]

/-- The table with one value everywhere. -/
@[inline] def constant (value : α) : Table G α := ⟨.replicate G.order value, by simp⟩

/-- It has that value. -/
@[simp, grind =] theorem get_constant (value : α) (v : Vertex G) : constant value v = value := by
  simp [Table.get, constant]

/-- The table of a function. Unlike `Array.ofFn`, it is compiled to a plain loop. -/
@[inline] def tabulate (f : Vertex G → α) : Table G α :=
  ⟨Fin.foldl G.order (fun values v => values.push (f v)) (.emptyWithCapacity G.order),
    by simp [Fin.foldl_eq_finRange_foldl]⟩

/-- It has the values of the function. -/
@[simp, grind =] theorem get_tabulate (f : Vertex G → α) (v : Vertex G) : tabulate f v = f v := by
  simp [Table.get, tabulate, Fin.foldl_eq_finRange_foldl]

/-- The sum of `f` over a list, as a loop. -/
@[inline] def sumOver (items : List α) (f : α → Int) : Int :=
  items.foldl (fun total item => total + f item) 0

/-- The loop gives the sum. -/
theorem sumOver_eq (items : List α) (f : α → Int) : sumOver items f = (items.map f).sum := by
  have (start : Int) : items.foldl (fun total item => total + f item) start
      = start + (items.map f).sum := by
    induction items generalizing start <;> grind
  simp [sumOver, this]

/-- The sum of `f` over the vertices, as a loop. -/
@[inline] def total (f : Vertex G → Int) : Int := Fin.foldl G.order (fun total v => total + f v) 0

/-- The loop gives the sum. -/
@[simp] theorem total_eq (f : Vertex G → Int) : total f = sum f := by
  rw [total, Fin.foldl_eq_finRange_foldl]; exact sumOver_eq ..

/-- The vertices that pass a test, in order. -/
@[inline] def members (test : Vertex G → Bool) : List (Vertex G) :=
  Fin.foldr G.order (fun v rest => if test v then v :: rest else rest) []

/-- The loop filters the list of all vertices. -/
theorem members_eq (test : Vertex G → Bool) :
    members test = (List.finRange G.order).filter test := by
  rw [members, Fin.foldr_eq_finRange_foldr]; induction List.finRange G.order <;> grind

/-- A vertex is listed if it passes the test. -/
@[simp, grind =] theorem mem_members (test : Vertex G → Bool) (v : Vertex G) :
    v ∈ members test ↔ test v := by
  simp [members_eq]

/-- A statement about all vertices is decided by a loop. -/
@[macro_inline] instance (priority := high) decideAll (p : Vertex G → Prop) [DecidablePred p] :
    Decidable (∀ v, p v) :=
  decidable_of_iff (G.order.all fun v h => p ⟨v, h⟩) (by simp [Nat.all_eq_finRange_all])

/-- So is a statement about some vertex. -/
@[macro_inline] instance (priority := high) decideAny (p : Vertex G → Prop) [DecidablePred p] :
    Decidable (∃ v, p v) :=
  decidable_of_iff (G.order.any fun v h => p ⟨v, h⟩) (by simp [Nat.any_eq_finRange_any])

/-- The divisor with `count` more chips on `v`. -/
@[inline] def Chips.add (chips : Chips G) (v : Vertex G) (count : Int) : Chips G :=
  chips.set v (chips v + count)

/-- The chips are added at `v`, and nowhere else. -/
@[simp, grind =] theorem Chips.get_add (chips : Chips G) (v w : Vertex G) (count : Int) :
    chips.add v count w = chips w + pile v count w := by
  grind [Chips.add, pile]

/-- The total weight of the vertices that pass a test. -/
@[inline] def weigh (weight : Vertex G → Int) (test : Vertex G → Bool) : Int :=
  total fun v => if test v then weight v else 0

end Gonality
