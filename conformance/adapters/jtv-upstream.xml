<?xml version="1.0" encoding="UTF-8"?>
<adapter version="1" name="upstream JtV" language="jtv">
  <about>The Rust interpreter of hyperpolymath/julia-the-viper at commit 9cf165d. It exits with 1
    for every error, and names the phase at the start of its message.</about>
  <variable name="JTV" default="jtv">upstream's jtv program</variable>
  <command>
    <line>{JTV} run {}</line>
    <when status="1" stderr="^Error: (Parse|Type|Purity) error" outcome="rejected"/>
    <!-- It reports a spent token as an undefined variable. -->
    <when status="1" stderr="^Error: Runtime error: Undefined variable" outcome="error" kind="unbound-variable spent-token"/>
    <when status="1" stderr="^Error: Runtime error: (Undefined function|Arity mismatch)" outcome="error" kind="undefined-function"/>
    <when status="1" stderr="^Error: Runtime error: Type error" outcome="error" kind="type-mismatch"/>
    <when status="1" stderr="^Error: Runtime error: Integer overflow" outcome="error" kind="overflow"/>
    <when status="1" stderr="^Error: Runtime error" outcome="error"/>
    <when status="101" outcome="crash"/>
  </command>
  <unsupported features="skip semicolon boolean call-statement">its grammar lacks this form</unsupported>
  <unsupported features="input parse-int">it has no built-in functions</unsupported>
  <unsupported features="unmarked-call">only a @pure or @total function can be called</unsupported>
  <known-failure case="callee-does-not-see-caller-locals">a callee sees its callers' locals</known-failure>
  <known-failure case="echo-marker-is-rejected">it accepts @echo, an extension outside the semantics</known-failure>
  <known-failure case="endless-recursion-in-total">it accepts recursion in @total</known-failure>
  <known-failure case="equality-follows-coercion">values of two number systems are never equal</known-failure>
  <known-failure case="float-rounds-to-nearest-even">integers have 64 bits</known-failure>
  <known-failure case="for-counts-down-and-by-steps">Hex and Binary are not promoted</known-failure>
  <known-failure case="for-over-a-scalar-is-rejected">for reads a single operand as a range</known-failure>
  <known-failure case="for-past-64-bits">integers have 64 bits</known-failure>
  <known-failure case="for-walks-a-list">for reads a single operand as a range</known-failure>
  <known-failure case="hex-plus-int">Hex and Binary are not promoted</known-failure>
  <known-failure case="hex-promotes-like-int">Hex and Binary are not promoted</known-failure>
  <known-failure case="hex-zero-is-false">0x0 and 0b0 are true</known-failure>
  <known-failure case="identifier-may-start-with-keyword">a name cannot start with a keyword</known-failure>
  <known-failure case="imaginary-literal-with-exponent">it splits an imaginary literal at the plus of its exponent</known-failure>
  <known-failure case="import-alias-and-module-scope">a module's functions cannot be called by their qualified names</known-failure>
  <known-failure case="int-grows-past-64-bits">integers have 64 bits</known-failure>
  <known-failure case="int-literal-past-64-bits">integers have 64 bits</known-failure>
  <known-failure case="int-ordered-against-hex">it swaps the operands when it orders Int against Hex</known-failure>
  <known-failure case="int-plus-complex">Int + Complex fails at run time</known-failure>
  <known-failure case="least-word-negates">integers have 64 bits</known-failure>
  <known-failure case="logic-gives-booleans">it refuses ! before a plain value in a stored condition</known-failure>
  <known-failure case="module-function-is-callable">a module's functions cannot be called by their qualified names</known-failure>
  <known-failure case="module-lets-io-into-data">purity is not checked inside a module</known-failure>
  <known-failure case="mutual-recursion-in-total-is-rejected">it accepts recursion in @total</known-failure>
  <known-failure case="negative-hex-prints-in-twos-complement">Hex and Binary are not promoted</known-failure>
  <known-failure case="not-inverts-a-condition">it drops the ! of a condition</known-failure>
  <known-failure case="print-in-pure-inside-module">purity is not checked inside a module</known-failure>
  <known-failure case="pure-call-inside-reverse-block">a call inside a reverse block fails at run time</known-failure>
  <known-failure case="rational-argument-for-complex-parameter">Rational is not promoted to Float or Complex</known-failure>
  <known-failure case="rational-plus-complex">Rational is not promoted to Float or Complex</known-failure>
  <known-failure case="rational-plus-float">Rational is not promoted to Float or Complex</known-failure>
  <known-failure case="rational-sum-does-not-wrap">the parts of a Rational wrap at 64 bits</known-failure>
  <known-failure case="reverse-amount-reading-target-through-call-is-rejected">a call inside a reverse block fails at run time</known-failure>
  <known-failure case="reverse-block-on-function-locals">a reverse block sees only globals</known-failure>
  <known-failure case="reverse-block-runs-forward">a reverse block runs only its inverse, and checks nothing</known-failure>
  <known-failure case="reverse-block-with-a-branch">an update inside an if is a syntax error</known-failure>
  <known-failure case="reverse-of-symbols-fails">a reverse block runs only its inverse, and checks nothing</known-failure>
  <known-failure case="reverse-that-rounds-fails">a reverse block runs only its inverse, and checks nothing</known-failure>
  <known-failure case="string-prints-without-quotes">strings print in quotes, with their escapes undecoded</known-failure>
  <known-failure case="strings-keep-awkward-text">strings print in quotes, with their escapes undecoded</known-failure>
  <known-failure case="token-undoes-newest-entry-first">an update inside an if is a syntax error</known-failure>
  <known-failure case="unit-return-type">it has no type Unit</known-failure>
  <known-failure case="wrong-result-type-is-rejected">result types are not checked</known-failure>
</adapter>
