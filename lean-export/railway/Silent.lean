-- Railway: runs of plain statements, without their output and their errors.
namespace Railway

def Tests (m : Memory) (c : Expr) (t : Bool) : Prop := ∃ v, Eval m c (.ok v) ∧ v.truth = t

def Views (m : Memory) (e : Expr) (w : View) : Prop :=
  ∃ vs, Evals m e.viewOperands vs ∧ m.view e vs = .ok w

/-- The big-step rules that a plain statement can use when it does not fail, on memories alone.
`Exec.does` and `Does.exec` show that nothing else has changed. -/
inductive Does (Φ : Functions) : Direction → Stmt → Memory → Status → Memory → Prop
  | skip : Does Φ d .skip m .normal m
  | atom : (Stmt.atom a).plain = true → (a.toward d).Acts m m' → Does Φ d (.atom a) m .normal m'
  | seq : Does Φ d (d.first S₁ S₂) m .normal m₁ → Does Φ d (d.second S₁ S₂) m₁ .normal m' →
      Does Φ d (.seq S₁ S₂) m .normal m'
  | firstCaught : Does Φ d (d.first S₁ S₂) m .caught m' → Does Φ d (.seq S₁ S₂) m .caught m'
  | secondCaught : Does Φ d (d.first S₁ S₂) m .normal m₁ →
      Does Φ d (d.second S₁ S₂) m₁ .caught m₂ → Does Φ d (.rewind (d.first S₁ S₂)) m₂ s m' →
      Does Φ d (.seq S₁ S₂) m s m'
  | rewind : Does Φ .back S m .normal m' → Does Φ d (.rewind S) m .caught m'
  | assert : Tests m c t → Does Φ d (.assert c t) m .normal m
  | branch : Tests m (Direction.first d c₁ c₂) t → Does Φ d (bif t then S₁ else S₂) m .normal m' →
      Tests m' (d.second c₁ c₂) t → Does Φ d (.if_ c₁ S₁ S₂ c₂) m .normal m'
  | branchCaught : Tests m (Direction.first d c₁ c₂) t →
      Does Φ d (bif t then S₁ else S₂) m .caught m₁ →
      Does Φ d (.rewind (.assert (d.first c₁ c₂) t)) m₁ s m' → Does Φ d (.if_ c₁ S₁ S₂ c₂) m s m'
  | loopDone : Tests m (Direction.second d c₁ c₂) passed → Tests m (d.first c₁ c₂) false →
      Does Φ d (.loop passed c₁ S c₂) m .normal m
  | loopPass : Tests m (Direction.second d c₁ c₂) passed → Tests m (d.first c₁ c₂) true →
      Does Φ d S m .normal m₁ → Does Φ d (.loop true c₁ S c₂) m₁ s m' →
      Does Φ d (.loop passed c₁ S c₂) m s m'
  | loopCaught : Tests m (Direction.second d c₁ c₂) passed → Tests m (d.first c₁ c₂) true →
      Does Φ d S m .caught m₁ → Does Φ d (.rewind (.loop true c₁ S c₂)) m₁ s m' →
      Does Φ d (.loop passed c₁ S c₂) m s m'
  | for_ : e.mono = false → Views m e w → Does Φ d (.walk x e (w.start d m) w S) m s m' →
      Does Φ d (.for_ x e S) m s m'
  | walkPass : isMono x = false → Expr.mono e = false →
      (View.next w d k m).map (m.lend x) = some (some m₁) → Does Φ d S m₁ .normal m₂ →
      m₂.release x w (d.index k) = some m₃ → Does Φ d (.walk x e (d.beyond k) w S) m₃ s m' →
      Does Φ d (.walk x e k w S) m s m'
  | walkCaught : isMono x = false → Expr.mono e = false →
      (View.next w d k m).map (m.lend x) = some (some m₁) → Does Φ d S m₁ .caught m₂ →
      m₂.release x w (d.index k) = some m₃ → Does Φ d (.rewind (.walk x e k w S)) m₃ s m' →
      Does Φ d (.walk x e k w S) m s m'
  | walkDone : Expr.mono e = false → View.next w d k m = none → Views m e w →
      Does Φ d (.walk x e k w S) m .normal m
  | sameView : Views m e w → Does Φ d (.sameView e w) m .normal m
  | do_ : d ≠ .back → Does Φ d S₁ m .normal m₁ → Does Φ d S₂ m₁ .normal m₂ →
      Does Φ d (.undo S₁) m₂ s m' → Does Φ d (.do_ S₁ S₂) m s m'
  | doBack : Does Φ .redo S₁ m .normal m₁ → Does Φ .back (.undo (.seq S₁ S₂)) m₁ s m' →
      Does Φ .back (.do_ S₁ S₂) m s m'
  | doCaught : Does Φ (Direction.first d d .redo) S₁ m .caught m' →
      Does Φ d (.do_ S₁ S₂) m .caught m'
  | yieldCaught : d ≠ .back → Does Φ d S₁ m .normal m₁ → Does Φ d S₂ m₁ .caught m₂ →
      Does Φ d (.rewind S₁) m₂ s m' → Does Φ d (.do_ S₁ S₂) m s m'
  | undo : Memory.hasMono m = false → Does Φ .back S m s m' → Does Φ d (.undo S) m s m'
  | catchIgnored : d ≠ .fwd → Does Φ d (.catch_ c) m .normal m
  | catchFalse : Tests m c false → Does Φ .fwd (.catch_ c) m .normal m
  | catchTrue : Tests m c true → m.hasMono = false → Does Φ .fwd (.catch_ c) m .caught m
  | try_ : d ≠ .back → Views m e w → Does Φ d (.search x 0 w u S) m s m' →
      Does Φ d (.try_ x e u S) m s m'
  | pass : isMono x = false → View.item m k w = some v → m.declare x v = .ok m₁ →
      Does Φ .fwd S m₁ .normal m' → suits u (some v) .normal = true →
      Does Φ d (.search x k w u S) m .normal m'
  | retry : isMono x = false → View.item m k w = some v → m.declare x v = .ok m₁ →
      Does Φ .fwd S m₁ .caught m₂ → suits u (some v) .caught = true →
      Does Φ d (.search x (k + 1) w u S) (m₂.put (.own x) none) s m' →
      Does Φ d (.search x k w u S) m s m'
  | tryBack : isMono x = false → Does Φ .back S m .normal m₁ → m₁.take x = .ok (v, m₂) →
      Does Φ .fwd (.try_ x e (some v) S) m₂ .normal m₃ →
      Does Φ .back (.seq (.atom (.let_ x (.value v))) S) m₃ s m' →
      Does Φ .back (.try_ x e u S) m s m'
  | chain : allPlain xs = true → allPlain ys = true → Stmt.callsOnlyMono S = false →
      Memory.send m (Direction.first d xs ys) = .ok m₁ → Does Φ d S m₁ .normal m₂ →
      m₂.receive (d.second xs ys) = .ok m' → Does Φ d (.chain xs S ys) m .normal m'
  | call {C : Call} : findFunction Φ C.function = some F → F.reversible = true →
      C.arguments.Nodup → enter Φ d C m = .ok m₁ →
      Does Φ (d.callee C.uncall) F.body m₁ .normal m₂ → leave Φ d C m m₂ = .ok m' →
      Does Φ d (.call C) m .normal m'

