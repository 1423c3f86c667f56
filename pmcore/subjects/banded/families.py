"""s-diagonal partition, composition and Fishburn matrices, for any s."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.counts import CountingSequence
from pmcore.core.family import FIELD, Family
from pmcore.core.indexed import IndexedSet
from pmcore.core.registry import Parametrized
from pmcore.enumeration.finite_automata import largest_ranked
from pmcore.subjects.banded import bidiagonal, diagonal
from pmcore.subjects.banded import members as band_members
from pmcore.subjects.banded.automaton import band_work, banded_counts, count_banded
from pmcore.subjects.composition_matrices.families import COMPOSITION_MATRICES, unlabeled_matrices
from pmcore.subjects.fishburn.families import FISHBURN_MATRICES
from pmcore.subjects.partition_matrices.families import PARTITION_MATRICES


class _Kind(NamedTuple):
    whole: Family[Any]
    members: Callable[[int, int], IndexedSet[Any]]
    condition: Callable[..., None]
    example: str  # on three diagonals
    rank_limit: int = limits.SQUARE_TABLE_SIZE
    narrowest: tuple[Family[Any], ...] = ()  # those with names of their own, from s = 1 on


_KINDS = {
    "partition": _Kind(
        PARTITION_MATRICES,
        band_members.partition_matrices,
        diagonal.banded_partition,
        "[{1,2} ∅ {5} ∅; ∅ {3} ∅ {7}; ∅ ∅ {4} ∅; ∅ ∅ ∅ {6,8}]",
        limits.RECURRENCE_SIZE,
        (diagonal.DIAGONAL_PARTITION_MATRICES, bidiagonal.BIDIAGONAL_PARTITION_MATRICES),
    ),
    "composition": _Kind(
        COMPOSITION_MATRICES,
        band_members.composition_matrices,
        diagonal.within_band,
        "[{4} ∅ {2,7} ∅; ∅ {6} ∅ {1}; ∅ ∅ ∅ {8}; ∅ ∅ ∅ {3,5}]",
        narrowest=(diagonal.DIAGONAL_COMPOSITION_MATRICES, bidiagonal.BIDIAGONAL_COMPOSITION_MATRICES),
    ),
    "fishburn": _Kind(
        FISHBURN_MATRICES,
        band_members.fishburn_matrices,
        diagonal.within_band,
        "[1 0 2 0; 0 1 0 1; 0 0 0 1; 0 0 0 2]",
    ),
}


def _adjective(s: int) -> str:
    return {1: "diagonal", 2: "bidiagonal", 3: "tridiagonal"}.get(s, f"{s}-diagonal")


@lru_cache(maxsize=512)
def sequence(kind: str, s: int) -> CountingSequence:
    oeis, shift = {("fishburn", 1): ("A011782", 0), ("fishburn", 2): ("A007051", -1)}.get((kind, s), (None, 0))
    return CountingSequence(
        name=f"{_adjective(s)}-{kind}" if s > 1 else f"1-diagonal-{kind}",
        title=f"{_adjective(s).capitalize()} {_KINDS[kind].whole.nouns}",
        method="the transfer-matrix method",
        term=partial(count_banded, kind, s),
        all_terms=partial(banded_counts, kind, s),
        oeis=oeis,
        shift=shift,
    )


@lru_cache(maxsize=512)
def _records(name: str, s: int) -> tuple[Family[Any], CountingSequence]:
    kind, whole = _KINDS[name], _KINDS[name].whole
    if s <= len(kind.narrowest):
        return kind.narrowest[s - 1], kind.narrowest[s - 1].sequence
    family: Family[Any] = Family(
        name=f"band-{s}-{name}-matrix",
        title=sequence(name, s).title,
        noun=f"{_adjective(s)} {whole.noun}",
        summary=f"{whole.title} that use only the cells (i, j) with j − i < {s}: a band along the main diagonal.",
        value_type=whole.value_type,
        sequence=sequence(name, s),
        indexed=partial(kind.members, s),
        order=band_members.ORDERS[name],
        condition=partial(kind.condition, s=s),
        within=(whole.name,),
        example=kind.example if s > 2 else "[2 0; 0 1]",
        non_example=str(whole.value_type._placed([*range(1, s + 1), 1, s + 1], [*range(1, s + 2), s + 1], s + 1)),
        main_statistics=("dim", "bandwidth"),
        unlabeled_bound=whole.unlabeled_bound,
        unlabeled=whole.unlabeled and (lambda n: (each for each in unlabeled_matrices(n) if each[0] in family)),
        rank_limit=largest_ranked(lambda n: band_work(name, min(s, n), n), kind.rank_limit),
        circle=FIELD,
    )
    return family, family.sequence


PARAMETRIZED = tuple(
    Parametrized((f"band-S-{kind}-matrix", f"S-diagonal-{kind}"), partial(_records, kind), range(1, 101), listed=(3,))
    for kind in _KINDS
)
SEQUENCES = (
    sequence("partition", 3), sequence("partition", 4), sequence("composition", 3), sequence("fishburn", 2),
    sequence("fishburn", 3),
)  # fmt: skip
