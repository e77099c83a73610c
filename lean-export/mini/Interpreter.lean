-- Mini: an interpreter that Lean's kernel can run, and the proof that it obeys the big-step rules.
namespace Mini

def applyChecked (op : Op) (vs : List Value) : Result :=
  match op.accepts vs, op.apply vs with
  | false, _ => .error .typeMismatch
  | true, none => .error .divisionByZero
  | true, some v => .value v

mutual

/-- Gives `none` only for a name whose location is missing from the store. -/
def eval (σ : Store) (ρ : Env) : Expr → Option Result
  | .lit v => some (.value v)
  | .var x =>
    match find ρ x with
    | none => some (.error .unboundVariable)
    | some (.value v) => some (.value v)
    | some (.location l) => (find σ.cells l).map .value
  | .apply op es =>
    match evalList σ ρ es with
    | none => none
    | some (.error κ) => some (.error κ)
    | some (.ok vs) => some (applyChecked op vs)
  | .letIn x e₁ e₂ =>
    match eval σ ρ e₁ with
    | none => none
    | some (.error κ) => some (.error κ)
    | some (.value v) => eval σ (update ρ x (.value v)) e₂
termination_by structural e => e

def evalList (σ : Store) (ρ : Env) : List Expr → Option (Except Kind (List Value))
  | [] => some (.ok [])
  | e :: es =>
    match eval σ ρ e with
    | none => none
    | some (.error κ) => some (.error κ)
    | some (.value v) =>
      match evalList σ ρ es with
      | none => none
      | some (.error κ) => some (.error κ)
      | some (.ok vs) => some (.ok (v :: vs))
termination_by structural es => es

end

/-! The kernel is lazy. Unless the store is computed in full before each pass, a long loop piles up
postponed sums until the kernel's stack overflows. Each `force… x k` is just `k x`. -/

def forceNat {α : Type} : Nat → (Nat → α) → α
  | 0, k => k 0
  | n + 1, k => k n.succ

def forceValue {α : Type} : Value → (Value → α) → α
  | .int (.ofNat n), k => forceNat n fun n => k (.int (.ofNat n))
  | .int (.negSucc n), k => forceNat n fun n => k (.int (.negSucc n))
  | .bool true, k => k (.bool true)
  | .bool false, k => k (.bool false)

def forceCells {α : Type} : List (Nat × Value) → (List (Nat × Value) → α) → α
  | [], k => k []
  | (l, v) :: rest, k => forceValue v fun v => forceCells rest fun rest => k ((l, v) :: rest)

def forceStore {α : Type} : Store → (Store → α) → α
  | ⟨cells, []⟩, k => forceCells cells fun cells => k ⟨cells, []⟩
  | ⟨cells, v :: vs⟩, k => forceCells cells fun cells => k ⟨cells, v :: vs⟩

theorem forceNat_eq {α : Type} (n : Nat) (k : Nat → α) : forceNat n k = k n := by
  cases n <;> rfl

theorem forceValue_eq {α : Type} (v : Value) (k : Value → α) : forceValue v k = k v := by
  rcases v with (n | n) | (_ | _) <;> first | rfl | exact forceNat_eq ..

theorem forceCells_eq {α : Type} (cells) (k : List (Nat × Value) → α) :
    forceCells cells k = k cells := by
  induction cells generalizing k with
  | nil => rfl
  | cons _ _ ih => exact (forceValue_eq ..).trans (ih _)

theorem forceStore_eq {α : Type} (σ : Store) (k : Store → α) : forceStore σ k = k σ := by
  rcases σ with ⟨_, _ | _⟩ <;> exact forceCells_eq ..

/-- An outcome and the fuel that is left, or `none` when the fuel has run out. -/
abbrev Answer := Option (Outcome × Nat)

/-- Evaluates a command's operand and goes on with its value. -/
def withValue (e : Expr) (ρ : Env) (σ : Store) (fuel : Nat) (k : Value → Answer) : Answer :=
  match eval σ ρ e with
  | none => none
  | some (.error κ) => some (.error κ σ, fuel)
  | some (.value v) => k v

/-- Goes on after a command that ended normally. -/
def andThen (first : Answer) (k : Env → Store → Nat → Nat → Answer) : Answer :=
  match first with
  | none => none
  | some (.error κ σ, fuel) => some (.error κ σ, fuel)
  | some (.normal ρ σ n, fuel) => k ρ σ n fuel

