<?xml version="1.0" encoding="UTF-8"?>
<!-- The programs and their expected results are model-written. -->
<suite version="1" language="jtv">
  <case file="and-binds-tighter-than-or.jtv" outcome="ok" tags="comparison if logic">
    <output>1
0
</output>
  </case>
  <case file="assign-result-of-unmarked-function.jtv" outcome="ok" tags="for-range function unmarked-call">
    <output>55
</output>
  </case>
  <case file="assignment-copies-the-value.jtv" outcome="ok">
    <output>6 5
</output>
  </case>
  <case file="binary-addition-stays-binary.jtv" outcome="ok" tags="binary negation">
    <output>0b0 0b110 0b1000 0b11
</output>
  </case>
  <case file="blocks-do-not-open-a-scope.jtv" outcome="ok" tags="comparison if">
    <output>1 2 3
</output>
  </case>
  <case file="call-as-a-statement.jtv" outcome="ok" tags="call-statement function unmarked-call">
    <output>5
10
</output>
  </case>
  <case file="call-before-definition-fails.jtv" outcome="error" kind="undefined-function" tags="function string">
    <output>1
</output>
  </case>
  <case file="call-statement-before-definition-fails.jtv" outcome="error" kind="undefined-function" tags="call-statement function string unmarked-call"/>
  <case file="call-statement-drops-result-and-locals.jtv" outcome="ok" tags="call-statement function unmarked-call">
    <output>11
1
</output>
  </case>
  <case file="callee-does-not-see-caller-locals.jtv" outcome="ok" tags="function">
    <output>1 1
</output>
  </case>
  <case file="chained-comparison-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="complex-addition-and-negation.jtv" outcome="ok" tags="complex negation">
    <output>5+7i -1-9i 3-11i
</output>
  </case>
  <case file="complex-literal-forms.jtv" outcome="ok" tags="complex">
    <output>0+6i 2+7i -2+7i 2-7i 0.5+1.25i 0-3i 4+0i
</output>
  </case>
  <case file="echo-marker-is-rejected.jtv" outcome="rejected" kind="unsupported"/>
  <case file="else-if-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="empty-program.jtv" outcome="ok"/>
  <case file="endless-recursion-in-total.jtv" outcome="rejected" kind="totality"/>
  <case file="equality-follows-coercion.jtv" outcome="ok" tags="comparison complex float if rational">
    <output>1
1
1
</output>
  </case>
  <case file="error-in-call-statement-keeps-output.jtv" outcome="error" kind="invalid-integer" tags="call-statement function parse-int string unmarked-call">
    <output>got 7
7
got seven
</output>
  </case>
  <case file="error-in-later-operand-stops-the-print.jtv" outcome="error" kind="unbound-variable" tags="if list string"/>
  <case file="error-in-while-body-ends-the-loop.jtv" outcome="error" kind="invalid-integer" tags="boolean parse-int string while">
    <output>1
</output>
  </case>
  <case file="error-right-of-and.jtv" outcome="error" kind="unbound-variable" tags="if logic string">
    <output>2
</output>
  </case>
  <case file="error-right-of-or.jtv" outcome="error" kind="unbound-variable" tags="if logic string">
    <output>1
</output>
  </case>
  <case file="float-addition-is-left-associative.jtv" outcome="ok" tags="float">
    <output>10000000000000000
10000000000000002
</output>
  </case>
  <case file="float-overflow-gives-inf-and-nan.jtv" outcome="ok" tags="comparison float if negation">
    <output>inf -inf NaN
0
</output>
  </case>
  <case file="float-plus-complex-is-complex.jtv" outcome="ok" tags="complex float">
    <output>2.5+3i 2.5+3i 1.5+4i
</output>
  </case>
  <case file="float-range-bound-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="float-rounds-to-nearest-even.jtv" outcome="ok" tags="big-integer float rational">
    <output>0.30000000000000004 0.5833333333333333
