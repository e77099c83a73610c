import os
import signal
import subprocess
import time
import xml.etree.ElementTree as XML
from pathlib import Path

import pytest
from support import LOCKSTEP, ROOT, lockstep


def run(bench, adapter, *words, status):
    return lockstep("conform", bench.suite, "--impl", adapter, *words, status=status).stdout


def test_statuses_and_messages_map_to_outcomes_and_kinds(bench):
    assert bench.counts(run(bench, bench.adapter(bench.reference), status=0)) == {"pass": 6}


@pytest.mark.parametrize("script, verdict", [
    ("echo 'error[unbound-variable]' >&2; exit 1", "pass"),
    ("echo 'error[type-mismatch]' >&2; exit 1", "fail"),
    ("echo 'error[unbound-variable]' >&2; echo 1; exit 1", "fail"),
    ("exit 0", "fail"),
    ("exit 3", "fail"),
    ("kill -ABRT $$", "crash"),
    ("exit 139", "crash"),
    ("exit 101", "crash"),
    ("kill -USR1 $$", "pass"),
    ("exit 9", "unsupported"),
    ("exit 42", "adapter fault"),
    ("no-such-program", "adapter fault"),
])
def test_an_expected_error_passes_only_as_that_error(bench, script, verdict):
    adapter = bench.adapter(bench.shell(script), bench.readings + f"""
        <when status="100 101" outcome="crash"/> <when status="9" outcome="unsupported"/>
        <when signal="{int(signal.SIGUSR1)}" outcome="error" kind="other unbound-variable"/>""")
    report = run(bench, adapter, "--name", "unbound", status=int(verdict not in ["pass", "unsupported"]))
    assert bench.counts(report) == {verdict: 1}


def test_a_bare_command_does_not_pass_by_crashing(bench):
    report = lockstep("conform", ".", "--name", "un", "--cmd", bench.shell("kill -SEGV $$"), status=1)
    assert bench.counts(report.stdout) == {"crash": 2}


def test_wrapper_compile_step_variables_and_ignored_lines(bench, monkeypatch):
    (bench.folder / "compile").write_text(f'case $1 in *.src) ;; *) exit 9; esac\n'
                                          f'cp "$1" "$2" && "{LOCKSTEP}" check "$2"\n')
    adapter = bench.adapter("{RUNNER} run built.jtv", rest="""
        <variable name="RUNNER">the program</variable>
        <wrapper extension="src">print("banner {}")\n<program/>\n// end</wrapper>
        <ignore stdout="^banner \\{}$"/>
        <command><line>sh {adapter}/compile {}</line><word>{scratch}/built.jtv</word></command>""")
    adapter.write_text(adapter.read_text().replace("<command><line>{R", '<command directory="{folder}"><line>{R'))
    assert "set the environment variable RUNNER: the program" in lockstep(
        "conform", "--impl", adapter, status=2).stderr
    monkeypatch.setenv("RUNNER", LOCKSTEP)
    assert bench.counts(run(bench, adapter, status=0)) == {"pass": 6}


def test_words_never_reach_a_shell(bench):
    command = """sh -c 'printf "[%s]" "$@"' {} $HOME "a  b" '*' a\\ b '' '|' {unknown}"""
    report = lockstep("conform", ".", "--name", "sum", "--cmd", command, status=1).stdout
    assert "+ [$HOME][a  b][*][a b][][|][{unknown}]" in report


def test_known_failures_are_recorded_kept_and_dropped(bench):
    faulty = bench.edited("s/!(/(/; s/4/5/")
    lockstep("conform", ".", "--cmd", faulty, "--record", "-o", "mine.xml")
    adapter = bench.folder / "mine.xml"

    def known():
        return {entry.get("case"): entry.text for entry in XML.parse(adapter).iter("known-failure")}
    assert set(known()) == {"negated", "branch"}
    assert bench.counts(run(bench, adapter, status=0)) == {"pass": 4, "known failure": 2}

    adapter.write_text(adapter.read_text().replace("; s/4/5/", "")
                       .replace("the output differs at line 2", "my reason"))
    assert bench.counts(run(bench, adapter, status=1)) == {"pass": 4, "known failure": 1, "unexpected pass": 1}
    run(bench, adapter, "--record", "--name", "branch", status=0)
    assert known() == {"negated": "my reason"}


def test_an_adapter_fault_is_never_a_known_failure(bench):
    adapter = bench.adapter(bench.shell("exit 42"), rest='<known-failure case="sum">why</known-failure>')
    assert bench.counts(run(bench, adapter, "--record", status=1)) == {"adapter fault": 6}
    assert adapter.read_text().count("<known-failure") == 1


@pytest.mark.parametrize("change, message", [
    ({"readings": '<when stderr="(" outcome="error"/>'}, ':3: error[adapter]: stderr="(" is not a regular'),
    ({"readings": '<when outcome="great"/>'}, ":3: error[xml]"),
    ({"readings": '<when status="1" signal="6" outcome="error"/>'}, "never both"),
    ({"rest": '<unsupported features="hexx"/>'}, "no feature 'hexx'; its features are: "),
    ({"rest": '<known-failure case="sum"/>'}, "needs a reason"),
    ({"rest": "<command/>"}, "needs a <line>"),
    ({"attributes": 'name="a" language="cobol"'}, "no language 'cobol'"),
    ({"attributes": 'name="a" language="jtv" emits="ir"'}, "no machine for 'ir'"),
    ({"attributes": 'name="a" language="jtv" timeout="0"'}, "more than 0"),
])
def test_mistakes_in_an_adapter(bench, change, message):
    assert message in lockstep("conform", "--impl", bench.adapter("true", **change), status=2).stderr


