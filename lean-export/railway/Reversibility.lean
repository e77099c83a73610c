-- Railway: the reversibility theorem.
namespace Railway

/-- `d'` can undo a run in the direction `d`. It may heed catches only if each has its own try. -/
structure Against (inTry : Bool) (d d' : Direction) : Prop where
  opposite : Opposite d d'
  heeds : d' = .fwd → inTry = false

theorem Opposite.flip {d d'} : Opposite d d' → Opposite d' d := by
  cases d <;> cases d' <;> decide

theorem Against.back {b d} (forwards : d ≠ .back) : Against b d .back :=
  ⟨⟨fun h => absurd h forwards, fun h => absurd rfl h⟩, nofun⟩

theorem Against.redo {b} : Against b .back .redo := ⟨by decide, nofun⟩

/-- A run that ended with `s` in `m'` leads back to `m`: by running `S` the other way if it ended
normally, and by itself if it was caught. -/
def Returns (Φ : Functions) (d d' : Direction) (S : Stmt) (s : Status) (m' m : Memory) : Prop :=
  match s with
  | .normal => Does Φ d' S m' .normal m
  | _ => d = .fwd ∧ m' = m

def Undone (Φ : Functions) (d : Direction) (S : Stmt) (m : Memory) (s : Status) (m' : Memory) : Prop :=
  ∀ {b d'}, S.written b = true → Against b d d' → Returns Φ d d' S s m' m

/-- A search from `m` passed with some value, and would do so again if it expected that value. -/
def Found (Φ : Functions) (x : Name) (S : Stmt) (u : Option Value) (m : Memory) (s : Status)
    (m' : Memory) (again : Option Value → Prop) : Prop :=
  s = .normal ∧ ∃ v m₁, isMono x = false ∧ m.declare x v = .ok m₁ ∧
    suits u (some v) .normal = true ∧ Does Φ .fwd S m₁ .normal m' ∧ Does Φ .back S m' .normal m₁ ∧
    again none ∧ again (some v)

/-- What the induction carries. For a loop or a walk under way it says: if the opposite direction
gets from here to some `m₀`, then so it does from where the rest of the passes end. -/
def Invariant (Φ : Functions) (d : Direction) (m : Memory) (s : Status) (m' : Memory) : Stmt → Prop
  | .loop passed c₁ S c₂ => ∀ {b d' m₀}, S.written b = true → Against b d d' →
    (∀ t, Tests m (d.second c₁ c₂) passed → Tests m (d.first c₁ c₂) t →
      Does Φ d' (.loop t c₁ S c₂) m .normal m₀) →
    Returns Φ d d' (.loop false c₁ S c₂) s m' m₀
  | .walk x e k w S => ∀ {b d' m₀}, S.written b = true → Against b d d' → k ≤ w.length m →
    Does Φ d' (.walk x e k w S) m .normal m₀ → Returns Φ d d' (.for_ x e S) s m' m₀
  | .undo S => m.hasMono = false ∧ Undone Φ .back S m s m'
  | .search x k w u S => S.written true = true →
    Found Φ x S u m s m' fun u' => ∀ d', Does Φ d' (.search x k w u' S) m .normal m'
  | .try_ x e u S => Undone Φ d (.try_ x e u S) m s m' ∧ (d ≠ .back → S.written true = true →
    Found Φ x S u m s m' fun u' => ∀ d', d' ≠ .back → Does Φ d' (.try_ x e u' S) m .normal m')
  | S => Undone Φ d S m s m'

theorem Invariant.undone {Φ d m s m'} {S : Stmt} (h : Invariant Φ d m s m' S)
    (run : Does Φ d S m s m') : Undone Φ d S m s m' := by
  cases S with
  | loop passed c₁ S c₂ =>
    intro b d' written against
    cases passed
    · exact h written against fun t far near =>
        .loopDone (against.opposite.second .. ▸ near) (against.opposite.first .. ▸ far)
    · cases written
  | walk | undo | search => intro _ _ written; cases written
  | try_ => exact h.1
  | _ => exact h

/-- Rewinding a run that is known to reverse ends where that run started. -/
theorem Does.rewound {Φ d d' S T m₁ m₀ s m'} (back : Does Φ d (.rewind T) m₁ s m')
    (way : d = .fwd) (opposite : Opposite d d') (known : Does Φ d' T m₁ .normal m₀) :
    Returns Φ d d' S s m' m₀ := by
  obtain ⟨rfl, run⟩ := back.of_rewind
  cases opposite.of_forwards (way ▸ nofun)
  exact ⟨way, (run.deterministic known).2⟩

theorem Undone.back {Φ S m s m' b d'} (h : Undone Φ .back S m s m') (written : S.written b = true)
    (against : Against b .back d') : s = .normal ∧ Does Φ d' S m' .normal m := by
  have := h written against
  cases s with
  | normal => exact ⟨rfl, this⟩
  | _ => cases this.1

theorem Does.letValue {Φ x v} {m m₁ : Memory} (plain : isMono x = false)
    (declared : m.declare x v = .ok m₁) :
    Does Φ .redo (.atom (.let_ x (.value v))) m .normal m₁ ∧
    Does Φ .back (.atom (.let_ x (.value v))) m₁ .normal m :=
  have acts : ((Atom.let_ x (.value v)).toward .redo).Acts m m₁ := ⟨[v], rfl, declared⟩
  ⟨.atom (Stmt.plain_let plain) acts,
    .atom (Stmt.plain_let plain) ((Atom.toward_undone (Stmt.plain_let plain) acts).2 _ (by decide))⟩

theorem Memory.undeclare {m m₁ : Memory} {x v} (plain : isMono x = false)
    (declared : m.declare x v = .ok m₁) : m₁.put (.own x) none = m := by
  obtain ⟨free, rfl⟩ := (declare_iff plain).mp declared
  rw [put_put, put_self (has_eq_false.mp (Bool.or_eq_false_iff.mp free).1)]

theorem Stmt.written_try {b x e u S} (h : (Stmt.try_ x e u S).written b = true) :
    u = none ∧ S.written true = true := by
  cases u
  · exact ⟨rfl, h⟩
  · cases h

theorem Does.invariant {Φ d S m s m'} (h : Does Φ d S m s m') : Invariant Φ d m s m' S := by
  induction h with
  | skip => exact fun _ _ => .skip
  | atom plain acts =>
    exact fun _ against => .atom plain ((Atom.toward_undone plain acts).2 _ against.opposite)
  | seq r₁ r₂ one two =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    have one := one.undone r₁ (Direction.first_all (P := (Stmt.written b ·)) _ p q) against
    have two := two.undone r₂ (Direction.first_all (P := (Stmt.written b ·)) _ q p) against
    exact .seq (against.opposite.first .. ▸ two) (against.opposite.second .. ▸ one)
  | firstCaught r one =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    exact one.undone r (Direction.first_all (P := (Stmt.written b ·)) _ p q) against
  | secondCaught r₁ r₂ back one two =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    have one := one.undone r₁ (Direction.first_all (P := (Stmt.written b ·)) _ p q) against
    obtain ⟨way, rfl⟩ := two.undone r₂ (Direction.first_all (P := (Stmt.written b ·)) _ q p) against
    exact back.rewound way against.opposite one
  | rewind | assert | sameView => intro _ _ written; cases written
  | branch near r far body =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    exact .branch (against.opposite.first .. ▸ far)
      (body.undone r (cond_all (P := (Stmt.written b ·)) _ p q) against)
      (against.opposite.second .. ▸ near)
  | branchCaught near r back body =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    obtain ⟨way, rfl⟩ := body.undone r (cond_all (P := (Stmt.written b ·)) _ p q) against
    exact back.rewound way against.opposite (.assert near)

  | loopDone far near => exact fun _ _ earlier => earlier _ far near
  | loopPass far near r _ body rest =>
    exact fun written against earlier => rest written against fun _ far' near' =>
      .loopPass (against.opposite.second .. ▸ near') (against.opposite.first .. ▸ far')
        (body.undone r written against) (earlier _ far near)
  | loopCaught far near r back body =>
    intro b d' m₀ written against earlier
    obtain ⟨way, rfl⟩ := body.undone r written against
    exact back.rewound way against.opposite (earlier _ far near)

  | for_ plain views _ rest =>
    intro b d' written against
    have bound := fun (w : View) d m =>
      Direction.first_all (P := (· ≤ w.length m)) d (Nat.zero_le _) (Nat.le_refl _)
    exact rest written against (bound ..)
      (.walkDone plain ((View.next_eq_none against.opposite.flip (bound ..)).mpr rfl) views)
  | walkPass plainName plain next r released _ body rest =>
    intro b d' m₀ written against _ earlier
    have ⟨next', released', index, beyond, bound⟩ := pass_undone against.opposite plainName next released
    exact rest written against bound (.walkPass plainName plain next' (body.undone r written against)
      (index.symm ▸ released') (beyond.symm ▸ earlier))
  | walkCaught plainName _ next r released back body =>
    intro b d' m₀ written against _ earlier
    obtain ⟨way, rfl⟩ := body.undone r written against
    cases released.symm.trans (pass_undone against.opposite plainName next released).2.1
    exact back.rewound way against.opposite earlier
  | walkDone plain next views =>
    intro b d' m₀ _ against bound earlier
    cases (View.next_eq_none against.opposite bound).mp next
    exact .for_ plain views earlier

  | undo turn r back => exact ⟨turn, back.undone r⟩
  | do_ way r₁ r₂ _ one two back =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    cases against.opposite.of_forwards way
    obtain ⟨rfl, redone⟩ := Undone.back back.2 p .redo
    exact .doBack redone (.undo back.1 (.seq (two.undone r₂ q against) (one.undone r₁ p against)))
  | doBack r _ one back =>
    intro b d' written against
    have way := against.opposite.mp rfl
    obtain ⟨rfl, both⟩ := Undone.back back.2 (b := b) written against
    have ⟨_, first, second⟩ := both.of_seq
    rw [Direction.first_of way] at first
    rw [Direction.second, Direction.first_of way] at second
    exact .do_ way first second
      (.undo back.1 (one.undone r (Bool.and_eq_true_iff.mp written).1 (.back nofun)))
  | @doCaught d _ _ _ _ r one =>
    intro b d' written _
    have ⟨way, same⟩ := one.undone r (Bool.and_eq_true_iff.mp written).1
      (.back (by cases d <;> decide))
    exact ⟨by revert way; cases d <;> decide, same⟩
  | yieldCaught _ r₁ r₂ back one two =>
    intro b d' written against
    have ⟨p, q⟩ := Bool.and_eq_true_iff.mp written
    obtain ⟨way, rfl⟩ := two.undone r₂ q against
    exact back.rewound way against.opposite (one.undone r₁ p against)

  | catchIgnored | catchFalse =>
    exact fun written against => .catchIgnored fun live => nomatch written.symm.trans (against.heeds live)
  | catchTrue => exact fun _ _ => ⟨rfl, rfl⟩
  | pass plain item declared r fits body =>
    exact fun written => ⟨rfl, _, _, plain, declared, fits, r, body.undone r written (.back nofun),
      fun _ => .pass plain item declared r rfl, fun _ => .pass plain item declared r (by simp [suits])⟩
  | retry plain item declared r _ _ body rest =>
    intro written
    obtain ⟨-, rfl⟩ := body.undone r written (.back nofun)
    -- The caught attempt left no trace, so the next one starts from the same memory.
    have restored := Memory.undeclare plain declared
    obtain ⟨rfl, v, m₁, -, declared', fits, passes, back, free, expecting⟩ := rest written
    rw [restored] at declared'
    refine ⟨rfl, v, m₁, plain, declared', fits, passes, back,
      fun d' => .retry plain item declared r rfl (free d'),
      fun d' => .retry plain item declared r (bne_iff_ne.mpr fun same => ?_) (expecting d')⟩
    cases same
    cases declared.symm.trans declared'
    cases (r.deterministic passes).1
  | try_ way views _ rest =>
    constructor
    · intro b d' written against
      obtain ⟨rfl, written⟩ := Stmt.written_try written
      cases against.opposite.of_forwards way
      obtain ⟨rfl, v, m₁, plain, declared, -, -, back, -, expecting⟩ := rest written
      exact .tryBack plain back ((Memory.take_iff plain).mpr declared)
        (.try_ nofun views (expecting _)) (.seq back (Does.letValue plain declared).2)
    · intro _ written
      obtain ⟨rfl, v, m₁, plain, declared, fits, passes, back, free, expecting⟩ := rest written
      exact ⟨rfl, v, m₁, plain, declared, fits, passes, back,
        fun _ way => .try_ way views (free _), fun _ way => .try_ way views (expecting _)⟩
  | tryBack plain r₁ taken _ r₃ one two three =>
    refine ⟨fun written against => ?_, fun way => absurd rfl way⟩
    obtain ⟨rfl, written⟩ := Stmt.written_try written
    have declared := (Memory.take_iff plain).mp taken
    obtain ⟨-, v, m₁, -, declared', fits, -, back, free, -⟩ := two.2 nofun written
    simp [suits] at fits
    subst fits
    cases declared.symm.trans declared'
    obtain ⟨rfl, rfl⟩ := r₃.deterministic (.seq back (Does.letValue plain declared).2)
    -- The replay ended where the reversal began, since redoing the block leads to both.
    have redone : Does Φ .redo _ _ .normal _ := three (b := true) written .redo
    cases (redone.deterministic
      (.seq (Does.letValue plain declared).1 (one.undone r₁ written .redo))).2
    exact free _ (against.opposite.mp rfl)

  | chain p q plain sent r received links =>
    intro b d' written against
    have ins := fun d => Direction.first_all (P := (allPlain ·)) d p q
    have outs := fun d => Direction.first_all (P := (allPlain ·)) d q p
    exact .chain p q plain (against.opposite.first .. ▸ (send_iff (outs _)).mpr received)
      (links.undone r written against) (against.opposite.second .. ▸ (send_iff (ins _)).mp sent)
  | call found reversible arguments entered r left body =>
    intro b d' _ against
    have ⟨entered', left'⟩ :=
      (call_undone found reversible arguments entered r.alike left).2 _ against.opposite
    exact .call found reversible arguments entered'
      (body.undone r (Function.body_reversible reversible).2 ⟨against.opposite.callee _, fun _ => rfl⟩)
      left'

/-- **Reversibility.** If a statement runs from `m` to `m'` in one direction, then it runs from
`m'` to `m` in the other. Only the output is not taken back. -/
theorem reversibility {Φ d d' m π m' π'} {S : Stmt} (functions : allReversible Φ = true)
    (statement : S.reversible = true) (opposite : Opposite d d')
    (run : Exec Φ d S ⟨m, π⟩ .normal ⟨m', π'⟩) (later : List Printed) :
    ∃ last, Exec Φ d' S ⟨m', later⟩ .normal ⟨m, last⟩ :=
  have ⟨plain, written⟩ := Bool.and_eq_true_iff.mp statement
  have does := run.does functions plain rfl
  Does.exec (does.invariant.undone does written ⟨opposite, fun _ => rfl⟩) later

/-- Forwards from `σ` to `σ'` implies backwards from `σ'` to the memory of `σ`. -/
theorem round_trip {Φ σ σ'} {S : Stmt} (functions : allReversible Φ = true)
    (statement : S.reversible = true) (run : Exec Φ .fwd S σ .normal σ') :
    ∃ output, Exec Φ .back S σ' .normal ⟨σ.memory, output⟩ :=
  reversibility functions statement (by decide) run σ'.output

/-- No information is lost: runs that end in the same memory started in the same memory. -/
theorem injectivity {Φ σ₁ σ₂ m' π₁ π₂} {S : Stmt} (functions : allReversible Φ = true)
    (statement : S.reversible = true) (one : Exec Φ .fwd S σ₁ .normal ⟨m', π₁⟩)
    (two : Exec Φ .fwd S σ₂ .normal ⟨m', π₂⟩) : σ₁.memory = σ₂.memory :=
  have ⟨_, one⟩ := reversibility (d' := .back) functions statement (by decide) one []
  have ⟨_, two⟩ := reversibility (d' := .back) functions statement (by decide) two []
  (State.mk.inj (one.deterministic two).2).1

/-- A caught attempt leaves no trace in the memory, wherever in the block the catch fired. -/
theorem caught_restores {Φ σ σ'} {S : Stmt} (functions : allReversible Φ = true)
    (plain : S.plain = true) (written : S.written true = true) (run : Exec Φ .fwd S σ .caught σ') :
    σ'.memory = σ.memory :=
  have does := run.does functions plain rfl
  (does.invariant.undone does written (.back nofun)).2

end Railway
