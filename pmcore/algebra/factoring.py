"""Algorithms on polynomials with integer coefficients: greatest common divisors, factors, real roots and resultants."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, product
from math import gcd, lcm
from typing import NamedTuple

from pmcore.algebra.polynomials import Polynomial

_SMALL = range(1, 65)  # the coefficients of a linear factor that is looked for
_ROOT_BITS = 60


def cleared(numbers: Sequence[int | Fraction]) -> list[int]:
    """Return the least integers that are in the same proportions as some numbers.

    >>> cleared([Fraction(2, 3), -4])
    [1, -6]
    """
    scale = lcm(*(number.denominator for number in numbers))
    integers = [int(number * scale) for number in numbers]
    common = gcd(*integers) or 1
    return [integer // common for integer in integers]


def primitive_part(polynomial: Polynomial) -> Polynomial:
    """Divide a polynomial by the greatest common divisor of its coefficients. The signs stay."""
    content = gcd(*polynomial.coefficients)
    if content <= 1:
        return polynomial
    return polynomial.with_coefficients([coefficient // content for coefficient in polynomial.coefficients])


def scaled_value(polynomial: Polynomial, numerator: int, denominator: int) -> int:
    """Return p(numerator/denominator) · denominator^degree, which tells the sign of the value without fractions."""
    total = 0
    scale = 1
    for coefficient in reversed(polynomial.coefficients):
        total = total * numerator + coefficient * scale
        scale *= denominator
    return total


def quotient(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    """Divide by long division, where it is known that this leaves no remainder and no fraction."""
    *lower, leading = divisor.coefficients
    remainder = list(dividend.coefficients)
    from_the_top = []
    for shift in range(dividend.degree - divisor.degree, -1, -1):
        multiple = remainder.pop() // leading
        from_the_top.append(multiple)
        for exponent, coefficient in enumerate(lower, shift):
            remainder[exponent] -= multiple * coefficient
    return dividend.with_coefficients(from_the_top[::-1])


def _pseudo_remainder(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    """Return a positive multiple of the remainder. The dividend is scaled at each step, so no fraction arises."""
    if divisor.leading < 0:
        divisor = -divisor
    remainder = dividend
    while remainder.degree >= divisor.degree:
        aligned = divisor.shifted(remainder.degree - divisor.degree)
        remainder = remainder * divisor.leading + aligned * -remainder.leading
    return remainder


def _sturm_chain(first: Polynomial, second: Polynomial) -> list[Polynomial]:
    """Run Euclid's algorithm, negating each remainder as Sturm does. The last is the greatest common divisor."""
    chain = [primitive_part(first)]
    following = second
    while following:
        chain.append(primitive_part(following))
        if following.degree == 0:
            break
        following = -_pseudo_remainder(chain[-2], chain[-1])
    return chain


def common_factor(polynomials: Iterable[Polynomial]) -> Polynomial:
    """Return the greatest common divisor, up to its sign and without a common factor of its coefficients."""
    common = Polynomial()
    for polynomial in polynomials:
        if polynomial:
            common = _sturm_chain(polynomial, common)[-1]
    return common


def squarefree_part(polynomial: Polynomial) -> Polynomial:
    """Return a polynomial with the same roots, each once. A repeated factor also divides the derivative."""
    return quotient(polynomial, common_factor([polynomial, polynomial.derivative()]))


class Factor(NamedTuple):
    """A factor of a polynomial, and how many times it divides it."""

    polynomial: Polynomial
    multiplicity: int


def _split_off_linear_factors(polynomial: Polynomial) -> Iterator[Polynomial]:
    """Yield the linear factors with small coefficients, and then what is left unless it is a constant.

    The polynomial has no repeated factor and no root 0. By the rational root theorem, a factor a + bx has an a that
    divides the constant term and a b that divides the leading coefficient.
    """
    if polynomial.degree < 1:
        return
    constants = [a for a in _SMALL if polynomial.coefficient(0) % a == 0]
    slopes = [b for b in _SMALL if polynomial.leading % b == 0]
    for b, a, sign in product(slopes, constants, (-1, 1)):
        if gcd(a, b) == 1 and scaled_value(polynomial, -a, sign * b) == 0:
            factor = polynomial.with_coefficients([a, sign * b])
            yield factor
            polynomial = quotient(polynomial, factor)
            if polynomial.degree < 1:
                return
    yield primitive_part(polynomial)


def _simplest_first(factor: Factor) -> tuple[int, list[int], tuple[int, ...]]:
    """Sort factors by degree, and then by the sizes of their coefficients from the top."""
    coefficients = factor.polynomial.coefficients
    return len(coefficients), [abs(coefficient) for coefficient in reversed(coefficients)], coefficients


def factors(polynomial: Polynomial) -> list[Factor]:
    """Return factors whose product is the polynomial up to a constant. One of degree 2 or more may split further.

    This is the squarefree decomposition, followed by a search for small linear factors.

    >>> [tuple(factor) for factor in factors(Polynomial([2, -8, 10, -4]))]
    [(1 − x, 2), (1 − 2x, 1)]
    """
    factorization = []
    if polynomial.valuation:
        factorization.append(Factor(polynomial.with_coefficients([0, 1]), polynomial.valuation))
    remaining = polynomial.shifted(-polynomial.valuation)
    multiplicity = 1
    # Each round takes out every factor once. Those that are then used up have the number of the round as multiplicity.
    while remaining.degree > 0:
        distinct = squarefree_part(remaining)
        remaining = quotient(primitive_part(remaining), primitive_part(distinct))
        used_up = quotient(distinct, common_factor([distinct, remaining]))
        factorization += [Factor(factor, multiplicity) for factor in _split_off_linear_factors(used_up)]
        multiplicity += 1
    return sorted(factorization, key=_simplest_first)