9007199254740992 9007199254740996
36893488147419103000 36893488147419110000
</output>
  </case>
  <case file="float-subnormals-add-exactly.jtv" outcome="ok" tags="comparison float negation ordering">
    <output>true true true 0 -0
</output>
  </case>
  <case file="float-whole-value-prints-without-point.jtv" outcome="ok" tags="float">
    <output>4 3 -8 0 -0
</output>
  </case>
  <case file="for-counts-down-and-by-steps.jtv" outcome="ok" tags="for-range hex">
    <output>6
4
2
1
4
7
</output>
  </case>
  <case file="for-empty-and-backward-ranges-do-nothing.jtv" outcome="ok" tags="for-range">
    <output>77
</output>
  </case>
  <case file="for-excludes-the-upper-bound.jtv" outcome="ok" tags="for-range">
    <output>-2
-1
0
1
2
3
</output>
  </case>
  <case file="for-ignores-changes-to-its-variable-and-bounds.jtv" outcome="ok" tags="for-range">
    <output>0
1
2
100
</output>
  </case>
  <case file="for-in-total-is-rejected.jtv" outcome="rejected" kind="totality"/>
  <case file="for-over-a-number-fails.jtv" outcome="error" kind="type-mismatch" tags="call-statement for-list function list string unmarked-call">
    <output>1
</output>
  </case>
  <case file="for-over-a-scalar-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="for-past-64-bits.jtv" outcome="ok" tags="big-integer for-range">
    <output>9223372036854775806
9223372036854775807
9223372036854775808
</output>
  </case>
  <case file="for-variable-outlives-the-loop.jtv" outcome="ok" tags="for-range">
    <output>3
</output>
  </case>
  <case file="for-walks-a-list.jtv" outcome="ok" tags="for-list list">
    <output>4
10
7
21
</output>
  </case>
  <case file="for-zero-step-does-nothing.jtv" outcome="ok" tags="for-range">
    <output>99
</output>
  </case>
  <case file="fractional-bound-of-untyped-range-fails.jtv" outcome="error" kind="type-mismatch" tags="call-statement for-range function rational string unmarked-call">
    <output>0
after
</output>
  </case>
  <case file="fractional-step-fails.jtv" outcome="error" kind="type-mismatch" tags="for-range rational">
    <output>1
</output>
  </case>
  <case file="function-local-used-outside-is-rejected.jtv" outcome="rejected" kind="unknown-variable"/>
  <case file="function-reads-current-global.jtv" outcome="ok" tags="function">
    <output>13
18
</output>
  </case>
  <case file="function-without-return-gives-unit.jtv" outcome="ok" tags="comparison function if ordering">
    <output>() () ()
</output>
  </case>
  <case file="function-writes-stay-local.jtv" outcome="ok" tags="function">
    <output>511 1 2
</output>
  </case>
  <case file="hex-addition-stays-hex.jtv" outcome="ok" tags="hex negation">
    <output>0xab 0xc0 0x10f 0x1f
</output>
  </case>
  <case file="hex-plus-int.jtv" outcome="ok" tags="binary hex">
    <output>32 7
</output>
  </case>
  <case file="hex-promotes-like-int.jtv" outcome="ok" tags="binary complex float hex negation rational">
    <output>5/2 1.5 3+1i -0-2i -1+-0i
</output>
  </case>
  <case file="hex-zero-is-false.jtv" outcome="ok" tags="binary hex if">
    <output>0
0
</output>
  </case>
  <case file="identifier-may-start-with-keyword.jtv" outcome="ok">
    <output>6
</output>
  </case>
  <case file="if-without-braces-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="imaginary-literal-with-exponent.jtv" outcome="ok" tags="complex">
    <output>0+150i
</output>
  </case>
  <case file="import-alias-and-module-scope.jtv" outcome="ok" tags="function import module">
    <output>1 1000 1000
