"""The formulas that the atlas states, each as a sentence and as a function that the build compares with the counts."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import comb, factorial, inf, sqrt
from typing import NamedTuple

from pmcore.enumeration.classical_numbers import catalan, surjection_row
from pmcore.subjects.set_partitions.families import BELL

Number = int | Fraction


class Growth(NamedTuple):
    """The limit of the n-th root of a(n), which may be infinite. Unless it is an integer, `exact` describes it."""

    rate: float
    exact: str = ""


class Formula(NamedTuple):
    """A statement in Markdown that holds for n ≥ 1, the function that it defines, and the growth that follows."""

    text: str
    term: Callable[[int], Number]
    growth: Growth


def _quotient(numerator: Sequence[Number], denominator: Sequence[Number], n: int) -> Fraction:
    """Return the coefficient of xⁿ in a quotient of power series, cancelling any power of x that divides both."""
    while not denominator[0]:
        numerator = numerator[1:]
        denominator = denominator[1:]
    quotient: list[Fraction] = []
    for coefficient in _padded(numerator, n):
        known = sum(q * d for q, d in zip(reversed(quotient), denominator[1:], strict=False))
        quotient.append(Fraction(coefficient - known) / denominator[0])
    return quotient[n]


def _padded(series: Sequence[Number], n: int) -> list[Number]:
    """Return the coefficients of a series up to xⁿ."""
    return [*series, *[0] * (n + 1)][: n + 1]


def _minus_root(polynomial: Sequence[int], radicand: Sequence[int], n: int) -> list[Number]:
    """Expand `polynomial` − √`radicand` up to xⁿ. The radicand has the constant term 1."""
    root = [Fraction(1)]
    for coefficient in _padded(radicand, n)[1:]:
        products = sum(a * b for a, b in zip(root[1:], reversed(root[1:]), strict=True))
        root.append(Fraction(coefficient - products) / 2)
    return [p - r for p, r in zip(_padded(polynomial, n), root, strict=True)]


def _quadratic(polynomial: list[int], radicand: list[int], denominator: list[int]) -> Callable[[int], Fraction]:
    """Return the coefficients of (`polynomial` − √`radicand`)/`denominator` as a function of n."""
    return lambda n: _quotient(_minus_root(polynomial, radicand, n + len(denominator)), denominator, n)


def _bona(n: int) -> Fraction:
    cube = [1, -24, 192, -512]  # (1 − 8x)³
    return _quotient([0, 32], _minus_root([1, 20, -8], cube, n + 1), n)


def _fibonacci(n: int) -> int:
    return sum(comb(n - 1 - k, k) for k in range(n))


def _euler(n: int) -> int:
    """Compute an up/down number from the rows of Seidel's triangle."""
    row = [1]
    for _ in range(n):
        row = list(accumulate([0, *reversed(row)]))
    return row[-1]


