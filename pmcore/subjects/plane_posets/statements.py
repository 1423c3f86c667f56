"""The number of (2+2)-free posets on 1..n: Section 4 of the paper."""

from collections import Counter
from fractions import Fraction
from itertools import groupby
from math import factorial

from pmcore.core import registry
from pmcore.objects.labeled import CyclePoset, PlanePoset
from pmcore.subjects.composition_matrices.definitions import two_plus_two_free
from pmcore.subjects.fishburn import series
from pmcore.subjects.plane_posets.definitions import cycle_posets, plane_posets
from pmcore.text.reading import read
from pmcore.theorems.checks import Agree, Carries, Erratum, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import image, objects, size_of


def _counts_of_size_three() -> list[int]:
    """Count the posets of size 3 with three cycles, with two and with one, and then the plane posets."""
    by_cycles = Counter(len(poset.cycles) for poset in cycle_posets(3))
    return [by_cycles[3], by_cycles[2], by_cycles[1], size_of(plane_posets(3))]


THIRTY = Statement(
    "thirty",
    "19 + 9 + 2 = 30",
    "example",
    "There are 30 posets of cycles of size 3: of these, 19 have three cycles, 9 have two, and 2 have one. There are "
    "also 5 · 3! = 30 plane posets of size 3.",
    (Instance("listing both families gives these numbers", _counts_of_size_three, [19, 9, 2, 30]),),
)


def _h_follows_its_definition(poset: CyclePoset) -> bool:
    """Say whether h writes out each block's cycles by decreasing minima, and repeats its letter for each element."""
    pair = image("phi-inverse", poset.order)
    run_letters = [letter for letter, _ in groupby(pair.sequence)]
    letters: list[int] = []
    word: list[int] = []
    for letter, block in zip(run_letters, pair.blocks, strict=True):
        cycles = [poset.cycles[index - 1] for index in block]
        for cycle in sorted(cycles, key=min, reverse=True):
            letters += [letter] * len(cycle)
            word += cycle
    return bool(image("h", poset) == PlanePoset(letters, word))


_EXAMPLE_OF_H = "((0,0,1,2,2,2,0), {2C,68D}{9B}{3,175E,4F}{A})"


THEOREM_21 = Statement(
    "theorem-21",
    "Theorem 21",
    "proved",
    "The map h is a bijection from the (2+2)-free posets whose elements are the cycles of a permutation of 1..n to "
    "the pairs of an ascent sequence and a permutation, both of length n. Each cycle becomes one segment.",
    (
        *bijection("h", plane_posets),
        ForAll("h writes out the cycles of each class in the paper’s order", "cycle-poset", _h_follows_its_definition),
        Carries("h", proof="theorem-21"),
        Agree(
            "the posets of cycles that pmcore lists are exactly those that meet the definition",
            "cycle-poset",
            lambda n: set(objects("cycle-poset", n)),
            lambda n: set(cycle_posets(n)),
        ),
        Instance(
            "the paper’s example of size 15 gives the printed pair",
            lambda: image("h", read("cycle-poset", _EXAMPLE_OF_H)),
            "((0,0,0,0,0,1,1,2,2,2,2,2,2,2,0), [6,8,13,2,12,9,11,4,15,3,1,7,5,14,10])",
        ),
    ),
)


INDEX_IN_H = Erratum(
    "index-in-h",
    "The last index in the definition of h",
    "The definition makes one word from each of the r blocks. It then numbers these words from 1 to k, where k is the "
    "number of cycles.",
    (
        ForAll(
            "the number k of cycles equals the number r of blocks",
            "cycle-poset",
            lambda poset: len(image("phi-inverse", poset.order).blocks) == len(poset.cycles),
        ),
    ),
    corrected="theorem-21",
)


def _labeled_count(n: int) -> Fraction:
    """Return n! times the coefficient of tⁿ in L(t)."""
    return series.labeled_series(n)[n] * factorial(n)


COROLLARY_22 = Statement(
    "corollary-22",
    "Corollary 22",
    "proved",
    "The exponential generating function of the (2+2)-free posets on 1..n is L(t) = P(1 − e⁻ᵗ) = Σₘ Πᵢ₌₁..ₘ (1 − "
    "e⁻ⁱᵗ), where the sum is over all m ≥ 0.",
    (
        Agree(
            "the coefficients agree with a search for the posets",
            "interval-order",
            _labeled_count,
            lambda n: size_of(two_plus_two_free(n)),
        ),
        Agree("L(t) = P(1 − e⁻ᵗ)", None, series.labeled_series, series.substituted_series),
        Agree(
            "the coefficients agree with the faster formula that pmcore counts with",
            None,
            _labeled_count,
            registry.family("interval-order").count,
        ),
        Instance(
            "the first coefficients are the printed ones",
            lambda: [_labeled_count(n) for n in range(8)],
            [1, 1, 3, 19, 207, 3451, 81663, 2602699],
        ),
    ),
)


STATEMENTS = (THIRTY, THEOREM_21, COROLLARY_22)
ERRATA = (INDEX_IN_H,)
