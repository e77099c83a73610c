-- CTL: the IR machine as a function, which takes exactly the steps that the rules allow.
namespace Ctl

/-- Goes on with the value of the operand %a. -/
def withOperand (ρ : Table) (a : Nat) (out : List Value) (k : Int → Option Progress) :
    Option Progress :=
  match ρ.get a with
  | none => some (.done (.error .unsetValue) out)
  | some v => k v

/-- Goes on to the instruction after f:i. -/
def proceed (f : String) (i : Nat) (ρ σ : Table) (K : List Caller) (out : List Value) :
    Option Progress :=
  forceNat (i + 1) fun i => some (.more ⟨f, i, ρ, σ, K, out⟩)

def perform (L : Listing) (f : String) (i : Nat) (ρ σ : Table) (K : List Caller)
    (out : List Value) : Instruction → Option Progress
  | .parameter | .constant _ => proceed f i ρ σ K out
  | .alloc => forceErase σ i (proceed f i ρ · K out)
  | .store a p => withOperand ρ a out fun v => forceSet σ p (some v) (proceed f i ρ · K out)
  | .load p =>
    match σ.get p with
    | none => some (.done (.error .unsetVariable) out)
    | some v => forceSet ρ i (some v) (proceed f i · σ K out)
  | .negate a =>
    withOperand ρ a out fun v =>
      match negation v with
      | none => some (.done (.error .overflow) out)
      | some n => forceInt n fun n => forceSet ρ i (some n) (proceed f i · σ K out)
  | .binary op a b =>
    withOperand ρ a out fun v₁ => withOperand ρ b out fun v₂ =>
      match op.apply v₁ v₂ with
      | .ok n => forceInt n fun n => forceSet ρ i (some n) (proceed f i · σ K out)
      | .overflow => some (.done (.error .overflow) out)
      | .zeroDivisor => some (.done (.error .divisionByZero) out)
      | .badShift => some (.done (.error .shiftOutOfRange) out)
  | .ifFalse c a b j =>
    withOperand ρ a out fun v₁ => withOperand ρ b out fun v₂ =>
      match c.holds v₁ v₂ with
      | true => proceed f i ρ σ K out
      | false => some (.more ⟨f, j, ρ, σ, K, out⟩)
  | .goto j => some (.more ⟨f, j, ρ, σ, K, out⟩)
  | .call g arguments =>
    match ρ.getAll arguments with
    | none => some (.done (.error .unsetValue) out)
    | some vs =>
      match find L g, arguments with
      | some code, _ => some (.more ⟨g, 0, start 0 code vs, .empty, ⟨f, i, ρ, σ⟩ :: K, out⟩)
      | none, [a] =>
        if g = "print" then withOperand ρ a out fun v => proceed f i ρ σ K (.int v :: out) else none
      | none, _ => none
  | .ret a =>
    withOperand ρ a out fun v =>
      match K with
      | [] => some (.done (.value (.int v)) out)
      | ⟨f, i, ρ, σ⟩ :: K => forceSet ρ i (some v) (proceed f i · σ K out)
  | .retVoid =>
    match K with
    | [] => some (.done (.value .unit) out)
    | ⟨f, i, ρ, σ⟩ :: K => forceErase ρ i (proceed f i · σ K out)

def Machine.step (L : Listing) : Machine → Option Progress
  | ⟨f, i, ρ, σ, K, out⟩ => (fetch L f i).bind (perform L f i ρ σ K out)

