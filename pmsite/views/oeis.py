"""Which OEIS entry a table of counts is. One table stands for each entry, and the others are matched by their terms."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.core.integers import signed
from pmcore.drawing.html import Html, join, tag
from pmcore.lab.known.recognition import knowledge
from pmcore.lab.sequence_finder import oeis_search
from pmcore.web import addresses
from pmsite.views import families as family_views

Rows = list[list[int]]

_FEWEST_ROWS = 5  # different tables can agree in four


class Entry(NamedTuple):
    """Row n + `shift` of the entry is the distribution of a statistic at size n, perhaps `backwards`."""

    number: str
    family: str
    statistic: str
    shift: int = 0
    backwards: bool = False


_LISTED = (
    Entry("A008290", "permutation", "fixed_points"),
    Entry("A008302", "permutation", "inv"),
    Entry("A008303", "permutation", "peaks"),
    Entry("A052121", "parking-function", "displacement", shift=1),
    Entry("A059438", "permutation", "components"),
    Entry("A080936", "dyck-path", "height"),
    Entry("A132393", "permutation", "cycles"),
    Entry("A162975", "permutation", "double_descents"),
    Entry("A175579", "ascent-sequence", "zeros"),
    Entry("A193387", "unlabeled-interval-order", "height"),
    Entry("A227543", "dyck-path", "area"),
    Entry("A238858", "ascent-sequence", "des"),
    Entry("A242153", "ascent-sequence", "runs", backwards=True),
    Entry("A333829", "parking-function", "des"),
    Entry("A370832", "parking-function", "lucky"),
)


def entries() -> Iterator[Entry]:
    for triangle in registry.triangles():
        if triangle.oeis:
            yield Entry(triangle.oeis, *triangle.counts[0][:2], shift=triangle.oeis_shifts[0])
    yield from _LISTED


def _row(counts: Mapping[int, int]) -> list[int]:
    """From the least value to the largest, so that a shift of the statistic makes no difference."""
    return [counts.get(value, 0) for value in range(min(counts), max(counts) + 1)]


def rows_of(family: Family[Any], statistic: str) -> Rows:
    """The rows from n = 1 on that the statistic's page shows."""
    return list(map(_row, family_views.statistic_rows(family, statistic).values()))


def match(rows: Rows) -> tuple[Entry, int] | None:
    """The entry that has these rows, with `backwards` as it holds for them, and how many rows were compared."""
    for entry in entries():
        known = rows_of(registry.family(entry.family), entry.statistic)
        compared = min(len(rows), len(known))
        for backwards in (False, True) if compared >= _FEWEST_ROWS else ():
            theirs = [row if backwards == entry.backwards else row[::-1] for row in known]
            if rows[:compared] == theirs[:compared]:
                return entry._replace(backwards=backwards), compared
    return None


def _name_of(number: str) -> Html | None:
    """Say what the numbers of an entry are called, with a link to their page, if they are classical."""
    for triangle in registry.triangles():
        if triangle.oeis == number and (name := knowledge(triangle).name):
            return join(" That entry holds ", addresses.page_link(f"counts/triangle-{triangle.name}", name), ".")
    return None


def table_remark(table: Mapping[int, Mapping[int, int]], name_it: bool = False) -> Html:
    """Name the entry that a table matches. If none does, offer a search, since nobody may have looked."""
    rows = list(map(_row, table.values()))
    if not (found := match(rows)):
        terms = [count for row in rows[2:8] for count in row]
        return join(tag("a", "Search the OEIS", href=oeis_search(terms)), " for these rows.")
    entry, compared = found
    place = f"; our row n is its row n{signed(entry.shift)}" if entry.shift else ""
    order = ", read backwards," if entry.backwards else ""
    name = _name_of(entry.number) if name_it else None
    return join(
        f"For n ≤ {compared} the rows{order} are those of ", addresses.oeis_link(entry.number), f"{place}.", name
    )
