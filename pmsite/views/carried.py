"""The part of a map's page that says what the map does to statistics, and how that is known."""

from collections.abc import Mapping, Sequence
from typing import Any

from pmcore.core import registry
from pmcore.core.integers import signed
from pmcore.core.map import Map
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import comparisons
from pmcore.lab.comparisons import ObservedPair
from pmcore.theorems.proof_status import proof_status
from pmcore.web import addresses, widgets
from pmsite.build.store import stored

_survey = stored(comparisons.carried)


def _link(family: str, name: str) -> Html:
    """Return a link to the page of a family's statistic."""
    statistic = registry.find_statistic(registry.family(family), name)
    return addresses.page_link(addresses.statistic_page(statistic), statistic.title, title=name)


def _sides(map_: Map[Any, Any], pair: ObservedPair) -> tuple[Html, Html]:
    """Return the statistic of the object, with its shift, and the statistic of the image."""
    return join(_link(map_.source, pair.left), signed(pair.shift)), _link(map_.target, pair.right)


def _equalities(map_: Map[Any, Any], rows: Sequence[Sequence[Html]]) -> Html:
    """Return the table of the statistics that the map turns into others."""
    source = registry.family(map_.source)
    header = [f"On the {source.noun}", "On its image", "How we know"]
    introduction = f"In each row, the first statistic of {source.a_noun} equals the second statistic of its image."
    table = widgets.table("Statistics that are carried", header, rows, "words pm-carried")
    return join(tag("p", introduction), table)


def _only_equidistributed(map_: Map[Any, Any], pairs: Sequence[ObservedPair]) -> Html | None:
    """Return a folded list of the statistics that have no equal on the image, but share a distribution with one."""
    matched = {pair.left for pair in pairs if pair.exactly}
    partners: dict[Html, list[Html]] = {}
    for pair in pairs:
        # Any bijection from a family to itself keeps every distribution, so that is not worth saying.
        is_trivial = map_.source == map_.target and pair.left == pair.right
        if pair.left not in matched and not is_trivial:
            left, right = _sides(map_, pair)
            partners.setdefault(left, []).append(right)
    if not partners:
        return None
    introduction = (
        "Each line names a statistic of the object, and then the statistics of its image that have the same "
        "distribution for the sizes that we compared. They are not equal to it on every object."
    )
    lines = [tag("li", left, ": ", widgets.separated(rights)) for left, rights in partners.items()]
    summary = tag("summary", "Statistics that only have the same distribution")
    return tag("details", summary, tag("p", introduction), tag("ul", lines))


def carried_statistics(map_: Map[Any, Any], statement_pages: Mapping[str, str]) -> Html:
    """Say which statistics a map turns into others, which it preserves, and which only share a distribution."""
    max_n = comparisons.quick_size(map_)
    pairs = _survey(map_, max_n)
    rows = []
    preserved: dict[Html, list[Html]] = {}  # the statistics, under the sentence that gives their reason
    for pair in pairs:
        if not pair.exactly:
            continue
        words, statement = proof_status(map_, pair, max_n)
        reason = join(words)
        if statement:
            reason = tag("a", words, href=f"@/{statement_pages[statement.name]}.html#{statement.name}")
        if pair.left == pair.right and not pair.shift:
            verb = "holds" if words.startswith("by ") else "is"
            preserved.setdefault(join(f"This {verb} ", reason, "."), []).append(_link(map_.source, pair.left))
        else:
            rows.append([*_sides(map_, pair), reason])

    paragraphs = []
    if rows:
        paragraphs.append(_equalities(map_, rows))
    for sentence, names in preserved.items():
        what = "statistic" if len(names) == 1 else "statistics"
        paragraphs.append(tag("p", f"The map preserves the {what} ", widgets.separated(names), ". ", sentence))
    if not paragraphs:
        paragraphs.append(tag("p", "None of this site’s statistics of the object always equals one of its image."))
    method = widgets.note(
        f"We compared every statistic of the object with every statistic of its image for 1 ≤ n ≤ {max_n}, ",
        "allowing the two to differ by a constant.",
    )
    return tag("div", paragraphs, method, _only_equidistributed(map_, pairs))
