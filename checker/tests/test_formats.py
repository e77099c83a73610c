"""LaTeX, SVG and XML, each checked by a program that reads it, and the handouts of rules."""
import re
import subprocess
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser

import pytest
from samples import (COUNTDOWN, ECHO, FACTORIAL, FAILING, NASTY, SUM, WIDE, on_case, rule_names,
                     suite_cases, widest)
from support import LANGUAGES, ROOT, lockstep

RUNS = {
    "small": (COUNTDOWN, [], 0),
    "wide": (WIDE, [], 0),
    "deep": ("x = 1" + " + 1" * 40 + "\n" + "if true { " * 40 + "skip" + " }" * 40, [], 0),
    "calls": (FACTORIAL, [], 0),
    "error": (FAILING, [], 1),
    "fuel": (SUM, ["--set", "N=9", "--fuel", 5], 4),
    "strange text": (ECHO, [], 0),
}


def show(command, run, *words):
    program, options, status = RUNS[run]
    return lockstep(command, "-e", program, *options, *words, status=status, input=NASTY).stdout


def largest_cases():
    """For each language, the longest program among those whose runs are short enough to typeset."""
    for language in LANGUAGES:
        cases = [case for case in suite_cases() if case.path.parent.name == language]
        for case in sorted(cases, key=lambda case: -case.path.stat().st_size):
            if lockstep("steps", case.path, "--max-nodes", 600, *case.arguments, input=case.input,
                        status=None).returncode == case.status and case.path.suffix != ".ir":
                yield case
                break


def typeset(folder, source, may_scale=False):
    """The text of the PDF. Nothing may overflow, or be scaled down because it would have."""
    (folder / "paper.tex").write_text(source)
    subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "paper.tex"],
                   cwd=folder, capture_output=True, timeout=600)
    log = (folder / "paper.log").read_text(errors="replace")
    assert "Output written on paper.pdf" in log and "\n!" not in log, log[-2000:]
    assert not re.search("Overfull|Missing character", log), log[-2000:]
    assert ("scaled to fit" in log) == may_scale
    return subprocess.run(["pdftotext", "-raw", folder / "paper.pdf", "-"], capture_output=True,
                          encoding="utf-8", check=True).stdout


@pytest.mark.external
@pytest.mark.parametrize("run", RUNS)
def test_trees_are_typeset_whole(run, tmp_path):
    source = show("tree", run, "--format", "latex")
    assert source.isascii()
    rules = re.findall(r"^[ \d:]*\[([\w-]+)\]", show("tree", run, "--format", "outline"), re.M)
    text = typeset(tmp_path, source)
    assert sorted(re.findall(r"[BD](?:-[A-Z][A-Za-z]*[a-z])+", text.split("Line ")[0])) == sorted(rules)


@pytest.mark.external
@pytest.mark.parametrize("words, part", [
    (["steps", "calls"], "S-Call-Enter"), (["steps", "small", "--derivations"], "S-Seq-Step"),
    (["tree", "fuel", "--fold", "all", "--width", 200], "3 passes"),
    (["tree", "small", "--exercise", "--width", 50], "?")], ids=str)
def test_other_views_are_typeset(words, part, tmp_path):
    assert part in typeset(tmp_path, show(*words, "--format", "latex"))


@pytest.mark.external
def test_program_text_is_typeset_as_text(tmp_path):
    text = typeset(tmp_path, show("steps", "strange text", "--format", "latex", "--width", 300))
    wanted = r"""</script><!-- <b>&amp; ]]> \\ % _ # $ ^ ~ {x} -- `' \" \u{1B}[31m\u{1}\u{0} é ñ \u{4E16}"""
    assert wanted.replace(" ", "") in text.replace(" ", "")


def with_fragments(fragments, preamble=""):
    packages = re.match("% Needs (.*) and (.*)", fragments[0]).groups()
    return ("\\documentclass{article}\\usepackage{lmodern}" + "".join(packages) + preamble
            + "\\begin{document}\n" + "".join(fragments) + "\\end{document}\n")


@pytest.mark.external
def test_fragments_go_into_a_narrower_document(tmp_path):
    fragments = [show("tree", "small", "--format", "latex", "--fragment"),
                 lockstep("rules", "jtv", "B-Skip", "--format", "latex", "--fragment").stdout]
    text = typeset(tmp_path, with_fragments(fragments), may_scale=True)
    assert "B-While-True" in text and "B-Skip" in text