/-- Each pass costs one unit of fuel. `bound` starts equal to the fuel, and is there only to make
the recursion structural. -/
def loop (e : Expr) (body : Store → Nat → Answer) (ρ : Env) (n : Nat)
    (bound : Nat) (σ : Store) (fuel : Nat) : Answer :=
  withValue e ρ σ fuel fun
    | .int _ => some (.error .typeMismatch σ, fuel)
    | .bool false => some (.normal ρ σ n, fuel)
    | .bool true =>
      match bound, fuel with
      | bound + 1, fuel + 1 =>
        andThen (body σ fuel) fun _ σ' _ fuel => forceStore σ' fun σ' =>
          loop e body ρ n bound σ' fuel
      | _, _ => none
termination_by structural bound

def exec : Cmd → Env → Store → Nat → Nat → Answer
  | .declare x e, ρ, σ, n, fuel =>
    withValue e ρ σ fuel fun v =>
      some (.normal (update ρ x (.location n)) (σ.set n v) (n + 1), fuel)
  | .assign x e, ρ, σ, n, fuel =>
    withValue e ρ σ fuel fun v =>
      match location ρ x with
      | none => some (.error .unboundVariable σ, fuel)
      | some l => some (.normal ρ (σ.set l v) n, fuel)
  | .print e, ρ, σ, n, fuel => withValue e ρ σ fuel fun v => some (.normal ρ (σ.emit v) n, fuel)
  | .seq c₁ c₂, ρ, σ, n, fuel => andThen (exec c₁ ρ σ n fuel) (exec c₂)
  | .ifElse e c₁ c₂, ρ, σ, n, fuel =>
    withValue e ρ σ fuel fun
      | .int _ => some (.error .typeMismatch σ, fuel)
      | .bool true => andThen (exec c₁ ρ σ n fuel) fun _ σ' _ fuel => some (.normal ρ σ' n, fuel)
      | .bool false => andThen (exec c₂ ρ σ n fuel) fun _ σ' _ fuel => some (.normal ρ σ' n, fuel)
  | .whileDo e c, ρ, σ, n, fuel => loop e (fun σ => exec c ρ σ n) ρ n fuel σ fuel
  | .block .., _, _, _, _ | .test .., _, _, _, _ => none

/-- The outcome of a command, if it needs at most `fuel` loop passes. -/
def run (fuel : Nat) (c : Cmd) (ρ : Env) (σ : Store) (n : Nat) : Option Outcome :=
  (exec c ρ σ n fuel).map (·.1)

/-! ## Soundness -/

theorem applyChecked_sound {op es ρ σ vs} (h : EvalList es ρ σ vs) :
    Eval (.apply op es) ρ σ (applyChecked op vs) := by
  unfold applyChecked
  split
  · exact .«B-Apply-Mismatch» h ‹_›
  · exact .«B-Apply-Zero» h ‹_› ‹_›
  · exact .«B-Apply» h ‹_› ‹_›

/-- What `evalList` claims: every operand has a value, or one fails after some that do. -/
def Operands (es : List Expr) (ρ : Env) (σ : Store) : Except Kind (List Value) → Prop
  | .ok vs => EvalList es ρ σ vs
  | .error κ => ∃ before vs e, EvalList before ρ σ vs ∧ Eval e ρ σ (.error κ) ∧
      es.take (before.length + 1) = before ++ [e]

theorem eval_sound {σ e} : ∀ {ρ r}, eval σ ρ e = some r → Eval e ρ σ r := by
  induction e using Expr.rec
    (motive_2 := fun es => ∀ {ρ r}, evalList σ ρ es = some r → Operands es ρ σ r) with
  | lit v => intro ρ r h; cases h; exact .«B-Literal»
  | var x =>
    intro ρ r h
    rw [eval] at h
    split at h
    · cases h; exact .«B-Variable-Unbound» ‹_›
    · cases h; exact .«B-Constant» ‹_›
    · obtain ⟨v, _, rfl⟩ := Option.map_eq_some_iff.mp h
      exact .«B-Variable» (by simp only [load, location, Option.bind_some, *])
  | apply op es ih =>
    intro ρ r h
    rw [eval] at h
    split at h <;> cases h
    · obtain ⟨_, _, _, before, failing, position⟩ := ih ‹_›
      exact .«B-Apply-Error» before failing position
    · exact applyChecked_sound (ih (r := .ok _) ‹_›)
  | letIn x e₁ e₂ ih₁ ih₂ =>
    intro ρ r h
    rw [eval] at h
    split at h
    · cases h
    · cases h; exact .«B-Let-Error» (ih₁ ‹_›)
    · exact .«B-Let» (ih₁ ‹_›) (ih₂ h) rfl
  | nil => rename_i h; cases h; exact .nil
  | cons e es ih ihs =>
    rename_i h
    rw [evalList] at h
    split at h
    · cases h
    · cases h; exact ⟨[], [], e, .nil, ih ‹_›, rfl⟩
    · split at h <;> cases h
      · obtain ⟨_, _, _, before, failing, position⟩ := ihs ‹_›
        exact ⟨e :: _, _, _, .cons (ih ‹_›) before, failing, congrArg (e :: ·) position⟩
      · exact .cons (ih ‹_›) (ihs (r := .ok _) ‹_›)

