-- An expression that does not read some variables, directly or through a call, does not depend on them.
namespace Jtv

/-- The use cannot see any of `hidden`, and calls only `names`. `reverse t` may touch any variable. -/
def Use.avoids (names hidden : List String) : Use → Bool
  | .read x | .update x => !hidden.contains x
  | .call f => names.contains f
  | .whileLoop => true
  | .undo => hidden.isEmpty
  | .inputOutput | .runTime => false

def without (xs ys : List String) : List String := xs.filter (!ys.contains ·)

/-- The hidden variables that `S` is not certain to assign. -/
def Stmt.stillHidden (hidden : List String) : Stmt → List String
  | .assign x _ => without hidden [x]
  | .seq S₁ S₂ => S₂.stillHidden (S₁.stillHidden hidden)
  | _ => hidden

/-- `S` reads a hidden variable only after assigning it. -/
def Stmt.avoids (names hidden : List String) : Stmt → Bool
  | .seq S₁ S₂ => S₁.avoids names hidden && S₂.avoids names (S₁.stillHidden hidden)
  | .ifElse b S₁ S₂ =>
    b.uses.all (Use.avoids names hidden) && (S₁.avoids names hidden && S₂.avoids names hidden)
  | .whileDo b S => b.uses.all (Use.avoids names hidden) && S.avoids names hidden
  | .forRange x es S => (usesOfAll es).all (Use.avoids names hidden) && S.avoids names (without hidden [x])
  | .forList x e S => e.uses.all (Use.avoids names hidden) && S.avoids names (without hidden [x])
  | .forOver x _ S => S.avoids names (without hidden [x])
  | S => S.uses.all (Use.avoids names hidden)

/-- Inside a function, its parameters stand in front of the globals of the same names. -/
def Definition.avoids (names hidden : List String) (d : Definition) : Bool :=
  d.body.avoids names (without hidden d.parameters)

/-- `e` reads none of `xs`, directly or through a call. With `inCall` they are the local variables
of a function, which no callee can see. -/
def Expr.ignores (Φ : Definitions) (inCall : Bool) (xs : List String) (e : Expr) : Bool :=
  let names := reachable Φ e.uses
  e.uses.all (Use.avoids names xs) && Φ.allOf names (Definition.avoids names (bif inCall then [] else xs))

theorem without_subset {xs ys} : without xs ys ⊆ xs := fun _ h => (List.mem_filter.mp h).1

theorem Stmt.stillHidden_subset (S : Stmt) (hidden) : S.stillHidden hidden ⊆ hidden := by
  fun_induction Stmt.stillHidden hidden S with
  | case1 => exact without_subset
  | case2 _ _ _ ih₁ ih₂ => exact ih₂.trans ih₁
  | case3 => exact List.Subset.refl _

theorem Stmt.avoids_of_uses {names hidden wider} {S : Stmt} (fewer : hidden ⊆ wider)
    (ok : S.uses.all (Use.avoids names wider) = true) : S.avoids names hidden = true := by
  have narrow {hidden} {uses : List Use} (fewer : hidden ⊆ wider)
      (ok : uses.all (Use.avoids names wider) = true) : uses.all (Use.avoids names hidden) = true := by
    refine List.all_eq_true.mpr fun use member => ?_
    have ok := List.all_eq_true.mp ok use member
    cases use with
    | read x | update x => simp [Use.avoids] at ok ⊢; exact fun h => ok (fewer h)
    | undo => cases List.isEmpty_iff.mp ok; cases List.subset_nil.mp fewer; rfl
    | _ => exact ok
  have both {a b : Bool} (h₁ : a = true) (h₂ : b = true) : (a && b) = true := by rw [h₁, h₂]; rfl
  fun_induction Stmt.avoids names hidden S with
  | case1 _ _ _ ih₁ ih₂ =>
    have ⟨ok₁, ok₂⟩ := all_append_split ok
    exact both (ih₁ fewer ok₁) (ih₂ ((Stmt.stillHidden_subset ..).trans fewer) ok₂)
  | case2 _ _ _ _ ih₁ ih₂ =>
    have ⟨test, branches⟩ := all_append_split ok
    exact both (narrow fewer test)
      (both (ih₁ fewer (all_append_split branches).1) (ih₂ fewer (all_append_split branches).2))
  | case3 _ _ _ ih =>
    have ⟨test, body⟩ := all_append_split (Bool.and_eq_true_iff.mp ok).2
    exact both (narrow fewer test) (ih fewer body)
  | case4 _ _ _ _ ih | case5 _ _ _ _ ih =>
    exact both (narrow fewer (all_append_split ok).1) (ih (without_subset.trans fewer) (all_append_split ok).2)
  | case6 _ _ _ _ ih => exact ih (without_subset.trans fewer) ok
  | case7 => exact narrow fewer ok

