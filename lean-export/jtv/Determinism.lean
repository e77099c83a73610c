-- Every big-step derivation is a run of a plan. Plans are functions, so big-step is deterministic.
namespace Jtv

/-- ⟦e⟧(σ) = r and ⟨S, σ⟩ ⇓ o, extended to run-time forms. -/
def Denotes (Φ : Definitions) (e : Expr) (σ : State) (r : Result) : Prop := Runs Φ (e.plan Φ σ) r
def Ends (Φ : Definitions) (S : Stmt) (σ : State) (o : Outcome) : Prop := Runs Φ (S.plan Φ σ) o

inductive DenotesAll (Φ : Definitions) (σ : State) : List Expr → List Value → Prop where
  | nil : DenotesAll Φ σ [] []
  | cons {e es v vs} : Denotes Φ e σ (.value v) → DenotesAll Φ σ es vs → DenotesAll Φ σ (e :: es) (v :: vs)

/-- Evaluated left to right, the operands reach the error `κ`. -/
def Fails (Φ : Definitions) (σ : State) (κ : ErrorKind) : List Expr → Prop
  | [] => False
  | e :: es => Denotes Φ e σ (.error κ) ∨ ∃ v, Denotes Φ e σ (.value v) ∧ Fails Φ σ κ es

variable {Φ : Definitions}

namespace Runs
variable {α : Type} {fail : ErrorKind → α} {a : α}

theorem operand {e σ v next} (h : Denotes Φ e σ (.value v)) (rest : Runs Φ (next v) a) :
    Runs Φ (.operand fail e σ next) a := .eval h rest

theorem operands {es σ vs next} (h : DenotesAll Φ σ es vs) (rest : Runs Φ (next vs) a) :
    Runs Φ (.operands fail es σ next) a := by
  induction h generalizing next with
  | nil => exact rest
  | cons first _ ih => exact .operand first (ih rest)

theorem operandFails {e σ κ next} (h : Denotes Φ e σ (.error κ)) :
    Runs Φ (.operand fail e σ next) (fail κ) := .eval h .done

theorem operandsFail {es σ κ next} (h : Fails Φ σ κ es) : Runs Φ (.operands fail es σ next) (fail κ) := by
  induction es generalizing next with
  | nil => cases h
  | cons _ _ ih =>
    obtain first | ⟨_, first, rest⟩ := h
    · exact .operandFails first
    · exact .operand first (ih rest)

theorem abrupt {cost S σ next a} (h : Ends Φ S σ a) (abrupt : a.isAbrupt = true) :
    Runs Φ (.andThen cost S σ next) a := by
  cases a with
  | normal => cases abrupt
  | _ => exact .exec h .done

theorem last {S σ o} (h : Ends Φ S σ o) : Runs Φ (.last S σ) o := .exec h .done

/-- Runs `S` and computes the answer from its outcome. -/
theorem finish {cost S σ o} {answer : Outcome → α} (h : Ends Φ S σ o) (same : answer o = a) :
    Runs Φ (.exec cost S σ fun o => .done (answer o)) a := same ▸ .exec h .done

theorem deterministic {p : Plan α} {b} (h₁ : Runs Φ p a) (h₂ : Runs Φ p b) : a = b := by
  induction h₁ with
  | done => cases h₂; rfl
  | eval _ _ first rest => cases h₂ with | eval h h' => cases first h; exact rest h'
  | exec _ _ first rest => cases h₂ with | exec h h' => cases first h; exact rest h'

end Runs

theorem DenotesAll.fails {σ before vs e κ} {es : List Expr} (all : DenotesAll Φ σ before vs)
    (h : Denotes Φ e σ (.error κ)) (front : es.take (before.length + 1) = before ++ [e]) :
    Fails Φ σ κ es := by
  induction all generalizing es with
  | nil => cases es <;> cases front; exact .inl h
  | cons first _ ih =>
    cases es with
    | nil => cases front
    | cons =>
      obtain ⟨rfl, front⟩ := List.cons.inj front
      exact .inr ⟨_, first, ih front⟩

theorem Fails.single {σ κ e} : Fails Φ σ κ [e] → Denotes Φ e σ (.error κ)
  | .inl h => h

theorem Fails.expr {σ κ} {e : Expr} (h : Fails Φ σ κ e.operands) : Denotes Φ e σ (.error κ) := by
  cases e with
  | lit | var | frame => cases h
  | list | tuple | call => exact Runs.operandsFail h
  | add | compare =>
    obtain first | ⟨_, first, second⟩ := h
    · exact Runs.operandFails first
    · exact Runs.operand first (.operandFails second.single)
  | _ => exact Runs.operandFails h.single

theorem Fails.stmt {σ κ} {S : Stmt} (h : Fails Φ σ κ S.operands) : Ends Φ S σ (.error κ σ) := by
  cases S with
  | forRange | print | invoke => exact Runs.operandsFail (fail := (Outcome.error · σ)) h
  | assign | ifElse | whileDo | forList | ret | discard | update =>
    exact Runs.operandFails (fail := (Outcome.error · σ)) h.single
  | _ => cases h

