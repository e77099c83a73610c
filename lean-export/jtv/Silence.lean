-- Data changes no state and no output. `Eval` and `Reduce` give no state back, so what needs proof
-- is that the callee's state, which a Data call drops, holds no lost input or output.
namespace Jtv

def Use.callee : Use → Option String
  | .call f => some f
  | _ => none

/-- Adds the functions that `names` call, `rounds` times over. -/
def addCallees (Φ : Definitions) : (rounds : Nat) → (names : List String) → List String
  | 0, names => names
  | rounds + 1, names =>
    let called := (Φ.filter (names.contains ·.name)).flatMap (·.body.uses.filterMap Use.callee)
    addCallees Φ rounds (names ++ called).eraseDups

/-- The functions that a phrase with these uses can reach. -/
def reachable (Φ : Definitions) (uses : List Use) : List String :=
  addCallees Φ Φ.length (uses.filterMap Use.callee)

/-- Every definition of each of `names` passes the test. -/
def Definitions.allOf (Φ : Definitions) (names : List String) (test : Definition → Bool) : Bool :=
  Φ.all fun d => !names.contains d.name || test d

theorem Definitions.allOf_elim {Φ : Definitions} {names test d} (h : Φ.allOf names test = true)
    (member : d ∈ Φ) (named : names.contains d.name = true) : test d = true := by
  have := List.all_eq_true.mp h d member
  rwa [named] at this

def Use.quiet (names : List String) : Use → Bool
  | .call f => names.contains f
  | .inputOutput => false
  | _ => true

/-- The rule T-Silent: nothing that `f` can reach prints or reads. Recursion is allowed. -/
def silent (Φ : Definitions) (f : String) : Bool :=
  let names := reachable Φ [.call f]
  names.contains f && Φ.allOf names (·.body.uses.all (Use.quiet names))

/-- The unread input and the output so far. -/
def State.streams (σ : State) : List String × List (List Value) := (σ.input, σ.output)

variable {Φ : Definitions}

theorem enter_eq_some {σ f vs S σ₁} (h : enter Φ σ f vs = some (S, σ₁)) :
    ∃ d, inForce Φ σ f = some d ∧ d.parameters.length = vs.length ∧ S = d.body ∧
      σ₁ = { σ with vars := (σ.globals.getD σ.vars).setAll d.parameters vs,
                    globals := some (σ.globals.getD σ.vars) } := by
  obtain ⟨d, found, h⟩ := Option.bind_eq_some_iff.mp h
  dsimp only at h; split at h <;> cases h
  exact ⟨d, found, ‹_›, rfl, rfl⟩

theorem enter_streams {σ f vs S σ₁} (h : enter Φ σ f vs = some (S, σ₁)) : σ₁.streams = σ.streams := by
  obtain ⟨_, _, _, _, rfl⟩ := enter_eq_some h; rfl

theorem State.update_streams {σ σ' : State} {x sign v} (h : σ.update x sign v = some σ') :
    σ'.streams = σ.streams := by
  obtain ⟨_, _, _, _, rfl⟩ := State.update_eq_some h; rfl

theorem State.undo_streams {σ σ' : State} {t} (h : σ.undo t = some σ') : σ'.streams = σ.streams := by
  obtain ⟨_, _, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨_, _, h⟩ := Option.bind_eq_some_iff.mp h
  unfold State.applyEntry at h
  simp only [Bool.cond_eq_ite] at h
  repeat' split at h
  all_goals first | exact (State.update_streams h :) | (cases h <;> rfl)

