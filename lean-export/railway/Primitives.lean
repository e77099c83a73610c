-- Railway: the side conditions of the rules, with every run-time check.
namespace Railway

/-! ### Parts of values -/

def position (length : Nat) (index : Rat) : Option Nat :=
  match truncate index with
  | .ofNat i => some i
  | .negSucc i => bif Nat.blt i length then some (length - (i + 1)) else none

/-- The path that some indices select, and the part found there. `last` is the error for a number
under the last index, in which a swap differs from the rest. -/
def Value.locate (last : Kind) (v : Value) : List Value → Result (List Nat × Value)
  | [] => .ok ([], v)
  | index :: rest =>
    match v, index with
    | .number _, _ => .error (bif rest.isEmpty then last else .indexError)
    | .array _, .array _ => .error .typeError
    | .array elements, .number q =>
      match position elements.length q with
      | none => .error .indexError
      | some i =>
        match elements[i]? with
        | none => .error .indexError
        | some element => (element.locate last rest).bind fun found => .ok (i :: found.1, found.2)

def Value.part (v : Value) : List Nat → Option Value
  | [] => some v
  | i :: path =>
    match v with
    | .number _ => none
    | .array elements => elements[i]?.bind fun element => element.part path

def Value.replace (new v : Value) : List Nat → Value
  | [] => new
  | i :: path =>
    match v with
    | .number _ => v
    | .array elements =>
      match elements[i]? with
      | none => v
      | some element => .array (elements.set i (Value.replace new element path))

/-! ### Variables -/

def Memory.locate (m : Memory) (x : Name) (indices : List Value) (last := Kind.indexError) :
    Result (List Nat × Value) :=
  match m.get (m.resolve x) with
  | none => .error .undefinedVariable
  | some v => v.locate last indices

def Memory.read (m : Memory) (x : Name) (indices : List Value) : Result Value :=
  (m.locate x indices).bind fun found => .ok found.2

def Memory.write (m : Memory) (cell : Cell) (path : List Nat) (new : Value) : Memory :=
  m.put cell ((m.get cell).map fun v => Value.replace new v path)

def Memory.declare (m : Memory) (x : Name) (v : Value) : Result Memory :=
  require (isMono x || !m.isLocal x) .nameClash (.ok (m.put (.own x) (some v)))

/-- Only a mono variable of the function's own can hide a borrowed one. -/
def Memory.take (m : Memory) (x : Name) : Result (Value × Memory) :=
  match m.get (.own x) with
  | some v => require (isMono x || !m.borrows x) .referenceOwnership (.ok (v, m.put (.own x) none))
  | none => .error (bif m.borrows x then .referenceOwnership else .undefinedVariable)

def Cell.isGlobal : Cell → Bool
  | .global _ => true
  | _ => false

/-- No name in the operands is a second name for the target `x`. -/
def Memory.unaliased (m : Memory) (x : Name) (operands : List Expr) : Bool :=
  !(m.resolve x).isGlobal || (namesOf operands).all fun y => m.resolve y != m.resolve x

/-! ### Atomic statements -/

def Memory.unlet (m : Memory) (x : Name) (vs : List Value) : Result Memory :=
  (m.take x).bind fun taken =>
  match vs with
  | [v] =>
    require (taken.1.isArray == v.isArray) .typeError <|
    require (taken.1 = v) .valueError (.ok taken.2)
  | _ => require (isMono x) .valueError (.ok taken.2)

def Memory.update (m : Memory) (x : Name) (operands : List Expr) (op : Binary)
    (indices amount : List Value) : Result Memory :=
  (m.locate x indices).bind fun found =>
  require (m.unaliased x operands) .referenceOwnership <|
  match found.2, amount with
  | .number p, [.number q] =>
    (op.update p q).bind fun r => .ok (m.write (m.resolve x) found.1 (.number r))
  | _, _ => .error .valueError

def Memory.swap (m : Memory) (x y : Name) (operands : List Expr) (left right : List Value) :
    Result Memory :=
  (m.locate x left .typeError).bind fun p => (m.locate y right .typeError).bind fun q =>
  require (m.unaliased x operands && m.unaliased y operands) .referenceOwnership <|
  require (m.resolve x != m.resolve y || p.1.isPrefixOf q.1 == q.1.isPrefixOf p.1) .valueError <|
  .ok ((m.write (m.resolve x) p.1 q.2).write (m.resolve y) q.1 p.2)

/-- A plain `x` on both sides of a push or a pop would mean one variable before it and another
after it. The static checks rule this out for a written push, but not for a pop or its inverse. -/
def apartFrom (x array : Name) (operands : List Expr) : Bool :=
  isMono x || !(array :: namesOf operands).contains x

