-- Railway: a fuelled interpreter, and the proof that its answers have derivations.
namespace Railway

@[simp] theorem Result.ok_bind {α β : Type} (a : α) (f : α → Result β) :
    (Result.ok a).bind f = f a := rfl

@[simp] theorem Result.error_bind {α β : Type} (κ : Kind) (f : α → Result β) :
    (Result.error κ).bind f = .error κ := rfl

mutual
def eval (m : Memory) : Expr → Result Value
  | .value v => .ok v
  | .read x es => (evalAll m es).bind (m.read x)
  | .apply op es => (evalAll m es).bind op.apply
  | .logic op e₁ e₂ => (eval m e₁).bind fun v₁ =>
    bif op.settledBy v₁ then .ok (.bool v₁.truth)
    else (eval m e₂).bind fun v₂ => .ok (.bool v₂.truth)
def evalAll (m : Memory) : List Expr → Result (List Value)
  | [] => .ok []
  | e :: es => (eval m e).bind fun v => (evalAll m es).bind fun vs => .ok (v :: vs)
end

/-- What the rules say of a list of operands. -/
def Operands (m : Memory) (es : List Expr) : Result (List Value) → Prop
  | .ok vs => Evals m es vs
  | .error κ => ∃ before vs e, Evals m before vs ∧ Eval m e (.error κ) ∧
      es.take (before.length + 1) = before ++ [e]

mutual
theorem eval_sound (m : Memory) : ∀ e, Eval m e (eval m e)
  | .value _ => .«E-Literal»
  | .read x es => by
    have operands := evalAll_sound m es
    rw [eval]
    generalize evalAll m es = r at operands
    match r, operands with
    | .error _, ⟨_, _, _, before, bad, split⟩ => exact .«E-Operand-Error» before bad split
    | .ok vs, all =>
      rw [Result.ok_bind]
      cases h : m.read x vs
      · exact .«E-Read» all h
      · exact .«E-Read-Fail» all h
  | .apply op es => by
    have operands := evalAll_sound m es
    rw [eval]
    generalize evalAll m es = r at operands
    match r, operands with
    | .error _, ⟨_, _, _, before, bad, split⟩ => exact .«E-Operand-Error» before bad split
    | .ok vs, all =>
      rw [Result.ok_bind]
      cases h : op.apply vs
      · exact .«E-Apply» all h
      · exact .«E-Apply-Fail» all h
  | .logic op e₁ e₂ => by
    have left := eval_sound m e₁
    have right := eval_sound m e₂
    rw [eval]
    generalize eval m e₁ = r₁ at left
    generalize eval m e₂ = r₂ at right
    cases r₁ with
    | error => exact .«E-Operand-Error» .nil left rfl
    | ok v₁ =>
      rw [Result.ok_bind]
      cases h : op.settledBy v₁
      · cases r₂
        · exact .«E-Logic-Long» left right h rfl
        · exact .«E-Logic-Error» left right h
      · exact .«E-Logic-Short» left h rfl
theorem evalAll_sound (m : Memory) : ∀ es, Operands m es (evalAll m es)
  | [] => Evals.nil
  | e :: es => by
    have head := eval_sound m e
    have tail := evalAll_sound m es
    rw [evalAll]
    generalize eval m e = r at head
    generalize evalAll m es = rs at tail
    match r, rs, head, tail with
    | .error _, _, head, _ => exact ⟨[], [], e, .nil, head, rfl⟩
    | .ok _, .ok _, head, tail => exact Evals.cons head tail
    | .ok _, .error _, head, ⟨_, _, _, before, bad, split⟩ =>
      exact ⟨_, _, _, .cons head before, bad, congrArg (e :: ·) split⟩
end

theorem Eval.of {m e r} (h : eval m e = r) : Eval m e r := h ▸ eval_sound m e

theorem Operands.of {m es r} (h : evalAll m es = r) : Operands m es r := h ▸ evalAll_sound m es

theorem Evals.of {m es vs} (h : evalAll m es = .ok vs) : Evals m es vs := Operands.of h

/-- `none` when the fuel runs out, or when a catch has no try. -/
abbrev Answer := Option (Status × State)

def ends (s : Status) (σ : State) : Answer := some (s, σ)

/-- Goes on after a normal end or a catch. An error passes outwards. -/
def Answer.next (answer : Answer) (normal caught : State → Answer) : Answer :=
  match answer with
  | some (.normal, σ) => normal σ
  | some (.caught, σ) => caught σ
  | other => other

