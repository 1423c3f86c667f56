"""The explorer: reading, understanding, editing and sharing."""

import pytest
from playwright.sync_api import expect

import pmcore
from pmcore.core import registry
from pmsite.build import graphs

TABLE = "explore.html#inversion-table=0.0.1.0&n=4"
MATRIX = "explore.html#partition-matrix=r1c1-1/r1c2-2.4/r2c2-3&n=4"


def enter(tab, text, family=""):
    return tab.fill(family=family).settle().fill(text=text).press("Show")


def test_every_family_opens_from_a_link(explorer):
    for family in registry.families():
        for value in (pmcore.read(family, family.example), family.unrank(0, 0)):
            assert explorer.open(pmcore.link(family, value)).shown(family.name) == value.to_json()


def test_pasted_text_is_read_as_it_is_typed(explorer):
    explorer.fill(text=r"\begin{pmatrix}\{1,2\}&\{3\}\\&\{4\}\end{pmatrix}")
    expect(explorer.message).to_contain_text("Read as a LaTeX matrix")
    assert explorer.settle().shown("inversion-table") == [0, 0, 0, 2]
    assert explorer.fragment == "partition-matrix=r1c1-1.2/r1c2-3/r2c2-4&n=4"


def test_several_readings_are_offered(explorer):
    enter(explorer, "0012")
    expect(explorer.output.locator("li strong")).to_have_text(
        ["inversion table", "ascent sequence", "modified ascent sequence"]
    )
    explorer.output.get_by_role("link", name="ascent sequence", exact=True).click()
    assert explorer.settle().shown("fishburn-matrix") == [[2, 0, 0], [0, 1, 0], [0, 0, 1]]


@pytest.mark.parametrize(
    ("family", "text", "message", "witness", "parts"),
    [
        ("interval-order", "1<2<5, 3<4<5", "2+2", "svg .marked", 4),
        ("composition-matrix", "[{1} {2}; ∅ ∅]", "Row 2 is empty", ".flagged", 2),
        ("parking-function", "0,0,1", "0-based", ".marked", 1),
        ("partition-matrix", "[{2} ∅; ∅ {1}]", "It is a composition matrix", ".marked", 2),
    ],
)
def test_a_non_member_gets_its_witness_and_keeps_its_text(explorer, family, text, message, witness, parts):
    enter(explorer, text, family)
    expect(explorer.alert).to_contain_text(message)
    expect(explorer.alert.locator(witness)).to_have_count(parts)
    expect(explorer.page.locator("textarea")).to_have_value(text)


def test_steps_follow_buttons_keys_and_history(explorer):
    explorer.open(TABLE).page.get_by_role("link", name="To a partition matrix, by Λ").click()
    current = explorer.settle().page.locator(".pm-stage .current")
    explorer.press("Next object").page.go_back()
    explorer.settle().page.locator("[data-go=next]").click()
    expect(current).to_contain_text("so 1 goes in row 1")
    explorer.page.keyboard.press("End")
    assert explorer.fragment == "inversion-table=0.0.1.0&map=lambda&step=5&n=4"
    expect(current.locator("td:is([data-cell], .empty)")).to_have_text(["{1}", "{2,4}", "∅", "{3}"])
    expect(current.locator(".pm-strip .marked")).to_have_class("el e4 colored marked")
    explorer.page.go_back()
    assert explorer.settle().fragment == TABLE.partition("#")[2]  # one Back leaves the example
    explorer.page.go_forward()
    expect(explorer.page.locator(".pm-counter")).to_have_text("Step 5 of 5")
    explorer.page.get_by_role("link", name="Step through the way back").click()
    expect(current).to_contain_text("least element")


def test_the_address_catches_up_after_the_browser_refused_changes(explorer):
    """Safari throws after 100 changes in 30 seconds."""
    page = explorer.open("explore.html#inversion-table=0.0.1.0&map=lambda&step=1&n=4").page
    page.evaluate("() => { history.replaceState = () => { throw new DOMException('too often', 'SecurityError') } }")
    explorer.press("Next →").press("Next →")
    expect(page.locator(".pm-counter")).to_have_text("Step 3 of 5")
    assert "step=1" in explorer.fragment and "step=3" in explorer.press("Copy link").clipboard()
    page.evaluate("delete history.replaceState")
    page.wait_for_function("location.hash.includes('step=3')")


def test_an_object_too_long_for_an_address_is_shown_and_kept(new_tab):
    tab = new_tab().open(TABLE).fill(family="partition-matrix").settle().fill(size=60_000).press("Random")
    expect(tab.output.locator("h2")).to_have_text("A partition matrix of size 60,000")
    expect(tab.message).to_contain_text("too long for the address bar")
    assert tab.fragment == "" and pmcore.from_link(tab.press("Copy link").clipboard())[1].size == 60_000
    assert tab.page.evaluate("history.state.fragment").endswith("&n=60000")  # for Forward and a reload