def Store.AgreeOutside (xs : List String) (s t : Store) : Prop := ∀ y, y ∉ xs → s.get y = t.get y

theorem Store.AgreeOutside.set {xs s t} (h : AgreeOutside xs s t) (x v) :
    AgreeOutside xs (s.set x v) (t.set x v) := fun y outside => by
  rw [Store.get_set, Store.get_set, h y outside]

theorem Store.setAll_agree {s t : Store} {y} {xs : List String} {vs : List Value} (arity : xs.length = vs.length)
    (h : s.get y = t.get y ∨ y ∈ xs) : (s.setAll xs vs).get y = (t.setAll xs vs).get y := by
  induction xs generalizing s t vs with
  | nil => simpa [Store.setAll] using h
  | cons x xs ih =>
    cases vs with
    | nil => cases arity
    | cons v vs =>
      refine ih (Nat.succ.inj arity) ?_
      by_cases same : x = y
      · simp [Store.get_set, same]
      · simpa [Store.get_set, same, Ne.symm same] using h

/-- Two states that differ at most in the visible variables `here` and the globals `hidden`. -/
structure Alike (hidden here : List String) (σ τ : State) : Prop where
  vars : Store.AgreeOutside here σ.vars τ.vars
  globals : Store.AgreeOutside hidden (σ.globals.getD σ.vars) (τ.globals.getD τ.vars)
  level : σ.globals.isSome = τ.globals.isSome
  defined : σ.defined = τ.defined

/-- The same kind of outcome, in states that are alike. After a normal end only `after` may differ. -/
inductive EndAlike (hidden here after : List String) : Outcome → Outcome → Prop where
  | normal {σ τ} : Alike hidden after σ τ → EndAlike hidden here after (.normal σ) (.normal τ)
  | returned {v σ τ} : Alike hidden here σ τ → EndAlike hidden here after (.returned v σ) (.returned v τ)
  | error {κ σ τ} : Alike hidden here σ τ → EndAlike hidden here after (.error κ σ) (.error κ τ)

variable {Φ : Definitions} {names hidden here : List String} {σ τ : State}

namespace Alike

theorem get (h : Alike hidden here σ τ) {x} (visible : (!here.contains x) = true) : σ.get x = τ.get x :=
  h.vars x (by simpa using visible)

theorem set (h : Alike hidden here σ τ) (x v) : Alike hidden here (σ.set x v) (τ.set x v) := by
  refine ⟨h.vars.set x v, ?_, h.level, h.defined⟩
  have globals := h.globals
  have level := h.level
  dsimp only [State.set]
  cases first : σ.globals <;> cases second : τ.globals <;> rw [first, second] at globals level <;> cases level
  · exact globals.set x v
  · exact globals

theorem widen {wider} (h : Alike hidden here σ τ) (more : here ⊆ wider) : Alike hidden wider σ τ :=
  { h with vars := fun y outside => h.vars y fun inside => outside (more inside) }

theorem assign (h : Alike hidden here σ τ) (x v) : Alike hidden (without here [x]) (σ.set x v) (τ.set x v) := by
  refine { h.set x v with vars := fun y outside => ?_ }
  by_cases same : y = x
  · simp [State.set, Store.get_set, same]
  · exact (h.set x v).vars y (by simpa [without, same] using outside)

theorem leave (h : Alike hidden here σ τ) {σ₂ τ₂} : Alike hidden here (σ.leave σ₂) (τ.leave τ₂) :=
  ⟨h.vars, h.globals, h.level, h.defined⟩

