"""A fault is planted in a scratch copy of one evaluator, and lockstep must stop right there."""
import subprocess
from pathlib import Path

import pytest
from support import LOCKSTEP, ROOT

pytestmark = pytest.mark.release

PROGRAM = "n = 0\nwhile n < 5 {\n    print(n)\n    n = n + 1\n}\n"


def run_with_fault(folder, name, old, new):
    text = (ROOT / "semantics/jtv" / name).read_text()
    assert text.count(old) == 1
    (folder / name).write_text(text.replace(old, new))
    (folder / "count.jtv").write_text(PROGRAM)
    build = Path(LOCKSTEP).parent
    subprocess.run(["cc", "-I", ROOT, "-I", build / "generated", folder / name,
                    build / "checker/main.o", build / "liblockstep.a", "-lgmp", "-lunistring",
                    "-ldl", "-lm", "-pthread", "-o", folder / "faulty"], check=True)
    return subprocess.run([folder / "faulty", "run", "count.jtv"], cwd=folder, capture_output=True,
                          text=True)


def test_a_wrong_small_step_sum_stops_the_run_at_that_write(tmp_path):
    done = run_with_fault(tmp_path, "small_data.c", "jtv_add(values[0], values[1])",
                          "jtv_add(values[0], values[0].word == 2 ? values[0] : values[1])")
    assert (done.returncode, done.stdout) == (5, "0\n1\n2\n")
    assert "count.jtv:4:5: error[disagreement]: the evaluators disagree at event 7" in done.stderr
    assert "big-step: B-Assign writes n = 3" in done.stderr
    assert "small-step: S-Assign writes n = 4" in done.stderr


def test_output_that_only_big_step_gives_is_never_shown(tmp_path):
    done = run_with_fault(tmp_path, "big_data.c", "jtv_compare(term->detail, left, right)",
                          "jtv_compare(JTV_AT_MOST, left, right)")
    assert (done.returncode, done.stdout) == (5, "0\n1\n2\n3\n4\n")
    assert "big-step: B-Print prints (5)" in done.stderr
    assert "small-step: ends: ok" in done.stderr


def test_a_store_that_differs_without_an_event_is_caught_at_the_end(tmp_path):
    done = run_with_fault(tmp_path, "big_step.c", "run_end(run, result);",
                          "state.frame[0] = value_integer(9); run_end(run, result);")
    assert done.returncode == 5
    assert "disagree on the final state" in done.stderr
    assert "big-step: n = 9\n  small-step: n = 5\n" in done.stderr


def test_the_released_program_has_no_switch_for_faults():
    assert b"LOCKSTEP_FAULT" not in Path(LOCKSTEP).read_bytes()
