#!/usr/bin/env python3
"""Plant a fault in every rule and in the shared primitives, and see that the suite catches each.

All the faults go into one scratch build, each behind fault_named(), so it is compiled once.
LANGUAGE.txt beside this file says where they go, as edits of this form:

    @ semantics/jtv/big_data.c
    - text that occurs exactly once in that file
    + what takes its place

Runs of spaces and line breaks match each other. A line that starts with # is a comment.

Usage: run.py [--check] [LANGUAGE...]    --check only sees that the edits still apply.
"""
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SCRATCH = ROOT / "build" / "mutants"
SECONDS = 120


@dataclass
class Edit:
    path: str
    old: str = ""
    new: str = ""


# Many faults make a loop endless, and no case needs more fuel than this.
LESS_FUEL = Edit("semantics/core/limits.h", "LIMIT_DEFAULT_FUEL = 100000000", "LIMIT_DEFAULT_FUEL = 500000")


def read_edits(language: str) -> list[Edit]:
    edits: list[Edit] = []
    path = ""
    for line in (HERE / f"{language}.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("@ "):
            path = line[2:]
        elif line.startswith("- "):
            if not edits or edits[-1].new:
                edits.append(Edit(path))
            edits[-1].old += line[2:] + "\n"
        elif line.startswith("+ "):
            edits[-1].new += line[2:] + "\n"
    return edits


def edited_files(edits: list[Edit]) -> dict[str, str]:
    files: dict[str, str] = {}
    for edit in edits:
        text = files.get(edit.path) or (ROOT / edit.path).read_text(encoding="utf-8")
        found = list(re.finditer(r"\s+".join(map(re.escape, edit.old.split())), text))
        if len(found) != 1:
            sys.exit(f"{edit.path}: this occurs {len(found)} times, not once:\n{edit.old}")
        files[edit.path] = text[: found[0].start()] + edit.new + text[found[0].end() :]
    return files


def faults_of(language: str) -> list[str]:
    spec = ElementTree.parse(ROOT / "spec" / f"{language}.xml")
    rules = [rule.attrib["name"] for judgment in spec.iter("judgment")
             if judgment.attrib["semantics"] != "static" for rule in judgment.iter("rule")]
    planted = "".join(edit.new for edit in read_edits(language))
    return rules + sorted(set(re.findall(r'fault_named\(\s*"([^"]+)"', planted)))


def write_if_changed(path: Path, content: bytes) -> None:
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def build(files: dict[str, str]) -> None:
    for folder in ("spec", "semantics", "checker", "conformance", "lean-export"):
        for path in (ROOT / folder).rglob("*"):
            name = str(path.relative_to(ROOT))
            if path.is_file():
                write_if_changed(SCRATCH / name,
                                 files[name].encode() if name in files else path.read_bytes())
        for path in (SCRATCH / folder).rglob("*"):
            if path.is_file() and not (ROOT / path.relative_to(SCRATCH)).exists():
                path.unlink()
    shutil.copy2(ROOT / "Makefile", SCRATCH)
    subprocess.run(["make", "-s", "-C", SCRATCH, "BUILD=build",
                    "CFLAGS=-O0 -w -include conformance/mutants/fault.h"],
                   check=True, stdout=subprocess.DEVNULL)


def verdict(language: str, fault: str) -> str:
    try:
        done = subprocess.run([SCRATCH / "build" / "lockstep", "conform", "--lang", language],
                              env={**os.environ, "LOCKSTEP_FAULT": fault}, timeout=SECONDS,
                              capture_output=True, check=False)
    except subprocess.TimeoutExpired:
        return "caught by a time-out"
    if done.returncode == 0:
        return "survived"
    return "caught by a failing case" if done.returncode > 0 else "caught by a crash"


def try_language(language: str) -> bool:
    if verdict(language, "none") != "survived":
        sys.exit(f"{language}: the suite fails with no fault live")
    faults = faults_of(language)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(lambda fault: verdict(language, fault), faults))
    counts = ", ".join(f"{count} {word}" for word, count in Counter(verdicts).most_common())
    print(f"{language}: {len(faults)} faults: {counts}", flush=True)
    for fault, word in zip(faults, verdicts):
        if word != "caught by a failing case":
            print(f"  {fault}: {word}")
    return "survived" not in verdicts


def main(arguments: list[str]) -> int:
    languages = [word for word in arguments if word != "--check"] or sorted(
        path.stem for path in (ROOT / "spec").glob("*.xml"))
    files = edited_files([LESS_FUEL, *(edit for language in languages for edit in read_edits(language))])
    if "--check" in arguments:
        return 0
    build(files)
    return 0 if all([try_language(language) for language in languages]) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
