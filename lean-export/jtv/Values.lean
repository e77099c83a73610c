-- Values, and the primitive operations on them. `none` stands for "undefined".
namespace Jtv

inductive Value where
  | unit
  | bool (t : Bool)
  | int (n : Int)
  | hex (n : Int)
  | binary (n : Int)
  | rational (q : Rat)
  | float (bits : Nat)
  | complex (real imaginary : Nat)
  | symbolic (text : String)
  | string (text : String)
  | list (items : List Value)
  | tuple (items : List Value)

inductive Comparison where
  | eq | ne | lt | le | gt | ge

/-- Two numbers, brought to the higher of their two number systems. -/
inductive Promoted where
  | integers (a b : Int)
  | rationals (a b : Rat)
  | floats (a b : Bits)
  | complexes (a b : Bits × Bits)

namespace Value

/-! Identity of values, bit for bit. This is Lean's `=`, not the language's `==`. -/

mutual
def same : Value → Value → Bool
  | unit, w => match w with | unit => true | _ => false
  | bool a, w => match w with | bool b => a == b | _ => false
  | int a, w => match w with | int b => a == b | _ => false
  | hex a, w => match w with | hex b => a == b | _ => false
  | binary a, w => match w with | binary b => a == b | _ => false
  | rational a, w => match w with | rational b => a == b | _ => false
  | float a, w => match w with | float b => a == b | _ => false
  | complex a c, w => match w with | complex b d => a == b && c == d | _ => false
  | symbolic a, w => match w with | symbolic b => a == b | _ => false
  | string a, w => match w with | string b => a == b | _ => false
  | list a, w => match w with | list b => sameItems a b | _ => false
  | tuple a, w => match w with | tuple b => sameItems a b | _ => false
termination_by structural v => v
def sameItems : List Value → List Value → Bool
  | [], ws => ws.isEmpty
  | v :: vs, ws => match ws with | w :: ws => same v w && sameItems vs ws | [] => false
termination_by structural vs => vs
end

theorem same_iff (v : Value) : ∀ w, same v w = true ↔ v = w := by
  induction v using Value.rec (motive_2 := fun vs => ∀ ws, sameItems vs ws = true ↔ vs = ws) with
  | nil => rename_i ws; cases ws <;> simp [sameItems]
  | cons v vs head tail => rename_i ws; cases ws <;> simp [sameItems, head, tail]
  | _ =>
    intro w; unfold same; split
    · simp [*]
    · rename_i other; exact ⟨nofun, fun h => by subst h; first | exact (other rfl).elim | exact (other _ rfl).elim | exact (other _ _ rfl).elim⟩

instance : DecidableEq Value := fun v w => decidable_of_iff _ (same_iff v w)

/-! The coercions: integer → rational → float → complex. -/

def toInteger : Value → Option Int
  | int n | hex n | binary n => some n
  | _ => none

/-- Defined just for the exact numbers: Int, Hex, Binary and Rational. -/
def toRational : Value → Option Rat
  | int n | hex n | binary n => some n
  | rational q => some q
  | _ => none

def toFloat : Value → Option Bits
  | float a => some a
  | v => v.toRational.map Binary64.ofRat

def toComplex : Value → Option (Bits × Bits)
  | complex a b => some (a, b)
  | v => v.toFloat.map (·, 0)

/-- The lowest number system that holds both values. -/
def promote (v w : Value) : Option Promoted :=
  let both {α : Type} (coerce : Value → Option α) (pair : α → α → Promoted) : Option Promoted :=
    (coerce v).bind fun a => (coerce w).map (pair a)
  (both toInteger .integers).or <| (both toRational .rationals).or <|
    (both toFloat .floats).or (both toComplex .complexes)

def add : Value → Value → Option Value
  | hex a, hex b => some (hex (a + b))
  | binary a, binary b => some (binary (a + b))
  | string a, string b => some (string (a ++ b))
  | symbolic a, symbolic b => some (symbolic (a ++ " + " ++ b))
  | v, w => (promote v w).map fun
    | .integers a b => int (a + b)
    | .rationals a b => rational (a + b)
    | .floats a b => float (Binary64.add a b)
    | .complexes a b => complex (Binary64.add a.1 b.1) (Binary64.add a.2 b.2)

def negate : Value → Option Value
  | int n => some (int (-n))
  | hex n => some (hex (-n))
  | binary n => some (binary (-n))
  | rational q => some (rational (-q))
  | float a => some (float (Binary64.negate a))
  | complex a b => some (complex (Binary64.negate a) (Binary64.negate b))
  | symbolic a => some (symbolic ("-(" ++ a ++ ")"))
  | _ => none

/-- `==` when the left value is neither a list nor a tuple. -/
def equalScalar (v w : Value) : Bool :=
  match promote v w with
  | some (.integers a b) => a == b
  | some (.rationals a b) => a == b
  | some (.floats a b) => Binary64.equal a b
  | some (.complexes a b) => Binary64.equal a.1 b.1 && Binary64.equal a.2 b.2
  | none => same v w

mutual
/-- The language's `==`, which never fails. -/
def equal : Value → Value → Bool
  | list vs, w => match w with | list ws => equalItems vs ws | _ => false
  | tuple vs, w => match w with | tuple ws => equalItems vs ws | _ => false
  | v, w => equalScalar v w
termination_by structural v => v
def equalItems : List Value → List Value → Bool
  | [], ws => ws.isEmpty
  | v :: vs, ws => match ws with | w :: ws => equal v w && equalItems vs ws | [] => false
termination_by structural vs => vs
end

/-- The language's `<`. Only real numbers have an order. -/
def less (v w : Value) : Option Bool :=
  match promote v w with
  | some (.integers a b) => some (a < b)
  | some (.rationals a b) => some (a < b)
  | some (.floats a b) => some (Binary64.less a b)
  | _ => none

def compare (op : Comparison) (v w : Value) : Option Bool :=
  match op with
  | .eq => some (equal v w)
  | .ne => some (!equal v w)
  | .lt => less v w
  | .le => (less v w).map (· || equal v w)
  | .gt => less w v
  | .ge => (less w v).map (· || equal v w)

def truth : Value → Bool
  | unit => false
  | bool t => t
  | int n | hex n | binary n => n != 0
  | rational q => q != 0
  | float a => !Binary64.isZero a
  | complex a b => !(Binary64.isZero a && Binary64.isZero b)
  | string text => text != ""
  | list items => !items.isEmpty
  | symbolic _ | tuple _ => true

def toList : Value → Option (List Value)
  | list items => some items
  | _ => none

/-- The number that one or more ASCII digits spell. -/
def ofDigits (bytes : List Nat) : Option Int :=
  bif !bytes.isEmpty && bytes.all (fun b => Nat.ble '0'.toNat b && Nat.ble b '9'.toNat)
  then some (Int.ofNat (bytes.foldl (fun n b => 10 * n + (b - '0'.toNat)) 0))
  else none

/-- The integer that a string spells: an optional sign, then digits, and nothing else. -/
def parseInt : Value → Option Int
  | string text =>
    match text.toByteArray.data.toList.map UInt8.toNat with
    | [] => none
    | first :: rest =>
      bif first == '-'.toNat then (ofDigits rest).map (-·)
      else bif first == '+'.toNat then ofDigits rest
      else ofDigits (first :: rest)
  | _ => none

end Value
end Jtv
