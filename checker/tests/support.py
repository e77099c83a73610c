"""What the tests of every folder share."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LOCKSTEP = str(ROOT / os.environ.get("LOCKSTEP", "build/lockstep"))
SUITES = ROOT / "conformance" / "suites"
LANGUAGES = sorted(path.stem for path in (ROOT / "spec").glob("*.xml"))

# A sanitizer's own status must not pass for one of ours.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99")


def lockstep(*words, status=0, input="", **options):
    """Runs the program and checks its exit status, unless that is None."""
    options.setdefault("timeout", 600)
    done = subprocess.run([LOCKSTEP, *map(str, words)], input=input, capture_output=True,
                          encoding="utf-8", errors="replace", **options)
    if status is not None:
        assert done.returncode == status, (words, done.returncode, done.stderr[-2000:])
    return done
