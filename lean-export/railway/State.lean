-- Railway: stores, memories and states.
namespace Railway

/-- The keys rise strictly, starting at `n` or above. -/
def Rising {α : Type} : Nat → List (Nat × α) → Prop
  | _, [] => True
  | n, (y, _) :: rest => n ≤ y ∧ Rising (y + 1) rest

def entryGet {α : Type} (x : Nat) : List (Nat × α) → Option α
  | [] => none
  | (y, u) :: rest => bif Nat.beq y x then some u else entryGet x rest

def entryCons {α : Type} (x : Nat) : Option α → List (Nat × α) → List (Nat × α)
  | none, rest => rest
  | some v, rest => (x, v) :: rest

def entryPut {α : Type} (x : Nat) (v : Option α) : List (Nat × α) → List (Nat × α)
  | [] => entryCons x v []
  | (y, u) :: rest =>
    bif Nat.blt y x then (y, u) :: entryPut x v rest
    else entryCons x v (bif Nat.beq y x then rest else (y, u) :: rest)

theorem Rising.lower {α : Type} {n k : Nat} {l : List (Nat × α)} (h : Rising n l) (le : k ≤ n) :
    Rising k l :=
  match l with
  | [] => trivial
  | _ :: _ => ⟨Nat.le_trans le h.1, h.2⟩

theorem Rising.cons {α : Type} {n x : Nat} {l : List (Nat × α)} (h : Rising (x + 1) l)
    (le : n ≤ x) : ∀ v, Rising n (entryCons x v l)
  | none => h.lower (by omega)
  | some _ => ⟨le, h⟩

theorem Rising.put {α : Type} {x : Nat} (v : Option α) :
    ∀ {n : Nat} {l : List (Nat × α)}, Rising n l → n ≤ x → Rising n (entryPut x v l)
  | _, [], _, le => Rising.cons (l := []) trivial le v
  | _, (y, u) :: rest, h, le => by
    simp only [entryPut, Bool.cond_eq_ite, Nat.blt_eq, Nat.beq_eq]
    split
    · exact ⟨h.1, h.2.put v (by omega)⟩
    · split
      · exact Rising.cons (h.2.lower (by omega)) le v
      · exact Rising.cons (l := (y, u) :: rest) ⟨by omega, h.2⟩ le v

/-- A finite map. It is kept sorted so that equal maps are equal lists: a run that is reversed
then gives back the very same store, in whatever order its variables return. -/
structure Store (α : Type) where
  entries : List (Nat × α)
  rising : Rising 0 entries

instance {α : Type} [DecidableEq α] : DecidableEq (Store α) := fun s t =>
  decidable_of_iff (s.entries = t.entries) (by cases s; cases t; simp)

def Store.empty {α : Type} : Store α := ⟨[], trivial⟩

def Store.get {α : Type} (s : Store α) (x : Nat) : Option α := entryGet x s.entries

/-- Binds `x`, or removes it when `v` is `none`. -/
def Store.put {α : Type} (s : Store α) (x : Nat) (v : Option α) : Store α :=
  ⟨entryPut x v s.entries, s.rising.put v (Nat.zero_le x)⟩

def Store.of {α : Type} : List (Name × α) → Store α
  | [] => .empty
  | (x, v) :: rest => (Store.of rest).put x (some v)

def Store.anyName {α : Type} (s : Store α) (p : Name → Bool) : Bool :=
  s.entries.any fun entry => p entry.1

/-- All that the running function can see. -/
structure Memory where
  own : Store Value
  /-- Borrowed variables: copied in at a call and out again at its end. -/
  lent : Store Value
  /-- Borrowed parameters that stand for a global. Only a global can have two names. -/
  references : Store Name
  globals : Store Value
  /-- Values on their way along a chain of calls, each marked mono or not. -/
  transit : List (Bool × Value)
  deriving DecidableEq

def Memory.empty : Memory := ⟨.empty, .empty, .empty, .empty, []⟩

def Memory.get (m : Memory) : Cell → Option Value
  | .own x => m.own.get x
  | .lent x => m.lent.get x
  | .global g => m.globals.get g

def Memory.put (m : Memory) (cell : Cell) (v : Option Value) : Memory :=
  match cell with
  | .own x => { m with own := m.own.put x v }
  | .lent x => { m with lent := m.lent.put x v }
  | .global g => { m with globals := m.globals.put g v }

def Memory.has (m : Memory) (cell : Cell) : Bool := (m.get cell).isSome

def Memory.borrows (m : Memory) (x : Name) : Bool :=
  m.has (.lent x) || (m.references.get x).isSome

def Memory.isLocal (m : Memory) (x : Name) : Bool := m.has (.own x) || m.borrows x

/-- The cell that a name means; the cell may be empty. -/
def Memory.resolve (m : Memory) (x : Name) : Cell :=
  bif m.has (.own x) then .own x
  else bif m.has (.lent x) then .lent x
  else .global ((m.references.get x).getD x)

def Memory.hasMono (m : Memory) : Bool := m.own.anyName isMono || m.lent.anyName isMono

structure Printed where
  newline : Bool
  items : List (Item Value)
  deriving DecidableEq

structure State where
  memory : Memory
  /-- Newest first. -/
  output : List Printed
  deriving DecidableEq

/-- How a statement ended. With a state, this makes an outcome. -/
inductive Status
  | normal
  | caught
  | error (κ : Kind)
  deriving DecidableEq

def Status.isError : Status → Bool
  | .error _ => true
  | _ => false

end Railway