@pytest.mark.external
def test_every_language_is_typeset(tmp_path):
    fragments = [on_case(case, command, "--format", "latex", "--fragment", "--width", 96).stdout
                 for case in largest_cases() for command in ("tree", "steps")]
    assert len(fragments) == 2 * len(LANGUAGES)
    assert "\\symbol{92}u" not in "".join(fragments)
    typeset(tmp_path, with_fragments(fragments, "\\usepackage[a4paper,margin=15mm]{geometry}"))


@pytest.mark.parametrize("command", ["tree", "steps"])
@pytest.mark.parametrize("run", RUNS)
def test_xml_follows_its_schema(command, run):
    text = show(command, run, "--format", "xml")
    subprocess.run(["xmllint", "--noout", "--relaxng", ROOT / "spec/schema/derivation.rng", "-"],
                   input=text.encode(), check=True, capture_output=True)
    root = ElementTree.fromstring(text)
    ids = {element.get("id") for element in root}
    for element in root.iter():
        for attribute in "in", "out", "base", "ref":
            assert set(element.get(attribute, "").split()) <= ids
    assert (root.find("failure") is not None) == (RUNS[run][2] != 0)


def test_xml_keeps_program_text():
    root = ElementTree.fromstring(show("tree", "strange text", "--format", "xml"))
    assert root.find("state/bind").text.startswith('"</script><!-- <b>&amp; ]]> \\\\ %')


@pytest.mark.parametrize("command", ["tree", "steps"])
@pytest.mark.parametrize("run", RUNS)
def test_svg_stands_alone_and_holds_the_text_tree(command, run):
    root = ElementTree.fromstring(show(command, run, "--format", "svg"))
    assert {element.tag.split("}")[1] for element in root.iter()} == {"svg", "title", "rect", "text", "tspan"}
    texts = root.findall("{*}text")
    for text in texts:
        assert int(text.get("x")) + int(text.get("textLength", 0)) < int(root.get("width"))
        assert int(text.get("y")) < int(root.get("height"))
    drawn = "".join("".join(text.itertext()) for text in texts).replace(" ", "")
    assert drawn.startswith(re.sub("[ \n─▔]", "", show(command, run, "--width", 120)))


@pytest.mark.parametrize("language", LANGUAGES)
def test_handouts_hold_every_rule(language):
    names = rule_names(language)
    for options in ["--width", 80], ["--width", 60, "--ascii"]:
        text = lockstep("rules", language, *options).stdout
        assert re.findall(r"[─-] ([A-Z]-[\w-]+)$", text, re.M) == names
        assert widest(text) <= options[1]
    assert text.isascii() and "\\u{" not in text
    markdown = lockstep("rules", language, "--format", "markdown").stdout
    assert re.findall(r"^### (.*)", markdown, re.M) == names

    class Cards(HTMLParser):
        ids = []

        def handle_starttag(self, tag, attributes):
            self.ids += [dict(attributes)["id"]] if tag == "figure" else []

    Cards().feed(lockstep("rules", language, "--format", "html").stdout)
    assert Cards.ids == names


@pytest.mark.external
@pytest.mark.parametrize("language", LANGUAGES)
def test_handouts_are_typeset(language, tmp_path):
    text = typeset(tmp_path, lockstep("rules", language, "--format", "latex").stdout)
    assert [name for name in rule_names(language) if name not in text] == []
    assert "\\u{" not in text


def test_one_rule():
    assert lockstep("rules", "jtv", "b-while-false").stdout == """\
⟦b⟧(σ) = v   truth(v) = false
───────────────────────────── B-While-False
   ⟨while b { S }, σ⟩ ⇓ σ
    A false condition ends the loop.
"""
    assert "the nearest is B-Skip" in lockstep("rules", "jtv", "B-Skp", status=2).stderr
    assert "takes a language" in lockstep("rules", status=2).stderr


def test_the_rules_of_one_semantics():
    text = lockstep("rules", "jtv", "--semantics", "small").stdout
    assert {name[0] for name in re.findall(r"─ (\S+)$", text, re.M)} == {"S"}
