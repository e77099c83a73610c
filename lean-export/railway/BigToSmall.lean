-- Railway: every big-step derivation can be taken in small steps.
namespace Railway

/-- Steps that end in an outcome, in a form that suits induction. -/
inductive Ends (Φ : Functions) (d : Direction) : Run → State → Status → State → Prop
  | last : Step Φ d R σ (.done s) σ' → Ends Φ d R σ s σ'
  | step : Step Φ d R σ (.more R') σ₁ → Ends Φ d R' σ₁ s σ' → Ends Φ d R σ s σ'

theorem Exec.rewind_abrupt {Φ d S σ s σ'} (h : Exec Φ d (.rewind S) σ s σ') : s ≠ .normal := by
  rintro rfl
  cases h with | «B-Mono-Skip» skipped => cases skipped.symm.trans (Stmt.live _ rfl)

theorem Stmt.iterator_operands {S : Stmt} {d e} (h : S.iterator = some e) :
    S.operands d = e.viewOperands := by
  cases S <;> cases h <;> rfl

namespace Ends
variable {Φ : Functions} {d d' : Direction} {σ σ₁ σ₂ σ' : State} {s : Status} {m : Memory}

theorem steps {R} (h : Ends Φ d R σ s σ') : Steps Φ d (.more R) σ (.done s) σ' := by
  induction h with
  | last step => exact .cons step .nil
  | step step _ ih => exact .cons step ih

/-- Operands are reduced until they are all values or one of them fails. -/
theorem operands {S π} (es : List Expr)
    (onValues : ∀ vs, evalAll m es = .ok vs → Ends Φ d (.pending S (values vs)) ⟨m, π⟩ s σ')
    (onError : ∀ κ, evalAll m es = .error κ → s = .error κ ∧ σ' = ⟨m, π⟩) :
    Ends Φ d (.pending S es) ⟨m, π⟩ s σ' := by
  induction size : workOf es using Nat.strongRecOn generalizing es with | _ _ ih
  obtain ⟨vs, rfl⟩ | ⟨e, first, e' | κ, reduce⟩ := operands_progress m es
  · exact onValues vs (evalAll_of_values (valuesOf_values vs))
  · have ⟨same, less⟩ := reduce.faithful.fill first
    exact .step (.«S-Operand-Step» reduce first rfl)
      (ih _ (size ▸ less) _ (same ▸ onValues) (same ▸ onError) rfl)
  · obtain ⟨rfl, rfl⟩ := onError κ (Faithful.fail reduce.faithful first)
    exact .last (.«S-Operand-Error» reduce first)

theorem evaluated {S π es vs} (all : Evals m es vs)
    (rest : Ends Φ d (.pending S (values vs)) ⟨m, π⟩ s σ') : Ends Φ d (.pending S es) ⟨m, π⟩ s σ' :=
  operands es (fun _ h => by cases all.complete.symm.trans h; exact rest)
    fun _ h => nomatch all.complete.symm.trans h

theorem failed {S π es κ} (bad : evalAll m es = .error κ) :
    Ends Φ d (.pending S es) ⟨m, π⟩ (.error κ) ⟨m, π⟩ :=
  operands es (fun _ h => nomatch bad.symm.trans h) fun _ h => by cases bad.symm.trans h; simp

theorem ready {S : Stmt} {π es vs} (live : S.skipped d = false) (staged : S.staged d = true)
    (operands : S.operands d = es) (all : Evals m es vs)
    (rest : Ends Φ d (.pending S (values vs)) ⟨m, π⟩ s σ') : Ends Φ d (.stmt S) ⟨m, π⟩ s σ' :=
  .step (.«S-Operands» live staged operands) (evaluated all rest)

theorem tested {S : Stmt} {π c v} (test : Eval m c (.ok v)) (operands : S.operands d = [c])
    (rest : Ends Φ d (.pending S [.value v]) ⟨m, π⟩ s σ')
    (live : S.skipped d = false := by exact Stmt.live _ rfl) (staged : S.staged d = true := by rfl) :
    Ends Φ d (.stmt S) ⟨m, π⟩ s σ' :=
  ready live staged operands (.cons test .nil) rest

/-- A loop checks its far condition and then evaluates its near one. -/
theorem loop {π c c' v v' c₁ c₂ S passed} (far : Eval m c' (.ok v')) (near : Eval m c (.ok v))
    (first : d.first c₁ c₂ = c) (second : d.second c₁ c₂ = c') (fits : v'.truth = passed)
    (rest : Ends Φ d (.pending (.loop passed c₁ S c₂) [.value v', .value v]) ⟨m, π⟩ s σ') :
    Ends Φ d (.stmt (.loop passed c₁ S c₂)) ⟨m, π⟩ s σ' :=
  tested far (congrArg ([·]) second) <| .step (.«S-Loop-Check» fits first) <|
    evaluated (.cons .«E-Literal» (.cons near .nil)) rest

/-- What is inside a frame steps there; only its last step concerns the frame. -/
theorem frame {F : Frame} {R s₁} (inner : Ends Φ d' R σ s₁ σ₁) (within : F.within d = d')
    (finish : ∀ {R₀ σ₀}, Step Φ d' R₀ σ₀ (.done s₁) σ₁ → Ends Φ d (.inside F R₀) σ₀ s σ') :
    Ends Φ d (.inside F R) σ s σ' := by
  induction inner with
  | last step => exact finish step
  | step step _ ih => exact .step (.«S-Frame-Step» step within) (ih finish)

theorem error {F : Frame} {R κ} (inner : Ends Φ d' R σ (.error κ) σ') (within : F.within d = d') :
    Ends Φ d (.inside F R) σ (.error κ) σ' :=
  inner.frame within fun h => .last (.«S-Frame-Error» h within)

theorem andThen {R K} (one : Ends Φ d R σ .normal σ₁) (two : Ends Φ d K σ₁ s σ') :
    Ends Φ d (.inside (.then_ K) R) σ s σ' :=
  one.frame rfl fun h => .step (.«S-Then» h) two

theorem abrupt {R K} (one : Ends Φ d R σ s σ') (abrupt : s ≠ .normal) :
    Ends Φ d (.inside (.then_ K) R) σ s σ' := by
  cases s with
  | normal => exact absurd rfl abrupt
  | caught => exact one.frame rfl fun h => .last (.«S-Then-Caught» h)
  | error => exact one.error rfl

theorem guard {R U} (one : Ends Φ d R σ s σ') (uncaught : s ≠ .caught) :
    Ends Φ d (.guarded R U) σ s σ' := by
  cases s with
  | normal => exact one.frame rfl fun h => .last (.«S-Guard» h)
  | caught => exact absurd rfl uncaught
  | error => exact one.error rfl

theorem unwind {R U} (one : Ends Φ d R σ .caught σ₁) (back : Ends Φ d (.stmt (.rewind U)) σ₁ s σ') :
    Ends Φ d (.guarded R U) σ s σ' :=
  one.frame rfl fun h => .step (.«S-Guard-Caught» h) back

theorem turned {R} (inner : Ends Φ d' R σ s σ') : Ends Φ d (.inside (.turned d') R) σ s σ' := by
  cases s with
  | error => exact inner.error rfl
  | _ => exact inner.frame rfl fun h => .last (.«S-Turned» h rfl)

theorem visit {R x w i m₂ m₃ π} (inner : Ends Φ d R σ s ⟨m₂, π⟩) (fine : s.isError = false)
    (released : m₂.release x w i = some m₃) : Ends Φ d (.inside (.visit x w i) R) σ s ⟨m₃, π⟩ :=
  inner.frame rfl fun h => .last (.«S-Visit» h fine released)

/-- Going forwards, a do starts as the sequence of its two blocks. -/
theorem blocks {S₁ S₂} (way : d ≠ .back)
    (h : Ends Φ d (.inside (.then_ (.guarded (.stmt S₂) S₁)) (.stmt S₁)) σ s σ') :
    Ends Φ d (.stmt (.seq S₁ S₂)) σ s σ' :=
  .step (.«S-Seq» (Direction.first_of way ..) (Direction.first_of way ..)) h

end Ends

theorem Exec.small_steps {Φ d S σ s σ'} (h : Exec Φ d S σ s σ') : Ends Φ d (.stmt S) σ s σ' := by
  have ready := valuesOf_values
  induction h with
  | «B-Skip» => exact .last .«S-Skip»
  | «B-Mono-Skip» skipped => exact .last (.«S-Mono-Skip» skipped)
  | «B-Let» all live form es h => exact .ready live rfl es all (.last (.«S-Let» (ready _) form h))
  | «B-Unlet» all live form es h => exact .ready live rfl es all (.last (.«S-Unlet» (ready _) form h))
  | «B-Update» all live form es h =>
    exact .ready live rfl es all (.last (.«S-Update» (ready _) form h))
  | «B-Swap» all live form es h => exact .ready live rfl es all (.last (.«S-Swap» (ready _) form h))
  | «B-Push» all live form es h => exact .ready live rfl es all (.last (.«S-Push» (ready _) form h))
  | «B-Pop» all live form es h => exact .ready live rfl es all (.last (.«S-Pop» (ready _) form h))
  | «B-Print» all live form es h => exact .ready live rfl es all (.last (.«S-Print» (ready _) form h))
  | «B-Global» all live form es h =>
    exact .ready live rfl es all (.last (.«S-Global» (ready _) form h))
  | «B-Promote» live form h =>
    exact .ready live rfl (congrArg Atom.operands form) .nil (.last (.«S-Promote» (ready _) form h))
  | «B-Forget» live form h =>
    exact .ready live rfl (congrArg Atom.operands form) .nil (.last (.«S-Forget» (ready _) form h))
  | «B-Return» live form h =>
    exact .ready live rfl (congrArg Atom.operands form) .nil (.last (.«S-Return» (ready _) form h))
  | «B-Atom-Fail» all live es h => exact .ready live rfl es all (.last (.«S-Atom-Fail» (ready _) h))
  | «B-Operand-Error» before bad live staged split =>
    exact .step (.«S-Operands» live staged rfl)
      (.failed (evalAll_error bad.complete before.complete split))

  | «B-Seq» _ _ first second uncaught one two =>
    exact .step (.«S-Seq» first second) (one.andThen (two.guard uncaught))
  | «B-Seq-Abrupt» _ first abrupt one => exact .step (.«S-Seq» first rfl) (one.abrupt abrupt)
  | «B-Seq-Caught» _ _ _ first second one two back =>
    exact .step (.«S-Seq» first second) (one.andThen (two.unwind back))
  | «B-Rewind» _ back => exact .step .«S-Rewind» (back.frame rfl fun h => .last (.«S-Rewound» h))
  | «B-Rewind-Error» _ back => exact .step .«S-Rewind» (back.error rfl)

  | «B-Assert» test t => exact .tested test rfl (.last (.«S-Assert» t))
  | «B-Assert-Fail» test t => exact .tested test rfl (.last (.«S-Assert-Fail» t))
  | «B-If-True» test _ _ first second t body close | «B-If-False» test _ _ first second t body close =>
    exact .tested test (congrArg ([·]) first)
      (.step (.«S-If» t rfl first second) ((body.guard nofun).andThen close))
  | «B-If-Caught» test _ rewind first t pick body back =>
    exact .tested test (congrArg ([·]) first)
      (.step (.«S-If» t pick first rfl) ((body.unwind back).abrupt rewind.rewind_abrupt))
  | «B-If-Error» test _ first pick body =>
    exact .tested test (congrArg ([·]) first)
      (.step (.«S-If» rfl pick first rfl) ((body.guard nofun).abrupt nofun))
  | «B-If-Mono» test _ way pick body =>
    exact .tested test rfl (.step (.«S-If-Mono» pick) body) (Stmt.live_forwards way)

  | «B-Loop-Done» far near first second fits t =>
    exact .loop far near first second fits (.last (.«S-Loop-Done» t))
  | «B-Loop-Pass» far near _ _ first second fits t body rest =>
    exact .loop far near first second fits (.step (.«S-Loop-Pass» t) ((body.guard nofun).andThen rest))
  | «B-Loop-Caught» far near _ rewind first second fits t body back =>
    exact .loop far near first second fits
      (.step (.«S-Loop-Pass» t) ((body.unwind back).abrupt rewind.rewind_abrupt))
  | «B-Loop-Error» far near _ first second fits t body =>
    exact .loop far near first second fits (.step (.«S-Loop-Pass» t) ((body.guard nofun).abrupt nofun))
  | «B-Loop-Test-Error» far near first second fits =>
    exact .tested far (congrArg ([·]) second) (.step (.«S-Loop-Check» fits first)
      (.failed (evalAll_error near.complete (before := [.value _]) rfl rfl)))
  | «B-Loop-Fail» far second wrong =>
    exact .tested far (congrArg ([·]) second) (.last (.«S-Loop-Fail» wrong))
  | «B-Loop-Mono-Done» test way t =>
    exact .tested test rfl (.last (.«S-Loop-Mono-Done» t)) (Stmt.live_forwards way)
  | «B-Loop-Mono-Pass» test _ _ way t body rest =>
    exact .tested test rfl (.step (.«S-Loop-Mono-Pass» t) (body.andThen rest)) (Stmt.live_forwards way)
  | «B-Loop-Mono-Abrupt» test _ way t abrupt body =>
    exact .tested test rfl (.step (.«S-Loop-Mono-Pass» t) (body.abrupt abrupt)) (Stmt.live_forwards way)

  | «B-For» all _ live es view start rest =>
    exact .ready live rfl es all (.step (.«S-For» (ready _) view start) rest)
  | «B-View-Fail» all iterator live staged es view =>
    exact .ready live staged ((Stmt.iterator_operands iterator).trans es) all
      (.last (.«S-View-Fail» (ready _) iterator view))
  | «B-For-Pass» _ _ live next released beyond body rest =>
    exact .step (.«S-For-Pass» live next rfl beyond)
      (((body.visit rfl released).guard nofun).andThen rest)
  | «B-For-Caught» _ rewind live next released body back =>
    exact .step (.«S-For-Pass» live next rfl rfl)
      (((body.visit rfl released).unwind back).abrupt rewind.rewind_abrupt)
  | «B-For-Error» _ live next body =>
    exact .step (.«S-For-Pass» live next rfl rfl) (.abrupt (.guard (body.error rfl) nofun) nofun)
  | «B-For-Clash» live next => exact .last (.«S-For-Clash» live next)
  | «B-For-Changed» _ live next fine changed body =>
    exact .step (.«S-For-Pass» live next rfl rfl) (.abrupt
      (.guard (body.frame rfl fun h => .last (.«S-Visit-Changed» h fine changed)) nofun) nofun)
  | «B-For-Done» _ next plain close => exact .step (.«S-For-Done» next plain) close
  | «B-For-Mono-Done» next mono way => exact .last (.«S-For-Mono-Done» next mono way)
  | «B-Same-View» all es view =>
    exact .ready (Stmt.live _ rfl) rfl es all (.last (.«S-Same-View» (ready _) view))
  | «B-Same-View-Fail» all es view =>
    exact .ready (Stmt.live _ rfl) rfl es all (.last (.«S-Same-View-Fail» (ready _) view))

  | «B-Do» _ _ _ way one two back =>
    exact .step (.«S-Do» way) (.andThen (.blocks way (one.andThen (two.guard nofun))) back)
  | «B-Do-Back» _ _ one back => exact .step .«S-Do-Back» (.andThen one.turned back)
  | @«B-Do-Abrupt» _ _ _ _ _ d _ _ inner abrupt one =>
    subst inner
    cases d with
    | back => exact .step .«S-Do-Back» (.abrupt one.turned abrupt)
    | _ => exact .step (.«S-Do» nofun) (.abrupt (.blocks nofun (one.abrupt abrupt)) abrupt)
  | «B-Yield-Caught» _ _ rewind way one two back =>
    exact .step (.«S-Do» way)
      (.abrupt (.blocks way (one.andThen (two.unwind back))) rewind.rewind_abrupt)
  | «B-Yield-Error» _ _ way one two =>
    exact .step (.«S-Do» way) (.abrupt (.blocks way (one.andThen (two.guard nofun))) nofun)
  | «B-Undo» _ turn back => exact .step (.«S-Undo» turn) back.turned
  | «B-Undo-Mono» mono => exact .last (.«S-Undo-Mono» mono)

  | «B-Catch-Ignored» way => exact .last (.«S-Catch-Ignored» way)
  | «B-Catch-False» test t => exact .tested test rfl (.last (.«S-Catch-False» t))
  | «B-Catch-True» test t turn => exact .tested test rfl (.last (.«S-Catch-True» t turn))
  | «B-Catch-Mono» test t mono => exact .tested test rfl (.last (.«S-Catch-Mono» t mono))
  | «B-Try» all _ way es view rest =>
    exact .ready (Stmt.live _ rfl) (bne_iff_ne.mpr way) es all (.step (.«S-Try» (ready _) view) rest)
  | «B-Try-Pass» _ next fits body =>
    have ⟨_, item, declared⟩ := Option.map_eq_some_iff.mp next
    exact .step (.«S-Try-Attempt» item declared)
      (body.frame rfl fun h => .last (.«S-Try-Pass» h (item ▸ fits)))
  | «B-Try-Retry» _ _ next fits dropped position body rest =>
    have ⟨_, item, declared⟩ := Option.map_eq_some_iff.mp next
    exact .step (.«S-Try-Attempt» item declared)
      (body.frame rfl fun h => .step (.«S-Try-Retry» h (item ▸ fits) dropped position) rest)
  | «B-Try-Error» _ next body =>
    have ⟨_, item, declared⟩ := Option.map_eq_some_iff.mp next
    exact .step (.«S-Try-Attempt» item declared) (body.error rfl)
  | «B-Try-Clash» next => exact .last (.«S-Try-Clash» next)
  | «B-Try-Exhausted» item => exact .last (.«S-Try-Exhausted» item)
  | «B-Try-Mismatch» _ next wrong body =>
    have ⟨_, item, declared⟩ := Option.map_eq_some_iff.mp next
    exact .step (.«S-Try-Attempt» item declared)
      (body.frame rfl fun h => .last (.«S-Try-Mismatch» h (item ▸ wrong)))
  | «B-Try-Back» _ _ _ taken one two three =>
    exact .step .«S-Try-Back»
      (one.frame rfl fun h => .step (.«S-Try-Replay» h taken) (.andThen two.turned three))
  | «B-Try-Back-Error» _ one => exact .step .«S-Try-Back» (one.error rfl)
  | «B-Try-Back-Fail» _ missing one =>
    exact .step .«S-Try-Back» (one.frame rfl fun h => .last (.«S-Try-Back-Fail» h missing))
  | «B-Try-Replay-Error» _ _ taken one two =>
    exact .step .«S-Try-Back»
      (one.frame rfl fun h => .step (.«S-Try-Replay» h taken) (.abrupt two.turned nofun))

  | «B-Chain» _ live sent received links =>
    exact .step (.«S-Send» live sent rfl) (links.frame rfl fun h => .last (.«S-Receive» h received))
  | «B-Chain-Error» _ live sent links => exact .step (.«S-Send» live sent rfl) (links.error rfl)
  | «B-Send-Fail» live bad => exact .last (.«S-Send-Fail» live bad)
  | «B-Receive-Fail» _ live sent bad links =>
    exact .step (.«S-Send» live sent rfl) (links.frame rfl fun h => .last (.«S-Receive-Fail» h bad))
  | «B-Call» _ entered code way left body =>
    exact .step (.«S-Enter» entered code) (body.frame way fun h => .last (.«S-Leave» h left way))
  | «B-Call-Error» _ entered code way body => exact .step (.«S-Enter» entered code) (body.error way)
  | «B-Enter-Fail» bad => exact .last (.«S-Enter-Fail» bad)
  | «B-Leave-Fail» _ entered code way bad body =>
    exact .step (.«S-Enter» entered code) (body.frame way fun h => .last (.«S-Leave-Fail» h bad way))

end Railway
