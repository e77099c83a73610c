-- Exact numbers: they can be added and taken away again, and no primitive tells 3 from 3/1 or 0x3.
namespace Jtv

/-- Addition never lowers this: Hex and Binary 0, Int 1, Rational 2. Inexact values are 3. -/
def Value.level : Value → Nat
  | .hex _ | .binary _ => 0
  | .int _ => 1
  | .rational _ => 2
  | _ => 3

mutual
/-- The value with every exact number in it written as a Rational. -/
def Value.canonical : Value → Value
  | .int n | .hex n | .binary n => .rational n
  | .list vs => .list (canonicalItems vs)
  | .tuple vs => .tuple (canonicalItems vs)
  | v => v
termination_by structural v => v
def canonicalItems : List Value → List Value
  | [] => []
  | v :: vs => v.canonical :: canonicalItems vs
termination_by structural vs => vs
end

section
attribute [local irreducible] Binary64.add Binary64.ofRat Binary64.equal Binary64.less

theorem Value.add_level {u v w : Value} (h : u.add v = some w) : u.level ≤ w.level ∧ v.level ≤ w.level := by
  cases u <;> cases v <;> cases h <;> exact of_decide_eq_true rfl

theorem Sign.apply_level {sign : Sign} {u v w} (h : sign.apply u v = some w) :
    u.level ≤ w.level ∧ v.level ≤ w.level := by
  cases sign
  · exact Value.add_level h
  · obtain ⟨v', negation, h⟩ := Option.bind_eq_some_iff.mp h
    have same : v'.level = v.level := by cases v <;> cases negation <;> rfl
    exact same ▸ Value.add_level h

/-- The exact numbers. -/
inductive Value.Exact : Value → Prop where
  | int (n) : Exact (.int n)
  | hex (n) : Exact (.hex n)
  | binary (n) : Exact (.binary n)
  | rational (q) : Exact (.rational q)

theorem Value.exact_of_level {v : Value} (low : v.level ≤ 2) : v.Exact := by
  cases v <;> first | exact absurd low (Nat.not_succ_le_self 2) | constructor

theorem rat_add_cancel (p q : Rat) : p + q + -q = p ∧ p + -q + q = p := by
  simp only [Rat.add_assoc, Rat.add_neg_cancel, Rat.neg_add_cancel, Rat.add_zero, and_self]

/-- An exact update that stays in its number system is taken back to the very same value. -/
theorem Sign.flip_apply {sign : Sign} {u v w} (h : sign.apply u v = some w) (exact : w.level ≤ 2)
    (same : u.level = w.level) : sign.flip.apply w v = some u := by
  have levels := Sign.apply_level h
  cases Value.exact_of_level (Nat.le_trans levels.1 exact) <;>
  cases Value.exact_of_level (Nat.le_trans levels.2 exact) <;>
  cases sign <;> cases h <;> cases same <;>
  simp [Sign.flip, Sign.apply, Value.negate, Value.add, Value.promote, Value.toInteger, Value.toRational,
    rat_add_cancel, Int.add_neg_cancel_right, Int.neg_add_cancel_right]

theorem Value.add_canonical (v w : Value) : (v.add w).map canonical = v.canonical.add w.canonical := by
  cases v <;> cases w <;> first | rfl | exact congrArg (fun q => some (rational q)) (Rat.intCast_add ..)

theorem Value.negate_canonical (v : Value) : v.negate.map canonical = v.canonical.negate := by
  cases v <;> first | rfl | exact congrArg (fun q => some (rational q)) (Rat.intCast_neg _)

theorem Sign.apply_canonical (sign : Sign) (u v : Value) :
    (sign.apply u v).map Value.canonical = sign.apply u.canonical v.canonical := by
  cases sign
  · exact u.add_canonical v
  · simp only [Sign.apply, ← v.negate_canonical]
    cases v.negate
    · rfl
    · exact u.add_canonical _

theorem intCast_beq (a b : Int) : ((a : Rat) == b) = (a == b) := by
  rw [Bool.eq_iff_iff, beq_iff_eq, beq_iff_eq, Rat.intCast_inj]

