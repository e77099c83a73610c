"""Programs that the tests of tree, steps and verify share."""
import functools
import re
import unicodedata
import xml.etree.ElementTree as ElementTree
from collections import namedtuple

from support import LOCKSTEP, ROOT, SUITES, lockstep

COUNTDOWN = "n = 2\nwhile n > 0 {\n    print(n)\n    n = n + -1\n}\n"
FACTORIAL = """@pure fn times(a: Int, b: Int): Int {
    p = 0
    for i in 0..b { p = p + a }
    return p
}
@pure fn factorial(n: Int): Int {
    if n <= 1 { return 1 }
    return times(factorial(n + -1), n)
}
print(factorial(3))
"""
# Thirteen nodes a pass.
SUM = "i = 0\ns = 0\nwhile i < N {\n    s = s + i\n    i = i + 1\n}\n"
FAILING = 'x = 1\ny = parseInt("a") + x\n'
WIDE = "print(" + ", ".join(f"{i} + 1" for i in range(60)) + ')\nt = "' + "long " * 80 + '"\n'
# It comes in as input, so that no lexer has a say in it.
NASTY = '</script><!-- <b>&amp; ]]> \\ % _ # $ ^ ~ {x} -- `\' " \x1b[31m\x01\x00 é ñ 世界 😀 ⟨σ⟩ ⇓ \u202e'
ECHO = 's = input() // </script><img src=x> é 世界 \x1b\nprint(s)\n'

MAYBE_WIDE = re.compile("[\u1100-\u11ff\u2300-\u23ff\u2600-\u27bf\u2b00-\U0010ffff]")

Case = namedtuple("Case", "path status input arguments")


def suite_cases():
    """Every suite program that runs."""
    for manifest in sorted(SUITES.glob("*/suite.xml")):
        for case in ElementTree.parse(manifest).iter("case"):
            if case.get("outcome") != "rejected":
                arguments = [argument.text or "" for argument in case.iter("argument")]
                yield Case(manifest.parent / case.get("file"), int(case.get("outcome") == "error"),
                           case.findtext("input") or "", ["--", *arguments] if arguments else [])


def on_case(case, command, *words, status=None):
    return lockstep(command, case.path, *words, *case.arguments, input=case.input,
                    status=case.status if status is None else status)


def case_name(case):
    return str(case.path.relative_to(SUITES))


def tree_cases():
    """Those that have a tree. A sanitized program starts slowly, so it gets every third."""
    cases = [case for case in suite_cases() if case.path.suffix != ".ir"]
    return cases[::3] if "sanitized" in LOCKSTEP else cases


@functools.cache
def rule_names(language):
    return [rule.get("name") for rule in ElementTree.parse(ROOT / "spec" / f"{language}.xml").iter("rule")]


def columns(line):
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in MAYBE_WIDE.findall(line))
    return len(line) + wide


def widest(text):
    return max(map(columns, text.split("\n")))
