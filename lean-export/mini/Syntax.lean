-- Mini: syntax, values, environments, stores and operators.
namespace Mini

inductive Value where
  | int (n : Int)
  | bool (b : Bool)
  deriving DecidableEq

/-- The kinds of run-time error. -/
inductive Kind where
  | unboundVariable | typeMismatch | divisionByZero
  deriving DecidableEq

inductive Op where
  | add | sub | mul | div | mod | eq | ne | lt | gt | le | ge | and | or | not

inductive Expr where
  | lit (v : Value)
  | var (x : String)
  | apply (op : Op) (operands : List Expr)
  | letIn (x : String) (bound body : Expr)

/-- What a name stands for: `var` gives it a location, `let` a value. -/
inductive Binding where
  | location (l : Nat)
  | value (v : Value)
  deriving DecidableEq

/-- ρ. Each visible name occurs once. -/
abbrev Env := List (String × Binding)

/-- σ. The output has its newest line first. -/
structure Store where
  cells : List (Nat × Value)
  output : List Value
  deriving DecidableEq

inductive Cmd where
  | declare (x : String) (e : Expr)
  | assign (x : String) (e : Expr)
  | print (e : Expr)
  | seq (first second : Cmd)
  | ifElse (e : Expr) (yes no : Cmd)
  | whileDo (e : Expr) (body : Cmd)
  /-- `block⟪C, ρ₀, n₀⟫`, made only by small steps. -/
  | block (body : Cmd) (ρ₀ : Env) (n₀ : Nat)
  /-- `while⟪e′⟫ e do C`, made only by small steps. -/
  | test (e' e : Expr) (body : Cmd)

/-- Whether a command can be written in a program: it has no form that only small steps make. -/
def Cmd.isSource : Cmd → Bool
  | .declare .. | .assign .. | .print .. => true
  | .seq c₁ c₂ | .ifElse _ c₁ c₂ => c₁.isSource && c₂.isSource
  | .whileDo _ c => c.isSource
  | .block .. | .test .. => false

/-- The expression that a command evaluates first. -/
def Cmd.operand : Cmd → Option Expr
  | .declare _ e | .assign _ e | .print e | .ifElse e _ _ | .whileDo e _ => some e
  | .seq .. | .block .. | .test .. => none

/-- What an expression gives. -/
inductive Result where
  | value (v : Value)
  | error (κ : Kind)
  deriving DecidableEq

/-- How a command ends. `n` is the next free location. -/
inductive Outcome where
  | normal (ρ : Env) (σ : Store) (n : Nat)
  | error (κ : Kind) (σ : Store)
  deriving DecidableEq

/-! ## Finite maps -/

def find {α β : Type} [DecidableEq α] : List (α × β) → α → Option β
  | [], _ => none
  | (k, b) :: rest, a => if k = a then some b else find rest a

/-- Replaces an entry in place, or appends a new one. -/
def update {α β : Type} [DecidableEq α] : List (α × β) → α → β → List (α × β)
  | [], a, b => [(a, b)]
  | (k, old) :: rest, a, b => if k = a then (k, b) :: rest else (k, old) :: update rest a b

def Store.set (σ : Store) (l : Nat) (v : Value) : Store := ⟨update σ.cells l v, σ.output⟩

def Store.emit (σ : Store) (v : Value) : Store := ⟨σ.cells, v :: σ.output⟩

/-- ρ(x), when that is a location. -/
def location (ρ : Env) (x : String) : Option Nat :=
  match find ρ x with
  | some (.location l) => some l
  | _ => none

/-- σ(ρ(x)). -/
def load (ρ : Env) (σ : Store) (x : String) : Option Value := (location ρ x).bind (find σ.cells)

/-- σ[ρ(x) ↦ v]. -/
def store (ρ : Env) (σ : Store) (x : String) (v : Value) : Option Store :=
  (location ρ x).map (σ.set · v)

/-! ## Operators -/

/-- The check of arity and types. -/
def Op.accepts : Op → List Value → Bool
  | .not, [.bool _] | .and, [.bool _, .bool _] | .or, [.bool _, .bool _] => true
  | .not, _ | .and, _ | .or, _ => false
  | _, [.int _, .int _] => true
  | _, _ => false

def Op.onIntegers (a b : Int) : Op → Option Value
  | .add => some (.int (a + b))
  | .sub => some (.int (a - b))
  | .mul => some (.int (a * b))
  | .div => if b = 0 then none else some (.int (a.fdiv b))
  | .mod => if b = 0 then none else some (.int (a.fmod b))
  | .eq => some (.bool (a = b))
  | .ne => some (.bool (a ≠ b))
  | .lt => some (.bool (a < b))
  | .gt => some (.bool (b < a))
  | .le => some (.bool (a ≤ b))
  | .ge => some (.bool (b ≤ a))
  | .and | .or | .not => none

/-- The operator's function. On operands that it accepts, only a zero divisor gives `none`. -/
def Op.apply (op : Op) : List Value → Option Value
  | [.int a, .int b] => op.onIntegers a b
  | [.bool a, .bool b] =>
    match op with
    | .and => some (.bool (a && b))
    | .or => some (.bool (a || b))
    | _ => none
  | [.bool a] =>
    match op with
    | .not => some (.bool (!a))
    | _ => none
  | _ => none

end Mini
