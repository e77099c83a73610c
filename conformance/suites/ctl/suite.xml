<?xml version="1.0" encoding="UTF-8"?>
<suite version="1" language="ctl">
  <case file="addition-before-shift.ctl" outcome="ok">
    <output>48
</output>
  </case>
  <case file="arithmetic-in-if-condition.ctl" outcome="ok" tags="if">
    <output>1
</output>
  </case>
  <case file="arithmetic-in-while-condition.ctl" outcome="ok" tags="while">
    <output>8
</output>
  </case>
  <case file="assignment-to-parameter.ctl" outcome="rejected" kind="constant-parameter"/>
  <case file="bare-return-in-value-function.ctl" outcome="rejected" kind="return-mismatch"/>
  <case file="both-branches-return.ctl" outcome="ok" tags="call if">
    <output>48
</output>
  </case>
  <case file="branch-without-braces.ctl" outcome="rejected" kind="syntax"/>
  <case file="break-outside-loop.ctl" outcome="rejected" kind="outside-loop"/>
  <case file="call-before-definition.ctl" outcome="ok" tags="call">
    <output>5
</output>
  </case>
  <case file="call-of-name-hidden-by-local.ctl" outcome="rejected" kind="hidden-function"/>
  <case file="call-statement-without-commas.ctl" outcome="rejected" kind="syntax"/>
  <case file="callee-locals-are-separate.ctl" outcome="ok" tags="call">
    <output>1022
</output>
  </case>
  <case file="code-after-return-is-kept.ctl" outcome="ok">
    <output>1
</output>
  </case>
  <case file="comment-at-end-without-newline.ctl" outcome="ok">
    <output>3
</output>
  </case>
  <case file="comparison-used-as-value.ctl" outcome="rejected" kind="type-mismatch"/>
  <case file="constant-first-seen-in-untaken-branch.ctl" outcome="ok" tags="if">
    <output>77
</output>
  </case>
  <case file="continue-outside-loop.ctl" outcome="rejected" kind="outside-loop"/>
  <case file="count-primes-below-200.ctl" outcome="ok" tags="break call if while">
    <output>46
</output>
  </case>
  <case file="crlf-line-endings.ctl" outcome="ok">
    <output>3
</output>
  </case>
  <case file="division-by-zero.ctl" outcome="error" kind="division-by-zero" tags="call"/>
  <case file="division-overflow.ctl" outcome="error" kind="overflow" tags="negation"/>
  <case file="duplicate-function.ctl" outcome="rejected" kind="duplicate-function"/>
  <case file="duplicate-parameter.ctl" outcome="rejected" kind="duplicate-parameter"/>
  <case file="else-if-chain.ctl" outcome="ok" tags="call if">
    <output>123
</output>
  </case>
  <case file="extreme-values-are-reachable.ctl" outcome="ok" tags="negation">
    <output>-1
</output>
  </case>
  <case file="factorial-21-overflows.ctl" outcome="error" kind="overflow" tags="while"/>
  <case file="if-on-boolean-literal.ctl" outcome="ok" tags="if">
    <output>2
</output>
  </case>
  <case file="initialiser-cannot-see-own-name.ctl" outcome="rejected" kind="unbound-variable"/>
  <case file="integer-square-root.ctl" outcome="ok" tags="call if while">
    <output>11111111
</output>
  </case>
  <case file="integer-used-as-condition.ctl" outcome="rejected" kind="type-mismatch"/>
  <case file="let-after-statement.ctl" outcome="ok">
    <output>15
</output>
  </case>
  <case file="let-in-inner-block.ctl" outcome="rejected" kind="inner-let"/>
  <case file="let-needs-initialiser.ctl" outcome="rejected" kind="syntax"/>
  <case file="let-shadows-earlier-let.ctl" outcome="ok">
    <output>5
</output>
  </case>
  <case file="let-shadows-parameter.ctl" outcome="ok" tags="call">
    <output>16
</output>
  </case>
  <case file="line-comments.ctl" outcome="ok">
    <output>4
