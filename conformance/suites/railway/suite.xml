<?xml version="1.0" encoding="UTF-8"?>
<suite version="1" language="railway">
  <case file="arguments-are-exact.rail" outcome="ok" tags="arguments">
    <argument>-n</argument>
    <argument>3</argument>
    <argument>-n</argument>
    <argument>-1/2</argument>
    <argument>-n</argument>
    <argument>0.25</argument>
    <argument>-n</argument>
    <argument>1e2</argument>
    <argument>-n</argument>
    <argument>-1.5E-2</argument>
    <output>[3, -1/2, 1/4, 100, -3/200]
</output>
  </case>
  <case file="array-forms-and-printing.rail" outcome="ok" tags="range tensor">
    <output>[10, 11, 12, 13] 4 13 11
[1, 4/3, 5/3] [] [[], []] [[7], [7]]
no newline-1/2
</output>
  </case>
  <case file="arrays-cannot-be-compared.rail" outcome="error" kind="RailwayTypeError"/>
  <case file="call-chain-leftwards.rail" outcome="ok" tags="call chain">
    <output>11
</output>
  </case>
  <case file="call-chain-undone.rail" outcome="ok" tags="call chain do uncall">
    <output>add 6
triple 6
2
triple 6
add 6
</output>
  </case>
  <case file="call-drops-result.rail" outcome="error" kind="RailwayLeakedInformation" tags="call"/>
  <case file="call-keeps-order-of-values.rail" outcome="ok" tags="call uncall">
    <output>2 5
</output>
  </case>
  <case file="call-leaks-variable.rail" outcome="error" kind="RailwayLeakedInformation" tags="call"/>
  <case file="call-lends-missing-variable.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call"/>
  <case file="call-lends-mono-as-plain.rail" outcome="error" kind="RailwayIllegalMono" tags="call mono"/>
  <case file="call-lends-twice.rail" outcome="rejected" kind="RailwayNameConflict"/>
  <case file="call-of-unknown-function.rail" outcome="error" kind="RailwayUndefinedFunction" tags="call">
    <output>1
</output>
  </case>
  <case file="call-recursive-uncalled.rail" outcome="ok" tags="call if uncall">
    <output>78
0
</output>
  </case>
  <case file="call-result-name-is-taken.rail" outcome="error" kind="RailwayNameClash" tags="call"/>
  <case file="call-result-named-mono.rail" outcome="error" kind="RailwayIllegalMono" tags="call mono"/>
  <case file="call-result-named-twice.rail" outcome="error" kind="RailwayNameClash" tags="call"/>
  <case file="call-returns-borrowed.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call"/>
  <case file="call-sends-twice.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call"/>
  <case file="call-steals-borrowed-variable.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call"/>
  <case file="call-steals-plain-as-mono.rail" outcome="error" kind="RailwayIllegalMono" tags="call mono"/>
  <case file="call-with-too-few-borrowed.rail" outcome="error" kind="RailwayCallError" tags="call"/>
  <case file="call-with-too-many-stolen.rail" outcome="error" kind="RailwayCallError" tags="call"/>
  <case file="catch-condition-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="catch try"/>
  <case file="catch-double-bar.rail" outcome="ok" tags="catch logic range try">
    <output>4
</output>
  </case>
  <case file="catch-in-do-ignored-backwards.rail" outcome="ok" tags="catch do try">
    <output>1 0
done
</output>
  </case>
  <case file="catch-inside-do.rail" outcome="ok" tags="catch do try">
    <output>do 1
do 1
do 0
yield
do 0
</output>
  </case>
  <case file="catch-inside-else.rail" outcome="ok" tags="catch if try">
    <output>0
0
</output>
  </case>
  <case file="catch-inside-for.rail" outcome="ok" tags="catch for try">
    <output>3 1 3
3 2 9
3 2 9
3 1 3
1 1 1
1 2 3
1 3 6
</output>
  </case>
  <case file="catch-inside-if.rail" outcome="ok" tags="catch if try">
    <output>n 1
n 1
n 8
</output>
  </case>
  <case file="catch-inside-loop.rail" outcome="ok" tags="catch loop try">
    <output>2 1
2 2
2 2
2 1
3 1
3 2
</output>
  </case>
  <case file="catch-inside-mono-if.rail" outcome="ok" tags="catch if mono try">
    <output>0
</output>
  </case>
  <case file="catch-inside-yield.rail" outcome="ok" tags="catch do try">
    <output>do 10
