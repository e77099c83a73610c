-- The big-step rules as a function: for each phrase, a plan of what to run and what to do next.
-- The interpreter follows plans, and the theorems use them to treat all rules at once.
namespace Jtv

inductive Plan (α : Type) where
  | done (answer : α)
  /-- Evaluate `e`, and go on according to its result. -/
  | eval (e : Expr) (σ : State) (next : Result → Plan α)
  /-- Pay `cost` units of fuel, run `S`, and go on according to its outcome. -/
  | exec (cost : Nat) (S : Stmt) (σ : State) (next : Outcome → Plan α)

/-- Evaluates one operand; its error ends the phrase with `fail`. -/
def Plan.operand {α} (fail : ErrorKind → α) (e : Expr) (σ : State) (next : Value → Plan α) : Plan α :=
  .eval e σ fun
    | .value v => next v
    | .error κ => .done (fail κ)

def Plan.operands {α} (fail : ErrorKind → α) : List Expr → State → (List Value → Plan α) → Plan α
  | [], _, next => next []
  | e :: es, σ, next => .operand fail e σ fun v => .operands fail es σ fun vs => next (v :: vs)

/-- Runs `S` and goes on from its state; an abrupt outcome ends the phrase. -/
def Plan.andThen (cost : Nat) (S : Stmt) (σ : State) (next : State → Plan Outcome) : Plan Outcome :=
  .exec cost S σ fun
    | .normal σ' => next σ'
    | a => .done a

/-- Runs `S` as the last thing. -/
def Plan.last (S : Stmt) (σ : State) : Plan Outcome := .exec 0 S σ .done

def Result.ofOption (κ : ErrorKind) : Option Value → Result
  | some v => .value v
  | none => .error κ

/-- The result of a call in an expression, from the outcome of its body. -/
def Outcome.result : Outcome → Result
  | .normal _ => .value .unit
  | .returned v _ => .value v
  | .error κ _ => .error κ

/-- The outcome of a call statement made in `σ`, from the outcome of its body. -/
def Outcome.inCaller (σ : State) : Outcome → Outcome
  | .normal σ₂ | .returned _ σ₂ => .normal (σ.leave σ₂)
  | .error κ σ₂ => .error κ (σ.leave σ₂)

def Outcome.atTop : Outcome → Outcome
  | .returned _ σ => .normal σ
  | o => o

/-- The outcome of a `reverse` block, from the outcome of its inverse. -/
def Outcome.verdict (targets : List String) (first forward : State) : Outcome → Outcome
  | .normal σ => bif σ.restores first targets then .normal forward else .error .irreversible σ
  | a => a

def updateOutcome (x : String) (sign : Sign) (logged : Option (String × Bool)) (σ : State) (v : Value) :
    Outcome :=
  let changed := match logged with
    | none => σ.update x sign v
    | some (t, snapshot) => σ.updateLogged t snapshot x sign v
  match changed with
  | some σ' => .normal σ'
  | none => .error (bif (σ.get x).isSome then .typeMismatch else .unboundVariable) σ

def Expr.plan (Φ : Definitions) (σ : State) : Expr → Plan Result
  | .lit v => .done (.value v)
  | .var x => .done (.ofOption .unboundVariable (σ.get x))
  | .add e₁ e₂ => .operand .error e₁ σ fun v₁ => .operand .error e₂ σ fun v₂ =>
      .done (.ofOption .typeMismatch (v₁.add v₂))
  | .negate e => .operand .error e σ fun v => .done (.ofOption .typeMismatch v.negate)
  | .list es => .operands .error es σ fun vs => .done (.value (.list vs))
  | .tuple es => .operands .error es σ fun vs => .done (.value (.tuple vs))
  | .compare op e₁ e₂ => .operand .error e₁ σ fun v₁ => .operand .error e₂ σ fun v₂ =>
      .done (.ofOption .typeMismatch ((Value.compare op v₁ v₂).map .bool))
  | .not b => .operand .error b σ fun v => .done (.value (.bool (!v.truth)))
  | .and b₁ b₂ => .operand .error b₁ σ fun v₁ =>
      match v₁.truth with
      | true => .operand .error b₂ σ fun v₂ => .done (.value (.bool v₂.truth))
      | false => .done (.value (.bool false))
  | .or b₁ b₂ => .operand .error b₁ σ fun v₁ =>
      match v₁.truth with
      | true => .done (.value (.bool true))
      | false => .operand .error b₂ σ fun v₂ => .done (.value (.bool v₂.truth))
  | .parseInt e => .operand .error e σ fun v => .done (.ofOption .invalidInteger (v.parseInt.map .int))
  | .call f es => .operands .error es σ fun vs =>
      match enter Φ σ f vs with
      | some (S, σ₁) => .exec 1 S σ₁ fun o => .done o.result
      | none => .done (.error .undefinedFunction)
  | .frame _ S σ₁ => .exec 0 S σ₁ fun o => .done o.result