theorem enter (h : Alike hidden here σ τ) (closed : Φ.allOf names (Definition.avoids names hidden) = true)
    {f} (named : names.contains f = true) (vs) :
    (enter Φ σ f vs = none ∧ enter Φ τ f vs = none) ∨
    ∃ S σ₁ τ₁ inner, enter Φ σ f vs = some (S, σ₁) ∧ enter Φ τ f vs = some (S, τ₁) ∧
      Alike hidden inner σ₁ τ₁ ∧ S.avoids names inner = true := by
  have same : inForce Φ τ f = inForce Φ σ f := by rw [inForce, inForce, h.defined]
  unfold Jtv.enter
  rw [same]
  cases found : inForce Φ σ f with
  | none => exact .inl ⟨rfl, rfl⟩
  | some d =>
    obtain rfl : d.name = f := by simpa using List.find?_some found
    have member := List.mem_of_mem_take (List.mem_reverse.mp (List.mem_of_find?_eq_some found))
    by_cases arity : d.parameters.length = vs.length
    · refine .inr ⟨_, _, _, _, if_pos arity, if_pos arity, ⟨fun y outside => ?_, h.globals, rfl, h.defined⟩,
        Definitions.allOf_elim closed member named⟩
      refine Store.setAll_agree arity ?_
      by_cases isHidden : y ∈ hidden
      · exact .inr (by simpa [without, isHidden] using outside)
      · exact .inl (h.globals y isHidden)
    · exact .inl ⟨if_neg arity, if_neg arity⟩

theorem update (h : Alike hidden here σ τ) {x sign e logged}
    (ok : (Stmt.update x sign e logged).uses.all (Use.avoids names here) = true) (v) :
    EndAlike hidden here here (updateOutcome x sign logged σ v) (updateOutcome x sign logged τ v) := by
  rcases logged with _ | ⟨t, snapshot⟩ <;> have ⟨target, rest⟩ := Bool.and_eq_true_iff.mp ok
  · simp only [updateOutcome, State.update, h.get target]
    cases τ.get x with
    | none => exact .error h
    | some old =>
      simp only [Option.bind_some]
      cases sign.apply old v <;> first | exact .error h | exact .normal (h.set ..)
  · simp only [updateOutcome, State.updateLogged, State.log, h.get target, h.get (Bool.and_eq_true_iff.mp rest).1]
    cases τ.get x with
    | none => exact .error h
    | some old =>
      simp only [Option.bind_some]
      cases sign.apply old v <;> first | exact .error h | exact .normal ((h.set ..).set ..)