yield 10
yield 10
do 10
do 20
yield 20
do 20
</output>
  </case>
  <case file="catch-outside-try.rail" outcome="rejected" kind="RailwaySyntaxError"/>
  <case file="catch-rewinds-call.rail" outcome="ok" tags="call catch range try">
    <output>fuel -16
fuel -16
fuel -5
fuel -5
fuel 4
4 4
</output>
  </case>
  <case file="catch-unwinds-earlier-elements.rail" outcome="ok" tags="catch for range try">
    <output>1
2
2
1
1
2
</output>
  </case>
  <case file="chain-with-mixed-arrows.rail" outcome="rejected" kind="ParsingError"/>
  <case file="chain-without-call.rail" outcome="rejected" kind="ParsingError"/>
  <case file="comparisons-of-fractions.rail" outcome="ok" tags="for">
    <output>1 1 0 0 0 1
0 1 0 1 1 0
0 0 1 1 0 1
</output>
  </case>
  <case file="comparisons-of-integers.rail" outcome="ok" tags="for range">
    <output>1 1 0 0 0 1
0 1 0 1 1 0
0 0 1 1 0 1
</output>
  </case>
  <case file="constant-division-by-zero.rail" outcome="error" kind="RailwayZeroError">
    <output>before
</output>
  </case>
  <case file="decimal-number.rail" outcome="rejected" kind="ParsingError"/>
  <case file="deep-recursion.rail" outcome="ok" tags="call if">
    <output>1000
</output>
  </case>
  <case file="do-nested-in-undo.rail" outcome="ok" tags="do">
    <output>1
2
3
4
2
1
1
2
4
3
2
1
</output>
  </case>
  <case file="do-without-yield.rail" outcome="ok" tags="do">
    <output>5
15
15
5
end 1
</output>
  </case>
  <case file="do-yield-changes-do-input-fails.rail" outcome="error" kind="RailwayValueError" tags="do">
    <output>3 4
</output>
  </case>
  <case file="do-yield-changes-do-variable-conjugates.rail" outcome="ok" tags="call do uncall">
    <output>11
8
</output>
  </case>
  <case file="do-yield-changes-do-variable-fails.rail" outcome="error" kind="RailwayValueError" tags="do">
    <output>2
</output>
  </case>
  <case file="do-yield-undo-order.rail" outcome="ok" tags="do">
    <output>do 1
do 2 4
yield 1
yield 2
do 2 4
do 1
after
</output>
  </case>
  <case file="do-yield-undo-uncalled.rail" outcome="ok" tags="call do uncall">
    <output>do 1
do 2
yield 1 0
yield 2 27
do 2
do 1
back
do 1
do 2
yield 2 27
yield 1 0
do 2
do 1
</output>
  </case>
  <case file="expression-precedence.rail" outcome="ok" tags="logic">
    <output>4 64 7 0
1 0 0 2
18 2
</output>
  </case>
  <case file="file-ends-before-return.rail" outcome="rejected" kind="ParsingError"/>
  <case file="floor-division-and-remainder.rail" outcome="ok">
    <output>3 -4 -4 3 1 2 -2 -1
5 -4 1/6 1/2 1/2
</output>
  </case>
  <case file="floor-division-by-zero.rail" outcome="error" kind="RailwayZeroError" tags="mono"/>
  <case file="for-array-uncalled.rail" outcome="ok" tags="call for uncall">
    <output>4 4
0 40
7 407
7 407
0 40
4 4
</output>
  </case>
  <case file="for-body-changes-later-element.rail" outcome="ok" tags="do for if">
    <output>[1, 3, 6, 10]
</output>
  </case>
  <case file="for-body-changes-listed-variable.rail" outcome="error" kind="RailwayValueError" tags="for"/>
  <case file="for-body-changes-range-bound.rail" outcome="error" kind="RailwayValueError" tags="call for range uncall">
    <output>2
</output>
  </case>
  <case file="for-body-changes-row-index.rail" outcome="error" kind="RailwayValueError" tags="for"/>
  <case file="for-body-changes-variable-only.rail" outcome="error" kind="RailwayValueError" tags="for">
    <output>6
</output>
  </case>
  <case file="for-body-erases-current-element.rail" outcome="error" kind="RailwayValueError" tags="for">
    <output>visit 5
</output>
  </case>
  <case file="for-body-grows-array.rail" outcome="ok" tags="call for if push-pop uncall">
    <output>visit 6
