"""How many members of a family meet a condition, which are they, and what values do statistics take on them?

These are the library's plainest functions. Each checks its arguments, makes a `Query` of them, and leaves the choice of
a method to the planner.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from pmcore.core import arguments, registry
from pmcore.core.family import Family
from pmcore.core.members import Members
from pmcore.core.value import Data, Value
from pmcore.drawing import notebook
from pmcore.drawing.charts import bars
from pmcore.drawing.html import join
from pmcore.query import conditions, remarks
from pmcore.query.conditions import Expression
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query

_JointCounts = dict[tuple[Any, ...], int]
"""How many members take each tuple of values."""


class Distribution(dict[Any, int]):
    """A dictionary from values to counts, which Jupyter shows as a table and a chart.

    Attributes
    ----------
    by : tuple[str, ...]
        What each statistic is called.
    method : str
        How it was counted.

    Examples
    --------
    >>> import pmcore
    >>> found = pmcore.distribution("dyck-path", 3, "peaks")
    >>> found[2], found.by
    (3, ('peaks',))
    """

    by: tuple[str, ...] = ()
    method: str = ""

    def _repr_html_(self) -> str:
        counts: _JointCounts = {}
        for key, number in self.items():
            values = key if isinstance(key, tuple) else (key,)
            counts[values] = number
        if len(self.by) == 1 and counts:
            return _row_and_chart(self.by[0], counts)
        if len(self.by) == 2:
            return _two_way_table(self.by[0], self.by[1], counts)
        rows = [[*values, number] for values, number in counts.items()]
        return notebook.table([*self.by, "count"], rows)


def _row_and_chart(name: str, counts: _JointCounts) -> str:
    """Show the distribution of one statistic as a row of counts and a bar chart."""
    count_of = {values[0]: number for values, number in counts.items()}
    values = sorted(count_of)
    row = ["count", *(count_of[value] for value in values)]
    table = notebook.table([name, *values], [row])
    chart = bars(count_of, name).svg(f"Bar chart of {name}", standalone=True)
    return join(table, chart)


def _two_way_table(row_name: str, column_name: str, counts: _JointCounts) -> str:
    """Show the joint distribution of two statistics, with the first down the side and the second along the top."""
    row_values = sorted({values[0] for values in counts})
    column_values = sorted({values[-1] for values in counts})
    rows = []
    for row_value in row_values:
        cells = [counts.get((row_value, column_value)) for column_value in column_values]
        rows.append([row_value, *cells])
    return notebook.table([f"{row_name} ↓ {column_name} →", *column_values], rows)


def distribution(
    family: str | Family[Any], n: int, by: Expression | Sequence[Expression], where: Expression = ""
) -> Distribution:
    """How many members of size n take each value of a statistic.

    Parameters
    ----------
    family
        A family, or its name.
    n
        The size, 0 or more.
    by
        A statistic: its name, an expression such as `"asc + 1"`, a `Statistic`, or a function from objects to integers.
        A list of them gives the joint distribution.
    where
        A condition: text such as `"dim == 3 and cdes > 0"`, or a function of an object. By default every member counts.

    Returns
    -------
    Distribution
        A dictionary from each value that occurs, in increasing order, to its count. For a list, the keys are tuples.

    Raises
    ------
    PmError
        If a name is unknown, or an expression cannot be read.
    LimitError
        If the work is estimated to take over an hour, or two minutes in a browser.

    Notes
    -----
    The cheapest exact method is taken, and the result names it as its `method`. Most questions about patterns and the
    main statistics list nothing. A Python function always needs the members.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.distribution("partition-matrix", 4, "dim")
    {1: 1, 2: 11, 3: 11, 4: 1}
    >>> pmcore.distribution("permutation", 3, ["des", lambda p: p[0]], where="avoids(321)")
    {(0, 1): 1, (1, 1): 1, (1, 2): 2, (1, 3): 1}
    """
    expressions = [by] if isinstance(by, str) or callable(by) else by
    is_joint = expressions is by  # a list was given, even if only of one statistic
    query = Query(registry.family(family), expressions, where)
    remarks.warn(query)
    n = arguments.natural(n, "The size")
    tally = query.tally(n)

    result = Distribution()
    for values, number in tally.items():
        key = values if is_joint else values[0]
        result[key] = number
    result.by = query.by
    result.method = query.method(n)
    return result


def count(family: str | Family[Any], n: int, where: Expression = "") -> int:
    """The number of members of size n that meet a condition.

    Parameters
    ----------
    family
        A family, or its name.
    n
        The size, 0 or more.
    where
        A condition: text such as `"dim == 3 and cdes > 0"`, or a function of an object. By default every member counts.

    Returns
    -------
    int
        The exact count.

    Raises
    ------
    PmError
        If a name is unknown, or an expression cannot be read.
    LimitError
        If the work is estimated to take over an hour, or two minutes in a browser.

    Notes
    -----
    The method is chosen as for `distribution`. A `UserWarning` says if a pattern cannot occur in the family, or if
    another form is reached by a route that is many to one.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.count("ascent-sequence", 6, where="avoids(201)")
    201
    >>> pmcore.count("permutation", 5, where=lambda p: len(p.cycles) == 1)
    24
    """
    query = Query(registry.family(family), (), where)
    remarks.warn(query)
    n = arguments.natural(n, "The size")
    return query.tally(n).total()


def members(family: str | Family[Any], n: int, where: Expression = "") -> Iterator[Any]:
    """The members of size n that meet a condition, in rank order.

    Parameters
    ----------
    family
        A family, or its name.
    n
        The size, 0 or more.
    where
        A condition: text such as `"dim == 3 and cdes > 0"`, or a function of an object. By default every member counts.

    Returns
    -------
    Iterator
        The members, found one at a time. Jupyter shows the first as pictures, without using them up.

    Raises
    ------
    PmError
        If a name is unknown, or an expression cannot be read.
    LimitError
        If the work is estimated to take over an hour, or two minutes in a browser.

    Examples
    --------
    >>> import pmcore
    >>> [str(matrix) for matrix in pmcore.members("partition-matrix", 3, "cdes > 0")]
    ['[{1} {3}; ∅ {2}]']
    """
    query = Query(registry.family(family), (), where)
    n = arguments.natural(n, "The size")
    remarks.warn(query)
    return Members(lambda: ClassMembers(query, n).in_order())


def _function_of(family: Family[Any], expression: Expression) -> Callable[[Any], Any]:
    """Return the function that evaluates an expression on the members of a family."""
    # A bare name is looked up and not parsed, since it may name a helper, whose values are not numbers.
    named = family.statistics.get(conditions.label(expression, "The statistic"))
    # A `Statistic` of another family can have the same name as one of this family.
    if named and (isinstance(expression, str) or expression == named):
        return named.function
    return conditions.parse(family, expression).evaluate


def statistic(family: str | Family[Any], expression: Expression, value: Value | Data) -> Any:
    """The value of a statistic, a helper or an expression on one member of a family.

    Parameters
    ----------
    family
        A family, or its name.
    expression
        A name, an expression, a `Statistic` or a function. A family’s name and a dot lead to another form of the
        object.
    value
        An object, or plain data for it such as `[2, 3, 1]`.

    Returns
    -------
    Any
        A number, a truth value for a comparison, or whatever a helper gives.

    Raises
    ------
    PmError
        If a name is unknown, or the expression cannot be read.
    MembershipError
        If the object does not belong to the family.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.statistic("inversion-table", "partition_matrix.dim + 1", [0, 0, 1])
    3
    """
    family = registry.family(family)
    function = _function_of(family, expression)
    return function(family._member(value))
