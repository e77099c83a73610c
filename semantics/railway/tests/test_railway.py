"""Railway from the command line: what the suite cannot say."""
import struct
from fractions import Fraction

import pytest
from support import SUITES, lockstep

SUITE = SUITES / "railway"
SHOW_ARGV = "func .main(argv)(); println(argv); return ()"


def run(text, *words, status=0):
    return lockstep("run", "--lang", "railway", "-e", text, *words, status=status)


def invert(text, status=0):
    return lockstep("invert", "--lang", "railway", "-e", text, status=status)


def saved(folder, text, name="program.rail"):
    path = folder / name
    path.write_text(text.replace("; ", "\n") + "\n")
    return path


def test_inline_text_is_a_file_or_statements_or_an_expression():
    assert run("[x to 2 by 1/2]", "--set", "x=1").stdout == "[1, 3/2]\n"
    assert run("let a = [x]; a[0] *= 3", "--set", "x=1/2", "--state").stderr == "::x = 1/2\na = [3/2]\n"
    assert run("global g = 1; func .main(argv)(); println(g); return ()", "--set", "g=[7]").stdout == "[7]\n"
    assert "h is not one" in run(SHOW_ARGV, "--set", "h=1", status=2).stderr


@pytest.mark.parametrize("flag, code, values", [
    ("-i8", "b", [-128, 127]), ("-i16", "h", [-2, 300]), ("-i32", "i", [-2 ** 31, 70000]),
    ("-i64", "q", [-2 ** 63, 2 ** 63 - 1]), ("-u8", "B", [0, 255]), ("-u16", "H", [1, 65535]),
    ("-u32", "I", [2 ** 32 - 1]), ("-u64", "Q", [2 ** 64 - 1, 5]), ("-f32", "f", [-0.375, 2.0 ** 100]),
    ("-f64", "d", [0.1, -3.0]), ("-u8", "B", [])])
def test_a_binary_file_becomes_an_array(flag, code, values, tmp_path):
    data = tmp_path / "data"
    data.write_bytes(struct.pack(f"<{len(values)}{code}", *values))
    expected = ", ".join(str(Fraction(value)) for value in values)
    assert run(SHOW_ARGV, "--", flag, data, "-n", ".5").stdout == f"[[{expected}], 1/2]\n"


@pytest.mark.parametrize("words, content, message", [
    (["-n"], b"", "has no value after it"), (["3"], b"", "names no type"),
    (["-n", "1/0"], b"", "is not a number"), (["-n", "2x"], b"", "is not a number"),
    (["-n", ""], b"", "is not a number"), (["-i8", "absent"], b"", "cannot be read"),
    (["-i16", "data"], b"abc", "has 3 bytes"), (["-f32", "data"], b"\0\0\x80\x7f", "infinity")])
def test_a_wrong_argument_is_wrong_usage(words, content, message, tmp_path):
    (tmp_path / "data").write_bytes(content)
    done = lockstep("run", "--lang", "railway", "-e", SHOW_ARGV, "--", *words, status=2, cwd=tmp_path)
    assert message in done.stderr


def test_a_round_trip_prints_both_ways_and_ends_in_the_first_state():
    text = ("global g = 1; func main(argv)(); let .spare; pop argv => n; g += n; println(g); "
            "println(n); return (n)")
    done = run(text, "--round-trip", "--state", "--", "-n", "4")
    assert (done.stdout, done.stderr) == ("5\n4\n4\n5\n", "::g = 1\nargv = [4]\n")


@pytest.mark.parametrize("semantics", ["both", "big", "small"])
def test_a_round_trip_notices_an_erased_value(semantics):
    text = ("func make()(); let .m = [1]; promote .m => x; return (x); "
            "func main()(); (argv) => uncall make(); return ()")
    run(text)
    done = run(text, "--round-trip", "--semantics", semantics, status=1)
    assert "error[round-trip]: argv began with [], but has [1]" in done.stderr


def test_the_inverse_of_statements():
    text = ("let a = [1]; x *= 2; push x => a; if (x); let .m; else; x -= 1; fi (y); "
            "for (i in [0 to 5 by 2]); (p) => call f(i) => uncall g() => (q); rof")
    assert invert(text).stdout == """\
for (i in [4 to -2 by -2])
    (q) => call g() => uncall f(i) => (p)
rof
if (y)
else
    x += 1
fi (x)
pop a => x
x /= 2
unlet a = [1]
"""


