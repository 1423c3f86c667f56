"""Families with a parameter and deep trees in a browser, and the buttons that take an open question further."""

from playwright.sync_api import expect

import pmcore


def test_a_family_with_an_unlisted_parameter_keeps_it_through_the_form(explorer):
    page = explorer.open("explore.html#difference-9-ascent-sequence=0.1.0.2&n=4").page
    expect(page.locator(".pm-card[data-family=difference-9-fishburn-permutation]")).to_have_attribute(
        "data-object", "[3,1,4,2]"
    )
    page.get_by_role("button", name="Next object").click()
    expect(page.locator(".pm-source .pm-figures")).to_have_attribute("data-object", "[0,1,0,3]")
    expect(page.locator("select[name=family]")).to_have_value("difference-9-ascent-sequence")


def test_a_deep_tree_is_pasted_and_shown(explorer):
    page = explorer.page
    page.locator(".pm-fields [name=text]").fill(pmcore.write(pmcore.FishburnTree([0] * 2500), "json"))
    page.get_by_role("button", name="Show").click()
    expect(page.locator(".pm-source h2")).to_have_text("A Fishburn tree of size 2,500")
    expect(page.locator(".pm-statistics li").first).to_have_text("Height 2500")


def test_an_open_question_is_taken_further(new_tab):
    page = new_tab().open("paper/open-questions.html").page
    entry = page.locator("#inv-unimodal + .pm-statement")
    expect(entry).to_contain_text("pmcore verify --only inv-unimodal --max-n 36")
    entry.get_by_role("button", name="Check n = 31 in this browser").click()
    expect(entry).to_contain_text("It holds at n = 31 too")
    expect(entry.get_by_role("button", name="Check n = 32 in this browser")).to_be_visible()
