-- Railway: laws of stores, paths and variables.
namespace Railway

@[simp] theorem require_eq_ok {α : Type} {b κ} {rest : Result α} {a} :
    require b κ rest = .ok a ↔ b = true ∧ rest = .ok a := by
  cases b <;> simp [require]

/-! ### Stores -/

section
variable {α : Type}

theorem entryGet_cons (x y : Nat) (u : α) (rest) :
    entryGet x ((y, u) :: rest) = if y = x then some u else entryGet x rest := by
  simp [entryGet, Bool.cond_eq_ite]

theorem Rising.get_below {x : Nat} : ∀ {n} {l : List (Nat × α)}, Rising n l → x < n →
    entryGet x l = none
  | _, [], _, _ => rfl
  | _, (y, _) :: _, ⟨_, h⟩, _ => by rw [entryGet_cons, if_neg (by omega), h.get_below (by omega)]

theorem Rising.get_cons {x : Nat} {l : List (Nat × α)} (h : Rising (x + 1) l) (v y) :
    entryGet y (entryCons x v l) = if y = x then v else entryGet y l := by
  have := h.get_below (Nat.lt_succ_self x)
  cases v <;> simp only [entryCons, entryGet_cons] <;> grind

theorem Rising.get_put (x z : Nat) (v : Option α) : ∀ {n} {l : List (Nat × α)}, Rising n l →
    entryGet z (entryPut x v l) = if z = x then v else entryGet z l
  | _, [], _ => Rising.get_cons (l := []) trivial v z
  | _, (y, u) :: rest, ⟨_, h⟩ => by
    simp only [entryPut, Bool.cond_eq_ite, Nat.blt_eq, Nat.beq_eq]
    by_cases below : y < x
    · rw [if_pos below, entryGet_cons, entryGet_cons, h.get_put]; grind
    · by_cases same : y = x
      · subst same; rw [if_neg below, if_pos rfl, h.get_cons, entryGet_cons]; grind
      · rw [if_neg below, if_neg same, Rising.get_cons (l := (y, u) :: rest) ⟨by omega, h⟩]

theorem Rising.ext : ∀ {n k} {l r : List (Nat × α)}, Rising n l → Rising k r →
    (∀ x, entryGet x l = entryGet x r) → l = r
  | _, _, [], [], _, _, _ => rfl
  | _, _, [], (y, _) :: _, _, _, same | _, _, (y, _) :: _, [], _, _, same => by
    simpa [entryGet] using same y
  | _, _, (x, u) :: l, (y, v) :: r, ⟨_, hl⟩, ⟨_, hr⟩, same => by
    simp only [entryGet_cons] at same
    obtain rfl : x = y := by
      have := same x; have := same y; have := @hl.get_below _ y; have := @hr.get_below _ x
      grind
    obtain rfl : u = v := by simpa using same x
    refine congrArg _ (hl.ext hr fun z => ?_)
    have := same z
    have := hl.get_below (Nat.lt_succ_self x); have := hr.get_below (Nat.lt_succ_self x)
    grind

@[simp] theorem Store.get_put (s : Store α) (x y v) :
    (s.put x v).get y = if y = x then v else s.get y := s.rising.get_put x y v

@[simp] theorem Store.get_empty (x) : (Store.empty : Store α).get x = none := rfl

theorem Store.ext {s t : Store α} (same : ∀ x, s.get x = t.get x) : s = t := by
  have := s.rising.ext t.rising same
  cases s; cases t; simpa using this

theorem Store.anyName_eq_false {s : Store α} {p} :
    s.anyName p = false ↔ ∀ x, (s.get x).isSome = true → p x = false := by
  simp only [Store.anyName, Store.get]
  induction s.entries with
  | nil => simp [entryGet]
  | cons entry rest ih =>
    obtain ⟨y, u⟩ := entry
    simp only [List.any_cons, Bool.or_eq_false_iff, ih, entryGet_cons]
    exact ⟨fun h x => by grind, fun h => ⟨h y (by simp), fun x _ => h x (by grind)⟩⟩
end

/-! ### Memories -/

