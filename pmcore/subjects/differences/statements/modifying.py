"""The modified forms and the permutations of d-ascent sequences (Cerbai, Claesson and Sagan)."""

from collections.abc import Sequence
from functools import partial

from pmcore.core import registry
from pmcore.lab.questions import count
from pmcore.objects.words.word import Word
from pmcore.subjects.differences.definitions import difference_sequences, hat, inserted_at_sites, is_fishburn
from pmcore.subjects.permutations.definitions import all_permutations
from pmcore.theorems.checks import Agree, Carries, Check, Computed, ForAll, Statement
from pmcore.theorems.classes import NamedClass
from pmcore.theorems.lookups import image, objects, through

_CREDIT = "Cerbai, Claesson and Sagan"


def _sequences(d: int) -> str:
    """Return the name of the family of d-ascent sequences, which for d = 0 and d = 1 is not the one with d in it."""
    return registry.family(f"difference-{d}-ascent-sequence").name


def _checks_of_modifying(d: int) -> tuple[Check, ...]:
    """Make the checks of the d-ascent sequences and their modified forms, for one value of d."""
    sequences = _sequences(d)
    name = f"hat-{d}"

    def follows_the_rule(sequence: Word) -> bool:
        modified = image(name, sequence)
        is_undone = image(f"{name}-inverse", modified) == sequence
        return bool(is_undone and modified.to_json() == hat(sequence.entries, d))

    def accepted_words(n: int) -> set[Word]:
        target = registry.family(f"modified-difference-{d}-ascent-sequence")
        return {word for word in objects("cayley-permutation", n) if word in target}

    return (
        Agree(
            f"d = {d}: the sequences that pmcore lists are exactly those that meet the definition",
            sequences,
            lambda n: [x.to_json() for x in objects(sequences, n)],
            lambda n: list(difference_sequences(n, d)),
            work="cayley-permutation",
        ),
        ForAll(f"d = {d}: modifying follows the rule, and can be undone", sequences, follows_the_rule),
        Agree(
            f"d = {d}: the test for membership accepts exactly the modified sequences",
            "cayley-permutation",
            lambda n: {image(name, x) for x in objects(sequences, n)},
            accepted_words,
        ),
    )


MODIFIED = Statement(
    "modified-differences",
    "Modified d-ascent sequences",
    "cited",
    "For every d ≥ 0, modifying turns each d-ascent sequence into a Cayley permutation, and different sequences give "
    "different results. The rule that undoes it is the same for all d.",
    (*_checks_of_modifying(1), *_checks_of_modifying(2), *_checks_of_modifying(3)),
    credit=_CREDIT,
)


def _checks_of_inserting(d: int) -> tuple[Check, ...]:
    """Make the checks of the bijection to the d-Fishburn permutations, for one value of d."""
    sequences = _sequences(d)
    name = f"sites-{d}"

    def follows_the_rule(sequence: Word) -> bool:
        permutation = image(name, sequence)
        is_transpose = permutation == through(sequence, f"hat-{d}", "sorted-positions")
        is_undone = image(f"{name}-inverse", permutation) == sequence
        return bool(is_transpose and is_undone and permutation.to_json() == inserted_at_sites(sequence.entries, d))

    return (
        ForAll(f"d = {d}: inserting at the sites is t after modifying, and can be undone", sequences, follows_the_rule),
        Agree(
            f"d = {d}: the images are exactly the permutations that meet the definition",
            "permutation",
            lambda n: {image(name, x) for x in objects(sequences, n)},
            lambda n: {permutation for permutation in all_permutations(n) if is_fishburn(permutation.entries, d)},
            work="cayley-permutation",
        ),
    )


PERMUTATIONS = Statement(
    "difference-permutations",
    "d-Fishburn permutations",
    "cited",
    "Given a d-ascent sequence, insert the values 1..n in turn, placing each value k at the site whose number is "
    "entry k of the sequence. This is a bijection from the d-ascent sequences to the d-Fishburn permutations. It is "
    "the same as modifying the sequence and then applying t, so patterns can be transported between the modified "
    "sequences and the permutations.",
    (*_checks_of_inserting(1), *_checks_of_inserting(2), *_checks_of_inserting(3)),
    credit=f"Zang and Zhou; the link with t, {_CREDIT}",
)


