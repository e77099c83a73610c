"""Mini from the command line: messages, warnings, layout, states and limits."""
import ast
import random
import re

import pytest
from support import SUITES, lockstep


def mini(command, text, *words, status=0):
    return lockstep(command, "--lang", "mini", "-", *words, input=text, status=status)


@pytest.mark.parametrize("text, place, words", [
    ("var x = 1; x = 2", "1:14", "write x <- e to assign"),
    ("var done = 1; done = 2", "1:20", "write x <- e to assign"),
    ("var x = 1; x += 1", "1:14", "x <- x + 1"),
    ("var x = 1; x := 1", "1:14", "x <- e"),
    ("varn=4", "1:5", "with its space"),
    ("printn", "1:7", "print needs a space"),
    ("Print 1", "1:7", "small letters"),
    ("var x; print x", "1:6", "needs a first value"),
    ("var if = 2", "1:5", "reserved"),
    ("var or = 2", "1:5", "reserved"),
    ("print 1 // one", "1:9", "no comments"),
    ("# one\nprint 1", "1:1", "no comments"),
    ("print 2 ** 3", "1:9", "no power operator"),
    ("print -1", "1:7", "(0 - 5)"),
    ("print 3 − 1", "1:9", "U+2212"),
    ("print\u00a01", "1:6", "U+00A0"),
    ("print 1\0", "1:8", "U+0000"),
    ("print !true", "1:7", "write not"),
    ("print 1 + let x = 1 in x", "1:11", "needs parentheses"),
    ("print (1 +\n2", "2:2", "')' for the '(' on line 1"),
    ("var x = 1\nx <- 2", "2:1", "put a ; between"),
    ("print 1;\n", "1:9", "remove the last one"),
    ("while true do print 1; done", "1:24", "remove the last one"),
    ("while true do done", "1:15", "at least one command"),
    ("", "1:1", "at least one command"),
    ("if x = 1 then print 1 else print 2", "1:6", "write =="),
    ("if x<-1 then print 1 else print 2", "1:5", "always the arrow"),
    ("if true then print 1", "1:21", "every if needs an else"),
    ("if true then print 1 elif false then print 2", "1:22", "write else if"),
    ("while true do\n if true then print 1 else print 2\ndone", "3:1", "the 'done' on line 3"),
    ("while true do print 1 end", "1:23", "a while by done"),
    ("print 1 done", "1:9", "nothing is open"),
    ("print 1 2 # two faults", "1:9", "found '2'"),
])
def test_a_syntax_error_gives_its_place_and_cause(text, place, words):
    done = mini("run", text, status=3)
    assert done.stdout == ""
    assert done.stderr.startswith(f"<stdin>:{place}: error[syntax]") and words in done.stderr
    assert done.stderr.count("error[") == 1


@pytest.mark.parametrize("semantics", ["big", "small"])
@pytest.mark.parametrize("text, start, words", [
    ("var count = 1; print cuont", "1:22: error[unbound-variable]", "did you mean count?"),
    ("print True", "1:7: error[unbound-variable]", "did you mean true?"),
    ("total <- 1", "1:1: error[unbound-variable]", "var total = 0"),
    ("if true then\n var t = 1 else print 0;\nprint t", "3:7: error[unbound-variable]",
     "the var on line 2 is local"),
    ("print (let k = 1 in k) + k", "1:26: error[unbound-variable]", "only in its own body"),
    ("print 1 < 2 and 3 < 4", "1:7: error[type-mismatch]", "Boolean true and the integer 3"),
    ("print 1 < 2 < 3", "1:7: error[type-mismatch]", "do not chain"),
    ("print not 1 == 2", "1:7: error[type-mismatch]", "not (a == b)"),
    ("print true == true", "1:7: error[type-mismatch]", "only integers"),
    ("while 2 + 1 do print 1", "1:7: error[type-mismatch]", "but is the integer 3"),
    ("var q = 4; q <- q % 0", "1:17: error[division-by-zero]", "4 % 0"),
])
def test_a_run_time_error_gives_its_place_and_cause(text, start, words, semantics):
    message = mini("run", text, "--semantics", semantics, status=1).stderr
    assert message.startswith(f"<stdin>:{start}") and words in message


@pytest.mark.parametrize("text, ours, usual", [
    ("2 + 3 * 4", "(2 + 3) * 4", "2 + (3 * 4)"),
    ("(1 + 2 * 3) * 4", "(1 + 2) * 3", "1 + (2 * 3)"),
    ("a < b + 1", "(a < b) + 1", "a < (b + 1)"),
    ("p or q and r", "(p or q) and r", "p or (q and r)"),
    ("not a == b", "(not a) == b", "not (a == b)"),
    ("p and not a == b", "(p and not a) == b", "p and not (a == b)"),
    ("p and (not a) == b", "(p and not a) == b", "p and ((not a) == b)"),
    ("let k = 1 - 2 / 3 in k", "(1 - 2) / 3", "1 - (2 / 3)"),
])
def test_check_shows_both_readings(text, ours, usual):
    message = mini("check", f"print {text}").stderr
    assert message.count("warning[precedence]") == 1
    assert f"Mini reads this as {ours}; for the usual reading, write {usual}\n" in message
    mini("check", f"print {text}", "--strict", status=3)


@pytest.mark.parametrize("text", [
    "(2 + 3) * 4", "2 + (3 * 4)", "2 * 3 + 4 > 1 and p or q", "8 / 2 * 3 % 5", "1 - 2 + 3",
    "(not a) == b", "not p and not q", "a > b and not (b == 0)",
])
def test_check_is_silent_where_the_readings_agree(text):
    assert mini("check", f"print {text}", "--strict").stderr == ""


