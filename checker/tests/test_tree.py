"""`tree` and `steps` as text and outline, and the options that choose what they show."""
import os
import re
import resource

import pytest
from samples import (COUNTDOWN, ECHO, FACTORIAL, FAILING, NASTY, SUM, WIDE, case_name, on_case,
                     tree_cases, widest)
from support import lockstep

FORMATS = ["text", "outline", "latex", "svg", "xml", "html"]


def tree(program, *words, **options):
    return lockstep("tree", "-e", program, *words, **options).stdout


def outline(program, *words, **options):
    return tree(program, "--format", "outline", *words, **options)


def steps(program, *words, **options):
    return lockstep("steps", "-e", program, *words, **options).stdout


def rules_in(text):
    return re.findall(r"^[ \d:]*\[([\w-]+)\]", text, re.M)


def test_a_small_tree_exactly():
    assert tree("x = 1 + 2") == """\
─────────── D-Literal   ─────────── D-Literal
⟦1⟧(σ₀) = 1             ⟦2⟧(σ₀) = 2
─────────────────────────────────── D-Add
          ⟦1 + 2⟧(σ₀) = 3
        ──────────────────── B-Assign
        ⟨x = 1 + 2, σ₀⟩ ⇓ σ₁

where
  σ₀ = {}
  σ₁ = σ₀[x ↦ 3]
"""


def test_ascii_keeps_the_alignment():
    assert tree("x = y", "--set", "y=1", "--ascii") == """\
  ------------- D-Variable
  [[y]](s0) = 1
----------------- B-Assign
<x = y, s0> => s1

where
  s0 = {y |-> 1}
  s1 = s0[x |-> 1] = {y |-> 1, x |-> 1}
"""


def test_bars_follow_display_width():
    bar, judgment = tree('"世界"').split("\n")[:2]
    assert judgment == '⟦"世界"⟧(σ₀) = "世界"'
    assert bar == "─" * 21 + " D-Literal"


def test_equal_states_share_a_name():
    assert outline("x = 1; x = 2; x = 1").startswith("[B-Seq] ⟨x = 1; x = 2; x = 1, σ₀⟩ ⇓ σ₁\n")


def test_names_avoid_the_programs_own():
    assert "s2 = s0[s1 |-> 5]" in outline("s1 = 5", "--ascii")


@pytest.mark.parametrize("width", [50, 80, 120])
@pytest.mark.parametrize("program", [FACTORIAL, WIDE], ids=["deep", "wide"])
def test_splitting_loses_nothing(program, width):
    text = tree(program, "--width", width)
    assert widest(text) <= width
    assert sorted(re.findall(r"─ ([A-Z][\w-]+)", text)) == sorted(rules_in(outline(program)))
    titles = re.findall(r"^(D[₀-₉]+):$", text, re.M)
    assert titles and set(re.findall(r"D[₀-₉]+", text)) == set(titles)
    defined = set(re.findall(r"^  (\S[₀-₉]+) [=≡]", text, re.M))
    assert set(re.findall(r"[Sevσ][₀-₉]+", text)) == defined
    assert widest(tree(program, "--width", width, "--ascii")) <= width
    assert widest(steps(program, "--width", width, "--derivations")) <= width


@pytest.mark.parametrize("case", tree_cases(), ids=case_name)
def test_suite_programs_fit_the_width(case):
    for width in 80, 120:
        assert widest(on_case(case, "tree", "--width", width).stdout) <= width


def test_the_width_comes_from_the_environment():
    assert 80 < widest(tree(FACTORIAL, env={**os.environ, "COLUMNS": "130"})) <= 130


def test_depth_marks_what_it_folds():
    assert outline(COUNTDOWN, "--depth", 2).split("\n")[1:3] == [
        "  [B-Assign] ⟨n = 2, σ₀⟩ ⇓ σ₁  # 1 node folded",
        "  [B-While-True] ⟨while n > 0 { print(n); n = n + -1 }, σ₁⟩ ⇓ σ₂  # 25 nodes folded"]
    assert "⋮ 28 nodes" in tree(COUNTDOWN, "--depth", 1)


@pytest.mark.parametrize("options", [["--depth", 5], ["--fold", "expressions"], ["--fold", "passes"],
                                     ["--fold", "all", "--depth", 9]], ids=str)
def test_shown_and_folded_nodes_add_up(options):
    program = "t = 0\nfor i in 0..6 { j = 0\nwhile j < i { t = t + j\nj = j + 1 } }"
    text = outline(program, *options)
    folded = [int(count) for count in re.findall(r"(\d+) nodes? folded", text)]
    assert folded and len(rules_in(text)) + sum(folded) == len(rules_in(outline(program)))


