-- On source programs, every run of a plan is a big-step derivation.
namespace Jtv

def Use.isSource : Use → Bool
  | .runTime => false
  | _ => true

/-- The phrase holds no frame, audit or trial. All that a parser gives is source. -/
def Expr.isSource (e : Expr) : Bool := e.uses.all Use.isSource
def Stmt.isSource (S : Stmt) : Bool := S.uses.all Use.isSource
def Definitions.isSource (Φ : Definitions) : Bool := Φ.all (·.body.isSource)

namespace Plan

/-- Every phrase that the plan can ask for is source. -/
def AsksSource {α} : Plan α → Prop
  | .done _ => True
  | .eval e _ next => e.isSource = true ∧ ∀ r, (next r).AsksSource
  | .exec _ S _ next => S.isSource = true ∧ ∀ o, (next o).AsksSource

theorem AsksSource.operand {α fail e σ} {next : Value → Plan α} (source : e.isSource = true)
    (h : ∀ v, (next v).AsksSource) : (operand fail e σ next).AsksSource :=
  ⟨source, fun | .value v => h v | .error _ => trivial⟩

theorem AsksSource.operands {α fail es σ} {next : List Value → Plan α}
    (source : (usesOfAll es).all Use.isSource = true) (h : ∀ vs, (next vs).AsksSource) :
    (operands fail es σ next).AsksSource := by
  induction es generalizing next with
  | nil => exact h _
  | cons e es ih =>
    rw [usesOfAll, List.all_append, Bool.and_eq_true] at source
    exact .operand source.1 fun _ => ih source.2 fun _ => h _

theorem AsksSource.andThen {cost S σ next} (source : S.isSource = true)
    (h : ∀ σ', (next σ').AsksSource) : (andThen cost S σ next).AsksSource :=
  ⟨source, fun | .normal σ' => h σ' | .returned .. | .error .. => trivial⟩

theorem AsksSource.finally {α cost S σ} {finish : Outcome → α} (source : S.isSource = true) :
    (exec cost S σ fun o => .done (finish o)).AsksSource := ⟨source, fun _ => trivial⟩

/-- A plan that asks only for source needs its assumptions only for source. -/
theorem AsksSource.ensures {α E X goal} {p : Plan α} (source : p.AsksSource) (h : p.Ensures E X goal) :
    p.Ensures (fun e σ r => e.isSource = true → E e σ r) (fun S σ o => S.isSource = true → X S σ o) goal := by
  induction p with
  | done => exact h
  | eval _ _ _ ih => exact fun r first => ih r (source.2 r) (h r (first source.1))
  | exec _ _ _ _ ih => exact fun o first => ih o (source.2 o) (h o (first source.1))

theorem Ensures.assuming {α E X} {goal : α → Prop} {p : Plan α} {premise : Prop}
    (h : premise → p.Ensures E X goal) : p.Ensures E X fun a => premise → goal a := by
  induction p with
  | done => exact h
  | eval _ _ _ ih => exact fun r first => ih r fun given => h given r first
  | exec _ _ _ _ ih => exact fun o first => ih o fun given => h given o first

theorem Ensures.operands {Φ α} {goal : α → Prop} {fail es σ next}
    (failed : ∀ before vs e κ, EvalAll Φ before σ vs → Eval Φ e σ (.error κ) →
      es.take (before.length + 1) = before ++ [e] → goal (fail κ))
    (values : ∀ vs, EvalAll Φ es σ vs → Ensures (Eval Φ) (Exec Φ) goal (next vs)) :
    Ensures (Eval Φ) (Exec Φ) goal (.operands fail es σ next) := by
  induction es generalizing next with
  | nil => exact values _ .nil
  | cons e es ih =>
    refine .operand (fun κ h => failed [] [] e κ .nil h rfl) fun v first => ih ?_ ?_
    · exact fun before _ _ κ all h front =>
        failed (e :: before) _ _ κ (.cons first all) h (congrArg (e :: ·) front)
    · exact fun vs all => values _ (.cons first all)

