"""`verify`, and the exercises that it marks."""
import random
import re

import pytest
from samples import (COUNTDOWN, ECHO, FACTORIAL, FAILING, NASTY, SUM, case_name, on_case, rule_names,
                     suite_cases, tree_cases)
from support import lockstep


def node_lines(lines, pattern):
    return [number for number, line in enumerate(lines) if re.match(pattern, line)]


def other_rule(chance, case, lines):
    """A rule that the derivation uses nowhere, so it is wrong for any node."""
    text = "\n".join(lines)
    letter = re.search(r"([A-Z])-[A-Z]", text[text.index("<node") if text[0] == "<" else 0:])[1]
    names = [name for name in rule_names(case.path.parent.name) if name[0] == letter]
    return next(name for name in chance.sample(names, len(names)) if name not in text)


def change_outline(chance, case, lines):
    number = chance.choice(node_lines(lines, r"[ \d:]*\["))
    line = lines[number].split("  # ")[0]
    # Without its strings, whose text could pass for anything.
    bare = re.sub(r'"(\\.|[^"\\])*"', lambda string: "_" * len(string[0]), line)
    kind = chance.choice(["rule", "state", "result"])
    if kind == "rule":
        line = re.sub(r"\[.*?\]", f"[{other_rule(chance, case, lines)}]", line, count=1)
    elif kind == "state":
        end = chance.choice(list(re.finditer("σ[₀-₉]+", bare))).end()
        line = line[:end] + "[stray ↦ 1]" + line[end:]
    else:
        line = line[:re.search(r"⟩ [⇓→] |⟧\(σ[₀-₉]+\) = ", bare).end()] + "424242"
    lines[number] = line
    return number + 1


def change_xml(chance, case, lines):
    number = chance.choice(node_lines(lines, " *<node"))
    attribute, value = chance.choice([("rule", other_rule(chance, case, lines)), ("out", "stray")])
    lines[number] = re.sub(f' {attribute}="[^"]*"', f' {attribute}="{value}"', lines[number], count=1)
    lines[1] += '<value id="stray">424242</value>'
    return number + 1


def check_round_trip(case, path, command, format, *options, spoil=True):
    text = on_case(case, command, "--format", format, *options).stdout
    path.write_text(text)
    assert ": correct, " in on_case(case, "verify", path, status=0).stdout
    if not spoil:
        return
    lines = text.split("\n")
    change = change_xml if format == "xml" else change_outline
    line = change(random.Random(f"{case_name(case)} {command} {format}"), case, lines)
    path.write_text("\n".join(lines))
    assert on_case(case, "verify", path, status=1).stderr.startswith(f"{path}:{line}:")


@pytest.mark.parametrize("case", tree_cases(), ids=case_name)
def test_suite_trees(case, tmp_path):
    spoiled = random.Random(case_name(case)).choice(["outline", "xml"])
    for format in "outline", "xml":
        check_round_trip(case, tmp_path / "answer", "tree", format, spoil=format == spoiled)


@pytest.mark.parametrize("case", list(suite_cases())[::6], ids=case_name)
def test_suite_traces(case, tmp_path):
    # A trace grows with the square of a recursion's depth, so the longest are left to their trees.
    done = lockstep("steps", case.path, "--format", "xml", "--max-nodes", 5000, *case.arguments,
                    input=case.input, status=None)
    if done.returncode == 4:
        pytest.skip("more than 5,000 nodes")
    # Each step starts where the one before it ended, unless that gave only an expression.
    sides = re.findall(r'<node .* in="([^"]*)" out="([^"]*)"', done.stdout)
    for (_, ended), (started, _) in zip(sides, sides[1:]):
        assert started == ended or started.startswith(ended + " ")
    options = random.Random(case_name(case)).choice(
        [["outline"], ["outline", "--derivations"], ["xml"], ["xml", "--derivations"]])
    check_round_trip(case, tmp_path / "answer", "steps", *options)


@pytest.fixture
def verify(tmp_path):
    def run(answer, *words, program=COUNTDOWN, status=0, **options):
        path = tmp_path / "answer"
        path.write_bytes(answer if isinstance(answer, bytes) else answer.encode())
        done = lockstep("verify", "-e", program, path, *words, status=status, **options)
        assert done.returncode in (0, 1), done.stderr
        return (done.stdout + done.stderr).replace(f"{path}:", "")

    return run


