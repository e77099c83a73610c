-- CTL: the small-step rules, and runs made of many steps.
namespace Ctl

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

/-- The expression in which a statement takes its next step. A loop first copies its condition. -/
def Stmt.nextOperand : Stmt → Option Expr
  | .letMut _ e | .assign _ e | .print e | .discard e | .ifElse e _ _ | .test e _ _ | .ret e =>
    some e
  | _ => none

/-- Where a step of an expression leads. -/
inductive Reduct where
  | expr (e : Expr) (σ : State)
  | error (κ : Kind) (σ : State)

/-- Where a step of a statement leads: γ. -/
inductive Next where
  | more (S : Stmt) (σ : State)
  | done (o : Outcome)

mutual

/-- ⟨e, σ⟩ → ⟨e′, σ′⟩ -/
inductive Reduce (Φ : Program) : Expr → State → Reduct → Prop where
  | «S-Variable» {x σ v} :
      find (State.variables σ) x = some v →
      Reduce Φ (.var x) σ (.expr (.lit v) σ)
  | «S-Negate-Step» {e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      Reduce Φ (.negate e) σ (.expr (.negate e') σ')
  | «S-Negate» {a n σ} :
      negation a = some n →
      Reduce Φ (.negate (.lit (.int a))) σ (.expr (.lit (.int n)) σ)
  | «S-Negate-Overflow» {a σ} :
      negation a = none →
      Reduce Φ (.negate (.lit (.int a))) σ (.error .overflow σ)
  | «S-Binary-Left» {op e₁ e₁' e₂ σ σ'} :
      Reduce Φ e₁ σ (.expr e₁' σ') →
      Reduce Φ (.binary op e₁ e₂) σ (.expr (.binary op e₁' e₂) σ')
  | «S-Binary-Right» {op v e₂ e₂' σ σ'} :
      Reduce Φ e₂ σ (.expr e₂' σ') →
      Reduce Φ (.binary op (.lit v) e₂) σ (.expr (.binary op (.lit v) e₂') σ')
  | «S-Binary» {op a b n σ} :
      Op.apply op a b = .ok n →
      Reduce Φ (.binary op (.lit (.int a)) (.lit (.int b))) σ (.expr (.lit (.int n)) σ)
  | «S-Binary-Overflow» {op a b σ} :
      Op.apply op a b = .overflow →
      Reduce Φ (.binary op (.lit (.int a)) (.lit (.int b))) σ (.error .overflow σ)
  | «S-Binary-Zero» {op a b σ} :
      Op.apply op a b = .zeroDivisor →
      Reduce Φ (.binary op (.lit (.int a)) (.lit (.int b))) σ (.error .divisionByZero σ)
  | «S-Binary-Shift» {op a b σ} :
      Op.apply op a b = .badShift →
      Reduce Φ (.binary op (.lit (.int a)) (.lit (.int b))) σ (.error .shiftOutOfRange σ)
  | «S-Compare-Left» {c e₁ e₁' e₂ σ σ'} :
      Reduce Φ e₁ σ (.expr e₁' σ') →
      Reduce Φ (.compare c e₁ e₂) σ (.expr (.compare c e₁' e₂) σ')
  | «S-Compare-Right» {c v e₂ e₂' σ σ'} :
      Reduce Φ e₂ σ (.expr e₂' σ') →
      Reduce Φ (.compare c (.lit v) e₂) σ (.expr (.compare c (.lit v) e₂') σ')
  | «S-Compare» {c a b t σ} :
      Comparison.holds c a b = t →
      Reduce Φ (.compare c (.lit (.int a)) (.lit (.int b))) σ (.expr (.lit (.bool t)) σ)
  | «S-Call-Argument» {f es es' e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      nextOperand es = some e →
      replaceNext e' es = es' →
      Reduce Φ (.call f es) σ (.expr (.call f es') σ')
  | «S-Call-Enter» {f es vs S σ σ₁} :
      values es = some vs →
      enter Φ σ f vs = some (S, σ₁) →
      Reduce Φ (.call f es) σ (.expr (.frame f S σ₁) σ)
  | «S-Call-Step» {f S S' σ σ₁ σ₂} :
      Step Φ S σ₁ (.more S' σ₂) →
      Reduce Φ (.frame f S σ₁) σ (.expr (.frame f S' σ₂) σ)
  | «S-Call-Return» {f S σ σ₁ σ₂ σ' v} :
      Step Φ S σ₁ (.done (.returned v σ₂)) →
      leave σ σ₂ = σ' →
      Reduce Φ (.frame f S σ₁) σ (.expr (.lit v) σ')
  | «S-Call-End» {f S σ σ₁ σ₂ σ'} :
      Step Φ S σ₁ (.done (.normal σ₂)) →
      leave σ σ₂ = σ' →
      Reduce Φ (.frame f S σ₁) σ (.expr (.lit .unit) σ')
  | «S-Call-Error» {f S σ σ₁ σ₂ σ' κ} :
      Step Φ S σ₁ (.done (.error κ σ₂)) →
      leave σ σ₂ = σ' →
      Reduce Φ (.frame f S σ₁) σ (.error κ σ')
  | «S-Operand-Error» {e e₀ σ κ σ'} :
      Reduce Φ e₀ σ (.error κ σ') →
      nextOperand (Expr.operands e) = some e₀ →
      Reduce Φ e σ (.error κ σ')

/-- ⟨S, σ⟩ → γ -/
inductive Step (Φ : Program) : Stmt → State → Next → Prop where
  | «S-Skip» {σ} :
      Step Φ .skip σ (.done (.normal σ))
  | «S-Let-Step» {x e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      Step Φ (.letMut x e) σ (.more (.letMut x e') σ')
  | «S-Let» {x v σ σ'} :
      State.set σ x v = σ' →
      Step Φ (.letMut x (.lit v)) σ (.done (.normal σ'))
  | «S-Assign-Step» {x e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      Step Φ (.assign x e) σ (.more (.assign x e') σ')
  | «S-Assign» {x v σ σ'} :
      State.set σ x v = σ' →
      Step Φ (.assign x (.lit v)) σ (.done (.normal σ'))
  | «S-Print-Step» {e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      Step Φ (.print e) σ (.more (.print e') σ')
  | «S-Print» {v σ σ'} :
      State.emit σ v = σ' →
      Step Φ (.print (.lit v)) σ (.done (.normal σ'))
  | «S-Discard-Step» {e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      Step Φ (.discard e) σ (.more (.discard e') σ')
  | «S-Discard» {v σ} :
      Step Φ (.discard (.lit v)) σ (.done (.normal σ))
  | «S-Seq-Step» {S₁ S₁' S₂ σ σ'} :
      Step Φ S₁ σ (.more S₁' σ') →
      Step Φ (.seq S₁ S₂) σ (.more (.seq S₁' S₂) σ')
  | «S-Seq-Done» {S₁ S₂ σ σ'} :
      Step Φ S₁ σ (.done (.normal σ')) →
      Step Φ (.seq S₁ S₂) σ (.more S₂ σ')
  | «S-Seq-Abrupt» {S₁ S₂ σ a} :
      Step Φ S₁ σ (.done a) →
      Outcome.isAbrupt a = true →
      Step Φ (.seq S₁ S₂) σ (.done a)
  | «S-Block» {S σ} :
      Step Φ (.block S) σ (.more S σ)
  | «S-If-Step» {b b' S₁ S₂ σ σ'} :
      Reduce Φ b σ (.expr b' σ') →
      Step Φ (.ifElse b S₁ S₂) σ (.more (.ifElse b' S₁ S₂) σ')
  | «S-If-True» {S₁ S₂ σ} :
      Step Φ (.ifElse (.lit (.bool true)) S₁ S₂) σ (.more S₁ σ)
  | «S-If-False» {S₁ S₂ σ} :
      Step Φ (.ifElse (.lit (.bool false)) S₁ S₂) σ (.more S₂ σ)
  | «S-While» {b S σ} :
      Step Φ (.whileLoop b S) σ (.more (.test b b S) σ)
  | «S-While-Step» {b' b'' b S σ σ'} :
      Reduce Φ b' σ (.expr b'' σ') →
      Step Φ (.test b' b S) σ (.more (.test b'' b S) σ')
  | «S-While-True» {b S σ} :
      Step Φ (.test (.lit (.bool true)) b S) σ (.more (.pass S b S) σ)
  | «S-While-False» {b S σ} :
      Step Φ (.test (.lit (.bool false)) b S) σ (.done (.normal σ))
  | «S-Pass-Step» {S' S'' b S σ σ'} :
      Step Φ S' σ (.more S'' σ') →
      Step Φ (.pass S' b S) σ (.more (.pass S'' b S) σ')
  | «S-Pass-Done» {S' b S σ σ'} :
      Step Φ S' σ (.done (.normal σ')) →
      Step Φ (.pass S' b S) σ (.more (.whileLoop b S) σ')
  | «S-Pass-Continue» {S' b S σ σ'} :
      Step Φ S' σ (.done (.continued σ')) →
      Step Φ (.pass S' b S) σ (.more (.whileLoop b S) σ')
  | «S-Pass-Break» {S' b S σ σ'} :
      Step Φ S' σ (.done (.broke σ')) →
      Step Φ (.pass S' b S) σ (.done (.normal σ'))
  | «S-Pass-Abrupt» {S' b S σ a} :
      Step Φ S' σ (.done a) →
      Outcome.isReturnOrError a = true →
      Step Φ (.pass S' b S) σ (.done a)
  | «S-Break» {σ} :
      Step Φ .breakLoop σ (.done (.broke σ))
  | «S-Continue» {σ} :
      Step Φ .continueLoop σ (.done (.continued σ))
  | «S-Return-Step» {e e' σ σ'} :
      Reduce Φ e σ (.expr e' σ') →
      Step Φ (.ret e) σ (.more (.ret e') σ')
  | «S-Return» {v σ} :
      Step Φ (.ret (.lit v)) σ (.done (.returned v σ))
  | «S-Statement-Error» {S e σ κ σ'} :
      Reduce Φ e σ (.error κ σ') →
      Stmt.nextOperand S = some e →
      Step Φ S σ (.done (.error κ σ'))

end

/-- ⟨e, σ⟩ →* ⟨r, σ′⟩: steps lead from the expression to a value or an error. -/
inductive Reduces (Φ : Program) : Expr → State → Result → State → Prop where
  | value {v σ} : Reduces Φ (.lit v) σ (.value v) σ
  | error {e σ κ σ'} : Reduce Φ e σ (.error κ σ') → Reduces Φ e σ (.error κ) σ'
  | more {e σ e' σ' r σ''} :
      Reduce Φ e σ (.expr e' σ') → Reduces Φ e' σ' r σ'' → Reduces Φ e σ r σ''

/-- ⟨S, σ⟩ →* o: steps lead from the configuration to an outcome. -/
inductive Steps (Φ : Program) : Stmt → State → Outcome → Prop where
  | last {S σ o} : Step Φ S σ (.done o) → Steps Φ S σ o
  | more {S σ S' σ' o} : Step Φ S σ (.more S' σ') → Steps Φ S' σ' o → Steps Φ S σ o

/-! A certificate writes a run as `.cons step₁ (.cons step₂ … .nil)`. -/

def Reduct.Reaches (Φ : Program) (r : Result) (σ' : State) : Reduct → Prop
  | .expr e σ => Reduces Φ e σ r σ'
  | .error κ σ => r = .error κ ∧ σ' = σ

/-- What is left when an expression has taken all its steps. -/
def Result.reduct (σ : State) : Result → Reduct
  | .value v => .expr (.lit v) σ
  | .error κ => .error κ σ

theorem Reduct.Reaches.nil {Φ σ} : ∀ {r : Result}, Reaches Φ r σ (r.reduct σ)
  | .value _ => .value
  | .error _ => ⟨rfl, rfl⟩

theorem Reduct.Reaches.cons {Φ e σ next r σ'} (h : Reduce Φ e σ next)
    (rest : Reaches Φ r σ' next) : Reaches Φ r σ' (.expr e σ) := by
  cases next
  · exact .more h rest
  · obtain ⟨rfl, rfl⟩ := rest; exact .error h

end Ctl