theorem Outcome.verdict_abrupt {a : Outcome} (h : a.isAbrupt = true) {targets first forward} :
    a.verdict targets first forward = a := by
  cases a <;> first | rfl | cases h

theorem Outcome.inCaller_normal {o : Outcome} (h : o.isError = false) {σ} :
    o.inCaller σ = .normal (σ.leave o.state) := by
  cases o <;> first | rfl | cases h

theorem Outcome.atTop_other {o : Outcome} (h : o.isReturn = false) : o.atTop = o := by
  cases o <;> first | rfl | cases h

theorem State.undo_without_entry {σ : State} {t} (h : σ.log t = none ∨ σ.log t = some []) :
    σ.undo t = none := by
  obtain h | h := h <;> rw [State.undo, h] <;> rfl

theorem updateOutcome_failed {σ : State} {x sign v logged} (h : σ.update x sign v = none) :
    updateOutcome x sign logged σ v =
      .error (bif (σ.get x).isSome then .typeMismatch else .unboundVariable) σ := by
  cases logged <;> simp only [updateOutcome, h, State.updateLogged_eq_none.mpr h]

theorem Exec.ends {S σ o} (h : Exec Φ S σ o) : Ends Φ S σ o := by
  induction h using Exec.rec
    (motive_1 := fun e σ r _ => Denotes Φ e σ r) (motive_2 := fun es σ vs _ => DenotesAll Φ σ es vs) with
  | «D-Literal» | «B-Skip» | «B-Import» => exact Runs.done
  | «D-Variable» h | «D-Variable-Unbound» h => simp only [Denotes, Expr.plan, h]; exact .done
  | «B-Input-Return» h | «B-Abandon-Spent» h => simp only [Ends, Stmt.plan, h]; exact .done
  | «D-Add» _ _ h ih₁ ih₂ | «D-Add-Mismatch» _ _ h ih₁ ih₂
  | «D-Compare» _ _ h ih₁ ih₂ | «D-Compare-Mismatch» _ _ h ih₁ ih₂ =>
    exact Runs.operand ih₁ (.operand ih₂ (by simp only [h]; exact .done))
  | «D-Negate» _ h ih | «D-Negate-Mismatch» _ h ih | «D-Not» _ h ih | «D-And-False» _ h ih
  | «D-Or-True» _ h ih | «D-ParseInt» _ h ih | «D-ParseInt-Invalid» _ h ih
  | «B-Assign» _ h ih | «B-While-False» _ h ih | «B-For-List-Mismatch» _ h ih =>
    exact Runs.operand ih (by simp only [h]; exact .done)
  | «D-List» _ ih | «D-Tuple» _ ih => exact Runs.operands ih .done
  | «D-And-True» _ _ left right ih₁ ih₂ | «D-Or-False» _ _ left right ih₁ ih₂ =>
    subst right; exact Runs.operand ih₁ (by simp only [left]; exact .operand ih₂ .done)
  | «D-And-Error» _ _ left ih₁ ih₂ | «D-Or-Error» _ _ left ih₁ ih₂ =>
    exact Runs.operand ih₁ (by simp only [left]; exact .operandFails ih₂)
  | «D-Call-Return» _ _ h all body | «D-Call-End» _ _ h all body | «D-Call-Error» _ _ h all body =>
    exact Runs.operands all (by simp only [h]; exact .finish body rfl)
  | «D-Call-Undefined» _ h all | «B-Invoke-Undefined» _ h all | «B-For-Range-Mismatch» _ h all
  | «B-Print» _ h all => exact Runs.operands all (by simp only [h]; exact .done)
  | «D-Operand-Error» _ _ front all ih => exact (all.fails ih front).expr
  | nil => exact .nil
  | cons _ _ first rest => exact .cons first rest
  | «B-Seq» _ _ ih₁ ih₂ => exact Runs.exec ih₁ (.last ih₂)
  | «B-Seq-Abrupt» _ h ih | «B-Reverse-Abrupt» _ h ih => exact Runs.abrupt ih h
  | «B-If-True» _ _ h test branch | «B-If-False» _ _ h test branch =>
    exact Runs.operand test (by simp only [h]; exact .last branch)
  | «B-While-True» _ _ _ h test body rest =>
    exact Runs.operand test (by simp only [h]; exact .exec body (.last rest))
  | «B-While-Abrupt» _ _ h abrupt test body =>
    exact Runs.operand test (by simp only [h]; exact .abrupt body abrupt)
  | «B-For-Range» _ _ h all loop => exact Runs.operands all (by simp only [h]; exact .last loop)
  | «B-For-List» _ _ ih loop => exact Runs.operand ih (.last loop)
  | «B-For-Done» h => simp only [Ends, Stmt.plan, State.advance_eq_none.mpr h]; exact .done
  | «B-For-Pass» _ _ h body rest => simp only [Ends, Stmt.plan, h]; exact .exec body (.last rest)
  | «B-For-Abrupt» _ h abrupt body =>
    obtain ⟨_, found, rfl⟩ := Option.map_eq_some_iff.mp h
    simp only [Ends, Stmt.plan, found]; exact .abrupt body abrupt
  | «B-Return» _ ih | «B-Discard» _ ih => exact Runs.operand ih .done
  | «B-Input-Assign» h | «B-Input-Discard» h =>
    obtain ⟨_, found, rfl⟩ := Option.map_eq_some_iff.mp h
    simp only [Ends, Stmt.plan, found]; exact .done
  | «B-Input-End» input h =>
    unfold Stmt.isInput at input
    split at input <;> first | (simp only [Ends, Stmt.plan, h]; exact .done) | cases input
  | «B-Invoke» _ _ h fine leave all body =>
    exact Runs.operands all (by simp only [h]; exact .finish body (leave ▸ Outcome.inCaller_normal fine))
  | «B-Invoke-Error» _ _ h leave all body =>
    subst leave; exact Runs.operands all (by simp only [h]; exact .finish body rfl)
  | «B-Define» h => subst h; exact Runs.done
  | «B-Module» _ ih | «B-Reversible-Plain» _ ih => exact Runs.last ih
  | «B-Top-Return» _ ih => exact Runs.finish ih rfl
  | «B-Top-Other» _ h ih => exact Runs.finish ih (Outcome.atTop_other h)
  | «B-Update» _ h ih | «B-Update-Logged» _ h ih =>
    exact Runs.operand ih (by simp only [updateOutcome, h]; exact .done)
  | «B-Update-Unbound» _ h ih =>
    exact Runs.operand ih (by rw [updateOutcome_failed (by rw [State.update, h]; rfl), h]; exact .done)
  | «B-Update-Mismatch» _ bound h ih =>
    exact Runs.operand ih (by rw [updateOutcome_failed h, bound]; exact .done)
  | «B-Reverse» _ _ inverse h forward backward | «B-Reverse-Lossy» _ _ inverse h forward backward =>
    subst inverse; exact Runs.exec forward (.finish backward (by simp only [Outcome.verdict, h]; rfl))
  | «B-Reverse-Inverse-Abrupt» _ _ inverse h forward backward =>
    subst inverse; exact Runs.exec forward (.finish backward (Outcome.verdict_abrupt h))
  | «B-Reversible» _ h ih => subst h; exact Runs.last ih
  | «B-Undo-Entry» _ h ih => simp only [Ends, Stmt.plan, h]; exact .last ih
  | «B-Undo-Done» h spend => simp only [Ends, Stmt.plan, State.undo_without_entry (.inr h), h, spend]; exact .done
  | «B-Undo-Mismatch» entry h =>
    obtain ⟨_ | _, log, nonempty⟩ := (Option.any_eq_true _ _).mp entry
    · cases nonempty
    · simp only [Ends, Stmt.plan, h, log]; exact .done
  | «B-Undo-Spent» h => simp only [Ends, Stmt.plan, State.undo_without_entry (.inl h), h]; exact .done
  | «B-Abandon» h spend =>
    obtain ⟨_, h⟩ := Option.isSome_iff_exists.mp h
    simp only [Ends, Stmt.plan, h, spend]; exact .done
  | «B-Operand-Error» _ _ front all ih => exact (all.fails ih front).stmt

