"""Sequences that count no family of their own, but that readers meet and the sequence finder should know."""

from functools import lru_cache, partial
from math import comb, factorial

from pmcore.core import limits
from pmcore.core.counts import CountingSequence
from pmcore.counting.banded import banded_counts
from pmcore.counting.classical import catalan, surjection_row
from pmcore.counting.fishburn import binary_matrices_by_dim
from pmcore.counting.pop_stacks import pop_stack_counts
from pmcore.query.pacing import Pace
from pmcore.query.planner import Query
from pmcore.subjects.fishburn import ASCENT_SEQUENCES


def _banded(kind: str, s: int, oeis: str | None = None, shift: int = 0) -> CountingSequence:
    adjective = {2: "bidiagonal", 3: "tridiagonal"}.get(s, f"{s}-diagonal")
    return CountingSequence(
        name=f"{adjective}-{kind}",
        title=f"{adjective.capitalize()} {kind.replace('fish', 'Fish')} matrices",
        method="the transfer-matrix method",
        all_terms=partial(banded_counts, kind, s),
        oeis=oeis,
        shift=shift,
    )


def _pop_stacks(stacks: int, oeis: str) -> CountingSequence:
    return CountingSequence(
        name=f"pop-stacks-{stacks}",
        title=f"Permutations sortable by {stacks} pop stacks in parallel",
        method="a finite automaton for the greedy machine",
        all_terms=partial(pop_stack_counts, stacks),
        oeis=oeis,
    )


def _avoiding(pattern: str, oeis: str, longest: int) -> CountingSequence:
    """The sequence finder looks at all terms, so `longest` keeps them to a fraction of a second."""

    @lru_cache(1)
    def counts() -> list[int]:
        return list(Query(ASCENT_SEQUENCES, (), f"avoids({pattern})").counts(longest, Pace()))

    return CountingSequence(
        name=f"ascent-sequences-avoiding-{pattern}",
        title=f"Ascent sequences that avoid {pattern}",
        method="merging the prefixes that have the same future",
        all_terms=lambda n: counts()[: n + 1],
        oeis=oeis,
        limit=longest,
    )


PRIMITIVE = CountingSequence(
    name="primitive-interval-orders",
    title="Unlabeled interval orders with no indistinguishable elements",
    method="a recurrence on the last letter of ascent sequences with no equal neighbors",
    all_terms=lambda n: [sum(row) for row in binary_matrices_by_dim(n)],
    oeis="A138265",
    limit=limits.CUBIC_TABLE_SIZE,
)
FULL_DIAGONAL = CountingSequence(
    name="full-diagonal",
    title="Fishburn matrices with no zero on the diagonal",
    method="spreading n − k units over the k(k + 1)/2 cells of a k × k triangle, summed over k",
    term=lambda n: sum(comb(k * (k + 1) // 2 + n - k - 1, n - k) for k in range(1, n + 1)) or 1,
    oeis="A098569",
    shift=-1,
)
SEMIORDERS = CountingSequence(
    name="labeled-semiorders",
    title="Labeled semiorders",
    method="the Catalan generating function at 1 − e⁻ᵗ",
    term=lambda n: sum((-1) ** (n - k) * catalan(k) * ways for k, ways in enumerate(surjection_row(n))),
    oeis="A006531",
)
BELL = CountingSequence(
    name="bell",
    title="Bell numbers",
    method="the sum of S(n, k) over k",
    term=lambda n: sum(ways // factorial(k) for k, ways in enumerate(surjection_row(n))),
    oeis="A000110",
)
MOTZKIN = CountingSequence(
    name="motzkin",
    title="Motzkin numbers",
    method="the sum of C(n, 2k) times the k-th Catalan number",
    term=lambda n: sum(comb(n, 2 * k) * catalan(k) for k in range(n // 2 + 1)),
    oeis="A001006",
)

SEQUENCES = (
    _banded("partition", 3),
    _banded("partition", 4),
    _banded("composition", 3),
    _banded("fishburn", 2, "A007051", shift=-1),
    _banded("fishburn", 3),
    *map(_pop_stacks, (2, 3, 4, 5), ("A164870", "A164871", "A164872", "A164873")),
    PRIMITIVE,
    FULL_DIAGONAL,
    SEMIORDERS,
    BELL,
    MOTZKIN,
)
AVOIDING = tuple(
    map(
        _avoiding,
        ("000", "100", "110", "120", "201"),
        ("A202058", "A202059", "A202060", "A202061", "A202062"),
        (13, 18, 13, 18, 24),
    )
)
