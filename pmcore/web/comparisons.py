"""The tool that compares a statistic of an object, `left`, with a statistic of its image under a map, `right`."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.map import Map
from pmcore.core.value import Value
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import comparisons
from pmcore.query.cost import Progress
from pmcore.query.planner import Query
from pmcore.query.sets import sort_key
from pmcore.web import advice, counts, thumbnails, widgets
from pmcore.web.fields import Fields, read_size


class _Question(NamedTuple):
    """The fields of the form, in the order in which the lab takes them."""

    map: str
    left: str
    right: str
    max_n: int


def _read_question(fields: Fields) -> _Question:
    return _Question(fields.get("map", ""), fields.get("left", ""), fields.get("right", ""), read_size(fields))


def estimate(fields: Fields) -> int:
    """Estimate the work of the comparison."""
    return comparisons.comparison_work(*_read_question(fields))


def _object_and_image(map_: Map[Any, Any], value: Value, image: Value) -> Html:
    before = thumbnails.object_link(registry.family(map_.source), value)
    after = thumbnails.object_link(registry.family(map_.target), image)
    return tag("div", before, tag("span", f"{map_.symbol} →"), after, class_="pm-figures")


def _distributions(question: _Question, n: int, left: Mapping[int, int], right: Mapping[int, int]) -> Html:
    """Tabulate the distributions of the two statistics at one size."""
    values = sorted({*left, *right}, key=sort_key)
    left_counts = [left.get(value, 0) for value in values]
    right_counts = [right.get(value, 0) for value in values]
    rows = [[question.left, *left_counts], [f"{question.right} of the image", *right_counts]]
    return widgets.table("The two distributions", [f"value at n = {n}", *map(counts.shown, values)], rows)


def view(fields: Fields, progress: Progress = None) -> Html:
    """Say whether the statistics agree. If they do not, show an object and perhaps the distributions that differ."""
    question = _read_question(fields)
    comparison = comparisons.compare(*question, progress)
    map_ = registry.find_map(question.map)
    before = Query(registry.family(map_.source), [question.left], allow_sets=True)
    after = Query(registry.family(map_.target), [question.right], allow_sets=True)
    pieces = [advice.remarks_on(before, after), widgets.verdict(str(comparison))]
    counterexample = comparison.counterexample
    if counterexample:
        pieces.append(_object_and_image(map_, counterexample.value, counterexample.image))
    if comparison.distributions:
        pieces.append(_distributions(question, *comparison.distributions))
    return join(pieces)
