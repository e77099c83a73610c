-- CTL: finite maps from instruction numbers to integers, the machine's ρ and σ.
namespace Ctl

/-- A binary tree, in which the digits of a number spell the way to its entry. A list would make
each step of the machine cost the kernel as much as the function is long. -/
inductive Table where
  | empty
  | node (entry : Option Int) (left right : Table)
  deriving DecidableEq

/-- The way to entry `n`. The first argument is at least `n` and makes the recursion structural. -/
def digits : Nat → Nat → List Bool
  | bound + 1, n + 1 => (n % 2 == 1) :: digits bound (n / 2)
  | _, _ => []

def Table.read : List Bool → Table → Option Int
  | _, .empty => none
  | [], .node entry _ _ => entry
  | false :: way, .node _ left _ => read way left
  | true :: way, .node _ _ right => read way right
termination_by structural way => way

def Table.write (v : Option Int) : List Bool → Table → Table
  | [], .empty => .node v .empty .empty
  | [], .node _ left right => .node v left right
  | false :: way, .empty => .node none (write v way .empty) .empty
  | false :: way, .node entry left right => .node entry (write v way left) right
  | true :: way, .empty => .node none .empty (write v way .empty)
  | true :: way, .node entry left right => .node entry left (write v way right)

def Table.get (t : Table) (i : Nat) : Option Int := t.read (digits i i)

/-- Setting an entry to `none` removes it. `Table.get_set` shows that this is a finite map. -/
def Table.set (t : Table) (i : Nat) (v : Option Int) : Table := t.write v (digits i i)

/-- t ∖ %i -/
def Table.erase (t : Table) (i : Nat) : Table := bif (t.get i).isSome then t.set i none else t

def Table.of : List (Nat × Option Int) → Table
  | [] => .empty
  | (i, v) :: rest => (Table.of rest).set i v

end Ctl
