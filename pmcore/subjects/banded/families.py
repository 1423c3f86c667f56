"""s-diagonal partition, composition and Fishburn matrices, for any s."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.counts import CountingSequence
from pmcore.core.family import FIELD, Family
from pmcore.core.indexed import IndexedSet
from pmcore.core.registry import Parametrized
from pmcore.enumeration.finite_automata import largest_ranked
from pmcore.objects.matrices import Placement
from pmcore.subjects.banded import bidiagonal, diagonal, members
from pmcore.subjects.banded.automaton import band_work, banded_counts, count_banded
from pmcore.subjects.composition_matrices.families import COMPOSITION_MATRICES, unlabeled_matrices_in
from pmcore.subjects.fishburn.families import FISHBURN_MATRICES
from pmcore.subjects.partition_matrices.families import PARTITION_MATRICES


class _Kind(NamedTuple):
    """What tells the s-diagonal matrices of one kind from those of the other kinds."""

    whole: Family[Any]
    """The family of all matrices of this kind."""
    members: Callable[[int, int], IndexedSet[Any]]
    """The s-diagonal matrices of size n, given s and n."""
    condition: Callable[..., None]
    """The check of a matrix, given s."""
    example: str
    """A matrix on three diagonals."""
    rank_limit: int = limits.SQUARE_TABLE_SIZE
    narrowest: tuple[Family[Any], ...] = ()
    """The families that have names of their own, from s = 1 on."""


_KINDS = {
    "partition": _Kind(
        PARTITION_MATRICES,
        members.partition_matrices,
        diagonal.check_banded_partition,
        "[{1,2} ∅ {5} ∅; ∅ {3} ∅ {7}; ∅ ∅ {4} ∅; ∅ ∅ ∅ {6,8}]",
        limits.RECURRENCE_SIZE,
        (diagonal.DIAGONAL_PARTITION_MATRICES, bidiagonal.BIDIAGONAL_PARTITION_MATRICES),
    ),
    "composition": _Kind(
        COMPOSITION_MATRICES,
        members.composition_matrices,
        diagonal.check_within_band,
        "[{4} ∅ {2,7} ∅; ∅ {6} ∅ {1}; ∅ ∅ ∅ {8}; ∅ ∅ ∅ {3,5}]",
        narrowest=(diagonal.DIAGONAL_COMPOSITION_MATRICES, bidiagonal.BIDIAGONAL_COMPOSITION_MATRICES),
    ),
    "fishburn": _Kind(
        FISHBURN_MATRICES,
        members.fishburn_matrices,
        diagonal.check_within_band,
        "[1 0 2 0; 0 1 0 1; 0 0 0 1; 0 0 0 2]",
    ),
}


_ADJECTIVES = {1: "diagonal", 2: "bidiagonal", 3: "tridiagonal"}
# For a kind and a number of diagonals: the entry in the OEIS, and the shift of its index.
_OEIS = {("fishburn", 1): ("A011782", 0), ("fishburn", 2): ("A007051", -1)}


def _adjective(s: int) -> str:
    return _ADJECTIVES.get(s, f"{s}-diagonal")


@lru_cache(maxsize=512)
def sequence(kind: str, s: int) -> CountingSequence:
    """Declare the numbers of the s-diagonal matrices of one kind."""
    oeis, shift = _OEIS.get((kind, s), (None, 0))
    return CountingSequence(
        name=f"{_adjective(s)}-{kind}" if s > 1 else f"1-diagonal-{kind}",
        title=f"{_adjective(s).capitalize()} {_KINDS[kind].whole.nouns}",
        method="the transfer-matrix method",
        term=partial(count_banded, kind, s),
        all_terms=partial(banded_counts, kind, s),
        oeis=oeis,
        shift=shift,
    )


def _too_wide(value_type: type[Placement], s: int) -> Placement:
    """Return a matrix that needs s + 1 diagonals: it fills the main diagonal and the top right corner."""
    dim = s + 1
    rows = [*range(1, dim), 1, dim]
    columns = [*range(1, dim), dim, dim]
    return value_type._placed(rows, columns, dim)


@lru_cache(maxsize=512)
def _records(name: str, s: int) -> tuple[Family[Any], CountingSequence]:
    """Declare the family of the s-diagonal matrices of the kind with this name, and its counting sequence."""
    kind = _KINDS[name]
    whole = kind.whole
    if s <= len(kind.narrowest):
        named_family = kind.narrowest[s - 1]
        return named_family, named_family.sequence

    def unlabeled(n: int) -> Iterator[tuple[Any, int]]:
        return unlabeled_matrices_in(family, n)

    def ranking_work(n: int) -> int:
        return band_work(name, min(s, n), work_per_state=n)

    family: Family[Any] = Family(
        name=f"band-{s}-{name}-matrix",
        title=sequence(name, s).title,
        noun=f"{_adjective(s)} {whole.noun}",
        summary=f"{whole.title} that use only the cells (i, j) with j − i < {s}: a band along the main diagonal.",
        value_type=whole.value_type,
        sequence=sequence(name, s),
        indexed=partial(kind.members, s),
        order=members.ORDERS[name],
        condition=partial(kind.condition, s=s),
        within=(whole.name,),
        example=kind.example if s > 2 else "[2 0; 0 1]",
        non_example=str(_too_wide(whole.value_type, s)),
        main_statistics=("dim", "bandwidth"),
        unlabeled_bound=whole.unlabeled_bound,
        unlabeled=unlabeled if whole.unlabeled else None,
        rank_limit=largest_ranked(ranking_work, kind.rank_limit),
        circle=FIELD,
    )
    return family, family.sequence


PARAMETRIZED = tuple(
    Parametrized((f"band-S-{kind}-matrix", f"S-diagonal-{kind}"), partial(_records, kind), range(1, 101), listed=(3,))
    for kind in _KINDS
)
SEQUENCES = (
    sequence("partition", 3),
    sequence("partition", 4),
    sequence("composition", 3),
    sequence("fishburn", 2),
    sequence("fishburn", 3),
)