def Stmt.plan (Φ : Definitions) (σ : State) : Stmt → Plan Outcome
  | .skip | .importModule _ => .done (.normal σ)
  | .assign x e => .operand (.error · σ) e σ fun v => .done (.normal (σ.set x v))
  | .seq S₁ S₂ => .andThen 0 S₁ σ (.last S₂)
  | .ifElse b S₁ S₂ => .operand (.error · σ) b σ fun v =>
      match v.truth with
      | true => .last S₁ σ
      | false => .last S₂ σ
  | .whileDo b S => .operand (.error · σ) b σ fun v =>
      match v.truth with
      | true => .andThen 1 S σ (.last (.whileDo b S))
      | false => .done (.normal σ)
  | .forRange x es S => .operands (.error · σ) es σ fun vs =>
      match Cursor.ofBounds vs with
      | some c => .last (.forOver x c S) σ
      | none => .done (.error .typeMismatch σ)
  | .forList x e S => .operand (.error · σ) e σ fun v =>
      match v.toList with
      | some vs => .last (.forOver x (.items vs) S) σ
      | none => .done (.error .typeMismatch σ)
  | .forOver x c S =>
      match σ.advance x c with
      | some (σ₁, c') => .andThen 1 S σ₁ (.last (.forOver x c' S))
      | none => .done (.normal σ)
  | .ret e => .operand (.error · σ) e σ fun v => .done (.returned v σ)
  | .print es => .operands (.error · σ) es σ fun vs => .done (.normal (σ.emit vs))
  | .discard e => .operand (.error · σ) e σ fun _ => .done (.normal σ)
  | .inputAssign x =>
      match σ.read with
      | some (v, σ') => .done (.normal (σ'.set x v))
      | none => .done (.error .endOfInput σ)
  | .inputReturn =>
      match σ.read with
      | some (v, σ') => .done (.returned v σ')
      | none => .done (.error .endOfInput σ)
  | .inputDiscard =>
      match σ.read with
      | some (_, σ') => .done (.normal σ')
      | none => .done (.error .endOfInput σ)
  | .invoke f es => .operands (.error · σ) es σ fun vs =>
      match enter Φ σ f vs with
      | some (S, σ₁) => .exec 1 S σ₁ fun o => .done (o.inCaller σ)
      | none => .done (.error .undefinedFunction σ)
  | .define _ i => .done (.normal (σ.define i))
  | .inModule _ S | .reversible S none => .last S σ
  | .top S => .exec 0 S σ fun o => .done o.atTop
  | .update x sign e logged => .operand (.error · σ) e σ fun v => .done (updateOutcome x sign logged σ v)
  | .reverse S => .andThen 0 S σ fun σ' => .exec 0 S.inverse σ' fun o => .done (o.verdict S.targets σ σ')
  | .reversible S (some t) => .last S (σ.set t (.list []))
  | .undo t =>
      match σ.undo t, σ.log t with
      | some σ', _ => .last (.undo t) σ'
      | none, some [] => .done (.normal (σ.set t .unit))
      | none, some (_ :: _) => .done (.error .typeMismatch σ)
      | none, none => .done (.error .spentToken σ)
  | .abandon t =>
      match σ.log t with
      | some _ => .done (.normal (σ.set t .unit))
      | none => .done (.error .spentToken σ)
  | .frame _ S σ₁ => .exec 0 S σ₁ fun o => .done (o.inCaller σ)
  | .audit S first => .exec 0 S.inverse σ fun o => .done (o.verdict S.targets first σ)
  | .trial targets S first forward => .exec 0 S σ fun o => .done (o.verdict targets first forward)

/-- `Runs Φ p a`: following `p`, and the plans of all that it asks for, ends with the answer `a`.
This is big-step semantics extended to frames, audits and trials. -/
inductive Runs (Φ : Definitions) : {α : Type} → Plan α → α → Prop where
  | done {α} {a : α} : Runs Φ (.done a) a
  | eval {α e σ r} {next : Result → Plan α} {a} :
      Runs Φ (Expr.plan Φ σ e) r → Runs Φ (next r) a → Runs Φ (.eval e σ next) a
  | exec {α cost S σ o} {next : Outcome → Plan α} {a} :
      Runs Φ (Stmt.plan Φ σ S) o → Runs Φ (next o) a → Runs Φ (.exec cost S σ next) a

/-- Every answer of the plan satisfies `goal`, if the expressions and statements that it asks for
behave as `E` and `X` say. -/
def Plan.Ensures {α} (E : Expr → State → Result → Prop) (X : Stmt → State → Outcome → Prop)
    (goal : α → Prop) : Plan α → Prop
  | .done a => goal a
  | .eval e σ next => ∀ r, E e σ r → (next r).Ensures E X goal
  | .exec _ S σ next => ∀ o, X S σ o → (next o).Ensures E X goal

/-- Induction over runs, with one case for each kind of phrase. -/
theorem Runs.induction {Φ E X}
    (expr : ∀ e σ, (Expr.plan Φ σ e).Ensures E X (E e σ))
    (stmt : ∀ S σ, (Stmt.plan Φ σ S).Ensures E X (X S σ)) :
    (∀ {e σ r}, Runs Φ (Expr.plan Φ σ e) r → E e σ r) ∧
    (∀ {S σ o}, Runs Φ (Stmt.plan Φ σ S) o → X S σ o) := by
  have any {α} {p : Plan α} {a} (h : Runs Φ p a) : ∀ goal, p.Ensures E X goal → goal a := by
    induction h with
    | done => exact fun _ h => h
    | eval _ _ first rest => exact fun _ h => rest _ (h _ (first _ (expr _ _)))
    | exec _ _ first rest => exact fun _ h => rest _ (h _ (first _ (stmt _ _)))
  exact ⟨fun h => any h _ (expr _ _), fun h => any h _ (stmt _ _)⟩

namespace Plan.Ensures
variable {α : Type} {E : Expr → State → Result → Prop} {X : Stmt → State → Outcome → Prop}

theorem operand {goal : α → Prop} {fail e σ next}
    (failed : ∀ κ, E e σ (.error κ) → goal (fail κ))
    (value : ∀ v, E e σ (.value v) → Ensures E X goal (next v)) :
    Ensures E X goal (.operand fail e σ next)
  | .value v, h => value v h
  | .error κ, h => failed κ h

theorem andThen {goal cost S σ next}
    (abrupt : ∀ a, X S σ a → a.isAbrupt = true → goal a)
    (normal : ∀ σ', X S σ (.normal σ') → Ensures E X goal (next σ')) :
    Ensures E X goal (.andThen cost S σ next)
  | .normal σ', h => normal σ' h
  | .returned .., h | .error .., h => abrupt _ h rfl

end Plan.Ensures

theorem State.advance_eq_none {σ : State} {x c} : σ.advance x c = none ↔ c.next = none :=
  Option.map_eq_none_iff

/-- A logged update fails just when the plain one does. -/
theorem State.updateLogged_eq_none {σ : State} {t snapshot x sign v} :
    σ.updateLogged t snapshot x sign v = none ↔ σ.update x sign v = none := by
  unfold State.updateLogged State.update; cases σ.get x <;> simp

/-- The four ways in which an update can end. -/
theorem updateOutcome_cases {goal : Outcome → Prop} {x sign logged σ v}
    (plain : ∀ σ', logged = none → State.update σ x sign v = some σ' → goal (.normal σ'))
    (withLog : ∀ t snapshot σ', logged = some (t, snapshot) →
      σ.updateLogged t snapshot x sign v = some σ' → goal (.normal σ'))
    (unbound : σ.get x = none → goal (.error .unboundVariable σ))
    (mismatch : (σ.get x).isSome = true → σ.update x sign v = none → goal (.error .typeMismatch σ)) :
    goal (updateOutcome x sign logged σ v) := by
  have failed (h : σ.update x sign v = none) :
      goal (.error (bif (σ.get x).isSome then .typeMismatch else .unboundVariable) σ) := by
    cases old : σ.get x with
    | none => exact unbound old
    | some _ => exact mismatch (by rw [old]; rfl) h
  rcases logged with _ | ⟨t, snapshot⟩ <;> dsimp only [updateOutcome] <;> split
  next h => exact plain _ rfl h
  next h => exact failed h
  next h => exact withLog _ _ _ rfl h
  next h => exact failed (State.updateLogged_eq_none.mp h)

theorem Value.toList_eq_some {v : Value} {vs} (h : v.toList = some vs) : v = .list vs := by
  cases v <;> cases h; rfl

end Jtv
