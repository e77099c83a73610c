-- Railway: values and abstract syntax.
namespace Railway

/-- Names are numbered, because the kernel compares numbers far faster than strings. -/
abbrev Name := Nat

/-- Mono names, those written with a dot, get the odd numbers. -/
def isMono (x : Name) : Bool := x % 2 == 1

inductive Kind
  | callError | directionChange | exhaustedTry | failedAssertion | illegalMono | importError
  | indexError | leakedInformation | nameClash | referenceOwnership | tryReverseError
  | typeError | undefinedFunction | undefinedVariable | valueError | zeroError
  deriving DecidableEq

inductive Result (α : Type)
  | ok (value : α)
  | error (κ : Kind)
  deriving DecidableEq

def Result.bind {α β : Type} : Result α → (α → Result β) → Result β
  | .ok value, rest => rest value
  | .error κ, _ => .error κ

/-- A run-time check: go on with `rest`, or fail with `κ`. -/
def require {α : Type} (holds : Bool) (κ : Kind) (rest : Result α) : Result α :=
  bif holds then rest else .error κ

inductive Value
  | number (q : Rat)
  | array (elements : List Value)

def Value.int (n : Int) : Value := .number n
def Value.ratio (n : Int) (d : Nat) : Value := .number (mkRat n d)
def Value.bool (t : Bool) : Value := .number (bif t then 1 else 0)

mutual
def Value.same : Value → Value → Bool
  | .number p, .number q => decide (p = q)
  | .array us, .array vs => Value.sameAll us vs
  | _, _ => false
def Value.sameAll : List Value → List Value → Bool
  | [], [] => true
  | u :: us, v :: vs => u.same v && Value.sameAll us vs
  | _, _ => false
end

mutual
theorem Value.same_iff : ∀ u v : Value, u.same v = true ↔ u = v
  | .number _, v => by cases v <;> simp [Value.same]
  | .array us, v => by cases v <;> simp [Value.same, Value.sameAll_iff us]
theorem Value.sameAll_iff : ∀ us vs : List Value, Value.sameAll us vs = true ↔ us = vs
  | [], vs => by cases vs <;> simp [Value.sameAll]
  | u :: us, vs => by cases vs <;> simp [Value.sameAll, Value.same_iff u, Value.sameAll_iff us]
end

instance : DecidableEq Value := fun u v => decidable_of_iff _ (Value.same_iff u v)

def Value.truth : Value → Bool
  | .number q => q.num != 0
  | .array elements => !elements.isEmpty

def Value.isArray : Value → Bool
  | .number _ => false
  | .array _ => true

/-- Operators on two numbers. `and` and `or` occur only in the updates `&=` and `|=`. -/
inductive Binary
  | add | sub | mul | div | floorDiv | mod | pow | xor | and | or | lt | le | gt | ge | eq | ne

inductive Operator
  | binary (op : Binary)
  | neg | not | length | array | range | tensor

inductive Logic
  | and | or

inductive Expr
  | value (v : Value)
  | read (x : Name) (indices : List Expr)
  | apply (op : Operator) (operands : List Expr)
  | logic (op : Logic) (left right : Expr)

mutual
def Expr.names : Expr → List Name
  | .value _ => []
  | .read x indices => x :: namesOf indices
  | .apply _ operands => namesOf operands
  | .logic _ left right => left.names ++ right.names
def namesOf : List Expr → List Name
  | [] => []
  | e :: rest => e.names ++ namesOf rest
end

def Expr.mono (e : Expr) : Bool := e.names.any isMono

/-- The operands that an expression always evaluates. -/
def Expr.operands : Expr → List Expr
  | .value _ => []
  | .read _ indices => indices
  | .apply _ operands => operands
  | .logic _ left _ => [left]

/-- An iterator that is a variable or a range is not built; only its indices or bounds are. -/
def Expr.viewOperands : Expr → List Expr
  | .read _ indices => indices
  | .apply .range bounds => bounds
  | e => [e]

/-- An item of a print: expressions in the program, values in the output. -/
inductive Item (α : Type)
  | text (s : String)
  | datum (content : α)
  deriving DecidableEq

def Item.data {α : Type} : List (Item α) → List α
  | [] => []
  | .text _ :: rest => Item.data rest
  | .datum content :: rest => content :: Item.data rest

inductive Atom
  | let_ (x : Name) (e : Expr)
  | unlet (x : Name) (e : Expr)
  | update (x : Name) (indices : List Expr) (op : Binary) (e : Expr)
  | swap (x : Name) (left : List Expr) (y : Name) (right : List Expr)
  | push (x : Name) (array : Name) (indices : List Expr)
  | pop (array : Name) (indices : List Expr) (x : Name)
  | promote (source x : Name)
  | forget (x : Name)
  | print (newline : Bool) (items : List (Item Expr))
  | global (g : Name) (e : Expr)
  | return_ (parameters results : List Name)
  /-- An import that could not be loaded, or a missing main. -/
  | broken (κ : Kind)

def Atom.operands : Atom → List Expr
  | .let_ _ e | .global _ e => [e]
  | .unlet x e => bif isMono x then [] else [e]
  | .update _ indices _ e => indices ++ [e]
  | .swap _ left _ right => left ++ right
  | .push _ _ indices | .pop _ indices _ => indices
  | .print _ items => Item.data items
  | _ => []