</output>
  </case>
  <case file="impure-call-in-sum-is-rejected.jtv" outcome="rejected" kind="purity"/>
  <case file="input-inside-a-sum-is-rejected.jtv" outcome="rejected" kind="purity"/>
  <case file="input-is-read-line-by-line.jtv" outcome="ok" tags="call-statement function input parse-int string unmarked-call">
    <input>Zoë
skipped
dropped
dropped too
41
</input>
    <output>Hello, Zoë 42
</output>
  </case>
  <case file="input-past-the-end-fails.jtv" outcome="error" kind="end-of-input" tags="input string">
    <input>only
</input>
    <output>only
</output>
  </case>
  <case file="int-addition-chain.jtv" outcome="ok">
    <output>121
139 139
</output>
  </case>
  <case file="int-grows-past-64-bits.jtv" outcome="ok" tags="big-integer">
    <output>9223372036854775808 27670116110564327421
</output>
  </case>
  <case file="int-leading-zeros-are-decimal.jtv" outcome="ok">
    <output>10 8 0
</output>
  </case>
  <case file="int-literal-past-64-bits.jtv" outcome="ok" tags="big-integer">
    <output>99999999999999999999
</output>
  </case>
  <case file="int-ordered-against-hex.jtv" outcome="ok" tags="binary comparison hex if ordering">
    <output>1
1
</output>
  </case>
  <case file="int-plus-complex.jtv" outcome="ok" tags="complex">
    <output>5+4i
3+1i
</output>
  </case>
  <case file="int-plus-float-is-float.jtv" outcome="ok" tags="float">
    <output>7.25 7.25 -0.5
</output>
  </case>
  <case file="int-plus-rational-is-rational.jtv" outcome="ok" tags="rational">
    <output>16/5 -4/5 4/1
</output>
  </case>
  <case file="least-word-negates.jtv" outcome="ok" tags="big-integer comparison negation ordering rational">
    <output>9223372036854775808 -9223372036854775809 9223372036854775807
true true true
</output>
  </case>
  <case file="list-and-tuple-equality-is-structural.jtv" outcome="ok" tags="comparison if list tuple">
    <output>1
0
1
1
</output>
  </case>
  <case file="list-printing.jtv" outcome="ok" tags="list negation rational">
    <output>[] [4] [5, -4, 0] [[1, 2], [3]] [1/2, 1/3]
</output>
  </case>
  <case file="logic-gives-booleans.jtv" outcome="ok" tags="comparison list logic not ordering string">
    <output>true false true false false true false true
</output>
  </case>
  <case file="mixed-list-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="module-function-is-callable.jtv" outcome="ok" tags="function module">
    <output>14
</output>
  </case>
  <case file="module-lets-io-into-data.jtv" outcome="rejected" kind="purity"/>
  <case file="module-statements-run-in-place.jtv" outcome="ok" tags="module">
    <output>1
2
42
</output>
  </case>
  <case file="multiplication-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="mutual-recursion-in-total-is-rejected.jtv" outcome="rejected" kind="totality"/>
  <case file="nan-has-no-order.jtv" outcome="ok" tags="comparison float if negation ordering">
    <output>false false true true
1
</output>
  </case>
  <case file="negating-a-list-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="negating-text-fails.jtv" outcome="error" kind="type-mismatch" tags="function negation string">
    <output>-4
</output>
  </case>
  <case file="negative-hex-prints-in-twos-complement.jtv" outcome="ok" tags="big-integer binary hex negation">
    <output>0xffffffffffffffff 0xfffffffffffffffe 0 2 0b1 0x10000000000000000
</output>
  </case>
  <case file="never-assigned-variable-is-rejected.jtv" outcome="rejected" kind="unknown-variable"/>
  <case file="newlines-are-plain-whitespace.jtv" outcome="ok">
    <output>1 2
13
</output>
  </case>
  <case file="not-inverts-a-condition.jtv" outcome="ok" tags="comparison if not">
    <output>2
3
</output>
  </case>
  <case file="ordering-across-number-systems.jtv" outcome="ok" tags="binary comparison float hex if ordering rational">
    <output>1
