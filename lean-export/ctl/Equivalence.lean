-- CTL: the big-step and the small-step rules give every program the same outcomes.
namespace Ctl

variable {Φ : Program}

/-! ## From a derivation to a sequence of steps -/

theorem Reduce.not_value {e σ r} (h : Reduce Φ e σ r) : e.value? = none := by
  cases e with
  | lit => cases h; contradiction
  | _ => rfl

theorem values_map (vs : List Value) : values (vs.map .lit) = some vs := by
  induction vs <;> simp [values, Expr.value?, *]

theorem next_after_values {e : Expr} (h : e.value? = none) (vs : List Value) (rest : List Expr) :
    nextOperand (vs.map .lit ++ e :: rest) = some e ∧
    ∀ e', replaceNext e' (vs.map .lit ++ e :: rest) = vs.map .lit ++ e' :: rest := by
  induction vs with
  | nil => simp [nextOperand, replaceNext, h]
  | cons v vs ih => exact ⟨ih.1, fun e' => congrArg (_ :: ·) (ih.2 e')⟩

/-- What must follow an operand's result: `k` after a value, `failed` after an error. -/
def Result.next (k : Value → Prop) (failed : Kind → Prop) : Result → Prop
  | .value v => k v
  | .error κ => failed κ

/-- The places where an expression evaluates an operand. -/
inductive Operand : (Expr → Expr) → Prop where
  | negate : Operand .negate
  | binaryLeft (op e₂) : Operand (.binary op · e₂)
  | binaryRight (op v) : Operand (.binary op (.lit v))
  | compareLeft (c e₂) : Operand (.compare c · e₂)
  | compareRight (c v) : Operand (.compare c (.lit v))
  | argument (f) (vs : List Value) (es) : Operand fun e => .call f (vs.map .lit ++ e :: es)