def test_a_link_opens_at_its_step(explorer):
    explorer.open("explore.html#ascent-sequence=0.1.0.1&map=psi-inverse&step=3&n=4")
    expect(explorer.page.locator(".pm-stage .current figure:last-child .node")).to_have_count(3)


def test_an_element_is_marked_in_every_form(explorer):
    page = explorer.open(MATRIX).page
    figures = page.locator(".pm-cards .pm-scroll")
    page.locator(".pm-source .e2").hover()
    expect(figures.filter(has=page.locator(".pointed"))).to_have_count(figures.count())
    expect(page.locator("[data-family=interval-order] .pointed")).to_have_text("2")
    page.locator(".pm-source .e1").focus()
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-family=permutation] .pm-strip .chosen")).to_have_text("2")
    expect(figures.filter(has=page.locator(".chosen"))).to_have_count(figures.count())


def test_a_tap_marks_on_a_page_without_python(new_tab):
    tab = new_tab(has_touch=True, viewport={"width": 360, "height": 700}).open("index.html")
    tab.page.locator("[data-family=partition-matrix] .e4").tap()
    expect(tab.page.locator(".pm-hero .chosen")).to_have_count(6)


def test_editing_a_sequence(explorer):
    explorer.open(TABLE).page.locator(".pm-source .e4").first.click()
    assert explorer.press("Raise").shown("permutation") == [2, 4, 3, 1]
    explorer.page.keyboard.press("Shift+ArrowUp")
    assert explorer.settle().shown("inversion-table") == [0, 0, 1, 2]
    explorer.press("Raise").press("Raise")
    expect(explorer.alert).to_contain_text("That edit was not made")
    assert explorer.fragment == "inversion-table=0.0.1.3&n=4"
    expect(explorer.page.locator("textarea")).to_have_value("(0,0,1,3)")


def test_moving_an_element_to_another_cell(explorer):
    page = explorer.open(MATRIX).page
    page.locator(".pm-source .e4").drag_to(page.locator('.pm-source [data-cell="2 2"]'))
    assert explorer.settle().shown("inversion-table") == [0, 0, 1, 1]
    page.locator(".pm-source .e4").click()
    page.locator('.pm-source [data-cell="1 1"]').click(position={"x": 2, "y": 2})
    expect(explorer.message).to_contain_text("no longer a partition matrix")
    assert explorer.settle().shown("composition-matrix") == [[[1, 4], [2]], [[], [3]]]


def test_moving_by_rank_and_at_random(explorer):
    explorer.open("explore.html#permutation=1.2.3&n=3")
    assert explorer.press("Next object").shown("permutation") == [1, 3, 2]
    assert explorer.press("Previous object").press("Previous object").shown("permutation") == [3, 2, 1]
    explorer.fill(rank=3).page.keyboard.press("Enter")
    assert explorer.settle().shown("permutation") == [2, 3, 1]
    expect(explorer.fill(rank=6).press("Go to rank").alert).to_contain_text("out of range")
    assert sorted(explorer.fill(size=9).press("Random").shown("permutation")) == list(range(1, 10))


def test_back_and_forward_keep_python_and_the_typed_text(explorer):
    workers = list(explorer.page.workers)
    enter(enter(explorer, "3 > 2 > 1", "interval-order"), "2|13", "ordered-set-partition")
    while explorer.fragment != "interval-order=r1c1-1/r2c2-2/r3c3-3&n=3":
        explorer.page.go_back()
    assert explorer.settle().shown("ascent-sequence") == [0, 1, 2]
    expect(explorer.page.locator("textarea")).to_have_value("3 > 2 > 1")
    explorer.page.go_forward()
    assert not explorer.settle().fragment.startswith("interval-order")
    assert explorer.page.workers == workers


def test_a_large_object_gets_density_pictures(explorer):
    explorer.fill(family="partition-matrix").settle().fill(size=3000).press("Random")
    expect(explorer.output.locator("h2")).to_have_text("A partition matrix of size 3,000")
    expect(explorer.output.locator(".pm-card").filter(has_not=explorer.page.locator("svg .shade"))).to_have_count(0)
    address = explorer.fragment
    assert explorer.press("Show").fragment == address  # the box holds something that reads back


