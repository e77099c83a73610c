-- CTL: ways to make Lean's lazy kernel compute a value now.
namespace Ctl

/-! Without these a long run piles up postponed work until the kernel's stack overflows.
Each `force… x k` is just `k x`. -/

variable {α : Type}

def forceNat : Nat → (Nat → α) → α
  | 0, k => k 0
  | n + 1, k => k n.succ

def forceInt : Int → (Int → α) → α
  | .ofNat n, k => forceNat n fun n => k (.ofNat n)
  | .negSucc n, k => forceNat n fun n => k (.negSucc n)

def forceVariables : List (String × Value) → (List (String × Value) → α) → α
  | [], k => k []
  | (x, .int n) :: rest, k =>
    forceInt n fun n => forceVariables rest fun rest => k ((x, .int n) :: rest)
  | entry :: rest, k => forceVariables rest fun rest => k (entry :: rest)

def forceState : State → (State → α) → α
  | ⟨vs, []⟩, k => forceVariables vs fun vs => k ⟨vs, []⟩
  | ⟨vs, line :: lines⟩, k => forceVariables vs fun vs => k ⟨vs, line :: lines⟩

def forceWrite (v : Option Int) : List Bool → Table → (Table → α) → α
  | [], .empty, k => k (.node v .empty .empty)
  | [], .node _ left right, k => k (.node v left right)
  | false :: way, .empty, k => forceWrite v way .empty fun left => k (.node none left .empty)
  | false :: way, .node e left right, k => forceWrite v way left fun left => k (.node e left right)
  | true :: way, .empty, k => forceWrite v way .empty fun right => k (.node none .empty right)
  | true :: way, .node e left right, k => forceWrite v way right fun right => k (.node e left right)

def forceSet (t : Table) (i : Nat) (v : Option Int) (k : Table → α) : α :=
  forceWrite v (digits i i) t k

def forceErase (t : Table) (i : Nat) (k : Table → α) : α :=
  bif (t.get i).isSome then forceSet t i none k else k t

theorem forceNat_eq (n : Nat) (k : Nat → α) : forceNat n k = k n := by
  cases n <;> rfl

theorem forceInt_eq (n : Int) (k : Int → α) : forceInt n k = k n := by
  cases n <;> exact forceNat_eq ..

theorem forceVariables_eq (vs) (k : List (String × Value) → α) : forceVariables vs k = k vs := by
  induction vs generalizing k with
  | nil => rfl
  | cons entry _ ih =>
    rcases entry with ⟨_, _ | _ | _⟩
    · exact (forceInt_eq ..).trans (ih _)
    · exact ih _
    · exact ih _

theorem forceState_eq (σ : State) (k : State → α) : forceState σ k = k σ := by
  rcases σ with ⟨_, _ | _⟩ <;> exact forceVariables_eq ..

theorem forceSet_eq (t i v) (k : Table → α) : forceSet t i v k = k (t.set i v) := by
  unfold forceSet Table.set
  induction digits i i generalizing t k with
  | nil => cases t <;> rfl
  | cons digit _ ih => cases digit <;> cases t <;> exact ih _ _

theorem forceErase_eq (t i) (k : Table → α) : forceErase t i k = k (t.erase i) := by
  unfold forceErase Table.erase
  cases (t.get i).isSome
  · rfl
  · exact forceSet_eq ..

end Ctl
