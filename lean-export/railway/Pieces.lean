-- Railway: a long run, checked piece by piece.
-- The kernel keeps all that it has computed until a theorem is done, so one theorem cannot hold a
-- long run. A piece is run by the interpreter, which recalls the pieces below it.
namespace Railway

deriving instance DecidableEq for Binary, Operator, Logic, Call

mutual
def Expr.same : Expr → Expr → Bool
  | .value u, .value v => u = v
  | .read x es, .read y fs => x = y && Expr.sameAll es fs
  | .apply p es, .apply q fs => p = q && Expr.sameAll es fs
  | .logic p e₁ e₂, .logic q f₁ f₂ => p = q && (e₁.same f₁ && e₂.same f₂)
  | _, _ => false
def Expr.sameAll : List Expr → List Expr → Bool
  | [], [] => true
  | e :: es, f :: fs => e.same f && Expr.sameAll es fs
  | _, _ => false
end

mutual
theorem Expr.same_iff : ∀ e f : Expr, e.same f = true ↔ e = f
  | .value _, f => by cases f <;> simp [Expr.same]
  | .read _ es, f | .apply _ es, f => by cases f <;> simp [Expr.same, Expr.sameAll_iff es]
  | .logic _ e₁ e₂, f => by cases f <;> simp [Expr.same, Expr.same_iff e₁, Expr.same_iff e₂]
theorem Expr.sameAll_iff : ∀ es fs : List Expr, Expr.sameAll es fs = true ↔ es = fs
  | [], fs => by cases fs <;> simp [Expr.sameAll]
  | e :: es, fs => by cases fs <;> simp [Expr.sameAll, Expr.same_iff e, Expr.sameAll_iff es]
end

local instance Expr.decEq : DecidableEq Expr := fun e f => decidable_of_iff _ (Expr.same_iff e f)

deriving instance DecidableEq for Atom
deriving instance DecidableEq for Stmt

abbrev Runner := Direction → Stmt → State → Answer

/-- Runs so many levels of a derivation, and leaves what lies deeper to `below`. -/
def levels (Φ : Functions) (below : Runner) : Nat → Runner
  | 0, d, S, σ => below d S σ
  | n + 1, d, S, ⟨m, π⟩ =>
    bif S.skipped d then some (.normal, ⟨m, π⟩) else layer Φ (levels Φ below n) d m π S

def recall (d₀ : Direction) (S₀ : Stmt) (σ₀ : State) (known : Status × State) (other : Runner) :
    Runner := fun d S σ => if d = d₀ ∧ σ = σ₀ ∧ S = S₀ then some known else other d S σ

/-- Each answer of the runner has a derivation. -/
structure Sound (Φ : Functions) (go : Runner) : Prop where
  all : ∀ d S σ, Answer.All (Exec Φ d S σ) (go d S σ)

theorem Sound.run {Φ} (fuel : Nat) : Sound Φ (run Φ fuel) := ⟨run_all Φ fuel⟩

theorem Sound.levels {Φ below} (n : Nat) (sound : Sound Φ below) : Sound Φ (levels Φ below n) := by
  induction n with
  | zero => exact ⟨sound.all⟩
  | succ n ih =>
    exact ⟨fun _ S ⟨_, _⟩ => .cond (fun h => .pure (.«B-Mono-Skip» h)) (layer_sound ih.all S)⟩

theorem Sound.recall {Φ d S σ s σ' other} (known : Exec Φ d S σ s σ') (sound : Sound Φ other) :
    Sound Φ (recall d S σ (s, σ') other) := by
  refine ⟨fun _ _ _ => ?_⟩
  unfold Railway.recall
  split
  · obtain ⟨rfl, rfl, rfl⟩ := ‹_ ∧ _ ∧ _›
    exact .pure known
  · exact sound.all ..

theorem Sound.exec {Φ go d S σ s σ'} (sound : Sound Φ go) (h : go d S σ = some (s, σ')) :
    Exec Φ d S σ s σ' := (sound.all d S σ).holds s σ' h

end Railway

-- Explicit derivations compare statements by name, which is much quicker than by their parts.
attribute [-instance] Railway.instDecidableEqStmt