def test_folding_keeps_the_first_and_last_pass():
    text = outline(SUM, "--set", "N=1000", "--fold", "all")
    assert rules_in(text).count("B-While-True") == 3
    assert "998 passes, 12,973 nodes folded" in text
    assert "[i ↦ 999, s ↦ 498501]" in text
    assert "[s ↦ 499500]" in text and "[i ↦ 1000]" in text
    assert "folded" not in outline(SUM, "--set", "N=3", "--fold", "passes")


def test_folding_expressions_keeps_calls_and_failures():
    rules = rules_in(outline(FACTORIAL, "--fold", "expressions"))
    assert rules.count("D-Call-Return") == 5 and rules.count("B-Return") == 5
    assert "D-ParseInt-Invalid" in outline(FAILING, "--fold", "expressions", status=1)


def test_at_shows_one_statement_and_stops_the_run():
    text = outline(SUM, "--set", "N=99999999", "--at", 4, "--nth", 5)
    assert text.startswith("[B-Assign] ⟨s = s + i, σ₀⟩ ⇓ σ₁\n")
    assert "σ₁ = σ₀[s ↦ 10]" in text and len(rules_in(text)) == 4
    assert rules_in(outline(COUNTDOWN, "--at", 2))[0] == "B-While-True"


@pytest.mark.parametrize("nth, argument, result", [(1, 3, 6), (2, 3, 2), (3, 2, 1)])
def test_call_counts_nested_calls(nth, argument, result):
    text = outline(FACTORIAL, "--call", "factorial", "--nth", nth)
    assert re.match(rf"\[D-Call-Return\] ⟦factorial\(.*\)⟧\(σ₀\) = {result}\n", text)
    assert f"n ↦ {argument}" in text


@pytest.mark.parametrize("words, message", [
    (["--call", "factorail"], "never calls factorail; the nearest is factorial"),
    (["--call", "times", "--nth", 3], "only 2 calls of times"),
    (["--at", 10, "--nth", 2], "only 1 time"),
    (["--at", 5], "nothing that starts on line 5 is run"),
    (["--at", 99], "has no line 99"),
    (["--at", 1, "--call", "times"], "not both"),
    (["--nth", 2], "--nth needs"),
    (["--depth", 0], "count from 1"),
    (["--width", 20], "at least 50"),
    (["--fragment"], "for the latex format"),
    (["--ascii", "--format", "html"], "--ascii is for"),
    (["--exercise", "--format", "xml"], "an exercise comes as"),
])
def test_misuse_is_named(words, message):
    done = lockstep("tree", "-e", FACTORIAL, *words, status=2)
    assert message in done.stderr and done.stdout == ""


def test_the_node_limit_names_the_ways_out(tmp_path):
    kept = tmp_path / "kept"
    kept.write_text("as it was")
    done = lockstep("tree", "-e", "while true { skip }", "-o", kept, status=4)
    for part in "more than 100,000 nodes", "--depth", "--fold", "--at", "--call", "--max-nodes":
        assert part in done.stderr
    assert kept.read_text() == "as it was"
    assert len(rules_in(outline(COUNTDOWN, "--max-nodes", 29))) == 29
    assert outline(COUNTDOWN, "--max-nodes", 28, status=4) == ""


def test_an_error_is_marked_where_it_starts(tmp_path):
    done = lockstep("tree", "-e", FAILING, "--width", 200, "-o", tmp_path / "tree", status=1)
    text = (tmp_path / "tree").read_text()
    assert text.count("✗") == 1 and "✗ v spells the integer n fails" in text
    assert "⟨error invalid-integer, σ₁⟩" in text and "error[invalid-integer]" in done.stderr


def test_a_run_out_of_fuel_has_its_tree_so_far():
    lines = outline(COUNTDOWN, "--fuel", 1, status=4).split("\n")
    assert lines[0].endswith("⇓ …") and lines[1].endswith("⇓ σ₁")
    assert [line.split()[0] for line in lines if "✗ out of fuel" in line] == ["[…]"]


def test_program_text_cannot_act_on_a_terminal():
    for command in tree, outline, steps:
        text = command(ECHO, "--width", 300, input=NASTY)
        assert '\\u{1B}[31m\\u{1}\\u{0} é ñ 世界 😀 ⟨σ⟩ ⇓ \\u{202E}"' in text
        assert not re.search("[\0-\t\x0b-\x1f\u202e]", text)
        plain = command(ECHO, "--width", 300, "--ascii", input=NASTY)
        assert plain.isascii() and "\\u{E9} \\u{F1} \\u{4E16}" in plain and "\\u{27E8}\\u{3C3}" in plain
    assert widest(tree(ECHO, "--width", 50, input=NASTY * 3)) <= 50