def Memory.push (m : Memory) (x array : Name) (operands : List Expr) (indices : List Value) :
    Result Memory :=
  (m.locate array indices).bind fun found =>
  require (m.unaliased array operands) .referenceOwnership <|
  match found.2 with
  | .number _ => .error .typeError
  | .array elements =>
    require (apartFrom x array operands) .nameClash <| (m.take x).bind fun taken =>
    .ok (taken.2.write (m.resolve array) found.1 (.array (elements ++ [taken.1])))

def Memory.pop (m : Memory) (x array : Name) (operands : List Expr) (indices : List Value) :
    Result Memory :=
  (m.locate array indices).bind fun found =>
  require (m.unaliased array operands) .referenceOwnership <|
  match found.2 with
  | .number _ => .error .typeError
  | .array elements =>
    match elements.getLast? with
    | none => .error .indexError
    | some v =>
      require (apartFrom x array operands) .nameClash <|
      (m.write (m.resolve array) found.1 (.array elements.dropLast)).declare x v

def Memory.takeAll (m : Memory) : List Name → Result (List (Bool × Value) × Memory)
  | [] => .ok ([], m)
  | x :: rest => (m.take x).bind fun taken => (taken.2.takeAll rest).bind fun others =>
    .ok ((isMono x, taken.1) :: others.1, others.2)

def Memory.leaks (m : Memory) (kept : List Name) : Bool :=
  m.own.anyName fun x => !isMono x && !kept.contains x

/-- What an atomic statement does to the memory, given the values of its operands. -/
def Atom.effect (a : Atom) (vs : List Value) (m : Memory) : Result Memory :=
  match a with
  | .let_ x _ => m.declare x (vs.headD (.int 0))
  | .unlet x _ => m.unlet x vs
  | .update x indices op e =>
    m.update x (indices ++ [e]) op (vs.take indices.length) (vs.drop indices.length)
  | .swap x left y right => m.swap x y (left ++ right) (vs.take left.length) (vs.drop left.length)
  | .push x array indices => m.push x array indices vs
  | .pop array indices x => m.pop x array indices vs
  | .promote source x => (m.take source).bind fun taken => taken.2.declare x taken.1
  | .forget x => (m.take x).bind fun taken => .ok taken.2
  | .print _ _ => .ok m
  | .global g _ => require (!m.has (.global g)) .nameClash (.ok (m.put (.global g) vs.head?))
  | .return_ parameters results =>
    require (!m.leaks (parameters ++ results)) .leakedInformation <|
    (m.takeAll results).bind fun _ => .ok m
  | .broken κ => .error κ

def fillItems : List (Item Expr) → List Value → List (Item Value)
  | .text s :: items, vs => .text s :: fillItems items vs
  | .datum _ :: items, v :: vs => .datum v :: fillItems items vs
  | _, _ => []

def Atom.emit (a : Atom) (vs : List Value) (output : List Printed) : List Printed :=
  match a with
  | .print newline items => ⟨newline, fillItems items vs⟩ :: output
  | _ => output

/-! ### For and try -/

def Memory.view (m : Memory) (e : Expr) (vs : List Value) : Result View :=
  match e, vs with
  | .read x _, _ => (m.locate x vs).bind fun found =>
    require found.2.isArray .typeError (.ok (.part (m.resolve x) found.1))
  | .apply .range _, _ =>
    (rangeOf vs).bind fun (first, step, count) => .ok (.range first step count)
  | _, [.array elements] => .ok (.fixed elements)
  | _, _ => .error .typeError

/-- A part that has gone, or is no longer an array, has no elements. -/
def Memory.elementsAt (m : Memory) (cell : Cell) (path : List Nat) : List Value :=
  match (m.get cell).bind fun v => v.part path with
  | some (.array elements) => elements
  | _ => []

def View.length (m : Memory) : View → Nat
  | .range _ _ count => count
  | .fixed elements => elements.length
  | .part cell path => (m.elementsAt cell path).length

def View.item (m : Memory) (i : Nat) : View → Option Value
  | .range first step count => if i < count then some (.number (first + i * step)) else none
  | .fixed elements => elements[i]?
  | .part cell path => (m.elementsAt cell path)[i]?

def View.start (w : View) (d : Direction) (m : Memory) : Nat := d.first 0 (w.length m)

/-- From position `k`, the index of the element to visit, and the position beyond it. -/
def Direction.index (d : Direction) (k : Nat) : Nat := d.first k (k - 1)
def Direction.beyond (d : Direction) (k : Nat) : Nat := d.first (k + 1) (k - 1)

