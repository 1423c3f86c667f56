"""A labeled family shape by shape: each with the number of its labelings, and some or all of them.

A shape is what is left of an object without its labels. Every family that declares `shapes` has a route from the
composition matrices, so the work is done on those, where relabeling only moves the elements among the cells.
"""

from collections.abc import Iterator
from random import Random
from typing import Any, NamedTuple

from pmcore.core import limits, registry, routes
from pmcore.core.errors import MembershipError, PmError
from pmcore.core.family import Family
from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.composition_matrices.families import COMPOSITION_MATRICES, unlabeled_matrices


class Shape(NamedTuple):
    """The matrix of one member of a shape, and the number of members that have this shape."""

    matrix: CompositionMatrix
    labelings: int


def shape_family(family: Family[Any]) -> Family[Any] | None:
    """Return the family of the shapes of this one, if it can be grouped by shape."""
    return registry.family(family.shapes) if family.shapes else None


def _check_labeled(family: Family[Any]) -> None:
    """Refuse a family that has no shapes, and name those that do: first the matrices, from the widest down."""
    if family.shapes:
        return
    labeled = [other for other in registry.families() if other.shapes]
    labeled.sort(key=lambda other: (other.value_type is not CompositionMatrix, len(registry.ancestors(other))))
    names = ", ".join(other.name for other in labeled)
    raise PmError(f"Only labeled families are grouped by shape: {names}.")


def shapes(family: Family[Any], n: int) -> Iterator[Shape]:
    """List the shapes of a family's members of size n."""
    _check_labeled(family)
    limits.require(n, limits.SHAPES_SIZE, "the size for grouping by shape")
    for matrix, count in unlabeled_matrices(n):
        try:
            routes.convert(matrix, COMPOSITION_MATRICES, family)
        except MembershipError:
            continue  # relabeling keeps the family, so it has no member of this shape
        yield Shape(matrix, count)


def labelings(family: Family[Any], matrix: CompositionMatrix, wanted: int) -> list[Any]:
    """Draw different members of a matrix's shape, uniformly and with a fixed seed. There must be that many."""
    cell_of_element = list(zip(matrix.rows, matrix.columns, strict=True))
    generator = Random(0)
    relabeled: set[CompositionMatrix] = set()
    while len(relabeled) < wanted:
        generator.shuffle(cell_of_element)
        rows = [row for row, _ in cell_of_element]
        columns = [column for _, column in cell_of_element]
        relabeled.add(matrix._placed(rows, columns, matrix.dim))
    return [routes.convert(member, COMPOSITION_MATRICES, family) for member in relabeled]
