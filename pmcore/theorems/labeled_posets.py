"""Section 4: the number of (2+2)-free posets on 1..n."""

from itertools import groupby
from math import factorial

from pmcore.core.registry import family
from pmcore.counting import series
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
    "For n = 3 there are 19 posets on three cycles, 9 on two and 2 on one: 30 in "
    "all, as many as the 5 · 3! plane posets.",
    (Instance("both sides", _by_cycles, [19, 9, 2, 30]),),
)

FUNDAMENTAL = Statement(
    "fundamental-transformation",
    "The fundamental transformation",
    "cited",
    "The fundamental transformation is a bijection on permutations that turns the cycles into the segments of LMin, "
    "and the excedances into ascents.",
    (
        *bijection("fundamental", brute_force.all_permutations),
        ForAll(
            "cycles become segments",
            "permutation",
            lambda pi: set(stat("permutation", "LMin", image("fundamental", pi))) == set(pi.cycles),
        ),
        Carries("fundamental", "cycles → lmin", "exc → asc"),
        Instance(
            "LMin(5731462)",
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
    "h is a bijection from the (2+2)-free posets on the cycles of a permutation of 1..n to the pairs of an ascent "
    "sequence and a permutation, both of length n. Each cycle becomes one segment.",
    (
        *bijection("h", brute_force.plane_posets),
        ForAll("h spells out the cycles of each block of ψ", "cycle-poset", _h_by_definition),
        Carries("h", "cycles → segments"),
        Agree(
            "the family lists exactly these posets",
            "cycle-poset",
            lambda n: set(objects("cycle-poset", n)),
            lambda n: set(brute_force.cycle_posets(n)),
        ),
        Instance(
            "the example of size 15",
            lambda: image("h", read("cycle-poset", H_EXAMPLE)),
            "((0,0,0,0,0,1,1,2,2,2,2,2,2,2,0), [6,8,13,2,12,9,11,4,15,3,1,7,5,14,10])",
        ),
    ),
)

UNLABELED_SERIES = Statement(
    "unlabeled-series",
    "The series P(t)",
    "cited",
    "The unlabeled (2+2)-free posets have the generating function P(t) = Σₘ Πᵢ₌₁..ₘ (1 − (1 − t)ⁱ).",
    (
        Agree(
            "against the ascent sequences",
            "ascent-sequence",
            lambda n: series.unlabeled_series(n)[n],
            lambda n: len(brute_force.ascent_sequences(n)),
        ),
        Agree(
            "against the fast formula",
            None,
            lambda n: series.unlabeled_series(n)[n],
            family("unlabeled-interval-order").count,
        ),
        Instance("the printed terms", lambda: series.unlabeled_series(8), [1, 1, 2, 5, 15, 53, 217, 1014, 5335]),
    ),
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
)


def _labeled(n: int) -> object:
    return series.labeled_series(n)[n] * factorial(n)


COROLLARY_22 = Statement(
    "corollary-22",
    "Corollary 22",
    "proved",
    "The (2+2)-free posets on 1..n have the exponential generating function L(t) = P(1 − e⁻ᵗ) = Σₘ Πᵢ₌₁..ₘ (1 − e⁻ⁱᵗ).",
    (
        Agree(
            "against a search for posets",
            "interval-order",
            _labeled,
            lambda n: brute_force.size_of(brute_force.two_plus_two_free(n)),
        ),
        Agree("L(t) = P(1 − e⁻ᵗ)", None, series.labeled_series, series.substituted_series),
        Agree("against the fast formula", None, _labeled, family("interval-order").count),
        Instance(
            "the printed terms", lambda: [_labeled(n) for n in range(8)], [1, 1, 3, 19, 207, 3451, 81663, 2602699]
        ),
    ),
)

STATEMENTS = (
    THIRTY, FUNDAMENTAL, THEOREM_21, UNLABELED_SERIES, COROLLARY_22,
)  # fmt: skip