visit 1
visit 3
visit 1
[6, 1, 3, 1]
visit 1
visit 3
visit 1
visit 6
[6, 1]
</output>
  </case>
  <case file="for-body-pops-current-element.rail" outcome="error" kind="RailwayValueError" tags="for push-pop">
    <output>4
</output>
  </case>
  <case file="for-body-shrinks-array.rail" outcome="ok" tags="do for push-pop">
    <output>visit 1
visit 2
visit 3
[1, 2, 3] [6, 5, 4]
visit 3
visit 2
visit 1
</output>
  </case>
  <case file="for-bound-moves-harmlessly.rail" outcome="ok" tags="for range">
    <output>4
</output>
  </case>
  <case file="for-fractional-range.rail" outcome="ok" tags="for range">
    <output>0
1/2
1
3/2
count 4
</output>
  </case>
  <case file="for-indexed-iteration-variable.rail" outcome="rejected" kind="ParsingError"/>
  <case file="for-mono-iterator-skipped-backwards.rail" outcome="ok" tags="call do for mono promote">
    <output>7
done
</output>
  </case>
  <case file="for-over-mono-array.rail" outcome="ok" tags="for mono range">
    <output>4
</output>
  </case>
  <case file="for-over-number.rail" outcome="error" kind="RailwayTypeError" tags="for"/>
  <case file="for-over-row-undone.rail" outcome="ok" tags="do for">
    <output>2
3
3
2
</output>
  </case>
  <case file="for-range-forwards-and-undone.rail" outcome="ok" tags="do for range">
    <output>k 1 total 1
k 2 total 5
k 3 total 14
k 4 total 30
sum of squares 30
k 4 total 30
k 3 total 14
k 2 total 5
k 1 total 1
</output>
  </case>
  <case file="for-replaces-mono-variable.rail" outcome="error" kind="RailwayUndefinedVariable" tags="for mono">
    <output>1
</output>
  </case>
  <case file="for-variable-cannot-be-unlet.rail" outcome="error" kind="RailwayReferenceOwnership" tags="for">
    <output>8
</output>
  </case>
  <case file="for-variable-changes-with-element.rail" outcome="ok" tags="for">
    <output>[2]
</output>
  </case>
  <case file="for-variable-is-a-copy.rail" outcome="ok" tags="for">
    <output>[51] [[1], [2]]
[52] [[1], [2]]
</output>
  </case>
  <case file="for-variable-is-taken.rail" outcome="error" kind="RailwayNameClash" tags="for"/>
  <case file="for-variable-nested-twice.rail" outcome="error" kind="RailwayNameClash" tags="for"/>
  <case file="fraction-with-zero-denominator.rail" outcome="rejected" kind="ParsingError"/>
  <case file="fractions-are-exact.rail" outcome="ok">
    <output>1/2 -1/6 3/2 3/2 3/2 -1/2
1 0 18 1
</output>
  </case>
  <case file="function-defined-twice.rail" outcome="rejected" kind="RailwayDuplicateDefinition"/>
  <case file="function-repeats-parameter.rail" outcome="rejected" kind="RailwayNameConflict"/>
  <case file="function-repeats-result.rail" outcome="rejected" kind="RailwayNameConflict"/>
  <case file="function-should-be-mono.rail" outcome="rejected" kind="RailwayExpectedMono"/>
  <case file="global-aliased-by-parameter.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call global uncall">
    <output>5
</output>
  </case>
  <case file="global-aliased-in-index.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call global swap"/>
  <case file="global-changed-and-shadowed.rail" outcome="ok" tags="call global uncall">
    <output>9
0
3
</output>
  </case>
  <case file="global-lent.rail" outcome="ok" tags="call global">
    <output>2 2
2
</output>
  </case>
  <case file="global-repeated.rail" outcome="error" kind="RailwayNameClash" tags="global"/>
  <case file="global-used-too-early.rail" outcome="error" kind="RailwayUndefinedVariable" tags="global"/>
  <case file="globals-in-order.rail" outcome="ok" tags="global">
    <output>0 [2]
</output>
  </case>
  <case file="if-backwards-mismatch.rail" outcome="error" kind="RailwayFailedAssertion" tags="call if uncall">
    <output>bumped 150
</output>
  </case>
  <case file="if-both-branches-undone.rail" outcome="ok" tags="do if">
    <output>4
</output>
  </case>
  <case file="if-branch-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="if"/>
  <case file="if-closing-condition-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="if"/>
  <case file="if-compares-truth-not-value.rail" outcome="ok" tags="do if push-pop">
    <output>[0]
