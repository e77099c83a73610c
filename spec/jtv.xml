<?xml version="1.0" encoding="UTF-8"?>
<semantics version="1" language="jtv" title="JtV">
  <about>JtV is a total Data language of sums inside a Turing-complete Control language. Values flow from Data into Control and never become code.</about>

  <notation symbol="e, b">Expressions; b is one that stands as a condition.</notation>
  <notation symbol="v, t, n">Values; t is a Boolean and n an integer. In the token rules t is a token.</notation>
  <notation symbol="σ">A state: the visible variables, the definitions in force, the unread input and the output so far. Trees show its variables.</notation>
  <notation symbol="κ">The kind of an error.</notation>
  <notation symbol="o">An outcome: σ, ⟨return v, σ⟩ or ⟨error κ, σ⟩.</notation>
  <notation symbol="a">An abrupt outcome: ⟨return v, σ⟩ or ⟨error κ, σ⟩.</notation>
  <notation symbol="⋈">One of ==, !=, &lt;, &lt;=, &gt; and &gt;=.</notation>
  <notation symbol="truth(v)">False for false, a zero of any number system, the empty string, the empty list and (). True otherwise.</notation>
  <notation symbol="operands(·)">The expressions that a phrase always evaluates first, left to right. For &amp;&amp; and || that is the left one only; for if and while, the condition.</notation>
  <notation symbol="next operand">The operand in which a congruence rule would take the next step.</notation>
  <notation symbol="enter(σ, f, v…)">The body of the definition of f in force, and the globals of σ with the parameters bound. Undefined when no definition is in force or the numbers of arguments and parameters differ.</notation>
  <notation symbol="leave(σ, σ₂)">σ with the input and output of σ₂.</notation>
  <notation symbol="define(σ, f)">σ with this definition of f in force.</notation>
  <notation symbol="emit(σ, v…)">σ with one more line of output.</notation>
  <notation symbol="read(σ)">The next line of input without its line ending, and σ without that line. Undefined at the end of the input.</notation>
  <notation symbol="c">A cursor: what is left of a list, or of a range i..j..k.</notation>
  <notation symbol="range(v₁, v₂, v₃)">The cursor v₁..v₂..v₃, with 1 for a missing step. Undefined unless each value is an Int, Hex or Binary.</notation>
  <notation symbol="next(c)">The first element and the rest. A range gives the Int i while i &lt; j for a positive step, or i &gt; j for a negative one.</notation>
  <notation symbol="x ±= e">x += e or x -= e; u - v means u + -v. Inside reversible { … } -&gt; t it is logged, written x ±= e -&gt; t in the rules.</notation>
  <notation symbol="inverse(S)">S with each sequence in the opposite order and += and -= exchanged.</notation>
  <notation symbol="σ″ restores σ">Each variable that the block updates is unbound in both states, or equal by == in them.</notation>
  <notation symbol="log(σ, t, x ±= e, v)">σ with one more entry in the log σ(t): (x, ∓=, v), or (x, =, σ(x)) when the written amount e mentions x. Trees show a token t as @t.</notation>
  <notation symbol="undo(σ, t)">σ without the newest entry of σ(t), and with that entry applied to its variable. Undefined when there is no entry or its sum is undefined.</notation>
  <notation symbol="top⟪S⟫">A top-level statement that holds a return.</notation>
  <notation symbol="τ fits υ">The types are equal, one is unknown, or coercion leads from τ to υ; lists and tuples fit part by part.</notation>

  <judgment name="static" title="Static checks" semantics="static" style="configuration" arrow="⊢" sort="statement" form="Γ ⊢ phrase">
    <prose>Checked once, in text order, before anything runs. Γ gives each variable the type of its latest assignment in the text, and each function its header.</prose>
    <rule name="T-Variable">
      <condition>Γ(x) = τ</condition>
      <conclusion>Γ ⊢ x : τ</conclusion>
      <prose>A variable is read only below an assignment to it.</prose>
    </rule>
    <rule name="T-Add">
      <premise>Γ ⊢ e₁ : τ₁</premise>
      <premise>Γ ⊢ e₂ : τ₂</premise>
      <condition>τ₁ + τ₂ = τ</condition>
      <conclusion>Γ ⊢ e₁ + e₂ : τ</conclusion>
      <prose>The coercion table has an entry for the two types.</prose>
    </rule>
    <rule name="T-Negate">
      <premise>Γ ⊢ e : τ</premise>
      <condition>τ is a number system</condition>
      <conclusion>Γ ⊢ -e : τ</conclusion>
      <prose>Only numbers have a negation.</prose>
    </rule>
    <rule name="T-List">
      <premise repeated="true">Γ ⊢ eᵢ : τᵢ</premise>
      <condition>τᵢ fits τ₁ or τ₁ fits τᵢ</condition>
      <conclusion>Γ ⊢ [e₁, …, eₙ] : List&lt;τ₁&gt;</conclusion>
      <prose>Each element of a list is related to the first.</prose>
    </rule>
    <rule name="T-Arguments">
      <condition>Γ(f) = (υ₁, …, υₙ) : υ</condition>
      <premise repeated="true">Γ ⊢ eᵢ : τᵢ</premise>
      <condition>τᵢ fits υᵢ</condition>
      <conclusion>Γ ⊢ f(e₁, …, eₙ) : υ</conclusion>
      <prose>A call names a function and gives one fitting argument for each parameter.</prose>
    </rule>
    <rule name="T-Return">
      <premise>Γ ⊢ e : τ</premise>
      <condition>τ fits the declared result</condition>
      <conclusion>Γ ⊢ return e</conclusion>
      <prose>A returned value fits the result type, where the function declares one.</prose>
    </rule>
    <rule name="T-For-Range">
      <premise>Γ ⊢ e₁ : τ₁</premise>
      <premise>Γ ⊢ e₂ : τ₂</premise>
      <condition>τ₁ and τ₂ fit Int</condition>
      <premise>Γ[x ↦ Int] ⊢ S</premise>
      <conclusion>Γ ⊢ for x in e₁..e₂..e₃ { S }</conclusion>
      <prose>The ends of a range are integers; its step is checked when the loop runs.</prose>
    </rule>
    <rule name="T-For-List">
      <premise>Γ ⊢ e : List&lt;τ&gt;</premise>
      <premise>Γ[x ↦ τ] ⊢ S</premise>
      <conclusion>Γ ⊢ for x in e { S }</conclusion>
      <prose>A loop without a range walks a list.</prose>
    </rule>
    <rule name="T-Data-Call">
      <condition>f is marked @pure or @total</condition>
      <conclusion>Γ ⊢ f(e₁, …, eₙ) is Data</conclusion>
      <prose>Only a marked function can be called inside an expression.</prose>
    </rule>
    <rule name="T-Control-Call">
      <premise>Γ ⊢ f is silent</premise>
      <conclusion>Γ ⊢ f(e₁, …, eₙ) is a right side</conclusion>
      <prose>An unmarked function without input or output can be the whole right side of an assignment or a return.</prose>
    </rule>
    <rule name="T-Input">
      <condition>input() is a statement or a whole right side</condition>
      <conclusion>Γ ⊢ input() is Control</conclusion>
      <prose>Reading a line is never part of a Data expression.</prose>
    </rule>
    <rule name="T-Silent">
      <condition>no print or input() in f</condition>
      <premise repeated="true">Γ ⊢ g is silent, for each g that f calls</premise>
      <conclusion>Γ ⊢ f is silent</conclusion>
      <prose>A function is silent when nothing that it can reach prints or reads; a cycle of calls does not count against it.</prose>
    </rule>
    <rule name="T-Pure">
      <premise>Γ ⊢ f is silent</premise>
      <condition>f calls only @pure and @total functions</condition>
      <conclusion>Γ ⊢ @pure fn f</conclusion>
      <prose>A pure function may loop and recurse, but it has no input or output.</prose>
    </rule>
    <rule name="T-Total">
      <premise>Γ ⊢ f is silent</premise>
      <condition>no loop in f</condition>
      <condition>f calls only @total functions</condition>
      <premise>Γ ⊢ f halts</premise>
      <conclusion>Γ ⊢ @total fn f</conclusion>
      <prose>A total function has no loop, no input or output, and is on no cycle of calls.</prose>
    </rule>
    <rule name="T-Halts">
      <condition>no while in f</condition>
      <premise repeated="true">Γ ⊢ g halts, for each g that f calls</premise>
      <conclusion>Γ ⊢ f halts</conclusion>
      <prose>A function is proven to halt when it has a finite derivation by this rule, which excludes recursion.</prose>
    </rule>
    <rule name="T-Reverse-Update">
      <condition>e does not read x, directly or through a call</condition>
      <condition>x is not a Float</condition>
      <conclusion>Γ ⊢ x ±= e has an inverse</conclusion>
      <prose>An update can be taken back when its amount does not depend on its target.</prose>
    </rule>
    <rule name="T-Reverse-If">
      <premise>Γ ⊢ S₁ has an inverse</premise>
      <premise>Γ ⊢ S₂ has an inverse</premise>
      <condition>b reads nothing that S₁ or S₂ changes</condition>
      <conclusion>Γ ⊢ if b { S₁ } else { S₂ } has an inverse</conclusion>
      <prose>The inverse must take the same branch as the forward run.</prose>
    </rule>
    <rule name="T-Reverse-Body">
      <condition>S holds only updates, if and skip</condition>
      <conclusion>Γ ⊢ S is a reversible body</conclusion>
      <prose>A plain assignment would lose the old value, so it is barred at any depth.</prose>
    </rule>
  </judgment>

  <judgment name="data" title="Data equations" semantics="big" style="denotation" arrow="=" sort="expression" form="⟦e⟧(σ) = r">
    <prose>In state σ the expression e denotes r, a value or an error. There is no resulting state, because an expression changes nothing.</prose>
    <rule name="D-Literal">
      <conclusion>⟦v⟧(σ) = v</conclusion>
      <prose>A literal denotes itself.</prose>
    </rule>
    <rule name="D-Variable">
      <condition>σ(x) = v</condition>
      <conclusion>⟦x⟧(σ) = v</conclusion>
      <needs>the variable to have a value</needs>
      <prose>A variable denotes its value in the state.</prose>
    </rule>
    <rule name="D-Variable-Unbound" error="unbound-variable" instead-of="D-Variable" failed="σ(x) = v">
      <condition>x ∉ σ</condition>
      <conclusion>⟦x⟧(σ) = error unbound-variable</conclusion>
      <needs>the variable to have no value</needs>
      <prose>Reading a variable that was never assigned is an error.</prose>
    </rule>
    <rule name="D-Add">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <premise>⟦e₂⟧(σ) = v₂</premise>
      <condition>v₁ + v₂ = v</condition>
      <conclusion>⟦e₁ + e₂⟧(σ) = v</conclusion>
      <needs>two values that can be added</needs>
      <prose>A sum denotes the sum of its operands, after coercion.</prose>
    </rule>
    <rule name="D-Add-Mismatch" error="type-mismatch" instead-of="D-Add" failed="v₁ + v₂ = v">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <premise>⟦e₂⟧(σ) = v₂</premise>
      <condition>v₁ + v₂ is undefined</condition>
      <conclusion>⟦e₁ + e₂⟧(σ) = error type-mismatch</conclusion>
      <needs>two values that cannot be added</needs>
      <prose>Values without an entry in the coercion table have no sum.</prose>
    </rule>
    <rule name="D-Negate">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>-v = v′</condition>
      <conclusion>⟦-e⟧(σ) = v′</conclusion>
      <needs>a number</needs>
      <prose>A negation denotes the additive inverse.</prose>
    </rule>
    <rule name="D-Negate-Mismatch" error="type-mismatch" instead-of="D-Negate" failed="-v = v′">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>-v is undefined</condition>
      <conclusion>⟦-e⟧(σ) = error type-mismatch</conclusion>
      <needs>a value that is not a number</needs>
      <prose>Only a number can be negated.</prose>
    </rule>
    <rule name="D-List">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <conclusion>⟦[e₁, …, eₙ]⟧(σ) = [v₁, …, vₙ]</conclusion>
      <prose>A list denotes the list of its elements' values.</prose>
    </rule>
    <rule name="D-Tuple">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <conclusion>⟦(e₁, …, eₙ)⟧(σ) = (v₁, …, vₙ)</conclusion>
      <prose>A tuple denotes the tuple of its parts' values.</prose>
    </rule>
    <rule name="D-Compare">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <premise>⟦e₂⟧(σ) = v₂</premise>
      <condition>(v₁ ⋈ v₂) = t</condition>
      <conclusion>⟦e₁ ⋈ e₂⟧(σ) = t</conclusion>
      <needs>two values that can be compared</needs>
      <prose>A comparison coerces its operands and gives a Boolean.</prose>
    </rule>
    <rule name="D-Compare-Mismatch" error="type-mismatch" instead-of="D-Compare" failed="(v₁ ⋈ v₂) = t">
      <premise>⟦e₁⟧(σ) = v₁</premise>
      <premise>⟦e₂⟧(σ) = v₂</premise>
      <condition>v₁ ⋈ v₂ is undefined</condition>
      <conclusion>⟦e₁ ⋈ e₂⟧(σ) = error type-mismatch</conclusion>
      <needs>two values that have no order</needs>
      <prose>Only real numbers have an order.</prose>
    </rule>
    <rule name="D-Not">
      <premise>⟦b⟧(σ) = v</premise>
      <condition>t = not truth(v)</condition>
      <conclusion>⟦!b⟧(σ) = t</conclusion>
      <prose>Negating a condition gives the opposite truth value.</prose>
    </rule>
    <rule name="D-And-False">
      <premise>⟦b₁⟧(σ) = v₁</premise>
      <condition>truth(v₁) = false</condition>
      <conclusion>⟦b₁ &amp;&amp; b₂⟧(σ) = false</conclusion>
      <needs>the left operand to be false</needs>
      <prose>A false left operand settles a conjunction.</prose>
    </rule>
    <rule name="D-And-True">
      <premise>⟦b₁⟧(σ) = v₁</premise>
      <condition>truth(v₁) = true</condition>
      <premise>⟦b₂⟧(σ) = v₂</premise>
      <condition>truth(v₂) = t</condition>
      <conclusion>⟦b₁ &amp;&amp; b₂⟧(σ) = t</conclusion>
      <needs>the left operand to be true</needs>
      <prose>After a true left operand, the right one decides.</prose>
    </rule>
    <rule name="D-And-Error">
      <premise>⟦b₁⟧(σ) = v₁</premise>
      <condition>truth(v₁) = true</condition>
      <premise>⟦b₂⟧(σ) = error κ</premise>
      <conclusion>⟦b₁ &amp;&amp; b₂⟧(σ) = error κ</conclusion>
      <needs>a true left operand and an error on the right</needs>
      <prose>An error in the right operand passes outwards.</prose>
    </rule>
    <rule name="D-Or-True">
      <premise>⟦b₁⟧(σ) = v₁</premise>
      <condition>truth(v₁) = true</condition>
      <conclusion>⟦b₁ || b₂⟧(σ) = true</conclusion>
      <needs>the left operand to be true</needs>
      <prose>A true left operand settles a disjunction.</prose>
    </rule>
    <rule name="D-Or-False">
      <premise>⟦b₁⟧(σ) = v₁</premise>
      <condition>truth(v₁) = false</condition>
      <premise>⟦b₂⟧(σ) = v₂</premise>
      <condition>truth(v₂) = t</condition>
      <conclusion>⟦b₁ || b₂⟧(σ) = t</conclusion>
      <needs>the left operand to be false</needs>
      <prose>After a false left operand, the right one decides.</prose>
    </rule>
    <rule name="D-Or-Error">
      <premise>⟦b₁⟧(σ) = v₁</premise>
      <condition>truth(v₁) = false</condition>
      <premise>⟦b₂⟧(σ) = error κ</premise>
      <conclusion>⟦b₁ || b₂⟧(σ) = error κ</conclusion>
      <needs>a false left operand and an error on the right</needs>
      <prose>An error in the right operand passes outwards.</prose>
    </rule>
    <rule name="D-ParseInt">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>v spells the integer n</condition>
      <conclusion>⟦parseInt(e)⟧(σ) = n</conclusion>
      <needs>a string that spells an integer</needs>
      <prose>An optional sign and one or more decimal digits spell an integer.</prose>
    </rule>
    <rule name="D-ParseInt-Invalid" error="invalid-integer" instead-of="D-ParseInt" failed="v spells the integer n">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>v spells no integer</condition>
      <conclusion>⟦parseInt(e)⟧(σ) = error invalid-integer</conclusion>
      <needs>a value that spells no integer</needs>
      <prose>Any other text is data that fails to parse, and so is a value that is no string.</prose>
    </rule>
    <rule name="D-Call-Return" role="call">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <premise>⟨S, σ₁⟩ ⇓ ⟨return v, σ₂⟩</premise>
      <conclusion>⟦f(e₁, …, eₙ)⟧(σ) = v</conclusion>
      <needs>the body to reach a return</needs>
      <prose>A call denotes what its body returns; the body's state is dropped.</prose>
    </rule>
    <rule name="D-Call-End" role="call">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <premise>⟨S, σ₁⟩ ⇓ σ₂</premise>
      <conclusion>⟦f(e₁, …, eₙ)⟧(σ) = ()</conclusion>
      <needs>the body to end without a return</needs>
      <prose>A body that ends without a return gives the unit value.</prose>
    </rule>
    <rule name="D-Call-Error" role="call">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <premise>⟨S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟦f(e₁, …, eₙ)⟧(σ) = error κ</conclusion>
      <needs>the body to end in an error</needs>
      <prose>An error in the body passes to the caller.</prose>
    </rule>
    <rule name="D-Call-Undefined" error="undefined-function" instead-of="D-Call-Return" failed="enter(σ, f, v₁…vₙ) = (S, σ₁)">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) is undefined</condition>
      <conclusion>⟦f(e₁, …, eₙ)⟧(σ) = error undefined-function</conclusion>
      <needs>no fitting definition to have run yet</needs>
      <prose>A function exists only once the run has passed its definition.</prose>
    </rule>
    <rule name="D-Operand-Error">
      <condition>operands(e) = e₁, …, eₙ</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ for i &lt; k</premise>
      <premise>⟦eₖ⟧(σ) = error κ</premise>
      <conclusion>⟦e⟧(σ) = error κ</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>The first operand that fails gives its error to the whole expression.</prose>
    </rule>
  </judgment>

  <judgment name="statement" title="Big-step rules for statements" semantics="big" style="configuration" arrow="⇓" sort="statement" form="⟨S, σ⟩ ⇓ o">
    <prose>Started in state σ, the statement S ends with the outcome o.</prose>
    <rule name="B-Skip">
      <conclusion>⟨skip, σ⟩ ⇓ σ</conclusion>
      <prose>Skip leaves the state alone.</prose>
    </rule>
    <rule name="B-Assign">
      <premise>⟦e⟧(σ) = v</premise>
      <conclusion>⟨x = e, σ⟩ ⇓ σ[x ↦ v]</conclusion>
      <needs>the right side to have a value</needs>
      <prose>Assignment carries a value from Data into Control.</prose>
    </rule>
    <rule name="B-Seq">
      <premise>⟨S₁, σ⟩ ⇓ σ′</premise>
      <premise>⟨S₂, σ′⟩ ⇓ o</premise>
      <conclusion>⟨S₁; S₂, σ⟩ ⇓ o</conclusion>
      <needs>the first statement to end normally</needs>
      <prose>The second statement starts in the state that the first one left.</prose>
    </rule>
    <rule name="B-Seq-Abrupt">
      <premise>⟨S₁, σ⟩ ⇓ a</premise>
      <conclusion>⟨S₁; S₂, σ⟩ ⇓ a</conclusion>
      <needs>the first statement to return or fail</needs>
      <prose>A return or an error skips the rest of the sequence.</prose>
    </rule>
    <rule name="B-If-True">
      <premise>⟦b⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨S₁, σ⟩ ⇓ o</premise>
      <conclusion>⟨if b { S₁ } else { S₂ }, σ⟩ ⇓ o</conclusion>
      <needs>the condition to be true</needs>
      <prose>A true condition selects the first branch.</prose>
    </rule>
    <rule name="B-If-False">
      <premise>⟦b⟧(σ) = v</premise>
      <condition>truth(v) = false</condition>
      <premise>⟨S₂, σ⟩ ⇓ o</premise>
      <conclusion>⟨if b { S₁ } else { S₂ }, σ⟩ ⇓ o</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition selects the second branch, which is skip when there is no else.</prose>
    </rule>
    <rule name="B-While-False">
      <premise>⟦b⟧(σ) = v</premise>
      <condition>truth(v) = false</condition>
      <conclusion>⟨while b { S }, σ⟩ ⇓ σ</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition ends the loop.</prose>
    </rule>
    <rule name="B-While-True" role="pass">
      <premise>⟦b⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨S, σ⟩ ⇓ σ′</premise>
      <premise>⟨while b { S }, σ′⟩ ⇓ o</premise>
      <conclusion>⟨while b { S }, σ⟩ ⇓ o</conclusion>
      <needs>the condition to be true</needs>
      <prose>A true condition runs the body once and then the loop again.</prose>
    </rule>
    <rule name="B-While-Abrupt">
      <premise>⟦b⟧(σ) = v</premise>
      <condition>truth(v) = true</condition>
      <premise>⟨S, σ⟩ ⇓ a</premise>
      <conclusion>⟨while b { S }, σ⟩ ⇓ a</conclusion>
      <needs>the body to return or fail</needs>
      <prose>A return or an error in the body leaves the loop.</prose>
    </rule>
    <rule name="B-For-Range">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>range(v₁, v₂, v₃) = c</condition>
      <premise>⟨for x over c { S }, σ⟩ ⇓ o</premise>
      <conclusion>⟨for x in e₁..e₂..e₃ { S }, σ⟩ ⇓ o</conclusion>
      <needs>integer bounds and step</needs>
      <prose>The bounds and the step, if one is written, are evaluated once.</prose>
    </rule>
    <rule name="B-For-Range-Mismatch" error="type-mismatch" instead-of="B-For-Range" failed="range(v₁, v₂, v₃) = c">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>range(v₁, v₂, v₃) is undefined</condition>
      <conclusion>⟨for x in e₁..e₂..e₃ { S }, σ⟩ ⇓ ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a bound or step that is not an integer</needs>
      <prose>A range is made of integers.</prose>
    </rule>
    <rule name="B-For-List">
      <premise>⟦e⟧(σ) = [v₁, …, vₙ]</premise>
      <premise>⟨for x over [v₁, …, vₙ] { S }, σ⟩ ⇓ o</premise>
      <conclusion>⟨for x in e { S }, σ⟩ ⇓ o</conclusion>
      <needs>a list</needs>
      <prose>The list is evaluated once.</prose>
    </rule>
    <rule name="B-For-List-Mismatch" error="type-mismatch" instead-of="B-For-List" failed="⟦e⟧(σ) = [v₁, …, vₙ]">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>v is not a list</condition>
      <conclusion>⟨for x in e { S }, σ⟩ ⇓ ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a value that is not a list</needs>
      <prose>Only a list can be walked.</prose>
    </rule>
    <rule name="B-For-Done">
      <condition>next(c) is undefined</condition>
      <conclusion>⟨for x over c { S }, σ⟩ ⇓ σ</conclusion>
      <needs>no element to be left</needs>
      <prose>With no element left the loop ends, and x keeps its last value.</prose>
    </rule>
    <rule name="B-For-Pass" role="pass">
      <condition>next(c) = (v, c′)</condition>
      <premise>⟨S, σ[x ↦ v]⟩ ⇓ σ′</premise>
      <premise>⟨for x over c′ { S }, σ′⟩ ⇓ o</premise>
      <conclusion>⟨for x over c { S }, σ⟩ ⇓ o</conclusion>
      <needs>an element to be left</needs>
      <prose>Each pass binds the next element, whatever the body did to x.</prose>
    </rule>
    <rule name="B-For-Abrupt">
      <condition>next(c) = (v, c′)</condition>
      <premise>⟨S, σ[x ↦ v]⟩ ⇓ a</premise>
      <conclusion>⟨for x over c { S }, σ⟩ ⇓ a</conclusion>
      <needs>the body to return or fail</needs>
      <prose>A return or an error in the body leaves the loop.</prose>
    </rule>
    <rule name="B-Return">
      <premise>⟦e⟧(σ) = v</premise>
      <conclusion>⟨return e, σ⟩ ⇓ ⟨return v, σ⟩</conclusion>
      <needs>the operand to have a value</needs>
      <prose>Return ends abruptly with a value; a bare return has the operand ().</prose>
    </rule>
    <rule name="B-Print">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <conclusion>⟨print(e₁, …, eₙ), σ⟩ ⇓ emit(σ, v₁…vₙ)</conclusion>
      <needs>every argument to have a value</needs>
      <prose>Print writes its values as one line.</prose>
    </rule>
    <rule name="B-Discard">
      <premise>⟦e⟧(σ) = v</premise>
      <conclusion>⟨e, σ⟩ ⇓ σ</conclusion>
      <needs>the call to have a value</needs>
      <prose>A call of parseInt used as a statement drops its result.</prose>
    </rule>
    <rule name="B-Input-Assign">
      <condition>read(σ) = (v, σ′)</condition>
      <conclusion>⟨x = input(), σ⟩ ⇓ σ′[x ↦ v]</conclusion>
      <needs>a line of input to be left</needs>
      <prose>The next line of input is assigned, as a string.</prose>
    </rule>
    <rule name="B-Input-Return">
      <condition>read(σ) = (v, σ′)</condition>
      <conclusion>⟨return input(), σ⟩ ⇓ ⟨return v, σ′⟩</conclusion>
      <needs>a line of input to be left</needs>
      <prose>The next line of input is returned.</prose>
    </rule>
    <rule name="B-Input-Discard">
      <condition>read(σ) = (v, σ′)</condition>
      <conclusion>⟨input(), σ⟩ ⇓ σ′</conclusion>
      <needs>a line of input to be left</needs>
      <prose>The next line of input is dropped.</prose>
    </rule>
    <rule name="B-Input-End" error="end-of-input" instead-of="B-Input-Assign" failed="read(σ) = (v, σ′)">
      <condition>S is one of the three input statements</condition>
      <condition>read(σ) is undefined</condition>
      <conclusion>⟨S, σ⟩ ⇓ ⟨error end-of-input, σ⟩</conclusion>
      <needs>the input to be used up</needs>
      <prose>Reading past the last line is an error.</prose>
    </rule>
    <rule name="B-Invoke" role="call">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <premise>⟨S, σ₁⟩ ⇓ o</premise>
      <condition>o is σ₂ or ⟨return v, σ₂⟩</condition>
      <conclusion>⟨f(e₁, …, eₙ), σ⟩ ⇓ leave(σ, σ₂)</conclusion>
      <needs>the body to end without an error</needs>
      <prose>A call statement keeps the input and output of the body, and nothing else.</prose>
    </rule>
    <rule name="B-Invoke-Error" role="call">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <premise>⟨S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨f(e₁, …, eₙ), σ⟩ ⇓ ⟨error κ, leave(σ, σ₂)⟩</conclusion>
      <needs>the body to end in an error</needs>
      <prose>An error in the body passes to the caller; what was printed stays printed.</prose>
    </rule>
    <rule name="B-Invoke-Undefined" error="undefined-function" instead-of="B-Invoke" failed="enter(σ, f, v₁…vₙ) = (S, σ₁)">
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ</premise>
      <condition>enter(σ, f, v₁…vₙ) is undefined</condition>
      <conclusion>⟨f(e₁, …, eₙ), σ⟩ ⇓ ⟨error undefined-function, σ⟩</conclusion>
      <needs>no fitting definition to have run yet</needs>
      <prose>A function exists only once the run has passed its definition.</prose>
    </rule>
    <rule name="B-Define">
      <conclusion>⟨fn f, σ⟩ ⇓ define(σ, f)</conclusion>
      <prose>A definition comes into force and replaces any earlier one of that name.</prose>
    </rule>
    <rule name="B-Module">
      <premise>⟨S, σ⟩ ⇓ o</premise>
      <conclusion>⟨module M { S }, σ⟩ ⇓ o</conclusion>
      <prose>The body of a module runs in place, on the globals.</prose>
    </rule>
    <rule name="B-Import">
      <conclusion>⟨import M, σ⟩ ⇓ σ</conclusion>
      <prose>An import loads nothing.</prose>
    </rule>
    <rule name="B-Top-Return">
      <premise>⟨S, σ⟩ ⇓ ⟨return v, σ′⟩</premise>
      <conclusion>⟨top⟪S⟫, σ⟩ ⇓ σ′</conclusion>
      <needs>the statement to reach a return</needs>
      <prose>Outside a function, return ends only the top-level statement around it.</prose>
    </rule>
    <rule name="B-Top-Other">
      <premise>⟨S, σ⟩ ⇓ o</premise>
      <condition>o is not a return</condition>
      <conclusion>⟨top⟪S⟫, σ⟩ ⇓ o</conclusion>
      <needs>the statement not to reach a return</needs>
      <prose>Any other outcome of a top-level statement stands.</prose>
    </rule>
    <rule name="B-Update">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>σ(x) ± v = v′</condition>
      <conclusion>⟨x ±= e, σ⟩ ⇓ σ[x ↦ v′]</conclusion>
      <needs>an amount that can be added to the variable</needs>
      <prose>An update adds the amount or its negation.</prose>
    </rule>
    <rule name="B-Update-Logged">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>σ(x) ± v = v′</condition>
      <conclusion>⟨x ±= e -&gt; t, σ⟩ ⇓ log(σ, t, x ±= e, v)[x ↦ v′]</conclusion>
      <needs>an amount that can be added to the variable</needs>
      <prose>Under a token, an update also records how to take it back.</prose>
    </rule>
    <rule name="B-Update-Unbound" error="unbound-variable" instead-of="B-Update" failed="σ(x) ± v = v′">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>x ∉ σ</condition>
      <conclusion>⟨x ±= e, σ⟩ ⇓ ⟨error unbound-variable, σ⟩</conclusion>
      <needs>the variable to have no value</needs>
      <prose>An update, logged or not, needs an old value.</prose>
    </rule>
    <rule name="B-Update-Mismatch" error="type-mismatch" instead-of="B-Update" failed="σ(x) ± v = v′">
      <premise>⟦e⟧(σ) = v</premise>
      <condition>x ∈ σ and σ(x) ± v is undefined</condition>
      <conclusion>⟨x ±= e, σ⟩ ⇓ ⟨error type-mismatch, σ⟩</conclusion>
      <needs>an amount that cannot be added to the variable</needs>
      <prose>An update, logged or not, follows the coercion table.</prose>
    </rule>
    <rule name="B-Reverse">
      <premise>⟨S, σ⟩ ⇓ σ′</premise>
      <premise>⟨inverse(S), σ′⟩ ⇓ σ″</premise>
      <condition>σ″ restores σ</condition>
      <conclusion>⟨reverse { S }, σ⟩ ⇓ σ′</conclusion>
      <needs>the inverse to restore the state</needs>
      <prose>A reverse block runs forward, and its inverse is tried to show that nothing was lost.</prose>
    </rule>
    <rule name="B-Reverse-Lossy" error="irreversible" instead-of="B-Reverse" failed="σ″ restores σ">
      <premise>⟨S, σ⟩ ⇓ σ′</premise>
      <premise>⟨inverse(S), σ′⟩ ⇓ σ″</premise>
      <condition>σ″ does not restore σ</condition>
      <conclusion>⟨reverse { S }, σ⟩ ⇓ ⟨error irreversible, σ″⟩</conclusion>
      <needs>the inverse not to restore the state</needs>
      <prose>Rounding or a symbolic sum can make the inverse miss the first state.</prose>
    </rule>
    <rule name="B-Reverse-Abrupt">
      <premise>⟨S, σ⟩ ⇓ a</premise>
      <conclusion>⟨reverse { S }, σ⟩ ⇓ a</conclusion>
      <needs>the forward run to fail</needs>
      <prose>An error in the forward run passes outwards.</prose>
    </rule>
    <rule name="B-Reverse-Inverse-Abrupt">
      <premise>⟨S, σ⟩ ⇓ σ′</premise>
      <premise>⟨inverse(S), σ′⟩ ⇓ a</premise>
      <conclusion>⟨reverse { S }, σ⟩ ⇓ a</conclusion>
      <needs>the inverse to fail</needs>
      <prose>An error in the inverse passes outwards.</prose>
    </rule>
    <rule name="B-Reversible">
      <premise>⟨S, σ[t ↦ []]⟩ ⇓ o</premise>
      <conclusion>⟨reversible { S } -&gt; t, σ⟩ ⇓ o</conclusion>
      <needs>a token</needs>
      <prose>The token starts as an empty log, and the updates of the body fill it.</prose>
    </rule>
    <rule name="B-Reversible-Plain">
      <premise>⟨S, σ⟩ ⇓ o</premise>
      <conclusion>⟨reversible { S }, σ⟩ ⇓ o</conclusion>
      <needs>a block without a token</needs>
      <prose>Without a token the body just runs forward.</prose>
    </rule>
    <rule name="B-Undo-Entry">
      <condition>undo(σ, t) = σ′</condition>
      <premise>⟨reverse t, σ′⟩ ⇓ o</premise>
      <conclusion>⟨reverse t, σ⟩ ⇓ o</conclusion>
      <needs>an entry to be left in the log</needs>
      <prose>The newest entry of the log is taken back off the current value.</prose>
    </rule>
    <rule name="B-Undo-Done">
      <condition>σ(t) = []</condition>
      <conclusion>⟨reverse t, σ⟩ ⇓ σ[t ↦ ()]</conclusion>
      <needs>the log to be empty</needs>
      <prose>When its log is empty the token is spent.</prose>
    </rule>
    <rule name="B-Undo-Mismatch" error="type-mismatch" instead-of="B-Undo-Entry" failed="undo(σ, t) = σ′">
      <condition>σ(t) is a log with an entry</condition>
      <condition>undo(σ, t) is undefined</condition>
      <conclusion>⟨reverse t, σ⟩ ⇓ ⟨error type-mismatch, σ⟩</conclusion>
      <needs>an entry that no longer fits its variable</needs>
      <prose>The variable may have changed type since the block ran.</prose>
    </rule>
    <rule name="B-Undo-Spent" error="spent-token" instead-of="B-Undo-Entry" failed="undo(σ, t) = σ′">
      <condition>σ(t) is not a log</condition>
      <conclusion>⟨reverse t, σ⟩ ⇓ ⟨error spent-token, σ⟩</conclusion>
      <needs>a token that is spent or was never made</needs>
      <prose>A token can be used once.</prose>
    </rule>
    <rule name="B-Abandon">
      <condition>σ(t) is a log</condition>
      <conclusion>⟨abandon t, σ⟩ ⇓ σ[t ↦ ()]</conclusion>
      <needs>an unspent token</needs>
      <prose>Abandoning a token keeps the updates and drops the log.</prose>
    </rule>
    <rule name="B-Abandon-Spent" error="spent-token" instead-of="B-Abandon" failed="σ(t) is a log">
      <condition>σ(t) is not a log</condition>
      <conclusion>⟨abandon t, σ⟩ ⇓ ⟨error spent-token, σ⟩</conclusion>
      <needs>a token that is spent or was never made</needs>
      <prose>A token can be used once.</prose>
    </rule>
    <rule name="B-Operand-Error">
      <condition>operands(S) = e₁, …, eₙ</condition>
      <premise repeated="true">⟦eᵢ⟧(σ) = vᵢ for i &lt; k</premise>
      <premise>⟦eₖ⟧(σ) = error κ</premise>
      <conclusion>⟨S, σ⟩ ⇓ ⟨error κ, σ⟩</conclusion>
      <needs>an operand that ends in an error</needs>
      <prose>The first operand that fails gives its error to the statement.</prose>
    </rule>
  </judgment>

  <judgment name="reduction" title="Small-step rules for expressions" semantics="small" style="configuration" arrow="→" sort="expression" form="⟨e, σ⟩ → e′">
    <prose>In state σ the expression e takes one step, to an expression or to an error. A value takes no step.</prose>
    <rule name="S-Variable">
      <condition>σ(x) = v</condition>
      <conclusion>⟨x, σ⟩ → v</conclusion>
      <needs>the variable to have a value</needs>
      <prose>A variable steps to its value.</prose>
    </rule>
    <rule name="S-Variable-Unbound" error="unbound-variable" instead-of="S-Variable" failed="σ(x) = v">
      <condition>x ∉ σ</condition>
      <conclusion>⟨x, σ⟩ → error unbound-variable</conclusion>
      <needs>the variable to have no value</needs>
      <prose>Reading a variable that was never assigned is an error.</prose>
    </rule>
    <rule name="S-Add-Left">
      <premise>⟨e₁, σ⟩ → e₁′</premise>
      <conclusion>⟨e₁ + e₂, σ⟩ → e₁′ + e₂</conclusion>
      <needs>a left operand that is not yet a value</needs>
      <prose>The left operand goes first.</prose>
    </rule>
    <rule name="S-Add-Right">
      <premise>⟨e₂, σ⟩ → e₂′</premise>
      <conclusion>⟨v₁ + e₂, σ⟩ → v₁ + e₂′</conclusion>
      <needs>the left operand to be a value</needs>
      <prose>The right operand goes second.</prose>
    </rule>
    <rule name="S-Add">
      <condition>v₁ + v₂ = v</condition>
      <conclusion>⟨v₁ + v₂, σ⟩ → v</conclusion>
      <needs>two values that can be added</needs>
      <prose>Two values are added, after coercion.</prose>
    </rule>
    <rule name="S-Add-Mismatch" error="type-mismatch" instead-of="S-Add" failed="v₁ + v₂ = v">
      <condition>v₁ + v₂ is undefined</condition>
      <conclusion>⟨v₁ + v₂, σ⟩ → error type-mismatch</conclusion>
      <needs>two values that cannot be added</needs>
      <prose>Values without an entry in the coercion table have no sum.</prose>
    </rule>
    <rule name="S-Negate-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨-e, σ⟩ → -e′</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The operand steps.</prose>
    </rule>
    <rule name="S-Negate">
      <condition>-v = v′</condition>
      <conclusion>⟨-(v), σ⟩ → v′</conclusion>
      <needs>a number</needs>
      <prose>A number steps to its additive inverse.</prose>
    </rule>
    <rule name="S-Negate-Mismatch" error="type-mismatch" instead-of="S-Negate" failed="-v = v′">
      <condition>-v is undefined</condition>
      <conclusion>⟨-(v), σ⟩ → error type-mismatch</conclusion>
      <needs>a value that is not a number</needs>
      <prose>Only a number can be negated.</prose>
    </rule>
    <rule name="S-List-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨[v…, e, …], σ⟩ → [v…, e′, …]</conclusion>
      <needs>an element that is not yet a value</needs>
      <prose>The first unfinished element steps.</prose>
    </rule>
    <rule name="S-List">
      <conclusion>⟨[v₁, …, vₙ], σ⟩ → the list of v₁, …, vₙ</conclusion>
      <needs>every element to be a value</needs>
      <prose>Finished elements become one list value.</prose>
    </rule>
    <rule name="S-Tuple-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨(v…, e, …), σ⟩ → (v…, e′, …)</conclusion>
      <needs>a part that is not yet a value</needs>
      <prose>The first unfinished part steps.</prose>
    </rule>
    <rule name="S-Tuple">
      <conclusion>⟨(v₁, …, vₙ), σ⟩ → the tuple of v₁, …, vₙ</conclusion>
      <needs>every part to be a value</needs>
      <prose>Finished parts become one tuple value.</prose>
    </rule>
    <rule name="S-Compare-Left">
      <premise>⟨e₁, σ⟩ → e₁′</premise>
      <conclusion>⟨e₁ ⋈ e₂, σ⟩ → e₁′ ⋈ e₂</conclusion>
      <needs>a left operand that is not yet a value</needs>
      <prose>The left operand goes first.</prose>
    </rule>
    <rule name="S-Compare-Right">
      <premise>⟨e₂, σ⟩ → e₂′</premise>
      <conclusion>⟨v₁ ⋈ e₂, σ⟩ → v₁ ⋈ e₂′</conclusion>
      <needs>the left operand to be a value</needs>
      <prose>The right operand goes second.</prose>
    </rule>
    <rule name="S-Compare">
      <condition>(v₁ ⋈ v₂) = t</condition>
      <conclusion>⟨v₁ ⋈ v₂, σ⟩ → t</conclusion>
      <needs>two values that can be compared</needs>
      <prose>Two values are compared, after coercion.</prose>
    </rule>
    <rule name="S-Compare-Mismatch" error="type-mismatch" instead-of="S-Compare" failed="(v₁ ⋈ v₂) = t">
      <condition>v₁ ⋈ v₂ is undefined</condition>
      <conclusion>⟨v₁ ⋈ v₂, σ⟩ → error type-mismatch</conclusion>
      <needs>two values that have no order</needs>
      <prose>Only real numbers have an order.</prose>
    </rule>
    <rule name="S-Not-Step">
      <premise>⟨b, σ⟩ → b′</premise>
      <conclusion>⟨!b, σ⟩ → !b′</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The operand steps.</prose>
    </rule>
    <rule name="S-Not">
      <condition>t = not truth(v)</condition>
      <conclusion>⟨!v, σ⟩ → t</conclusion>
      <needs>the operand to be a value</needs>
      <prose>A value steps to the opposite of its truth value.</prose>
    </rule>
    <rule name="S-And-Left">
      <premise>⟨b₁, σ⟩ → b₁′</premise>
      <conclusion>⟨b₁ &amp;&amp; b₂, σ⟩ → b₁′ &amp;&amp; b₂</conclusion>
      <needs>a left operand that is not yet a value</needs>
      <prose>The left operand goes first.</prose>
    </rule>
    <rule name="S-And-False">
      <condition>truth(v₁) = false</condition>
      <conclusion>⟨v₁ &amp;&amp; b₂, σ⟩ → false</conclusion>
      <needs>the left operand to be false</needs>
      <prose>A false left operand settles a conjunction.</prose>
    </rule>
    <rule name="S-And-Right">
      <condition>truth(v₁) = true</condition>
      <premise>⟨b₂, σ⟩ → b₂′</premise>
      <conclusion>⟨v₁ &amp;&amp; b₂, σ⟩ → v₁ &amp;&amp; b₂′</conclusion>
      <needs>the left operand to be true</needs>
      <prose>The right operand steps only after a true left one.</prose>
    </rule>
    <rule name="S-And-True">
      <condition>truth(v₁) = true</condition>
      <condition>truth(v₂) = t</condition>
      <conclusion>⟨v₁ &amp;&amp; v₂, σ⟩ → t</conclusion>
      <needs>the left operand to be true</needs>
      <prose>After a true left operand, the right one decides.</prose>
    </rule>
    <rule name="S-Or-Left">
      <premise>⟨b₁, σ⟩ → b₁′</premise>
      <conclusion>⟨b₁ || b₂, σ⟩ → b₁′ || b₂</conclusion>
      <needs>a left operand that is not yet a value</needs>
      <prose>The left operand goes first.</prose>
    </rule>
    <rule name="S-Or-True">
      <condition>truth(v₁) = true</condition>
      <conclusion>⟨v₁ || b₂, σ⟩ → true</conclusion>
      <needs>the left operand to be true</needs>
      <prose>A true left operand settles a disjunction.</prose>
    </rule>
    <rule name="S-Or-Right">
      <condition>truth(v₁) = false</condition>
      <premise>⟨b₂, σ⟩ → b₂′</premise>
      <conclusion>⟨v₁ || b₂, σ⟩ → v₁ || b₂′</conclusion>
      <needs>the left operand to be false</needs>
      <prose>The right operand steps only after a false left one.</prose>
    </rule>
    <rule name="S-Or-False">
      <condition>truth(v₁) = false</condition>
      <condition>truth(v₂) = t</condition>
      <conclusion>⟨v₁ || v₂, σ⟩ → t</conclusion>
      <needs>the left operand to be false</needs>
      <prose>After a false left operand, the right one decides.</prose>
    </rule>
    <rule name="S-ParseInt-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨parseInt(e), σ⟩ → parseInt(e′)</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The argument steps.</prose>
    </rule>
    <rule name="S-ParseInt">
      <condition>v spells the integer n</condition>
      <conclusion>⟨parseInt(v), σ⟩ → n</conclusion>
      <needs>a string that spells an integer</needs>
      <prose>A string steps to the integer that it spells.</prose>
    </rule>
    <rule name="S-ParseInt-Invalid" error="invalid-integer" instead-of="S-ParseInt" failed="v spells the integer n">
      <condition>v spells no integer</condition>
      <conclusion>⟨parseInt(v), σ⟩ → error invalid-integer</conclusion>
      <needs>a value that spells no integer</needs>
      <prose>Any other value fails to parse.</prose>
    </rule>
    <rule name="S-Call-Argument">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨f(v…, e, …), σ⟩ → f(v…, e′, …)</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The first unfinished argument steps.</prose>
    </rule>
    <rule name="S-Call-Enter" role="call">
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <conclusion>⟨f(v₁, …, vₙ), σ⟩ → f⟪S, σ₁⟫</conclusion>
      <needs>every argument to be a value</needs>
      <prose>A call becomes a frame that holds the body and its own state.</prose>
    </rule>
    <rule name="S-Call-Undefined" error="undefined-function" instead-of="S-Call-Enter" failed="enter(σ, f, v₁…vₙ) = (S, σ₁)">
      <condition>enter(σ, f, v₁…vₙ) is undefined</condition>
      <conclusion>⟨f(v₁, …, vₙ), σ⟩ → error undefined-function</conclusion>
      <needs>no fitting definition to have run yet</needs>
      <prose>A function exists only once the run has passed its definition.</prose>
    </rule>
    <rule name="S-Call-Step">
      <premise>⟨S, σ₁⟩ → ⟨S′, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → f⟪S′, σ₂⟫</conclusion>
      <needs>the body to go on</needs>
      <prose>The body steps inside its frame.</prose>
    </rule>
    <rule name="S-Call-Return">
      <premise>⟨S, σ₁⟩ → ⟨return v, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → v</conclusion>
      <needs>the body to return</needs>
      <prose>A return replaces the frame by its value.</prose>
    </rule>
    <rule name="S-Call-End">
      <premise>⟨S, σ₁⟩ → σ₂</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ()</conclusion>
      <needs>the body to end without a return</needs>
      <prose>A body that ends without a return gives the unit value.</prose>
    </rule>
    <rule name="S-Call-Error">
      <premise>⟨S, σ₁⟩ → ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → error κ</conclusion>
      <needs>the body to fail</needs>
      <prose>An error in the body passes to the caller.</prose>
    </rule>
    <rule name="S-Operand-Error">
      <condition>e₀ is the next operand of e</condition>
      <premise>⟨e₀, σ⟩ → error κ</premise>
      <conclusion>⟨e, σ⟩ → error κ</conclusion>
      <needs>an operand that fails</needs>
      <prose>An operand that fails gives its error to the whole expression.</prose>
    </rule>
  </judgment>

  <judgment name="transition" title="Small-step rules for statements" semantics="small" style="configuration" arrow="→" sort="statement" form="⟨S, σ⟩ → γ">
    <prose>The statement S takes one step, to a configuration ⟨S′, σ′⟩ with work left or to an outcome o.</prose>
    <rule name="S-Skip">
      <conclusion>⟨skip, σ⟩ → σ</conclusion>
      <prose>Skip ends at once.</prose>
    </rule>
    <rule name="S-Assign-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨x = e, σ⟩ → ⟨x = e′, σ⟩</conclusion>
      <needs>a right side that is not yet a value</needs>
      <prose>The right side steps.</prose>
    </rule>
    <rule name="S-Assign">
      <conclusion>⟨x = v, σ⟩ → σ[x ↦ v]</conclusion>
      <needs>the right side to be a value</needs>
      <prose>A finished right side is stored.</prose>
    </rule>
    <rule name="S-Seq-Step">
      <premise>⟨S₁, σ⟩ → ⟨S₁′, σ′⟩</premise>
      <conclusion>⟨S₁; S₂, σ⟩ → ⟨S₁′; S₂, σ′⟩</conclusion>
      <needs>the first statement to go on</needs>
      <prose>The first statement steps and has work left.</prose>
    </rule>
    <rule name="S-Seq-Done">
      <premise>⟨S₁, σ⟩ → σ′</premise>
      <conclusion>⟨S₁; S₂, σ⟩ → ⟨S₂, σ′⟩</conclusion>
      <needs>the first statement to end in this step</needs>
      <prose>The first statement ends, and the second takes its place.</prose>
    </rule>
    <rule name="S-Seq-Abrupt">
      <premise>⟨S₁, σ⟩ → a</premise>
      <conclusion>⟨S₁; S₂, σ⟩ → a</conclusion>
      <needs>the first statement to return or fail</needs>
      <prose>A return or an error skips the rest of the sequence.</prose>
    </rule>
    <rule name="S-If-Step">
      <premise>⟨b, σ⟩ → b′</premise>
      <conclusion>⟨if b { S₁ } else { S₂ }, σ⟩ → ⟨if b′ { S₁ } else { S₂ }, σ⟩</conclusion>
      <needs>a condition that is not yet a value</needs>
      <prose>The condition steps.</prose>
    </rule>
    <rule name="S-If-True">
      <condition>truth(v) = true</condition>
      <conclusion>⟨if v { S₁ } else { S₂ }, σ⟩ → ⟨S₁, σ⟩</conclusion>
      <needs>the condition to be true</needs>
      <prose>A true condition selects the first branch.</prose>
    </rule>
    <rule name="S-If-False">
      <condition>truth(v) = false</condition>
      <conclusion>⟨if v { S₁ } else { S₂ }, σ⟩ → ⟨S₂, σ⟩</conclusion>
      <needs>the condition to be false</needs>
      <prose>A false condition selects the second branch.</prose>
    </rule>
    <rule name="S-While" role="pass">
      <conclusion>⟨while b { S }, σ⟩ → ⟨if b { S; while b { S } } else { skip }, σ⟩</conclusion>
      <prose>A loop unfolds once.</prose>
    </rule>
    <rule name="S-For-Range-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨for x in v…, e, … { S }, σ⟩ → ⟨for x in v…, e′, … { S }, σ⟩</conclusion>
      <needs>a bound or step that is not yet a value</needs>
      <prose>The first unfinished part of the range steps.</prose>
    </rule>
    <rule name="S-For-Range">
      <condition>range(v₁, v₂, v₃) = c</condition>
      <conclusion>⟨for x in v₁..v₂..v₃ { S }, σ⟩ → ⟨for x over c { S }, σ⟩</conclusion>
      <needs>integer bounds and step</needs>
      <prose>A finished range becomes a cursor.</prose>
    </rule>
    <rule name="S-For-Range-Mismatch" error="type-mismatch" instead-of="S-For-Range" failed="range(v₁, v₂, v₃) = c">
      <condition>range(v₁, v₂, v₃) is undefined</condition>
      <conclusion>⟨for x in v₁..v₂..v₃ { S }, σ⟩ → ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a bound or step that is not an integer</needs>
      <prose>A range is made of integers.</prose>
    </rule>
    <rule name="S-For-List-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨for x in e { S }, σ⟩ → ⟨for x in e′ { S }, σ⟩</conclusion>
      <needs>a collection that is not yet a value</needs>
      <prose>The collection steps.</prose>
    </rule>
    <rule name="S-For-List">
      <condition>v is a list</condition>
      <conclusion>⟨for x in v { S }, σ⟩ → ⟨for x over v { S }, σ⟩</conclusion>
      <needs>a list</needs>
      <prose>A finished list becomes a cursor.</prose>
    </rule>
    <rule name="S-For-List-Mismatch" error="type-mismatch" instead-of="S-For-List" failed="v is a list">
      <condition>v is not a list</condition>
      <conclusion>⟨for x in v { S }, σ⟩ → ⟨error type-mismatch, σ⟩</conclusion>
      <needs>a value that is not a list</needs>
      <prose>Only a list can be walked.</prose>
    </rule>
    <rule name="S-For-Done">
      <condition>next(c) is undefined</condition>
      <conclusion>⟨for x over c { S }, σ⟩ → σ</conclusion>
      <needs>no element to be left</needs>
      <prose>With no element left the loop ends.</prose>
    </rule>
    <rule name="S-For-Pass" role="pass">
      <condition>next(c) = (v, c′)</condition>
      <conclusion>⟨for x over c { S }, σ⟩ → ⟨S; for x over c′ { S }, σ[x ↦ v]⟩</conclusion>
      <needs>an element to be left</needs>
      <prose>The next element is bound, and the body goes in front of the rest of the loop.</prose>
    </rule>
    <rule name="S-Return-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨return e, σ⟩ → ⟨return e′, σ⟩</conclusion>
      <needs>an operand that is not yet a value</needs>
      <prose>The operand steps.</prose>
    </rule>
    <rule name="S-Return">
      <conclusion>⟨return v, σ⟩ → the outcome ⟨return v, σ⟩</conclusion>
      <needs>the operand to be a value</needs>
      <prose>A finished return ends abruptly.</prose>
    </rule>
    <rule name="S-Print-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨print(v…, e, …), σ⟩ → ⟨print(v…, e′, …), σ⟩</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The first unfinished argument steps.</prose>
    </rule>
    <rule name="S-Print">
      <conclusion>⟨print(v₁, …, vₙ), σ⟩ → emit(σ, v₁…vₙ)</conclusion>
      <needs>every argument to be a value</needs>
      <prose>Finished arguments are written as one line.</prose>
    </rule>
    <rule name="S-Discard-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨e as a statement, σ⟩ → ⟨e′ as a statement, σ⟩</conclusion>
      <needs>a call that is not yet a value</needs>
      <prose>A call of parseInt used as a statement steps.</prose>
    </rule>
    <rule name="S-Discard">
      <conclusion>⟨v as a statement, σ⟩ → σ</conclusion>
      <needs>the call to be finished</needs>
      <prose>Its result is dropped.</prose>
    </rule>
    <rule name="S-Input-Assign">
      <condition>read(σ) = (v, σ′)</condition>
      <conclusion>⟨x = input(), σ⟩ → σ′[x ↦ v]</conclusion>
      <needs>a line of input to be left</needs>
      <prose>The next line of input is assigned.</prose>
    </rule>
    <rule name="S-Input-Return">
      <condition>read(σ) = (v, σ′)</condition>
      <conclusion>⟨return input(), σ⟩ → ⟨return v, σ′⟩</conclusion>
      <needs>a line of input to be left</needs>
      <prose>The next line of input is returned.</prose>
    </rule>
    <rule name="S-Input-Discard">
      <condition>read(σ) = (v, σ′)</condition>
      <conclusion>⟨input(), σ⟩ → σ′</conclusion>
      <needs>a line of input to be left</needs>
      <prose>The next line of input is dropped.</prose>
    </rule>
    <rule name="S-Input-End" error="end-of-input" instead-of="S-Input-Assign" failed="read(σ) = (v, σ′)">
      <condition>S is one of the three input statements</condition>
      <condition>read(σ) is undefined</condition>
      <conclusion>⟨S, σ⟩ → ⟨error end-of-input, σ⟩</conclusion>
      <needs>the input to be used up</needs>
      <prose>Reading past the last line is an error.</prose>
    </rule>
    <rule name="S-Invoke-Argument">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨f(v…, e, …), σ⟩ → ⟨f(v…, e′, …), σ⟩</conclusion>
      <needs>an argument that is not yet a value</needs>
      <prose>The first unfinished argument steps.</prose>
    </rule>
    <rule name="S-Invoke-Enter" role="call">
      <condition>enter(σ, f, v₁…vₙ) = (S, σ₁)</condition>
      <conclusion>⟨f(v₁, …, vₙ), σ⟩ → ⟨f⟪S, σ₁⟫, σ⟩</conclusion>
      <needs>every argument to be a value</needs>
      <prose>A call statement becomes a frame that holds the body and its own state.</prose>
    </rule>
    <rule name="S-Invoke-Undefined" error="undefined-function" instead-of="S-Invoke-Enter" failed="enter(σ, f, v₁…vₙ) = (S, σ₁)">
      <condition>enter(σ, f, v₁…vₙ) is undefined</condition>
      <conclusion>⟨f(v₁, …, vₙ), σ⟩ → ⟨error undefined-function, σ⟩</conclusion>
      <needs>no fitting definition to have run yet</needs>
      <prose>A function exists only once the run has passed its definition.</prose>
    </rule>
    <rule name="S-Invoke-Step">
      <premise>⟨S, σ₁⟩ → ⟨S′, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ⟨f⟪S′, σ₂⟫, σ⟩</conclusion>
      <needs>the body to go on</needs>
      <prose>The body steps inside its frame.</prose>
    </rule>
    <rule name="S-Invoke-Done">
      <premise>⟨S, σ₁⟩ → o</premise>
      <condition>o is σ₂ or ⟨return v, σ₂⟩</condition>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → leave(σ, σ₂)</conclusion>
      <needs>the body to end without an error</needs>
      <prose>The caller takes over the input and output of the finished body.</prose>
    </rule>
    <rule name="S-Invoke-Error">
      <premise>⟨S, σ₁⟩ → ⟨error κ, σ₂⟩</premise>
      <conclusion>⟨f⟪S, σ₁⟫, σ⟩ → ⟨error κ, leave(σ, σ₂)⟩</conclusion>
      <needs>the body to fail</needs>
      <prose>An error in the body passes to the caller.</prose>
    </rule>
    <rule name="S-Define">
      <conclusion>⟨fn f, σ⟩ → define(σ, f)</conclusion>
      <prose>A definition comes into force.</prose>
    </rule>
    <rule name="S-Module">
      <conclusion>⟨module M { S }, σ⟩ → ⟨S, σ⟩</conclusion>
      <prose>A module gives way to its body.</prose>
    </rule>
    <rule name="S-Import">
      <conclusion>⟨import M, σ⟩ → σ</conclusion>
      <prose>An import loads nothing.</prose>
    </rule>
    <rule name="S-Top-Step">
      <premise>⟨S, σ⟩ → ⟨S′, σ′⟩</premise>
      <conclusion>⟨top⟪S⟫, σ⟩ → ⟨top⟪S′⟫, σ′⟩</conclusion>
      <needs>the statement to go on</needs>
      <prose>A top-level statement that holds a return steps inside its boundary.</prose>
    </rule>
    <rule name="S-Top-Return">
      <premise>⟨S, σ⟩ → ⟨return v, σ′⟩</premise>
      <conclusion>⟨top⟪S⟫, σ⟩ → σ′</conclusion>
      <needs>the statement to return</needs>
      <prose>The return stops at the boundary.</prose>
    </rule>
    <rule name="S-Top-Other">
      <premise>⟨S, σ⟩ → o</premise>
      <condition>o is not a return</condition>
      <conclusion>⟨top⟪S⟫, σ⟩ → o</conclusion>
      <needs>the statement to end without a return</needs>
      <prose>Any other outcome stands.</prose>
    </rule>
    <rule name="S-Update-Step">
      <premise>⟨e, σ⟩ → e′</premise>
      <conclusion>⟨x ±= e, σ⟩ → ⟨x ±= e′, σ⟩</conclusion>
      <needs>an amount that is not yet a value</needs>
      <prose>The amount of an update, logged or not, steps.</prose>
    </rule>
    <rule name="S-Update">
      <condition>σ(x) ± v = v′</condition>
      <conclusion>⟨x ±= v, σ⟩ → σ[x ↦ v′]</conclusion>
      <needs>an amount that can be added to the variable</needs>
      <prose>An update adds the amount or its negation.</prose>
    </rule>
    <rule name="S-Update-Logged">
      <condition>σ(x) ± v = v′</condition>
      <conclusion>⟨x ±= v -&gt; t, σ⟩ → log(σ, t, x ±= e, v)[x ↦ v′]</conclusion>
      <needs>an amount that can be added to the variable</needs>
      <prose>Under a token, an update also records how to take it back.</prose>
    </rule>
    <rule name="S-Update-Unbound" error="unbound-variable" instead-of="S-Update" failed="σ(x) ± v = v′">
      <condition>x ∉ σ</condition>
      <conclusion>⟨x ±= v, σ⟩ → ⟨error unbound-variable, σ⟩</conclusion>
      <needs>the variable to have no value</needs>
      <prose>An update needs an old value.</prose>
    </rule>
    <rule name="S-Update-Mismatch" error="type-mismatch" instead-of="S-Update" failed="σ(x) ± v = v′">
      <condition>x ∈ σ and σ(x) ± v is undefined</condition>
      <conclusion>⟨x ±= v, σ⟩ → ⟨error type-mismatch, σ⟩</conclusion>
      <needs>an amount that cannot be added to the variable</needs>
      <prose>An update follows the coercion table.</prose>
    </rule>
    <rule name="S-Reverse">
      <conclusion>⟨reverse { S }, σ⟩ → ⟨S; audit⟪S, σ⟫, σ⟩</conclusion>
      <prose>The body runs forward, followed by an audit that remembers the first state.</prose>
    </rule>
    <rule name="S-Audit">
      <conclusion>⟨audit⟪S, σ₀⟫, σ⟩ → ⟨trial⟪inverse(S), σ₀, σ⟫, σ⟩</conclusion>
      <prose>The audit starts a trial of the inverse, which remembers the forward result too.</prose>
    </rule>
    <rule name="S-Trial-Step">
      <premise>⟨S, σ⟩ → ⟨S′, σ′⟩</premise>
      <conclusion>⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → ⟨trial⟪S′, σ₀, σ₁⟫, σ′⟩</conclusion>
      <needs>the inverse to go on</needs>
      <prose>The inverse steps.</prose>
    </rule>
    <rule name="S-Trial-Done">
      <premise>⟨S, σ⟩ → σ′</premise>
      <condition>σ′ restores σ₀</condition>
      <conclusion>⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → σ₁</conclusion>
      <needs>the inverse to restore the state</needs>
      <prose>The inverse has restored the first state, so the forward result stands.</prose>
    </rule>
    <rule name="S-Trial-Lossy" error="irreversible" instead-of="S-Trial-Done" failed="σ′ restores σ₀">
      <premise>⟨S, σ⟩ → σ′</premise>
      <condition>σ′ does not restore σ₀</condition>
      <conclusion>⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → ⟨error irreversible, σ′⟩</conclusion>
      <needs>the inverse not to restore the state</needs>
      <prose>The inverse has missed the first state.</prose>
    </rule>
    <rule name="S-Trial-Abrupt">
      <premise>⟨S, σ⟩ → a</premise>
      <conclusion>⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → a</conclusion>
      <needs>the inverse to fail</needs>
      <prose>An error in the inverse passes outwards.</prose>
    </rule>
    <rule name="S-Reversible">
      <conclusion>⟨reversible { S } -&gt; t, σ⟩ → ⟨S, σ[t ↦ []]⟩</conclusion>
      <needs>a token</needs>
      <prose>The token starts as an empty log.</prose>
    </rule>
    <rule name="S-Reversible-Plain">
      <conclusion>⟨reversible { S }, σ⟩ → ⟨S, σ⟩</conclusion>
      <needs>a block without a token</needs>
      <prose>Without a token the body just runs forward.</prose>
    </rule>
    <rule name="S-Undo-Entry">
      <condition>undo(σ, t) = σ′</condition>
      <conclusion>⟨reverse t, σ⟩ → ⟨reverse t, σ′⟩</conclusion>
      <needs>an entry to be left in the log</needs>
      <prose>The newest entry of the log is taken back.</prose>
    </rule>
    <rule name="S-Undo-Done">
      <condition>σ(t) = []</condition>
      <conclusion>⟨reverse t, σ⟩ → σ[t ↦ ()]</conclusion>
      <needs>the log to be empty</needs>
      <prose>When its log is empty the token is spent.</prose>
    </rule>
    <rule name="S-Undo-Mismatch" error="type-mismatch" instead-of="S-Undo-Entry" failed="undo(σ, t) = σ′">
      <condition>σ(t) is a log with an entry</condition>
      <condition>undo(σ, t) is undefined</condition>
      <conclusion>⟨reverse t, σ⟩ → ⟨error type-mismatch, σ⟩</conclusion>
      <needs>an entry that no longer fits its variable</needs>
      <prose>The variable may have changed type since the block ran.</prose>
    </rule>
    <rule name="S-Undo-Spent" error="spent-token" instead-of="S-Undo-Entry" failed="undo(σ, t) = σ′">
      <condition>σ(t) is not a log</condition>
      <conclusion>⟨reverse t, σ⟩ → ⟨error spent-token, σ⟩</conclusion>
      <needs>a token that is spent or was never made</needs>
      <prose>A token can be used once.</prose>
    </rule>
    <rule name="S-Abandon">
      <condition>σ(t) is a log</condition>
      <conclusion>⟨abandon t, σ⟩ → σ[t ↦ ()]</conclusion>
      <needs>an unspent token</needs>
      <prose>Abandoning a token drops its log.</prose>
    </rule>
    <rule name="S-Abandon-Spent" error="spent-token" instead-of="S-Abandon" failed="σ(t) is a log">
      <condition>σ(t) is not a log</condition>
      <conclusion>⟨abandon t, σ⟩ → ⟨error spent-token, σ⟩</conclusion>
      <needs>a token that is spent or was never made</needs>
      <prose>A token can be used once.</prose>
    </rule>
    <rule name="S-Statement-Error">
      <condition>e is the next operand of S</condition>
      <premise>⟨e, σ⟩ → error κ</premise>
      <conclusion>⟨S, σ⟩ → ⟨error κ, σ⟩</conclusion>
      <needs>an operand that fails</needs>
      <prose>An operand that fails gives its error to the statement.</prose>
    </rule>
  </judgment>
</semantics>
