"""The lab's tools, whose questions live in the address."""

from playwright.sync_api import expect

from pmcore.web.addresses import query_fragment


def test_distributions_show_progress_stop_and_recover(tool):
    tab = tool("lab/distribution.html")
    tab.open("lab/distribution.html#" + query_fragment({"family": "dyck-path", "n": 3, "by": "area"}))
    expect(tab.output).to_contain_text("1 + 2q + q² + q³")
    expect(tab.page.locator("[name=family]")).to_have_value("dyck-path")
    tab.output.get_by_text("CSV").click()
    assert tab.press("Copy").clipboard() == "area,count\n0,1\n1,2\n2,1\n3,1\n"
    tab.fill(n=14).page.get_by_role("button", name="Count").click()
    expect(tab.page.get_by_role("status")).to_contain_text("about")
    tab.page.wait_for_function("document.querySelector('article progress').value > 0")
    tab.press("Stop")
    expect(tab.fill(n=30).press("Count").alert).to_contain_text("largest size within the limit is n = 14")
    tab.page.go_back()
    tab.page.go_back()
    expect(tab.output).to_contain_text("1 + 2q + q² + q³")


def test_comparing_two_statistics(new_tab):
    tab = new_tab().open("maps/insertion.html")
    expect(tab.fill(left="sdes", right="fishburn_pattern").press("Compare").output).to_contain_text("Equidistributed")
    expect(tab.output.locator("[data-object]")).to_have_count(2)
    expect(tab.fill(left="zeros", right="lmin").press("Compare").output).to_contain_text("Equal object by object")


def test_statistic_finder(new_tab):
    tab = new_tab().open("lab/statistic-finder.html").fill(family="").press("Find")
    expect(tab.output.get_by_role("rowheader", name="cdes∘Λ", exact=True)).to_be_visible()
    expect(tab.fill(data="001 => x").press("Find").alert).to_contain_text("Line 1")


def test_sequence_finder(tool):
    tab = tool("lab/sequence-finder.html").fill(terms="15, 53, 217").press("Find")
    expect(tab.output).to_contain_text("Fishburn numbers (A022493): 3 terms agree, from n = 4")


def test_typical_shapes_repeat_from_their_address(new_tab):
    tab = new_tab().open("lab/shapes.html").fill(family="ascent-sequence", n=40, samples=30).press("Sample")
    expect(tab.output.get_by_role("img")).to_have_count(2)
    before = tab.output.inner_html()
    tab.page.reload()
    assert "30 random ascent sequences" in before and tab.settle().output.inner_html() == before


def test_console_draws_stops_and_keeps_the_code(new_tab):
    tab = new_tab().open("lab/console.html")
    for recipe in tab.page.locator("[data-recipe]").all():
        recipe.click()
        expect(tab.press("Run").output).not_to_be_empty()
        expect(tab.alert).to_have_count(0)
    expect(tab.output.locator(".pm-mapping [data-object]")).to_have_count(2)
    expect(tab.press("Draw a random interval order, and write it as TikZ").press("Run").output).to_contain_text("tikz")
    expect(tab.output.locator(".pm-hasse svg")).to_have_count(1)
    expect(tab.fill(code="print('<b>x</b>')\n1 / 0").press("Run").alert).to_contain_text("ZeroDivisionError")
    expect(tab.output).to_contain_text("<b>x</b>")
    endless = "while True:\n    print('again')"
    tab.fill(code=endless).page.get_by_role("button", name="Run").click()
    tab.page.wait_for_function("location.hash.includes('while')")
    expect(tab.press("Stop").page.locator("textarea")).to_have_value(endless)
    expect(tab.fill(code="count('permutation', 5)").press("Run").output).to_have_text("120")
    tab.fill(code=endless).page.reload()
    expect(tab.page.locator("textarea")).to_have_value(endless)


def test_code_from_a_link_is_shown_and_not_run(new_tab):
    tab = new_tab().open("lab/console.html").fill(code="mine = 1")
    tab.open("lab/console.html#" + query_fragment({"code": "ran = 6 * 7\nran"}))
    expect(tab.page.locator("textarea")).to_have_value("ran = 6 * 7\nran")
    expect(tab.page.get_by_text("has not been run")).to_be_visible()
    expect(tab.output).to_be_empty()
    expect(tab.press("Back to my own code").page.locator("textarea")).to_have_value("mine = 1")
    expect(tab.fill(code="ran").press("Run").alert).to_contain_text("NameError")


def test_the_console_is_the_python_that_people_expect(new_tab):
    tab = new_tab().open("lab/console.html")
    for code, shown in [
        ("from functools import cache\n@cache\ndef f(n): return n and f(n - 1) + 1\nf(500)", "500"),
        ("f(5000)", "RecursionError"),
        ("len(f'{10**5000}')", "5001"),
        ("import logging\nlogging.warning('first')", "WARNING:root:first"),
        ("logging.warning('second')", "WARNING:root:second"),
        ("help()", "explore_class"),
        ("help(convert)", "The form of an object"),
    ]:
        expect(tab.fill(code=code).press("Run").output).to_contain_text(shown)
    notice = tab.page.get_by_text("names from earlier runs are gone")
    expect(notice).to_be_hidden()
    crash = "import sys\nsys.setrecursionlimit(10**6)\ndef g(): return sum(g() for _ in [0])\ng()"
    expect(tab.fill(code=crash).press("Run").alert).to_contain_text("recursion went too deep")
    expect(notice).to_be_visible()
    tab.faults.clear()  # Pyodide logs its own end
    expect(tab.fill(code="f").press("Run").alert).to_contain_text("NameError")
    expect(notice).to_be_hidden()


def test_the_editor_highlights_completes_and_runs(new_tab):
    tab = new_tab().open("lab/class.html")
    assert not any("editor" in url for url in tab.requests)
    keys = tab.open("lab/console.html").fill(code="").page.keyboard
    for start, rest in [("cou", "nt"), ("('parking-f", "unction")]:
        keys.type(start)
        tab.page.locator(".cm-completionLabel").get_by_text(start.strip("('") + rest, exact=True).click()
    keys.press("ArrowRight")
    keys.type(", 3")
    expect(tab.editor).to_have_text("count('parking-function', 3)")
    string, number = tab.editor.locator(".tok-string"), tab.editor.locator(".tok-number")
    expect(string).to_have_text("'parking-function'")
    assert len({part.evaluate("part => getComputedStyle(part).color") for part in (string, number, tab.editor)}) == 3
    keys.press("Control+Enter")
    expect(tab.output).to_have_text("16")


def test_the_download_for_excel_has_its_mark_and_its_long_counts_as_text(tool):
    question = query_fragment({"family": "permutation", "n": 20, "by": "des"})
    tab = tool("lab/distribution.html").open(f"lab/distribution.html#{question}")
    box = tab.output.locator("details", has_text="For Excel")
    box.locator("summary").click()
    with box.page.expect_download() as download:
        box.get_by_role("button", name="Download").click()
    content = download.value.path().read_bytes()
    assert (
        content.startswith(b"\xef\xbb\xbfdes,count\n0,1\n1,1048555\n") and b'\n9,"=""679562217794156938"""\n' in content
    )


def test_a_family_with_a_parameter_stays_in_the_form_although_it_is_not_listed(new_tab):
    tab = new_tab().open("browse.html#family=unknown-7-table&n=3&v=1")
    expect(tab.page.locator(".pm-app [name=family]")).to_have_value("unknown-7-table")
    expect(tab.alert).to_contain_text("no family called “unknown-7-table”")