def View.next (w : View) (d : Direction) (k : Nat) (m : Memory) : Option Value :=
  if d = .back ∧ k = 0 then none else w.item m (d.index k)

/-- A mono variable of the function's own gives way to the variable of a for. -/
def Memory.dropMono (m : Memory) (x : Name) : Memory := bif isMono x then m.put (.own x) none else m

def Memory.lend (m : Memory) (x : Name) (v : Value) : Option Memory :=
  bif (m.dropMono x).isLocal x then none else some ((m.dropMono x).put (.lent x) (some v))

def Memory.release (m : Memory) (x : Name) (w : View) (i : Nat) : Option Memory :=
  let rest := (m.dropMono x).put (.lent x) none
  bif m.has (.lent x) && m.get (.lent x) == w.item m i && !rest.isLocal x then some rest else none

/-- Whether a search may go on as it would, after an attempt with the value `v`. -/
def suits (expected v : Option Value) : Status → Bool
  | .normal => expected == none || expected == v
  | .caught => expected != v
  | .error _ => true

/-! ### Calls -/

def Memory.declareAll (m : Memory) : List Name → List (Bool × Value) → Result Memory
  | [], [] => .ok m
  | x :: rest, (mono, v) :: others =>
    require (mono == isMono x) .illegalMono <|
    (m.declare x v).bind fun m' => m'.declareAll rest others
  | _, _ => .error .leakedInformation

/-- Nothing is in transit between statements, so the first check never fails in a program. -/
def Memory.send (m : Memory) (names : List Name) : Result Memory :=
  require m.transit.isEmpty .leakedInformation <|
  (m.takeAll names).bind fun taken => .ok { taken.2 with transit := taken.1 }

def Memory.receive (m : Memory) (names : List Name) : Result Memory :=
  require (m.transit.length == names.length) .leakedInformation <|
  Memory.declareAll { m with transit := [] } names m.transit

/-- The borrowed parameters of a call: those that hold a copy of one of the caller's cells, and
those that refer to a global. -/
structure Loans where
  copies : List (Name × Cell)
  references : Store Name

def Loans.add (loans : Loans) (parameter : Name) : Cell → Loans
  | .global g => { loans with references := loans.references.put parameter (some g) }
  | cell => { loans with copies := (parameter, cell) :: loans.copies }

def Memory.loans (m : Memory) : List Name → List Name → Result Loans
  | x :: arguments, parameter :: parameters =>
    require (m.has (m.resolve x)) .undefinedVariable <|
    require (isMono x == isMono parameter) .illegalMono <|
    (m.loans arguments parameters).bind fun loans => .ok (loans.add parameter (m.resolve x))
  | _, _ => .ok ⟨[], .empty⟩

def Memory.copyIn (caller : Memory) : List (Name × Cell) → Store Value
  | [] => .empty
  | (parameter, cell) :: rest => (caller.copyIn rest).put parameter (caller.get cell)

def Memory.copyOut (caller : Memory) (lent : Store Value) : List (Name × Cell) → Memory
  | [] => caller
  | (parameter, cell) :: rest => (caller.copyOut lent rest).put cell (lent.get parameter)

/-- The callee's memory before it has received anything. -/
def Memory.scope (caller : Memory) (loans : Loans) : Memory :=
  ⟨.empty, caller.copyIn loans.copies, loans.references, caller.globals, caller.transit⟩

/-- The caller's memory once the callee has sent its results. -/
def Memory.resume (caller : Memory) (loans : Loans) (callee : Memory) : Memory :=
  Memory.copyOut { caller with globals := callee.globals, transit := callee.transit }
    callee.lent loans.copies

def enter (Φ : Functions) (d : Direction) (C : Call) (caller : Memory) : Result Memory :=
  match findFunction Φ C.function with
  | none => .error .undefinedFunction
  | some F =>
    let incoming := (d.callee C.uncall).first F.stolen F.results
    require (caller.transit.length == incoming.length) .callError <|
    require (C.arguments.length == F.borrowed.length) .callError <|
    (caller.loans C.arguments F.borrowed).bind fun loans => (caller.scope loans).receive incoming

def leave (Φ : Functions) (d : Direction) (C : Call) (caller callee : Memory) : Result Memory :=
  match findFunction Φ C.function with
  | none => .error .undefinedFunction
  | some F =>
    let outgoing := (d.callee C.uncall).second F.stolen F.results
    require (!callee.leaks outgoing) .leakedInformation <|
    (callee.send outgoing).bind fun sent =>
    (caller.loans C.arguments F.borrowed).bind fun loans => .ok (caller.resume loans sent)

end Railway
