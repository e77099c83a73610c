-- IEEE 754 binary64 on bit patterns, so that the kernel can compute with it.
namespace Jtv

/-- A Float is its bit pattern: one sign bit, 11 exponent bits and 52 fraction bits. -/
abbrev Bits := Nat

namespace Binary64

def signBit : Bits := 0x8000000000000000
def infinity : Bits := 0x7ff0000000000000
/-- The only NaN that an operation produces. -/
def nan : Bits := 0x7ff8000000000000
/-- 2⁵², the weight of the lowest exponent bit. -/
def hiddenBit : Nat := 0x10000000000000
/-- Every finite Float is a whole number of units of 2⁻¹⁰⁷⁴; this many units make 1. -/
def unitsInOne : Nat := 1 <<< 1074

def isNegative (a : Bits) : Bool := Nat.ble signBit a
def magnitude (a : Bits) : Nat := a % signBit
def isNaN (a : Bits) : Bool := Nat.blt infinity (magnitude a)
def isInfinite (a : Bits) : Bool := magnitude a == infinity
def isZero (a : Bits) : Bool := magnitude a == 0

def withSign (negative : Bool) (size : Nat) : Bits := bif negative then signBit + size else size

def signed (negative : Bool) (size : Nat) : Int := bif negative then -(size : Int) else size

/-- The exact value of a finite Float, in units of 2⁻¹⁰⁷⁴. -/
def units (a : Bits) : Int :=
  let exponent := magnitude a / hiddenBit
  let fraction := magnitude a % hiddenBit
  signed (isNegative a) (bif exponent == 0 then fraction else (hiddenBit + fraction) <<< (exponent - 1))

/-- The whole number nearest to `n / d`; a tie goes to the even one. -/
def nearestEven (n d : Nat) : Nat :=
  let twiceRest := 2 * (n % d)
  bif Nat.blt d twiceRest || (d == twiceRest && n / d % 2 == 1) then n / d + 1 else n / d

/-- The Float nearest to `n / d` units. The significand keeps 53 bits. Its leading bit and any
carry from rounding add into the exponent, which also covers subnormals and overflow. -/
def round (n : Int) (d : Nat) : Bits :=
  let dropped := Nat.log2 (n.natAbs / d) - 52
  withSign (n < 0) (min infinity (dropped * hiddenBit + nearestEven n.natAbs (d <<< dropped)))

/-- One correct rounding of an exact number. -/
def ofRat (q : Rat) : Bits := round (q.num * unitsInOne) q.den

def negate (a : Bits) : Bits := bif isNaN a then nan else withSign (!isNegative a) (magnitude a)

def add (a b : Bits) : Bits :=
  bif isNaN a || isNaN b then nan
  else bif isInfinite a then (bif isInfinite b && isNegative a != isNegative b then nan else a)
  else bif isInfinite b then b
  else bif isZero a && isZero b then withSign (isNegative a && isNegative b) 0
  else round (units a + units b) 1

/-- Apart from NaN, Floats are ordered as these integers are; both zeros have rank 0. -/
def rank (a : Bits) : Int := signed (isNegative a) (magnitude a)

def equal (a b : Bits) : Bool := !isNaN a && !isNaN b && rank a == rank b
def less (a b : Bits) : Bool := !isNaN a && !isNaN b && rank a < rank b

end Binary64
end Jtv
