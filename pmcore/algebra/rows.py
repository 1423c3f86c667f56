"""The properties that papers ask of a row of a triangle, decided in exact arithmetic.

A *row* is a list a₀, …, a_d of integers or fractions whose first and last entries are not 0. Zeros in between belong to
it. The empty row, which stands for the zero polynomial, has every property.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import comb

from pmcore.algebra import factoring
from pmcore.algebra.polynomials import Polynomial
from pmcore.core import limits
from pmcore.core.integers import Rational

TITLES = {
    "symmetric": "symmetric",
    "unimodal": "unimodal",
    "log_concave": "log-concave",
    "gamma_positive": "γ-positive",
    "real_rooted": "real-rooted",
}
"""What a sentence calls each property."""

Properties = dict[str, bool | None]
"""Whether a row has each property of `TITLES`. `None` means that deciding it would pass a limit."""


def row_of(entries: Mapping[int, Rational]) -> list[Rational]:
    """List the entries from the first that is not 0 to the last, with 0 for each place that is missing.

    >>> row_of({-1: 0, 2: 5, 4: 7})
    [5, 0, 7]
    """
    places = [place for place, entry in entries.items() if entry]
    if not places:
        return []
    first = min(places)
    last = max(places)
    limits.require(last - first + 1, limits.ROW_LENGTH, "the length of a row whose properties are tested")
    return [entries.get(place, 0) for place in range(first, last + 1)]


def is_symmetric(row: Sequence[Rational]) -> bool:
    """Say whether a row reads the same backward."""
    return list(row) == list(reversed(row))


def is_unimodal(row: Sequence[Rational]) -> bool:
    """Say whether the entries never rise again once they have fallen."""
    has_fallen = False
    for entry, following in pairwise(row):
        if following < entry:
            has_fallen = True
        elif following > entry and has_fallen:
            return False
    return True


def is_log_concave(row: Sequence[Rational]) -> bool:
    """Say whether all entries are positive, and the square of each is at least the product of its neighbors.

    The inequalities alone would let 1, 0, 0, 1 pass, which is not even unimodal.
    """
    if any(entry <= 0 for entry in row):
        return False
    return all(row[k] ** 2 >= row[k - 1] * row[k + 1] for k in range(1, len(row) - 1))


def is_gamma_positive(row: Sequence[Rational]) -> bool:
    """Say whether the polynomial of a row is Σ γₖ qᵏ (1 + q)^(d − 2k) with every γₖ ≥ 0.

    >>> is_gamma_positive([1, 11, 11, 1]), is_gamma_positive([1, 1, 1])
    (True, False)
    """
    if not is_symmetric(row):
        return False
    degree = len(row) - 1
    gammas: list[Rational] = []
    # The summand with γₖ starts at qᵏ, so γₖ is what the earlier summands leave of aₖ.
    for k in range(degree // 2 + 1):
        from_earlier = sum(gamma * comb(degree - 2 * j, k - j) for j, gamma in enumerate(gammas))
        if row[k] < from_earlier:
            return False
        gammas.append(row[k] - from_earlier)
    return True


def _meets_newtons_inequalities(row: Sequence[int]) -> bool:
    """Say whether bₖ² ≥ bₖ₋₁bₖ₊₁ for bₖ = aₖ/C(d, k). That holds if all roots are real, whatever the signs."""
    degree = len(row) - 1
    return all(
        row[k] ** 2 * k * (degree - k) >= row[k - 1] * row[k + 1] * (k + 1) * (degree - k + 1) for k in range(1, degree)
    )


def is_real_rooted(row: Sequence[Rational]) -> bool | None:
    """Say whether all roots of the polynomial of a row are real. Return `None` if that takes too long to find out.

    >>> is_real_rooted([1, 2, 1]), is_real_rooted([1, 1, 1])
    (True, False)
    """
    if len(row) <= 2:
        return True
    integers = factoring.cleared(row)
    # This quick test settles most of the long rows, such as those of inv, for which Sturm's theorem is too slow.
    if not _meets_newtons_inequalities(integers):
        return False
    polynomial = Polynomial(integers)
    bits = max(integer.bit_length() for integer in integers)
    if polynomial.degree**2 * bits > limits.ROOT_WORK:  # the time grows about as the square of this number
        return None
    return factoring.has_only_real_roots(polynomial)


def properties(entries: Mapping[int, Rational]) -> Properties:
    """Decide each property of the row that has these entries in these places."""
    row = row_of(entries)
    return {
        "symmetric": is_symmetric(row),
        "unimodal": is_unimodal(row),
        "log_concave": is_log_concave(row),
        "gamma_positive": is_gamma_positive(row),
        "real_rooted": is_real_rooted(row),
    }


def in_words(verdicts: Properties) -> str:
    """List the properties of a row, each with “not” if it fails.

    >>> in_words(properties({0: 1, 1: 1, 2: 1}))
    'symmetric, unimodal, log-concave, not γ-positive, not real-rooted'
    """
    phrases = {True: "{}", False: "not {}", None: "too large to decide whether {}"}
    return ", ".join(phrases[verdict].format(TITLES[name]) for name, verdict in verdicts.items())
