-- Data totality: an expression whose calls are all proven to halt has a derivation in every state.
namespace Jtv

/-- Anything is harmless except `while`, a run-time form, and a call of a name that is not `proven`. -/
def Use.halts (proven : String → Bool) : Use → Bool
  | .call f => proven f
  | .whileLoop | .runTime => false
  | _ => true

/-- The rule T-Halts, for every definition of `f`, by derivations of at most this height. -/
def haltsWithin (Φ : Definitions) : (height : Nat) → (f : String) → Bool
  | 0, _ => false
  | height + 1, f => Φ.all fun d => d.name != f || d.body.uses.all (Use.halts (haltsWithin Φ height))

/-- `f` is proven to halt. Without recursion, no chain of calls is longer than `Φ`. -/
def halts (Φ : Definitions) (f : String) : Bool := haltsWithin Φ (Φ.length + 1) f

def Expr.halts (Φ : Definitions) (e : Expr) : Bool := e.uses.all (Use.halts (Jtv.halts Φ))
def Stmt.halts (Φ : Definitions) (S : Stmt) : Bool := S.uses.all (Use.halts (Jtv.halts Φ))

/-- The phrase has a derivation in every state. -/
def Expr.Total (Φ : Definitions) (e : Expr) : Prop := ∀ σ, ∃ r, Eval Φ e σ r
def Stmt.Total (Φ : Definitions) (S : Stmt) : Prop := ∀ σ, ∃ o, Exec Φ S σ o

/-- Every definition of every name in `proven` has a total body. -/
def BodiesTotal (Φ : Definitions) (proven : String → Bool) : Prop :=
  ∀ {σ f vs S σ₁}, enter Φ σ f vs = some (S, σ₁) → proven f = true → S.Total Φ

variable {Φ : Definitions} {proven : String → Bool}

/-- Total operands all have values, or some first one fails. -/
theorem operands_total {es : List Expr} (total : ∀ e ∈ es, e.Total Φ) (σ) :
    (∃ vs, EvalAll Φ es σ vs) ∨ ∃ before vs e κ, EvalAll Φ before σ vs ∧ Eval Φ e σ (.error κ) ∧
      es.take (before.length + 1) = before ++ [e] := by
  induction es with
  | nil => exact .inl ⟨_, .nil⟩
  | cons e es ih =>
    rw [List.forall_mem_cons] at total
    obtain ⟨v | κ, first⟩ := total.1 σ
    · obtain ⟨_, all⟩ | ⟨before, _, _, _, all, h, front⟩ := ih total.2
      · exact .inl ⟨_, .cons first all⟩
      · exact .inr ⟨e :: before, _, _, _, .cons first all, h, congrArg (e :: ·) front⟩
    · exact .inr ⟨[], _, e, κ, .nil, first, rfl⟩

theorem Expr.Total.ofOperands {e : Expr} (total : ∀ e₀ ∈ e.operands, e₀.Total Φ)
    (finish : ∀ σ vs, EvalAll Φ e.operands σ vs → ∃ r, Eval Φ e σ r) : e.Total Φ := fun σ => by
  obtain ⟨_, all⟩ | ⟨_, _, _, _, all, h, front⟩ := operands_total total σ
  · exact finish _ _ all
  · exact ⟨_, .«D-Operand-Error» all h front⟩

theorem Stmt.Total.ofOperands {S : Stmt} (total : ∀ e ∈ S.operands, e.Total Φ)
    (finish : ∀ σ vs, EvalAll Φ S.operands σ vs → ∃ o, Exec Φ S σ o) : S.Total Φ := fun σ => by
  obtain ⟨_, all⟩ | ⟨_, _, _, _, all, h, front⟩ := operands_total total σ
  · exact finish _ _ all
  · exact ⟨_, .«B-Operand-Error» all h front⟩

theorem Expr.Total.ofOne {e e₁ : Expr} (total : e₁.Total Φ) (shape : e.operands.take 1 = [e₁])
    (finish : ∀ σ v, Eval Φ e₁ σ (.value v) → ∃ r, Eval Φ e σ r) : e.Total Φ := fun σ =>
  match total σ with
  | ⟨.value _, h⟩ => finish _ _ h
  | ⟨.error _, h⟩ => ⟨_, .«D-Operand-Error» .nil h shape⟩

