-- CTL: the big-step rules. Derivations come first in each rule, and side conditions after them.
namespace Ctl

mutual

/-- ⟨e, σ⟩ ⇓ ⟨r, σ′⟩ -/
inductive Eval (Φ : Program) : Expr → State → Result → State → Prop where
  | «B-Literal» {v σ} :
      Eval Φ (.lit v) σ (.value v) σ
  | «B-Variable» {x σ v} :
      find (State.variables σ) x = some v →
      Eval Φ (.var x) σ (.value v) σ
  | «B-Negate» {e σ σ' a n} :
      Eval Φ e σ (.value (.int a)) σ' →
      negation a = some n →
      Eval Φ (.negate e) σ (.value (.int n)) σ'
  | «B-Negate-Overflow» {e σ σ' a} :
      Eval Φ e σ (.value (.int a)) σ' →
      negation a = none →
      Eval Φ (.negate e) σ (.error .overflow) σ'
  | «B-Binary» {op e₁ e₂ σ σ₁ σ₂ a b n} :
      Eval Φ e₁ σ (.value (.int a)) σ₁ →
      Eval Φ e₂ σ₁ (.value (.int b)) σ₂ →
      Op.apply op a b = .ok n →
      Eval Φ (.binary op e₁ e₂) σ (.value (.int n)) σ₂
  | «B-Binary-Overflow» {op e₁ e₂ σ σ₁ σ₂ a b} :
      Eval Φ e₁ σ (.value (.int a)) σ₁ →
      Eval Φ e₂ σ₁ (.value (.int b)) σ₂ →
      Op.apply op a b = .overflow →
      Eval Φ (.binary op e₁ e₂) σ (.error .overflow) σ₂
  | «B-Binary-Zero» {op e₁ e₂ σ σ₁ σ₂ a b} :
      Eval Φ e₁ σ (.value (.int a)) σ₁ →
      Eval Φ e₂ σ₁ (.value (.int b)) σ₂ →
      Op.apply op a b = .zeroDivisor →
      Eval Φ (.binary op e₁ e₂) σ (.error .divisionByZero) σ₂
  | «B-Binary-Shift» {op e₁ e₂ σ σ₁ σ₂ a b} :
      Eval Φ e₁ σ (.value (.int a)) σ₁ →
      Eval Φ e₂ σ₁ (.value (.int b)) σ₂ →
      Op.apply op a b = .badShift →
      Eval Φ (.binary op e₁ e₂) σ (.error .shiftOutOfRange) σ₂
  | «B-Compare» {c e₁ e₂ σ σ₁ σ₂ a b t} :
      Eval Φ e₁ σ (.value (.int a)) σ₁ →
      Eval Φ e₂ σ₁ (.value (.int b)) σ₂ →
      Comparison.holds c a b = t →
      Eval Φ (.compare c e₁ e₂) σ (.value (.bool t)) σ₂
  | «B-Call-Return» {f es σ₀ vs σ S σ' σ'' σ₁ v} :
      EvalList Φ es σ₀ vs σ →
      Exec Φ S σ' (.returned v σ'') →
      enter Φ σ f vs = some (S, σ') →
      leave σ σ'' = σ₁ →
      Eval Φ (.call f es) σ₀ (.value v) σ₁
  | «B-Call-End» {f es σ₀ vs σ S σ' σ'' σ₁} :
      EvalList Φ es σ₀ vs σ →
      Exec Φ S σ' (.normal σ'') →
      enter Φ σ f vs = some (S, σ') →
      leave σ σ'' = σ₁ →
      Eval Φ (.call f es) σ₀ (.value .unit) σ₁
  | «B-Call-Error» {f es σ₀ vs σ S σ' σ'' σ₁ κ} :
      EvalList Φ es σ₀ vs σ →
      Exec Φ S σ' (.error κ σ'') →
      enter Φ σ f vs = some (S, σ') →
      leave σ σ'' = σ₁ →
      Eval Φ (.call f es) σ₀ (.error κ) σ₁
  | «B-Operand-Error» {e before e₀ σ₀ vs σ κ σ'} :
      EvalList Φ before σ₀ vs σ →
      Eval Φ e₀ σ (.error κ) σ' →
      (Expr.operands e).take (before.length + 1) = before ++ [e₀] →
      Eval Φ e σ₀ (.error κ) σ'

/-- The repeated premise ⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩. -/
inductive EvalList (Φ : Program) : List Expr → State → List Value → State → Prop where
  | nil {σ} : EvalList Φ [] σ [] σ
  | cons {e es σ v σ' vs σ''} :
      Eval Φ e σ (.value v) σ' → EvalList Φ es σ' vs σ'' → EvalList Φ (e :: es) σ (v :: vs) σ''

/-- ⟨S, σ⟩ ⇓ o -/
inductive Exec (Φ : Program) : Stmt → State → Outcome → Prop where
  | «B-Skip» {σ} :
      Exec Φ .skip σ (.normal σ)
  | «B-Let» {x e σ v σ' σ''} :
      Eval Φ e σ (.value v) σ' →
      State.set σ' x v = σ'' →
      Exec Φ (.letMut x e) σ (.normal σ'')
  | «B-Assign» {x e σ v σ' σ''} :
      Eval Φ e σ (.value v) σ' →
      State.set σ' x v = σ'' →
      Exec Φ (.assign x e) σ (.normal σ'')
  | «B-Print» {e σ v σ' σ''} :
      Eval Φ e σ (.value v) σ' →
      State.emit σ' v = σ'' →
      Exec Φ (.print e) σ (.normal σ'')
  | «B-Discard» {e σ v σ'} :
      Eval Φ e σ (.value v) σ' →
      Exec Φ (.discard e) σ (.normal σ')
  | «B-Seq» {S₁ S₂ σ σ' o} :
      Exec Φ S₁ σ (.normal σ') →
      Exec Φ S₂ σ' o →
      Exec Φ (.seq S₁ S₂) σ o
  | «B-Seq-Abrupt» {S₁ S₂ σ a} :
      Exec Φ S₁ σ a →
      Outcome.isAbrupt a = true →
      Exec Φ (.seq S₁ S₂) σ a
  | «B-Block» {S σ o} :
      Exec Φ S σ o →
      Exec Φ (.block S) σ o
  | «B-If-True» {b S₁ S₂ σ σ' o} :
      Eval Φ b σ (.value (.bool true)) σ' →
      Exec Φ S₁ σ' o →
      Exec Φ (.ifElse b S₁ S₂) σ o
  | «B-If-False» {b S₁ S₂ σ σ' o} :
      Eval Φ b σ (.value (.bool false)) σ' →
      Exec Φ S₂ σ' o →
      Exec Φ (.ifElse b S₁ S₂) σ o
  | «B-While-False» {b S σ σ'} :
      Eval Φ b σ (.value (.bool false)) σ' →
      Exec Φ (.whileLoop b S) σ (.normal σ')
  | «B-While-True» {b S σ σ' σ'' o} :
      Eval Φ b σ (.value (.bool true)) σ' →
      Exec Φ S σ' (.normal σ'') →
      Exec Φ (.whileLoop b S) σ'' o →
      Exec Φ (.whileLoop b S) σ o
  | «B-While-Continue» {b S σ σ' σ'' o} :
      Eval Φ b σ (.value (.bool true)) σ' →
      Exec Φ S σ' (.continued σ'') →
      Exec Φ (.whileLoop b S) σ'' o →
      Exec Φ (.whileLoop b S) σ o
  | «B-While-Break» {b S σ σ' σ''} :
      Eval Φ b σ (.value (.bool true)) σ' →
      Exec Φ S σ' (.broke σ'') →
      Exec Φ (.whileLoop b S) σ (.normal σ'')
  | «B-While-Abrupt» {b S σ σ' a} :
      Eval Φ b σ (.value (.bool true)) σ' →
      Exec Φ S σ' a →
      Outcome.isReturnOrError a = true →
      Exec Φ (.whileLoop b S) σ a
  | «B-Break» {σ} :
      Exec Φ .breakLoop σ (.broke σ)
  | «B-Continue» {σ} :
      Exec Φ .continueLoop σ (.continued σ)
  | «B-Return» {e σ v σ'} :
      Eval Φ e σ (.value v) σ' →
      Exec Φ (.ret e) σ (.returned v σ')
  | «B-Statement-Error» {S e σ κ σ'} :
      Eval Φ e σ (.error κ) σ' →
      Stmt.operand S = some e →
      Exec Φ S σ (.error κ σ')

end

/-- The program, run on these arguments, gives `r` and prints `output`. -/
def Means (Φ : Program) (arguments : List Int) (r : Result) (output : List Value) : Prop :=
  Eval Φ (.call "main" (arguments.map fun n => .lit (.int n))) ⟨[], []⟩ r ⟨[], output⟩

end Ctl
