-- CTL: the IR machine is deterministic, so one agreeing run settles what source and IR can give.
namespace Ctl

/-! ## Tables are finite maps -/

def number : List Bool → Nat
  | [] => 0
  | digit :: rest => 2 * number rest + digit.toNat + 1

theorem number_digits {bound n} (h : n ≤ bound) : number (digits bound n) = n := by
  induction bound generalizing n with
  | zero => cases h; rfl
  | succ bound ih =>
    cases n with
    | zero => rfl
    | succ n =>
      rw [digits, number, ih (by omega)]
      rcases Nat.mod_two_eq_zero_or_one n with parity | parity <;> simp [parity] <;> omega

theorem Table.read_empty (way) : Table.read way .empty = none := by
  cases way <;> rfl

theorem Table.read_write (t : Table) (v way other) :
    (t.write v way).read other = if way = other then v else t.read other := by
  induction way generalizing t other with
  | nil => rcases other with _ | ⟨_ | _, _⟩ <;> cases t <;> simp [write, read, read_empty]
  | cons digit _ ih =>
    rcases other with _ | ⟨_ | _, _⟩ <;> cases digit <;> cases t <;>
      simp [write, read, read_empty, ih]

theorem Table.get_set (t : Table) (i j v) : (t.set i v).get j = if i = j then v else t.get j := by
  have same : digits i i = digits j j ↔ i = j :=
    ⟨fun h => by rw [← number_digits (Nat.le_refl i), h, number_digits (Nat.le_refl j)],
      fun h => by rw [h]⟩
  simp only [get, set, read_write, same]

theorem Table.get_erase (t : Table) (i j) :
    (t.erase i).get j = if i = j then none else t.get j := by
  unfold erase
  cases entry : t.get i
  · show t.get j = _
    split
    · subst j; exact entry
    · rfl
  · exact t.get_set i j none

/-! ## Determinism -/

variable {L : Listing}

theorem Transition.computed {m γ} (h : Transition L m γ) : m.step L = some γ := by
  cases h with
  | @«M-Operand-Unset» _ _ ρ _ _ _ instruction fetched unset =>
    simp only [Machine.step, fetched, Option.bind_some]
    cases instruction with
    | call => simp only [Instruction.reads] at unset; simp only [perform, unset]
    | store a | negate a | ret a =>
      cases first : ρ.get a <;>
        simp [Instruction.reads, Table.getAll, perform, withOperand, first] at unset ⊢
    | binary _ a b | ifFalse _ a b =>
      cases first : ρ.get a <;> cases second : ρ.get b <;>
        simp [Instruction.reads, Table.getAll, perform, withOperand, first, second] at unset ⊢
    | _ => cases unset
  | _ =>
    simp only [Machine.step, perform, proceed, withOperand, Table.getAll, forceSet_eq, forceInt_eq,
      forceNat_eq, forceErase_eq, Option.bind_some, Option.map_some, if_true, *]

theorem transition_iff_step {m γ} : Transition L m γ ↔ m.step L = some γ :=
  ⟨Transition.computed, Machine.step_sound⟩

theorem transition_deterministic {m γ₁ γ₂} (h₁ : Transition L m γ₁) (h₂ : Transition L m γ₂) :
    γ₁ = γ₂ :=
  Option.some.inj (h₁.computed.symm.trans h₂.computed)

theorem transitions_deterministic {m r₁ r₂ output₁ output₂} (h₁ : Transitions L m r₁ output₁)
    (h₂ : Transitions L m r₂ output₂) : r₁ = r₂ ∧ output₁ = output₂ := by
  induction h₁ with
  | last h => cases h₂ <;> cases transition_deterministic h ‹_›; exact ⟨rfl, rfl⟩
  | more h _ ih =>
    cases h₂ with
    | last other => cases transition_deterministic h other
    | more other rest => cases transition_deterministic h other; exact ih rest

/-- A certificate shows one run of each side. By determinism there are no others. -/
theorem Agree.means_iff_computes {Φ arguments} (h : Agree Φ L arguments) (r output) :
    Means Φ arguments r output ↔ Computes L arguments r output := by
  obtain ⟨_, _, means, computes⟩ := h
  constructor <;> intro other
  · obtain ⟨rfl, same⟩ := eval_deterministic means other
    cases same
    exact computes
  · obtain ⟨rfl, rfl⟩ := transitions_deterministic computes other
    exact means

end Ctl