</output>
  </case>
  <case file="literal-too-large.ctl" outcome="rejected" kind="syntax"/>
  <case file="loop-head-skips-left-constant.ctl" outcome="ok" tags="while">
    <output>8
</output>
  </case>
  <case file="loop-without-loads-jumps-to-test.ctl" outcome="ok" tags="break call continue if while">
    <output>50
</output>
  </case>
  <case file="missing-semicolon.ctl" outcome="rejected" kind="syntax"/>
  <case file="most-negative-literal.ctl" outcome="ok">
    <output>-9223372036854775808
</output>
  </case>
  <case file="multiplication-overflow.ctl" outcome="error" kind="overflow"/>
  <case file="mutual-recursion.ctl" outcome="ok" tags="call if">
    <output>10
</output>
  </case>
  <case file="name-with-leading-underscore.ctl" outcome="ok">
    <output>3
</output>
  </case>
  <case file="negation-before-shift.ctl" outcome="ok" tags="negation">
    <output>-4
</output>
  </case>
  <case file="negative-literal-in-condition.ctl" outcome="ok" tags="if negation">
    <output>1
</output>
  </case>
  <case file="nested-call-results.ctl" outcome="ok" tags="call">
    <output>287
</output>
  </case>
  <case file="nested-loops-break-and-continue.ctl" outcome="ok" tags="break continue if while">
    <output>327
</output>
  </case>
  <case file="parameter-without-colon.ctl" outcome="rejected" kind="syntax"/>
  <case file="remainder-by-zero.ctl" outcome="error" kind="division-by-zero"/>
  <case file="remainder-overflow.ctl" outcome="error" kind="overflow" tags="negation"/>
  <case file="repeated-negation.ctl" outcome="ok" tags="negation">
    <output>-10
</output>
  </case>
  <case file="return-from-inside-loop.ctl" outcome="ok" tags="if while">
    <output>729
</output>
  </case>
  <case file="same-level-operators-associate-left.ctl" outcome="ok">
    <output>75003
</output>
  </case>
  <case file="self-recursion.ctl" outcome="ok" tags="call if">
    <output>3628800
</output>
  </case>
  <case file="shift-by-negative-count.ctl" outcome="error" kind="shift-out-of-range" tags="negation"/>
  <case file="shift-left-drops-high-bits.ctl" outcome="ok">
    <output>-9223372036854775808
</output>
  </case>
  <case file="shift-right-by-64.ctl" outcome="error" kind="shift-out-of-range"/>
  <case file="shifts-associate-left.ctl" outcome="ok">
    <output>256
</output>
  </case>
  <case file="six-comparisons.ctl" outcome="ok" tags="call if negation">
    <output>224942
</output>
  </case>
  <case file="text-after-last-function.ctl" outcome="rejected" kind="syntax"/>
  <case file="trailing-commas.ctl" outcome="ok" tags="call call-statement">
    <output>7
</output>
  </case>
  <case file="undeclared-variable.ctl" outcome="rejected" kind="unbound-variable"/>
  <case file="untaken-branch-does-not-fail.ctl" outcome="ok" tags="if">
    <output>4
</output>
  </case>
  <case file="user-print-replaces-builtin.ctl" outcome="ok" tags="call">
    <output>54
</output>
  </case>
  <case file="value-function-ends-in-while-true.ctl" outcome="rejected" kind="missing-return"/>
  <case file="value-function-falls-off-end.ctl" outcome="rejected" kind="missing-return"/>
  <case file="void-call-used-as-value.ctl" outcome="rejected" kind="no-result"/>
  <case file="void-function-returns-early.ctl" outcome="ok" tags="call call-statement if">
    <output>1
</output>
  </case>
  <case file="while-false-owns-its-break.ctl" outcome="ok" tags="break while">
    <output>4
</output>
  </case>
  <case file="while-false-skips-body.ctl" outcome="ok" tags="while">
    <output>1
</output>
  </case>
  <case file="while-true-with-break-and-continue.ctl" outcome="ok" tags="break continue if while">
    <output>18
</output>
  </case>
</suite>