def outline(*words, program=COUNTDOWN, command="tree", **options):
    return lockstep(command, "-e", program, "--format", "outline", *words, **options).stdout


SMALL = 'x = -1; y = "a b"'
SMALL_TREE = """\
[B-Seq] ⟨x = -1; y = "a b", σ₀⟩ ⇓ σ₂
  [B-Assign] ⟨x = -1, σ₀⟩ ⇓ σ₁
    [D-Literal] ⟦-1⟧(σ₀) = -1
  [B-Assign] ⟨y = "a b", σ₁⟩ ⇓ σ₂
    [D-Literal] ⟦"a b"⟧(σ₁) = "a b"

where
  σ₀ = {}
  σ₁ = σ₀[x ↦ -1]
  σ₂ = σ₁[y ↦ "a b"]
"""

AS_PEOPLE_WRITE = {
    "as printed": SMALL_TREE,
    "CRLF": SMALL_TREE.replace("\n", "\r\n"),
    "CR": SMALL_TREE.replace("\n", "\r"),
    "byte-order mark": SMALL_TREE.encode("utf-8-sig"),
    "UTF-16": SMALL_TREE.encode("utf-16"),
    "UTF-16BE": SMALL_TREE.encode("utf-16-be"),
    "tabs": SMALL_TREE.replace("  ", "\t"),
    "tabs and spaces": SMALL_TREE.replace("    ", "\t"),
    "no indentation": SMALL_TREE.replace("  ", ""),
    "no last line break": SMALL_TREE.rstrip(),
    "from slides": SMALL_TREE.replace(" ", "\xa0").replace('"a\xa0b"', "“a b”").replace("-", "−"),
    "Latin-1 comment": b"# caf\xe9\n" + """[B-Seq]<x=-1;y="a b",{}>=>{y|->"a b",x|->-1}
 [B-Assign]<x=-1,{}>=>{x->-1}
  [D-Literal][[-1]]({})=-1
 [b-assign]<y="a b",{x=-1}>==>{x: -1}[y := "a b"]
  [D-Literal][["a b"]]{x|->-1}="a b\"""".encode(),
    "own names": """\
s = {}
P := A; y = "a b"   # the whole program
A = x = -1
sigma_1 = s[x |-> -1] = {x |-> -1}
(P, s) -> s'   [B-Seq]
    B-Assign: < A , s > ⇓ σ₁
        (D-Literal) ⟦ -1 ⟧ ( s ) = -1
    ⟨y = "a b", s1⟩ ⇓ σ′  by B-Assign
        D_Literal ⟨"a b", s_1⟩ ⇓ "a b"
where s' = s1[y ↦ "a b"]
""",
}


@pytest.mark.parametrize("form", AS_PEOPLE_WRITE)
def test_answers_as_people_write_them(form, verify):
    assert verify(AS_PEOPLE_WRITE[form], program=SMALL) == " correct, 5 nodes\n"


