"""Usage, files as people save them, and output that cannot be written."""
import os
import pty
import resource
import signal
import subprocess
import time

import pytest
from support import LANGUAGES, LOCKSTEP, lockstep, running_cases

ENDLESS = "while true { print(1) }"


@pytest.mark.parametrize("words, message", [
    (["rnu"], "the nearest is run"),
    (["run"], "needs a program"),
    (["run", "a.jtv", "b.jtv"], "one word too many"),
    (["run", "--feul", "3"], "the nearest is --fuel"),
    (["run", "--fuel", "-3", "a.jtv"], "takes a whole number"),
    (["run", "--fuel"], "needs a value"),
    (["run", "--semantics=all", "a.jtv"], "both|big|small"),
    (["run", "absent.jtv"], "cannot read absent.jtv: No such file"),
    (["run", "--lang", "jtv", "."], "Is a directory"),
    (["run", "notes.txt"], "add --lang"),
    (["run", "--lang", "cobol", "-"], "choose from jtv"),
    (["run", "-e", "x", "--set", "x"], "NAME=VALUE"),
    (["run", "-e", "x", "--set", "x=hello"], "not a JtV constant"),
    (["run", "-e", "1", "--", "2"], "takes no arguments"),
    (["ir", "-e", "1"], "JtV has no IR"),
    (["run", "-e", "1", "-o", "absent/out"], "cannot write absent/out"),
])
def test_wrong_usage_is_status_2_and_names_the_cause(words, message):
    done = lockstep(*words, status=2)
    assert message in done.stderr and done.stdout == ""


def test_check_goes_through_every_file(tmp_path):
    (tmp_path / "bad.jtv").write_text("x =")
    (tmp_path / "GOOD.JTV").write_text("x = 1")
    assert lockstep("check", "bad.jtv", "GOOD.JTV", cwd=tmp_path, status=3).stdout == "GOOD.JTV: ok\n"


SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian, no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace("    ", "\t").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("form", SAVED_AS)
def test_a_program_means_the_same_however_it_was_saved(language, form, tmp_path):
    programs = [path for path, lines, arguments in running_cases(language)
                if not lines and not arguments and "import" not in path.read_text()]
    for program in sorted(programs, key=lambda path: -path.stat().st_size)[:3]:
        copy = tmp_path / f"mön dossier{program.suffix}"
        copy.write_bytes(SAVED_AS[form](program.read_text()))
        expected = lockstep("run", program, status=None)
        assert expected.returncode in (0, 1)
        done = lockstep("run", copy, status=expected.returncode, env={**os.environ, "LC_ALL": "C"})
        assert done.stdout == expected.stdout


def test_latin_1_is_read_as_such(tmp_path):
    (tmp_path / "p.jtv").write_bytes('// déjà\nprint("£ é €")'.encode("cp1252"))
    assert lockstep("run", tmp_path / "p.jtv").stdout == "£ é €\n"


def test_the_caret_lines_up_after_tabs_and_wide_characters():
    lines = lockstep("check", "-e", '\ts = "世\x1b" + *', status=3).stderr.splitlines()
    assert lines[0].startswith("<text>:1:13:")
    assert lines[1:3] == ['    1 |     s = "世␛" + *', "      | " + " " * 16 + "^"]


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_colour_on_a_terminal_honours_no_color(no_color, coloured):
    reader, terminal = pty.openpty()
    subprocess.run([LOCKSTEP, "check", "-e", "x ="], stderr=terminal,
                   env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
    assert (b"\x1b[" in os.read(reader, 4096)) == coloured
    os.close(reader)
    os.close(terminal)


def test_an_output_file_is_replaced_only_on_success(tmp_path):
    out = tmp_path / "out"
    out.write_text("old")
    out.chmod(0o640)
    lockstep("run", "-e", 'print(1) print(parseInt(""))', "-o", out, status=1)
    assert out.read_text() == "old"
    (tmp_path / "link").symlink_to(out)
    lockstep("run", "-e", "print(1)", "-o", tmp_path / "link")
    assert out.read_text() == "1\n" and out.stat().st_mode & 0o777 == 0o640
    assert sorted(path.name for path in tmp_path.iterdir()) == ["link", "out"]


@pytest.mark.parametrize("command", ["run", "tree", "steps", "lean"])
def test_a_failed_write_leaves_the_old_file(command, tmp_path):
    out = tmp_path / "out"
    out.write_text("old")
    done = lockstep(command, "-e", "for k in 0..99 { print(k) }", "-o", out, status=2,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
    assert "cannot write" in done.stderr
    assert list(tmp_path.iterdir()) == [out] and out.read_text() == "old"


@pytest.mark.parametrize("words", [["run", "-e", ENDLESS], ["rules", "jtv"], ["--help"]])
def test_a_full_disk_is_status_2(words):
    with open("/dev/full", "w") as full:
        done = subprocess.run([LOCKSTEP, *words], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2 and done.stderr.count("cannot write standard output") == 1


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_only_the_old_output(number, tmp_path):
    kept = tmp_path / "kept.txt"
    kept.write_text("before")
    with subprocess.Popen([LOCKSTEP, "run", "--fuel", "unlimited", "-e", ENDLESS, "-o", kept],
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while process.poll() is None and not any(f.stat().st_size for f in tmp_path.glob("*.txt.*")):
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait(timeout=60) == -number
    assert list(tmp_path.iterdir()) == [kept] and kept.read_text() == "before"


def test_a_closed_pipe_stops_the_run():
    with subprocess.Popen([LOCKSTEP, "run", "--fuel", "unlimited", "-e", ENDLESS],
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.wait(timeout=60) == 2 and b"Broken pipe" in process.stderr.read()
