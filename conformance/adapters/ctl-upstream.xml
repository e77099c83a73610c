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
</adapter>
