-- Runs a few passes of a loop. The kernel frees nothing until a theorem ends, so a long loop is
-- certified as a chain of such stretches.
namespace Jtv

def Answer.endsNormally : Answer Outcome → Option State
  | .finished (.normal σ) _ => some σ
  | _ => none

def Answer.isTrue : Answer Result → Bool
  | .finished (.value v) _ => v.truth
  | _ => false

/-- The state after `count` whole passes of `while b { S }`. -/
def whilePasses (Φ : Definitions) (fuel : Nat) (b : Expr) (S : Stmt) : (count : Nat) → State → Option State
  | 0, σ => some σ
  | count + 1, σ =>
    bif (evaluate Φ fuel b σ).isTrue
    then (run Φ fuel S σ).endsNormally.bind fun σ' => σ'.force (whilePasses Φ fuel b S count)
    else none

def Cursor.force {β} : Cursor → (Cursor → β) → β
  | .range i j k, next => forceInt i fun i => next (.range i j k)
  | c, next => next c

/-- The state and the cursor after `count` whole passes of `for x over c { S }`. -/
def forPasses (Φ : Definitions) (fuel : Nat) (x : String) (S : Stmt) :
    (count : Nat) → Cursor → State → Option (State × Cursor)
  | 0, c, σ => some (σ, c)
  | count + 1, c, σ =>
    (σ.advance x c).bind fun (σ₁, c') => (run Φ fuel S σ₁).endsNormally.bind fun σ' =>
      c'.force fun c' => σ'.force (forPasses Φ fuel x S count c')

variable {Φ : Definitions}

theorem Cursor.force_eq {β} (c) (next : Cursor → β) : Cursor.force c next = next c := by
  cases c <;> simp only [Cursor.force, forceInt_eq]

theorem exec_of_endsNormally {fuel S σ σ'} (h : (run Φ fuel S σ).endsNormally = some σ') :
    Exec Φ S σ (.normal σ') := by
  unfold Answer.endsNormally at h
  split at h
  next answer => cases h; exact run_sound fuel (h := by rw [answer]; rfl)
  next => cases h

theorem eval_of_isTrue {fuel b σ} (h : (evaluate Φ fuel b σ).isTrue = true) :
    ∃ v, Eval Φ b σ (.value v) ∧ v.truth = true := by
  unfold Answer.isTrue at h
  split at h
  next answer => exact ⟨_, evaluate_sound fuel (h := by rw [answer]; rfl), h⟩
  next => cases h

theorem whilePasses_sound (fuel count : Nat) {b S σ σ' o} (rest : Exec Φ (.whileDo b S) σ' o)
    (h : whilePasses Φ fuel b S count σ = some σ') : Exec Φ (.whileDo b S) σ o := by
  induction count generalizing σ with
  | zero => cases h; exact rest
  | succ count ih =>
    rw [whilePasses, Bool.cond_eq_ite] at h
    split at h
    next holds =>
      obtain ⟨_, condition, truth⟩ := eval_of_isTrue holds
      obtain ⟨_, body, h⟩ := Option.bind_eq_some_iff.mp h
      rw [State.force_eq] at h
      exact .«B-While-True» condition (exec_of_endsNormally body) (ih h) truth
    next => cases h

theorem forPasses_sound (fuel count : Nat) {x S c c' σ σ' o} (rest : Exec Φ (.forOver x c' S) σ' o)
    (h : forPasses Φ fuel x S count c σ = some (σ', c')) : Exec Φ (.forOver x c S) σ o := by
  induction count generalizing c σ with
  | zero => cases h; exact rest
  | succ count ih =>
    rw [forPasses] at h
    obtain ⟨⟨_, _⟩, next, h⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨_, body, h⟩ := Option.bind_eq_some_iff.mp h
    rw [Cursor.force_eq, State.force_eq] at h
    exact .«B-For-Pass» (exec_of_endsNormally body) (ih h) next

end Jtv
