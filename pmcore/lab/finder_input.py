"""What the statistic finder is given, as text or as Python data: values of objects, or a distribution."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import takewhile
from typing import Any, NamedTuple

from pmcore.core import arguments, limits
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.value import Value
from pmcore.lab.questions import Distribution
from pmcore.query import conditions
from pmcore.text.cleaning import COMMENT

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"


_SAMPLE = 250  # a function is tried at each size that has at most this many objects


class Given(NamedTuple):
    """An object as it was given, with its value and its place for a message."""

    place: str
    object: Any
    value: int


def _split(number: int, line: str) -> Given:
    text, arrow, result = line.rpartition("=>")
    if not arrow or not re.fullmatch(r"[ \t]*-?[0-9]{1,15}[ \t,;]*", result):
        raise ReadError(f"Line {number}: Expected an object, then =>, then an integer.")
    return Given(f"Line {number}", text, int(result.strip(" \t,;")))


def _read_distribution(lines: list[tuple[int, str]]) -> dict[int, int]:
    """Counts of the values 0, 1, …; or lines of `value count`; or a polynomial."""
    rows = [line.replace("−", "-").replace(",", " ").replace(":", " ").strip(" \t[](){}").split() for _, line in lines]
    if all(re.fullmatch("-?[0-9]{1,15}", word) for row in rows for word in row):
        if len(rows) > 1 and all(len(row) == 2 for row in rows):
            return {int(value): int(count) for value, count in rows}
        return dict(enumerate(int(word) for row in rows for word in row))
    text = re.sub(f"[{_RAISED}]+", r"^\g<0>", "".join(map("".join, rows))).translate(
        str.maketrans(_RAISED, "0123456789")
    )
    counts = Counter[int]()
    for term in text.split("+"):
        match = re.fullmatch(r"([0-9]{0,15})\*?(?:([a-z])(?:(?:\^|\*\*)\{?([0-9]{1,6})\}?)?)?", term)
        if not match or not term:
            raise ReadError(
                f"{excerpt(lines[0][1])} is neither counts nor a polynomial. For values, write object => value."
            )
        counts[int(match[3] or bool(match[2]))] += int(match[1] or 1)
    return counts


def _from_text(text: str) -> list[Given] | dict[int, int]:
    limits.require(len(text), limits.FINDER_TEXT, "the length of the text")
    lines = [
        (number, line) for number, raw in enumerate(text.splitlines(), 1) if (line := COMMENT.sub("", raw).strip())
    ]
    if not lines:
        raise ReadError("Give lines of the form object => value, or a distribution such as 1, 11, 11, 1.")
    if all(re.fullmatch(r".*[^0-9\s].*\t-?[0-9]+", line) for _, line in lines):  # two columns of a spreadsheet
        lines = [(number, line if "=>" in line else "=>".join(line.rsplit("\t", 1))) for number, line in lines]
    return [_split(*line) for line in lines] if any("=>" in line for _, line in lines) else _read_distribution(lines)


def _given(number: int, item: object) -> Given:
    place, pair = f"Item {number}", arguments.items(item, "Each item")
    if len(pair) != 2:
        raise ReadError(f"{place}: Expected an object and its value, not {excerpt(item)}.")
    value = arguments.result(pair[1], f"{place}: The value")
    return Given(place, pair[0], arguments.integer(value, f"{place}: The value"))


def finder_input(data: Any, family: Family[Any] | None) -> list[Given] | dict[int, int]:
    """Objects with their values, or the count of each value."""
    if isinstance(data, str):
        return _from_text(data)
    if isinstance(data, Distribution) and not all(isinstance(key, int) for key in data):
        raise PmError("This is a joint distribution. Give that of one statistic, named without a list.")
    if callable(data):
        if family is None:
            raise PmError("Name the family on whose members the function is to be tried.")
        sizes = takewhile(lambda n: family.count(n) <= _SAMPLE, range(1, 12))
        evaluate = conditions.parse(family, data).evaluate
        data = {value: evaluate(value) for n in sizes for value in family.members(n)}
    items = arguments.items(data.items() if isinstance(data, Mapping) else data, "The values")
    limits.require(len(items), limits.FINDER_ELEMENTS, "the number of values")
    if not items:
        raise ReadError("Give objects with their values, or a distribution such as [1, 11, 11, 1].")
    if not isinstance(items[0], Iterable):
        return dict(enumerate(arguments.integers(items, "The counts")))
    if isinstance(data, Mapping) and not isinstance(next(iter(data)), Iterable | Value):
        return dict(arguments.pairs(items, "value with its count"))
    return [_given(number, item) for number, item in enumerate(items, 1)]
