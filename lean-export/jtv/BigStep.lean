-- The Data equations and the big-step rules: one constructor for each rule, under its name.
-- In each, the derivations come first and the side conditions after them.
namespace Jtv

mutual
/-- `Eval Φ e σ r` is ⟦e⟧(σ) = r, in a program whose definitions are `Φ`. -/
inductive Eval (Φ : Definitions) : Expr → State → Result → Prop where
  | «D-Literal» {v σ} : Eval Φ (.lit v) σ (.value v)
  | «D-Variable» {x σ v} : State.get σ x = some v → Eval Φ (.var x) σ (.value v)
  | «D-Variable-Unbound» {x σ} : State.get σ x = none → Eval Φ (.var x) σ (.error .unboundVariable)
  | «D-Add» {e₁ e₂ σ v₁ v₂ v} :
      Eval Φ e₁ σ (.value v₁) → Eval Φ e₂ σ (.value v₂) → v₁.add v₂ = some v →
      Eval Φ (.add e₁ e₂) σ (.value v)
  | «D-Add-Mismatch» {e₁ e₂ σ v₁ v₂} :
      Eval Φ e₁ σ (.value v₁) → Eval Φ e₂ σ (.value v₂) → v₁.add v₂ = none →
      Eval Φ (.add e₁ e₂) σ (.error .typeMismatch)
  | «D-Negate» {e σ v v'} :
      Eval Φ e σ (.value v) → v.negate = some v' →
      Eval Φ (.negate e) σ (.value v')
  | «D-Negate-Mismatch» {e σ v} :
      Eval Φ e σ (.value v) → v.negate = none →
      Eval Φ (.negate e) σ (.error .typeMismatch)
  | «D-List» {es σ vs} : EvalAll Φ es σ vs → Eval Φ (.list es) σ (.value (.list vs))
  | «D-Tuple» {es σ vs} : EvalAll Φ es σ vs → Eval Φ (.tuple es) σ (.value (.tuple vs))
  | «D-Compare» {op e₁ e₂ σ v₁ v₂ t} :
      Eval Φ e₁ σ (.value v₁) → Eval Φ e₂ σ (.value v₂) → Value.compare op v₁ v₂ = some t →
      Eval Φ (.compare op e₁ e₂) σ (.value (.bool t))
  | «D-Compare-Mismatch» {op e₁ e₂ σ v₁ v₂} :
      Eval Φ e₁ σ (.value v₁) → Eval Φ e₂ σ (.value v₂) → Value.compare op v₁ v₂ = none →
      Eval Φ (.compare op e₁ e₂) σ (.error .typeMismatch)
  | «D-Not» {b σ v t} :
      Eval Φ b σ (.value v) → (!v.truth) = t →
      Eval Φ (.not b) σ (.value (.bool t))
  | «D-And-False» {b₁ b₂ σ v₁} :
      Eval Φ b₁ σ (.value v₁) → v₁.truth = false →
      Eval Φ (.and b₁ b₂) σ (.value (.bool false))
  | «D-And-True» {b₁ b₂ σ v₁ v₂ t} :
      Eval Φ b₁ σ (.value v₁) → Eval Φ b₂ σ (.value v₂) → v₁.truth = true → v₂.truth = t →
      Eval Φ (.and b₁ b₂) σ (.value (.bool t))
  | «D-And-Error» {b₁ b₂ σ v₁ κ} :
      Eval Φ b₁ σ (.value v₁) → Eval Φ b₂ σ (.error κ) → v₁.truth = true →
      Eval Φ (.and b₁ b₂) σ (.error κ)
  | «D-Or-True» {b₁ b₂ σ v₁} :
      Eval Φ b₁ σ (.value v₁) → v₁.truth = true →
      Eval Φ (.or b₁ b₂) σ (.value (.bool true))
  | «D-Or-False» {b₁ b₂ σ v₁ v₂ t} :
      Eval Φ b₁ σ (.value v₁) → Eval Φ b₂ σ (.value v₂) → v₁.truth = false → v₂.truth = t →
      Eval Φ (.or b₁ b₂) σ (.value (.bool t))
  | «D-Or-Error» {b₁ b₂ σ v₁ κ} :
      Eval Φ b₁ σ (.value v₁) → Eval Φ b₂ σ (.error κ) → v₁.truth = false →
      Eval Φ (.or b₁ b₂) σ (.error κ)
  | «D-ParseInt» {e σ v n} :
      Eval Φ e σ (.value v) → v.parseInt = some n →
      Eval Φ (.parseInt e) σ (.value (.int n))
  | «D-ParseInt-Invalid» {e σ v} :
      Eval Φ e σ (.value v) → v.parseInt = none →
      Eval Φ (.parseInt e) σ (.error .invalidInteger)
  | «D-Call-Return» {f es σ vs S σ₁ v σ₂} :
      EvalAll Φ es σ vs → Exec Φ S σ₁ (.returned v σ₂) → enter Φ σ f vs = some (S, σ₁) →
      Eval Φ (.call f es) σ (.value v)
  | «D-Call-End» {f es σ vs S σ₁ σ₂} :
      EvalAll Φ es σ vs → Exec Φ S σ₁ (.normal σ₂) → enter Φ σ f vs = some (S, σ₁) →
      Eval Φ (.call f es) σ (.value .unit)
  | «D-Call-Error» {f es σ vs S σ₁ κ σ₂} :
      EvalAll Φ es σ vs → Exec Φ S σ₁ (.error κ σ₂) → enter Φ σ f vs = some (S, σ₁) →
      Eval Φ (.call f es) σ (.error κ)
  | «D-Call-Undefined» {f es σ vs} :
      EvalAll Φ es σ vs → enter Φ σ f vs = none →
      Eval Φ (.call f es) σ (.error .undefinedFunction)
  | «D-Operand-Error» {e σ es vs e₀ κ} :
      EvalAll Φ es σ vs → Eval Φ e₀ σ (.error κ) →
      (Expr.operands e).take (es.length + 1) = es ++ [e₀] →
      Eval Φ e σ (.error κ)

/-- The repeated premise ⟦eᵢ⟧(σ) = vᵢ. -/
inductive EvalAll (Φ : Definitions) : List Expr → State → List Value → Prop where
  | nil {σ} : EvalAll Φ [] σ []
  | cons {e es σ v vs} : Eval Φ e σ (.value v) → EvalAll Φ es σ vs → EvalAll Φ (e :: es) σ (v :: vs)

/-- `Exec Φ S σ o` is ⟨S, σ⟩ ⇓ o. -/
inductive Exec (Φ : Definitions) : Stmt → State → Outcome → Prop where
  | «B-Skip» {σ} : Exec Φ .skip σ (.normal σ)
  | «B-Assign» {x e σ v σ'} :
      Eval Φ e σ (.value v) → σ.set x v = σ' →
      Exec Φ (.assign x e) σ (.normal σ')
  | «B-Seq» {S₁ S₂ σ σ' o} :
      Exec Φ S₁ σ (.normal σ') → Exec Φ S₂ σ' o →
      Exec Φ (.seq S₁ S₂) σ o
  | «B-Seq-Abrupt» {S₁ S₂ σ a} :
      Exec Φ S₁ σ a → a.isAbrupt = true →
      Exec Φ (.seq S₁ S₂) σ a
  | «B-If-True» {b S₁ S₂ σ v o} :
      Eval Φ b σ (.value v) → Exec Φ S₁ σ o → v.truth = true →
      Exec Φ (.ifElse b S₁ S₂) σ o
  | «B-If-False» {b S₁ S₂ σ v o} :
      Eval Φ b σ (.value v) → Exec Φ S₂ σ o → v.truth = false →
      Exec Φ (.ifElse b S₁ S₂) σ o
  | «B-While-False» {b S σ v} :
      Eval Φ b σ (.value v) → v.truth = false →
      Exec Φ (.whileDo b S) σ (.normal σ)
  | «B-While-True» {b S σ v σ' o} :
      Eval Φ b σ (.value v) → Exec Φ S σ (.normal σ') → Exec Φ (.whileDo b S) σ' o →
      v.truth = true →
      Exec Φ (.whileDo b S) σ o
  | «B-While-Abrupt» {b S σ v a} :
      Eval Φ b σ (.value v) → Exec Φ S σ a → v.truth = true → a.isAbrupt = true →
      Exec Φ (.whileDo b S) σ a
  | «B-For-Range» {x es S σ vs c o} :
      EvalAll Φ es σ vs → Exec Φ (.forOver x c S) σ o → Cursor.ofBounds vs = some c →
      Exec Φ (.forRange x es S) σ o
  | «B-For-Range-Mismatch» {x es S σ vs} :
      EvalAll Φ es σ vs → Cursor.ofBounds vs = none →
      Exec Φ (.forRange x es S) σ (.error .typeMismatch σ)
  | «B-For-List» {x e S σ vs o} :
      Eval Φ e σ (.value (.list vs)) → Exec Φ (.forOver x (.items vs) S) σ o →
      Exec Φ (.forList x e S) σ o
  | «B-For-List-Mismatch» {x e S σ v} :
      Eval Φ e σ (.value v) → v.toList = none →
      Exec Φ (.forList x e S) σ (.error .typeMismatch σ)
  | «B-For-Done» {x c S σ} : Cursor.next c = none → Exec Φ (.forOver x c S) σ (.normal σ)
  | «B-For-Pass» {x c S σ σ₁ c' σ' o} :
      Exec Φ S σ₁ (.normal σ') → Exec Φ (.forOver x c' S) σ' o →
      State.advance σ x c = some (σ₁, c') →
      Exec Φ (.forOver x c S) σ o
  | «B-For-Abrupt» {x c S σ σ₁ a} :
      Exec Φ S σ₁ a → (State.advance σ x c).map (·.1) = some σ₁ → a.isAbrupt = true →
      Exec Φ (.forOver x c S) σ a
  | «B-Return» {e σ v} : Eval Φ e σ (.value v) → Exec Φ (.ret e) σ (.returned v σ)
  | «B-Print» {es σ vs σ'} :
      EvalAll Φ es σ vs → σ.emit vs = σ' →
      Exec Φ (.print es) σ (.normal σ')
  | «B-Discard» {e σ v} : Eval Φ e σ (.value v) → Exec Φ (.discard e) σ (.normal σ)
  | «B-Input-Assign» {x σ σ'} : State.readInto σ x = some σ' → Exec Φ (.inputAssign x) σ (.normal σ')
  | «B-Input-Return» {σ v σ'} : State.read σ = some (v, σ') → Exec Φ .inputReturn σ (.returned v σ')
  | «B-Input-Discard» {σ σ'} :
      (State.read σ).map (·.2) = some σ' →
      Exec Φ .inputDiscard σ (.normal σ')
  | «B-Input-End» {S σ} :
      Stmt.isInput S = true → State.read σ = none →
      Exec Φ S σ (.error .endOfInput σ)
  | «B-Invoke» {f es σ vs S σ₁ o σ'} :
      EvalAll Φ es σ vs → Exec Φ S σ₁ o →
      enter Φ σ f vs = some (S, σ₁) → o.isError = false → σ.leave o.state = σ' →
      Exec Φ (.invoke f es) σ (.normal σ')
  | «B-Invoke-Error» {f es σ vs S σ₁ κ σ₂ σ'} :
      EvalAll Φ es σ vs → Exec Φ S σ₁ (.error κ σ₂) →
      enter Φ σ f vs = some (S, σ₁) → σ.leave σ₂ = σ' →
      Exec Φ (.invoke f es) σ (.error κ σ')
  | «B-Invoke-Undefined» {f es σ vs} :
      EvalAll Φ es σ vs → enter Φ σ f vs = none →
      Exec Φ (.invoke f es) σ (.error .undefinedFunction σ)
  | «B-Define» {f i σ σ'} : State.define σ i = σ' → Exec Φ (.define f i) σ (.normal σ')
  | «B-Module» {M S σ o} : Exec Φ S σ o → Exec Φ (.inModule M S) σ o
  | «B-Import» {M σ} : Exec Φ (.importModule M) σ (.normal σ)
  | «B-Top-Return» {S σ v σ'} : Exec Φ S σ (.returned v σ') → Exec Φ (.top S) σ (.normal σ')
  | «B-Top-Other» {S σ o} : Exec Φ S σ o → o.isReturn = false → Exec Φ (.top S) σ o
  | «B-Update» {x sign e σ v σ'} :
      Eval Φ e σ (.value v) → σ.update x sign v = some σ' →
      Exec Φ (.update x sign e none) σ (.normal σ')
  | «B-Update-Logged» {x sign e t snapshot σ v σ'} :
      Eval Φ e σ (.value v) → σ.updateLogged t snapshot x sign v = some σ' →
      Exec Φ (.update x sign e (some (t, snapshot))) σ (.normal σ')
  | «B-Update-Unbound» {x sign e logged σ v} :
      Eval Φ e σ (.value v) → σ.get x = none →
      Exec Φ (.update x sign e logged) σ (.error .unboundVariable σ)
  | «B-Update-Mismatch» {x sign e logged σ v} :
      Eval Φ e σ (.value v) → (σ.get x).isSome = true → σ.update x sign v = none →
      Exec Φ (.update x sign e logged) σ (.error .typeMismatch σ)
  | «B-Reverse» {S σ σ' S' σ''} :
      Exec Φ S σ (.normal σ') → Exec Φ S' σ' (.normal σ'') →
      S.inverse = S' → σ''.restores σ S.targets = true →
      Exec Φ (.reverse S) σ (.normal σ')
  | «B-Reverse-Lossy» {S σ σ' S' σ''} :
      Exec Φ S σ (.normal σ') → Exec Φ S' σ' (.normal σ'') →
      S.inverse = S' → σ''.restores σ S.targets = false →
      Exec Φ (.reverse S) σ (.error .irreversible σ'')
  | «B-Reverse-Abrupt» {S σ a} : Exec Φ S σ a → a.isAbrupt = true → Exec Φ (.reverse S) σ a
  | «B-Reverse-Inverse-Abrupt» {S σ σ' S' a} :
      Exec Φ S σ (.normal σ') → Exec Φ S' σ' a → S.inverse = S' → a.isAbrupt = true →
      Exec Φ (.reverse S) σ a
  | «B-Reversible» {S t σ σ₁ o} :
      Exec Φ S σ₁ o → State.set σ t (.list []) = σ₁ →
      Exec Φ (.reversible S (some t)) σ o
  | «B-Reversible-Plain» {S σ o} : Exec Φ S σ o → Exec Φ (.reversible S none) σ o
  | «B-Undo-Entry» {t σ σ' o} :
      Exec Φ (.undo t) σ' o → State.undo σ t = some σ' →
      Exec Φ (.undo t) σ o
  | «B-Undo-Done» {t σ σ'} :
      State.log σ t = some [] → σ.set t .unit = σ' →
      Exec Φ (.undo t) σ (.normal σ')
  | «B-Undo-Mismatch» {t σ} :
      State.hasEntry σ t = true → σ.undo t = none →
      Exec Φ (.undo t) σ (.error .typeMismatch σ)
  | «B-Undo-Spent» {t σ} : State.log σ t = none → Exec Φ (.undo t) σ (.error .spentToken σ)
  | «B-Abandon» {t σ σ'} :
      (State.log σ t).isSome = true → σ.set t .unit = σ' →
      Exec Φ (.abandon t) σ (.normal σ')
  | «B-Abandon-Spent» {t σ} : State.log σ t = none → Exec Φ (.abandon t) σ (.error .spentToken σ)
  | «B-Operand-Error» {S σ es vs e₀ κ} :
      EvalAll Φ es σ vs → Eval Φ e₀ σ (.error κ) →
      (Stmt.operands S).take (es.length + 1) = es ++ [e₀] →
      Exec Φ S σ (.error κ σ)
end

end Jtv
