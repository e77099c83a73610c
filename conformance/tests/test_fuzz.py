import re
import shlex
import subprocess
import xml.etree.ElementTree as XML

import pytest
from support import LOCKSTEP, lockstep

# Without these, programs are small and quick to shrink.
FEATURES = "hex binary rational float complex symbolic string boolean list tuple function input " \
           "while for-range reverse reversible token module import big-integer comparison logic"


@pytest.fixture
def drops_not(bench):
    return bench.adapter(bench.edited("s/!(/(/g; s/!\\([^=]\\)/\\1/g"),
                         rest=f'<unsupported features="{FEATURES}"/>')


def test_generated_jtv_programs_agree_and_reach_every_rule(bench):
    report = lockstep("fuzz", "--lang", "jtv", "--count", 10000, "--coverage").stdout
    assert "agreed 10000, differed 0" in report and "discarded 0:" in report
    assert re.search(r"coverage of jtv: (\d+) of \1 rules used\n", report)
    assert not (bench.folder / "findings").exists()


def test_a_program_depends_on_seed_and_number():
    def show(seed, number):
        return lockstep("fuzz", "--seed", seed, "--show", number).stdout
    assert show(5, 2) == show(5, 2)
    assert len({show(5, 2), show(6, 2), show(5, 3), show(6, 1)}) == 4


def test_a_planted_fault_is_found_shrunk_grouped_and_saved(bench, drops_not):
    report = lockstep("fuzz", "--impl", drops_not, "--count", 100, "--junit", "out.xml", status=1).stdout
    differed, groups = map(int, re.search(r"differed (\d+) in (\d+) group", report).groups())
    assert 0 < groups < differed and "discarded 0:" in report
    programs = [path.read_text() for path in (bench.folder / "findings/jtv").glob("*.jtv")]
    assert len(programs) == groups == int(XML.parse("out.xml").getroot().get("failures"))
    assert all("!" in text and text.count("\n") <= 2 for text in programs)
    assert bench.counts(lockstep("conform", "findings/jtv").stdout) == {"pass": groups}
    replay = lockstep("conform", "findings/jtv", "--impl", drops_not, status=1).stdout
    assert bench.counts(replay) == {"fail": groups}


def test_a_feature_that_never_works_is_not_shrunk_every_time(bench):
    refuses_skip = bench.shell(f'grep -q skip "$0" && exit 3; exec {bench.reference} "$0"')
    adapter = bench.adapter(refuses_skip, rest=f'<unsupported features="{FEATURES}"/>')
    words = ["fuzz", "--impl", adapter, "--count", 100, "--no-save"]
    one, many = (lockstep(*words, "--jobs", jobs, status=1).stdout for jobs in (1, 3))
    assert one == many and " in 1 group\n" in one and "   1 | skip\n" in one
    presumed = re.compile(r", \d+ of them by their features alone")
    assert presumed.search(one)
    assert lockstep(*words, "--shrink-all", status=1).stdout == presumed.sub("", one)


def test_a_fault_in_a_spelling_that_the_printer_drops_is_shrunk(bench):
    refuses_semicolon = bench.shell(f'grep -q ";" "$0" && exit 1; exec {bench.reference} "$0"')
    adapter = bench.adapter(refuses_semicolon, "", f'<unsupported features="{FEATURES}"/>')
    lockstep("fuzz", "--impl", adapter, "--count", 30, status=1)
    paths = list((bench.folder / "findings/jtv").glob("*.jtv"))
    assert paths and all(path.name.startswith("wrong-failure-") for path in paths)
    assert any(re.fullmatch(r" *(\w+ = 0|print\(0\));\n", path.read_text()) for path in paths)


def test_a_right_implementation_gives_no_finding(bench):
    assert "agreed 20," in lockstep("fuzz", "--cmd", bench.reference, "--count", 20).stdout


def test_a_run_that_tests_nothing_fails(bench):
    adapter = bench.adapter("true", '<when outcome="unsupported"/>')
    report = lockstep("fuzz", "--impl", adapter, "--count", 5, status=1).stdout
    assert "discarded 5: rejected 0, too long 0, unsupported 5\n  nothing was tested" in report


def test_an_unsteady_implementation_is_still_reported(bench):
    once = bench.shell(f'[ -e seen ] && exec {bench.reference} "$0"; touch seen; kill -SEGV $$')
    adapter = bench.adapter(once, rest=f'<unsupported features="{FEATURES}"/>')
    report = lockstep("fuzz", "--impl", adapter, "--count", 1, "--no-save", status=1).stdout
    assert report.startswith("crash-") and "not shrunk" in report


def in_parallel(bench, words):
    """The form that the manual shows. The shards' own statuses do not matter: the merge decides."""
    command = shlex.join([LOCKSTEP, *map(str, words), "--jobs", "1"])
    subprocess.run(["parallel", command + " --shard {}/3 --report shard-{}.xml", ":::", "1", "2", "3"],
                   stdout=subprocess.DEVNULL, stdin=subprocess.DEVNULL, timeout=600,
                   env={"PATH": "/usr/bin:/bin", "HOME": str(bench.folder)})
    return ["shard-3.xml", "shard-1.xml", "shard-2.xml"]


def test_shards_of_conform_merge_into_the_whole_run(bench):
    words = ["conform", ".", "--reference", "--impl", bench.adapter(bench.edited("s/!(/(/; s/4/5/"))]
    shards = in_parallel(bench, words)
    assert [len(list(XML.parse(path).iter("result"))) for path in shards] == [4, 4, 4]
    options = ["--coverage", "--verbose", "--html", "-"]
    whole = lockstep(*words, *options, status=1)
    merged = lockstep("conform", "--merge", *shards, *options, status=1)
    assert (merged.stdout, merged.stderr) == (whole.stdout, whole.stderr)


def test_shards_of_fuzz_merge_into_the_whole_run(bench):
    words = ["fuzz", "--count", 4, "--impl", bench.adapter("true", rest='<unsupported features="function"/>')]
    shards = in_parallel(bench, words)
    assert not (bench.folder / "findings").exists()
    merged = lockstep("fuzz", "--merge", *shards, "--coverage", status=1).stdout
    saved = (bench.folder / "findings/jtv/suite.xml").read_text()
    assert merged == lockstep(*words, "--coverage", status=1).stdout
    assert saved == (bench.folder / "findings/jtv/suite.xml").read_text()


def test_merge_takes_exactly_the_shards_of_one_run(bench):
    for name, shard, seed in [("a", "1/2", 1), ("b", "2/2", 1), ("other", "2/2", 2)]:
        lockstep("fuzz", "--count", 5, "--seed", seed, "--shard", shard, "--report", name)
    assert "agreed 5," in lockstep("fuzz", "--merge", "a", "b").stdout
    for words, message in [(["fuzz", "a"], "shard 2/2 is missing"),
                           (["fuzz", "a", "b", "a"], "shard 1 is also in a"),
                           (["fuzz", "a", "other"], "another run"),
                           (["fuzz"], "needs the files"),
                           (["conform", "a", "b"], "not a conformance report")]:
        assert message in lockstep(*words, "--merge", status=2).stderr
