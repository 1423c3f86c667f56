"""How many members of a family meet a condition, which are they, and what values do statistics take on them?

These are the library's plainest functions. Each checks its arguments, makes a `Query` of them, and leaves the choice of
a method to the planner.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, overload

from pmcore.core import arguments, registry
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.core.members import Members
from pmcore.core.value import Data, Value
from pmcore.drawing import notebook
from pmcore.drawing.charts import bars, fits_a_chart
from pmcore.drawing.html import Html, join
from pmcore.lab import exports, tables
from pmcore.lab.tables import Row, Table
from pmcore.query import conditions, remarks
from pmcore.query.conditions import Expression
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query
from pmcore.query.sets import sort_key


class Distribution(dict[Any, Any]):
    """A dictionary from values to counts, which Jupyter shows as a table and a chart.

    With a weight, it holds total weights in place of counts. These may be negative or fractions, so they are not shares
    of a whole, and there is no chart.

    Attributes
    ----------
    by : tuple[str, ...]
        What each statistic is called.
    method : str
        How it was counted.
    weight : str
        What the weight is called, or the empty string if the objects were only counted.

    Examples
    --------
    >>> import pmcore
    >>> found = pmcore.distribution("dyck-path", 3, "peaks")
    >>> found[2], found.by
    (3, ('peaks',))
    """

    by: tuple[str, ...] = ()
    method: str = ""
    weight: str = ""

    def _as_row(self) -> Row:
        return {key if isinstance(key, tuple) else (key,): number for key, number in self.items()}

    def properties(self) -> dict[str, bool | None]:
        """Whether the counts are symmetric, unimodal, log-concave, γ-positive and real-rooted.

        Returns
        -------
        dict
            A truth value for each property, found in exact arithmetic. `real_rooted` is `None` if the row is too large
            to decide.

        Raises
        ------
        PmError
            Unless there is exactly one statistic, and its values are numbers.
        LimitError
            If the values lie too far apart.

        Notes
        -----
        The row runs from the least value to the greatest, with 0 for each value in between that does not occur. It is
        log-concave only if all these entries are positive. An empty row has every property.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.distribution("permutation", 4, "inv").properties()
        {'symmetric': True, 'unimodal': True, 'log_concave': True, 'gamma_positive': False, 'real_rooted': False}
        """
        if len(self.by) > 1:
            raise PmError(tables.NEEDS_ONE_STATISTIC)
        return tables.properties(self._as_row())

    def _repr_html_(self) -> str:
        row = self._as_row()
        heading = tables.heading_for(self.weight)
        if len(self.by) == 1 and row:
            return join(_one_way_table(self.by[0], row, heading), self._chart())
        if len(self.by) == 2:
            return _two_way_table(self.by[0], self.by[1], row)
        return notebook.table([*self.by, heading], ([*values, number] for values, number in row.items()))

    def _chart(self) -> Html | None:
        """Draw the share of each value of one statistic, if these are counts and the values lie on an axis."""
        counts = {values[0]: int(number) for values, number in self._as_row().items()}
        if self.weight or not fits_a_chart(counts):
            return None
        return bars(counts, self.by[0]).svg(f"Bar chart of {self.by[0]}", standalone=True)


def _one_way_table(name: str, row: Row, heading: str) -> Html:
    """Show the distribution of one statistic, with its values along the top."""
    keys = exports.in_order(row)
    return notebook.table([name, *(values[0] for values in keys)], [[heading, *(row[values] for values in keys)]])


def _two_way_table(row_name: str, column_name: str, counts: Row) -> str:
    """Show the joint distribution of two statistics, with the first down the side and the second along the top."""
    row_values = sorted({values[0] for values in counts}, key=sort_key)
    column_values = sorted({values[-1] for values in counts}, key=sort_key)
    rows = []
    for row_value in row_values:
        cells = [counts.get((row_value, column_value)) for column_value in column_values]
        rows.append([row_value, *cells])
    return notebook.table([f"{row_name} ↓ {column_name} →", *column_values], rows)


def distribution(
    family: str | Family[Any],
    n: int,
    by: Expression | Sequence[Expression],
    where: Expression = "",
    weight: Expression = "",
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
        A list of them gives the joint distribution. The values of an expression may be sets.
    where
        A condition: text such as `"dim == 3 and cdes > 0"`, or a function of an object. By default every member counts.
    weight
        An expression or a function, such as `"(-1)**inv"`, to add up over the members instead of counting them. Its
        values may be fractions.

    Returns
    -------
    Distribution
        A dictionary from each value that occurs, in increasing order, to its count. For a list, the keys are tuples.
        A set is a `frozenset`. With a weight, each value has its total weight, and is left out if that is 0.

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
    >>> pmcore.distribution("permutation", 3, "{i for i if x[i] > x[i+1]}")
    {{}: 1, {1}: 2, {2}: 2, {1,2}: 1}
    >>> pmcore.distribution("permutation", 4, "des", weight="(-1)**inv")
    {0: 1, 1: -1, 2: -1, 3: 1}
    """
    expressions = [by] if isinstance(by, str) or callable(by) else by
    is_joint = expressions is by  # a list was given, even if only of one statistic
    table = Table(registry.family(family), expressions, where, weight)
    remarks.warn(table.query)
    n = arguments.natural(n, "The size")

    result = Distribution()
    for values, number in table.row(n).items():
        key = values if is_joint else values[0]
        result[key] = number
    result.by = table.by
    result.method = table.query.method(n)
    result.weight = table.weight
    return result


@overload
def count(family: str | Family[Any], n: int, where: Expression = "") -> int: ...
@overload
def count(family: str | Family[Any], n: int, where: Expression = "", weight: Expression = "") -> int | Fraction: ...
def count(family: str | Family[Any], n: int, where: Expression = "", weight: Expression = "") -> int | Fraction:
    """The number of members of size n that meet a condition, or their total weight.

    Parameters
    ----------
    family
        A family, or its name.
    n
        The size, 0 or more.
    where
        A condition: text such as `"dim == 3 and cdes > 0"`, or a function of an object. By default every member counts.
    weight
        An expression or a function, such as `"(-1)**inv"`, to add up over the members instead of counting them. Its
        values may be fractions.

    Returns
    -------
    int | Fraction
        The exact count or total weight. It is a `Fraction` only if it is not whole.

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
    >>> pmcore.count("permutation", 3, weight="1 / (des + 1)")
    Fraction(10, 3)
    """
    table = Table(registry.family(family), (), where, weight)
    remarks.warn(table.query)
    n = arguments.natural(n, "The size")
    return tables.total(table.row(n))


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
    return conditions.parse(family, expression, allow_set=True).evaluate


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
        A number, a truth value for a comparison, a `frozenset` for a set, or whatever a helper gives.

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