def test_the_inverse_of_a_for_over_a_growing_row_runs(tmp_path):
    grow = ("func grow(m, r)(); let index1; for (v in m[r]); if (v < 2); let w = v + 2; "
            "push w => m[r]; fi (); println(v); rof; unlet index1; return ()")
    main = ("func main(argv)(); let m = [[], [0, 1]]; let r = 1; call grow(m, r); "
            "call grow_inverse(m, r); println(m); return (m, r)")
    inverted = lockstep("invert", saved(tmp_path, f"{grow}; {main}")).stdout
    assert lockstep("run", "--lang", "railway", "-", input=inverted).stdout.split("\n") == [
        *"01233210", "[[], [0, 1]]", ""]


@pytest.mark.parametrize("text, reason", [
    ("try (v in [1]); yrt", "undoing this try"), ("let .m; promote .m => x", "undoing this promote"),
    ("pop a[i] => i", "inverse of this pop"), ("for (a in a); x += 1; rof", "hides a name"),
    ("func f(a)(); a += 1; return (a)", "cannot be stolen"), (SHOW_ARGV, "no plain function"),
    ("1 + 2", "an expression changes nothing")])
def test_invert_says_why_it_cannot(text, reason):
    assert reason in invert(text, status=3).stderr


def test_invert_does_what_it_can_of_a_file():
    output = invert("func f()(); try (v in [1]); yrt; return (v); "
                    "func g(n)(); do; try (v in [1]); yrt; yield; n += v; undo; return ()").stdout
    assert "$ The inverse of f cannot be written. Line 1: undoing this try" in output
    assert "func g_inverse(n)()" in output and "n -= v" in output


@pytest.mark.parametrize("case, expected", [
    ("unlet-differs-deep-inside", "5:5: error[RailwayValueError]: a must be [1, [2, 4]] to be removed, "
                                  "but it is [1, [2, 3]]"),
    ("unlet-differs-deep-inside", "rule: B-Unlet needs an own variable that equals the given value"),
    ("try-reversed-block-fails", "6:13: error[RailwayValueError]: going backwards, x must be 1"),
    ("backwards-error-leaves-nested-blocks", "going backwards, there is no variable missing"),
    ("backwards-call-leaks", "going backwards, g ends while x still holds 0"),
    ("if-empty-fi-condition-changed", "hint: fi () repeats the opening condition"),
    ("import-of-missing-file", "rule: B-Atom-Fail. An atomic statement that fails changes nothing."),
    ("import-cycle", "library/circle.rail:2:1: error[RailwayImportError]")])
@pytest.mark.parametrize("semantics", ["big", "small"])
def test_an_error_says_where_what_and_which_way(case, expected, semantics):
    done = lockstep("run", "--semantics", semantics, SUITE / f"{case}.rail", status=1)
    assert (expected.replace("B-", "S-") if semantics == "small" else expected) in done.stderr


@pytest.mark.parametrize("text, hint", [
    ("let x; x = 1", "an assignment would lose the old value"), ("println(1 && 1)", "a single &"),
    ("let x; while (x)", "Railway's while is loop"), ("let x; f(x)", "write call before"),
    ("func main(argv); return ()", "two lists of parameters"), ("call f(1)", "only variables are passed"),
    ("if (1); rof", "expected 'fi' to close the if on line 1"), ("let to", "reserved"),
    ("let x $ open", "this comment never ends"), ("println('open)", "this string never ends"),
    ("let x = 1 − 2", "U+2212"), ("println(“a”)", "U+201C"), ("let x = 'a'", "a string is not a value"),
    ("println(#TIDE)", "#TID belongs to Railway's threads")])
def test_a_slip_gets_a_hint(text, hint):
    assert hint in run(text, status=3).stderr


def test_a_misspelt_name_gets_a_suggestion():
    assert "did you mean total?" in run("let total; totl += 1", status=1).stderr
    text = "func .show()(); return (); func main(argv)(); call show(); return ()"
    assert "did you mean .show?" in run(text, status=1).stderr


def test_check_warns_of_what_would_fail_at_run_time(tmp_path):
    path = saved(tmp_path, 'import "absent"; func f()(); call g(); return ()')
    warnings = lockstep("check", path).stderr
    assert "warning[RailwayImportError]" in warnings and "warning[RailwayUndefinedFunction]" in warnings
    lockstep("check", "--strict", path, status=3)


def test_an_error_in_an_imported_file_is_shown_there(tmp_path):
    saved(tmp_path, "func f()(); let x = x; return ()", "library.rail")
    done = lockstep("run", saved(tmp_path, f'import "library"; {SHOW_ARGV}'), status=3)
    assert "library.rail:2:9: error[RailwayCircularDefinition]" in done.stderr