namespace Memory
variable {m m' : Memory}

@[simp] theorem get_put (m : Memory) (c c' v) :
    (m.put c v).get c' = if c' = c then v else m.get c' := by
  cases c <;> cases c' <;> simp [put, get]

@[simp] theorem has_put (m : Memory) (c c' v) :
    (m.put c v).has c' = if c' = c then v.isSome else m.has c' := by
  simp only [has, get_put]; split <;> rfl

@[simp] theorem references_put (m : Memory) (c v) : (m.put c v).references = m.references := by
  cases c <;> rfl

@[simp] theorem transit_put (m : Memory) (c v) : (m.put c v).transit = m.transit := by
  cases c <;> rfl

theorem ext (cells : ∀ c, m.get c = m'.get c) (references : m.references = m'.references)
    (transit : m.transit = m'.transit) : m = m' := by
  cases m; cases m'
  simp only [mk.injEq]
  exact ⟨Store.ext fun x => cells (.own x), Store.ext fun x => cells (.lent x), references,
    Store.ext fun x => cells (.global x), transit⟩

@[simp] theorem put_put (m : Memory) (c u v) : (m.put c u).put c v = m.put c v :=
  ext (fun _ => by simp only [get_put]; split <;> rfl) (by simp) (by simp)

theorem put_self {c v} (h : m.get c = v) : m.put c v = m :=
  ext (fun _ => by simp only [get_put]; grind) (by simp) (by simp)

theorem put_comm (m : Memory) {c c'} (h : c ≠ c') (u v) :
    (m.put c u).put c' v = (m.put c' v).put c u :=
  ext (fun _ => by simp only [get_put]; grind) (by simp) (by simp)

theorem has_eq_false {c} : m.has c = false ↔ m.get c = none := by simp [has]

theorem resolve_congr (cells : ∀ c, m'.has c = m.has c) (references : m'.references = m.references) :
    m'.resolve = m.resolve := by
  funext x; simp only [resolve, cells, references]

theorem resolve_cases (m : Memory) (x) :
    m.resolve x = .own x ∨ m.resolve x = .lent x ∨ (m.resolve x).isGlobal = true := by
  unfold resolve
  cases m.has (.own x) <;> cases m.has (.lent x) <;> simp [Cell.isGlobal]

/-- Two names share a cell only if it is a global. -/
theorem eq_of_resolve {x y} (same : m.resolve y = m.resolve x)
    (local_ : (m.resolve x).isGlobal = false) : y = x := by
  have := m.resolve_cases x; have := m.resolve_cases y
  grind

end Memory

/-! ### What an expression depends on -/

/-- The name has the same value in both memories. -/
def Agree (m m' : Memory) (x : Name) : Prop := m'.get (m'.resolve x) = m.get (m.resolve x)

theorem Agree.locate {m m' x} (h : Agree m m' x) (indices last) :
    m'.locate x indices last = m.locate x indices last := by
  unfold Memory.locate; rw [h]

mutual
theorem eval_agree {m m'} : ∀ e : Expr, (∀ x ∈ e.names, Agree m m' x) → eval m' e = eval m e
  | .value _, _ => rfl
  | .read x es, h => by
    simp only [Expr.names, List.forall_mem_cons] at h
    have : m'.read x = m.read x := funext fun _ => by simp only [Memory.read, h.1.locate]
    rw [eval, eval, evalAll_agree es h.2, this]
  | .apply _ es, h => by rw [eval, eval, evalAll_agree es h]
  | .logic _ e₁ e₂, h => by
    simp only [Expr.names, List.forall_mem_append] at h
    rw [eval, eval, eval_agree e₁ h.1, eval_agree e₂ h.2]
theorem evalAll_agree {m m'} :
    ∀ es, (∀ x ∈ namesOf es, Agree m m' x) → evalAll m' es = evalAll m es
  | [], _ => rfl
  | e :: es, h => by
    simp only [namesOf, List.forall_mem_append] at h
    rw [evalAll, evalAll, eval_agree e h.1, evalAll_agree es h.2]
end

/-! ### Parts of values -/

namespace Value

theorem locate_cons {last index rest path u} {v : Value} :
    v.locate last (index :: rest) = .ok (path, u) ↔
    ∃ elements q i element path', v = .array elements ∧ index = .number q ∧
      position elements.length q = some i ∧ elements[i]? = some element ∧
      element.locate last rest = .ok (path', u) ∧ path = i :: path' := by
  constructor
  · intro h
    unfold locate at h
    repeat' split at h
    any_goals contradiction
    obtain ⟨⟨_, _⟩, found, ⟨⟩⟩ := Result.bind_eq_ok.mp h
    exact ⟨_, _, _, _, _, rfl, rfl, ‹_›, ‹_›, found, rfl⟩
  · rintro ⟨_, _, _, _, _, rfl, rfl, at_, element, found, rfl⟩
    simp only [locate, at_, element, found, Result.ok_bind]

theorem replace_cons {new elements i element path} (h : elements[i]? = some element) :
    replace new (.array elements) (i :: path) = .array (elements.set i (replace new element path)) := by
  simp only [replace, h]

theorem getElem?_set_of {elements : List Value} {i old} (h : elements[i]? = some old) (new) :
    (elements.set i new)[i]? = some new :=
  List.getElem?_set_self (List.getElem?_eq_some_iff.mp h).1

/-- The part that was found can be read, put back, or replaced and found again. -/
theorem located {last} : ∀ {indices path u} {v : Value}, v.locate last indices = .ok (path, u) →
    v.part path = some u ∧ replace u v path = v ∧
    ∀ new, (replace new v path).locate last indices = .ok (path, new)
  | [], _, _, _, h => by cases h; exact ⟨rfl, rfl, fun _ => rfl⟩
  | _ :: _, _, _, _, h => by
    obtain ⟨elements, _, _, _, _, rfl, rfl, at_, element, found, rfl⟩ := locate_cons.mp h
    have ⟨read, back, again⟩ := located found
    refine ⟨by simp [part, element, read], ?_, fun new => ?_⟩ <;> rw [replace_cons element]
    · obtain ⟨_, rfl⟩ := List.getElem?_eq_some_iff.mp element
      rw [back, List.set_getElem_self]
    · exact locate_cons.mpr
        ⟨_, _, _, _, _, rfl, rfl, by simpa using at_, getElem?_set_of element _, again new, rfl⟩

theorem replace_missing {new i path} {elements : List Value} (h : elements[i]? = none) :
    replace new (.array elements) (i :: path) = .array elements := by
  simp only [replace, h]

theorem replace_replace (a b : Value) : ∀ path v, replace a (replace b v path) path = replace a v path
  | [], _ => rfl
  | _ :: _, .number _ => rfl
  | i :: path, .array elements => by
    cases h : elements[i]? with
    | none => simp only [replace_missing h]
    | some =>
      simp only [replace_cons h, replace_cons (getElem?_set_of h _), replace_replace a b path,
        List.set_set]

/-- Neither path leads into the other. -/
def Apart (p q : List Nat) : Prop := ¬ p <+: q ∧ ¬ q <+: p

theorem Apart.tail {i p q} (h : Apart (i :: p) (i :: q)) : Apart p q := by simpa [Apart] using h

theorem locate_apart {last new} : ∀ {indices p q u} {v : Value}, v.locate last indices = .ok (p, u) →
    Apart p q → (replace new v q).locate last indices = .ok (p, u)
  | [], _, _, _, _, h, apart => by cases h; exact absurd List.nil_prefix apart.1
  | _ :: _, _, [], _, _, _, apart => absurd List.nil_prefix apart.2
  | _ :: _, _, j :: _, _, _, h, apart => by
    obtain ⟨elements, _, i, _, _, rfl, rfl, at_, element, found, rfl⟩ := locate_cons.mp h
    by_cases same : j = i
    · subst same
      rw [replace_cons element]
      exact locate_cons.mpr ⟨_, _, _, _, _, rfl, rfl, by simpa using at_,
        getElem?_set_of element _, locate_apart found apart.tail, rfl⟩
    · cases other : elements[j]? with
      | none => rwa [replace_missing other]
      | some =>
        rw [replace_cons other]
        exact locate_cons.mpr ⟨_, _, _, _, _, rfl, rfl, by simpa using at_,
          (List.getElem?_set_ne same).trans element, found, rfl⟩

theorem replace_comm (a b : Value) : ∀ {p q} v, Apart p q →
    replace b (replace a v p) q = replace a (replace b v q) p
  | [], _, _, apart => absurd List.nil_prefix apart.1
  | _ :: _, [], _, apart => absurd List.nil_prefix apart.2
  | _ :: _, _ :: _, .number _, _ => rfl
  | i :: p, j :: q, .array elements, apart => by
    by_cases same : i = j
    · subst same
      cases h : elements[i]? with
      | none => simp only [replace_missing h]
      | some =>
        simp only [replace_cons h, replace_cons (getElem?_set_of h _), List.set_set,
          replace_comm a b _ apart.tail]
    · cases hi : elements[i]? <;> cases hj : elements[j]? <;>
        simp only [replace, hi, hj, List.getElem?_set_ne same, List.getElem?_set_ne (Ne.symm same),
          List.set_comm _ _ same]

end Value

/-! ### Writing to a part of a variable -/

namespace Memory
variable {m m' : Memory}

@[simp] theorem has_write (m : Memory) (c path new c') : (m.write c path new).has c' = m.has c' := by
  simp only [write, has_put]
  split <;> simp [*, has]

@[simp] theorem resolve_write (m : Memory) (c path new) : (m.write c path new).resolve = m.resolve :=
  resolve_congr (has_write _ _ _ _) (references_put ..)

@[simp] theorem unaliased_write (m : Memory) (c path new) :
    (m.write c path new).unaliased = m.unaliased := by
  funext _ _; simp only [unaliased, resolve_write]

theorem locate_eq_ok {x indices last found} : m.locate x indices last = .ok found ↔
    ∃ v, m.get (m.resolve x) = some v ∧ v.locate last indices = .ok found := by
  unfold locate; cases m.get (m.resolve x) <;> simp

theorem locate_write {x indices last path u} (h : m.locate x indices last = .ok (path, u)) (new) :
    (m.write (m.resolve x) path new).locate x indices last = .ok (path, new) := by
  have ⟨v, get, found⟩ := locate_eq_ok.mp h
  exact locate_eq_ok.mpr ⟨_, by rw [resolve_write]; simp [write, get], (Value.located found).2.2 new⟩

theorem write_self {x indices last path u} (h : m.locate x indices last = .ok (path, u)) :
    m.write (m.resolve x) path u = m := by
  have ⟨v, get, found⟩ := locate_eq_ok.mp h
  exact put_self (by simp [get, (Value.located found).2.1])

@[simp] theorem write_write (m : Memory) (c path a b) :
    (m.write c path a).write c path b = m.write c path b := by
  cases h : m.get c <;> simp [write, h, Value.replace_replace]

theorem locate_apart {x indices last p u c q} (h : m.locate x indices last = .ok (p, u))
    (apart : m.resolve x = c → Value.Apart p q) (new) :
    (m.write c q new).locate x indices last = .ok (p, u) := by
  have ⟨v, get, found⟩ := locate_eq_ok.mp h
  rw [locate_eq_ok, resolve_write]
  by_cases same : m.resolve x = c
  · subst same; exact ⟨_, by simp [write, get], Value.locate_apart (new := new) found (apart rfl)⟩
  · exact ⟨v, by simp [write, same, get], found⟩

theorem write_comm (m : Memory) {c c' p q} (apart : c = c' → Value.Apart p q) (a b) :
    (m.write c p a).write c' q b = (m.write c' q b).write c p a := by
  by_cases same : c = c'
  · subst same; cases h : m.get c <;> simp [write, h, Value.replace_comm a b _ (apart rfl)]
  · simp only [write, get_put, if_neg same, if_neg (Ne.symm same), put_comm m same]

/-- Operands that do not read `x`, under any name, survive a write to it. -/
theorem evalAll_write {x es} (unaliased : m.unaliased x es = true) (absent : x ∉ namesOf es)
    (path new) : evalAll (m.write (m.resolve x) path new) es = evalAll m es := by
  refine evalAll_agree es fun y occurs => ?_
  have differs : m.resolve y ≠ m.resolve x := fun same => by
    simp only [Memory.unaliased, Bool.or_eq_true, Bool.not_eq_true', List.all_eq_true] at unaliased
    rcases unaliased with local_ | others
    · exact absent (eq_of_resolve same local_ ▸ occurs)
    · exact bne_iff_ne.mp (others y occurs) same
  rw [Agree, resolve_write, write, get_put, if_neg differs]

/-! ### Creating and removing a plain variable -/

theorem declare_iff {x v} (plain : isMono x = false) :
    m.declare x v = .ok m' ↔ m.isLocal x = false ∧ m.put (.own x) (some v) = m' := by
  simp [declare, plain]

theorem take_iff {x v} (plain : isMono x = false) :
    m'.take x = .ok (v, m) ↔ m.declare x v = .ok m' := by
  rw [declare_iff plain]
  constructor
  · intro h
    unfold take at h
    split at h
    · rename_i own
      obtain ⟨free, ⟨⟩⟩ := require_eq_ok.mp h
      exact ⟨by simpa [isLocal, borrows, plain] using free, by rw [put_put, put_self own]⟩
    · cases h
  · rintro ⟨free, rfl⟩
    simp only [isLocal, borrows, Bool.or_eq_false_iff] at free
    simp [take, borrows, free.2.1, free.2.2, put_self (has_eq_false.mp free.1)]

theorem resolve_own {x y} (other : y ≠ x) (v) : (m.put (.own x) v).resolve y = m.resolve y := by
  simp [resolve, other]

theorem agree_own {x y} (other : y ≠ x) (v) : Agree m (m.put (.own x) v) y := by
  rw [Agree, resolve_own other, get_put, if_neg]
  have := m.resolve_cases y
  intro same
  simp [same, Cell.isGlobal, Ne.symm other] at this

theorem evalAll_own {x es} (absent : x ∉ namesOf es) (v) :
    evalAll (m.put (.own x) v) es = evalAll m es :=
  evalAll_agree es fun _ occurs => agree_own (ne_of_mem_of_not_mem occurs absent) v

theorem unaliased_own {x y es} (other : y ≠ x) (absent : x ∉ namesOf es) (v) :
    (m.put (.own x) v).unaliased y es = m.unaliased y es := by
  simp only [unaliased, resolve_own other]
  congr 1
  rw [Bool.eq_iff_iff, List.all_eq_true, List.all_eq_true]
  exact forall_congr' fun z => forall_congr' fun occurs => by
    rw [resolve_own (ne_of_mem_of_not_mem occurs absent)]

end Memory

/-- Plain code creates and removes only plain variables of its own. -/
def Cell.lasting : Cell → Bool
  | .own x => isMono x
  | _ => true

/-- The two memories have the same globals, borrowed variables and mono variables. -/
structure Alike (m m' : Memory) : Prop where
  cells : ∀ c, c.lasting = true → m'.has c = m.has c
  references : m'.references = m.references

theorem Alike.refl {m} : Alike m m := ⟨fun _ _ => rfl, rfl⟩

theorem Alike.symm {m m'} (h : Alike m m') : Alike m' m :=
  ⟨fun c lasting => (h.cells c lasting).symm, h.references.symm⟩

theorem Alike.trans {m m₁ m'} (h : Alike m m₁) (h' : Alike m₁ m') : Alike m m' :=
  ⟨fun c lasting => (h'.cells c lasting).trans (h.cells c lasting), h'.references.trans h.references⟩

theorem Alike.write {m c path new} : Alike m (m.write c path new) :=
  ⟨fun _ _ => Memory.has_write .., Memory.references_put ..⟩

theorem Alike.own {m x v} (plain : isMono x = false) : Alike m (m.put (.own x) v) :=
  ⟨fun c lasting => by
    rw [Memory.has_put, if_neg]
    rintro rfl
    exact absurd (lasting.symm.trans plain) nofun, Memory.references_put ..⟩

theorem Alike.declare {m m' : Memory} {x v} (plain : isMono x = false) (h : m.declare x v = .ok m') :
    Alike m m' := ((Memory.declare_iff plain).mp h).2 ▸ .own plain

end Railway
