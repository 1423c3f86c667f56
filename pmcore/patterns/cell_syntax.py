"""Reading a pattern in the cells of matrices, such as `cells(01, 10)`."""

from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.patterns.cells import CellPattern
from pmcore.patterns.tokens import Tokens, read_digits


def read_cells(tokens: Tokens) -> CellPattern:
    """Read the rows that stand between the brackets of `cells(…)`."""
    rows = [read_digits(tokens, "a row such as 01")]
    while tokens.accept(","):
        rows.append(read_digits(tokens, "a row such as 01"))
    entries = "".join(rows)
    is_rectangle = all(len(row) == len(rows[0]) for row in rows)
    if not is_rectangle or not set(entries) <= {"0", "1"}:
        raise PmError("Write a pattern of cells as rows of 0s and 1s, all of equal length, as in cells(01, 10).")
    columns = zip(*rows, strict=True)
    if not all("1" in line for line in (*rows, *columns)):
        raise PmError("Every row and every column of a pattern of cells needs a 1.")
    limits.require(entries.count("1"), limits.PATTERN_LENGTH, "the number of ones in a pattern")
    return CellPattern(tuple(rows))
