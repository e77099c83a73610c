"""The manual's transcripts are run, and its links are followed."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support import LOCKSTEP, ROOT, lockstep

MANUAL = ROOT / "spec/manual"
PAGES = [ROOT / "README.md", *sorted(MANUAL.glob("*.md"))]
TRANSCRIPT = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
EXCHANGE = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def name(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [page for page in PAGES if TRANSCRIPT.search(page.read_text())], ids=name)
def test_transcripts(page, tmp_path):
    shutil.copytree(MANUAL / "examples", tmp_path, dirs_exist_ok=True)
    environment = {**os.environ, "PATH": f"{Path(LOCKSTEP).parent}:{os.environ['PATH']}"}
    environment.pop("COLUMNS", None)
    for command, expected in EXCHANGE.findall("".join(TRANSCRIPT.findall(page.read_text()))):
        done = subprocess.run(["bash", "-c", command], cwd=tmp_path, env=environment, encoding="utf-8",
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        pattern = "".join(r"(?:.*\n)*" if line.strip() == "…" else re.escape(line.rstrip()) + r" *\n"
                          for line in expected.splitlines())
        assert re.fullmatch(pattern, done.stdout), f"$ {command}\n{done.stdout}"


def links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    return [target for target in re.findall(r"\]\(([^)#\s]+)[^)]*\)", prose) if "://" not in target]


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    assert [target for target in links(page) if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    assert {(ROOT / target).resolve() for target in links(ROOT / "README.md")} >= set(PAGES[1:])


def test_every_option_is_in_the_manual():
    text = "".join(page.read_text() for page in PAGES)
    options = {option for command in re.findall(r"^  ([a-z]+) ", lockstep("--help").stdout, re.MULTILINE)
               for option in re.findall(r"^  (-\S+)", lockstep(command, "--help").stdout, re.MULTILINE)}
    assert [option for option in options if not re.search(rf"{option}\b", text)] == []