/-- Goes on with a result, or ends with its error in the state `σ`. -/
def Result.orFail {α : Type} (r : Result α) (σ : State) (rest : α → Answer) : Answer :=
  match r with
  | .ok a => rest a
  | .error κ => some (.error κ, σ)

def check (holds : Bool) (κ : Kind) (σ : State) (rest : Answer) : Answer :=
  bif holds then rest else some (.error κ, σ)

def released (x : Name) (w : View) (i : Nat) (rest : State → Answer) (σ : State) : Answer :=
  match σ.memory.release x w i with
  | some m => rest ⟨m, σ.output⟩
  | none => some (.error .valueError, σ)

/-- One rule's worth of work on a statement that is not skipped; `go` runs the premises. -/
def layer (Φ : Functions) (go : Direction → Stmt → State → Answer) (d : Direction) (m : Memory)
    (π : List Printed) : Stmt → Answer
  | .skip => some (.normal, ⟨m, π⟩)
  | .atom a =>
    (evalAll m (a.toward d).operands).orFail ⟨m, π⟩ fun vs =>
    ((a.toward d).effect vs m).orFail ⟨m, π⟩ fun m' => some (.normal, ⟨m', (a.toward d).emit vs π⟩)
  | .seq S₁ S₂ =>
    (go d (d.first S₁ S₂) ⟨m, π⟩).next
      (fun σ => (go d (d.second S₁ S₂) σ).next (ends .normal) (go d (.rewind (d.first S₁ S₂))))
      (ends .caught)
  | .rewind S => (go .back S ⟨m, π⟩).next (ends .caught) fun _ => none
  | .assert c t =>
    (eval m c).orFail ⟨m, π⟩ fun v =>
    check (v.truth == t) .failedAssertion ⟨m, π⟩ (some (.normal, ⟨m, π⟩))
  | .if_ c₁ S₁ S₂ c₂ =>
    (eval m (d.first c₁ c₂)).orFail ⟨m, π⟩ fun v =>
    (go d (bif v.truth then S₁ else S₂) ⟨m, π⟩).next (go d (.assert (d.second c₁ c₂) v.truth))
      (go d (.rewind (.assert (d.first c₁ c₂) v.truth)))
  | .monoIf c S₁ S₂ => (eval m c).orFail ⟨m, π⟩ fun v => go d (bif v.truth then S₁ else S₂) ⟨m, π⟩
  | .loop passed c₁ S c₂ =>
    (eval m (d.second c₁ c₂)).orFail ⟨m, π⟩ fun v' =>
    check (v'.truth == passed) .failedAssertion ⟨m, π⟩ <|
    (eval m (d.first c₁ c₂)).orFail ⟨m, π⟩ fun v =>
    bif v.truth then
      (go d S ⟨m, π⟩).next (go d (.loop true c₁ S c₂)) (go d (.rewind (.loop true c₁ S c₂)))
    else some (.normal, ⟨m, π⟩)
  | .monoLoop c S =>
    (eval m c).orFail ⟨m, π⟩ fun v =>
    bif v.truth then (go d S ⟨m, π⟩).next (go d (.monoLoop c S)) (ends .caught)
    else some (.normal, ⟨m, π⟩)
  | .for_ x e S =>
    (evalAll m e.viewOperands).orFail ⟨m, π⟩ fun vs => (m.view e vs).orFail ⟨m, π⟩ fun w =>
    go d (.walk x e (w.start d m) w S) ⟨m, π⟩
  | .walk x e k w S =>
    match (w.next d k m).map (m.lend x) with
    | none => bif e.mono then some (.normal, ⟨m, π⟩) else go d (.sameView e w) ⟨m, π⟩
    | some none => some (.error .nameClash, ⟨m, π⟩)
    | some (some m₁) =>
      (go d S ⟨m₁, π⟩).next (released x w (d.index k) (go d (.walk x e (d.beyond k) w S)))
        (released x w (d.index k) (go d (.rewind (.walk x e k w S))))
  | .sameView e w =>
    (evalAll m e.viewOperands).orFail ⟨m, π⟩ fun vs =>
    check (m.view e vs = .ok w) .valueError ⟨m, π⟩ (some (.normal, ⟨m, π⟩))
  | .do_ S₁ S₂ =>
    if d = .back then
      (go .redo S₁ ⟨m, π⟩).next (go .back (.undo (.seq S₁ S₂))) (ends .caught)
    else
      (go d S₁ ⟨m, π⟩).next (fun σ => (go d S₂ σ).next (go d (.undo S₁)) (go d (.rewind S₁)))
        (ends .caught)
  | .undo S => check (!m.hasMono) .directionChange ⟨m, π⟩ (go .back S ⟨m, π⟩)
  | .catch_ c =>
    if d = .fwd then
      (eval m c).orFail ⟨m, π⟩ fun v =>
      bif v.truth then check (!m.hasMono) .directionChange ⟨m, π⟩ (some (.caught, ⟨m, π⟩))
      else some (.normal, ⟨m, π⟩)
    else some (.normal, ⟨m, π⟩)
  | .try_ x e u S =>
    if d = .back then
      (go .back S ⟨m, π⟩).next
        (fun σ => (σ.memory.take x).orFail σ fun taken =>
          (go .fwd (.try_ x e (some taken.1) S) ⟨taken.2, σ.output⟩).next
            (go .back (.seq (.atom (.let_ x (.value taken.1))) S)) fun _ => none)
        fun _ => none
    else
      (evalAll m e.viewOperands).orFail ⟨m, π⟩ fun vs => (m.view e vs).orFail ⟨m, π⟩ fun w =>
      go d (.search x 0 w u S) ⟨m, π⟩
  | .search x k w u S =>
    match (w.item m k).map (m.declare x) with
    | none => some (.error .exhaustedTry, ⟨m, π⟩)
    | some declared => declared.orFail ⟨m, π⟩ fun m₁ =>
      (go .fwd S ⟨m₁, π⟩).next
        (fun σ => check (suits u (w.item m k) .normal) .tryReverseError σ (some (.normal, σ)))
        fun σ => check (suits u (w.item m k) .caught) .tryReverseError σ <|
          go d (.search x (k + 1) w u S) ⟨σ.memory.put (.own x) none, σ.output⟩
  | .chain xs S ys =>
    (m.send (d.first xs ys)).orFail ⟨m, π⟩ fun m₁ =>
    (go d S ⟨m₁, π⟩).next
      (fun σ => (σ.memory.receive (d.second xs ys)).orFail σ fun m' =>
        some (.normal, ⟨m', σ.output⟩))
      fun _ => none
  | .call C =>
    (enter Φ d C m).orFail ⟨m, π⟩ fun m₁ =>
    (go (d.callee C.uncall) (bodyOf Φ C) ⟨m₁, π⟩).next
      (fun σ => (leave Φ d C m σ.memory).orFail σ fun m' => some (.normal, ⟨m', σ.output⟩))
      fun _ => none

/-- The fuel bounds the height of the derivation. -/
def run (Φ : Functions) : Nat → Direction → Stmt → State → Answer
  | 0, _, _, _ => none
  | fuel + 1, d, S, ⟨m, π⟩ =>
    bif S.skipped d then some (.normal, ⟨m, π⟩) else layer Φ (run Φ fuel) d m π S

/-- If there is an answer, `P` holds of it. -/
structure Answer.All (P : Status → State → Prop) (answer : Answer) : Prop where
  holds : ∀ s σ, answer = some (s, σ) → P s σ

section
variable {P Q : Status → State → Prop}

theorem Answer.All.pure {s σ} (h : P s σ) : Answer.All P (some (s, σ)) :=
  ⟨by rintro _ _ ⟨⟩; exact h⟩

theorem Answer.All.none : Answer.All P none := ⟨nofun⟩

theorem Answer.All.imp {answer} (h : Answer.All Q answer) (f : ∀ {s σ}, Q s σ → P s σ) :
    Answer.All P answer := ⟨fun s σ e => f (h.holds s σ e)⟩

theorem Answer.All.next {answer normal caught} (h : Answer.All Q answer)
    (onNormal : ∀ {σ}, Q .normal σ → Answer.All P (normal σ))
    (onCaught : ∀ {σ}, Q .caught σ → Answer.All P (caught σ))
    (onError : ∀ {κ σ}, Q (.error κ) σ → P (.error κ) σ) :
    Answer.All P (answer.next normal caught) :=
  match answer, h with
  | Option.none, _ => .none
  | some (.normal, _), h => onNormal (h.holds _ _ rfl)
  | some (.caught, _), h => onCaught (h.holds _ _ rfl)
  | some (.error _, _), h => .pure (onError (h.holds _ _ rfl))

theorem Answer.All.orFail {α : Type} {r : Result α} {σ rest}
    (onError : ∀ {κ}, r = .error κ → P (.error κ) σ)
    (onOk : ∀ {a}, r = .ok a → Answer.All P (rest a)) : Answer.All P (r.orFail σ rest) :=
  match r, @onError, @onOk with
  | .ok _, _, onOk => onOk rfl
  | .error _, onError, _ => .pure (onError rfl)

theorem Answer.All.cond {b : Bool} {yes no} (onTrue : b = true → Answer.All P yes)
    (onFalse : b = false → Answer.All P no) : Answer.All P (bif b then yes else no) := by
  cases b
  · exact onFalse rfl
  · exact onTrue rfl

theorem Answer.All.check {b : Bool} {κ σ rest} (onFalse : b = false → P (.error κ) σ)
    (onTrue : b = true → Answer.All P rest) : Answer.All P (check b κ σ rest) :=
  .cond onTrue fun h => .pure (onFalse h)

theorem Answer.All.released {x w i rest} {σ : State}
    (onNone : σ.memory.release x w i = Option.none → P (.error .valueError) σ)
    (onSome : ∀ {m}, σ.memory.release x w i = some m → Answer.All P (rest ⟨m, σ.output⟩)) :
    Answer.All P (released x w i rest σ) := by
  unfold Railway.released
  split
  · exact onSome ‹_›
  · exact .pure (onNone ‹_›)
end

theorem Exec.atom {Φ d a m π vs m'} (live : (Stmt.atom a).skipped d = false)
    (operands : evalAll m (a.toward d).operands = .ok vs)
    (effect : (a.toward d).effect vs m = .ok m') :
    Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', (a.toward d).emit vs π⟩ := by
  have all := Evals.of operands
  have acts := effect
  cases h : a.toward d <;> rw [h] at acts
  · exact .«B-Let» all live h rfl effect
  · exact .«B-Unlet» all live h rfl effect
  · exact .«B-Update» all live h rfl effect
  · exact .«B-Swap» all live h rfl effect
  · exact .«B-Push» all live h rfl effect
  · exact .«B-Pop» all live h rfl effect
  · exact .«B-Promote» live h (h ▸ acts)
  · exact .«B-Forget» live h (h ▸ acts)
  · cases acts; exact .«B-Print» all live h rfl rfl
  · exact .«B-Global» all live h rfl effect
  · exact .«B-Return» live h (h ▸ acts)
  · cases acts

theorem Exec.operandError {Φ d m π κ} {S : Stmt} (live : S.skipped d = false)
    (staged : S.staged d = true) (bad : evalAll m (S.operands d) = .error κ) :
    Exec Φ d S ⟨m, π⟩ (.error κ) ⟨m, π⟩ :=
  have ⟨_, _, _, before, bad, split⟩ := Operands.of bad
  .«B-Operand-Error» before bad live staged split

theorem Exec.conditionError {Φ d m π κ c} {S : Stmt} (live : S.skipped d = false)
    (staged : S.staged d = true) (single : S.operands d = [c]) (bad : eval m c = .error κ) :
    Exec Φ d S ⟨m, π⟩ (.error κ) ⟨m, π⟩ :=
  .operandError live staged (by simp [single, evalAll, bad])

theorem Stmt.not_back {S : Stmt} {d} (live : S.skipped d = false) (mono : S.mono = true) :
    d ≠ .back := by
  rintro rfl; exact absurd (mono.symm.trans live) nofun

theorem Direction.first_of {α : Type} {d : Direction} (h : d ≠ .back) (p q : α) :
    d.first p q = p := by
  cases d <;> first | rfl | exact absurd rfl h

theorem Exec.branch {Φ d m π v c₁ c₂ S₁ S₂ σ₁ s σ'} (test : Eval m (d.first c₁ c₂) (.ok v))
    (body : Exec Φ d (bif v.truth then S₁ else S₂) ⟨m, π⟩ .normal σ₁)
    (close : Exec Φ d (.assert (d.second c₁ c₂) v.truth) σ₁ s σ') :
    Exec Φ d (.if_ c₁ S₁ S₂ c₂) ⟨m, π⟩ s σ' := by
  cases h : v.truth <;> rw [h] at body close
  · exact .«B-If-False» test body close rfl rfl h
  · exact .«B-If-True» test body close rfl rfl h

theorem layer_sound {Φ go d m π} (ih : ∀ d S σ, Answer.All (Exec Φ d S σ) (go d S σ)) (S : Stmt)
    (live : S.skipped d = false) : Answer.All (Exec Φ d S ⟨m, π⟩) (layer Φ go d m π S) := by
  cases S with
  | skip => exact .pure .«B-Skip»
  | atom a =>
    exact .orFail (.operandError live rfl) fun all =>
      .orFail (.«B-Atom-Fail» (.of all) live rfl) fun effect => .pure (.atom live all effect)
  | seq S₁ S₂ =>
    exact (ih ..).next
      (fun one => (ih ..).next (fun two => .pure (.«B-Seq» one two rfl rfl nofun))
        (fun two => (ih ..).imp (.«B-Seq-Caught» one two · rfl rfl))
        (.«B-Seq» one · rfl rfl nofun))
      (fun one => .pure (.«B-Seq-Abrupt» one rfl nofun)) (.«B-Seq-Abrupt» · rfl nofun)
  | rewind S => exact (ih ..).next (fun h => .pure (.«B-Rewind» h)) (fun _ => .none) .«B-Rewind-Error»
  | assert c t =>
    exact .orFail (.conditionError live rfl rfl) fun test =>
      .check (fun h => .«B-Assert-Fail» (.of test) (ne_of_beq_false h))
        fun h => .pure (.«B-Assert» (.of test) (eq_of_beq h))
  | if_ c₁ S₁ S₂ c₂ =>
    exact .orFail (.conditionError live rfl rfl) fun test => (ih ..).next
      (fun body => (ih ..).imp (.branch (.of test) body))
      (fun body => (ih ..).imp (.«B-If-Caught» (.of test) body · rfl rfl rfl))
      (.«B-If-Error» (.of test) · rfl rfl)
  | monoIf c S₁ S₂ =>
    exact .orFail (.conditionError live rfl rfl) fun test =>
      (ih ..).imp (.«B-If-Mono» (.of test) · (Stmt.not_back live rfl) rfl)
  | loop passed c₁ S c₂ =>
    refine .orFail (.conditionError live rfl rfl) fun far =>
      .check (fun h => .«B-Loop-Fail» (.of far) rfl (ne_of_beq_false h)) fun h => ?_
    have fits := eq_of_beq h
    exact .orFail (fun near => .«B-Loop-Test-Error» (.of far) (.of near) rfl rfl fits) fun near =>
      .cond
        (fun t => (ih ..).next
          (fun body => (ih ..).imp (.«B-Loop-Pass» (.of far) (.of near) body · rfl rfl fits t))
          (fun body => (ih ..).imp (.«B-Loop-Caught» (.of far) (.of near) body · rfl rfl fits t))
          (.«B-Loop-Error» (.of far) (.of near) · rfl rfl fits t))
        fun t => .pure (.«B-Loop-Done» (.of far) (.of near) rfl rfl fits t)
  | monoLoop c S =>
    have forwards := Stmt.not_back live rfl
    exact .orFail (.conditionError live rfl rfl) fun test => .cond
      (fun t => (ih ..).next
        (fun body => (ih ..).imp (.«B-Loop-Mono-Pass» (.of test) body · forwards t))
        (fun body => .pure (.«B-Loop-Mono-Abrupt» (.of test) body forwards t nofun))
        (.«B-Loop-Mono-Abrupt» (.of test) · forwards t nofun))
      fun t => .pure (.«B-Loop-Mono-Done» (.of test) forwards t)
  | for_ x e S =>
    exact .orFail (.operandError live rfl) fun all =>
      .orFail (.«B-View-Fail» (.of all) rfl live rfl rfl) fun view =>
      (ih ..).imp (.«B-For» (.of all) · live rfl view rfl)
  | walk x e k w S =>
    simp only [layer]
    split <;> rename_i next
    · have next := Option.map_eq_none_iff.mp next
      exact .cond (fun mono => .pure (.«B-For-Mono-Done» next mono (Stmt.not_back live mono)))
        fun plain => (ih ..).imp (.«B-For-Done» · next plain)
    · exact .pure (.«B-For-Clash» live next)
    · exact (ih ..).next
        (fun body => .released (.«B-For-Changed» body live next rfl) fun same =>
          (ih ..).imp (.«B-For-Pass» body · live next same rfl))
        (fun body => .released (.«B-For-Changed» body live next rfl) fun same =>
          (ih ..).imp (.«B-For-Caught» body · live next same))
        (.«B-For-Error» · live next)
  | sameView e w =>
    exact .orFail (.operandError live rfl) fun all =>
      .check (fun h => .«B-Same-View-Fail» (.of all) rfl (of_decide_eq_false h))
        fun h => .pure (.«B-Same-View» (.of all) rfl (of_decide_eq_true h))
  | do_ S₁ S₂ =>
    simp only [layer]
    split <;> rename_i way
    · subst way
      exact (ih ..).next (fun one => (ih ..).imp (.«B-Do-Back» one))
        (fun one => .pure (.«B-Do-Abrupt» one rfl nofun)) (.«B-Do-Abrupt» · rfl nofun)
    · have same := Direction.first_of way d .redo
      exact (ih ..).next
        (fun one => (ih ..).next (fun two => (ih ..).imp (.«B-Do» one two · way))
          (fun two => (ih ..).imp (.«B-Yield-Caught» one two · way)) (.«B-Yield-Error» one · way))
        (fun one => .pure (.«B-Do-Abrupt» one same nofun)) (.«B-Do-Abrupt» · same nofun)
  | undo S =>
    exact .check (fun h => .«B-Undo-Mono» (by simpa using h))
      fun h => (ih ..).imp (.«B-Undo» · (by simpa using h))
  | catch_ c =>
    simp only [layer]
    split <;> rename_i way
    · subst way
      exact .orFail (.conditionError live rfl rfl) fun test => .cond
        (fun t => .check (fun h => .«B-Catch-Mono» (.of test) t (by simpa using h))
          fun h => .pure (.«B-Catch-True» (.of test) t (by simpa using h)))
        fun t => .pure (.«B-Catch-False» (.of test) t)
    · exact .pure (.«B-Catch-Ignored» way)
  | try_ x e u S =>
    simp only [layer]
    split <;> rename_i way
    · subst way
      exact (ih ..).next
        (fun one => .orFail (.«B-Try-Back-Fail» one) fun taken => (ih ..).next
          (fun two => (ih ..).imp (.«B-Try-Back» one two · taken)) (fun _ => .none)
          (.«B-Try-Replay-Error» one · taken))
        (fun _ => .none) .«B-Try-Back-Error»
    · have staged : (Stmt.try_ x e u S).staged d = true := bne_iff_ne.mpr way
      exact .orFail (.operandError live staged) fun all =>
        .orFail (.«B-View-Fail» (.of all) rfl live staged rfl) fun view =>
        (ih ..).imp (.«B-Try» (.of all) · way rfl view)
  | search x k w u S =>
    simp only [layer]
    split <;> rename_i next
    · exact .pure (.«B-Try-Exhausted» (Option.map_eq_none_iff.mp next))
    · refine .orFail (fun h => .«B-Try-Clash» (h ▸ next)) fun h => ?_
      subst h
      exact (ih ..).next
        (fun body => .check (.«B-Try-Mismatch» body next) fun h => .pure (.«B-Try-Pass» body next h))
        (fun body => .check (.«B-Try-Mismatch» body next) fun h =>
          (ih ..).imp (.«B-Try-Retry» body · next h rfl rfl))
        (.«B-Try-Error» · next)
  | chain xs S ys =>
    exact .orFail (.«B-Send-Fail» live) fun sent => (ih ..).next
      (fun links => .orFail (.«B-Receive-Fail» links live sent) fun received =>
        .pure (.«B-Chain» links live sent received))
      (fun _ => .none) (.«B-Chain-Error» · live sent)
  | call C =>
    exact .orFail .«B-Enter-Fail» fun entered => (ih ..).next
      (fun body => .orFail (.«B-Leave-Fail» body entered rfl rfl) fun left =>
        .pure (.«B-Call» body entered rfl rfl left))
      (fun _ => .none) (.«B-Call-Error» · entered rfl rfl)

theorem run_all (Φ : Functions) : ∀ fuel d S σ, Answer.All (Exec Φ d S σ) (run Φ fuel d S σ)
  | 0, _, _, _ => .none
  | fuel + 1, _, S, ⟨_, _⟩ =>
    .cond (fun h => .pure (.«B-Mono-Skip» h)) (layer_sound (run_all Φ fuel) S)

/-- Whatever the interpreter answers has a derivation. -/
theorem run_sound {Φ d S σ s σ'} (fuel : Nat) (h : run Φ fuel d S σ = some (s, σ')) :
    Exec Φ d S σ s σ' := (run_all Φ fuel d S σ).holds s σ' h

end Railway