theorem restores {σ' τ' S} (h : Alike hidden here σ τ) (h' : Alike hidden here σ' τ')
    (ok : (Stmt.uses S).all (Use.avoids names here) = true) :
    σ'.restores σ S.targets = τ'.restores τ S.targets := by
  unfold State.restores Stmt.targets
  generalize S.uses = uses at ok
  induction uses with
  | nil => rfl
  | cons use _ ih =>
    have ⟨first, rest⟩ := Bool.and_eq_true_iff.mp ok
    cases use with
    | update x => simp only [List.filterMap_cons, Use.target, List.all_cons, h.get first, h'.get first, ih rest]
    | _ => exact ih rest

theorem undo (h : Alike hidden [] σ τ) (t) : Option.Rel (Alike hidden []) (σ.undo t) (τ.undo t) := by
  have update {σ τ} (h : Alike hidden [] σ τ) (x sign v) :
      Option.Rel (Alike hidden []) (σ.update x sign v) (τ.update x sign v) := by
    rw [State.update, State.update, h.get (x := x) rfl]
    cases τ.get x with
    | none => exact .none
    | some old =>
      simp only [Option.bind_some]
      cases sign.apply old v <;> first | exact .none | exact .some (h.set ..)
  rw [State.undo, State.undo, State.log, State.log, h.get (x := t) rfl]
  rcases (τ.get t).bind Value.toList with _ | entries
  · exact .none
  simp only [Option.bind_some]
  cases entries.getLast?
  · exact .none
  simp only [Option.bind_some, State.applyEntry, Bool.cond_eq_ite]
  repeat' split
  all_goals first | exact .none | exact .some ((h.set ..).set ..) | exact update (h.set ..) ..

end Alike

theorem EndAlike.widen {after here' after' o o'} (h : EndAlike hidden here after o o') (more : here ⊆ here')
    (moreAfter : after ⊆ after') : EndAlike hidden here' after' o o' := by
  cases h with
  | normal h => exact .normal (h.widen moreAfter)
  | returned h => exact .returned (h.widen more)
  | error h => exact .error (h.widen more)

/-- The phrase means the same in every state that is alike in what it reads. -/
def Expr.Stable (Φ : Definitions) (names hidden : List String) (e : Expr) (σ : State) (r : Result) : Prop :=
  ∀ here τ, Alike hidden here σ τ → e.uses.all (Use.avoids names here) = true → Denotes Φ e τ r

def Stmt.Stable (Φ : Definitions) (names hidden : List String) (S : Stmt) (σ : State) (o : Outcome) : Prop :=
  ∀ here τ, Alike hidden here σ τ → S.avoids names here = true →
    ∃ o', Ends Φ S τ o' ∧ EndAlike hidden here (S.stillHidden here) o o'

/-- Whatever answer `p` gives, `q` gives a related one, if that holds of the phrases that `p` asks for. -/
def Mirrors {α} (Φ : Definitions) (names hidden : List String) (related : α → α → Prop) (p q : Plan α) : Prop :=
  p.Ensures (Expr.Stable Φ names hidden) (Stmt.Stable Φ names hidden) fun a => ∃ b, Runs Φ q b ∧ related a b

namespace Mirrors
variable {α : Type} {related : α → α → Prop}

theorem done {a b} (h : related a b) : Mirrors Φ names hidden related (.done a) (.done b) := ⟨b, .done, h⟩

theorem operand {fail fail' e next next'} (alike : Alike hidden here σ τ)
    (failed : ∀ κ, related (fail κ) (fail' κ)) (ok : (Expr.uses e).all (Use.avoids names here) = true)
    (rest : ∀ v, Mirrors Φ names hidden related (next v) (next' v)) :
    Mirrors Φ names hidden related (.operand fail e σ next) (.operand fail' e τ next') :=
  Plan.Ensures.operand (fun κ h => ⟨_, .operandFails (h _ _ alike ok), failed κ⟩)
    fun v h => (rest v).imp fun _ ⟨b, run, same⟩ => ⟨b, .operand (h _ _ alike ok) run, same⟩

theorem operands {fail fail' es next next'} (alike : Alike hidden here σ τ)
    (failed : ∀ κ, related (fail κ) (fail' κ)) (ok : (usesOfAll es).all (Use.avoids names here) = true)
    (rest : ∀ vs, Mirrors Φ names hidden related (next vs) (next' vs)) :
    Mirrors Φ names hidden related (.operands fail es σ next) (.operands fail' es τ next') := by
  induction es generalizing next next' with
  | nil => exact rest _
  | cons _ _ ih =>
    exact operand alike failed (all_append_split ok).1 fun _ => ih (all_append_split ok).2 fun _ => rest _

theorem exec {cost S next next'} (alike : Alike hidden here σ τ) (ok : Stmt.avoids names here S = true)
    (rest : ∀ o o', EndAlike hidden here (S.stillHidden here) o o' →
      Mirrors Φ names hidden related (next o) (next' o')) :
    Mirrors Φ names hidden related (.exec cost S σ next) (.exec cost S τ next') := fun o h =>
  have ⟨o', first, ended⟩ := h _ _ alike ok
  (rest o o' ended).imp fun _ ⟨b, run, same⟩ => ⟨b, .exec first run, same⟩

theorem last {S} (alike : Alike hidden here σ τ) (ok : Stmt.avoids names here S = true) :
    Mirrors Φ names hidden (EndAlike hidden here here) (.last S σ) (.last S τ) :=
  exec alike ok fun _ _ h => done (h.widen (List.Subset.refl _) (S.stillHidden_subset _))

theorem andThen {inner after cost S next next'} (alike : Alike hidden inner σ τ) (fewer : inner ⊆ here)
    (ok : Stmt.avoids names inner S = true)
    (rest : ∀ {σ' τ'}, Alike hidden (S.stillHidden inner) σ' τ' → Alike hidden here σ' τ' →
      Mirrors Φ names hidden (EndAlike hidden here after) (next σ') (next' τ')) :
    Mirrors Φ names hidden (EndAlike hidden here after) (.andThen cost S σ next) (.andThen cost S τ next') :=
  exec alike ok fun
    | _, _, .normal h => rest h (h.widen ((S.stillHidden_subset _).trans fewer))
    | _, _, .returned h => done (.returned (h.widen fewer))
    | _, _, .error h => done (.error (h.widen fewer))

end Mirrors

theorem Expr.plan_mirrors (closed : Φ.allOf names (Definition.avoids names hidden) = true) {e : Expr}
    (alike : Alike hidden here σ τ) (ok : e.uses.all (Use.avoids names here) = true) :
    Mirrors Φ names hidden Eq (e.plan Φ σ) (e.plan Φ τ) := by
  have failed (κ) : Result.error κ = .error κ := rfl
  cases e with
  | lit => exact .done rfl
  | var => exact .done (congrArg _ (alike.get (Bool.and_eq_true_iff.mp ok).1))
  | add | compare =>
    exact .operand alike failed (all_append_split ok).1 fun _ =>
      .operand alike failed (all_append_split ok).2 fun _ => .done rfl
  | negate | not | parseInt => exact .operand alike failed ok fun _ => .done rfl
  | list | tuple => exact .operands alike failed ok fun _ => .done rfl
  | and | or =>
    refine .operand alike failed (all_append_split ok).1 fun v => ?_
    cases v.truth <;> first
      | exact .done rfl
      | exact .operand alike failed (all_append_split ok).2 fun _ => .done rfl
  | call =>
    have ⟨named, arguments⟩ := Bool.and_eq_true_iff.mp ok
    refine .operands alike failed arguments fun vs => ?_
    obtain ⟨first, second⟩ | ⟨_, _, _, _, first, second, inner, body⟩ := alike.enter closed named vs <;>
      rw [first, second]
    · exact .done rfl
    · exact .exec inner body fun _ _ ended => .done (by cases ended <;> rfl)
  | frame => cases ok

theorem Stmt.plan_mirrors (closed : Φ.allOf names (Definition.avoids names hidden) = true) {S : Stmt}
    (alike : Alike hidden here σ τ) (ok : S.avoids names here = true) :
    Mirrors Φ names hidden (EndAlike hidden here (S.stillHidden here)) (S.plan Φ σ) (S.plan Φ τ) := by
  have failed {after} (κ) : EndAlike hidden here after (.error κ σ) (.error κ τ) := .error alike
  have same := List.Subset.refl here
  have parts := fun {a b : Bool} => (@Bool.and_eq_true_iff a b).mp
  cases S with
  | skip | importModule => exact .done (.normal alike)
  | assign => exact .operand alike failed ok fun _ => .done (.normal (alike.assign ..))
  | seq S₁ =>
    exact .andThen alike same (parts ok).1 fun h _ =>
      .exec h (parts ok).2 fun _ _ ended => .done (ended.widen (S₁.stillHidden_subset _) (List.Subset.refl _))
  | ifElse =>
    refine .operand alike failed (parts ok).1 fun v => ?_
    cases v.truth
    · exact .last alike (parts (parts ok).2).2
    · exact .last alike (parts (parts ok).2).1
  | whileDo =>
    refine .operand alike failed (parts ok).1 fun v => ?_
    cases v.truth
    · exact .done (.normal alike)
    · exact .andThen alike same (parts ok).2 fun _ h => .last h ok
  | forRange =>
    refine .operands alike failed (parts ok).1 fun vs => ?_
    cases Cursor.ofBounds vs
    · exact .done (failed _)
    · exact .last alike (parts ok).2
  | forList =>
    refine .operand alike failed (parts ok).1 fun v => ?_
    cases v.toList
    · exact .done (failed _)
    · exact .last alike (parts ok).2
  | forOver _ c =>
    dsimp only [Stmt.plan, State.advance]
    cases c.next
    · exact .done (.normal alike)
    · exact .andThen (alike.assign ..) without_subset ok fun _ h => .last h ok
  | ret => exact .operand alike failed ok fun _ => .done (.returned alike)
  | discard => exact .operand alike failed ok fun _ => .done (.normal alike)
  | invoke =>
    have ⟨named, arguments⟩ := Bool.and_eq_true_iff.mp ok
    refine .operands alike failed arguments fun vs => ?_
    obtain ⟨first, second⟩ | ⟨_, _, _, _, first, second, inner, body⟩ := alike.enter closed named vs <;>
      rw [first, second]
    · exact .done (failed _)
    · exact .exec inner body fun _ _ ended => .done (by cases ended <;> constructor <;> exact alike.leave)
  | define => exact .done (.normal ⟨alike.vars, alike.globals, alike.level, rfl⟩)
  | inModule => exact .last alike (Stmt.avoids_of_uses same ok)
  | top S =>
    refine .exec alike (Stmt.avoids_of_uses same ok) fun _ _ ended => .done ?_
    cases ended.widen same (S.stillHidden_subset _) <;> constructor <;> assumption
  | update _ _ e logged =>
    refine .operand alike failed ?_ fun v => .done (alike.update ok v)
    have rest := fun {u us} (h : (u :: us).all (Use.avoids names here) = true) => (Bool.and_eq_true_iff.mp h).2
    cases logged
    · exact rest ok
    · exact rest (rest ok)
  | reverse S =>
    refine .andThen alike same (Stmt.avoids_of_uses same ok) fun _ forward =>
      .exec forward (Stmt.avoids_of_uses same ((S.all_uses_inverse _).trans ok)) fun _ _ ended => .done ?_
    cases ended.widen same (Stmt.stillHidden_subset ..) with
    | normal back =>
      simp only [Outcome.verdict, alike.restores (S := S) back ok]
      cases State.restores ..
      · exact .error back
      · exact .normal forward
    | returned back => exact .returned back
    | error back => exact .error back
  | reversible _ token =>
    cases token
    · exact .last alike (Stmt.avoids_of_uses same ok)
    · exact .last (alike.set ..) (Stmt.avoids_of_uses same ok)
  | undo t =>
    cases List.isEmpty_iff.mp (parts ok).1
    have undone := alike.undo t
    simp only [Stmt.plan, State.log, alike.get (x := t) rfl]
    generalize σ.undo t = first, τ.undo t = second at undone
    cases undone with
    | some h => exact .last h ok
    | none =>
      rcases (τ.get t).bind Value.toList with _ | _ | _ <;>
        first | exact .done (failed _) | exact .done (.normal (alike.set ..))
  | abandon t =>
    simp only [Stmt.plan, State.log, alike.get (Bool.and_eq_true_iff.mp ok).1]
    cases (τ.get t).bind Value.toList
    · exact .done (failed _)
    · exact .done (.normal (alike.set ..))
  | _ => cases ok

theorem Plan.Ensures.forall {α E X} {ι : Sort _} {goal : ι → α → Prop} {p : Plan α}
    (h : ∀ i, p.Ensures E X (goal i)) : p.Ensures E X fun a => ∀ i, goal i a := by
  induction p with
  | done => exact h
  | eval _ _ _ ih => exact fun r first => ih r fun i => h i r first
  | exec _ _ _ _ ih => exact fun o first => ih o fun i => h i o first

/-- `σ'` is `σ` with other values, at most, in the variables `xs`. -/
def State.DiffersIn (xs : List String) (σ σ' : State) : Prop :=
  Store.AgreeOutside xs σ.vars σ'.vars ∧ σ.globals = σ'.globals ∧ σ.defined = σ'.defined

theorem Denotes.stable (closed : Φ.allOf names (Definition.avoids names hidden) = true) {e r}
    (h : Denotes Φ e σ r) : e.Stable Φ names hidden σ r :=
  (Runs.induction (E := Expr.Stable Φ names hidden) (X := Stmt.Stable Φ names hidden)
    (fun _ _ => .forall fun _ => .forall fun _ => .assuming fun alike => .assuming fun ok =>
      (Expr.plan_mirrors closed alike ok).imp fun _ ⟨_, run, same⟩ => same ▸ run)
    (fun _ _ => .forall fun _ => .forall fun _ => .assuming fun alike => .assuming fun ok =>
      Stmt.plan_mirrors closed alike ok)).1 h

/-- Changing variables that an expression ignores does not change what it denotes. -/
theorem Eval.ignoring (source : Φ.isSource = true) {xs e r}
    (ignores : Expr.ignores Φ σ.globals.isSome xs e = true) (differs : σ.DiffersIn xs τ)
    (h : Eval Φ e σ r) : Eval Φ e τ r := by
  have ⟨ok, closed⟩ := Bool.and_eq_true_iff.mp ignores
  obtain ⟨vars, globals, defined⟩ := differs
  have alike : Alike (bif σ.globals.isSome then [] else xs) xs σ τ := by
    refine ⟨vars, ?_, by rw [globals], defined⟩
    rw [globals]
    cases τ.globals
    · exact vars
    · exact fun _ _ => rfl
  refine (Runs.sound source).1 (h.denotes.stable closed _ _ alike ok) (List.all_eq_true.mpr fun use member => ?_)
  have allowed := List.all_eq_true.mp ok use member
  cases use <;> first | rfl | cases allowed

end Jtv