/-- The outcome of `return e`, which lets facts about statements carry over to expressions. -/
def Result.asReturn (σ : State) : Result → Outcome
  | .value v => .returned v σ
  | .error κ => .error κ σ

theorem Denotes.of_return {e σ r} (h : Ends Φ (.ret e) σ (Result.asReturn σ r)) : Denotes Φ e σ r := by
  change Runs Φ (.eval ..) _ at h
  cases h with | @eval _ _ _ r' _ _ first rest =>
  cases r <;> cases r' <;> cases Runs.done.deterministic rest <;> exact first

theorem Eval.denotes {e σ r} (h : Eval Φ e σ r) : Denotes Φ e σ r := by
  refine .of_return (Exec.ends ?_)
  cases r
  · exact .«B-Return» h
  · exact .«B-Operand-Error» .nil h rfl

/-- Data evaluation is deterministic. -/
theorem data_deterministic {e σ r₁ r₂} (h₁ : Eval Φ e σ r₁) (h₂ : Eval Φ e σ r₂) : r₁ = r₂ :=
  Runs.deterministic h₁.denotes h₂.denotes

/-- Big-step is deterministic. -/
theorem big_step_deterministic {S σ o₁ o₂} (h₁ : Exec Φ S σ o₁) (h₂ : Exec Φ S σ o₂) : o₁ = o₂ :=
  Runs.deterministic h₁.ends h₂.ends

end Jtv
