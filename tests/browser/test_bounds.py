"""The families `words(BOUND)` in a browser: their links, and the box in which a reader types the bound."""

import re

from playwright.sync_api import expect

import pmcore

BOX = "[data-bound-of=family] input"


def test_a_link_opens_and_keeps_its_bound_through_the_form(explorer):
    page = explorer.open(pmcore.link("words(asc + 2)", [0, 2, 1])).page
    expect(page.locator(".pm-source .pm-figures")).to_have_attribute("data-object", "[0,2,1]")
    page.get_by_role("button", name="Next object").click()
    expect(page.locator(".pm-source .pm-figures")).to_have_attribute("data-object", "[0,2,2]")
    expect(page.locator("select[name=family]")).to_have_value("words(asc + 2)")
    expect(page.locator(BOX)).to_have_value("asc + 2")


def test_a_bound_is_typed_beside_the_menu(explorer):
    page = explorer.page
    expect(page.locator(BOX)).to_be_hidden()
    page.locator("select[name=family]").select_option(label="Words with your own bound…")
    page.locator(BOX).fill("last+3")
    page.locator(".pm-fields [name=text]").fill("0 3 6")
    expect(page.locator(".pm-source .pm-figures")).to_have_attribute("data-object", "[0,3,6]")
    expect(page).to_have_url(re.compile(re.escape(pmcore.link("words(last + 3)", [0, 3, 6]))))


def test_a_tool_takes_a_bound_from_its_address(tool):
    page = tool("lab/class.html").open("lab/class.html#family=words.lp.des_.plus._1.rp.&n=8&v=1").page
    expect(page.locator("article .pm-output")).to_contain_text("832")
    expect(page.locator(BOX)).to_be_visible()
    expect(page.locator(BOX)).to_have_value("des + 1")
