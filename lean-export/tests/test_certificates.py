"""Real Lean on each language's model, theorems and certificates, and on forged certificates.

Lean is slow to start, so many pieces go into one file, and each error is traced to its piece by its
line. The WebAssembly build has 2 GB, which bounds the size of a file.
"""
import functools
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import LANGUAGES, ROOT, SUITES, lockstep, rules_of, running_cases

pytestmark = pytest.mark.external

LEAN = os.environ.get("LEAN") or shutil.which("lean") or ROOT / "lean-export/runner/lean"
LEMMAS_PER_FILE = 2000
CLAIM = re.compile(r"^theorem run : .*?:=", re.MULTILINE | re.DOTALL)


def certificate(case, *words):
    """The text, or None where the run is past a limit."""
    path, lines, arguments = case
    done = lockstep("lean", "--no-model", *words, path, "--", *arguments, input=lines, status=None)
    assert done.returncode in (0, 4), done.stderr
    return done.stdout if done.returncode == 0 else None


def rules_in(text):
    return set(re.findall(r"apply \w+\.«([^»]+)»", text))


def faults(path, model, pieces):
    """Lean's messages about the model and about each piece; those that it accepts are absent."""
    owners = ["the model"] * model.count("\n")
    text = model
    for number, (name, piece) in enumerate(pieces.items()):
        text += piece.replace("Certificate.«", f"Certificate{number}.«")
        owners += [name] * piece.count("\n")
    # An error on this last line shows that Lean read the whole file.
    path.write_text(text + "example : 0 = 1 := rfl\n")
    owners.append("the end")
    done = subprocess.run([LEAN, "-DwarningAsError=true", path], capture_output=True, text=True)
    found = {}
    for line, message in re.findall(rf"^{re.escape(str(path))}:(\d+):\d+: (.*)", done.stdout, re.MULTILINE):
        found.setdefault(owners[int(line) - 1], f"{path}:{line}: {message}")
    assert found.pop("the end", None), (done.returncode, done.stdout[-2000:], done.stderr[-2000:])
    return found


@functools.cache
def sample(language):
    """Few and small certificates that between them use every rule that any certificate uses."""
    candidates = {f"{case[0].name} {words}": text for case in running_cases(language)
                  for words in ("--nodes=300", "--trace")
                  if (text := certificate(case, words)) and text.count("\ntheorem") < 1500}
    rules = {name: rules_in(text) for name, text in candidates.items()}
    missing = set().union(*rules.values())
    chosen = {}
    while missing:
        name = max(rules, key=lambda name: len(rules[name] & missing) / candidates[name].count("\n"))
        chosen[name] = candidates[name]
        missing -= rules[name]
    return chosen


def with_last_number_changed(text):
    claim = CLAIM.search(text)
    number = list(re.finditer(r"(?<![\w.\"])\d+\b", claim[0]))[-1]
    start, end = claim.start() + number.start(), claim.start() + number.end()
    return text[:start] + str(int(number[0]) + 1) + text[end:]


def with_rule_swapped(text):
    used = re.findall(r"apply (\w+)\.«([^»]+)»", text)
    first, other = next((first, rule) for first in used for relation, rule in used
                        if relation == first[0] and rule != first[1])
    return text.replace(f"«{first[1]}»", f"«{other}»", 1)


def printing_case(language):
    """The smallest case that prints a number, and has a derivation of some size."""
    cases = [case for case in running_cases(language) if not case[1] and not case[2]
             and re.fullmatch(r"\d+\n", lockstep("run", case[0], status=None).stdout)
             and len(rules_in(certificate(case) or "")) >= 6]
    return min(cases, key=lambda case: case[0].stat().st_size)


def jtv_text(text, *words):
    return lockstep("lean", "--no-model", "-e", text, *words).stdout


def edited(text, old, new):
    assert old in text
    return text.replace(old, new)


def jtv_pieces():
    two_lines = "x = 2 + 3 print(x) print(7)"
    floats = "least = 5.0e-324 print(0.1 + 0.2, least + least, 1.7e308 + 1.7e308, 1/3 + 0.25)"
    return {
        "floats": jtv_text(floats),
        "awkward text": certificate((SUITES / "jtv/strings-keep-awkward-text.jtv", "", [])),
        "control characters": jtv_text('end = "\x01\x7f\u202e»" /* -/ \x0b */ print(end)'),
        "an expression": jtv_text('(x + 1/2, parseInt("3"))', "--set", "x=1", "--trace"),
        "a failing expression": jtv_text('parseInt("x")', "--trace"),
        "an interpreted expression": jtv_text("1/2 + 1", "--nodes", 0),
        "forged: a sum, everywhere": edited(jtv_text(two_lines), ".int 5", ".int 6"),
        "forged: a bit of a float": edited(jtv_text(floats), "0x3fd3333333333334", "0x3fd3333333333333"),
        "forged: a line dropped": edited(jtv_text(two_lines), "[[.int 7], [.int 5]]", "[[.int 7]]"),
        "forged: a line dropped, interpreted":
            edited(jtv_text(two_lines, "--nodes", 0), "[[.int 7], [.int 5]]", "[[.int 7]]"),
        "forged: a loop said to halt":
            edited(jtv_text("fn f() { } fn g() { while 1 { } }"), '(.call "f"', '(.call "g"'),
    }


