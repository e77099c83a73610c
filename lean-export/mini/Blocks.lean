-- Mini: a block puts back the environment and the next free location.
namespace Mini

/-- Whatever its branches declare, an `if` ends with the ρ and n that it started with. -/
theorem if_restores {e c₁ c₂ ρ σ n ρ' σ' n'} (h : Exec (.ifElse e c₁ c₂) ρ σ n (.normal ρ' σ' n')) :
    ρ' = ρ ∧ n' = n := by
  cases h <;> exact ⟨rfl, rfl⟩

/-- However many passes it makes, a loop ends with the ρ and n that it started with. -/
theorem while_restores {e c ρ σ n ρ' σ' n'} (h : Exec (.whileDo e c) ρ σ n (.normal ρ' σ' n')) :
    ρ' = ρ ∧ n' = n := by
  generalize isLoop : Cmd.whileDo e c = command, isNormal : Outcome.normal ρ' σ' n' = o at h
  induction h with
  | «B-While-False» => cases isNormal; exact ⟨rfl, rfl⟩
  | «B-While-True» _ _ _ _ ih => exact ih isLoop isNormal
  | _ => contradiction

/-- In small steps: from any point inside a block, its end brings back what it remembered. -/
theorem block_restores {c ρ₀ n₀ ρ σ n ρ' σ' n'}
    (h : Steps (.block c ρ₀ n₀) ρ σ n (.normal ρ' σ' n')) : ρ' = ρ₀ ∧ n' = n₀ := by
  generalize isBlock : Cmd.block c ρ₀ n₀ = command, isNormal : Outcome.normal ρ' σ' n' = o at h
  induction h generalizing c with
  | last h => subst isBlock isNormal; cases h; exact ⟨rfl, rfl⟩
  | more h _ ih => subst isBlock; cases h; exact ih rfl isNormal

/-! ## Handing locations back is safe -/

theorem find_update {α β : Type} [DecidableEq α] (map : List (α × β)) (a a' : α) (b : β) :
    find (update map a b) a' = if a = a' then some b else find map a' := by
  induction map with
  | nil => rfl
  | cons entry rest ih => grind [update, find]

/-- Every variable in scope has a location of its own, below the next free one. -/
structure Allocated (ρ : Env) (n : Nat) : Prop where
  below : ∀ x l, find ρ x = some (.location l) → l < n
  distinct : ∀ x y l, find ρ x = some (.location l) → find ρ y = some (.location l) → x = y

theorem allocated_start : Allocated [] 0 := ⟨nofun, nofun⟩

/-- So a declaration never takes the location of a variable that is still in scope. -/
theorem exec_allocated {c ρ σ n ρ' σ' n'} (h : Exec c ρ σ n (.normal ρ' σ' n'))
    (start : Allocated ρ n) : Allocated ρ' n' := by
  generalize isNormal : Outcome.normal ρ' σ' n' = o at h
  induction h generalizing ρ' σ' n' with
  | «B-Declare» _ scope _ next =>
    cases isNormal
    subst scope next
    obtain ⟨below, distinct⟩ := start
    constructor <;> simp only [find_update] <;> grind
  | «B-Seq» _ _ ih₁ ih₂ => exact ih₂ (ih₁ start rfl) isNormal
  | «B-While-True» _ _ _ _ ih => exact ih start isNormal
  | _ => cases isNormal <;> exact start

end Mini
