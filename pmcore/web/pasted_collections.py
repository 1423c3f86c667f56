"""Several objects in one text: how to find them, and a gallery of them with a table of their statistics."""

from collections import Counter
from typing import Any, NamedTuple

from pmcore.core import limits, registry
from pmcore.core.errors import PmError, as_sentence, excerpt
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import is_large
from pmcore.text import reading
from pmcore.text.files import lines_of
from pmcore.text.notation import notation_of
from pmcore.text.reading import Reading
from pmcore.text.several import Found, Splitter
from pmcore.text.writing import write
from pmcore.web import addresses, alerts, thumbnails, widgets, wording

_MOST_TILES = 120
_MOST_FAULTS = 5
_MOST_NOTATIONS = 6
_TRIAL_ITEMS = 3  # a family that can read none of the first few items is given up


class Collection(NamedTuple):
    """A text that has been split into items, each read in one family."""

    family: Family[Any]
    convention: str
    items: list[Found[Reading]]
    remarks: list[str]
    """What was left out of the text, such as a header."""

    @property
    def members(self) -> list[Reading]:
        """The items that could be read."""
        return [item.result for item in self.items if isinstance(item.result, Reading)]

    @property
    def faults(self) -> list[tuple[str, PmError]]:
        """The place and the error of each item that could not be read."""
        return [(item.place, item.result) for item in self.items if isinstance(item.result, PmError)]

    @property
    def title(self) -> str:
        return plural(len(self.members), self.family.noun, self.family.nouns)


def _is_whole_text(collection: Collection) -> bool:
    """Say whether splitting did nothing: the one item is the text itself, and not the only item of a list."""
    if len(collection.items) != 1 or collection.remarks:
        return False
    return "item" not in collection.items[0].place


def _collection(family: Family[Any], text: str, convention: str) -> Collection | None:
    """Read a text as several members of one family. Return `None` unless at least half of its items are valid."""
    collection = Collection(family, convention, items=[], remarks=[])
    splitter = Splitter(family, lambda item: reading.interpret(family, item, convention), collection.remarks.append)
    for item in splitter.split(lines_of(text)):
        collection.items.append(item)
        if len(collection.items) == _TRIAL_ITEMS and not collection.members:
            return None
        limits.require(len(collection.items), limits.PASTED_OBJECTS, "the number of objects so far")
    valid = len(collection.members)
    if valid == 0 or valid < len(collection.faults) or _is_whole_text(collection):
        return None
    return collection


def _in_familiar_family(collection: Collection) -> Collection:
    """Move a collection from the widest family to the one by which a reader would call its members."""
    values = [member.value for member in collection.members]
    return collection._replace(family=reading.familiar(collection.family, values))


def collections(family: Family[Any] | None, text: str, convention: str) -> list[Collection]:
    """Return the ways to read a text as several objects, in this family or in any. The fewest faults come first."""
    if len(text) > limits.PASTED_TEXT:
        return []
    candidates = [family] if family else reading.widest()
    ways = []
    for candidate in candidates:
        if convention and convention not in notation_of(candidate.value_type).conventions:
            continue
        collection = _collection(candidate, text, convention)
        if collection is not None:
            ways.append(collection if family else _in_familiar_family(collection))
    return sorted(ways, key=lambda collection: (len(collection.faults), len(collection.items)))


def _faults_alert(collection: Collection) -> Html | None:
    """Say how many items could not be read, and what is wrong with the first few."""
    faults = collection.faults
    if not faults:
        return None
    summary = f"{len(faults):,} of the {len(collection.items):,} items could not be read as {collection.family.a_noun}."
    lines = [f"{wording.capitalized(place)}: {as_sentence(error)}" for place, error in faults[:_MOST_FAULTS]]
    if len(faults) > _MOST_FAULTS:
        lines.append(f"And {len(faults) - _MOST_FAULTS:,} more.")
    return alerts.box(tag("p", summary), tag("ul", widgets.list_items(lines)))


def _how_it_was_read(collection: Collection) -> Html:
    """Name the notations that were recognized, with the number of items in each if there are several."""
    notations = Counter(member.how for member in collection.members)
    if len(notations) > 1:
        names = [f"{how} ({count:,})" for how, count in notations.most_common(_MOST_NOTATIONS)]
    else:
        names = list(notations)
    remarks = [f" {wording.capitalized(remark)}." for remark in collection.remarks]
    return widgets.note(f"Read as {'; '.join(names)}.", remarks)


def _tile(family: Family[Any], number: int, value: Value) -> Html:
    if is_large(value):
        link = tag("a", f"of size {value.size:,}", href=addresses.object_address(family, value))
    else:
        link = thumbnails.tile_link(family, value)
    return join(link, tag("small", number))


def _gallery(family: Family[Any], values: list[Value]) -> Html:
    """Draw the first objects, each with its number."""
    drawn = values[:_MOST_TILES]
    tiles = [_tile(family, number, value) for number, value in enumerate(drawn, 1)]
    gallery = tag("div", thumbnails.tiles(tiles, drawn), class_="pm-readings")
    if len(drawn) == len(values):
        return gallery
    undrawn = f"Only the first {_MOST_TILES} objects are drawn, but the table below lists them all."
    return join(gallery, widgets.note(undrawn))


def _statistics(family: Family[Any], values: list[Value]) -> Html:
    """Tabulate all statistics of the objects, the properties last, and offer the same table as CSV."""
    statistics = sorted(
        registry.numeric_statistics(family).values(), key=lambda statistic: statistic.kind == "property"
    )
    header: list[object] = ["Object", "size"]
    for statistic in statistics:
        header.append(addresses.page_link(addresses.statistic_page(statistic), statistic.name, title=statistic.title))
    names = ",".join(statistic.name for statistic in statistics)
    csv_lines = [f"object,size,{names}"]

    texts = [write(value) for value in values]
    rows = []
    for number, (text, value) in enumerate(zip(texts, values, strict=True), 1):
        results = [statistic(value) for statistic in statistics]
        link = tag("a", excerpt(text)[1:-1], href=addresses.object_address(family, value))
        row: list[object] = [join(f"{number}. ", link), value.size]
        for statistic, result in zip(statistics, results, strict=True):
            row.append(wording.yes_or_no(result) if statistic.kind == "property" else result)
        rows.append(row)
        numbers = ",".join(str(int(result)) for result in results)
        csv_lines.append(f'"{text}",{value.size},{numbers}')
    return join(
        tag("h3", "Statistics"),
        widgets.table("The statistics of each object", header, rows),
        widgets.copyable("CSV", "\n".join(csv_lines) + "\n", f"{family.name}.csv"),
    )


def view(collection: Collection, offers: Html | None) -> Html:
    """Show the objects of a collection and their statistics, under the offers of other readings."""
    values = [member.value for member in collection.members]
    limits.require(sum(value.size for value in values), limits.FINDER_ELEMENTS, "the total size of the objects")
    return join(
        tag("h2", collection.title),
        _faults_alert(collection),
        _how_it_was_read(collection),
        offers,
        _gallery(collection.family, values),
        _statistics(collection.family, values),
    )
