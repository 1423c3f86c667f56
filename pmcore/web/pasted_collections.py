"""Several objects in one text: a gallery, and a table of their statistics."""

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
from pmcore.web import parts

_TILES, _FAULTS = 120, 5


class Collection(NamedTuple):
    """The stretches of a text, each read in one family, and what was left out."""

    family: Family[Any]
    convention: str
    found: list[Found[Reading]]
    remarks: list[str]

    @property
    def members(self) -> list[tuple[str, Reading]]:
        return [(place, result) for place, _, result in self.found if isinstance(result, Reading)]

    @property
    def faults(self) -> list[tuple[str, PmError]]:
        return [(place, result) for place, _, result in self.found if isinstance(result, PmError)]

    @property
    def title(self) -> str:
        return plural(len(self.members), self.family.noun, self.family.nouns)


def _collection(family: Family[Any], text: str, convention: str) -> Collection | None:
    collection = Collection(family, convention, [], [])
    splitter = Splitter(family, lambda each: reading.interpret(family, each, convention), collection.remarks.append)
    for found in splitter.split(lines_of(text)):
        collection.found.append(found)
        if len(collection.found) == 3 and not collection.members:
            return None
        limits.require(len(collection.found), limits.PASTED_OBJECTS, "the number of objects so far")
    is_whole_text = len(collection.found) == 1 and not collection.remarks and "item" not in collection.found[0].place
    return collection if len(collection.members) >= max(1, len(collection.faults)) and not is_whole_text else None


def _in_familiar_family(collection: Collection) -> Collection:
    values = (member.value for _, member in collection.members)
    return collection._replace(family=reading.familiar(collection.family, values))


def collections(family: Family[Any] | None, text: str, convention: str) -> list[Collection]:
    """The families in which a text is several objects, at least half of them valid. The fewest faults come first."""
    if len(text) > limits.PASTED_TEXT:
        return []
    tried = [family] if family else reading.widest()
    able = (each for each in tried if not convention or convention in notation_of(each.value_type).conventions)
    found = list(filter(None, (_collection(each, text, convention) for each in able)))
    if not family:
        found = [_in_familiar_family(collection) for collection in found]
    return sorted(found, key=lambda each: (len(each.faults), len(each.found)))


def _tile(family: Family[Any], number: int, value: Value) -> Html:
    large = tag("a", f"of size {value.size:,}", href=parts.object_address(family, value)) if is_large(value) else None
    return join(large or parts.tile_link(family, value), tag("small", number))


def _statistics(family: Family[Any], values: list[Value]) -> Html:
    known = sorted(registry.numeric_statistics(family).values(), key=lambda each: each.kind == "property")
    texts, results = list(map(write, values)), [[each(value) for each in known] for value in values]
    header = [parts.page_link(parts.statistic_page(each), each.name, title=each.title) for each in known]
    rows = (
        [
            [f"{number}. ", tag("a", excerpt(text)[1:-1], href=parts.object_address(family, value))],
            value.size,
            *(
                ("no", "yes")[result] if each.kind == "property" else result
                for each, result in zip(known, row, strict=True)
            ),
        ]
        for number, (text, value, row) in enumerate(zip(texts, values, results, strict=True), 1)
    )
    lines = [
        ",".join(["object", "size", *(each.name for each in known)]),
        *(
            f'"{text}",{value.size},{",".join(str(int(each)) for each in row)}'
            for text, value, row in zip(texts, values, results, strict=True)
        ),
    ]
    return join(
        tag("h3", "Statistics"),
        parts.table("The statistics of each object", ["Object", "size", *header], rows),
        parts.copyable("CSV", "\n".join(lines) + "\n", f"{family.name}.csv"),
    )


def view(collection: Collection, offers: Html | None) -> Html:
    family, faults = collection.family, collection.faults
    values = [each.value for _, each in collection.members]
    limits.require(sum(value.size for value in values), limits.FINDER_ELEMENTS, "the total size of the objects")
    ways = Counter(each.how for _, each in collection.members).most_common()
    how = "; ".join(f"{way} ({count:,})" if len(ways) > 1 else way for way, count in ways[:6])
    listed = [tag("li", f"{parts.capitalized(place)}: {as_sentence(error)}") for place, error in faults[:_FAULTS]]
    more = tag("li", f"And {len(faults) - _FAULTS:,} more.") if len(faults) > _FAULTS else None
    left_out = f"{len(faults):,} of the {len(collection.found):,} items could not be read as {family.a_noun}."
    tiles = (_tile(family, number, value) for number, value in enumerate(values[:_TILES], 1))
    undrawn = f"Only the first {_TILES} objects are drawn, but the table below lists them all."
    return join(
        tag("h2", collection.title),
        tag("div", tag("p", left_out), tag("ul", listed, more), class_="pm-alert", role="alert") if faults else None,
        parts.note(f"Read as {how}.", [f" {parts.capitalized(remark)}." for remark in collection.remarks]),
        offers,
        tag("div", parts.tiles(tiles, values[:_TILES]), class_="pm-readings"),
        parts.note(undrawn) if len(values) > _TILES else None,
        _statistics(family, values),
    )
