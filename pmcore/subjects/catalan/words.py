"""Catalan words, which list the areas beside the steps east of a Dyck path."""

from itertools import pairwise

from pmcore.core import limits
from pmcore.core.carried import Carried
from pmcore.core.errors import MembershipError
from pmcore.core.family import FIELD, Family
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.enumeration.encodings import as_written, grown_by
from pmcore.objects.words import DyckPath, InversionTable
from pmcore.subjects.catalan.families import CATALAN, from_dyck_path, to_dyck_path
from pmcore.subjects.catalan.growth import CatalanWordRule


def _check_rises(word: InversionTable) -> None:
    """Raise if an entry is more than one above the entry before it."""
    for position, (entry, following) in enumerate(pairwise(word), 1):
        if following > entry + 1:
            message = (
                f"The entries rise by more than 1, from {shown(entry)} at position {position} "
                f"to {shown(following)} at position {position + 1}."
            )
            raise MembershipError(message, [position, position + 1])


def _complement(table: InversionTable) -> InversionTable:
    """Replace each entry xₖ by k − 1 − xₖ. This exchanges the Catalan words and the non-decreasing tables."""
    return InversionTable._trusted(tuple(index - entry for index, entry in enumerate(table)))


def path_with_areas(word: InversionTable) -> DyckPath:
    """Return the path that has xₖ whole squares between its k-th step east and the diagonal.

    >>> path_with_areas(InversionTable([0, 1, 0]))
    DyckPath([1, 1, 0, 0, 1, 0])
    """
    return to_dyck_path(_complement(word))


def areas_of(path: DyckPath) -> InversionTable:
    """Return the number of whole squares between each step east and the diagonal."""
    return _complement(from_dyck_path(path))


CATALAN_WORDS = Family(
    name="catalan-word",
    title="Catalan words",
    noun="Catalan word",
    summary="Sequences of non-negative integers that start with 0, in which each entry is at most 1 plus the last.",
    value_type=InversionTable,
    sequence=CATALAN,
    order="lexicographically",
    condition=_check_rises,
    within=("inversion-table",),
    example="(0,1,1,2,0,1)",
    non_example="(0,1,0,2)",
    main_statistics=("asc", "zeros", "des"),
    rank_limit=limits.SQUARE_TABLE_SIZE,
    circle=FIELD,
    **grown_by(as_written(CatalanWordRule(), InversionTable)),
)

COLUMN_AREAS = Bijection(
    name="column-areas",
    manner="column areas",
    title="Catalan words to Dyck paths",
    symbol="areas",
    summary="Draw the path that has as many whole squares above its k-th east step as the k-th entry of the word says.",
    source="catalan-word",
    target="dyck-path",
    credit="a classical bijection",
    example="(0,1,1,2,0,1)",
    forward=path_with_areas,
    backward=areas_of,
    priority=450,
    carries=(
        Carried("total", "area", proof="catalan-words"),
        Carried("zeros", "returns", proof="catalan-words"),
        Carried("distinct", "height", proof="catalan-words"),
        Carried("largest", "height", 1, proof="catalan-words"),
    ),
)