1
0
1
0
</output>
  </case>
  <case file="ordering-complex-numbers-fails.jtv" outcome="error" kind="type-mismatch" tags="comparison complex if ordering">
    <output>1
</output>
  </case>
  <case file="ordering-strings-fails.jtv" outcome="error" kind="type-mismatch" tags="comparison if ordering string"/>
  <case file="output-two-calls-away-is-rejected.jtv" outcome="rejected" kind="purity"/>
  <case file="parse-int-builtin.jtv" outcome="ok" tags="parse-int string">
    <output>50
</output>
  </case>
  <case file="parse-int-of-a-lone-sign-fails.jtv" outcome="error" kind="invalid-integer" tags="call-statement parse-int string"/>
  <case file="parse-int-of-code-fails.jtv" outcome="error" kind="invalid-integer" tags="parse-int string">
    <output>1
</output>
  </case>
  <case file="parse-int-takes-a-sign.jtv" outcome="ok" tags="call-statement parse-int string">
    <output>-7 5 12345678901234567890123
12
</output>
  </case>
  <case file="plain-assignment-in-reverse-is-rejected.jtv" outcome="rejected" kind="reversibility"/>
  <case file="plus-equals-outside-reverse-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="print-in-pure-inside-module.jtv" outcome="rejected" kind="purity"/>
  <case file="program-collatz-lengths.jtv" outcome="ok" tags="comparison for-range if ordering tuple while">
    <output>1 0
2 1
3 7
4 2
5 5
6 8
7 16
8 3
9 19
10 6
11 14
12 9
(9, 19)
</output>
  </case>
  <case file="program-day-of-year.jtv" outcome="ok" tags="comparison for-range function if logic">
    <output>60
61
365
366
1
</output>
  </case>
  <case file="program-loan-schedule.jtv" outcome="ok" tags="comparison function if negation ordering rational while">
    <output>1 50/3 2503/30
2 50/3 2003/30
3 50/3 1037/20
4 50/3 2111/60
5 50/3 1111/60
6 50/3 18/5
7 18/5 0/1
518/5
</output>
  </case>
  <case file="program-primes-below-sixty.jtv" outcome="ok" tags="comparison for-range function if ordering">
    <output>1 2
2 3
3 5
4 7
5 11
6 13
7 17
8 19
9 23
10 29
11 31
12 37
13 41
14 43
15 47
16 53
17 59
440
</output>
  </case>
  <case file="program-transfers-with-rollback.jtv" outcome="ok" tags="comparison for-range if ordering token">
    <output>1 90 15
2 70 35
3 30 75
4 30 75
5 15 90
6 15 90
2 105
</output>
  </case>
  <case file="pure-call-in-condition-and-range.jtv" outcome="ok" tags="comparison for-range function if ordering">
    <output>4
5
</output>
  </case>
  <case file="pure-call-inside-reverse-block.jtv" outcome="ok" tags="function reverse">
    <output>5
</output>
  </case>
  <case file="pure-recursion-direct.jtv" outcome="ok" tags="comparison function if logic recursion">
    <output>6 792
</output>
  </case>
  <case file="pure-recursion-mutual.jtv" outcome="ok" tags="comparison function if recursion">
    <output>1 0 1
</output>
  </case>
  <case file="rational-addition-is-exact.jtv" outcome="ok" tags="negation rational">
    <output>4/15 1/1 -1/2 -5/8
</output>
  </case>
  <case file="rational-argument-for-complex-parameter.jtv" outcome="ok" tags="complex function rational">
    <output>0.5+1i
</output>
  </case>
  <case file="rational-literal-is-reduced.jtv" outcome="ok" tags="rational">
    <output>2/3 -2/3 3/1 0/1
</output>
  </case>
  <case file="rational-outgrows-32-bits.jtv" outcome="ok" tags="rational">
    <output>4294967293/4611686011984936962 4294967294/1
</output>
  </case>
  <case file="rational-plus-complex.jtv" outcome="ok" tags="complex rational">
    <output>0.25+2i
