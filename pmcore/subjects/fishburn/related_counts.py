"""Sequences that count no family of their own, but that readers meet and the sequence finder should know."""

from functools import lru_cache
from math import comb

from pmcore.core import loading
from pmcore.core.counts import CountingSequence
from pmcore.enumeration.classical_numbers import catalan, surjection_row
from pmcore.subjects.fishburn.numbers import primitive_numbers


def _avoiding(pattern: str, oeis: str, longest: int) -> CountingSequence:
    """Declare the numbers of ascent sequences that avoid a pattern.

    The sequence finder can ask for all terms, so `longest` keeps them to a fraction of a second.
    """

    @lru_cache(4)
    def counts(n: int) -> list[int]:
        # The catalog is loaded for every use of pmcore, and this is its only use of the automaton.
        (counting,) = loading.modules("pmcore.subjects.fishburn.avoiders")
        terms: list[int] = counting.count_avoiders(pattern, n)
        return terms

    return CountingSequence(
        name=f"ascent-sequences-avoiding-{pattern}",
        title=f"Ascent sequences that avoid {pattern}",
        method="an automaton that builds the sequences one letter at a time",
        all_terms=lambda n: list(counts(n)),
        oeis=oeis,
        limit=longest,
    )


def _full_diagonal(n: int) -> int:
    """Count the Fishburn matrices of size n that have no zero on the diagonal."""
    if n == 0:
        return 1
    total = 0
    for dim in range(1, n + 1):
        # Each cell of the diagonal takes one unit, and the other units go into any cells.
        cells = dim * (dim + 1) // 2
        free_units = n - dim
        total += comb(cells + free_units - 1, free_units)
    return total


def _labeled_semiorders(n: int) -> int:
    """Return Σ (−1)ⁿ⁻ᵏ Cₖ k! S(n, k), where Cₖ is a Catalan number."""
    total = 0
    for k, surjections in enumerate(surjection_row(n)):
        sign = -1 if (n - k) % 2 else 1
        total += sign * catalan(k) * surjections
    return total


def _motzkin(n: int) -> int:
    """Count the Motzkin paths of length n: choose the 2k steps that are not level, and a Dyck path on those."""
    return sum(comb(n, 2 * k) * catalan(k) for k in range(n // 2 + 1))


PRIMITIVE = CountingSequence(
    name="primitive-interval-orders",
    title="Unlabeled interval orders with no indistinguishable elements",
    method="taking repeated differences of the Fishburn numbers",
    all_terms=primitive_numbers,
    oeis="A138265",
)
FULL_DIAGONAL = CountingSequence(
    name="full-diagonal",
    title="Fishburn matrices with no zero on the diagonal",
    method="a sum of binomial coefficients, with one term for each dimension",
    term=_full_diagonal,
    oeis="A098569",
    shift=-1,
)
SEMIORDERS = CountingSequence(
    name="labeled-semiorders",
    title="Labeled semiorders",
    method="substituting 1 − e⁻ˣ into the generating function of the Catalan numbers",
    term=_labeled_semiorders,
    oeis="A006531",
)
MOTZKIN = CountingSequence(
    name="motzkin",
    title="Motzkin numbers",
    method="a sum of Catalan numbers weighted by binomial coefficients",
    term=_motzkin,
    oeis="A001006",
)

AVOIDING = (
    _avoiding("000", "A202058", longest=13),
    _avoiding("100", "A202059", longest=18),
    _avoiding("110", "A202060", longest=13),
    _avoiding("120", "A202061", longest=18),
    _avoiding("201", "A202062", longest=24),
)