/-- If there is an answer, its outcome satisfies `P`. -/
def Yields (a : Answer) (P : Outcome → Prop) : Prop := ∀ o fuel, a = some (o, fuel) → P o

theorem Yields.none {P} : Yields none P := nofun

theorem Yields.some {o fuel} {P : Outcome → Prop} (h : P o) : Yields (some (o, fuel)) P := by
  rintro _ _ ⟨⟩; exact h

theorem Yields.withValue {c : Cmd} {e ρ σ n fuel k} (operand : c.operand = .some e)
    (rest : ∀ v, Eval e ρ σ (.value v) → Yields (k v) (Exec c ρ σ n)) :
    Yields (withValue e ρ σ fuel k) (Exec c ρ σ n) := by
  unfold Mini.withValue
  split
  · exact .none
  · exact .some (.«B-Operand-Error» (eval_sound ‹_›) operand)
  · exact rest _ (eval_sound ‹_›)

theorem Yields.andThen {a k} {P Q : Outcome → Prop} (first : Yields a P)
    (failed : ∀ {κ σ}, P (.error κ σ) → Q (.error κ σ))
    (rest : ∀ {ρ σ n fuel}, P (.normal ρ σ n) → Yields (k ρ σ n fuel) Q) :
    Yields (andThen a k) Q := by
  unfold Mini.andThen
  split
  · exact .none
  · exact .some (failed (first _ _ rfl))
  · exact rest (first _ _ rfl)

theorem loop_sound {e c body ρ n} (sound : ∀ σ fuel, Yields (body σ fuel) (Exec c ρ σ n))
    (bound σ fuel) : Yields (loop e body ρ n bound σ fuel) (Exec (.whileDo e c) ρ σ n) := by
  induction bound using Nat.strongRecOn generalizing σ fuel with | _ bound ih
  unfold loop
  refine .withValue rfl fun v test => ?_
  split
  · exact .some (.«B-While-Mismatch» test)
  · exact .some (.«B-While-False» test)
  · split
    · refine .andThen (sound _ _) (.«B-While-Error» test) fun pass o left h => ?_
      rw [forceStore_eq] at h
      exact .«B-While-True» test pass (ih _ (Nat.lt_succ_self _) _ _ o left h)
    · exact .none

theorem exec_sound (c ρ σ n fuel) : Yields (exec c ρ σ n fuel) (Exec c ρ σ n) := by
  induction c generalizing ρ σ n fuel with
  | declare x e => exact .withValue rfl fun _ h => .some (.«B-Declare» h rfl rfl rfl)
  | assign x e =>
    refine .withValue rfl fun _ h => ?_
    split
    · exact .some (.«B-Assign-Unbound» h ‹_›)
    · exact .some (.«B-Assign» h (by simp only [store, Option.map_some, *]))
  | print e => exact .withValue rfl fun _ h => .some (.«B-Print» h rfl)
  | seq c₁ c₂ ih₁ ih₂ =>
    exact .andThen (ih₁ _ _ _ _) .«B-Seq-Error» fun first o left h =>
      .«B-Seq» first (ih₂ _ _ _ _ o left h)
  | ifElse e c₁ c₂ ih₁ ih₂ =>
    refine .withValue rfl fun v h => ?_
    rcases v with _ | _ | _
    · exact .some (.«B-If-Mismatch» h)
    · exact .andThen (ih₂ _ _ _ _) (.«B-If-False-Error» h) fun no => .some (.«B-If-False» h no)
    · exact .andThen (ih₁ _ _ _ _) (.«B-If-True-Error» h) fun yes => .some (.«B-If-True» h yes)
  | whileDo e c ih => exact loop_sound (fun _ _ => ih _ _ _ _) _ _ _
  | block | test => exact .none

/-- Whatever the interpreter answers has a big-step derivation. -/
theorem run_sound (fuel : Nat) {c ρ σ n o} (h : run fuel c ρ σ n = some o) : Exec c ρ σ n o := by
  obtain ⟨⟨_, left⟩, answer, rfl⟩ := Option.map_eq_some_iff.mp h
  exact exec_sound c ρ σ n fuel _ left answer

end Mini
