import os
import pty
import re
import subprocess
import xml.etree.ElementTree as XML

import pytest
from support import LOCKSTEP, lockstep

DROP_NOT = "s/!(/(/g"


def test_lockstep_passes_a_suite(bench):
    assert bench.counts(lockstep("conform", bench.folder).stdout) == {"pass": 6}


@pytest.mark.parametrize("old, new, summary", [
    ("<output>3", "<output>5", "sum: the output differs at line 1"),
    ('kind="unbound-variable"', 'kind="type-mismatch"',
     "expected a run-time error (type-mismatch), got a run-time error (unbound-variable)"),
    ('outcome="rejected" kind="syntax"', 'outcome="ok"', "expected success, got a rejection (syntax)"),
])
def test_lockstep_fails_a_wrong_expectation(bench, old, new, summary):
    bench.suite.write_text(bench.suite.read_text().replace(old, new))
    report = lockstep("conform", bench.suite, status=1).stdout
    assert summary in report and bench.counts(report) == {"pass": 5, "fail": 1}


def test_coverage_counts_uses_and_names_unused_rules(bench):
    report = lockstep("conform", bench.suite, "--coverage").stdout
    counts = dict(re.findall(r"^([A-Z]-\S+) +(\d+)$", report, re.M))
    assert (counts["B-Print"], counts["S-Print"], counts["D-Not"], counts["S-While"]) == ("5", "5", "1", "0")
    unused = re.search(r"unused: (.*)", report)[1].split()
    assert set(unused) == {name for name, count in counts.items() if count == "0"}


def test_a_bare_command_needs_no_set_up(bench):
    for command in [bench.reference + " {}", bench.reference]:
        assert bench.counts(lockstep("conform", bench.suite, "--cmd", command).stdout) == {"pass": 6}


def test_a_failure_shows_program_diff_rule_and_suspect(bench):
    report = lockstep("conform", bench.suite, "--cmd", bench.edited(DROP_NOT), status=1).stdout
    assert "fail: negated: the output differs at line 2\n" in report
    assert "   2 | t = (!(1 < 2))\n" in report
    assert "      7\n    - false\n    + true\n" in report
    assert "comes from B-Print at line 3, after D-Variable\n" in report
    assert re.search(r"wrong:\n    1\. D-Not +in 1 failing and 0 passing cases\n$", report)
    assert "!" in (bench.folder / "negated.jtv").read_text()


def test_a_second_fault_outranks_the_companions_of_the_first(bench):
    for number, source in enumerate(["print([-(1)])", "print([-(2)])", "print(-(3))", "print([4])"]):
        (bench.folder / f"more{number}.jtv").write_text(source)
    lockstep("conform", "--add", *bench.folder.glob("more*.jtv"))
    report = lockstep("conform", ".", "--cmd", bench.edited(DROP_NOT + "; s/-(/(/"), status=1).stdout
    assert re.findall(r"^    \d\. (\S+)", report, re.M) == ["D-Negate", "D-Not"]


def test_a_diff_shows_what_is_hard_to_see(bench):
    def diff(script):
        return lockstep("conform", bench.suite, "--name", "sum", "--cmd", bench.shell(script),
                        status=1).stdout
    assert "+ 3 (no line break)" in diff("printf 3")
    assert "+ 3 (ends in a space)" in diff("echo '3 '")
    assert "+ 3␍" in diff(r"printf '3\r\n'")
    bench.suite.write_text(bench.suite.read_text().replace("<output>3", f"<output>{'0' * 500}3"))
    assert re.search(r"- …0+3\n    \+ …0+9\n", diff("printf '%0501d\\n' 9"))


@pytest.mark.parametrize("words, names", [
    (["--name", "un"], {"unbound", "unfinished"}),
    (["--name", "s*m", "--name", "echo"], {"sum", "echo"}),
    (["--tag", "own-tag"], {"echo"}),
    (["--tag", "if"], {"branch", "unbound"}),
    (["--tag", "rejected"], {"unfinished"}),
    (["--rule", "s-compare"], {"branch", "negated"}),
    (["--rule", "D-Compare", "--tag", "if"], {"branch"}),
])
def test_filters(bench, words, names):
    report = lockstep("conform", bench.suite, "--verbose", *words).stdout
    assert set(re.findall(r"^pass: (\S+)", report, re.M)) == names