theorem Stmt.plain_live {S : Stmt} (plain : S.plain = true) (d) : S.skipped d = false :=
  Stmt.live d (by cases S <;> simp_all [Stmt.plain, Stmt.mono])

theorem Stmt.plain_let {x v} (plain : isMono x = false) :
    (Stmt.atom (.let_ x (.value v))).plain = true := by
  simp [Stmt.plain, Atom.mono, Atom.targets, Atom.operands, Atom.checked, namesOf, Expr.names, plain]

theorem cond_all {α : Type} {P : α → Prop} (t : Bool) {p q} (hp : P p) (hq : P q) :
    P (bif t then p else q) := by
  cases t <;> assumption

theorem Status.eq_caught {s : Status} (abrupt : s ≠ .normal) (fine : s.isError = false) :
    s = .caught := by
  cases s <;> first | rfl | contradiction

theorem Status.eq_normal {s : Status} (uncaught : s ≠ .caught) (fine : s.isError = false) :
    s = .normal := by
  cases s <;> first | rfl | contradiction

theorem Does.of_assert {Φ d c t m s m'} (h : Does Φ d (.assert c t) m s m') :
    s = .normal ∧ m' = m ∧ Tests m c t := by
  cases h; exact ⟨rfl, rfl, ‹_›⟩