def test_steps_mark_the_redex_and_name_its_rule():
    assert steps("x = 1; y = x + x") == """\
1    ⟨x = 1; y = x + x, σ₀⟩
      ▔▔▔▔▔ S-Assign  x ↦ 1
2  → ⟨y = x + x, σ₁⟩
          ▔ S-Variable
3  → ⟨y = 1 + x, σ₁⟩
              ▔ S-Variable
4  → ⟨y = 1 + 1, σ₁⟩
          ▔▔▔▔▔ S-Add
5  → ⟨y = 2, σ₁⟩
      ▔▔▔▔▔ S-Assign  y ↦ 2
   → σ₂

where
  σ₀ = {}
  σ₁ = σ₀[x ↦ 1]
  σ₂ = σ₁[y ↦ 2] = {x ↦ 1, y ↦ 2}
"""


def test_steps_keep_the_operands_to_the_left_of_the_redex():
    text = steps("(1 + x, 2 + (x + 3))", "--set", "x=7")
    assert re.findall(r"⟨(.*), σ₀⟩", text)[1:] == [
        "(1 + 7, 2 + (x + 3))", "(8, 2 + (x + 3))", "(8, 2 + (7 + 3))", "(8, 2 + 10)", "(8, 12)"]


def test_a_steps_own_derivation():
    text = steps("x = 1; y = x + x", "--from", 3, "--to", 3, "--derivations")
    assert text.startswith("Step 3:\n")
    assert re.findall(r"─ (S-[\w-]+)", text) == ["S-Variable", "S-Add-Right", "S-Assign-Step"]


def test_choosing_steps():
    text = steps(COUNTDOWN, "--at", 3)
    assert re.findall(r"^ ?(\d+) ", text, re.M) == ["6", "7", "15", "16"]
    assert re.findall(r"⋮ (\d+) steps", text) == ["5", "7"]
    rules = rules_in(steps(FACTORIAL, "--call", "times", "--format", "outline"))
    assert (rules[0], rules[-1], rules.count("S-For-Pass")) == ("S-Call-Enter", "S-Return", 2)
    assert len(rules_in(steps("while true { skip }", "--to", 5, "--format", "outline"))) == 5


# The page holds the trace too, and each step of a sum is as long as the sum.
@pytest.mark.parametrize("shape, format", [
    (shape, format) for shape in ["passes", "statements", "sum"] for format in FORMATS
    if (shape, format) != ("sum", "html")])
def test_output_grows_linearly(shape, format, tmp_path):
    def size(count):
        path = tmp_path / "program.jtv"
        path.write_text({"passes": f"N = {count}\n{SUM}",
                         "statements": "".join(f"x{i} = {i}\n" for i in range(count)),
                         "sum": "x = 1" + " + 1" * count}[shape])
        return len(lockstep("tree", path, "--format", format).stdout)

    assert size(500) < 14 * size(50)


@pytest.mark.release
def test_a_folded_run_keeps_few_nodes():
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (800 << 20, 800 << 20))

    # Unfolded, these 6.5 million nodes would need twice what is left beside the stack.
    for options in ["--depth", 4], ["--fold", "passes"]:
        text = outline(SUM, "--set", "N=500000", *options, preexec_fn=limit_memory)
        assert "s ↦ 124999750000" in text


@pytest.mark.parametrize("format", FORMATS)
def test_a_full_disk_is_an_error(format):
    done = lockstep("tree", "-e", FACTORIAL, "--format", format, "-o", "/dev/full", status=2)
    assert done.stderr == "lockstep: error[file]: cannot write /dev/full: No space left on device\n"


LOOPS = {
    "mini": ("var i = 0; while i < 9 do i <- i + 1", "B-Assign"),
    "ctl": ("fn main() { let mut i: i64 = 0; while (i < 9) { i = i + 1; } }", "B-Assign"),
    "railway": ("func main(argv)()\nlet n = 0\nfor (i in [0 to 9])\nn += 1\nrof\nunlet n = 9\nreturn ()\n",
                "B-Update"),
}


@pytest.mark.parametrize("language", LOOPS)
def test_passes_fold_in_every_language(language):
    program, rule = LOOPS[language]
    text = outline(program, "--lang", language, "--fold", "passes")
    assert "7 passes" in text and rules_in(text).count(rule) == 2
