"""How does a reader take a table of counts away? As a generating polynomial, as a triangle in LaTeX, or as CSV.

The values of a statistic may be sets, and with a weight the counts may be negative or fractions.

A spreadsheet changes what it opens: it rounds long numbers, takes a fraction for a date, and evaluates a cell that
looks like a formula. The CSV for Excel is written so that none of this happens.
"""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from pmcore.algebra import printing
from pmcore.core.errors import PmError
from pmcore.core.integers import Rational, decimal
from pmcore.lab.tables import Row
from pmcore.query.sets import sort_key

_EXCEL_DIGITS = 15  # Excel rounds a number that has more
_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel does not read a file as UTF-8
_LOWERED = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")


def in_order(keys: Iterable[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Sort the different tuples of values. Sets go by size, and then lexicographically."""
    return sorted(set(keys), key=lambda values: tuple(map(sort_key, values)))


def as_text(value: Any) -> str:
    """Write a number in full, or a set as in {1,3}."""
    return decimal(value) if isinstance(value, int | Fraction) else str(value)


def _as_latex(value: Any) -> str:
    """Write a number or a set for the math mode of LaTeX."""
    if isinstance(value, frozenset):
        return rf"\{{{','.join(map(decimal, sorted(value)))}\}}" if value else r"\emptyset"
    return printing.write(printing.sum_of([_term(value, [])]), printing.TEX)


# Polynomials


def _term(coefficient: Rational, factors: Sequence[printing.Expression]) -> printing.Term:
    """Multiply some factors by a number. A fraction is set apart, since 1/2q could be read as 1/(2q)."""
    if coefficient.denominator == 1:
        return printing.term(coefficient, *factors)
    numerator = printing.Number(decimal(abs(coefficient.numerator)))
    denominator = printing.Number(decimal(coefficient.denominator))
    sign = 1 if coefficient > 0 else -1
    return printing.term(sign, printing.Quotient(numerator, denominator), *factors)


def _marks(letter: str, value: Any, latex: bool) -> list[printing.Expression]:
    """Return the factors that mark one value: q³ for the number 3, and q₁q₃ for the set {1, 3}."""
    if not isinstance(value, frozenset):
        return [printing.power(printing.Letter(letter), value)]
    indices = map(decimal, sorted(value))
    if latex:
        return [printing.Letter(f"{letter}_{{{index}}}") for index in indices]
    return [printing.Letter(letter + index.translate(_LOWERED)) for index in indices]


def polynomial(by: Sequence[str], tally: Row, latex: bool = False) -> str:
    """Write the generating polynomial, with q for the first statistic and t for the second.

    >>> polynomial(["descent set"], {(frozenset(),): 1, (frozenset([1, 3]),): Fraction(-5, 2)})
    '1 − (5/2)q₁q₃'
    """
    if len(by) > 2:
        raise PmError("A polynomial has the variables q and t, so it can show at most two statistics.")
    style = printing.TEX if latex else printing.TEXT
    has_sets = any(isinstance(value, frozenset) for value in next(iter(tally), ()))
    counts = {values: count for values, count in tally.items() if isinstance(count, int)}
    if not has_sets and len(counts) == len(tally):
        return printing.write_tally(counts, "qt", style)  # the same text as below, but much sooner
    terms = []
    for backward in in_order(values[::-1] for values in tally):
        values = backward[::-1]
        factors = [mark for letter, value in zip("qt", values, strict=False) for mark in _marks(letter, value, latex)]
        terms.append(_term(tally[values], factors))
    return printing.write(printing.sum_of(terms), style)


# Triangles


def triangle(rows: Mapping[int, Row], statistics: int) -> tuple[list[Any], dict[tuple[Any, ...], dict[Any, Rational]]]:
    """Arrange the rows for several sizes in a grid, with a column for each value of the last of so many statistics.

    Return those values, and the lines. A line is named by n and the values of any other statistics.

    >>> triangle({1: {(0,): 1}, 2: {(0,): 1, (1,): 1}}, 1)
    ([0, 1], {(1,): {0: 1}, (2,): {0: 1, 1: 1}})
    """
    lines: dict[tuple[Any, ...], dict[Any, Rational]] = {}
    for n, row in rows.items():
        if statistics == 1:
            lines[n,] = {}  # a size without objects keeps its line
        for values, number in row.items():
            lines.setdefault((n, *values[:-1]), {})[values[-1]] = number
    across = sorted({value for line in lines.values() for value in line}, key=sort_key)
    return across, lines


def _latex_cell(value: Any) -> str:
    """Write a cell of a `tabular`. Anything but plain digits needs math mode."""
    text = _as_latex(value)
    return text if text.isdigit() else f"${text}$"


def _tabular(comment: str, heads: int, header: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    """Write a `tabular` whose first `heads` columns are ruled off from the others, under a comment."""
    return "\n".join(
        [
            " ".join(["%", *comment.split()]),  # a line break in an expression would end the comment
            rf"\begin{{tabular}}{{{'r' * heads}|{'r' * (len(header) - heads)}}}",
            " & ".join(header) + r" \\ \hline",
            *(" & ".join(cells) + r" \\" for cells in lines),
            r"\end{tabular}",
        ]
    )


def latex_table(by: Sequence[str], row: Row, weight: str = "") -> str:
    """Write the distribution of one or two statistics as a `tabular`, with a column for each value of the last."""
    across = sorted({values[-1] for values in row}, key=sort_key)
    lines = []
    # With one statistic there is one line, and its head is the empty tuple.
    for head in in_order(values[:-1] for values in row):
        label = _latex_cell(head[0]) if head else ""
        lines.append([label, *(_latex_cell(row.get((*head, value), 0)) for value in across)])
    return _tabular(" by ".join(by) + _weighted(weight), 1, ["", *map(_latex_cell, across)], lines)


def _weighted(weight: str) -> str:
    return f"; weight: {weight}" if weight else ""


def _triangle_cells(line: Mapping[Any, Rational], across: Sequence[Any]) -> list[str]:
    """Write one line of a triangle. As in print, it is blank before its first entry and after its last."""
    filled = [index for index, value in enumerate(across) if value in line]
    cells = [""] * len(across)
    if filled:
        for index in range(filled[0], filled[-1] + 1):
            cells[index] = _latex_cell(line.get(across[index], 0))
    return cells


def latex_triangle(by: Sequence[str], rows: Mapping[int, Row], weight: str = "") -> str:
    """Write the rows for several sizes as a `tabular`, with n down the side and the last statistic along the top."""
    weighted = _weighted(weight)
    if not by:
        totals = [[str(n), _latex_cell(row.get((), 0))] for n, row in rows.items()]
        return _tabular(f"rows: n{weighted}", 1, ["$n$", "$a_n$"], totals)
    across, lines = triangle(rows, len(by))
    letters = ["n", *(f"j_{{{index}}}" for index in range(1, len(by)))]
    legend = ["n", *(f"j_{index} = {name}" for index, name in enumerate(by[:-1], 1))]
    corner = [*(f"${letter}$" for letter in letters[:-1]), rf"${letters[-1]} \backslash k$"]
    body = [[*map(_latex_cell, head), *_triangle_cells(line, across)] for head, line in lines.items()]
    comment = f"rows: {', '.join(legend)}; columns: k = {by[-1]}{weighted}"
    return _tabular(comment, len(by), [*corner, *map(_latex_cell, across)], body)


# CSV


def _heading(name: str) -> str:
    """Write the name of a column. A leading minus sign is put in brackets, or a spreadsheet would see a formula."""
    return f"({name})" if name.startswith("-") else name


def _cell(value: Any, for_excel: bool) -> str:
    """Write a cell. For Excel, a long number or a fraction is written as a formula that gives it as text."""
    text = as_text(value)
    is_long = isinstance(value, int) and len(text.lstrip("-")) > _EXCEL_DIGITS
    if for_excel and (is_long or isinstance(value, Fraction)):
        return f'="{text}"'
    return text


def csv_lines(rows: Iterable[Sequence[Any]], for_excel: bool = False) -> str:
    """Write rows of numbers, sets and words as CSV, without a header."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        writer.writerow(_cell(value, for_excel) for value in row)
    return text.getvalue()


def table(header: Sequence[str], rows: Iterable[Sequence[Any]], for_excel: bool = False) -> str:
    """Write a table as CSV."""
    mark = _BYTE_ORDER_MARK if for_excel else ""
    return mark + csv_lines([list(map(_heading, header)), *rows], for_excel)


def tally_table(by: Sequence[str], tally: Row, for_excel: bool = False, heading: str = "count") -> str:
    """Write a distribution as CSV, with a column for each statistic and one for the count.

    >>> tally_table(["des"], {(1,): 4, (0,): 1}).splitlines()
    ['des,count', '0,1', '1,4']
    """
    rows = [[*values, tally[values]] for values in in_order(tally)]
    return table([*by, heading], rows, for_excel)