def _root_bound(polynomial: Polynomial) -> int:
    """Return a power of 2 that no root exceeds.

    This is Fujiwara's bound: twice the largest k-th root of c/leading, where c stands k places below the leading term.
    """
    *lower, leading = polynomial.coefficients
    bits = 0
    for k, coefficient in enumerate(reversed(lower), 1):
        ratio_bits = max(0, coefficient.bit_length() - leading.bit_length() + 1)
        bits = max(bits, (ratio_bits + k - 1) // k)
    return 2 << bits


class _SturmPoint(NamedTuple):
    """A point, and how often the sign changes along the Sturm chain there. The number drops by 1 at each root."""

    place: Fraction
    sign_changes: int


def _sturm_point(chain: Sequence[Polynomial], place: Fraction) -> _SturmPoint:
    values = [scaled_value(polynomial, place.numerator, place.denominator) for polynomial in chain]
    signs = [value > 0 for value in values if value]
    return _SturmPoint(place, sum(a != b for a, b in pairwise(signs)))


def _bisected_root(polynomial: Polynomial, low: Fraction, high: Fraction) -> Fraction:
    """Narrow down the one root that lies above `low` and not above `high`, by halving the interval."""
    at_high = scaled_value(polynomial, high.numerator, high.denominator)
    while at_high and (high - low) * 2**_ROOT_BITS > high:
        middle = (low + high) / 2
        at_middle = scaled_value(polynomial, middle.numerator, middle.denominator)
        if at_middle * at_high >= 0:
            high = middle
            at_high = at_middle
        else:
            low = middle
    return high


def positive_roots(polynomial: Polynomial) -> list[Fraction]:
    """Return the positive roots in increasing order, each to 60 bits.

    Sturm's theorem counts the roots in an interval exactly, so none is missed or made up. An interval with several
    roots is halved until each root has its own.

    >>> [round(float(root), 6) for root in positive_roots(Polynomial([-1, -1, 1]))]
    [1.618034]
    """
    simple = squarefree_part(polynomial.shifted(-polynomial.valuation))
    chain = _sturm_chain(simple, simple.derivative())
    intervals = [(_sturm_point(chain, Fraction(0)), _sturm_point(chain, Fraction(_root_bound(simple))))]
    roots = []
    while intervals:
        low, high = intervals.pop()
        count = low.sign_changes - high.sign_changes
        if count == 1:
            roots.append(_bisected_root(simple, low.place, high.place))
        elif count > 1:
            middle = _sturm_point(chain, (low.place + high.place) / 2)
            intervals.append((middle, high))
            intervals.append((low, middle))
    return roots


def has_only_real_roots(polynomial: Polynomial) -> bool:
    """Say whether all roots of a polynomial other than 0 are real.

    By Sturm's theorem, the number of different real roots is the number of sign changes that the chain loses between
    −∞ and ∞. The chain ends with the greatest common divisor, which tells how many different roots there are in all.

    >>> has_only_real_roots(Polynomial([1, 4, 1])), has_only_real_roots(Polynomial([1, 0, 0, 1]))
    (True, False)
    """
    chain = _sturm_chain(polynomial, polynomial.derivative())
    far_right = [member.leading > 0 for member in chain]
    far_left = [member.leading * (-1) ** member.degree > 0 for member in chain]
    real_roots = sum(a != b for a, b in pairwise(far_left)) - sum(a != b for a, b in pairwise(far_right))
    return bool(real_roots == polynomial.degree - chain[-1].degree)


def resultant(f: Polynomial, g: Polynomial) -> Polynomial:
    """Eliminate the variable of two polynomials, all of whose coefficients are polynomials in one other variable.

    The result is the determinant of Sylvester's matrix, up to its sign. It is 0 wherever f and g have a common root.
    """
    zero = f.leading.with_coefficients([])
    size = f.degree + g.degree
    rows = []
    for polynomial in (f, g):
        padding = size - len(polynomial.coefficients)
        for shift in range(padding + 1):
            rows.append([zero] * shift + list(polynomial.coefficients) + [zero] * (padding - shift))
    return _determinant(rows, one=zero + 1)


def _determinant(rows: list[list[Polynomial]], one: Polynomial) -> Polynomial:
    """Return a determinant up to its sign, by Bareiss's elimination.

    Each step multiplies crosswise and divides by the pivot of the step before. That division is exact, so there are
    no fractions, and the last pivot is the determinant.
    """
    previous_pivot = one
    while rows:
        pivot_row, *other_rows = sorted(rows, key=lambda row: not row[0])
        pivot = pivot_row[0]
        if not pivot:
            return pivot
        rows = []
        for row in other_rows:
            crosswise = [pivot * a - row[0] * b for a, b in zip(row[1:], pivot_row[1:], strict=True)]
            rows.append([quotient(entry, previous_pivot) for entry in crosswise])
        previous_pivot = pivot
    return previous_pivot
