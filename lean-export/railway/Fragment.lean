-- Railway: the programs that the reversibility theorem is about.
namespace Railway

def allPlain (names : List Name) : Bool := names.all fun x => !isMono x

def Binary.invertible : Binary → Bool
  | .add | .sub | .mul | .div => true
  | _ => false

/-- What the static checks T-Index, T-Let, T-Update and T-Swap ask of an atomic statement.
Promotion is left out, and so is what only the top level of a program holds. -/
def Atom.checked : Atom → Bool
  | .let_ x e | .unlet x e => x ∉ namesOf [e]
  | .update x indices op e => x ∉ namesOf (indices ++ [e]) && op.invertible
  | .swap x left y right => x ∉ namesOf (left ++ right) && y ∉ namesOf (left ++ right)
  | .push _ array indices | .pop array indices _ => array ∉ namesOf indices
  | .print .. => true
  | _ => false

/-- The statement passes the static checks, and has nothing mono to skip, create or call. -/
def Stmt.plain : Stmt → Bool
  | .skip | .catch_ _ | .assert .. | .sameView .. => true
  | .atom a => !a.mono && a.checked
  | .seq S₁ S₂ | .if_ _ S₁ S₂ _ | .do_ S₁ S₂ => S₁.plain && S₂.plain
  | .monoIf .. | .monoLoop .. => false
  | .loop _ _ S _ | .rewind S | .undo S => S.plain
  | .for_ x e S | .walk x e _ _ S => !isMono x && !e.mono && S.plain
  | .try_ x _ _ S | .search x _ _ _ S => !isMono x && S.plain
  | .chain xs S ys => allPlain xs && allPlain ys && !S.callsOnlyMono && S.plain
  | .call C => !isMono C.function && C.arguments.Nodup

/-- The statement has no run-time form in it, and a catch only inside a try (T-Catch). -/
def Stmt.written (inTry : Bool) : Stmt → Bool
  | .skip | .atom _ | .call _ => true
  | .catch_ _ => inTry
  | .seq S₁ S₂ | .if_ _ S₁ S₂ _ | .monoIf _ S₁ S₂ | .do_ S₁ S₂ => S₁.written inTry && S₂.written inTry
  | .loop false _ S _ | .monoLoop _ S | .for_ _ _ S | .chain _ S _ => S.written inTry
  | .try_ _ _ none S => S.written true
  | _ => false

def Stmt.reversible (S : Stmt) : Bool := S.plain && S.written false

def Function.reversible (F : Function) : Bool :=
  F.body.reversible && F.borrowed.Nodup && allPlain F.stolen && allPlain F.results

/-- Functions with mono names may be anything, because plain statements never call them. -/
def allReversible (Φ : Functions) : Bool := Φ.all fun F => isMono F.name || F.reversible

/-- Just one of the two directions is `back`. -/
def Opposite (d d' : Direction) : Prop := d = .back ↔ d' ≠ .back

instance {d d'} : Decidable (Opposite d d') := inferInstanceAs (Decidable (_ ↔ _))

theorem Opposite.first {α : Type} {d d'} (h : Opposite d d') (p q : α) :
    d'.first p q = d.second p q := by
  cases d <;> cases d' <;> first | rfl | exact absurd h (by decide)

theorem Opposite.second {α : Type} {d d'} (h : Opposite d d') (p q : α) :
    d'.second p q = d.first p q := h.first q p

theorem Opposite.callee {d d'} (h : Opposite d d') (uncall) :
    Opposite (d.callee uncall) (d'.callee uncall) := by
  revert h; cases d <;> cases d' <;> cases uncall <;> decide

theorem Opposite.of_forwards {d d'} (h : Opposite d d') (forwards : d ≠ .back) : d' = .back :=
  Decidable.of_not_not fun other => forwards (h.mpr other)

theorem Direction.first_all {α : Type} {P : α → Prop} (d : Direction) {p q} (hp : P p) (hq : P q) :
    P (d.first p q) := by
  cases d <;> assumption

end Railway
