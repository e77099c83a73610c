-- The body of a `reverse` block, followed by its inverse, restores the state for exact numbers.
namespace Jtv

/-- The rules T-Reverse-Body, T-Reverse-Update and T-Reverse-If, with `ignores xs e` as the test
that `e` reads none of `xs`. -/
def Stmt.invertible (ignores : List String → Expr → Bool) : Stmt → Bool
  | .skip => true
  | .seq S₁ S₂ => S₁.invertible ignores && S₂.invertible ignores
  | .ifElse b S₁ S₂ => ignores (S₁.targets ++ S₂.targets) b && (S₁.invertible ignores && S₂.invertible ignores)
  | .update x _ e none => ignores [x] e
  | _ => false

/-- The level of a variable's value; 0 for an unbound one. -/
def State.level (σ : State) (x : String) : Nat := (σ.get x).elim 0 Value.level

/-- Each of `xs` that has a value holds an Int, a Hex, a Binary or a Rational. -/
def State.ExactIn (σ : State) (xs : List String) : Prop := ∀ x ∈ xs, σ.level x ≤ 2

/-- A normal run of an invertible body: the big-step rules that it can use, with the checks. -/
inductive Forward (Φ : Definitions) (ignores : List String → Expr → Bool) : Stmt → State → State → Prop where
  | skip {σ} : Forward Φ ignores .skip σ σ
  | seq {S₁ S₂ σ σ₁ σ'} :
      Forward Φ ignores S₁ σ σ₁ → Forward Φ ignores S₂ σ₁ σ' → Forward Φ ignores (.seq S₁ S₂) σ σ'
  | branch {b S₁ S₂ σ v σ'} :
      Eval Φ b σ (.value v) → ignores (S₁.targets ++ S₂.targets) b = true →
      Forward Φ ignores (bif v.truth then S₁ else S₂) σ σ' → Forward Φ ignores (.ifElse b S₁ S₂) σ σ'
  | update {x sign e σ v old new} :
      Eval Φ e σ (.value v) → ignores [x] e = true → σ.get x = some old → Sign.apply sign old v = some new →
      Forward Φ ignores (.update x sign e none) σ (σ.set x new)

variable {Φ : Definitions} {ignores : List String → Expr → Bool} {S : Stmt} {σ σ' : State}

theorem Exec.forward (checked : S.invertible ignores = true) (h : Exec Φ S σ (.normal σ')) :
    Forward Φ ignores S σ σ' := by
  fun_induction Stmt.invertible ignores S generalizing σ σ' with
  | case1 => cases h; exact .skip
  | case2 _ _ ih₁ ih₂ =>
    rw [Bool.and_eq_true] at checked
    cases h with
    | «B-Seq» h₁ h₂ => exact .seq (ih₁ checked.1 h₁) (ih₂ checked.2 h₂)
    | «B-Seq-Abrupt» _ abrupt => cases abrupt
  | case3 _ _ _ ih₁ ih₂ =>
    simp only [Bool.and_eq_true] at checked
    cases h with
    | «B-If-True» test h truth => exact .branch test checked.1 (by rw [truth]; exact ih₁ checked.2.1 h)
    | «B-If-False» test h truth => exact .branch test checked.1 (by rw [truth]; exact ih₂ checked.2.2 h)
  | case4 =>
    cases h with | «B-Update» amount h =>
    obtain ⟨_, _, old, sum, rfl⟩ := State.update_eq_some h
    exact .update amount checked old sum
  | case5 => cases checked

theorem Stmt.targets_seq (S₁ S₂ : Stmt) : (Stmt.seq S₁ S₂).targets = S₁.targets ++ S₂.targets :=
  List.filterMap_append

theorem Stmt.targets_branch {t : Bool} {S₁ S₂ : Stmt} {x} (h : x ∈ (bif t then S₁ else S₂).targets) :
    x ∈ S₁.targets ++ S₂.targets := by
  cases t
  · exact List.mem_append_right _ h
  · exact List.mem_append_left _ h

theorem Stmt.targets_ifElse {b S₁ S₂ x} (h : x ∈ Stmt.targets S₁ ++ Stmt.targets S₂) :
    x ∈ (Stmt.ifElse b S₁ S₂).targets := by
  simp only [Stmt.targets, Stmt.uses, List.filterMap_append]
  exact List.mem_append_right _ h

theorem Exec.inverseBranch {b S₁ S₂ v o} (test : Eval Φ b σ (.value v))
    (h : Exec Φ (bif v.truth then S₁ else S₂).inverse σ o) : Exec Φ (Stmt.ifElse b S₁ S₂).inverse σ o := by
  cases truth : v.truth <;> rw [truth] at h
  · exact .«B-If-False» test h truth
  · exact .«B-If-True» test h truth

theorem State.differsIn_set (σ : State) (x v) : σ.DiffersIn [x] (σ.set x v) :=
  ⟨fun y outside => ((σ.get_set x y v).trans (if_neg fun h => outside (by simp [h]))).symm, rfl, rfl⟩

theorem State.DiffersIn.widen {xs ys} (h : σ.DiffersIn xs σ') (wider : ∀ x ∈ xs, x ∈ ys) : σ.DiffersIn ys σ' :=
  ⟨fun y outside => h.1 y fun inside => outside (wider y inside), h.2⟩

theorem Forward.differs (h : Forward Φ ignores S σ σ') : σ.DiffersIn S.targets σ' := by
  induction h with
  | skip => exact ⟨fun _ _ => rfl, rfl, rfl⟩
  | seq _ _ ih₁ ih₂ =>
    refine ⟨fun y outside => ?_, ih₁.2.1.trans ih₂.2.1, ih₁.2.2.trans ih₂.2.2⟩
    rw [Stmt.targets_seq, List.mem_append, not_or] at outside
    exact (ih₁.1 y outside.1).trans (ih₂.1 y outside.2)
  | branch _ _ _ ih => exact ih.widen fun _ h => Stmt.targets_ifElse (Stmt.targets_branch h)
  | update => exact (State.differsIn_set ..).widen fun _ h => List.mem_singleton.mp h ▸ List.mem_cons_self

theorem State.level_set (σ : State) (x v) : (σ.set x v).level x = v.level := by
  rw [State.level, State.get_set, if_pos rfl]; rfl

theorem Forward.level_le (h : Forward Φ ignores S σ σ') (y) : σ.level y ≤ σ'.level y := by
  induction h with
  | skip => exact Nat.le_refl _
  | seq _ _ ih₁ ih₂ => exact Nat.le_trans ih₁ ih₂
  | branch _ _ _ ih => exact ih
  | update _ _ old sum =>
    rw [State.level, State.level, State.get_set]
    split
    next same => subst same; rw [old]; exact (Sign.apply_level sum).1
    next => exact Nat.le_refl _

theorem Store.set_back {store : Store} {x old} (h : store.get x = some old) (new) :
    (store.set x new).set x old = store := by
  induction store with
  | nil => cases h
  | cons entry rest ih =>
    obtain ⟨y, w⟩ := entry
    cases here : y == x <;> simp_all only [Store.get, Store.set, cond_true, cond_false, Option.some.injEq]

theorem Forward.back_identical (source : Φ.isSource = true) {inCall}
    (h : Forward Φ (Expr.ignores Φ inCall) S σ σ') (place : σ.globals.isSome = inCall)
    (kept : ∀ x ∈ S.targets, σ'.level x ≤ 2 ∧ σ.level x = σ'.level x) :
    Exec Φ S.inverse σ' (.normal σ) := by
  induction h with
  | skip => exact .«B-Skip»
  | seq first second ih₁ ih₂ =>
    rw [Stmt.targets_seq, List.forall_mem_append] at kept
    refine .«B-Seq» (ih₂ (first.differs.2.1 ▸ place) fun x member => ?_) (ih₁ place fun x member => ?_) <;>
      have := first.level_le x <;> have := second.level_le x
    · have := kept.2 x member; omega
    · have := kept.1 x member; omega
  | branch test ignored run ih =>
    subst place
    exact .inverseBranch (test.ignoring source ignored (run.differs.widen fun _ => Stmt.targets_branch))
      (ih rfl fun x member => kept x (Stmt.targets_ifElse (Stmt.targets_branch member)))
  | @update x _ _ σ _ _ new amount ignored old sum =>
    subst place
    have levels := kept x List.mem_cons_self
    rw [State.level_set, State.level, old] at levels
    refine .«B-Update» (amount.ignoring source ignored (σ.differsIn_set x new)) ?_
    rw [State.update, State.get_set, if_pos rfl, Option.bind_some, Sign.flip_apply sum levels.1 levels.2]
    simp only [Option.map_some, State.set, Store.set_back old]

/-- `τ` is `σ` but for the number systems in which its exact numbers are written. -/
def State.Equivalent (σ τ : State) : Prop :=
  σ.Matches [] τ ∧ σ.globals = τ.globals ∧ σ.defined = τ.defined ∧ σ.streams = τ.streams

theorem Forward.back_equivalent (h : Forward Φ Expr.ignoresWithoutCalls S σ σ') (exact : σ'.ExactIn S.targets)
    {τ} (start : σ'.Equivalent τ) : ∃ τ', Exec Φ S.inverse τ (.normal τ') ∧ σ.Equivalent τ' := by
  have matching {xs} {σ σ' τ : State} (differs : σ.DiffersIn xs σ') (same : σ'.Equivalent τ) :
      σ.Matches xs τ := fun y outside => (same.1 y nofun).trans (congrArg _ (differs.1 y outside).symm)
  induction h generalizing τ with
  | skip => exact ⟨τ, .«B-Skip», start⟩
  | seq _ second ih₁ ih₂ =>
    rw [State.ExactIn, Stmt.targets_seq, List.forall_mem_append] at exact
    obtain ⟨_, back₂, middle⟩ := ih₂ exact.2 start
    obtain ⟨_, back₁, last⟩ := ih₁ (fun x h => Nat.le_trans (second.level_le x) (exact.1 x h)) middle
    exact ⟨_, .«B-Seq» back₂ back₁, last⟩
  | @branch _ _ _ _ v _ test ignored run ih =>
    obtain ⟨w, test, same⟩ :=
      test.matching τ _ rfl (matching (run.differs.widen fun _ => Stmt.targets_branch) start) ignored
    obtain ⟨_, back, last⟩ := ih (fun x h => exact x (Stmt.targets_ifElse (Stmt.targets_branch h))) start
    rw [← v.truth_canonical, ← same, w.truth_canonical] at back
    exact ⟨_, .inverseBranch test back, last⟩
  | @update x sign _ σ _ _ new amount ignored old sum =>
    have outside := matching (σ.differsIn_set x new) start
    obtain ⟨w, amount, sameAmount⟩ := amount.matching τ _ rfl outside ignored
    have current := start.1 x nofun
    rw [State.get_set, if_pos rfl] at current
    obtain ⟨u, current, sameCurrent⟩ := Option.map_eq_some_iff.mp current
    have back := sign.flip.apply_canonical u w
    rw [sameAmount, sameCurrent,
      Sign.flip_apply_canonical sum (σ.level_set x new ▸ exact x List.mem_cons_self)] at back
    obtain ⟨u', back, sameOld⟩ := Option.map_eq_some_iff.mp back
    refine ⟨τ.set x u', .«B-Update» amount (by rw [State.update, current, Option.bind_some, back]; rfl),
      fun y _ => ?_, start.2⟩
    rw [State.get_set]
    split
    next same => subst same; rw [old]; exact congrArg some sameOld
    next other => exact outside y fun h => other (List.mem_singleton.mp h).symm

theorem State.restores_of_matches {τ : State} {xs} (same : σ.Matches [] τ) (exact : σ.ExactIn xs) :
    τ.restores σ xs = true := by
  refine List.all_eq_true.mpr fun x member => ?_
  have level := exact x member
  have same := same x nofun
  unfold State.level at level
  cases first : σ.get x <;> cases second : τ.get x <;> rw [first, second] at same <;> rw [first] at level
  · cases same
  · cases same
  · obtain ⟨q, rational⟩ := Value.canonical_exact level
    dsimp only
    rw [← Value.equal_canonical, Option.some.inj same, rational]
    exact beq_self_eq_true q

/-- Reversal with calls allowed. If every target ends as an exact number of the system it began in,
the inverse leads back to the very same state, and the block passes its audit. -/
theorem reverse_restores_identically (source : Φ.isSource = true)
    (checked : S.invertible (Expr.ignores Φ σ.globals.isSome) = true) (run : Exec Φ S σ (.normal σ'))
    (exact : σ'.ExactIn S.targets) (sameSystems : ∀ x ∈ S.targets, σ.level x = σ'.level x) :
    Exec Φ S.inverse σ' (.normal σ) ∧ Exec Φ (.reverse S) σ (.normal σ') :=
  have back := (run.forward checked).back_identical source rfl fun x h => ⟨exact x h, sameSystems x h⟩
  ⟨back, .«B-Reverse» run back rfl
    (State.restores_of_matches (fun _ _ => rfl) fun x h => sameSystems x h ▸ exact x h)⟩

/-- Reversal with exact systems mixed at will, for a body without calls. If every target ends as an
exact number, the inverse leads back to an equivalent state, and the block passes its audit. -/
theorem reverse_restores_equivalently (checked : S.invertible Expr.ignoresWithoutCalls = true)
    (run : Exec Φ S σ (.normal σ')) (exact : σ'.ExactIn S.targets) :
    (∃ σ'', Exec Φ S.inverse σ' (.normal σ'') ∧ σ.Equivalent σ'') ∧ Exec Φ (.reverse S) σ (.normal σ') :=
  have forward := run.forward checked
  have ⟨σ'', back, same⟩ := forward.back_equivalent exact ⟨fun _ _ => rfl, rfl, rfl, rfl⟩
  ⟨⟨σ'', back, same⟩, .«B-Reverse» run back rfl
    (State.restores_of_matches same.1 fun x h => Nat.le_trans (forward.level_le x) (exact x h))⟩

end Jtv
