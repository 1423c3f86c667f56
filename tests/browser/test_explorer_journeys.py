"""A newcomer in the explorer: the example, “Show how”, a card enlarged, and editing with a finger."""

import pytest
from playwright.sync_api import expect

import pmcore
from pmsite.build import graphs

EXAMPLE = "partition-matrix=r1c1-1.2/r1c2-4/r2c2-3/r2c3-5.8/r3c3-6.7&n=8"
TABLE = "explore.html#inversion-table=0.0.2.0.2.4.4.2&n=8"
PHONE = {"width": 360, "height": 700}

# Note whether the example is ever laid out, and add up the layout shifts.
WATCH = """
window.seen = { example: false, shift: 0 };
const look = () => { seen.example ||= Boolean(document.querySelector(".pm-welcome")?.checkVisibility()) };
new MutationObserver(look).observe(document, { childList: true, subtree: true });
new PerformanceObserver((list) => list.getEntries().forEach((entry) => { seen.shift += entry.value }))
    .observe({ type: "layout-shift", buffered: true });
"""


def show_how(tab, family):
    return tab.page.locator(f".pm-card[data-family={family}]").get_by_role("link", name="Show how")


def follow(tab, name):
    tab.page.get_by_role("link", name=name).click()
    return tab.settle()


@pytest.fixture
def phone(new_tab):
    return new_tab(viewport=PHONE, has_touch=True, is_mobile=True)


@pytest.mark.parametrize("fragment", ["", "#permutation=2.1&n=2", "#text=0102&v=1"])
def test_the_example_shows_without_python_and_only_without_a_link(new_tab, fragment):
    tab = new_tab("sub-path")
    held = []
    tab.page.route("**/python-*", held.append)
    tab.page.add_init_script(WATCH)
    tab.page.goto(f"{tab.base}explore.html{fragment}")
    tab.page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
    assert tab.page.evaluate("seen") == {"example": not fragment, "shift": 0}
    if not fragment:
        assert tab.shown("inversion-table") == [0, 0, 2, 0, 2, 4, 4, 2]
        expect(tab.page.locator(".pm-card[data-family=interval-order] .node")).to_have_count(8)
        tab.page.get_by_role("link", name="more examples and help").click()
        expect(tab.page.get_by_role("link", name="0102", exact=True)).to_be_in_viewport()


def test_the_controls_of_the_example_work_and_back_returns_to_it(explorer):
    page = explorer.open("explore.html#").page
    assert explorer.press("Copy link").clipboard() == f"{explorer.base}explore.html#{EXAMPLE}"
    explorer.press("Export…")
    expect(page.locator("#pm-export pre")).to_contain_text("5,8")
    page.keyboard.press("Escape")

    def go_back():
        page.go_back()
        expect(explorer.settle().page.locator(".pm-invitation")).to_be_visible()
        expect(page.locator("textarea")).to_have_value("")

    assert explorer.press("Next object").shown("inversion-table") == [0, 0, 2, 0, 2, 4, 4, 3]
    go_back()
    assert explorer.fill(color="row").settle().fragment == EXAMPLE.replace("&", "&color=row&")
    go_back()
    expect(page.locator("[name=color]")).to_have_value("column")
    page.locator(".pm-source .e8").click()
    assert explorer.press("Down").shown("inversion-table") == [0, 0, 2, 0, 2, 4, 4, 4]
    go_back()
    expect(page.locator(".chosen")).to_have_count(0)
    expect(explorer.press("Permutation").page.locator(".pm-enlarged h3")).to_have_text("Permutation")
    go_back()
    show_how(explorer, "inversion-table").click()
    expect(page.locator(".pm-stepper")).to_be_focused()


