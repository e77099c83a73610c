-- CTL: an interpreter that Lean's kernel can run, and the proof that it obeys the big-step rules.
namespace Ctl

/-! Each function is told what to do next, so that calls in the program take no stack in the kernel.
The `Nat` that is passed along is the fuel: a call and a loop pass cost one unit each. -/

/-- The end of the whole run, or `none` when the fuel runs out or no rule applies. -/
abbrev Answer := Option (Result × State)

/-- Something that can run a statement. -/
abbrev Runner := Stmt → State → Nat → (Outcome → Nat → Answer) → Answer

def deliver (r : Option Result) (σ : State) (fuel : Nat) (ok : Value → State → Nat → Answer)
    (fail : Kind → State → Answer) : Answer :=
  match r with
  | none => none
  | some (.value v) => ok v σ fuel
  | some (.error κ) => fail κ σ

def invoke (Φ : Program) (callee : Runner) (f : String) (ok : Value → State → Nat → Answer)
    (fail : Kind → State → Answer) (vs : List Value) (σ : State) (fuel : Nat) : Answer :=
  match enter Φ σ f vs, fuel with
  | some (S, σ'), fuel + 1 =>
    forceState σ' fun σ' => callee S σ' fuel fun o fuel =>
      match o with
      | .normal σ'' => forceState (leave σ σ'') (ok .unit · fuel)
      | .returned v σ'' => forceState (leave σ σ'') (ok v · fuel)
      | .error κ σ'' => forceState (leave σ σ'') (fail κ)
      | .broke _ | .continued _ => none
  | _, _ => none

mutual

def eval (Φ : Program) (callee : Runner) (fail : Kind → State → Answer) (e : Expr) (σ : State)
    (fuel : Nat) (ok : Value → State → Nat → Answer) : Answer :=
  match e with
  | .lit v => ok v σ fuel
  | .var x => deliver ((find σ.variables x).map .value) σ fuel ok fail
  | .negate e => eval Φ callee fail e σ fuel fun v σ fuel => deliver (negateValue v) σ fuel ok fail
  | .binary op e₁ e₂ =>
    eval Φ callee fail e₁ σ fuel fun v₁ σ fuel =>
      eval Φ callee fail e₂ σ fuel fun v₂ σ fuel => deliver (op.onValues v₁ v₂) σ fuel ok fail
  | .compare c e₁ e₂ =>
    eval Φ callee fail e₁ σ fuel fun v₁ σ fuel =>
      eval Φ callee fail e₂ σ fuel fun v₂ σ fuel => deliver (c.onValues v₁ v₂) σ fuel ok fail
  | .call f es => evalList Φ callee fail es σ fuel (invoke Φ callee f ok fail)
  | .frame .. => none
termination_by structural e

def evalList (Φ : Program) (callee : Runner) (fail : Kind → State → Answer) (es : List Expr)
    (σ : State) (fuel : Nat) (ok : List Value → State → Nat → Answer) : Answer :=
  match es with
  | [] => ok [] σ fuel
  | e :: es =>
    eval Φ callee fail e σ fuel fun v σ fuel => evalList Φ callee fail es σ fuel fun vs =>
      ok (v :: vs)
termination_by structural es

end

/-- Evaluates a statement's operand. An error becomes the statement's outcome, and no fuel is
needed after it. -/
def withValue (Φ : Program) (callee : Runner) (k : Outcome → Nat → Answer) :=
  eval Φ callee fun κ σ => k (.error κ σ) 0

def branch (yes no : State → Nat → Answer) : Value → State → Nat → Answer
  | .bool true => yes
  | .bool false => no
  | _ => fun _ _ => none

/-- `bound` starts above the fuel, and is there only to make the recursion structural. -/
def loop (Φ : Program) (callee : Runner) (b : Expr)
    (body : State → Nat → (Outcome → Nat → Answer) → Answer) (k : Outcome → Nat → Answer) :
    (bound : Nat) → State → Nat → Answer
  | 0, _, _ => none
  | bound + 1, σ, fuel =>
    forceState σ fun σ => withValue Φ callee k b σ fuel <| branch
      (fun σ fuel => match fuel with
        | 0 => none
        | fuel + 1 => body σ fuel (afterPass k (loop Φ callee b body k bound)))
      (fun σ => k (.normal σ))

def exec (Φ : Program) (callee : Runner) (S : Stmt) (σ : State) (fuel : Nat)
    (k : Outcome → Nat → Answer) : Answer :=
  match S with
  | .skip => k (.normal σ) fuel
  | .letMut x e | .assign x e => withValue Φ callee k e σ fuel fun v σ => k (.normal (σ.set x v))
  | .print e => withValue Φ callee k e σ fuel fun v σ => k (.normal (σ.emit v))
  | .discard e => withValue Φ callee k e σ fuel fun _ σ => k (.normal σ)
  | .seq S₁ S₂ => exec Φ callee S₁ σ fuel (afterFirst k (exec Φ callee S₂ · · k))
  | .block S => exec Φ callee S σ fuel k
  | .ifElse b S₁ S₂ =>
    withValue Φ callee k b σ fuel (branch (exec Φ callee S₁ · · k) (exec Φ callee S₂ · · k))
  | .whileLoop b S => loop Φ callee b (exec Φ callee S) k (fuel + 1) σ fuel
  | .breakLoop => k (.broke σ) fuel
  | .continueLoop => k (.continued σ) fuel
  | .ret e => withValue Φ callee k e σ fuel fun v σ => k (.returned v σ)
  | .test .. | .pass .. => none
termination_by structural S

/-- Runs bodies whose calls nest less than `depth` deep. -/
def runner (Φ : Program) : (depth : Nat) → Runner
  | 0 => fun _ _ _ _ => none
  | depth + 1 => exec Φ (runner Φ depth)

/-- What an expression gives, if it needs at most `fuel` calls and loop passes. -/
def run (fuel : Nat) (Φ : Program) (e : Expr) (σ : State) : Answer :=
  eval Φ (runner Φ fuel) (fun κ σ => some (.error κ, σ)) e σ fuel fun v σ _ => some (.value v, σ)

/-- Whether a statement ends with the outcome `o`, within the fuel. -/
def confirms (fuel : Nat) (Φ : Program) (S : Stmt) (σ : State) (o : Outcome) : Bool :=
  Option.isSome <| exec Φ (runner Φ fuel) S σ fuel fun found _ =>
    if found = o then some (.value .unit, σ) else none

/-! ## Soundness

If the whole run answers `x`, then the phrase has a derivation, and what came next answered `x`. -/

variable {Φ : Program} {callee : Runner} {x : Result × State}

def Sound (Φ : Program) (x : Result × State) (S : Stmt)
    (body : State → Nat → (Outcome → Nat → Answer) → Answer) : Prop :=
  ∀ σ fuel k, body σ fuel k = some x → Execs Φ S σ fun o => ∃ fuel, k o fuel = some x

theorem deliver_sound {r σ fuel ok fail} {failed : Kind → State → Prop}
    (f : ∀ κ σ, fail κ σ = some x → failed κ σ) (h : deliver r σ fuel ok fail = some x) :
    Delivers (fun v σ => ∃ fuel, ok v σ fuel = some x) failed σ r := by
  rcases r with _ | _ | _
  · cases h
  · exact ⟨_, h⟩
  · exact f _ _ h

theorem invoke_sound {g ok fail vs σ fuel} {failed : Kind → State → Prop}
    (sound : ∀ S, Sound Φ x S (callee S)) (f : ∀ κ σ, fail κ σ = some x → failed κ σ)
    (h : invoke Φ callee g ok fail vs σ fuel = some x) :
    Calls Φ g (fun v σ => ∃ fuel, ok v σ fuel = some x) failed vs σ := by
  simp only [invoke, forceState_eq] at h
  split at h
  · refine ⟨_, _, ‹_›, (sound _ _ _ _ h).imp fun o ⟨_, h⟩ => ?_⟩
    cases o with
    | normal | returned => exact ⟨_, h⟩
    | error => exact f _ _ h
    | broke | continued => cases h
  · cases h

theorem eval_sound {fail} {failed : Kind → State → Prop} (sound : ∀ S, Sound Φ x S (callee S))
    (f : ∀ κ σ, fail κ σ = some x → failed κ σ) (e) : ∀ σ fuel ok,
    eval Φ callee fail e σ fuel ok = some x →
    Evals Φ e σ (fun v σ => ∃ fuel, ok v σ fuel = some x) failed := by
  induction e using Expr.rec (motive_2 := fun _ => True) (motive_3 := fun es => ∀ σ fuel ok,
    evalList Φ callee fail es σ fuel ok = some x →
    EvalsAll Φ es σ (fun vs σ => ∃ fuel, ok vs σ fuel = some x) failed) with
  | lit => exact fun _ _ _ h => .value .«B-Literal» ⟨_, h⟩
  | var y =>
    intro σ _ _ h
    replace h := deliver_sound f h
    cases found : find σ.variables y <;> rw [found] at h
    · exact h.elim
    · exact .value (.«B-Variable» found) h
  | negate _ ih =>
    exact fun _ _ _ h => .negate ((ih _ _ _ h).imp fun _ _ ⟨_, h⟩ => deliver_sound f h)
  | binary _ _ _ ih₁ ih₂ =>
    exact fun _ _ _ h => .binary <| (ih₁ _ _ _ h).imp fun _ _ ⟨_, h⟩ =>
      (ih₂ _ _ _ h).imp fun _ _ ⟨_, h⟩ => deliver_sound f h
  | compare _ _ _ ih₁ ih₂ =>
    exact fun _ _ _ h => .compare <| (ih₁ _ _ _ h).imp fun _ _ ⟨_, h⟩ =>
      (ih₂ _ _ _ h).imp fun _ _ ⟨_, h⟩ => deliver_sound f h
  | call _ _ ih =>
    exact fun _ _ _ h => .call ((ih _ _ _ h).imp fun _ _ ⟨_, h⟩ => invoke_sound sound f h)
  | frame => intro _ _ _ h; cases h
  | nil => rename_i h; exact .values .nil ⟨_, h⟩
  | cons _ _ ih ihs => rename_i h; exact .cons ((ih _ _ _ h).imp fun _ _ ⟨_, h⟩ => ihs _ _ _ h)
  | _ => trivial

theorem withValue_sound {k e σ fuel ok} (sound : ∀ S, Sound Φ x S (callee S))
    (h : withValue Φ callee k e σ fuel ok = some x) :
    Evals Φ e σ (fun v σ => ∃ fuel, ok v σ fuel = some x)
      fun κ σ => ∃ fuel, k (.error κ σ) fuel = some x :=
  eval_sound sound (fun _ _ h => ⟨0, h⟩) _ _ _ _ h

theorem branch_sound {yes no} {P Q : State → Prop} (f : ∀ σ fuel, yes σ fuel = some x → P σ)
    (g : ∀ σ fuel, no σ fuel = some x → Q σ) (v σ) :
    (∃ fuel, branch yes no v σ fuel = some x) → Branches P Q v σ := by
  rintro ⟨_, h⟩
  rcases v with _ | (_ | _) | _
  · cases h
  · exact g _ _ h
  · exact f _ _ h
  · cases h

theorem loop_sound {b S body k} (sound : ∀ S, Sound Φ x S (callee S)) (pass : Sound Φ x S body)
    (bound σ fuel) (h : loop Φ callee b body k bound σ fuel = some x) :
    Execs Φ (.whileLoop b S) σ fun o => ∃ fuel, k o fuel = some x := by
  induction bound generalizing σ fuel with
  | zero => cases h
  | succ _ ih =>
    replace h := withValue_sound sound ((forceState_eq ..).symm.trans h)
    refine .whileLoop (h.imp (branch_sound ?_ fun _ _ h => ⟨_, h⟩))
    rintro _ (_ | _) h
    · cases h
    · refine (pass _ _ _ h).imp fun o ⟨_, h⟩ => ?_
      cases o with
      | normal | continued => exact ih _ _ h
      | _ => exact ⟨_, h⟩

theorem exec_sound (sound : ∀ S, Sound Φ x S (callee S)) (S) : Sound Φ x S (exec Φ callee S) := by
  induction S using Stmt.rec (motive_1 := fun _ => True) (motive_3 := fun _ => True) with
  | skip => exact fun _ _ _ h => ⟨_, .«B-Skip», _, h⟩
  | letMut =>
    exact fun _ _ _ h => (withValue_sound sound h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Let» e rfl, q⟩
  | assign =>
    exact fun _ _ _ h => (withValue_sound sound h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Assign» e rfl, q⟩
  | print =>
    exact fun _ _ _ h => (withValue_sound sound h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Print» e rfl, q⟩
  | discard =>
    exact fun _ _ _ h => (withValue_sound sound h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Discard» e, q⟩
  | ret =>
    exact fun _ _ _ h => (withValue_sound sound h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Return» e, q⟩
  | seq _ _ ih₁ ih₂ =>
    refine fun _ _ _ h => .seq ((ih₁ _ _ _ h).imp fun o ⟨_, h⟩ => ?_)
    cases o with
    | normal => exact ih₂ _ _ _ h
    | _ => exact ⟨_, h⟩
  | block _ ih => exact fun _ _ _ h => .block (ih _ _ _ h)
  | ifElse _ _ _ _ ih₁ ih₂ =>
    exact fun _ _ k h =>
      .ifElse ((withValue_sound sound h).imp (branch_sound (ih₁ · · k) (ih₂ · · k)))
  | whileLoop _ _ _ ih => exact fun _ fuel _ h => loop_sound sound ih (fuel + 1) _ fuel h
  | breakLoop => exact fun _ _ _ h => ⟨_, .«B-Break», _, h⟩
  | continueLoop => exact fun _ _ _ h => ⟨_, .«B-Continue», _, h⟩
  | test | pass => intro _ _ _ h; cases h
  | _ => trivial

theorem runner_sound (depth S) : Sound Φ x S (runner Φ depth S) := by
  induction depth generalizing S with
  | zero => intro _ _ _ h; cases h
  | succ _ ih => exact exec_sound ih S

/-- Whatever the interpreter answers has a big-step derivation. -/
theorem run_sound (fuel : Nat) {e σ r σ'} (h : run fuel Φ e σ = some (r, σ')) :
    Eval Φ e σ r σ' := by
  rcases eval_sound (runner_sound fuel) (fun _ _ h => h) _ _ _ _ h with ⟨h, _, same⟩ | ⟨h, same⟩ <;>
    cases same <;> exact h

theorem confirms_sound (fuel : Nat) {S σ o} (h : confirms fuel Φ S σ o = true) : Exec Φ S σ o := by
  obtain ⟨_, answer⟩ := Option.isSome_iff_exists.mp h
  obtain ⟨_, derivation, _, same⟩ := exec_sound (runner_sound fuel) _ _ _ _ answer
  exact (Option.ite_none_right_eq_some.mp same).1 ▸ derivation

end Ctl
