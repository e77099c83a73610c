-- Railway: the big-step rules, one constructor for each rule of spec/railway.xml.
namespace Railway

/- Letters: m is a memory, π the output, σ a state ⟨m, π⟩, s a status, d a direction, w a view,
k a position in it, and u the value that a replay expects. -/

mutual
/-- `Eval m e r`: in the memory `m` the expression `e` has the result `r`. -/
inductive Eval (m : Memory) : Expr → Result Value → Prop
  | «E-Literal» : Eval m (.value v) (.ok v)
  | «E-Read» : Evals m es vs → m.read x vs = .ok v → Eval m (.read x es) (.ok v)
  | «E-Read-Fail» : Evals m es vs → m.read x vs = .error κ → Eval m (.read x es) (.error κ)
  | «E-Apply» : Evals m es vs → Operator.apply op vs = .ok v → Eval m (.apply op es) (.ok v)
  | «E-Apply-Fail» : Evals m es vs → Operator.apply op vs = .error κ →
      Eval m (.apply op es) (.error κ)
  | «E-Logic-Short» : Eval m e₁ (.ok v₁) → Logic.settledBy op v₁ = true → Value.bool v₁.truth = v →
      Eval m (.logic op e₁ e₂) (.ok v)
  | «E-Logic-Long» : Eval m e₁ (.ok v₁) → Eval m e₂ (.ok v₂) → Logic.settledBy op v₁ = false →
      Value.bool v₂.truth = v → Eval m (.logic op e₁ e₂) (.ok v)
  | «E-Logic-Error» : Eval m e₁ (.ok v₁) → Eval m e₂ (.error κ) → Logic.settledBy op v₁ = false →
      Eval m (.logic op e₁ e₂) (.error κ)
  | «E-Operand-Error» : Evals m es vs → Eval m e₀ (.error κ) →
      (Expr.operands e).take (es.length + 1) = es ++ [e₀] → Eval m e (.error κ)
inductive Evals (m : Memory) : List Expr → List Value → Prop
  | nil : Evals m [] []
  | cons : Eval m e (.ok v) → Evals m es vs → Evals m (e :: es) (v :: vs)
end