theorem Expr.Total.ofTwo {e e₁ e₂ : Expr} (total₁ : e₁.Total Φ) (total₂ : e₂.Total Φ)
    (shape : e.operands = [e₁, e₂])
    (finish : ∀ σ v₁ v₂, Eval Φ e₁ σ (.value v₁) → Eval Φ e₂ σ (.value v₂) → ∃ r, Eval Φ e σ r) :
    e.Total Φ :=
  .ofOne total₁ (by rw [shape]; rfl) fun σ _ h₁ =>
    match total₂ σ with
    | ⟨.value _, h₂⟩ => finish _ _ _ h₁ h₂
    | ⟨.error _, h₂⟩ => ⟨_, .«D-Operand-Error» (.cons h₁ .nil) h₂ (by rw [shape]; rfl)⟩

theorem Stmt.Total.ofOne {S : Stmt} {e : Expr} (total : e.Total Φ) (shape : S.operands.take 1 = [e])
    (finish : ∀ σ v, Eval Φ e σ (.value v) → ∃ o, Exec Φ S σ o) : S.Total Φ := fun σ =>
  match total σ with
  | ⟨.value _, h⟩ => finish _ _ h
  | ⟨.error _, h⟩ => ⟨_, .«B-Operand-Error» .nil h shape⟩

theorem all_append_split {p : Use → Bool} {us₁ us₂ : List Use} (h : (us₁ ++ us₂).all p = true) :
    us₁.all p = true ∧ us₂.all p = true := by
  rwa [List.all_append, Bool.and_eq_true] at h

theorem call_total (bodies : BodiesTotal Φ proven) {f es} (callee : proven f = true)
    (arguments : ∀ e ∈ es, Expr.Total Φ e) : (Expr.call f es).Total Φ :=
  .ofOperands arguments fun σ vs all =>
    match h : enter Φ σ f vs with
    | none => ⟨_, .«D-Call-Undefined» all h⟩
    | some (_, σ₁) =>
      match bodies h callee σ₁ with
      | ⟨.normal _, body⟩ => ⟨_, .«D-Call-End» all body h⟩
      | ⟨.returned .., body⟩ => ⟨_, .«D-Call-Return» all body h⟩
      | ⟨.error .., body⟩ => ⟨_, .«D-Call-Error» all body h⟩

