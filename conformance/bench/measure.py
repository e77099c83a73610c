#!/usr/bin/env python3
"""Measure CPU time side by side, and check every output. See spec/manual/performance.md.

Usage: measure.py LOCKSTEP [speed | growth]

JTV, MINI and RAILWAY in the environment give the upstream commands, with {} for the program.
"""
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from growth import SHAPES

HERE = Path(__file__).resolve().parent
ROUNDS = 9
PASSES = 10_000_000
LOOPS = {
    "jtv": "i = 0; s = 0; while i < {} {{ s = s + i; i = i + 1 }} print(s)",
    "py": "i = 0\ns = 0\nwhile i < {}:\n    s = s + i\n    i = i + 1\nprint(s)",
    "lua": "i = 0 s = 0 while i < {} do s = s + i i = i + 1 end print(s)",
}


@dataclass
class Cost:
    seconds: float
    megabytes: float


def seconds_of(command: list[str], right: Callable[[bytes], bool]) -> float:
    with tempfile.TemporaryFile() as output:
        child = subprocess.Popen(command, stdout=output, stdin=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.wait()
        output.seek(0)
        if status != 0 or not right(output.read()):
            sys.exit(f"wrong result from: {shlex.join(command)}")
        return float(usage.ru_utime + usage.ru_stime)


def megabytes_of(command: list[str], right: Callable[[bytes], bool]) -> float:
    # A child's peak memory starts from its parent's, so a small parent measures it, in a run apart.
    with tempfile.NamedTemporaryFile() as memory:
        seconds_of(["time", "-f", "%M", "-o", memory.name, *command], right)
        return int(memory.read()) / 1024


def least_costs(commands: list[list[str]], right: Callable[[bytes], bool]) -> list[Cost]:
    """The commands take turns, and the fastest run counts: other load only ever adds time."""
    megabytes = [megabytes_of(command, right) for command in commands]
    rounds = [[seconds_of(command, right) for command in commands] for _ in range(ROUNDS)]
    return [Cost(min(seconds), peak) for seconds, peak in zip(zip(*rounds), megabytes)]


def saved(folder: Path, name: str, text: str) -> str:
    (folder / name).write_text(text, encoding="utf-8")
    return str(folder / name)


def counting_loop(lockstep: str, folder: Path) -> None:
    files = {kind: saved(folder, f"loop.{kind}", text.format(PASSES)) for kind, text in LOOPS.items()}
    commands = {
        "Lockstep, both evaluators": [lockstep, "run", files["jtv"]],
        f"CPython {sys.version_info.major}.{sys.version_info.minor}": [sys.executable, files["py"]],
        "Lockstep, big-step alone": [lockstep, "run", "--semantics", "big", files["jtv"]],
    }
    if shutil.which("lua5.4"):
        commands["Lua 5.4"] = ["lua5.4", files["lua"]]
    costs = least_costs(list(commands.values()), f"{PASSES * (PASSES - 1) // 2}\n".encode().__eq__)
    print("| Counting loop | Million passes a second | Peak MB |\n|---|--:|--:|")
    for name, cost in zip(commands, costs):
        print(f"| {name} | {PASSES / cost.seconds / 1e6:.1f} | {cost.megabytes:.0f} |")


def programs(lockstep: str) -> None:
    print("\n| Program | Lockstep, ms | Upstream, ms | Times as fast |\n|---|--:|--:|--:|")
    for expected in sorted(HERE.glob("*/*.out")):
        (program,) = set(expected.parent.glob(f"{expected.stem}.*")) - {expected}
        commands = [[lockstep, "run", str(program)]]
        if upstream := os.environ.get(expected.parent.name.upper()):
            commands.append([word.replace("{}", str(program)) for word in shlex.split(upstream)])
        ours, *theirs = least_costs(commands, expected.read_bytes().__eq__)
        other = [f"{cost.seconds * 1000:.0f} | {cost.seconds / ours.seconds:.1f}" for cost in theirs]
        print(f"| {program.relative_to(HERE)} | {ours.seconds * 1000:.1f} | {''.join(other) or '|'} |")


def other_work(lockstep: str, folder: Path) -> None:
    print("\n| Work | ms | Peak MB |\n|---|--:|--:|")
    (start,) = least_costs([[lockstep, "run", "-e", "print(1)"]], b"1\n".__eq__)
    print(f"| Start-up | {start.seconds * 1000:.1f} | {start.megabytes:.0f} |")
    # A pass has 13 nodes.
    loop = saved(folder, "tree.jtv", LOOPS["jtv"].format(77_000))
    (tree,) = least_costs([[lockstep, "tree", "--format", "xml", "--max-nodes", "2000000", loop]],
                          lambda xml: xml.count(b' rule="') > 1_000_000)
    print(f"| A million nodes as XML | {tree.seconds * 1000:.0f} | {tree.megabytes:.0f} |")


def growth(lockstep: str, folder: Path) -> None:
    print("\n| Grows in | Size | ms | ms at 10× | MB | MB at 10× |\n|---|--:|--:|--:|--:|--:|")
    for shape in SHAPES:
        small, large = (
            least_costs([[lockstep, "run", saved(folder, f"shape.{shape.extension}", shape.text(size))]],
                        f"{size}\n".encode().__eq__)[0]
            for size in (shape.size, 10 * shape.size))
        print(f"| {shape.name} (.{shape.extension}) | {shape.size:,} | {small.seconds * 1000:.0f} "
              f"| {large.seconds * 1000:.0f} | {small.megabytes:.0f} | {large.megabytes:.0f} |")


def main(lockstep: str, only: str = "") -> None:
    with tempfile.TemporaryDirectory() as name:
        if only != "growth":
            counting_loop(lockstep, Path(name))
            programs(lockstep)
            other_work(lockstep, Path(name))
        if only != "speed":
            growth(lockstep, Path(name))


if __name__ == "__main__":
    main(*sys.argv[1:])
