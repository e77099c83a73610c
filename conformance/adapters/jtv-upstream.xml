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
</adapter>
