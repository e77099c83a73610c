"""The interactive page, in a real browser."""
import pytest
from browser import Browser
from samples import COUNTDOWN, ECHO, FACTORIAL, FAILING, NASTY, SUM, suite_cases
from support import lockstep

pytestmark = pytest.mark.external


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    started = Browser(tmp_path_factory.mktemp("profile"))
    yield started
    started.close()


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page, which must get through the test without an error or a request."""
    def open_page(*words, **options):
        lockstep(*words, "--format", "html", "-o", tmp_path / "page.html", **options)
        browser.open(tmp_path / "page.html")
        return browser

    yield open_page
    assert browser.complaints() == []


def lit(page):
    """The source, the tree node's rule, the redex and the changed variables."""
    return (page.texts("#source mark"), page.texts("#tree .current .rule"),
            "".join(page.texts("#trace .current .redex")), page.texts("#state .changed td:first-child"))


def test_stepping_lights_everything_together(show):
    page = show("tree", "-e", COUNTDOWN)
    assert lit(page) == (["n = 2"], ["B-Assign"], "n = 2", ["n ↦ 2"])
    page.press("ArrowRight", 8)
    assert lit(page) == (["n + -1"], ["D-Add"], "2 + -1", [])
    page.press("ArrowRight")
    assert lit(page) == (["n = n + -1"], ["B-Assign"], "n = 1", ["n ↦ 1"])
    page.press("ArrowLeft")
    assert page.texts("#counter") == ["Step 9 of 24"]
    page.press("ArrowRight", 2, shift=True)
    assert lit(page)[1:3] == (["B-Print"], "print(1)")
    page.press("End")
    page.press("ArrowRight")
    assert page.texts("#counter") == ["Step 24 of 24"]
    page.click("#first")
    assert page.texts("#counter") == ["Step 1 of 24"]


def test_each_step_has_its_own_node(show):
    page = show("tree", "-e", COUNTDOWN)
    nodes = []
    for _ in range(24):
        nodes.append(page.evaluate("Number(document.querySelector('#tree .current').dataset.node)"))
        page.press("ArrowRight")
    assert nodes == [1, 3, 5, 4, 3, 9, 8, 12, 11, 10, 14, 16, 15, 14, 20, 19, 23, 22, 21, 25, 27, 26, 25, 25]


def test_subtrees_fold(show):
    page = show("tree", "-e", COUNTDOWN)
    page.click("[data-fold='3']")
    assert len(page.texts("#tree .row")) == 4 and "⋮ 25 nodes" in page.texts("#tree .row")[3]
    page.press("ArrowRight", 6)
    assert lit(page)[:2] == (["print(n)"], ["B-While-True"])
    page.press("f")
    assert lit(page)[1] == ["B-Print"]


def test_choosing_a_rule_a_node_or_a_line(show):
    page = show("tree", "-e", COUNTDOWN)
    page.click("#tree [data-rule='B-While-True']")
    assert "truth(v) = true" in page.texts("#rule")[0]
    page.click("#trace [data-rule='S-While']")
    assert page.texts("#rule .rule") == ["S-While"]
    page.click("#tree [data-node='8'] .judgment")
    assert lit(page)[:3] == (["print(n)"], ["B-Print"], "print(2)")
    page.press("ArrowDown")
    assert lit(page)[:2] == (["n"], ["D-Variable"])
    page.click("[data-line='3']")
    assert page.texts("#counter") == ["Step 8 of 24"]


def test_bars_theme_and_size(show):
    page = show("tree", "-e", FACTORIAL)
    page.press("ArrowRight", 33)
    page.press("b")
    assert page.texts("#focus .current > .below") == ["⟦a⟧(σ₈) = 1"]
    assert len(page.texts("#focus .below")) > 5
    style = "(style => [style.backgroundColor, parseFloat(style.fontSize)])(getComputedStyle(document.body))"
    light, size = page.evaluate(style)
    page.press("t")
    page.press("+")
    dark, larger = page.evaluate(style)
    assert (light, dark) == ("rgb(255, 255, 255)", "rgb(20, 23, 28)") and larger > size


def test_program_text_stays_text(show):
    page = show("tree", "-e", ECHO, input=NASTY)
    assert "// </script><img src=x> é 世界 \\u{1B}" in page.texts("#source .row")[0]
    assert '"</script><!-- <b>&amp; ]]>' in page.texts("#state .changed")[0]
    assert page.evaluate("document.querySelectorAll('img, b').length") == 0
    # Both runs read the one line, and spans count bytes.
    page.press("End")
    assert lit(page)[:2] == (["print(s)"], ["B-Print"])


def test_a_failure_is_shown(show):
    page = show("steps", "-e", FAILING, "--derivations", status=1)
    assert "D-ParseInt needs v spells the integer n" in page.texts("#ending")[0]
    page.press("End")
    assert page.texts("#step .rule")[0] == "S-ParseInt-Invalid"
    assert "✗ v spells the integer n fails" in page.texts("#tree .current")[0]


def test_twenty_thousand_nodes_need_few_elements(show):
    page = show("tree", "-e", SUM, "--set", "N=1600")
    assert page.evaluate("JSON.parse(document.getElementById('data').textContent).nodes.length") > 20000
    page.press("End")
    page.press("ArrowLeft", shift=True)
    assert lit(page) == (["i = i + 1"], ["B-Assign"], "i = 1600", ["i ↦ 1600"])
    for key in "ArrowUp", "f", "b":
        page.press(key)
        assert page.evaluate("document.querySelectorAll('*').length") < 2500


@pytest.mark.parametrize("options", [["--fold", "all"], ["--call", "times"], ["--depth", 3]], ids=str)
def test_a_part_of_a_tree(options, show):
    page = show("tree", "-e", FACTORIAL, *options)
    for key in "ArrowRight", "End", "ArrowUp", "Home":
        page.press(key, 3)
        assert len(page.texts("#tree .current")) == 1 and page.texts("#source mark")


def test_a_value_has_no_steps(show):
    page = show("tree", "-e", "1")
    page.press("ArrowRight")
    assert page.texts("#counter") == ["No steps"] and lit(page)[1] == ["D-Literal"]


@pytest.mark.parametrize("extension", sorted({case.path.suffix for case in suite_cases()}))
def test_every_language(extension, show):
    case = next(case for case in suite_cases() if case.path.suffix == extension and case.status == 0)
    page = show("steps", case.path, input=case.input)
    for key in "ArrowRight", "End":
        page.press(key)
        assert lit(page)[2] != "" and page.texts("#rule .rule") == page.texts("#trace .current .rule")
