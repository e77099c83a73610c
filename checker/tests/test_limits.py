"""Each limit, at and past its edge, in 2 GB of address space: a status and a message, never a signal."""
import resource
import subprocess

import pytest
from support import LOCKSTEP, lockstep

pytestmark = pytest.mark.release


def run(tmp_path, extension, text, status, *words, command="run", space=2 << 30):
    path = tmp_path / f"program.{extension}"
    path.write_text(text)
    return lockstep(command, path, *words, status=status,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (space, space)))


# How each language prints an expression.
PRINTS = {
    "jtv": "print({})",
    "mini": "print {}",
    "ctl": "fn main() {{ print({}); }}",
    "rail": "func main(argv)()\nlet x = 0\nprintln({})\nunlet x = 0\nreturn (argv)\n",
}


@pytest.mark.parametrize("extension", PRINTS)
def test_nesting(extension, tmp_path):
    def nested(depth):
        return PRINTS[extension].format("(" * depth + "7" + ")" * depth)

    assert run(tmp_path, extension, nested(9_990), 0).stdout == "7\n"
    assert "nested more than 10000" in run(tmp_path, extension, nested(100_000), 4).stderr


@pytest.mark.parametrize("extension", PRINTS)
def test_long_sums(extension, tmp_path):
    def total(terms):
        return PRINTS[extension].format(" + ".join("1" * terms))

    assert run(tmp_path, extension, total(199_990), 0).stdout == "199990\n"
    assert "longer than 200000" in run(tmp_path, extension, total(1_000_000), 4).stderr


@pytest.mark.parametrize("extension", PRINTS)
def test_source_size(extension, tmp_path):
    text = PRINTS[extension].format(1)
    assert run(tmp_path, extension, text.ljust(16 << 20), 0).stdout == "1\n"
    assert "larger than 16 MB" in run(tmp_path, extension, text.ljust((16 << 20) + 1), 4).stderr


DOWN = "@pure fn down(n: Int): Int {{ if n == 0 {{ return 0 }} return 1 + down(n + -1) }} print(down({}))"


@pytest.mark.parametrize("semantics", ["both", "small"])
def test_call_depth(semantics, tmp_path):
    assert run(tmp_path, "jtv", DOWN.format(199_999), 0, "--semantics", semantics).stdout == "199999\n"
    done = run(tmp_path, "jtv", DOWN.format(200_000), 4, "--semantics", semantics)
    assert "nested more than 200000 deep" in done.stderr and "and 199990 more calls" in done.stderr


@pytest.mark.parametrize("text, message", [
    ('s = "ab" while true { s = s + s }', "too large"),
    ("s = #a while true { s = s + -s }", "too large"),
    ("x = [1] while true { x = [x, x] }", "too large"),
    ("x = [] while true { x = [x] }", "too large"),
    ("x = 0x" + "f" * 249_990 + " while true { x = x + x }", "too large"),
    ("x = 0x" + "f" * 250_001, "more than 1000000 bits"),
    ("x = [" + "1," * 4_000_000 + "1]", "more than 4000000 syntax nodes"),
    ("skip\n" * 200_001, "longer than 200000"),
    ("@pure fn f(): Int { return f()" + " + 1" * 5000 + " } x = f()", "error[limit]"),
    ('@pure fn f(s): Int { return f(s + "x") } s = "x" for k in 0..25 { s = s + s } x = f(s)',
     "out of memory"),
], ids=lambda value: value[:30])
def test_past_a_limit(text, message, tmp_path):
    assert message in run(tmp_path, "jtv", text, 4).stderr


def test_the_default_fuel_ends_an_endless_loop(tmp_path):
    done = run(tmp_path, "jtv", "while true { x = x + 1 }", 4, "--set", "x=0", "--state")
    assert "fuel ran out" in done.stderr and "x = 100000000\n" in done.stderr


def test_ten_million_passes_in_lockstep_stay_under_20_megabytes():
    done = subprocess.run(["time", "-f", "%M", LOCKSTEP, "run", "-e",
                           "i = 0 s = 0 while i < 10000000 { s = s + i i = i + 1 } print(s)"],
                          capture_output=True, text=True, check=True)
    assert done.stdout == "49999995000000\n" and int(done.stderr) < 20_000
