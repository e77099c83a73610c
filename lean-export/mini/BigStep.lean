-- Mini: the big-step rules. Derivations come first in each rule, and side conditions after them.
namespace Mini

mutual

/-- ⟨e, ρ, σ⟩ ⇓ r -/
inductive Eval : Expr → Env → Store → Result → Prop where
  | «B-Literal» {v ρ σ} :
      Eval (.lit v) ρ σ (.value v)
  | «B-Variable» {x ρ σ v} :
      load ρ σ x = some v →
      Eval (.var x) ρ σ (.value v)
  | «B-Constant» {x ρ σ v} :
      find ρ x = some (.value v) →
      Eval (.var x) ρ σ (.value v)
  | «B-Variable-Unbound» {x ρ σ} :
      find ρ x = none →
      Eval (.var x) ρ σ (.error .unboundVariable)
  | «B-Apply» {op es ρ σ vs v} :
      EvalList es ρ σ vs →
      Op.accepts op vs = true →
      op.apply vs = some v →
      Eval (.apply op es) ρ σ (.value v)
  | «B-Apply-Mismatch» {op es ρ σ vs} :
      EvalList es ρ σ vs →
      Op.accepts op vs = false →
      Eval (.apply op es) ρ σ (.error .typeMismatch)
  | «B-Apply-Zero» {op es ρ σ vs} :
      EvalList es ρ σ vs →
      Op.accepts op vs = true →
      op.apply vs = none →
      Eval (.apply op es) ρ σ (.error .divisionByZero)
  | «B-Apply-Error» {op es before e ρ σ vs κ} :
      EvalList before ρ σ vs →
      Eval e ρ σ (.error κ) →
      List.take (before.length + 1) es = before ++ [e] →
      Eval (.apply op es) ρ σ (.error κ)
  | «B-Let» {x e₁ e₂ ρ ρ' σ v r} :
      Eval e₁ ρ σ (.value v) →
      Eval e₂ ρ' σ r →
      update ρ x (.value v) = ρ' →
      Eval (.letIn x e₁ e₂) ρ σ r
  | «B-Let-Error» {x e₁ e₂ ρ σ κ} :
      Eval e₁ ρ σ (.error κ) →
      Eval (.letIn x e₁ e₂) ρ σ (.error κ)

/-- The repeated premise ⟨eᵢ, ρ, σ⟩ ⇓ vᵢ. -/
inductive EvalList : List Expr → Env → Store → List Value → Prop where
  | nil {ρ σ} : EvalList [] ρ σ []
  | cons {e es ρ σ v vs} :
      Eval e ρ σ (.value v) → EvalList es ρ σ vs → EvalList (e :: es) ρ σ (v :: vs)

end

/-- ⟨C, ρ, σ, n⟩ ⇓ o -/
inductive Exec : Cmd → Env → Store → Nat → Outcome → Prop where
  | «B-Declare» {x e ρ σ n v ρ' σ' n'} :
      Eval e ρ σ (.value v) →
      update ρ x (.location n) = ρ' →
      σ.set n v = σ' →
      n + 1 = n' →
      Exec (.declare x e) ρ σ n (.normal ρ' σ' n')
  | «B-Assign» {x e ρ σ n v σ'} :
      Eval e ρ σ (.value v) →
      store ρ σ x v = some σ' →
      Exec (.assign x e) ρ σ n (.normal ρ σ' n)
  | «B-Assign-Unbound» {x e ρ σ n v} :
      Eval e ρ σ (.value v) →
      location ρ x = none →
      Exec (.assign x e) ρ σ n (.error .unboundVariable σ)
  | «B-Print» {e ρ σ n v σ'} :
      Eval e ρ σ (.value v) →
      σ.emit v = σ' →
      Exec (.print e) ρ σ n (.normal ρ σ' n)
  | «B-Seq» {c₁ c₂ ρ σ n ρ' σ' n' o} :
      Exec c₁ ρ σ n (.normal ρ' σ' n') →
      Exec c₂ ρ' σ' n' o →
      Exec (.seq c₁ c₂) ρ σ n o
  | «B-Seq-Error» {c₁ c₂ ρ σ n κ σ'} :
      Exec c₁ ρ σ n (.error κ σ') →
      Exec (.seq c₁ c₂) ρ σ n (.error κ σ')
  | «B-If-True» {e c₁ c₂ ρ σ n ρ' σ' n'} :
      Eval e ρ σ (.value (.bool true)) →
      Exec c₁ ρ σ n (.normal ρ' σ' n') →
      Exec (.ifElse e c₁ c₂) ρ σ n (.normal ρ σ' n)
  | «B-If-False» {e c₁ c₂ ρ σ n ρ' σ' n'} :
      Eval e ρ σ (.value (.bool false)) →
      Exec c₂ ρ σ n (.normal ρ' σ' n') →
      Exec (.ifElse e c₁ c₂) ρ σ n (.normal ρ σ' n)
  | «B-If-True-Error» {e c₁ c₂ ρ σ n κ σ'} :
      Eval e ρ σ (.value (.bool true)) →
      Exec c₁ ρ σ n (.error κ σ') →
      Exec (.ifElse e c₁ c₂) ρ σ n (.error κ σ')
  | «B-If-False-Error» {e c₁ c₂ ρ σ n κ σ'} :
      Eval e ρ σ (.value (.bool false)) →
      Exec c₂ ρ σ n (.error κ σ') →
      Exec (.ifElse e c₁ c₂) ρ σ n (.error κ σ')
  | «B-If-Mismatch» {e c₁ c₂ ρ σ n i} :
      Eval e ρ σ (.value (.int i)) →
      Exec (.ifElse e c₁ c₂) ρ σ n (.error .typeMismatch σ)
  | «B-While-False» {e c ρ σ n} :
      Eval e ρ σ (.value (.bool false)) →
      Exec (.whileDo e c) ρ σ n (.normal ρ σ n)
  | «B-While-True» {e c ρ σ n ρ' σ' n' o} :
      Eval e ρ σ (.value (.bool true)) →
      Exec c ρ σ n (.normal ρ' σ' n') →
      Exec (.whileDo e c) ρ σ' n o →
      Exec (.whileDo e c) ρ σ n o
  | «B-While-Error» {e c ρ σ n κ σ'} :
      Eval e ρ σ (.value (.bool true)) →
      Exec c ρ σ n (.error κ σ') →
      Exec (.whileDo e c) ρ σ n (.error κ σ')
  | «B-While-Mismatch» {e c ρ σ n i} :
      Eval e ρ σ (.value (.int i)) →
      Exec (.whileDo e c) ρ σ n (.error .typeMismatch σ)
  | «B-Operand-Error» {c e ρ σ n κ} :
      Eval e ρ σ (.error κ) →
      Cmd.operand c = some e →
      Exec c ρ σ n (.error κ σ)

end Mini
