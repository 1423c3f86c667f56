"""The classical bijections between permutations and inversion tables, and the statistics that they carry."""

from collections.abc import Sequence

from pmcore.objects.words import InversionTable
from pmcore.subjects.permutations.definitions import all_permutations
from pmcore.text.reading import read
from pmcore.theorems.checks import Carries, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import image, stat

FUNDAMENTAL = Statement(
    "fundamental-transformation",
    "The fundamental transformation",
    "cited",
    "The fundamental transformation is a bijection from the permutations of 1..n to themselves. The cycles of a "
    "permutation become the segments of its image, and the image has as many ascents as the permutation has "
    "excedances.",
    (
        *bijection("fundamental", all_permutations),
        ForAll(
            "the cycles become the segments",
            "permutation",
            lambda pi: set(stat("permutation", "LMin", image("fundamental", pi))) == set(pi.cycles),
        ),
        Carries("fundamental", proof="fundamental-transformation"),
        Instance(
            "5731462 has the segments 57, 3 and 1462",
            lambda: stat("permutation", "LMin", read("permutation", "5731462")),
            ((5, 7), (3,), (1, 4, 6, 2)),
        ),
    ),
    credit="Cartier and Foata",
)


def _count_smaller(values: Sequence[int], bound: int) -> int:
    return sum(value < bound for value in values)


def _count_larger(values: Sequence[int], bound: int) -> int:
    return sum(value > bound for value in values)


def _counts_smaller_values_to_the_left(table: InversionTable) -> bool:
    """Say whether entry k of a table counts the smaller values to the left of k in its permutation."""
    word = image("insertion", table).entries
    counts = [_count_smaller(word[: word.index(k)], k) for k in range(1, table.size + 1)]
    return list(table) == counts


INSERTION = Statement(
    "insertion",
    "Tables and permutations",
    "cited",
    "Given an inversion table, start with the empty list and insert the values 1..n in turn, placing each value k so "
    "that xₖ values stand to its left. This is a bijection from the inversion tables to the permutations.",
    (
        *bijection("insertion", all_permutations),
        ForAll(
            "in the result, xₖ smaller values stand to the left of k",
            "inversion-table",
            _counts_smaller_values_to_the_left,
        ),
    ),
    credit="Claesson and Linusson",
)


def _is_each_code_of_its_permutation(table: InversionTable) -> bool:
    """Decode a table in each of the three ways, and say whether encoding by the definition gives it back."""
    word = image("lehmer-cocode", table).entries
    cocode = [_count_larger(word[:i], value) for i, value in enumerate(word)]

    word = image("lehmer-code", table).entries
    code = [_count_smaller(word[i:], value) for i, value in enumerate(word)]

    word = image("inversion-vector", table).entries
    vector = [_count_larger(word[: word.index(value)], value) for value in range(1, table.size + 1)]

    return list(table) == cocode == code[::-1] == vector[::-1]


LEHMER = Statement(
    "lehmer-codes",
    "Lehmer codes",
    "cited",
    "Each of the three codes (the Lehmer cocode, the reversed Lehmer code and the reversed inversion vector) is a "
    "bijection between the permutations and the inversion tables.",
    (
        ForAll(
            "decoding a table gives a permutation that has this table as its code",
            "inversion-table",
            _is_each_code_of_its_permutation,
        ),
    ),
    credit="classical",
)


CODE_ASCENTS = Statement(
    "ascents-of-tables",
    "Ascents of tables",
    "derived",
    "The cocode of a permutation has as many ascents as the permutation has descents, and so does its reversed "
    "Lehmer code. For n ≥ 1, if an inversion table has k ascents, then pop stacks sort the permutation that "
    "insertion makes of it with k + 1 pops.",
    (
        Carries("lehmer-cocode", proof="ascents-of-tables"),
        Carries("lehmer-code", proof="ascents-of-tables"),
        Carries("insertion", proof="ascents-of-tables"),
    ),
)


RECORDS = Statement(
    "records-of-tables",
    "Records",
    "derived",
    "Under insertion and under each of the three codes, the zeros, the maximal entries and the right-to-left minima "
    "of an inversion table each correspond to one kind of record of its permutation. Modifying an ascent sequence "
    "keeps its right-to-left minima, and they become the left-to-right maxima of the Fishburn permutation. A "
    "non-decreasing table has one right-to-left minimum for each distinct entry, and one maximal entry for each "
    "return of its Dyck path to the diagonal.",
    (
        Carries("insertion", proof="records-of-tables"),
        Carries("lehmer-cocode", proof="records-of-tables"),
        Carries("lehmer-code", proof="records-of-tables"),
        Carries("inversion-vector", proof="records-of-tables"),
        Carries("modify", proof="records-of-tables"),
        Carries("by-levels", proof="records-of-tables"),
        Carries("lambda-monotone", proof="records-of-tables"),
        Carries("heights", proof="records-of-tables"),
    ),
)


PEAKS_AND_COMPONENTS = Statement(
    "peaks-and-components",
    "Peaks, inverse descents and components",
    "derived",
    "Modifying an ascent sequence keeps its peaks, valleys, double ascents and double descents, and the largest entry "
    "of the result is the number of ascents. Lifting keeps the double ascents. Under the cocode and the reversed "
    "Lehmer code, the double ascents of a table become double descents, and under the reversed inversion vector its "
    "ascents become inverse descents. A monotone matrix has one component for each maximal entry of its table, and a "
    "bidiagonal partition matrix has as many components as its 2-pop-stack permutation.",
    tuple(
        Carries(name, proof="peaks-and-components")
        for name in (
            "modify", "hat-1", "hat-max", "lehmer-cocode", "lehmer-code", "inversion-vector", "lambda-monotone",
            "stack-loads",
        )
    ),
)  # fmt: skip

STATEMENTS = (FUNDAMENTAL, INSERTION, LEHMER, CODE_ASCENTS, RECORDS, PEAKS_AND_COMPONENTS)