theorem State.advance_eq_some {σ σ₁ : State} {x c c'} (h : σ.advance x c = some (σ₁, c')) :
    ∃ v, c.next = some (v, c') ∧ σ₁ = σ.set x v := by
  obtain ⟨_, next, ⟨⟩⟩ := Option.map_eq_some_iff.mp h
  exact ⟨_, next, rfl⟩

theorem Exec.quiet {names} (closed : Φ.allOf names (·.body.uses.all (Use.quiet names)) = true) {S σ o}
    (h : Exec Φ S σ o) : S.uses.all (Use.quiet names) = true → o.state.streams = σ.streams := by
  have left := fun {us₁ us₂} h => (@all_append_split (Use.quiet names) us₁ us₂ h).1
  have right := fun {us₁ us₂} h => (@all_append_split (Use.quiet names) us₁ us₂ h).2
  induction h using Exec.rec (motive_1 := fun _ _ _ _ => True) (motive_2 := fun _ _ _ _ => True) with
  | «B-Assign» _ h | «B-Define» h | «B-Undo-Done» _ h | «B-Abandon» _ h => subst h; exact fun _ => rfl
  | «B-Seq» _ _ ih₁ ih₂ => exact fun ok => (ih₂ (right ok)).trans (ih₁ (left ok))
  | «B-Seq-Abrupt» _ _ ih => exact fun ok => ih (left ok)
  | «B-If-True» _ _ _ _ ih => exact fun ok => ih (left (right ok))
  | «B-If-False» _ _ _ _ ih => exact fun ok => ih (right (right ok))
  | «B-While-True» _ _ _ _ _ body rest =>
    exact fun ok => (rest ok).trans (body (right (Bool.and_eq_true_iff.mp ok).2))
  | «B-While-Abrupt» _ _ _ _ _ body => exact fun ok => body (right (Bool.and_eq_true_iff.mp ok).2)
  | «B-For-Range» _ _ _ _ loop | «B-For-List» _ _ _ loop => exact fun ok => loop (right ok)
  | «B-For-Pass» _ _ h body rest =>
    obtain ⟨_, _, rfl⟩ := State.advance_eq_some h
    exact fun ok => (rest ok).trans (body ok)
  | «B-For-Abrupt» _ h _ body =>
    obtain ⟨⟨_, _⟩, advanced, rfl⟩ := Option.map_eq_some_iff.mp h
    obtain ⟨_, _, rfl⟩ := State.advance_eq_some advanced
    exact body
  | «B-Print» | «B-Input-Assign» | «B-Input-Return» | «B-Input-Discard» => exact fun ok => nomatch ok
  | «B-Invoke» _ _ entered _ leave _ body | «B-Invoke-Error» _ _ entered leave _ body =>
    intro ok
    subst leave
    obtain ⟨d, member, rfl, rfl⟩ := enter_body entered
    exact (body (Definitions.allOf_elim closed member (Bool.and_eq_true_iff.mp ok).1)).trans
      (enter_streams entered)
  | «B-Module» _ ih | «B-Top-Return» _ ih | «B-Top-Other» _ _ ih | «B-Reverse» _ _ _ _ ih _
  | «B-Reverse-Abrupt» _ _ ih | «B-Reversible-Plain» _ ih => exact ih
  | «B-Update» _ h => exact fun _ => State.update_streams h
  | «B-Update-Logged» _ h =>
    obtain ⟨_, _, h⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨_, _, rfl⟩ := Option.map_eq_some_iff.mp h
    exact fun _ => rfl
  | «B-Reverse-Lossy» _ _ h _ forward backward | «B-Reverse-Inverse-Abrupt» _ _ h _ forward backward =>
    subst h; exact fun ok => (backward ((Stmt.all_uses_inverse ..).trans ok)).trans (forward ok)
  | «B-Reversible» _ h ih => subst h; exact ih
  | «B-Undo-Entry» _ h ih => exact fun ok => (ih ok).trans (State.undo_streams h)
  | _ => first | exact True.intro | exact fun _ => rfl

/-- However the body of a silent function ends, input and output are as they were in the caller. -/
theorem silent_body_keeps_streams {f σ vs S σ₁ o} (h : silent Φ f = true)
    (entered : enter Φ σ f vs = some (S, σ₁)) (body : Exec Φ S σ₁ o) : o.state.streams = σ.streams := by
  have ⟨named, closed⟩ := Bool.and_eq_true_iff.mp h
  obtain ⟨d, member, rfl, rfl⟩ := enter_body entered
  exact (body.quiet closed (Definitions.allOf_elim closed member named)).trans (enter_streams entered)

/-- So a Data call loses nothing: returning as a call statement does would give `σ` itself. -/
theorem silent_call_changes_nothing {f σ vs S σ₁ o} (h : silent Φ f = true)
    (entered : enter Φ σ f vs = some (S, σ₁)) (body : Exec Φ S σ₁ o) : σ.leave o.state = σ := by
  have ⟨input, output⟩ := Prod.mk.inj (silent_body_keeps_streams h entered body)
  rw [State.leave, input, output]

/-- A statement that only evaluates an expression ends in the state in which it began. -/
theorem data_changes_no_state {e σ o} (h : Exec Φ (.discard e) σ o) : o.state = σ := by
  cases h <;> rfl

def Config.state : Config → State
  | .running _ σ => σ
  | .done o => o.state

/-- While an operand is being reduced, calls included, no step changes the statement's state. -/
theorem operand_step_changes_no_state {S σ γ} (h : Step Φ S σ γ) (busy : S.nextOperand ≠ none) :
    γ.state = σ := by
  cases h with
  | «S-Print» h =>
    obtain ⟨_, all, _⟩ := Option.map_eq_some_iff.mp h
    exact absurd (pending_of_finished all) busy
  | _ => first | exact absurd rfl busy | rfl
where
  pending_of_finished {es vs} (h : finished es = some vs) : pending es = none := by
    induction es generalizing vs with
    | nil => rfl
    | cons _ _ ih =>
      obtain ⟨_, first, rest⟩ := Option.bind_eq_some_iff.mp h
      obtain ⟨_, rest, _⟩ := Option.map_eq_some_iff.mp rest
      rw [pending, first]; exact ih rest

end Jtv
