-- States, outcomes, and what statements do to a state.
namespace Jtv

/-- Variables with their values, in order of first assignment. -/
abbrev Store := List (String × Value)

def Store.get : Store → String → Option Value
  | [], _ => none
  | (y, v) :: rest, x => bif y == x then some v else Store.get rest x

def Store.set : Store → String → Value → Store
  | [], x, v => [(x, v)]
  | (y, w) :: rest, x, v => bif y == x then (y, v) :: rest else (y, w) :: Store.set rest x v

def Store.setAll (store : Store) : List String → List Value → Store
  | x :: xs, v :: vs => (store.set x v).setAll xs vs
  | _, _ => store

structure State where
  /-- The visible variables. A token is a variable too. -/
  vars : Store
  /-- Inside a call, the top-level variables; `none` at top level. -/
  globals : Option Store
  /-- How many of the program's definitions the run has passed. -/
  defined : Nat
  /-- The unread lines. -/
  input : List String
  /-- The printed lines, newest first. -/
  output : List (List Value)
  deriving DecidableEq

inductive ErrorKind where
  | unboundVariable | typeMismatch | invalidInteger | undefinedFunction
  | endOfInput | irreversible | spentToken
  deriving DecidableEq

/-- What an expression denotes. -/
inductive Result where
  | value (v : Value)
  | error (κ : ErrorKind)
  deriving DecidableEq

/-- How a statement ends. -/
inductive Outcome where
  | normal (σ : State)
  | returned (v : Value) (σ : State)
  | error (κ : ErrorKind) (σ : State)
  deriving DecidableEq

namespace Outcome

def state : Outcome → State
  | normal σ | returned _ σ | error _ σ => σ

def isAbrupt : Outcome → Bool
  | normal _ => false
  | _ => true

def isReturn : Outcome → Bool
  | returned .. => true
  | _ => false

def isError : Outcome → Bool
  | error .. => true
  | _ => false

end Outcome

/-- What is left for a `for` loop to walk. -/
inductive Cursor where
  | range (next stop step : Int)
  | items (rest : List Value)
  deriving DecidableEq

/-- range(v₁, v₂, v₃), with 1 for a missing step. -/
def Cursor.ofBounds (bounds : List Value) : Option Cursor :=
  match bounds.map Value.toInteger with
  | [some i, some j] => some (range i j 1)
  | [some i, some j, some k] => some (range i j k)
  | _ => none

def Cursor.next : Cursor → Option (Value × Cursor)
  | range i j k => if (0 < k ∧ i < j) ∨ (k < 0 ∧ j < i) then some (.int i, range (i + k) j k) else none
  | items [] => none
  | items (v :: rest) => some (v, items rest)

/-- `+=` or `-=`. -/
inductive Sign where
  | plus | minus

def Sign.flip : Sign → Sign
  | plus => minus
  | minus => plus

def Sign.text : Sign → String
  | plus => "+="
  | minus => "-="

/-- u ± v, where u - v means u + -v. -/
def Sign.apply : Sign → Value → Value → Option Value
  | plus, u, v => u.add v
  | minus, u, v => v.negate.bind u.add

namespace State

def get (σ : State) (x : String) : Option Value := σ.vars.get x

/-- σ[x ↦ v] -/
def set (σ : State) (x : String) (v : Value) : State := { σ with vars := σ.vars.set x v }

/-- The state after passing the definition with index `i`. -/
def define (σ : State) (i : Nat) : State := { σ with defined := i + 1 }

def emit (σ : State) (line : List Value) : State := { σ with output := line :: σ.output }

/-- The caller `σ` takes over the input and output of a finished callee. -/
def leave (σ callee : State) : State := { σ with input := callee.input, output := callee.output }

def read (σ : State) : Option (Value × State) :=
  match σ.input with
  | [] => none
  | line :: rest => some (.string line, { σ with input := rest })

/-- σ′[x ↦ v], where read(σ) = (v, σ′). -/
def readInto (σ : State) (x : String) : Option State := σ.read.map fun (v, σ') => σ'.set x v

/-- σ[x ↦ v] and c′, where next(c) = (v, c′). -/
def advance (σ : State) (x : String) (c : Cursor) : Option (State × Cursor) :=
  c.next.map fun (v, c') => (σ.set x v, c')

/-- σ[x ↦ v′], where σ(x) ± v = v′. -/
def update (σ : State) (x : String) (sign : Sign) (v : Value) : Option State :=
  (σ.get x).bind fun old => (sign.apply old v).map (σ.set x)

/-- The entries of a token, newest last; `none` when σ(t) is not a log. -/
def log (σ : State) (t : String) : Option (List Value) := (σ.get t).bind Value.toList

def hasEntry (σ : State) (t : String) : Bool := (σ.log t).any (!·.isEmpty)

/-- An update under the token `t`. With `snapshot` the entry holds the old value. -/
def updateLogged (σ : State) (t : String) (snapshot : Bool) (x : String) (sign : Sign) (v : Value) :
    Option State :=
  (σ.get x).bind fun old =>
    let entry : Value :=
      bif snapshot then .tuple [.string x, .string "=", old]
      else .tuple [.string x, .string sign.flip.text, v]
    (sign.apply old v).map ((σ.set t (.list ((σ.log t).getD [] ++ [entry]))).set x)

def applyEntry (σ : State) : Value → Option State
  | .tuple [.string x, .string op, v] =>
    bif op == "=" then some (σ.set x v)
    else bif op == "+=" then σ.update x .plus v
    else bif op == "-=" then σ.update x .minus v
    else none
  | _ => none

/-- Takes the newest entry off the log of `t` and applies it. -/
def undo (σ : State) (t : String) : Option State :=
  (σ.log t).bind fun entries => entries.getLast?.bind (σ.set t (.list entries.dropLast)).applyEntry

/-- Each of `targets` is unbound in both states, or equal by `==` in them. -/
def restores (σ first : State) (targets : List String) : Bool :=
  targets.all fun x =>
    match σ.get x, first.get x with
    | none, none => true
    | some v, some w => v.equal w
    | _, _ => false

end State
end Jtv
