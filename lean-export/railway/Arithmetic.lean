-- Railway: operators on exact rationals and arrays.
namespace Railway

def truncate (q : Rat) : Int := q.num.tdiv q.den

/-- The greatest `e` with `2 ^ e ≤ q`, for a positive `q`. -/
def binaryExponent (q : Rat) : Int :=
  let e : Int := (q.num.natAbs.log2 : Int) - q.den.log2
  if (2 : Rat) ^ e ≤ q then e else e - 1

/-- The nearest IEEE double, with ties to even. -/
def nearestDouble (q : Rat) : Result Rat :=
  let size := if q < 0 then -q else q
  let unit : Rat := 2 ^ max (binaryExponent size - 52) (-1074)
  let below := (size / unit).floor
  let excess := size / unit - below
  let units := if excess < 1 / 2 ∨ (excess = 1 / 2 ∧ below % 2 = 0) then below else below + 1
  let rounded := units * unit
  require (rounded < (2 ^ 256) ^ 4) .valueError (.ok (if q < 0 then -rounded else rounded))

/-- One, in the fixed-point arithmetic of the two series below. -/
def fixedOne : Nat := 2 ^ 200

/-- `1/k + s/(k+2) + s²/(k+4) + …`, to so many terms. -/
def logSeries (s : Nat) : Nat → Nat → Nat
  | 0, _ => 0
  | terms + 1, k => fixedOne / k + s * logSeries s terms (k + 2) / fixedOne

/-- The natural logarithm of a number from 1 to 2, as twice an inverse hyperbolic tangent. -/
def fixedLog (q : Rat) : Nat :=
  let z := ((q - 1) / (q + 1) * fixedOne).floor.toNat
  2 * z * logSeries (z * z / fixedOne) 64 1 / fixedOne

/-- `1 + r/k + r²/(k(k+1)) + …`, to so many terms. -/
def expSeries (r : Nat) : Nat → Nat → Nat
  | 0, _ => 0
  | terms + 1, k => fixedOne + r * expSeries r terms (k + 1) / (k * fixedOne)

/-- A power with a fractional exponent: both sides become doubles, and the power is worked out
to far more bits than a double has and then rounded to one. -/
def doublePower (base exponent : Rat) : Result Rat :=
  require (0 ≤ base) .valueError <|
  (nearestDouble base).bind fun x => (nearestDouble exponent).bind fun y =>
  if x = 0 then require (0 ≤ y) .zeroError (.ok (if y = 0 then 1 else 0)) else
  let e := binaryExponent x
  let twos : Rat := y * (e + mkRat (fixedLog (x / 2 ^ e)) (fixedLog 2))
  if twos < -1100 then .ok 0 else
  require (twos < 1100) .valueError <|
  let rest := ((twos - twos.floor) * fixedLog 2).floor.toNat
  nearestDouble (mkRat (expSeries rest 48 1) fixedOne * 2 ^ twos.floor)

def flag (t : Bool) : Rat := bif t then 1 else 0

def Binary.apply : Binary → Rat → Rat → Result Rat
  | .add, p, q => .ok (p + q)
  | .sub, p, q => .ok (p - q)
  | .mul, p, q => .ok (p * q)
  | .div, p, q => require (q ≠ 0) .zeroError (.ok (p / q))
  | .floorDiv, p, q => require (q ≠ 0) .zeroError (.ok (p / q).floor)
  | .mod, p, q => require (q ≠ 0) .zeroError (.ok (p - q * (p / q).floor))
  | .pow, p, q =>
    if q.den = 1 then require (p ≠ 0 ∨ 0 ≤ q) .zeroError (.ok (p ^ q.num)) else doublePower p q
  | .xor, p, q => .ok (flag (decide (p = 0) != decide (q = 0)))
  | .and, p, q => .ok (flag (p ≠ 0 ∧ q ≠ 0))
  | .or, p, q => .ok (flag (p ≠ 0 ∨ q ≠ 0))
  | .lt, p, q => .ok (flag (p < q))
  | .le, p, q => .ok (flag (p ≤ q))
  | .gt, p, q => .ok (flag (q < p))
  | .ge, p, q => .ok (flag (q ≤ p))
  | .eq, p, q => .ok (flag (p = q))
  | .ne, p, q => .ok (flag (p ≠ q))

/-- An update is its operator, except that multiplying by zero would lose the old value. -/
def Binary.update : Binary → Rat → Rat → Result Rat
  | .mul, p, q => require (q ≠ 0) .zeroError (.ok (p * q))
  | op, p, q => op.apply p q

/-- Gives the first element, the step and the count, alike for ranges with the same elements. -/
def rangeOf : List Value → Result (Rat × Rat × Nat)
  | [.number first, .number stop, .number step] =>
    let count := ((stop - first) / step).ceil.toNat
    require (step ≠ 0) .valueError <|
    .ok (if count = 0 then 0 else first, if count ≤ 1 then 1 else step, count)
  | _ => .error .valueError

def tensorOf (fill : Value) : List Value → Result Value
  | [.number n] =>
    require (0 ≤ truncate n) .indexError (.ok (.array (.replicate (truncate n).toNat fill)))
  | .number n :: rest =>
    require (0 < truncate n) .indexError <|
    (tensorOf fill rest).bind fun row => .ok (.array (.replicate (truncate n).toNat row))
  | _ => .error .indexError

def Operator.apply : Operator → List Value → Result Value
  | .binary op, [.number p, .number q] => (op.apply p q).bind fun r => .ok (.number r)
  | .neg, [.number q] => .ok (.number (-q))
  | .not, [.number q] => .ok (.bool (q = 0))
  | .length, [.array elements] => .ok (.int elements.length)
  | .array, elements => .ok (.array elements)
  | .range, bounds => (rangeOf bounds).bind fun (first, step, count) =>
    .ok (.array ((List.range count).map fun (i : Nat) => .number (first + i * step)))
  | .tensor, [fill, .array dimensions] => tensorOf fill dimensions
  | .tensor, _ => .error .indexError
  | _, _ => .error .typeError

def Logic.settledBy : Logic → Value → Bool
  | .and, v => !v.truth
  | .or, v => v.truth

end Railway
