"""CTL and its IR from the command line: listings, messages, arguments and limits."""
import resource
from pathlib import Path

import pytest
from support import SUITES, lockstep

# What upstream printed for the suite's programs of the same names.
LISTINGS = Path(__file__).parent / "listings"


@pytest.fixture
def saved(tmp_path):
    def save(text, name="a.ctl"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / name
    return save


def main(body):
    return f"fn main() {{ {body} }}"


@pytest.mark.parametrize("listing", sorted(LISTINGS.glob("*.ir")), ids=lambda path: path.stem)
def test_ir_is_upstreams_byte_for_byte_and_runs_like_its_source(listing):
    source = SUITES / "ctl" / f"{listing.stem}.ctl"
    source = source if source.exists() else listing.with_suffix(".ctl")
    assert lockstep("ir", source).stdout == listing.read_text()
    direct = lockstep("run", source, status=None)
    assert lockstep("run", listing, status=direct.returncode).stdout == direct.stdout


@pytest.mark.parametrize("body, code", [
    ("while (false) { print(1); break; }",
     [" 0 Goto 5", "%1 = Constant 1", "%2 = Call print, args: %1", " 3 Goto 5", " 4 Goto 0"]),
    ("if (true) { return; } else {}", [" 0 ReturnVoid", " 1 Goto 2"]),
    ("if (false) { return; }", [" 0 Goto 2", " 1 ReturnVoid"]),
    ("while (1 + 2 < 3) {}",
     ["%0 = Constant 1", "%1 = Constant 2", "%2 = Add %0, %1", "%3 = Constant 3",
      " 4 IfFalse %2 < %3, goto 6", " 5 Goto 2"]),
    ("while (true) { print(7); }", ["%0 = Constant 7", "%1 = Call print, args: %0", " 2 Goto 0"]),
    ("let mut a: i64 = -9223372036854775808; let mut a: i64 = a;",
     ["%0 = Alloc", "%1 = Constant -9223372036854775808", " 2 Store %1 at %0", "%3 = Alloc",
      "%4 = Load %0", " 5 Store %4 at %3"]),
    ("main();", ["%0 = Call main, args: "]),
])
def test_lowering_by_the_rulings(saved, body, code):
    assert lockstep("ir", saved(main(body))).stdout.split("\n") == [
        f"Function main, {len(code) + 1} instructions:", *code, f" {len(code)} ReturnVoid", "", ""]


@pytest.mark.parametrize("text, start, hint", [
    ("fn main() {\n  print(1)\n  print(2);\n}", "2:11: error[syntax]: expected ';' at the end", ""),
    ("fn main() {\n  if (1 < 2) {\n}", "1:11: error[syntax]: this bracket is never closed", "'}'"),
    ("fn f() {\nfn main() {}", "2:1: error[syntax]: expected a statement", "'}' missing"),
    (main("x += 1;"), "1:15: error[syntax]", "x = x + e"),
    (main("if (1 = 2) {}"), "1:19: error[syntax]", "write =="),
    (main("if (1 < 2 || 2 < 1) {}"), "1:23: error[syntax]", "nest ifs"),
    (main("println!(\"{}\", 1);"), "1:20: error[syntax]: unexpected character '!'", "print(e);"),
    (main("let mut x: i32 = 1;"), "1:24: error[syntax]", "only type"),
    (main("let mut if: i64 = 1;"), "1:21: error[syntax]", "reserved"),
    (main("let mut _: i64 = 1;"), "1:21: error[syntax]", "needs more"),
    (main("print(1) + 1;"), "1:13: error[syntax]: of all expressions, only a call", ""),
    (main("print(1 − 2);"), "1:21: error[syntax]: unexpected character '−' (U+2212", "ASCII minus"),
    (main("print(-9223372036854775809);"), "1:20: error[syntax]: this number does not fit", "from"),
    (main("print(-(9223372036854775808 + 0));"), "1:21: error[syntax]: this number does not", ""),
    (main("let mut total: i64 = 1; print(totl);"), "1:43: error[unbound-variable]", "'total'?"),
    (main("print(main);"), "1:19: error[unbound-variable]", "needs brackets"),
    (main("mian();"), "1:13: error[undefined-function]", "'main'?"),
    (main("let mut print: i64 = 1; print(1);"), "1:37: error[hidden-function]", "rename"),
    (main("while (1) {}"), "1:20: error[type-mismatch]: this is an i64", "x != 0"),
    (main("if (true == true) {}"), "1:17: error[type-mismatch]: this is a condition", ""),
    ("fn f(n: i64) { n = 1; }", "1:16: error[constant-parameter]", "let mut n: i64 = n;"),
    ("fn f() -> i64 { while (true) { return 1; } }", "1:1: error[missing-return]", "in a loop"),
    ("Function main, 1 instructions:\n 0 ReturnVoid\n", "1:1: error[syntax]", "only functions"),
])
def test_a_rejection_says_where_and_what_to_do(saved, text, start, hint):
    path = saved(text)
    message = lockstep("check", path, status=3).stderr
    assert message.startswith(f"{path}:{start}")
    assert hint in message.partition("hint:")[2]


@pytest.mark.parametrize("text, message", [
    ("Function f, 2 instructions:\n 0 ReturnVoid", "1:1: error[syntax]: the header counts 2, but"),
    ("Function f, 99999999999999999999 instructions:", "at most 2147483647"),
    ("Function f, 0 instructions:", "could go past the end of 'f'"),
    ("Function f,\n 0 ReturnVoid", "1:12: error[syntax]: expected the number of instructions"),
    ("Function f, 1 instructions:\n0 Goto 0\n" * 2, "3:1: error[duplicate-function]"),
    (" 1 ReturnVoid", "must have the number 0"),
    ("0. Goto 0", "no dot after it"),
    ("%0 = Goto 0", "produces no value, so it has no %"),
    (" 0 Alloc", "start it with '%0 ='"),
    ("%0 = Phi %1", "expected an instruction, found 'Phi'"),
    ("%0 = Add %0,\n%1 = Alloc", "1:13: error[syntax]: expected an operand such as %0, found the end"),
    ("%0 = Neg 5", "needs a Constant of its own"),
    ("%0 = Constant 9223372036854775808", "expected an i64"),
    ("%0 = Constant 1 1 Return %0", "expected the end of the line"),
    (" 0 Goto -1", "expected the number of the instruction to go to"),
    (" 0 Goto 18446744073709551615", "at most 2147483647"),
    (" 0 Goto 1", "error[bad-target]: 'main' has no instruction 1"),
    (" 0 Return %2147483647", "error[bad-operand]: 'main' has no instruction 2147483647"),
    (" 0 Return %0", "instruction 0, Return, produces no value"),
    ("%0 = Alloc\n 1 Return %0", "%0 is a variable, but a value is needed"),
    ("%0 = Load %0\n 1 ReturnVoid", "%0 is not a variable"),
    ("%0 = Constant 1\n 1 IfFalse %0 = %0, goto 0", "expected a comparison"),
    ("%0 = Constant 1\n 1 IfFalse %0 < %0, goto 0", "2:2: error[missing-return]"),
    ("%0 = Call g, args: \n 1 ReturnVoid", "there is no function 'g'"),
    ("%0 = Call print, args: \n 1 ReturnVoid", "'print' takes 1 argument, but is given 0"),
    ("%0 = Call main, args: %0\n 1 ReturnVoid", "'main' takes 0 arguments, but is given 1"),
    (" 0 ReturnVoid\n\0", "unexpected character"),
    ("fn main() {}", "lines look like"),
    ("", "error[no-main]"),
])
def test_a_bad_listing_is_refused_with_its_cause(saved, text, message):
    assert message in lockstep("run", saved(text, "a.ir"), status=3).stderr


def test_a_listing_may_be_spaced_freely_and_come_through_a_pipe(saved):
    loose = "// é\r\n%0=Constant\t-3\r\n\r\n%1 = Mul %0,%0 // square\r\n2 Return %1"
    assert lockstep("run", saved(loose.encode("latin-1"), "A.IR")).stdout == "9\n"
    listing = lockstep("ir", "--lang", "ctl", "-e", "2 + 3 * 4").stdout
    assert lockstep("run", "--lang", "ctl", "-", input=listing).stdout == "14\n"


def test_arguments_go_to_main(saved):
    path = saved("fn main(a: i64, b: i64) -> i64 { return a + b; }")
    listing = saved(lockstep("ir", path).stdout, "a.ir")
    for program in (path, listing):
        assert lockstep("run", program, "--", "-9223372036854775808", "08").stdout == f"{8 - 2**63}\n"
        assert "takes 2 arguments, but is given 1" in lockstep("run", program, "--", 1, status=2).stderr
        for bad in ("x", "", "-", "1.5", 2**63):
            assert "is not an i64" in lockstep("run", program, "--", 1, bad, status=2).stderr


def test_a_file_without_main_is_checked_and_lowered_but_not_run(saved):
    path = saved("fn f() {}")
    lockstep("check", path)
    assert "Function f" in lockstep("ir", path).stdout
    assert "error[no-main]" in lockstep("run", path, status=3).stderr


@pytest.mark.parametrize("semantics", ["both", "big", "small"])
def test_the_final_state_is_that_of_main(saved, semantics):
    path = saved("fn f(z: i64) -> i64 { let mut y: i64 = 5; return 1 / z; }" + main(
        "let mut b: i64 = 1; let mut a: i64 = 2; let mut b: i64 = 3; let mut c: i64 = f(0);"))
    message = lockstep("run", "--state", "--semantics", semantics, path, status=1).stderr
    assert "error[division-by-zero]: 1 / 0 divides by zero" in message
    assert "  in f, called at" in message
    assert message.endswith("\nb = 3\na = 2\n")


@pytest.mark.parametrize("text, result", [("7", 7), ("1 + 2 << 3", 24), ("-7 / 2", -3)])
def test_an_expression_runs_without_fuel(text, result):
    assert lockstep("run", "--lang", "ctl", "--fuel", 0, "-e", text).stdout == f"{result}\n"


def test_steps_show_frames_loops_and_the_machine(saved):
    path = saved(main("while (true) { break; }"))
    assert "⟨main⟪pass⟪break;⟫ while (true) { break; }, σ₀⟫, σ₀⟩" in lockstep("steps", path).stdout
    steps = lockstep("steps", saved(lockstep("ir", path).stdout, "a.ir")).stdout
    assert "⟨main:0 [Goto 2], ρ₀, σ₀, ε⟩" in steps and "M-Halt-Void" in steps


def lets(count):
    return "let mut v0: i64 = 0;" + "".join(
        f"let mut v{i}: i64 = v{i - 1} + 1;" for i in range(1, count))


LARGE = {
    "recursion": ("fn d(n: i64) -> i64 { if (n == 0) { return 0; } return 1 + d(n - 1); }"
                  + main("print(d(100000));"), 100000),
    "variables": (main(lets(100000) + "print(v99999);"), 99999),
    "constants": (main("print(" + "+".join(map(str, range(100000))) + ");"), 4999950000),
    "functions": ("".join(f"fn f{i}() {{ f{i + 1}(); }}" for i in range(50000))
                  + "fn f50000() { print(1); }" + main("f0();"), 1),
    "else-ifs": (main("if (1 < 0) {} else " * 50000 + "{ print(2); }"), 2),
    "brackets": (main("print(" + "(" * 9000 + "3" + ")" * 9000 + ");"), 3),
    "nested loops": (main("while (true) {" * 9000 + "print(4);" + "break; }" * 9000), 4),
    "calls of a long function": (
        "fn f() { return;" + lets(30000) + "}"
        + main("let mut i: i64 = 0; while (i < 300000) { f(); i = i + 1; } print(i);"), 300000),
}


@pytest.mark.parametrize("name", LARGE)
def test_a_large_program_runs(saved, name):
    text, result = LARGE[name]
    assert lockstep("run", saved(text)).stdout == f"{result}\n"


@pytest.mark.parametrize("name, text, message", [
    ("a.ctl", main("main();"), "calls are nested more than"),
    ("a.ir", "%0 = Call main, args: \n 1 ReturnVoid", "calls are nested more than"),
    ("a.ctl", main("while (true) {}"), "error[fuel]"),
    ("a.ir", " 0 Goto 0", "error[fuel]"),
    ("a.ctl", main("print(" + "(" * 100000), "nested more than 10000"),
    ("a.ctl", main("print(" + "-" * 100000), "nested more than 10000"),
    ("a.ctl", main("{" * 100000), "nested more than 10000"),
    ("a.ctl", main("print(" + "1+" * 1000000 + "1);"), "longer than 200000"),
], ids=range(8))
def test_past_a_limit_comes_status_4(saved, name, text, message):
    assert message in lockstep("run", "--fuel", 300000, saved(text, name), status=4).stderr


@pytest.mark.release
@pytest.mark.parametrize("semantics, body", [
    ("both", "main();" + lets(1000)),
    ("big", "main();" + lets(1000)),
    ("small", "print(" + "-" * 5000 + "f());"),
], ids=["machine", "variables", "frames"])
def test_wide_calls_meet_their_own_limit_in_2_gb(saved, semantics, body):
    path = saved("fn f() -> i64 { main(); return 0; }" + main(body))
    done = lockstep("run", "--semantics", semantics, path, status=4,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)))
    assert "need room for more than 33554432 values" in done.stderr
