<?xml version="1.0" encoding="UTF-8"?>
<adapter version="1" name="upstream CTL" language="ctl" emits="ir">
  <about>The compiler of antonromanov1/ctl at commit 553b9b4, the last that prints the linear IR. It
    runs nothing, so Lockstep's machine runs what it prints. It exits with 1 after a diagnostic and
    with 101 after a panic.</about>
  <variable name="CTL" default="ctl">upstream's ctl program</variable>
  <command>
    <line>{CTL} {}</line>
    <when status="1" stderr="^Error: " outcome="rejected"/>
    <when status="101" outcome="crash"/>
  </command>
  <unsupported features="listing">it reads source, not IR</unsupported>
  <unsupported features="compound-condition">it panics unless both sides of a comparison are names or digits</unsupported>
  <unsupported features="if-on-boolean">it panics on if (true) and if (false)</unsupported>
  <unsupported features="forward-call">it knows only the functions above the caller, so nothing can recurse</unsupported>
  <unsupported features="late-let">it takes a let only before all other statements</unsupported>
  <unsupported features="shadowing">it panics on a let of a name that is in use</unsupported>
  <unsupported features="least-literal">it panics on the digits of the least i64</unsupported>
  <unsupported features="underscore-name">it wants a name to start with a letter</unsupported>
  <known-failure case="while-false-skips-body">it lowers while (false) to its bare body, which then runs once</known-failure>
  <known-failure case="while-false-never-prints">it lowers while (false) to its bare body, which then runs once</known-failure>
  <known-failure case="while-false-owns-its-break">it lowers while (false) to its bare body, whose break then leaves the loop around it</known-failure>
  <known-failure case="assignment-to-parameter">it emits a Store to the Parameter</known-failure>
  <known-failure case="continue-outside-loop">it emits a Goto to 18446744073709551615</known-failure>
  <known-failure case="break-outside-loop">it panics where it should report an error</known-failure>
  <known-failure case="comparison-used-as-value">it panics where it should report an error</known-failure>
  <known-failure case="chained-comparison-is-rejected">it panics where it should report an error</known-failure>
  <known-failure case="integer-used-as-condition">it panics where it should report an error</known-failure>
  <known-failure case="literal-too-large">it panics where it should report an error</known-failure>
  <known-failure case="least-literal-needs-its-own-minus">it panics where it should report an error</known-failure>
  <known-failure case="least-literal-with-two-signs-is-rejected">it panics where it should report an error</known-failure>
  <known-failure case="comment-at-end-without-newline">its lexer panics</known-failure>
  <known-failure case="crlf-line-endings">it rejects a carriage return</known-failure>
  <known-failure case="branch-without-braces">it does not insist on the punctuation</known-failure>
  <known-failure case="call-statement-without-commas">it does not insist on the punctuation</known-failure>
  <known-failure case="parameter-without-colon">it does not insist on the punctuation</known-failure>
  <known-failure case="text-after-last-function">it drops the rest of the file</known-failure>
  <known-failure case="call-of-name-hidden-by-local">it does not check for a clash of names</known-failure>
  <known-failure case="duplicate-function">it does not check for a clash of names</known-failure>
  <known-failure case="duplicate-parameter">it does not check for a clash of names</known-failure>
  <known-failure case="value-function-ends-in-while-true">it does not check that a function with a result returns</known-failure>
  <known-failure case="value-function-falls-off-end">it does not check that a function with a result returns</known-failure>
  <known-failure case="if-without-else-does-not-always-return">it does not check that a function with a result returns</known-failure>
  <known-failure case="void-call-used-as-value">it takes the call of a function without a result for a value</known-failure>
  <known-failure case="print-has-no-result">it takes the call of a function without a result for a value</known-failure>
</adapter>
