"""Polynomials in one variable, as tuples of integers from the constant term up, with no zero at the end."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, zip_longest
from math import gcd, lcm

Poly = tuple[int, ...]

_SMALL = range(1, 65)  # the coefficients of a linear factor that is looked for
_BITS = 60


def trimmed(coefficients: Iterable[int]) -> Poly:
    kept = list(coefficients)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def cleared(numbers: Sequence[int | Fraction]) -> list[int]:
    """The least integers in the same proportions."""
    scale = lcm(*(each.denominator for each in numbers))
    integers = [int(each * scale) for each in numbers]
    common = gcd(*integers) or 1
    return [each // common for each in integers]


def value(p: Poly, numerator: int, denominator: int = 1) -> int:
    """At a fraction, times the power of its denominator that makes it an integer."""
    total, scale = 0, 1
    for c in reversed(p):
        total, scale = total * numerator + c * scale, scale * denominator
    return total


def plus(p: Poly, q: Poly) -> Poly:
    return trimmed(a + b for a, b in zip_longest(p, q, fillvalue=0))


def times(p: Poly, *others: Poly) -> Poly:
    for q in others:
        product = [0] * (len(p) + len(q))
        for i, a in enumerate(p):
            for j, b in enumerate(q if a else ()):
                product[i + j] += a * b
        p = trimmed(product)
    return p


def derivative(p: Poly) -> Poly:
    return tuple(power * c for power, c in enumerate(p))[1:]


def valuation(p: Sequence[int | Fraction]) -> int:
    """The number of zeros at the start."""
    return next((power for power, c in enumerate(p) if c), len(p))


def quotient(p: Poly, divisor: Poly) -> Poly:
    """For a divisor that leaves no remainder and no fraction."""
    rest, found = list(p), []
    for shift in range(len(p) - len(divisor), -1, -1):
        found.append(factor := rest.pop() // divisor[-1])
        for power, c in enumerate(divisor[:-1]):
            rest[shift + power] -= factor * c
    return tuple(reversed(found))


def _remainders(p: Poly, q: Poly) -> list[Poly]:
    """Euclid's algorithm with the signs of a Sturm chain. The last is the greatest common divisor."""
    chain = [tuple(cleared(p))]
    while q:
        chain.append(q := tuple(cleared(q)))
        rest, sign = chain[-2], 1 if q[-1] > 0 else -1
        while len(rest) >= len(q):
            rest = plus(times(rest, (abs(q[-1]),)), times((0,) * (len(rest) - len(q)) + (-sign * rest[-1],), q))
        q = times(rest, (-1,))
    return chain


def common_factor(polynomials: Iterable[Poly]) -> Poly:
    found: Poly = ()
    for p in filter(None, polynomials):
        found = _remainders(p, found)[-1]
    return found


def without_repeats(p: Poly) -> Poly:
    return quotient(p, common_factor([p, derivative(p)]))


def _linear_factors(p: Poly) -> Iterator[Poly]:
    """Of a polynomial with no repeated factor and no root 0: those with small coefficients, and then the rest."""
    lows, highs = ([d for d in _SMALL if end % d == 0] for end in (p[0], p[-1]))
    for factor in ((low, sign * high) for high in highs for low in lows for sign in (-1, 1) if gcd(low, high) == 1):
        if len(p) > 1 and not value(p, -factor[0], factor[1]):
            yield factor
            p = quotient(p, factor)
    if len(p) > 1:
        yield tuple(cleared(p))


def factors(p: Poly) -> list[tuple[Poly, int]]:
    """Factors with their powers, whose product is p up to a constant. One of degree 2 or more may split further.

    >>> factors((2, -8, 10, -4))
    [((1, -1), 2), ((1, -2), 1)]
    """
    zeros = valuation(p)
    found: list[tuple[Poly, int]] = [((0, 1), zeros)] if zeros else []
    p, power = p[zeros:], 1
    while len(p) > 1:
        every = without_repeats(p)
        p = quotient(tuple(cleared(p)), tuple(cleared(every)))
        found += [(each, power) for each in _linear_factors(quotient(every, common_factor([every, p])))]
        power += 1
    return sorted(found, key=lambda each: (len(each[0]), [abs(c) for c in each[0][::-1]], each[0]))


def positive_roots(p: Poly) -> list[Fraction]:
    """In increasing order, each to 60 bits. Sturm's theorem isolates them, so none is missed or made up."""
    p = without_repeats(p[valuation(p) :])
    chain = _remainders(p, derivative(p))

    def changes(at: Fraction) -> int:
        signs = [each > 0 for q in chain if (each := value(q, at.numerator, at.denominator))]
        return sum(a != b for a, b in pairwise(signs))

    def refined(low: Fraction, high: Fraction) -> Fraction:
        while (at_high := value(p, high.numerator, high.denominator)) and (high - low) * 2**_BITS > high:
            middle = (low + high) / 2
            is_below = value(p, middle.numerator, middle.denominator) * at_high >= 0
            low, high = (low, middle) if is_below else (middle, high)
        return high

    # No root is past twice the largest k-th root of a coefficient over the leading one, k places away.
    bits = (-(-max(0, c.bit_length() - p[-1].bit_length() + 1) // k) for k, c in enumerate(p[-2::-1], 1))
    bound, found = Fraction(2 ** (1 + max(bits, default=0))), []
    spans = [(Fraction(0), changes(Fraction(0)), bound, changes(bound))]
    while spans:
        low, at_low, high, at_high = spans.pop()
        if at_low - at_high == 1:
            found.append(refined(low, high))
        elif at_low > at_high:
            at_middle = changes(middle := (low + high) / 2)
            spans += [(middle, at_middle, high, at_high), (low, at_low, middle, at_middle)]
    return found


def resultant(f: Sequence[Poly], g: Sequence[Poly]) -> Poly:
    """Up to its sign, of two polynomials whose coefficients are polynomials. Bareiss's elimination has no fractions."""
    size = len(f) + len(g) - 2
    rows = [[*[()] * at, *p, *[()] * (size - len(p) - at)] for p in (f, g) for at in range(size - len(p) + 1)]
    before: Poly = (1,)
    while rows:
        rows.sort(key=lambda row: not row[0])
        (pivot, *top), *below = rows
        if not pivot:
            return ()
        rows = [
            [quotient(plus(times(pivot, a), times((-1,), first, b)), before) for a, b in zip(rest, top, strict=True)]
            for first, *rest in below
        ]
        before = pivot
    return before
