-- Railway: each primitive is undone by its inverse.
namespace Railway
open Memory

/-! ### Atomic statements -/

theorem Binary.update_inverse {op : Binary} {p q r} (invertible : op.invertible = true)
    (h : op.update p q = .ok r) : op.inverse.update r q = .ok p := by
  cases op <;> first | contradiction | skip
  all_goals simp [Binary.update, Binary.apply, Binary.inverse] at h ⊢; grind

theorem update_undone {m m' : Memory} {x es op indices amount} (absent : x ∉ namesOf es)
    (invertible : op.invertible = true) (h : m.update x es op indices amount = .ok m') :
    Alike m m' ∧ evalAll m' es = evalAll m es ∧ m'.update x es op.inverse indices amount = .ok m := by
  simp only [Memory.update, Result.bind_eq_ok, require_eq_ok] at h
  obtain ⟨⟨path, old⟩, found, unaliased, h⟩ := h
  dsimp only at h
  split at h
  · obtain ⟨r, updated, ⟨⟩⟩ := Result.bind_eq_ok.mp h
    refine ⟨.write, evalAll_write unaliased absent .., ?_⟩
    simp [Memory.update, locate_write found, unaliased, Binary.update_inverse invertible updated,
      write_self found]
  · cases h

theorem swap_undone {m m' : Memory} {x y es left right} (hx : x ∉ namesOf es) (hy : y ∉ namesOf es)
    (h : m.swap x y es left right = .ok m') :
    Alike m m' ∧ evalAll m' es = evalAll m es ∧ m'.swap x y es left right = .ok m := by
  have original := h
  simp only [Memory.swap, Result.bind_eq_ok, require_eq_ok, Bool.and_eq_true] at h
  obtain ⟨⟨p, u⟩, atP, ⟨q, v⟩, atQ, ⟨freeX, freeY⟩, unnested, ⟨⟩⟩ := h
  dsimp only at original unnested ⊢
  have resolves := resolve_write m (m.resolve x) p v
  refine ⟨Alike.write.trans .write, ?_, ?_⟩
  · have := evalAll_write (m := m.write (m.resolve x) p v) (by simpa using freeY) hy q u
    rw [resolves] at this
    rw [this, evalAll_write freeX hx]
  by_cases apart : m.resolve x = m.resolve y → Value.Apart p q
  · have apart' : m.resolve y = m.resolve x → Value.Apart q p := fun same => (apart same.symm).symm
    have newP := Memory.locate_apart (c := m.resolve y) (locate_write atP v)
      (by rwa [resolves]) u
    have newQ := locate_write (Memory.locate_apart atQ apart' v) u
    rw [resolves] at newQ
    simp only [Memory.swap, newP, newQ, Result.ok_bind, unaliased_write, resolve_write, freeX, freeY,
      unnested, require, Bool.and_self, cond_true]
    rw [write_comm _ apart' u u, write_write, write_write, write_self atP, write_self atQ]
  · -- Both sides are one place, so the swap changed nothing.
    have ⟨cell, nested⟩ := Classical.not_imp.mp apart
    obtain rfl : p = q := by
      have both : p <+: q ↔ q <+: p := by
        rw [← List.isPrefixOf_iff_prefix, ← List.isPrefixOf_iff_prefix, ← Bool.eq_iff_iff]
        simpa [cell] using unnested
      have inside : p <+: q := Classical.not_not.mp fun no => nested ⟨no, mt both.mpr no⟩
      exact inside.eq_of_length_le (both.mp inside).length_le
    rw [← cell, write_write, write_self atP] at original ⊢
    exact original

theorem apartFrom_iff {x array es} (plain : isMono x = false) :
    apartFrom x array es = true ↔ array ≠ x ∧ x ∉ namesOf es := by
  simp [apartFrom, plain, @eq_comm _ x]

theorem push_undone {m m' : Memory} {x array es vs} (plain : isMono x = false)
    (absent : array ∉ namesOf es) (h : m.push x array es vs = .ok m') :
    Alike m m' ∧ evalAll m' es = evalAll m es ∧ m'.pop x array es vs = .ok m := by
  simp only [Memory.push, Result.bind_eq_ok, require_eq_ok] at h
  obtain ⟨⟨path, _ | elements⟩, found, unaliased, h⟩ := h
  · cases h
  simp only [Result.bind_eq_ok, require_eq_ok] at h
  obtain ⟨apart, ⟨v, rest⟩, taken, ⟨⟩⟩ := h
  have ⟨other, unread⟩ := (apartFrom_iff plain).mp apart
  have declared := (take_iff plain).mp taken
  obtain ⟨-, rfl⟩ := (declare_iff plain).mp declared
  rw [(agree_own other _).locate] at found
  rw [unaliased_own other unread] at unaliased
  simp only [resolve_own other]
  refine ⟨(Alike.own plain).symm.trans .write, ?_, ?_⟩
  · rw [evalAll_write unaliased absent, evalAll_own unread]
  · simp [Memory.pop, locate_write found, unaliased, apart, write_self found, declared]

theorem pop_undone {m m' : Memory} {x array es vs} (plain : isMono x = false)
    (absent : array ∉ namesOf es) (h : m.pop x array es vs = .ok m') :
    Alike m m' ∧ evalAll m' es = evalAll m es ∧ m'.push x array es vs = .ok m := by
  simp only [Memory.pop, Result.bind_eq_ok, require_eq_ok] at h
  obtain ⟨⟨path, _ | elements⟩, found, unaliased, h⟩ := h
  · cases h
  dsimp only at h
  split at h
  · cases h
  rename_i v last
  obtain ⟨front, rfl⟩ := List.getLast?_eq_some_iff.mp last
  rw [require_eq_ok, List.dropLast_concat] at h
  have ⟨apart, declared⟩ := h
  have ⟨other, unread⟩ := (apartFrom_iff plain).mp apart
  have taken := (take_iff plain).mpr declared
  obtain ⟨-, rfl⟩ := (declare_iff plain).mp declared
  refine ⟨Alike.write.trans (.own plain), ?_, ?_⟩
  · rw [evalAll_own unread, evalAll_write unaliased absent]
  · simp [Memory.push, (agree_own other _).locate, locate_write found, unaliased_own other unread,
      unaliased, apart, taken, resolve_own other, write_self found]

theorem evalAll_single {m e vs} : evalAll m [e] = .ok vs ↔ ∃ v, eval m e = .ok v ∧ vs = [v] := by
  simp [evalAll, @eq_comm _ vs]

theorem unlet_iff {m m' : Memory} {x v} (plain : isMono x = false) :
    m'.unlet x [v] = .ok m ↔ m.declare x v = .ok m' := by
  rw [← take_iff plain]
  simp only [Memory.unlet, Result.bind_eq_ok, require_eq_ok, decide_eq_true_eq]
  exact ⟨by rintro ⟨⟨_, _⟩, taken, -, rfl, ⟨⟩⟩; exact taken, fun h => ⟨_, h, by simp⟩⟩

/-- The atomic statement takes the first memory to the second. -/
def Atom.Acts (a : Atom) (m m' : Memory) : Prop :=
  ∃ vs, evalAll m a.operands = .ok vs ∧ a.effect vs m = .ok m'

theorem Atom.plain_iff {a : Atom} : (Stmt.atom a).plain = true ↔
    (∀ x ∈ a.targets, isMono x = false) ∧ (namesOf a.operands).any isMono = false ∧
    a.checked = true := by
  simp only [Stmt.plain, Atom.mono, Bool.and_eq_true, Bool.not_eq_true', Bool.or_eq_false_iff,
    and_assoc, List.any_eq_false (l := a.targets), Bool.not_eq_true]

theorem Atom.Acts.undone {a : Atom} {m m'} (plain : (Stmt.atom a).plain = true) (h : a.Acts m m') :
    Alike m m' ∧ a.inverse.Acts m' m := by
  obtain ⟨targets, -, checked⟩ := Atom.plain_iff.mp plain
  obtain ⟨vs, operands, effect⟩ := h
  cases a with
  | let_ x e =>
    have plain := targets x (.head _)
    obtain ⟨v, -, rfl⟩ := evalAll_single.mp operands
    refine ⟨.declare plain effect, [v], ?_, (unlet_iff plain).mpr effect⟩
    obtain ⟨-, rfl⟩ := (declare_iff plain).mp effect
    simp only [Atom.inverse, Atom.operands, plain, cond_false]
    exact (evalAll_own (of_decide_eq_true checked) _).trans operands
  | unlet x e =>
    have plain := targets x (.head _)
    simp only [Atom.operands, plain, cond_false] at operands
    obtain ⟨v, -, rfl⟩ := evalAll_single.mp operands
    have declared := (unlet_iff plain).mp effect
    refine ⟨(Alike.declare plain declared).symm, [v], ?_, declared⟩
    obtain ⟨-, rfl⟩ := (declare_iff plain).mp declared
    exact (evalAll_own (of_decide_eq_true checked) _).symm.trans operands
  | update =>
    simp only [Atom.checked, Bool.and_eq_true, decide_eq_true_eq] at checked
    have ⟨alike, same, back⟩ := update_undone checked.1 checked.2 effect
    exact ⟨alike, vs, same.trans operands, back⟩
  | swap =>
    simp only [Atom.checked, Bool.and_eq_true, decide_eq_true_eq] at checked
    have ⟨alike, same, back⟩ := swap_undone checked.1 checked.2 effect
    exact ⟨alike, vs, same.trans operands, back⟩
  | push x =>
    have ⟨alike, same, back⟩ := push_undone (targets x (.head _)) (of_decide_eq_true checked) effect
    exact ⟨alike, vs, same.trans operands, back⟩
  | pop _ _ x =>
    have ⟨alike, same, back⟩ :=
      pop_undone (targets x (.tail _ (.head _))) (of_decide_eq_true checked) effect
    exact ⟨alike, vs, same.trans operands, back⟩
  | print => cases effect; exact ⟨.refl, vs, operands, rfl⟩
  | _ => cases checked

theorem Atom.inverse_plain {a : Atom} (plain : (Stmt.atom a).plain = true) :
    (Stmt.atom a.inverse).plain = true ∧ a.inverse.inverse = a := by
  rw [Atom.plain_iff] at plain ⊢
  cases a with
  | update _ _ op => cases op <;> exact ⟨plain, rfl⟩
  | promote => cases plain.2.2
  | let_ x | unlet x =>
    have := plain.1 x (.head _)
    exact ⟨by simpa [Atom.inverse, Atom.targets, Atom.operands, Atom.checked, this] using plain, rfl⟩
  | push | pop => exact ⟨⟨by simpa [Atom.inverse, Atom.targets, and_comm] using plain.1, plain.2⟩, rfl⟩
  | _ => exact ⟨plain, rfl⟩

theorem Atom.toward_undone {a : Atom} {d m m'} (plain : (Stmt.atom a).plain = true)
    (h : (a.toward d).Acts m m') : Alike m m' ∧ ∀ d', Opposite d d' → (a.toward d').Acts m' m := by
  have ⟨plain', twice⟩ := Atom.inverse_plain plain
  have ⟨alike, back⟩ := h.undone (d.first_all (P := fun a => (Stmt.atom a).plain) plain plain')
  refine ⟨alike, fun d' opposite => ?_⟩
  rw [Atom.toward, opposite.first]
  cases d with
  | back => rwa [show (Direction.back.first a a.inverse).inverse = a from twice] at back
  | _ => exact back

/-! ### A pass of a for -/

theorem lend_iff {m m' : Memory} {x v} (plain : isMono x = false) :
    m.lend x v = some m' ↔ m.isLocal x = false ∧ m.put (.lent x) (some v) = m' := by
  cases h : m.isLocal x <;> simp [lend, dropMono, plain, h]

theorem unlent {m : Memory} {x} (free : m.isLocal x = false) : m.get (.lent x) = none := by
  simp only [isLocal, borrows, Bool.or_eq_false_iff] at free
  exact has_eq_false.mp free.2.1

theorem release_iff {m m' : Memory} {x w i} (plain : isMono x = false) :
    m'.release x w i = some m ↔ ∃ v, w.item m' i = some v ∧ m.lend x v = some m' := by
  simp only [lend_iff plain, release, dropMono, plain, cond_false]
  simp only [Bool.cond_eq_ite, Option.ite_none_right_eq_some, Bool.and_eq_true, beq_iff_eq,
    Bool.not_eq_true', Option.some.injEq]
  constructor
  · rintro ⟨⟨⟨there, same⟩, free⟩, rfl⟩
    have ⟨v, value⟩ := Option.isSome_iff_exists.mp there
    exact ⟨v, same ▸ value, free, by rw [put_put, put_self value]⟩
  · rintro ⟨v, item, free, rfl⟩
    simp [item, put_self (unlent free), free]

theorem View.item_eq_none {w : View} {m i} : w.item m i = none ↔ w.length m ≤ i := by
  cases w <;> simp [View.item, View.length]

/-- A view that has an element while `x` is free cannot be a view of `x`. -/
theorem View.item_lent {w : View} {m : Memory} {x i v} (item : w.item m i = some v)
    (free : m.isLocal x = false) (n : Memory) (u) : w.item (n.put (.lent x) u) i = w.item n i := by
  cases w with
  | part cell path =>
    have other : cell ≠ .lent x := by
      rintro rfl; simp [View.item, elementsAt, unlent free] at item
    simp only [View.item, elementsAt, get_put, if_neg other]
  | _ => rfl

theorem View.next_iff {w : View} {d k m x m₁} :
    (w.next d k m).map (m.lend x) = some (some m₁) ↔
    ¬(d = .back ∧ k = 0) ∧ ∃ v, w.item m (d.index k) = some v ∧ m.lend x v = some m₁ := by
  unfold View.next; split <;> simp [*]

theorem Opposite.positions {d d' k} (h : Opposite d d') (inside : ¬(d = .back ∧ k = 0)) :
    d'.index (d.beyond k) = d.index k ∧ d'.beyond (d.beyond k) = k ∧
    ¬(d' = .back ∧ d.beyond k = 0) ∧ d.beyond k ≤ d.index k + 1 := by
  cases d <;> cases d' <;> first | exact absurd h (by decide) | skip
  all_goals simp [Direction.index, Direction.beyond, Direction.first] at inside ⊢ <;> omega

/-- The opposite direction starts a pass where this one ended it, and ends it where this one
started it. -/
theorem pass_undone {w : View} {m m₁ m₂ m₃ : Memory} {d d' k x} (opposite : Opposite d d')
    (plain : isMono x = false) (next : (w.next d k m).map (m.lend x) = some (some m₁))
    (released : m₂.release x w (d.index k) = some m₃) :
    (w.next d' (d.beyond k) m₃).map (m₃.lend x) = some (some m₂) ∧
    m₁.release x w (d.index k) = some m ∧ d'.index (d.beyond k) = d.index k ∧
    d'.beyond (d.beyond k) = k ∧ d.beyond k ≤ w.length m₃ := by
  obtain ⟨inside, v, item, lent⟩ := View.next_iff.mp next
  obtain ⟨u, item', lent'⟩ := (release_iff plain).mp released
  obtain ⟨index, beyond, inside', bound⟩ := opposite.positions inside
  obtain ⟨free, rfl⟩ := (lend_iff plain).mp lent
  obtain ⟨-, rfl⟩ := (lend_iff plain).mp lent'
  rw [View.item_lent item free] at item'
  refine ⟨View.next_iff.mpr ⟨inside', u, index ▸ item', lent'⟩,
    (release_iff plain).mpr ⟨v, (View.item_lent item free ..).trans item, lent⟩, index, beyond, ?_⟩
  have : ¬w.length m₃ ≤ d.index k := fun h => by simp [View.item_eq_none.mpr h] at item'
  omega

theorem Alike.pass {w : View} {m m₁ m₂ m₃ : Memory} {d k x i} (plain : isMono x = false)
    (next : (w.next d k m).map (m.lend x) = some (some m₁)) (body : Alike m₁ m₂)
    (released : m₂.release x w i = some m₃) : Alike m m₃ := by
  obtain ⟨-, v, -, lent⟩ := View.next_iff.mp next
  obtain ⟨u, -, lent'⟩ := (release_iff plain).mp released
  obtain ⟨free, rfl⟩ := (lend_iff plain).mp lent
  obtain ⟨free', rfl⟩ := (lend_iff plain).mp lent'
  refine ⟨fun c lasting => ?_, by simpa using body.references⟩
  by_cases same : c = .lent x
  · simp [same, has, unlent free, unlent free']
  · simpa [same] using body.cells c lasting

theorem View.next_eq_none {w : View} {d d' k m} (opposite : Opposite d d') (bound : k ≤ w.length m) :
    w.next d k m = none ↔ w.start d' m = k := by
  cases d <;> cases d' <;> first | exact absurd opposite (by decide) | skip
  all_goals
    simp [View.next, View.start, Direction.index, Direction.first, View.item_eq_none]
    omega

end Railway
