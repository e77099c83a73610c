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
  <case file="let-in-inner-block.ctl" outcome="rejected" kind="inner-let" tags="rust-only"/>
  <case file="let-needs-initialiser.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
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
  <case file="addition-and-subtraction-at-the-edges.ctl" outcome="ok" tags="negation print">
    <output>-1
9223372036854775807
-9223372036854775807
-9223372036854775807
0
-9223372036854775808
4294967296
-7
</output>
  </case>
  <case file="multiplication-signs-and-edges.ctl" outcome="ok" tags="negation print">
    <output>42
-42
42
-9223372036854775807
-9223372036854775808
0
9223372030926249001
-9223372036854775808
</output>
  </case>
  <case file="division-rounds-towards-zero.ctl" outcome="ok" tags="division negation print">
    <output>3
-3
-3
3
0
-9223372036854775808
4611686018427387904
-9223372036854775807
-1
</output>
  </case>
  <case file="remainder-has-the-sign-of-the-dividend.ctl" outcome="ok" tags="division negation print">
    <output>1
-1
1
-1
0
-1
0
0
</output>
  </case>
  <case file="shift-left-at-the-edges.ctl" outcome="ok" tags="negation print shift">
    <output>5
10
4294967296
4611686018427387904
-9223372036854775808
0
-9223372036854775808
-12
-2
</output>
  </case>
  <case file="shift-right-keeps-the-sign.ctl" outcome="ok" tags="negation print shift">
    <output>5
2
-3
-1
-1
-4611686018427387904
1
0
</output>
  </case>
  <case file="negation-at-the-edges.ctl" outcome="ok" tags="negation print">
    <output>-9223372036854775807
9223372036854775807
0
7
</output>
  </case>
  <case file="comparisons-below-at-and-above.ctl" outcome="ok" tags="call call-statement if negation print">
    <output>9011100
9100101
9010011
9011100
9010011
</output>
  </case>
  <case file="addition-overflow.ctl" outcome="error" kind="overflow" tags="print">
    <output>9223372036854775807
</output>
  </case>
  <case file="addition-overflow-downwards.ctl" outcome="error" kind="overflow" tags="negation print"/>
  <case file="subtraction-overflow.ctl" outcome="error" kind="overflow" tags="negation print"/>
  <case file="subtraction-of-the-least-value-overflows.ctl" outcome="error" kind="overflow" tags="negation print"/>
  <case file="least-value-times-minus-one-overflows.ctl" outcome="error" kind="overflow" tags="negation print"/>
  <case file="negation-overflow.ctl" outcome="error" kind="overflow" tags="negation print"/>
  <case file="negation-of-the-least-literal-overflows.ctl" outcome="error" kind="overflow" tags="least-literal negation print">
    <output>-9223372036854775808
</output>
  </case>
  <case file="shift-left-by-64.ctl" outcome="error" kind="shift-out-of-range" tags="print shift"/>
  <case file="shift-count-is-not-cut-to-32-bits.ctl" outcome="error" kind="shift-out-of-range" tags="print shift"/>
  <case file="zero-divided-by-zero.ctl" outcome="error" kind="division-by-zero" tags="division print"/>
  <case file="operands-and-arguments-go-left-to-right.ctl" outcome="ok" tags="call print">
    <output>1
2
3
-5
4
5
45
</output>
  </case>
  <case file="first-failing-operand-gives-the-error.ctl" outcome="error" kind="shift-out-of-range" tags="call division print shift">
    <output>1
</output>
  </case>
  <case file="failing-argument-prevents-the-call.ctl" outcome="error" kind="division-by-zero" tags="call call-statement division negation print"/>
  <case file="error-leaves-loops-and-calls.ctl" outcome="error" kind="division-by-zero" tags="call division print while while-true">
    <output>6
</output>
  </case>
  <case file="error-in-loop-condition.ctl" outcome="error" kind="division-by-zero" tags="compound-condition division print while">
    <output>1
</output>
  </case>
  <case file="error-in-if-condition.ctl" outcome="error" kind="division-by-zero" tags="compound-condition division if print"/>
  <case file="loop-condition-calls-on-every-pass.ctl" outcome="ok" tags="call compound-condition print while">
    <output>7
0
7
1
7
2
</output>
  </case>
  <case file="continue-tests-the-condition-again.ctl" outcome="ok" tags="continue print while">
    <output>2
</output>
  </case>
  <case file="break-leaves-a-block-and-its-loop.ctl" outcome="ok" tags="block break print while while-true">
    <output>2
