"""Every kind of page passes axe-core in both color schemes, fits a phone, and prints."""

import pytest
from playwright.sync_api import expect

from pmsite.build import node

PAGES = [
    "index.html",
    "about.html",
    "reference.html",
    "404.html",
    "browse.html",
    "families/index.html",
    "families/cycle-poset.html",
    "families/fishburn-matrix/3.html",
    "sizes/2.html",
    "maps/index.html",
    "maps/phi.html",
    "statistics/index.html",
    "statistics/height.html",
    "counts/index.html",
    "counts/fishburn.html",
    "counts/triangle-narayana.html",
    "counts/series.html",
    "paper/index.html",
    "paper/counting-posets.html",
    "paper/errata.html",
    "paper/transfer-matrices.html",
    "paper/pop-stacks.html",
    "paper/s-diagonal.html",
    "paper/glossary.html",
    "paper/open-questions.html",
    "field/trees.html",
    "counts/large-n.html",
    "lab/index.html",
    "lab/class.html",
    "lab/distribution.html",
    "lab/statistic-finder.html",
    "lab/shapes.html",
    "lab/console.html",
    "manual/library.html",
    "manual/notation.html",
    # These five follow each other so that one Python serves them.
    "explore.html",
    "explore.html#inversion-table=0.0.1&how=ascent-sequence&leg=2&step=1&n=3",
    "explore.html#permutation=3.1.2&map=insertion-inverse&step=2&n=3",
    "explore.html#inversion-table=0.0.2.0.2.4.4.2&show=interval-order&n=8",
    "explore.html#text=1.lt.2.c.3.lt.4&family=interval-order&v=1",
    "explore.html?embed#permutation=3.1.2&n=3",
    "maps/gamma.html?embed=steps",
    "index.html#text=0_1_0_2&v=1",
    "browse.html#family=interval-order&n=3&shapes=0&v=1",
]

# Measuring contrast is most of axe's work, and a gallery repeats a few kinds of text thousands of times. So it gets
# three texts of each kind: those with the same tag, color and font, on the same stack of backgrounds.
AUDIT = """async () => {
    const serious = async (scheme, context, options) => {
        const { violations } = await axe.run(context, { resultTypes: ["violations"], preload: false, ...options });
        return violations.filter(v => ["serious", "critical"].includes(v.impact))
            .map(v => `${scheme} ${v.id}: ${v.nodes[0].html.slice(-120)} ${v.nodes[0].failureSummary}`);
    };
    const textsOfEachKind = () => {
        const backgrounds = new Map([[null, ""]]);
        const kinds = new Map();
        for (const element of document.querySelectorAll("*")) {
            const style = getComputedStyle(element);
            const background = `${backgrounds.get(element.parentElement)} ${style.backgroundColor} ${style.opacity}`;
            backgrounds.set(element, background);
            const hasText = [...element.childNodes].some(child => child.nodeType === 3 && child.data.trim());
            if (!(hasText || element.matches("input, select, textarea")) || !element.checkVisibility()) continue;
            const font = [style.color, style.fontSize, style.fontWeight, style.textDecorationLine];
            const isJudged = element.textContent.trim().length > 1; // axe gives no verdict on a single character
            const kind = [element.tagName, isJudged, ...font, background].join();
            kinds.set(kind, [...(kinds.get(kind) ?? []), element].slice(0, 3));
        }
        return new Set([...kinds.values()].flat());
    };
    const contrast = { id: "color-contrast", matches: node => chosen.has(node) && measurable(node) };
    const measurable = node => axe.contrastMatches(node, axe.utils.getNodeFromTree(node));
    axe.contrastMatches ??= axe.utils.getRule("color-contrast").matches;
    axe.configure({ rules: [contrast] });

    document.body.dataset.mdColorScheme = "default";
    let chosen = textsOfEachKind();
    const light = await serious("light", document, {});
    document.body.dataset.mdColorScheme = "slate";
    chosen = textsOfEachKind();
    return [...light, ...await serious("dark", document, { runOnly: ["color-contrast", "link-in-text-block"] })];
}"""


@pytest.fixture(scope="module")
def tab(tab_context):
    with tab_context(reduced_motion="reduce") as tab:
        tab.page.add_init_script(path=node.module("axe-core/axe.min.js", for_checks=True))
        yield tab


