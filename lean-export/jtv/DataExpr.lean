-- The integer fragment of Data: a state gives every name an integer, so nothing can fail.

inductive DataExpr where
  | lit (n : Int)
  | var (x : String)
  | add (left right : DataExpr)
  | neg (operand : DataExpr)

abbrev State := String → Int

def evalDataExpr (e : DataExpr) (σ : State) : Int :=
  match e with
  | .lit n => n
  | .var x => σ x
  | .add left right => evalDataExpr left σ + evalDataExpr right σ
  | .neg operand => -evalDataExpr operand σ

/-- The substance of this is that Lean accepted the recursion above as ending. -/
theorem dataExpr_totality (e : DataExpr) (σ : State) : ∃ n : Int, evalDataExpr e σ = n :=
  ⟨_, rfl⟩
