"""Inversion tables and permutations: insertion between them, and the fundamental transformation."""

from itertools import chain
from math import factorial

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.counts import CountingSequence
from pmcore.core.family import Family
from pmcore.core.map import Bijection
from pmcore.core.value import inverse_of
from pmcore.enumeration.encodings import WordEncoding, as_written, grown_by, through
from pmcore.enumeration.rules import Code
from pmcore.objects.words import InversionTable, Permutation
from pmcore.objects.words.algorithms import inserted, one_line, segments, smaller_before
from pmcore.subjects.permutations.growth import AllInsertions, AllNewValues, AllPermutations, InversionTableRule


def to_permutation(table: InversionTable) -> Permutation:
    """Insert each k so that xₖ entries stand to its left.

    >>> to_permutation(InversionTable([0, 0, 1]))
    Permutation([2, 3, 1])
    """
    return Permutation._trusted(tuple(inserted(table.entries)))


def from_permutation(permutation: Permutation) -> InversionTable:
    """Return the table in which xₖ is the number of smaller values to the left of k."""
    positions = inverse_of(permutation.entries)
    return InversionTable._trusted(tuple(smaller_before(positions)))


def _smaller_before(permutation: Permutation) -> Code:
    """Return, for each entry, the number of smaller values to its left."""
    return tuple(smaller_before(permutation.entries))


def _with_smaller_before(code: Code) -> Permutation:
    """Undo `_smaller_before`."""
    return Permutation._trusted(inverse_of(inserted(code)))


def erase_parentheses(permutation: Permutation) -> Permutation:
    """Apply the fundamental transformation: write the cycles from their least elements, largest first, as one word."""
    return Permutation._trusted(tuple(chain.from_iterable(reversed(permutation.cycles))))


def restore_parentheses(word: Permutation) -> Permutation:
    """Read each segment that starts at a left-to-right minimum as a cycle."""
    return Permutation._trusted(one_line(segments(word)))


FACTORIALS = CountingSequence(
    name="factorial", title="Factorials", method="the formula n!", term=factorial, oeis="A000142", limit=limits.SIZE
)


INVERSION_TABLES = Family(
    name="inversion-table",
    title="Inversion tables",
    noun="inversion table",
    symbol="Iₙ",
    summary="Sequences of n integers in which the k-th entry lies between 0 and k − 1.",
    value_type=InversionTable,
    sequence=FACTORIALS,
    order="lexicographically",
    example="(0,0,1,0,3,1)",
    non_example="(0,0,3,1)",
    main_statistics=("distinct", "sdes", "asc"),
    sample_limit=limits.SIZE,
    **grown_by(as_written(InversionTableRule(), InversionTable)),
)

PERMUTATIONS = Family(
    name="permutation",
    title="Permutations",
    noun="permutation",
    symbol="Sₙ",
    summary="Arrangements of the numbers 1 to n in some order.",
    value_type=Permutation,
    sequence=FACTORIALS,
    order="lexicographically",
    example="5731462",
    non_example="(3,1,3,4)",
    main_statistics=("des", "fishburn_pattern", "pop_stacks"),
    sample_limit=limits.SIZE,
    **grown_by(
        as_written(AllPermutations(), Permutation, has_symmetries=True),
        WordEncoding(AllNewValues(), _with_smaller_before, _smaller_before, in_order=False, has_symmetries=True),
        through(AllInsertions(), InversionTable, to_permutation, from_permutation, in_order=False),
    ),
)


INSERTION = Bijection(
    name="insertion",
    title="Inversion tables to permutations",
    symbol="insert",
    manner="insertion",
    summary="Insert the values 1 to n one at a time, placing k so that exactly xₖ values stand to its left.",
    source="inversion-table",
    target="permutation",
    credit="Claesson and Linusson",
    example="(0,0,2,1,4,3)",
    forward=to_permutation,
    backward=from_permutation,
    priority=30,
    carries=(
        Carried("asc", "pops", 1, proof="ascents-of-tables", for_counting=True),
        Carried("maximals", "rmin", proof="records-of-tables"),
        Carried("rmin", "lmax", proof="records-of-tables"),
        Carried("zeros", "lmin", for_counting=True),
    ),
)


FUNDAMENTAL = Bijection(
    name="fundamental",
    title="The fundamental transformation",
    symbol="Φ",
    summary=(
        "Start each cycle with its smallest element, list the cycles in decreasing order of those elements, and erase "
        "the parentheses."
    ),
    source="permutation",
    target="permutation",
    credit="Cartier and Foata",
    example="(1,4,6,2)(3)(5,7)",
    forward=erase_parentheses,
    backward=restore_parentheses,
    carries=(
        Carried("cycles", "lmin", proof="fundamental-transformation", for_counting=True),
        Carried("exc", "asc", proof="fundamental-transformation", for_counting=True),
    ),
)
