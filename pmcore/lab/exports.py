"""Tables of counts in the forms that people take away."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from pmcore.algebra import printing
from pmcore.core.errors import PmError
from pmcore.core.integers import decimal

_EXCEL_DIGITS = 15


def polynomial(by: Sequence[str], tally: Mapping[tuple[int, ...], int], latex: bool = False) -> str:
    """The generating polynomial, with q for the first statistic and t for the second."""
    if len(by) > 2:
        raise PmError("A polynomial has the variables q and t, so it can show at most two statistics.")
    return printing.write_tally(tally, "qt", printing.TEX if latex else printing.TEXT)


def table(header: Sequence[str], rows: Iterable[Sequence[int]], for_excel: bool = False) -> str:
    """CSV. Excel needs a byte-order mark, and rounds a long number unless it comes as text."""

    def cell(number: int) -> str:
        digits = decimal(number)
        return f'="{digits}"' if for_excel and len(digits.lstrip("-")) > _EXCEL_DIGITS else digits

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(f"({name})" if name.startswith("-") else name for name in header)  # or it would be a formula
    writer.writerows(map(cell, row) for row in rows)
    return f"\ufeff{text.getvalue()}" if for_excel else text.getvalue()


def tally_table(by: Sequence[str], tally: Mapping[tuple[int, ...], int], for_excel: bool = False) -> str:
    return table([*by, "count"], ([*key, number] for key, number in sorted(tally.items())), for_excel)
