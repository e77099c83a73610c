-- CTL: the big-step rules regrouped by construct, each saying what must hold of what follows it.
namespace Ctl

variable {Φ : Program} {ok ok' : Value → State → Prop} {fail : Kind → State → Prop}

/-! ## The operators on values of any type: `none` where the static checks would object -/

def negateValue : Value → Option Result
  | .int a => some ((negation a).elim (.error .overflow) (.value <| .int ·))
  | _ => none

def Checked.result : Checked → Result
  | .ok n => .value (.int n)
  | .overflow => .error .overflow
  | .zeroDivisor => .error .divisionByZero
  | .badShift => .error .shiftOutOfRange

def Op.onValues (op : Op) : Value → Value → Option Result
  | .int a, .int b => some (op.apply a b).result
  | _, _ => none

def Comparison.onValues (c : Comparison) : Value → Value → Option Result
  | .int a, .int b => some (.value (.bool (c.holds a b)))
  | _, _ => none

/-! ## Expressions -/

/-- `e` gives a value that satisfies `ok`, or an error that satisfies `fail`. -/
inductive Evals (Φ : Program) (e : Expr) (σ : State) (ok : Value → State → Prop)
    (fail : Kind → State → Prop) : Prop where
  | value {v σ'} : Eval Φ e σ (.value v) σ' → ok v σ' → Evals Φ e σ ok fail
  | error {κ σ'} : Eval Φ e σ (.error κ) σ' → fail κ σ' → Evals Φ e σ ok fail

/-- The same for operands, from left to right. -/
inductive EvalsAll (Φ : Program) (es : List Expr) (σ : State) (ok : List Value → State → Prop)
    (fail : Kind → State → Prop) : Prop where
  | values {vs σ'} : EvalList Φ es σ vs σ' → ok vs σ' → EvalsAll Φ es σ ok fail
  | error {before vs σ' e κ σ''} : EvalList Φ before σ vs σ' → Eval Φ e σ' (.error κ) σ'' →
      es.take (before.length + 1) = before ++ [e] → fail κ σ'' → EvalsAll Φ es σ ok fail

/-- `S` ends with an outcome that satisfies `Q`. -/
def Execs (Φ : Program) (S : Stmt) (σ : State) (Q : Outcome → Prop) : Prop :=
  ∃ o, Exec Φ S σ o ∧ Q o

theorem Evals.imp {e σ} (h : Evals Φ e σ ok fail) (f : ∀ v σ, ok v σ → ok' v σ) :
    Evals Φ e σ ok' fail :=
  match h with
  | .value h q => .value h (f _ _ q)
  | .error h q => .error h q

theorem EvalsAll.imp {es σ all all'} (h : EvalsAll Φ es σ all fail)
    (f : ∀ vs σ, all vs σ → all' vs σ) : EvalsAll Φ es σ all' fail :=
  match h with
  | .values h q => .values h (f _ _ q)
  | .error before h position q => .error before h position q

theorem Execs.imp {S σ} {Q Q' : Outcome → Prop} (h : Execs Φ S σ Q) (f : ∀ o, Q o → Q' o) :
    Execs Φ S σ Q' :=
  have ⟨o, h, q⟩ := h
  ⟨o, h, f o q⟩

/-- An operator's result exists and satisfies `ok` or `fail`. -/
def Delivers (ok : Value → State → Prop) (fail : Kind → State → Prop) (σ : State) :
    Option Result → Prop
  | none => False
  | some (.value v) => ok v σ
  | some (.error κ) => fail κ σ

theorem Evals.negate {e σ} (h : Evals Φ e σ (fun v σ => Delivers ok fail σ (negateValue v)) fail) :
    Evals Φ (.negate e) σ ok fail := by
  rcases h with @⟨a | _ | _, _, h, q⟩ | ⟨h, q⟩
  · rw [negateValue] at q
    cases result : negation a <;> rw [result] at q
    · exact .error (.«B-Negate-Overflow» h result) q
    · exact .value (.«B-Negate» h result) q
  · exact q.elim
  · exact q.elim
  · exact .error (.«B-Operand-Error» .nil h rfl) q

theorem Evals.two {e : Expr} {e₁ e₂ σ} {both : Value → Value → State → Prop}
    (h : Evals Φ e₁ σ (fun v₁ σ => Evals Φ e₂ σ (both v₁) fail) fail)
    (operands : e.operands = [e₁, e₂])
    (rest : ∀ v₁ v₂ {σ₁ σ₂}, Eval Φ e₁ σ (.value v₁) σ₁ → Eval Φ e₂ σ₁ (.value v₂) σ₂ →
      both v₁ v₂ σ₂ → Evals Φ e σ ok fail) : Evals Φ e σ ok fail := by
  rcases h with ⟨h₁, ⟨h₂, q⟩ | ⟨h₂, q⟩⟩ | ⟨h₁, q⟩
  · exact rest _ _ h₁ h₂ q
  · exact .error (.«B-Operand-Error» (.cons h₁ .nil) h₂ (operands ▸ rfl)) q
  · exact .error (.«B-Operand-Error» .nil h₁ (operands ▸ rfl)) q

theorem Evals.binary {op : Op} {e₁ e₂ σ} (h : Evals Φ e₁ σ (fun v₁ σ =>
      Evals Φ e₂ σ (fun v₂ σ => Delivers ok fail σ (op.onValues v₁ v₂)) fail) fail) :
    Evals Φ (.binary op e₁ e₂) σ ok fail := by
  refine h.two rfl ?_
  rintro (a | _ | _) (b | _ | _) _ _ h₁ h₂ q <;> try exact False.elim q
  rw [Op.onValues] at q
  cases result : op.apply a b <;> rw [result] at q
  · exact .value (.«B-Binary» h₁ h₂ result) q
  · exact .error (.«B-Binary-Overflow» h₁ h₂ result) q
  · exact .error (.«B-Binary-Zero» h₁ h₂ result) q
  · exact .error (.«B-Binary-Shift» h₁ h₂ result) q

theorem Evals.compare {c : Comparison} {e₁ e₂ σ} (h : Evals Φ e₁ σ (fun v₁ σ =>
      Evals Φ e₂ σ (fun v₂ σ => Delivers ok fail σ (c.onValues v₁ v₂)) fail) fail) :
    Evals Φ (.compare c e₁ e₂) σ ok fail := by
  refine h.two rfl ?_
  rintro (a | _ | _) (b | _ | _) _ _ h₁ h₂ q <;> try exact False.elim q
  exact .value (.«B-Compare» h₁ h₂ rfl) q

theorem EvalsAll.cons {e es σ} {all : List Value → State → Prop}
    (h : Evals Φ e σ (fun v σ => EvalsAll Φ es σ (fun vs => all (v :: vs)) fail) fail) :
    EvalsAll Φ (e :: es) σ all fail := by
  rcases h with ⟨h, ⟨rest, q⟩ | ⟨before, failing, position, q⟩⟩ | ⟨h, q⟩
  · exact .values (.cons h rest) q
  · exact .error (.cons h before) failing (congrArg (e :: ·) position) q
  · exact .error .nil h rfl q

/-- What the outcome of a body means to a caller in state σ. -/
def Returns (σ : State) (ok : Value → State → Prop) (fail : Kind → State → Prop) : Outcome → Prop
  | .normal σ' => ok .unit (leave σ σ')
  | .returned v σ' => ok v (leave σ σ')
  | .error κ σ' => fail κ (leave σ σ')
  | .broke _ | .continued _ => False

def Calls (Φ : Program) (f : String) (ok : Value → State → Prop) (fail : Kind → State → Prop)
    (vs : List Value) (σ : State) : Prop :=
  ∃ S σ', enter Φ σ f vs = some (S, σ') ∧ Execs Φ S σ' (Returns σ ok fail)

theorem Evals.call {f es σ} (h : EvalsAll Φ es σ (Calls Φ f ok fail) fail) :
    Evals Φ (.call f es) σ ok fail := by
  rcases h with ⟨arguments, _, _, entered, o, body, q⟩ | ⟨before, failing, position, q⟩
  · cases o with
    | normal => exact .value (.«B-Call-End» arguments body entered rfl) q
    | returned => exact .value (.«B-Call-Return» arguments body entered rfl) q
    | error => exact .error (.«B-Call-Error» arguments body entered rfl) q
    | broke | continued => exact False.elim q
  · exact .error (.«B-Operand-Error» before failing position) q

/-! ## Statements -/

variable {Q : Outcome → Prop}

/-- After the first statement of a sequence: `second` if it ended normally, or else `k`. -/
def afterFirst {α : Type} (k : Outcome → α) (second : State → α) : Outcome → α
  | .normal σ => second σ
  | o => k o

/-- After the body of a loop: `again`, or else `k` of the loop's outcome. -/
def afterPass {α : Type} (k : Outcome → α) (again : State → α) : Outcome → α
  | .normal σ | .continued σ => again σ
  | .broke σ => k (.normal σ)
  | o => k o

def Branches (yes no : State → Prop) : Value → State → Prop
  | .bool true => yes
  | .bool false => no
  | _ => fun _ => False

theorem Branches.imp {yes no yes' no' : State → Prop} (f : ∀ σ, yes σ → yes' σ)
    (g : ∀ σ, no σ → no' σ) : ∀ v σ, Branches yes no v σ → Branches yes' no' v σ
  | .bool true => f
  | .bool false => g
  | .int _ | .unit => fun _ => id

theorem Evals.statement {S : Stmt} {e σ} (h : Evals Φ e σ ok fun κ σ => Q (.error κ σ))
    (operand : S.operand = some e)
    (rest : ∀ v {σ'}, Eval Φ e σ (.value v) σ' → ok v σ' → Execs Φ S σ Q) : Execs Φ S σ Q :=
  match h with
  | .value h q => rest _ h q
  | .error h q => ⟨_, .«B-Statement-Error» h operand, q⟩

theorem Execs.seq {S₁ S₂ σ} (h : Execs Φ S₁ σ (afterFirst Q (Execs Φ S₂ · Q))) :
    Execs Φ (.seq S₁ S₂) σ Q := by
  obtain ⟨o, first, q⟩ := h
  cases o with
  | normal => have ⟨_, second, q⟩ := q; exact ⟨_, .«B-Seq» first second, q⟩
  | _ => exact ⟨_, .«B-Seq-Abrupt» first rfl, q⟩

theorem Execs.block {S σ} (h : Execs Φ S σ Q) : Execs Φ (.block S) σ Q :=
  have ⟨o, h, q⟩ := h
  ⟨o, .«B-Block» h, q⟩

theorem Execs.ifElse {b S₁ S₂ σ}
    (h : Evals Φ b σ (Branches (Execs Φ S₁ · Q) (Execs Φ S₂ · Q)) fun κ σ => Q (.error κ σ)) :
    Execs Φ (.ifElse b S₁ S₂) σ Q := by
  refine h.statement rfl ?_
  rintro (_ | (_ | _) | _) _ test q <;> try exact False.elim q
  · have ⟨_, branch, q⟩ := q; exact ⟨_, .«B-If-False» test branch, q⟩
  · have ⟨_, branch, q⟩ := q; exact ⟨_, .«B-If-True» test branch, q⟩

theorem Execs.whileLoop {b S σ} (h : Evals Φ b σ
      (Branches (Execs Φ S · (afterPass Q (Execs Φ (.whileLoop b S) · Q))) (Q <| .normal ·))
      fun κ σ => Q (.error κ σ)) :
    Execs Φ (.whileLoop b S) σ Q := by
  refine h.statement rfl ?_
  rintro (_ | (_ | _) | _) _ test q <;> try exact False.elim q
  · exact ⟨_, .«B-While-False» test, q⟩
  · obtain ⟨o, body, q⟩ := q
    cases o with
    | normal => have ⟨_, rest, q⟩ := q; exact ⟨_, .«B-While-True» test body rest, q⟩
    | continued => have ⟨_, rest, q⟩ := q; exact ⟨_, .«B-While-Continue» test body rest, q⟩
    | broke => exact ⟨_, .«B-While-Break» test body, q⟩
    | returned | error => exact ⟨_, .«B-While-Abrupt» test body rfl, q⟩

end Ctl
