-- Railway: reducing an expression step by step gives its big-step result.
namespace Railway

mutual
/-- An upper bound on the number of steps that an expression has left. -/
def Expr.work : Expr → Nat
  | .value _ => 0
  | .read _ es | .apply _ es => workOf es + 1
  | .logic _ e₁ e₂ => e₁.work + e₂.work + 1
def workOf : List Expr → Nat
  | [] => 0
  | e :: es => e.work + workOf es
end

def values (vs : List Value) : List Expr := vs.map .value

theorem valuesOf_values : ∀ vs, valuesOf (values vs) = some vs
  | [] => rfl
  | v :: vs => by
    show valuesOf (.value v :: values vs) = _
    rw [valuesOf, valuesOf_values vs]

theorem evalAll_of_values {m} : ∀ {es vs}, valuesOf es = some vs → evalAll m es = .ok vs
  | [], _, h => by cases h; rfl
  | e :: es, _, h => by
    cases e <;> first | contradiction | skip
    cases rest : valuesOf es <;> simp only [valuesOf, rest] at h <;> cases h
    simp [evalAll, eval, evalAll_of_values rest]

/-- The step keeps the result, and leaves less work. -/
def Faithful (m : Memory) (e : Expr) : Result Expr → Prop
  | .ok e' => eval m e' = eval m e ∧ e'.work < e.work
  | .error κ => eval m e = .error κ

theorem Faithful.fill {m e e'} (h : Faithful m e (.ok e')) : ∀ {es}, firstOpen es = some e →
    evalAll m (fillOpen e' es) = evalAll m es ∧ workOf (fillOpen e' es) < workOf es
  | head :: es, first => by
    cases head with
    | value => simpa only [fillOpen, evalAll, workOf, (h.fill (es := es) first).1, true_and,
        Nat.add_lt_add_iff_left] using (h.fill (es := es) first).2
    | _ => cases first; exact ⟨by simp only [fillOpen, evalAll, h.1], Nat.add_lt_add_right h.2 _⟩

theorem Faithful.fail {m e κ} (h : eval m e = .error κ) : ∀ {es}, firstOpen es = some e →
    evalAll m es = .error κ
  | head :: es, first => by
    cases head with
    | value => simp [evalAll, eval, Faithful.fail h (es := es) first]
    | _ => cases first; simp only [evalAll, h, Result.error_bind]

theorem Expr.next_logic {op e₁ e₂ e₀} (h : (Expr.logic op e₁ e₂).nextOperand = some e₀) :
    (e₀ = e₁ ∧ ∀ new, (Expr.logic op e₁ e₂).withOperand new = .logic op new e₂) ∨
    ∃ v, e₁ = .value v ∧ op.settledBy v = false ∧ e₀ = e₂ := by
  cases e₁ with
  | value v =>
    cases settled : op.settledBy v <;> simp only [nextOperand, settled] at h <;> cases h
    exact .inr ⟨v, rfl, settled, rfl⟩
  | _ => cases h; exact .inl ⟨rfl, fun _ => rfl⟩

theorem Reduce.faithful {m e r} (h : Reduce m e r) : Faithful m e r := by
  induction h with
  | «S-Read» ready result | «S-Read-Fail» ready result | «S-Apply» ready result
  | «S-Apply-Fail» ready result => simp [Faithful, eval, Expr.work, evalAll_of_values ready, result]
  | «S-Logic-Short» settled result | «S-Logic-Long» settled result =>
    simp [Faithful, eval, Expr.work, settled, result]
  | @«S-Inner-Step» _ _ e _ _ next filled ih =>
    subst filled
    cases e with
    | value => cases next
    | read | apply => simp [Faithful, Expr.withOperand, eval, Expr.work, ih.fill next]
    | logic =>
      obtain ⟨rfl, filled⟩ | ⟨_, rfl, -, rfl⟩ := Expr.next_logic next
      · simp [Faithful, filled, eval, Expr.work, ih.1, ih.2]
      · simp [Faithful, Expr.withOperand, eval, Expr.work, ih.1, ih.2]
  | @«S-Inner-Error» _ _ e _ next ih =>
    simp only [Faithful] at ih ⊢
    cases e with
    | value => cases next
    | read | apply => simp [eval, Faithful.fail ih next]
    | logic =>
      obtain ⟨rfl, -⟩ | ⟨_, rfl, unsettled, rfl⟩ := Expr.next_logic next
      · simp [eval, ih]
      · simp [eval, ih, unsettled]

