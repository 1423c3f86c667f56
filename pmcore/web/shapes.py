"""A labeled family shape by shape: each with the number of its labelings, and some or all of them."""

from collections.abc import Iterator
from random import Random
from typing import Any

from pmcore.core import limits, registry, routes
from pmcore.core.errors import MembershipError, PmError
from pmcore.core.family import Family
from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.composition_matrices.families import COMPOSITION_MATRICES, unlabeled_matrices

_SHAPES = {
    "composition-matrix": "fishburn-matrix",
    "bidiagonal-composition-matrix": "fishburn-matrix",
    "diagonal-composition-matrix": "fishburn-matrix",
    "ordered-set-partition": "fishburn-matrix",
    "labeled-ascent-sequence": "ascent-sequence",
    "interval-order": "unlabeled-interval-order",
}
"""The families that relabeling keeps, each with the family of its shapes."""


def shape_family(family: Family[Any]) -> Family[Any] | None:
    return registry.family(_SHAPES[family.name]) if family.name in _SHAPES else None


def shapes(family: Family[Any], n: int) -> Iterator[tuple[CompositionMatrix, int]]:
    """The matrix of one member of each shape, with the number of members of that shape."""
    if not shape_family(family):
        raise PmError(f"Only labeled families are grouped by shape: {', '.join(_SHAPES)}.")
    limits.require(n, limits.SHAPES_SIZE, "the size for grouping by shape")
    for matrix, count in unlabeled_matrices(n):
        try:
            routes.convert(matrix, COMPOSITION_MATRICES, family)
        except MembershipError:
            continue
        yield matrix, count


def labelings(family: Family[Any], matrix: CompositionMatrix, wanted: int) -> list[Any]:
    """Different members of that shape, drawn uniformly with a fixed seed. There must be that many."""
    cells, generator, found = list(zip(matrix.rows, matrix.columns, strict=True)), Random(0), set[CompositionMatrix]()
    while len(found) < wanted:
        generator.shuffle(cells)
        found.add(matrix._placed([row for row, _ in cells], [column for _, column in cells], matrix.dim))
    return [routes.convert(each, COMPOSITION_MATRICES, family) for each in found]
