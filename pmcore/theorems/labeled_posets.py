"""Section 4: the number of (2+2)-free posets on 1..n."""

from itertools import groupby
from math import factorial

from pmcore.algebra import series
from pmcore.core.registry import family
from pmcore.objects.labeled import CyclePoset, PlanePoset
from pmcore.text.reading import read
from pmcore.theorems import brute_force
from pmcore.theorems.checks import Agree, Carries, ForAll, Instance, Statement, bijection, image, objects, stat


def _by_cycles() -> list[int]:
    counts = [len(poset.cycles) for poset in brute_force.cycle_posets(3)]
    return [counts.count(k) for k in (3, 2, 1)] + [brute_force.size_of(brute_force.plane_posets(3))]


THIRTY = Statement(
    "thirty",
    "19 + 9 + 2 = 30",
    "example",
    "There are 30 posets of cycles of size 3: of these, 19 have three cycles, 9 have two, and 2 have one. There are "
    "also 5 · 3! = 30 plane posets of size 3.",
    (Instance("listing both families gives these numbers", _by_cycles, [19, 9, 2, 30]),),
)

FUNDAMENTAL = Statement(
    "fundamental-transformation",
    "The fundamental transformation",
    "cited",
    "The fundamental transformation is a bijection from the permutations of 1..n to themselves. The cycles of a "
    "permutation become the segments of its image, and the image has as many ascents as the permutation has "
    "excedances.",
    (
        *bijection("fundamental", brute_force.all_permutations),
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


def _h_by_definition(poset: CyclePoset) -> bool:
    pair, letters, word = image("phi-inverse", poset.order), list[int](), list[int]()
    for (letter, _), block in zip(groupby(pair.sequence), pair.blocks, strict=True):
        for cycle in sorted((poset.cycles[index - 1] for index in block), key=min, reverse=True):
            letters += [letter] * len(cycle)
            word += cycle
    return bool(image("h", poset) == PlanePoset(letters, word))


H_EXAMPLE = "((0,0,1,2,2,2,0), {2C,68D}{9B}{3,175E,4F}{A})"

THEOREM_21 = Statement(
    "theorem-21",
    "Theorem 21",
    "proved",
    "The map h is a bijection from the (2+2)-free posets whose elements are the cycles of a permutation of 1..n to "
    "the pairs of an ascent sequence and a permutation, both of length n. Each cycle becomes one segment.",
    (
        *bijection("h", brute_force.plane_posets),
        ForAll("h writes out the cycles of each class in the paper’s order", "cycle-poset", _h_by_definition),
        Carries("h", proof="theorem-21"),
        Agree(
            "the posets of cycles that pmcore lists are exactly those that meet the definition",
            "cycle-poset",
            lambda n: set(objects("cycle-poset", n)),
            lambda n: set(brute_force.cycle_posets(n)),
        ),
        Instance(
            "the paper’s example of size 15 gives the printed pair",
            lambda: image("h", read("cycle-poset", H_EXAMPLE)),
            "((0,0,0,0,0,1,1,2,2,2,2,2,2,2,0), [6,8,13,2,12,9,11,4,15,3,1,7,5,14,10])",
        ),
    ),
)

UNLABELED_SERIES = Statement(
    "unlabeled-series",
    "The series P(t)",
    "cited",
    "The number of unlabeled (2+2)-free posets with n elements is the coefficient of tⁿ in P(t) = Σₘ Πᵢ₌₁..ₘ (1 − (1 "
    "− t)ⁱ), where the sum is over all m ≥ 0.",
    (
        Agree(
            "the coefficients agree with a listing of the ascent sequences",
            "ascent-sequence",
            lambda n: series.unlabeled_series(n)[n],
            lambda n: len(brute_force.ascent_sequences(n)),
        ),
        Agree(
            "the coefficients agree with the faster formula that pmcore counts with",
            None,
            lambda n: series.unlabeled_series(n)[n],
            family("unlabeled-interval-order").count,
        ),
        Instance(
            "the first coefficients are the printed ones",
            lambda: series.unlabeled_series(8),
            [1, 1, 2, 5, 15, 53, 217, 1014, 5335],
        ),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)


def _labeled(n: int) -> object:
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
            _labeled,
            lambda n: brute_force.size_of(brute_force.two_plus_two_free(n)),
        ),
        Agree("L(t) = P(1 − e⁻ᵗ)", None, series.labeled_series, series.substituted_series),
        Agree(
            "the coefficients agree with the faster formula that pmcore counts with",
            None,
            _labeled,
            family("interval-order").count,
        ),
        Instance(
            "the first coefficients are the printed ones",
            lambda: [_labeled(n) for n in range(8)],
            [1, 1, 3, 19, 207, 3451, 81663, 2602699],
        ),
    ),
)

STATEMENTS = (
    THIRTY, FUNDAMENTAL, THEOREM_21, UNLABELED_SERIES, COROLLARY_22,
)  # fmt: skip
