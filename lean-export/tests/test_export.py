"""What `lockstep lean` writes, and how it reports on a stand-in for Lean."""
import os
import re
import struct

import pytest
from support import LANGUAGES, ROOT, lockstep


def export(text, *words, **options):
    return lockstep("lean", "-e", text, *words, **options).stdout


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_model_has_a_way_round_the_kernel(language):
    folder = ROOT / "lean-export" / language
    listed = [line.split()[1] for line in (folder / "parts.txt").read_text().splitlines()]
    assert sorted(listed) == sorted(path.name for path in folder.glob("*.lean"))
    text = "".join((folder / name).read_text() for name in listed)
    assert not re.search(r"\b(sorry|admit|axiom|native_decide|implemented_by|unsafe|extern)\b"
                         r"|\+native|skipKernelTC|^import ", text, re.MULTILINE)


@pytest.mark.parametrize("text, value", [("0.1 + 0.2", 0.1 + 0.2), ("1/3 + 0.25", 1 / 3 + 0.25),
                                         ("5.0e-324 + 5.0e-324", 1e-323), ("1.7e308 + 1.7e308", float("inf"))])
def test_a_float_is_stated_by_its_bits(text, value):
    assert f"program start (.value (.float 0x{struct.pack('>d', value).hex()}))" in export(text, "--no-model")


def test_the_head_says_which_method_proves_a_run():
    assert "an explicit derivation of 2 nodes" in export("x = 1", "--nodes", 2)[:300]
    assert "the sound interpreter" in export("x = 1", "--nodes", 1)[:300]


@pytest.mark.parametrize("nodes", [0, "unlimited"])
def test_the_file_grows_no_faster_than_the_run(nodes):
    small, large = (len(export(f"for k in 0..{passes} {{ print(k) }}", "--no-model", "--nodes", nodes))
                    for passes in (1000, 4000))
    assert large < 4.4 * small


def test_only_a_function_that_is_proven_to_halt_gets_a_totality_theorem():
    text = export("module M { fn ends() { } } fn spins() { spins() }", "--no-model")
    assert re.findall(r"theorem total\.«(.*)»", text) == ["M.ends"]


def test_no_model_keeps_only_the_theorems_of_an_integer_expression():
    text = export("x + -5", "--set", "x=12", "--no-model")
    assert 'DataExpr.add (DataExpr.var "x") (DataExpr.lit (-5))' in text and "inductive" not in text


def test_file_names_become_distinct_safe_namespaces(tmp_path):
    names = ["a» -.jtv", "a__ -.jtv", "line\nbreak.jtv"]
    for name in names:
        (tmp_path / name).write_text("skip")
    text = lockstep("lean", "--no-model", *names, cwd=tmp_path).stdout
    assert re.findall(r"^namespace (.*)", text, re.MULTILINE) == [
        "Certificate.«a___-»", "Certificate.«a___--2»", "Certificate.«line_break»"]
    assert "\nbreak" not in text


def test_a_run_without_an_outcome_has_no_certificate():
    done = lockstep("lean", "-e", "while 1 { }", status=4)
    assert "fuel ran out" in done.stderr and done.stdout == ""


def check_with(script, tmp_path, status):
    for name in ("first", "second", "third"):
        (tmp_path / f"{name}.jtv").write_text(f"{name} = 1")
    (tmp_path / "scratch").mkdir()
    (tmp_path / "out").write_text("old")
    (tmp_path / "stand-in").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "stand-in").chmod(0o755 if script else 0o644)
    done = lockstep("lean", "--check", "first.jtv", "second.jtv", "third.jtv", "-o", "out", cwd=tmp_path,
                    env={**os.environ, "LEAN": "./stand-in", "TMPDIR": str(tmp_path / "scratch")},
                    status=status)
    assert (tmp_path / "out").read_text() == "old" and not list((tmp_path / "scratch").iterdir())
    return done.stderr


def test_a_failure_is_reported_against_its_input(tmp_path):
    report = check_with('echo "$2:$(grep -n \'^-- second\' "$2" | cut -d: -f1):0: error: no"; exit 1',
                        tmp_path, 1)
    assert report.startswith("second.jtv: error[lean]") and "first" not in report and "third" not in report


@pytest.mark.parametrize("script, message", [("", "cannot start"), ("kill -9 $$", "gave no verdict")])
def test_a_lean_that_gives_no_verdict_is_status_2(script, message, tmp_path):
    assert message in check_with(script, tmp_path, 2)