theorem Does.of_sameView {Φ d e w m s m'} (h : Does Φ d (.sameView e w) m s m') :
    s = .normal ∧ m' = m ∧ Views m e w := by
  cases h; exact ⟨rfl, rfl, ‹_›⟩

theorem Does.of_rewind {Φ d S m s m'} (h : Does Φ d (.rewind S) m s m') :
    s = .caught ∧ Does Φ .back S m .normal m' := by
  cases h; exact ⟨rfl, ‹_›⟩

theorem Does.of_seq {Φ d S₁ S₂ m m'} (h : Does Φ d (.seq S₁ S₂) m .normal m') :
    ∃ m₁, Does Φ d (d.first S₁ S₂) m .normal m₁ ∧ Does Φ d (d.second S₁ S₂) m₁ .normal m' := by
  cases h with
  | seq one two => exact ⟨_, one, two⟩
  | secondCaught _ _ back => cases back.of_rewind.1

theorem Function.body_reversible {F : Function} (h : F.reversible = true) :
    F.body.plain = true ∧ F.body.written false = true := by
  simp only [Function.reversible, Stmt.reversible, Bool.and_eq_true] at h
  exact h.1.1.1

theorem enter_reversible {Φ d m m₁} {C : Call} (functions : allReversible Φ = true)
    (plain : isMono C.function = false) (entered : enter Φ d C m = .ok m₁) :
    ∃ F, findFunction Φ C.function = some F ∧ F.reversible = true := by
  cases found : findFunction Φ C.function with
  | none => simp [enter, found] at entered
  | some F =>
    have name : F.name = C.function := by simpa using List.find?_some found
    have either := List.all_eq_true.mp functions F (List.mem_of_find?_eq_some found)
    exact ⟨F, rfl, by simpa [name, plain] using either⟩

