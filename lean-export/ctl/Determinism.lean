-- CTL: a configuration of the source has at most one next step and at most one outcome.
namespace Ctl

variable {Φ : Program}

/-! The small-step judgments are computed by functions, and a function has one result. -/

/-- Puts the step of an operand back into the expression around it. -/
def Reduct.inside (K : Expr → Expr) : Reduct → Reduct
  | .expr e σ => .expr (K e) σ
  | .error κ σ => .error κ σ

/-- Puts the step of an operand back into the statement around it. -/
def Reduct.within (K : Expr → Stmt) : Reduct → Next
  | .expr e σ => .more (K e) σ
  | .error κ σ => .done (.error κ σ)

/-- `finished` of the operand's value, or else the operand's own step, put back by `wrap`. -/
def operandFirst {α : Type} (e : Expr) (own : Option Reduct) (wrap : Reduct → α)
    (finished : Value → Option α) : Option α :=
  e.value?.elim (own.map wrap) finished

def select (yes no : Next) : Value → Option Next
  | .bool true => some yes
  | .bool false => some no
  | _ => none

def afterBody (f : String) (σ : State) : Next → Option Reduct
  | .more S σ₂ => some (.expr (.frame f S σ₂) σ)
  | .done (.normal σ₂) => some (.expr (.lit .unit) (leave σ σ₂))
  | .done (.returned v σ₂) => some (.expr (.lit v) (leave σ σ₂))
  | .done (.error κ σ₂) => some (.error κ (leave σ σ₂))
  | .done _ => none

def Next.inside (K : Stmt → Stmt) (ended : Outcome → Next) : Next → Next
  | .more S σ => .more (K S) σ
  | .done o => ended o

mutual

def reduce (Φ : Program) (σ : State) : Expr → Option Reduct
  | .lit _ => none
  | .var x => (find σ.variables x).map fun v => .expr (.lit v) σ
  | .negate e =>
    operandFirst e (reduce Φ σ e) (.inside .negate) fun v => (negateValue v).map (·.reduct σ)
  | .binary op e₁ e₂ =>
    operandFirst e₁ (reduce Φ σ e₁) (.inside (.binary op · e₂)) fun v₁ =>
      operandFirst e₂ (reduce Φ σ e₂) (.inside (.binary op e₁)) fun v₂ =>
        (op.onValues v₁ v₂).map (·.reduct σ)
  | .compare c e₁ e₂ =>
    operandFirst e₁ (reduce Φ σ e₁) (.inside (.compare c · e₂)) fun v₁ =>
      operandFirst e₂ (reduce Φ σ e₂) (.inside (.compare c e₁)) fun v₂ =>
        (c.onValues v₁ v₂).map (·.reduct σ)
  | .call f es =>
    (values es).elim ((reduceNext Φ σ es).map (.inside fun e' => .call f (replaceNext e' es)))
      fun vs => (enter Φ σ f vs).map fun (S, σ₁) => .expr (.frame f S σ₁) σ
  | .frame f S σ₁ => (step Φ σ₁ S).bind (afterBody f σ)
termination_by structural e => e

def reduceNext (Φ : Program) (σ : State) : List Expr → Option Reduct
  | [] => none
  | e :: es => if e.value?.isSome then reduceNext Φ σ es else reduce Φ σ e
termination_by structural es => es

