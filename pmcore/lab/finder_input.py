"""What did a reader give the statistic finder: values on objects, or a distribution?

Either can come as Python data or as pasted text. Text is first read as a table, whose shape and header then decide. A
single column holds the counts of 0, 1, 2, …; two columns hold objects with their values, or values with their counts;
and three columns headed n, …, count hold a distribution for each size. The objects themselves are not read here, since
that depends on the family.
"""

import re
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.value import Value
from pmcore.lab.questions import Distribution
from pmcore.query import conditions
from pmcore.query.conditions import Expression
from pmcore.text.rows import ARROWS, Table
from pmcore.text.tables import read_tables

DISTRIBUTION_SIZES = range(1, 18)
"""The sizes at which a family is searched for as many members as a distribution counts."""

# A reader's function is tried at these sizes, until one has more than so many objects.
_FUNCTION_SIZES = range(1, 12)
_FUNCTION_OBJECTS = 250

_JOINT = "This is a joint distribution of several statistics. Give the distribution of just one."

_INTEGER = re.compile("-?[0-9]+")
_DIGIT_WORD = re.compile("0[0-9]+|[0-9]{3,}")  # digits with a leading zero, or too many for the value of a statistic
_WRAPPED_LINE = re.compile(r",\s*\n")


class Given(NamedTuple):
    """An object as it was given, with its value, and its place for a message, such as “Line 3”."""

    place: str
    object: Any
    value: int


class Input(NamedTuple):
    """Objects with their values, or the count of each value; and how a text was read."""

    data: list[Given] | dict[int, int]
    how: str = ""


def _look_like_objects(cells: list[str]) -> bool:
    """Say whether the cells of a column are objects, and not the values of a statistic.

    A word of digits looks like a number, but the values of a statistic are small and close together.

    >>> _look_like_objects(["1", "2", "3"]), _look_like_objects(["1", "12", "21"]), _look_like_objects(["00", "01"])
    (False, True, True)
    """
    if not all(_INTEGER.fullmatch(cell) for cell in cells):
        return True
    if any(_DIGIT_WORD.fullmatch(cell) for cell in cells):
        return True
    if any(cell.startswith("-") for cell in cells):
        return False
    numbers = [int(cell) for cell in cells]
    are_far_apart = max(numbers) - min(numbers) >= 3 * len(numbers)
    return are_far_apart and min(numbers) > 0


def _lists_objects(table: Table) -> bool:
    """Say whether a table of two columns has objects with their values, and not values with their counts."""
    header = [name.lower() for name in table.header]
    if header[:1] == ["object"]:
        return True
    if header[1:] == ["count"]:
        return False
    return table.how.startswith(ARROWS) or _look_like_objects([row.cells[0] for row in table.rows])


def _counts(table: Table) -> dict[int, int]:
    """Read a distribution from the last two columns of a table, which hold values and their counts."""
    counts: dict[int, int] = {}
    for row in table.rows:
        value = row.integer(-2)
        if value in counts:
            raise ReadError(f"{row.place}: The value {row.cells[-2]} already has a count.")
        counts[value] = row.integer(-1)
    return counts


def _of_triangle(triangle: Table) -> Input:
    """Read a table with a distribution for each n. Take the last that is small enough to search, or else the first."""
    tables_by_size = []
    for _, rows in groupby(triangle.rows, key=lambda row: row.integer(0)):
        tables_by_size.append(triangle._replace(rows=list(rows)))
    chosen = tables_by_size[0]
    for table in tables_by_size:
        if sum(table.column(-1)) <= limits.FINDER_OBJECTS:
            chosen = table
    n = chosen.rows[0].cells[0]
    return Input(_counts(chosen), f"one distribution for each n; the one for n = {n} was used")


def _of_two_columns(table: Table) -> Input:
    """Read objects with their values, or values with their counts."""
    if not _lists_objects(table):
        return Input(_counts(table), f"values and their counts, from {table.how}")
    given = [Given(row.place, row.cells[0], row.integer(1)) for row in table.rows]
    if table.how.startswith(ARROWS):
        return Input(given, table.how)
    return Input(given, f"objects and values, from {table.how}")


