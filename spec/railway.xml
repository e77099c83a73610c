<?xml version="1.0" encoding="UTF-8"?>
<semantics version="1" language="railway" title="Railway">
  <about>Railway is a reversible language: every statement can run forwards or backwards, and run-time checks refuse whatever would lose information. The direction of time is part of each judgment about statements.</about>

  <notation symbol="d">The direction of time: fwd, back, or redo. Redo is forwards with catches ignored; a do block runs so when it is met going back.</notation>
  <notation symbol="e, c">Expressions; c is one that stands as a condition.</notation>
  <notation symbol="v, u, t">Values, which are exact rationals and arrays; t is a truth value.</notation>
  <notation symbol="σ">A state: the running function's own variables x, its borrowed ones &amp;x, the globals ::g, the values #1, #2, … in transit along a chain of calls, and the output so far. A name means the first of x, &amp;x and ::x that exists. A global that is lent stays where it is, and &amp;x refers to it.</notation>
  <notation symbol="κ">The kind of an error. A rule that names no kind takes it from the operation that failed.</notation>
  <notation symbol="o">An outcome: σ, ⟨caught, σ⟩ or ⟨error κ, σ⟩. Caught means that a catch fired in the statement and that the statement has already been unwound.</notation>
  <notation symbol="a">An abrupt outcome: ⟨caught, σ⟩ or ⟨error κ, σ⟩.</notation>
  <notation symbol="truth(v)">False for 0 and [], and true otherwise.</notation>
  <notation symbol="op">An operator other than &amp; and |, or the former of an array, a range or a tensor.</notation>
  <notation symbol="⊙">&amp; or |. A false value settles &amp;, and a true one settles |.</notation>
  <notation symbol="d(p, q)">(q, p) when d is back, and (p, q) otherwise.</notation>
  <notation symbol="A, d(A)">An atomic statement, and that statement as it acts in direction d. Going back, let and unlet trade places, as do push and pop, += and -=, *= and /=; promote becomes forget.</notation>
  <notation symbol="L, M">A variable with any number of indices.</notation>
  <notation symbol="S is skipped in d">d is back and S is mono: an atomic statement other than promote that mentions a mono variable, an if, loop or for with one in its opening brackets, or a chain that calls only mono functions. No other rule applies to a skipped statement.</notation>
  <notation symbol="operands(S, d)">The expressions that S evaluates first, left to right: the indices, amounts and printed items of an atomic statement; the condition that an if, loop, assert or catch tests first; the indices or bounds of an iterator, or else the whole iterator. An unlet of a mono variable has none.</notation>
  <notation symbol="declare(σ, x, v)">σ with the own variable x. Fails if x is plain and already local.</notation>
  <notation symbol="take(σ, x)">The value of the own variable x, and σ without it. Fails if x is borrowed or is not local.</notation>
  <notation symbol="update, swap, push, pop">The change to the parts of σ that the evaluated indices select. Each fails on a bad index or type, and when an operand reads the target under a second name. Update also fails on a zero factor, swap when one side lies inside the other, and push and pop when their plain variable occurs in L.</notation>
  <notation symbol="effect(d(A), v…, σ)">The side condition of the rule for d(A). An import that could not be loaded, and a missing main, have an effect that always fails.</notation>
  <notation symbol="w, view(e, v…, σ)">A view of the array e, from the values of its operands: a range, a fixed array, or a part of a variable, which is read afresh each time. Fails unless e is an array.</notation>
  <notation symbol="k">A position in a view: the number of elements that lie before it.</notation>
  <notation symbol="start(d, w, σ)">The length of w when d is back, and 0 otherwise.</notation>
  <notation symbol="next(d, w, k, σ)">The element v to visit, its index i and the position k′ beyond it: i = k and k′ = k + 1, or going back i = k′ = k - 1. Undefined when there is no such element.</notation>
  <notation symbol="lend(σ, x, v)">σ with the borrowed variable x. Fails if x is plain and already local, or is already borrowed.</notation>
  <notation symbol="release(σ, x, w, i)">σ without x. Fails unless element i of w exists and equals the borrowed x.</notation>
  <notation symbol="again ℓ">The loop ℓ after at least one pass. passed(ℓ) is true of this form and false of a loop as it is written.</notation>
  <notation symbol="expecting u">A try that is being replayed, which must pass with the value u. A try as it is written expects nothing, and any value suits it.</notation>
  <notation symbol="send(σ, x…), receive(σ, y…)">σ with the own variables x… in transit, and σ with the values in transit as new variables y…. Receive fails on a wrong number, a mismatch of mono and plain, or a name that is taken.</notation>
  <notation symbol="enter(d, C, σ)">For the call or uncall C: the function's body, the direction d′ in which it runs, and its first state. d′ is back when just one of these holds: d is back, C is an uncall. The values in transit become its stolen parameters, or going back its results.</notation>
  <notation symbol="leave(d, C, σ, σ₂)">The caller's state σ with the borrowed variables, globals and output of σ₂, and the outgoing variables in transit. Fails if one of these is missing or borrowed, or if a plain variable is left over.</notation>
  <notation symbol="R, S⟨e…⟩">A statement under way; the statement S with its operands partly reduced.</notation>
  <notation symbol="F[R]">R inside a frame: R ▸ K, R ↩ U, rewinding⟪R⟫, d⟪R⟫, visit⟪R⟫, attempt⟪R⟫, untry⟪R⟫, chain⟪R⟫ or C⟪R⟫. R ▸ K goes on with K when R ends. R ↩ U rewinds U when R is caught.</notation>
  <notation symbol="within(F, d)">The direction inside F: back in rewinding and untry, fwd in attempt, d′ in d′⟪·⟫ and in a call, and d otherwise.</notation>

  <judgment name="static" title="Static checks" semantics="static" style="configuration" arrow="⊢" sort="statement" form="⊢ phrase">
    <prose>Checked once, before anything runs. A mono name begins with a dot, and every other name is plain.</prose>
    <rule name="T-Index">
      <condition>x does not occur in e₁, …, eₙ</condition>
      <conclusion>⊢ x[e₁]…[eₙ]</conclusion>
      <prose>A variable is not read inside its own indices.</prose>
    </rule>
    <rule name="T-Let">
      <condition>x does not occur in e</condition>
      <conclusion>⊢ let x = e and ⊢ unlet x = e</conclusion>
      <prose>A value that creates or removes a variable does not depend on it.</prose>
    </rule>
    <rule name="T-Update">
      <condition>the variable of L does not occur in e</condition>
      <condition>that variable is mono, or the operator is +, -, * or /</condition>
      <conclusion>⊢ L op= e</conclusion>
      <prose>An update of a plain variable has an inverse.</prose>
    </rule>
    <rule name="T-Move">
      <condition>x has no indices</condition>
      <condition>for push, x does not occur in L</condition>
      <conclusion>⊢ push x =&gt; L and ⊢ pop L =&gt; x</conclusion>
      <prose>Only a whole variable moves, and never into itself.</prose>
    </rule>
    <rule name="T-Swap">
      <condition>neither variable occurs in the other side's indices</condition>
      <conclusion>⊢ swap L &lt;=&gt; M</conclusion>
      <prose>A swap does not change what its own indices select.</prose>
    </rule>
    <rule name="T-Mono">
      <condition>if S is mono, it changes no plain variable</condition>
      <condition>a mono for has a mono variable, and a try or a global holds no mono name</condition>
      <conclusion>⊢ S keeps mono data apart</conclusion>
      <prose>What is skipped going back leaves the plain variables alone.</prose>
    </rule>
    <rule name="T-Closing">
      <condition>a mono if or loop has no closing condition, and a plain loop has one</condition>
      <conclusion>⊢ S is closed</conclusion>
      <prose>A closing condition is written only where the statement can run backwards.</prose>
    </rule>
    <rule name="T-Promote">
      <condition>m is mono and x is plain</condition>
      <conclusion>⊢ promote m =&gt; x</conclusion>
      <prose>Promotion is the one way from mono to plain.</prose>
    </rule>
    <rule name="T-Catch">
      <condition>a try of the same function encloses it</condition>
      <conclusion>⊢ catch (c)</conclusion>
      <prose>A catch has a try to run back to.</prose>
    </rule>
    <rule name="T-Call">
      <condition>x₁, …, xₙ are distinct</condition>
      <conclusion>⊢ call f(x₁, …, xₙ)</conclusion>
      <prose>No variable is lent twice in one call.</prose>
    </rule>
    <rule name="T-Function">
      <condition>f is defined once, and its parameters are distinct</condition>
      <condition>f is a mono name exactly when S changes no plain variable</condition>
      <conclusion>⊢ func f(x…)(y…) S return (z…)</conclusion>
      <prose>A function and each of its parameters and results is named once, and its name says whether a call of it can be skipped going back.</prose>
    </rule>
  </judgment>

  <judgment name="expression" title="Big-step rules for expressions" semantics="big" style="denotation" arrow="=" sort="expression" form="⟦e⟧(σ) = r">
    <prose>In state σ the expression e has the result r, a value or an error. An expression changes nothing, so it has no direction.</prose>
    <rule name="E-Literal">
      <conclusion>⟦v⟧(σ) = v</conclusion>
      <prose>A value is its own result.</prose>
    </rule>
    <rule name="E-Read">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>σ(x)[v₁]…[vₙ] = v</condition>
      <conclusion>⟦x[e₁]…[eₙ]⟧(σ) = v</conclusion>
      <needs>the variable and the selected element to exist</needs>
      <prose>Indices are truncated towards zero, and negative ones count from the end.</prose>
    </rule>
    <rule name="E-Read-Fail" error="any" instead-of="E-Read" failed="σ(x)[v₁]…[vₙ] = v">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>σ(x)[v₁]…[vₙ] fails with κ</condition>
      <conclusion>⟦x[e₁]…[eₙ]⟧(σ) = error κ</conclusion>
      <needs>an unknown variable or a bad index</needs>
      <prose>An unknown name, an array used as an index and a missing element are errors.</prose>
    </rule>
    <rule name="E-Apply">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>op(v₁, …, vₙ) = v</condition>
      <conclusion>⟦op(e₁, …, eₙ)⟧(σ) = v</conclusion>
      <needs>operands on which the operator is defined</needs>
      <prose>An operator is applied to the values of its operands.</prose>
    </rule>
    <rule name="E-Apply-Fail" error="any" instead-of="E-Apply" failed="op(v₁, …, vₙ) = v">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>op(v₁, …, vₙ) fails with κ</condition>
      <conclusion>⟦op(e₁, …, eₙ)⟧(σ) = error κ</conclusion>
      <needs>operands on which the operator is undefined</needs>
      <prose>Arithmetic on an array, a zero divisor and a malformed range or tensor are errors.</prose>
    </rule>
    <rule name="E-Logic-Short">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <condition>v₁ settles ⊙</condition>
      <conclusion>⟦e₁ ⊙ e₂⟧(σ) = truth(v₁)</conclusion>
      <needs>the left operand to settle the result</needs>
      <prose>The right operand is not evaluated when the left one decides.</prose>
    </rule>
    <rule name="E-Logic-Long">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <condition>v₁ does not settle ⊙</condition>
      <premise>⟦e₂⟧(σ) = v₂</premise>
      <conclusion>⟦e₁ ⊙ e₂⟧(σ) = truth(v₂)</conclusion>
      <needs>the left operand to leave the result open</needs>
      <prose>Otherwise the right operand decides; the result is 0 or 1.</prose>
    </rule>
    <rule name="E-Logic-Error">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <condition>v₁ does not settle ⊙</condition>
      <premise>⟦e₂⟧(σ) = error κ</premise>
      <conclusion>⟦e₁ ⊙ e₂⟧(σ) = error κ</conclusion>
      <needs>an open result and an error on the right</needs>
      <prose>An error in the right operand passes outwards.</prose>
    </rule>
    <rule name="E-Operand-Error">
      <condition>e always evaluates e₁, …, eₙ first</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ for i &lt; j</premise>
      <premise>⟦eⱼ⟧(σ) = error κ</premise>
      <conclusion>⟦e⟧(σ) = error κ</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>The first operand that fails gives its error to the whole expression.</prose>
    </rule>
  </judgment>

  <judgment name="statement" title="Big-step rules for statements" semantics="big" style="configuration" arrow="⇓" sort="statement" form="⟨d, S, σ⟩ ⇓ o">
    <prose>Run in direction d from state σ, the statement S ends with the outcome o. In a rule with the premises ⟦eᵢ⟧(σ) = vᵢ, the eᵢ are operands(S, d). A program is its globals, let argv, the body of main and main's return, in sequence.</prose>
    <rule name="B-Skip">
      <conclusion>⟨d, skip, σ⟩ ⇓ σ</conclusion>
      <prose>An empty block leaves the state alone.</prose>
    </rule>
    <rule name="B-Mono-Skip">
      <condition>S is skipped in d</condition>
      <conclusion>⟨d, S, σ⟩ ⇓ σ</conclusion>
      <needs>a mono statement, met going back</needs>
      <prose>Mono statements exist only while time runs forwards.</prose>
    </rule>
    <rule name="B-Let">
      <condition>d(A) is let x = e</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>declare(σ, x, v) = σ′</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>a name that is free or mono</needs>
      <prose>A let creates a variable, and so does an unlet going back.</prose>
    </rule>
    <rule name="B-Unlet">
      <condition>d(A) is unlet x = e</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>take(σ, x) = (u, σ′), and x is mono or u = v</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>an own variable that equals the given value</needs>
      <prose>A plain variable can go only when its value is known.</prose>
    </rule>
    <rule name="B-Update">
      <condition>d(A) is L op= e</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>update(σ, L, op, v…) = σ′</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>two numbers, and no zero factor</needs>
      <prose>An update combines a number with an amount that does not depend on it.</prose>
    </rule>
    <rule name="B-Swap">
      <condition>d(A) is swap L &lt;=&gt; M</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>swap(σ, L, M, v…) = σ′</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>two places, neither inside the other</needs>
      <prose>A swap exchanges whole values and is its own inverse.</prose>
    </rule>
    <rule name="B-Push">
      <condition>d(A) is push x =&gt; L</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>push(σ, x, L, v…) = σ′</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>an own variable and an array</needs>
      <prose>A push moves a variable to the end of an array.</prose>
    </rule>
    <rule name="B-Pop">
      <condition>d(A) is pop L =&gt; x</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>pop(σ, L, x, v…) = σ′</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>an array with an element, and a free name</needs>
      <prose>A pop moves the last element of an array to a new variable.</prose>
    </rule>
    <rule name="B-Promote">
      <condition>d(A) is promote m =&gt; x</condition>
      <condition>take(σ, m) = (u, σ₁), and declare(σ₁, x, u) = σ′</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>an own mono variable and a free name</needs>
      <prose>A promote renames a mono variable to a plain one.</prose>
    </rule>
    <rule name="B-Forget">
      <condition>d(A) is forget x</condition>
      <condition>take(σ, x) = (u, σ′)</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>a promote, met going back, and an own variable</needs>
      <prose>Going back, a promoted variable is dropped unchecked.</prose>
    </rule>
    <rule name="B-Print">
      <condition>d(A) is print(…) or println(…)</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>σ′ is σ with the items printed</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>a print or println</needs>
      <prose>Output is never taken back: going back, a print prints again.</prose>
    </rule>
    <rule name="B-Global">
      <condition>d(A) is global g = e</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>σ′ is σ with the new global g holding v</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>a name that no global has</needs>
      <prose>The globals are created from top to bottom before main starts.</prose>
    </rule>
    <rule name="B-Return">
      <condition>d(A) is the return of main</condition>
      <condition>σ′ = σ, whose plain variables are results or parameters, and which owns each result</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ σ′</conclusion>
      <needs>main to leave nothing behind</needs>
      <prose>Main may keep only the variables that its header and its return name.</prose>
    </rule>
    <rule name="B-Atom-Fail" error="any" instead-of="B-Update" failed="effect(d(A), v…, σ) = σ′">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>effect(d(A), v…, σ) fails with κ</condition>
      <conclusion>⟨d, A, σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>an atomic statement whose check fails</needs>
      <prose>An atomic statement that fails changes nothing.</prose>
    </rule>
    <rule name="B-Operand-Error">
      <condition>operands(S, d) = e₁, …, eₙ</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ for i &lt; j</premise>
      <premise>⟦eⱼ⟧(σ) = error κ</premise>
      <conclusion>⟨d, S, σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>The first operand that fails gives its error to the statement.</prose>
    </rule>
    <rule name="B-Seq">
      <condition>d(S₁, S₂) = (T₁, T₂)</condition>
      <premise>⟨d, T₁, σ⟩ ⇓ σ′</premise>
      <premise>⟨d, T₂, σ′⟩ ⇓ o</premise>
      <condition>o is not caught</condition>
      <conclusion>⟨d, S₁; S₂, σ⟩ ⇓ o</conclusion>
      <needs>the first part to end normally and the second not to be caught</needs>
      <prose>A block runs in text order, or last statement first when going back.</prose>
    </rule>
    <rule name="B-Seq-Abrupt">
      <condition>d(S₁, S₂) = (T₁, T₂)</condition>
      <premise>⟨d, T₁, σ⟩ ⇓ a</premise>
      <conclusion>⟨d, S₁; S₂, σ⟩ ⇓ a</conclusion>
      <needs>the first part to be caught or to fail</needs>
      <prose>After a catch or an error the rest of the block does not run.</prose>
    </rule>
    <rule name="B-Seq-Caught">
      <condition>d(S₁, S₂) = (T₁, T₂)</condition>
      <premise>⟨d, T₁, σ⟩ ⇓ σ′</premise>
      <premise>⟨d, T₂, σ′⟩ ⇓ ⟨caught, σ″⟩</premise>
      <premise>⟨d, rewind T₁, σ″⟩ ⇓ o</premise>
      <conclusion>⟨d, S₁; S₂, σ⟩ ⇓ o</conclusion>
      <needs>the second part to be caught</needs>
      <prose>A catch unwinds what the block had already run.</prose>
    </rule>
    <rule name="B-Rewind">
      <premise>⟨back, S, σ⟩ ⇓ σ′</premise>
      <conclusion>⟨d, rewind S, σ⟩ ⇓ ⟨caught, σ′⟩</conclusion>
      <needs>S to run back without an error</needs>
      <prose>Finished work is run backwards, and the catch travels on towards its try.</prose>
    </rule>
    <rule name="B-Rewind-Error">
      <premise>⟨back, S, σ⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨d, rewind S, σ⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>an error on the way back</needs>
      <prose>An error ends the unwinding, and no try catches it.</prose>
    </rule>
    <rule name="B-Assert">
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = t</condition>
      <conclusion>⟨d, assert c is t, σ⟩ ⇓ σ</conclusion>
      <needs>the condition to agree with the branch taken</needs>
      <prose>The condition at the far end of an if must select the branch that ran.</prose>
    </rule>
    <rule name="B-Assert-Fail" error="RailwayFailedAssertion" instead-of="B-Assert" failed="truth(v) = t">
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) ≠ t</condition>
      <conclusion>⟨d, assert c is t, σ⟩ ⇓ ⟨error RailwayFailedAssertion, σ⟩</conclusion>
      <needs>the condition to disagree with the branch taken</needs>
      <prose>Otherwise the opposite direction would take the other branch.</prose>
    </rule>
    <rule name="B-If-True">
      <condition>d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨d, S₁, σ⟩ ⇓ σ′</premise>
      <premise>⟨d, assert c′ is true, σ′⟩ ⇓ o</premise>
      <conclusion>⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ o</conclusion>
      <needs>the condition at the near end to be true</needs>
      <prose>The near condition picks the first branch and the far one is checked; fi () repeats c₁.</prose>
    </rule>
    <rule name="B-If-False">
      <condition>d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = false</condition>
      <premise>⟨d, S₂, σ⟩ ⇓ σ′</premise>
      <premise>⟨d, assert c′ is false, σ′⟩ ⇓ o</premise>
      <conclusion>⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ o</conclusion>
      <needs>the condition at the near end to be false</needs>
      <prose>The near condition picks the else branch and the far one is checked.</prose>
    </rule>
    <rule name="B-If-Caught">
      <condition>d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = t picks the branch S</condition>
      <premise>⟨d, S, σ⟩ ⇓ ⟨caught, σ′⟩</premise>
      <premise>⟨d, rewind (assert c is t), σ′⟩ ⇓ o</premise>
      <conclusion>⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ o</conclusion>
      <needs>the branch to be caught</needs>
      <prose>A caught branch leaves by the end at which it came in, and that condition is checked.</prose>
    </rule>
    <rule name="B-If-Error">
      <condition>d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) picks the branch S</condition>
      <premise>⟨d, S, σ⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>the branch to fail</needs>
      <prose>An error in the branch passes outwards.</prose>
    </rule>
    <rule name="B-If-Mono">
      <condition>c is mono</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) picks the branch S</condition>
      <premise>⟨d, S, σ⟩ ⇓ o</premise>
      <conclusion>⟨d, if (c) S₁ else S₂ fi (), σ⟩ ⇓ o</conclusion>
      <needs>a mono condition and time running forwards</needs>
      <prose>A mono if has no closing check.</prose>
    </rule>
    <rule name="B-Loop-Done">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c′⟧(σ) = v′</premise>
      <condition>truth(v′) = passed(ℓ)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = false</condition>
      <conclusion>⟨d, ℓ, σ⟩ ⇓ σ</conclusion>
      <needs>the far condition to hold just after a pass, and the near one to be false</needs>
      <prose>The far condition is false on entry and true after each pass; the loop ends when the near one is false.</prose>
    </rule>
    <rule name="B-Loop-Pass" role="pass">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c′⟧(σ) = v′</premise>
      <condition>truth(v′) = passed(ℓ)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨d, S, σ⟩ ⇓ σ′</premise>
      <premise>⟨d, again ℓ, σ′⟩ ⇓ o</premise>
      <conclusion>⟨d, ℓ, σ⟩ ⇓ o</conclusion>
      <needs>the near condition to be true and the body to end normally</needs>
      <prose>While the near condition holds, the body runs once more.</prose>
    </rule>
    <rule name="B-Loop-Caught">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c′⟧(σ) = v′</premise>
      <condition>truth(v′) = passed(ℓ)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨d, S, σ⟩ ⇓ ⟨caught, σ′⟩</premise>
      <premise>⟨d, rewind (again ℓ), σ′⟩ ⇓ o</premise>
      <conclusion>⟨d, ℓ, σ⟩ ⇓ o</conclusion>
      <needs>the body to be caught</needs>
      <prose>After the partial pass, the earlier passes are undone by the backward rules.</prose>
    </rule>
    <rule name="B-Loop-Error">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c′⟧(σ) = v′</premise>
      <condition>truth(v′) = passed(ℓ)</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨d, S, σ⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨d, ℓ, σ⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>the body to fail</needs>
      <prose>An error in the body ends the loop.</prose>
    </rule>
    <rule name="B-Loop-Test-Error">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c′⟧(σ) = v′</premise>
      <condition>truth(v′) = passed(ℓ)</condition>
      <premise>⟦c⟧(σ) = error κ</premise>
      <conclusion>⟨d, ℓ, σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>the near condition to end in an error</needs>
      <prose>An error in the near condition ends the loop.</prose>
    </rule>
    <rule name="B-Loop-Fail" error="RailwayFailedAssertion" instead-of="B-Loop-Pass" failed="truth(v′) = passed(ℓ)">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <premise>⟦c′⟧(σ) = v′</premise>
      <condition>truth(v′) ≠ passed(ℓ)</condition>
      <conclusion>⟨d, ℓ, σ⟩ ⇓ ⟨error RailwayFailedAssertion, σ⟩</conclusion>
      <needs>the far condition to be true on entry or false after a pass</needs>
      <prose>Otherwise the opposite direction would stop after a different number of passes.</prose>
    </rule>
    <rule name="B-Loop-Mono-Done">
      <condition>c is mono</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = false</condition>
      <conclusion>⟨d, loop (c) S pool (), σ⟩ ⇓ σ</conclusion>
      <needs>a mono condition that is false</needs>
      <prose>A mono loop is an ordinary while loop.</prose>
    </rule>
    <rule name="B-Loop-Mono-Pass" role="pass">
      <condition>c is mono</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨d, S, σ⟩ ⇓ σ′</premise>
      <premise>⟨d, loop (c) S pool (), σ′⟩ ⇓ o</premise>
      <conclusion>⟨d, loop (c) S pool (), σ⟩ ⇓ o</conclusion>
      <needs>a mono condition that is true, and the body to end normally</needs>
      <prose>Nothing is checked after a pass of a mono loop.</prose>
    </rule>
    <rule name="B-Loop-Mono-Abrupt">
      <condition>c is mono</condition>
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨d, S, σ⟩ ⇓ a</premise>
      <conclusion>⟨d, loop (c) S pool (), σ⟩ ⇓ a</conclusion>
      <needs>the body to be caught or to fail</needs>
      <prose>The earlier passes changed nothing plain, so there is nothing more to unwind.</prose>
    </rule>
    <rule name="B-For">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>view(e, v…, σ) = w, and start(d, w, σ) = k</condition>
      <premise>⟨d, for (x in e at k of w) S, σ⟩ ⇓ o</premise>
      <conclusion>⟨d, for (x in e) S rof, σ⟩ ⇓ o</conclusion>
      <needs>the iterator to be an array</needs>
      <prose>The walk starts at the front of the array, or at its end when going back.</prose>
    </rule>
    <rule name="B-View-Fail" error="any" instead-of="B-For" failed="view(e, v…, σ) = w">
      <condition>S is a for over e, or a try over e and d is not back</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>view(e, v…, σ) fails with κ</condition>
      <conclusion>⟨d, S, σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>an iterator that is not an array</needs>
      <prose>Only an array can be walked or searched.</prose>
    </rule>
    <rule name="B-For-Pass" role="pass">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ σ₂</premise>
      <condition>release(σ₂, x, w, i) = σ₃</condition>
      <premise>⟨d, for (x in e at k′ of w) S, σ₃⟩ ⇓ o</premise>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ o</conclusion>
      <needs>another element, which the variable still equals after the pass</needs>
      <prose>The body borrows a copy of the element, and the element accounts for the copy when it goes.</prose>
    </rule>
    <rule name="B-For-Caught">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ ⟨caught, σ₂⟩</premise>
      <condition>release(σ₂, x, w, i) = σ₃</condition>
      <premise>⟨d, rewind (for (x in e at k of w) S), σ₃⟩ ⇓ o</premise>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ o</conclusion>
      <needs>the body to be caught</needs>
      <prose>After the partial pass, the earlier elements are visited backwards.</prose>
    </rule>
    <rule name="B-For-Error">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>the body to fail</needs>
      <prose>An error in the body ends the walk.</prose>
    </rule>
    <rule name="B-For-Clash" error="RailwayNameClash" instead-of="B-For-Pass" failed="lend(σ, x, v) = σ₁">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) fails</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ ⟨error RailwayNameClash, σ⟩</conclusion>
      <needs>the variable's name to be taken</needs>
      <prose>The variable of a for is a new one.</prose>
    </rule>
    <rule name="B-For-Changed" error="RailwayValueError" instead-of="B-For-Pass" failed="release(σ₂, x, w, i) = σ₃">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ o</premise>
      <condition>o is σ₂ or ⟨caught, σ₂⟩, and release(σ₂, x, w, i) fails</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ ⟨error RailwayValueError, σ₂⟩</conclusion>
      <needs>the variable and its element to differ after the pass</needs>
      <prose>Removing a variable that no longer equals its element would lose its value.</prose>
    </rule>
    <rule name="B-For-Done">
      <condition>next(d, w, k, σ) is undefined, and e is plain</condition>
      <premise>⟨d, assert e views w, σ⟩ ⇓ o</premise>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ o</conclusion>
      <needs>no element to be left</needs>
      <prose>At the end the iterator is evaluated again, because the opposite direction will start from it.</prose>
    </rule>
    <rule name="B-For-Mono-Done">
      <condition>next(d, w, k, σ) is undefined, and e is mono</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ ⇓ σ</conclusion>
      <needs>a mono iterator with no element left</needs>
      <prose>A mono for has no closing check.</prose>
    </rule>
    <rule name="B-Same-View">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>view(e, v…, σ) = w</condition>
      <conclusion>⟨d, assert e views w, σ⟩ ⇓ σ</conclusion>
      <needs>the iterator to give the array that was walked</needs>
      <prose>The iterator must give an equal range or fixed array, or the very same part of a variable.</prose>
    </rule>
    <rule name="B-Same-View-Fail" error="RailwayValueError" instead-of="B-Same-View" failed="view(e, v…, σ) = w">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>view(e, v…, σ) fails or is not w</condition>
      <conclusion>⟨d, assert e views w, σ⟩ ⇓ ⟨error RailwayValueError, σ⟩</conclusion>
      <needs>the iterator to have changed</needs>
      <prose>Otherwise the opposite direction would walk a different array.</prose>
    </rule>
    <rule name="B-Do">
      <condition>d is not back</condition>
      <premise>⟨d, S₁, σ⟩ ⇓ σ₁</premise>
      <premise>⟨d, S₂, σ₁⟩ ⇓ σ₂</premise>
      <premise>⟨d, undo S₁, σ₂⟩ ⇓ o</premise>
      <conclusion>⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ o</conclusion>
      <needs>time running forwards, and both blocks to end normally</needs>
      <prose>The do block runs, then the yield block, then the do block backwards.</prose>
    </rule>
    <rule name="B-Do-Back">
      <premise>⟨redo, S₁, σ⟩ ⇓ σ₁</premise>
      <premise>⟨back, undo (S₁; S₂), σ₁⟩ ⇓ o</premise>
      <conclusion>⟨back, do S₁ yield S₂ undo, σ⟩ ⇓ o</conclusion>
      <needs>time running back, and the do block to end normally</needs>
      <prose>Going back, the do block still runs forwards first; then the yield block and the do block run backwards.</prose>
    </rule>
    <rule name="B-Do-Abrupt">
      <condition>d′ is redo when d is back, and d otherwise</condition>
      <premise>⟨d′, S₁, σ⟩ ⇓ a</premise>
      <conclusion>⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ a</conclusion>
      <needs>the do block to be caught or to fail</needs>
      <prose>A do block that is caught or fails has no yield.</prose>
    </rule>
    <rule name="B-Yield-Caught">
      <condition>d is not back</condition>
      <premise>⟨d, S₁, σ⟩ ⇓ σ₁</premise>
      <premise>⟨d, S₂, σ₁⟩ ⇓ ⟨caught, σ₂⟩</premise>
      <premise>⟨d, rewind S₁, σ₂⟩ ⇓ o</premise>
      <conclusion>⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ o</conclusion>
      <needs>the yield block to be caught</needs>
      <prose>A catch in the yield block unwinds the do block too.</prose>
    </rule>
    <rule name="B-Yield-Error">
      <condition>d is not back</condition>
      <premise>⟨d, S₁, σ⟩ ⇓ σ₁</premise>
      <premise>⟨d, S₂, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>the yield block to fail</needs>
      <prose>After an error nothing is undone.</prose>
    </rule>
    <rule name="B-Undo">
      <condition>σ has no mono variable</condition>
      <premise>⟨back, S, σ⟩ ⇓ o</premise>
      <conclusion>⟨d, undo S, σ⟩ ⇓ o</conclusion>
      <needs>no mono variable to be alive</needs>
      <prose>Time turns round and S runs backwards.</prose>
    </rule>
    <rule name="B-Undo-Mono" error="RailwayDirectionChange" instead-of="B-Undo" failed="σ has no mono variable">
      <condition>σ has a mono variable</condition>
      <conclusion>⟨d, undo S, σ⟩ ⇓ ⟨error RailwayDirectionChange, σ⟩</conclusion>
      <needs>a mono variable to be alive</needs>
      <prose>Time cannot turn while a mono variable exists.</prose>
    </rule>
    <rule name="B-Catch-Ignored">
      <condition>d is not fwd</condition>
      <conclusion>⟨d, catch (c), σ⟩ ⇓ σ</conclusion>
      <needs>a backward pass</needs>
      <prose>A catch does nothing during a backward pass.</prose>
    </rule>
    <rule name="B-Catch-False">
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = false</condition>
      <conclusion>⟨fwd, catch (c), σ⟩ ⇓ σ</conclusion>
      <needs>the condition to be false</needs>
      <prose>A catch whose condition is false has no effect.</prose>
    </rule>
    <rule name="B-Catch-True">
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <condition>σ has no mono variable</condition>
      <conclusion>⟨fwd, catch (c), σ⟩ ⇓ ⟨caught, σ⟩</conclusion>
      <needs>the condition to be true, with no mono variable alive</needs>
      <prose>Time turns round on the spot.</prose>
    </rule>
    <rule name="B-Catch-Mono" error="RailwayDirectionChange" instead-of="B-Catch-True" failed="σ has no mono variable">
      <premise>⟦c⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <condition>σ has a mono variable</condition>
      <conclusion>⟨fwd, catch (c), σ⟩ ⇓ ⟨error RailwayDirectionChange, σ⟩</conclusion>
      <needs>the condition to be true while a mono variable is alive</needs>
      <prose>A catch cannot fire while a mono variable exists.</prose>
    </rule>
    <rule name="B-Try">
      <condition>d is not back</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>view(e, v…, σ) = w</condition>
      <premise>⟨d, try (x at 0 of w) S, σ⟩ ⇓ o</premise>
      <conclusion>⟨d, try (x in e) S yrt, σ⟩ ⇓ o</conclusion>
      <needs>time running forwards, and an array to search</needs>
      <prose>The search starts at the first element, and expects whatever the try expects.</prose>
    </rule>
    <rule name="B-Try-Pass">
      <condition>w[k] = v, and declare(σ, x, v) = σ₁</condition>
      <premise>⟨fwd, S, σ₁⟩ ⇓ σ₂</premise>
      <condition>v suits the search</condition>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ ⇓ σ₂</conclusion>
      <needs>the block to end without being caught</needs>
      <prose>The first value that passes stays in scope, as the record of the path taken.</prose>
    </rule>
    <rule name="B-Try-Retry" role="pass">
      <condition>w[k] = v, and declare(σ, x, v) = σ₁</condition>
      <premise>⟨fwd, S, σ₁⟩ ⇓ ⟨caught, σ₂⟩</premise>
      <condition>the search is not expecting v</condition>
      <premise>⟨d, try (x at k + 1 of w) S, σ₂ without x⟩ ⇓ o</premise>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ ⇓ o</conclusion>
      <needs>the block to be caught</needs>
      <prose>A caught attempt has been unwound, so the next value starts afresh.</prose>
    </rule>
    <rule name="B-Try-Error">
      <condition>w[k] = v, and declare(σ, x, v) = σ₁</condition>
      <premise>⟨fwd, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>the block to fail</needs>
      <prose>A try catches no errors.</prose>
    </rule>
    <rule name="B-Try-Clash" error="RailwayNameClash" instead-of="B-Try-Pass" failed="declare(σ, x, v) = σ₁">
      <condition>w[k] = v, and declare(σ, x, v) fails</condition>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ ⇓ ⟨error RailwayNameClash, σ⟩</conclusion>
      <needs>the variable's name to be taken</needs>
      <prose>The variable of a try is a new one.</prose>
    </rule>
    <rule name="B-Try-Exhausted" error="RailwayExhaustedTry" instead-of="B-Try-Pass" failed="w[k] = v">
      <condition>w has no element k</condition>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ ⇓ ⟨error RailwayExhaustedTry, σ⟩</conclusion>
      <needs>no value to be left</needs>
      <prose>Some value has to pass.</prose>
    </rule>
    <rule name="B-Try-Mismatch" error="RailwayTryReverseError" instead-of="B-Try-Pass" failed="v suits the search">
      <condition>w[k] = v, and declare(σ, x, v) = σ₁</condition>
      <premise>⟨fwd, S, σ₁⟩ ⇓ o</premise>
      <condition>o is σ₂ and v ≠ u, or o is ⟨caught, σ₂⟩ and v = u</condition>
      <conclusion>⟨d, try (x at k of w expecting u) S, σ⟩ ⇓ ⟨error RailwayTryReverseError, σ₂⟩</conclusion>
      <needs>a replay that passes another value or catches the given one</needs>
      <prose>A try cannot erase a value that it would not have produced.</prose>
    </rule>
    <rule name="B-Try-Back">
      <premise>⟨back, S, σ⟩ ⇓ σ₁</premise>
      <condition>take(σ₁, x) = (u, σ₂)</condition>
      <premise>⟨fwd, try (x in e expecting u) S yrt, σ₂⟩ ⇓ σ₃</premise>
      <premise>⟨back, let x = u; S, σ₃⟩ ⇓ o</premise>
      <conclusion>⟨back, try (x in e) S yrt, σ⟩ ⇓ o</conclusion>
      <needs>time running back, and the replay to pass with the given value</needs>
      <prose>Three passes reverse a try: the block backwards, the whole search forwards, and the block backwards again.</prose>
    </rule>
    <rule name="B-Try-Back-Error">
      <premise>⟨back, S, σ⟩ ⇓ ⟨error κ, σ₁⟩</premise>
      <conclusion>⟨back, try (x in e) S yrt, σ⟩ ⇓ ⟨error κ, σ₁⟩</conclusion>
      <needs>the first backward pass to fail</needs>
      <prose>An error in the first pass ends the reversal.</prose>
    </rule>
    <rule name="B-Try-Back-Fail" error="any" instead-of="B-Try-Back" failed="take(σ₁, x) = (u, σ₂)">
      <premise>⟨back, S, σ⟩ ⇓ σ₁</premise>
      <condition>take(σ₁, x) fails with κ</condition>
      <conclusion>⟨back, try (x in e) S yrt, σ⟩ ⇓ ⟨error κ, σ₁⟩</conclusion>
      <needs>the variable to be missing or borrowed</needs>
      <prose>Reversing a try consumes its variable.</prose>
    </rule>
    <rule name="B-Try-Replay-Error">
      <premise>⟨back, S, σ⟩ ⇓ σ₁</premise>
      <condition>take(σ₁, x) = (u, σ₂)</condition>
      <premise>⟨fwd, try (x in e expecting u) S yrt, σ₂⟩ ⇓ ⟨error κ, σ₃⟩</premise>
      <conclusion>⟨back, try (x in e) S yrt, σ⟩ ⇓ ⟨error κ, σ₃⟩</conclusion>
      <needs>the replay to fail</needs>
      <prose>An error in the replay ends the reversal.</prose>
    </rule>
    <rule name="B-Chain">
      <condition>d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ σ₂</premise>
      <condition>receive(σ₂, q…) = σ₃</condition>
      <conclusion>⟨d, (x…) =&gt; S =&gt; (y…), σ⟩ ⇓ σ₃</conclusion>
      <needs>own variables to send, and new names for the results</needs>
      <prose>Values leave the caller, pass through the sequence S of calls and uncalls, and return under new names.</prose>
    </rule>
    <rule name="B-Chain-Error">
      <condition>d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨d, (x…) =&gt; S =&gt; (y…), σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>a call to fail</needs>
      <prose>An error in one of the calls passes outwards.</prose>
    </rule>
    <rule name="B-Send-Fail" error="any" instead-of="B-Chain" failed="send(σ, p…) = σ₁">
      <condition>d(x…, y…) = (p…, q…), and send(σ, p…) fails with κ</condition>
      <conclusion>⟨d, (x…) =&gt; S =&gt; (y…), σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>a variable that is missing or borrowed</needs>
      <prose>A function can give away only what it owns.</prose>
    </rule>
    <rule name="B-Receive-Fail" error="any" instead-of="B-Chain" failed="receive(σ₂, q…) = σ₃">
      <condition>d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁</condition>
      <premise>⟨d, S, σ₁⟩ ⇓ σ₂</premise>
      <condition>receive(σ₂, q…) fails with κ</condition>
      <conclusion>⟨d, (x…) =&gt; S =&gt; (y…), σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>results that do not fit their names</needs>
      <prose>Each result needs one new name of its own kind, mono or plain.</prose>
    </rule>
    <rule name="B-Call" role="call">
      <condition>enter(d, C, σ) = (S, d′, σ₁)</condition>
      <premise>⟨d′, S, σ₁⟩ ⇓ σ₂</premise>
      <condition>leave(d, C, σ, σ₂) = σ′</condition>
      <conclusion>⟨d, C, σ⟩ ⇓ σ′</conclusion>
      <needs>fitting arguments, and a body that leaves nothing behind</needs>
      <prose>A call runs the body with the direction of time, and an uncall against it.</prose>
    </rule>
    <rule name="B-Call-Error" role="call">
      <condition>enter(d, C, σ) = (S, d′, σ₁)</condition>
      <premise>⟨d′, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨d, C, σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>the body to fail</needs>
      <prose>An error passes to the caller, with the state in which it arose.</prose>
    </rule>
    <rule name="B-Enter-Fail" error="any" instead-of="B-Call" failed="enter(d, C, σ) = (S, d′, σ₁)">
      <condition>enter(d, C, σ) fails with κ</condition>
      <conclusion>⟨d, C, σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>an unknown function or unfitting arguments</needs>
      <prose>The function must exist, and its arguments must match its parameters in number and kind.</prose>
    </rule>
    <rule name="B-Leave-Fail" error="any" instead-of="B-Call" failed="leave(d, C, σ, σ₂) = σ′">
      <condition>enter(d, C, σ) = (S, d′, σ₁)</condition>
      <premise>⟨d′, S, σ₁⟩ ⇓ σ₂</premise>
      <condition>leave(d, C, σ, σ₂) fails with κ</condition>
      <conclusion>⟨d, C, σ⟩ ⇓ ⟨error κ, σ₂⟩</conclusion>
      <needs>a variable left over, or a result that is missing or borrowed</needs>
      <prose>A plain variable that went out of scope would take its information with it.</prose>
    </rule>
  </judgment>

  <judgment name="reduction" title="Small-step rules for expressions" semantics="small" style="configuration" arrow="→" sort="expression" form="⟨e, σ⟩ → e′">
    <prose>In state σ the expression e takes one step, to an expression or an error. Operands are reduced from left to right; the right operand of ⊙ is next once the left one is a value that does not settle it.</prose>
    <rule name="S-Read">
      <condition>σ(x)[v₁]…[vₙ] = v</condition>
      <conclusion>⟨x[v₁]…[vₙ], σ⟩ → v</conclusion>
      <needs>the variable and the selected element to exist</needs>
      <prose>A variable whose indices are values steps to the selected element.</prose>
    </rule>
    <rule name="S-Read-Fail" error="any" instead-of="S-Read" failed="σ(x)[v₁]…[vₙ] = v">
      <condition>σ(x)[v₁]…[vₙ] fails with κ</condition>
      <conclusion>⟨x[v₁]…[vₙ], σ⟩ → error κ</conclusion>
      <needs>an unknown variable or a bad index</needs>
      <prose>An unknown name, an array used as an index and a missing element are errors.</prose>
    </rule>
    <rule name="S-Apply">
      <condition>op(v₁, …, vₙ) = v</condition>
      <conclusion>⟨op(v₁, …, vₙ), σ⟩ → v</conclusion>
      <needs>values on which the operator is defined</needs>
      <prose>An operator on values steps to its result.</prose>
    </rule>
    <rule name="S-Apply-Fail" error="any" instead-of="S-Apply" failed="op(v₁, …, vₙ) = v">
      <condition>op(v₁, …, vₙ) fails with κ</condition>
      <conclusion>⟨op(v₁, …, vₙ), σ⟩ → error κ</conclusion>
      <needs>values on which the operator is undefined</needs>
      <prose>Arithmetic on an array, a zero divisor and a malformed range or tensor are errors.</prose>
    </rule>
    <rule name="S-Logic-Short">
      <condition>v₁ settles ⊙</condition>
      <conclusion>⟨v₁ ⊙ e₂, σ⟩ → truth(v₁)</conclusion>
      <needs>the left value to settle the result</needs>
      <prose>The right operand is dropped when the left one decides.</prose>
    </rule>
    <rule name="S-Logic-Long">
      <condition>v₁ does not settle ⊙</condition>
      <conclusion>⟨v₁ ⊙ v₂, σ⟩ → truth(v₂)</conclusion>
      <needs>two values, of which the left leaves the result open</needs>
      <prose>Otherwise the right operand decides.</prose>
    </rule>
    <rule name="S-Inner-Step">
      <condition>e₀ is the next operand of e</condition>
      <premise>⟨e₀, σ⟩ → e₀′</premise>
      <conclusion>⟨e, σ⟩ → e with e₀′ for e₀</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The next operand takes a step in its place.</prose>
    </rule>
    <rule name="S-Inner-Error">
      <condition>e₀ is the next operand of e</condition>
      <premise>⟨e₀, σ⟩ → error κ</premise>
      <conclusion>⟨e, σ⟩ → error κ</conclusion>
      <needs>the next operand to fail</needs>
      <prose>An error passes through the whole expression in one step.</prose>
    </rule>
  </judgment>

  <judgment name="transition" title="Small-step rules for statements" semantics="small" style="configuration" arrow="→" sort="statement" form="⟨d, R, σ⟩ → γ">
    <prose>In direction d the statement under way R takes one step, to a configuration ⟨d, R′, σ′⟩ or to an outcome. The direction of the whole never changes; a frame can set another for what is inside it.</prose>
    <rule name="S-Skip">
      <conclusion>⟨d, skip, σ⟩ → σ</conclusion>
      <prose>An empty block ends at once.</prose>
    </rule>
    <rule name="S-Mono-Skip">
      <condition>S is skipped in d</condition>
      <conclusion>⟨d, S, σ⟩ → σ</conclusion>
      <needs>a mono statement, met going back</needs>
      <prose>Mono statements exist only while time runs forwards.</prose>
    </rule>
    <rule name="S-Operands">
      <condition>S is atomic, an if, loop, for or assert, a catch with d = fwd, or a try with d not back</condition>
      <condition>operands(S, d) = e₁, …, eₙ</condition>
      <conclusion>⟨d, S, σ⟩ → ⟨d, S⟨e₁, …, eₙ⟩, σ⟩</conclusion>
      <needs>a statement that starts by evaluating its operands</needs>
      <prose>The operands are copied out, because the statement will need its own text again.</prose>
    </rule>
    <rule name="S-Operand-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨d, S⟨v…, e, …⟩, σ⟩ → ⟨d, S⟨v…, e′, …⟩, σ⟩</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The first operand that is not a value takes a step.</prose>
    </rule>
    <rule name="S-Operand-Error">
      <premise>⟨e, σ⟩ → error κ</premise>
      <conclusion>⟨d, S⟨v…, e, …⟩, σ⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>the next operand to fail</needs>
      <prose>An error in an operand ends the statement.</prose>
    </rule>
    <rule name="S-Frame-Step">
      <condition>within(F, d) = d′</condition>
      <premise>⟨d′, R, σ⟩ → ⟨d′, R′, σ′⟩</premise>
      <conclusion>⟨d, F[R], σ⟩ → ⟨d, F[R′], σ′⟩</conclusion>
      <needs>the statement inside to step without ending</needs>
      <prose>The statement inside a frame steps in the frame's direction.</prose>
    </rule>
    <rule name="S-Frame-Error">
      <condition>within(F, d) = d′</condition>
      <premise>⟨d′, R, σ⟩ → ⟨error κ, σ′⟩</premise>
      <conclusion>⟨d, F[R], σ⟩ → ⟨error κ, σ′⟩</conclusion>
      <needs>the statement inside to fail</needs>
      <prose>An error passes through every frame in one step.</prose>
    </rule>
    <rule name="S-Let">
      <condition>d(A) is let x = e</condition>
      <condition>declare(σ, x, v) = σ′</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>a name that is free or mono</needs>
      <prose>A let creates a variable, and so does an unlet going back.</prose>
    </rule>
    <rule name="S-Unlet">
      <condition>d(A) is unlet x = e</condition>
      <condition>take(σ, x) = (u, σ′), and x is mono or u = v</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>an own variable that equals the given value</needs>
      <prose>A plain variable can go only when its value is known.</prose>
    </rule>
    <rule name="S-Update">
      <condition>d(A) is L op= e</condition>
      <condition>update(σ, L, op, v…) = σ′</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>two numbers, and no zero factor</needs>
      <prose>An update combines a number with an amount that does not depend on it.</prose>
    </rule>
    <rule name="S-Swap">
      <condition>d(A) is swap L &lt;=&gt; M</condition>
      <condition>swap(σ, L, M, v…) = σ′</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>two places, neither inside the other</needs>
      <prose>A swap exchanges whole values and is its own inverse.</prose>
    </rule>
    <rule name="S-Push">
      <condition>d(A) is push x =&gt; L</condition>
      <condition>push(σ, x, L, v…) = σ′</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>an own variable and an array</needs>
      <prose>A push moves a variable to the end of an array.</prose>
    </rule>
    <rule name="S-Pop">
      <condition>d(A) is pop L =&gt; x</condition>
      <condition>pop(σ, L, x, v…) = σ′</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>an array with an element, and a free name</needs>
      <prose>A pop moves the last element of an array to a new variable.</prose>
    </rule>
    <rule name="S-Promote">
      <condition>d(A) is promote m =&gt; x</condition>
      <condition>take(σ, m) = (u, σ₁), and declare(σ₁, x, u) = σ′</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>an own mono variable and a free name</needs>
      <prose>A promote renames a mono variable to a plain one.</prose>
    </rule>
    <rule name="S-Forget">
      <condition>d(A) is forget x</condition>
      <condition>take(σ, x) = (u, σ′)</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>a promote, met going back, and an own variable</needs>
      <prose>Going back, a promoted variable is dropped unchecked.</prose>
    </rule>
    <rule name="S-Print">
      <condition>d(A) is print(…) or println(…)</condition>
      <condition>σ′ is σ with the items printed</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>a print or println</needs>
      <prose>Output is never taken back: going back, a print prints again.</prose>
    </rule>
    <rule name="S-Global">
      <condition>d(A) is global g = e</condition>
      <condition>σ′ is σ with the new global g holding v</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>a name that no global has</needs>
      <prose>The globals are created from top to bottom before main starts.</prose>
    </rule>
    <rule name="S-Return">
      <condition>d(A) is the return of main</condition>
      <condition>σ′ = σ, whose plain variables are results or parameters, and which owns each result</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → σ′</conclusion>
      <needs>main to leave nothing behind</needs>
      <prose>Main may keep only the variables that its header and its return name.</prose>
    </rule>
    <rule name="S-Atom-Fail" error="any" instead-of="S-Update" failed="effect(d(A), v…, σ) = σ′">
      <condition>effect(d(A), v…, σ) fails with κ</condition>
      <conclusion>⟨d, A⟨v…⟩, σ⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>an atomic statement whose check fails</needs>
      <prose>An atomic statement that fails changes nothing.</prose>
    </rule>
    <rule name="S-Seq">
      <condition>d(S₁, S₂) = (T₁, T₂)</condition>
      <conclusion>⟨d, S₁; S₂, σ⟩ → ⟨d, T₁ ▸ (T₂ ↩ T₁), σ⟩</conclusion>
      <prose>The direction orders the two parts, and the second remembers what a catch would have to unwind.</prose>
    </rule>
    <rule name="S-Then">
      <premise>⟨d, R, σ⟩ → σ′</premise>
      <conclusion>⟨d, R ▸ K, σ⟩ → ⟨d, K, σ′⟩</conclusion>
      <needs>the first part to end normally</needs>
      <prose>When the first part ends, the rest takes over.</prose>
    </rule>
    <rule name="S-Then-Caught">
      <premise>⟨d, R, σ⟩ → ⟨caught, σ′⟩</premise>
      <conclusion>⟨d, R ▸ K, σ⟩ → ⟨caught, σ′⟩</conclusion>
      <needs>the first part to be caught</needs>
      <prose>A catch drops what has not yet run.</prose>
    </rule>
    <rule name="S-Guard">
      <premise>⟨d, R, σ⟩ → σ′</premise>
      <conclusion>⟨d, R ↩ U, σ⟩ → σ′</conclusion>
      <needs>the guarded part to end normally</needs>
      <prose>Without a catch there is nothing to unwind.</prose>
    </rule>
    <rule name="S-Guard-Caught">
      <premise>⟨d, R, σ⟩ → ⟨caught, σ′⟩</premise>
      <conclusion>⟨d, R ↩ U, σ⟩ → ⟨d, rewind U, σ′⟩</conclusion>
      <needs>the guarded part to be caught</needs>
      <prose>A catch has to unwind what ran before.</prose>
    </rule>
    <rule name="S-Rewind">
      <conclusion>⟨d, rewind S, σ⟩ → ⟨d, rewinding⟪S⟫, σ⟩</conclusion>
      <prose>Finished work starts to run backwards.</prose>
    </rule>
    <rule name="S-Rewound">
      <premise>⟨back, R, σ⟩ → σ′</premise>
      <conclusion>⟨d, rewinding⟪R⟫, σ⟩ → ⟨caught, σ′⟩</conclusion>
      <needs>the backward run to end</needs>
      <prose>The catch travels on towards its try.</prose>
    </rule>
    <rule name="S-Turned">
      <premise>⟨d′, R, σ⟩ → o</premise>
      <condition>o is not an error</condition>
      <conclusion>⟨d, d′⟪R⟫, σ⟩ → o</conclusion>
      <needs>the statement inside to end</needs>
      <prose>The outer direction resumes when the inner run ends.</prose>
    </rule>
    <rule name="S-Assert">
      <condition>truth(v) = t</condition>
      <conclusion>⟨d, (assert c is t)⟨v⟩, σ⟩ → σ</conclusion>
      <needs>the condition to agree with the branch taken</needs>
      <prose>The condition at the far end of an if must select the branch that ran.</prose>
    </rule>
    <rule name="S-Assert-Fail" error="RailwayFailedAssertion" instead-of="S-Assert" failed="truth(v) = t">
      <condition>truth(v) ≠ t</condition>
      <conclusion>⟨d, (assert c is t)⟨v⟩, σ⟩ → ⟨error RailwayFailedAssertion, σ⟩</conclusion>
      <needs>the condition to disagree with the branch taken</needs>
      <prose>Otherwise the opposite direction would take the other branch.</prose>
    </rule>
    <rule name="S-If">
      <condition>d(c₁, c₂) = (c, c′)</condition>
      <condition>truth(v) = t picks the branch S</condition>
      <conclusion>⟨d, (if (c₁) S₁ else S₂ fi (c₂))⟨v⟩, σ⟩ → ⟨d, (S ↩ assert c is t) ▸ assert c′ is t, σ⟩</conclusion>
      <needs>a plain condition that is a value</needs>
      <prose>The branch is checked at whichever end it leaves by.</prose>
    </rule>
    <rule name="S-If-Mono">
      <condition>c is mono</condition>
      <condition>truth(v) picks the branch S</condition>
      <conclusion>⟨d, (if (c) S₁ else S₂ fi ())⟨v⟩, σ⟩ → ⟨d, S, σ⟩</conclusion>
      <needs>a mono condition that is a value</needs>
      <prose>A mono if has no closing check.</prose>
    </rule>
    <rule name="S-Loop-Check">
      <condition>ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)</condition>
      <condition>truth(v′) = passed(ℓ)</condition>
      <conclusion>⟨d, ℓ⟨v′⟩, σ⟩ → ⟨d, ℓ⟨v′, c⟩, σ⟩</conclusion>
      <needs>the far condition to be false on entry or true after a pass</needs>
      <prose>Once the far condition has been checked, the near one is evaluated.</prose>
    </rule>
    <rule name="S-Loop-Fail" error="RailwayFailedAssertion" instead-of="S-Loop-Check" failed="truth(v′) = passed(ℓ)">
      <condition>truth(v′) ≠ passed(ℓ)</condition>
      <conclusion>⟨d, ℓ⟨v′⟩, σ⟩ → ⟨error RailwayFailedAssertion, σ⟩</conclusion>
      <needs>the far condition to be true on entry or false after a pass</needs>
      <prose>Otherwise the opposite direction would stop after a different number of passes.</prose>
    </rule>
    <rule name="S-Loop-Done">
      <condition>truth(v) = false</condition>
      <conclusion>⟨d, ℓ⟨v′, v⟩, σ⟩ → σ</conclusion>
      <needs>the near condition to be false</needs>
      <prose>The loop ends when the near condition is false.</prose>
    </rule>
    <rule name="S-Loop-Pass" role="pass">
      <condition>ℓ is loop (c₁) S pool (c₂)</condition>
      <condition>truth(v) = true</condition>
      <conclusion>⟨d, ℓ⟨v′, v⟩, σ⟩ → ⟨d, (S ↩ again ℓ) ▸ again ℓ, σ⟩</conclusion>
      <needs>the near condition to be true</needs>
      <prose>After the body the loop goes on, in one direction or the other.</prose>
    </rule>
    <rule name="S-Loop-Mono-Done">
      <condition>c is mono</condition>
      <condition>truth(v) = false</condition>
      <conclusion>⟨d, (loop (c) S pool ())⟨v⟩, σ⟩ → σ</conclusion>
      <needs>a mono condition that is false</needs>
      <prose>A mono loop is an ordinary while loop.</prose>
    </rule>
    <rule name="S-Loop-Mono-Pass" role="pass">
      <condition>c is mono</condition>
      <condition>truth(v) = true</condition>
      <conclusion>⟨d, (loop (c) S pool ())⟨v⟩, σ⟩ → ⟨d, S ▸ loop (c) S pool (), σ⟩</conclusion>
      <needs>a mono condition that is true</needs>
      <prose>Nothing is checked after a pass of a mono loop.</prose>
    </rule>
    <rule name="S-For">
      <condition>view(e, v…, σ) = w, and start(d, w, σ) = k</condition>
      <conclusion>⟨d, (for (x in e) S rof)⟨v…⟩, σ⟩ → ⟨d, for (x in e at k of w) S, σ⟩</conclusion>
      <needs>the iterator to be an array</needs>
      <prose>The walk starts at the front of the array, or at its end when going back.</prose>
    </rule>
    <rule name="S-View-Fail" error="any" instead-of="S-For" failed="view(e, v…, σ) = w">
      <condition>S is a for or a try over e</condition>
      <condition>view(e, v…, σ) fails with κ</condition>
      <conclusion>⟨d, S⟨v…⟩, σ⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>an iterator that is not an array</needs>
      <prose>Only an array can be walked or searched.</prose>
    </rule>
    <rule name="S-For-Pass" role="pass">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ → ⟨d, (visit x = w[i] ⟪S⟫ ↩ for (x in e at k of w) S) ▸ for (x in e at k′ of w) S, σ₁⟩</conclusion>
      <needs>another element</needs>
      <prose>The body borrows a copy of the next element.</prose>
    </rule>
    <rule name="S-For-Clash" error="RailwayNameClash" instead-of="S-For-Pass" failed="lend(σ, x, v) = σ₁">
      <condition>next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) fails</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ → ⟨error RailwayNameClash, σ⟩</conclusion>
      <needs>the variable's name to be taken</needs>
      <prose>The variable of a for is a new one.</prose>
    </rule>
    <rule name="S-Visit">
      <premise>⟨d, R, σ⟩ → o</premise>
      <condition>o is σ₂ or ⟨caught, σ₂⟩, and release(σ₂, x, w, i) = σ₃</condition>
      <conclusion>⟨d, visit x = w[i] ⟪R⟫, σ⟩ → o with σ₃ for σ₂</conclusion>
      <needs>the pass to end with the variable equal to its element</needs>
      <prose>The element accounts for the copy when it goes.</prose>
    </rule>
    <rule name="S-Visit-Changed" error="RailwayValueError" instead-of="S-Visit" failed="release(σ₂, x, w, i) = σ₃">
      <premise>⟨d, R, σ⟩ → o</premise>
      <condition>o is σ₂ or ⟨caught, σ₂⟩, and release(σ₂, x, w, i) fails</condition>
      <conclusion>⟨d, visit x = w[i] ⟪R⟫, σ⟩ → ⟨error RailwayValueError, σ₂⟩</conclusion>
      <needs>the variable and its element to differ after the pass</needs>
      <prose>Removing a variable that no longer equals its element would lose its value.</prose>
    </rule>
    <rule name="S-For-Done">
      <condition>next(d, w, k, σ) is undefined, and e is plain</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ → ⟨d, assert e views w, σ⟩</conclusion>
      <needs>no element to be left</needs>
      <prose>At the end the iterator is evaluated again.</prose>
    </rule>
    <rule name="S-For-Mono-Done">
      <condition>next(d, w, k, σ) is undefined, and e is mono</condition>
      <conclusion>⟨d, for (x in e at k of w) S, σ⟩ → σ</conclusion>
      <needs>a mono iterator with no element left</needs>
      <prose>A mono for has no closing check.</prose>
    </rule>
    <rule name="S-Same-View">
      <condition>view(e, v…, σ) = w</condition>
      <conclusion>⟨d, (assert e views w)⟨v…⟩, σ⟩ → σ</conclusion>
      <needs>the iterator to give the array that was walked</needs>
      <prose>The iterator must give an equal range or fixed array, or the very same part of a variable.</prose>
    </rule>
    <rule name="S-Same-View-Fail" error="RailwayValueError" instead-of="S-Same-View" failed="view(e, v…, σ) = w">
      <condition>view(e, v…, σ) fails or is not w</condition>
      <conclusion>⟨d, (assert e views w)⟨v…⟩, σ⟩ → ⟨error RailwayValueError, σ⟩</conclusion>
      <needs>the iterator to have changed</needs>
      <prose>Otherwise the opposite direction would walk a different array.</prose>
    </rule>
    <rule name="S-Do">
      <condition>d is not back</condition>
      <conclusion>⟨d, do S₁ yield S₂ undo, σ⟩ → ⟨d, (S₁; S₂) ▸ undo S₁, σ⟩</conclusion>
      <needs>time running forwards</needs>
      <prose>The do block runs, then the yield block, then the do block backwards.</prose>
    </rule>
    <rule name="S-Do-Back">
      <conclusion>⟨back, do S₁ yield S₂ undo, σ⟩ → ⟨back, redo⟪S₁⟫ ▸ undo (S₁; S₂), σ⟩</conclusion>
      <needs>time running back</needs>
      <prose>Going back, the do block still runs forwards first.</prose>
    </rule>
    <rule name="S-Undo">
      <condition>σ has no mono variable</condition>
      <conclusion>⟨d, undo S, σ⟩ → ⟨d, back⟪S⟫, σ⟩</conclusion>
      <needs>no mono variable to be alive</needs>
      <prose>Time turns round and S runs backwards.</prose>
    </rule>
    <rule name="S-Undo-Mono" error="RailwayDirectionChange" instead-of="S-Undo" failed="σ has no mono variable">
      <condition>σ has a mono variable</condition>
      <conclusion>⟨d, undo S, σ⟩ → ⟨error RailwayDirectionChange, σ⟩</conclusion>
      <needs>a mono variable to be alive</needs>
      <prose>Time cannot turn while a mono variable exists.</prose>
    </rule>
    <rule name="S-Catch-Ignored">
      <condition>d is not fwd</condition>
      <conclusion>⟨d, catch (c), σ⟩ → σ</conclusion>
      <needs>a backward pass</needs>
      <prose>A catch does nothing during a backward pass.</prose>
    </rule>
    <rule name="S-Catch-False">
      <condition>truth(v) = false</condition>
      <conclusion>⟨d, (catch (c))⟨v⟩, σ⟩ → σ</conclusion>
      <needs>the condition to be false</needs>
      <prose>A catch whose condition is false has no effect.</prose>
    </rule>
    <rule name="S-Catch-True">
      <condition>truth(v) = true</condition>
      <condition>σ has no mono variable</condition>
      <conclusion>⟨d, (catch (c))⟨v⟩, σ⟩ → ⟨caught, σ⟩</conclusion>
      <needs>the condition to be true, with no mono variable alive</needs>
      <prose>Time turns round on the spot.</prose>
    </rule>
    <rule name="S-Catch-Mono" error="RailwayDirectionChange" instead-of="S-Catch-True" failed="σ has no mono variable">
      <condition>truth(v) = true</condition>
      <condition>σ has a mono variable</condition>
      <conclusion>⟨d, (catch (c))⟨v⟩, σ⟩ → ⟨error RailwayDirectionChange, σ⟩</conclusion>
      <needs>the condition to be true while a mono variable is alive</needs>
      <prose>A catch cannot fire while a mono variable exists.</prose>
    </rule>
    <rule name="S-Try">
      <condition>view(e, v…, σ) = w</condition>
      <conclusion>⟨d, (try (x in e) S yrt)⟨v…⟩, σ⟩ → ⟨d, try (x at 0 of w) S, σ⟩</conclusion>
      <needs>an array to search</needs>
      <prose>The search starts at the first element, and expects whatever the try expects.</prose>
    </rule>
    <rule name="S-Try-Attempt" role="pass">
      <condition>w[k] = v, and declare(σ, x, v) = σ₁</condition>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ → ⟨d, attempt v of try (x at k of w) S ⟪S⟫, σ₁⟩</conclusion>
      <needs>another value to try</needs>
      <prose>The block runs forwards with the next value.</prose>
    </rule>
    <rule name="S-Try-Clash" error="RailwayNameClash" instead-of="S-Try-Attempt" failed="declare(σ, x, v) = σ₁">
      <condition>w[k] = v, and declare(σ, x, v) fails</condition>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ → ⟨error RailwayNameClash, σ⟩</conclusion>
      <needs>the variable's name to be taken</needs>
      <prose>The variable of a try is a new one.</prose>
    </rule>
    <rule name="S-Try-Exhausted" error="RailwayExhaustedTry" instead-of="S-Try-Attempt" failed="w[k] = v">
      <condition>w has no element k</condition>
      <conclusion>⟨d, try (x at k of w) S, σ⟩ → ⟨error RailwayExhaustedTry, σ⟩</conclusion>
      <needs>no value to be left</needs>
      <prose>Some value has to pass.</prose>
    </rule>
    <rule name="S-Try-Pass">
      <premise>⟨fwd, R, σ⟩ → σ₂</premise>
      <condition>v suits the search</condition>
      <conclusion>⟨d, attempt v of try (x at k of w) S ⟪R⟫, σ⟩ → σ₂</conclusion>
      <needs>the block to end without being caught</needs>
      <prose>The first value that passes stays in scope.</prose>
    </rule>
    <rule name="S-Try-Retry">
      <premise>⟨fwd, R, σ⟩ → ⟨caught, σ₂⟩</premise>
      <condition>the search is not expecting v</condition>
      <conclusion>⟨d, attempt v of try (x at k of w) S ⟪R⟫, σ⟩ → ⟨d, try (x at k + 1 of w) S, σ₂ without x⟩</conclusion>
      <needs>the block to be caught</needs>
      <prose>The catch has reached its try, which moves on to the next value.</prose>
    </rule>
    <rule name="S-Try-Mismatch" error="RailwayTryReverseError" instead-of="S-Try-Pass" failed="v suits the search">
      <premise>⟨fwd, R, σ⟩ → o</premise>
      <condition>o is σ₂ and v ≠ u, or o is ⟨caught, σ₂⟩ and v = u</condition>
      <conclusion>⟨d, attempt v of try (x at k of w expecting u) S ⟪R⟫, σ⟩ → ⟨error RailwayTryReverseError, σ₂⟩</conclusion>
      <needs>a replay that passes another value or catches the given one</needs>
      <prose>A try cannot erase a value that it would not have produced.</prose>
    </rule>
    <rule name="S-Try-Back">
      <conclusion>⟨back, try (x in e) S yrt, σ⟩ → ⟨back, untry (x in e) S ⟪S⟫, σ⟩</conclusion>
      <needs>time running back</needs>
      <prose>The first of the three passes runs the block backwards.</prose>
    </rule>
    <rule name="S-Try-Replay">
      <premise>⟨back, R, σ⟩ → σ₁</premise>
      <condition>take(σ₁, x) = (u, σ₂)</condition>
      <conclusion>⟨d, untry (x in e) S ⟪R⟫, σ⟩ → ⟨d, fwd⟪try (x in e expecting u) S yrt⟫ ▸ (let x = u; S), σ₂⟩</conclusion>
      <needs>the first pass to end with the variable in scope</needs>
      <prose>The whole search runs forwards, and then the block runs backwards again.</prose>
    </rule>
    <rule name="S-Try-Back-Fail" error="any" instead-of="S-Try-Replay" failed="take(σ₁, x) = (u, σ₂)">
      <premise>⟨back, R, σ⟩ → σ₁</premise>
      <condition>take(σ₁, x) fails with κ</condition>
      <conclusion>⟨d, untry (x in e) S ⟪R⟫, σ⟩ → ⟨error κ, σ₁⟩</conclusion>
      <needs>the variable to be missing or borrowed</needs>
      <prose>Reversing a try consumes its variable.</prose>
    </rule>
    <rule name="S-Send">
      <condition>d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁</condition>
      <conclusion>⟨d, (x…) =&gt; S =&gt; (y…), σ⟩ → ⟨d, chain⟪S⟫ =&gt; (q…), σ₁⟩</conclusion>
      <needs>own variables to send</needs>
      <prose>The values leave the caller before the first call.</prose>
    </rule>
    <rule name="S-Send-Fail" error="any" instead-of="S-Send" failed="send(σ, p…) = σ₁">
      <condition>d(x…, y…) = (p…, q…), and send(σ, p…) fails with κ</condition>
      <conclusion>⟨d, (x…) =&gt; S =&gt; (y…), σ⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>a variable that is missing or borrowed</needs>
      <prose>A function can give away only what it owns.</prose>
    </rule>
    <rule name="S-Receive">
      <premise>⟨d, R, σ⟩ → σ₂</premise>
      <condition>receive(σ₂, q…) = σ₃</condition>
      <conclusion>⟨d, chain⟪R⟫ =&gt; (q…), σ⟩ → σ₃</conclusion>
      <needs>the last call to end, and new names for its results</needs>
      <prose>The results of the last call become variables.</prose>
    </rule>
    <rule name="S-Receive-Fail" error="any" instead-of="S-Receive" failed="receive(σ₂, q…) = σ₃">
      <premise>⟨d, R, σ⟩ → σ₂</premise>
      <condition>receive(σ₂, q…) fails with κ</condition>
      <conclusion>⟨d, chain⟪R⟫ =&gt; (q…), σ⟩ → ⟨error κ, σ₂⟩</conclusion>
      <needs>results that do not fit their names</needs>
      <prose>Each result needs one new name of its own kind, mono or plain.</prose>
    </rule>
    <rule name="S-Enter" role="call">
      <condition>enter(d, C, σ) = (S, d′, σ₁)</condition>
      <conclusion>⟨d, C, σ⟩ → ⟨d, C⟪S⟫ from σ, σ₁⟩</conclusion>
      <needs>a function whose parameters fit the arguments</needs>
      <prose>The frame keeps the caller's state while the body runs in its own.</prose>
    </rule>
    <rule name="S-Enter-Fail" error="any" instead-of="S-Enter" failed="enter(d, C, σ) = (S, d′, σ₁)">
      <condition>enter(d, C, σ) fails with κ</condition>
      <conclusion>⟨d, C, σ⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>an unknown function or unfitting arguments</needs>
      <prose>The function must exist, and its arguments must match its parameters in number and kind.</prose>
    </rule>
    <rule name="S-Leave">
      <premise>⟨d′, R, σ⟩ → σ₂</premise>
      <condition>leave(d, C, σ₀, σ₂) = σ′</condition>
      <conclusion>⟨d, C⟪R⟫ from σ₀, σ⟩ → σ′</conclusion>
      <needs>the body to end and leave nothing behind</needs>
      <prose>The caller resumes, with the outgoing values in transit.</prose>
    </rule>
    <rule name="S-Leave-Fail" error="any" instead-of="S-Leave" failed="leave(d, C, σ₀, σ₂) = σ′">
      <premise>⟨d′, R, σ⟩ → σ₂</premise>
      <condition>leave(d, C, σ₀, σ₂) fails with κ</condition>
      <conclusion>⟨d, C⟪R⟫ from σ₀, σ⟩ → ⟨error κ, σ₂⟩</conclusion>
      <needs>a variable left over, or a result that is missing or borrowed</needs>
      <prose>A plain variable that went out of scope would take its information with it.</prose>
    </rule>
  </judgment>
</semantics>