def step (Φ : Program) (σ : State) : Stmt → Option Next
  | .skip => some (.done (.normal σ))
  | .letMut x e =>
    operandFirst e (reduce Φ σ e) (·.within (.letMut x)) fun v => some (.done (.normal (σ.set x v)))
  | .assign x e =>
    operandFirst e (reduce Φ σ e) (·.within (.assign x)) fun v => some (.done (.normal (σ.set x v)))
  | .print e =>
    operandFirst e (reduce Φ σ e) (·.within .print) fun v => some (.done (.normal (σ.emit v)))
  | .discard e =>
    operandFirst e (reduce Φ σ e) (·.within .discard) fun _ => some (.done (.normal σ))
  | .seq S₁ S₂ => (step Φ σ S₁).map (.inside (.seq · S₂) (afterFirst .done (.more S₂)))
  | .block S => some (.more S σ)
  | .ifElse b S₁ S₂ =>
    operandFirst b (reduce Φ σ b) (·.within (.ifElse · S₁ S₂)) (select (.more S₁ σ) (.more S₂ σ))
  | .whileLoop b S => some (.more (.test b b S) σ)
  | .breakLoop => some (.done (.broke σ))
  | .continueLoop => some (.done (.continued σ))
  | .ret e => operandFirst e (reduce Φ σ e) (·.within .ret) fun v => some (.done (.returned v σ))
  | .test b' b S =>
    operandFirst b' (reduce Φ σ b') (·.within (.test · b S))
      (select (.more (.pass S b S) σ) (.done (.normal σ)))
  | .pass S' b S =>
    (step Φ σ S').map (.inside (.pass · b S) (afterPass .done (.more (.whileLoop b S))))
termination_by structural S => S

end

theorem reduceNext_eq {es e} (h : nextOperand es = some e) :
    values es = none ∧ ∀ σ, reduceNext Φ σ es = reduce Φ σ e := by
  induction es with
  | nil => cases h
  | cons head es ih => cases finished : head.value? <;> simp_all [nextOperand, values, reduceNext]

theorem operandFirst_step {α : Type} {e σ r} {wrap : Reduct → α} {finished} (h : Reduce Φ e σ r)
    (own : reduce Φ σ e = some r) :
    operandFirst e (reduce Φ σ e) wrap finished = some (wrap r) := by
  rw [operandFirst, h.not_value, own]; rfl

theorem nextOperand_cons {e es e₀} (h : nextOperand (e :: es) = some e₀) :
    e = e₀ ∨ ∃ v, e = .lit v ∧ nextOperand es = some e₀ := by
  cases e with
  | lit v => exact .inr ⟨v, rfl, h⟩
  | _ => exact .inl (Option.some.inj h)

theorem Step.computed {S σ γ} (h : Step Φ S σ γ) : step Φ σ S = some γ := by
  induction h using Step.rec (motive_1 := fun e σ r _ => reduce Φ σ e = some r) with
  | «S-Variable» h => exact congrArg (Option.map _) h
  | «S-Negate-Step» h ih | «S-Binary-Left» h ih | «S-Binary-Right» h ih | «S-Compare-Left» h ih
  | «S-Compare-Right» h ih | «S-Let-Step» h ih | «S-Assign-Step» h ih | «S-Print-Step» h ih
  | «S-Discard-Step» h ih | «S-If-Step» h ih | «S-While-Step» h ih | «S-Return-Step» h ih =>
    simp only [reduce, step, operandFirst_step h ih]; rfl
  | «S-Negate» h | «S-Negate-Overflow» h =>
    simp only [reduce, operandFirst, Expr.value?, Option.elim_some, negateValue, h]; rfl
  | «S-Binary» h | «S-Binary-Overflow» h | «S-Binary-Zero» h | «S-Binary-Shift» h =>
    simp only [reduce, operandFirst, Expr.value?, Option.elim_some, Op.onValues, h]; rfl
  | «S-Call-Argument» _ next replaced ih =>
    subst replaced; simp only [reduce, reduceNext_eq (Φ := Φ) next, ih]; rfl
  | «S-Call-Enter» finished entered => simp only [reduce, finished, Option.elim, entered]; rfl
  | «S-Call-Step» _ ih => rw [reduce, ih]; rfl
  | «S-Call-Return» _ left ih | «S-Call-End» _ left ih | «S-Call-Error» _ left ih =>
    rw [reduce, ih, ← left]; rfl
  | @«S-Operand-Error» e _ _ _ _ h next ih =>
    cases e with
    | call _ es => simp only [reduce, reduceNext_eq (Φ := Φ) (es := es) next, ih]; rfl
    | negate =>
      obtain rfl | ⟨_, _, ⟨⟩⟩ := nextOperand_cons next
      simp only [reduce, operandFirst_step h ih]; rfl
    | binary | compare =>
      obtain rfl | ⟨_, rfl, second⟩ := nextOperand_cons next
      · simp only [reduce, operandFirst_step h ih]; rfl
      · obtain rfl | ⟨_, _, ⟨⟩⟩ := nextOperand_cons second
        simp only [reduce, operandFirst_step h ih]; rfl
    | _ => cases next
  | «S-Seq-Step» _ ih | «S-Seq-Done» _ ih | «S-Pass-Step» _ ih | «S-Pass-Done» _ ih
  | «S-Pass-Continue» _ ih | «S-Pass-Break» _ ih => rw [step, ih]; rfl
  | @«S-Seq-Abrupt» _ _ _ a _ abrupt ih | @«S-Pass-Abrupt» _ _ _ _ a _ abrupt ih =>
    rw [step, ih]; cases a <;> first | rfl | cases abrupt
  | @«S-Statement-Error» S _ _ _ _ h operand ih =>
    cases S <;> cases operand <;> simp only [step, operandFirst_step h ih] <;> rfl
  | _ => subst_vars; rfl

/-! ## The theorems -/

theorem step_deterministic {S σ γ₁ γ₂} (h₁ : Step Φ S σ γ₁) (h₂ : Step Φ S σ γ₂) : γ₁ = γ₂ :=
  Option.some.inj (h₁.computed.symm.trans h₂.computed)

theorem Reduce.returned {e σ r} (h : Reduce Φ e σ r) : Step Φ (.ret e) σ (r.within .ret) := by
  cases r
  · exact .«S-Return-Step» h
  · exact .«S-Statement-Error» h rfl

theorem reduce_deterministic {e σ r₁ r₂} (h₁ : Reduce Φ e σ r₁) (h₂ : Reduce Φ e σ r₂) :
    r₁ = r₂ := by
  have same := step_deterministic h₁.returned h₂.returned
  cases r₁ <;> cases r₂ <;> cases same <;> rfl

theorem steps_deterministic {S σ o₁ o₂} (h₁ : Steps Φ S σ o₁) (h₂ : Steps Φ S σ o₂) : o₁ = o₂ := by
  induction h₁ with
  | last h => cases h₂ <;> cases step_deterministic h ‹_›; rfl
  | more h _ ih =>
    cases h₂ with
    | last other => cases step_deterministic h other
    | more other rest => cases step_deterministic h other; exact ih rest

theorem exec_deterministic {S σ o₁ o₂} (h₁ : Exec Φ S σ o₁) (h₂ : Exec Φ S σ o₂) : o₁ = o₂ :=
  steps_deterministic h₁.steps h₂.steps

theorem eval_deterministic {e σ r₁ r₂ σ₁ σ₂} (h₁ : Eval Φ e σ r₁ σ₁) (h₂ : Eval Φ e σ r₂ σ₂) :
    r₁ = r₂ ∧ σ₁ = σ₂ := by
  have same := exec_deterministic (eval_iff_return.mp h₁) (eval_iff_return.mp h₂)
  cases r₁ <;> cases r₂ <;> cases same <;> exact ⟨rfl, rfl⟩

end Ctl