def test_the_upstream_adapter_reads_upstreams_messages(bench, monkeypatch):
    stand_in = bench.folder / "jtv"
    stand_in.write_text("""#!/bin/sh
        if grep -q print "$2"; then echo 'Error: Runtime error: Undefined variable: x'
        else echo 'Error: Parse error: Parse error:  --> 2:1'; fi >&2; exit 1""")
    stand_in.chmod(0o755)
    monkeypatch.setenv("JTV", str(stand_in))
    assert bench.counts(run(bench, "jtv-upstream", status=1)) == {"pass": 2, "fail": 3, "unsupported": 1}


@pytest.mark.parametrize("path", sorted((ROOT / "conformance/adapters").glob("*.xml")), ids=lambda path: path.stem)
def test_shipped_adapters_follow_the_schema(path):
    subprocess.run(["xmllint", "--noout", "--relaxng", ROOT / "spec/schema/adapter.rng", path], check=True)


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def noted_processes(bench):
    path = bench.folder / "processes"
    return path.read_text().split() if path.exists() else []


FORK = "trap '' TERM INT; sleep 900 & echo $$ $! >> processes; "


@pytest.mark.parametrize("script, seconds, verdict, shown", [
    (FORK + "wait", 2, "time-out", "stopped after 2 s"),
    (FORK + "exec >&- 2>&-; wait", 2, "time-out", ""),
    (FORK + "kill -STOP $$", 2, "time-out", ""),
    (FORK + "echo 3", 300, "pass", ""),
    (FORK + "cat; read line; echo 3", 300, "pass", ""),
    (FORK + "yes", 300, "fail", "stopped after 16 MB"),
    (FORK + "yes >&2", 300, "fail", "stopped after 16 MB"),
    (FORK + r"printf '\0\33[2J\377\233]]>' | tee /dev/stderr", 300, "fail", "␀␛[2J��]]>"),
    (FORK + 'mkdir -p "$TMPDIR/a/b"; ln -s "$PWD" "$TMPDIR/a/link"; chmod 0 "$TMPDIR/a"; echo 3', 300, "pass", ""),
    (FORK + "kill -PIPE $$; echo 3", 300, "crash", "signal 13"),
])
def test_a_misbehaving_implementation_gets_a_verdict(bench, script, seconds, verdict, shown):
    report = lockstep("conform", ".", "--name", "sum", "--timeout", seconds, "--junit", "out.xml",
                      "--cmd", bench.shell(script), status=int(verdict != "pass")).stdout
    assert bench.counts(report) == {verdict: 1} and shown in report
    assert len(report) < 5000 and "\033" not in report
    XML.parse("out.xml")
    eventually(lambda: all(map(has_ended, noted_processes(bench))))
    assert bench.suite.exists()


@pytest.mark.parametrize("command, number", [("conform", signal.SIGINT), ("conform", signal.SIGTERM),
                                             ("fuzz", signal.SIGINT)])
def test_an_interrupt_leaves_nothing_behind(bench, command, number):
    words = [LOCKSTEP, command, "--jobs", "2", "--timeout", "900", "--junit", "out.xml",
             "--cmd", bench.shell(FORK + 'touch "$TMPDIR/litter"; wait')]
    with subprocess.Popen(words, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as running:
        eventually(lambda: len(noted_processes(bench)) == 4)
        os.kill(running.pid, number)
        assert running.wait(120) == -number
    eventually(lambda: all(map(has_ended, noted_processes(bench))))
    assert not list(bench.folder.glob("out.xml*")) and not (bench.folder / "findings").exists()


@pytest.fixture
def compiled(bench):
    (bench.folder / "count.ctl").write_text(
        "fn main(n: i64) -> i64 {\n    let mut i: i64 = 0;\n"
        "    while (i < n) { i = i + 2; }\n    return i;\n}\n")
    lockstep("conform", "ctl/", "--add", "count.ctl", "--", "5")
    assert "<output>6\n" in (bench.folder / "ctl/suite.xml").read_text()
    return "ctl"


@pytest.mark.parametrize("edit, verdict, shown", [
    ("", "pass", ""),
    ("s/Constant 2/Constant 4/", "fail", "- 6\n    + 8\n"),
    ("s/Constant 2/Constant 0/", "time-out", "out of fuel"),
    ("s/Add/Plus/", "fail", "emitted code that the machine refuses"),
])
def test_emitted_code_runs_on_our_machine(bench, compiled, edit, verdict, shown):
    adapter = bench.adapter(bench.shell(f'"{LOCKSTEP}" ir "$0" | sed "{edit}"'),
                            attributes='name="compiler" language="ctl" emits="ir"')
    report = lockstep("conform", compiled, "--impl", adapter, status=int(verdict != "pass")).stdout
    assert bench.counts(report) == {verdict: 1} and shown in report


def test_arguments_go_to_their_placeholder_or_to_the_end(bench, compiled):
    for command in [" {} --", " {} --fuel {arguments} -- {arguments}"]:
        lockstep("conform", compiled, "--cmd", bench.reference + command)
