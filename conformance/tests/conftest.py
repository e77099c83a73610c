"""A small suite, and stand-ins for other implementations."""
import re
import shlex
from xml.sax.saxutils import escape

import pytest
from support import LOCKSTEP

CASES = {
    "sum": ("print(1 + 2)\n", 'outcome="ok"', "<output>3\n</output>"),
    "branch": ("if 1 < 2 { print(4) }\n", 'outcome="ok"', "<output>4\n</output>"),
    "negated": ("print(7)\nt = (!(1 < 2))\nprint(t)\n", 'outcome="ok"', "<output>7\nfalse\n</output>"),
    "echo": ("line = input()\nprint(line)\n", 'outcome="ok" tags="own-tag"',
             "<input>é &lt;b&gt;\n</input><output>é &lt;b&gt;\n</output>"),
    "unbound": ("if 0 { x = 1 }\nprint(x)\n", 'outcome="error" kind="unbound-variable"', ""),
    "unfinished": ("x =\n", 'outcome="rejected" kind="syntax"', ""),
}

VERDICTS = ["pass", "fail", "known failure", "unexpected pass", "unsupported", "time-out", "crash",
            "adapter fault"]


class Bench:
    """Everything lies under a path with a space and an accent."""

    reference = shlex.quote(LOCKSTEP) + " run"
    readings = ('<when status="3" outcome="rejected"/>'
                r'<when status="1" stderr="error\[([a-z-]+)\]" outcome="error" kind="\1"/>')

    def __init__(self, folder):
        self.folder = folder
        self.suite = folder / "suite.xml"
        self.scratch = folder / "scratch"
        self.scratch.mkdir(parents=True)
        rows = ""
        for name, (source, attributes, body) in CASES.items():
            (folder / f"{name}.jtv").write_text(source)
            rows += f'  <case file="{name}.jtv" {attributes}>{body}</case>\n'
        self.suite.write_text('<?xml version="1.0" encoding="UTF-8"?>\n'
                              f'<suite version="1" language="jtv">\n  <!-- kept -->\n{rows}</suite>\n',
                              encoding="utf-8")

    @staticmethod
    def shell(script):
        """A command in which $0 is the program's file."""
        return f"sh -c {shlex.quote(script)} {{}}"

    def edited(self, edit):
        """An implementation whose planted fault is this sed edit of the program."""
        return self.shell(f'sed -i {shlex.quote(edit)} "$0"; exec {self.reference} "$0"')

    def adapter(self, line, readings=None, rest="", attributes='name="stand-in" language="jtv"'):
        path = self.folder / "adapter.xml"
        readings = self.readings if readings is None else readings
        path.write_text(f'<adapter version="1" {attributes}>\n{rest}\n'
                        f"<command><line>{escape(line)}</line>{readings}</command>\n</adapter>\n",
                        encoding="utf-8")
        return path

    @staticmethod
    def counts(report):
        """The verdicts of the last summary that are not zero."""
        summary = report[report.rindex("\n  pass "):]
        found = {name: int(re.search(rf"(?:  |, ){name} (\d+)", summary)[1]) for name in VERDICTS}
        return {name: count for name, count in found.items() if count}


@pytest.fixture
def bench(tmp_path, monkeypatch):
    made = Bench(tmp_path / "my café")
    monkeypatch.setenv("TMPDIR", str(made.scratch))
    monkeypatch.chdir(made.folder)
    yield made
    assert not list(made.scratch.iterdir())
