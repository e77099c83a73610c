-- From small-step to big-step: a phrase ends in whatever way its next step's result ends.
namespace Jtv

def Reduct.ComesFrom (Φ : Definitions) (e : Expr) (σ : State) : Reduct → Prop
  | .expr e' => ∀ r, Denotes Φ e' σ r → Denotes Φ e σ r
  | .error κ => Denotes Φ e σ (.error κ)

def Config.ComesFrom (Φ : Definitions) (S : Stmt) (σ : State) : Config → Prop
  | .running S' σ' => ∀ o, Ends Φ S' σ' o → Ends Φ S σ o
  | .done o => Ends Φ S σ o

variable {Φ : Definitions}

theorem Expr.toValue_eq_some {e : Expr} {v} (h : e.toValue = some v) : e = .lit v := by
  cases e <;> cases h; rfl

theorem finished_evalAll {es vs} (h : finished es = some vs) (σ) : EvalAll Φ es σ vs := by
  induction es generalizing vs with
  | nil => cases h; exact .nil
  | cons e es ih =>
    obtain ⟨v, first, rest⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨_, others, rfl⟩ := Option.map_eq_some_iff.mp rest
    cases Expr.toValue_eq_some first
    exact .cons .«D-Literal» (ih others)

theorem EvalAll.denotes {es σ vs} (h : EvalAll Φ es σ vs) : DenotesAll Φ σ es vs := by
  induction es generalizing vs with
  | nil => cases h; exact .nil
  | cons _ _ ih => cases h with | cons first rest => exact .cons first.denotes (ih rest)

theorem pending_cons {e₀ e : Expr} {es} (h : pending (e :: es) = some e₀) :
    (e = e₀ ∧ e.toValue = none) ∨ ∃ v, e = .lit v ∧ pending es = some e₀ := by
  cases value : e.toValue <;> rw [pending, value] at h
  · exact .inl ⟨Option.some.inj h, rfl⟩
  · exact .inr ⟨_, Expr.toValue_eq_some value, h⟩

theorem pending_fails {es e σ κ} (next : pending es = some e) (h : Denotes Φ e σ (.error κ)) :
    Fails Φ σ κ es := by
  induction es with
  | nil => cases next
  | cons _ _ ih =>
    obtain ⟨rfl, _⟩ | ⟨v, rfl, next⟩ := pending_cons next
    · exact .inl h
    · exact .inr ⟨v, Runs.done, ih next⟩

namespace Runs
variable {α : Type} {fail : ErrorKind → α}

theorem literal {v σ next a} (h : Runs Φ (next v) a) : Runs Φ (.operand fail (.lit v) σ next) a :=
  .operand Runs.done h