def _of_table(table: Table) -> Input:
    """Read a table according to its width and its header."""
    if table.width == 1:
        counts = dict(enumerate(table.column(0)))
        return Input(counts, f"the counts of 0, 1, 2, …, from {table.how}")
    if table.width == 2:
        return _of_two_columns(table)
    if table.width == 3 and table.header[:1] == ["n"] and table.header[2:] == ["count"]:
        return _of_triangle(table)
    if table.header[-1:] == ["count"]:
        raise ReadError(_JOINT)
    advice = "The finder takes two columns, for a single statistic, or lines of the form object => value."
    raise ReadError(f"The table has {table.width} columns. {advice}")


def _counts_some_family(total: int) -> bool:
    """Say whether some family has this many members of one size."""
    return any(family.count(n) == total for family in registry.families() for n in DISTRIBUTION_SIZES)


def _best_reading(text: str) -> Table:
    """Choose among the ways to read a text as a table. Unless there is a reason not to, take the likeliest."""
    tables = read_tables(text)
    likeliest = tables[0]
    if likeliest.width > 2 and not likeliest.header and _WRAPPED_LINE.search(text):
        return tables[-1]  # lines that end in commas are one long list, and that is the last reading
    # The counts of a true distribution add up to the number of members of a family.
    if likeliest.width == 1 and len(tables) > 1 and not _counts_some_family(sum(likeliest.column(0))):
        return tables[1]
    return likeliest


def read_input(text: str) -> Input:
    """Read a pasted text as objects with their values, or as a distribution.

    >>> read_input("1, 4, 1").data
    {0: 1, 1: 4, 2: 1}
    >>> read_input("001 => 2").data
    [Given(place='Line 1', object='001', value=2)]
    """
    limits.require(len(text), limits.FINDER_TEXT, "the length of the text")
    if not text.strip():
        raise ReadError("Give lines of the form object => value, or a distribution such as 1, 11, 11, 1.")
    return _of_table(_best_reading(text))


def _values_of_function(function: Expression, family: Family[Any] | None) -> dict[Any, Any]:
    """Evaluate a reader's function on the small members of a family."""
    if family is None:
        raise PmError("Name the family on which the function should be evaluated.")
    evaluate = conditions.parse(family, function).evaluate
    values = {}
    for n in _FUNCTION_SIZES:
        if family.count(n) > _FUNCTION_OBJECTS:
            break
        for member in family.members(n):
            values[member] = evaluate(member)
    return values


def _given_pair(number: int, item: object) -> Given:
    """Read the item with this number in a list of pairs, each of an object and its value."""
    place = f"Item {number}"
    pair = arguments.items(item, "Each item")
    if len(pair) != 2:
        raise ReadError(f"{place}: Expected an object and its value, not {excerpt(item)}.")
    what = f"{place}: The value"
    value = arguments.result(pair[1], what)  # a truth value becomes 1 or 0
    return Given(place, pair[0], arguments.integer(value, what))


def _of_collection(data: Any) -> list[Given] | dict[int, int]:
    """Read a list of counts, a dictionary of counts, or objects with their values in a list or a dictionary."""
    is_mapping = isinstance(data, Mapping)
    items = arguments.items(data.items() if is_mapping else data, "The values")
    limits.require(len(items), limits.FINDER_ELEMENTS, "the number of values")
    if not items:
        raise ReadError("Give objects with their values, or a distribution such as [1, 11, 11, 1].")

    # The first item shows which it is.
    if not isinstance(items[0], Iterable):
        return dict(enumerate(arguments.integers(items, "The counts")))
    if is_mapping:
        first_key = next(iter(data))
        if not isinstance(first_key, Iterable | Value):
            return dict(arguments.pairs(items, "value with its count"))
    return [_given_pair(number, item) for number, item in enumerate(items, 1)]


def finder_input(data: Any, family: Family[Any] | None) -> list[Given] | dict[int, int]:
    """Turn whatever `find_statistics` was given into objects with their values, or the count of each value."""
    if isinstance(data, str):
        return read_input(data).data
    if isinstance(data, Distribution) and not all(isinstance(key, int) for key in data):
        raise PmError(f"{_JOINT} To get that, pass `distribution` one name rather than a list.")
    if callable(data):
        return _of_collection(_values_of_function(data, family))
    return _of_collection(data)
