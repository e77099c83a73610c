-- Railway: small steps lead only to the big-step outcome, so the two semantics agree.
namespace Railway

open Classical in
/-- The big-step outcome, if there is one. -/
def outcome (Φ : Functions) (d : Direction) (S : Stmt) (σ : State) : Answer :=
  if h : ∃ o : Status × State, Exec Φ d S σ o.1 o.2 then some h.choose else none

theorem outcome_iff {Φ d S σ s σ'} : outcome Φ d S σ = some (s, σ') ↔ Exec Φ d S σ s σ' := by
  unfold outcome
  split <;> rename_i found
  · have spec := found.choose_spec
    generalize found.choose = o at spec
    exact ⟨by rintro ⟨⟩; exact spec, fun h => congrArg _ (Prod.ext_iff.mpr (spec.deterministic h))⟩
  · exact ⟨nofun, fun h => absurd ⟨(s, σ'), h⟩ found⟩

theorem outcome_layer {Φ d m π o} {S : Stmt} (live : S.skipped d = false)
    (h : layer Φ (outcome Φ) d m π S = some o) : outcome Φ d S ⟨m, π⟩ = some o :=
  outcome_iff.mpr ((layer_sound (fun _ _ _ => ⟨fun _ _ => outcome_iff.mp⟩) S live).holds o.1 o.2 h)

def nearTest (Φ : Functions) (d : Direction) (c₁ : Expr) (S : Stmt) (c₂ : Expr) (σ : State)
    (v : Value) : Answer :=
  bif v.truth then
    (outcome Φ d S σ).next (outcome Φ d (.loop true c₁ S c₂))
      (outcome Φ d (.rewind (.loop true c₁ S c₂)))
  else some (.normal, σ)

/-- What the big-step rules still have to do once the operands are known. -/
def afterOperands (Φ : Functions) (d : Direction) (σ : State) (vs : List Value) : Stmt → Answer
  | .atom a => ((a.toward d).effect vs σ.memory).orFail σ fun m' =>
    some (.normal, ⟨m', (a.toward d).emit vs σ.output⟩)
  | .assert _ t => check ((vs.headD (.int 0)).truth == t) .failedAssertion σ (some (.normal, σ))
  | .if_ c₁ S₁ S₂ c₂ =>
    let t := (vs.headD (.int 0)).truth
    (outcome Φ d (bif t then S₁ else S₂) σ).next (outcome Φ d (.assert (d.second c₁ c₂) t))
      (outcome Φ d (.rewind (.assert (d.first c₁ c₂) t)))
  | .monoIf _ S₁ S₂ => outcome Φ d (bif (vs.headD (.int 0)).truth then S₁ else S₂) σ
  | .loop passed c₁ S c₂ =>
    match vs with
    | [_, v] => nearTest Φ d c₁ S c₂ σ v
    | _ => check ((vs.headD (.int 0)).truth == passed) .failedAssertion σ <|
      (eval σ.memory (d.first c₁ c₂)).orFail σ (nearTest Φ d c₁ S c₂ σ)
  | .monoLoop c S =>
    bif (vs.headD (.int 0)).truth then
      (outcome Φ d S σ).next (outcome Φ d (.monoLoop c S)) (ends .caught)
    else some (.normal, σ)
  | .for_ x e S =>
    (σ.memory.view e vs).orFail σ fun w => outcome Φ d (.walk x e (w.start d σ.memory) w S) σ
  | .sameView e w => check (σ.memory.view e vs = .ok w) .valueError σ (some (.normal, σ))
  | .catch_ _ =>
    bif (vs.headD (.int 0)).truth then
      check (!σ.memory.hasMono) .directionChange σ (some (.caught, σ))
    else some (.normal, σ)
  | .try_ x e u S => (σ.memory.view e vs).orFail σ fun w => outcome Φ d (.search x 0 w u S) σ
  | _ => none

/-- What a frame does when what is inside it has been caught. -/
def Frame.onCaught (Φ : Functions) (d : Direction) (σ : State) : Frame → Answer
  | .then_ _ | .turned _ => ends .caught σ
  | .guard U => outcome Φ d (.rewind U) σ
  | .visit x w i => released x w i (ends .caught) σ
  | .attempt v x k w u S => check (suits u (some v) .caught) .tryReverseError σ <|
    outcome Φ d (.search x (k + 1) w u S) ⟨σ.memory.put (.own x) none, σ.output⟩
  | _ => none

mutual
/-- The big-step outcome of a statement under way. No step changes it. -/
def Run.meaning (Φ : Functions) (d : Direction) (σ : State) : Run → Answer
  | .stmt S => outcome Φ d S σ
  | .pending S es => (evalAll σ.memory es).orFail σ fun vs => afterOperands Φ d σ vs S
  | .inside F R =>
    (R.meaning Φ (F.within d) σ).next (fun σ => F.onNormal Φ d σ) fun σ => F.onCaught Φ d σ
def Frame.onNormal (Φ : Functions) (d : Direction) (σ : State) : Frame → Answer
  | .then_ K => K.meaning Φ d σ
  | .guard _ | .turned _ => ends .normal σ
  | .rewinding => ends .caught σ
  | .visit x w i => released x w i (ends .normal) σ
  | .attempt v _ _ _ u _ => check (suits u (some v) .normal) .tryReverseError σ (some (.normal, σ))
  | .untry x e S => (σ.memory.take x).orFail σ fun taken =>
    (outcome Φ .fwd (.try_ x e (some taken.1) S) ⟨taken.2, σ.output⟩).next
      (outcome Φ d (.seq (.atom (.let_ x (.value taken.1))) S)) fun _ => none
  | .chain ys => (σ.memory.receive ys).orFail σ fun m' => some (.normal, ⟨m', σ.output⟩)
  | .call C m => (leave Φ d C m σ.memory).orFail σ fun m' => some (.normal, ⟨m', σ.output⟩)
