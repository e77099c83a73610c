<?xml version="1.0" encoding="UTF-8"?>
<semantics version="1" language="ctl" title="CTL">
  <about>CTL is a subset of Rust with functions, loops and checked 64-bit arithmetic. It is lowered to a linear intermediate representation (IR), which has a machine of its own.</about>

  <notation symbol="e, b, S">An expression, an expression that stands as a condition, and a statement. An empty body is skip, and so is a missing else.</notation>
  <notation symbol="v, t">Values. A variable holds an i64; a condition gives a Boolean t; a function without a result gives ().</notation>
  <notation symbol="σ">A state: the variables of the running function, and the output so far. Trees show its variables. In the machine the variables are named by their Alloc instructions.</notation>
  <notation symbol="κ">The kind of an error.</notation>
  <notation symbol="o">An outcome: σ, ⟨break, σ⟩, ⟨continue, σ⟩, ⟨return v, σ⟩ or ⟨error κ, σ⟩.</notation>
  <notation symbol="a">An abrupt outcome: any but σ.</notation>
  <notation symbol="⊕">One of +, -, *, /, %, &lt;&lt; and &gt;&gt;; in the IR, Add, Sub, Mul, Div, Mod, Shl and Shr.</notation>
  <notation symbol="v₁ ⊕ v₂ = v">Checked i64 arithmetic. / rounds towards zero, % has the sign of the dividend, &gt;&gt; keeps the sign, and &lt;&lt; drops high bits.</notation>
  <notation symbol="v₁ ⊕ v₂ overflows">The exact result of +, -, * or / is outside i64. For % it is the exact quotient that counts.</notation>
  <notation symbol="⋈">One of ==, !=, &lt;, &lt;=, &gt; and &gt;=.</notation>
  <notation symbol="operands(e)">The operands or arguments of e, left to right.</notation>
  <notation symbol="operand(S)">The expression that S evaluates first: a right side, a condition, a returned or printed expression, or a call. In while⟪b′⟫ it is b′.</notation>
  <notation symbol="next operand">The operand in which a congruence rule would take the next step.</notation>
  <notation symbol="enter(σ, f, v…)">The body of f, and a state with only its parameters bound and with the output of σ.</notation>
  <notation symbol="leave(σ, σ′)">The variables of σ with the output of σ′.</notation>
  <notation symbol="emit(σ, v)">σ with one more line of output.</notation>
  <notation symbol="f⟪S, σ⟫">A call under way: what is left of the body, and its own state.</notation>
  <notation symbol="while⟪b′⟫ (b) { S }">A loop whose condition b has been reduced as far as b′.</notation>
  <notation symbol="pass⟪S′⟫ while (b) { S }">A loop in the middle of a pass, with S′ left of its body.</notation>
  <notation symbol="f:i">Instruction number i of the function f.</notation>
  <notation symbol="ρ">The values that the instructions of the running function have produced; %i names that of instruction i.</notation>
  <notation symbol="K">The calls that wait for a result, newest first. Each is (f:i, ρ, σ); ε is none.</notation>
  <notation symbol="start(g, v…)">The first ρ of a call: every Constant of g has its value, and the Parameters have the arguments in order.</notation>
  <notation symbol="fresh(σ)">No variables, and the output of σ.</notation>
  <notation symbol="ρ ∖ %i">ρ without a value for %i; likewise for σ.</notation>

  <judgment name="expression" title="Big-step rules for expressions" semantics="big" style="configuration" arrow="⇓" sort="expression" form="⟨e, σ⟩ ⇓ ⟨r, σ′⟩">
    <prose>The expression e gives r, a value or an error. A call may print, so σ′ is σ with perhaps more output. A program is the expression main(v…) in the empty state.</prose>
    <rule name="B-Literal">
      <conclusion>⟨v, σ⟩ ⇓ ⟨v, σ⟩</conclusion>
      <prose>A literal is its own value.</prose>
    </rule>
    <rule name="B-Variable">
      <condition>σ(x) = v</condition>
      <conclusion>⟨x, σ⟩ ⇓ ⟨v, σ⟩</conclusion>
      <prose>A variable or parameter gives its value; the static checks ensure that it has one.</prose>
    </rule>
    <rule name="B-Negate">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <condition>-v = v′</condition>
      <conclusion>⟨-e, σ⟩ ⇓ ⟨v′, σ′⟩</conclusion>
      <needs>an operand other than the least i64</needs>
      <prose>A negation gives the additive inverse.</prose>
    </rule>
    <rule name="B-Negate-Overflow" error="overflow" instead-of="B-Negate" failed="-v = v′">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <condition>-v is outside i64</condition>
      <conclusion>⟨-e, σ⟩ ⇓ ⟨error overflow, σ′⟩</conclusion>
      <needs>the operand to be the least i64</needs>
      <prose>The least i64 has no negation.</prose>
    </rule>
    <rule name="B-Binary">
      <premise>⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩</premise>
      <premise>⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩</premise>
      <condition>v₁ ⊕ v₂ = v</condition>
      <conclusion>⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨v, σ₂⟩</conclusion>
      <needs>an operation that has a result in i64</needs>
      <prose>The operands are evaluated left to right, and then the operator is applied.</prose>
    </rule>
    <rule name="B-Binary-Overflow" error="overflow" instead-of="B-Binary" failed="v₁ ⊕ v₂ = v">
      <premise>⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩</premise>
      <premise>⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩</premise>
      <condition>v₁ ⊕ v₂ overflows</condition>
      <conclusion>⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨error overflow, σ₂⟩</conclusion>
      <needs>a result outside i64</needs>
      <prose>A result outside i64 is an error, and so is the remainder of the least value by -1.</prose>
    </rule>
    <rule name="B-Binary-Zero" error="division-by-zero" instead-of="B-Binary" failed="v₁ ⊕ v₂ = v">
      <premise>⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩</premise>
      <premise>⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩</premise>
      <condition>⊕ is / or % and v₂ = 0</condition>
      <conclusion>⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨error division-by-zero, σ₂⟩</conclusion>
      <needs>a zero divisor</needs>
      <prose>A zero divisor gives neither a quotient nor a remainder.</prose>
    </rule>
    <rule name="B-Binary-Shift" error="shift-out-of-range" instead-of="B-Binary" failed="v₁ ⊕ v₂ = v">
      <premise>⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩</premise>
      <premise>⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩</premise>
      <condition>⊕ is &lt;&lt; or &gt;&gt; and v₂ is not in 0…63</condition>
      <conclusion>⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨error shift-out-of-range, σ₂⟩</conclusion>
      <needs>a shift count outside 0…63</needs>
      <prose>A shift count is at least 0 and at most 63.</prose>
    </rule>
    <rule name="B-Compare">
      <premise>⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩</premise>
      <premise>⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩</premise>
      <condition>(v₁ ⋈ v₂) = t</condition>
      <conclusion>⟨e₁ ⋈ e₂, σ⟩ ⇓ ⟨t, σ₂⟩</conclusion>
      <needs>both operands to have a value</needs>
      <prose>A comparison of two integers gives a Boolean.</prose>
    </rule>
    <rule name="B-Call-Return" role="call">
      <premise repeated="true">⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩</premise>
      <condition>enter(σₙ, f, v₁…vₙ) = (S, σ′)</condition>
      <premise>⟨S, σ′⟩ ⇓ ⟨return v, σ″⟩</premise>
      <conclusion>⟨f(e₁, …, eₙ), σ₀⟩ ⇓ ⟨v, leave(σₙ, σ″)⟩</conclusion>
      <needs>the body to reach a return</needs>
      <prose>A call gives what its body returns; the body's variables are dropped.</prose>
    </rule>
    <rule name="B-Call-End" role="call">
      <premise repeated="true">⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩</premise>
      <condition>enter(σₙ, f, v₁…vₙ) = (S, σ′)</condition>
      <premise>⟨S, σ′⟩ ⇓ σ″</premise>
      <conclusion>⟨f(e₁, …, eₙ), σ₀⟩ ⇓ ⟨(), leave(σₙ, σ″)⟩</conclusion>
      <needs>the body to end without a return</needs>
      <prose>A function without a result may run to the end of its body.</prose>
    </rule>
    <rule name="B-Call-Error" role="call">
      <premise repeated="true">⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩</premise>
      <condition>enter(σₙ, f, v₁…vₙ) = (S, σ′)</condition>
      <premise>⟨S, σ′⟩ ⇓ ⟨error κ, σ″⟩</premise>
      <conclusion>⟨f(e₁, …, eₙ), σ₀⟩ ⇓ ⟨error κ, leave(σₙ, σ″)⟩</conclusion>
      <needs>the body to end in an error</needs>
      <prose>An error in the body passes to the caller; what was printed stays printed.</prose>
    </rule>
    <rule name="B-Operand-Error">
      <condition>operands(e) = e₁, …, eₙ</condition>
      <premise repeated="true">⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩ for i &lt; k</premise>
      <premise>⟨eₖ, σₖ₋₁⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨e, σ₀⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>The first operand that fails gives its error to the whole expression.</prose>
    </rule>
  </judgment>

  <judgment name="statement" title="Big-step rules for statements" semantics="big" style="configuration" arrow="⇓" sort="statement" form="⟨S, σ⟩ ⇓ o">
    <prose>Started in state σ, the statement S ends with the outcome o.</prose>
    <rule name="B-Skip">
      <conclusion>⟨skip, σ⟩ ⇓ σ</conclusion>
      <prose>An empty body leaves the state alone.</prose>
    </rule>
    <rule name="B-Let">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <conclusion>⟨let mut x: i64 = e;, σ⟩ ⇓ σ′[x ↦ v]</conclusion>
      <needs>the initialiser to have a value</needs>
      <prose>A let stands only in a function's outermost block, so an older x that it shadows is never seen again and can be replaced.</prose>
    </rule>
    <rule name="B-Assign">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <conclusion>⟨x = e;, σ⟩ ⇓ σ′[x ↦ v]</conclusion>
      <needs>the right side to have a value</needs>
      <prose>An assignment replaces the value of a variable.</prose>
    </rule>
    <rule name="B-Print">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <conclusion>⟨print(e);, σ⟩ ⇓ emit(σ′, v)</conclusion>
      <needs>the argument to have a value</needs>
      <prose>The built-in print writes its value as one line.</prose>
    </rule>
    <rule name="B-Discard">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <conclusion>⟨e;, σ⟩ ⇓ σ′</conclusion>
      <needs>the call to end without an error</needs>
      <prose>A call used as a statement drops its result.</prose>
    </rule>
    <rule name="B-Seq">
      <premise>⟨S₁, σ⟩ ⇓ σ′</premise>
      <premise>⟨S₂, σ′⟩ ⇓ o</premise>
      <conclusion>⟨S₁ S₂, σ⟩ ⇓ o</conclusion>
      <needs>the first statement to end normally</needs>
      <prose>The second statement starts in the state that the first one left.</prose>
    </rule>
    <rule name="B-Seq-Abrupt">
      <premise>⟨S₁, σ⟩ ⇓ a</premise>
      <conclusion>⟨S₁ S₂, σ⟩ ⇓ a</conclusion>
      <needs>the first statement to end abruptly</needs>
      <prose>A break, continue, return or error skips the rest of the sequence.</prose>
    </rule>
    <rule name="B-Block">
      <premise>⟨S, σ⟩ ⇓ o</premise>
      <conclusion>⟨{ S }, σ⟩ ⇓ o</conclusion>
      <prose>An inner block declares nothing, so it only groups statements.</prose>
    </rule>
    <rule name="B-If-True">
      <premise>⟨b, σ⟩ ⇓ ⟨true, σ′⟩</premise>
      <premise>⟨S₁, σ′⟩ ⇓ o</premise>
      <conclusion>⟨if (b) { S₁ } else { S₂ }, σ⟩ ⇓ o</conclusion>
      <needs>the condition to be true</needs>
      <prose>A true condition selects the first branch.</prose>
    </rule>
    <rule name="B-If-False">
      <premise>⟨b, σ⟩ ⇓ ⟨false, σ′⟩</premise>
      <premise>⟨S₂, σ′⟩ ⇓ o</premise>
      <conclusion>⟨if (b) { S₁ } else { S₂ }, σ⟩ ⇓ o</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition selects the second branch, which is skip when there is no else.</prose>
    </rule>
    <rule name="B-While-False">
      <premise>⟨b, σ⟩ ⇓ ⟨false, σ′⟩</premise>
      <conclusion>⟨while (b) { S }, σ⟩ ⇓ σ′</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition ends the loop.</prose>
    </rule>
    <rule name="B-While-True" role="pass">
      <premise>⟨b, σ⟩ ⇓ ⟨true, σ′⟩</premise>
      <premise>⟨S, σ′⟩ ⇓ σ″</premise>
      <premise>⟨while (b) { S }, σ″⟩ ⇓ o</premise>
      <conclusion>⟨while (b) { S }, σ⟩ ⇓ o</conclusion>
      <needs>the condition to be true and the body to end normally</needs>
      <prose>A true condition runs the body once and then the loop again.</prose>
    </rule>
    <rule name="B-While-Continue" role="pass">
      <premise>⟨b, σ⟩ ⇓ ⟨true, σ′⟩</premise>
      <premise>⟨S, σ′⟩ ⇓ ⟨continue, σ″⟩</premise>
      <premise>⟨while (b) { S }, σ″⟩ ⇓ o</premise>
      <conclusion>⟨while (b) { S }, σ⟩ ⇓ o</conclusion>
      <needs>the body to reach a continue</needs>
      <prose>A continue ends the pass, and the loop goes on.</prose>
    </rule>
    <rule name="B-While-Break">
      <premise>⟨b, σ⟩ ⇓ ⟨true, σ′⟩</premise>
      <premise>⟨S, σ′⟩ ⇓ ⟨break, σ″⟩</premise>
      <conclusion>⟨while (b) { S }, σ⟩ ⇓ σ″</conclusion>
      <needs>the body to reach a break</needs>
      <prose>A break ends the innermost loop normally.</prose>
    </rule>
    <rule name="B-While-Abrupt">
      <premise>⟨b, σ⟩ ⇓ ⟨true, σ′⟩</premise>
      <premise>⟨S, σ′⟩ ⇓ a</premise>
      <condition>a is a return or an error</condition>
      <conclusion>⟨while (b) { S }, σ⟩ ⇓ a</conclusion>
      <needs>the body to return or fail</needs>
      <prose>A return or an error in the body leaves the loop.</prose>
    </rule>
    <rule name="B-Break">
      <conclusion>⟨break;, σ⟩ ⇓ ⟨break, σ⟩</conclusion>
      <prose>A break ends abruptly, up to the innermost loop.</prose>
    </rule>
    <rule name="B-Continue">
      <conclusion>⟨continue;, σ⟩ ⇓ ⟨continue, σ⟩</conclusion>
      <prose>A continue ends abruptly, up to the innermost loop.</prose>
    </rule>
    <rule name="B-Return">
      <premise>⟨e, σ⟩ ⇓ ⟨v, σ′⟩</premise>
      <conclusion>⟨return e;, σ⟩ ⇓ ⟨return v, σ′⟩</conclusion>
      <needs>the operand to have a value</needs>
      <prose>A return ends abruptly with a value; a bare return has the operand ().</prose>
    </rule>
    <rule name="B-Statement-Error">
      <condition>operand(S) = e</condition>
      <premise>⟨e, σ⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨S, σ⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>An operand that fails gives its error to the statement.</prose>
    </rule>
  </judgment>

  <judgment name="reduction" title="Small-step rules for expressions" semantics="small" style="configuration" arrow="→" sort="expression" form="⟨e, σ⟩ → ⟨e′, σ′⟩">
    <prose>The expression e takes one step, to an expression or to an error. A value takes no step.</prose>
    <rule name="S-Variable">
      <condition>σ(x) = v</condition>
      <conclusion>⟨x, σ⟩ → ⟨v, σ⟩</conclusion>
      <prose>A variable or parameter steps to its value.</prose>
    </rule>
    <rule name="S-Negate-Step">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨-e, σ⟩ → ⟨-e′, σ′⟩</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The operand steps.</prose>
    </rule>
    <rule name="S-Negate">
      <condition>-v = v′</condition>
      <conclusion>⟨-(v), σ⟩ → ⟨v′, σ⟩</conclusion>
      <needs>a value other than the least i64</needs>
      <prose>An integer steps to its additive inverse.</prose>
    </rule>
    <rule name="S-Negate-Overflow" error="overflow" instead-of="S-Negate" failed="-v = v′">
      <condition>-v is outside i64</condition>
      <conclusion>⟨-(v), σ⟩ → ⟨error overflow, σ⟩</conclusion>
      <needs>the operand to be the least i64</needs>
      <prose>The least i64 has no negation.</prose>
    </rule>
    <rule name="S-Binary-Left">
      <premise>⟨e₁, σ⟩ → ⟨e₁′, σ′⟩</premise>
      <conclusion>⟨e₁ ⊕ e₂, σ⟩ → ⟨e₁′ ⊕ e₂, σ′⟩</conclusion>
      <needs>a left operand that is not yet a value</needs>
      <prose>The left operand goes first.</prose>
    </rule>
    <rule name="S-Binary-Right">
      <premise>⟨e₂, σ⟩ → ⟨e₂′, σ′⟩</premise>
      <conclusion>⟨v₁ ⊕ e₂, σ⟩ → ⟨v₁ ⊕ e₂′, σ′⟩</conclusion>
      <needs>the left operand to be a value</needs>
      <prose>The right operand goes second.</prose>
    </rule>
    <rule name="S-Binary">
      <condition>v₁ ⊕ v₂ = v</condition>
      <conclusion>⟨v₁ ⊕ v₂, σ⟩ → ⟨v, σ⟩</conclusion>
      <needs>two values whose operation has a result in i64</needs>
      <prose>The operator is applied to two values.</prose>
    </rule>
    <rule name="S-Binary-Overflow" error="overflow" instead-of="S-Binary" failed="v₁ ⊕ v₂ = v">
      <condition>v₁ ⊕ v₂ overflows</condition>
      <conclusion>⟨v₁ ⊕ v₂, σ⟩ → ⟨error overflow, σ⟩</conclusion>
      <needs>a result outside i64</needs>
      <prose>A result outside i64 is an error, and so is the remainder of the least value by -1.</prose>
    </rule>
    <rule name="S-Binary-Zero" error="division-by-zero" instead-of="S-Binary" failed="v₁ ⊕ v₂ = v">
      <condition>⊕ is / or % and v₂ = 0</condition>
      <conclusion>⟨v₁ ⊕ v₂, σ⟩ → ⟨error division-by-zero, σ⟩</conclusion>
      <needs>a zero divisor</needs>
      <prose>A zero divisor gives neither a quotient nor a remainder.</prose>
    </rule>
    <rule name="S-Binary-Shift" error="shift-out-of-range" instead-of="S-Binary" failed="v₁ ⊕ v₂ = v">
      <condition>⊕ is &lt;&lt; or &gt;&gt; and v₂ is not in 0…63</condition>
      <conclusion>⟨v₁ ⊕ v₂, σ⟩ → ⟨error shift-out-of-range, σ⟩</conclusion>
      <needs>a shift count outside 0…63</needs>
      <prose>A shift count is at least 0 and at most 63.</prose>
    </rule>
    <rule name="S-Compare-Left">
      <premise>⟨e₁, σ⟩ → ⟨e₁′, σ′⟩</premise>
      <conclusion>⟨e₁ ⋈ e₂, σ⟩ → ⟨e₁′ ⋈ e₂, σ′⟩</conclusion>
      <needs>a left operand that is not yet a value</needs>
      <prose>The left operand goes first.</prose>
    </rule>
    <rule name="S-Compare-Right">
      <premise>⟨e₂, σ⟩ → ⟨e₂′, σ′⟩</premise>
      <conclusion>⟨v₁ ⋈ e₂, σ⟩ → ⟨v₁ ⋈ e₂′, σ′⟩</conclusion>
      <needs>the left operand to be a value</needs>
      <prose>The right operand goes second.</prose>
    </rule>
    <rule name="S-Compare">
      <condition>(v₁ ⋈ v₂) = t</condition>
      <conclusion>⟨v₁ ⋈ v₂, σ⟩ → ⟨t, σ⟩</conclusion>
      <needs>both operands to be values</needs>
      <prose>Two integers are compared.</prose>
    </rule>
    <rule name="S-Call-Argument">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨f(v…, e, …), σ⟩ → ⟨f(v…, e′, …), σ′⟩</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The first unfinished argument steps.</prose>
    </rule>
    <rule name="S-Call-Enter" role="call">
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <conclusion>⟨f(v₁, …, vₙ), σ⟩ → ⟨f⟪S, σ₁⟫, σ⟩</conclusion>
      <needs>every argument to be a value</needs>
      <prose>A call becomes a frame that holds the body and its own state.</prose>
    </rule>
    <rule name="S-Call-Step">
      <premise>⟨S, σ₁⟩ → ⟨S′, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ⟨f⟪S′, σ₂⟫, σ⟩</conclusion>
      <needs>the body to go on</needs>
      <prose>The body steps inside its frame.</prose>
    </rule>
    <rule name="S-Call-Return">
      <premise>⟨S, σ₁⟩ → ⟨return v, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ⟨v, leave(σ, σ₂)⟩</conclusion>
      <needs>the body to return</needs>
      <prose>A return replaces the frame by its value.</prose>
    </rule>
    <rule name="S-Call-End">
      <premise>⟨S, σ₁⟩ → σ₂</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ⟨(), leave(σ, σ₂)⟩</conclusion>
      <needs>the body to end without a return</needs>
      <prose>A function without a result may run to the end of its body.</prose>
    </rule>
    <rule name="S-Call-Error">
      <premise>⟨S, σ₁⟩ → ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ⟨error κ, leave(σ, σ₂)⟩</conclusion>
      <needs>the body to fail</needs>
      <prose>An error in the body passes to the caller.</prose>
    </rule>
    <rule name="S-Operand-Error">
      <condition>e₀ is the next operand of e</condition>
      <premise>⟨e₀, σ⟩ → ⟨error κ, σ′⟩</premise>
      <conclusion>⟨e, σ⟩ → ⟨error κ, σ′⟩</conclusion>
      <needs>an operand that fails</needs>
      <prose>An operand that fails gives its error to the whole expression.</prose>
    </rule>
  </judgment>

  <judgment name="transition" title="Small-step rules for statements" semantics="small" style="configuration" arrow="→" sort="statement" form="⟨S, σ⟩ → γ">
    <prose>The statement S takes one step, to a configuration ⟨S′, σ′⟩ with work left or to an outcome o.</prose>
    <rule name="S-Skip">
      <conclusion>⟨skip, σ⟩ → σ</conclusion>
      <prose>An empty body ends at once.</prose>
    </rule>
    <rule name="S-Let-Step">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨let mut x: i64 = e;, σ⟩ → ⟨let mut x: i64 = e′;, σ′⟩</conclusion>
      <needs>an initialiser that is not yet a value</needs>
      <prose>The initialiser steps, and still sees any older x.</prose>
    </rule>
    <rule name="S-Let">
      <conclusion>⟨let mut x: i64 = v;, σ⟩ → σ[x ↦ v]</conclusion>
      <needs>the initialiser to be a value</needs>
      <prose>The variable gets its first value and replaces any older x.</prose>
    </rule>
    <rule name="S-Assign-Step">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨x = e;, σ⟩ → ⟨x = e′;, σ′⟩</conclusion>
      <needs>a right side that is not yet a value</needs>
      <prose>The right side steps.</prose>
    </rule>
    <rule name="S-Assign">
      <conclusion>⟨x = v;, σ⟩ → σ[x ↦ v]</conclusion>
      <needs>the right side to be a value</needs>
      <prose>A finished right side is stored.</prose>
    </rule>
    <rule name="S-Print-Step">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨print(e);, σ⟩ → ⟨print(e′);, σ′⟩</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The argument steps.</prose>
    </rule>
    <rule name="S-Print">
      <conclusion>⟨print(v);, σ⟩ → emit(σ, v)</conclusion>
      <needs>the argument to be a value</needs>
      <prose>A finished argument is written as one line.</prose>
    </rule>
    <rule name="S-Discard-Step">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨e;, σ⟩ → ⟨e′;, σ′⟩</conclusion>
      <needs>a call that is not yet a value</needs>
      <prose>A call used as a statement steps.</prose>
    </rule>
    <rule name="S-Discard">
      <conclusion>⟨v;, σ⟩ → σ</conclusion>
      <needs>the call to be finished</needs>
      <prose>The result of a finished call is dropped.</prose>
    </rule>
    <rule name="S-Seq-Step">
      <premise>⟨S₁, σ⟩ → ⟨S₁′, σ′⟩</premise>
      <conclusion>⟨S₁ S₂, σ⟩ → ⟨S₁′ S₂, σ′⟩</conclusion>
      <needs>the first statement to go on</needs>
      <prose>The first statement steps and has work left.</prose>
    </rule>
    <rule name="S-Seq-Done">
      <premise>⟨S₁, σ⟩ → σ′</premise>
      <conclusion>⟨S₁ S₂, σ⟩ → ⟨S₂, σ′⟩</conclusion>
      <needs>the first statement to end normally in this step</needs>
      <prose>The first statement ends, and the second takes its place.</prose>
    </rule>
    <rule name="S-Seq-Abrupt">
      <premise>⟨S₁, σ⟩ → a</premise>
      <conclusion>⟨S₁ S₂, σ⟩ → a</conclusion>
      <needs>the first statement to end abruptly</needs>
      <prose>A break, continue, return or error skips the rest of the sequence.</prose>
    </rule>
    <rule name="S-Block">
      <conclusion>⟨{ S }, σ⟩ → ⟨S, σ⟩</conclusion>
      <prose>An inner block gives way to its body.</prose>
    </rule>
    <rule name="S-If-Step">
      <premise>⟨b, σ⟩ → ⟨b′, σ′⟩</premise>
      <conclusion>⟨if (b) { S₁ } else { S₂ }, σ⟩ → ⟨if (b′) { S₁ } else { S₂ }, σ′⟩</conclusion>
      <needs>a condition that is not yet a value</needs>
      <prose>The condition steps.</prose>
    </rule>
    <rule name="S-If-True">
      <conclusion>⟨if (true) { S₁ } else { S₂ }, σ⟩ → ⟨S₁, σ⟩</conclusion>
      <needs>the condition to be true</needs>
      <prose>A true condition selects the first branch.</prose>
    </rule>
    <rule name="S-If-False">
      <conclusion>⟨if (false) { S₁ } else { S₂ }, σ⟩ → ⟨S₂, σ⟩</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition selects the second branch.</prose>
    </rule>
    <rule name="S-While">
      <conclusion>⟨while (b) { S }, σ⟩ → ⟨while⟪b⟫ (b) { S }, σ⟩</conclusion>
      <needs>a loop that has not begun its test</needs>
      <prose>A loop takes a copy of its condition to reduce.</prose>
    </rule>
    <rule name="S-While-Step">
      <premise>⟨b′, σ⟩ → ⟨b″, σ′⟩</premise>
      <conclusion>⟨while⟪b′⟫ (b) { S }, σ⟩ → ⟨while⟪b″⟫ (b) { S }, σ′⟩</conclusion>
      <needs>a condition that is not yet a value</needs>
      <prose>The copy of the condition steps.</prose>
    </rule>
    <rule name="S-While-True" role="pass">
      <conclusion>⟨while⟪true⟫ (b) { S }, σ⟩ → ⟨pass⟪S⟫ while (b) { S }, σ⟩</conclusion>
      <needs>the condition to be true</needs>
      <prose>A true condition starts a pass on a copy of the body.</prose>
    </rule>
    <rule name="S-While-False">
      <conclusion>⟨while⟪false⟫ (b) { S }, σ⟩ → σ</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition ends the loop.</prose>
    </rule>
    <rule name="S-Pass-Step">
      <premise>⟨S′, σ⟩ → ⟨S″, σ′⟩</premise>
      <conclusion>⟨pass⟪S′⟫ while (b) { S }, σ⟩ → ⟨pass⟪S″⟫ while (b) { S }, σ′⟩</conclusion>
      <needs>the body to go on</needs>
      <prose>The body steps inside its pass.</prose>
    </rule>
    <rule name="S-Pass-Done">
      <premise>⟨S′, σ⟩ → σ′</premise>
      <conclusion>⟨pass⟪S′⟫ while (b) { S }, σ⟩ → ⟨while (b) { S }, σ′⟩</conclusion>
      <needs>the body to end normally in this step</needs>
      <prose>After a pass the loop starts again.</prose>
    </rule>
    <rule name="S-Pass-Continue">
      <premise>⟨S′, σ⟩ → ⟨continue, σ′⟩</premise>
      <conclusion>⟨pass⟪S′⟫ while (b) { S }, σ⟩ → ⟨while (b) { S }, σ′⟩</conclusion>
      <needs>the body to reach a continue</needs>
      <prose>A continue ends the pass, and the loop starts again.</prose>
    </rule>
    <rule name="S-Pass-Break">
      <premise>⟨S′, σ⟩ → ⟨break, σ′⟩</premise>
      <conclusion>⟨pass⟪S′⟫ while (b) { S }, σ⟩ → σ′</conclusion>
      <needs>the body to reach a break</needs>
      <prose>A break ends the innermost loop normally.</prose>
    </rule>
    <rule name="S-Pass-Abrupt">
      <premise>⟨S′, σ⟩ → a</premise>
      <condition>a is a return or an error</condition>
      <conclusion>⟨pass⟪S′⟫ while (b) { S }, σ⟩ → a</conclusion>
      <needs>the body to return or fail</needs>
      <prose>A return or an error in the body leaves the loop.</prose>
    </rule>
    <rule name="S-Break">
      <conclusion>⟨break;, σ⟩ → ⟨break, σ⟩</conclusion>
      <prose>A break ends abruptly, up to the innermost loop.</prose>
    </rule>
    <rule name="S-Continue">
      <conclusion>⟨continue;, σ⟩ → ⟨continue, σ⟩</conclusion>
      <prose>A continue ends abruptly, up to the innermost loop.</prose>
    </rule>
    <rule name="S-Return-Step">
      <premise>⟨e, σ⟩ → ⟨e′, σ′⟩</premise>
      <conclusion>⟨return e;, σ⟩ → ⟨return e′;, σ′⟩</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The operand steps.</prose>
    </rule>
    <rule name="S-Return">
      <conclusion>⟨return v;, σ⟩ → ⟨return v, σ⟩</conclusion>
      <needs>the operand to be a value</needs>
      <prose>A finished return ends abruptly.</prose>
    </rule>
    <rule name="S-Statement-Error">
      <condition>operand(S) = e, and S is not a loop before its test</condition>
      <premise>⟨e, σ⟩ → ⟨error κ, σ′⟩</premise>
      <conclusion>⟨S, σ⟩ → ⟨error κ, σ′⟩</conclusion>
      <needs>an operand that fails</needs>
      <prose>An operand that fails gives its error to the statement.</prose>
    </rule>
  </judgment>

  <judgment name="machine" title="The IR machine" semantics="machine" style="configuration" arrow="→" sort="statement" form="⟨f:i, ρ, σ, K⟩ → γ">
    <prose>The machine carries out instruction i of the function f. That leads to another configuration, or ends the run with ⟨return v, σ⟩ or ⟨error κ, σ⟩. A run starts at ⟨main:0, start(main, v…), σ, ε⟩ with σ empty.</prose>
    <rule name="M-Parameter">
      <condition>f:i is Parameter</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ, K⟩</conclusion>
      <needs>a Parameter instruction</needs>
      <prose>A parameter has had its value since the function was entered.</prose>
    </rule>
    <rule name="M-Constant">
      <condition>f:i is Constant v</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ, K⟩</conclusion>
      <needs>a Constant instruction</needs>
      <prose>A constant has had its value since the function was entered, so a jump over it does no harm.</prose>
    </rule>
    <rule name="M-Alloc">
      <condition>f:i is Alloc</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ ∖ %i, K⟩</conclusion>
      <needs>an Alloc instruction</needs>
      <prose>From here %i points to a variable that has no value yet.</prose>
    </rule>
    <rule name="M-Store">
      <condition>f:i is Store %a at %p</condition>
      <condition>ρ(%a) = v</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ[%p ↦ v], K⟩</conclusion>
      <needs>a Store whose operand has a value</needs>
      <prose>A store writes a value to a variable.</prose>
    </rule>
    <rule name="M-Load">
      <condition>f:i is Load %p</condition>
      <condition>σ(%p) = v</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ[%i ↦ v], σ, K⟩</conclusion>
      <needs>a Load of a variable that has a value</needs>
      <prose>A load produces the value of a variable.</prose>
    </rule>
    <rule name="M-Load-Unset" error="unset-variable" instead-of="M-Load" failed="σ(%p) = v">
      <condition>f:i is Load %p</condition>
      <condition>%p ∉ σ</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨error unset-variable, σ⟩</conclusion>
      <needs>a Load of a variable that has no value</needs>
      <prose>Loading before any store is an error.</prose>
    </rule>
    <rule name="M-Negate">
      <condition>f:i is Neg %a</condition>
      <condition>ρ(%a) = v</condition>
      <condition>-v = v′</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ[%i ↦ v′], σ, K⟩</conclusion>
      <needs>a Neg of a value other than the least i64</needs>
      <prose>Neg produces the additive inverse.</prose>
    </rule>
    <rule name="M-Negate-Overflow" error="overflow" instead-of="M-Negate" failed="-v = v′">
      <condition>f:i is Neg %a</condition>
      <condition>ρ(%a) = v</condition>
      <condition>-v is outside i64</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨error overflow, σ⟩</conclusion>
      <needs>a Neg of the least i64</needs>
      <prose>The least i64 has no negation.</prose>
    </rule>
    <rule name="M-Binary">
      <condition>f:i is ⊕ %a, %b</condition>
      <condition>ρ(%a) = v₁ and ρ(%b) = v₂</condition>
      <condition>v₁ ⊕ v₂ = v</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ[%i ↦ v], σ, K⟩</conclusion>
      <needs>an operation that has a result in i64</needs>
      <prose>A binary instruction uses the same checked arithmetic as the source.</prose>
    </rule>
    <rule name="M-Binary-Overflow" error="overflow" instead-of="M-Binary" failed="v₁ ⊕ v₂ = v">
      <condition>f:i is ⊕ %a, %b</condition>
      <condition>ρ(%a) = v₁ and ρ(%b) = v₂</condition>
      <condition>v₁ ⊕ v₂ overflows</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨error overflow, σ⟩</conclusion>
      <needs>a result outside i64</needs>
      <prose>A result outside i64 is an error, and so is the remainder of the least value by -1.</prose>
    </rule>
    <rule name="M-Binary-Zero" error="division-by-zero" instead-of="M-Binary" failed="v₁ ⊕ v₂ = v">
      <condition>f:i is ⊕ %a, %b</condition>
      <condition>ρ(%a) = v₁ and ρ(%b) = v₂</condition>
      <condition>⊕ is / or % and v₂ = 0</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨error division-by-zero, σ⟩</conclusion>
      <needs>a zero divisor</needs>
      <prose>A zero divisor gives neither a quotient nor a remainder.</prose>
    </rule>
    <rule name="M-Binary-Shift" error="shift-out-of-range" instead-of="M-Binary" failed="v₁ ⊕ v₂ = v">
      <condition>f:i is ⊕ %a, %b</condition>
      <condition>ρ(%a) = v₁ and ρ(%b) = v₂</condition>
      <condition>⊕ is &lt;&lt; or &gt;&gt; and v₂ is not in 0…63</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨error shift-out-of-range, σ⟩</conclusion>
      <needs>a shift count outside 0…63</needs>
      <prose>A shift count is at least 0 and at most 63.</prose>
    </rule>
    <rule name="M-IfFalse-Next">
      <condition>f:i is IfFalse %a ⋈ %b, goto j</condition>
      <condition>(ρ(%a) ⋈ ρ(%b)) = true</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ, K⟩</conclusion>
      <needs>an IfFalse whose comparison is true</needs>
      <prose>A true comparison goes on to the next instruction.</prose>
    </rule>
    <rule name="M-IfFalse-Jump">
      <condition>f:i is IfFalse %a ⋈ %b, goto j</condition>
      <condition>(ρ(%a) ⋈ ρ(%b)) = false</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:j, ρ, σ, K⟩</conclusion>
      <needs>an IfFalse whose comparison is false</needs>
      <prose>A false comparison jumps.</prose>
    </rule>
    <rule name="M-Goto">
      <condition>f:i is Goto j</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:j, ρ, σ, K⟩</conclusion>
      <needs>a Goto instruction</needs>
      <prose>A Goto always jumps.</prose>
    </rule>
    <rule name="M-Call" role="call">
      <condition>f:i is Call g, args: %a₁, …, %aₙ</condition>
      <condition>the listing defines g</condition>
      <condition>ρ(%aₖ) = vₖ for each k</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨g:0, start(g, v₁…vₙ), fresh(σ), (f:i, ρ, σ) K⟩</conclusion>
      <needs>a Call of a function of the listing</needs>
      <prose>The caller waits while the callee runs with values and variables of its own.</prose>
    </rule>
    <rule name="M-Print">
      <condition>f:i is Call print, args: %a</condition>
      <condition>the listing does not define print</condition>
      <condition>ρ(%a) = v</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, emit(σ, v), K⟩</conclusion>
      <needs>a Call of the built-in print</needs>
      <prose>The built-in print writes one line and produces no value.</prose>
    </rule>
    <rule name="M-Return">
      <condition>g:j is Return %a</condition>
      <condition>ρ′(%a) = v</condition>
      <conclusion>⟨g:j, ρ′, σ′, (f:i, ρ, σ) K⟩ → ⟨f:i+1, ρ[%i ↦ v], leave(σ, σ′), K⟩</conclusion>
      <needs>a Return and a waiting call</needs>
      <prose>The returned value becomes the value of the Call.</prose>
    </rule>
    <rule name="M-Return-Void">
      <condition>g:j is ReturnVoid</condition>
      <conclusion>⟨g:j, ρ′, σ′, (f:i, ρ, σ) K⟩ → ⟨f:i+1, ρ ∖ %i, leave(σ, σ′), K⟩</conclusion>
      <needs>a ReturnVoid and a waiting call</needs>
      <prose>The caller goes on, and its Call has no value.</prose>
    </rule>
    <rule name="M-Halt">
      <condition>f:i is Return %a</condition>
      <condition>ρ(%a) = v</condition>
      <conclusion>⟨f:i, ρ, σ, ε⟩ → ⟨return v, σ⟩</conclusion>
      <needs>a Return and no waiting call</needs>
      <prose>The outermost return ends the run with its value.</prose>
    </rule>
    <rule name="M-Halt-Void">
      <condition>f:i is ReturnVoid</condition>
      <conclusion>⟨f:i, ρ, σ, ε⟩ → ⟨return (), σ⟩</conclusion>
      <needs>a ReturnVoid and no waiting call</needs>
      <prose>The outermost function ends the run without a value.</prose>
    </rule>
    <rule name="M-Operand-Unset" error="unset-value" instead-of="M-Binary" failed="each operand has a value in ρ">
      <condition>f:i reads the value %a</condition>
      <condition>%a ∉ ρ</condition>
      <conclusion>⟨f:i, ρ, σ, K⟩ → ⟨error unset-value, σ⟩</conclusion>
      <needs>an operand that has no value</needs>
      <prose>Using an instruction that has not run, or a Call that returned nothing, is an error.</prose>
    </rule>
  </judgment>
</semantics>
