-- The small-step rules: one constructor for each rule, under its name.
namespace Jtv

/-- Where a step of an expression leads. -/
inductive Reduct where
  | expr (e : Expr)
  | error (κ : ErrorKind)

/-- Where a step of a statement leads: a configuration or an outcome. -/
inductive Config where
  | running (S : Stmt) (σ : State)
  | done (o : Outcome)

def Expr.toValue : Expr → Option Value
  | .lit v => some v
  | _ => none

/-- The values of `v₁, …, vₙ`; `none` while some expression is unfinished. -/
def finished : List Expr → Option (List Value)
  | [] => some []
  | e :: es => e.toValue.bind fun v => (finished es).map (v :: ·)

/-- The `e` of `v…, e, …`. -/
def pending : List Expr → Option Expr
  | [] => none
  | e :: es => bif e.toValue.isSome then pending es else some e

/-- Turns `v…, e, …` into `v…, e′, …`. -/
def replacePending (e' : Expr) : List Expr → List Expr
  | [] => []
  | e :: es => bif e.toValue.isSome then e :: replacePending e' es else e' :: es

/-- The operand in which a congruence rule would take the next step. -/
def Expr.nextOperand : Expr → Option Expr
  | .and b₁ b₂ => pending (bif b₁.toValue.any (·.truth) then [b₂] else [b₁])
  | .or b₁ b₂ => pending (bif b₁.toValue.any (!·.truth) then [b₂] else [b₁])
  | e => pending e.operands

/-- A `while` has none, because it unfolds before its condition steps. -/
def Stmt.nextOperand : Stmt → Option Expr
  | .whileDo .. => none
  | S => pending S.operands

mutual
/-- `Reduce Φ e σ r` is ⟨e, σ⟩ → r. -/
inductive Reduce (Φ : Definitions) : Expr → State → Reduct → Prop where
  | «S-Variable» {x σ v} : State.get σ x = some v → Reduce Φ (.var x) σ (.expr (.lit v))
  | «S-Variable-Unbound» {x σ} : State.get σ x = none → Reduce Φ (.var x) σ (.error .unboundVariable)
  | «S-Add-Left» {e₁ e₂ σ e₁'} :
      Reduce Φ e₁ σ (.expr e₁') →
      Reduce Φ (.add e₁ e₂) σ (.expr (.add e₁' e₂))
  | «S-Add-Right» {v₁ e₂ σ e₂'} :
      Reduce Φ e₂ σ (.expr e₂') →
      Reduce Φ (.add (.lit v₁) e₂) σ (.expr (.add (.lit v₁) e₂'))
  | «S-Add» {v₁ v₂ σ v} :
      Value.add v₁ v₂ = some v →
      Reduce Φ (.add (.lit v₁) (.lit v₂)) σ (.expr (.lit v))
  | «S-Add-Mismatch» {v₁ v₂ σ} :
      Value.add v₁ v₂ = none →
      Reduce Φ (.add (.lit v₁) (.lit v₂)) σ (.error .typeMismatch)
  | «S-Negate-Step» {e σ e'} : Reduce Φ e σ (.expr e') → Reduce Φ (.negate e) σ (.expr (.negate e'))
  | «S-Negate» {v σ v'} : Value.negate v = some v' → Reduce Φ (.negate (.lit v)) σ (.expr (.lit v'))
  | «S-Negate-Mismatch» {v σ} :
      Value.negate v = none →
      Reduce Φ (.negate (.lit v)) σ (.error .typeMismatch)
  | «S-List-Step» {es σ e e' es'} :
      Reduce Φ e σ (.expr e') → pending es = some e → replacePending e' es = es' →
      Reduce Φ (.list es) σ (.expr (.list es'))
  | «S-List» {es σ vs} : finished es = some vs → Reduce Φ (.list es) σ (.expr (.lit (.list vs)))
  | «S-Tuple-Step» {es σ e e' es'} :
      Reduce Φ e σ (.expr e') → pending es = some e → replacePending e' es = es' →
      Reduce Φ (.tuple es) σ (.expr (.tuple es'))
  | «S-Tuple» {es σ vs} : finished es = some vs → Reduce Φ (.tuple es) σ (.expr (.lit (.tuple vs)))
  | «S-Compare-Left» {op e₁ e₂ σ e₁'} :
      Reduce Φ e₁ σ (.expr e₁') →
      Reduce Φ (.compare op e₁ e₂) σ (.expr (.compare op e₁' e₂))
  | «S-Compare-Right» {op v₁ e₂ σ e₂'} :
      Reduce Φ e₂ σ (.expr e₂') →
      Reduce Φ (.compare op (.lit v₁) e₂) σ (.expr (.compare op (.lit v₁) e₂'))
  | «S-Compare» {op v₁ v₂ σ t} :
      Value.compare op v₁ v₂ = some t →
      Reduce Φ (.compare op (.lit v₁) (.lit v₂)) σ (.expr (.lit (.bool t)))
  | «S-Compare-Mismatch» {op v₁ v₂ σ} :
      Value.compare op v₁ v₂ = none →
      Reduce Φ (.compare op (.lit v₁) (.lit v₂)) σ (.error .typeMismatch)
  | «S-Not-Step» {b σ b'} : Reduce Φ b σ (.expr b') → Reduce Φ (.not b) σ (.expr (.not b'))
  | «S-Not» {v σ t} : (!Value.truth v) = t → Reduce Φ (.not (.lit v)) σ (.expr (.lit (.bool t)))
  | «S-And-Left» {b₁ b₂ σ b₁'} :
      Reduce Φ b₁ σ (.expr b₁') →
      Reduce Φ (.and b₁ b₂) σ (.expr (.and b₁' b₂))
  | «S-And-False» {v₁ b₂ σ} :
      Value.truth v₁ = false →
      Reduce Φ (.and (.lit v₁) b₂) σ (.expr (.lit (.bool false)))
  | «S-And-Right» {v₁ b₂ σ b₂'} :
      Reduce Φ b₂ σ (.expr b₂') → Value.truth v₁ = true →
      Reduce Φ (.and (.lit v₁) b₂) σ (.expr (.and (.lit v₁) b₂'))
  | «S-And-True» {v₁ v₂ σ t} :
      Value.truth v₁ = true → Value.truth v₂ = t →
      Reduce Φ (.and (.lit v₁) (.lit v₂)) σ (.expr (.lit (.bool t)))
  | «S-Or-Left» {b₁ b₂ σ b₁'} :
      Reduce Φ b₁ σ (.expr b₁') →
      Reduce Φ (.or b₁ b₂) σ (.expr (.or b₁' b₂))
  | «S-Or-True» {v₁ b₂ σ} :
      Value.truth v₁ = true →
      Reduce Φ (.or (.lit v₁) b₂) σ (.expr (.lit (.bool true)))
  | «S-Or-Right» {v₁ b₂ σ b₂'} :
      Reduce Φ b₂ σ (.expr b₂') → Value.truth v₁ = false →
      Reduce Φ (.or (.lit v₁) b₂) σ (.expr (.or (.lit v₁) b₂'))
  | «S-Or-False» {v₁ v₂ σ t} :
      Value.truth v₁ = false → Value.truth v₂ = t →
      Reduce Φ (.or (.lit v₁) (.lit v₂)) σ (.expr (.lit (.bool t)))
  | «S-ParseInt-Step» {e σ e'} :
      Reduce Φ e σ (.expr e') →
      Reduce Φ (.parseInt e) σ (.expr (.parseInt e'))
  | «S-ParseInt» {v σ n} :
      Value.parseInt v = some n →
      Reduce Φ (.parseInt (.lit v)) σ (.expr (.lit (.int n)))
  | «S-ParseInt-Invalid» {v σ} :
      Value.parseInt v = none →
      Reduce Φ (.parseInt (.lit v)) σ (.error .invalidInteger)
  | «S-Call-Argument» {f es σ e e' es'} :
      Reduce Φ e σ (.expr e') → pending es = some e → replacePending e' es = es' →
      Reduce Φ (.call f es) σ (.expr (.call f es'))
  | «S-Call-Enter» {f es σ S σ₁} :
      (finished es).map (enter Φ σ f) = some (some (S, σ₁)) →
      Reduce Φ (.call f es) σ (.expr (.frame f S σ₁))
  | «S-Call-Undefined» {f es σ} :
      (finished es).map (enter Φ σ f) = some none →
      Reduce Φ (.call f es) σ (.error .undefinedFunction)
  | «S-Call-Step» {f S σ₁ σ S' σ₂} :
      Step Φ S σ₁ (.running S' σ₂) →
      Reduce Φ (.frame f S σ₁) σ (.expr (.frame f S' σ₂))
  | «S-Call-Return» {f S σ₁ σ v σ₂} :
      Step Φ S σ₁ (.done (.returned v σ₂)) →
      Reduce Φ (.frame f S σ₁) σ (.expr (.lit v))
  | «S-Call-End» {f S σ₁ σ σ₂} :
      Step Φ S σ₁ (.done (.normal σ₂)) →
      Reduce Φ (.frame f S σ₁) σ (.expr (.lit .unit))
  | «S-Call-Error» {f S σ₁ σ κ σ₂} :
      Step Φ S σ₁ (.done (.error κ σ₂)) →
      Reduce Φ (.frame f S σ₁) σ (.error κ)
  | «S-Operand-Error» {e σ e₀ κ} :
      Reduce Φ e₀ σ (.error κ) → Expr.nextOperand e = some e₀ →
      Reduce Φ e σ (.error κ)

/-- `Step Φ S σ γ` is ⟨S, σ⟩ → γ. -/
inductive Step (Φ : Definitions) : Stmt → State → Config → Prop where
  | «S-Skip» {σ} : Step Φ .skip σ (.done (.normal σ))
  | «S-Assign-Step» {x e σ e'} :
      Reduce Φ e σ (.expr e') →
      Step Φ (.assign x e) σ (.running (.assign x e') σ)
  | «S-Assign» {x v σ σ'} : State.set σ x v = σ' → Step Φ (.assign x (.lit v)) σ (.done (.normal σ'))
  | «S-Seq-Step» {S₁ S₂ σ S₁' σ'} :
      Step Φ S₁ σ (.running S₁' σ') →
      Step Φ (.seq S₁ S₂) σ (.running (.seq S₁' S₂) σ')
  | «S-Seq-Done» {S₁ S₂ σ σ'} :
      Step Φ S₁ σ (.done (.normal σ')) →
      Step Φ (.seq S₁ S₂) σ (.running S₂ σ')
  | «S-Seq-Abrupt» {S₁ S₂ σ a} :
      Step Φ S₁ σ (.done a) → a.isAbrupt = true →
      Step Φ (.seq S₁ S₂) σ (.done a)
  | «S-If-Step» {b S₁ S₂ σ b'} :
      Reduce Φ b σ (.expr b') →
      Step Φ (.ifElse b S₁ S₂) σ (.running (.ifElse b' S₁ S₂) σ)
  | «S-If-True» {v S₁ S₂ σ} : Value.truth v = true → Step Φ (.ifElse (.lit v) S₁ S₂) σ (.running S₁ σ)
  | «S-If-False» {v S₁ S₂ σ} : Value.truth v = false → Step Φ (.ifElse (.lit v) S₁ S₂) σ (.running S₂ σ)
  | «S-While» {b S σ} :
      Step Φ (.whileDo b S) σ (.running (.ifElse b (.seq S (.whileDo b S)) .skip) σ)
  | «S-For-Range-Step» {x es S σ e e' es'} :
      Reduce Φ e σ (.expr e') → pending es = some e → replacePending e' es = es' →
      Step Φ (.forRange x es S) σ (.running (.forRange x es' S) σ)
  | «S-For-Range» {x es S σ c} :
      (finished es).map Cursor.ofBounds = some (some c) →
      Step Φ (.forRange x es S) σ (.running (.forOver x c S) σ)
  | «S-For-Range-Mismatch» {x es S σ} :
      (finished es).map Cursor.ofBounds = some none →
      Step Φ (.forRange x es S) σ (.done (.error .typeMismatch σ))
  | «S-For-List-Step» {x e S σ e'} :
      Reduce Φ e σ (.expr e') →
      Step Φ (.forList x e S) σ (.running (.forList x e' S) σ)
  | «S-For-List» {x vs S σ} :
      Step Φ (.forList x (.lit (.list vs)) S) σ (.running (.forOver x (.items vs) S) σ)
  | «S-For-List-Mismatch» {x v S σ} :
      Value.toList v = none →
      Step Φ (.forList x (.lit v) S) σ (.done (.error .typeMismatch σ))
  | «S-For-Done» {x c S σ} : Cursor.next c = none → Step Φ (.forOver x c S) σ (.done (.normal σ))
  | «S-For-Pass» {x c S σ σ' c'} :
      State.advance σ x c = some (σ', c') →
      Step Φ (.forOver x c S) σ (.running (.seq S (.forOver x c' S)) σ')
  | «S-Return-Step» {e σ e'} : Reduce Φ e σ (.expr e') → Step Φ (.ret e) σ (.running (.ret e') σ)
  | «S-Return» {v σ} : Step Φ (.ret (.lit v)) σ (.done (.returned v σ))
  | «S-Print-Step» {es σ e e' es'} :
      Reduce Φ e σ (.expr e') → pending es = some e → replacePending e' es = es' →
      Step Φ (.print es) σ (.running (.print es') σ)
  | «S-Print» {es σ σ'} :
      (finished es).map (State.emit σ) = some σ' →
      Step Φ (.print es) σ (.done (.normal σ'))
  | «S-Discard-Step» {e σ e'} :
      Reduce Φ e σ (.expr e') →
      Step Φ (.discard e) σ (.running (.discard e') σ)
  | «S-Discard» {v σ} : Step Φ (.discard (.lit v)) σ (.done (.normal σ))
  | «S-Input-Assign» {x σ σ'} :
      State.readInto σ x = some σ' →
      Step Φ (.inputAssign x) σ (.done (.normal σ'))
  | «S-Input-Return» {σ v σ'} :
      State.read σ = some (v, σ') →
      Step Φ .inputReturn σ (.done (.returned v σ'))
  | «S-Input-Discard» {σ σ'} :
      (State.read σ).map (·.2) = some σ' →
      Step Φ .inputDiscard σ (.done (.normal σ'))
  | «S-Input-End» {S σ} :
      Stmt.isInput S = true → State.read σ = none →
      Step Φ S σ (.done (.error .endOfInput σ))
  | «S-Invoke-Argument» {f es σ e e' es'} :
      Reduce Φ e σ (.expr e') → pending es = some e → replacePending e' es = es' →
      Step Φ (.invoke f es) σ (.running (.invoke f es') σ)
  | «S-Invoke-Enter» {f es σ S σ₁} :
      (finished es).map (enter Φ σ f) = some (some (S, σ₁)) →
      Step Φ (.invoke f es) σ (.running (.frame f S σ₁) σ)
  | «S-Invoke-Undefined» {f es σ} :
      (finished es).map (enter Φ σ f) = some none →
      Step Φ (.invoke f es) σ (.done (.error .undefinedFunction σ))
  | «S-Invoke-Step» {f S σ₁ σ S' σ₂} :
      Step Φ S σ₁ (.running S' σ₂) →
      Step Φ (.frame f S σ₁) σ (.running (.frame f S' σ₂) σ)
  | «S-Invoke-Done» {f S σ₁ σ o σ'} :
      Step Φ S σ₁ (.done o) → o.isError = false → State.leave σ o.state = σ' →
      Step Φ (.frame f S σ₁) σ (.done (.normal σ'))
  | «S-Invoke-Error» {f S σ₁ σ κ σ₂ σ'} :
      Step Φ S σ₁ (.done (.error κ σ₂)) → State.leave σ σ₂ = σ' →
      Step Φ (.frame f S σ₁) σ (.done (.error κ σ'))
  | «S-Define» {f i σ σ'} : State.define σ i = σ' → Step Φ (.define f i) σ (.done (.normal σ'))
  | «S-Module» {M S σ} : Step Φ (.inModule M S) σ (.running S σ)
  | «S-Import» {M σ} : Step Φ (.importModule M) σ (.done (.normal σ))
  | «S-Top-Step» {S σ S' σ'} :
      Step Φ S σ (.running S' σ') →
      Step Φ (.top S) σ (.running (.top S') σ')
  | «S-Top-Return» {S σ v σ'} :
      Step Φ S σ (.done (.returned v σ')) →
      Step Φ (.top S) σ (.done (.normal σ'))
  | «S-Top-Other» {S σ o} : Step Φ S σ (.done o) → o.isReturn = false → Step Φ (.top S) σ (.done o)
  | «S-Update-Step» {x sign e logged σ e'} :
      Reduce Φ e σ (.expr e') →
      Step Φ (.update x sign e logged) σ (.running (.update x sign e' logged) σ)
  | «S-Update» {x sign v σ σ'} :
      State.update σ x sign v = some σ' →
      Step Φ (.update x sign (.lit v) none) σ (.done (.normal σ'))
  | «S-Update-Logged» {x sign v t snapshot σ σ'} :
      State.updateLogged σ t snapshot x sign v = some σ' →
      Step Φ (.update x sign (.lit v) (some (t, snapshot))) σ (.done (.normal σ'))
  | «S-Update-Unbound» {x sign v logged σ} :
      State.get σ x = none →
      Step Φ (.update x sign (.lit v) logged) σ (.done (.error .unboundVariable σ))
  | «S-Update-Mismatch» {x sign v logged σ} :
      (State.get σ x).isSome = true → σ.update x sign v = none →
      Step Φ (.update x sign (.lit v) logged) σ (.done (.error .typeMismatch σ))
  | «S-Reverse» {S σ} : Step Φ (.reverse S) σ (.running (.seq S (.audit S σ)) σ)
  | «S-Audit» {S σ₀ σ xs S'} :
      Stmt.inverse S = S' → S.targets = xs →
      Step Φ (.audit S σ₀) σ (.running (.trial xs S' σ₀ σ) σ)
  | «S-Trial-Step» {xs S σ₀ σ₁ σ S' σ'} :
      Step Φ S σ (.running S' σ') →
      Step Φ (.trial xs S σ₀ σ₁) σ (.running (.trial xs S' σ₀ σ₁) σ')
  | «S-Trial-Done» {xs S σ₀ σ₁ σ σ'} :
      Step Φ S σ (.done (.normal σ')) → σ'.restores σ₀ xs = true →
      Step Φ (.trial xs S σ₀ σ₁) σ (.done (.normal σ₁))
  | «S-Trial-Lossy» {xs S σ₀ σ₁ σ σ'} :
      Step Φ S σ (.done (.normal σ')) → σ'.restores σ₀ xs = false →
      Step Φ (.trial xs S σ₀ σ₁) σ (.done (.error .irreversible σ'))
  | «S-Trial-Abrupt» {xs S σ₀ σ₁ σ a} :
      Step Φ S σ (.done a) → a.isAbrupt = true →
      Step Φ (.trial xs S σ₀ σ₁) σ (.done a)
  | «S-Reversible» {S t σ σ'} :
      State.set σ t (.list []) = σ' →
      Step Φ (.reversible S (some t)) σ (.running S σ')
  | «S-Reversible-Plain» {S σ} : Step Φ (.reversible S none) σ (.running S σ)
  | «S-Undo-Entry» {t σ σ'} : State.undo σ t = some σ' → Step Φ (.undo t) σ (.running (.undo t) σ')
  | «S-Undo-Done» {t σ σ'} :
      State.log σ t = some [] → σ.set t .unit = σ' →
      Step Φ (.undo t) σ (.done (.normal σ'))
  | «S-Undo-Mismatch» {t σ} :
      State.hasEntry σ t = true → σ.undo t = none →
      Step Φ (.undo t) σ (.done (.error .typeMismatch σ))
  | «S-Undo-Spent» {t σ} : State.log σ t = none → Step Φ (.undo t) σ (.done (.error .spentToken σ))
  | «S-Abandon» {t σ σ'} :
      (State.log σ t).isSome = true → σ.set t .unit = σ' →
      Step Φ (.abandon t) σ (.done (.normal σ'))
  | «S-Abandon-Spent» {t σ} :
      State.log σ t = none →
      Step Φ (.abandon t) σ (.done (.error .spentToken σ))
  | «S-Statement-Error» {S σ e κ} :
      Reduce Φ e σ (.error κ) → Stmt.nextOperand S = some e →
      Step Φ S σ (.done (.error κ σ))
end

/-- Zero or more steps of a statement. -/
inductive Steps (Φ : Definitions) : Config → Config → Prop where
  | nil {γ} : Steps Φ γ γ
  | cons {S σ γ γ'} : Step Φ S σ γ → Steps Φ γ γ' → Steps Φ (.running S σ) γ'

/-- Zero or more steps of an expression, all in the state `σ`. -/
inductive Reduces (Φ : Definitions) (σ : State) : Reduct → Reduct → Prop where
  | nil {r} : Reduces Φ σ r r
  | cons {e r r'} : Reduce Φ e σ r → Reduces Φ σ r r' → Reduces Φ σ (.expr e) r'

theorem Steps.trans {Φ γ₁ γ₂ γ₃} (h₁ : Steps Φ γ₁ γ₂) (h₂ : Steps Φ γ₂ γ₃) : Steps Φ γ₁ γ₃ := by
  induction h₁ with
  | nil => exact h₂
  | cons step _ ih => exact .cons step (ih h₂)

theorem Reduces.trans {Φ σ r₁ r₂ r₃} (h₁ : Reduces Φ σ r₁ r₂) (h₂ : Reduces Φ σ r₂ r₃) :
    Reduces Φ σ r₁ r₃ := by
  induction h₁ with
  | nil => exact h₂
  | cons step _ ih => exact .cons step (ih h₂)

end Jtv