</output>
  </case>
  <case file="if-empty-fi-condition-changed.rail" outcome="error" kind="RailwayFailedAssertion" tags="if">
    <output>2
</output>
  </case>
  <case file="if-false-fi-true.rail" outcome="error" kind="RailwayFailedAssertion" tags="if">
    <output>before
</output>
  </case>
  <case file="if-print-only-backwards.rail" outcome="ok" tags="do if">
    <output>branch
yield
branch
</output>
  </case>
  <case file="if-scope-is-flat.rail" outcome="ok" tags="if">
    <output>10
</output>
  </case>
  <case file="if-with-mono-closing-condition.rail" outcome="rejected" kind="RailwaySyntaxError"/>
  <case file="if-without-effects-checked-backwards.rail" outcome="error" kind="RailwayFailedAssertion" tags="call if uncall">
    <output>before
</output>
  </case>
  <case file="if-without-fi-brackets.rail" outcome="rejected" kind="ParsingError"/>
  <case file="import-cycle.rail" outcome="error" kind="RailwayImportError" tags="import"/>
  <case file="import-name-collision.rail" outcome="error" kind="RailwayNameClash" tags="import"/>
  <case file="import-of-missing-file.rail" outcome="error" kind="RailwayImportError" tags="import"/>
  <case file="import-sees-own-file.rail" outcome="ok" tags="call global import mono">
    <output>n is 11
</output>
  </case>
  <case file="import-with-and-without-alias.rail" outcome="ok" tags="call import mono">
    <output>10
12
</output>
  </case>
  <case file="index-before-the-start.rail" outcome="error" kind="RailwayIndexError" tags="mono"/>
  <case file="index-into-number.rail" outcome="error" kind="RailwayIndexError" tags="mono"/>
  <case file="index-is-array.rail" outcome="error" kind="RailwayTypeError" tags="mono"/>
  <case file="index-past-the-end.rail" outcome="error" kind="RailwayIndexError" tags="mono"/>
  <case file="index-truncates-and-wraps.rail" outcome="ok" tags="mono">
    <output>10 10 30 30 10 21 2
</output>
  </case>
  <case file="index-uses-own-array.rail" outcome="rejected" kind="RailwaySelfmodification"/>
  <case file="integers-past-a-word.rail" outcome="ok">
    <output>9223372036854775808 -9223372036854775809 18446744073709551616
1 4294967296
-9223372036854775809 -1 3
1 1
</output>
  </case>
  <case file="layout-comments-and-strings.rail" outcome="ok" tags="mono">
    <output>say " 6 it's\n
 
</output>
  </case>
  <case file="length-of-number.rail" outcome="error" kind="RailwayTypeError" tags="mono">
    <output>1
</output>
  </case>
  <case file="let-copies-deeply.rail" outcome="ok">
    <output>[[1], 6] [[5], 2]
</output>
  </case>
  <case file="let-from-mono.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="let-of-borrowed-name.rail" outcome="error" kind="RailwayNameClash" tags="call"/>
  <case file="let-of-existing-name.rail" outcome="error" kind="RailwayNameClash"/>
  <case file="let-uses-own-name.rail" outcome="rejected" kind="RailwayCircularDefinition"/>
  <case file="logic-gives-zero-or-one.rail" outcome="ok" tags="logic">
    <output>1 0 0 1 0 1
1 0 0 1 0 0 1
</output>
  </case>
  <case file="logic-right-operand-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="logic"/>
  <case file="loop-array-as-condition.rail" outcome="ok" tags="do loop push-pop">
    <output>[] [9, 0, 0]
</output>
  </case>
  <case file="loop-backwards-forward-condition-true-on-entry.rail" outcome="error" kind="RailwayFailedAssertion" tags="call loop uncall">
    <output>before
</output>
  </case>
  <case file="loop-body-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="loop"/>
  <case file="loop-condition-1-tested-before-each-pass.rail" outcome="ok" tags="do loop">
    <output>9
</output>
  </case>
  <case file="loop-condition-2-false-after-pass.rail" outcome="error" kind="RailwayFailedAssertion" tags="loop">
    <output>1
2
</output>
  </case>
  <case file="loop-condition-3-false-at-exit.rail" outcome="ok" tags="do loop">
    <output>3 0
</output>
  </case>
  <case file="loop-condition-4-checked-without-passes.rail" outcome="error" kind="RailwayFailedAssertion" tags="loop">
    <output>before
