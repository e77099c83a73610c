-- Railway: the small-step rules, one constructor for each rule of spec/railway.xml.
namespace Railway

def valuesOf : List Expr → Option (List Value)
  | [] => some []
  | .value v :: rest => match valuesOf rest with
    | some vs => some (v :: vs)
    | none => none
  | _ => none

/-- The first operand that is not yet a value. -/
def firstOpen : List Expr → Option Expr
  | [] => none
  | .value _ :: rest => firstOpen rest
  | e :: _ => some e

def fillOpen (new : Expr) : List Expr → List Expr
  | [] => []
  | .value v :: rest => .value v :: fillOpen new rest
  | _ :: rest => new :: rest

def Expr.nextOperand : Expr → Option Expr
  | .value _ => none
  | .read _ operands | .apply _ operands => firstOpen operands
  | .logic op (.value v) right => bif op.settledBy v then none else some right
  | .logic _ left _ => some left

def Expr.withOperand (e new : Expr) : Expr :=
  match e with
  | .value v => .value v
  | .read x indices => .read x (fillOpen new indices)
  | .apply op operands => .apply op (fillOpen new operands)
  | .logic op (.value v) _ => .logic op (.value v) new
  | .logic op _ right => .logic op new right

/-- `Reduce m e r`: in the memory `m` the expression `e` steps to `r`. -/
inductive Reduce (m : Memory) : Expr → Result Expr → Prop
  | «S-Read» : valuesOf es = some vs → m.read x vs = .ok v → Reduce m (.read x es) (.ok (.value v))
  | «S-Read-Fail» : valuesOf es = some vs → m.read x vs = .error κ →
      Reduce m (.read x es) (.error κ)
  | «S-Apply» : valuesOf es = some vs → Operator.apply op vs = .ok v →
      Reduce m (.apply op es) (.ok (.value v))
  | «S-Apply-Fail» : valuesOf es = some vs → Operator.apply op vs = .error κ →
      Reduce m (.apply op es) (.error κ)
  | «S-Logic-Short» : Logic.settledBy op v₁ = true → Value.bool v₁.truth = v →
      Reduce m (.logic op (.value v₁) e₂) (.ok (.value v))
  | «S-Logic-Long» : Logic.settledBy op v₁ = false → Value.bool (Value.truth v₂) = v →
      Reduce m (.logic op (.value v₁) (.value v₂)) (.ok (.value v))
  | «S-Inner-Step» : Reduce m e₀ (.ok e₀') → Expr.nextOperand e = some e₀ →
      e.withOperand e₀' = e' → Reduce m e (.ok e')
  | «S-Inner-Error» : Reduce m e₀ (.error κ) → Expr.nextOperand e = some e₀ → Reduce m e (.error κ)

/-- Any number of steps. -/
inductive Reduces (m : Memory) : Result Expr → Result Expr → Prop
  | nil : Reduces m r r
  | cons : Reduce m e r₁ → Reduces m r₁ r → Reduces m (.ok e) r

mutual
/-- A statement under way. -/
inductive Run
  | stmt (S : Stmt)
  | pending (S : Stmt) (operands : List Expr)
  | inside (F : Frame) (R : Run)
inductive Frame
  /-- `· ▸ K` -/
  | then_ (K : Run)
  /-- `· ↩ U` -/
  | guard (U : Stmt)
  | rewinding
  | turned (d : Direction)
  | visit (x : Name) (w : View) (i : Nat)
  | attempt (v : Value) (x : Name) (k : Nat) (w : View) (expected : Option Value) (S : Stmt)
  | untry (x : Name) (e : Expr) (S : Stmt)
  | chain (outputs : List Name)
  | call (C : Call) (caller : Memory)
end

/-- `R ▸ S` -/
abbrev Run.andThen (R : Run) (S : Stmt) : Run := .inside (.then_ (.stmt S)) R

/-- `R ↩ U` -/
abbrev Run.guarded (R : Run) (U : Stmt) : Run := .inside (.guard U) R

def Frame.within (d : Direction) : Frame → Direction
  | .rewinding | .untry .. => .back
  | .attempt .. => .fwd
  | .turned d' => d'
  | .call C _ => d.callee C.uncall
  | _ => d

inductive Next
  | more (R : Run)
  | done (s : Status)

/-- `Step Φ d R σ γ σ'`: in the direction `d` and the state `σ`, one step of `R` leaves `γ` to do,
in the state `σ'`. -/
inductive Step (Φ : Functions) : Direction → Run → State → Next → State → Prop
  | «S-Skip» : Step Φ d (.stmt .skip) σ (.done .normal) σ
  | «S-Mono-Skip» : Stmt.skipped S d = true → Step Φ d (.stmt S) σ (.done .normal) σ
  | «S-Operands» : Stmt.skipped S d = false → S.staged d = true → S.operands d = es →
      Step Φ d (.stmt S) σ (.more (.pending S es)) σ
  | «S-Operand-Step» : Reduce m e (.ok e') → firstOpen es = some e → fillOpen e' es = es' →
      Step Φ d (.pending S es) ⟨m, π⟩ (.more (.pending S es')) ⟨m, π⟩
  | «S-Operand-Error» : Reduce m e (.error κ) → firstOpen es = some e →
      Step Φ d (.pending S es) ⟨m, π⟩ (.done (.error κ)) ⟨m, π⟩
  | «S-Frame-Step» : Step Φ d' R σ (.more R') σ' → Frame.within d F = d' →
      Step Φ d (.inside F R) σ (.more (.inside F R')) σ'
  | «S-Frame-Error» : Step Φ d' R σ (.done (.error κ)) σ' → Frame.within d F = d' →
      Step Φ d (.inside F R) σ (.done (.error κ)) σ'

  | «S-Let» : valuesOf es = some vs → Atom.toward a d = .let_ x e →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Unlet» : valuesOf es = some vs → Atom.toward a d = .unlet x e →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Update» : valuesOf es = some vs → Atom.toward a d = .update x is op e →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Swap» : valuesOf es = some vs → Atom.toward a d = .swap x is y js →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Push» : valuesOf es = some vs → Atom.toward a d = .push x y is →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Pop» : valuesOf es = some vs → Atom.toward a d = .pop y is x →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Promote» : valuesOf es = some vs → Atom.toward a d = .promote y x →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Forget» : valuesOf es = some vs → Atom.toward a d = .forget x →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Print» : valuesOf es = some vs → Atom.toward a d = .print nl items →
      Printed.mk nl (fillItems items vs) = line →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m, line :: π⟩
  | «S-Global» : valuesOf es = some vs → Atom.toward a d = .global x e →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Return» : valuesOf es = some vs → Atom.toward a d = .return_ xs ys →
      (a.toward d).effect vs m = .ok m' →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done .normal) ⟨m', π⟩
  | «S-Atom-Fail» : valuesOf es = some vs → (Atom.toward a d).effect vs m = .error κ →
      Step Φ d (.pending (.atom a) es) ⟨m, π⟩ (.done (.error κ)) ⟨m, π⟩

  | «S-Seq» : Direction.first d S₁ S₂ = T₁ → d.second S₁ S₂ = T₂ →
      Step Φ d (.stmt (.seq S₁ S₂)) σ
        (.more (.inside (.then_ (.guarded (.stmt T₂) T₁)) (.stmt T₁))) σ
  | «S-Then» : Step Φ d R σ (.done .normal) σ' → Step Φ d (.inside (.then_ K) R) σ (.more K) σ'
  | «S-Then-Caught» : Step Φ d R σ (.done .caught) σ' →
      Step Φ d (.inside (.then_ K) R) σ (.done .caught) σ'
  | «S-Guard» : Step Φ d R σ (.done .normal) σ' → Step Φ d (.guarded R U) σ (.done .normal) σ'
  | «S-Guard-Caught» : Step Φ d R σ (.done .caught) σ' →
      Step Φ d (.guarded R U) σ (.more (.stmt (.rewind U))) σ'
  | «S-Rewind» : Step Φ d (.stmt (.rewind S)) σ (.more (.inside .rewinding (.stmt S))) σ
  | «S-Rewound» : Step Φ .back R σ (.done .normal) σ' →
      Step Φ d (.inside .rewinding R) σ (.done .caught) σ'
  | «S-Turned» : Step Φ d' R σ (.done s) σ' → s.isError = false →
      Step Φ d (.inside (.turned d') R) σ (.done s) σ'

  | «S-Assert» : Value.truth v = t →
      Step Φ d (.pending (.assert c t) [.value v]) σ (.done .normal) σ
  | «S-Assert-Fail» : Value.truth v ≠ t →
      Step Φ d (.pending (.assert c t) [.value v]) σ (.done (.error .failedAssertion)) σ
  | «S-If» : Value.truth v = t → (bif t then S₁ else S₂) = S →
      Direction.first d c₁ c₂ = c → d.second c₁ c₂ = c' →
      Step Φ d (.pending (.if_ c₁ S₁ S₂ c₂) [.value v]) σ
        (.more (.andThen (.guarded (.stmt S) (.assert c t)) (.assert c' t))) σ
  | «S-If-Mono» : (bif Value.truth v then S₁ else S₂) = S →
      Step Φ d (.pending (.monoIf c S₁ S₂) [.value v]) σ (.more (.stmt S)) σ

  | «S-Loop-Check» : Value.truth v' = passed → Direction.first d c₁ c₂ = c →
      Step Φ d (.pending (.loop passed c₁ S c₂) [.value v']) σ
        (.more (.pending (.loop passed c₁ S c₂) [.value v', c])) σ
  | «S-Loop-Fail» : Value.truth v' ≠ passed →
      Step Φ d (.pending (.loop passed c₁ S c₂) [.value v']) σ (.done (.error .failedAssertion)) σ
  | «S-Loop-Done» : Value.truth v = false →
      Step Φ d (.pending (.loop passed c₁ S c₂) [.value v', .value v]) σ (.done .normal) σ
  | «S-Loop-Pass» : Value.truth v = true →
      Step Φ d (.pending (.loop passed c₁ S c₂) [.value v', .value v]) σ
        (.more (.andThen (.guarded (.stmt S) (.loop true c₁ S c₂)) (.loop true c₁ S c₂))) σ
  | «S-Loop-Mono-Done» : Value.truth v = false →
      Step Φ d (.pending (.monoLoop c S) [.value v]) σ (.done .normal) σ
  | «S-Loop-Mono-Pass» : Value.truth v = true →
      Step Φ d (.pending (.monoLoop c S) [.value v]) σ
        (.more (.andThen (.stmt S) (.monoLoop c S))) σ

  | «S-For» : valuesOf es = some vs → Memory.view m e vs = .ok w → w.start d m = k →
      Step Φ d (.pending (.for_ x e S) es) ⟨m, π⟩ (.more (.stmt (.walk x e k w S))) ⟨m, π⟩
  | «S-View-Fail» : valuesOf es = some vs → Stmt.iterator S = some e →
      Memory.view m e vs = .error κ →
      Step Φ d (.pending S es) ⟨m, π⟩ (.done (.error κ)) ⟨m, π⟩
  | «S-For-Pass» : (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some (some m₁) → d.index k = i → d.beyond k = k' →
      Step Φ d (.stmt (.walk x e k w S)) ⟨m, π⟩
        (.more (.andThen (.guarded (.inside (.visit x w i) (.stmt S)) (.walk x e k w S))
          (.walk x e k' w S))) ⟨m₁, π⟩
  | «S-For-Clash» : (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some none →
      Step Φ d (.stmt (.walk x e k w S)) ⟨m, π⟩ (.done (.error .nameClash)) ⟨m, π⟩
  | «S-Visit» : Step Φ d R σ (.done s) ⟨m₂, π⟩ → s.isError = false → m₂.release x w i = some m₃ →
      Step Φ d (.inside (.visit x w i) R) σ (.done s) ⟨m₃, π⟩
  | «S-Visit-Changed» : Step Φ d R σ (.done s) ⟨m₂, π⟩ → s.isError = false →
      m₂.release x w i = none →
      Step Φ d (.inside (.visit x w i) R) σ (.done (.error .valueError)) ⟨m₂, π⟩
  | «S-For-Done» : View.next w d k m = none → Expr.mono e = false →
      Step Φ d (.stmt (.walk x e k w S)) ⟨m, π⟩ (.more (.stmt (.sameView e w))) ⟨m, π⟩
  | «S-For-Mono-Done» : View.next w d k m = none → Expr.mono e = true → d ≠ .back →
      Step Φ d (.stmt (.walk x e k w S)) ⟨m, π⟩ (.done .normal) ⟨m, π⟩
  | «S-Same-View» : valuesOf es = some vs → Memory.view m e vs = .ok w →
      Step Φ d (.pending (.sameView e w) es) ⟨m, π⟩ (.done .normal) ⟨m, π⟩
  | «S-Same-View-Fail» : valuesOf es = some vs → Memory.view m e vs ≠ .ok w →
      Step Φ d (.pending (.sameView e w) es) ⟨m, π⟩ (.done (.error .valueError)) ⟨m, π⟩

  | «S-Do» : d ≠ .back →
      Step Φ d (.stmt (.do_ S₁ S₂)) σ (.more (.andThen (.stmt (.seq S₁ S₂)) (.undo S₁))) σ
  | «S-Do-Back» : Step Φ .back (.stmt (.do_ S₁ S₂)) σ
      (.more (.andThen (.inside (.turned .redo) (.stmt S₁)) (.undo (.seq S₁ S₂)))) σ
  | «S-Undo» : (State.memory σ).hasMono = false →
      Step Φ d (.stmt (.undo S)) σ (.more (.inside (.turned .back) (.stmt S))) σ
  | «S-Undo-Mono» : (State.memory σ).hasMono = true →
      Step Φ d (.stmt (.undo S)) σ (.done (.error .directionChange)) σ

  | «S-Catch-Ignored» : d ≠ .fwd → Step Φ d (.stmt (.catch_ c)) σ (.done .normal) σ
  | «S-Catch-False» : Value.truth v = false →
      Step Φ d (.pending (.catch_ c) [.value v]) σ (.done .normal) σ
  | «S-Catch-True» : Value.truth v = true → (State.memory σ).hasMono = false →
      Step Φ d (.pending (.catch_ c) [.value v]) σ (.done .caught) σ
  | «S-Catch-Mono» : Value.truth v = true → (State.memory σ).hasMono = true →
      Step Φ d (.pending (.catch_ c) [.value v]) σ (.done (.error .directionChange)) σ
  | «S-Try» : valuesOf es = some vs → Memory.view m e vs = .ok w →
      Step Φ d (.pending (.try_ x e u S) es) ⟨m, π⟩ (.more (.stmt (.search x 0 w u S))) ⟨m, π⟩
  | «S-Try-Attempt» : View.item m k w = some v → m.declare x v = .ok m₁ →
      Step Φ d (.stmt (.search x k w u S)) ⟨m, π⟩
        (.more (.inside (.attempt v x k w u S) (.stmt S))) ⟨m₁, π⟩
  | «S-Try-Clash» : (View.item m k w).map (m.declare x) = some (.error κ) →
      Step Φ d (.stmt (.search x k w u S)) ⟨m, π⟩ (.done (.error κ)) ⟨m, π⟩
  | «S-Try-Exhausted» : View.item m k w = none →
      Step Φ d (.stmt (.search x k w u S)) ⟨m, π⟩ (.done (.error .exhaustedTry)) ⟨m, π⟩
  | «S-Try-Pass» : Step Φ .fwd R σ (.done .normal) σ' → suits u (some v) .normal = true →
      Step Φ d (.inside (.attempt v x k w u S) R) σ (.done .normal) σ'
  | «S-Try-Retry» : Step Φ .fwd R σ (.done .caught) ⟨m₂, π⟩ → suits u (some v) .caught = true →
      m₂.put (.own x) none = m₃ → k + 1 = k' →
      Step Φ d (.inside (.attempt v x k w u S) R) σ (.more (.stmt (.search x k' w u S))) ⟨m₃, π⟩
  | «S-Try-Mismatch» : Step Φ .fwd R σ (.done s) σ' → suits u (some v) s = false →
      Step Φ d (.inside (.attempt v x k w u S) R) σ (.done (.error .tryReverseError)) σ'
  | «S-Try-Back» :
      Step Φ .back (.stmt (.try_ x e u S)) σ (.more (.inside (.untry x e S) (.stmt S))) σ
  | «S-Try-Replay» : Step Φ .back R σ (.done .normal) ⟨m₁, π⟩ → m₁.take x = .ok (v, m₂) →
      Step Φ d (.inside (.untry x e S) R) σ
        (.more (.andThen (.inside (.turned .fwd) (.stmt (.try_ x e (some v) S)))
          (.seq (.atom (.let_ x (.value v))) S))) ⟨m₂, π⟩
  | «S-Try-Back-Fail» : Step Φ .back R σ (.done .normal) σ' → σ'.memory.take x = .error κ →
      Step Φ d (.inside (.untry x e S) R) σ (.done (.error κ)) σ'

  | «S-Send» : (Stmt.chain xs S ys).skipped d = false → Memory.send m (d.first xs ys) = .ok m₁ →
      d.second xs ys = zs →
      Step Φ d (.stmt (.chain xs S ys)) ⟨m, π⟩ (.more (.inside (.chain zs) (.stmt S))) ⟨m₁, π⟩
  | «S-Send-Fail» : (Stmt.chain xs S ys).skipped d = false →
      Memory.send m (d.first xs ys) = .error κ →
      Step Φ d (.stmt (.chain xs S ys)) ⟨m, π⟩ (.done (.error κ)) ⟨m, π⟩
  | «S-Receive» : Step Φ d R σ (.done .normal) ⟨m₂, π⟩ → m₂.receive ys = .ok m' →
      Step Φ d (.inside (.chain ys) R) σ (.done .normal) ⟨m', π⟩
  | «S-Receive-Fail» : Step Φ d R σ (.done .normal) σ' → σ'.memory.receive ys = .error κ →
      Step Φ d (.inside (.chain ys) R) σ (.done (.error κ)) σ'
  | «S-Enter» : enter Φ d C m = .ok m₁ → bodyOf Φ C = S →
      Step Φ d (.stmt (.call C)) ⟨m, π⟩ (.more (.inside (.call C m) (.stmt S))) ⟨m₁, π⟩
  | «S-Enter-Fail» : enter Φ d C m = .error κ →
      Step Φ d (.stmt (.call C)) ⟨m, π⟩ (.done (.error κ)) ⟨m, π⟩
  | «S-Leave» : Step Φ d' R σ (.done .normal) ⟨m₂, π⟩ → leave Φ d C m m₂ = .ok m' →
      d.callee C.uncall = d' → Step Φ d (.inside (.call C m) R) σ (.done .normal) ⟨m', π⟩
  | «S-Leave-Fail» : Step Φ d' R σ (.done .normal) σ' → leave Φ d C m σ'.memory = .error κ →
      d.callee C.uncall = d' → Step Φ d (.inside (.call C m) R) σ (.done (.error κ)) σ'

/-- Any number of steps. -/
inductive Steps (Φ : Functions) (d : Direction) : Next → State → Next → State → Prop
  | nil : Steps Φ d γ σ γ σ
  | cons : Step Φ d R σ γ₁ σ₁ → Steps Φ d γ₁ σ₁ γ σ' → Steps Φ d (.more R) σ γ σ'

end Railway