end Plan

variable {Φ : Definitions}

theorem enter_isSource (source : Φ.isSource = true) {σ f vs S σ₁} (h : enter Φ σ f vs = some (S, σ₁)) :
    S.isSource = true := by
  obtain ⟨d, member, _, rfl⟩ := enter_body h
  exact List.all_eq_true.mp source d member

/-- Walks through a plan whose phrases are all known to be source. -/
local macro "asks_source" : tactic => `(tactic| repeat' first
  | with_reducible exact True.intro
  | with_reducible refine Plan.AsksSource.operand ?_ fun _ => ?_
  | with_reducible refine Plan.AsksSource.operands ?_ fun _ => ?_
  | with_reducible refine Plan.AsksSource.andThen ?_ fun _ => ?_
  | refine Plan.AsksSource.finally ?_
  | exact True.intro
  | assumption
  | exact enter_isSource ‹_› ‹_›
  | split)

theorem Expr.plan_asksSource (source : Φ.isSource = true) {e : Expr} (h : e.isSource = true) (σ) :
    (e.plan Φ σ).AsksSource := by
  cases e <;> dsimp only [Expr.plan] <;> asks_source <;>
    simp only [Expr.isSource, Expr.uses, List.all_append, List.all_cons, Bool.and_eq_true] at h <;>
    first | exact h.1 | exact h.2 | cases h.1

theorem Stmt.plan_asksSource (source : Φ.isSource = true) {S : Stmt} (h : S.isSource = true) (σ) :
    (S.plan Φ σ).AsksSource := by
  cases S with
  | reverse S => exact .andThen h fun _ => .finally ((Stmt.all_uses_inverse _ S).trans h)
  | reversible S token => cases token <;> exact .finally h
  | update _ _ _ logged => cases logged <;> exact .operand h fun _ => trivial
  | frame | audit | trial => cases h
  | _ =>
    dsimp only [Stmt.plan] <;> asks_source <;>
      simp only [Stmt.isSource, Stmt.uses, List.all_append, List.all_cons, Bool.and_eq_true] at h <;>
      first | exact h.1 | exact h.2 | exact h.2.1 | exact h.2.2

theorem Eval.firstFails {e σ e₀ κ} (h : Eval Φ e₀ σ (.error κ))
    (first : (Expr.operands e).take 1 = [e₀] := by rfl) : Eval Φ e σ (.error κ) :=
  .«D-Operand-Error» .nil h first

theorem Exec.firstFails {S σ e₀ κ} (h : Eval Φ e₀ σ (.error κ))
    (first : (Stmt.operands S).take 1 = [e₀] := by rfl) : Exec Φ S σ (.error κ σ) :=
  .«B-Operand-Error» .nil h first

/-- Each path through the plan of an expression is a Data equation. -/
theorem Expr.plan_sound {e : Expr} (source : e.isSource = true) (σ) :
    (e.plan Φ σ).Ensures (Eval Φ) (Exec Φ) (Eval Φ e σ) := by
  have failed := fun es vs e₀ κ => @Eval.«D-Operand-Error» Φ e σ es vs e₀ κ
  cases e with
  | lit => exact .«D-Literal»
  | var x =>
    show Eval Φ _ σ (.ofOption _ (σ.get x))
    cases h : σ.get x
    · exact .«D-Variable-Unbound» h
    · exact .«D-Variable» h
  | add =>
    refine .operand (fun _ h => h.firstFails) fun v₁ h₁ =>
      .operand (fun _ h => failed _ _ _ _ (.cons h₁ .nil) h rfl) fun v₂ h₂ => ?_
    cases h : v₁.add v₂
    · exact .«D-Add-Mismatch» h₁ h₂ h
    · exact .«D-Add» h₁ h₂ h
  | negate =>
    refine .operand (fun _ h => h.firstFails) fun v h₁ => ?_
    cases h : v.negate
    · exact .«D-Negate-Mismatch» h₁ h
    · exact .«D-Negate» h₁ h
  | list => exact .operands failed fun _ all => .«D-List» all
  | tuple => exact .operands failed fun _ all => .«D-Tuple» all
  | compare op =>
    refine .operand (fun _ h => h.firstFails) fun v₁ h₁ =>
      .operand (fun _ h => failed _ _ _ _ (.cons h₁ .nil) h rfl) fun v₂ h₂ => ?_
    cases h : Value.compare op v₁ v₂
    · exact .«D-Compare-Mismatch» h₁ h₂ h
    · exact .«D-Compare» h₁ h₂ h
  | not => exact .operand (fun _ h => h.firstFails) fun _ h => .«D-Not» h rfl
  | and =>
    refine .operand (fun _ h => h.firstFails) fun v₁ h₁ => ?_
    cases truth : v₁.truth
    · exact .«D-And-False» h₁ truth
    · exact .operand (fun _ h => .«D-And-Error» h₁ h truth) fun _ h => .«D-And-True» h₁ h truth rfl
  | or =>
    refine .operand (fun _ h => h.firstFails) fun v₁ h₁ => ?_
    cases truth : v₁.truth
    · exact .operand (fun _ h => .«D-Or-Error» h₁ h truth) fun _ h => .«D-Or-False» h₁ h truth rfl
    · exact .«D-Or-True» h₁ truth
  | parseInt =>
    refine .operand (fun _ h => h.firstFails) fun v h₁ => ?_
    cases h : v.parseInt
    · exact .«D-ParseInt-Invalid» h₁ h
    · exact .«D-ParseInt» h₁ h
  | call =>
    refine .operands failed fun vs all => ?_
    split
    next h => exact fun
      | .normal _, body => .«D-Call-End» all body h
      | .returned .., body => .«D-Call-Return» all body h
      | .error .., body => .«D-Call-Error» all body h
    next h => exact .«D-Call-Undefined» all h
  | frame => cases source

/-- Each path through the plan of a statement is a big-step rule. -/
theorem Stmt.plan_sound {S : Stmt} (source : S.isSource = true) (σ) :
    (S.plan Φ σ).Ensures (Eval Φ) (Exec Φ) (Exec Φ S σ) := by
  have failed := fun es vs e₀ κ => @Exec.«B-Operand-Error» Φ S σ es vs e₀ κ
  cases S with
  | skip => exact .«B-Skip»
  | assign => exact .operand (fun _ h => .firstFails h) fun _ h => .«B-Assign» h rfl
  | seq => exact .andThen (fun _ => .«B-Seq-Abrupt») fun _ h₁ _ h₂ => .«B-Seq» h₁ h₂
  | ifElse =>
    refine .operand (fun _ h => .firstFails h) fun v h => ?_
    cases truth : v.truth
    · exact fun _ branch => .«B-If-False» h branch truth
    · exact fun _ branch => .«B-If-True» h branch truth
  | whileDo =>
    refine .operand (fun _ h => .firstFails h) fun v h => ?_
    cases truth : v.truth
    · exact .«B-While-False» h truth
    · exact .andThen (fun _ body => .«B-While-Abrupt» h body truth)
        fun _ body _ rest => .«B-While-True» h body rest truth
  | forRange =>
    refine .operands failed fun vs all => ?_
    cases h : Cursor.ofBounds vs
    · exact .«B-For-Range-Mismatch» all h
    · exact fun _ loop => .«B-For-Range» all loop h
  | forList =>
    refine .operand (fun _ h => .firstFails h) fun v h₁ => ?_
    cases h : v.toList
    · exact .«B-For-List-Mismatch» h₁ h
    · exact fun _ loop => .«B-For-List» (Value.toList_eq_some h ▸ h₁) loop
  | forOver =>
    dsimp only [Stmt.plan]; split
    next h =>
      exact .andThen (fun _ body => .«B-For-Abrupt» body (by rw [h]; rfl))
        fun _ body _ rest => .«B-For-Pass» body rest h
    next h => exact .«B-For-Done» (State.advance_eq_none.mp h)
  | ret => exact .operand (fun _ h => .firstFails h) fun _ h => .«B-Return» h
  | print => exact .operands failed fun _ all => .«B-Print» all rfl
  | discard => exact .operand (fun _ h => .firstFails h) fun _ h => .«B-Discard» h
  | inputAssign =>
    dsimp only [Stmt.plan]; split
    next h => exact .«B-Input-Assign» (by rw [State.readInto, h]; rfl)
    next h => exact .«B-Input-End» rfl h
  | inputReturn =>
    dsimp only [Stmt.plan]; split
    next h => exact .«B-Input-Return» h
    next h => exact .«B-Input-End» rfl h
  | inputDiscard =>
    dsimp only [Stmt.plan]; split
    next h => exact .«B-Input-Discard» (by rw [h]; rfl)
    next h => exact .«B-Input-End» rfl h
  | invoke =>
    refine .operands failed fun vs all => ?_
    split
    next h => exact fun
      | .normal _, body | .returned .., body => .«B-Invoke» all body h rfl rfl
      | .error .., body => .«B-Invoke-Error» all body h rfl
    next h => exact .«B-Invoke-Undefined» all h
  | define => exact .«B-Define» rfl
  | inModule => exact fun _ body => .«B-Module» body
  | importModule => exact .«B-Import»
  | top => exact fun
    | .returned .., body => .«B-Top-Return» body
    | .normal _, body | .error .., body => .«B-Top-Other» body rfl
  | update =>
    refine .operand (fun _ h => .firstFails h) fun v h => updateOutcome_cases (goal := Exec Φ _ σ)
      ?_ ?_ (.«B-Update-Unbound» h) (.«B-Update-Mismatch» h)
    · rintro _ rfl changed; exact .«B-Update» h changed
    · rintro _ _ _ rfl changed; exact .«B-Update-Logged» h changed
  | reverse S =>
    refine .andThen (fun _ => .«B-Reverse-Abrupt») fun _ forward o backward => ?_
    cases o with
    | normal σ'' =>
      dsimp only [Outcome.verdict]
      cases h : σ''.restores σ S.targets
      · exact .«B-Reverse-Lossy» forward backward rfl h
      · exact .«B-Reverse» forward backward rfl h
    | _ => exact .«B-Reverse-Inverse-Abrupt» forward backward rfl rfl
  | reversible _ token =>
    cases token
    · exact fun _ body => .«B-Reversible-Plain» body
    · exact fun _ body => .«B-Reversible» body rfl
  | undo =>
    dsimp only [Stmt.plan]; split
    next h => exact fun _ rest => .«B-Undo-Entry» rest h
    next log => exact .«B-Undo-Done» log rfl
    next h log => exact .«B-Undo-Mismatch» (by rw [State.hasEntry, log]; rfl) h
    next log => exact .«B-Undo-Spent» log
  | abandon =>
    dsimp only [Stmt.plan]; split
    next log => exact .«B-Abandon» (by rw [log]; rfl) rfl
    next log => exact .«B-Abandon-Spent» log
  | frame | audit | trial => cases source

theorem Runs.sound (source : Φ.isSource = true) :
    (∀ {e σ r}, Runs Φ (Expr.plan Φ σ e) r → e.isSource = true → Eval Φ e σ r) ∧
    (∀ {S σ o}, Runs Φ (Stmt.plan Φ σ S) o → S.isSource = true → Exec Φ S σ o) :=
  Runs.induction
    (E := fun e σ r => e.isSource = true → Eval Φ e σ r)
    (X := fun S σ o => S.isSource = true → Exec Φ S σ o)
    (fun _ σ => .assuming fun h => (Expr.plan_asksSource source h σ).ensures (Expr.plan_sound h σ))
    (fun _ σ => .assuming fun h => (Stmt.plan_asksSource source h σ).ensures (Stmt.plan_sound h σ))

end Jtv