@pytest.fixture
def mixed(bench):
    """One case with each of five verdicts, under a name that needs escaping everywhere."""
    script = f'grep -q "1 + 2" "$0" && kill -SEGV $$; sed -i "{DROP_NOT}; s/4/5/" "$0"; ' \
             f'exec {bench.reference} "$0"'
    return bench.adapter(bench.shell(script), attributes='name="&lt;script&gt; #1" language="jtv"',
                         rest='<unsupported features="input">no &lt;i&gt;</unsupported>'
                              '<known-failure case="branch">off\n by &lt;one&gt;</known-failure>')


def test_junit(bench, mixed):
    lockstep("conform", bench.suite, "--impl", mixed, "--junit", "out.xml", status=1)
    suite = XML.parse("out.xml").getroot().find("testsuite")
    assert [suite.get(name) for name in ["tests", "failures", "errors", "skipped"]] == list("6112")
    cases = {case.get("name"): case for case in suite}
    assert cases["sum"].find("error").get("type") == "crash"
    assert "- false" in cases["negated"].find("failure").text
    assert cases["branch"].find("skipped").get("message") == "known failure: off by <one>"
    assert len(cases["unbound"]) == 0 and cases["unbound"].get("classname") == "jtv on <script> #1"


def test_tap_has_standard_output_to_itself(bench, mixed):
    done = lockstep("conform", bench.suite, "--impl", mixed, "--tap", "-", status=1)
    lines = [line.replace(r"jtv on <script> \#1: ", "") for line in done.stdout.splitlines()
             if not line.startswith("#")]
    assert lines == ["TAP version 13", "not ok 1 - sum", "not ok 2 - branch # TODO off by <one>",
                     "not ok 3 - negated", "ok 4 - echo # SKIP it uses input: no <i>",
                     "ok 5 - unbound", "ok 6 - unfinished", "1..6"]
    assert bench.counts(done.stderr)["crash"] == 1


def test_html_matrix(bench, mixed):
    lockstep("conform", bench.suite, "--reference", "--impl", mixed, "--html", "out.html", status=1)
    page = (bench.folder / "out.html").read_text()
    rows = {cells[0]: cells[1:] for row in re.findall(r"<tr>(.*?)</tr>", page)
            for cells in [[re.sub("<.*?>", "", cell) for cell in re.findall(r"<t[hd].*?</t[hd]>", row)]]}
    assert rows["All cases"] == ["✓ 6 of 6 pass", "✗ 2 of 5 pass +1 unsupported"]
    assert rows["not"] == ["✓ 1 of 1 pass", "✗ 0 of 1 pass"] and rows["input"][1] == "unsupported"
    assert not re.search("<script|<one>|src=|<link", page)
    assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall('id="(.*?)"', page))


def test_the_report_does_not_depend_on_jobs(bench, mixed):
    one, many = (lockstep("conform", bench.suite, "--impl", mixed, "--jobs", jobs, status=1)
                 for jobs in (1, 5))
    assert one.stdout == many.stdout and one.stderr == ""


def test_jobs_run_side_by_side(bench):
    meet = bench.shell('touch "arrived.$$"; until [ $(ls arrived.* | wc -l) = 2 ]; do sleep 0.05; done; exit 1')
    report = lockstep("conform", bench.suite, "--name", "un", "--jobs", 2, "--timeout", 100, "--cmd", meet)
    assert bench.counts(report.stdout) == {"pass": 2}


def test_progress_appears_on_a_terminal(bench):
    reader, terminal = pty.openpty()
    subprocess.run([LOCKSTEP, "conform", bench.suite], stderr=terminal, stdout=subprocess.DEVNULL,
                   env={**os.environ, "TERM": "xterm"}, check=True)
    os.write(terminal, b"end")
    shown = b""
    while not shown.endswith(b"end"):
        shown += os.read(reader, 4096)
    assert b"0 of 6" in shown and shown.endswith(b"\r\033[Kend")