@pytest.mark.parametrize("old, new, message", [
    ("[B-Seq]", "[B-Sqe]", "1:1: error[wrong-rule]: JtV has no rule B-Sqe; the nearest is B-Seq"),
    ("[B-Seq] ", "", "1:1: error[wrong-rule]: this judgment names no rule"),
    ("[B-Seq]", "[?]", "1:1: error[blank]: this rule is still to be filled in"),
    ("[B-Seq]", "[B-Skip]", 'B-Skip concludes ⟨skip, σ⟩ ⇓ σ, which does not fit `x = -1; y = "a b"`'),
    ("[B-Seq]", "[B-Seq-Abrupt]",
     "B-Seq-Abrupt needs the first statement to return or fail; here `x = -1` ends normally"),
    (") = -1", ") = 1", "3:5: error[wrong-result]: the result should be -1, not 1"),
    (") = -1", ") = -1 0", "3:5: error[wrong-result]: the result should be -1, not -1 0"),
    (") = -1", ") = ?", "3:5: error[blank]: this result is still to be filled in"),
    (") = -1", ")", "3:5: error[answer]: an arrow and a result should follow ⟦-1⟧({})"),
    (') = "a b"', ') = "a  b"', '5:5: error[wrong-result]: the result should be "a b"'),
    (') = "a b"', ') = "a\xa0b"', "U+00A0 NO-BREAK SPACE"),
    (") = -1", ") = ⁻1", "U+207B SUPERSCRIPT MINUS"),
    ("x ↦ -1", "x ↦ 2", "2:3: error[wrong-result]: in the result, x should be -1, not 2"),
    ("x ↦ -1", "x ↦ 2", "hint: that state is defined on line 9"),
    ("σ₁[y", "σ₀[y", "4:3: error[wrong-result]: in the result, x should be -1, but it is missing"),
    ("σ₀ = {}", "σ₀ = {z ↦ 0}", "where the derivation starts, z should have no value"),
    ('b", σ₁⟩', 'b", σ₀⟩', "4:3: error[wrong-start]: where premise 2 of B-Seq starts, x should be -1"),
    ("⟨x = -1, ", "⟨x = 1, ", "2:3: error[wrong-start]: premise 1 of B-Seq should be about `x = -1`"),
    ("    [D-Literal] ⟦-1⟧(σ₀) = -1\n", "",
     "2:3: error[wrong-premises]: B-Assign has 1 premise here, but the answer gives 0"),
    ("\nwhere", "[B-Skip] ⟨skip, σ₀⟩ ⇓ σ₀\nwhere", "6:1: error[extra]: the derivation is complete"),
    ("⇓ σ₁", "⇓ σ₇", "2:3: error[answer]: s7 is not defined"),
    ("σ₁ = σ₀[x ↦ -1]", "σ₁ = ?", "9:3: error[blank]: this state is still to be filled in"),
    ("σ₁ = σ₀[", "σ₁ = σ₁[", "9:3: error[answer]: s1 is defined in terms of itself"),
    ("x ↦ -1]", "x ↦ -1", "9:3: error[answer]: a state's bracket is never closed"),
    ("x ↦ -1]", "x ↦ 1, x ↦ -1]", "x is bound twice"),
    ("x ↦ -1]", "x]", "a binding is written x ↦ 1"),
    ("x ↦ -1]", "x ↦ -1] = {}", "the states on this line are not equal"),
    ("where", "σ₀ = {}", "8:3: error[answer]: s0 is already defined, on line 7"),
    ("[B-Seq] ⟨x = -1;", "A ≡ B\nB ≡ A\n[B-Seq] ⟨A;", "A is defined in terms of itself"),
    (SMALL_TREE, "", "the answer has no judgment"),
])
def test_mistakes_are_explained(old, new, message, verify):
    assert old in SMALL_TREE
    assert message in verify(SMALL_TREE.replace(old, new), program=SMALL, status=1)


def test_a_wrong_rule_is_explained_by_its_condition(verify):
    report = verify(outline().replace("B-While-False", "B-While-True"), status=1)
    assert report.startswith("26:7: error[wrong-rule]: "
                             "B-While-True needs the condition to be true; here n > 0 is false\n")


def test_the_cause_is_named_and_not_what_follows_from_it(verify):
    wrong = SMALL_TREE.replace(") = -1", ") = 5").replace("x ↦ -1", "x ↦ 5")
    assert verify(wrong, program=SMALL, status=1).startswith("3:5:")


@pytest.mark.parametrize("command", ["tree", "steps"])
@pytest.mark.parametrize("blank", ["rules", "results", "both"])
def test_an_exercise_hides_its_answers_and_can_be_filled_in(command, blank, verify):
    exercise = lockstep(command, "-e", COUNTDOWN, "--exercise", "--blank", blank).stdout
    assert bool(re.search(r"\[[BDS]-", exercise)) == (blank == "results")
    assert ("n ↦ 1" in exercise) == (blank == "rules")
    options = exercise.split("PROGRAM ANSWER")[1].split("\n")[0].split()
    assert "error[blank]" in verify(exercise, *options, status=1)

    solution = outline(command=command)
    filled = []
    for asked, solved in zip(re.findall(r"^ *\[.*", exercise, re.M), solution.split("\n")):
        solved = solved.split("  # ")[0]
        asked = asked.replace("[?]", re.search(r"\[.*?\]", solved)[0])
        filled.append(asked.replace("?", re.split(r"⟩ [⇓→] |\) = ", solved)[-1]))
    assert "correct" in verify("\n".join(filled) + solution[solution.index("\nwhere"):], *options)


