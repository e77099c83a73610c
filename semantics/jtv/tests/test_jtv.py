"""JtV from the command line: what the suite's output and outcome cannot show."""
import math

import pytest
from support import ROOT, lockstep

EXAMPLES = ROOT / "spec/manual/examples"


def run(text, *words, **options):
    return lockstep("run", "-e", text, *words, **options)


def test_factorial_of_25_is_exact():
    done = lockstep("run", EXAMPLES / "factorial.jtv", "--set", "n=25")
    assert done.stdout == f"{math.factorial(25)}\n"


@pytest.mark.parametrize("text, value", [
    ("x + -5", "7"), ("1/3 + 0.25", "0.5833333333333333"), ("2.0 + 2", "4.0"), ("x > 3 && !0", "true"),
    ('parseInt("4") + x', "16"), ("[(x, #a + #b)]", "[(12, #(a + b))]"), ("1.0e300 + 1", "1.0e300"),
    ('"a" + "\\n"', '"a\\n"'), ("-(0x1f)", "-(0x1f)"), ("-(1+2i)", "-1+-2i"), ("0.00000001", "1.0e-8"),
])
@pytest.mark.parametrize("semantics", ["both", "small"])
def test_an_expression_prints_its_value(text, value, semantics):
    assert run(text, "--set", "x=12", "--semantics", semantics).stdout == value + "\n"


def test_a_run_time_error_names_rule_premise_values_and_calls(tmp_path):
    (tmp_path / "p.jtv").write_text(
        "@total fn inner(a): Int { return a + 1 }\n"
        "@total fn outer(b): Int { return inner(b) }\n"
        'print(outer("é"))\n')
    assert lockstep("run", "p.jtv", cwd=tmp_path, status=1).stderr == (
        'p.jtv:1:34: error[type-mismatch]: cannot add "é" (String) and 1 (Int)\n'
        "    1 | @total fn inner(a): Int { return a + 1 }\n"
        "      |                                  ^~~~~\n"
        "  hint: numbers add to numbers, strings to strings and symbols to symbols\n"
        "  rule: D-Add needs v₁ + v₂ = v; that fails here, so D-Add-Mismatch applies\n"
        "  in inner, called at p.jtv:2:34\n"
        "  in outer, called at p.jtv:3:7\n")


@pytest.mark.parametrize("text, place, words", [
    ("a = 1 b = a - 1", "1:13: error[syntax]", "write a + -b"),
    ("a = 1 b = a -1", "1:13: error[syntax]", "write a + -b"),
    ("a = 2 * 3", "1:7: error[syntax]", "no multiplication"),
    ("let a = 2", "1:5: error[syntax]", "no declarations"),
    ("a = 1 < 2", "1:7: error[syntax]", "x = (a < b)"),
    ("if 1 = 1 { }", "1:6: error[syntax]", "write =="),
    ("print((1 < 2))", "1:8: error[syntax]", "store it first"),
    ("print(!1)", "1:7: error[syntax]", "store it first"),
    ("a = !1", "1:5: error[syntax]", "store it first"),
    ("a = [1, 2", "1:5: error[syntax]", "never closed"),
    ("a = -0x1", "1:5: error[syntax]", "-(0x1)"),
    ("a = 1e5", "1:5: error[syntax]", "not a number"),
    ('a = "\\q"', "1:6: error[syntax]", "not an escape"),
    ("fn f() -> Int { }", "1:8: error[syntax]", "follows a colon"),
    ("fn f() { fn g() { } }", "1:10: error[syntax]", "top level"),
    ("for in in [1] { }", "1:5: error[syntax]", "reserved"),
    ('é = "é" x = “a”', "1:1: error[syntax]", "LATIN SMALL LETTER E WITH ACUTE"),
    ('s = "é世" x = −1', "1:14: error[syntax]", "MINUS SIGN"),
    ("extern coproc g { }", "1:1: error[unsupported]", "extern coproc"),
    ("total = 1 print(totl)", "1:17: error[unknown-variable]", "did you mean total?"),
    ("module M { fn go() { } } go()", "1:26: error[unknown-function]", "did you mean M.go?"),
    ("fn f(g: Fn(Int) -> Int) { g(1) }", "1:27: error[unknown-function]", "never code"),
    ("fn f() { print(later) } later = 1", "1:16: error[unknown-variable]", "T-Variable"),
    ("fn u() { } @pure fn p() { u() }", "1:27: error[purity]", "calls u"),
    ("x = 1 reversible { if x { x = 7 } } -> t", "1:27: error[reversibility]", "T-Reverse-Body"),
])
def test_a_rejection_gives_the_place_the_kind_and_the_cause(text, place, words):
    done = lockstep("check", "-e", text, status=3)
    assert done.stderr.startswith(f"<text>:{place}") and words in done.stderr