/-- The end of the run, if it comes within `limit` steps. -/
def Machine.run (L : Listing) : (limit : Nat) → Machine → Option (Result × List Value)
  | 0, _ => none
  | limit + 1, m =>
    match m.step L with
    | none => none
    | some (.done r output) => some (r, output)
    | some (.more m') => m'.run L limit

/-- The configuration after exactly `count` steps. -/
def Machine.advance (L : Listing) : (count : Nat) → Machine → Option Machine
  | 0, m => some m
  | count + 1, m =>
    match m.step L with
    | some (.more m') => m'.advance L count
    | _ => none

theorem Machine.step_sound {L m γ} (h : Machine.step L m = some γ) : Transition L m γ := by
  obtain ⟨f, i, ρ, σ, K, out⟩ := m
  obtain ⟨instruction, fetched, performed⟩ := Option.bind_eq_some_iff.mp h
  clear h
  have operand {a k} (read : ρ.get a = none → ρ.getAll instruction.reads = none)
      (h : withOperand ρ a out k = some γ)
      (rest : ∀ v, ρ.get a = some v → k v = some γ → Transition L ⟨f, i, ρ, σ, K, out⟩ γ) :
      Transition L ⟨f, i, ρ, σ, K, out⟩ γ := by
    unfold withOperand at h
    split at h
    · cases h; exact .«M-Operand-Unset» fetched (read ‹_›)
    · exact rest _ ‹_› h
  cases instruction <;>
    simp only [perform, proceed, forceSet_eq, forceErase_eq, forceInt_eq, forceNat_eq]
      at performed <;>
    simp only [Instruction.reads, Table.getAll] at operand
  case parameter => cases performed; exact .«M-Parameter» fetched rfl
  case constant => cases performed; exact .«M-Constant» fetched rfl
  case alloc => cases performed; exact .«M-Alloc» fetched rfl rfl
  case goto => cases performed; exact .«M-Goto» fetched
  case store =>
    refine operand (by simp +contextual) performed fun _ a h => ?_
    cases h; exact .«M-Store» fetched a rfl rfl
  case load =>
    split at performed <;> cases performed
    · exact .«M-Load-Unset» fetched ‹_›
    · exact .«M-Load» fetched ‹_› rfl rfl
  case negate =>
    refine operand (by simp +contextual) performed fun _ a h => ?_
    split at h <;> cases h
    · exact .«M-Negate-Overflow» fetched a ‹_›
    · exact .«M-Negate» fetched a ‹_› rfl rfl
  case binary =>
    refine operand (by simp +contextual) performed fun _ a h => ?_
    refine operand (by simp +contextual) h fun _ b h => ?_
    split at h <;> cases h
    · exact .«M-Binary» fetched a b ‹_› rfl rfl
    · exact .«M-Binary-Overflow» fetched a b ‹_›
    · exact .«M-Binary-Zero» fetched a b ‹_›
    · exact .«M-Binary-Shift» fetched a b ‹_›
  case ifFalse =>
    refine operand (by simp +contextual) performed fun _ a h => ?_
    refine operand (by simp +contextual) h fun _ b h => ?_
    split at h <;> cases h
    · exact .«M-IfFalse-Next» fetched a b ‹_› rfl
    · exact .«M-IfFalse-Jump» fetched a b ‹_›
  case call =>
    split at performed
    · cases performed; exact .«M-Operand-Unset» fetched ‹_›
    · split at performed
      · cases performed; exact .«M-Call» fetched ‹_› ‹_› rfl
      · obtain ⟨rfl, h⟩ := Option.ite_none_right_eq_some.mp performed
        refine operand (by simp +contextual [Table.getAll]) h fun _ a h => ?_
        cases h; exact .«M-Print» fetched ‹_› a rfl
      · cases performed
  case ret =>
    refine operand (by simp +contextual) performed fun _ a h => ?_
    cases K <;> cases h
    · exact .«M-Halt» fetched a
    · exact .«M-Return» fetched a rfl rfl
  case retVoid =>
    cases K <;> cases performed
    · exact .«M-Halt-Void» fetched
    · exact .«M-Return-Void» fetched rfl rfl

/-- Whatever the machine's interpreter answers is reached by the machine's rules. -/
theorem Machine.run_sound (limit : Nat) {L m r output}
    (h : Machine.run L limit m = some (r, output)) : Transitions L m r output := by
  induction limit generalizing m with
  | zero => cases h
  | succ _ ih =>
    rw [Machine.run] at h
    split at h
    · cases h
    · cases h; exact .last (step_sound ‹_›)
    · exact .more (step_sound ‹_›) (ih h)

/-- Joins the pieces of a run that is too long for one theorem. -/
theorem Machine.advance_sound {count L m m' r output} (h : Machine.advance L count m = some m')
    (rest : Transitions L m' r output) : Transitions L m r output := by
  induction count generalizing m with
  | zero => cases h; exact rest
  | succ _ ih =>
    rw [Machine.advance] at h
    split at h
    · exact .more (step_sound ‹_›) (ih h)
    · cases h

end Ctl