</output>
  </case>
  <case file="loop-forwards-and-uncalled.rail" outcome="ok" tags="call loop uncall">
    <output>16 1
9 2
2 3
back
2 3
9 2
16 1
</output>
  </case>
  <case file="loop-opening-condition-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="loop"/>
  <case file="loop-rational-steps-undone.rail" outcome="ok" tags="do loop">
    <output>20/3
20/9
20/27
smallest 20/27
20/27
20/9
20/3
</output>
  </case>
  <case file="loop-two-passes-undone.rail" outcome="ok" tags="do loop">
    <output>0
1
1
0
</output>
  </case>
  <case file="loop-without-closing-condition.rail" outcome="rejected" kind="RailwaySyntaxError"/>
  <case file="loop-without-effects-checked-backwards.rail" outcome="error" kind="RailwayFailedAssertion" tags="call loop uncall">
    <output>before
</output>
  </case>
  <case file="main-is-missing.rail" outcome="error" kind="RailwayUndefinedFunction" tags="global"/>
  <case file="main-leaks-argv.rail" outcome="error" kind="RailwayLeakedInformation"/>
  <case file="main-returns-missing.rail" outcome="error" kind="RailwayUndefinedVariable"/>
  <case file="main-returns-variables.rail" outcome="ok">
    <output>2
</output>
  </case>
  <case file="mono-alive-at-catch.rail" outcome="error" kind="RailwayDirectionChange" tags="catch mono try">
    <output>trying 1
</output>
  </case>
  <case file="mono-alive-at-undo.rail" outcome="error" kind="RailwayDirectionChange" tags="do mono">
    <output>1
</output>
  </case>
  <case file="mono-argument-going-back.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call catch mono try"/>
  <case file="mono-for-modifies-plain-variable.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-for-plain-iteration-variable.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-function-changes-plain.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-function-moves-mono-values.rail" outcome="ok" tags="call chain mono">
    <output>3
</output>
  </case>
  <case file="mono-function-moves-plain-variables.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-function-uncalled.rail" outcome="ok" tags="call do mono uncall">
    <output>a
b
b
a
</output>
  </case>
  <case file="mono-global.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-if-modifies-plain-variable.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-if-picks-branch.rail" outcome="ok" tags="if mono">
    <output>first
else
</output>
  </case>
  <case file="mono-if-skipped-backwards.rail" outcome="ok" tags="call do if mono promote">
    <output>negative
6
</output>
  </case>
  <case file="mono-if-with-closing-condition.rail" outcome="rejected" kind="RailwaySyntaxError"/>
  <case file="mono-let-hides-borrowed.rail" outcome="ok" tags="call mono">
    <output>7
2
2
</output>
  </case>
  <case file="mono-logic-updates.rail" outcome="ok" tags="mono">
    <output>1 1 0 0
</output>
  </case>
  <case file="mono-loop-body-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="loop mono"/>
  <case file="mono-loop-counts.rail" outcome="ok" tags="loop mono">
    <output>2
1
</output>
  </case>
  <case file="mono-loop-modifies-plain-variable.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-loop-skipped-backwards.rail" outcome="ok" tags="call loop mono promote uncall">
    <output>pass
pass
pass
pass
4
done
</output>
  </case>
  <case file="mono-loop-with-closing-condition.rail" outcome="rejected" kind="RailwaySyntaxError"/>
  <case file="mono-of-caller-allows-undo.rail" outcome="ok" tags="call do mono">
    <output>1
1
</output>
  </case>
  <case file="mono-operators-and-reassignment.rail" outcome="ok" tags="mono">
    <output>21
1
0
1
[1/2]
</output>
  </case>
  <case file="mono-parameter-alive-at-undo.rail" outcome="error" kind="RailwayDirectionChange" tags="call do mono"/>
  <case file="mono-print-skipped-backwards.rail" outcome="ok" tags="call mono uncall">
    <output>1
done
</output>
  </case>
  <case file="mono-swap-skipped-backwards.rail" outcome="ok" tags="call mono swap uncall">
    <output>done
