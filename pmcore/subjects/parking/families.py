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


def _check_parking(matrix: CompositionMatrix) -> None:
    """Raise unless each row increases, and no non-empty cell lies strictly above and strictly right of another."""
    columns = matrix.columns
    # For each row, by its number: its least element, its largest so far, and the column of the latter.
    least = [0] * (matrix.dim + 1)
    largest = [0] * (matrix.dim + 1)
    last_column = [0] * (matrix.dim + 1)
    for element, (row, column) in enumerate(zip(matrix.rows, columns, strict=True), 1):
        if column < last_column[row]:
            message = f"Row {row} does not increase: {element} stands to the left of {largest[row]}."
            raise MembershipError(message, [element, largest[row]])
        if not least[row]:
            least[row] = element
        largest[row] = element
        last_column[row] = column
    # The rows increase, so it is enough to compare the end of each row with the start of the next.
    for row in range(1, matrix.dim):
        next_start = columns[least[row + 1] - 1]
        if last_column[row] > next_start:
            raise MembershipError(
                f"The cell in row {row}, column {last_column[row]} lies strictly above and to the right of the one in "
                f"row {row + 1}, column {next_start}, so the non-empty cells do not form a staircase.",
                [largest[row], least[row + 1]],
            )


def to_parking_function(matrix: CompositionMatrix) -> ParkingFunction:
    """Apply η: the cars of row i prefer the least element of column i of mono(M).

    That element is 1 plus the number of elements in the earlier columns.

    >>> to_parking_function(CompositionMatrix([[{1}, {3}], [set(), {2}]]))
    ParkingFunction([1, 2, 1])
    """
    size_of_column = Counter(matrix.columns)
    sizes = (size_of_column[column] for column in range(1, matrix.dim))
    spots = list(accumulate(sizes, initial=1))
    return ParkingFunction._trusted(tuple([spots[row - 1] for row in matrix.rows]))


def by_preference(function: ParkingFunction) -> tuple[list[int], InversionTable]:
    """Return the cars sorted by preference, and the table of their preferences less 1."""
    wishes = array("i", [0, *function])  # packed, so that random access stays in the cache
    cars = sorted(range(1, function.size + 1), key=wishes.__getitem__)
    return cars, InversionTable._trusted(tuple([wishes[car] - 1 for car in cars]))


def to_parking_matrix(function: ParkingFunction) -> CompositionMatrix:
    """Apply η⁻¹: sort the cars by preference, apply Λ to the sorted preferences less 1, and write the cars in."""
    cars, table = by_preference(function)
    monotone = to_partition_matrix(table)
    return CompositionMatrix._trusted(relabeled(monotone._parts, cars))


def _by_dim(n: int) -> list[int]:
    """Count the parking functions of size n by their number k of distinct preferences.

    On a circle of n + 1 spots, choose k spots and send the cars onto them. Of the n + 1 rotations, exactly one parks.
    """
    return [comb(n + 1, k) * surjections // (n + 1) for k, surjections in enumerate(surjection_row(n))]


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
    condition=_check_parking,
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
    formula=_by_dim,
    counts=(("parking-matrix", "dim", 0), ("parking-function", "distinct", 0)),
    oeis="A141618",
    oeis_shifts=(0, -1),
)