end

def Next.meaning (Φ : Functions) (d : Direction) (σ : State) : Next → Answer
  | .more R => R.meaning Φ d σ
  | .done s => some (s, σ)

theorem Answer.next_ends : ∀ answer : Answer, answer.next (ends .normal) (ends .caught) = answer
  | none | some (.normal, _) | some (.caught, _) | some (.error _, _) => rfl

theorem Answer.next_assoc {f g f' g'} : ∀ answer : Answer, (answer.next f g).next f' g' =
    answer.next (fun σ => (f σ).next f' g') fun σ => (g σ).next f' g'
  | none | some (.normal, _) | some (.caught, _) | some (.error _, _) => rfl

theorem Answer.next_some {f g o} : ∀ {answer : Answer}, answer.next f g = some o →
    ∃ s σ, answer = some (s, σ)
  | some (s, σ), _ => ⟨s, σ, rfl⟩

theorem released_next {x w i rest σ f g} :
    (released x w i rest σ).next f g = released x w i (fun σ => (rest σ).next f g) σ := by
  unfold released; split <;> rfl

/-- A rewind never ends normally, so nothing after it runs. -/
theorem rewind_next {Φ d U σ f} :
    (outcome Φ d (.rewind U) σ).next f (ends .caught) = outcome Φ d (.rewind U) σ := by
  match h : outcome Φ d (.rewind U) σ with
  | none => rfl
  | some (_, _) => exact Answer.next_abrupt (outcome_iff.mp h).rewind_abrupt

/-- `(R ↩ U) ▸ S` -/
theorem meaning_guarded {Φ d σ R U S} : (Run.andThen (.guarded R U) S).meaning Φ d σ =
    (R.meaning Φ d σ).next (outcome Φ d S) (outcome Φ d (.rewind U)) :=
  (Answer.next_assoc _).trans (congrArg (Answer.next _ _) (funext fun _ => rewind_next))

def Stmt.searches (d : Direction) : Stmt → Bool
  | .search .. => true
  | .try_ .. => d != .back
  | _ => false

/-- A catch never gets past its try. -/
theorem Exec.search_uncaught {Φ d σ s σ'} {S : Stmt} (h : Exec Φ d S σ s σ') (searches : S.searches d = true) :
    s ≠ Status.caught := by
  induction h with
  | «B-Try» | «B-Try-Retry» => rename_i rest; exact rest rfl
  | _ => first | exact Status.noConfusion | exact Bool.noConfusion searches

