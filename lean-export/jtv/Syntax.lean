-- Expressions, statements and definitions, and the functions on syntax that the rules use.
namespace Jtv

mutual
inductive Expr where
  | lit (v : Value)
  | var (x : String)
  | add (e₁ e₂ : Expr)
  | negate (e : Expr)
  | list (items : List Expr)
  | tuple (items : List Expr)
  | compare (op : Comparison) (e₁ e₂ : Expr)
  | not (b : Expr)
  | and (b₁ b₂ : Expr)
  | or (b₁ b₂ : Expr)
  | parseInt (e : Expr)
  | call (f : String) (arguments : List Expr)
  /-- f⟪S, σ⟫, a call in progress. Only a small-step run makes one. -/
  | frame (f : String) (body : Stmt) (σ : State)

inductive Stmt where
  | skip
  | assign (x : String) (e : Expr)
  | seq (S₁ S₂ : Stmt)
  | ifElse (b : Expr) (S₁ S₂ : Stmt)
  | whileDo (b : Expr) (body : Stmt)
  | forRange (x : String) (bounds : List Expr) (body : Stmt)
  | forList (x : String) (e : Expr) (body : Stmt)
  | forOver (x : String) (c : Cursor) (body : Stmt)
  | ret (e : Expr)
  | print (arguments : List Expr)
  | discard (e : Expr)
  | inputAssign (x : String)
  | inputReturn
  | inputDiscard
  | invoke (f : String) (arguments : List Expr)
  /-- Passes the program's definition with this index. -/
  | define (f : String) (index : Nat)
  | inModule (name : String) (body : Stmt)
  | importModule (name : String)
  | top (body : Stmt)
  /-- x ±= e. A logged update names its token, and says whether the written amount mentions x. -/
  | update (x : String) (sign : Sign) (e : Expr) (logged : Option (String × Bool))
  | reverse (body : Stmt)
  | reversible (body : Stmt) (token : Option String)
  /-- `reverse t` -/
  | undo (token : String)
  | abandon (token : String)
  /-- f⟪S, σ⟫, a call statement in progress. Only a small-step run makes this and the next two. -/
  | frame (f : String) (body : Stmt) (σ : State)
  | audit (body : Stmt) (first : State)
  /-- `targets` are the variables that the whole block updates. -/
  | trial (targets : List String) (rest : Stmt) (first forward : State)
end

structure Definition where
  name : String
  parameters : List String
  body : Stmt

/-- The function definitions of a program, in text order. -/
abbrev Definitions := List Definition

/-- The last definition of `f` that the run has passed. -/
def inForce (Φ : Definitions) (σ : State) (f : String) : Option Definition :=
  (Φ.take σ.defined).reverse.find? (·.name == f)

/-- The body of `f`, and the state in which it starts: the globals with the parameters bound. -/
def enter (Φ : Definitions) (σ : State) (f : String) (vs : List Value) : Option (Stmt × State) :=
  (inForce Φ σ f).bind fun d =>
    let globals := σ.globals.getD σ.vars
    if d.parameters.length = vs.length
    then some (d.body, { σ with vars := globals.setAll d.parameters vs, globals := some globals })
    else none

/-- The expressions that a phrase always evaluates first, left to right. -/
def Expr.operands : Expr → List Expr
  | .add e₁ e₂ | .compare _ e₁ e₂ => [e₁, e₂]
  | .negate e | .not e | .and e _ | .or e _ | .parseInt e => [e]
  | .list es | .tuple es | .call _ es => es
  | _ => []

def Stmt.operands : Stmt → List Expr
  | .assign _ e | .ifElse e _ _ | .whileDo e _ | .forList _ e _ | .ret e | .discard e
  | .update _ _ e _ => [e]
  | .forRange _ es _ | .print es | .invoke _ es => es
  | _ => []

def Stmt.isInput : Stmt → Bool
  | .inputAssign _ | .inputReturn | .inputDiscard => true
  | _ => false

def Stmt.inverse : Stmt → Stmt
  | .seq S₁ S₂ => .seq S₂.inverse S₁.inverse
  | .ifElse b S₁ S₂ => .ifElse b S₁.inverse S₂.inverse
  | .update x sign e logged => .update x sign.flip e logged
  | S => S

/-- Something that a phrase holds, at any depth. The static predicates are tests on these. -/
inductive Use where
  | read (x : String)
  | update (x : String)
  | call (f : String)
  | whileLoop
  | inputOutput
  | undo
  /-- A frame, an audit or a trial. -/
  | runTime

mutual
def Expr.uses : Expr → List Use
  | .lit _ => []
  | .var x => [.read x]
  | .add e₁ e₂ | .compare _ e₁ e₂ | .and e₁ e₂ | .or e₁ e₂ => e₁.uses ++ e₂.uses
  | .negate e | .not e | .parseInt e => e.uses
  | .list es | .tuple es => usesOfAll es
  | .call f es => .call f :: usesOfAll es
  | .frame .. => [.runTime]
termination_by structural e => e
def usesOfAll : List Expr → List Use
  | [] => []
  | e :: es => e.uses ++ usesOfAll es
termination_by structural es => es
end

def Stmt.uses : Stmt → List Use
  | .skip | .define .. | .importModule _ => []
  | .assign _ e | .ret e | .discard e => e.uses
  | .seq S₁ S₂ => S₁.uses ++ S₂.uses
  | .ifElse b S₁ S₂ => b.uses ++ (S₁.uses ++ S₂.uses)
  | .whileDo b S => .whileLoop :: (b.uses ++ S.uses)
  | .forRange _ es S => usesOfAll es ++ S.uses
  | .forList _ e S => e.uses ++ S.uses
  | .forOver _ _ S | .inModule _ S | .top S | .reverse S | .reversible S _ => S.uses
  | .print es => .inputOutput :: usesOfAll es
  | .inputAssign _ | .inputReturn | .inputDiscard => [.inputOutput]
  | .invoke f es => .call f :: usesOfAll es
  | .update x _ e none => .update x :: e.uses
  | .update x _ e (some (t, _)) => .update x :: .read t :: e.uses
  | .undo _ => [.undo]
  | .abandon t => [.read t]
  | .frame .. | .audit .. | .trial .. => [.runTime]

def Use.target : Use → Option String
  | .update x => some x
  | _ => none

/-- The target of each update in `S`, in text order, with repeats. -/
def Stmt.targets (S : Stmt) : List String := S.uses.filterMap Use.target

/-- Inverting a statement only reorders what it uses. -/
theorem Stmt.all_uses_inverse (p : Use → Bool) (S : Stmt) : S.inverse.uses.all p = S.uses.all p := by
  fun_induction Stmt.inverse S with
  | case1 _ _ ih₂ ih₁ => simp only [Stmt.uses, List.all_append, ih₁, ih₂, Bool.and_comm]
  | case2 _ _ _ ih₁ ih₂ => simp only [Stmt.uses, List.all_append, ih₁, ih₂]
  | case3 _ _ _ logged => cases logged <;> rfl
  | case4 => rfl

/-- A call runs the body of some definition of that name. -/
theorem enter_body {Φ σ f vs S σ₁} (h : enter Φ σ f vs = some (S, σ₁)) :
    ∃ d ∈ Φ, d.name = f ∧ d.body = S := by
  obtain ⟨d, found, h⟩ := Option.bind_eq_some_iff.mp h
  refine ⟨d, List.mem_of_mem_take (List.mem_reverse.mp (List.mem_of_find?_eq_some found)), ?_, ?_⟩
  · simpa using List.find?_some found
  · dsimp only at h; split at h <;> cases h; rfl

end Jtv