</output>
  </case>
  <case file="rational-plus-float.jtv" outcome="ok" tags="float rational">
    <output>0.375 2.25
</output>
  </case>
  <case file="rational-sum-does-not-wrap.jtv" outcome="ok" tags="rational">
    <output>8589934668/18446744400127067027
</output>
  </case>
  <case file="result-of-reading-function-is-rejected.jtv" outcome="rejected" kind="purity"/>
  <case file="return-leaves-nested-loops.jtv" outcome="ok" tags="boolean comparison for-list function if list ordering while">
    <output>4
</output>
  </case>
  <case file="reverse-amount-reading-target-through-call-is-rejected.jtv" outcome="rejected" kind="reversibility"/>
  <case file="reverse-block-on-function-locals.jtv" outcome="ok" tags="function reverse">
    <output>8
</output>
  </case>
  <case file="reverse-block-runs-forward.jtv" outcome="ok" tags="reverse">
    <output>9 39
</output>
  </case>
  <case file="reverse-block-with-a-branch.jtv" outcome="ok" tags="comparison if ordering rational reverse">
    <output>11 -21/2
</output>
  </case>
  <case file="reverse-branch-changing-its-test-is-rejected.jtv" outcome="rejected" kind="reversibility"/>
  <case file="reverse-of-float-is-rejected.jtv" outcome="rejected" kind="reversibility"/>
  <case file="reverse-of-symbols-fails.jtv" outcome="error" kind="irreversible" tags="reverse string symbolic"/>
  <case file="reverse-of-text-fails.jtv" outcome="error" kind="type-mismatch" tags="reverse string"/>
  <case file="reverse-that-rounds-fails.jtv" outcome="error" kind="irreversible" tags="float reverse string"/>
  <case file="reversible-abandon-keeps-the-result.jtv" outcome="ok" tags="rational token">
    <output>5/6
</output>
  </case>
  <case file="reversible-self-reference-restores-snapshot.jtv" outcome="ok" tags="token">
    <output>42
21
</output>
  </case>
  <case file="reversible-undo-subtracts-recorded-amount.jtv" outcome="ok" tags="token">
    <output>50
</output>
  </case>
  <case file="reversible-without-token-runs-forward.jtv" outcome="ok" tags="reversible">
    <output>-7
</output>
  </case>
  <case file="second-definition-replaces-the-first.jtv" outcome="ok" tags="function">
    <output>1
2
</output>
  </case>
  <case file="self-reference-in-reverse-is-rejected.jtv" outcome="rejected" kind="reversibility"/>
  <case file="semicolon-separates-statements.jtv" outcome="ok" tags="semicolon">
    <output>1 2
</output>
  </case>
  <case file="six-comparisons-at-each-order.jtv" outcome="ok" tags="comparison for-range ordering">
    <output>false true true true false false
true false false true false true
false true false false true true
</output>
  </case>
  <case file="skip-does-nothing.jtv" outcome="ok" tags="comparison if skip">
    <output>1
</output>
  </case>
  <case file="statement-inside-expression-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="string-concatenation-and-equality.jtv" outcome="ok" tags="comparison if string">
    <output>1
1
</output>
  </case>
  <case file="string-prints-without-quotes.jtv" outcome="ok" tags="string">
    <output>Welcome, Ada
</output>
  </case>
  <case file="strings-keep-awkward-text.jtv" outcome="ok" tags="list string">
    <output>-/ "quoted" \ /- &lt;b&gt;&amp;amp; %_# 世界
two
lines	and a tab ["two\nlines\tand a tab"]
</output>
  </case>
  <case file="subtraction-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="sum-of-unlike-values-fails.jtv" outcome="error" kind="type-mismatch" tags="function string">
    <output>3
</output>
  </case>
  <case file="symbolic-negation-is-not-simplified.jtv" outcome="ok" tags="negation symbolic">
    <output>-(t)