theorem afterLiteral {v σ next next'} (h : ∀ a, Runs Φ (next' v) a → Runs Φ (next v) a) (a)
    (run : Runs Φ (.operand fail (.lit v) σ next') a) : Runs Φ (.operand fail (.lit v) σ next) a := by
  unfold Plan.operand at run
  cases run with | eval first rest => cases Runs.done.deterministic first; exact .literal (h _ rest)

theorem evalBack {e e' σ} {next : Result → Plan α} (h : ∀ r, Denotes Φ e' σ r → Denotes Φ e σ r) (a)
    (run : Runs Φ (.eval e' σ next) a) : Runs Φ (.eval e σ next) a := by
  cases run with | eval first rest => exact .eval (h _ first) rest

theorem execBack {cost cost' S σ S' σ'} {next : Outcome → Plan α} (h : ∀ o, Ends Φ S' σ' o → Ends Φ S σ o) (a)
    (run : Runs Φ (.exec cost' S' σ' next) a) : Runs Φ (.exec cost S σ next) a := by
  cases run with | exec first rest => exact .exec (h _ first) rest

theorem pendingBack {es e e' σ next} (isNext : pending es = some e)
    (h : ∀ r, Denotes Φ e' σ r → Denotes Φ e σ r) :
    ∀ a, Runs Φ (.operands fail (replacePending e' es) σ next) a → Runs Φ (.operands fail es σ next) a := by
  induction es generalizing next with
  | nil => cases isNext
  | cons _ _ ih =>
    obtain ⟨rfl, unfinished⟩ | ⟨v, rfl, isNext⟩ := pending_cons isNext
    · rw [replacePending, unfinished]; exact evalBack h
    · exact afterLiteral (ih isNext)

theorem of_last {S σ o} (h : Runs Φ (.last S σ) o) : Ends Φ S σ o := by
  unfold Plan.last at h
  cases h with | exec first rest => cases rest; exact first

theorem andThenBack {cost cost' S σ next next'} (h : ∀ σ' o, Runs Φ (next' σ') o → Runs Φ (next σ') o) (o)
    (run : Runs Φ (.andThen cost' S σ next') o) : Runs Φ (.andThen cost S σ next) o := by
  unfold Plan.andThen at run
  cases run with | @exec _ _ _ _ o _ _ first rest =>
  cases o with
  | normal => exact .exec first (h _ _ rest)
  | _ => exact .exec first rest

end Runs

theorem Denotes.toLiteral {e σ v} (h : Denotes Φ e σ (.value v)) : (Reduct.expr (.lit v)).ComesFrom Φ e σ :=
  fun _ literal => Runs.done.deterministic literal ▸ h

theorem Eval.toLiteral {e σ v} (h : Eval Φ e σ (.value v)) : (Reduct.expr (.lit v)).ComesFrom Φ e σ :=
  h.denotes.toLiteral

theorem Expr.nextOperand_fails {e e₀ : Expr} {σ κ} (next : e.nextOperand = some e₀)
    (h : Denotes Φ e₀ σ (.error κ)) : Denotes Φ e σ (.error κ) := by
  unfold Expr.nextOperand at next
  split at next
  case h_3 => exact (pending_fails next h).expr
  all_goals
    rw [Bool.cond_eq_ite] at next
    split at next
    next left =>
      obtain ⟨v, value, truth⟩ := (Option.any_eq_true _ _).mp left
      cases Expr.toValue_eq_some value
      refine Runs.literal ?_
      cases known : v.truth <;> rw [known] at truth <;> cases truth
      exact .operandFails (pending_fails next h).single
    next => exact Runs.operandFails (pending_fails next h).single

theorem Step.comesFrom {S σ γ} (h : Step Φ S σ γ) : γ.ComesFrom Φ S σ := by
  have lit := @Eval.«D-Literal» Φ
  induction h using Step.rec (motive_1 := fun e σ r _ => r.ComesFrom Φ e σ) with
  -- Congruence rules
  | «S-Add-Left» _ ih | «S-Negate-Step» _ ih | «S-Compare-Left» _ ih | «S-Not-Step» _ ih
  | «S-And-Left» _ ih | «S-Or-Left» _ ih | «S-ParseInt-Step» _ ih | «S-Assign-Step» _ ih
  | «S-If-Step» _ ih | «S-For-List-Step» _ ih | «S-Return-Step» _ ih | «S-Discard-Step» _ ih
  | «S-Update-Step» _ ih => exact Runs.evalBack ih
  | «S-Add-Right» _ ih | «S-Compare-Right» _ ih => exact Runs.afterLiteral (Runs.evalBack ih)
  | «S-And-Right» _ truth ih | «S-Or-Right» _ truth ih =>
    exact Runs.afterLiteral (by simp only [truth]; exact Runs.evalBack ih)
  | «S-List-Step» _ next replace ih | «S-Tuple-Step» _ next replace ih | «S-Call-Argument» _ next replace ih
  | «S-For-Range-Step» _ next replace ih | «S-Print-Step» _ next replace ih
  | «S-Invoke-Argument» _ next replace ih => subst replace; exact Runs.pendingBack next ih
  | «S-Call-Step» _ ih | «S-Seq-Step» _ ih | «S-Invoke-Step» _ ih | «S-Top-Step» _ ih
  | «S-Trial-Step» _ ih => exact Runs.execBack ih
  | «S-Operand-Error» _ next ih => exact Expr.nextOperand_fails next ih
  | «S-Statement-Error» _ next ih =>
    unfold Stmt.nextOperand at next
    split at next
    · cases next
    · exact (pending_fails next ih).stmt
  -- Steps that finish a phrase whose operands are values
  | «S-Variable» h => exact Eval.toLiteral (.«D-Variable» h)
  | «S-Variable-Unbound» h => exact Eval.denotes (.«D-Variable-Unbound» h)
  | «S-Add» h => exact Eval.toLiteral (.«D-Add» lit lit h)
  | «S-Add-Mismatch» h => exact Eval.denotes (.«D-Add-Mismatch» lit lit h)
  | «S-Negate» h => exact Eval.toLiteral (.«D-Negate» lit h)
  | «S-Negate-Mismatch» h => exact Eval.denotes (.«D-Negate-Mismatch» lit h)
  | «S-List» h => exact Eval.toLiteral (.«D-List» (finished_evalAll h _))
  | «S-Tuple» h => exact Eval.toLiteral (.«D-Tuple» (finished_evalAll h _))
  | «S-Compare» h => exact Eval.toLiteral (.«D-Compare» lit lit h)
  | «S-Compare-Mismatch» h => exact Eval.denotes (.«D-Compare-Mismatch» lit lit h)
  | «S-Not» h => exact Eval.toLiteral (.«D-Not» lit h)
  | «S-And-False» h => exact Eval.toLiteral (.«D-And-False» lit h)
  | «S-And-True» h₁ h₂ => exact Eval.toLiteral (.«D-And-True» lit lit h₁ h₂)
  | «S-Or-True» h => exact Eval.toLiteral (.«D-Or-True» lit h)
  | «S-Or-False» h₁ h₂ => exact Eval.toLiteral (.«D-Or-False» lit lit h₁ h₂)
  | «S-ParseInt» h => exact Eval.toLiteral (.«D-ParseInt» lit h)
  | «S-ParseInt-Invalid» h => exact Eval.denotes (.«D-ParseInt-Invalid» lit h)
  | «S-Call-Undefined» h =>
    obtain ⟨_, all, h⟩ := Option.map_eq_some_iff.mp h
    exact Eval.denotes (.«D-Call-Undefined» (finished_evalAll all _) h)
  | «S-Skip» => exact Exec.ends .«B-Skip»
  | «S-Assign» h => exact Exec.ends (.«B-Assign» lit h)
  | «S-For-Range-Mismatch» h =>
    obtain ⟨_, all, h⟩ := Option.map_eq_some_iff.mp h
    exact Exec.ends (.«B-For-Range-Mismatch» (finished_evalAll all _) h)
  | «S-For-List-Mismatch» h => exact Exec.ends (.«B-For-List-Mismatch» lit h)
  | «S-For-Done» h => exact Exec.ends (.«B-For-Done» h)
  | «S-Return» => exact Exec.ends (.«B-Return» lit)
  | «S-Print» h =>
    obtain ⟨_, all, h⟩ := Option.map_eq_some_iff.mp h
    exact Exec.ends (.«B-Print» (finished_evalAll all _) h)
  | «S-Discard» => exact Exec.ends (.«B-Discard» lit)
  | «S-Input-Assign» h => exact Exec.ends (.«B-Input-Assign» h)
  | «S-Input-Return» h => exact Exec.ends (.«B-Input-Return» h)
  | «S-Input-Discard» h => exact Exec.ends (.«B-Input-Discard» h)
  | «S-Input-End» input h => exact Exec.ends (.«B-Input-End» input h)
  | «S-Invoke-Undefined» h =>
    obtain ⟨_, all, h⟩ := Option.map_eq_some_iff.mp h
    exact Exec.ends (.«B-Invoke-Undefined» (finished_evalAll all _) h)
  | «S-Define» h => exact Exec.ends (.«B-Define» h)
  | «S-Import» => exact Exec.ends .«B-Import»
  | «S-Update» h => exact Exec.ends (.«B-Update» lit h)
  | «S-Update-Logged» h => exact Exec.ends (.«B-Update-Logged» lit h)
  | «S-Update-Unbound» h => exact Exec.ends (.«B-Update-Unbound» lit h)
  | «S-Update-Mismatch» bound h => exact Exec.ends (.«B-Update-Mismatch» lit bound h)
  | «S-Undo-Done» log h => exact Exec.ends (.«B-Undo-Done» log h)
  | «S-Undo-Mismatch» entry h => exact Exec.ends (.«B-Undo-Mismatch» entry h)
  | «S-Undo-Spent» h => exact Exec.ends (.«B-Undo-Spent» h)
  | «S-Abandon» log h => exact Exec.ends (.«B-Abandon» log h)
  | «S-Abandon-Spent» h => exact Exec.ends (.«B-Abandon-Spent» h)
  -- Steps in which an inner statement ends
  | «S-Call-Return» _ ih | «S-Call-End» _ ih => exact Denotes.toLiteral (Runs.finish ih rfl)
  | «S-Call-Error» _ ih | «S-Top-Return» _ ih => exact Runs.finish ih rfl
  | «S-Seq-Done» _ ih => exact fun _ rest => Runs.exec ih (.last rest)
  | «S-Seq-Abrupt» _ h ih => exact Runs.abrupt ih h
  | «S-Invoke-Done» _ fine leave ih => subst leave; exact Runs.finish ih (Outcome.inCaller_normal fine)
  | «S-Invoke-Error» _ leave ih => subst leave; exact Runs.finish ih rfl
  | «S-Top-Other» _ h ih => exact Runs.finish ih (Outcome.atTop_other h)
  | «S-Trial-Done» _ h ih | «S-Trial-Lossy» _ h ih =>
    exact Runs.finish ih (by simp only [Outcome.verdict, h]; rfl)
  | «S-Trial-Abrupt» _ h ih => exact Runs.finish ih (Outcome.verdict_abrupt h)
  -- Steps that rewrite a phrase into another
  | «S-Call-Enter» h | «S-Invoke-Enter» h =>
    obtain ⟨_, all, h⟩ := Option.map_eq_some_iff.mp h
    refine fun _ frame => Runs.operands (finished_evalAll all _).denotes ?_
    simp only [h]; exact Runs.execBack (fun _ => id) _ frame
  | «S-If-True» h | «S-If-False» h => exact fun _ branch => Runs.literal (by simp only [h]; exact .last branch)
  | «S-While» =>
    intro _ unfolded
    change Runs Φ (.eval ..) _ at unfolded
    cases unfolded with | @eval _ _ _ r _ _ test rest =>
    refine Runs.eval test ?_
    cases r with
    | error => exact rest
    | value v =>
      cases truth : v.truth <;> simp only [truth] at rest ⊢
      · exact rest.of_last
      · exact Runs.execBack (fun _ => id) _ rest.of_last
  | «S-For-Range» h =>
    obtain ⟨_, all, h⟩ := Option.map_eq_some_iff.mp h
    exact fun _ loop => Runs.operands (finished_evalAll all _).denotes (by simp only [h]; exact .last loop)
  | «S-For-List» => exact fun _ loop => Runs.literal (.last loop)
  | «S-For-Pass» h =>
    intro _ pass
    simp only [Ends, Stmt.plan, h]; exact Runs.execBack (fun _ => id) _ pass
  | «S-Module» | «S-Reversible-Plain» => exact fun _ => Runs.last
  | «S-Reversible» h => subst h; exact fun _ => Runs.last
  | «S-Reverse» => exact Runs.andThenBack fun _ _ => Runs.of_last
  | «S-Audit» inverse targets => subst inverse targets; exact fun _ => id
  | «S-Undo-Entry» h => intro _ rest; simp only [Ends, Stmt.plan, h]; exact .last rest

theorem StepsTo.ends {S σ o} (h : StepsTo Φ S σ o) : Ends Φ S σ o :=
  h.inPlace (Ends Φ · · o) (fun step => step.comesFrom o) Step.comesFrom

/-- Big-step and small-step agree on source programs. `Exec.steps` gives → for every program. -/
theorem big_step_iff_small_step {S σ o} (definitions : Φ.isSource = true) (source : Stmt.isSource S = true) :
    Exec Φ S σ o ↔ Steps Φ (.running S σ) (.done o) :=
  ⟨Exec.steps, fun h => (Runs.sound definitions).2 (StepsTo.ends h) source⟩

/-- The Data equations agree with the reduction of expressions. -/
theorem data_iff_reduces {e σ r} (definitions : Φ.isSource = true) (source : Expr.isSource e = true) :
    Eval Φ e σ r ↔ Reduces Φ σ (.expr e) r.toReduct := by
  refine ⟨Eval.reduces, fun h => (Runs.sound definitions).1 (Denotes.of_return (StepsTo.ends ?_)) source⟩
  have returns := Stmt.plan_bySteps (Φ := Φ) (.ret e) σ r h
  cases r <;> exact returns

/-- All small-step runs from one configuration that end, end in the same outcome. -/
theorem small_step_outcome_unique {S σ o₁ o₂} (h₁ : Steps Φ (.running S σ) (.done o₁))
    (h₂ : Steps Φ (.running S σ) (.done o₂)) : o₁ = o₂ :=
  Runs.deterministic (StepsTo.ends h₁) (StepsTo.ends h₂)

end Jtv
