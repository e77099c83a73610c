-- CTL: the linear IR and the rules of its machine.
namespace Ctl

/-- Operands and jump targets are instruction numbers. -/
inductive Instruction where
  | parameter
  | constant (n : Int)
  | alloc
  | store (a p : Nat)
  | load (p : Nat)
  | negate (a : Nat)
  | binary (op : Op) (a b : Nat)
  | ifFalse (c : Comparison) (a b target : Nat)
  | goto (target : Nat)
  | call (g : String) (arguments : List Nat)
  | ret (a : Nat)
  | retVoid

/-- The functions of a listing, by name. -/
abbrev Listing := List (String × List Instruction)

/-- f:i -/
def fetch (L : Listing) (f : String) (i : Nat) : Option Instruction := (find L f).bind (·[i]?)

/-- The instructions whose values this one needs. -/
def Instruction.reads : Instruction → List Nat
  | .store a _ | .negate a | .ret a => [a]
  | .binary _ a b | .ifFalse _ a b _ => [a, b]
  | .call _ arguments => arguments
  | _ => []

def Table.getAll (ρ : Table) : List Nat → Option (List Int)
  | [] => some []
  | a :: rest => (ρ.get a).bind fun v => (ρ.getAll rest).map (v :: ·)

/-- The first ρ of a call: the constants and parameters of code whose first number is `i`. -/
def start (i : Nat) : List Instruction → List Int → Table
  | [], _ => .empty
  | .constant n :: code, vs => (start (i + 1) code vs).set i (some n)
  | .parameter :: code, v :: vs => (start (i + 1) code vs).set i (some v)
  | _ :: code, vs => start (i + 1) code vs

/-- A call that waits for its result: (f:i, ρ, σ). -/
structure Caller where
  function : String
  index : Nat
  values : Table
  variables : Table
  deriving DecidableEq

/-- ⟨f:i, ρ, σ, K⟩, with the output kept apart from σ. -/
structure Machine where
  function : String
  index : Nat
  values : Table
  variables : Table
  waiting : List Caller
  output : List Value
  deriving DecidableEq

/-- Where a step of the machine leads: γ. -/
inductive Progress where
  | more (m : Machine)
  | done (r : Result) (output : List Value)