def test_add_keeps_the_manifest_and_updates_in_place(bench):
    (bench.folder / "new.jtv").write_text('a = input()\nprint(a, 0x1)\nb = input()\n')
    (bench.folder / "lines").write_bytes(b"\x1b<&>\r\n")
    assert "added new.jtv" in lockstep("conform", "--add", "new.jtv", "--input", "lines", "--tag", "mine").stdout
    assert "updated new.jtv" in lockstep("conform", "--add", "new.jtv", "--input", "lines").stdout
    case, = [case for case in XML.parse(bench.suite).getroot() if case.get("file") == "new.jtv"]
    assert case.attrib == {"file": "new.jtv", "outcome": "error", "kind": "end-of-input",
                           "tags": "hex input mine"}
    assert "<!-- kept -->" in bench.suite.read_text()
    lockstep("conform", "--add", "new.jtv")
    report = lockstep("conform", bench.suite, "--verbose", "--cmd", bench.reference).stdout
    assert "pass: new#2\n" in report and bench.counts(report) == {"pass": 8}


def test_add_starts_a_suite_and_never_overwrites_a_program(bench):
    lockstep("conform", "fresh/one/", "--add", "sum.jtv", "unfinished.jtv")
    assert bench.counts(lockstep("conform", "fresh/one").stdout) == {"pass": 2}
    (bench.folder / "sum.jtv").write_text("print(9)\n")
    assert "another program" in lockstep("conform", "fresh/one", "--add", "sum.jtv", status=2).stderr
    assert bench.counts(lockstep("conform", "fresh/one").stdout) == {"pass": 2}


def test_add_refuses_a_program_past_a_limit(bench):
    before = bench.suite.read_text()
    (bench.folder / "huge.jtv").write_text('s = "ab"\nwhile 1 { s = s + s }\n')
    assert "cannot be a case" in lockstep("conform", "--add", "huge.jtv", status=4).stderr
    assert bench.suite.read_text() == before


@pytest.mark.parametrize("encoding, newline", [("utf-8-sig", "\n"), ("utf-16", "\r\n"), ("utf-8", "\r\n"),
                                               ("cp1252", "\r\n")])
def test_manifests_and_adapters_in_other_encodings(bench, encoding, newline):
    adapter = bench.adapter(bench.reference + "\n{}", attributes='name="é" language="jtv"')
    for path in [bench.suite, adapter]:
        path.write_bytes(path.read_text().replace("\n", newline).encode(encoding))
    lockstep("conform", bench.suite, "--add", "sum.jtv")
    report = lockstep("conform", bench.suite, "--impl", adapter).stdout
    assert "jtv on é" in report and bench.counts(report) == {"pass": 6}


@pytest.mark.parametrize("words, message", [
    (["missing.xml"], "missing.xml: error[file]"),
    (["sum.jtv"], "sum.jtv:1: error[xml]"),
    ([".", "--name", "nothing"], "no case is selected"),
    ([".", "--rule", "B-Prnt"], "the nearest is B-Print"),
    ([".", "--cmd", "no-such-program {}"], "cannot start 'no-such-program': it is not on PATH"),
    ([".", "--cmd", "cat < {}"], "never passes through a shell"),
    ([".", "--cmd", "cat {} 2>&1"], "never passes through a shell"),
    ([".", "--cmd", "cat '{}"], "quote in the command is not closed"),
    ([".", "--cmd", " "], "the command is empty"),
    ([".", "--impl", "nobody"], "jtv-upstream"),
    ([".", "--jobs", "0"], "at least 1"),
    ([".", "--timeout", "soon"], "number of seconds"),
    ([".", "--shard", "3/2"], "I from 1 to N"),
    ([".", "--record"], "exactly one implementation"),
    ([".", "--record", "--cmd", "true"], "-o FILE"),
    ([".", "--junit", "no/such/folder.xml"], "cannot write"),
    (["--lang", "cobol"], "no language 'cobol'"),
])
def test_mistakes(bench, words, message):
    assert message in lockstep("conform", *words, status=2).stderr


def test_a_missing_program_is_named_with_its_line(bench):
    (bench.folder / "branch.jtv").unlink()
    assert "suite.xml:6: error[file]: cannot read ./branch.jtv" in lockstep("conform", ".", status=2).stderr
