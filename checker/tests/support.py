"""What the tests of every folder share."""
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
LOCKSTEP = str(ROOT / os.environ.get("LOCKSTEP", "build/lockstep"))
SUITES = ROOT / "conformance" / "suites"
LANGUAGES = sorted(path.stem for path in (ROOT / "spec").glob("*.xml"))

# A sanitizer's own status must not pass for one of ours.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99")


def lockstep(*words, status=0, input="", **options):
    """Runs the program and checks its exit status, unless that is None."""
    options.setdefault("timeout", 600)
    done = subprocess.run([LOCKSTEP, *map(str, words)], input=input, capture_output=True,
                          encoding="utf-8", errors="replace", **options)
    if status is not None:
        assert done.returncode == status, (words, done.returncode, done.stderr[-2000:])
    return done


def rules_of(language, *semantics):
    """The names of a language's rules in these semantics."""
    spec = ElementTree.parse(ROOT / "spec" / f"{language}.xml")
    return {rule.get("name") for judgment in spec.iter("judgment")
            if judgment.get("semantics") in semantics for rule in judgment.iter("rule")}


def running_cases(language):
    """Each suite case that is not rejected, as its program, its input and its arguments."""
    suite = ElementTree.parse(SUITES / language / "suite.xml")
    return [(SUITES / language / case.get("file"), case.findtext("input", ""),
             [argument.text or "" for argument in case.iter("argument")])
            for case in suite.iter("case") if case.get("outcome") != "rejected"]
