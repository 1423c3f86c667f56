"""Parking matrices, parking functions, and η between them (Theorem 19, with the corrected family)."""

from array import array
from collections import Counter
from itertools import accumulate
from math import comb

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence, Triangle
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family, image_of
from pmcore.core.map import Bijection
from pmcore.enumeration.classical_numbers import surjection_row
from pmcore.objects.matrices import CompositionMatrix
from pmcore.objects.matrices.growth import relabeled
from pmcore.objects.words import InversionTable, ParkingFunction
from pmcore.subjects.parking.ranks import ParkingFunctions
from pmcore.subjects.partition_matrices.families import to_partition_matrix


def _parks(matrix: CompositionMatrix) -> None:
    """Each row increases, and no non-empty cell lies strictly above and strictly right of another."""
    rows, columns = matrix.rows, matrix.columns
    first, last, reach = [0] * matrix.dim, [0] * matrix.dim, [0] * matrix.dim  # of each row: elements, and a column
    for element, (row, column) in enumerate(zip(rows, columns, strict=True), 1):
        if column < reach[row - 1]:
            message = f"Row {row} does not increase: {element} stands to the left of {last[row - 1]}."
            raise MembershipError(message, [element, last[row - 1]])
        first[row - 1] = first[row - 1] or element
        last[row - 1], reach[row - 1] = element, column
    for row, (column, lower) in enumerate(zip(reach, first[1:], strict=False), 1):
        if column > columns[lower - 1]:
            raise MembershipError(
                f"The cell in row {row}, column {column} lies strictly above and to the right of the one in "
                f"row {row + 1}, column {columns[lower - 1]}, so the non-empty cells do not form a staircase.",
                [last[row - 1], lower],
            )


def to_parking_function(matrix: CompositionMatrix) -> ParkingFunction:
    """η: the cars of row i prefer the least element of column i of mono(M), which is 1 + the size of earlier columns.

    >>> to_parking_function(CompositionMatrix([[{1}, {3}], [set(), {2}]]))
    ParkingFunction([1, 2, 1])
    """
    sizes = Counter(matrix.columns)
    spots = list(accumulate((sizes[column] for column in range(1, matrix.dim)), initial=1))
    return ParkingFunction._trusted(tuple([spots[row - 1] for row in matrix.rows]))


def by_preference(function: ParkingFunction) -> tuple[list[int], InversionTable]:
    """The cars sorted by preference, and their preferences less 1."""
    wishes = array("i", [0, *function])  # packed, so that random access stays in the cache
    cars = sorted(range(1, function.size + 1), key=wishes.__getitem__)
    return cars, InversionTable._trusted(tuple([wishes[car] - 1 for car in cars]))


def to_parking_matrix(function: ParkingFunction) -> CompositionMatrix:
    """η⁻¹: sort the cars by preference, apply Λ to the sorted preferences less 1, and write the cars in."""
    cars, table = by_preference(function)
    return CompositionMatrix._trusted(relabeled(to_partition_matrix(table)._parts, cars))


PARKING = CountingSequence(
    name="parking",
    title="Parking functions",
    method="the formula (n + 1)ⁿ⁻¹",
    term=lambda n: (n + 1) ** max(n - 1, 0),
    oeis="A000272",
    shift=1,
    limit=limits.SIZE,
)


PARKING_FUNCTIONS = Family(
    name="parking-function",
    title="Parking functions",
    noun="parking function",
    summary=(
        "Lists of preferred spots for n cars on a one-way street with n spots, for which every car finds a place to "
        "park."
    ),
    value_type=ParkingFunction,
    sequence=PARKING,
    indexed=lambda n: ParkingFunction._each_of(ParkingFunctions(n)),
    order="by their increasing rearrangements, and lexicographically when those are equal",
    example="(3,5,5,1,5,1,3,1)",
    non_example="(3,1,3,4)",
    main_statistics=("distinct", "lucky", "displacement"),
    sample_limit=limits.SIZE,
)


PARKING_MATRICES = Family(
    name="parking-matrix",
    title="Parking matrices",
    noun="parking matrix",
    summary=(
        "Composition matrices whose rows increase from left to right, and whose non-empty cells form a staircase that "
        "runs right and down."
    ),
    value_type=CompositionMatrix,
    condition=_parks,
    within=("composition-matrix",),
    example="[{4,6} {8} ∅; ∅ {1} {7}; ∅ ∅ {2,3,5}]",
    non_example="[{1} ∅ {2}; ∅ {3} ∅; ∅ ∅ {4}]",
    main_statistics=("dim", "bandwidth"),
    **image_of(PARKING_FUNCTIONS, to_parking_matrix, to_parking_function),
)


ETA = Bijection(
    name="eta",
    title="Parking matrices to parking functions",
    symbol="η",
    summary=(
        "Treat the elements as cars, and let every car in row i prefer the spot numbered 1 plus the number of elements "
        "to the left of column i."
    ),
    source="parking-matrix",
    target="parking-function",
    credit="Theorem 19, corrected",
    example="[{4,6} {8} ∅; ∅ {1} {7}; ∅ ∅ {2,3,5}]",
    forward=to_parking_function,
    backward=to_parking_matrix,
    priority=120,
    carries=(Carried("dim", "distinct"), Carried("first_row", "ones")),
)


BY_DIM = Triangle(
    name="parking",
    title="Parking matrices by dimension",
    method="the formula C(n+1, k) k! S(n, k) / (n + 1), from Pollak’s rotation argument",
    formula=lambda n: [comb(n + 1, k) * ways // (n + 1) for k, ways in enumerate(surjection_row(n))],
    counts=(("parking-matrix", "dim", 0), ("parking-function", "distinct", 0)),
    oeis="A141618",
    oeis_shifts=(0, -1),
)
