"""What the explorer makes of a text: one object, a choice of readings, several objects, or a refusal."""

import re
from functools import cached_property

from pmcore.core import registry
from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError, excerpt
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import is_large
from pmcore.text import reading
from pmcore.text.conventions import CONVENTIONS, convention_named
from pmcore.text.reading import Offer, Reading
from pmcore.web import parts, pasted_collections
from pmcore.web.parts import Fields
from pmcore.web.pasted_collections import Collection

_MOST_OFFERS = 4


def _choice(found: Reading) -> Html:
    picture = f"of size {found.value.size:,}" if is_large(found.value) else parts.tile_link(found.family, found.value)
    title = tag("a", found.family.noun, href=parts.object_address(found.family, found.value))
    return join(tag("strong", title), picture, parts.note(f"read as {found.how}"))


def choices(found: list[Reading]) -> Html:
    """The readings of a text, each as a link."""
    return tag("div", parts.tiles(map(_choice, found), (each.value for each in found)), class_="pm-readings")


def _offer(offer: Offer) -> Html:
    family, value, how, _ = offer.reading
    named = f"the {family.noun} {excerpt(str(value), 60)[1:-1]}"
    manner = CONVENTIONS[offer.convention].manner if offer.convention else f"as {how}"
    return join(f"If you read it {manner}, it is ", tag("a", named, href=parts.object_address(family, value)), ".")


def _listed(offers: list[Html]) -> Html | None:
    return tag("ul", (tag("li", each) for each in offers[:_MOST_OFFERS]), class_="pm-offers") if offers else None


class PastedInput:
    """A text with the reader's choices: its `family`, its `convention`, and perhaps to read it `as` several objects."""

    def __init__(self, fields: Fields) -> None:
        self.text, self.convention = fields.get("text", ""), convention_named(fields.get("convention"))
        self.family = registry.family(fields["family"]) if fields.get("family") else None
        self.wants_several = fields.get("as") == "several"
        self.error: PmError | None = None
        try:
            self.found = (
                [reading.interpret(self.family, self.text, self.convention)]
                if self.family
                else reading.familiar_readings(self.text, self.convention)
            )
        except PmError as error:
            self.found, self.error = [], error

    @cached_property
    def _collections(self) -> list[Collection]:
        if self.found and "\n" not in self.text.strip():
            return []
        found = pasted_collections.collections(self.family, self.text, self.convention)
        return [each for each in found if not (self.found and each.faults)]

    @cached_property
    def _refusals(self) -> list[tuple[str, MembershipError]]:
        if self.found or self.error or self.convention:
            return []
        return [(family.a_noun, error) for family, error in reading.refusals(self.text)]

    @property
    def is_several(self) -> bool:
        """Lines that make one object, or one with a fault to point at, are several only if blank lines say so."""
        if not self._collections:
            return False
        errors = [self.error, *(error for _, error in self._refusals)]
        is_one = self.found or any(isinstance(error, MembershipError) and error.elements for error in errors)
        return self.wants_several or not is_one or re.search(r"\S\s*\n[\s,;]*\n\s*\S", self.text) is not None

    def _as_several(self, collection: Collection) -> Html:
        fields = {"text": self.text, "family": collection.family.name, "convention": collection.convention}
        link = tag("a", collection.title, href=parts.query_address("explore", **fields, **{"as": "several"}))
        manner = CONVENTIONS[collection.convention].manner if collection.convention else ""
        opening = f"If you read it {manner}, the text contains " if manner else "The text can also be read as "
        return join(opening, link, ".")

    def _in_other_conventions(self) -> list[Collection]:
        if self.found or self.convention or any(not each.faults for each in self._collections):
            return []
        found = (each for name in CONVENTIONS for each in pasted_collections.collections(self.family, self.text, name))
        return [each for each in found if not each.faults]

    def offers(self) -> Html | None:
        """Links to the readings that were not taken."""
        is_several = self.is_several
        shown = self._collections[: int(is_several)]
        others = [each for each in self._collections[len(shown) :] if not each.faults][: 3 if is_several else 1]
        whole = [Offer(each, "") for each in self.found if is_several]
        single = [*whole, *reading.offers(self.family, self.text, self.convention)]
        return _listed([*map(_offer, single), *map(self._as_several, others + self._in_other_conventions())])

    def _refusal(self) -> Html:
        if self.error is None:
            reasons = [[tag("p", f"As {noun}: {error}"), parts.witness(error)] for noun, error in self._refusals]
            advice = reasons or parts.note("Choose a family from the menu to see how its objects are written.")
            return parts.alert(ReadError(reading.unheld(self.text, self.convention)), self.offers(), advice)
        if not self.family or isinstance(self.error, LimitError):
            return parts.alert(self.error, self.offers())
        other = None if self.convention else reading.nearest(self.family, self.text)
        link = other and tag("a", other.family.a_noun, href=parts.object_address(other.family, other.value))
        nearest = link and tag("p", "It is ", link, ".")
        return parts.alert(self.error, nearest, self.offers(), heading=f"This is not {self.family.a_noun}.")

    def view(self) -> Html:
        if self.is_several:
            return pasted_collections.view(self._collections[0], self.offers())
        if not self.found:
            return self._refusal()
        if len(self.found) == 1:
            return join(tag("h2", "This text can be read in one way"), choices(self.found), self.offers())
        heading = tag("h2", f"This text can be read in {len(self.found)} ways")
        return join(heading, parts.note("Choose the one that you mean."), choices(self.found), self.offers())