@pytest.mark.parametrize("options", [["--fold", "all"], ["--depth", 3], ["--at", 8, "--nth", 2],
                                     ["--call", "times"]], ids=str)
@pytest.mark.parametrize("format", ["outline", "xml"])
def test_a_part_of_a_run_is_right_only_when_asked_for(options, format, verify):
    text = outline(*options, "--format", format, program=FACTORIAL)
    assert "correct" in verify(text, *options, program=FACTORIAL)
    verify(text, program=FACTORIAL, status=1)


@pytest.mark.parametrize("format", [["--ascii"], ["--format", "xml"], ["--width", 50]], ids=str)
@pytest.mark.parametrize("program, options, status", [
    (FAILING, [], 1), (COUNTDOWN, ["--fuel", 1], 4), (ECHO, [], 0), (SUM, ["--set", "N=40"], 0)],
    ids=["error", "fuel", "strange text", "deep"])
def test_unusual_runs_come_back(program, options, status, format, verify):
    text = outline(*options, *format, program=program, status=status, input=NASTY)
    assert "correct" in verify(text, *options, program=program, input=NASTY)


CHAIN = """\
<x = 1 + 2; skip, {}>
  -> <x = 3; skip, {}>     [S-Add]
  -> <skip, {x |-> 3}>     [S-Seq-Done]
  -> {x |-> 3}             [S-Skip]
"""


def test_a_trace_as_a_chain(verify):
    program = "x = 1 + 2; skip"
    assert verify(CHAIN, program=program) == " correct, 3 steps\n"
    assert "3:3: error[incomplete]: the answer stops here, but step 3 goes on from ⟨skip, {x ↦ 3}⟩" in verify(
        CHAIN[:CHAIN.rindex("  ->")], program=program, status=1)
    assert "5:3: error[extra]" in verify(CHAIN + "  -> {} [S-Skip]", program=program, status=1)
    assert "S-Assign-Step only passes this step on" in verify(
        CHAIN.replace("S-Add", "S-Assign-Step"), program=program, status=1)


FOREIGN = """<derivation version="1" language="jtv" semantics="big">
<node depth="0" rule="B-Print" in="program before" out="after" effect='prints "1"'/>
<node depth="1" rule="D-Variable" in="x before" out="one"/>
<term id="program">print( <use ref="x"/> )</term><term id="x">x</term><value id="one">1</value>
<state id="before"><bind name="y">2</bind><bind name="x">1</bind></state>
<state id="more" base="before"><bind name="z">0</bind></state>
<state id="after" base="more"><unbind name="z"/></state>
</derivation>"""


@pytest.mark.parametrize("old, new, message", [
    ("", "", " correct, 2 nodes"),
    ('id="one">1', 'id="one">7', "3:1: error[wrong-result]: the result should be 1, not 7"),
    ('prints "1"', 'prints "2"', '2:1: error[wrong-result]: this node prints "1"'),
    ('out="one"', 'out="two"', "3:1: error[answer]: no element has the id 'two'"),
    ('depth="1"', 'depth="2"', "3:1: error[answer]: this node has depth 2"),
    ('depth="1" ', "", "3: error[xml]"),
    ('"jtv"', '"mini"', "the derivation is for the language 'mini'"),
    ("</derivation>", "", "error[xml]"),
    ("<derivation ", '<!DOCTYPE d [<!ENTITY e SYSTEM "absent">]><derivation ', "DOCTYPE is not allowed"),
])
def test_xml_from_another_implementation(old, new, message, verify):
    answer = FOREIGN.replace(old, new).encode("utf-16")
    assert message in verify(answer, "--set", "x=1", "--set", "y=2", program="print(x)",
                             status=int(old != ""))


def test_a_missing_answer(tmp_path):
    assert "cannot read" in lockstep("verify", "-e", "skip", tmp_path / "absent", status=2).stderr


def test_damaged_answers_never_crash(verify):
    chance = random.Random(4)
    texts = [outline("--width", 50), outline("--derivations", "--to", 9, command="steps")]
    for _ in range(40):
        text = list(chance.choice(texts))
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(text))
            text[at:at + chance.randint(0, 9)] = chance.choices('[]{}()⟨⟩"\\#?\n\0 -=9σ₁', k=2)
        assert re.match(r" correct|\d+:\d+: error", verify("".join(text), status=None))
