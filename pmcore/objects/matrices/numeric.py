"""What the matrices of integers share. An entry m stands for m elements, which are called its units."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from pmcore.core.diagrams import Cell
from pmcore.core.errors import MembershipError
from pmcore.core.optional import library
from pmcore.core.value import Value, require_size


def nonzero_entries(rows: Iterable[Iterable[int]]) -> dict[Cell, int]:
    """Return the non-zero entries of a matrix by their cells, row by row."""
    entries = {}
    for i, row in enumerate(rows, 1):
        for j, entry in enumerate(row, 1):
            if entry:
                entries[i, j] = entry
    return entries


def units_of(entries: Mapping[Cell, int], order: Callable[[Cell], Cell]) -> dict[Cell, range]:
    """Number the units of the non-zero entries, cell by cell. `order` is the key by which the cells are sorted.

    >>> units_of({(1, 1): 2, (1, 2): 1}, order=lambda cell: cell)
    {(1, 1): range(1, 3), (1, 2): range(3, 4)}
    """
    for (row, column), entry in entries.items():
        if entry < 1:
            raise MembershipError(f"The entry in row {row}, column {column} is {entry}; none may be negative.")
    require_size(sum(entries.values()))
    units = {}
    used = 0
    for cell in sorted(entries, key=order):
        units[cell] = range(used + 1, used + entries[cell] + 1)
        used += entries[cell]
    return units


class Numeric(Value):
    """A matrix of integers, which other libraries have too."""

    __slots__ = ()

    def to_numpy(self) -> Any:
        """A NumPy array of integers."""
        array = library("numpy").array(self.to_json(), dtype=int)
        return array if self.size else array.reshape(0, 0)

    def to_sympy(self) -> Any:
        """A SymPy matrix."""
        return library("sympy").Matrix(self.to_json())

    def to_sage(self) -> Any:
        """A Sage matrix over the integers."""
        return library("sage.matrix.constructor").matrix(self.to_json())
