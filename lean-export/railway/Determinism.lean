-- Railway: the interpreter finds every derivation, so a statement has at most one outcome.
namespace Railway

@[simp] theorem Result.bind_eq_ok {α β : Type} {r : Result α} {f : α → Result β} {b : β} :
    r.bind f = .ok b ↔ ∃ a, r = .ok a ∧ f a = .ok b := by
  cases r <;> simp

theorem evalAll_error {m e κ} (bad : eval m e = .error κ) : ∀ {before es : List Expr} {vs},
    evalAll m before = .ok vs → es.take (before.length + 1) = before ++ [e] →
    evalAll m es = .error κ
  | before, [], _, _, split => by simp at split
  | [], _ :: _, _, _, split => by
    cases (List.cons.inj split).1
    simp [evalAll, bad]
  | _ :: _, _ :: _, _, all, split => by
    obtain ⟨rfl, rest⟩ := List.cons.inj split
    simp only [evalAll, Result.bind_eq_ok] at all
    obtain ⟨_, head, _, tail, _⟩ := all
    simp [evalAll, head, evalAll_error bad tail rest]

theorem eval_operand_error {m κ} {e : Expr} (bad : evalAll m e.operands = .error κ) :
    eval m e = .error κ := by
  cases e with
  | logic _ left => cases h : eval m left <;> simp_all [Expr.operands, evalAll, eval]
  | _ => simp_all [Expr.operands, evalAll, eval]

theorem Eval.complete {m e r} (h : Eval m e r) : eval m e = r := by
  induction h using Eval.rec (motive_2 := fun es vs _ => evalAll m es = .ok vs) with
  | «E-Operand-Error» _ _ split before bad => exact eval_operand_error (evalAll_error bad before split)
  | _ => simp [eval, evalAll, *]

theorem Evals.complete {m} : ∀ {es vs}, Evals m es vs → evalAll m es = .ok vs
  | _, _, .nil => rfl
  | _ :: _, _, .cons head tail => by simp [evalAll, head.complete, tail.complete]

theorem eval_iff {m e r} : Eval m e r ↔ eval m e = r := ⟨Eval.complete, Eval.of⟩

theorem evalAll_iff {m es vs} : Evals m es vs ↔ evalAll m es = .ok vs := ⟨Evals.complete, Evals.of⟩

/-- An expression has one result. -/
theorem Eval.deterministic {m e r₁ r₂} (h₁ : Eval m e r₁) (h₂ : Eval m e r₂) : r₁ = r₂ :=
  h₁.complete.symm.trans h₂.complete

theorem evalAll_single_error {m c κ} (h : evalAll m [c] = .error κ) : eval m c = .error κ := by
  cases e : eval m c <;> simp_all [evalAll]

theorem layer_operand_error {Φ go d m π κ} {S : Stmt} (staged : S.staged d = true)
    (bad : evalAll m (S.operands d) = .error κ) : layer Φ go d m π S = some (.error κ, ⟨m, π⟩) := by
  cases S <;> simp [Stmt.staged] at staged <;> simp only [Stmt.operands] at bad <;>
    (try replace bad := evalAll_single_error bad) <;> simp only [layer, bad, Result.orFail] <;>
    simp [staged]

theorem layer_view_error {Φ go d m π κ e vs} {S : Stmt} (iterator : S.iterator = some e)
    (staged : S.staged d = true) (all : evalAll m e.viewOperands = .ok vs)
    (bad : m.view e vs = .error κ) : layer Φ go d m π S = some (.error κ, ⟨m, π⟩) := by
  cases S <;> cases iterator <;> simp_all [layer, Stmt.staged, Result.orFail]

/-- `P` holds for every large enough amount of fuel. -/
def Eventually (P : Nat → Prop) : Prop := ∃ enough, ∀ fuel, enough ≤ fuel → P fuel

theorem Eventually.always : Eventually fun _ => True := ⟨0, fun _ _ => trivial⟩

theorem Eventually.and {P Q} : Eventually P → Eventually Q → Eventually fun n => P n ∧ Q n
  | ⟨a, p⟩, ⟨b, q⟩ => ⟨a + b, fun n _ => ⟨p n (by omega), q n (by omega)⟩⟩

theorem Eventually.layer {P Φ d answer} {S : Stmt} {σ : State} (h : Eventually P)
    (live : S.skipped d = false)
    (next : ∀ fuel, P fuel → layer Φ (run Φ fuel) d σ.memory σ.output S = answer) :
    Eventually fun fuel => run Φ fuel d S σ = answer :=
  have ⟨enough, p⟩ := h
  ⟨enough + 1, fun
    | fuel + 1, le => by
      cases σ
      rw [run, live]
      exact next fuel (p fuel (by omega))⟩

theorem Stmt.live {S : Stmt} (d : Direction) (plain : S.mono = false) : S.skipped d = false := by
  cases d <;> first | rfl | exact plain

theorem Stmt.live_forwards {S : Stmt} {d : Direction} (h : d ≠ .back) : S.skipped d = false :=
  Direction.first_of h ..

theorem State.eta (σ : State) : ⟨σ.memory, σ.output⟩ = σ := rfl

theorem Answer.next_abrupt {s σ} {normal : State → Answer} (h : s ≠ .normal) :
    Answer.next (some (s, σ)) normal (ends .caught) = some (s, σ) := by
  cases s <;> first | rfl | exact absurd rfl h

theorem Answer.next_uncaught {s σ} {caught : State → Answer} (h : s ≠ .caught) :
    Answer.next (some (s, σ)) (ends .normal) caught = some (s, σ) := by
  cases s <;> first | rfl | exact absurd rfl h