theorem replay_next {Φ x e u S σ f g g'} :
    (outcome Φ .fwd (.try_ x e u S) σ).next f g = (outcome Φ .fwd (.try_ x e u S) σ).next f g' := by
  match h : outcome Φ .fwd (.try_ x e u S) σ with
  | none | some (.normal, _) | some (.error _, _) => rfl
  | some (.caught, _) => exact absurd rfl ((outcome_iff.mp h).search_uncaught rfl)

theorem Exec.do_of_seq {Φ d S₁ S₂ σ o} (way : d ≠ .back)
    (h : (outcome Φ d (.seq S₁ S₂) σ).next (outcome Φ d (.undo S₁)) (ends .caught) = some o) :
    Exec Φ d (.do_ S₁ S₂) σ o.1 o.2 := by
  have first := Direction.first_of way S₁ S₂
  have second : d.second S₁ S₂ = S₂ := Direction.first_of way ..
  match both : outcome Φ d (.seq S₁ S₂) σ with
  | none => rw [both] at h; cases h
  | some (s, σ₂) =>
    rw [both] at h
    cases outcome_iff.mp both with
    | «B-Mono-Skip» skipped => cases skipped.symm.trans (Stmt.live _ rfl)
    | «B-Operand-Error» _ _ _ staged | «B-View-Fail» _ _ _ staged => cases staged
    | «B-Seq» one two p q uncaught =>
      cases first.symm.trans p; cases second.symm.trans q
      cases s with
      | normal => exact .«B-Do» one two (outcome_iff.mp h) way
      | caught => exact absurd rfl uncaught
      | error => cases h; exact .«B-Yield-Error» one two way
    | «B-Seq-Abrupt» one p abrupt =>
      cases first.symm.trans p
      cases (Answer.next_abrupt abrupt).symm.trans h
      exact .«B-Do-Abrupt» one (Direction.first_of way ..) abrupt
    | «B-Seq-Caught» one two back p q =>
      cases first.symm.trans p; cases second.symm.trans q
      cases (Answer.next_abrupt back.rewind_abrupt).symm.trans h
      exact .«B-Yield-Caught» one two back way

theorem orFail_single {m c σ rest} :
    (evalAll m [c]).orFail σ rest = (eval m c).orFail σ fun v => rest [v] := by
  rw [evalAll]; cases eval m c <;> rfl

theorem meaning_operands {Φ d m π} {S : Stmt} (staged : S.staged d = true) :
    (Run.pending S (S.operands d)).meaning Φ d ⟨m, π⟩ = layer Φ (outcome Φ) d m π S := by
  cases S with
  | atom | for_ | sameView => rfl
  | assert | if_ | monoIf | loop | monoLoop => exact orFail_single
  | try_ => exact (if_neg (bne_iff_ne.mp staged)).symm
  | catch_ => exact orFail_single.trans (if_pos (eq_of_beq staged)).symm
  | _ => cases staged

theorem meaning_ready {Φ d σ S es vs} (ready : valuesOf es = some vs) :
    (Run.pending S es).meaning Φ d σ = afterOperands Φ d σ vs S :=
  congrArg (Result.orFail · _ _) (evalAll_of_values ready)

theorem meaning_one {Φ d σ S v} :
    (Run.pending S [.value v]).meaning Φ d σ = afterOperands Φ d σ [v] S := rfl

theorem meaning_loop {Φ d σ c₁ S c₂} {v : Value} :
    (Run.pending (.loop v.truth c₁ S c₂) [.value v]).meaning Φ d σ =
    (Run.pending (.loop v.truth c₁ S c₂) [.value v, d.first c₁ c₂]).meaning Φ d σ := by
  cases near : eval σ.memory (d.first c₁ c₂) <;>
    simp [Run.meaning, evalAll, eval, near, Result.orFail, afterOperands, check]

theorem meaning_inside {Φ d d' σ R s σ₁} {F : Frame} (inner : R.meaning Φ d' σ = some (s, σ₁))
    (within : F.within d = d') : (Run.inside F R).meaning Φ d σ =
    Answer.next (some (s, σ₁)) (fun σ => F.onNormal Φ d σ) fun σ => F.onCaught Φ d σ := by
  rw [← inner, ← within]; rfl

section
attribute [local simp] afterOperands nearTest Frame.onNormal Frame.onCaught Result.orFail check
  released ends Answer.next_normal Answer.next_caught Atom.emit Bool.cond_eq_ite

/-- If what is left after a step has an outcome, then that is the outcome of the whole. -/
theorem Step.meaning {Φ d R σ γ σ₁} (step : Step Φ d R σ γ σ₁) :
    ∀ {o}, γ.meaning Φ d σ₁ = some o → R.meaning Φ d σ = some o := by
  induction step with intro o h
  | «S-Skip» => cases h; exact outcome_iff.mpr .«B-Skip»
  | «S-Mono-Skip» skipped => cases h; exact outcome_iff.mpr (.«B-Mono-Skip» skipped)
  | «S-Operands» live staged es =>
    subst es; exact outcome_layer live ((meaning_operands staged).symm.trans h)
  | «S-Operand-Step» reduce first filled =>
    subst filled; exact (congrArg (Result.orFail · _ _) (reduce.faithful.fill first).1).symm.trans h
  | «S-Operand-Error» reduce first =>
    exact (congrArg (Result.orFail · _ _) (Faithful.fail reduce.faithful first)).trans h
  | «S-Frame-Step» _ within ih =>
    subst within
    have ⟨_, _, inner⟩ := Answer.next_some h
    exact (meaning_inside (ih inner) rfl).trans ((meaning_inside inner rfl).symm.trans h)
  | «S-Frame-Error» _ within ih => exact (meaning_inside (ih rfl) within).trans h
  | «S-Then» _ ih | «S-Then-Caught» _ ih | «S-Guard» _ ih | «S-Guard-Caught» _ ih
  | «S-Rewound» _ ih => exact (meaning_inside (ih rfl) rfl).trans h
  | «S-Turned» _ _ ih => exact (meaning_inside (ih rfl) rfl).trans ((Answer.next_ends _).trans h)
  | «S-Let» ready form effect | «S-Unlet» ready form effect | «S-Update» ready form effect
  | «S-Swap» ready form effect | «S-Push» ready form effect | «S-Pop» ready form effect
  | «S-Promote» ready form effect | «S-Forget» ready form effect | «S-Global» ready form effect
  | «S-Return» ready form effect => rw [meaning_ready ready, afterOperands, effect, form]; exact h
  | «S-Print» ready form line => subst line; rw [meaning_ready ready, afterOperands, form]; exact h
  | «S-Atom-Fail» ready fact | «S-Try» ready fact =>
    rw [meaning_ready ready, afterOperands, fact]; exact h
  | «S-For» ready fact start =>
    subst start; rw [meaning_ready ready, afterOperands, fact]; exact h
  | «S-Same-View» ready fact | «S-Same-View-Fail» ready fact =>
    cases h; simp [meaning_ready ready, fact]
  | «S-View-Fail» ready iterator fact =>
    cases h; cases ‹Stmt› <;> cases iterator <;> simp [meaning_ready ready, fact]
  | «S-Seq» first second => subst first second; exact outcome_layer (Stmt.live _ rfl) h
  | «S-Rewind» | «S-Try-Back» => exact outcome_layer (Stmt.live _ rfl) h
  | «S-Assert» | «S-Assert-Fail» | «S-Loop-Fail» | «S-Loop-Mono-Done» | «S-Catch-False»
  | «S-Catch-True» | «S-Catch-Mono» => cases h; simp [meaning_one, *]
  | «S-If» t pick first second =>
    subst t pick first second; exact meaning_guarded.symm.trans h
  | «S-If-Mono» pick => subst pick; exact h
  | «S-Loop-Check» fits first =>
    subst fits first; exact meaning_loop.trans h
  | «S-Loop-Done» t => cases h; simp [meaning_ready (vs := [_, _]) (es := [.value _, .value _]) rfl, t]
  | «S-Loop-Pass» t =>
    show nearTest .. = _
    rw [nearTest, t]; exact meaning_guarded.symm.trans h
  | «S-Loop-Mono-Pass» t => rw [meaning_one, afterOperands, List.headD, t]; exact h
  | «S-For-Pass» live next index beyond =>
    subst index beyond
    refine outcome_layer live ?_
    rw [← meaning_guarded.symm.trans h]
    simp only [layer, next, Run.meaning, Answer.next_assoc, Frame.onNormal, Frame.onCaught,
      released_next]
    rfl
  | «S-For-Clash» live next => cases h; exact outcome_iff.mpr (.«B-For-Clash» live next)
  | «S-Visit» _ fine fact ih | «S-Visit-Changed» _ fine fact ih =>
    cases h; rw [meaning_inside (ih rfl) (by rfl)]
    cases ‹Status› <;> first | exact Bool.noConfusion fine | simp [fact]
  | «S-For-Done» next plain => exact outcome_iff.mpr (.«B-For-Done» (outcome_iff.mp h) next plain)
  | «S-For-Mono-Done» next mono way => cases h; exact outcome_iff.mpr (.«B-For-Mono-Done» next mono way)
  | «S-Do» way => exact outcome_iff.mpr (.do_of_seq way h)
  | «S-Do-Back» =>
    exact outcome_layer rfl ((congrArg (Answer.next · _ _) (Answer.next_ends _)).symm.trans h)
  | «S-Undo» turn =>
    exact outcome_iff.mpr (.«B-Undo» (outcome_iff.mp ((Answer.next_ends _).symm.trans h)) turn)
  | «S-Undo-Mono» mono => cases h; exact outcome_iff.mpr (.«B-Undo-Mono» mono)
  | «S-Catch-Ignored» way => cases h; exact outcome_iff.mpr (.«B-Catch-Ignored» way)
  | «S-Try-Attempt» item declared =>
    refine outcome_layer (Stmt.live _ rfl) ?_
    simp only [layer, item, Option.map_some, declared]; exact h
  | «S-Try-Clash» next => cases h; exact outcome_iff.mpr (.«B-Try-Clash» next)
  | «S-Try-Exhausted» item => cases h; exact outcome_iff.mpr (.«B-Try-Exhausted» item)
  | «S-Try-Pass» _ fact ih | «S-Try-Back-Fail» _ fact ih | «S-Receive» _ fact ih
  | «S-Receive-Fail» _ fact ih => cases h; rw [meaning_inside (ih rfl) (by rfl)]; simp [fact]
  | «S-Try-Retry» _ fact dropped position ih =>
    subst dropped position
    rw [meaning_inside (ih rfl) (by rfl), Answer.next_caught, Frame.onCaught, fact]; exact h
  | «S-Try-Mismatch» _ fact ih =>
    cases h; rw [meaning_inside (ih rfl) (by rfl)]
    cases ‹Status› <;> first | exact Bool.noConfusion fact | simp [fact]
  | «S-Try-Replay» _ taken ih =>
    rw [meaning_inside (ih rfl) (by rfl), Answer.next_normal, Frame.onNormal, taken]
    simp only [Next.meaning, Run.meaning, Frame.onNormal, Frame.onCaught, Frame.within] at h
    rw [Answer.next_ends] at h
    exact replay_next.trans h
  | «S-Send» live sent names =>
    subst names
    exact outcome_layer live (by rw [layer, sent]; exact h)
  | «S-Send-Fail» live bad => cases h; exact outcome_iff.mpr (.«B-Send-Fail» live bad)
  | «S-Enter» entered code =>
    subst code
    exact outcome_layer (Stmt.live _ rfl) (by rw [layer, entered]; exact h)
  | «S-Enter-Fail» bad => cases h; exact outcome_iff.mpr (.«B-Enter-Fail» bad)
  | «S-Leave» _ fact way ih | «S-Leave-Fail» _ fact way ih =>
    cases h; rw [meaning_inside (ih rfl) (by exact way)]; simp [fact]
end

theorem Steps.meaning {Φ d γ σ γ' σ' o} (steps : Steps Φ d γ σ γ' σ')
    (h : γ'.meaning Φ d σ' = some o) : γ.meaning Φ d σ = some o := by
  induction steps with
  | nil => exact h
  | cons step _ ih => exact step.meaning (ih h)

/-- **Big-step ⇔ small-step**, for every statement, direction and outcome, errors included. -/
theorem exec_iff_steps {Φ d S σ s σ'} :
    Exec Φ d S σ s σ' ↔ Steps Φ d (.more (.stmt S)) σ (.done s) σ' :=
  ⟨fun h => h.small_steps.steps, fun steps => outcome_iff.mp (steps.meaning rfl)⟩

/-- Small steps, too, lead to at most one outcome. -/
theorem Steps.deterministic {Φ d S σ s₁ σ₁ s₂ σ₂} (h₁ : Steps Φ d (.more (.stmt S)) σ (.done s₁) σ₁)
    (h₂ : Steps Φ d (.more (.stmt S)) σ (.done s₂) σ₂) : s₁ = s₂ ∧ σ₁ = σ₂ :=
  (exec_iff_steps.mpr h₁).deterministic (exec_iff_steps.mpr h₂)

end Railway