def test_a_cycle_through_the_first_file_is_an_import_error(tmp_path):
    saved(tmp_path, 'import "./program"', "other.rail")
    done = lockstep("run", saved(tmp_path, f'import "other"; {SHOW_ARGV}'), status=1)
    assert "other.rail:1:1: error[RailwayImportError]" in done.stderr


def test_imports_that_double_at_each_level_meet_a_limit(tmp_path):
    for level in range(30):
        saved(tmp_path, f'import "{level + 1}" as a; import "{level + 1}" as b', f"{level}.rail")
    assert "more than 1000 files" in lockstep("run", tmp_path / "0.rail", status=4).stderr


@pytest.mark.parametrize("text", [
    "2 ** 10 ** 10 ** 10 ** 10 ** 10 ** 10", "2 ** (10 ** 10)", "2/3 ** -(10 ** 30)", "[0 to 10 ** 12]",
    "[0 tensor [10 ** 6, 10 ** 6]]", "[0 tensor [10 ** 30]]", "[0 tensor [1 tensor [20000]]]",
    "[2 ** 900000 to 2 ** 900000 + 10 ** 6]",
    "let .x = 3; loop (.x); .x **= 2; pool ()",
    "let .a = [0]; loop (.a); let .b = .a; push .b => .a; pool ()",
    "let .a = []; loop (1 | .a); let .b = [.a]; let .a = .b; pool ()",
    "let .a = [[0]]; loop (.a); let .b = .a; swap .b <=> .a[0][0]; pool ()"])
def test_a_value_past_a_limit_is_status_4(text):
    assert "too large" in run(text, status=4).stderr


def test_powers_of_zero_and_one_take_any_exponent():
    assert run("[0 ** (10 ** 30), 1 ** (10 ** 30), -1 ** (10 ** 30 + 1)]").stdout == "[0, 1, -1]\n"


def test_arrays_that_take_turns_inside_each_other_do_not_grow():
    text = ("let a = []; let b = []; for (i in [0 to 11000]); push a => b; pop b => a; push b => a; "
            "pop a => b; rof; println(a, b)")
    assert run(text).stdout == "[] []\n"


def test_a_range_longer_than_a_word_is_walked_backwards():
    text = ("func f(n)(); for (i in [0 to 10 ** 20]); n /= n2 - i; println(i); rof; return (); "
            "global n2 = 10 ** 20 - 2; func main(argv)(); let n = 1; uncall f(n); return (n)")
    assert run(text, status=1).stdout == f"{10 ** 20 - 1}\n{10 ** 20 - 2}\n"


def test_a_hundred_thousand_calls_carry_a_growing_array_both_ways():
    text = ("func fill(n)(a); if (n); n -= 1; let v = n; push v => a; (a) => call fill(n) => (a); "
            "n += 1; fi (); return (a); func main(argv)(); let n = 100000; "
            "(argv) => call fill(n) => (argv); println(#argv, argv[0]); return (n)")
    assert run(text, "--round-trip").stdout == "100000 99999\n" * 2


def test_a_long_block_is_unwound_from_its_last_line(tmp_path):
    path = saved(tmp_path, "func main(argv)(); let x; try (v in [1, 0]); " + "x += 1; " * 50000 +
                 "catch (v); yrt; println(x); return (x, v)")
    assert lockstep("run", "--round-trip", path).stdout == "50000\n" * 2


def test_fuel_counts_passes_attempts_and_calls():
    text = ("func f(n)(); n += 1; return (); func main(argv)(); let n; for (i in [0 to 3]); call f(n); "
            "rof; try (v in [1, 0]); catch (v); yrt; loop (n < 4); n += 1; pool (n == 4); return (n, v)")
    run(text, "--fuel", "9")
    for fuel in range(9):
        assert "fuel ran out" in run(text, "--fuel", fuel, status=4).stderr


def test_do_blocks_inside_do_blocks_meet_a_limit():
    assert run("let x; " + "do; " * 10 + "x += 1; " + "undo; " * 10 + "println(x)").stdout == "0\n"
    assert "do blocks were undone" in run("do; " * 100 + "undo; " * 100, status=4).stderr


def test_endless_recursion_in_a_long_function_meets_a_limit():
    text = "func main(argv)(); let x; call main(argv); " + "x += 1; " * 1000 + "return ()"
    assert "open calls hold more than" in run(text, status=4).stderr