theorem Expr.total_of_bodies (bodies : BodiesTotal Φ proven) (e : Expr) :
    e.uses.all (Use.halts proven) = true → e.Total Φ := by
  induction e using Expr.rec (motive_2 := fun _ => True)
    (motive_3 := fun es => (usesOfAll es).all (Use.halts proven) = true → ∀ e ∈ es, e.Total Φ) with
  | lit => exact fun _ _ => ⟨_, .«D-Literal»⟩
  | var x =>
    intro _ σ
    cases h : σ.get x
    · exact ⟨_, .«D-Variable-Unbound» h⟩
    · exact ⟨_, .«D-Variable» h⟩
  | add _ _ ih₁ ih₂ =>
    refine fun ok => .ofTwo (ih₁ (all_append_split ok).1) (ih₂ (all_append_split ok).2) rfl
      fun _ v₁ v₂ h₁ h₂ => ?_
    cases h : v₁.add v₂
    · exact ⟨_, .«D-Add-Mismatch» h₁ h₂ h⟩
    · exact ⟨_, .«D-Add» h₁ h₂ h⟩
  | negate _ ih =>
    refine fun ok => .ofOne (ih ok) rfl fun _ v h₁ => ?_
    cases h : v.negate
    · exact ⟨_, .«D-Negate-Mismatch» h₁ h⟩
    · exact ⟨_, .«D-Negate» h₁ h⟩
  | list _ ih => exact fun ok => .ofOperands (ih ok) fun _ _ all => ⟨_, .«D-List» all⟩
  | tuple _ ih => exact fun ok => .ofOperands (ih ok) fun _ _ all => ⟨_, .«D-Tuple» all⟩
  | compare op _ _ ih₁ ih₂ =>
    refine fun ok => .ofTwo (ih₁ (all_append_split ok).1) (ih₂ (all_append_split ok).2) rfl
      fun _ v₁ v₂ h₁ h₂ => ?_
    cases h : Value.compare op v₁ v₂
    · exact ⟨_, .«D-Compare-Mismatch» h₁ h₂ h⟩
    · exact ⟨_, .«D-Compare» h₁ h₂ h⟩
  | not _ ih => exact fun ok => .ofOne (ih ok) rfl fun _ _ h => ⟨_, .«D-Not» h rfl⟩
  | and _ _ ih₁ ih₂ =>
    refine fun ok => .ofOne (ih₁ (all_append_split ok).1) rfl fun σ v₁ h₁ => ?_
    cases truth : v₁.truth
    · exact ⟨_, .«D-And-False» h₁ truth⟩
    · obtain ⟨_ | _, h₂⟩ := ih₂ (all_append_split ok).2 σ
      · exact ⟨_, .«D-And-True» h₁ h₂ truth rfl⟩
      · exact ⟨_, .«D-And-Error» h₁ h₂ truth⟩
  | or _ _ ih₁ ih₂ =>
    refine fun ok => .ofOne (ih₁ (all_append_split ok).1) rfl fun σ v₁ h₁ => ?_
    cases truth : v₁.truth
    · obtain ⟨_ | _, h₂⟩ := ih₂ (all_append_split ok).2 σ
      · exact ⟨_, .«D-Or-False» h₁ h₂ truth rfl⟩
      · exact ⟨_, .«D-Or-Error» h₁ h₂ truth⟩
    · exact ⟨_, .«D-Or-True» h₁ truth⟩
  | parseInt _ ih =>
    refine fun ok => .ofOne (ih ok) rfl fun _ v h₁ => ?_
    cases h : v.parseInt
    · exact ⟨_, .«D-ParseInt-Invalid» h₁ h⟩
    · exact ⟨_, .«D-ParseInt» h₁ h⟩
  | call _ _ ih =>
    intro ok
    have ⟨callee, arguments⟩ := Bool.and_eq_true_iff.mp ok
    exact call_total bodies callee (ih arguments)
  | nil => rename_i member; cases member
  | cons _ _ head tail =>
    rename_i ok _ member
    cases member with
    | head => exact head (all_append_split ok).1
    | tail _ member => exact tail (all_append_split ok).2 _ member
  | _ => first | exact True.intro | exact nofun

theorem all_total_of_bodies (bodies : BodiesTotal Φ proven) {es}
    (ok : (usesOfAll es).all (Use.halts proven) = true) : ∀ e ∈ es, e.Total Φ := by
  induction es with
  | nil => exact nofun
  | cons e _ ih =>
    exact List.forall_mem_cons.mpr
      ⟨e.total_of_bodies bodies (all_append_split ok).1, ih (all_append_split ok).2⟩

/-- A bound on the passes that are left. -/
def Cursor.size : Cursor → Nat
  | .range i j k => if 0 < k then (j - i).toNat else (i - j).toNat
  | .items rest => rest.length

theorem Cursor.size_next {c c' : Cursor} {v} (h : c.next = some (v, c')) : c'.size < c.size := by
  unfold Cursor.next at h
  split at h
  · split at h <;> cases h
    dsimp only [Cursor.size]; split <;> omega
  · cases h
  · cases h; exact Nat.lt_succ_self _