</output>
  </case>
  <case file="mono-try-iterator.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-try-variable.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="mono-unlet-ignores-value.rail" outcome="error" kind="RailwayUndefinedVariable" tags="mono"/>
  <case file="mono-update-divides-by-zero.rail" outcome="error" kind="RailwayZeroError" tags="mono"/>
  <case file="negation-of-array.rail" outcome="error" kind="RailwayTypeError"/>
  <case file="not-of-array.rail" outcome="error" kind="RailwayTypeError"/>
  <case file="pop-from-empty.rail" outcome="error" kind="RailwayIndexError" tags="push-pop"/>
  <case file="pop-from-number-element.rail" outcome="error" kind="RailwayTypeError" tags="push-pop">
    <output>before
</output>
  </case>
  <case file="pop-hides-own-index.rail" outcome="error" kind="RailwayNameClash" tags="global push-pop"/>
  <case file="pop-into-element.rail" outcome="rejected" kind="RailwayTypeError"/>
  <case file="pop-into-existing.rail" outcome="error" kind="RailwayNameClash" tags="push-pop"/>
  <case file="powers-with-fractional-exponents.rail" outcome="ok">
    <output>2 6004799503160661/18014398509481984 0 1/2
</output>
  </case>
  <case file="powers-with-whole-exponents.rail" outcome="ok">
    <output>1024 4/9 -27/8 1 0 1/4
-1 1 1
</output>
  </case>
  <case file="program-feistel-cipher.rail" outcome="ok" tags="call do for global if range swap uncall">
    <output>plain [115, 105, 103, 110, 97, 108, 98, 111]
secret [129, 203, 171, 48, 105, 174, 176, 222]
plain [115, 105, 103, 110, 97, 108, 98, 111]
</output>
  </case>
  <case file="program-run-length-pairs.rail" outcome="ok" tags="call chain if logic loop push-pop uncall">
    <output>packed [[7, 3], [1, 1], [2, 2], [7, 4]]
unpacked [7, 7, 7, 1, 2, 2, 7, 7, 7, 7]
decoded [4, 4, 0, 0, 0]
</output>
  </case>
  <case file="program-second-order-automaton.rail" outcome="ok" tags="call for global if mono range swap tensor uncall">
    <output>..........#..........
.........#.#.........
........#.#.#........
.......#.#.#.#.......
......#.#.#.#.#......
.....#.#.#.#.#.#.....
....#.#.#.#.#.#.#....
...#.#.#.#.#.#.#.#...
..#.#.#.#.#.#.#.#.#..
reversing
...#.#.#.#.#.#.#.#...
....#.#.#.#.#.#.#....
.....#.#.#.#.#.#.....
......#.#.#.#.#......
.......#.#.#.#.......
........#.#.#........
.........#.#.........
..........#..........
</output>
  </case>
  <case file="promote-and-forget.rail" outcome="ok" tags="do mono promote">
    <output>3
</output>
  </case>
  <case file="promote-of-borrowed.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call mono promote"/>
  <case file="promote-of-plain.rail" outcome="rejected" kind="RailwayExpectedMono"/>
  <case file="promote-onto-existing.rail" outcome="error" kind="RailwayNameClash" tags="mono promote"/>
  <case file="promote-to-mono.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="promote-uncalled-erases.rail" outcome="ok" tags="call mono promote uncall">
    <output>gone
</output>
  </case>
  <case file="push-and-pop-both-arrows.rail" outcome="ok" tags="do push-pop">
    <output>[[], [1, [2]]]
[[1], []]
</output>
  </case>
  <case file="push-into-own-index.rail" outcome="rejected" kind="RailwaySelfmodification"/>
  <case file="push-mono-into-plain-array.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="push-of-borrowed.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call push-pop"/>
  <case file="push-of-element.rail" outcome="rejected" kind="RailwayTypeError"/>
  <case file="push-onto-number.rail" outcome="error" kind="RailwayTypeError" tags="push-pop"/>
  <case file="push-plain-into-mono.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="range-is-lazy.rail" outcome="ok" tags="catch range try">
    <output>2
</output>
  </case>
  <case file="range-with-array-bound.rail" outcome="error" kind="RailwayValueError" tags="for range"/>
  <case file="range-with-zero-step.rail" outcome="error" kind="RailwayValueError" tags="range"/>
  <case file="ranges-stop-before-the-end.rail" outcome="ok" tags="range">
    <output>[2, 3, 4] [5, 4, 3] [0, 3, 6] [0, 3]
[1/2, 7/6, 11/6] [] [] [] [4]
</output>
  </case>
  <case file="remainder-by-zero.rail" outcome="error" kind="RailwayZeroError" tags="mono"/>
  <case file="root-of-huge-number.rail" outcome="error" kind="RailwayValueError" tags="mono"/>
  <case file="root-of-negative-number.rail" outcome="error" kind="RailwayValueError">
    <output>before
