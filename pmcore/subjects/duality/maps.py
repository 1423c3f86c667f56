"""Turning a poset upside down, which reflects its matrix in the antidiagonal."""

from collections.abc import Callable
from dataclasses import replace

from pmcore.core.carried import Carried, kept
from pmcore.core.family import Family
from pmcore.core.map import Bijection
from pmcore.core.value import inverse_of
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, P, column_order, reflected
from pmcore.objects.matrices.growth import arrival_times
from pmcore.objects.posets import IntervalOrder, Order, UnlabeledIntervalOrder
from pmcore.objects.posets.properties import PROPERTIES
from pmcore.subjects.composition_matrices.families import COMPOSITION_MATRICES, INTERVAL_ORDERS
from pmcore.subjects.fishburn.families import FISHBURN_MATRICES, UNLABELED_INTERVAL_ORDERS


def reflect_sets(matrix: CompositionMatrix) -> CompositionMatrix:
    """Reflect a composition matrix in its antidiagonal."""
    return reflected(matrix)


def dual_order(order: IntervalOrder) -> IntervalOrder:
    """Return the poset in which x < y exactly when y < x in the given one."""
    return reflected(order)


def reflect_entries(matrix: FishburnMatrix) -> FishburnMatrix:
    """Reflect a Fishburn matrix in its antidiagonal, and number its units afresh."""
    return FishburnMatrix._counting(*reflected(matrix)._parts)


def dual_shape(order: UnlabeledIntervalOrder) -> UnlabeledIntervalOrder:
    """Return the dual poset, with its elements numbered afresh."""
    return UnlabeledIntervalOrder._unlabeled(reflected(order)._parts)


_CARRIED_ON_POSETS = (
    *kept("levels", "height", "width", "covers", "relations", "classes", *PROPERTIES, "components"),
    Carried("minimal", "maximal"),
    Carried("maximal", "minimal"),
)
_CARRIED_ON_MATRICES = (
    *kept("dim", "nz", "bandwidth", "trace", *PROPERTIES, "components"),
    Carried("first_row", "last_column"),
    Carried("last_column", "first_row"),
)


def _duality(name: str, family: Family[P], function: Callable[[P], P], summary: str, example: str) -> Bijection[P, P]:
    """Declare the involution that turns the members of a family upside down."""
    return Bijection(
        name=name,
        title=f"Duality of {family.nouns}",
        symbol="dual",
        manner="duality",
        summary=summary,
        source=family.name,
        target=family.name,
        credit="Dukes, Jelínek and Kubitzke",
        example=example,
        forward=function,
        backward=function,
        carries=_CARRIED_ON_POSETS if issubclass(family.value_type, Order) else _CARRIED_ON_MATRICES,
    )


_REVERSE = "Turn the poset upside down by reversing every relation."
_REFLECT = "Reflect the matrix in its antidiagonal, which turns its poset upside down."
_POSET = "4<1<2, 4<3<2, 5<2"

DUAL_ORDER = _duality("dual-order", INTERVAL_ORDERS, dual_order, _REVERSE, _POSET)
DUAL_MATRIX = _duality("dual-matrix", COMPOSITION_MATRICES, reflect_sets, _REFLECT, COMPOSITION_MATRICES.example)
DUAL_SHAPE = replace(
    _duality("dual-shape", UNLABELED_INTERVAL_ORDERS, dual_shape, _REVERSE, _POSET),
    carry=lambda order: arrival_times(reflected(order)),
)
DUAL_FISHBURN = replace(
    _duality("dual-fishburn", FISHBURN_MATRICES, reflect_entries, _REFLECT, "[2 1 0; 0 3 0; 0 0 1]"),
    carry=lambda matrix: inverse_of(column_order(reflected(matrix))),
)
