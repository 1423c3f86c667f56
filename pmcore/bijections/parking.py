"""η, between parking matrices and parking functions (Theorem 19, with the corrected family)."""

from array import array
from collections import Counter
from itertools import accumulate

from pmcore.bijections.gamma import relabeled
from pmcore.bijections.partition import to_partition_matrix
from pmcore.core.diagrams import Grid, Strip
from pmcore.core.integers import plural
from pmcore.core.map import Map, Step, Trace, listed
from pmcore.objects.matrices import CompositionMatrix, cells_of
from pmcore.objects.words import InversionTable, ParkingFunction


def to_parking_function(matrix: CompositionMatrix, trace: Trace = None) -> ParkingFunction:
    """η: the cars of row i prefer the least element of column i of mono(M), which is 1 + the size of earlier columns.

    >>> to_parking_function(CompositionMatrix([[{1}, {3}], [set(), {2}]]))
    ParkingFunction([1, 2, 1])
    """
    sizes = Counter(matrix.columns)
    spots = list(accumulate((sizes[column] for column in range(1, matrix.dim)), initial=1))
    wishes = tuple([spots[row - 1] for row in matrix.rows])
    if trace:
        for row in range(1, matrix.dim + 1):
            cars = [car for car, its_row in enumerate(matrix.rows, 1) if its_row == row]
            spot = spots[row - 1]
            sentence = (
                f"The columns before column {row} hold {plural(spot - 1, 'element')}, "
                f"so the cars of row {row}, {listed(cars)}, prefer spot {spot}."
            )
            trace(Step(sentence, Strip(tuple(wish if wish <= spot else None for wish in wishes)), cars))
    return ParkingFunction._trusted(wishes)


def to_parking_matrix(function: ParkingFunction, trace: Trace = None) -> CompositionMatrix:
    """η⁻¹: sort the cars by preference, apply Λ to the sorted preferences less 1, and write the cars in."""
    wishes = array("i", [0, *function])  # packed, so that random access stays in the cache
    cars = sorted(range(1, function.size + 1), key=wishes.__getitem__)
    table = InversionTable._trusted(tuple([wishes[car] - 1 for car in cars]))
    monotone = to_partition_matrix(table)
    if trace and cars:
        sentence = (
            f"The sorted preferences, each less 1, form the table {table}, which Λ sends to this monotone matrix."
        )
        trace(Step(sentence, monotone._sketch(), (), ()))
        for place, car in enumerate(cars, 1):
            sentence = (
                f"Car {car} is number {place} by preference, then by name, so it takes the cell that held {place}."
            )
            trace(Step(sentence, Grid(monotone.dim, cells_of(monotone.rows, monotone.columns, cars[:place])), [car]))
    return CompositionMatrix._trusted(relabeled(monotone._parts, cars))


ETA = Map(
    name="eta",
    title="Parking matrices to parking functions",
    symbol="η",
    summary="The cars of one row prefer one spot: the first after as many spots as the earlier columns have elements.",
    source="parking-matrix",
    target="parking-function",
    credit="Theorem 19, corrected",
    example="[{4,6} {8} ∅; ∅ {1} {7}; ∅ ∅ {2,3,5}]",
    forward=to_parking_function,
    backward=to_parking_matrix,
    priority=120,
)