theorem Value.less_canonical (v w : Value) : v.canonical.less w.canonical = v.less w := by
  cases v <;> cases w <;> first | rfl | exact congrArg some (decide_eq_decide.mpr Rat.intCast_lt_intCast)

theorem Value.equal_canonical (v : Value) : ∀ w : Value, v.canonical.equal w.canonical = v.equal w := by
  induction v using Value.rec
    (motive_2 := fun vs => ∀ ws, equalItems (canonicalItems vs) (canonicalItems ws) = equalItems vs ws) with
  | nil => rename_i ws; cases ws <;> rfl
  | cons _ _ head tail => rename_i ws; cases ws <;> simp only [canonicalItems, equalItems, head, tail]
  | list _ ih | tuple _ ih => intro w; cases w <;> first | exact ih _ | rfl
  | _ => intro w; cases w <;> first | rfl | exact intCast_beq ..

end

theorem Value.compare_canonical (op) (v w : Value) : compare op v.canonical w.canonical = compare op v w := by
  simp only [compare, equal_canonical, less_canonical]

theorem Value.truth_canonical (v : Value) : v.canonical.truth = v.truth := by
  cases v with
  | int n | hex n | binary n => exact congrArg not (intCast_beq n 0)
  | list vs => cases vs <;> rfl
  | _ => rfl

theorem Value.parseInt_canonical (v : Value) : v.canonical.parseInt = v.parseInt := by cases v <;> rfl

theorem Value.canonical_exact {v : Value} (exact : v.level ≤ 2) : ∃ q, v.canonical = .rational q := by
  cases Value.exact_of_level exact <;> exact ⟨_, rfl⟩

/-- Any exact update is taken back to an equal number. -/
theorem Sign.flip_apply_canonical {sign : Sign} {u v w} (h : sign.apply u v = some w) (exact : w.level ≤ 2) :
    sign.flip.apply w.canonical v.canonical = some u.canonical := by
  obtain ⟨p, first⟩ := Value.canonical_exact (Nat.le_trans (Sign.apply_level h).1 exact)
  obtain ⟨r, sum⟩ := Value.canonical_exact exact
  have forward := sign.apply_canonical u v
  rw [h] at forward
  exact Sign.flip_apply forward.symm (by rw [sum]; exact Nat.le_refl 2) (by rw [first, sum]; rfl)

/-- Reads no variable of `xs`, and makes no call. -/
def Use.readsOutside (xs : List String) : Use → Bool
  | .read x => !xs.contains x
  | _ => false

def Expr.ignoresWithoutCalls (xs : List String) (e : Expr) : Bool := e.uses.all (Use.readsOutside xs)

/-- Outside `xs`, the two states hold the same values up to the systems of their exact numbers. -/
def State.Matches (xs : List String) (σ τ : State) : Prop :=
  ∀ y, y ∉ xs → (τ.get y).map Value.canonical = (σ.get y).map Value.canonical