def test_copy_link_and_cite(explorer, site_url):
    assert explorer.open(TABLE).press("Copy link").clipboard() == explorer.base + TABLE
    assert explorer.press("Copy public link").clipboard() == site_url + TABLE
    entry = explorer.press("Cite").page.locator("#pm-cite pre").inner_text()
    assert f"url = {{{site_url}{TABLE}}}" in entry and "title = {{An inversion table of size 4}}" in entry
    assert rf"\path{{{site_url}explore.html}}\#\path{{inversion-table=0.0.1.0&n=4}}" in entry
    other = explorer.press("Close").open(MATRIX).press("Cite").page.locator("#pm-cite pre").inner_text()
    assert other.splitlines()[0] != entry.splitlines()[0]  # the keys


def test_export(explorer):
    dialog = explorer.open(MATRIX.replace("&", "&color=off&")).page.locator("#pm-export")
    order = pmcore.convert(pmcore.from_link(MATRIX)[1], "partition-matrix", "interval-order")
    explorer.press("Poset (interval order)").press("Export…")
    for format in ("json", "latex", "findstat", "sage", "dot", "svg", "python", "text", "tikz"):
        dialog.locator("[name=format]").select_option(format)
        with graphs.lent():
            expect(dialog.locator("pre")).to_have_text(pmcore.write(order, format))
    dialog.locator("[name=picture]").select_option("Intervals")
    expect(dialog.locator("pre")).to_have_text(pmcore.write(order, "tikz", "intervals"))
    with explorer.page.expect_download() as download:
        dialog.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "interval-order.tex"
    dialog.get_by_role("button", name="Copy").click()
    assert download.value.path().read_text("utf-8") == explorer.clipboard() + "\n"
    expect(dialog.get_by_label("A preview")).to_be_visible()


@pytest.mark.parametrize(
    ("fragment", "message"),
    [
        ("inversion-table=0.0.1", "cut short"),
        ("inversion-tab", "cut short"),
        ("inversion-table=0.0.1&n=4", "damaged"),
        ("inversion-table=0.5.1&n=3", "damaged"),
        ("permutation=1&map=nothing&n=1", "no map"),
        ("fishburn-matrix=r1c1-1000000000&n=1", "limit"),
    ],
)
def test_bad_links(explorer, fragment, message):
    expect(explorer.open(f"explore.html#{fragment}").alert).to_contain_text(message)


def test_markup_stays_text(explorer):
    markup = "<img src=x onerror=alert(1)>"
    expect(enter(explorer, markup, "unlabeled-interval-order").alert).to_be_visible()
    expect(explorer.open("explore.html#%3Cb%3Ebold%3C/b%3E=1&n=1").alert).to_contain_text("<b>bold</b>")
    assert explorer.page.locator(".pm-app img, .pm-app b").count() == 0


def test_limits_refuse_at_once(explorer):
    expect(enter(explorer, "[[1000000000]]").alert).to_contain_text("limit is 100,000")
    expect(
        explorer.fill(family="ascent-sequence")
        .settle()
        .fill(size=5000)
        .press("Random")
        .page.locator(".pm-message [role=alert]")
    ).to_contain_text("limit")


def test_a_late_answer_never_overwrites_a_newer_one(explorer):
    explorer.fill(family="partition-matrix").settle().fill(size=5000)
    # Both in one turn of the event loop, so that the first answer is late on any machine.
    explorer.page.evaluate(
        "address => { document.querySelector('button[value=random]').click(); location.href = address }", TABLE
    )
    explorer.page.wait_for_url(f"**/{TABLE}")
    explorer.settle().page.locator("[data-export]").first.click()  # Python answers in turn, so the first one is in
    expect(explorer.page.locator("#pm-export pre")).not_to_be_empty()
    assert explorer.shown("inversion-table") == [0, 0, 1, 0]
    assert explorer.fragment == TABLE.partition("#")[2]


def test_long_work_can_be_stopped(explorer):
    explorer.fill(family="partition-matrix").settle().fill(size=100_000)
    explorer.page.evaluate("""async () => {
        document.querySelector("button[value=random]").click();
        while (!document.querySelector(".pm-status.busy")) await new Promise(requestAnimationFrame);
        document.querySelector(".pm-status.busy [data-stop]").click();
    }""")
    expect(explorer.message).to_contain_text("Stopped")
    assert enter(explorer, "001", "inversion-table").shown("permutation") == [2, 3, 1]


def test_a_family_from_a_link_gives_way_to_new_text_but_not_to_a_small_change(explorer):
    box = explorer.open(TABLE).page.locator("textarea")
    box.press("End")
    box.press("ArrowLeft")
    box.press_sequentially(",4\n")
    assert explorer.settle().fragment == "inversion-table=0.0.1.0.4&n=5"
    expect(explorer.fill(text="1<2, 3<4").press("Show").alert).to_contain_text(
        "As an interval order: The poset contains 2+2"
    )
