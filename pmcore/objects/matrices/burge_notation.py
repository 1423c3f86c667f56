"""Reading and writing Burge matrices: as a rectangle, or as the two lines of a Burge word.

Each column of a Burge word stands for one unit of the matrix. Its top letter is the row, and its bottom the column.
"""

import re
from collections import Counter
from collections.abc import Iterator

from pmcore.core.errors import MembershipError, PmError, ReadError
from pmcore.objects.matrices.notation import LEADING_ZERO, IntegerMatrixNotation, latex_matrix
from pmcore.objects.matrices.units import BurgeMatrix
from pmcore.objects.matrices.written import written_matrix
from pmcore.text.conventions import FROM_1
from pmcore.text.notation import Candidate, Restated, compact, keyed
from pmcore.text.numbers import joined, number, word
from pmcore.text.syntax import Atom, Group

_AS_WORD = "a Burge word"
_Lines = list[list[int]]


def _check_letters(line: list[int], first: int, name: str) -> None:
    """Refuse a line of a Burge word whose letters do not count from `first` without a gap."""
    letters = set(line)
    wanted = set(range(first, first + len(letters)))
    if letters != wanted:
        raise MembershipError(
            f"The letters of a Burge word count from {first} without a gap, "
            f"but {min(wanted - letters)} is missing from the {name}."
        )


def _matrix_of_word(lines: _Lines, convention: str) -> BurgeMatrix:
    """Return the matrix of a Burge word. Its letters count from 0, unless the convention says otherwise."""
    top, bottom = lines
    if len(top) != len(bottom):
        raise ReadError(f"The top of this Burge word has {len(top)} letters, but the bottom has {len(bottom)}.")
    first = 1 if convention == FROM_1 else 0
    _check_letters(top, first, "top")
    _check_letters(bottom, first, "bottom")
    cells = [(row + 1 - first, column + 1 - first) for row, column in zip(top, bottom, strict=True)]
    if cells != sorted(cells, key=BurgeMatrix._order):
        raise ReadError(
            "The top line of a Burge word must be weakly increasing, and below equal letters the bottom line must be "
            "weakly decreasing."
        )
    return BurgeMatrix._of_entries(Counter(cells), BurgeMatrix._shape_of(cells))


def _digit_words(tree: Group) -> list[Atom]:
    """Return the entries of a text that is a single row or a single column, and none if it is a larger table."""
    rows = written_matrix(tree, cell_depth=0, square=False).rows
    if len(rows) > 1 and any(len(row) > 1 for row in rows):
        return []
    cells = [cell for row in rows for cell in row]
    return [entry for cell in cells for entry in cell if isinstance(entry, Atom)]


def _two_lines(tree: Group) -> _Lines:
    """Return the letters in a text with two rows, each a list of numbers or a word of digits."""
    digit_words = _digit_words(tree)
    if len(digit_words) == 2:
        return [word(line) for line in digit_words]
    rows = written_matrix(tree, cell_depth=0, square=False).rows
    if len(rows) != 2:
        raise ReadError(f"A Burge word has two lines, a top and a bottom, but this text has {len(rows)}.")
    return [[number(entry) for cell in row for entry in cell] for row in rows]


def _offers_as_word(tree: Group) -> Iterator[Candidate]:
    """Offer two bare lines as a Burge word, if they are one. In brackets they are plainly a matrix."""
    if tree.depth > 1 or "\n" not in tree.marks:
        return
    for convention in ("", FROM_1):
        try:
            matrix = _matrix_of_word(_two_lines(tree), convention)
        except PmError:
            continue
        yield Candidate(_AS_WORD, matrix, offered=True, convention=convention)


class BurgeNotation(IntegerMatrixNotation[BurgeMatrix]):
    """A text is a rectangle unless it can only be a word. A matrix has no letters, so `from-1` always means a word."""

    preview = "rectangle"
    conventions = (FROM_1,)
    is_square = False
    # Unlike a square matrix, a rectangle may have one row, so any line of numbers has to wait for the lines below it.
    row = re.compile(
        r"[^\[(#]*[,;\t] *"  # a line without brackets that ends in a separator
        r"|[0-9\s,.|]+"  # any line of numbers
    )

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if fields := keyed(tree, "top", "bottom"):
            yield Candidate(_AS_WORD, _matrix_of_word([word(line) for line in fields], convention))
        elif convention or any(LEADING_ZERO.match(entry.text) for entry in _digit_words(tree)):
            yield Candidate(_AS_WORD, _matrix_of_word(_two_lines(tree), convention))
        else:
            yield from super().candidates(tree, convention)
            yield from _offers_as_word(tree)

    def restated(self, value: BurgeMatrix, convention: str) -> Restated:
        top = value.rows
        bottom = value.columns
        json = compact({"top": top, "bottom": bottom})
        if not value.size:  # two empty lines could not be read back
            return Restated(json, json, json)
        text = f"[{joined(top, ' ')}; {joined(bottom, ' ')}]"
        latex = latex_matrix(rf"{joined(top, ' & ')} \\ {joined(bottom, ' & ')}")
        return Restated(text, latex, json)


NOTATIONS = (BurgeNotation(BurgeMatrix),)
