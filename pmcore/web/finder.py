"""The site's search box: whatever some text can be, an object, the terms of a sequence, or a class."""

from collections.abc import Sequence

from pmcore.core.errors import PmError
from pmcore.core.integers import Rational
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import sequence_finder
from pmcore.query.cost import Progress
from pmcore.text import reading
from pmcore.web import addresses, asking, pasted_input, phrases, sequence_search, widgets
from pmcore.web.fields import Fields

_LONGEST_LINKED_TEXT = 20_000


def _terms_in(text: str) -> Sequence[Rational] | None:
    """Return the terms of a sequence that a text lists, if it is such a list."""
    try:
        return sequence_finder.read_terms(text).terms
    except PmError:
        return None


def _offers_for_terms(text: str, terms: Sequence[Rational]) -> Html:
    """Offer to look some terms up in the OEIS, and to guess a formula for them."""
    search = tag("a", "Search the OEIS for these terms", href=sequence_finder.oeis_search(terms))
    if len(text) > _LONGEST_LINKED_TEXT:
        return widgets.note(search)
    guess = tag("a", "let the lab guess a formula", href=addresses.query_address("lab/sequence-finder", terms=text))
    return widgets.note(search, ", or ", guess, ".")


def _link_to_lab(text: str) -> Html:
    """Offer to pass a question in words on to the lab."""
    asking.tool_for(text)  # refuses what the lab would
    link = tag("a", f"Ask the lab about {text.strip()}", href=addresses.query_address("lab/index", text=text))
    return tag("ul", tag("li", link), class_="pm-readings")


def _nothing_found(text: str, lists_terms: bool) -> Html:
    """Say that a text is no object and no known sequence, with a link to the explorer's reasons."""
    refusal = f"{reading.unheld(text)} "
    if lists_terms:
        refusal += "No sequence on this site has these terms. "
    reasons = None
    if len(text) <= _LONGEST_LINKED_TEXT:
        reasons = tag("a", "See why in the explorer", href=addresses.query_address("explore", text=text))
    return tag("p", refusal, reasons)


def view(fields: Fields, progress: Progress = None) -> Html:
    """Show the objects that a text spells and the sequences that have it as terms, the likelier first."""
    text = fields.get("text", "")
    readings = asking.readings(text)
    terms = _terms_in(text)
    matches = [] if terms is None else sequence_finder.match_terms(terms)
    offers = None if terms is None else _offers_for_terms(text, terms)
    if readings or matches:
        objects = pasted_input.choices(readings) if readings else None
        sequences = sequence_search.matches_html(matches) if matches else None
        if asking.suggest_an_object(readings):
            return join(objects, sequences, offers)
        return join(sequences, objects, offers)
    if phrases.is_question(text):
        return _link_to_lab(text)
    return join(_nothing_found(text, lists_terms=terms is not None), offers)