</output>
  </case>
  <case file="swap-changes-own-index.rail" outcome="rejected" kind="RailwaySelfmodification"/>
  <case file="swap-indexes-number.rail" outcome="error" kind="RailwayTypeError" tags="swap"/>
  <case file="swap-of-parts.rail" outcome="ok" tags="do swap">
    <output>[3, [1, 4]] 2
</output>
  </case>
  <case file="swap-past-the-end.rail" outcome="error" kind="RailwayIndexError" tags="swap"/>
  <case file="swap-plain-with-mono.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="swap-whole-arrays.rail" outcome="ok" tags="swap">
    <output>[3, 4, 5] 6 [1, 2]
</output>
  </case>
  <case file="swap-with-own-part.rail" outcome="error" kind="RailwayValueError" tags="swap">
    <output>before
</output>
  </case>
  <case file="tensor-rows-are-copies.rail" outcome="ok" tags="mono tensor">
    <output>[[[7], [7]], [[8], [7]]] [[], []]
</output>
  </case>
  <case file="tensor-with-inner-zero.rail" outcome="error" kind="RailwayIndexError" tags="tensor"/>
  <case file="tensor-with-negative-size.rail" outcome="error" kind="RailwayIndexError" tags="tensor"/>
  <case file="tensor-with-nested-dimensions.rail" outcome="error" kind="RailwayIndexError" tags="tensor"/>
  <case file="tensor-with-number-for-dimensions.rail" outcome="error" kind="RailwayIndexError" tags="tensor"/>
  <case file="tensor-without-dimensions.rail" outcome="error" kind="RailwayIndexError" tags="tensor"/>
  <case file="threads-barrier.rail" outcome="rejected" kind="unsupported"/>
  <case file="threads-identity.rail" outcome="rejected" kind="unsupported"/>
  <case file="threads-mutex.rail" outcome="rejected" kind="unsupported"/>
  <case file="threads-parallel-call.rail" outcome="rejected" kind="unsupported"/>
  <case file="trailing-comma.rail" outcome="rejected" kind="ParsingError"/>
  <case file="try-block-changes-variable-undone.rail" outcome="ok" tags="catch do try">
    <output>7
done
</output>
  </case>
  <case file="try-block-changes-variable-wrong-value.rail" outcome="error" kind="RailwayTryReverseError" tags="call catch try uncall">
    <output>before
</output>
  </case>
  <case file="try-catch-rewinds-state.rail" outcome="ok" tags="catch try">
    <output>price 30
purse -20
purse -20
price 30
price 12
purse -2
purse -2
price 12
price 4
purse 6
bought
</output>
  </case>
  <case file="try-copies-array-values.rail" outcome="ok" tags="catch try">
    <output>[[1], [2]] [42]
</output>
  </case>
  <case file="try-empty-iterator.rail" outcome="error" kind="RailwayExhaustedTry" tags="catch try">
    <output>before
</output>
  </case>
  <case file="try-first-value-passes.rail" outcome="ok" tags="catch try">
    <output>trying 6
kept 6
</output>
  </case>
  <case file="try-fractional-range.rail" outcome="ok" tags="catch range try">
    <output>2
</output>
  </case>
  <case file="try-iterator-read-after-rewind.rail" outcome="ok" tags="catch do range try">
    <output>4 3
done
</output>
  </case>
  <case file="try-nested-inner-exhausted.rail" outcome="error" kind="RailwayExhaustedTry" tags="catch try">
    <output>outer 1
</output>
  </case>
  <case file="try-nested-reversal-cost.rail" outcome="ok" tags="catch do try">
    <output>*
***************
</output>
  </case>
  <case file="try-over-number.rail" outcome="error" kind="RailwayTypeError" tags="catch try"/>
  <case file="try-replay-exhausted.rail" outcome="error" kind="RailwayExhaustedTry" tags="do push-pop try"/>
  <case file="try-reversed-block-fails.rail" outcome="error" kind="RailwayValueError" tags="do try"/>
  <case file="try-reversed-with-caught-value.rail" outcome="error" kind="RailwayTryReverseError" tags="call catch range try uncall">
    <output>before
</output>
  </case>
  <case file="try-reversed-with-later-value.rail" outcome="error" kind="RailwayTryReverseError" tags="call catch range try uncall">
    <output>before