theorem forOver_total {S : Stmt} (body : S.Total Φ) (x c) : (Stmt.forOver x c S).Total Φ := by
  induction size : c.size using Nat.strongRecOn generalizing c with | _ _ ih
  intro σ
  match next : c.next with
  | none => exact ⟨_, .«B-For-Done» next⟩
  | some (v, c') =>
    have advance : σ.advance x c = some (σ.set x v, c') := by rw [State.advance, next]; rfl
    obtain ⟨o, pass⟩ := body (σ.set x v)
    cases o with
    | normal σ' =>
      obtain ⟨_, rest⟩ := ih _ (size ▸ Cursor.size_next next) c' rfl σ'
      exact ⟨_, .«B-For-Pass» pass rest advance⟩
    | _ => exact ⟨_, .«B-For-Abrupt» pass (by rw [advance]; rfl) rfl⟩

theorem Store.get_set (store : Store) (x y v) :
    (store.set x v).get y = if x = y then some v else store.get y := by
  induction store with
  | nil => simp [Store.set, Store.get, Bool.cond_eq_ite]
  | cons entry rest ih =>
    by_cases here : entry.1 = x
    · by_cases x = y <;> simp [Store.set, Store.get, Bool.cond_eq_ite, *]
    · by_cases x = y <;> simp_all [Store.set, Store.get, Bool.cond_eq_ite]

theorem State.get_set (σ : State) (x y v) : (σ.set x v).get y = if x = y then some v else σ.get y :=
  σ.vars.get_set x y v

theorem State.update_eq_some {σ σ' : State} {x sign v} (h : σ.update x sign v = some σ') :
    ∃ old new, σ.get x = some old ∧ sign.apply old v = some new ∧ σ.set x new = σ' := by
  obtain ⟨old, bound, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨new, sum, h⟩ := Option.map_eq_some_iff.mp h
  exact ⟨old, new, bound, sum, h⟩

theorem Sign.apply_list (sign : Sign) (vs v) : sign.apply (.list vs) v = none := by
  cases sign
  · rfl
  · dsimp only [Sign.apply]; cases v.negate <;> rfl

theorem sizeOf_concat (vs : List Value) (v : Value) : sizeOf (vs ++ [v]) = sizeOf vs + sizeOf v + 1 := by
  induction vs <;> simp [*] <;> omega

/-- Undoing an entry shrinks the token, even if a forged entry names the token itself. -/
theorem State.undo_shrinks {σ σ' : State} {t} (h : σ.undo t = some σ') :
    sizeOf (σ'.get t) < sizeOf (σ.get t) := by
  obtain ⟨entries, log, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨token, bound, isList⟩ := Option.bind_eq_some_iff.mp log
  obtain ⟨entry, last, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨older, rfl⟩ := List.getLast?_eq_some_iff.mp last
  obtain rfl : token = .list (older ++ [entry]) := by cases token <;> cases isList; rfl
  have size := sizeOf_concat older entry
  rw [List.dropLast_concat] at h
  have updated {x sign v} (h : (σ.set t (.list older)).update x sign v = some σ') :
      sizeOf (σ'.get t) < sizeOf (σ.get t) := by
    obtain ⟨old, new, before, sum, rfl⟩ := State.update_eq_some h
    by_cases x = t
    · subst x; rw [State.get_set, if_pos rfl] at before; cases before
      rw [Sign.apply_list] at sum; cases sum
    · simp [State.get_set, *]; omega
  unfold State.applyEntry at h
  split at h
  · simp only [Bool.cond_eq_ite] at h
    repeat' split at h
    · cases h; rw [State.get_set, State.get_set, bound]; split <;> simp [size] <;> omega
    · exact updated h
    · exact updated h
    · cases h
  · cases h

theorem undo_total (t) : (Stmt.undo t).Total Φ := by
  intro σ
  induction size : sizeOf (σ.get t) using Nat.strongRecOn generalizing σ with | _ _ ih
  match undo : σ.undo t, log : σ.log t with
  | some σ', _ =>
    obtain ⟨_, rest⟩ := ih _ (size ▸ State.undo_shrinks undo) σ' rfl
    exact ⟨_, .«B-Undo-Entry» rest undo⟩
  | none, some [] => exact ⟨_, .«B-Undo-Done» log rfl⟩
  | none, some (_ :: _) => exact ⟨_, .«B-Undo-Mismatch» (by rw [State.hasEntry, log]; rfl) undo⟩
  | none, none => exact ⟨_, .«B-Undo-Spent» log⟩

theorem update_total {e : Expr} (amount : e.Total Φ) (x sign logged) :
    (Stmt.update x sign e logged).Total Φ := by
  refine .ofOne amount rfl fun σ v h => ?_
  match old : σ.get x with
  | none => exact ⟨_, .«B-Update-Unbound» h old⟩
  | some u =>
    match sum : sign.apply u v, logged with
    | none, _ => exact ⟨_, .«B-Update-Mismatch» h (by rw [old]; rfl) (by simp [State.update, old, sum])⟩
    | some _, none =>
      exact ⟨_, .«B-Update» h (by rw [State.update, old, Option.bind_some, sum]; rfl)⟩
    | some _, some _ =>
      exact ⟨_, .«B-Update-Logged» h (by rw [State.updateLogged, old, Option.bind_some, sum]; rfl)⟩

theorem Stmt.sizeOf_inverse (S : Stmt) : sizeOf S.inverse = sizeOf S := by
  fun_induction Stmt.inverse S with
  | case1 _ _ ih₂ ih₁ => simp only [Stmt.seq.sizeOf_spec]; omega
  | case2 _ _ _ ih₁ ih₂ => simp only [Stmt.ifElse.sizeOf_spec]; omega
  | case3 _ sign => cases sign <;> rfl
  | case4 => rfl

theorem Stmt.total_of_bodies (bodies : BodiesTotal Φ proven) (S : Stmt)
    (ok : S.uses.all (Use.halts proven) = true) : S.Total Φ := by
  induction size : sizeOf S using Nat.strongRecOn generalizing S with | _ _ ih
  subst size
  have part (S' : Stmt) (ok : S'.uses.all (Use.halts proven) = true) (smaller : sizeOf S' < sizeOf S) :=
    ih _ smaller S' ok rfl
  have expr := @Expr.total_of_bodies Φ proven bodies
  cases S with
  | skip => exact fun _ => ⟨_, .«B-Skip»⟩
  | assign _ e => exact .ofOne (expr e ok) rfl fun _ _ h => ⟨_, .«B-Assign» h rfl⟩
  | seq S₁ S₂ =>
    intro σ
    obtain ⟨o, first⟩ := part S₁ (all_append_split ok).1 (by simp +arith) σ
    cases o with
    | normal σ' =>
      exact (part S₂ (all_append_split ok).2 (by simp +arith) σ').imp fun _ => .«B-Seq» first
    | _ => exact ⟨_, .«B-Seq-Abrupt» first rfl⟩
  | ifElse b S₁ S₂ =>
    have branches := all_append_split (all_append_split ok).2
    refine .ofOne (expr b (all_append_split ok).1) rfl fun σ v h => ?_
    cases truth : v.truth
    · exact (part S₂ branches.2 (by simp +arith) σ).imp fun _ branch => .«B-If-False» h branch truth
    · exact (part S₁ branches.1 (by simp +arith) σ).imp fun _ branch => .«B-If-True» h branch truth
  | forRange x es S =>
    refine .ofOperands (all_total_of_bodies bodies (all_append_split ok).1) fun σ vs all => ?_
    match h : Cursor.ofBounds vs with
    | none => exact ⟨_, .«B-For-Range-Mismatch» all h⟩
    | some c =>
      exact (forOver_total (part S (all_append_split ok).2 (by simp +arith)) x c σ).imp
        fun _ loop => .«B-For-Range» all loop h
  | forList x e S =>
    refine .ofOne (expr e (all_append_split ok).1) rfl fun σ v h => ?_
    cases v with
    | list vs =>
      exact (forOver_total (part S (all_append_split ok).2 (by simp +arith)) x _ σ).imp
        fun _ => .«B-For-List» h
    | _ => exact ⟨_, .«B-For-List-Mismatch» h rfl⟩
  | forOver x c S => exact forOver_total (part S ok (by simp +arith)) x c
  | ret e => exact .ofOne (expr e ok) rfl fun _ _ h => ⟨_, .«B-Return» h⟩
  | print => exact .ofOperands (all_total_of_bodies bodies ok) fun _ _ all => ⟨_, .«B-Print» all rfl⟩
  | discard e => exact .ofOne (expr e ok) rfl fun _ _ h => ⟨_, .«B-Discard» h⟩
  | inputAssign => exact fun σ => match h : σ.read with
    | none => ⟨_, .«B-Input-End» rfl h⟩
    | some _ => ⟨_, .«B-Input-Assign» (by rw [State.readInto, h]; rfl)⟩
  | inputReturn => exact fun σ => match h : σ.read with
    | none => ⟨_, .«B-Input-End» rfl h⟩
    | some _ => ⟨_, .«B-Input-Return» h⟩
  | inputDiscard => exact fun σ => match h : σ.read with
    | none => ⟨_, .«B-Input-End» rfl h⟩
    | some _ => ⟨_, .«B-Input-Discard» (by rw [h]; rfl)⟩
  | invoke f =>
    have ⟨callee, arguments⟩ := Bool.and_eq_true_iff.mp ok
    refine .ofOperands (all_total_of_bodies bodies arguments) fun σ vs all => ?_
    match h : enter Φ σ f vs with
    | none => exact ⟨_, .«B-Invoke-Undefined» all h⟩
    | some (_, σ₁) =>
      obtain ⟨o, body⟩ := bodies h callee σ₁
      cases o with
      | error => exact ⟨_, .«B-Invoke-Error» all body h rfl⟩
      | _ => exact ⟨_, .«B-Invoke» all body h rfl rfl⟩
  | define => exact fun _ => ⟨_, .«B-Define» rfl⟩
  | inModule _ S => exact fun σ => (part S ok (by simp +arith) σ).imp fun _ => .«B-Module»
  | importModule => exact fun _ => ⟨_, .«B-Import»⟩
  | top S =>
    intro σ
    obtain ⟨o, body⟩ := part S ok (by simp +arith) σ
    cases o with
    | returned => exact ⟨_, .«B-Top-Return» body⟩
    | _ => exact ⟨_, .«B-Top-Other» body rfl⟩
  | update x sign e logged => exact update_total (expr e (by cases logged <;> exact ok)) x sign logged
  | reverse S =>
    intro σ
    obtain ⟨o, forward⟩ := part S ok (by simp +arith) σ
    cases o with
    | normal σ' =>
      obtain ⟨o, backward⟩ :=
        part S.inverse ((S.all_uses_inverse _).trans ok) (by simp +arith [S.sizeOf_inverse]) σ'
      cases o with
      | normal σ'' =>
        cases h : σ''.restores σ S.targets
        · exact ⟨_, .«B-Reverse-Lossy» forward backward rfl h⟩
        · exact ⟨_, .«B-Reverse» forward backward rfl h⟩
      | _ => exact ⟨_, .«B-Reverse-Inverse-Abrupt» forward backward rfl rfl⟩
    | _ => exact ⟨_, .«B-Reverse-Abrupt» forward rfl⟩
  | reversible S token =>
    have body := part S ok (by simp +arith)
    cases token
    · exact fun _ => (body _).imp fun _ => .«B-Reversible-Plain»
    · exact fun _ => (body _).imp fun _ h => .«B-Reversible» h rfl
  | undo t => exact undo_total t
  | abandon t => exact fun σ => match h : σ.log t with
    | none => ⟨_, .«B-Abandon-Spent» h⟩
    | some _ => ⟨_, .«B-Abandon» (by rw [h]; rfl) rfl⟩
  | whileDo | frame | audit | trial => cases ok

theorem bodies_total (height : Nat) : BodiesTotal Φ (haltsWithin Φ height) := by
  induction height with
  | zero => exact fun _ h => nomatch h
  | succ height ih =>
    intro _ _ _ _ _ entered h
    obtain ⟨d, member, rfl, rfl⟩ := enter_body entered
    have ok := List.all_eq_true.mp h d member
    rw [bne_self_eq_false, Bool.false_or] at ok
    exact Stmt.total_of_bodies ih _ ok

/-- Data totality: the expression denotes a value or a defined error, in every state. -/
theorem data_total {e : Expr} (h : e.halts Φ = true) (σ : State) : ∃ r, Eval Φ e σ r :=
  e.total_of_bodies (bodies_total _) h σ

/-- The same holds for a statement without `while` whose calls are proven to halt. -/
theorem statement_total {S : Stmt} (h : S.halts Φ = true) (σ : State) : ∃ o, Exec Φ S σ o :=
  S.total_of_bodies (bodies_total _) h σ

/-- A function that is proven to halt has a result for all arguments, in every state. -/
theorem function_total {f : String} (h : halts Φ f = true) (vs : List Value) (σ : State) :
    ∃ r, Eval Φ (.call f (vs.map .lit)) σ r :=
  call_total (bodies_total _) h (List.forall_mem_map.mpr fun _ _ _ => ⟨_, .«D-Literal»⟩) σ

end Jtv