t + -(t)
-(t + u)
</output>
  </case>
  <case file="symbolic-sum-is-kept-as-written.jtv" outcome="ok" tags="symbolic">
    <output>width + margin
width + margin + width
a + b + c
</output>
  </case>
  <case file="text-plus-number-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="token-abandoned-twice-fails.jtv" outcome="error" kind="spent-token" tags="string token">
    <output>2
</output>
  </case>
  <case file="token-of-caller-is-not-visible.jtv" outcome="error" kind="spent-token" tags="call-statement function string token unmarked-call"/>
  <case file="token-restores-a-self-update-whatever-came-after.jtv" outcome="ok" tags="token">
    <output>5
</output>
  </case>
  <case file="token-undoes-newest-entry-first.jtv" outcome="ok" tags="comparison if ordering token">
    <output>14 -13
3 1
</output>
  </case>
  <case file="token-used-twice-fails.jtv" outcome="error" kind="spent-token" tags="string token">
    <output>1
</output>
  </case>
  <case file="top-level-return-ends-one-statement.jtv" outcome="ok" tags="comparison for-range if top-level-return">
    <output>0
1
9
</output>
  </case>
  <case file="total-calling-pure-is-rejected.jtv" outcome="rejected" kind="totality"/>
  <case file="total-function-in-data-expression.jtv" outcome="ok" tags="function negation">
    <output>13 18 -3
</output>
  </case>
  <case file="true-and-false-are-conditions.jtv" outcome="ok" tags="boolean if while">
    <output>1
3
</output>
  </case>
  <case file="truth-of-every-kind.jtv" outcome="ok" tags="boolean complex float function hex if list rational string symbolic tuple">
    <output>0 1 0 1 1 1
1 1 1 0 0 1
</output>
  </case>
  <case file="unassigned-branch-variable-fails.jtv" outcome="error" kind="unbound-variable" tags="if string">
    <output>1
</output>
  </case>
  <case file="uncalled-impure-function-does-nothing.jtv" outcome="ok" tags="function">
    <output>2
</output>
  </case>
  <case file="unclosed-block-is-rejected.jtv" outcome="rejected" kind="syntax"/>
  <case file="undo-after-change-of-type-fails.jtv" outcome="error" kind="type-mismatch" tags="string token"/>
  <case file="unit-return-type.jtv" outcome="ok" tags="function">
    <output>1
</output>
  </case>
  <case file="unknown-function-is-rejected.jtv" outcome="rejected" kind="unknown-function"/>
  <case file="unlike-values-are-unequal.jtv" outcome="ok" tags="boolean comparison complex float list string symbolic tuple">
    <output>false false false false true true false false
</output>
  </case>
  <case file="unmarked-call-in-argument-is-rejected.jtv" outcome="rejected" kind="purity"/>
  <case file="untyped-parameter-takes-any-value.jtv" outcome="ok" tags="binary function list rational tuple">
    <output>(1, 1) (2/3, 2/3) ([0b1], [0b1])
</output>
  </case>
  <case file="update-of-unassigned-variable-fails.jtv" outcome="error" kind="unbound-variable" tags="if reverse string"/>
  <case file="variable-may-change-type.jtv" outcome="ok" tags="list rational">
    <output>1
1/3
[1/3, 1/3]
</output>
  </case>
  <case file="while-in-total-is-rejected.jtv" outcome="rejected" kind="totality"/>
  <case file="while-retests-before-each-pass.jtv" outcome="ok" tags="while">
    <output>3
2
1
0
</output>
  </case>
  <case file="wrong-argument-count-is-rejected.jtv" outcome="rejected" kind="arity"/>
  <case file="wrong-argument-type-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="wrong-result-type-is-rejected.jtv" outcome="rejected" kind="type"/>
  <case file="zero-and-empty-are-false.jtv" outcome="ok" tags="float if list rational string">
    <output>0
0
0
0
0
</output>
  </case>
  <case file="zero-denominator-is-rejected.jtv" outcome="rejected" kind="syntax"/>
</suite>