theorem Operand.reduces {K e σ r σ' r' σ''} (hole : Operand K) (h : Reduces Φ e σ r σ')
    (rest : r.next (fun v => Reduces Φ (K (.lit v)) σ' r' σ'') fun κ => r' = .error κ ∧ σ'' = σ') :
    Reduces Φ (K e) σ r' σ'' := by
  induction h with
  | value => exact rest
  | error h =>
    obtain ⟨rfl, rfl⟩ := rest
    have next vs es := (next_after_values h.not_value vs es).1
    refine .error (.«S-Operand-Error» h ?_)
    cases hole with
    | argument _ vs es => exact next vs es
    | binaryRight _ v | compareRight _ v => exact next [v] _
    | _ => exact next [] _
  | more h _ ih =>
    refine .more ?_ (ih rest)
    cases hole with
    | argument _ vs es =>
      have next := next_after_values h.not_value vs es
      exact .«S-Call-Argument» h next.1 (next.2 _)
    | negate => exact .«S-Negate-Step» h
    | binaryLeft => exact .«S-Binary-Left» h
    | binaryRight => exact .«S-Binary-Right» h
    | compareLeft => exact .«S-Compare-Left» h
    | compareRight => exact .«S-Compare-Right» h

/-- The places where a statement evaluates an expression. -/
inductive Hole : (Expr → Stmt) → Prop where
  | letMut (x) : Hole (.letMut x)
  | assign (x) : Hole (.assign x)
  | print : Hole .print
  | discard : Hole .discard
  | ifElse (S₁ S₂) : Hole (.ifElse · S₁ S₂)
  | test (b S) : Hole (.test · b S)
  | ret : Hole .ret

theorem Hole.steps {K e σ r σ' o} (hole : Hole K) (h : Reduces Φ e σ r σ')
    (rest : r.next (fun v => Steps Φ (K (.lit v)) σ' o) (o = .error · σ')) : Steps Φ (K e) σ o := by
  induction h with
  | value => exact rest
  | error h => cases rest; exact .last (.«S-Statement-Error» h (by cases hole <;> rfl))
  | more h _ ih => exact .more (by cases hole <;> constructor <;> exact h) (ih rest)

theorem Steps.seq {S₁ S₂ σ o₁ o} (h : Steps Φ S₁ σ o₁)
    (rest : afterFirst (o = ·) (Steps Φ S₂ · o) o₁) : Steps Φ (.seq S₁ S₂) σ o := by
  induction h with
  | @last _ _ o₁ h =>
    cases o₁ with
    | normal => exact .more (.«S-Seq-Done» h) rest
    | _ => cases rest; exact .last (.«S-Seq-Abrupt» h rfl)
  | more h _ ih => exact .more (.«S-Seq-Step» h) (ih rest)

theorem Steps.pass {S' b S σ o₁ o} (h : Steps Φ S' σ o₁)
    (rest : afterPass (o = ·) (Steps Φ (.whileLoop b S) · o) o₁) : Steps Φ (.pass S' b S) σ o := by
  induction h with
  | @last _ _ o₁ h =>
    cases o₁ with
    | normal => exact .more (.«S-Pass-Done» h) rest
    | continued => exact .more (.«S-Pass-Continue» h) rest
    | broke => cases rest; exact .last (.«S-Pass-Break» h)
    | _ => cases rest; exact .last (.«S-Pass-Abrupt» h rfl)
  | more h _ ih => exact .more (.«S-Pass-Step» h) (ih rest)

theorem Steps.loop {b S σ σ' o₁ o} (test : Reduces Φ b σ (.value (.bool true)) σ')
    (body : Steps Φ S σ' o₁) (rest : afterPass (o = ·) (Steps Φ (.whileLoop b S) · o) o₁) :
    Steps Φ (.whileLoop b S) σ o :=
  .more .«S-While» ((Hole.test b S).steps test (.more .«S-While-True» (body.pass rest)))

theorem Steps.frame {f S σ₁ o σ r σ'} (h : Steps Φ S σ₁ o)
    (rest : Returns σ (fun v τ => r = .value v ∧ τ = σ') (fun κ τ => r = .error κ ∧ τ = σ') o) :
    Reduces Φ (.frame f S σ₁) σ r σ' := by
  induction h with
  | @last _ _ o h =>
    cases o with
    | normal => obtain ⟨rfl, left⟩ := rest; exact .more (.«S-Call-End» h left) .value
    | returned => obtain ⟨rfl, left⟩ := rest; exact .more (.«S-Call-Return» h left) .value
    | error => obtain ⟨rfl, left⟩ := rest; exact .error (.«S-Call-Error» h left)
    | _ => exact False.elim rest
  | more h _ ih => exact .more (.«S-Call-Step» h) (ih rest)

/-- Each of the expressions steps to its value. -/
inductive ReducesAll (Φ : Program) : List Expr → State → List Value → State → Prop where
  | nil {σ} : ReducesAll Φ [] σ [] σ
  | cons {e es σ v σ' vs σ''} : Reduces Φ e σ (.value v) σ' → ReducesAll Φ es σ' vs σ'' →
      ReducesAll Φ (e :: es) σ (v :: vs) σ''

theorem ReducesAll.arguments {f es σ vs σ' r σ''} (h : ReducesAll Φ es σ vs σ')
    (before : List Value)
    (after) (rest : Reduces Φ (.call f (before.map .lit ++ (vs.map .lit ++ after))) σ' r σ'') :
    Reduces Φ (.call f (before.map .lit ++ (es ++ after))) σ r σ'' := by
  induction h generalizing before with
  | nil => exact rest
  | @cons _ es _ v _ _ _ h _ ih =>
    refine (Operand.argument f before (es ++ after)).reduces h ?_
    simpa [Result.next] using ih (before ++ [v]) (by simpa using rest)

theorem ReducesAll.call {f es σ vs σ' S σ₁ r σ''} (h : ReducesAll Φ es σ vs σ')
    (entered : enter Φ σ' f vs = some (S, σ₁)) (body : Reduces Φ (.frame f S σ₁) σ' r σ'') :
    Reduces Φ (.call f es) σ r σ'' := by
  have rest := Reduces.more (.«S-Call-Enter» (values_map vs) entered) body
  simpa using h.arguments [] [] (by simpa using rest)

theorem ReducesAll.error {e : Expr} {before σ vs σ' e₀ κ σ''} (h : ReducesAll Φ before σ vs σ')
    (failing : Reduces Φ e₀ σ' (.error κ) σ'')
    (position : e.operands.take (before.length + 1) = before ++ [e₀]) :
    Reduces Φ e σ (.error κ) σ'' := by
  obtain ⟨after, operands⟩ : ∃ after, e.operands = before ++ e₀ :: after :=
    ⟨_, by
      rw [← List.take_append_drop (before.length + 1) e.operands, position, List.append_assoc]
      rfl⟩
  clear position
  cases e with
  | call f =>
    cases operands
    exact h.arguments [] _ ((Operand.argument f vs after).reduces failing ⟨rfl, rfl⟩)
  | negate =>
    rcases h with _ | ⟨_, _ | _⟩ <;> cases operands
    exact Operand.negate.reduces failing ⟨rfl, rfl⟩
  | binary op =>
    rcases h with _ | ⟨first, _ | ⟨_, _ | _⟩⟩ <;> cases operands
    · exact (Operand.binaryLeft op _).reduces failing ⟨rfl, rfl⟩
    · exact (Operand.binaryLeft op _).reduces first
        ((Operand.binaryRight op _).reduces failing ⟨rfl, rfl⟩)
  | compare c =>
    rcases h with _ | ⟨first, _ | ⟨_, _ | _⟩⟩ <;> cases operands
    · exact (Operand.compareLeft c _).reduces failing ⟨rfl, rfl⟩
    · exact (Operand.compareLeft c _).reduces first
        ((Operand.compareRight c _).reduces failing ⟨rfl, rfl⟩)
  | _ => cases before <;> cases operands

theorem Reduces.binary {op e₁ e₂ σ σ₁ σ₂ v₁ v₂ r} (h₁ : Reduces Φ e₁ σ (.value v₁) σ₁)
    (h₂ : Reduces Φ e₂ σ₁ (.value v₂) σ₂)
    (rest : Reduces Φ (.binary op (.lit v₁) (.lit v₂)) σ₂ r σ₂) :
    Reduces Φ (.binary op e₁ e₂) σ r σ₂ :=
  (Operand.binaryLeft op e₂).reduces h₁ ((Operand.binaryRight op v₁).reduces h₂ rest)

theorem Exec.steps {S σ o} (h : Exec Φ S σ o) : Steps Φ S σ o := by
  induction h using Exec.rec (motive_1 := fun e σ r σ' _ => Reduces Φ e σ r σ')
    (motive_2 := fun es σ vs σ' _ => ReducesAll Φ es σ vs σ') with
  | «B-Literal» => exact .value
  | «B-Variable» h => exact .more (.«S-Variable» h) .value
  | «B-Negate» _ h ih => exact Operand.negate.reduces ih (.more (.«S-Negate» h) .value)
  | «B-Negate-Overflow» _ h ih => exact Operand.negate.reduces ih (.error (.«S-Negate-Overflow» h))
  | «B-Binary» _ _ h ih₁ ih₂ => exact ih₁.binary ih₂ (.more (.«S-Binary» h) .value)
  | «B-Binary-Overflow» _ _ h ih₁ ih₂ => exact ih₁.binary ih₂ (.error (.«S-Binary-Overflow» h))
  | «B-Binary-Zero» _ _ h ih₁ ih₂ => exact ih₁.binary ih₂ (.error (.«S-Binary-Zero» h))
  | «B-Binary-Shift» _ _ h ih₁ ih₂ => exact ih₁.binary ih₂ (.error (.«S-Binary-Shift» h))
  | «B-Compare» _ _ h ih₁ ih₂ =>
    exact (Operand.compareLeft _ _).reduces ih₁ <|
      (Operand.compareRight _ _).reduces ih₂ (.more (.«S-Compare» h) .value)
  | «B-Call-Return» _ _ entered left ihs ih | «B-Call-End» _ _ entered left ihs ih
  | «B-Call-Error» _ _ entered left ihs ih => exact ihs.call entered (ih.frame ⟨rfl, left⟩)
  | «B-Operand-Error» _ _ position ihs ih => exact ihs.error ih position
  | nil => exact .nil
  | cons _ _ ih ihs => exact .cons ih ihs
  | «B-Skip» => exact .last .«S-Skip»
  | «B-Let» _ h ih => exact (Hole.letMut _).steps ih (.last (.«S-Let» h))
  | «B-Assign» _ h ih => exact (Hole.assign _).steps ih (.last (.«S-Assign» h))
  | «B-Print» _ h ih => exact Hole.print.steps ih (.last (.«S-Print» h))
  | «B-Discard» _ ih => exact Hole.discard.steps ih (.last .«S-Discard»)
  | «B-Seq» _ _ ih₁ ih₂ => exact ih₁.seq ih₂
  | @«B-Seq-Abrupt» _ _ _ a _ abrupt ih => exact ih.seq (by cases a <;> first | rfl | cases abrupt)
  | «B-Block» _ ih => exact .more .«S-Block» ih
  | «B-If-True» _ _ ih₁ ih₂ => exact (Hole.ifElse _ _).steps ih₁ (.more .«S-If-True» ih₂)
  | «B-If-False» _ _ ih₁ ih₂ => exact (Hole.ifElse _ _).steps ih₁ (.more .«S-If-False» ih₂)
  | «B-While-False» _ ih =>
    exact .more .«S-While» ((Hole.test _ _).steps ih (.last .«S-While-False»))
  | «B-While-True» _ _ _ test body rest | «B-While-Continue» _ _ _ test body rest =>
    exact .loop test body rest
  | «B-While-Break» _ _ test body => exact .loop test body rfl
  | @«B-While-Abrupt» _ _ _ _ a _ _ abrupt test body =>
    exact .loop test body (by cases a <;> first | rfl | cases abrupt)
  | «B-Break» => exact .last .«S-Break»
  | «B-Continue» => exact .last .«S-Continue»
  | «B-Return» _ ih => exact Hole.ret.steps ih (.last .«S-Return»)
  | @«B-Statement-Error» S _ _ _ _ _ operand ih =>
    cases S <;> cases operand
    · exact (Hole.letMut _).steps ih rfl
    · exact (Hole.assign _).steps ih rfl
    · exact Hole.print.steps ih rfl
    · exact Hole.discard.steps ih rfl
    · exact (Hole.ifElse _ _).steps ih rfl
    · exact .more .«S-While» ((Hole.test _ _).steps ih rfl)
    · exact Hole.ret.steps ih rfl

/-! ## From a sequence of steps to a derivation -/

mutual

/-- Whether a phrase can be written in a program: it has no form that only small steps make. -/
def Expr.isSource : Expr → Bool
  | .lit _ | .var _ => true
  | .negate e => e.isSource
  | .binary _ e₁ e₂ | .compare _ e₁ e₂ => e₁.isSource && e₂.isSource
  | .call _ es => allSource es
  | .frame .. => false

def allSource : List Expr → Bool
  | [] => true
  | e :: es => e.isSource && allSource es

end

def Stmt.isSource : Stmt → Bool
  | .skip | .breakLoop | .continueLoop => true
  | .letMut _ e | .assign _ e | .print e | .discard e | .ret e => e.isSource
  | .seq S₁ S₂ => S₁.isSource && S₂.isSource
  | .block S => S.isSource
  | .ifElse b S₁ S₂ => b.isSource && (S₁.isSource && S₂.isSource)
  | .whileLoop b S => b.isSource && S.isSource
  | .test .. | .pass .. => false

def Program.isSource (Φ : Program) : Bool := Φ.all (·.2.body.isSource)

theorem enter_source {σ f vs S σ'} (source : Φ.isSource) (h : enter Φ σ f vs = some (S, σ')) :
    S.isSource := by
  obtain ⟨d, found, entered⟩ := Option.bind_eq_some_iff.mp h
  cases (Option.ite_none_right_eq_some.mp entered).2
  clear h entered
  induction Φ with
  | nil => cases found
  | cons entry _ ih =>
    have source := Bool.and_eq_true_iff.mp source
    rw [find] at found
    split at found
    · cases found; exact source.1
    · exact ih source.2 found

def Loops (Φ : Program) (b : Expr) (S : Stmt) (Q : Outcome → Prop) (σ : State) : Prop :=
  (Stmt.whileLoop b S).isSource → Execs Φ (.whileLoop b S) σ Q

mutual

/-- The big-step rules know nothing of `frame`, `test` and `pass`, so they cannot be carried
backwards over each step. `Gives` and `Ends` extend `Evals` and `Execs` to those forms. -/
def Gives (Φ : Program) (e : Expr) (σ : State) (ok : Value → State → Prop)
    (fail : Kind → State → Prop) : Prop :=
  match e with
  | .lit v => ok v σ
  | .var x => ∃ v, find σ.variables x = some v ∧ ok v σ
  | .negate e => Gives Φ e σ (fun v σ => Delivers ok fail σ (negateValue v)) fail
  | .binary op e₁ e₂ =>
    Gives Φ e₁ σ (fun v₁ σ =>
      Gives Φ e₂ σ (fun v₂ σ => Delivers ok fail σ (op.onValues v₁ v₂)) fail) fail
  | .compare c e₁ e₂ =>
    Gives Φ e₁ σ (fun v₁ σ =>
      Gives Φ e₂ σ (fun v₂ σ => Delivers ok fail σ (c.onValues v₁ v₂)) fail) fail
  | .call f es => GivesAll Φ es σ (Calls Φ f ok fail) fail
  | .frame _ S σ₁ => Ends Φ S σ₁ (Returns σ ok fail)
termination_by structural e

def GivesAll (Φ : Program) (es : List Expr) (σ : State) (ok : List Value → State → Prop)
    (fail : Kind → State → Prop) : Prop :=
  match es with
  | [] => ok [] σ
  | e :: es => Gives Φ e σ (fun v σ => GivesAll Φ es σ (fun vs => ok (v :: vs)) fail) fail
termination_by structural es

def Ends (Φ : Program) (S : Stmt) (σ : State) (Q : Outcome → Prop) : Prop :=
  match S with
  | .skip => Q (.normal σ)
  | .letMut x e | .assign x e =>
    Gives Φ e σ (fun v σ => Q (.normal (σ.set x v))) fun κ σ => Q (.error κ σ)
  | .print e => Gives Φ e σ (fun v σ => Q (.normal (σ.emit v))) fun κ σ => Q (.error κ σ)
  | .discard e => Gives Φ e σ (fun _ σ => Q (.normal σ)) fun κ σ => Q (.error κ σ)
  | .seq S₁ S₂ => Ends Φ S₁ σ (afterFirst Q (Ends Φ S₂ · Q))
  | .block S => Ends Φ S σ Q
  | .ifElse b S₁ S₂ =>
    Gives Φ b σ (Branches (Ends Φ S₁ · Q) (Ends Φ S₂ · Q)) fun κ σ => Q (.error κ σ)
  | .whileLoop b S => Loops Φ b S Q σ
  | .breakLoop => Q (.broke σ)
  | .continueLoop => Q (.continued σ)
  | .ret e => Gives Φ e σ (fun v σ => Q (.returned v σ)) fun κ σ => Q (.error κ σ)
  | .test b' b S =>
    Gives Φ b' σ (Branches (Ends Φ S · (afterPass Q (Loops Φ b S Q))) (Q <| .normal ·))
      fun κ σ => Q (.error κ σ)
  | .pass S' b S => Ends Φ S' σ (afterPass Q (Loops Φ b S Q))
termination_by structural S

end

/-- On the phrases of a program, `Gives` and `Ends` say no more than the big-step rules. -/
theorem gives_evals (e : Expr) :
    e.isSource → ∀ σ ok fail, Gives Φ e σ ok fail → Evals Φ e σ ok fail := by
  induction e using Expr.rec (motive_2 := fun _ => True) (motive_3 := fun es =>
    allSource es → ∀ σ ok fail, GivesAll Φ es σ ok fail → EvalsAll Φ es σ ok fail) with
  | lit => exact fun _ _ _ _ q => .value .«B-Literal» q
  | var => exact fun _ _ _ _ ⟨_, found, q⟩ => .value (.«B-Variable» found) q
  | negate _ ih => exact fun source _ _ _ h => .negate (ih source _ _ _ h)
  | binary _ _ _ ih₁ ih₂ =>
    intro source _ _ _ h
    have source := Bool.and_eq_true_iff.mp source
    exact .binary ((ih₁ source.1 _ _ _ h).imp fun _ _ h => ih₂ source.2 _ _ _ h)
  | compare _ _ _ ih₁ ih₂ =>
    intro source _ _ _ h
    have source := Bool.and_eq_true_iff.mp source
    exact .compare ((ih₁ source.1 _ _ _ h).imp fun _ _ h => ih₂ source.2 _ _ _ h)
  | call _ _ ih => exact fun source _ _ _ h => .call (ih source _ _ _ h)
  | frame => intro source; cases source
  | nil => rename_i q; exact .values .nil q
  | cons _ _ ih ihs =>
    rename_i source _ _ _ h
    have source := Bool.and_eq_true_iff.mp source
    exact .cons ((ih source.1 _ _ _ h).imp fun _ _ h => ihs source.2 _ _ _ h)
  | _ => trivial

theorem ends_execs (S : Stmt) : S.isSource → ∀ σ Q, Ends Φ S σ Q → Execs Φ S σ Q := by
  induction S using Stmt.rec (motive_1 := fun _ => True) (motive_3 := fun _ => True) with
  | skip => exact fun _ _ _ q => ⟨_, .«B-Skip», q⟩
  | letMut _ e =>
    exact fun s _ _ h => (gives_evals e s _ _ _ h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Let» e rfl, q⟩
  | assign _ e =>
    exact fun s _ _ h => (gives_evals e s _ _ _ h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Assign» e rfl, q⟩
  | print e =>
    exact fun s _ _ h => (gives_evals e s _ _ _ h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Print» e rfl, q⟩
  | discard e =>
    exact fun s _ _ h => (gives_evals e s _ _ _ h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Discard» e, q⟩
  | ret e =>
    exact fun s _ _ h => (gives_evals e s _ _ _ h).statement rfl fun _ _ e q =>
      ⟨_, .«B-Return» e, q⟩
  | seq _ _ ih₁ ih₂ =>
    intro source _ _ h
    have source := Bool.and_eq_true_iff.mp source
    refine .seq ((ih₁ source.1 _ _ h).imp fun o q => ?_)
    cases o with
    | normal => exact ih₂ source.2 _ _ q
    | _ => exact q
  | block _ ih => exact fun source _ _ h => .block (ih source _ _ h)
  | ifElse b _ _ _ ih₁ ih₂ =>
    intro source _ Q h
    have ⟨test, branches⟩ := Bool.and_eq_true_iff.mp source
    have ⟨yes, no⟩ := Bool.and_eq_true_iff.mp branches
    exact .ifElse ((gives_evals b test _ _ _ h).imp (Branches.imp (ih₁ yes · Q) (ih₂ no · Q)))
  | whileLoop => exact fun source _ _ h => h source
  | breakLoop => exact fun _ _ _ q => ⟨_, .«B-Break», q⟩
  | continueLoop => exact fun _ _ _ q => ⟨_, .«B-Continue», q⟩
  | test | pass => intro source; cases source
  | _ => trivial

theorem Expr.eq_lit {e : Expr} {v} (h : e.value? = some v) : e = .lit v := by
  cases e <;> cases h; rfl

theorem givesAll_values {es vs σ ok fail} (h : values es = some vs) (q : ok vs σ) :
    GivesAll Φ es σ ok fail := by
  induction es generalizing vs ok with
  | nil => cases h; exact q
  | cons e es ih =>
    obtain ⟨v, head, rest⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨_, tail, rfl⟩ := Option.map_eq_some_iff.mp rest
    cases Expr.eq_lit head
    exact ih tail q

theorem givesAll_next {es e σ fail} (h : nextOperand es = some e) (all) :
    ∃ ok, (Gives Φ e σ ok fail → GivesAll Φ es σ all fail) ∧
      ∀ e' σ', GivesAll Φ (replaceNext e' es) σ' all fail → Gives Φ e' σ' ok fail := by
  induction es generalizing all with
  | nil => cases h
  | cons head es ih =>
    cases finished : head.value? with
    | none =>
      obtain rfl : head = e := by simpa [nextOperand, finished] using h
      refine ⟨fun v σ => GivesAll Φ es σ (fun vs => all (v :: vs)) fail, id, fun _ _ q => ?_⟩
      rw [replaceNext, finished] at q
      exact q
    | some v => cases Expr.eq_lit finished; exact ih h fun vs => all (v :: vs)

def Reduct.Gives (Φ : Program) (ok : Value → State → Prop) (fail : Kind → State → Prop) :
    Reduct → Prop
  | .expr e σ => Ctl.Gives Φ e σ ok fail
  | .error κ σ => fail κ σ

def Next.Ends (Φ : Program) (Q : Outcome → Prop) : Next → Prop
  | .more S σ => Ctl.Ends Φ S σ Q
  | .done o => Q o

theorem Step.backwards {S σ γ} (program : Φ.isSource) (h : Step Φ S σ γ) :
    ∀ Q, γ.Ends Φ Q → Ends Φ S σ Q := by
  induction h using Step.rec
    (motive_1 := fun e σ r _ => ∀ ok fail, r.Gives Φ ok fail → Gives Φ e σ ok fail) with
  | «S-Variable» h => rename_i q; exact ⟨_, h, q⟩
  | «S-Negate-Step» _ ih | «S-Binary-Left» _ ih | «S-Binary-Right» _ ih | «S-Compare-Left» _ ih
  | «S-Compare-Right» _ ih => rename_i q; exact ih _ _ q
  | «S-Negate» h | «S-Negate-Overflow» h =>
    rename_i q; show Delivers _ _ _ (negateValue _); rw [negateValue, h]; exact q
  | «S-Binary» h | «S-Binary-Overflow» h | «S-Binary-Zero» h | «S-Binary-Shift» h =>
    rename_i q; show Delivers _ _ _ (Op.onValues ..); rw [Op.onValues, h]; exact q
  | «S-Compare» h => rename_i q; subst h; exact q
  | @«S-Call-Argument» f _ _ _ _ σ _ _ next replaced ih =>
    rename_i ok fail q
    subst replaced
    have ⟨_, outer, inner⟩ :=
      givesAll_next (Φ := Φ) (σ := σ) (fail := fail) next (Calls Φ f ok fail)
    exact outer (ih _ _ (inner _ _ q))
  | «S-Call-Enter» finished entered =>
    rename_i q
    exact givesAll_values finished
      ⟨_, _, entered, ends_execs _ (enter_source program entered) _ _ q⟩
  | «S-Call-Step» _ ih => rename_i q; exact ih _ q
  | «S-Call-Return» _ left ih | «S-Call-End» _ left ih | «S-Call-Error» _ left ih =>
    rename_i q; subst left; exact ih _ q
  | @«S-Operand-Error» e _ σ _ _ _ next ih =>
    rename_i ok fail q
    have failing all : GivesAll Φ e.operands σ all fail :=
      have ⟨_, outer, _⟩ := givesAll_next (Φ := Φ) (σ := σ) (fail := fail) next all
      outer (ih _ _ q)
    cases e with
    | call => exact failing _
    | negate => exact failing fun vs σ => Delivers ok fail σ (negateValue (vs.headD .unit))
    | binary op =>
      exact failing fun vs σ =>
        Delivers ok fail σ (op.onValues (vs.headD .unit) (vs.getLastD .unit))
    | compare c =>
      exact failing fun vs σ => Delivers ok fail σ (c.onValues (vs.headD .unit) (vs.getLastD .unit))
    | _ => cases next
  | «S-Let-Step» _ ih | «S-Assign-Step» _ ih | «S-Print-Step» _ ih | «S-Discard-Step» _ ih
  | «S-If-Step» _ ih | «S-While-Step» _ ih | «S-Return-Step» _ ih => exact fun _ q => ih _ _ q
  | «S-Let» h | «S-Assign» h | «S-Print» h => subst h; exact fun _ q => q
  | «S-Seq-Step» _ ih | «S-Seq-Done» _ ih | «S-Pass-Step» _ ih | «S-Pass-Done» _ ih
  | «S-Pass-Continue» _ ih | «S-Pass-Break» _ ih => exact fun _ q => ih _ q
  | @«S-Seq-Abrupt» _ _ _ a _ abrupt ih | @«S-Pass-Abrupt» _ _ _ _ a _ abrupt ih =>
    cases a <;> first | exact absurd abrupt Bool.false_ne_true | exact fun _ q => ih _ q
  | @«S-While» b S =>
    intro _ h source
    have ⟨test, body⟩ := Bool.and_eq_true_iff.mp source
    refine .whileLoop ((gives_evals b test _ _ _ h).imp (Branches.imp (fun _ h => ?_) fun _ => id))
    refine (ends_execs S body _ _ h).imp fun o q => ?_
    cases o with
    | normal | continued => exact q source
    | _ => exact q
  | @«S-Statement-Error» S _ _ _ _ _ operand ih =>
    cases S <;> cases operand <;> exact fun _ q => ih _ _ q
  | _ => exact fun _ q => q

theorem Steps.ends {S σ o} (program : Φ.isSource) (h : Steps Φ S σ o) : Ends Φ S σ (· = o) := by
  induction h with
  | last h => exact h.backwards program _ rfl
  | more h _ ih => exact h.backwards program _ ih

/-! ## An expression behaves as the statement that returns it -/

def Result.outcome (σ : State) : Result → Outcome
  | .value v => .returned v σ
  | .error κ => .error κ σ

theorem eval_iff_return {e σ σ'} {r : Result} :
    Eval Φ e σ r σ' ↔ Exec Φ (.ret e) σ (r.outcome σ') := by
  cases r <;> constructor <;> intro h
  · exact .«B-Return» h
  · cases h; assumption
  · exact .«B-Statement-Error» h rfl
  · cases h with | «B-Statement-Error» h operand => cases operand; exact h

theorem reduces_iff_return {e σ σ'} {r : Result} :
    Reduces Φ e σ r σ' ↔ Steps Φ (.ret e) σ (r.outcome σ') := by
  constructor <;> intro h
  · cases r
    · exact Hole.ret.steps h (.last .«S-Return»)
    · exact Hole.ret.steps h rfl
  · generalize isReturn : Stmt.ret e = S, isResult : r.outcome σ' = o at h
    induction h generalizing e with
    | last h =>
      subst isReturn
      cases h with
      | «S-Return» => cases r <;> cases isResult; exact .value
      | «S-Statement-Error» h operand => cases operand; cases r <;> cases isResult; exact .error h
    | more h _ ih => subst isReturn; cases h; exact .more ‹_› (ih rfl isResult)

theorem Eval.reduces {e σ r σ'} (h : Eval Φ e σ r σ') : Reduces Φ e σ r σ' :=
  reduces_iff_return.mpr (eval_iff_return.mp h).steps

/-! ## The theorems -/

/-- Big-step ⇔ small-step for statements, with every kind of outcome. -/
theorem exec_iff_steps {S : Stmt} {σ o} (program : Φ.isSource) (source : S.isSource) :
    Exec Φ S σ o ↔ Steps Φ S σ o := by
  refine ⟨Exec.steps, fun h => ?_⟩
  obtain ⟨_, derivation, rfl⟩ := ends_execs S source _ _ (h.ends program)
  exact derivation

/-- Big-step ⇔ small-step for expressions, and so for the call of `main`. -/
theorem eval_iff_reduces {e : Expr} {σ r σ'} (program : Φ.isSource) (source : e.isSource) :
    Eval Φ e σ r σ' ↔ Reduces Φ e σ r σ' :=
  eval_iff_return.trans
    ((exec_iff_steps (S := .ret e) program source).trans reduces_iff_return.symm)

end Ctl