/-- ⟨f:i, ρ, σ, K⟩ → γ -/
inductive Transition (L : Listing) : Machine → Progress → Prop where
  | «M-Parameter» {f i ρ σ K out i'} :
      fetch L f i = some .parameter →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ, σ, K, out⟩)
  | «M-Constant» {f i ρ σ K out n i'} :
      fetch L f i = some (.constant n) →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ, σ, K, out⟩)
  | «M-Alloc» {f i ρ σ K out σ' i'} :
      fetch L f i = some .alloc →
      Table.erase σ i = σ' →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ, σ', K, out⟩)
  | «M-Store» {f i ρ σ K out a p v σ' i'} :
      fetch L f i = some (.store a p) →
      Table.get ρ a = some v →
      Table.set σ p (some v) = σ' →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ, σ', K, out⟩)
  | «M-Load» {f i ρ σ K out p v ρ' i'} :
      fetch L f i = some (.load p) →
      Table.get σ p = some v →
      Table.set ρ i (some v) = ρ' →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ', σ, K, out⟩)
  | «M-Load-Unset» {f i ρ σ K out p} :
      fetch L f i = some (.load p) →
      Table.get σ p = none →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.done (.error .unsetVariable) out)
  | «M-Negate» {f i ρ σ K out a v n ρ' i'} :
      fetch L f i = some (.negate a) →
      Table.get ρ a = some v →
      negation v = some n →
      Table.set ρ i (some n) = ρ' →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ', σ, K, out⟩)
  | «M-Negate-Overflow» {f i ρ σ K out a v} :
      fetch L f i = some (.negate a) →
      Table.get ρ a = some v →
      negation v = none →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.done (.error .overflow) out)
  | «M-Binary» {f i ρ σ K out op a b v₁ v₂ n ρ' i'} :
      fetch L f i = some (.binary op a b) →
      Table.get ρ a = some v₁ →
      Table.get ρ b = some v₂ →
      op.apply v₁ v₂ = .ok n →
      Table.set ρ i (some n) = ρ' →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ', σ, K, out⟩)
  | «M-Binary-Overflow» {f i ρ σ K out op a b v₁ v₂} :
      fetch L f i = some (.binary op a b) →
      Table.get ρ a = some v₁ →
      Table.get ρ b = some v₂ →
      op.apply v₁ v₂ = .overflow →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.done (.error .overflow) out)
  | «M-Binary-Zero» {f i ρ σ K out op a b v₁ v₂} :
      fetch L f i = some (.binary op a b) →
      Table.get ρ a = some v₁ →
      Table.get ρ b = some v₂ →
      op.apply v₁ v₂ = .zeroDivisor →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.done (.error .divisionByZero) out)
  | «M-Binary-Shift» {f i ρ σ K out op a b v₁ v₂} :
      fetch L f i = some (.binary op a b) →
      Table.get ρ a = some v₁ →
      Table.get ρ b = some v₂ →
      op.apply v₁ v₂ = .badShift →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.done (.error .shiftOutOfRange) out)
  | «M-IfFalse-Next» {f i ρ σ K out c a b j v₁ v₂ i'} :
      fetch L f i = some (.ifFalse c a b j) →
      Table.get ρ a = some v₁ →
      Table.get ρ b = some v₂ →
      c.holds v₁ v₂ = true →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ, σ, K, out⟩)
  | «M-IfFalse-Jump» {f i ρ σ K out c a b j v₁ v₂} :
      fetch L f i = some (.ifFalse c a b j) →
      Table.get ρ a = some v₁ →
      Table.get ρ b = some v₂ →
      c.holds v₁ v₂ = false →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, j, ρ, σ, K, out⟩)
  | «M-Goto» {f i ρ σ K out j} :
      fetch L f i = some (.goto j) →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, j, ρ, σ, K, out⟩)
  | «M-Call» {f i ρ σ K out g arguments code vs ρ'} :
      fetch L f i = some (.call g arguments) →
      find L g = some code →
      Table.getAll ρ arguments = some vs →
      start 0 code vs = ρ' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨g, 0, ρ', .empty, ⟨f, i, ρ, σ⟩ :: K, out⟩)
  | «M-Print» {f i ρ σ K out a v i'} :
      fetch L f i = some (.call "print" [a]) →
      find L "print" = none →
      Table.get ρ a = some v →
      i + 1 = i' →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.more ⟨f, i', ρ, σ, K, .int v :: out⟩)
  | «M-Return» {g j ρ' σ' f i ρ σ K out a v ρ'' i'} :
      fetch L g j = some (.ret a) →
      Table.get ρ' a = some v →
      Table.set ρ i (some v) = ρ'' →
      i + 1 = i' →
      Transition L ⟨g, j, ρ', σ', ⟨f, i, ρ, σ⟩ :: K, out⟩ (.more ⟨f, i', ρ'', σ, K, out⟩)
  | «M-Return-Void» {g j ρ' σ' f i ρ σ K out ρ'' i'} :
      fetch L g j = some .retVoid →
      Table.erase ρ i = ρ'' →
      i + 1 = i' →
      Transition L ⟨g, j, ρ', σ', ⟨f, i, ρ, σ⟩ :: K, out⟩ (.more ⟨f, i', ρ'', σ, K, out⟩)
  | «M-Halt» {f i ρ σ out a v} :
      fetch L f i = some (.ret a) →
      Table.get ρ a = some v →
      Transition L ⟨f, i, ρ, σ, [], out⟩ (.done (.value (.int v)) out)
  | «M-Halt-Void» {f i ρ σ out} :
      fetch L f i = some .retVoid →
      Transition L ⟨f, i, ρ, σ, [], out⟩ (.done (.value .unit) out)
  | «M-Operand-Unset» {f i ρ σ K out instruction} :
      fetch L f i = some instruction →
      Table.getAll ρ instruction.reads = none →
      Transition L ⟨f, i, ρ, σ, K, out⟩ (.done (.error .unsetValue) out)

/-- Steps lead from the configuration to the end of the run. -/
inductive Transitions (L : Listing) : Machine → Result → List Value → Prop where
  | last {m r output} : Transition L m (.done r output) → Transitions L m r output
  | more {m m' r output} :
      Transition L m (.more m') → Transitions L m' r output → Transitions L m r output

/-! A certificate writes a run as `.cons step₁ (.cons step₂ … .nil)`. -/

def Progress.Reaches (L : Listing) : Progress → Result → List Value → Prop
  | .more m, r, output => Transitions L m r output
  | .done r' output', r, output => r = r' ∧ output = output'

theorem Progress.Reaches.nil {L r output} : Reaches L (.done r output) r output := ⟨rfl, rfl⟩

theorem Progress.Reaches.cons {L m γ r output} (h : Transition L m γ)
    (rest : Reaches L γ r output) : Reaches L (.more m) r output := by
  cases γ
  · exact .more h rest
  · obtain ⟨rfl, rfl⟩ := rest; exact .last h

def Machine.initial (L : Listing) (arguments : List Int) : Machine :=
  ⟨"main", 0, start 0 ((find L "main").getD []) arguments, .empty, [], []⟩

/-- The listing, run on these arguments, gives `r` and prints `output`. -/
def Computes (L : Listing) (arguments : List Int) (r : Result) (output : List Value) : Prop :=
  Transitions L (.initial L arguments) r output

/-- On these arguments the program and the listing both end, with one result and one output. -/
def Agree (Φ : Program) (L : Listing) (arguments : List Int) : Prop :=
  ∃ r output, Means Φ arguments r output ∧ Computes L arguments r output

end Ctl