/-- `Exec Φ d S σ s σ'`: with the functions `Φ`, the statement `S`, run in the direction `d` from
the state `σ`, ends with the status `s` in the state `σ'`. -/
inductive Exec (Φ : Functions) : Direction → Stmt → State → Status → State → Prop
  | «B-Skip» : Exec Φ d .skip σ .normal σ
  | «B-Mono-Skip» : Stmt.skipped S d = true → Exec Φ d S σ .normal σ
  | «B-Let» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .let_ x e →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Unlet» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .unlet x e →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Update» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .update x is op e →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Swap» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .swap x is y js →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Push» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .push x y is →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Pop» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .pop y is x →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Promote» : (Stmt.atom a).skipped d = false → a.toward d = .promote y x →
      (a.toward d).effect [] m = .ok m' → Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Forget» : (Stmt.atom a).skipped d = false → a.toward d = .forget x →
      (a.toward d).effect [] m = .ok m' → Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Print» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .print nl items →
      (a.toward d).operands = es → Printed.mk nl (fillItems items vs) = line →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m, line :: π⟩
  | «B-Global» : Evals m es vs → (Stmt.atom a).skipped d = false → a.toward d = .global x e →
      (a.toward d).operands = es → (a.toward d).effect vs m = .ok m' →
      Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Return» : (Stmt.atom a).skipped d = false → a.toward d = .return_ xs ys →
      (a.toward d).effect [] m = .ok m' → Exec Φ d (.atom a) ⟨m, π⟩ .normal ⟨m', π⟩
  | «B-Atom-Fail» : Evals m es vs → (Stmt.atom a).skipped d = false → (a.toward d).operands = es →
      (a.toward d).effect vs m = .error κ → Exec Φ d (.atom a) ⟨m, π⟩ (.error κ) ⟨m, π⟩
  | «B-Operand-Error» : Evals m es vs → Eval m e (.error κ) → Stmt.skipped S d = false →
      S.staged d = true → (S.operands d).take (es.length + 1) = es ++ [e] →
      Exec Φ d S ⟨m, π⟩ (.error κ) ⟨m, π⟩

  | «B-Seq» : Exec Φ d T₁ σ .normal σ₁ → Exec Φ d T₂ σ₁ s σ' →
      d.first S₁ S₂ = T₁ → d.second S₁ S₂ = T₂ → s ≠ .caught → Exec Φ d (.seq S₁ S₂) σ s σ'
  | «B-Seq-Abrupt» : Exec Φ d T₁ σ s σ' → d.first S₁ S₂ = T₁ → s ≠ .normal →
      Exec Φ d (.seq S₁ S₂) σ s σ'
  | «B-Seq-Caught» : Exec Φ d T₁ σ .normal σ₁ → Exec Φ d T₂ σ₁ .caught σ₂ →
      Exec Φ d (.rewind T₁) σ₂ s σ' → d.first S₁ S₂ = T₁ → d.second S₁ S₂ = T₂ →
      Exec Φ d (.seq S₁ S₂) σ s σ'
  | «B-Rewind» : Exec Φ .back S σ .normal σ' → Exec Φ d (.rewind S) σ .caught σ'
  | «B-Rewind-Error» : Exec Φ .back S σ (.error κ) σ' → Exec Φ d (.rewind S) σ (.error κ) σ'

  | «B-Assert» : Eval m c (.ok v) → v.truth = t → Exec Φ d (.assert c t) ⟨m, π⟩ .normal ⟨m, π⟩
  | «B-Assert-Fail» : Eval m c (.ok v) → v.truth ≠ t →
      Exec Φ d (.assert c t) ⟨m, π⟩ (.error .failedAssertion) ⟨m, π⟩
  | «B-If-True» : Eval m c (.ok v) → Exec Φ d S₁ ⟨m, π⟩ .normal σ₁ →
      Exec Φ d (.assert c' true) σ₁ s σ' → d.first c₁ c₂ = c → d.second c₁ c₂ = c' →
      v.truth = true → Exec Φ d (.if_ c₁ S₁ S₂ c₂) ⟨m, π⟩ s σ'
  | «B-If-False» : Eval m c (.ok v) → Exec Φ d S₂ ⟨m, π⟩ .normal σ₁ →
      Exec Φ d (.assert c' false) σ₁ s σ' → d.first c₁ c₂ = c → d.second c₁ c₂ = c' →
      v.truth = false → Exec Φ d (.if_ c₁ S₁ S₂ c₂) ⟨m, π⟩ s σ'
  | «B-If-Caught» : Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ .caught σ₁ →
      Exec Φ d (.rewind (.assert c t)) σ₁ s σ' → d.first c₁ c₂ = c → v.truth = t →
      (bif t then S₁ else S₂) = S → Exec Φ d (.if_ c₁ S₁ S₂ c₂) ⟨m, π⟩ s σ'
  | «B-If-Error» : Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ (.error κ) σ' → d.first c₁ c₂ = c →
      (bif v.truth then S₁ else S₂) = S → Exec Φ d (.if_ c₁ S₁ S₂ c₂) ⟨m, π⟩ (.error κ) σ'
  | «B-If-Mono» : Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ s σ' → d ≠ .back →
      (bif v.truth then S₁ else S₂) = S → Exec Φ d (.monoIf c S₁ S₂) ⟨m, π⟩ s σ'

  | «B-Loop-Done» : Eval m c' (.ok v') → Eval m c (.ok v) →
      Direction.first d c₁ c₂ = c → d.second c₁ c₂ = c' → v'.truth = passed → v.truth = false →
      Exec Φ d (.loop passed c₁ S c₂) ⟨m, π⟩ .normal ⟨m, π⟩
  | «B-Loop-Pass» : Eval m c' (.ok v') → Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ .normal σ₁ →
      Exec Φ d (.loop true c₁ S c₂) σ₁ s σ' →
      d.first c₁ c₂ = c → d.second c₁ c₂ = c' → v'.truth = passed → v.truth = true →
      Exec Φ d (.loop passed c₁ S c₂) ⟨m, π⟩ s σ'
  | «B-Loop-Caught» : Eval m c' (.ok v') → Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ .caught σ₁ →
      Exec Φ d (.rewind (.loop true c₁ S c₂)) σ₁ s σ' →
      d.first c₁ c₂ = c → d.second c₁ c₂ = c' → v'.truth = passed → v.truth = true →
      Exec Φ d (.loop passed c₁ S c₂) ⟨m, π⟩ s σ'
  | «B-Loop-Error» : Eval m c' (.ok v') → Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ (.error κ) σ' →
      d.first c₁ c₂ = c → d.second c₁ c₂ = c' → v'.truth = passed → v.truth = true →
      Exec Φ d (.loop passed c₁ S c₂) ⟨m, π⟩ (.error κ) σ'
  | «B-Loop-Test-Error» : Eval m c' (.ok v') → Eval m c (.error κ) →
      Direction.first d c₁ c₂ = c → d.second c₁ c₂ = c' → v'.truth = passed →
      Exec Φ d (.loop passed c₁ S c₂) ⟨m, π⟩ (.error κ) ⟨m, π⟩
  | «B-Loop-Fail» : Eval m c' (.ok v') → Direction.second d c₁ c₂ = c' → v'.truth ≠ passed →
      Exec Φ d (.loop passed c₁ S c₂) ⟨m, π⟩ (.error .failedAssertion) ⟨m, π⟩
  | «B-Loop-Mono-Done» : Eval m c (.ok v) → d ≠ .back → v.truth = false →
      Exec Φ d (.monoLoop c S) ⟨m, π⟩ .normal ⟨m, π⟩
  | «B-Loop-Mono-Pass» : Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ .normal σ₁ →
      Exec Φ d (.monoLoop c S) σ₁ s σ' → d ≠ .back → v.truth = true →
      Exec Φ d (.monoLoop c S) ⟨m, π⟩ s σ'
  | «B-Loop-Mono-Abrupt» : Eval m c (.ok v) → Exec Φ d S ⟨m, π⟩ s σ' → d ≠ .back →
      v.truth = true → s ≠ .normal → Exec Φ d (.monoLoop c S) ⟨m, π⟩ s σ'

  | «B-For» : Evals m es vs → Exec Φ d (.walk x e k w S) ⟨m, π⟩ s σ' →
      (Stmt.for_ x e S).skipped d = false → e.viewOperands = es → m.view e vs = .ok w →
      w.start d m = k → Exec Φ d (.for_ x e S) ⟨m, π⟩ s σ'
  | «B-View-Fail» : Evals m es vs → Stmt.iterator S = some e → S.skipped d = false →
      S.staged d = true → e.viewOperands = es → m.view e vs = .error κ →
      Exec Φ d S ⟨m, π⟩ (.error κ) ⟨m, π⟩
  | «B-For-Pass» : Exec Φ d S ⟨m₁, π⟩ .normal ⟨m₂, π₂⟩ →
      Exec Φ d (.walk x e k' w S) ⟨m₃, π₂⟩ s σ' → (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some (some m₁) → m₂.release x w (d.index k) = some m₃ →
      d.beyond k = k' → Exec Φ d (.walk x e k w S) ⟨m, π⟩ s σ'
  | «B-For-Caught» : Exec Φ d S ⟨m₁, π⟩ .caught ⟨m₂, π₂⟩ →
      Exec Φ d (.rewind (.walk x e k w S)) ⟨m₃, π₂⟩ s σ' → (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some (some m₁) → m₂.release x w (d.index k) = some m₃ →
      Exec Φ d (.walk x e k w S) ⟨m, π⟩ s σ'
  | «B-For-Error» : Exec Φ d S ⟨m₁, π⟩ (.error κ) σ' → (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some (some m₁) →
      Exec Φ d (.walk x e k w S) ⟨m, π⟩ (.error κ) σ'
  | «B-For-Clash» : (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some none →
      Exec Φ d (.walk x e k w S) ⟨m, π⟩ (.error .nameClash) ⟨m, π⟩
  | «B-For-Changed» : Exec Φ d S ⟨m₁, π⟩ s ⟨m₂, π₂⟩ → (Stmt.walk x e k w S).skipped d = false →
      (w.next d k m).map (m.lend x) = some (some m₁) → s.isError = false →
      m₂.release x w (d.index k) = none →
      Exec Φ d (.walk x e k w S) ⟨m, π⟩ (.error .valueError) ⟨m₂, π₂⟩
  | «B-For-Done» : Exec Φ d (.sameView e w) ⟨m, π⟩ s σ' → w.next d k m = none → e.mono = false →
      Exec Φ d (.walk x e k w S) ⟨m, π⟩ s σ'
  | «B-For-Mono-Done» : View.next w d k m = none → Expr.mono e = true → d ≠ .back →
      Exec Φ d (.walk x e k w S) ⟨m, π⟩ .normal ⟨m, π⟩
  | «B-Same-View» : Evals m es vs → Expr.viewOperands e = es → m.view e vs = .ok w →
      Exec Φ d (.sameView e w) ⟨m, π⟩ .normal ⟨m, π⟩
  | «B-Same-View-Fail» : Evals m es vs → Expr.viewOperands e = es → m.view e vs ≠ .ok w →
      Exec Φ d (.sameView e w) ⟨m, π⟩ (.error .valueError) ⟨m, π⟩

  | «B-Do» : Exec Φ d S₁ σ .normal σ₁ → Exec Φ d S₂ σ₁ .normal σ₂ → Exec Φ d (.undo S₁) σ₂ s σ' →
      d ≠ .back → Exec Φ d (.do_ S₁ S₂) σ s σ'
  | «B-Do-Back» : Exec Φ .redo S₁ σ .normal σ₁ → Exec Φ .back (.undo (.seq S₁ S₂)) σ₁ s σ' →
      Exec Φ .back (.do_ S₁ S₂) σ s σ'
  | «B-Do-Abrupt» : Exec Φ d' S₁ σ s σ' → Direction.first d d .redo = d' → s ≠ .normal →
      Exec Φ d (.do_ S₁ S₂) σ s σ'
  | «B-Yield-Caught» : Exec Φ d S₁ σ .normal σ₁ → Exec Φ d S₂ σ₁ .caught σ₂ →
      Exec Φ d (.rewind S₁) σ₂ s σ' → d ≠ .back → Exec Φ d (.do_ S₁ S₂) σ s σ'
  | «B-Yield-Error» : Exec Φ d S₁ σ .normal σ₁ → Exec Φ d S₂ σ₁ (.error κ) σ' → d ≠ .back →
      Exec Φ d (.do_ S₁ S₂) σ (.error κ) σ'
  | «B-Undo» : Exec Φ .back S σ s σ' → σ.memory.hasMono = false → Exec Φ d (.undo S) σ s σ'
  | «B-Undo-Mono» : (State.memory σ).hasMono = true →
      Exec Φ d (.undo S) σ (.error .directionChange) σ

  | «B-Catch-Ignored» : d ≠ .fwd → Exec Φ d (.catch_ c) σ .normal σ
  | «B-Catch-False» : Eval m c (.ok v) → v.truth = false →
      Exec Φ .fwd (.catch_ c) ⟨m, π⟩ .normal ⟨m, π⟩
  | «B-Catch-True» : Eval m c (.ok v) → v.truth = true → m.hasMono = false →
      Exec Φ .fwd (.catch_ c) ⟨m, π⟩ .caught ⟨m, π⟩
  | «B-Catch-Mono» : Eval m c (.ok v) → v.truth = true → m.hasMono = true →
      Exec Φ .fwd (.catch_ c) ⟨m, π⟩ (.error .directionChange) ⟨m, π⟩
  | «B-Try» : Evals m es vs → Exec Φ d (.search x 0 w u S) ⟨m, π⟩ s σ' → d ≠ .back →
      Expr.viewOperands e = es → m.view e vs = .ok w → Exec Φ d (.try_ x e u S) ⟨m, π⟩ s σ'
  | «B-Try-Pass» : Exec Φ .fwd S ⟨m₁, π⟩ .normal σ' →
      (View.item m k w).map (m.declare x) = some (.ok m₁) → suits u (w.item m k) .normal = true →
      Exec Φ d (.search x k w u S) ⟨m, π⟩ .normal σ'
  | «B-Try-Retry» : Exec Φ .fwd S ⟨m₁, π⟩ .caught ⟨m₂, π₂⟩ →
      Exec Φ d (.search x k' w u S) ⟨m₃, π₂⟩ s σ' →
      (w.item m k).map (m.declare x) = some (.ok m₁) → suits u (w.item m k) .caught = true →
      m₂.put (.own x) none = m₃ → k + 1 = k' → Exec Φ d (.search x k w u S) ⟨m, π⟩ s σ'
  | «B-Try-Error» : Exec Φ .fwd S ⟨m₁, π⟩ (.error κ) σ' →
      (View.item m k w).map (m.declare x) = some (.ok m₁) →
      Exec Φ d (.search x k w u S) ⟨m, π⟩ (.error κ) σ'
  | «B-Try-Clash» : (View.item m k w).map (m.declare x) = some (.error κ) →
      Exec Φ d (.search x k w u S) ⟨m, π⟩ (.error κ) ⟨m, π⟩
  | «B-Try-Exhausted» : View.item m k w = none →
      Exec Φ d (.search x k w u S) ⟨m, π⟩ (.error .exhaustedTry) ⟨m, π⟩
  | «B-Try-Mismatch» : Exec Φ .fwd S ⟨m₁, π⟩ s σ' →
      (View.item m k w).map (m.declare x) = some (.ok m₁) → suits u (w.item m k) s = false →
      Exec Φ d (.search x k w u S) ⟨m, π⟩ (.error .tryReverseError) σ'
  | «B-Try-Back» : Exec Φ .back S σ .normal ⟨m₁, π₁⟩ →
      Exec Φ .fwd (.try_ x e (some v) S) ⟨m₂, π₁⟩ .normal σ₃ →
      Exec Φ .back (.seq (.atom (.let_ x (.value v))) S) σ₃ s σ' → m₁.take x = .ok (v, m₂) →
      Exec Φ .back (.try_ x e u S) σ s σ'
  | «B-Try-Back-Error» : Exec Φ .back S σ (.error κ) σ' →
      Exec Φ .back (.try_ x e u S) σ (.error κ) σ'
  | «B-Try-Back-Fail» : Exec Φ .back S σ .normal σ' → σ'.memory.take x = .error κ →
      Exec Φ .back (.try_ x e u S) σ (.error κ) σ'
  | «B-Try-Replay-Error» : Exec Φ .back S σ .normal ⟨m₁, π₁⟩ →
      Exec Φ .fwd (.try_ x e (some v) S) ⟨m₂, π₁⟩ (.error κ) σ' → m₁.take x = .ok (v, m₂) →
      Exec Φ .back (.try_ x e u S) σ (.error κ) σ'

  | «B-Chain» : Exec Φ d S ⟨m₁, π⟩ .normal ⟨m₂, π₂⟩ → (Stmt.chain xs S ys).skipped d = false →
      Memory.send m (d.first xs ys) = .ok m₁ → m₂.receive (d.second xs ys) = .ok m' →
      Exec Φ d (.chain xs S ys) ⟨m, π⟩ .normal ⟨m', π₂⟩
  | «B-Chain-Error» : Exec Φ d S ⟨m₁, π⟩ (.error κ) σ' → (Stmt.chain xs S ys).skipped d = false →
      Memory.send m (d.first xs ys) = .ok m₁ → Exec Φ d (.chain xs S ys) ⟨m, π⟩ (.error κ) σ'
  | «B-Send-Fail» : (Stmt.chain xs S ys).skipped d = false →
      Memory.send m (d.first xs ys) = .error κ → Exec Φ d (.chain xs S ys) ⟨m, π⟩ (.error κ) ⟨m, π⟩
  | «B-Receive-Fail» : Exec Φ d S ⟨m₁, π⟩ .normal σ' → (Stmt.chain xs S ys).skipped d = false →
      Memory.send m (d.first xs ys) = .ok m₁ → σ'.memory.receive (d.second xs ys) = .error κ →
      Exec Φ d (.chain xs S ys) ⟨m, π⟩ (.error κ) σ'
  | «B-Call» : Exec Φ d' S ⟨m₁, π⟩ .normal ⟨m₂, π₂⟩ → enter Φ d C m = .ok m₁ → bodyOf Φ C = S →
      d.callee C.uncall = d' → leave Φ d C m m₂ = .ok m' →
      Exec Φ d (.call C) ⟨m, π⟩ .normal ⟨m', π₂⟩
  | «B-Call-Error» : Exec Φ d' S ⟨m₁, π⟩ (.error κ) σ' → enter Φ d C m = .ok m₁ → bodyOf Φ C = S →
      d.callee C.uncall = d' → Exec Φ d (.call C) ⟨m, π⟩ (.error κ) σ'
  | «B-Enter-Fail» : enter Φ d C m = .error κ → Exec Φ d (.call C) ⟨m, π⟩ (.error κ) ⟨m, π⟩
  | «B-Leave-Fail» : Exec Φ d' S ⟨m₁, π⟩ .normal σ' → enter Φ d C m = .ok m₁ → bodyOf Φ C = S →
      d.callee C.uncall = d' → leave Φ d C m σ'.memory = .error κ →
      Exec Φ d (.call C) ⟨m, π⟩ (.error κ) σ'

end Railway
