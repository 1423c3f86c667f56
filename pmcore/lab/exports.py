"""How does a reader take a table of counts away? As a generating polynomial, or as CSV.

A spreadsheet changes what it opens: it rounds long numbers, and evaluates a cell that looks like a formula. The CSV is
written so that neither happens.
"""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from pmcore.algebra import printing
from pmcore.core.errors import PmError
from pmcore.core.integers import decimal

_EXCEL_DIGITS = 15  # Excel rounds a number that has more
_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel does not read a file as UTF-8


def polynomial(by: Sequence[str], tally: Mapping[tuple[int, ...], int], latex: bool = False) -> str:
    """Write the generating polynomial, with q for the first statistic and t for the second."""
    if len(by) > 2:
        raise PmError("A polynomial has the variables q and t, so it can show at most two statistics.")
    return printing.write_tally(tally, "qt", printing.TEX if latex else printing.TEXT)


def _heading(name: str) -> str:
    """Write the name of a column. A leading minus sign is put in brackets, or a spreadsheet would see a formula."""
    return f"({name})" if name.startswith("-") else name


def _cell(number: int, for_excel: bool) -> str:
    """Write a number. For Excel, a long one is written as a formula that gives its digits as text."""
    digits = decimal(number)
    if for_excel and len(digits.lstrip("-")) > _EXCEL_DIGITS:
        return f'="{digits}"'
    return digits


def table(header: Sequence[str], rows: Iterable[Sequence[int]], for_excel: bool = False) -> str:
    """Write a table of integers as CSV."""
    text = io.StringIO()
    if for_excel:
        text.write(_BYTE_ORDER_MARK)
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_heading, header))
    for row in rows:
        writer.writerow(_cell(number, for_excel) for number in row)
    return text.getvalue()


def tally_table(by: Sequence[str], tally: Mapping[tuple[int, ...], int], for_excel: bool = False) -> str:
    """Write a distribution as CSV, with a column for each statistic and one for the count.

    >>> tally_table(["des"], {(1,): 4, (0,): 1}).splitlines()
    ['des,count', '0,1', '1,4']
    """
    rows = [[*values, count] for values, count in sorted(tally.items())]
    return table([*by, "count"], rows, for_excel)