/-- Without calls, matching states give matching values. -/
theorem Eval.matching {Φ xs e σ r} (h : Eval Φ e σ r) : ∀ τ v, r = .value v → σ.Matches xs τ →
    e.ignoresWithoutCalls xs = true → ∃ w, Eval Φ e τ (.value w) ∧ w.canonical = v.canonical := by
  have truth {v w : Value} (h : w.canonical = v.canonical) : w.truth = v.truth := by
    rw [← w.truth_canonical, h, v.truth_canonical]
  induction h using Eval.rec (motive_3 := fun _ _ _ _ => True)
    (motive_2 := fun es σ vs _ => ∀ τ, σ.Matches xs τ → (usesOfAll es).all (Use.readsOutside xs) = true →
      ∃ ws, EvalAll Φ es τ ws ∧ canonicalItems ws = canonicalItems vs) with
  | «D-Literal» => rintro _ _ ⟨⟩ _ _; exact ⟨_, .«D-Literal», rfl⟩
  | «D-Variable» h =>
    rintro τ _ ⟨⟩ same ok
    have found := same _ (by simpa [Use.readsOutside] using (Bool.and_eq_true_iff.mp ok).1)
    rw [h] at found
    exact (Option.map_eq_some_iff.mp found).imp fun _ h => ⟨.«D-Variable» h.1, h.2⟩
  | «D-Add» _ _ h ih₁ ih₂ =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨w₁, h₁, same₁⟩ := ih₁ τ _ rfl same (all_append_split ok).1
    obtain ⟨w₂, h₂, same₂⟩ := ih₂ τ _ rfl same (all_append_split ok).2
    have sum := w₁.add_canonical w₂
    rw [same₁, same₂, ← Value.add_canonical, h] at sum
    exact (Option.map_eq_some_iff.mp sum).imp fun _ h => ⟨.«D-Add» h₁ h₂ h.1, h.2⟩
  | «D-Negate» _ h ih =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨w, h₁, same₁⟩ := ih τ _ rfl same ok
    have negation := w.negate_canonical
    rw [same₁, ← Value.negate_canonical, h] at negation
    exact (Option.map_eq_some_iff.mp negation).imp fun _ h => ⟨.«D-Negate» h₁ h.1, h.2⟩
  | «D-List» _ ih =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, all, items⟩ := ih τ same ok
    exact ⟨_, .«D-List» all, congrArg Value.list items⟩
  | «D-Tuple» _ ih =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, all, items⟩ := ih τ same ok
    exact ⟨_, .«D-Tuple» all, congrArg Value.tuple items⟩
  | «D-Compare» _ _ h ih₁ ih₂ =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, h₁, same₁⟩ := ih₁ τ _ rfl same (all_append_split ok).1
    obtain ⟨_, h₂, same₂⟩ := ih₂ τ _ rfl same (all_append_split ok).2
    exact ⟨_, .«D-Compare» h₁ h₂ (by rw [← Value.compare_canonical, same₁, same₂, Value.compare_canonical, h]), rfl⟩
  | «D-Not» _ h ih =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, h₁, same₁⟩ := ih τ _ rfl same ok
    exact ⟨_, .«D-Not» h₁ (by rw [truth same₁, h]), rfl⟩
  | «D-And-False» _ h ih | «D-Or-True» _ h ih =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, h₁, same₁⟩ := ih τ _ rfl same (all_append_split ok).1
    have left := (truth same₁).trans h
    first | exact ⟨_, .«D-And-False» h₁ left, rfl⟩ | exact ⟨_, .«D-Or-True» h₁ left, rfl⟩
  | «D-And-True» _ _ left right ih₁ ih₂ | «D-Or-False» _ _ left right ih₁ ih₂ =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, h₁, same₁⟩ := ih₁ τ _ rfl same (all_append_split ok).1
    obtain ⟨_, h₂, same₂⟩ := ih₂ τ _ rfl same (all_append_split ok).2
    have left := (truth same₁).trans left
    have right := (truth same₂).trans right
    first | exact ⟨_, .«D-And-True» h₁ h₂ left right, rfl⟩ | exact ⟨_, .«D-Or-False» h₁ h₂ left right, rfl⟩
  | «D-ParseInt» _ h ih =>
    rintro τ _ ⟨⟩ same ok
    obtain ⟨_, h₁, same₁⟩ := ih τ _ rfl same ok
    exact ⟨_, .«D-ParseInt» h₁ (by rw [← Value.parseInt_canonical, same₁, Value.parseInt_canonical, h]), rfl⟩
  | «D-Call-Return» | «D-Call-End» => intro _ _ _ _ ok; cases ok
  | nil => exact ⟨_, .nil, rfl⟩
  | cons _ _ head tail =>
    rename_i τ same ok
    obtain ⟨_, first, same₁⟩ := head τ _ rfl same (all_append_split ok).1
    obtain ⟨_, rest, same₂⟩ := tail τ same (all_append_split ok).2
    exact ⟨_, .cons first rest, by simp only [canonicalItems, same₁, same₂]⟩
  | _ => first | exact True.intro | rintro _ _ ⟨⟩

end Jtv
