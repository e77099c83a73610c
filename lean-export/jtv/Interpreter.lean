-- A fuelled interpreter that the kernel can run, and its soundness for big-step.
namespace Jtv

inductive Answer (α : Type) where
  | finished (answer : α) (fuelLeft : Nat)
  /-- A loop body or a function body was due, and no fuel was left. -/
  | outOfFuel
  /-- The bound on visited phrases was reached. It is there only to make recursion structural. -/
  | tooLong
  /-- The program holds a frame, an audit or a trial. -/
  | notSource
  deriving DecidableEq

def Answer.toOption {α} : Answer α → Option α
  | .finished a _ => some a
  | _ => none

/-! The kernel is lazy, so a long run would pile up unevaluated sums and stores until its stack
overflows. `force x next` equals `next x`, but evaluates `x` first. -/

def forceNat {β} (n : Nat) (next : Nat → β) : β :=
  match n with
  | 0 => next 0
  | m + 1 => next m.succ

def forceInt {β} (n : Int) (next : Int → β) : β :=
  match n with
  | .ofNat m => forceNat m fun m => next (.ofNat m)
  | .negSucc m => forceNat m fun m => next (.negSucc m)

def Value.force {β} (v : Value) (next : Value → β) : β :=
  match v with
  | .int n => forceInt n fun n => next (.int n)
  | .hex n => forceInt n fun n => next (.hex n)
  | .binary n => forceInt n fun n => next (.binary n)
  | .rational q => forceInt q.num fun n => forceNat q.den fun d => next (.rational (mkRat n d))
  | .float a => forceNat a fun a => next (.float a)
  | .complex a b => forceNat a fun a => forceNat b fun b => next (.complex a b)
  | v => next v

def Store.force {β} : Store → (Store → β) → β
  | [], next => next []
  | (x, v) :: rest, next => v.force fun v => Store.force rest fun rest => next ((x, v) :: rest)

def State.force {β} : State → (State → β) → β
  | ⟨vars, globals, defined, input, output⟩, next =>
    vars.force fun vars => next ⟨vars, globals, defined, input, output⟩

theorem forceNat_eq {β} (n) (next : Nat → β) : forceNat n next = next n := by cases n <;> rfl

theorem forceInt_eq {β} (n) (next : Int → β) : forceInt n next = next n := by
  cases n <;> simp only [forceInt, forceNat_eq]

theorem Value.force_eq {β} (v) (next : Value → β) : Value.force v next = next v := by
  cases v <;> simp only [Value.force, forceInt_eq, forceNat_eq, Rat.mkRat_self]

theorem Store.force_eq {β} (store) (next : Store → β) : Store.force store next = next store := by
  induction store generalizing next with
  | nil => rfl
  | cons _ _ ih => simp only [Store.force, Value.force_eq, ih]

theorem State.force_eq {β} (σ) (next : State → β) : State.force σ next = next σ := Store.force_eq ..

/-- Follows `p`, then the plan that `after` makes of its answer. -/
def Plan.bind {α β} (p : Plan α) (after : α → Plan β) : Plan β :=
  match p with
  | .done a => after a
  | .eval e σ next => .eval e σ fun r => (next r).bind after
  | .exec cost S σ next => .exec cost S σ fun o => (next o).bind after

/-- Follows a plan through at most `bound` phrases. -/
def Plan.follow {α} (Φ : Definitions) : (bound fuel : Nat) → Plan α → Answer α
  | 0, _, _ => .tooLong
  | bound + 1, fuel, p =>
    match p with
    | .done a => .finished a fuel
    | .eval e σ next => follow Φ bound fuel ((e.plan Φ σ).bind next)
    | .exec 0 S σ next => follow Φ bound fuel ((S.plan Φ σ).bind next)
    | .exec cost S σ next =>
      bif Nat.blt fuel cost then .outOfFuel
      else forceNat (fuel - cost) fun fuel => σ.force fun σ => follow Φ bound fuel ((S.plan Φ σ).bind next)

/-- More phrases than any kernel will visit. -/
def longEnough : Nat := 1000000000000000

/-- Runs a statement. Each loop body and each function body that starts takes one unit of fuel. -/
def run (Φ : Definitions) (fuel : Nat) (S : Stmt) (σ : State) (bound := longEnough) : Answer Outcome :=
  bif Φ.isSource && S.isSource then (S.plan Φ σ).follow Φ bound fuel else .notSource

def evaluate (Φ : Definitions) (fuel : Nat) (e : Expr) (σ : State) (bound := longEnough) : Answer Result :=
  bif Φ.isSource && e.isSource then (e.plan Φ σ).follow Φ bound fuel else .notSource

variable {Φ : Definitions}

theorem Runs.of_bind {α β} {p : Plan α} {after : α → Plan β} {b} (h : Runs Φ (p.bind after) b) :
    ∃ a, Runs Φ p a ∧ Runs Φ (after a) b := by
  induction p with
  | done a => exact ⟨a, .done, h⟩
  | eval _ _ _ ih =>
    cases h with | eval first rest => exact (ih _ rest).imp fun _ h => ⟨.eval first h.1, h.2⟩
  | exec _ _ _ _ ih =>
    cases h with | exec first rest => exact (ih _ rest).imp fun _ h => ⟨.exec first h.1, h.2⟩

theorem Plan.follow_sound {α bound fuel} {p : Plan α} {a}
    (h : (p.follow Φ bound fuel).toOption = some a) : Runs Φ p a := by
  induction bound generalizing fuel p with
  | zero => cases h
  | succ bound ih =>
    unfold follow at h
    split at h
    · cases h; exact .done
    · obtain ⟨_, first, rest⟩ := (ih h).of_bind; exact .eval first rest
    · obtain ⟨_, first, rest⟩ := (ih h).of_bind; exact .exec first rest
    · rw [forceNat_eq, State.force_eq, Bool.cond_eq_ite] at h
      split at h
      · cases h
      · obtain ⟨_, first, rest⟩ := (ih h).of_bind; exact .exec first rest

/-- An outcome that the interpreter gives has a big-step derivation. -/
theorem run_sound (fuel : Nat) {S σ o} (bound := longEnough)
    (h : (run Φ fuel S σ bound).toOption = some o) : Exec Φ S σ o := by
  rw [run, Bool.cond_eq_ite] at h
  split at h
  next source =>
    rw [Bool.and_eq_true] at source
    exact (Runs.sound source.1).2 (Plan.follow_sound h) source.2
  next => cases h

theorem evaluate_sound (fuel : Nat) {e σ r} (bound := longEnough)
    (h : (evaluate Φ fuel e σ bound).toOption = some r) : Eval Φ e σ r := by
  rw [evaluate, Bool.cond_eq_ite] at h
  split at h
  next source =>
    rw [Bool.and_eq_true] at source
    exact (Runs.sound source.1).1 (Plan.follow_sound h) source.2
  next => cases h

end Jtv
