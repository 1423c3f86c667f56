"""What the matrices of integers share. An entry m stands for m elements, which are called its units."""

from collections.abc import Callable, Mapping
from typing import Any

from pmcore.core.diagrams import Cell
from pmcore.core.errors import MembershipError
from pmcore.core.optional import library
from pmcore.core.value import Value, require_size


def units_of(entries: Mapping[Cell, int], order: Callable[[Cell], Cell]) -> dict[Cell, range]:
    """The units of each non-zero entry, numbered cell by cell in this order."""
    for (row, column), entry in entries.items():
        if entry < 1:
            raise MembershipError(f"The entry in row {row}, column {column} is {entry}; none may be negative.")
    require_size(sum(entries.values()))
    cells, used = {}, 0
    for cell in sorted(entries, key=order):
        cells[cell] = range(used + 1, used + entries[cell] + 1)
        used += entries[cell]
    return cells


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
