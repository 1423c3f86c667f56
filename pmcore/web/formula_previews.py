"""What appears under a box while the reader types a formula: the formula typeset, examples, and the way to count it."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from pmcore.core import limits, registry
from pmcore.core.errors import PmError, as_sentence
from pmcore.core.family import Family
from pmcore.core.integers import decimal
from pmcore.drawing.html import Html, join, tag
from pmcore.drawing.pictures import object_html
from pmcore.lab import examples, populations
from pmcore.lab.examples import Search
from pmcore.objects.words.word import Word
from pmcore.query import conditions
from pmcore.query.planner import Query
from pmcore.query.tree import Name
from pmcore.web import addresses, widgets
from pmcore.web.advice import CONDITION_FIELDS, LIST_FIELDS, STATISTIC_FIELDS
from pmcore.web.fields import Fields, read_family, read_size
from pmcore.web.typesetting import typeset

_COUNTED_FIELDS = (*STATISTIC_FIELDS, "weight")  # a weight is counted as one more statistic
BOXES = (*CONDITION_FIELDS, *_COUNTED_FIELDS, *LIST_FIELDS)
"""The names of the fields that take formulas, in whichever form they stand."""

_OF_THE_TARGET = ("target_where", "right")
_COUNTING_TOOLS = ("class", "distribution")  # the others sample objects, or go through them
_MOST_OF_A_LIST = 3
_USUAL_SIZE = 8
_LONGEST_VALUE = 40  # characters


def previews(tool: str, fields: Fields) -> dict[str, Html]:
    """Return the preview for each box of a form that takes formulas. It is empty if the box needs none."""
    return {box: _preview(tool, fields, box) for box in BOXES if box in fields}


def _preview(tool: str, fields: Fields, box: str) -> Html:
    if not fields[box].strip():
        return join()
    is_condition = box in CONDITION_FIELDS
    try:
        family = _family_of(fields, box)
        texts = populations.listed(fields[box]) if box in LIST_FIELDS else [fields[box]]
        formulas = [str(text) for text in texts if not _is_plain_name(family, str(text), is_condition)]
        if not formulas:
            return join()
        pieces = [_meaning(family, formula, is_condition) for formula in formulas[:_MOST_OF_A_LIST]]
        if len(formulas) > _MOST_OF_A_LIST:
            pieces.append(widgets.note(f"Only the first {_MOST_OF_A_LIST} formulas are shown."))
        return join(pieces, _method(tool, fields, box, family))
    except PmError as error:
        # Most likely the reader has not finished typing, so this is no alert.
        return widgets.note(as_sentence(error))


def _family_of(fields: Fields, box: str) -> Family[Any]:
    """Return the family that a box is about. On the page of a map, that is the source or the target of the map."""
    if "family" not in fields:
        map_ = registry.find_map(fields.get("map", ""))
        return registry.family(map_.target if box in _OF_THE_TARGET else map_.source)
    if box in _OF_THE_TARGET and fields.get("target"):
        return registry.family(fields["target"])
    return read_family(fields)


def _is_plain_name(family: Family[Any], text: str, is_condition: bool) -> bool:
    return isinstance(conditions.tree_of(family, text, is_condition, allow_set=not is_condition), Name)


# The examples


@lru_cache(maxsize=16)  # a keystroke in one box asks for the previews of all
def _meaning(family: Family[Any], formula: str, is_condition: bool) -> Html:
    """Show a formula typeset, with examples."""
    node = conditions.tree_of(family, formula, is_condition, allow_set=not is_condition)
    search = Search(family, formula, is_condition)
    rows = _members(family, search) if is_condition else _values(family, search)
    if search.largest_size == 0:
        rows = widgets.note("This takes too much work to try on examples while you type.")
    fault = widgets.note("It is not defined on every object. ", as_sentence(search.fault)) if search.fault else None
    return join(typeset(node, is_condition), rows, fault)


def _link(family: Family[Any], member: Any) -> Html:
    """Link an object to the explorer. That opens in a new tab, or the reader would lose what is in the form."""
    shown = str(member) if isinstance(member, Word) else object_html(family, member)
    return tag("a", shown, href=addresses.object_address(family, member), target="_blank")


def _row(heading: str, contents: Sequence[Html]) -> Html:
    return tag("div", tag("dt", heading), tag("dd", contents))


def _members(family: Family[Any], search: Search) -> Html:
    """Show a few members and non-members, or say how far the search for them went."""
    members, others = examples.members_and_others(search)
    none_found = tag("span", f"None of size 1 to {search.largest_size}. Larger objects were not tried.")
    rows = []
    for heading, objects in (("Members", members), ("Non-members", others)):
        links = [_link(family, member) for member in objects]
        rows.append(_row(heading, links or [none_found]))
    return tag("dl", rows)


def _value_text(value: Any) -> str:
    text = str(value) if isinstance(value, frozenset) else decimal(value + 0)  # True + 0 is 1
    if len(text) > _LONGEST_VALUE:
        text = f"{text[:_LONGEST_VALUE]}…"
    return text.replace("-", "−")


def _values(family: Family[Any], search: Search) -> Html:
    """Show a few objects, each with the value of a statistic."""
    pairs = []
    for member, value in examples.objects_with_values(search):
        pairs.append(tag("span", _link(family, member), " ↦ ", _value_text(value)))
    return tag("dl", _row("Values", pairs)) if pairs else join()


# The method of counting


def _query(fields: Fields, box: str, family: Family[Any]) -> Query:
    """Return the question to which a box belongs. Its method depends on the statistics and the condition together."""
    where = fields.get("target_where" if box in _OF_THE_TARGET else "where", "")
    if box in LIST_FIELDS:
        statistics = populations.listed(fields[box])
    elif box in _OF_THE_TARGET:
        statistics = []
    else:
        statistics = [fields[name] for name in _COUNTED_FIELDS if fields.get(name, "").strip()]
    return Query(family, statistics, where, allow_sets=True)


def _method(tool: str, fields: Fields, box: str, family: Family[Any]) -> Html | None:
    """Say how the question is counted. That is not known while another of its boxes has a fault."""
    n = _USUAL_SIZE
    with suppress(PmError):
        n = min(read_size(fields), limits.CLASS_SIZE)
    try:
        method = _query(fields, box, family).method(n)
    except PmError:
        return None
    opening = "This will be counted by" if tool in _COUNTING_TOOLS else "The lab would count this by"
    return widgets.note(f"{opening} {method}.")
