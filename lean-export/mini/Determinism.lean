-- Mini: a configuration has at most one next step and at most one outcome.
namespace Mini

/-! Each judgment is computed by a function, and a function has one result. -/

/-- Puts the step of a part back into the expression around it. -/
def Reduct.inside (K : Expr → Expr) : Reduct → Reduct
  | .expr e => .expr (K e)
  | .error κ => .error κ

mutual

def reduce (σ : Store) (ρ : Env) : Expr → Option Reduct
  | .lit _ => none
  | .var x => (eval σ ρ (.var x)).map Result.reduct
  | .apply op es =>
    match values es with
    | some vs => some (applyChecked op vs).reduct
    | none => (reduceNext σ ρ es).map (.inside fun e' => .apply op (replaceNext e' es))
  | .letIn x e₁ e₂ =>
    match e₁.value?, e₂.value? with
    | none, _ => (reduce σ ρ e₁).map (.inside (.letIn x · e₂))
    | some v, none => (reduce σ (update ρ x (.value v)) e₂).map (.inside (.letIn x e₁))
    | some _, some _ => some (.expr e₂)
termination_by structural e => e

def reduceNext (σ : Store) (ρ : Env) : List Expr → Option Reduct
  | [] => none
  | e :: es => if e.value?.isSome then reduceNext σ ρ es else reduce σ ρ e
termination_by structural es => es

end

theorem reduceNext_eq {es e} (h : nextOperand es = some e) :
    values es = none ∧ ∀ σ ρ, reduceNext σ ρ es = reduce σ ρ e := by
  induction es with
  | nil => cases h
  | cons head es ih => cases finished : head.value? <;> simp_all [nextOperand, values, reduceNext]

theorem lit_value (v : Value) : (Expr.lit v).value? = some v := rfl

theorem Reduce.computed {e ρ σ r} (h : Reduce e ρ σ r) : reduce σ ρ e = some r := by
  induction h with
  | «S-Variable» h =>
    obtain ⟨_, _, _⟩ := load_eq_some h
    simp only [reduce, eval, Option.map_some, Result.reduct, *]
  | «S-Apply-Step» _ next | «S-Apply-Error» _ next =>
    simp only [reduce, reduceNext_eq next, Option.map_some, Reduct.inside, *]
  | «S-Let-Step» h | «S-Let-Error» h | «S-Let-Body» h | «S-Let-Body-Error» h =>
    simp only [reduce, h.not_value, lit_value, Option.map_some, Reduct.inside, *]
  | _ => simp only [reduce, eval, applyChecked, lit_value, Option.map_some, Result.reduct, *]

/-- The step of a command `K e`: `k` of the operand's value, or else a step of the operand. -/
def stepOperand (K : Expr → Cmd) (e : Expr) (ρ : Env) (σ : Store) (n : Nat) (k : Value → Next) :
    Option Next :=
  match e.value? with
  | some v => some (k v)
  | none => (reduce σ ρ e).map fun
    | .expr e' => .more (K e') ρ σ n
    | .error κ => .done (.error κ σ)

def step (ρ : Env) (σ : Store) (n : Nat) : Cmd → Option Next
  | .declare x e =>
    stepOperand (.declare x) e ρ σ n fun v =>
      .done (.normal (update ρ x (.location n)) (σ.set n v) (n + 1))
  | .assign x e =>
    stepOperand (.assign x) e ρ σ n fun v =>
      .done ((store ρ σ x v).elim (.error .unboundVariable σ) (.normal ρ · n))
  | .print e => stepOperand .print e ρ σ n fun v => .done (.normal ρ (σ.emit v) n)
  | .seq c₁ c₂ =>
    (step ρ σ n c₁).map fun
      | .more c₁' ρ' σ' n' => .more (.seq c₁' c₂) ρ' σ' n'
      | .done (.normal ρ' σ' n') => .more c₂ ρ' σ' n'
      | .done (.error κ σ') => .done (.error κ σ')
  | .ifElse e c₁ c₂ =>
    stepOperand (.ifElse · c₁ c₂) e ρ σ n fun
      | .int _ => .done (.error .typeMismatch σ)
      | .bool false => .more (.block c₂ ρ n) ρ σ n
      | .bool true => .more (.block c₁ ρ n) ρ σ n
  | .whileDo e c => some (.more (.test e e c) ρ σ n)
  | .block c ρ₀ n₀ =>
    (step ρ σ n c).map fun
      | .more c' ρ' σ' n' => .more (.block c' ρ₀ n₀) ρ' σ' n'
      | .done o => .done (o.restore ρ₀ n₀)
  | .test e' e c =>
    stepOperand (.test · e c) e' ρ σ n fun
      | .int _ => .done (.error .typeMismatch σ)
      | .bool false => .done (.normal ρ σ n)
      | .bool true => .more (.seq (.block c ρ n) (.whileDo e c)) ρ σ n

theorem Step.computed {c ρ σ n γ} (h : Step c ρ σ n γ) : step ρ σ n c = some γ := by
  induction h with
  | «S-Declare-Step» h | «S-Assign-Step» h | «S-Print-Step» h | «S-If-Step» h | «S-While-Step» h =>
    simp only [step, stepOperand, h.not_value, h.computed, Option.map_some]
  | @«S-Operand-Error» c _ _ _ _ _ h operand =>
    cases c <;> cases operand <;>
      simp only [step, stepOperand, h.not_value, h.computed, Option.map_some]
  | «S-Assign» h => simp only [step, stepOperand, lit_value, h, Option.elim]
  | «S-Assign-Unbound» h => simp only [step, stepOperand, lit_value, store, h]; rfl
  | «S-Seq-Step» _ ih | «S-Seq-Done» _ ih | «S-Seq-Error» _ ih
  | «S-Block-Step» _ ih | «S-Block-Done» _ ih | «S-Block-Error» _ ih => rw [step, ih]; rfl
  | _ => subst_vars; rfl

/-! ## The theorems -/

theorem reduce_deterministic {e ρ σ r₁ r₂} (h₁ : Reduce e ρ σ r₁) (h₂ : Reduce e ρ σ r₂) :
    r₁ = r₂ :=
  Option.some.inj (h₁.computed.symm.trans h₂.computed)

theorem step_deterministic {c ρ σ n γ₁ γ₂} (h₁ : Step c ρ σ n γ₁) (h₂ : Step c ρ σ n γ₂) :
    γ₁ = γ₂ :=
  Option.some.inj (h₁.computed.symm.trans h₂.computed)

theorem steps_deterministic {c ρ σ n o₁ o₂} (h₁ : Steps c ρ σ n o₁) (h₂ : Steps c ρ σ n o₂) :
    o₁ = o₂ := by
  induction h₁ with
  | last h => cases h₂ <;> cases step_deterministic h ‹_›; rfl
  | more h _ ih =>
    cases h₂ with
    | last other => cases step_deterministic h other
    | more other rest => cases step_deterministic h other; exact ih rest

theorem eval_deterministic {e ρ σ r₁ r₂} (h₁ : Eval e ρ σ r₁) (h₂ : Eval e ρ σ r₂) : r₁ = r₂ :=
  Option.some.inj (h₁.reduces.eval.symm.trans h₂.reduces.eval)

theorem exec_deterministic {c ρ σ n o₁ o₂} (h₁ : Exec c ρ σ n o₁) (h₂ : Exec c ρ σ n o₂) :
    o₁ = o₂ :=
  steps_deterministic h₁.steps h₂.steps

end Mini