</output>
  </case>
  <case file="return-leaves-a-loop.ctl" outcome="ok" tags="print while"/>
  <case file="call-statement-drops-the-result.ctl" outcome="ok" tags="call call-statement print">
    <output>3
</output>
  </case>
  <case file="empty-main.ctl" outcome="ok"/>
  <case file="empty-branches.ctl" outcome="ok" tags="block if print">
    <output>1
</output>
  </case>
  <case file="boolean-conditions-with-else.ctl" outcome="ok" tags="if if-on-boolean print">
    <output>1
4
</output>
  </case>
  <case file="while-false-never-prints.ctl" outcome="ok" tags="print while while-false">
    <output>2
</output>
  </case>
  <case file="main-takes-arguments.ctl" outcome="ok" tags="print">
    <argument>-5</argument>
    <argument>37</argument>
    <output>-5
-42
</output>
  </case>
  <case file="later-print-replaces-builtin.ctl" outcome="ok" tags="call call-statement forward-call">
    <output>7
</output>
  </case>
  <case file="variable-hides-function-only-from-its-let.ctl" outcome="ok" tags="call print">
    <output>4
5
</output>
  </case>
  <case file="each-call-has-its-own-variables.ctl" outcome="ok" tags="call call-statement forward-call if print">
    <output>0
10
20
</output>
  </case>
  <case file="leading-zeros-are-decimal.ctl" outcome="ok" tags="print">
    <output>10
0
42
</output>
  </case>
  <case file="extra-brackets-in-conditions.ctl" outcome="ok" tags="if print">
    <output>1
</output>
  </case>
  <case file="rust-keyword-as-name.ctl" outcome="ok" tags="print rust-keyword">
    <output>1
</output>
  </case>
  <case file="literals-are-always-i64.ctl" outcome="ok" tags="if print shift untyped-literal">
    <output>16
</output>
  </case>
  <case file="block-comment-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="digit-separator-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="hexadecimal-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="compound-assignment-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="conjunction-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="loop-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="lone-semicolon-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="tail-expression-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="condition-without-brackets-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="mutable-parameter-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="let-without-type-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="let-without-mut-is-rejected.ctl" outcome="rejected" kind="syntax" tags="rust-only"/>
  <case file="returning-a-void-call-is-rejected.ctl" outcome="rejected" kind="return-mismatch" tags="rust-only"/>
  <case file="chained-comparison-is-rejected.ctl" outcome="rejected" kind="syntax"/>
  <case file="unknown-function-is-rejected.ctl" outcome="rejected" kind="undefined-function"/>
  <case file="too-few-arguments-are-rejected.ctl" outcome="rejected" kind="argument-count"/>
  <case file="print-takes-one-argument.ctl" outcome="rejected" kind="argument-count"/>
  <case file="print-has-no-result.ctl" outcome="rejected" kind="no-result"/>
  <case file="value-returned-from-void-function.ctl" outcome="rejected" kind="return-mismatch"/>
  <case file="if-without-else-does-not-always-return.ctl" outcome="rejected" kind="missing-return"/>
  <case file="least-literal-needs-its-own-minus.ctl" outcome="rejected" kind="syntax"/>
  <case file="listing-constant-after-its-use.ir" outcome="ok" tags="listing">
    <output>-42
</output>
  </case>
  <case file="listing-parameters-in-text-order.ir" outcome="ok" tags="listing">
    <argument>10</argument>
    <argument>3</argument>
    <output>7
</output>
  </case>
  <case file="listing-load-before-store.ir" outcome="error" kind="unset-variable" tags="listing"/>
  <case file="listing-alloc-forgets-the-value.ir" outcome="error" kind="unset-variable" tags="listing">
    <output>5
</output>
  </case>
  <case file="listing-skipped-instruction-has-no-value.ir" outcome="error" kind="unset-value" tags="listing"/>
  <case file="listing-void-return-takes-the-old-value-away.ir" outcome="error" kind="unset-value" tags="listing">
    <output>1
</output>
  </case>
  <case file="listing-call-keeps-no-value-from-the-last.ir" outcome="error" kind="unset-value" tags="listing">
    <output>-1
</output>
  </case>
  <case file="listing-store-to-parameter-is-rejected.ir" outcome="rejected" kind="bad-operand" tags="listing"/>
  <case file="listing-jump-past-the-end-is-rejected.ir" outcome="rejected" kind="bad-target" tags="listing"/>
  <case file="least-literal-with-two-signs-is-rejected.ctl" outcome="rejected" kind="syntax"/>
</suite>