/-- The variables that an atomic statement changes, leaving promotion aside. -/
def Atom.targets : Atom → List Name
  | .let_ x _ | .unlet x _ | .update x _ _ _ => [x]
  | .swap x _ y _ | .push x y _ | .pop x _ y => [x, y]
  | _ => []

def Atom.mono (a : Atom) : Bool := a.targets.any isMono || (namesOf a.operands).any isMono

def Binary.inverse : Binary → Binary
  | .add => .sub
  | .sub => .add
  | .mul => .div
  | .div => .mul
  | op => op

def Atom.inverse : Atom → Atom
  | .let_ x e => .unlet x e
  | .unlet x e => .let_ x e
  | .update x indices op e => .update x indices op.inverse e
  | .push x array indices => .pop array indices x
  | .pop array indices x => .push x array indices
  | .promote _ x => .forget x
  | a => a

/-- `redo` is forwards with catches ignored. -/
inductive Direction
  | fwd | back | redo
  deriving DecidableEq

/-- Of two things in text order, the one that this direction meets first. -/
def Direction.first {α : Type} : Direction → α → α → α
  | .back, _, q => q
  | _, p, _ => p

def Direction.second {α : Type} (d : Direction) (p q : α) : α := d.first q p

/-- The direction of a function's body. -/
def Direction.callee (d : Direction) (uncall : Bool) : Direction :=
  bif uncall then d.first .back .fwd else d.first .fwd .back

def Atom.toward (a : Atom) (d : Direction) : Atom := d.first a a.inverse

/-- Where a variable's value is kept. -/
inductive Cell
  | own (x : Name)
  | lent (x : Name)
  | global (g : Name)
  deriving DecidableEq

/-- The array that a for or a try goes through. -/
inductive View
  | range (first step : Rat) (count : Nat)
  | fixed (elements : List Value)
  | part (cell : Cell) (path : List Nat)
  deriving DecidableEq

structure Call where
  uncall : Bool
  function : Name
  arguments : List Name

/-- The forms from `walk` on arise only at run time, as do a loop that has `passed` and a try
with an `expected` value. -/
inductive Stmt
  | skip
  | atom (a : Atom)
  | seq (S₁ S₂ : Stmt)
  | if_ (c₁ : Expr) (S₁ S₂ : Stmt) (c₂ : Expr)
  | monoIf (c : Expr) (S₁ S₂ : Stmt)
  | loop (passed : Bool) (c₁ : Expr) (S : Stmt) (c₂ : Expr)
  | monoLoop (c : Expr) (S : Stmt)
  | for_ (x : Name) (e : Expr) (S : Stmt)
  | do_ (S₁ S₂ : Stmt)
  | try_ (x : Name) (e : Expr) (expected : Option Value) (S : Stmt)
  | catch_ (c : Expr)
  | chain (inputs : List Name) (links : Stmt) (outputs : List Name)
  | call (C : Call)
  | walk (x : Name) (e : Expr) (k : Nat) (w : View) (S : Stmt)
  | search (x : Name) (k : Nat) (w : View) (expected : Option Value) (S : Stmt)
  | assert (c : Expr) (t : Bool)
  | sameView (e : Expr) (w : View)
  | rewind (S : Stmt)
  | undo (S : Stmt)

def Stmt.callsOnlyMono : Stmt → Bool
  | .call C => isMono C.function
  | .seq S₁ S₂ => S₁.callsOnlyMono && S₂.callsOnlyMono
  | _ => false

def Stmt.mono : Stmt → Bool
  | .atom a => a.mono
  | .monoIf .. | .monoLoop .. => true
  | .for_ _ e _ | .walk _ e _ _ _ => e.mono
  | .chain _ links _ => links.callsOnlyMono
  | _ => false

def Stmt.skipped (S : Stmt) (d : Direction) : Bool := d.first false S.mono

/-- Whether the statement begins by evaluating operands, though there may be none. -/
def Stmt.staged (d : Direction) : Stmt → Bool
  | .atom _ | .if_ .. | .monoIf .. | .loop .. | .monoLoop .. | .for_ .. => true
  | .assert .. | .sameView .. => true
  | .try_ .. => d != .back
  | .catch_ _ => d == .fwd
  | _ => false

def Stmt.operands (d : Direction) : Stmt → List Expr
  | .atom a => (a.toward d).operands
  | .if_ c₁ _ _ c₂ => [d.first c₁ c₂]
  | .loop _ c₁ _ c₂ => [d.second c₁ c₂]
  | .monoIf c _ _ | .monoLoop c _ | .assert c _ | .catch_ c => [c]
  | .for_ _ e _ | .try_ _ e _ _ | .sameView e _ => e.viewOperands
  | _ => []

def Stmt.iterator : Stmt → Option Expr
  | .for_ _ e _ | .try_ _ e _ _ => some e
  | _ => none

structure Function where
  name : Name
  borrowed : List Name
  stolen : List Name
  body : Stmt
  results : List Name

abbrev Functions := List Function

def findFunction (Φ : Functions) (f : Name) : Option Function := Φ.find? fun F => Nat.beq F.name f

def bodyOf (Φ : Functions) (C : Call) : Stmt :=
  match findFunction Φ C.function with
  | some F => F.body
  | none => .skip

end Railway
