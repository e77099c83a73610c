-- From big-step to small-step: the steps of a phrase follow its plan.
namespace Jtv

def Result.toReduct : Result → Reduct
  | .value v => .expr (.lit v)
  | .error κ => .error κ

/-- Small steps lead from the phrase to this result or outcome. -/
def ReducesTo (Φ : Definitions) (e : Expr) (σ : State) (r : Result) : Prop := Reduces Φ σ (.expr e) r.toReduct
def StepsTo (Φ : Definitions) (S : Stmt) (σ : State) (o : Outcome) : Prop := Steps Φ (.running S σ) (.done o)

/-- Each answer of the plan satisfies `goal`, when what it asks for is run by small steps. -/
abbrev BySteps {α} (Φ : Definitions) (goal : α → Prop) (p : Plan α) : Prop :=
  p.Ensures (ReducesTo Φ) (StepsTo Φ) goal

variable {Φ : Definitions}

theorem Plan.Ensures.imp {α E X} {goal goal' : α → Prop} {p : Plan α} (h : p.Ensures E X goal)
    (weaker : ∀ a, goal a → goal' a) : p.Ensures E X goal' := by
  induction p with
  | done => exact weaker _ h
  | eval _ _ _ ih => exact fun r first => ih r (h r first)
  | exec _ _ _ _ ih => exact fun o first => ih o (h o first)

theorem Reduce.unfinished {e σ r} (h : Reduce Φ e σ r) : e.toValue = none := by
  cases e with
  | lit => cases h with | «S-Operand-Error» _ next => cases next
  | _ => rfl

theorem Reduce.to {e σ r} (h : Reduce Φ e σ (Result.toReduct r)) : ReducesTo Φ e σ r := Reduces.cons h .nil
theorem Step.to {S σ o} (h : Step Φ S σ (.done o)) : StepsTo Φ S σ o := Steps.cons h .nil

/-! An operand is reduced in place by a congruence rule. `goal e` is about the phrase with `e` in
that place. -/

theorem BySteps.operand {α fail e σ next} (goal : Expr → α → Prop)
    (lift : ∀ {e e' a}, Reduce Φ e σ (.expr e') → goal e' a → goal e a)
    (failed : ∀ {e κ}, Reduce Φ e σ (.error κ) → goal e (fail κ))
    (rest : ∀ v, BySteps Φ (goal (.lit v)) (next v)) : BySteps Φ (goal e) (.operand fail e σ next) := by
  have along {r r'} (h : Reduces Φ σ r r') : ∀ e, r = .expr e →
      (∀ e' a, r' = .expr e' → goal e' a → goal e a) ∧ ∀ κ, r' = .error κ → goal e (fail κ) := by
    induction h with
    | nil => rintro _ rfl; exact ⟨fun _ _ h => by cases h; exact id, nofun⟩
    | @cons _ r _ step steps ih =>
      rintro _ ⟨⟩
      cases r with
      | expr e' =>
        exact ⟨fun _ _ h g => lift step ((ih _ rfl).1 _ _ h g), fun _ h => lift step ((ih _ rfl).2 _ h)⟩
      | error => cases steps; exact ⟨nofun, fun _ h => by cases h; exact failed step⟩
  exact Plan.Ensures.operand (fun κ h => (along h e rfl).2 κ rfl)
    fun v h => (rest v).imp fun a => (along h e rfl).1 _ a rfl

theorem BySteps.operands {α fail es σ next} (goal : List Expr → α → Prop)
    (lift : ∀ {es e e' a}, Reduce Φ e σ (.expr e') → pending es = some e →
      goal (replacePending e' es) a → goal es a)
    (failed : ∀ {es e κ}, Reduce Φ e σ (.error κ) → pending es = some e → goal es (fail κ))
    (rest : ∀ es vs, finished es = some vs → BySteps Φ (goal es) (next vs)) :
    BySteps Φ (goal es) (.operands fail es σ next) := by
  induction es generalizing goal next with
  | nil => exact rest _ _ rfl
  | cons e es ih =>
    have first {e r} (h : Reduce Φ e σ r) : pending (e :: es) = some e := by rw [pending, h.unfinished]; rfl
    refine .operand (fun e => goal (e :: es))
      (fun h g => lift h (first h) (by rw [replacePending, h.unfinished]; exact g))
      (fun h => failed h (first h)) fun v => ?_
    exact ih (fun es => goal (.lit v :: es)) (fun h p g => lift h p g) (fun h p => failed h p)
      fun es vs h => rest _ _ (congrArg (Option.map (v :: ·)) h)

/-- Shows that an unfinished expression in a given place is the next operand. -/
local macro "next_operand" : tactic => `(tactic| (
  intro e h
  simp only [Expr.nextOperand, Stmt.nextOperand, Expr.operands, Stmt.operands, pending, h, Option.any_none,
    cond_false] <;> rfl))

theorem BySteps.inExpr {e σ next} (place : Expr → Expr)
    (lift : ∀ {e e'}, Reduce Φ e σ (.expr e') → Reduce Φ (place e) σ (.expr (place e')))
    (rest : ∀ v, BySteps Φ (ReducesTo Φ (place (.lit v)) σ) (next v))
    (isNext : ∀ e, e.toValue = none → (place e).nextOperand = some e := by next_operand) :
    BySteps Φ (ReducesTo Φ (place e) σ) (.operand .error e σ next) :=
  .operand (fun e => ReducesTo Φ (place e) σ) (fun h => Reduces.cons (lift h))
    (fun h => Reduce.to (.«S-Operand-Error» h (isNext _ h.unfinished))) rest

theorem BySteps.inStmt {e σ next} (place : Expr → Stmt)
    (lift : ∀ {e e'}, Reduce Φ e σ (.expr e') → Step Φ (place e) σ (.running (place e') σ))
    (rest : ∀ v, BySteps Φ (StepsTo Φ (place (.lit v)) σ) (next v))
    (isNext : ∀ e, e.toValue = none → (place e).nextOperand = some e := by next_operand) :
    BySteps Φ (StepsTo Φ (place e) σ) (.operand (.error · σ) e σ next) :=
  .operand (fun e => StepsTo Φ (place e) σ) (fun h => Steps.cons (lift h))
    (fun h => Step.to (.«S-Statement-Error» h (isNext _ h.unfinished))) rest

/-- A statement runs in place by a congruence rule, until its last step. -/
theorem StepsTo.inPlace {S σ o} (h : StepsTo Φ S σ o) (goal : Stmt → State → Prop)
    (lift : ∀ {S σ S' σ'}, Step Φ S σ (.running S' σ') → goal S' σ' → goal S σ)
    (last : ∀ {S σ}, Step Φ S σ (.done o) → goal S σ) : goal S σ := by
  have along {γ γ'} (h : Steps Φ γ γ') : ∀ S σ, γ = .running S σ → γ' = .done o → goal S σ := by
    induction h with
    | nil => rintro _ _ rfl ⟨⟩
    | @cons _ _ γ _ step steps ih =>
      rintro _ _ ⟨⟩ rfl
      cases γ with
      | running => exact lift step (ih _ _ rfl rfl)
      | done => cases steps; exact last step
  exact along h S σ rfl rfl

theorem BySteps.seq {cost S₁ S₂ σ next} (rest : ∀ σ', BySteps Φ (StepsTo Φ S₂ σ') (next σ')) :
    BySteps Φ (StepsTo Φ (.seq S₁ S₂) σ) (.andThen cost S₁ σ next) :=
  Plan.Ensures.andThen
    (fun a h abrupt => h.inPlace (fun S σ => StepsTo Φ (.seq S S₂) σ a)
      (fun h => Steps.cons (.«S-Seq-Step» h)) fun h => Step.to (.«S-Seq-Abrupt» h abrupt))
    fun σ' h => (rest σ').imp fun o second => h.inPlace (fun S σ => StepsTo Φ (.seq S S₂) σ o)
      (fun h => Steps.cons (.«S-Seq-Step» h)) fun h => Steps.cons (.«S-Seq-Done» h) second

theorem StepsTo.inCall {S σ₁ o} (h : StepsTo Φ S σ₁ o) (f σ) : ReducesTo Φ (.frame f S σ₁) σ o.result :=
  h.inPlace (fun S σ₁ => ReducesTo Φ (.frame f S σ₁) σ o.result)
    (fun h => Reduces.cons (.«S-Call-Step» h)) fun h => by
      cases o
      · exact Reduce.to (.«S-Call-End» h)
      · exact Reduce.to (.«S-Call-Return» h)
      · exact Reduce.to (.«S-Call-Error» h)

theorem StepsTo.inInvoke {S σ₁ o} (h : StepsTo Φ S σ₁ o) (f σ) : StepsTo Φ (.frame f S σ₁) σ (o.inCaller σ) :=
  h.inPlace (fun S σ₁ => StepsTo Φ (.frame f S σ₁) σ (o.inCaller σ))
    (fun h => Steps.cons (.«S-Invoke-Step» h)) fun h => by
      cases o with
      | error => exact Step.to (.«S-Invoke-Error» h rfl)
      | _ => exact Step.to (.«S-Invoke-Done» h rfl rfl)

theorem StepsTo.inTrial {S σ o} (h : StepsTo Φ S σ o) (xs σ₀ σ₁) :
    StepsTo Φ (.trial xs S σ₀ σ₁) σ (o.verdict xs σ₀ σ₁) :=
  h.inPlace (fun S σ => StepsTo Φ (.trial xs S σ₀ σ₁) σ (o.verdict xs σ₀ σ₁))
    (fun h => Steps.cons (.«S-Trial-Step» h)) fun h => by
      cases o with
      | normal σ' =>
        dsimp only [Outcome.verdict]
        cases restores : σ'.restores σ₀ xs
        · exact Step.to (.«S-Trial-Lossy» h restores)
        · exact Step.to (.«S-Trial-Done» h restores)
      | _ => exact Step.to (.«S-Trial-Abrupt» h rfl)

theorem Expr.plan_bySteps (e : Expr) (σ) : BySteps Φ (ReducesTo Φ e σ) (e.plan Φ σ) := by
  cases e with
  | lit => exact Reduces.nil
  | var x =>
    show ReducesTo Φ _ σ (.ofOption _ (σ.get x))
    cases h : σ.get x
    · exact Reduce.to (.«S-Variable-Unbound» h)
    · exact Reduce.to (.«S-Variable» h)
  | add _ e₂ =>
    refine .inExpr (.add · e₂) .«S-Add-Left» fun v₁ => .inExpr (.add (.lit v₁)) .«S-Add-Right» fun v₂ => ?_
    cases h : v₁.add v₂
    · exact Reduce.to (.«S-Add-Mismatch» h)
    · exact Reduce.to (.«S-Add» h)
  | negate =>
    refine .inExpr .negate .«S-Negate-Step» fun v => ?_
    cases h : v.negate
    · exact Reduce.to (.«S-Negate-Mismatch» h)
    · exact Reduce.to (.«S-Negate» h)
  | list =>
    exact .operands (fun es => ReducesTo Φ (.list es) σ) (fun h p => Reduces.cons (.«S-List-Step» h p rfl))
      (fun h p => Reduce.to (.«S-Operand-Error» h p)) fun _ _ h => Reduce.to (.«S-List» h)
  | tuple =>
    exact .operands (fun es => ReducesTo Φ (.tuple es) σ) (fun h p => Reduces.cons (.«S-Tuple-Step» h p rfl))
      (fun h p => Reduce.to (.«S-Operand-Error» h p)) fun _ _ h => Reduce.to (.«S-Tuple» h)
  | compare op _ e₂ =>
    refine .inExpr (.compare op · e₂) .«S-Compare-Left» fun v₁ =>
      .inExpr (.compare op (.lit v₁)) .«S-Compare-Right» fun v₂ => ?_
    cases h : Value.compare op v₁ v₂
    · exact Reduce.to (.«S-Compare-Mismatch» h)
    · exact Reduce.to (.«S-Compare» h)
  | not => exact .inExpr .not .«S-Not-Step» fun _ => Reduce.to (.«S-Not» rfl)
  | and _ b₂ =>
    refine .inExpr (.and · b₂) .«S-And-Left» fun v₁ => ?_
    cases truth : v₁.truth
    · exact Reduce.to (.«S-And-False» truth)
    · refine .inExpr (.and (.lit v₁)) (.«S-And-Right» · truth)
        (fun _ => Reduce.to (.«S-And-True» truth rfl)) fun e h => ?_
      show pending (bif v₁.truth then [e] else _) = _
      rw [truth, cond_true, pending, h]; rfl
  | or _ b₂ =>
    refine .inExpr (.or · b₂) .«S-Or-Left» fun v₁ => ?_
    cases truth : v₁.truth
    · refine .inExpr (.or (.lit v₁)) (.«S-Or-Right» · truth)
        (fun _ => Reduce.to (.«S-Or-False» truth rfl)) fun e h => ?_
      show pending (bif !v₁.truth then [e] else _) = _
      rw [truth, Bool.not_false, cond_true, pending, h]; rfl
    · exact Reduce.to (.«S-Or-True» truth)
  | parseInt =>
    refine .inExpr .parseInt .«S-ParseInt-Step» fun v => ?_
    cases h : v.parseInt
    · exact Reduce.to (.«S-ParseInt-Invalid» h)
    · exact Reduce.to (.«S-ParseInt» h)
  | call f =>
    refine .operands (fun es => ReducesTo Φ (.call f es) σ)
      (fun h p => Reduces.cons (.«S-Call-Argument» h p rfl))
      (fun h p => Reduce.to (.«S-Operand-Error» h p)) fun _ _ all => ?_
    split
    next h => exact fun _ body => Reduces.cons (.«S-Call-Enter» (by rw [all]; exact congrArg some h)) (body.inCall f σ)
    next h => exact Reduce.to (.«S-Call-Undefined» (by rw [all]; exact congrArg some h))
  | frame f => exact fun _ body => body.inCall f σ

theorem BySteps.afterStep {S σ S' σ' p} (step : Step Φ S σ (.running S' σ'))
    (h : BySteps Φ (StepsTo Φ S' σ') p) : BySteps Φ (StepsTo Φ S σ) p := h.imp fun _ => Steps.cons step

theorem BySteps.last {S σ} : BySteps Φ (StepsTo Φ S σ) (.last S σ) := fun _ h => h

theorem Stmt.plan_bySteps (S : Stmt) (σ) : BySteps Φ (StepsTo Φ S σ) (S.plan Φ σ) := by
  cases S with
  | skip => exact Step.to .«S-Skip»
  | assign x => exact .inStmt (.assign x) .«S-Assign-Step» fun _ => Step.to (.«S-Assign» rfl)
  | seq => exact .seq fun _ => .last
  | ifElse _ S₁ S₂ =>
    refine .inStmt (.ifElse · S₁ S₂) .«S-If-Step» fun v => ?_
    cases truth : v.truth
    · exact .afterStep (.«S-If-False» truth) .last
    · exact .afterStep (.«S-If-True» truth) .last
  | whileDo b S =>
    refine .afterStep .«S-While» (.inStmt (.ifElse · (.seq S (.whileDo b S)) .skip) .«S-If-Step» fun v => ?_)
    cases truth : v.truth
    · exact .afterStep (.«S-If-False» truth) (Step.to .«S-Skip»)
    · exact .afterStep (.«S-If-True» truth) (.seq fun _ => .last)
  | forRange x _ S =>
    refine .operands (fun es => StepsTo Φ (.forRange x es S) σ)
      (fun h p => Steps.cons (.«S-For-Range-Step» h p rfl))
      (fun h p => Step.to (.«S-Statement-Error» h p)) fun _ vs all => ?_
    cases h : Cursor.ofBounds vs
    · exact Step.to (.«S-For-Range-Mismatch» (by rw [all]; exact congrArg some h))
    · exact .afterStep (.«S-For-Range» (by rw [all]; exact congrArg some h)) .last
  | forList x _ S =>
    refine .inStmt (.forList x · S) .«S-For-List-Step» fun v => ?_
    cases h : v.toList
    · exact Step.to (.«S-For-List-Mismatch» h)
    · cases Value.toList_eq_some h; exact .afterStep .«S-For-List» .last
  | forOver =>
    dsimp only [Stmt.plan]; split
    next h => exact .afterStep (.«S-For-Pass» h) (.seq fun _ => .last)
    next h => exact Step.to (.«S-For-Done» (State.advance_eq_none.mp h))
  | ret => exact .inStmt .ret .«S-Return-Step» fun _ => Step.to .«S-Return»
  | print =>
    exact .operands (fun es => StepsTo Φ (.print es) σ) (fun h p => Steps.cons (.«S-Print-Step» h p rfl))
      (fun h p => Step.to (.«S-Statement-Error» h p)) fun _ _ all => Step.to (.«S-Print» (by rw [all]; rfl))
  | discard => exact .inStmt .discard .«S-Discard-Step» fun _ => Step.to .«S-Discard»
  | inputAssign =>
    dsimp only [Stmt.plan]; split
    next h => exact Step.to (.«S-Input-Assign» (by rw [State.readInto, h]; rfl))
    next h => exact Step.to (.«S-Input-End» rfl h)
  | inputReturn =>
    dsimp only [Stmt.plan]; split
    next h => exact Step.to (.«S-Input-Return» h)
    next h => exact Step.to (.«S-Input-End» rfl h)
  | inputDiscard =>
    dsimp only [Stmt.plan]; split
    next h => exact Step.to (.«S-Input-Discard» (by rw [h]; rfl))
    next h => exact Step.to (.«S-Input-End» rfl h)
  | invoke f =>
    refine .operands (fun es => StepsTo Φ (.invoke f es) σ)
      (fun h p => Steps.cons (.«S-Invoke-Argument» h p rfl))
      (fun h p => Step.to (.«S-Statement-Error» h p)) fun _ _ all => ?_
    split
    next h => exact .afterStep (.«S-Invoke-Enter» (by rw [all]; exact congrArg some h)) fun _ body => body.inInvoke f σ
    next h => exact Step.to (.«S-Invoke-Undefined» (by rw [all]; exact congrArg some h))
  | define => exact Step.to (.«S-Define» rfl)
  | inModule => exact .afterStep .«S-Module» .last
  | importModule => exact Step.to .«S-Import»
  | top =>
    refine fun o body => body.inPlace (fun S σ => StepsTo Φ (.top S) σ o.atTop)
      (fun h => Steps.cons (.«S-Top-Step» h)) fun h => ?_
    cases o with
    | returned => exact Step.to (.«S-Top-Return» h)
    | _ => exact Step.to (.«S-Top-Other» h rfl)
  | update x sign _ logged =>
    refine .inStmt (.update x sign · logged) .«S-Update-Step» fun v =>
      Step.to (updateOutcome_cases (goal := fun o => Step Φ _ σ (.done o))
        ?_ ?_ .«S-Update-Unbound» .«S-Update-Mismatch»)
    · rintro _ rfl h; exact .«S-Update» h
    · rintro _ _ _ rfl h; exact .«S-Update-Logged» h
  | reverse =>
    exact .afterStep .«S-Reverse» (.seq fun _ => .afterStep (.«S-Audit» rfl rfl) fun _ h => h.inTrial ..)
  | reversible _ token =>
    cases token
    · exact .afterStep .«S-Reversible-Plain» .last
    · exact .afterStep (.«S-Reversible» rfl) .last
  | undo =>
    dsimp only [Stmt.plan]; split
    next h => exact .afterStep (.«S-Undo-Entry» h) .last
    next log => exact Step.to (.«S-Undo-Done» log rfl)
    next h log => exact Step.to (.«S-Undo-Mismatch» (by rw [State.hasEntry, log]; rfl) h)
    next log => exact Step.to (.«S-Undo-Spent» log)
  | abandon =>
    dsimp only [Stmt.plan]; split
    next log => exact Step.to (.«S-Abandon» (by rw [log]; rfl) rfl)
    next log => exact Step.to (.«S-Abandon-Spent» log)
  | frame f => exact fun _ body => body.inInvoke f σ
  | audit => exact .afterStep (.«S-Audit» rfl rfl) fun _ h => h.inTrial ..
  | trial => exact fun _ h => h.inTrial ..

theorem Eval.reduces {e σ r} (h : Eval Φ e σ r) : Reduces Φ σ (.expr e) r.toReduct :=
  (Runs.induction Expr.plan_bySteps Stmt.plan_bySteps).1 h.denotes

theorem Exec.steps {S σ o} (h : Exec Φ S σ o) : Steps Φ (.running S σ) (.done o) :=
  (Runs.induction Expr.plan_bySteps Stmt.plan_bySteps).2 h.ends

end Jtv