@pytest.mark.parametrize("viewport", [{"width": 1280, "height": 720}, PHONE], ids=["wide", "phone"])
def test_show_how_leads_map_by_map_and_closing_returns_the_focus(explorer, viewport):
    page = explorer.page
    page.set_viewport_size(viewport)
    opener = show_how(explorer.open(TABLE), "ascent-sequence")
    stepper = page.locator(".pm-stepper")
    opener.press("Enter")
    for number, symbol in enumerate(["Λ", "Card", "Γ"], 1):
        if number > 1:
            follow(explorer, "Next map")
        expect(page.locator(".pm-itinerary [aria-current]")).to_contain_text(symbol)
        expect(stepper).to_be_focused()
        expect(stepper.locator(".pm-counter")).to_be_in_viewport()
    page.keyboard.press("End")
    assert explorer.fragment == "inversion-table=0.0.2.0.2.4.4.2&how=ascent-sequence&leg=3&step=8&n=8"
    follow(explorer, "Close the steps")
    expect(stepper).to_have_count(0)
    expect(opener).to_be_focused()
    expect(opener).to_be_in_viewport()


def test_show_how_leads_to_steps_that_are_open_already(explorer):
    opener = show_how(explorer.open(TABLE), "fishburn-tree")
    for _ in range(2):
        opener.click()
        expect(explorer.settle().page.locator(".pm-stepper")).to_be_focused()
        expect(explorer.page.locator(".pm-counter")).to_be_in_viewport()


def test_the_maps_come_before_the_statistics_and_get_the_focus_back(explorer):
    page = explorer.open(TABLE).page
    assert page.locator(".pm-maps").bounding_box()["y"] < page.locator(".pm-statistics").bounding_box()["y"]
    opener = page.locator(".pm-maps a").first
    opener.click()
    expect(page.locator(".pm-stepper")).to_be_focused()
    follow(explorer, "Close the steps")
    expect(opener).to_be_focused()


def test_show_how_stays_in_the_panel_beside_a_gallery(new_tab):
    tab = new_tab().open("families/fishburn-matrix/3.html")
    tab.page.locator(".pm-gallery a").first.click()
    opener = show_how(tab.settle(), "ascent-sequence")
    opener.click()
    expect(tab.page.locator(".pm-panel .pm-stepper")).to_be_focused()
    follow(tab, "Close the steps")
    expect(opener).to_be_focused()
    tab.press("Ascent sequence")
    expect(tab.page.locator(".pm-panel .pm-enlarged h3")).to_be_in_viewport()
    assert tab.page.url.endswith("fishburn-matrix/3.html")


def test_a_card_opens_large_and_one_click_copies_its_tikz(explorer):
    page = explorer.open(TABLE.replace("&", "&color=off&")).page
    large = explorer.press("Poset (interval order)").page.locator(".pm-enlarged")
    expect(large).to_be_focused()
    picture = large.locator(".pm-hasse svg")
    expect(picture).to_be_in_viewport(ratio=1)
    small = page.locator(".pm-card[data-family=interval-order] svg")
    assert picture.bounding_box()["height"] > 1.8 * small.bounding_box()["height"]
    order = pmcore.convert(pmcore.from_link(TABLE)[1], "inversion-table", "interval-order")
    with graphs.lent():
        assert explorer.press("Copy TikZ").clipboard().split() == pmcore.write(order, "tikz").split()
    explorer.press("Close the large view")
    expect(large).to_be_hidden()
    expect(page.get_by_role("button", name="Poset (interval order)")).to_be_focused()
    assert "show=" not in explorer.fragment


def test_a_phone_says_how_to_edit_before_anything_is_tapped(phone):
    page = phone.open("explore.html#inversion-table=0.0.1&n=3").page
    expect(page.get_by_text("To edit, tap an element")).to_be_in_viewport()
    expect(page.get_by_text("To edit, click an element")).to_be_hidden()
    page.get_by_role("button", name="Edit", exact=True).tap()
    page.get_by_role("button", name="Raise").tap()
    assert phone.settle().shown("inversion-table") == [0, 0, 2]
    phone.open("explore.html#").page.locator(".pm-source .e4").tap()
    page.locator('.pm-source [data-cell="1 3"]').tap()
    assert phone.settle().fragment.startswith("partition-matrix=r1c1-1.2/r1c3-4/")