def test_run_gives_no_warning():
    done = mini("run", "print 2 + 3 * 4")
    assert (done.stdout, done.stderr) == ("20\n", "")


def test_the_usual_reading_is_pythons():
    def tree(text):
        return ast.dump(ast.parse(text))

    chooser = random.Random(1)
    for _ in range(10):
        chains, usual = [], {}
        for line in range(1, 21):
            flat = leftwards = "a"
            for name in "bcdef"[:chooser.randint(1, 5)]:
                link = f" {chooser.choice('+-*/%')} {name}"
                flat, leftwards = flat + link, f"({leftwards}{link})"
            chains.append(f"print {flat}")
            if tree(flat) != tree(leftwards):
                usual[line] = tree(flat)
        message = mini("check", ";\n".join(chains)).stderr
        found = re.findall(r"<stdin>:(\d+):.*\n.*\n.*\n.*, write (.*)", message)
        assert {int(line): tree(text) for line, text in found} == usual


LAYOUT = "var i = 0;\nwhile i < 2 do\n  i <- i + 1;\n\n  print i;\n \nprint 9\n"


@pytest.mark.parametrize("saved", [
    LAYOUT.replace("\n", "\r\n").encode(), LAYOUT.replace("\n", "\r").encode(),
    LAYOUT.replace("  ", "\t").encode(), LAYOUT.encode("utf-8-sig"), LAYOUT.encode("utf-16"),
    LAYOUT.rstrip().encode(), LAYOUT.replace("\n", "\n    ").encode(),
], ids=["crlf", "cr", "tabs", "bom", "utf-16", "no-final-newline", "all-indented"])
def test_layout_survives_the_way_a_file_is_saved(saved, tmp_path):
    (tmp_path / "p.MINI").write_bytes(saved)
    assert lockstep("run", tmp_path / "p.MINI").stdout == "1\n2\n9\n"


def test_a_number_ends_where_its_digits_do():
    assert mini("run", "if 1==1then print(2)else print 3endif;print 4").stdout == "2\n4\n"


@pytest.mark.parametrize("text, settings, output", [
    ("2 + 3 * 4", [], "20\n"),
    ("let y = x in y / 2", ["x=-7"], "-4\n"),
    ("p and not q", ["p=true", "q=False"], "true\n"),
    ("x <- x + 1; print x", ["x=1", "x=9223372036854775807"], "9223372036854775808\n"),
])
def test_inline_text_and_presets(text, settings, output):
    words = [word for setting in settings for word in ("--set", setting)]
    assert lockstep("run", "--lang", "mini", "-e", text, *words).stdout == output


@pytest.mark.parametrize("value", ["", "-", "1.5", "1x", "yes"])
def test_a_preset_must_be_a_constant(value):
    assert "not a Mini constant" in mini("run", "print x", "--set", f"x={value}", status=2).stderr


def test_a_file_cannot_be_a_lone_expression():
    mini("run", "1 + 2", status=3)


@pytest.mark.parametrize("semantics", ["big", "small"])
def test_the_final_state_names_what_is_in_scope(semantics):
    text = "var a = 1; var a = 2; if true then var b = 3; var c = 4 else print 0 endif; var d = 5"
    done = mini("run", text, "--state", "--semantics", semantics)
    assert done.stderr == "ℓ0 = 1\na = 2\nd = 5\nℓ3 = 4\n"


@pytest.mark.parametrize("command", ["tree", "steps"])
def test_a_reused_location_can_be_seen(command):
    text = lockstep(command, SUITES / "mini" / "location-is-reused.mini").stdout
    for state in "{a ↦ ℓ0, b ↦ ℓ1}", "{a ↦ ℓ0, c ↦ ℓ1}", "{ℓ0 ↦ 3, ℓ1 ↦ 2}", "{ℓ0 ↦ 3, ℓ1 ↦ 7}":
        assert state in text


@pytest.mark.parametrize("semantics", ["both", "big", "small"])
def test_fuel_counts_loop_passes(semantics):
    text = "var i = 0; while i < 3 do print i; i <- i + 1 done"
    assert mini("run", text, "--fuel", 3, "--semantics", semantics).stdout == "0\n1\n2\n"
    assert mini("run", text, "--fuel", 2, "--semantics", semantics, status=4).stdout == "0\n1\n"


LARGE = {
    "parentheses": (10_000, lambda n: "print " + "(" * n + "1" + ")" * n),
    "not": (10_000, lambda n: "if " + "not " * (n - 2) + "(true) then print 1 else print 1"),
    "let": (10_000, lambda n: "print " + "let a = 1 in " * n + "a"),
    "loops": (10_000, lambda n: "var i = 0;" + "while i < 1 do " * n + "i <- 1;\nprint i"),
    "else-if": (10_000, lambda n: "if false then print 0 else " * n + "print 1"),
    "sum": (199_999, lambda n: "print 1" + "+0" * (n - 1)),
    "variables": (199_998, lambda n: "".join(f"var v{i}=1;" for i in range(n)) + "print v0"),
}


@pytest.mark.parametrize("name", LARGE)
def test_at_and_past_a_limit_on_size(name):
    size, make = LARGE[name]
    assert mini("run", make(size)).stdout == "1\n"
    assert "error[limit]" in mini("run", make(size + 1), status=4).stderr


@pytest.mark.parametrize("semantics", ["both", "big", "small"])
def test_a_number_cannot_grow_for_ever(semantics):
    text = "var x = 2; while true do x <- let y = x in 0 + (y * y)"
    assert "too large" in mini("run", text, "--semantics", semantics, status=4).stderr


def test_long_numbers():
    assert mini("run", "print " + "9" * 5000 + " + 1").stdout == "1" + "0" * 5000 + "\n"
    assert "bits" in mini("run", "print " + "9" * 310_000, status=4).stderr