theorem Answer.next_normal {σ normal caught} :
    Answer.next (some (.normal, σ)) normal caught = normal σ := rfl

theorem Answer.next_caught {σ normal caught} :
    Answer.next (some (.caught, σ)) normal caught = caught σ := rfl

theorem Answer.next_error {κ σ normal caught} :
    Answer.next (some (.error κ, σ)) normal caught = some (.error κ, σ) := rfl

section
attribute [local simp] layer State.eta Result.orFail check released ends
  Answer.next_abrupt Answer.next_uncaught Answer.next_normal Answer.next_caught Answer.next_error

/-- Every derivation is found by the interpreter, given enough fuel. The cases are grouped by the
number of premises about statements; each runs one layer, knowing the answers to those. -/
theorem Exec.complete {Φ d S σ s σ'} (h : Exec Φ d S σ s σ') :
    Eventually fun fuel => run Φ fuel d S σ = some (s, σ') := by
  induction h
  case «B-Mono-Skip» skipped =>
    exact ⟨1, fun | _ + 1, _ => by simp only [run, skipped, cond_true]⟩
  case «B-Operand-Error» =>
    exact Eventually.always.layer ‹_› fun _ _ =>
      layer_operand_error ‹_› (evalAll_error (Eval.complete ‹_›) (Evals.complete ‹_›) ‹_›)
  case «B-View-Fail» =>
    subst_vars
    exact Eventually.always.layer ‹_› fun _ _ => layer_view_error ‹_› ‹_› (Evals.complete ‹_›) ‹_›
  case «B-Let» | «B-Unlet» | «B-Update» | «B-Swap» | «B-Push» | «B-Pop» | «B-Global» =>
    refine Eventually.always.layer ‹_› fun _ _ => ?_
    subst_vars
    simp_all [evalAll_iff, Atom.emit]
  case «B-Promote» | «B-Forget» | «B-Return» =>
    exact Eventually.always.layer ‹_› fun _ _ => by simp_all [Atom.emit, Atom.operands, evalAll]
  case «B-Print» =>
    refine Eventually.always.layer ‹_› fun _ _ => ?_
    subst_vars
    simp_all [evalAll_iff, Atom.emit, Atom.effect]
  case «B-For-Changed» | «B-Try-Mismatch» =>
    rename_i ih
    refine ih.layer (by first | assumption | exact Stmt.live _ rfl) fun _ _ => ?_
    cases ‹Status›
    case error => exact Bool.noConfusion ‹true = false›
    all_goals simp [*]
  case «B-Do-Abrupt» ih =>
    refine ih.layer (Stmt.live _ rfl) fun _ _ => ?_
    subst_vars
    cases ‹Direction› <;> simp_all [Direction.first]
  case «B-Seq-Caught» | «B-Do» | «B-Yield-Caught» | «B-Try-Back» =>
    rename_i one two three
    refine (one.and (two.and three)).layer (Stmt.live _ rfl) fun _ ⟨_, _, _⟩ => ?_
    simp [*]
  case «B-Seq» | «B-If-True» | «B-If-False» | «B-If-Caught» | «B-Loop-Pass» | «B-Loop-Caught»
      | «B-Loop-Mono-Pass» | «B-For-Pass» | «B-For-Caught» | «B-Do-Back» | «B-Yield-Error»
      | «B-Try-Retry» | «B-Try-Replay-Error» =>
    rename_i one two
    refine (one.and two).layer ?_ fun _ ⟨_, _⟩ => ?_
    · first | assumption | exact Stmt.live _ rfl | exact Stmt.live_forwards ‹_›
    · try simp only [eval_iff] at *
      simp [*]
  case «B-Seq-Abrupt» | «B-Rewind» | «B-Rewind-Error» | «B-If-Error» | «B-If-Mono» | «B-Loop-Error»
      | «B-Loop-Mono-Abrupt» | «B-For» | «B-For-Error» | «B-For-Done» | «B-Undo» | «B-Try»
      | «B-Try-Pass» | «B-Try-Error» | «B-Try-Back-Error» | «B-Try-Back-Fail» | «B-Chain»
      | «B-Chain-Error» | «B-Receive-Fail» | «B-Call» | «B-Call-Error» | «B-Leave-Fail» =>
    rename_i one
    refine one.layer ?_ fun _ _ => ?_
    · first | assumption | exact Stmt.live _ rfl | exact Stmt.live_forwards ‹_› | exact Stmt.live _ ‹_›
    · try simp only [eval_iff, evalAll_iff] at *
      simp [*]
  all_goals
    refine Eventually.always.layer ?_ fun _ _ => ?_
    · first | assumption | exact Stmt.live _ rfl | exact Stmt.live_forwards ‹_›
    · try simp only [eval_iff, evalAll_iff] at *
      simp [*, Bool.cond_eq_ite]
end

/-- **Determinism.** In each direction, a statement has at most one outcome from a state. -/
theorem Exec.deterministic {Φ d S σ s₁ σ₁ s₂ σ₂} (h₁ : Exec Φ d S σ s₁ σ₁)
    (h₂ : Exec Φ d S σ s₂ σ₂) : s₁ = s₂ ∧ σ₁ = σ₂ :=
  have ⟨fuel, both⟩ := h₁.complete.and h₂.complete
  have ⟨one, two⟩ := both fuel (Nat.le_refl _)
  Prod.mk.inj (Option.some.inj (one.symm.trans two))

end Railway
