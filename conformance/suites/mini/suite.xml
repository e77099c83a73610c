<?xml version="1.0" encoding="UTF-8"?>
<!-- The programs and their expected results are model-written. -->
<suite version="1" language="mini">
  <case file="and-evaluates-both-sides.mini" outcome="error" kind="division-by-zero" tags="comparison division logic"/>
  <case file="and-needs-booleans.mini" outcome="error" kind="type-mismatch" tags="logic"/>
  <case file="and-or-share-one-level.mini" outcome="ok" tags="logic no-precedence">
    <output>False
True
</output>
  </case>
  <case file="arithmetic-needs-integers.mini" outcome="error" kind="type-mismatch"/>
  <case file="arithmetic-table.mini" outcome="ok">
    <output>10
-4
4
4
4
-10
10
-4
21
-21
-21
0
</output>
  </case>
  <case file="arrow-in-condition-is-rejected.mini" outcome="rejected" kind="syntax"/>
  <case file="arrow-is-never-a-comparison.mini" outcome="ok">
    <output>1
</output>
  </case>
  <case file="assignment-evaluates-before-lookup.mini" outcome="error" kind="division-by-zero" tags="division"/>
  <case file="assignment-reaches-innermost-binding.mini" outcome="ok" tags="if shadowing">
    <output>4
2
</output>
  </case>
  <case file="assignment-reports-the-real-cause.mini" outcome="error" kind="division-by-zero" tags="division"/>
  <case file="bigint-comparison-table.mini" outcome="ok" tags="big-literal comparison">
    <output>False
True
False
False
True
False
True
True
True
False
False
False
False
False
True
True
True
True
False
False
False
True
True
True
</output>
  </case>
  <case file="bigint-divided-by-zero.mini" outcome="error" kind="division-by-zero" tags="big-literal division"/>
  <case file="bigint-division-table.mini" outcome="ok" tags="big-literal division">
    <output>10000000000000000000
-10000000000000000001
-10000000000000000001
10000000000000000000
0
-1
100000000000000000007
9223372036854775808
7
3
-3
-7
3
100000000000000000004
1
0
</output>
  </case>
  <case file="bigint-factorial-25.mini" outcome="ok" tags="comparison while">
    <output>15511210043330985984000000
</output>
  </case>
  <case file="bigint-past-64-bits.mini" outcome="ok" tags="big-literal division">
    <output>9223372036854775808
-9223372036854775809
123456788148148161864
</output>
  </case>
  <case file="bigint-shrinks-back-to-a-word.mini" outcome="ok" tags="big-literal comparison division">
    <output>True
2
</output>
  </case>
  <case file="bigint-word-boundaries.mini" outcome="ok" tags="big-literal">
    <output>9223372036854775808
9223372036854775807
-9223372036854775809
-9223372036854775809
9223372036854775808
9223372036854775807
0
9223372036854775808
-9223372036854775808
9223372037000250000
9223372036854775808
-10000000000000000001400000000000000000049
0
</output>
  </case>
  <case file="branch-local-gone-after-block.mini" outcome="error" kind="unbound-variable" tags="if">
    <output>8
</output>
  </case>
  <case file="branch-local-shadows-outer.mini" outcome="ok" tags="if shadowing">
    <output>31
2
</output>
  </case>
  <case file="closing-words-are-not-reserved.mini" outcome="ok" tags="if logic while">
    <output>2
2
</output>
  </case>
  <case file="closing-words-override-layout.mini" outcome="ok" tags="comparison while">
    <output>1
2
9
</output>
  </case>
  <case file="comparison-after-arithmetic.mini" outcome="ok" tags="comparison logic">
    <output>True
True
</output>
  </case>
  <case file="comparison-before-arithmetic-is-type-error.mini" outcome="error" kind="type-mismatch" tags="comparison no-precedence"/>
  <case file="comparison-table.mini" outcome="ok" tags="comparison">
    <output>False
True
False
False
True
False
True
True
True
False
False
True
False
False
True
False
True
True
False
True
False
True
True
False
</output>
  </case>
  <case file="declaration-does-not-see-itself.mini" outcome="error" kind="unbound-variable"/>
  <case file="division-by-zero-keeps-earlier-output.mini" outcome="error" kind="division-by-zero" tags="division">
    <output>1
</output>
  </case>
  <case file="division-rounds-down.mini" outcome="ok" tags="division">
    <output>3
-4
-4
3
-3
</output>
  </case>
  <case file="division-table.mini" outcome="ok" tags="division">
    <output>3
-4
-4
3
-2
-2
0
0
-1
1
1
-1
-1
0
0
0
2
5
</output>
  </case>
  <case file="doubled-semicolon.mini" outcome="rejected" kind="syntax"/>
  <case file="else-branch-fails.mini" outcome="error" kind="type-mismatch" tags="if">
    <output>2
</output>
  </case>
  <case file="else-branch-hands-locations-back.mini" outcome="ok" tags="if shadowing">
    <output>2
