-- Mini: the big-step and the small-step rules give every program the same outcomes.
namespace Mini

/-! ## From a derivation to a sequence of steps -/

theorem Reduce.not_value {e ρ σ r} (h : Reduce e ρ σ r) : e.value? = none := by
  cases h <;> rfl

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

/-- The steps of `e` can be taken inside any larger expression `K e` that passes them on. -/
theorem Reduces.inside {ρ ρ' σ e r r'} (K : Expr → Expr) (h : Reduces ρ' σ e r)
    (step : ∀ {e e'}, Reduce e ρ' σ (.expr e') → Reduce (K e) ρ σ (.expr (K e')))
    (fail : ∀ {e κ}, Reduce e ρ' σ (.error κ) → Reduce (K e) ρ σ (.error κ))
    (rest : r.next (fun v => Reduces ρ σ (K (.lit v)) r') (r' = .error ·)) :
    Reduces ρ σ (K e) r' := by
  induction h with
  | value => exact rest
  | error h => cases rest; exact .error (fail h)
  | more h _ ih => exact .more (step h) (ih rest)

theorem Reduces.operand {ρ σ e r r' op} (vs : List Value) (es : List Expr) (h : Reduces ρ σ e r)
    (rest : r.next (fun v => Reduces ρ σ (.apply op (vs.map .lit ++ .lit v :: es)) r')
      (r' = .error ·)) :
    Reduces ρ σ (.apply op (vs.map .lit ++ e :: es)) r' :=
  h.inside (fun e => .apply op (vs.map .lit ++ e :: es))
    (fun h => have next := next_after_values h.not_value vs es; .«S-Apply-Step» h next.1 (next.2 _))
    (fun h => .«S-Apply-Error» h (next_after_values h.not_value vs es).1) rest

/-- The operands `es` step to the values `vs`, wherever they stand after finished operands. -/
def OperandsReduce (es : List Expr) (ρ : Env) (σ : Store) (vs : List Value) : Prop :=
  ∀ op (before : List Value) after r,
    Reduces ρ σ (.apply op (before.map .lit ++ (vs.map .lit ++ after))) r →
    Reduces ρ σ (.apply op (before.map .lit ++ (es ++ after))) r

theorem OperandsReduce.all {es ρ σ vs op r} (h : OperandsReduce es ρ σ vs)
    (rest : Reduces ρ σ (.apply op (vs.map .lit)) r) : Reduces ρ σ (.apply op es) r := by
  simpa using h op [] [] r (by simpa using rest)

theorem Eval.reduces {e ρ σ r} (h : Eval e ρ σ r) : Reduces ρ σ e r := by
  induction h using Eval.rec (motive_2 := fun es ρ σ vs _ => OperandsReduce es ρ σ vs) with
  | «B-Literal» => exact .value
  | «B-Variable» h => exact .more (.«S-Variable» h) .value
  | «B-Constant» h => exact .more (.«S-Constant» h) .value
  | «B-Variable-Unbound» h => exact .error (.«S-Variable-Unbound» h)
  | «B-Apply» _ fits h ih => exact ih.all (.more (.«S-Apply» (values_map _) fits h) .value)
  | «B-Apply-Mismatch» _ h ih => exact ih.all (.error (.«S-Apply-Mismatch» (values_map _) h))
  | «B-Apply-Zero» _ fits h ih => exact ih.all (.error (.«S-Apply-Zero» (values_map _) fits h))
  | @«B-Apply-Error» op es before _ _ _ vs _ _ _ position ihs ih =>
    rw [← List.take_append_drop (before.length + 1) es, position, List.append_assoc]
    exact ihs op [] _ _ (ih.operand vs _ rfl)
  | @«B-Let» x _ e₂ _ _ _ v r _ _ scope ih₁ ih₂ =>
    refine ih₁.inside (.letIn x · e₂) .«S-Let-Step» .«S-Let-Error» ?_
    refine ih₂.inside (.letIn x (.lit v)) (.«S-Let-Body» · scope) (.«S-Let-Body-Error» · scope) ?_
    cases r
    · exact .more .«S-Let» .value
    · rfl
  | @«B-Let-Error» x _ e₂ _ _ _ _ ih =>
    exact ih.inside (.letIn x · e₂) .«S-Let-Step» .«S-Let-Error» rfl
  | nil => exact fun _ _ _ _ h => h
  | @cons _ es _ _ v _ _ _ ih ihs =>
    refine fun op before after r h => ih.operand before (es ++ after) ?_
    simpa [Result.next] using ihs op (before ++ [v]) after r (by simpa using h)

/-- The places where a command evaluates an expression. -/
inductive Hole : (Expr → Cmd) → Prop where
  | declare (x) : Hole (.declare x)
  | assign (x) : Hole (.assign x)
  | print : Hole .print
  | ifElse (c₁ c₂) : Hole (.ifElse · c₁ c₂)
  | test (e c) : Hole (.test · e c)

theorem Hole.steps {K e ρ σ n r o} (hole : Hole K) (h : Eval e ρ σ r)
    (rest : r.next (fun v => Steps (K (.lit v)) ρ σ n o) (o = .error · σ)) :
    Steps (K e) ρ σ n o := by
  replace h := h.reduces
  induction h with
  | value => exact rest
  | error h => cases rest; exact .last (.«S-Operand-Error» h (by cases hole <;> rfl))
  | more h _ ih => exact .more (by cases hole <;> constructor <;> exact h) (ih rest)

/-- What must follow a command's outcome: `k` after a normal end, and `Q` itself of an error. -/
def Outcome.next (Q : Outcome → Prop) (k : Env → Store → Nat → Prop) : Outcome → Prop
  | .normal ρ σ n => k ρ σ n
  | .error κ σ => Q (.error κ σ)

theorem Steps.seq {c₁ c₂ ρ σ n o₁ o} (h : Steps c₁ ρ σ n o₁)
    (rest : o₁.next (o = ·) (Steps c₂ · · · o)) : Steps (.seq c₁ c₂) ρ σ n o := by
  induction h with
  | @last _ _ _ _ o₁ h =>
    cases o₁
    · exact .more (.«S-Seq-Done» h) rest
    · cases rest; exact .last (.«S-Seq-Error» h)
  | more h _ ih => exact .more (.«S-Seq-Step» h) (ih rest)

/-- An outcome as it leaves a block. -/
def Outcome.restore (ρ₀ : Env) (n₀ : Nat) : Outcome → Outcome
  | .normal _ σ _ => .normal ρ₀ σ n₀
  | .error κ σ => .error κ σ

theorem Steps.block {c ρ σ n o} (h : Steps c ρ σ n o) (ρ₀ n₀) :
    Steps (.block c ρ₀ n₀) ρ σ n (o.restore ρ₀ n₀) := by
  induction h with
  | @last _ _ _ _ o h =>
    cases o
    · exact .last (.«S-Block-Done» h)
    · exact .last (.«S-Block-Error» h)
  | more h _ ih => exact .more (.«S-Block-Step» h) ih

theorem Steps.loop {e c ρ σ n r o} (h : Eval e ρ σ r)
    (rest : r.next (fun v => Steps (.test (.lit v) e c) ρ σ n o) (o = .error · σ)) :
    Steps (.whileDo e c) ρ σ n o :=
  .more .«S-While» ((Hole.test e c).steps h rest)

theorem Exec.steps {c ρ σ n o} (h : Exec c ρ σ n o) : Steps c ρ σ n o := by
  induction h with
  | «B-Declare» h a b c => exact (Hole.declare _).steps h (.last (.«S-Declare» a b c))
  | «B-Assign» h a => exact (Hole.assign _).steps h (.last (.«S-Assign» a))
  | «B-Assign-Unbound» h a => exact (Hole.assign _).steps h (.last (.«S-Assign-Unbound» a))
  | «B-Print» h a => exact Hole.print.steps h (.last (.«S-Print» a))
  | «B-Seq» _ _ ih₁ ih₂ => exact ih₁.seq ih₂
  | «B-Seq-Error» _ ih => exact ih.seq rfl
  | «B-If-True» h _ ih | «B-If-True-Error» h _ ih =>
    exact (Hole.ifElse _ _).steps h (.more .«S-If-True» (ih.block _ _))
  | «B-If-False» h _ ih | «B-If-False-Error» h _ ih =>
    exact (Hole.ifElse _ _).steps h (.more .«S-If-False» (ih.block _ _))
  | «B-If-Mismatch» h => exact (Hole.ifElse _ _).steps h (.last .«S-If-Mismatch»)
  | «B-While-False» h => exact .loop h (.last .«S-While-False»)
  | «B-While-True» h _ _ ih₁ ih₂ => exact .loop h (.more .«S-While-True» ((ih₁.block _ _).seq ih₂))
  | «B-While-Error» h _ ih => exact .loop h (.more .«S-While-True» ((ih.block _ _).seq rfl))
  | «B-While-Mismatch» h => exact .loop h (.last .«S-While-Mismatch»)
  | @«B-Operand-Error» c _ _ _ _ _ h operand =>
    cases c <;> cases operand
    · exact (Hole.declare _).steps h rfl
    · exact (Hole.assign _).steps h rfl
    · exact Hole.print.steps h rfl
    · exact (Hole.ifElse _ _).steps h rfl
    · exact .loop h rfl

/-! ## From a sequence of steps to a derivation

A step does not change what an expression evaluates to. -/

theorem Expr.eq_lit {e : Expr} {v} (h : e.value? = some v) : e = .lit v := by
  cases e <;> cases h; rfl

theorem evalList_values {σ ρ es vs} (h : values es = some vs) :
    evalList σ ρ es = some (.ok vs) := by
  induction es generalizing vs with
  | nil => cases h; rfl
  | cons e es ih =>
    obtain ⟨v, head, rest⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨_, tail, rfl⟩ := Option.map_eq_some_iff.mp rest
    simp only [Expr.eq_lit head, evalList, eval, ih tail]

theorem evalList_next {σ ρ es e} (h : nextOperand es = some e) :
    (∀ e', eval σ ρ e = eval σ ρ e' → evalList σ ρ es = evalList σ ρ (replaceNext e' es)) ∧
    (∀ κ, eval σ ρ e = some (.error κ) → evalList σ ρ es = some (.error κ)) := by
  induction es with
  | nil => cases h
  | cons head es ih =>
    cases finished : head.value? with
    | none =>
      obtain rfl : head = e := by simpa [nextOperand, finished] using h
      constructor <;> intro _ same <;> simp [evalList, replaceNext, finished, same]
    | some v =>
      cases Expr.eq_lit finished
      exact ⟨fun _ same => by simp [evalList, replaceNext, finished, (ih h).1 _ same],
        fun _ same => by simp only [evalList, eval, (ih h).2 _ same]⟩

def Reduct.meaning (σ : Store) (ρ : Env) : Reduct → Option Result
  | .expr e => eval σ ρ e
  | .error κ => some (.error κ)

theorem load_eq_some {ρ σ x v} (h : load ρ σ x = some v) :
    ∃ l, find ρ x = some (.location l) ∧ find σ.cells l = some v := by
  unfold load location at h
  split at h
  · exact ⟨_, ‹_›, h⟩
  · cases h

theorem Reduce.same_meaning {e ρ σ r} (h : Reduce e ρ σ r) : eval σ ρ e = r.meaning σ ρ := by
  induction h with
  | «S-Variable» h =>
    obtain ⟨_, _, _⟩ := load_eq_some h
    simp only [Reduct.meaning, eval, Option.map_some, *]
  | «S-Apply-Step» _ next replaced ih =>
    simp only [Reduct.meaning, eval, (evalList_next next).1 _ ih, replaced]
  | «S-Apply-Error» _ next ih => simp only [Reduct.meaning, eval, (evalList_next next).2 _ ih]
  | «S-Apply» h | «S-Apply-Mismatch» h | «S-Apply-Zero» h =>
    simp only [Reduct.meaning, eval, evalList_values h, applyChecked, *]
  | _ => simp only [Reduct.meaning, eval, *]

theorem Reduces.eval {e ρ σ r} (h : Reduces ρ σ e r) : eval σ ρ e = some r := by
  induction h with
  | value => rfl
  | error h => exact h.same_meaning
  | more h _ ih => exact h.same_meaning.trans ih

/-- The operand `e` gives a value that satisfies `k`, or an error whose outcome satisfies `Q`. -/
def Gives (e : Expr) (ρ : Env) (σ : Store) (Q : Outcome → Prop) (k : Value → Prop) : Prop :=
  ∃ r, eval σ ρ e = some r ∧ r.next k fun κ => Q (.error κ σ)

/-- The big-step rules know nothing of `block` and `test`, so they cannot be carried backwards over
each step. `Ends c ρ σ n Q`, "c ends with an outcome that satisfies Q", extends them to both. -/
def Ends : Cmd → Env → Store → Nat → (Outcome → Prop) → Prop
  | .declare x e, ρ, σ, n, Q =>
    Gives e ρ σ Q fun v => Q (.normal (update ρ x (.location n)) (σ.set n v) (n + 1))
  | .assign x e, ρ, σ, n, Q =>
    Gives e ρ σ Q fun v =>
      (∃ σ', store ρ σ x v = some σ' ∧ Q (.normal ρ σ' n)) ∨
      (location ρ x = none ∧ Q (.error .unboundVariable σ))
  | .print e, ρ, σ, n, Q => Gives e ρ σ Q fun v => Q (.normal ρ (σ.emit v) n)
  | .seq c₁ c₂, ρ, σ, n, Q => Ends c₁ ρ σ n (Outcome.next Q (Ends c₂ · · · Q))
  | .ifElse e c₁ c₂, ρ, σ, n, Q =>
    Gives e ρ σ Q fun
      | .int _ => Q (.error .typeMismatch σ)
      | .bool false => Ends c₂ ρ σ n fun o => Q (o.restore ρ n)
      | .bool true => Ends c₁ ρ σ n fun o => Q (o.restore ρ n)
  | .whileDo e c, ρ, σ, n, Q => c.isSource → ∃ o, Exec (.whileDo e c) ρ σ n o ∧ Q o
  | .block c ρ₀ n₀, ρ, σ, n, Q => Ends c ρ σ n fun o => Q (o.restore ρ₀ n₀)
  | .test e' e c, ρ, σ, n, Q =>
    Gives e' ρ σ Q fun
      | .int _ => Q (.error .typeMismatch σ)
      | .bool false => Q (.normal ρ σ n)
      | .bool true => Ends c ρ σ n fun o => (o.restore ρ n).next Q fun ρ σ n =>
          c.isSource → ∃ o, Exec (.whileDo e c) ρ σ n o ∧ Q o

theorem Gives.exec {c : Cmd} {e ρ σ n Q k} (h : Gives e ρ σ Q k) (operand : c.operand = some e)
    (rest : ∀ v, Eval e ρ σ (.value v) → k v → ∃ o, Exec c ρ σ n o ∧ Q o) :
    ∃ o, Exec c ρ σ n o ∧ Q o := by
  obtain ⟨_ | _, result, next⟩ := h
  · exact rest _ (eval_sound result) next
  · exact ⟨_, .«B-Operand-Error» (eval_sound result) operand, next⟩

/-- On the commands of a program, `Ends` says no more than the big-step rules. -/
theorem Ends.exec {c ρ σ n Q} (h : Ends c ρ σ n Q) (source : c.isSource) :
    ∃ o, Exec c ρ σ n o ∧ Q o := by
  induction c generalizing ρ σ n Q with
  | declare => exact Gives.exec h rfl fun _ e q => ⟨_, .«B-Declare» e rfl rfl rfl, q⟩
  | assign =>
    refine Gives.exec h rfl ?_
    rintro _ e (⟨_, stored, q⟩ | ⟨unbound, q⟩)
    · exact ⟨_, .«B-Assign» e stored, q⟩
    · exact ⟨_, .«B-Assign-Unbound» e unbound, q⟩
  | print => exact Gives.exec h rfl fun _ e q => ⟨_, .«B-Print» e rfl, q⟩
  | seq _ _ ih₁ ih₂ =>
    have source := Bool.and_eq_true_iff.mp source
    obtain ⟨_ | _, first, q⟩ := ih₁ h source.1
    · obtain ⟨_, second, q⟩ := ih₂ q source.2
      exact ⟨_, .«B-Seq» first second, q⟩
    · exact ⟨_, .«B-Seq-Error» first, q⟩
  | ifElse _ _ _ ih₁ ih₂ =>
    have source := Bool.and_eq_true_iff.mp source
    refine Gives.exec h rfl ?_
    rintro (_ | _ | _) e q
    · exact ⟨_, .«B-If-Mismatch» e, q⟩
    · obtain ⟨_ | _, branch, q⟩ := ih₂ q source.2
      · exact ⟨_, .«B-If-False» e branch, q⟩
      · exact ⟨_, .«B-If-False-Error» e branch, q⟩
    · obtain ⟨_ | _, branch, q⟩ := ih₁ q source.1
      · exact ⟨_, .«B-If-True» e branch, q⟩
      · exact ⟨_, .«B-If-True-Error» e branch, q⟩
  | whileDo => exact h source
  | block | test => cases source

def Next.Ends (Q : Outcome → Prop) : Next → Prop
  | .more c ρ σ n => Mini.Ends c ρ σ n Q
  | .done o => Q o

theorem Step.backwards {c ρ σ n γ} (h : Step c ρ σ n γ) {Q} (q : γ.Ends Q) : Ends c ρ σ n Q := by
  induction h generalizing Q with
  | «S-Declare-Step» h | «S-Assign-Step» h | «S-Print-Step» h | «S-If-Step» h | «S-While-Step» h =>
    obtain ⟨r, result, q⟩ := q
    exact ⟨r, h.same_meaning.trans result, q⟩
  | «S-Declare» | «S-Print» => subst_vars; exact ⟨_, rfl, q⟩
  | «S-Assign» h => exact ⟨_, rfl, .inl ⟨_, h, q⟩⟩
  | «S-Assign-Unbound» h => exact ⟨_, rfl, .inr ⟨h, q⟩⟩
  | «S-If-True» | «S-If-False» | «S-If-Mismatch» | «S-While-True» | «S-While-False»
  | «S-While-Mismatch» => exact ⟨_, rfl, q⟩
  | «S-Seq-Step» _ ih | «S-Seq-Done» _ ih | «S-Seq-Error» _ ih
  | «S-Block-Step» _ ih | «S-Block-Done» _ ih | «S-Block-Error» _ ih => exact ih q
  | «S-While» =>
    refine fun source => Gives.exec q rfl ?_
    rintro (_ | _ | _) e q
    · exact ⟨_, .«B-While-Mismatch» e, q⟩
    · exact ⟨_, .«B-While-False» e, q⟩
    · obtain ⟨_ | _, pass, q⟩ := Ends.exec q source
      · obtain ⟨_, rest, q⟩ := q source
        exact ⟨_, .«B-While-True» e pass rest, q⟩
      · exact ⟨_, .«B-While-Error» e pass, q⟩
  | @«S-Operand-Error» c _ _ _ _ _ h operand =>
    cases c <;> cases operand <;> exact ⟨.error _, h.same_meaning, q⟩

theorem Steps.ends {c ρ σ n o} (h : Steps c ρ σ n o) : Ends c ρ σ n (· = o) := by
  induction h with
  | last h => exact h.backwards rfl
  | more h _ ih => exact h.backwards ih

/-! ## The theorems -/

theorem eval_iff_reduces {e ρ σ r} : Eval e ρ σ r ↔ Reduces ρ σ e r :=
  ⟨Eval.reduces, fun h => eval_sound h.eval⟩

/-- Big-step ⇔ small-step, for normal ends and for errors. -/
theorem exec_iff_steps {c : Cmd} {ρ σ n o} (source : c.isSource) :
    Exec c ρ σ n o ↔ Steps c ρ σ n o := by
  refine ⟨Exec.steps, fun h => ?_⟩
  obtain ⟨_, derivation, rfl⟩ := h.ends.exec source
  exact derivation

end Mini