HALTING = """@total fn one(): Int { return 1 }
@pure fn count(n: Int): Int { for k in 0..n { } return one() }
@pure fn spin(): Int {
    while 1 { }
}
@pure fn ping(): Int { return pong() }
@pure fn pong(): Int { return ping() }
fn shout() {
    print(spin())
}
"""


def test_check_says_which_functions_halt_and_blames_a_line():
    assert lockstep("check", "-", input=HALTING).stdout == (
        "<stdin>: ok\n"
        "  one: @total, no input or output, proven to halt\n"
        "  count: @pure, no input or output, proven to halt\n"
        "  spin: @pure, no input or output, not proven to halt because of the while loop on line 4\n"
        "  ping: @pure, no input or output, not proven to halt because of the recursive call of"
        " ping on line 7\n"
        "  pong: @pure, no input or output, not proven to halt because of the recursive call of"
        " ping on line 7\n"
        "  shout: unmarked, prints on line 9, not proven to halt because of the while loop on line 4\n")


def test_strict_rejects_a_pure_function_that_is_not_proven_to_halt():
    assert "4:5: error[totality]" in lockstep("check", "--strict", "-", input=HALTING, status=3).stderr
    lockstep("check", "--strict", "-", input="".join(HALTING.splitlines(True)[:2]))


def test_syntax_only_skips_the_static_checks():
    lockstep("check", "--syntax-only", "-e", "reverse { if x { y = f(1) } }")


def test_a_callee_with_its_own_variable_of_that_name_does_not_block_a_reverse():
    text = "@total fn f(): Int { p = 2 return p } p = 1 reverse { p += f() } print(p)"
    assert run(text).stdout == "3\n"


@pytest.mark.parametrize("semantics", ["both", "big", "small"])
def test_fuel_counts_loop_passes_and_calls(semantics):
    text = "fn f() { } n = 0 while n < 2 { n = n + 1 } for k in [1, 2] { f() print(k) }"
    assert run(text, "--fuel", 6, "--semantics", semantics).stdout == "1\n2\n"
    short = run(text, "--fuel", 5, "--semantics", semantics, status=4)
    assert short.stdout == "1\n" and "error[fuel]: fuel ran out after 5" in short.stderr


def test_invert_reverses_the_order_and_the_signs():
    inverse = lockstep("invert", "-e", "reverse { x += 5 if z { y -= x y += 1 } w += y }").stdout
    assert inverse == ("reverse {\n    w -= y\n    if z {\n        y -= 1\n        y += x\n    }\n"
                       "    x -= 5\n}\n")
    assert "no reverse block" in lockstep("invert", "-e", "x = 1", status=3).stderr


def test_a_block_and_then_its_inverse_restore_the_state():
    block = "reverse { x += 5 y += x + 1/2 if y > 3 { x -= 0x10 } }"
    both = block + lockstep("invert", "-e", block).stdout
    assert run(both, "--set", "x=1", "--set", "y=2/3", "--state").stderr == "x = 1\ny = 2/3\n"


def test_input_is_read_once_for_both_evaluators():
    text = "a = input() b = input() print(b + a)"
    assert run(text, input="one\r\ntwo").stdout == "twoone\n"
