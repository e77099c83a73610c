<?xml version="1.0" encoding="UTF-8"?>
<semantics version="1" language="mini" title="Mini">
  <about>Mini is a small imperative language with block-local variables. An environment gives each variable a location, a store gives each location a value, and a block hands its locations back when it ends.</about>

  <notation symbol="e, C">An expression and a command.</notation>
  <notation symbol="v">A value: an unbounded integer, true or false.</notation>
  <notation symbol="ρ">An environment. It maps a name to a location (var) or straight to a value (let).</notation>
  <notation symbol="σ">A store: the value at each location, and the output so far. Trees show its locations.</notation>
  <notation symbol="ℓ, n">Locations, counted from 0; n is the next free one.</notation>
  <notation symbol="κ">The kind of an error.</notation>
  <notation symbol="r">The result of an expression: a value or error κ.</notation>
  <notation symbol="o">An outcome: ⟨ρ, σ, n⟩ or ⟨error κ, σ⟩.</notation>
  <notation symbol="op(e₁, …, eₖ)">An operator applied to its operands, written e₁ op e₂ or not e₁ in a program.</notation>
  <notation symbol="op accepts v₁…vₖ">The number and the types of the values are right: one Boolean for not, two Booleans for and and or, two integers for every other operator.</notation>
  <notation symbol="op(v₁, …, vₖ) = v">The operator's own function. A quotient rounds down and a remainder has the sign of the divisor; neither exists when the divisor is 0.</notation>
  <notation symbol="operand(C)">The expression that C evaluates first: the right side of var or &lt;-, the argument of print, or the condition of if or while. In while⟪e′⟫ it is e′.</notation>
  <notation symbol="emit(σ, v)">σ with one more line of output.</notation>
  <notation symbol="block⟪C, ρ₀, n₀⟫">A block under way, with the environment and the next free location to put back at its end.</notation>
  <notation symbol="while⟪e′⟫ e do C">A loop whose condition e has been reduced as far as e′.</notation>

  <judgment name="expression" title="Big-step rules for expressions" semantics="big" style="configuration" arrow="⇓" sort="expression" form="⟨e, ρ, σ⟩ ⇓ r">
    <prose>In environment ρ and store σ the expression e gives r. An expression changes nothing.</prose>
    <rule name="B-Literal">
      <conclusion>⟨v, ρ, σ⟩ ⇓ v</conclusion>
      <prose>A literal is its own value.</prose>
    </rule>
    <rule name="B-Variable">
      <condition>ρ(x) = ℓ</condition>
      <condition>σ(ℓ) = v</condition>
      <conclusion>⟨x, ρ, σ⟩ ⇓ v</conclusion>
      <needs>the name to be declared by var</needs>
      <prose>The environment gives a variable's location, and the store gives the value there.</prose>
    </rule>
    <rule name="B-Constant">
      <condition>ρ(x) = v</condition>
      <conclusion>⟨x, ρ, σ⟩ ⇓ v</conclusion>
      <needs>the name to be bound by let</needs>
      <prose>A name bound by let has a value and no location.</prose>
    </rule>
    <rule name="B-Variable-Unbound" error="unbound-variable" instead-of="B-Variable" failed="ρ(x) = ℓ">
      <condition>x ∉ ρ</condition>
      <conclusion>⟨x, ρ, σ⟩ ⇓ error unbound-variable</conclusion>
      <needs>the name not to be in scope</needs>
      <prose>Reading a name that is not in scope is an error.</prose>
    </rule>
    <rule name="B-Apply">
      <premise repeated="true">⟨eᵢ, ρ, σ⟩ ⇓ vᵢ</premise>
      <condition>op accepts v₁…vₖ</condition>
      <condition>op(v₁, …, vₖ) = v</condition>
      <conclusion>⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ v</conclusion>
      <needs>operands that the operator accepts, and no zero divisor</needs>
      <prose>Every operand is evaluated, left to right; then arity and types are checked and the operator is applied.</prose>
    </rule>
    <rule name="B-Apply-Mismatch" error="type-mismatch" instead-of="B-Apply" failed="op accepts v₁…vₖ">
      <premise repeated="true">⟨eᵢ, ρ, σ⟩ ⇓ vᵢ</premise>
      <condition>op does not accept v₁…vₖ</condition>
      <conclusion>⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ error type-mismatch</conclusion>
      <needs>operands that the operator does not accept</needs>
      <prose>No value is ever converted to another type.</prose>
    </rule>
    <rule name="B-Apply-Zero" error="division-by-zero" instead-of="B-Apply" failed="op(v₁, …, vₖ) = v">
      <premise repeated="true">⟨eᵢ, ρ, σ⟩ ⇓ vᵢ</premise>
      <condition>op accepts v₁…vₖ</condition>
      <condition>op is / or % and v₂ = 0</condition>
      <conclusion>⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ error division-by-zero</conclusion>
      <needs>an integer divided by zero</needs>
      <prose>A zero divisor gives neither a quotient nor a remainder.</prose>
    </rule>
    <rule name="B-Apply-Error">
      <premise repeated="true">⟨eᵢ, ρ, σ⟩ ⇓ vᵢ for i &lt; j</premise>
      <premise>⟨eⱼ, ρ, σ⟩ ⇓ error κ</premise>
      <conclusion>⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ error κ</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>The first operand that fails gives its error to the application.</prose>
    </rule>
    <rule name="B-Let">
      <premise>⟨e₁, ρ, σ⟩ ⇓ v</premise>
      <premise>⟨e₂, ρ[x ↦ v], σ⟩ ⇓ r</premise>
      <conclusion>⟨let x = e₁ in e₂, ρ, σ⟩ ⇓ r</conclusion>
      <needs>the bound expression to have a value</needs>
      <prose>The name stands for the value in the body only, and takes no location.</prose>
    </rule>
    <rule name="B-Let-Error">
      <premise>⟨e₁, ρ, σ⟩ ⇓ error κ</premise>
      <conclusion>⟨let x = e₁ in e₂, ρ, σ⟩ ⇓ error κ</conclusion>
      <needs>the bound expression to fail</needs>
      <prose>An error in the bound expression skips the body.</prose>
    </rule>
  </judgment>

  <judgment name="command" title="Big-step rules for commands" semantics="big" style="configuration" arrow="⇓" sort="statement" form="⟨C, ρ, σ, n⟩ ⇓ o">
    <prose>Started with environment ρ, store σ and next free location n, the command C ends with the outcome o.</prose>
    <rule name="B-Declare">
      <premise>⟨e, ρ, σ⟩ ⇓ v</premise>
      <conclusion>⟨var x = e, ρ, σ, n⟩ ⇓ ⟨ρ[x ↦ n], σ[n ↦ v], n + 1⟩</conclusion>
      <needs>the right side to have a value</needs>
      <prose>A declaration takes the next free location, even when the name already has one.</prose>
    </rule>
    <rule name="B-Assign">
      <premise>⟨e, ρ, σ⟩ ⇓ v</premise>
      <condition>ρ(x) = ℓ</condition>
      <conclusion>⟨x &lt;- e, ρ, σ, n⟩ ⇓ ⟨ρ, σ[ℓ ↦ v], n⟩</conclusion>
      <needs>the variable to be declared</needs>
      <prose>An assignment changes the store and leaves the environment alone.</prose>
    </rule>
    <rule name="B-Assign-Unbound" error="unbound-variable" instead-of="B-Assign" failed="ρ(x) = ℓ">
      <premise>⟨e, ρ, σ⟩ ⇓ v</premise>
      <condition>x has no location in ρ</condition>
      <conclusion>⟨x &lt;- e, ρ, σ, n⟩ ⇓ ⟨error unbound-variable, σ⟩</conclusion>
      <needs>the variable not to be in scope</needs>
      <prose>Only a declared variable can be assigned.</prose>
    </rule>
    <rule name="B-Print">
      <premise>⟨e, ρ, σ⟩ ⇓ v</premise>
      <conclusion>⟨print e, ρ, σ, n⟩ ⇓ ⟨ρ, emit(σ, v), n⟩</conclusion>
      <needs>the argument to have a value</needs>
      <prose>Print writes its value as one line.</prose>
    </rule>
    <rule name="B-Seq">
      <premise>⟨C₁, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩</premise>
      <premise>⟨C₂, ρ′, σ′, n′⟩ ⇓ o</premise>
      <conclusion>⟨C₁; C₂, ρ, σ, n⟩ ⇓ o</conclusion>
      <needs>the first command to end normally</needs>
      <prose>The second command sees what the first one declared and stored.</prose>
    </rule>
    <rule name="B-Seq-Error">
      <premise>⟨C₁, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨C₁; C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>the first command to fail</needs>
      <prose>An error skips the rest of the sequence.</prose>
    </rule>
    <rule name="B-If-True">
      <premise>⟨e, ρ, σ⟩ ⇓ true</premise>
      <premise>⟨C₁, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩</premise>
      <conclusion>⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨ρ, σ′, n⟩</conclusion>
      <needs>the condition to be true and the branch to end normally</needs>
      <prose>The first branch runs as a block: its store is kept, and ρ and n are put back.</prose>
    </rule>
    <rule name="B-If-False">
      <premise>⟨e, ρ, σ⟩ ⇓ false</premise>
      <premise>⟨C₂, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩</premise>
      <conclusion>⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨ρ, σ′, n⟩</conclusion>
      <needs>the condition to be false and the branch to end normally</needs>
      <prose>The second branch runs as a block: its store is kept, and ρ and n are put back.</prose>
    </rule>
    <rule name="B-If-True-Error">
      <premise>⟨e, ρ, σ⟩ ⇓ true</premise>
      <premise>⟨C₁, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>the condition to be true and the branch to fail</needs>
      <prose>An error in the first branch passes outwards.</prose>
    </rule>
    <rule name="B-If-False-Error">
      <premise>⟨e, ρ, σ⟩ ⇓ false</premise>
      <premise>⟨C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>the condition to be false and the branch to fail</needs>
      <prose>An error in the second branch passes outwards.</prose>
    </rule>
    <rule name="B-If-Mismatch" error="type-mismatch" instead-of="B-If-True" failed="⟨e, ρ, σ⟩ ⇓ true">
      <premise>⟨e, ρ, σ⟩ ⇓ v</premise>
      <condition>v is an integer</condition>
      <conclusion>⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a condition that is not a Boolean</needs>
      <prose>The condition of an if must be a Boolean.</prose>
    </rule>
    <rule name="B-While-False">
      <premise>⟨e, ρ, σ⟩ ⇓ false</premise>
      <conclusion>⟨while e do C, ρ, σ, n⟩ ⇓ ⟨ρ, σ, n⟩</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition ends the loop.</prose>
    </rule>
    <rule name="B-While-True" role="pass">
      <premise>⟨e, ρ, σ⟩ ⇓ true</premise>
      <premise>⟨C, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩</premise>
      <premise>⟨while e do C, ρ, σ′, n⟩ ⇓ o</premise>
      <conclusion>⟨while e do C, ρ, σ, n⟩ ⇓ o</conclusion>
      <needs>the condition to be true and the body to end normally</needs>
      <prose>Each pass is a block, so the next pass starts from the same ρ and n and uses the same locations again.</prose>
    </rule>
    <rule name="B-While-Error">
      <premise>⟨e, ρ, σ⟩ ⇓ true</premise>
      <premise>⟨C, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</premise>
      <conclusion>⟨while e do C, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩</conclusion>
      <needs>the condition to be true and the body to fail</needs>
      <prose>An error in the body leaves the loop.</prose>
    </rule>
    <rule name="B-While-Mismatch" error="type-mismatch" instead-of="B-While-True" failed="⟨e, ρ, σ⟩ ⇓ true">
      <premise>⟨e, ρ, σ⟩ ⇓ v</premise>
      <condition>v is an integer</condition>
      <conclusion>⟨while e do C, ρ, σ, n⟩ ⇓ ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a condition that is not a Boolean</needs>
      <prose>The condition of a loop must be a Boolean each time it is tested.</prose>
    </rule>
    <rule name="B-Operand-Error">
      <condition>operand(C) = e</condition>
      <premise>⟨e, ρ, σ⟩ ⇓ error κ</premise>
      <conclusion>⟨C, ρ, σ, n⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>An operand that fails gives its error to the command.</prose>
    </rule>
  </judgment>

  <judgment name="reduction" title="Small-step rules for expressions" semantics="small" style="configuration" arrow="→" sort="expression" form="⟨e, ρ, σ⟩ → e′">
    <prose>The expression e takes one step, to an expression or to an error. A value takes no step.</prose>
    <rule name="S-Variable">
      <condition>ρ(x) = ℓ</condition>
      <condition>σ(ℓ) = v</condition>
      <conclusion>⟨x, ρ, σ⟩ → v</conclusion>
      <needs>the name to be declared by var</needs>
      <prose>A variable steps to the value at its location.</prose>
    </rule>
    <rule name="S-Constant">
      <condition>ρ(x) = v</condition>
      <conclusion>⟨x, ρ, σ⟩ → v</conclusion>
      <needs>the name to be bound by let</needs>
      <prose>A name bound by let steps to its value.</prose>
    </rule>
    <rule name="S-Variable-Unbound" error="unbound-variable" instead-of="S-Variable" failed="ρ(x) = ℓ">
      <condition>x ∉ ρ</condition>
      <conclusion>⟨x, ρ, σ⟩ → error unbound-variable</conclusion>
      <needs>the name not to be in scope</needs>
      <prose>Reading a name that is not in scope is an error.</prose>
    </rule>
    <rule name="S-Apply-Step">
      <premise>⟨e, ρ, σ⟩ → e′</premise>
      <conclusion>⟨op(v…, e, …), ρ, σ⟩ → op(v…, e′, …)</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The first unfinished operand steps.</prose>
    </rule>
    <rule name="S-Apply">
      <condition>op accepts v₁…vₖ</condition>
      <condition>op(v₁, …, vₖ) = v</condition>
      <conclusion>⟨op(v₁, …, vₖ), ρ, σ⟩ → v</conclusion>
      <needs>values that the operator accepts, and no zero divisor</needs>
      <prose>Arity and types are checked and the operator is applied.</prose>
    </rule>
    <rule name="S-Apply-Mismatch" error="type-mismatch" instead-of="S-Apply" failed="op accepts v₁…vₖ">
      <condition>op does not accept v₁…vₖ</condition>
      <conclusion>⟨op(v₁, …, vₖ), ρ, σ⟩ → error type-mismatch</conclusion>
      <needs>values that the operator does not accept</needs>
      <prose>No value is ever converted to another type.</prose>
    </rule>
    <rule name="S-Apply-Zero" error="division-by-zero" instead-of="S-Apply" failed="op(v₁, …, vₖ) = v">
      <condition>op accepts v₁…vₖ</condition>
      <condition>op is / or % and v₂ = 0</condition>
      <conclusion>⟨op(v₁, …, vₖ), ρ, σ⟩ → error division-by-zero</conclusion>
      <needs>an integer divided by zero</needs>
      <prose>A zero divisor gives neither a quotient nor a remainder.</prose>
    </rule>
    <rule name="S-Apply-Error">
      <premise>⟨e, ρ, σ⟩ → error κ</premise>
      <conclusion>⟨op(v…, e, …), ρ, σ⟩ → error κ</conclusion>
      <needs>an operand that fails</needs>
      <prose>An operand that fails gives its error to the application.</prose>
    </rule>
    <rule name="S-Let-Step">
      <premise>⟨e₁, ρ, σ⟩ → e₁′</premise>
      <conclusion>⟨let x = e₁ in e₂, ρ, σ⟩ → let x = e₁′ in e₂</conclusion>
      <needs>a bound expression that is not yet a value</needs>
      <prose>The bound expression goes first.</prose>
    </rule>
    <rule name="S-Let-Error">
      <premise>⟨e₁, ρ, σ⟩ → error κ</premise>
      <conclusion>⟨let x = e₁ in e₂, ρ, σ⟩ → error κ</conclusion>
      <needs>the bound expression to fail</needs>
      <prose>An error in the bound expression skips the body.</prose>
    </rule>
    <rule name="S-Let-Body">
      <premise>⟨e₂, ρ[x ↦ v], σ⟩ → e₂′</premise>
      <conclusion>⟨let x = v in e₂, ρ, σ⟩ → let x = v in e₂′</conclusion>
      <needs>a bound value and a body that is not yet a value</needs>
      <prose>The body steps with the name in scope.</prose>
    </rule>
    <rule name="S-Let-Body-Error">
      <premise>⟨e₂, ρ[x ↦ v], σ⟩ → error κ</premise>
      <conclusion>⟨let x = v in e₂, ρ, σ⟩ → error κ</conclusion>
      <needs>a bound value and a body that fails</needs>
      <prose>An error in the body passes outwards.</prose>
    </rule>
    <rule name="S-Let">
      <conclusion>⟨let x = v₁ in v₂, ρ, σ⟩ → v₂</conclusion>
      <needs>the bound expression and the body to be values</needs>
      <prose>A finished body no longer needs the name.</prose>
    </rule>
  </judgment>

  <judgment name="transition" title="Small-step rules for commands" semantics="small" style="configuration" arrow="→" sort="statement" form="⟨C, ρ, σ, n⟩ → γ">
    <prose>The command C takes one step, to a configuration ⟨C′, ρ′, σ′, n′⟩ with work left or to an outcome o.</prose>
    <rule name="S-Declare-Step">
      <premise>⟨e, ρ, σ⟩ → e′</premise>
      <conclusion>⟨var x = e, ρ, σ, n⟩ → ⟨var x = e′, ρ, σ, n⟩</conclusion>
      <needs>a right side that is not yet a value</needs>
      <prose>The right side steps, and still sees any older x.</prose>
    </rule>
    <rule name="S-Declare">
      <conclusion>⟨var x = v, ρ, σ, n⟩ → ⟨ρ[x ↦ n], σ[n ↦ v], n + 1⟩</conclusion>
      <needs>the right side to be a value</needs>
      <prose>A declaration takes the next free location.</prose>
    </rule>
    <rule name="S-Assign-Step">
      <premise>⟨e, ρ, σ⟩ → e′</premise>
      <conclusion>⟨x &lt;- e, ρ, σ, n⟩ → ⟨x &lt;- e′, ρ, σ, n⟩</conclusion>
      <needs>a right side that is not yet a value</needs>
      <prose>The right side steps.</prose>
    </rule>
    <rule name="S-Assign">
      <condition>ρ(x) = ℓ</condition>
      <conclusion>⟨x &lt;- v, ρ, σ, n⟩ → ⟨ρ, σ[ℓ ↦ v], n⟩</conclusion>
      <needs>a value and a declared variable</needs>
      <prose>A finished right side is stored at the variable's location.</prose>
    </rule>
    <rule name="S-Assign-Unbound" error="unbound-variable" instead-of="S-Assign" failed="ρ(x) = ℓ">
      <condition>x has no location in ρ</condition>
      <conclusion>⟨x &lt;- v, ρ, σ, n⟩ → ⟨error unbound-variable, σ⟩</conclusion>
      <needs>the variable not to be in scope</needs>
      <prose>Only a declared variable can be assigned.</prose>
    </rule>
    <rule name="S-Print-Step">
      <premise>⟨e, ρ, σ⟩ → e′</premise>
      <conclusion>⟨print e, ρ, σ, n⟩ → ⟨print e′, ρ, σ, n⟩</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The argument steps.</prose>
    </rule>
    <rule name="S-Print">
      <conclusion>⟨print v, ρ, σ, n⟩ → ⟨ρ, emit(σ, v), n⟩</conclusion>
      <needs>the argument to be a value</needs>
      <prose>A finished argument is written as one line.</prose>
    </rule>
    <rule name="S-Seq-Step">
      <premise>⟨C₁, ρ, σ, n⟩ → ⟨C₁′, ρ′, σ′, n′⟩</premise>
      <conclusion>⟨C₁; C₂, ρ, σ, n⟩ → ⟨C₁′; C₂, ρ′, σ′, n′⟩</conclusion>
      <needs>the first command to go on</needs>
      <prose>The first command steps and has work left.</prose>
    </rule>
    <rule name="S-Seq-Done">
      <premise>⟨C₁, ρ, σ, n⟩ → ⟨ρ′, σ′, n′⟩</premise>
      <conclusion>⟨C₁; C₂, ρ, σ, n⟩ → ⟨C₂, ρ′, σ′, n′⟩</conclusion>
      <needs>the first command to end in this step</needs>
      <prose>The first command ends, and the second takes its place.</prose>
    </rule>
    <rule name="S-Seq-Error">
      <premise>⟨C₁, ρ, σ, n⟩ → ⟨error κ, σ′⟩</premise>
      <conclusion>⟨C₁; C₂, ρ, σ, n⟩ → ⟨error κ, σ′⟩</conclusion>
      <needs>the first command to fail</needs>
      <prose>An error skips the rest of the sequence.</prose>
    </rule>
    <rule name="S-If-Step">
      <premise>⟨e, ρ, σ⟩ → e′</premise>
      <conclusion>⟨if e then C₁ else C₂, ρ, σ, n⟩ → ⟨if e′ then C₁ else C₂, ρ, σ, n⟩</conclusion>
      <needs>a condition that is not yet a value</needs>
      <prose>The condition steps.</prose>
    </rule>
    <rule name="S-If-True">
      <conclusion>⟨if true then C₁ else C₂, ρ, σ, n⟩ → ⟨block⟪C₁, ρ, n⟫, ρ, σ, n⟩</conclusion>
      <needs>the condition to be true</needs>
      <prose>The first branch opens a block, which remembers ρ and n.</prose>
    </rule>
    <rule name="S-If-False">
      <conclusion>⟨if false then C₁ else C₂, ρ, σ, n⟩ → ⟨block⟪C₂, ρ, n⟫, ρ, σ, n⟩</conclusion>
      <needs>the condition to be false</needs>
      <prose>The second branch opens a block, which remembers ρ and n.</prose>
    </rule>
    <rule name="S-If-Mismatch" error="type-mismatch" instead-of="S-If-True" failed="the condition is a Boolean">
      <condition>v is an integer</condition>
      <conclusion>⟨if v then C₁ else C₂, ρ, σ, n⟩ → ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a condition that is not a Boolean</needs>
      <prose>The condition of an if must be a Boolean.</prose>
    </rule>
    <rule name="S-While">
      <conclusion>⟨while e do C, ρ, σ, n⟩ → ⟨while⟪e⟫ e do C, ρ, σ, n⟩</conclusion>
      <needs>a loop that has not begun its test</needs>
      <prose>A loop takes a copy of its condition to reduce.</prose>
    </rule>
    <rule name="S-While-Step">
      <premise>⟨e′, ρ, σ⟩ → e″</premise>
      <conclusion>⟨while⟪e′⟫ e do C, ρ, σ, n⟩ → ⟨while⟪e″⟫ e do C, ρ, σ, n⟩</conclusion>
      <needs>a condition that is not yet a value</needs>
      <prose>The copy of the condition steps.</prose>
    </rule>
    <rule name="S-While-True" role="pass">
      <conclusion>⟨while⟪true⟫ e do C, ρ, σ, n⟩ → ⟨block⟪C, ρ, n⟫; while e do C, ρ, σ, n⟩</conclusion>
      <needs>the condition to be true</needs>
      <prose>The body goes in front of the loop, as a block.</prose>
    </rule>
    <rule name="S-While-False">
      <conclusion>⟨while⟪false⟫ e do C, ρ, σ, n⟩ → ⟨ρ, σ, n⟩</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition ends the loop.</prose>
    </rule>
    <rule name="S-While-Mismatch" error="type-mismatch" instead-of="S-While-True" failed="the condition is a Boolean">
      <condition>v is an integer</condition>
      <conclusion>⟨while⟪v⟫ e do C, ρ, σ, n⟩ → ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a condition that is not a Boolean</needs>
      <prose>The condition of a loop must be a Boolean each time it is tested.</prose>
    </rule>
    <rule name="S-Block-Step">
      <premise>⟨C, ρ, σ, n⟩ → ⟨C′, ρ′, σ′, n′⟩</premise>
      <conclusion>⟨block⟪C, ρ₀, n₀⟫, ρ, σ, n⟩ → ⟨block⟪C′, ρ₀, n₀⟫, ρ′, σ′, n′⟩</conclusion>
      <needs>the block's command to go on</needs>
      <prose>The command steps inside its block.</prose>
    </rule>
    <rule name="S-Block-Done">
      <premise>⟨C, ρ, σ, n⟩ → ⟨ρ′, σ′, n′⟩</premise>
      <conclusion>⟨block⟪C, ρ₀, n₀⟫, ρ, σ, n⟩ → ⟨ρ₀, σ′, n₀⟩</conclusion>
      <needs>the block's command to end in this step</needs>
      <prose>A block ends: its names vanish and its locations are free again, with their old contents still in the store.</prose>
    </rule>
    <rule name="S-Block-Error">
      <premise>⟨C, ρ, σ, n⟩ → ⟨error κ, σ′⟩</premise>
      <conclusion>⟨block⟪C, ρ₀, n₀⟫, ρ, σ, n⟩ → ⟨error κ, σ′⟩</conclusion>
      <needs>the block's command to fail</needs>
      <prose>An error in a block passes outwards.</prose>
    </rule>
    <rule name="S-Operand-Error">
      <condition>operand(C) = e, and C is not a loop before its test</condition>
      <premise>⟨e, ρ, σ⟩ → error κ</premise>
      <conclusion>⟨C, ρ, σ, n⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>an operand that fails</needs>
      <prose>An operand that fails gives its error to the command.</prose>
    </rule>
  </judgment>
</semantics>
