"""One rule, one name: the spec, each evaluator, the Lean model and the suite hold the same set."""
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import LANGUAGES, LOCKSTEP, ROOT, lockstep, rules_of

pytestmark = pytest.mark.parametrize("language", LANGUAGES)

EVALUATORS = {"big": "big_*.[ch]", "small": "small_*.[ch]", "machine": "*machine*.[ch]"}
DYNAMIC = tuple(EVALUATORS)


def sources(language, semantics):
    return sorted((ROOT / "semantics" / language).glob(EVALUATORS[semantics]))


def constant(language, rule):
    return f"{language}_{rule}".upper().replace("-", "_")


@pytest.mark.parametrize("semantics", DYNAMIC)
def test_an_evaluator_uses_and_draws_its_own_rules_and_no_others(language, semantics):
    text = "".join(path.read_text() for path in sources(language, semantics))
    code = re.sub(r"//.*", "", text)
    own = rules_of(language, semantics)
    words = set(re.findall(r"\w+", code))
    assert {rule for rule in rules_of(language, *DYNAMIC) if constant(language, rule) in words} == own
    assert set(re.findall(r"/// ─+ (\S+)", text)) == own


def test_the_lean_model_has_one_constructor_for_each_rule(language):
    folder = ROOT / "lean-export" / language
    files = [line.split()[1] for line in (folder / "parts.txt").read_text().splitlines()
             if line.startswith("model ")]
    text = "".join((folder / name).read_text() for name in files)
    relations = re.findall(r"^inductive .*?(?=^\S|\Z)", text, re.MULTILINE | re.DOTALL)
    constructors = re.findall(r"^\s*\| «([^»]+)»", "".join(relations), re.MULTILINE)
    assert sorted(constructors) == sorted(rules_of(language, *DYNAMIC))


def test_the_suite_passes_and_uses_every_rule(language):
    report = lockstep("conform", "--lang", language, "--coverage").stdout
    counts = re.findall(r"^\s*([A-Z](?:-[A-Za-z]+)+)\s+(\d+)$", report, re.MULTILINE)
    assert {rule for rule, count in counts if int(count) > 0} == rules_of(language, "static", *DYNAMIC)


def test_an_error_rule_names_a_rule_that_exists(language):
    spec = ElementTree.parse(ROOT / "spec" / f"{language}.xml")
    names = [rule.get("name") for rule in spec.iter("rule")]
    assert len(names) == len(set(names))
    assert {rule.get("instead-of") for rule in spec.iter("rule")} <= {None, *names}


def test_the_drawings_and_the_reference_page_are_current(language):
    subprocess.run([sys.executable, ROOT / "spec/tools/draw_rules.py", "--check", language], check=True)
    page = (ROOT / "spec" / f"{language}-rules.md").read_text()
    assert lockstep("rules", language, "--format", "markdown").stdout == page, "run `make rule-pages`"


def symbols(language, semantics, option):
    objects = [Path(LOCKSTEP).parent / "semantics" / language / f"{path.stem}.o"
               for path in sources(language, semantics) if path.suffix == ".c"]
    listing = subprocess.run(["nm", "-gj", option, *objects], capture_output=True, text=True,
                             check=True).stdout if objects else ""
    return {name for name in listing.split() if name.startswith(language)}


def test_no_evaluator_calls_another(language):
    assert symbols(language, "big", "--defined-only") and symbols(language, "small", "--defined-only")
    for caller in DYNAMIC:
        for callee in set(DYNAMIC) - {caller}:
            assert not (symbols(language, caller, "--undefined-only")
                        & symbols(language, callee, "--defined-only"))


def test_the_planted_faults_still_fit_the_code(language):
    subprocess.run([sys.executable, ROOT / "conformance/mutants/run.py", "--check", language], check=True)