@pytest.mark.parametrize("path", PAGES)
def test_page(tab, path):
    tab.page.set_viewport_size({"width": 1280, "height": 800})
    tab.open(path)
    assert tab.page.evaluate(AUDIT) == []
    tab.page.set_viewport_size({"width": 360, "height": 700})
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= 360
    tab.assert_clean()


def test_the_audit_finds_one_faint_text_among_many_in_either_scheme(tab):
    tab.page.set_viewport_size({"width": 1600, "height": 800})
    for scheme, color in (("light", "#eee"), ("dark", "#333")):
        tab.open("index.html").open("counts/index.html")
        cell = tab.page.get_by_role("cell", name="5335", exact=True).first
        cell.evaluate("(cell, color) => cell.style.color = color", color)
        assert [fault.split(":")[0] for fault in tab.page.evaluate(AUDIT)] == [f"{scheme} color-contrast"]


def test_a_request_that_leaves_the_site_fails_a_test(new_tab, bases):
    tab = new_tab("sub-path").open("about.html")
    tab.page.evaluate("address => fetch(address).catch(() => {})", bases["wrong-types"])
    assert f"outside request: {bases['wrong-types']}" in tab.faults
    tab.open("index.html").faults.clear()


def test_the_panel(tab):
    tab.page.set_viewport_size({"width": 1280, "height": 800})
    tab.open("families/fishburn-matrix/3.html").page.locator(".pm-gallery a").first.click()
    assert tab.settle().page.evaluate(AUDIT) == []


def test_the_keyboard_reaches_the_menu_the_box_and_an_edit(new_tab):
    tab = new_tab(viewport={"width": 360, "height": 700}).open("explore.html")

    def tab_to(selector):
        for _ in range(60):
            tab.page.keyboard.press("Tab")
            if tab.page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    tab_to("[aria-label=Menu]")
    tab.page.keyboard.press("Enter")
    expect(tab.page.locator("#__drawer")).to_be_checked()
    tab.page.keyboard.press("Enter")
    tab_to("textarea")
    tab.page.keyboard.type("[2 0; 0 1]\n")
    tab.settle()
    tab_to(".pm-source .el")
    tab_to(".pm-editor button[value='edit corner']")
    tab.page.keyboard.press("Enter")
    assert tab.settle().shown("fishburn-matrix") == [[1, 0, 0], [0, 1, 0], [0, 0, 1]]


def test_print_shows_every_step_and_no_controls(new_tab):
    tab = new_tab().open("maps/gamma.html")
    tab.page.emulate_media(media="print")
    assert tab.page.locator(".pm-stage li:visible").count() == 14
    assert tab.page.locator("article :is(button:not(.pm-term), input):visible").count() == 0


CELLS = """tables => tables.filter(table => table.checkVisibility()).flatMap(table =>
    [...table.querySelectorAll("tbody td")].filter(cell => cell.innerText.trim()).map(cell => {
        const text = new Range();
        text.selectNodeContents(cell);
        const box = text.getBoundingClientRect();
        const [row, column] = [cell.parentElement.cells[0], table.tHead.rows[0].cells[cell.cellIndex]];
        return {
            says: [row, column, cell].map(part => part.innerText).join(" | "),
            isNumber: /^[0-9]+$/.test(cell.innerText),
            lines: box.height / parseFloat(getComputedStyle(cell).lineHeight),
            right: box.right,
        };
    }))"""


@pytest.mark.parametrize("page", ["counts/index", "atlas/permutation", "counts/triangle-composition", "statistics/dim"])
def test_print_keeps_every_number_whole_in_its_row_and_column_and_on_the_paper(new_tab, page):
    paper = 700  # the pixels between the margins of an A4 sheet
    tab = new_tab(viewport={"width": paper, "height": 1000}).open(f"{page}.html")
    tables = tab.page.locator(".pm-table.numbers")
    on_screen = tables.evaluate_all(CELLS)
    tab.page.emulate_media(media="print")
    printed = tab.settle().page.locator(".pm-table.numbers").evaluate_all(CELLS)
    assert sorted(cell["says"] for cell in printed) == sorted(cell["says"] for cell in on_screen)
    numbers = [cell for cell in printed if cell["isNumber"]]
    assert len(numbers) > 20 and max(cell["lines"] for cell in numbers) < 1.5
    assert max(cell["right"] for cell in printed) <= paper
    tab.page.emulate_media(media="screen")
    assert tab.settle().page.locator(".pm-table-part").count() == 0