theorem Reduce.inner {m e₀ e} (next : Expr.nextOperand e = some e₀) :
    (∃ r, Reduce m e₀ r) → ∃ r, Reduce m e r
  | ⟨.ok _, h⟩ => ⟨_, .«S-Inner-Step» h next rfl⟩
  | ⟨.error _, h⟩ => ⟨_, .«S-Inner-Error» h next⟩

theorem Reduce.not_value {m v r} : ¬Reduce m (.value v) r := by
  intro h; cases h <;> contradiction

mutual
/-- An expression is a value or can take a step. -/
theorem Expr.progress (m : Memory) : ∀ e : Expr, (∃ v, e = .value v) ∨ ∃ r, Reduce m e r
  | .value v => .inl ⟨v, rfl⟩
  | .read x es => .inr <| by
    obtain ⟨vs, rfl⟩ | ⟨_, next, step⟩ := operands_progress m es
    · cases h : m.read x vs
      · exact ⟨_, .«S-Read» (valuesOf_values vs) h⟩
      · exact ⟨_, .«S-Read-Fail» (valuesOf_values vs) h⟩
    · exact Reduce.inner next step
  | .apply op es => .inr <| by
    obtain ⟨vs, rfl⟩ | ⟨_, next, step⟩ := operands_progress m es
    · cases h : op.apply vs
      · exact ⟨_, .«S-Apply» (valuesOf_values vs) h⟩
      · exact ⟨_, .«S-Apply-Fail» (valuesOf_values vs) h⟩
    · exact Reduce.inner next step
  | .logic op e₁ e₂ => .inr <| by
    have right := Expr.progress m e₂
    obtain ⟨v₁, rfl⟩ | step := Expr.progress m e₁
    · cases settled : op.settledBy v₁
      · obtain ⟨v₂, rfl⟩ | step := right
        · exact ⟨_, .«S-Logic-Long» settled rfl⟩
        · exact Reduce.inner (by simp only [Expr.nextOperand, settled, cond_false]) step
      · exact ⟨_, .«S-Logic-Short» settled rfl⟩
    · refine Reduce.inner ?_ step
      cases e₁ <;> first | rfl | exact absurd step.choose_spec Reduce.not_value
theorem operands_progress (m : Memory) : ∀ es : List Expr,
    (∃ vs, es = values vs) ∨ ∃ e, firstOpen es = some e ∧ ∃ r, Reduce m e r
  | [] => .inl ⟨[], rfl⟩
  | e :: es => by
    have rest := operands_progress m es
    obtain ⟨v, rfl⟩ | step := Expr.progress m e
    · exact rest.imp (fun ⟨vs, h⟩ => ⟨v :: vs, congrArg _ h⟩) id
    · refine .inr ⟨e, ?_, step⟩
      cases e <;> first | rfl | exact absurd step.choose_spec Reduce.not_value
end

/-- A result as the last thing that reduction gives. -/
def Result.reduced (r : Result Value) : Result Expr := r.bind fun v => .ok (.value v)

theorem Reduces.total (m : Memory) (e : Expr) : Reduces m (.ok e) (eval m e).reduced := by
  induction size : e.work using Nat.strongRecOn generalizing e with | _ _ ih
  obtain ⟨v, rfl⟩ | ⟨e' | κ, step⟩ := e.progress m
  · exact .nil
  · exact .cons step (step.faithful.1 ▸ ih _ (size ▸ step.faithful.2) e' rfl)
  · rw [show eval m e = .error κ from step.faithful]
    exact .cons step .nil

theorem Reduces.faithful {m r r'} (h : Reduces m r r') : r.bind (eval m) = r'.bind (eval m) := by
  induction h with
  | nil => rfl
  | @cons _ r₁ _ step _ ih =>
    cases r₁
    · exact step.faithful.1.symm.trans ih
    · exact Eq.trans step.faithful ih

/-- **Big-step ⇔ small-step**, for expressions. -/
theorem eval_iff_reduces {m e r} : Eval m e r ↔ Reduces m (.ok e) r.reduced :=
  ⟨fun h => h.complete ▸ .total m e, fun h => .of (h.faithful.trans (by cases r <;> rfl))⟩

end Railway