1
3
</output>
  </case>
  <case file="else-is-required.mini" outcome="rejected" kind="syntax"/>
  <case file="empty-loop-body.mini" outcome="rejected" kind="syntax"/>
  <case file="empty-program.mini" outcome="rejected" kind="syntax"/>
  <case file="empty-then-branch.mini" outcome="rejected" kind="syntax"/>
  <case file="equality-of-booleans-is-type-error.mini" outcome="error" kind="type-mismatch" tags="comparison"/>
  <case file="equality-of-mixed-types-is-type-error.mini" outcome="error" kind="type-mismatch" tags="comparison"/>
  <case file="fibonacci-numbers.mini" outcome="ok" tags="comparison while">
    <output>0
1
1
2
3
5
8
13
21
34
55
89
</output>
  </case>
  <case file="if-condition-fails.mini" outcome="error" kind="unbound-variable" tags="if"/>
  <case file="if-condition-must-be-boolean.mini" outcome="error" kind="type-mismatch" tags="if"/>
  <case file="keyword-as-variable-name.mini" outcome="rejected" kind="syntax"/>
  <case file="keyword-glued-to-name.mini" outcome="rejected" kind="syntax"/>
  <case file="layout-dangling-else.mini" outcome="ok" tags="if layout">
    <output>2
4
</output>
  </case>
  <case file="layout-dedent-closes-inner-loop-only.mini" outcome="ok" tags="comparison layout while">
    <output>0
1
10
11
99
</output>
  </case>
  <case file="layout-dedent-closes-several-blocks.mini" outcome="ok" tags="comparison if layout while">
    <output>10
20
21
30
</output>
  </case>
  <case file="layout-else-closes-loop-in-then.mini" outcome="ok" tags="comparison if layout while">
    <output>2
1
60
</output>
  </case>
  <case file="layout-else-if-chain.mini" outcome="ok" tags="comparison if layout">
    <output>2
5
</output>
  </case>
  <case file="layout-first-command-needs-no-indent.mini" outcome="ok" tags="comparison layout while">
    <output>2
</output>
  </case>
  <case file="layout-local-gone-after-dedent.mini" outcome="error" kind="unbound-variable" tags="comparison layout while">
    <output>1
</output>
  </case>
  <case file="layout-measures-the-line-not-the-keyword.mini" outcome="ok" tags="comparison layout while">
    <output>1
2
7
</output>
  </case>
  <case file="layout-next-line-leaves-else.mini" outcome="ok" tags="if layout">
    <output>1
3
</output>
  </case>
  <case file="layout-same-line-stays-in-else.mini" outcome="ok" tags="if layout">
    <output>1
</output>
  </case>
  <case file="layout-then-branch-ignores-dedent.mini" outcome="ok" tags="if layout">
    <output>3
4
</output>
  </case>
  <case file="layout-with-names-like-closing-words.mini" outcome="ok" tags="comparison layout while">
    <output>2
</output>
  </case>
  <case file="layout-with-tabs.mini" outcome="ok" tags="comparison layout while">
    <output>1
2
5
</output>
  </case>
  <case file="leading-zeros-are-decimal.mini" outcome="ok">
    <output>10
0
</output>
  </case>
  <case file="left-operand-fails-first.mini" outcome="error" kind="unbound-variable" tags="division"/>
  <case file="let-after-not-needs-parentheses.mini" outcome="rejected" kind="syntax"/>
  <case file="let-as-right-operand-needs-parentheses.mini" outcome="rejected" kind="syntax"/>
  <case file="let-body-extends-right.mini" outcome="ok" tags="let long-let-body">
    <output>36
</output>
  </case>
  <case file="let-body-fails.mini" outcome="error" kind="division-by-zero" tags="division let"/>
  <case file="let-body-keeps-shadowing.mini" outcome="ok" tags="let long-let-body shadowing">
    <output>12
</output>
  </case>
  <case file="let-bound-expression-fails.mini" outcome="error" kind="division-by-zero" tags="division let"/>
  <case file="let-bound-expression-is-always-evaluated.mini" outcome="error" kind="unbound-variable" tags="let"/>
  <case file="let-is-not-recursive.mini" outcome="ok" tags="let shadowing">
    <output>12
3
</output>
  </case>
  <case file="let-name-is-gone-after-body.mini" outcome="error" kind="unbound-variable" tags="let"/>
  <case file="let-shadows-variable.mini" outcome="ok" tags="let shadowing">
    <output>16
3
</output>
  </case>
  <case file="let-takes-no-location.mini" outcome="ok" tags="let">
    <output>3
</output>
  </case>
  <case file="location-is-reused.mini" outcome="ok" tags="comparison if">
    <output>21
</output>
  </case>
  <case file="logic-table.mini" outcome="ok" tags="logic">
    <output>False
False
False
True
False
True
True
True
True
False
</output>
  </case>
  <case file="long-loop-runs-to-completion.mini" outcome="ok" tags="comparison while">
    <output>1500
</output>
  </case>
  <case file="loop-body-fails.mini" outcome="error" kind="division-by-zero" tags="division while">
    <output>6
</output>
  </case>
  <case file="loop-condition-does-not-see-body.mini" outcome="ok" tags="comparison logic shadowing while">
    <output>2
