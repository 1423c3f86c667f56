"""A click in a gallery or a table opens the object beside it."""

import pytest
from playwright.sync_api import expect

import pmcore

GALLERY = "families/fishburn-matrix/5.html"
MATRICES = pmcore.family("fishburn-matrix")


def rank_shown(tab):
    return MATRICES.rank(MATRICES.from_json(tab.settle().shown("fishburn-matrix")))


@pytest.mark.parametrize("where", ["file", "sub-path"])
def test_keys_walk_through_a_gallery_on_one_python_and_back_closes_the_panel(new_tab, where):
    tab = new_tab(where, viewport={"width": 1400, "height": 900}).open("index.html").open(GALLERY)
    page, tiles, panel = tab.page, tab.page.locator(".pm-gallery > li"), tab.page.locator(".pm-panel")
    with page.expect_worker() as started:
        tiles.nth(3).hover()
    tiles.nth(3).click()
    assert rank_shown(tab) == 3 and page.url == tab.base + GALLERY
    boxes = [tile.bounding_box() for tile in tiles.all()]
    assert max(box["x"] + box["width"] for box in boxes) < panel.bounding_box()["x"]
    columns = sum(box["y"] == boxes[0]["y"] for box in boxes)
    for key, rank in [("ArrowRight", 4), ("ArrowDown", 4 + columns), ("ArrowLeft", 3 + columns), ("ArrowUp", 3)]:
        page.keyboard.press(key)
        assert rank_shown(tab) == rank
        expect(tiles.nth(rank).locator("a")).to_have_attribute("aria-current", "true")
    tiles.nth(7).click()
    assert rank_shown(tab) == 7 and page.workers == [started.value]
    panel.get_by_role("button", name="Copy link").click()
    assert tab.clipboard() == tab.base + pmcore.link(MATRICES, MATRICES.unrank(5, 7))
    page.go_back()
    expect(panel).to_be_hidden()
    assert page.url == tab.base + GALLERY
    page.go_forward()
    expect(panel).to_be_visible()
    assert rank_shown(tab) == 7
    page.keyboard.press("Escape")
    expect(tiles.nth(7).locator("a")).to_be_focused()


def test_a_tile_is_a_real_link(new_tab):
    tab = new_tab().open(GALLERY)
    with tab.page.context.expect_page() as opened:
        tab.page.locator(".pm-gallery a").nth(2).click(modifiers=["Control"])
    opened.value.wait_for_url(tab.base + pmcore.link(MATRICES, MATRICES.unrank(5, 2)))
    expect(tab.page.locator(".pm-panel")).to_have_count(0)


def test_the_panel_steps_and_leaves_a_live_gallery_as_it_is(new_tab):
    tab = new_tab().open("browse.html#family=fishburn-matrix&n=9&from=100&v=1")
    tab.page.locator(".pm-gallery a").first.click()
    assert rank_shown(tab) == 100
    tab.page.get_by_role("link", name="To an ascent sequence, by Γ").click()
    tab.settle().page.locator(".pm-panel [data-go=next]").click()
    tab.page.keyboard.press("ArrowRight")
    expect(tab.page.locator(".pm-panel .pm-counter")).to_have_text("Step 3 of 9")
    assert rank_shown(tab) == 100
    tab.press("Close the panel")
    expect(tab.page.locator(".pm-panel")).to_be_hidden()
    assert tab.fragment == "family=fishburn-matrix&n=9&from=100&v=1"
    expect(tab.output).to_contain_text("Ranks 100 to 159")


def test_in_the_table_of_one_size_the_keys_stay_in_the_family(new_tab):
    tab = new_tab().open("sizes/3.html")
    tab.page.locator(".pm-gallery a:has([data-family=permutation])").first.click()
    tab.settle().page.keyboard.press("ArrowRight")
    expect(tab.page.locator(".pm-panel h2")).to_have_text("A permutation of size 3")
    assert tab.settle().shown("inversion-table") == [0, 0, 1] and tab.page.url.endswith("sizes/3.html")