</output>
  </case>
  <case file="try-reversed-without-variable.rail" outcome="error" kind="RailwayUndefinedVariable" tags="do try"/>
  <case file="try-several-catches.rail" outcome="ok" tags="catch try">
    <output>first 4 1
first 4 1
first 9 1
second 9 11
second 9 11
first 9 1
first 7 1
second 7 11
7 111
</output>
  </case>
  <case file="try-three-passes.rail" outcome="ok" tags="catch do try">
    <output>1
1
2
found
2
1
1
2
2
</output>
  </case>
  <case file="try-uncalled-replays-search.rail" outcome="ok" tags="call catch try uncall">
    <output>top 1
top 1
top 2
bottom 2 2
back
bottom 2 2
top 2
top 1
top 1
top 2
bottom 2 2
bottom 2 2
top 2
end 0
</output>
  </case>
  <case file="try-variable-is-taken.rail" outcome="error" kind="RailwayNameClash" tags="try"/>
  <case file="try-variable-left-behind.rail" outcome="error" kind="RailwayLeakedInformation" tags="catch try">
    <output>2
</output>
  </case>
  <case file="try-without-catch.rail" outcome="ok" tags="try">
    <output>3
</output>
  </case>
  <case file="unknown-character.rail" outcome="rejected" kind="ParsingError"/>
  <case file="unlet-array-as-number.rail" outcome="error" kind="RailwayTypeError"/>
  <case file="unlet-differs-deep-inside.rail" outcome="error" kind="RailwayValueError"/>
  <case file="unlet-of-global.rail" outcome="error" kind="RailwayUndefinedVariable" tags="global"/>
  <case file="unlet-uses-own-name.rail" outcome="rejected" kind="RailwayCircularDefinition"/>
  <case file="update-by-array.rail" outcome="error" kind="RailwayValueError"/>
  <case file="update-divides-by-zero.rail" outcome="error" kind="RailwayZeroError"/>
  <case file="update-from-mono.rail" outcome="rejected" kind="RailwayIllegalMono"/>
  <case file="update-is-not-invertible.rail" outcome="rejected" kind="RailwayNoninvertibleModification"/>
  <case file="update-multiplies-by-zero.rail" outcome="error" kind="RailwayZeroError" tags="mono"/>
  <case file="update-of-array.rail" outcome="error" kind="RailwayValueError"/>
  <case file="update-reads-own-target.rail" outcome="rejected" kind="RailwaySelfmodification"/>
  <case file="updates-are-undone.rail" outcome="ok" tags="do">
    <output>5
6
24
22
11/2
22
24
6
5
</output>
  </case>
  <case file="yield-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="do">
    <output>1
</output>
  </case>
  <case file="zero-to-negative-power.rail" outcome="error" kind="RailwayZeroError" tags="mono"/>
  <case file="zero-to-negative-root.rail" outcome="error" kind="RailwayZeroError" tags="mono"/>
  <case file="backwards-call-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call uncall"/>
  <case file="backwards-call-leaks.rail" outcome="error" kind="RailwayLeakedInformation" tags="call uncall"/>
  <case file="backwards-call-receives-existing.rail" outcome="error" kind="RailwayNameClash" tags="call uncall"/>
  <case file="backwards-call-sends-borrowed.rail" outcome="error" kind="RailwayReferenceOwnership" tags="call uncall"/>
  <case file="backwards-do-block-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call do uncall"/>
  <case file="backwards-error-leaves-nested-blocks.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call for if loop uncall"/>
  <case file="backwards-for-changes-iterator.rail" outcome="error" kind="RailwayValueError" tags="call for uncall"/>
  <case file="backwards-for-changes-variable.rail" outcome="error" kind="RailwayValueError" tags="call for uncall"/>
  <case file="backwards-for-over-number.rail" outcome="error" kind="RailwayTypeError" tags="call for uncall"/>
  <case file="backwards-for-variable-is-taken.rail" outcome="error" kind="RailwayNameClash" tags="call for uncall"/>
  <case file="backwards-loop-closing-condition-fails.rail" outcome="error" kind="RailwayUndefinedVariable" tags="call loop uncall"/>
  <case file="backwards-mono-alive-after-do.rail" outcome="error" kind="RailwayDirectionChange" tags="call do mono uncall"/>
  <case file="try-replay-stops-at-given-value.rail" outcome="error" kind="RailwayTryReverseError" tags="catch do try">
    <output>1
1
2
1
1
1
</output>
  </case>
</suite>
