"""The entries of an object that a formula can mention, such as `x[i]` or `row(i)`. All indices count from 1."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from pmcore.core.value import Value
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.matrices.units import UnitMatrix
from pmcore.objects.posets import Order
from pmcore.objects.words.word import Word

Lookup = Callable[[Any], int | None]
"""The entry at an index, or at a pair of them, in one object. It is `None` if there is no such entry."""


class EntryKind(NamedTuple):
    """One way to look into the objects of some types."""

    function: str
    arity: int
    domain: tuple[type[Value], ...]
    lookup: Callable[[Any], Lookup]
    is_label_free: bool = False

    @property
    def example(self) -> str:
        """How it is written, such as `x[i,j]`."""
        indices = "i" if self.arity == 1 else "i,j"
        return f"x[{indices}]" if self.function == "x" else f"{self.function}({indices})"


def _numbered(values: Iterable[int]) -> Lookup:
    return dict(enumerate(values, 1)).get


def _cell_sizes(matrix: Any) -> Lookup:
    sizes = Counter(zip(matrix.rows, matrix.columns, strict=True))
    height, width = matrix.shape if isinstance(matrix, UnitMatrix) else (matrix.dim, matrix.dim)
    rows = range(1, height + 1)
    columns = range(1, width + 1)
    return lambda cell: sizes[cell] if cell[0] in rows and cell[1] in columns else None


def _order_relation(order: Order) -> Lookup:
    # A poset is stored as its matrix, in which x < y exactly when the column of x is less than the row of y.
    column_of = dict(enumerate(order.columns, 1))
    row_of = dict(enumerate(order.rows, 1))

    def is_below(pair: tuple[int, int]) -> int | None:
        lower, upper = pair
        if lower not in column_of or upper not in row_of:
            return None
        return int(column_of[lower] < row_of[upper])

    return is_below


KINDS = (
    EntryKind("x", 1, (Word,), lambda word: _numbered(word.entries)),
    EntryKind("x", 2, (CompositionMatrix, FishburnMatrix, UnitMatrix), _cell_sizes, is_label_free=True),
    EntryKind("row", 1, (CompositionMatrix,), lambda matrix: _numbered(matrix.rows)),
    EntryKind("col", 1, (CompositionMatrix,), lambda matrix: _numbered(matrix.columns)),
    EntryKind("below", 2, (Order,), _order_relation),
    EntryKind("opener", 1, (Matching,), lambda matching: _numbered(opener for opener, _ in matching.arcs)),
    EntryKind("closer", 1, (Matching,), lambda matching: _numbered(closer for _, closer in matching.arcs)),
)
FUNCTIONS = frozenset(kind.function for kind in KINDS)


def kinds_of(value_type: type[Value]) -> list[EntryKind]:
    """Return the entries that the objects of a type have."""
    return [kind for kind in KINDS if issubclass(value_type, kind.domain)]


def kind_of(value_type: type[Value], function: str) -> EntryKind | None:
    """Return the entry with this name that the objects of a type have, if they have one."""
    return next((kind for kind in kinds_of(value_type) if kind.function == function), None)


def last_index(value: Value) -> int:
    """Return the largest value that an index takes. It is the size, except that a Dyck path has twice as many steps."""
    return max(value.size, len(value)) if isinstance(value, Word) else value.size
