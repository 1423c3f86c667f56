"""What the explorer makes of a text: one object, a choice of readings, several objects, or a refusal."""

import re
from functools import cached_property
from typing import Any

from pmcore.core.errors import LimitError, MembershipError, PmError, ReadError
from pmcore.core.family import Family
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import is_large
from pmcore.text import reading
from pmcore.text.conventions import CONVENTIONS, convention_named
from pmcore.text.reading import Offer, Reading
from pmcore.web import addresses, alerts, pasted_collections, thumbnails, widgets, wording
from pmcore.web.fields import Fields, read_family
from pmcore.web.pasted_collections import Collection

_MOST_OFFERS = 4
_MOST_OTHER_COLLECTIONS = 3
_LONGEST_OFFERED_TEXT = 60
_BLANK_LINE = r"\S\s*\n[\s,;]*\n\s*\S"  # between two lines that are not blank; it may hold commas and semicolons


def _choice(choice: Reading) -> Html:
    """Show one reading with its picture, and say how the text was understood."""
    family = choice.family
    value = choice.value
    picture = f"of size {value.size:,}" if is_large(value) else thumbnails.tile_link(family, value)
    title = tag("a", family.noun, href=addresses.object_address(family, value))
    return join(tag("strong", title), picture, widgets.note(f"read as {choice.how}"))


def choices(readings: list[Reading]) -> Html:
    """Show the readings of a text, each as a link."""
    values = [choice.value for choice in readings]
    return tag("div", thumbnails.tiles(map(_choice, readings), values), class_="pm-readings")


def _offer_of_object(offer: Offer) -> Html:
    """Offer to read the text as another single object."""
    family, value, how, _ = offer.reading
    text = wording.shortened(str(value), _LONGEST_OFFERED_TEXT)
    manner = CONVENTIONS[offer.convention].manner if offer.convention else f"as {how}"
    link = tag("a", f"the {family.noun} {text}", href=addresses.object_address(family, value))
    return join(f"If you read it {manner}, it is ", link, ".")


def _faultless(collections: list[Collection]) -> list[Collection]:
    return [collection for collection in collections if not collection.faults]


class PastedInput:
    """A text with the reader's choices: its `family`, its `convention`, and perhaps to read it `as` several objects.

    `readings` holds the ways to read the whole text as one object. If reading raised an error, that is `error`.
    """

    def __init__(self, fields: Fields) -> None:
        self.text = fields.get("text", "")
        self.convention = convention_named(fields.get("convention"))
        self.family = read_family(fields) if fields.get("family") else None
        self.wants_several = fields.get("as") == "several"
        self.readings: list[Reading] = []
        self.error: PmError | None = None
        try:
            if self.family:
                self.readings = [reading.interpret(self.family, self.text, self.convention)]
            else:
                self.readings = reading.familiar_readings(self.text, self.convention)
        except PmError as error:
            self.error = error

    @cached_property
    def _collections(self) -> list[Collection]:
        """The ways to read the text as several objects, the best first."""
        if self.readings and "\n" not in self.text.strip():
            return []
        collections = pasted_collections.collections(self.family, self.text, self.convention)
        # A reading as one object is better than any collection with a fault.
        return _faultless(collections) if self.readings else collections

    @cached_property
    def _refusals(self) -> list[tuple[Family[Any], MembershipError]]:
        """If the text is well formed but no family holds it: the closest families, and why each refuses it."""
        if self.readings or self.error or self.convention:
            return []
        return reading.refusals(self.text)

    def _looks_like_one_object(self) -> bool:
        """Say whether the whole text is an object, or would be one but for a fault that can be pointed at."""
        errors = [self.error, *(error for _, error in self._refusals)]
        has_marked_fault = any(isinstance(error, MembershipError) and error.elements for error in errors)
        return bool(self.readings) or has_marked_fault

    @property
    def is_several(self) -> bool:
        """Whether the text is taken for several objects. If it also looks like one, blank lines decide."""
        if not self._collections:
            return False
        if not self._looks_like_one_object() or self.wants_several:
            return True
        return re.search(_BLANK_LINE, self.text) is not None

    def _offer_of_collection(self, collection: Collection) -> Html:
        """Offer to read the text as several objects."""
        fields = {
            "text": self.text,
            "family": collection.family.name,
            "convention": collection.convention,
            "as": "several",
        }
        link = tag("a", collection.title, href=addresses.query_address("explore", **fields))
        if collection.convention:
            manner = CONVENTIONS[collection.convention].manner
            return join(f"If you read it {manner}, the text contains ", link, ".")
        return join("The text can also be read as ", link, ".")

    def _collections_in_other_conventions(self) -> list[Collection]:
        """Return the faultless collections that some convention gives, if the text has no such reading as it is."""
        if self.readings or self.convention or _faultless(self._collections):
            return []
        collections = []
        for convention in CONVENTIONS:
            collections += pasted_collections.collections(self.family, self.text, convention)
        return _faultless(collections)

    def offers(self) -> Html | None:
        """List links to the readings that were not taken."""
        if self.is_several:
            # The page shows the first collection, so the readings as one object are among those not taken.
            objects = [Offer(whole, "") for whole in self.readings]
            collections = _faultless(self._collections[1:])[:_MOST_OTHER_COLLECTIONS]
        else:
            objects = []
            collections = _faultless(self._collections)[:1]
        objects += reading.offers(self.family, self.text, self.convention)
        collections += self._collections_in_other_conventions()
        sentences = [*map(_offer_of_object, objects), *map(self._offer_of_collection, collections)]
        if not sentences:
            return None
        return tag("ul", widgets.list_items(sentences[:_MOST_OFFERS]), class_="pm-offers")

    def _refusal_by_all_families(self) -> Html:
        """Say that no family holds the text, with the reasons of those that come closest."""
        advice = []
        for family, error in self._refusals:
            advice.append(join(tag("p", f"As {family.a_noun}: {error}"), alerts.witness(error)))
        if not advice:
            advice.append(widgets.note("Choose a family from the menu to see how its objects are written."))
        return alerts.alert(ReadError(reading.unheld(self.text, self.convention)), self.offers(), advice)

    def _refusal_by(self, family: Family[Any], error: PmError) -> Html:
        """Say why the text is not in the chosen family, and in which related family it is."""
        nearest = None if self.convention else reading.nearest(family, self.text)
        instead = None
        if nearest:
            link = tag("a", nearest.family.a_noun, href=addresses.object_address(nearest.family, nearest.value))
            instead = tag("p", "It is ", link, ".")
        return alerts.alert(error, instead, self.offers(), heading=f"This is not {family.a_noun}.")

    def _refusal(self) -> Html:
        if self.error is None:
            return self._refusal_by_all_families()
        if self.family and not isinstance(self.error, LimitError):
            return self._refusal_by(self.family, self.error)
        return alerts.alert(self.error, self.offers())

    def view(self) -> Html:
        """Show the several objects in the text, or its readings as one object, or why it has none."""
        if self.is_several:
            return pasted_collections.view(self._collections[0], self.offers())
        if not self.readings:
            return self._refusal()
        if len(self.readings) == 1:
            return join(tag("h2", "This text can be read in one way"), choices(self.readings), self.offers())
        heading = tag("h2", f"This text can be read in {len(self.readings)} ways")
        return join(heading, widgets.note("Choose the one that you mean."), choices(self.readings), self.offers())
