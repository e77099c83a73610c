-- Railway: entering and leaving a function undo one another.
namespace Railway
open Memory

/-! ### Values in transit -/

theorem allPlain_cons {x xs} : allPlain (x :: xs) = true ↔ isMono x = false ∧ allPlain xs = true := by
  simp [allPlain]

theorem declare_comm {m a b : Memory} {x y u v} (hx : isMono x = false) (hy : isMono y = false)
    (one : m.declare x u = .ok a) (two : a.declare y v = .ok b) :
    ∃ c, m.declare y v = .ok c ∧ c.declare x u = .ok b := by
  obtain ⟨freeX, rfl⟩ := (declare_iff hx).mp one
  obtain ⟨freeY, rfl⟩ := (declare_iff hy).mp two
  have other : y ≠ x := by rintro rfl; simp [isLocal] at freeY
  refine ⟨_, (declare_iff hy).mpr ⟨?_, rfl⟩, (declare_iff hx).mpr ⟨?_, put_comm _ (by simpa) ..⟩⟩
  · simpa [isLocal, borrows, other] using freeY
  · simpa [isLocal, borrows, other.symm] using freeX

theorem declareAll_cons {m m' : Memory} {x xs entry vs} :
    m.declareAll (x :: xs) (entry :: vs) = .ok m' ↔
    entry.1 = isMono x ∧ ∃ a, m.declare x entry.2 = .ok a ∧ a.declareAll xs vs = .ok m' := by
  cases entry; simp [declareAll]

theorem declareAll_comm {x v} (hx : isMono x = false) {b : Memory} :
    ∀ {xs vs} {m : Memory}, allPlain xs = true →
    ((∃ a, m.declare x v = .ok a ∧ a.declareAll xs vs = .ok b) ↔
      ∃ c, m.declareAll xs vs = .ok c ∧ c.declare x v = .ok b)
  | [], [], _, _ | [], _ :: _, _, _ | _ :: _, [], _, _ => by simp [declareAll]
  | y :: ys, _ :: vs, m, plain => by
    have ⟨hy, plain⟩ := allPlain_cons.mp plain
    simp only [declareAll_cons]
    constructor
    · rintro ⟨_, one, kind, _, two, rest⟩
      have ⟨_, two, one⟩ := declare_comm hx hy one two
      have ⟨_, rest, one⟩ := (declareAll_comm hx plain).mp ⟨_, one, rest⟩
      exact ⟨_, ⟨kind, _, two, rest⟩, one⟩
    · rintro ⟨_, ⟨kind, _, two, rest⟩, one⟩
      have ⟨_, one, rest⟩ := (declareAll_comm hx plain).mpr ⟨_, rest, one⟩
      have ⟨_, one, two⟩ := declare_comm hy hx two one
      exact ⟨_, one, kind, _, two, rest⟩

theorem takeAll_iff : ∀ {xs vs} {m m' : Memory}, allPlain xs = true →
    (m'.takeAll xs = .ok (vs, m) ↔ m.declareAll xs vs = .ok m')
  | [], [], _, _, _ => by simp [takeAll, declareAll, eq_comm]
  | [], _ :: _, _, _, _ | _ :: _, [], _, _, _ => by simp [takeAll, declareAll]
  | x :: xs, (mono, v) :: vs, m, m', plain => by
    have ⟨hx, plain⟩ := allPlain_cons.mp plain
    rw [declareAll_cons, declareAll_comm hx plain]
    simp only [takeAll, Result.bind_eq_ok]
    constructor
    · rintro ⟨⟨_, _⟩, one, ⟨_, _⟩, rest, ⟨⟩⟩
      exact ⟨rfl, _, (takeAll_iff plain).mp rest, (take_iff hx).mp one⟩
    · rintro ⟨rfl, _, rest, one⟩
      exact ⟨_, (take_iff hx).mpr one, _, (takeAll_iff plain).mpr rest, rfl⟩

/-- The second memory is the first with the own variables `xs` added. -/
structure Gains (xs : List Name) (m m' : Memory) : Prop where
  alike : Alike m m'
  own : ∀ y, m'.has (.own y) = true ↔ y ∈ xs ∨ m.has (.own y) = true
  fresh : ∀ y ∈ xs, m.has (.own y) = false

theorem declareAll_gains : ∀ {xs vs} {m m' : Memory}, allPlain xs = true →
    m.declareAll xs vs = .ok m' → Gains xs m m' ∧ m'.transit = m.transit ∧ vs.length = xs.length
  | [], [], _, _, _, h => by cases h; exact ⟨⟨.refl, by simp, by simp⟩, rfl, rfl⟩
  | [], _ :: _, _, _, _, h | _ :: _, [], _, _, _, h => by cases h
  | x :: xs, _ :: vs, m, m', plain, h => by
    have ⟨hx, plain⟩ := allPlain_cons.mp plain
    obtain ⟨-, _, one, rest⟩ := declareAll_cons.mp h
    obtain ⟨free, rfl⟩ := (declare_iff hx).mp one
    have ⟨⟨alike, own, fresh⟩, transit, length⟩ := declareAll_gains plain rest
    have absent := (Bool.or_eq_false_iff.mp free).1
    simp only [has_put, Cell.own.injEq, Option.isSome_some] at own fresh
    refine ⟨⟨(Alike.own hx).trans alike, fun y => ?_, fun y => ?_⟩, by simpa using transit,
      congrArg _ length⟩
    · have := own y; grind
    · have := fresh y; grind

theorem receive_gains {m m' : Memory} {xs} (plain : allPlain xs = true) (h : m.receive xs = .ok m') :
    Gains xs m m' :=
  have ⟨⟨⟨cells, references⟩, own, fresh⟩, _⟩ := declareAll_gains plain (require_eq_ok.mp h).2
  ⟨⟨fun c lasting => (cells c lasting).trans (by cases c <;> rfl), references⟩, own, fresh⟩

theorem send_iff {m m' : Memory} {xs} (plain : allPlain xs = true) :
    m'.send xs = .ok m ↔ m.receive xs = .ok m' := by
  simp only [send, receive, require_eq_ok, Result.bind_eq_ok, List.isEmpty_iff, beq_iff_eq]
  constructor
  · rintro ⟨empty, ⟨vs, rest⟩, taken, ⟨⟩⟩
    have declared := (takeAll_iff plain).mp taken
    have ⟨_, transit, length⟩ := declareAll_gains plain declared
    rw [empty] at transit
    cases rest; cases transit
    exact ⟨length, declared⟩
  · rintro ⟨-, declared⟩
    exact ⟨(declareAll_gains plain declared).2.1, _, (takeAll_iff plain).mpr declared, rfl⟩

/-! ### Borrowed variables -/

/-- No two copies share a parameter or a cell. -/
def Distinct (copies : List (Name × Cell)) : Prop := copies.Pairwise fun a b => a.1 ≠ b.1 ∧ a.2 ≠ b.2

theorem loans_sound {m : Memory} : ∀ {arguments parameters loans},
    m.loans arguments parameters = .ok loans → arguments.Nodup → parameters.Nodup →
    Distinct loans.copies ∧ ∀ copy ∈ loans.copies, m.has copy.2 = true ∧ copy.2.isGlobal = false ∧
      copy.1 ∈ parameters ∧ ∃ x ∈ arguments, m.resolve x = copy.2
  | [], _, _, h, _, _ | _ :: _, [], _, h, _, _ => by cases h; exact ⟨.nil, nofun⟩
  | x :: xs, p :: ps, _, h, arguments, parameters => by
    simp only [Memory.loans, require_eq_ok, Result.bind_eq_ok] at h
    obtain ⟨there, -, loans, rest, ⟨⟩⟩ := h
    rw [List.nodup_cons] at arguments parameters
    have ⟨distinct, each⟩ := loans_sound rest arguments.2 parameters.2
    have older := fun copy member => have ⟨a, b, c, y, d, e⟩ := each copy member
      (⟨a, b, .tail p c, y, .tail x d, e⟩ : m.has copy.2 = true ∧ copy.2.isGlobal = false ∧
        copy.1 ∈ p :: ps ∧ ∃ y ∈ x :: xs, m.resolve y = copy.2)
    cases kind : (m.resolve x).isGlobal
    · have : (loans.add p (m.resolve x)).copies = (p, m.resolve x) :: loans.copies := by
        revert kind; cases m.resolve x <;> simp [Loans.add, Cell.isGlobal]
      rw [this]
      refine ⟨.cons (fun copy member => ?_) distinct,
        List.forall_mem_cons.mpr ⟨⟨there, kind, .head _, x, .head _, rfl⟩, older⟩⟩
      have ⟨_, _, parameter, y, argument, cell⟩ := each copy member
      exact ⟨(ne_of_mem_of_not_mem parameter parameters.1).symm,
        fun same => arguments.1 (eq_of_resolve (cell.trans same.symm) kind ▸ argument)⟩
    · have : (loans.add p (m.resolve x)).copies = loans.copies := by
        revert kind; cases m.resolve x <;> simp [Loans.add, Cell.isGlobal]
      rw [this]
      exact ⟨distinct, older⟩

theorem loans_congr {m m' : Memory} (cells : ∀ c, m'.has c = m.has c)
    (references : m'.references = m.references) :
    ∀ arguments parameters, m'.loans arguments parameters = m.loans arguments parameters
  | [], _ | _ :: _, [] => rfl
  | _ :: xs, _ :: ps => by
    simp only [Memory.loans, cells, resolve_congr cells references, loans_congr cells references xs ps]

theorem copyIn_other (m : Memory) {p} : ∀ {copies}, (¬∃ c, (p, c) ∈ copies) →
    (m.copyIn copies).get p = none
  | [], _ => rfl
  | (q, c) :: _, h => by
    rw [copyIn, Store.get_put, if_neg fun same : p = q => h ⟨c, same ▸ .head _⟩]
    exact copyIn_other m fun ⟨c, member⟩ => h ⟨c, .tail _ member⟩

theorem copyOut_other (m : Memory) (lent) {c} : ∀ {copies}, (¬∃ p, (p, c) ∈ copies) →
    (m.copyOut lent copies).get c = m.get c
  | [], _ => rfl
  | (p, c') :: _, h => by
    rw [copyOut, get_put, if_neg fun same : c = c' => h ⟨p, same ▸ .head _⟩]
    exact copyOut_other m lent fun ⟨p, member⟩ => h ⟨p, .tail _ member⟩

theorem copied (m : Memory) (lent) {p c} : ∀ {copies}, Distinct copies → (p, c) ∈ copies →
    (m.copyIn copies).get p = m.get c ∧ (m.copyOut lent copies).get c = lent.get p
  | _ :: _, _, .head _ => by simp [copyIn, copyOut]
  | (_, _) :: _, .cons others distinct, .tail _ member => by
    have differs := others _ member
    rw [copyIn, copyOut, Store.get_put, get_put, if_neg differs.1.symm, if_neg differs.2.symm]
    exact copied m lent distinct member

theorem copyOut_rest (m : Memory) (lent) : ∀ copies,
    (m.copyOut lent copies).references = m.references ∧ (m.copyOut lent copies).transit = m.transit
  | [] => ⟨rfl, rfl⟩
  | (_, _) :: rest => by simpa [copyOut] using copyOut_rest m lent rest

/-- Lending again what has just come back gives the callee's last memory, and taking back its
first gives the caller's. -/
theorem resume_undone {m sent : Memory} {loans : Loans} (distinct : Distinct loans.copies)
    (each : ∀ copy ∈ loans.copies, m.has copy.2 = true ∧ copy.2.isGlobal = false)
    (alike : Alike (m.scope loans) sent) (empty : ∀ x, sent.has (.own x) = false) :
    (∀ c, (m.resume loans sent).has c = m.has c) ∧ (m.resume loans sent).references = m.references ∧
    (m.resume loans sent).scope loans = sent ∧
    (m.resume loans sent).resume loans (m.scope loans) = m := by
  have into := fun (n : Memory) {p c} member => (copied n .empty (p := p) (c := c) distinct member).1
  have back : ∀ (n callee : Memory) {p c}, (p, c) ∈ loans.copies →
      (n.resume loans callee).get c = callee.get (.lent p) :=
    fun _ _ _ _ member => (copied _ _ distinct member).2
  have kept : ∀ (n callee : Memory) {c}, (¬∃ p, (p, c) ∈ loans.copies) →
      (n.resume loans callee).get c = bif c.isGlobal then callee.get c else n.get c :=
    fun _ _ c h => (copyOut_other _ _ h).trans (by cases c <;> rfl)
  have rest : ∀ n callee : Memory, (n.resume loans callee).references = n.references ∧
      (n.resume loans callee).transit = callee.transit := fun _ _ => copyOut_rest ..
  refine ⟨fun c => ?_, (rest ..).1, Memory.ext (fun c => ?_) alike.references.symm (rest ..).2,
    Memory.ext (fun c => ?_) ((rest ..).1.trans (rest ..).1) (rest ..).2⟩
  · by_cases h : ∃ p, (p, c) ∈ loans.copies
    · have ⟨p, member⟩ := h
      rw [has, back _ _ member]
      exact (alike.cells (.lent p) rfl).trans (congrArg _ (into m member))
    · rw [has, kept _ _ h]
      cases c with
      | global g => exact alike.cells (.global g) rfl
      | _ => rfl
  · cases c with
    | own x => exact (has_eq_false.mp (empty x)).symm
    | global g => exact kept m sent (c := .global g) fun ⟨_, member⟩ => nomatch (each _ member).2
    | lent p =>
      by_cases h : ∃ c, (p, c) ∈ loans.copies
      · have ⟨c, member⟩ := h
        exact (into _ member).trans (back _ _ member)
      · have absent := (alike.cells (.lent p) rfl).trans (congrArg Option.isSome (copyIn_other m h))
        exact (copyIn_other _ h).trans (has_eq_false.mp absent).symm
  · by_cases h : ∃ p, (p, c) ∈ loans.copies
    · have ⟨p, member⟩ := h
      exact (back _ _ member).trans (into m member)
    · rw [kept _ _ h, kept _ _ h]
      cases c <;> rfl

theorem leaks_eq_false {m : Memory} {kept} :
    m.leaks kept = false ↔ ∀ x, m.has (.own x) = true → isMono x = false → x ∈ kept := by
  simp [leaks, Store.anyName_eq_false, has, Memory.get]

/-- The opposite direction enters the function where this one left it, and leaves it where this
one entered it. -/
theorem call_undone {Φ d C F} {m m₁ m₂ m' : Memory} (found : findFunction Φ C.function = some F)
    (reversible : F.reversible = true) (arguments : C.arguments.Nodup)
    (entered : enter Φ d C m = .ok m₁) (body : Alike m₁ m₂) (left : leave Φ d C m m₂ = .ok m') :
    Alike m m' ∧ ∀ d', Opposite d d' → enter Φ d' C m' = .ok m₂ ∧ leave Φ d' C m' m₁ = .ok m := by
  simp only [Function.reversible, Bool.and_eq_true, decide_eq_true_eq] at reversible
  obtain ⟨⟨⟨-, parameters⟩, stolen⟩, results⟩ := reversible
  have plainIn := (d.callee C.uncall).first_all (P := (allPlain ·)) stolen results
  have plainOut := (d.callee C.uncall).first_all (P := (allPlain ·)) results stolen
  simp only [enter, leave, found, require_eq_ok, Result.bind_eq_ok, Bool.not_eq_true'] at entered left ⊢
  obtain ⟨-, count, loans, lent, received⟩ := entered
  obtain ⟨tidy, sent, sending, _, lent', ⟨⟩⟩ := left
  cases lent.symm.trans lent'
  have returning := (send_iff plainOut).mp sending
  have before := receive_gains plainIn received
  have after := receive_gains plainOut returning
  have alike := (before.alike.trans body).trans after.alike.symm
  have empty : ∀ x, sent.has (.own x) = false := fun x => by
    cases mono : isMono x
    · have := leaks_eq_false.mp tidy x; have := after.own x; have := after.fresh x
      simp only [Direction.second] at *
      grind
    · exact alike.cells (.own x) mono
  have ⟨distinct, each⟩ := loans_sound lent arguments parameters
  have ⟨cells, references, scope, resume⟩ := resume_undone distinct
    (fun copy member => ⟨(each copy member).1, (each copy member).2.1⟩) alike empty
  have again := (loans_congr cells references ..).trans lent
  refine ⟨⟨fun c _ => cells c, references⟩, fun d' opposite => ?_⟩
  rw [(opposite.callee _).first, (opposite.callee _).second]
  rw [← scope] at returning
  refine ⟨⟨(require_eq_ok.mp returning).1, count, _, again, returning⟩,
    leaks_eq_false.mpr fun x own _ => ((before.own x).mp own).resolve_right nofun,
    _, (send_iff plainIn).mpr received, _, again, congrArg _ resume⟩

end Railway
