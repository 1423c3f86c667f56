"""The one box: whatever some text can be, an object, the terms of a sequence, or a class."""

from pmcore.core.errors import PmError
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import sequence_finder
from pmcore.query.cost import Progress
from pmcore.text import reading
from pmcore.web import asking, lab, parts, pasted_input, phrases
from pmcore.web.parts import Fields

_LONGEST_LINKED = 20_000


def _terms(text: str) -> tuple[Html | None, Html | None]:
    """The sequences that have these terms, and what else can be done with them."""
    try:
        terms = sequence_finder.read_terms(text).terms
    except PmError:
        return None, None
    matches = sequence_finder.match_terms(terms)
    search = tag("a", "Search the OEIS for these terms", href=sequence_finder.oeis_search(terms))
    guess = tag("a", "let the lab guess a formula", href=parts.query_address("lab/sequence-finder", terms=text))
    offers = [search, ", or ", guess, "."] if len(text) <= _LONGEST_LINKED else search
    return lab.matches_html(matches) if matches else None, parts.note(offers)


def _class(text: str) -> Html:
    asking.tool_for(text)  # refuses what the lab would
    link = tag("a", f"Ask the lab about {text.strip()}", href=parts.query_address("lab/index", text=text))
    return tag("ul", tag("li", link), class_="pm-readings")


def view(fields: Fields, progress: Progress = None) -> Html:
    text = fields.get("text", "")
    found, (sequences, search) = asking.readings(text), _terms(text)
    objects = pasted_input.choices(found) if found else None
    if objects or sequences:
        is_telling = any(each.family.name != "integer-composition" for each in found)  # any terms are a composition
        return join([objects, sequences] if is_telling else [sequences, objects], search)
    if phrases.is_question(text):
        return _class(text)
    address = parts.query_address("explore", text=text) if len(text) <= _LONGEST_LINKED else None
    refusal = f"{reading.unheld(text)} "
    if search:
        refusal += "No sequence on this site has these terms. "
    return join(tag("p", refusal, address and tag("a", "See why in the explorer", href=address)), search)