def _times(one: Sequence[int], other: Sequence[int]) -> list[int]:
    """Multiply two power series, to as many terms as the first has."""
    return [sum(one[k] * other[m - k] for k in range(m + 1)) for m in range(len(one))]


def _geometric(series: Sequence[int]) -> list[int]:
    """Return 1 / (1 − x · series), to as many terms as the series has."""
    terms = [1]
    for m in range(1, len(series)):
        terms.append(sum(series[k] * terms[m - 1 - k] for k in range(m)))
    return terms


def _series_avoiding_213(d: int, n: int) -> list[int]:
    """Return 1 / (1 − x / (1 − xP)) up to xⁿ, where P = 1 + xP² − xᵈ⁺¹Pᵈ."""
    one = [1] + [0] * n
    p = one
    for _ in range(n):  # each round of the equation makes one more term of P right
        power = one
        for _ in range(d):
            power = _times(power, p)
        added = [0, *_times(p, p)]
        subtracted = [0] * (d + 1) + power
        p = [one[m] + added[m] - subtracted[m] for m in range(n + 1)]
    return _geometric(_geometric(p))


def _series_fault(d: int, n: int) -> str:
    """Say so if the series does not give the number of d-Fishburn permutations that avoid 213."""
    counted = count(f"difference-{d}-fishburn-permutation", n, "avoids(213)")
    term = _series_avoiding_213(d, n)[n]
    if counted == term:
        return ""
    return f"There are {counted}, but the series has {term}."


AVOIDING = Statement(
    "differences-avoiding-213",
    "Difference Fishburn permutations that avoid 213",
    "cited",
    "For d ≥ 1, the d-Fishburn permutations that avoid 213 have the generating function 1/(1 − x/(1 − x P)), where "
    "P = 1 + x P² − xᵈ⁺¹ Pᵈ.",
    tuple(
        Computed(
            f"d = {d}: the series agrees with the count",
            partial(_series_fault, d),
            usual_size=11,
            steps=lambda n: 20 * 3**n,
            limit=30,
        )
        for d in range(1, 6)
    ),
    credit=f"{_CREDIT}; an exponent corrected here",
)


def _self_modified(d: int) -> NamedClass:
    """Describe the d-ascent sequences that modifying leaves unchanged, as a class of ascent sequences."""
    if d == 0:
        return NamedClass("Self-modified ascent sequences", "ascent-sequence", "self_modified", "A098569")
    where = f"self_modified and (least_fall >= {d} or asc >= n - 1)"
    return NamedClass(f"Self-modified {d}-ascent sequences", "ascent-sequence", where)


def _fixed_points(d: int) -> Agree:
    """Make the check that the class `_self_modified(d)` holds the sequences that the rule leaves unchanged."""
    family = f"difference-{d}-ascent-sequence"
    return Agree(
        f"d = {d}: the unchanged sequences are exactly those that meet the condition",
        None,
        lambda n: {x.entries for x in objects(family, n) if list(x) == hat(x.entries, d)},
        lambda n: {x.entries for x in _self_modified(d).members(n)},
        work="cayley-permutation" if d else family,
    )


SELF_MODIFIED = Statement(
    "self-modified",
    "Self-modified sequences",
    "cited",
    "Modifying leaves a d-ascent sequence unchanged if and only if each entry after the first meets one of two "
    "conditions: it is 1 more than the largest entry before it, or it is smaller than the previous entry by at least "
    "d.",
    (_fixed_points(0), _fixed_points(1), _fixed_points(2)),
    credit=_CREDIT,
)


LIFTING = Statement(
    "lifting-statistics",
    "What lifting keeps",
    "derived",
    "Lifting keeps the ascents and the right-to-left minima of a word, whichever of its entries are chosen to lift "
    "the earlier ones. For n ≥ 1, take a Cayley permutation with k ascents, and sort its positions by their entries. "
    "The resulting permutation needs k + 1 pops, and it has one left-to-right maximum for each right-to-left minimum "
    "of the word.",
    (
        Carries("hat-1", proof="lifting-statistics"),
        Carries("hat-max", proof="lifting-statistics"),
        Carries("sorted-positions", proof="lifting-statistics"),
        Carries("sites-1", proof="lifting-statistics"),
    ),
)


STATEMENTS = (MODIFIED, PERMUTATIONS, AVOIDING, SELF_MODIFIED, LIFTING)
NAMED_CLASSES = (_self_modified(0), _self_modified(1), _self_modified(2))