def railway_pieces():
    def suite(name, *words):
        return certificate((SUITES / f"railway/{name}.rail", "", []), *words)

    def said_reversible(name):
        claim = "\nexample : allReversible Φ = true := by decide +kernel\nend Certificate"
        return edited(suite(name, "--nodes", 0), "\nend Certificate", claim)

    powers = "[(1/9) ** (1/2), 1000 ** (1/3), x ** (-7/5), 4 ** (1/2), 0 ** (1/2), (1/2) ** (2141/2)]"
    return {
        "fractional powers": lockstep("lean", "--no-model", "--lang", "railway", "-e", powers,
                                      "--set", "x=12345", "--trace").stdout,
        "a run in pieces": suite("program-run-length-pairs"),
        "the reversibility theorem applies to try": said_reversible("try-uncalled-replays-search"),
        "the reversibility theorem applies to for": said_reversible("for-body-grows-array"),
        "forged: promote said to be reversible": said_reversible("promote-uncalled-erases"),
        "forged: a direction": edited(suite("do-without-yield"), "Φ .back", "Φ .fwd"),
    }


@functools.cache
def pieces_of(language):
    case = printing_case(language)
    return {
        "genuine": certificate(case),
        "genuine, interpreted": certificate(case, "--nodes", 0),
        "forged: a value": with_last_number_changed(certificate(case)),
        "forged: a value, interpreted": with_last_number_changed(certificate(case, "--nodes", 0)),
        "forged: a rule": with_rule_swapped(certificate(case)),
        **(jtv_pieces() if language == "jtv" else {}),
        **(railway_pieces() if language == "railway" else {}),
    }


def model_of(language, with_theorems=False):
    text = lockstep("lean", "--theorems", "--lang", language).stdout
    folder = ROOT / "lean-export" / language
    for part, name in map(str.split, (folder / "parts.txt").read_text().splitlines()):
        if part == "theorems" and not with_theorems:
            text = edited(text, (folder / name).read_text(), "")
    return text


def in_batches(pieces):
    batches, size = [{}], 0
    for name, text in pieces.items():
        weight = text.count("\ntheorem") + 300 * ("sound interpreter" in text)
        if batches[-1] and size + weight > LEMMAS_PER_FILE:
            batches.append({})
            size = 0
        batches[-1][name] = text
        size += weight
    return batches


def submit_batches(pool, folder, language, pieces):
    return [pool.submit(faults, folder / f"Batch{number}.lean", model_of(language), batch)
            for number, batch in enumerate(in_batches(pieces))]


def merged(jobs):
    return {name: message for job in jobs for name, message in job.result().items()}


@pytest.fixture(scope="module")
def pool():
    # Each Lean takes a few gigabytes.
    with ThreadPoolExecutor(2) as threads:
        yield threads


@pytest.fixture(scope="module")
def jobs(request, pool, tmp_path_factory):
    """Starts every selected language at once, so that both processors stay busy."""
    selected = {item.callspec.params["language"] for item in request.session.items
                if "jobs" in item.fixturenames}
    started = {}
    for language in sorted(selected):
        folder = tmp_path_factory.mktemp(language)
        started[language, "theorems"] = [pool.submit(
            faults, folder / "Theorems.lean", model_of(language, with_theorems=True), pieces_of(language))]
        started[language, "sample"] = submit_batches(pool, folder, language, sample(language))
    return started


@pytest.mark.parametrize("language", LANGUAGES)
def test_lean_accepts_the_theorems_and_rejects_exactly_the_forgeries(language, jobs):
    found = merged(jobs[language, "theorems"])
    assert set(found) == {name for name in pieces_of(language) if "forged" in name}, found


@pytest.mark.parametrize("language", LANGUAGES)
def test_lean_accepts_a_sample_that_uses_every_rule(language, jobs):
    assert merged(jobs[language, "sample"]) == {}
    assert rules_of(language, "big", "small") - rules_in("".join(sample(language).values())) == set()


def test_check_accepts_a_thousand_passes_in_pieces(tmp_path):
    (tmp_path / "loop.jtv").write_text("i = 0 s = 0 while i < 1000 { s = s + i i = i + 1 } print(s)")
    (tmp_path / "for.jtv").write_text("@total fn f(k): Int { return -k } for k in 0..400 { s = f(k) }")
    done = lockstep("lean", "--check", "loop.jtv", "for.jtv", cwd=tmp_path, timeout=None)
    assert len(re.findall(r"Lean accepts .* on pieces that rules join", done.stdout)) == 2


def test_check_runs_lean_on_a_short_file(tmp_path):
    out = tmp_path / "Sum.lean"
    done = lockstep("lean", "--check", "-e", "x + -5 + -y", "--set", "x=12", "--set", "y=-1", "-o", out,
                    cwd=tmp_path)
    assert list(tmp_path.iterdir()) == [out]
    assert done.stdout == "<text>: Lean accepts the certificate (evaluation in the kernel)\n"
    assert "evalDataExpr expression state = 8 " in out.read_text()
    assert out.read_text().count("\n") < 50


@pytest.mark.proofs
@pytest.mark.parametrize("language", LANGUAGES)
def test_lean_accepts_a_certificate_for_every_suite_program(language, pool, tmp_path):
    pieces = {case[0].name: certificate(case) for case in running_cases(language)}
    assert None not in pieces.values()
    assert merged(submit_batches(pool, tmp_path, language, pieces)) == {}
