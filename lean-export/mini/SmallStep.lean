-- Mini: the small-step rules, and runs made of many steps.
namespace Mini

def Expr.value? : Expr → Option Value
  | .lit v => some v
  | _ => none

/-- The values of a list of operands, when all are finished. -/
def values : List Expr → Option (List Value)
  | [] => some []
  | e :: es => e.value?.bind fun v => (values es).map (v :: ·)

/-- The first operand that is not a value. -/
def nextOperand : List Expr → Option Expr
  | [] => none
  | e :: es => if e.value?.isSome then nextOperand es else some e

/-- The operands with `e'` in place of the first that is not a value. -/
def replaceNext (e' : Expr) : List Expr → List Expr
  | [] => []
  | e :: es => if e.value?.isSome then e :: replaceNext e' es else e' :: es

/-- The expression in which a command takes its next step. A loop first copies its condition. -/
def Cmd.nextOperand : Cmd → Option Expr
  | .declare _ e | .assign _ e | .print e | .ifElse e _ _ | .test e _ _ => some e
  | .seq .. | .block .. | .whileDo .. => none

/-- Where a step of an expression leads. -/
inductive Reduct where
  | expr (e : Expr)
  | error (κ : Kind)

/-- ⟨e, ρ, σ⟩ → e′ -/
inductive Reduce : Expr → Env → Store → Reduct → Prop where
  | «S-Variable» {x ρ σ v} :
      load ρ σ x = some v →
      Reduce (.var x) ρ σ (.expr (.lit v))
  | «S-Constant» {x ρ σ v} :
      find ρ x = some (.value v) →
      Reduce (.var x) ρ σ (.expr (.lit v))
  | «S-Variable-Unbound» {x ρ σ} :
      find ρ x = none →
      Reduce (.var x) ρ σ (.error .unboundVariable)
  | «S-Apply-Step» {op es es' e e' ρ σ} :
      Reduce e ρ σ (.expr e') →
      nextOperand es = some e →
      replaceNext e' es = es' →
      Reduce (.apply op es) ρ σ (.expr (.apply op es'))
  | «S-Apply» {op es ρ σ vs v} :
      values es = some vs →
      Op.accepts op vs = true →
      op.apply vs = some v →
      Reduce (.apply op es) ρ σ (.expr (.lit v))
  | «S-Apply-Mismatch» {op es ρ σ vs} :
      values es = some vs →
      Op.accepts op vs = false →
      Reduce (.apply op es) ρ σ (.error .typeMismatch)
  | «S-Apply-Zero» {op es ρ σ vs} :
      values es = some vs →
      Op.accepts op vs = true →
      op.apply vs = none →
      Reduce (.apply op es) ρ σ (.error .divisionByZero)
  | «S-Apply-Error» {op es e ρ σ κ} :
      Reduce e ρ σ (.error κ) →
      nextOperand es = some e →
      Reduce (.apply op es) ρ σ (.error κ)
  | «S-Let-Step» {x e₁ e₁' e₂ ρ σ} :
      Reduce e₁ ρ σ (.expr e₁') →
      Reduce (.letIn x e₁ e₂) ρ σ (.expr (.letIn x e₁' e₂))
  | «S-Let-Error» {x e₁ e₂ ρ σ κ} :
      Reduce e₁ ρ σ (.error κ) →
      Reduce (.letIn x e₁ e₂) ρ σ (.error κ)
  | «S-Let-Body» {x v e₂ e₂' ρ ρ' σ} :
      Reduce e₂ ρ' σ (.expr e₂') →
      update ρ x (.value v) = ρ' →
      Reduce (.letIn x (.lit v) e₂) ρ σ (.expr (.letIn x (.lit v) e₂'))
  | «S-Let-Body-Error» {x v e₂ ρ ρ' σ κ} :
      Reduce e₂ ρ' σ (.error κ) →
      update ρ x (.value v) = ρ' →
      Reduce (.letIn x (.lit v) e₂) ρ σ (.error κ)
  | «S-Let» {x v₁ v₂ ρ σ} :
      Reduce (.letIn x (.lit v₁) (.lit v₂)) ρ σ (.expr (.lit v₂))

/-- Where a step of a command leads: γ. -/
inductive Next where
  | more (c : Cmd) (ρ : Env) (σ : Store) (n : Nat)
  | done (o : Outcome)

/-- ⟨C, ρ, σ, n⟩ → γ -/
inductive Step : Cmd → Env → Store → Nat → Next → Prop where
  | «S-Declare-Step» {x e e' ρ σ n} :
      Reduce e ρ σ (.expr e') →
      Step (.declare x e) ρ σ n (.more (.declare x e') ρ σ n)
  | «S-Declare» {x v ρ σ n ρ' σ' n'} :
      update ρ x (.location n) = ρ' →
      Store.set σ n v = σ' →
      n + 1 = n' →
      Step (.declare x (.lit v)) ρ σ n (.done (.normal ρ' σ' n'))
  | «S-Assign-Step» {x e e' ρ σ n} :
      Reduce e ρ σ (.expr e') →
      Step (.assign x e) ρ σ n (.more (.assign x e') ρ σ n)
  | «S-Assign» {x v ρ σ n σ'} :
      store ρ σ x v = some σ' →
      Step (.assign x (.lit v)) ρ σ n (.done (.normal ρ σ' n))
  | «S-Assign-Unbound» {x v ρ σ n} :
      location ρ x = none →
      Step (.assign x (.lit v)) ρ σ n (.done (.error .unboundVariable σ))
  | «S-Print-Step» {e e' ρ σ n} :
      Reduce e ρ σ (.expr e') →
      Step (.print e) ρ σ n (.more (.print e') ρ σ n)
  | «S-Print» {v ρ σ n σ'} :
      Store.emit σ v = σ' →
      Step (.print (.lit v)) ρ σ n (.done (.normal ρ σ' n))
  | «S-Seq-Step» {c₁ c₁' c₂ ρ σ n ρ' σ' n'} :
      Step c₁ ρ σ n (.more c₁' ρ' σ' n') →
      Step (.seq c₁ c₂) ρ σ n (.more (.seq c₁' c₂) ρ' σ' n')
  | «S-Seq-Done» {c₁ c₂ ρ σ n ρ' σ' n'} :
      Step c₁ ρ σ n (.done (.normal ρ' σ' n')) →
      Step (.seq c₁ c₂) ρ σ n (.more c₂ ρ' σ' n')
  | «S-Seq-Error» {c₁ c₂ ρ σ n κ σ'} :
      Step c₁ ρ σ n (.done (.error κ σ')) →
      Step (.seq c₁ c₂) ρ σ n (.done (.error κ σ'))
  | «S-If-Step» {e e' c₁ c₂ ρ σ n} :
      Reduce e ρ σ (.expr e') →
      Step (.ifElse e c₁ c₂) ρ σ n (.more (.ifElse e' c₁ c₂) ρ σ n)
  | «S-If-True» {c₁ c₂ ρ σ n} :
      Step (.ifElse (.lit (.bool true)) c₁ c₂) ρ σ n (.more (.block c₁ ρ n) ρ σ n)
  | «S-If-False» {c₁ c₂ ρ σ n} :
      Step (.ifElse (.lit (.bool false)) c₁ c₂) ρ σ n (.more (.block c₂ ρ n) ρ σ n)
  | «S-If-Mismatch» {i c₁ c₂ ρ σ n} :
      Step (.ifElse (.lit (.int i)) c₁ c₂) ρ σ n (.done (.error .typeMismatch σ))
  | «S-While» {e c ρ σ n} :
      Step (.whileDo e c) ρ σ n (.more (.test e e c) ρ σ n)
  | «S-While-Step» {e' e'' e c ρ σ n} :
      Reduce e' ρ σ (.expr e'') →
      Step (.test e' e c) ρ σ n (.more (.test e'' e c) ρ σ n)
  | «S-While-True» {e c ρ σ n} :
      Step (.test (.lit (.bool true)) e c) ρ σ n (.more (.seq (.block c ρ n) (.whileDo e c)) ρ σ n)
  | «S-While-False» {e c ρ σ n} :
      Step (.test (.lit (.bool false)) e c) ρ σ n (.done (.normal ρ σ n))
  | «S-While-Mismatch» {i e c ρ σ n} :
      Step (.test (.lit (.int i)) e c) ρ σ n (.done (.error .typeMismatch σ))
  | «S-Block-Step» {c c' ρ₀ n₀ ρ σ n ρ' σ' n'} :
      Step c ρ σ n (.more c' ρ' σ' n') →
      Step (.block c ρ₀ n₀) ρ σ n (.more (.block c' ρ₀ n₀) ρ' σ' n')
  | «S-Block-Done» {c ρ₀ n₀ ρ σ n ρ' σ' n'} :
      Step c ρ σ n (.done (.normal ρ' σ' n')) →
      Step (.block c ρ₀ n₀) ρ σ n (.done (.normal ρ₀ σ' n₀))
  | «S-Block-Error» {c ρ₀ n₀ ρ σ n κ σ'} :
      Step c ρ σ n (.done (.error κ σ')) →
      Step (.block c ρ₀ n₀) ρ σ n (.done (.error κ σ'))
  | «S-Operand-Error» {c e ρ σ n κ} :
      Reduce e ρ σ (.error κ) →
      Cmd.nextOperand c = some e →
      Step c ρ σ n (.done (.error κ σ))

/-- ⟨e, ρ, σ⟩ →* r: steps lead from the expression to a value or an error. -/
inductive Reduces (ρ : Env) (σ : Store) : Expr → Result → Prop where
  | value {v} : Reduces ρ σ (.lit v) (.value v)
  | error {e κ} : Reduce e ρ σ (.error κ) → Reduces ρ σ e (.error κ)
  | more {e e' r} : Reduce e ρ σ (.expr e') → Reduces ρ σ e' r → Reduces ρ σ e r

/-- ⟨C, ρ, σ, n⟩ →* o: steps lead from the configuration to an outcome. -/
inductive Steps : Cmd → Env → Store → Nat → Outcome → Prop where
  | last {c ρ σ n o} : Step c ρ σ n (.done o) → Steps c ρ σ n o
  | more {c ρ σ n c' ρ' σ' n' o} :
      Step c ρ σ n (.more c' ρ' σ' n') → Steps c' ρ' σ' n' o → Steps c ρ σ n o

/-! A certificate writes a run as `.cons step₁ (.cons step₂ … .nil)`. -/

def Reduct.Reaches (ρ : Env) (σ : Store) (r : Result) : Reduct → Prop
  | .expr e => Reduces ρ σ e r
  | .error κ => r = .error κ

/-- What is left when an expression has taken all its steps. -/
def Result.reduct : Result → Reduct
  | .value v => .expr (.lit v)
  | .error κ => .error κ

theorem Reduct.Reaches.nil {ρ σ} : ∀ {r : Result}, Reaches ρ σ r r.reduct
  | .value _ => .value
  | .error _ => rfl

theorem Reduct.Reaches.cons {ρ σ e next r} (h : Reduce e ρ σ next) (rest : Reaches ρ σ r next) :
    Reaches ρ σ r (.expr e) := by
  cases next
  · exact .more h rest
  · cases rest; exact .error h

def Next.Reaches : Next → Outcome → Prop
  | .more c ρ σ n, o => Steps c ρ σ n o
  | .done o', o => o = o'

theorem Next.Reaches.nil {o} : Reaches (.done o) o := rfl

theorem Next.Reaches.cons {c ρ σ n γ o} (h : Step c ρ σ n γ) (rest : Reaches γ o) :
    Reaches (.more c ρ σ n) o := by
  cases γ
  · exact .more h rest
  · cases rest; exact .last h

end Mini
