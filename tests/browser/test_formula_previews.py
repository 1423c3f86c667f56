"""The preview under a box that takes a formula: when it comes, where it stands, and what it leaves alone."""

from playwright.sync_api import expect

DERANGEMENTS = "all(x[i] != i for i)"
LONGER_THAN_A_PAUSE = 1200  # milliseconds


def preview_of(tab, box):
    return tab.page.locator(f"#pm-preview-of-{box}")


def test_a_condition_is_typeset_under_its_box_and_nothing_else_changes(tool):
    tab = tool("lab/class.html")
    box = tab.page.locator("article [name=where]")
    tab.fill(family="permutation", where=DERANGEMENTS)
    place = box.bounding_box()
    preview = preview_of(tab, "where")
    expect(preview.get_by_role("math")).to_have_text("∀ i : xi ≠ i")
    expect(preview).to_contain_text("This will be counted by")
    expect(box).to_be_focused()
    assert tab.fragment == "" and box.bounding_box() == place
    assert 0 < preview.bounding_box()["y"] - place["y"] - place["height"] < 20
    with tab.page.context.expect_page() as opened:
        preview.get_by_role("link", name="[2,3,1]").click()
    expect(opened.value).to_have_url(f"{tab.base}explore.html#permutation=2.3.1&n=3")
    opened.value.close()


def test_a_half_typed_formula_gets_a_hint_and_a_plain_name_nothing(tool):
    tab = tool("lab/distribution.html").fill(family="permutation", by="sum(x[i] > for i)")
    expect(preview_of(tab, "by").locator(".pm-note")).to_contain_text("for")
    expect(tab.alert).to_have_count(0)
    expect(preview_of(tab.fill(by="max(x) - des"), "by")).to_contain_text("↦")
    expect(preview_of(tab.fill(by="des"), "by")).to_have_count(0)


def test_the_preview_follows_the_family_and_the_links_on_the_page(tool):
    tab = tool("lab/class.html").fill(family="permutation", where=DERANGEMENTS)
    preview = preview_of(tab, "where")
    expect(preview).to_contain_text("[2,1]")
    tab.fill(family="interval-order")
    expect(preview).to_contain_text("no entries called x")
    tab.page.get_by_role("link", name="all(row(i) <= row(i+1) for i)").click()
    expect(preview.get_by_role("math")).to_contain_text("row(i) ≤ row(i + 1)")
    tab.settle()


def test_a_page_that_is_only_read_has_no_preview_and_starts_no_python(new_tab):
    tab = new_tab().open("lab/class.html")
    tab.page.locator("article [name=where]").focus()
    tab.page.wait_for_timeout(LONGER_THAN_A_PAUSE)
    assert not [address for address in tab.requests if "python-" in address]
    tab.open("lab/shapes.html#family=permutation&n=5&samples=3&by=des&where=avoids%28231%29&seed=1&v=1")
    tab.page.wait_for_timeout(LONGER_THAN_A_PAUSE)
    expect(tab.page.locator(".pm-formula-preview")).to_have_count(0)
    tab.page.locator("article [name=where]").focus()
    expect(preview_of(tab, "where")).to_contain_text("avoids 231")


def test_the_preview_waits_for_a_running_computation(tool):
    tab = tool("lab/class.html").fill(family="permutation", where="avoids(1324)", n=40)
    expect(preview_of(tab, "where")).to_contain_text("avoids 1324")
    tab.page.get_by_role("button", name="Count", exact=True).click()
    expect(tab.output.locator(".pm-outlook")).to_be_visible()
    tab.fill(where=DERANGEMENTS)
    expect(preview_of(tab, "where")).to_have_count(0)
    tab.page.wait_for_timeout(LONGER_THAN_A_PAUSE)
    expect(tab.page.locator("article form[aria-busy]")).to_have_count(1)
    tab.press("Stop").fill(where="des == 1")
    expect(preview_of(tab, "where")).to_contain_text("des = 1")


def test_on_a_phone_the_filter_of_one_size_has_a_preview_that_fits(new_tab):
    tab = new_tab(viewport={"width": 360, "height": 700}).open("families/composition-matrix/3.html")
    tab.page.get_by_text("Filter", exact=True).click()
    tab.fill(where="all(i < j for i, j if col(i) < col(j)) and any(row(i) < col(i) for i)")
    expect(preview_of(tab, "where").locator(".pm-matrix")).to_have_count(8)
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= 360
