"""The form that the tools for bijections and for symmetries share: two classes, and statistics on each.

The source is `family` with the condition `where`, and the target is `target` with `target_where`. The fields `left` and
`right` list their statistics.
"""

import warnings

from pmcore.drawing.html import Html
from pmcore.lab import populations
from pmcore.lab.subfamilies import Subfamily
from pmcore.query.planner import Query
from pmcore.query.remarks import Remark
from pmcore.web import addresses, advice
from pmcore.web.fields import Fields

_CLASS_FIELDS = ("family", "where", "target", "target_where")


def read_classes(fields: Fields) -> tuple[Subfamily, Subfamily]:
    """Return the source and the target. Without a second family, the target takes what it lacks from the source."""
    family = fields.get("family", "")
    where = fields.get("where", "")
    target = fields.get("target", "")
    target_where = fields.get("target_where", "")
    if not target:
        target = family
        target_where = target_where or where
    with warnings.catch_warnings(action="ignore", category=Remark):  # the page shows them
        return Subfamily(family, where), Subfamily(target, target_where)


def _with_statistics(subfamily: Subfamily, statistics: str) -> Query:
    query = populations.query_of(subfamily)
    return Query(query.family, populations.listed(statistics), query.where)


def remarks(source: Subfamily, target: Subfamily, fields: Fields) -> Html:
    """Show the remarks on both conditions and both lists of statistics."""
    left = _with_statistics(source, fields.get("left", ""))
    right = _with_statistics(target, fields.get("right", ""))
    return advice.remarks_on(left, right)


def address(page: str, fields: Fields, **more: object) -> str:
    """Return the address of a question about the same two classes."""
    same_classes = {name: fields.get(name, "") for name in _CLASS_FIELDS}
    return addresses.query_address(page, **same_classes, **more)
