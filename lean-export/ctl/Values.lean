-- CTL: values, errors and checked 64-bit arithmetic. The source and the IR machine share them.
namespace Ctl

inductive Value where
  | int (n : Int)
  | bool (b : Bool)
  | unit
  deriving DecidableEq

/-- The kinds of run-time error. Only the IR machine has the last two. -/
inductive Kind where
  | overflow | divisionByZero | shiftOutOfRange | unsetValue | unsetVariable
  deriving DecidableEq

/-- What an expression, or a whole program, gives. -/
inductive Result where
  | value (v : Value)
  | error (κ : Kind)
  deriving DecidableEq

inductive Op where
  | add | sub | mul | div | mod | shl | shr

inductive Comparison where
  | eq | ne | lt | le | gt | ge

/-- Whether an integer is an i64. It is written by cases to save the kernel work. -/
def fits : Int → Bool
  | .ofNat n | .negSucc n => Nat.ble n 9223372036854775807

theorem fits_iff (n : Int) : fits n ↔ -2 ^ 63 ≤ n ∧ n < 2 ^ 63 := by
  cases n <;> simp only [fits, Nat.ble_eq, Int.ofNat_eq_natCast] <;> omega

/-- The result of an arithmetic operator, or the reason why it has none. -/
inductive Checked where
  | ok (n : Int)
  | overflow
  | zeroDivisor
  | badShift
  deriving DecidableEq

def checked (n : Int) : Checked := bif fits n then .ok n else .overflow

def Op.apply (op : Op) (a b : Int) : Checked :=
  match op with
  | .add => checked (a + b)
  | .sub => checked (a - b)
  | .mul => checked (a * b)
  | .div => if b = 0 then .zeroDivisor else checked (a.tdiv b)
  | .mod => if b = 0 then .zeroDivisor else bif fits (a.tdiv b) then .ok (a.tmod b) else .overflow
  | .shl => if 0 ≤ b ∧ b < 64 then .ok ((a * (2 ^ b.toNat : Nat)).bmod (2 ^ 64)) else .badShift
  | .shr => if 0 ≤ b ∧ b < 64 then .ok (a.fdiv (2 ^ b.toNat : Nat)) else .badShift

def negation (a : Int) : Option Int := bif fits (-a) then some (-a) else none

def Comparison.holds (c : Comparison) (a b : Int) : Bool :=
  match c with
  | .eq => a = b
  | .ne => a ≠ b
  | .lt => a < b
  | .le => a ≤ b
  | .gt => b < a
  | .ge => b ≤ a

/-! ## Finite maps from names -/

def find {α : Type} : List (String × α) → String → Option α
  | [], _ => none
  | (y, a) :: rest, x => if y = x then some a else find rest x

/-- Replaces an entry in place, or appends a new one. -/
def update {α : Type} : List (String × α) → String → α → List (String × α)
  | [], x, a => [(x, a)]
  | (y, old) :: rest, x, a => if y = x then (y, a) :: rest else (y, old) :: update rest x a

end Ctl
