"""Cayley permutations and Burge matrices, with the transpose and the transport of patterns (Cerbai and Claesson)."""

from functools import partial
from itertools import accumulate, pairwise, product

from pmcore.core import limits
from pmcore.core.carried import Carried, kept
from pmcore.core.counts import CountingSequence
from pmcore.core.family import FIELD, Family
from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.map import Bijection, Map
from pmcore.core.value import Data, inverse_of
from pmcore.enumeration import running_sums
from pmcore.enumeration.encodings import WordEncoding, grown_by
from pmcore.objects.labeled import OrderedSetPartition
from pmcore.objects.matrices.units import BurgeMatrix
from pmcore.objects.words.algorithms import letters_of, levels, places_of
from pmcore.objects.words.cayley_permutation import CayleyPermutation
from pmcore.objects.words.permutation import Permutation
from pmcore.subjects.banded.diagonal import FUBINI
from pmcore.subjects.cayley.growth import BurgeUnits, CayleyRule, one_more_unit
from pmcore.subjects.permutations.families import PERMUTATIONS


def level_sets(word: CayleyPermutation) -> OrderedSetPartition:
    """Return the ordered set partition in which block b holds the positions of the letter b."""
    blocks: list[list[int]] = [[] for _ in set(word)]
    for position, letter in enumerate(word, 1):
        blocks[letter].append(position)
    return OrderedSetPartition._trusted(tuple(map(tuple, blocks)))


def of_level_sets(partition: OrderedSetPartition) -> CayleyPermutation:
    """Return the word that has the letter b at the positions in block b."""
    return CayleyPermutation._trusted(letters_of(partition.blocks))


def sorted_positions(word: CayleyPermutation) -> Permutation:
    """Apply t: list the positions by rising letter, and from right to left among equal ones.

    >>> sorted_positions(CayleyPermutation([0, 3, 0, 1, 4, 1, 1, 2, 1]))
    Permutation([3, 1, 9, 7, 6, 4, 8, 2, 5])
    """
    right_to_left = range(word.size, 0, -1)
    positions = sorted(right_to_left, key=lambda position: word[position - 1])  # the sort is stable
    return Permutation._trusted(tuple(positions))


def fishburn_basis(pattern: Permutation | Data) -> list[CayleyPermutation]:
    """The Cayley permutations that t sends to a permutation.

    A modified ascent sequence avoids all of them exactly when its Fishburn permutation avoids that one. The same holds
    for modified d-ascent sequences, and for any Cayley permutation with its image under t.

    Parameters
    ----------
    pattern
        A permutation, or plain data for it such as `[2, 3, 1]`.

    Returns
    -------
    list[CayleyPermutation]
        One for each set of its descents, in lexicographic order.

    Raises
    ------
    MembershipError
        If it is not a permutation.
    LimitError
        Past length 9.

    References
    ----------
    G. Cerbai and A. Claesson, *Transport of patterns by Burge transpose*, arXiv:2005.07950.

    Examples
    --------
    >>> import pmcore
    >>> print(*pmcore.fishburn_basis([3, 1, 4, 2]))
    (0,1,0,1) (0,2,0,1) (1,2,0,2) (1,3,0,2)
    """
    permutation = PERMUTATIONS._member(pattern)
    limits.require(permutation.size, limits.PATTERN_LENGTH, "the length of a pattern")
    # The permutation lists the positions of the word by rising letter. Equal letters are listed from right to left,
    # so the letter must go up by 1 at an ascent of the permutation, and may go up or stay at a descent.
    possible_rises = [(1,) if a < b else (0, 1) for a, b in pairwise(permutation)]
    places = inverse_of(permutation.entries)
    basis = []
    for rises in product(*possible_rises):
        sorted_letters = list(accumulate(rises, initial=0))
        letters = tuple(sorted_letters[place - 1] for place in places)
        basis.append(CayleyPermutation._trusted(letters))
    return sorted(basis)


def transposed(matrix: BurgeMatrix) -> BurgeMatrix:
    """Exchange the rows and the columns."""
    return BurgeMatrix._of_units(zip(matrix.columns, matrix.rows, strict=True))


def _transposed_units(matrix: BurgeMatrix) -> tuple[int, ...]:
    """Return the number that each unit has in the transpose. Units are numbered row by row, from right to left."""
    rows = matrix.rows
    columns = matrix.columns
    units = range(1, matrix.size + 1)
    in_new_order = sorted(units, key=lambda unit: (columns[unit - 1], -rows[unit - 1]))
    return inverse_of(in_new_order)