</output>
  </case>
  <case file="loop-condition-fails.mini" outcome="error" kind="division-by-zero" tags="comparison division while"/>
  <case file="loop-condition-must-be-boolean.mini" outcome="error" kind="type-mismatch" tags="while"/>
  <case file="loop-hands-locations-back.mini" outcome="ok" tags="comparison while">
    <output>5
</output>
  </case>
  <case file="loop-local-fresh-each-round.mini" outcome="ok" tags="comparison shadowing while">
    <output>100
0
100
1
100
2
100
</output>
  </case>
  <case file="loop-that-never-runs.mini" outcome="ok" tags="comparison while">
    <output>3
</output>
  </case>
  <case file="modular-power.mini" outcome="ok" tags="comparison division if while">
    <output>628
</output>
  </case>
  <case file="names-may-start-with-keywords.mini" outcome="ok">
    <output>15
</output>
  </case>
  <case file="nested-blocks-end-together.mini" outcome="ok" tags="if shadowing">
    <output>3
1
</output>
  </case>
  <case file="newline-is-not-a-separator.mini" outcome="rejected" kind="syntax"/>
  <case file="no-comments.mini" outcome="rejected" kind="syntax"/>
  <case file="not-before-comparison-is-type-error.mini" outcome="error" kind="type-mismatch" tags="comparison logic no-precedence"/>
  <case file="not-binds-to-next-operand.mini" outcome="ok" tags="logic">
    <output>False
True
True
</output>
  </case>
  <case file="not-may-repeat.mini" outcome="ok" tags="logic">
    <output>True
False
</output>
  </case>
  <case file="not-needs-boolean.mini" outcome="error" kind="type-mismatch" tags="logic"/>
  <case file="one-closing-word-needs-all.mini" outcome="rejected" kind="syntax"/>
  <case file="operands-come-before-type-check.mini" outcome="error" kind="division-by-zero" tags="division"/>
  <case file="or-evaluates-both-sides.mini" outcome="error" kind="division-by-zero" tags="comparison division logic"/>
  <case file="or-needs-booleans.mini" outcome="error" kind="type-mismatch" tags="logic"/>
  <case file="palindrome-number.mini" outcome="ok" tags="comparison division while">
    <output>1234321
True
</output>
  </case>
  <case file="primes-below-forty.mini" outcome="ok" tags="comparison division if logic while">
    <output>2
3
5
7
11
13
17
19
23
29
31
37
</output>
  </case>
  <case file="printed-boolean-is-no-literal.mini" outcome="error" kind="unbound-variable"/>
  <case file="redeclaration-reads-old-binding.mini" outcome="ok" tags="shadowing">
    <output>10
</output>
  </case>
  <case file="remainder-by-zero.mini" outcome="error" kind="division-by-zero" tags="division"/>
  <case file="remainder-takes-divisor-sign.mini" outcome="ok" tags="division">
    <output>2
3
-3
-2
0
</output>
  </case>
  <case file="reused-location-does-not-alias.mini" outcome="ok" tags="if">
    <output>16
7
50
</output>
  </case>
  <case file="right-operand-must-be-integer.mini" outcome="error" kind="type-mismatch" tags="comparison"/>
  <case file="subtraction-and-division-associate-left.mini" outcome="ok" tags="division">
    <output>12
10
</output>
  </case>
  <case file="syntax-error-prevents-all-output.mini" outcome="rejected" kind="syntax"/>
  <case file="then-branch-fails.mini" outcome="error" kind="division-by-zero" tags="division if">
    <output>1
</output>
  </case>
  <case file="trailing-semicolon.mini" outcome="rejected" kind="syntax"/>
  <case file="type-check-comes-before-zero-divisor.mini" outcome="error" kind="type-mismatch" tags="division"/>
  <case file="unary-minus-is-rejected.mini" outcome="rejected" kind="syntax"/>
  <case file="undeclared-assignment.mini" outcome="error" kind="unbound-variable"/>
  <case file="unparenthesised-conjunction-is-type-error.mini" outcome="error" kind="type-mismatch" tags="comparison logic no-precedence"/>
  <case file="untaken-branch-may-be-wrong.mini" outcome="ok" tags="if">
    <output>1
</output>
  </case>
  <case file="variable-may-change-type.mini" outcome="ok" tags="comparison">
    <output>True
0
</output>
  </case>
  <case file="while-condition-checked-every-round.mini" outcome="error" kind="type-mismatch" tags="while">
    <output>5
</output>
  </case>
  <case file="wrong-closing-word.mini" outcome="rejected" kind="syntax"/>
  <case file="inequality-of-booleans-is-type-error.mini" outcome="error" kind="type-mismatch" tags="comparison"/>
  <case file="integer-if-condition-stops-the-run.mini" outcome="error" kind="type-mismatch" tags="if"/>
  <case file="integer-loop-condition-stops-the-run.mini" outcome="error" kind="type-mismatch" tags="while"/>
  <case file="unbound-assignment-stops-the-run.mini" outcome="error" kind="unbound-variable"/>
</suite>
