"""An installed copy works with no checkout near it."""
import os
import re
import subprocess
from pathlib import Path

import pytest
from support import LOCKSTEP, ROOT, lockstep

pytestmark = pytest.mark.release

BUILD = os.path.relpath(Path(LOCKSTEP).parent, ROOT)


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def make(*words):
    output_of("make", "-C", ROOT, f"BUILD={BUILD}", *words)


def assert_works(prefix):
    program = prefix / "bin/lockstep"
    assert output_of(program, "run", "-e", "1 + 1", cwd="/") == "2\n"
    assert "B-Assign" in output_of(program, "tree", "-e", "x = 1", cwd="/")
    assert "fail 0" in output_of(program, "conform", cwd="/")
    if not subprocess.run(["sh", "-c", "command -v lean"], capture_output=True).stdout:
        # It must start the runner that was installed with it.
        (prefix / "share/lockstep/lean-export/runner/lean").write_text('#!/bin/sh\ncp "$2" seen.lean\n')
        output_of(program, "lean", "--check", "-e", "x = 1", cwd=prefix, env={**os.environ, "LEAN": ""})
        assert "«B-Assign»" in (prefix / "seen.lean").read_text()
        (prefix / "seen.lean").unlink()


def test_install_then_uninstall(tmp_path):
    where = (f"DESTDIR={tmp_path}/a stage", "PREFIX=/opt/é")
    prefix = tmp_path / "a stage/opt/é"
    make("install", *where)
    assert_works(prefix)
    page = subprocess.run(["groff", "-man", "-Tascii", "-ww", "-P-cbou", prefix / "share/man/man1/lockstep.1"],
                          capture_output=True, text=True)
    assert page.stderr == ""
    for command in re.findall(r"^  ([a-z]+) ", lockstep("--help").stdout, re.MULTILINE):
        assert f"lockstep {command} " in page.stdout
    make("uninstall", *where)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == []


def test_the_debian_package(tmp_path):
    make("deb")
    package = ROOT / BUILD / f"lockstep_{lockstep('--version').stdout.split()[1]}.deb"
    depends = output_of("dpkg-deb", "--field", package, "Depends")
    assert "libgmp" in depends and "libxml2" in depends
    output_of("dpkg-deb", "--extract", package, tmp_path)
    assert_works(tmp_path / "usr")


@pytest.mark.parametrize("words, expected", [
    (["r"], {"run", "rules"}),
    (["run", "--se"], {"--set", "--semantics"}),
    (["run", "--semantics", "b"], {"both", "big"}),
    (["tree", "--lang", "j"], {"jtv"}),
])
def test_bash_completion(words, expected):
    script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lockstep "$1"; echo "${COMPREPLY[@]}"'
    offered = output_of("bash", "-c", script, ROOT / "checker/package/lockstep.bash", LOCKSTEP, *words)
    assert set(offered.split()) == expected


def test_only_xml_needs_libxml2(tmp_path):
    for name in ("libxml2.so.2", "libxml2.so.16"):
        (tmp_path / name).write_text("")
    broken = {**os.environ, "LD_LIBRARY_PATH": str(tmp_path)}
    assert lockstep("run", "-e", "print(1)", env=broken).stdout == "1\n"
    kept = tmp_path / "kept.xml"
    kept.write_text("before")
    for words in (["tree", "-e", "1", "--format", "xml", "-o", kept], ["conform"]):
        assert "XML needs libxml2" in lockstep(*words, env=broken, status=2).stderr
    assert kept.read_text() == "before" and len(list(tmp_path.iterdir())) == 3
