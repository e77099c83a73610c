-- Where the theorems stop: programs that show each hypothesis to be needed.
namespace Jtv

variable {Φ : Definitions}

/-- A loop has no derivation if some invariant keeps its condition true and survives its body. -/
theorem while_diverges {b S} (invariant : State → Prop)
    (test : ∀ σ, invariant σ → Eval Φ b σ (.value (.bool true)))
    (body : ∀ σ, invariant σ → ∃ σ', Exec Φ S σ (.normal σ') ∧ invariant σ')
    {σ o} (h : Exec Φ (.whileDo b S) σ o) : ¬ invariant σ := by
  generalize shape : Stmt.whileDo b S = loop at h
  induction h using Exec.rec (motive_1 := fun _ _ _ _ => True) (motive_2 := fun _ _ _ _ => True) with
  | «B-While-False» h truth =>
    cases shape; intro holds; cases data_deterministic h (test _ holds); cases truth
  | «B-While-True» _ pass _ _ _ _ rest =>
    cases shape; intro holds
    obtain ⟨_, pass', holds⟩ := body _ holds
    cases big_step_deterministic pass pass'; exact rest rfl holds
  | «B-While-Abrupt» _ pass _ abrupt =>
    cases shape; intro holds
    obtain ⟨_, pass', _⟩ := body _ holds
    cases big_step_deterministic pass pass'; cases abrupt
  | «B-Input-End» input => cases shape; cases input
  | «B-Operand-Error» all h front =>
    cases shape; intro holds
    cases Runs.deterministic (all.denotes.fails h.denotes front).single (test _ holds).denotes
  | _ => first | exact True.intro | cases shape

theorem Exec.of_seq {S₁ S₂ σ o} (h : Exec Φ (.seq S₁ S₂) σ o) :
    (∃ σ', Exec Φ S₁ σ (.normal σ') ∧ Exec Φ S₂ σ' o) ∨ (Exec Φ S₁ σ o ∧ o.isAbrupt = true) := by
  cases h with
  | «B-Seq» h₁ h₂ => exact .inl ⟨_, h₁, h₂⟩
  | «B-Seq-Abrupt» h abrupt => exact .inr ⟨h, abrupt⟩
  | «B-Input-End» input => cases input
  | «B-Operand-Error» all h front => exact (all.denotes.fails h.denotes front).elim

theorem Exec.after {S₁ S₂ σ σ' o} (h : Exec Φ (.seq S₁ S₂) σ o) (first : Exec Φ S₁ σ (.normal σ')) :
    Exec Φ S₂ σ' o := by
  obtain ⟨_, h₁, h₂⟩ | ⟨h₁, abrupt⟩ := h.of_seq <;> cases big_step_deterministic first h₁
  · exact h₂
  · cases abrupt

/-- Division by repeated subtraction. It may be marked `@pure`, so Data may call it. -/
def divide : Definition where
  name := "divide"
  parameters := ["a", "b"]
  body :=
    .seq (.assign "quotient" (.lit (.int 0))) <|
    .seq (.assign "remainder" (.var "a")) <|
    .seq (.whileDo (.compare .ge (.var "remainder") (.var "b")) <|
      .seq (.assign "remainder" (.add (.var "remainder") (.negate (.var "b"))))
        (.assign "quotient" (.add (.var "quotient") (.lit (.int 1))))) <|
    .ret (.tuple [.var "quotient", .var "remainder"])