def _stirling_sum(n: int) -> int:
    rows = ((k, i, ways) for k in range(1, n + 1) for i, ways in enumerate(surjection_row(k - 1)))
    return sum(ways // factorial(i) * comb(n - k + i, i) for k, i, ways in rows)


def _gessel(n: int) -> Number:
    return 2 * sum(
        Fraction(comb(2 * k, k) * comb(n, k) ** 2 * (3 * k * k + 2 * k + 1 - n - 2 * k * n))
        / ((k + 1) ** 2 * (k + 2) * (n - k + 1))
        for k in range(n + 1)
    )


@cache
def _three_nonnesting(n: int) -> Fraction:
    if n < 2:
        return Fraction(1)
    right = 2 * (5 * n * n + 12 * n - 2) * _three_nonnesting(n - 1) - 9 * (n + 1) * (n - 2) * _three_nonnesting(n - 2)
    return right / ((n + 4) * (n + 5))


def _powered_catalan(n: int) -> int:
    row = [1]  # the top row of a power of the matrix M
    for _ in range(n):
        row = [before + (k + 1) * sum(row[k:]) for k, before in enumerate([0, *row])]
    return row[0]


def _savage_wilf(n: int) -> int:
    """Expand the series of Savage and Wilf. Only its factors with i ≤ n + 1 and j ≤ n + i matter up to xⁿ."""

    def divide(series: list[int], *exponents: int) -> None:
        """Divide a series, in place, by 1 minus the sum of some powers of x."""
        for m in range(min(exponents), n + 1):
            series[m] += sum(series[m - exponent] for exponent in exponents if exponent <= m)

    total = 0
    for i in range(1, n + 2):
        # For j < i, the factor 1/(1 − x^(j−i)) is −x^(i−j)/(1 − x^(i−j)).
        lowest = comb(i, 2)
        if lowest > n:
            break
        series = [0] * (n + 1)
        series[lowest] = (-1) ** (i - 1)
        divide(series, i)
        for j in range(1, n + i + 1):
            if j != i:
                series = [a - b for a, b in zip(series, [0] * i + series, strict=False)]
                divide(series, abs(j - i))
                divide(series, i, j)
        total += series[n]
    return total


def _compositions_without_triples(n: int) -> int:
    ways: Counter[tuple[int, int]] = Counter({(0, 0): 1})  # by the sum and the number of parts
    for part in range(1, n + 1):
        for (total, length), count in list(ways.items()):
            for copies in (1, 2):
                if total + copies * part <= n:
                    ways[total + copies * part, length + copies] += count * comb(length + copies, copies)
    return sum(count for (total, _), count in ways.items() if total == n)


def _sum_over_partitions(n: int, parts: range) -> int:
    """Sum a product over the partitions of n. Each distinct part gives 1 + the number of parts chosen before it."""
    ways: Counter[tuple[int, int]] = Counter({(0, 0): 1})  # by the sum and the number of parts
    for part in parts:
        for (total, length), count in list(ways.items()):
            for copies in range(1, (n - total) // part + 1):
                ways[total + copies * part, length + copies] += count * (length + 1)
    return sum(count for (total, _), count in ways.items() if total == n)


def _sum_over_parking_multisets(n: int, factor: Callable[[int, int], int]) -> int:
    """Sum a product over the multisets that can park. Each distinct letter gives `factor(smaller, larger)`."""
    ways = Counter({0: 1})  # by the number of letters that have been chosen, the smallest first
    for letter in range(1, n + 1):
        following = Counter({chosen: count for chosen, count in ways.items() if chosen >= letter})
        for smaller, count in ways.items():
            for chosen in range(max(letter, smaller + 1), n + 1):
                following[chosen] += count * factor(smaller, n - chosen)
        ways = following
    return ways[n]


def _two_row_sum(n: int) -> Fraction:
    def h(i: int) -> int:
        return comb(n + i, n)

    total = h(n)  # the shape with one row
    for j in range(1, n // 2 + 1):
        total += (comb(n, j) - comb(n, j - 1)) * (h(n - j) * h(j) - h(n - j + 1) * h(j - 1))
    return Fraction(total, n + 1)


SUBEXPONENTIAL = Growth(1)
SUPEREXPONENTIAL = Growth(inf)
_BARGRAPHS = Growth(3.382976, r"the real root of $\mu^3 - 3\mu^2 - \mu - 1$")

FORMULAS: dict[str, Formula] = {
    "linear": Formula("The count is $a(n) = n$.", lambda n: n, SUBEXPONENTIAL),
    "quadratic": Formula(r"The count is $a(n) = \binom{n}{2} + 1$.", lambda n: comb(n, 2) + 1, SUBEXPONENTIAL),
    "cubic": Formula(
        "The count is $a(n) = (n^3 - 3n^2 + 5n)/3$.", lambda n: Fraction(n**3 - 3 * n**2 + 5 * n, 3), SUBEXPONENTIAL
    ),
    "powers-of-two": Formula("The count is $a(n) = 2^{n-1}$.", lambda n: 2 ** (n - 1), Growth(2)),
    "powers-minus-n": Formula("The count is $a(n) = 2^n - n$.", lambda n: 2**n - n, Growth(2)),
    "powers-and-cubic": Formula(
        r"The count is $a(n) = 2^n - n + \binom{n-1}{3}$.", lambda n: 2**n - n + comb(n - 1, 3), Growth(2)
    ),
    "powers-of-three": Formula("The count is $a(n) = (3^{n-1} + 1)/2$.", lambda n: (3 ** (n - 1) + 1) // 2, Growth(3)),
    "fibonacci": Formula(
        "The count is the Fibonacci number $a(n) = F_{2n-1}$.",
        lambda n: _fibonacci(2 * n - 1),
        Growth((3 + sqrt(5)) / 2, r"$(3 + \sqrt5)/2$"),
    ),
    "pell": Formula(
        "The counts are the Pell numbers: $a(1) = 1$, $a(2) = 2$, and then $a(n) = 2a(n-1) + a(n-2)$.",
        lambda n: _quotient([0, 1], [1, -2, -1], n),
        Growth(1 + sqrt(2), r"$1 + \sqrt2$"),
    ),
    "avoiding-231-4123": Formula(
        r"The generating function is $A(x) = \dfrac{(1-x)^3}{1 - 4x + 5x^2 - 3x^3}$.",
        lambda n: _quotient([1, -3, 3, -1], [1, -4, 5, -3], n),
        Growth(2.465571, r"the real root of $\mu^3 - 4\mu^2 + 5\mu - 3$"),
    ),
    "catalan": Formula(r"The count is the Catalan number $a(n) = \binom{2n}{n}/(n+1)$.", catalan, Growth(4)),
    "motzkin": Formula(
        r"The count is the Motzkin number $a(n) = \sum_k \binom{n}{2k} C_k$.",
        lambda n: sum(comb(n, 2 * k) * catalan(k) for k in range(n + 1)),
        Growth(3),
    ),
    "catalan-transform": Formula(
        r"The count is $a(n) = \sum_k \binom{n-1}{k} C_k$.",
        lambda n: sum(comb(n - 1, k) * catalan(k) for k in range(n)),
        Growth(5),
    ),
    "schroeder": Formula(
        r"The count is the large Schröder number $a(n) = \sum_k \binom{n-1+k}{2k} C_k$.",
        lambda n: sum(comb(n - 1 + k, 2 * k) * catalan(k) for k in range(n)),
        Growth(3 + 2 * sqrt(2), r"$3 + 2\sqrt2$"),
    ),
    "paths-without-uudu": Formula(
        r"The generating function is $A(x) = \dfrac{1 - x^2 - \sqrt{1 - 4x + 2x^2 + x^4}}{2x(1-x)}$.",
        _quadratic([1, 0, -1], [1, -4, 2, 0, 1], [0, 2, -2]),
        _BARGRAPHS,
    ),
    "paths-without-dduu": Formula(
        r"The generating function is $A(x) = \dfrac{(1-x)^2 - \sqrt{1 - 4x + 2x^2 + x^4}}{2x^2}$.",
        _quadratic([1, -2, 1], [1, -4, 2, 0, 1], [0, 0, 2]),
        _BARGRAPHS,
    ),
    "modified-201": Formula(
        r"The generating function is $A(x) = \dfrac{3 - 5x + x^2 - \sqrt{D}}{2(1-x)^2}$, "
        "where $D = 1 - 6x + 7x^2 - 2x^3 + x^4$.",
        _quadratic([3, -5, 1], [1, -6, 7, -2, 1], [2, -4, 2]),
        Growth(4.546455, r"the larger real root of $\mu^4 - 6\mu^3 + 7\mu^2 - 2\mu + 1$"),
    ),
    "ternary-trees": Formula(
        "The generating function satisfies $A = 1 + (x - x^2)A^3$.",
        lambda n: sum((-1) ** (n - k) * comb(k, n - k) * comb(3 * k, k) // (2 * k + 1) for k in range(n + 1)),
        Growth((27 + 3 * sqrt(33)) / 8, r"$(27 + 3\sqrt{33})/8$"),
    ),
    "labeled-plane-trees": Formula(
        r"The count is $a(n) = \frac1n \sum_k \binom{n}{k} \binom{n+k}{2k+1}$.",
        lambda n: Fraction(sum(comb(n, k) * comb(n + k, 2 * k + 1) for k in range(n)), n),
        Growth(5.219136, r"the real root of $4\mu^3 - 20\mu^2 - 4\mu - 3$"),
    ),
    "cayley-012": Formula(
        r"The count is $a(n) = \sum_j (-1)^j\, 2^{n-j-1} \binom{n-j}{j} C_{n-j}$.",
        lambda n: sum((-1) ** j * 2 ** (n - j - 1) * comb(n - j, j) * catalan(n - j) for j in range(n)),
        Growth(4 + 2 * sqrt(2), r"$4 + 2\sqrt2$"),
    ),
    "bona": Formula(
        r"The generating function is $A(x) = \dfrac{32x}{1 + 20x - 8x^2 - (1-8x)^{3/2}}$.", _bona, Growth(8)
    ),
    "gessel": Formula(
        r"The count is $a(n) = 2\sum_k \binom{2k}{k} \binom{n}{k}^2 \cdot "
        r"\dfrac{3k^2+2k+1-n-2kn}{(k+1)^2(k+2)(n-k+1)}$.",
        _gessel,
        Growth(9),
    ),
    "three-nonnesting": Formula(
        r"From $n = 2$ on, $(n+4)(n+5)\,a(n) = 2(5n^2 + 12n - 2)\,a(n-1) - 9(n+1)(n-2)\,a(n-2)$.",
        _three_nonnesting,
        Growth(9),
    ),
    "involutions": Formula(
        r"The count is $a(n) = \sum_k \dfrac{n!}{2^k \, k! \, (n-2k)!}$.",
        lambda n: sum(factorial(n) // (2**k * factorial(k) * factorial(n - 2 * k)) for k in range(n // 2 + 1)),
        SUPEREXPONENTIAL,
    ),
    "bell": Formula(
        "The count is the Bell number, which also counts the partitions of an $n$-set.", BELL, SUPEREXPONENTIAL
    ),
    "euler": Formula(
        r"The count is the Euler number $a(n) = E_{n+1}$, where $\sum_n E_n x^n/n! = \sec x + \tan x$.",
        lambda n: _euler(n + 1),
        SUPEREXPONENTIAL,
    ),
    "powered-catalan": Formula(
        "The count is the top left entry of $M^n$. The rows and columns of the infinite matrix $M$ are numbered from "
        r"0, and $M_{jk}$ is $k + 1$ if $k \le j$, is 1 if $k = j + 1$, and is 0 otherwise.",
        _powered_catalan,
        SUPEREXPONENTIAL,
    ),
    "power-sums": Formula(
        r"The count is $a(n) = \sum_{k=1}^n k^{n-k}$.",
        lambda n: sum(k ** (n - k) for k in range(1, n + 1)),
        SUPEREXPONENTIAL,
    ),
    "nexus-sums": Formula(
        r"The count is $a(n) = 1 + \sum_{k=1}^n (k-1)\,k^{n-k}$.",
        lambda n: 1 + sum((k - 1) * k ** (n - k) for k in range(1, n + 1)),
        SUPEREXPONENTIAL,
    ),
    "stirling-sum": Formula(
        r"The count is $a(n) = \sum_{k=1}^n \sum_i S(k-1, i) \binom{n-k+i}{i}$, "
        "where $S$ denotes the Stirling numbers of the second kind.",
        _stirling_sum,
        SUPEREXPONENTIAL,
    ),
    "full-diagonal": Formula(
        r"The count is $a(n) = \sum_{k=1}^n \binom{k(k-1)/2 + n - 1}{n-k}$.",
        lambda n: sum(comb(comb(k, 2) + n - 1, n - k) for k in range(1, n + 1)),
        SUPEREXPONENTIAL,
    ),
    "half-factorial": Formula("The count is $a(n) = (n+1)!/2$.", lambda n: factorial(n + 1) // 2, SUPEREXPONENTIAL),
    "small-blocks": Formula(
        r"The exponential generating function is $\sum_n a(n)\,x^n/n! = 2/(2 - 2x - x^2)$.",
        lambda n: factorial(n) * _quotient([2], [2, -2, -1], n),
        SUPEREXPONENTIAL,
    ),
    "compositions-000": Formula(
        r"The count is $a(n) = \sum k!/2^d$. The sum is over the partitions of $n$ in which no part occurs three "
        "times, $k$ is the number of parts, and $d$ is the number of values that occur twice.",
        _compositions_without_triples,
        SUBEXPONENTIAL,
    ),
    "compositions-001": Formula(
        r"The count is $a(n) = \sum \prod_v (1 + \ell_v)$. The sum is over the partitions of $n$, the product is over "
        r"the distinct parts $v$, and $\ell_v$ is the number of parts larger than $v$.",
        lambda n: _sum_over_partitions(n, range(n, 0, -1)),
        SUBEXPONENTIAL,
    ),
    "compositions-011": Formula(
        r"The count is $a(n) = \sum \prod_v (1 + s_v)$. The sum is over the partitions of $n$, the product is over "
        "the distinct parts $v$, and $s_v$ is the number of parts smaller than $v$.",
        lambda n: _sum_over_partitions(n, range(1, n + 1)),
        SUBEXPONENTIAL,
    ),
    "savage-wilf": Formula(
        r"The generating function is $A(x) = \displaystyle \sum_{i \ge 1} \frac{1}{1 - x^i} \cdot "
        r"\prod_{j \ge 1,\ j \ne i} \frac{1 - x^i}{(1 - x^{j-i})(1 - x^i - x^j)}$.",
        _savage_wilf,
        Growth((1 + sqrt(5)) / 2, r"$(1 + \sqrt5)/2$"),
    ),
    "parking-000": Formula(
        r"The count is $a(n) = n! \sum_k \binom{n}{2k} C_k/2^k$.",
        lambda n: factorial(n) * sum(Fraction(comb(n, 2 * k) * catalan(k), 2**k) for k in range(n + 1)),
        SUPEREXPONENTIAL,
    ),
    "parking-001": Formula(
        r"The count is $a(n) = \sum \prod_v (1 + \ell_v)$. The sum is over the non-decreasing parking functions of "
        r"size $n$, the product is over the distinct letters $v$, and $\ell_v$ is the number of entries above $v$.",
        lambda n: _sum_over_parking_multisets(n, lambda smaller, larger: 1 + larger),
        SUPEREXPONENTIAL,
    ),
    "parking-011": Formula(
        r"The count is $a(n) = \sum \prod_v (1 + s_v)$. The sum is over the non-decreasing parking functions of size "
        "$n$, the product is over the distinct letters $v$, and $s_v$ is the number of entries below $v$.",
        lambda n: _sum_over_parking_multisets(n, lambda smaller, larger: 1 + smaller),
        SUPEREXPONENTIAL,
    ),
    "parking-012": Formula(
        r"The count is $a(n) = \frac{1}{n+1} \sum_{0 \le j \le n/2} f_j\, s_j$, where "
        r"$f_j = \binom{n}{j} - \binom{n}{j-1}$ and "
        r"$s_j = \binom{2n-j}{n}\binom{n+j}{n} - \binom{2n-j+1}{n}\binom{n+j-1}{n}$.",
        _two_row_sum,
        Growth(27 / 2, "$27/2$"),
    ),
}