theorem Exec.does {Φ d S σ s σ'} (functions : allReversible Φ = true) (h : Exec Φ d S σ s σ')
    (plain : S.plain = true) (fine : s.isError = false) : Does Φ d S σ.memory s σ'.memory := by
  induction h with
  | «B-Skip» => exact .skip
  | «B-Mono-Skip» skipped => cases skipped.symm.trans (Stmt.plain_live plain _)
  | «B-Let» all _ _ operands effect | «B-Unlet» all _ _ operands effect
  | «B-Update» all _ _ operands effect | «B-Swap» all _ _ operands effect
  | «B-Push» all _ _ operands effect | «B-Pop» all _ _ operands effect
  | «B-Global» all _ _ operands effect => exact .atom plain ⟨_, operands ▸ all.complete, effect⟩
  | «B-Promote» _ form effect | «B-Forget» _ form effect | «B-Return» _ form effect =>
    exact .atom plain ⟨[], by rw [form]; rfl, effect⟩
  | «B-Print» all _ form operands =>
    exact .atom plain ⟨_, operands ▸ all.complete, by rw [form]; rfl⟩
  | «B-Seq» _ _ first second uncaught one two =>
    subst first second
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp plain
    cases Status.eq_normal uncaught fine
    exact .seq (one (Direction.first_all (P := (Stmt.plain ·)) _ p q) rfl)
      (two (Direction.first_all (P := (Stmt.plain ·)) _ q p) rfl)
  | «B-Seq-Abrupt» _ first abrupt one =>
    subst first
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp plain
    cases Status.eq_caught abrupt fine
    exact .firstCaught (one (Direction.first_all (P := (Stmt.plain ·)) _ p q) rfl)
  | «B-Seq-Caught» _ _ _ first second one two back =>
    subst first second
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp plain
    exact .secondCaught (one (Direction.first_all (P := (Stmt.plain ·)) _ p q) rfl)
      (two (Direction.first_all (P := (Stmt.plain ·)) _ q p) rfl)
      (back (Direction.first_all (P := (Stmt.plain ·)) _ p q) fine)
  | «B-Rewind» _ back => exact .rewind (back plain rfl)
  | «B-Assert» test t => exact .assert ⟨_, test, t⟩
  | «B-If-True» test _ _ first second t body close =>
    subst first second
    obtain ⟨rfl, same, far⟩ := (close rfl fine).of_assert
    exact same ▸ .branch ⟨_, test, t⟩ (body (Bool.and_eq_true_iff.mp plain).1 rfl) far
  | «B-If-False» test _ _ first second t body close =>
    subst first second
    obtain ⟨rfl, same, far⟩ := (close rfl fine).of_assert
    exact same ▸ .branch ⟨_, test, t⟩ (body (Bool.and_eq_true_iff.mp plain).2 rfl) far
  | «B-If-Caught» test _ _ first t pick body back =>
    subst first pick
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp plain
    exact .branchCaught ⟨_, test, t⟩ (body (cond_all (P := (Stmt.plain ·)) _ p q) rfl) (back rfl fine)
  | «B-Loop-Done» far near first second fits t =>
    subst first second
    exact .loopDone ⟨_, far, fits⟩ ⟨_, near, t⟩
  | «B-Loop-Pass» far near _ _ first second fits t body rest =>
    subst first second
    exact .loopPass ⟨_, far, fits⟩ ⟨_, near, t⟩ (body plain rfl) (rest plain fine)
  | «B-Loop-Caught» far near _ _ first second fits t body rest =>
    subst first second
    exact .loopCaught ⟨_, far, fits⟩ ⟨_, near, t⟩ (body plain rfl) (rest plain fine)
  | «B-For» all _ _ operands view start rest =>
    subst operands start
    exact .for_ (by simp_all only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true']) ⟨_, all, view⟩
      (rest plain fine)
  | «B-For-Pass» _ _ _ next released beyond body rest =>
    subst beyond
    have rest := rest plain fine
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true'] at plain
    exact .walkPass plain.1.1 plain.1.2 next (body plain.2 rfl) released rest
  | «B-For-Caught» _ _ _ next released body rest =>
    have rest := rest plain fine
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true'] at plain
    exact .walkCaught plain.1.1 plain.1.2 next (body plain.2 rfl) released rest
  | «B-For-Done» _ next plainView close =>
    obtain ⟨rfl, same, views⟩ := (close rfl fine).of_sameView
    rw [same]
    exact .walkDone plainView next views
  | «B-For-Mono-Done» _ mono => simp [Stmt.plain, mono] at plain
  | «B-Same-View» all operands view => exact .sameView ⟨_, operands ▸ all, view⟩
  | «B-Do» _ _ _ way one two back =>
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp plain
    exact .do_ way (one p rfl) (two q rfl) (back p fine)
  | «B-Do-Back» _ _ one back =>
    exact .doBack (one (Bool.and_eq_true_iff.mp plain).1 rfl) (back plain fine)
  | «B-Do-Abrupt» _ way abrupt one =>
    subst way
    cases Status.eq_caught abrupt fine
    exact .doCaught (one (Bool.and_eq_true_iff.mp plain).1 rfl)
  | «B-Yield-Caught» _ _ _ way one two back =>
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp plain
    exact .yieldCaught way (one p rfl) (two q rfl) (back p fine)
  | «B-Undo» _ turn back => exact .undo turn (back plain fine)
  | «B-Catch-Ignored» way => exact .catchIgnored way
  | «B-Catch-False» test t => exact .catchFalse ⟨_, test, t⟩
  | «B-Catch-True» test t turn => exact .catchTrue ⟨_, test, t⟩ turn
  | «B-Try» all _ way operands view rest => exact .try_ way ⟨_, operands ▸ all, view⟩ (rest plain fine)
  | «B-Try-Pass» _ next fits body =>
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true'] at plain
    have ⟨_, item, declared⟩ := Option.map_eq_some_iff.mp next
    exact .pass plain.1 item declared (body plain.2 rfl) (item ▸ fits)
  | «B-Try-Retry» _ _ next fits dropped position body rest =>
    subst dropped position
    have rest := rest plain fine
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true'] at plain
    have ⟨_, item, declared⟩ := Option.map_eq_some_iff.mp next
    exact .retry plain.1 item declared (body plain.2 rfl) (item ▸ fits) rest
  | «B-Try-Back» _ _ _ taken one two three =>
    have two := two plain rfl
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true'] at plain
    exact .tryBack plain.1 (one plain.2 rfl) taken two
      (three (Bool.and_eq_true_iff.mpr ⟨Stmt.plain_let plain.1, plain.2⟩) fine)
  | «B-Chain» _ _ sent received links =>
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true'] at plain
    exact .chain plain.1.1.1 plain.1.1.2 plain.1.2 sent (links plain.2 rfl) received
  | «B-Call» _ entered code way left body =>
    subst code way
    simp only [Stmt.plain, Bool.and_eq_true, Bool.not_eq_true', decide_eq_true_eq] at plain
    have ⟨F, found, reversible⟩ := enter_reversible functions plain.1 entered
    simp only [bodyOf, found] at body
    exact .call found reversible plain.2 entered (body (Function.body_reversible reversible).1 rfl) left
  | «B-If-Mono» | «B-Loop-Mono-Done» | «B-Loop-Mono-Pass» | «B-Loop-Mono-Abrupt» => cases plain
  | _ => cases fine

/-- Whatever has been printed so far, the run takes the first memory to the second. -/
def Runs (Φ : Functions) (d : Direction) (S : Stmt) (m : Memory) (s : Status) (m' : Memory) : Prop :=
  ∀ π, ∃ π', Exec Φ d S ⟨m, π⟩ s ⟨m', π'⟩

theorem Does.exec {Φ d S m s m'} (h : Does Φ d S m s m') : Runs Φ d S m s m' := by
  induction h with intro π
  | skip => exact ⟨_, .«B-Skip»⟩
  | atom plain acts =>
    have ⟨_, operands, effect⟩ := acts
    exact ⟨_, .atom (Stmt.plain_live plain _) operands effect⟩
  | seq _ _ one two =>
    have ⟨π, one⟩ := one π; have ⟨_, two⟩ := two π
    exact ⟨_, .«B-Seq» one two rfl rfl nofun⟩
  | firstCaught _ one => exact (one π).imp fun _ one => .«B-Seq-Abrupt» one rfl nofun
  | secondCaught _ _ _ one two back =>
    have ⟨π, one⟩ := one π; have ⟨π, two⟩ := two π; have ⟨_, back⟩ := back π
    exact ⟨_, .«B-Seq-Caught» one two back rfl rfl⟩
  | rewind _ back => exact (back π).imp fun _ => .«B-Rewind»
  | assert test => have ⟨_, test, t⟩ := test; exact ⟨_, .«B-Assert» test t⟩
  | branch near _ far body =>
    obtain ⟨_, near, rfl⟩ := near
    have ⟨_, far, t⟩ := far; have ⟨_, body⟩ := body π
    exact ⟨_, .branch near body (.«B-Assert» far t)⟩
  | branchCaught near _ _ body back =>
    have ⟨_, near, t⟩ := near; have ⟨π, body⟩ := body π; have ⟨_, back⟩ := back π
    exact ⟨_, .«B-If-Caught» near body back rfl t rfl⟩
  | loopDone far near =>
    have ⟨_, far, fits⟩ := far; have ⟨_, near, t⟩ := near
    exact ⟨_, .«B-Loop-Done» far near rfl rfl fits t⟩
  | loopPass far near _ _ body rest =>
    have ⟨_, far, fits⟩ := far; have ⟨_, near, t⟩ := near
    have ⟨π, body⟩ := body π; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-Loop-Pass» far near body rest rfl rfl fits t⟩
  | loopCaught far near _ _ body rest =>
    have ⟨_, far, fits⟩ := far; have ⟨_, near, t⟩ := near
    have ⟨π, body⟩ := body π; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-Loop-Caught» far near body rest rfl rfl fits t⟩
  | for_ plain views _ rest =>
    have ⟨_, all, view⟩ := views; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-For» all rest (Stmt.live _ plain) rfl view rfl⟩
  | walkPass _ plain next _ released _ body rest =>
    have ⟨π, body⟩ := body π; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-For-Pass» body rest (Stmt.live _ plain) next released rfl⟩
  | walkCaught _ plain next _ released _ body rest =>
    have ⟨π, body⟩ := body π; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-For-Caught» body rest (Stmt.live _ plain) next released⟩
  | walkDone plain next views =>
    have ⟨_, all, view⟩ := views
    exact ⟨_, .«B-For-Done» (.«B-Same-View» all rfl view) next plain⟩
  | sameView views => have ⟨_, all, view⟩ := views; exact ⟨_, .«B-Same-View» all rfl view⟩
  | do_ way _ _ _ one two back =>
    have ⟨π, one⟩ := one π; have ⟨π, two⟩ := two π; have ⟨_, back⟩ := back π
    exact ⟨_, .«B-Do» one two back way⟩
  | doBack _ _ one back =>
    have ⟨π, one⟩ := one π; have ⟨_, back⟩ := back π
    exact ⟨_, .«B-Do-Back» one back⟩
  | doCaught _ one => exact (one π).imp fun _ one => .«B-Do-Abrupt» one rfl nofun
  | yieldCaught way _ _ _ one two back =>
    have ⟨π, one⟩ := one π; have ⟨π, two⟩ := two π; have ⟨_, back⟩ := back π
    exact ⟨_, .«B-Yield-Caught» one two back way⟩
  | undo turn _ back => exact (back π).imp fun _ back => .«B-Undo» back turn
  | catchIgnored way => exact ⟨_, .«B-Catch-Ignored» way⟩
  | catchFalse test => have ⟨_, test, t⟩ := test; exact ⟨_, .«B-Catch-False» test t⟩
  | catchTrue test turn => have ⟨_, test, t⟩ := test; exact ⟨_, .«B-Catch-True» test t turn⟩
  | try_ way views _ rest =>
    have ⟨_, all, view⟩ := views; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-Try» all rest way rfl view⟩
  | pass _ item declared _ fits body =>
    have ⟨_, body⟩ := body π
    exact ⟨_, .«B-Try-Pass» body (Option.map_eq_some_iff.mpr ⟨_, item, declared⟩) (item ▸ fits)⟩
  | retry _ item declared _ fits _ body rest =>
    have ⟨π, body⟩ := body π; have ⟨_, rest⟩ := rest π
    exact ⟨_, .«B-Try-Retry» body rest (Option.map_eq_some_iff.mpr ⟨_, item, declared⟩)
      (item ▸ fits) rfl rfl⟩
  | tryBack _ _ taken _ _ one two three =>
    have ⟨π, one⟩ := one π; have ⟨π, two⟩ := two π; have ⟨_, three⟩ := three π
    exact ⟨_, .«B-Try-Back» one two three taken⟩
  | chain _ _ plain sent _ received links =>
    exact (links π).imp fun _ links => .«B-Chain» links (Stmt.live _ plain) sent received
  | call found _ _ entered _ left body =>
    exact (body π).imp fun _ body => .«B-Call» body entered (by rw [bodyOf, found]) rfl left

theorem Does.deterministic {Φ d S m s₁ m₁ s₂ m₂} (h₁ : Does Φ d S m s₁ m₁)
    (h₂ : Does Φ d S m s₂ m₂) : s₁ = s₂ ∧ m₁ = m₂ :=
  have ⟨_, one⟩ := h₁.exec []
  have ⟨_, two⟩ := h₂.exec []
  (one.deterministic two).imp_right (congrArg State.memory)

theorem Does.alike {Φ d S m s m'} (h : Does Φ d S m s m') : Alike m m' := by
  induction h with
  | atom plain acts => exact (Atom.toward_undone plain acts).1
  | walkPass plain _ next _ released _ body rest | walkCaught plain _ next _ released _ body rest =>
    exact (Alike.pass plain next body released).trans rest
  | pass plain _ declared _ _ body => exact (Alike.declare plain declared).trans body
  | retry plain _ declared _ _ _ body rest =>
    exact (((Alike.declare plain declared).trans body).trans (.own plain)).trans rest
  | tryBack plain _ taken _ _ one two three =>
    exact ((one.trans (Alike.declare plain ((Memory.take_iff plain).mp taken)).symm).trans two).trans
      three
  | chain p q _ sent _ received links =>
    have ins := fun d => Direction.first_all (P := (allPlain ·)) d p q
    have outs := fun d => Direction.first_all (P := (allPlain ·)) d q p
    exact ((receive_gains (ins _) ((send_iff (ins _)).mp sent)).alike.symm.trans links).trans
      (receive_gains (outs _) received).alike
  | call found reversible arguments entered _ left body =>
    exact (call_undone found reversible arguments entered body left).1
  | secondCaught | do_ | yieldCaught => rename_i one two three; exact (one.trans two).trans three
  | seq | branchCaught | loopPass | loopCaught | doBack => rename_i one two; exact one.trans two
  | _ => first | assumption | exact .refl

end Railway