def _burge_matrices(n: int) -> IndexedSet[BurgeMatrix]:
    """Return the Burge matrices of size n.

    Each unit is coded by whether it starts a row, and by the place of its column among those of the earlier units.
    """

    def decode(units: tuple[tuple[bool, int], ...]) -> BurgeMatrix:
        rows = accumulate(int(starts_row) for starts_row, _ in units)
        units_by_column = levels(place for _, place in units)
        columns = [letter + 1 for letter in letters_of(units_by_column)]
        return BurgeMatrix._of_units(zip(rows, columns, strict=True))

    def encode(matrix: BurgeMatrix) -> tuple[tuple[bool, int], ...]:
        starts_row = [previous < row for previous, row in pairwise((0, *matrix.rows))]
        return tuple(zip(starts_row, places_of(matrix.columns), strict=True))

    return Mapped(BurgeUnits(n), decode, encode)


BURGE = CountingSequence(
    name="burge",
    title="Burge matrices",
    method="a recurrence that builds the Burge word one column at a time",
    all_terms=partial(running_sums.counts, one_more_unit),
    oeis="A120733",
    limit=limits.SQUARE_TABLE_SIZE,
)

CAYLEY_PERMUTATIONS = Family(
    name="cayley-permutation",
    title="Cayley permutations",
    noun="Cayley permutation",
    summary="Sequences of non-negative integers that contain every value from 0 up to their maximum.",
    value_type=CayleyPermutation,
    sequence=FUBINI,
    order=(
        "entry by entry, according to how the entry compares with the earlier ones. First comes a value smaller than "
        "all of them, then a repeat of the smallest, then a new value just above that, and so on"
    ),
    example="(1,4,0,3,5,2,2,4,2)",
    non_example="(0,3,1,1)",
    main_statistics=("distinct", "asc"),
    rank_limit=limits.SQUARE_TABLE_SIZE,
    circle=FIELD,
    **grown_by(WordEncoding(CayleyRule(), CayleyPermutation._of_places, places_of)),
)

BURGE_MATRICES = Family(
    name="burge-matrix",
    title="Burge matrices",
    noun="Burge matrix",
    summary="Rectangular matrices of non-negative integers that add up to n, with no row or column of zeros.",
    value_type=BurgeMatrix,
    sequence=BURGE,
    indexed=_burge_matrices,
    order=(
        "by their Burge words, pair by pair. A pair that stays in the current row comes before one that starts a new "
        "row, and ties are broken by comparing the bottom lines as for Cayley permutations"
    ),
    example="[1 0 2 0; 0 1 0 1; 1 1 0 0]",
    non_example="[1 0 2; 1 0 1]",
    main_statistics=("row_count", "nz"),
    rank_limit=limits.CUBIC_TABLE_SIZE,
    circle=FIELD,
)

LEVEL_SETS = Bijection(
    name="level-sets",
    title="Cayley permutations to ordered set partitions",
    symbol="positions",
    summary="Take the positions of the zeros as the first block, the positions of the ones as the second, and so on.",
    source="cayley-permutation",
    target="ordered-set-partition",
    credit="classical",
    example=CAYLEY_PERMUTATIONS.example,
    forward=level_sets,
    backward=of_level_sets,
    priority=310,
    carries=(Carried("distinct", "blocks", for_counting=True), Carried("largest", "blocks", 1)),
)

SORTED_POSITIONS = Map(
    name="sorted-positions",
    title="Cayley permutations to permutations",
    symbol="t",
    summary=(
        "List the positions in increasing order of their entries, taking the positions of equal entries from right to "
        "left."
    ),
    source="cayley-permutation",
    target="permutation",
    credit="Cerbai and Claesson",
    example="(0,3,0,1,4,1,1,2,1)",
    forward=sorted_positions,
    priority=320,
    carries=(
        Carried("asc", "pops", 1, proof="lifting-statistics"),
        Carried("rmin", "lmax", proof="lifting-statistics"),
    ),
)

BURGE_TRANSPOSE = Bijection(
    name="burge-transpose",
    title="The Burge transpose",
    symbol="transpose",
    manner="transposition",
    summary=(
        "Transpose the matrix; in its Burge word, this swaps the top and bottom of each pair and sorts the pairs again."
    ),
    source="burge-matrix",
    target="burge-matrix",
    credit="Cerbai and Claesson",
    example=BURGE_MATRICES.example,
    forward=transposed,
    backward=transposed,
    carry=_transposed_units,
    carries=(Carried("row_count", "column_count"), Carried("column_count", "row_count"), *kept("nz")),
)