theorem divide_body_diverges {σ : State} {o} (a : σ.get "a" = some (.int 1)) (b : σ.get "b" = some (.int 0)) :
    ¬ Exec Φ divide.body σ o := fun h => by
  have rest := (h.after (.«B-Assign» .«D-Literal» rfl)).after
    (.«B-Assign» (.«D-Variable» (v := .int 1) (by simp [State.get_set, a])) rfl)
  obtain ⟨_, loop, _⟩ | ⟨loop, _⟩ := rest.of_seq
  all_goals
    refine while_diverges
      (fun σ => σ.get "remainder" = some (.int 1) ∧ σ.get "b" = some (.int 0) ∧ ∃ n, σ.get "quotient" = some (.int n))
      (fun _ ⟨remainder, b, _⟩ => .«D-Compare» (.«D-Variable» remainder) (.«D-Variable» b) rfl)
      (fun σ ⟨remainder, b, n, quotient⟩ => ⟨(σ.set "remainder" (.int 1)).set "quotient" (.int (n + 1)), ?_, ?_⟩)
      loop (by simp [State.get_set, b])
    · exact .«B-Seq»
        (.«B-Assign» (.«D-Add» (v := .int 1) (.«D-Variable» remainder) (.«D-Negate» (.«D-Variable» b) rfl) rfl) rfl)
        (.«B-Assign» (.«D-Add» (.«D-Variable» (v := .int n) (by simp [State.get_set, quotient])) .«D-Literal» rfl) rfl)
    · simp [State.get_set, b]

/-- Wherever that definition is in force, `divide(1, 0)` denotes nothing: no value and no error. -/
theorem divide_by_zero_has_no_derivation {σ} (defined : inForce Φ σ "divide" = some divide) :
    ¬ ∃ r, Eval Φ (.call "divide" [.lit (.int 1), .lit (.int 0)]) σ r := by
  have entered : enter Φ σ "divide" [.int 1, .int 0] = some (divide.body,
      { σ with vars := ((σ.globals.getD σ.vars).set "a" (.int 1)).set "b" (.int 0),
               globals := some (σ.globals.getD σ.vars) }) := by
    rw [enter, defined]; rfl
  have arguments {vs} (h : EvalAll Φ [.lit (.int 1), .lit (.int 0)] σ vs) : vs = [.int 1, .int 0] := by
    have list := data_deterministic (.«D-List» h) (.«D-List» (.cons .«D-Literal» (.cons .«D-Literal» .nil)))
    cases list; rfl
  rintro ⟨_, h⟩
  cases h with
  | «D-Call-Return» all body h | «D-Call-End» all body h | «D-Call-Error» all body h =>
    rw [arguments all, entered] at h; cases h
    exact divide_body_diverges (by simp [State.get, Store.get_set]) (by simp [State.get, Store.get_set]) body
  | «D-Call-Undefined» all h => rw [arguments all, entered] at h; cases h
  | «D-Operand-Error» all h front =>
    obtain h | ⟨_, _, h | ⟨_, _, ⟨⟩⟩⟩ := all.denotes.fails h.denotes front <;>
      cases Runs.done.deterministic h

/-- `divide` is silent, but it is not proven to halt. -/
theorem divide_is_not_proven : silent [divide] "divide" = true ∧ halts [divide] "divide" = false := by
  decide +kernel

/-- With x = 0.1, `reverse { x += 1e20 }` fails its audit: the inverse leaves 0.0. -/
theorem float_update_is_lossy :
    Exec [] (.reverse (.update "x" .plus (.lit (.float 0x4415af1d78b58c40)) none))
      ⟨[("x", .float 0x3fb999999999999a)], none, 0, [], []⟩
      (.error .irreversible ⟨[("x", .float 0)], none, 0, [], []⟩) :=
  run_sound 0 (h := by decide +kernel)

/-- Calls and mixed systems together can fail. With `fn f(n) { for i in 0..n {} return 1 }`, the
inverse of `y += f(x); x += 1/2` gives `f` the Rational 0/1, which cannot bound a range. -/
theorem mixed_systems_with_a_call_can_fail :
    let Φ : Definitions :=
      [⟨"f", ["n"], .seq (.forRange "i" [.lit (.int 0), .var "n"] .skip) (.ret (.lit (.int 1)))⟩]
    let S : Stmt :=
      .seq (.update "y" .plus (.call "f" [.var "x"]) none) (.update "x" .plus (.lit (.rational (mkRat 1 2))) none)
    S.invertible (Expr.ignores Φ false) = true ∧
    Exec Φ (.reverse S) ⟨[("x", .int 0), ("y", .int 0)], none, 1, [], []⟩
      (.error .typeMismatch ⟨[("x", .rational 0), ("y", .int 1)], none, 1, [], []⟩) :=
  ⟨by decide +kernel, run_sound 2 (h := by decide +kernel)⟩

end Jtv
