-- CTL: the syntax of the source language, its states and its outcomes.
namespace Ctl

/-- σ: the variables of the running function, and the output with its newest line first. -/
structure State where
  variables : List (String × Value)
  output : List Value
  deriving DecidableEq

mutual

inductive Expr where
  | lit (v : Value)
  | var (x : String)
  | negate (e : Expr)
  | binary (op : Op) (e₁ e₂ : Expr)
  | compare (c : Comparison) (e₁ e₂ : Expr)
  | call (f : String) (arguments : List Expr)
  /-- `f⟪S, σ⟫`, made only by small steps. -/
  | frame (f : String) (body : Stmt) (σ : State)

inductive Stmt where
  | skip
  | letMut (x : String) (e : Expr)
  | assign (x : String) (e : Expr)
  | print (e : Expr)
  | discard (e : Expr)
  | seq (first second : Stmt)
  | block (body : Stmt)
  | ifElse (b : Expr) (yes no : Stmt)
  | whileLoop (b : Expr) (body : Stmt)
  | breakLoop
  | continueLoop
  | ret (e : Expr)
  /-- `while⟪b′⟫ (b) { S }`, made only by small steps. -/
  | test (b' b : Expr) (body : Stmt)
  /-- `pass⟪S′⟫ while (b) { S }`, made only by small steps. -/
  | pass (rest : Stmt) (b : Expr) (body : Stmt)

end

structure Definition where
  parameters : List String
  body : Stmt

/-- Φ: the functions of a file, by name. -/
abbrev Program := List (String × Definition)

/-- How a statement ends. -/
inductive Outcome where
  | normal (σ : State)
  | broke (σ : State)
  | continued (σ : State)
  | returned (v : Value) (σ : State)
  | error (κ : Kind) (σ : State)
  deriving DecidableEq

def Outcome.isAbrupt : Outcome → Bool
  | .normal _ => false
  | _ => true

def Outcome.isReturnOrError : Outcome → Bool
  | .returned .. | .error .. => true
  | _ => false

def State.set (σ : State) (x : String) (v : Value) : State := ⟨update σ.variables x v, σ.output⟩

def State.emit (σ : State) (v : Value) : State := ⟨σ.variables, v :: σ.output⟩

/-- The body of `f` and the state in which it starts. -/
def enter (Φ : Program) (σ : State) (f : String) (vs : List Value) : Option (Stmt × State) :=
  (find Φ f).bind fun d =>
    if d.parameters.length = vs.length then some (d.body, ⟨d.parameters.zip vs, σ.output⟩) else none

/-- The caller's variables with the callee's output. -/
def leave (caller callee : State) : State := ⟨caller.variables, callee.output⟩

def Expr.operands : Expr → List Expr
  | .negate e => [e]
  | .binary _ e₁ e₂ | .compare _ e₁ e₂ => [e₁, e₂]
  | .call _ es => es
  | .lit _ | .var _ | .frame .. => []

/-- The expression that a statement evaluates first. -/
def Stmt.operand : Stmt → Option Expr
  | .letMut _ e | .assign _ e | .print e | .discard e | .ifElse e _ _ | .whileLoop e _ | .ret e =>
    some e
  | _ => none

end Ctl
