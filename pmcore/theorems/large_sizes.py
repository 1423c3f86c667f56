"""Growth, limit laws and congruences. No computation proves a limit, but a wrong constant fails these checks."""

from collections.abc import Callable

from pmcore.core import limits
from pmcore.subjects.fishburn import asymptotics
from pmcore.subjects.fishburn.asymptotics import Form
from pmcore.subjects.fishburn.numbers import fishburn_numbers, primitive_numbers
from pmcore.theorems.checks import Computed, Instance, Statement, in_batches

DIM_SIZE, REPEATS_SIZE, CONGRUENCE_SIZE = 150, 400, 400
RESIDUES = {5: (1, 2), 7: (1,), 11: (1, 2, 3), 17: (1,), 19: (1, 2)}


def _converges(form: Form) -> Instance:
    sizes = f"n = {form.last // 2} and {form.last}"
    title = f"{form.title}: the count divided by its formula at {sizes} extrapolates to 1, within 0.0001"
    return Instance(title, lambda: round(asymptotics.extrapolated(form), 4), 1)


GROWTH = Statement(
    "asymptotics",
    "Growth rates",
    "cited",
    "Let g(n) = 12√3/(π²√π) · n! · √n · (6/π²)ⁿ. The Fishburn numbers are asymptotic to exp(π²/12) g(n), the "
    "primitive matrices to exp(−π²/12) g(n), and the labeled interval orders to n! · g(n). The row-Fishburn "
    "matrices are asymptotic to 6√2/π² · exp(π²/24) · n! · (12/π²)ⁿ.",
    tuple(map(_converges, asymptotics.FORMS)),
    credit="Zagier; Brightwell and Keller; Bringmann, Li and Rhoades",
)


def _near_limit(moment: str, limit: float, tolerance: float, is_step: bool = False) -> Instance:
    def is_near() -> bool:
        before, last = (getattr(asymptotics.moments(counts), moment) for counts in asymptotics.by_dim(DIM_SIZE))
        return bool(abs(last - before * is_step - limit) < tolerance)

    what = f"the increase in the {moment} from one size to the next" if is_step else f"the {moment}"
    return Instance(f"at n = {DIM_SIZE}, {what} is within {tolerance} of its limit", is_near, True)


DIMENSION = Statement(
    "normal-dimension",
    "The dimension is normal",
    "observed",
    "Choose a Fishburn matrix of size n uniformly at random. As n grows, its dimension is asymptotically normal. To "
    "first order, the mean is 6n/π² and the variance is 3(12 − π²)n/π⁴.",
    (
        _near_limit("mean", asymptotics.DIM_MEAN, 0.0001, is_step=True),
        _near_limit("variance", asymptotics.DIM_VARIANCE, 0.0001, is_step=True),
        _near_limit("skewness", 0, 0.03),
        _near_limit("kurtosis", 3, 0.03),
    ),
)


def poisson_distance(n: int) -> float:
    """The largest difference between an exact probability and its limit."""
    counts = asymptotics.by_repeats(n)
    total = sum(counts)
    return max(abs(count / total - asymptotics.poisson_share(k)) for k, count in enumerate(counts[:100]))


REPEATS = Statement(
    "poisson-repeats",
    "Large entries are rare",
    "derived",
    "Choose a Fishburn matrix of size n uniformly at random, and subtract its number of non-zero cells from n. As n "
    "grows, this difference tends in distribution to a Poisson variable with mean π²/6.",
    (
        Instance(
            f"at n = {REPEATS_SIZE}, each probability is within 0.002 of its limit, and the gap shrinks as 1/n",
            lambda: poisson_distance(REPEATS_SIZE) < min(0.002, 0.51 * poisson_distance(REPEATS_SIZE // 2)),
            True,
        ),
    ),
)

_fishburn, _primitive = in_batches(fishburn_numbers, 200), in_batches(primitive_numbers, 200)


def _indivisible(n: int) -> str:
    powers = [(p**r, j) for p, residues in RESIDUES.items() for j in residues for r in range(1, n.bit_length() + 1)]
    moduli = (modulus for modulus, j in [*powers, *((23, j) for j in range(1, 6))] if (n + j) % modulus == 0)
    return next((f"F({n}) is not divisible by {modulus}." for modulus in moduli if _fishburn(n) % modulus), "")


def vanishing_residues(p: int) -> list[int]:
    """The j for which p divides every F(pm − j), as far as the congruences are checked."""
    terms = fishburn_numbers(CONGRUENCE_SIZE)
    return [j for j in range(1, p + 1) if not any(term % p for term in terms[p - j :: p])]


def _fails_for_a_non_square(n: int) -> str:
    """Say which prime power divides n + 1 but not F(n), among the powers of primes that are not squares modulo 23."""
    squares = {root * root % 23 for root in range(23)}
    rest = n + 1
    for p in range(2, n + 2):
        power = 1
        while rest % p == 0:  # smaller primes have been divided out, so p is a prime
            rest //= p
            power *= p
        if p % 23 not in squares and _fishburn(n) % power:
            return f"F({n}) is not divisible by {power}."
    return ""


def _fails_for_five(n: int) -> str:
    """Say so if n is 3 or 4 modulo 5 and F(n) is not divisible by 5."""
    if n % 5 in (3, 4) and _fishburn(n) % 5:
        return f"F({n}) is not divisible by 5."
    return ""


def _divisibility(title: str, fault: Callable[[int], str]) -> Computed:
    return Computed(title, fault, CONGRUENCE_SIZE, lambda n: n**3 // 50, limits.RECURRENCE_SIZE)


CONGRUENCES = Statement(
    "congruences",
    "Primes that divide Fishburn numbers",
    "cited",
    "If the prime p is not a square modulo 23, then there is a j such that pʳ divides the Fishburn number F(pʳm − j) "
    "for all m, r ≥ 1. For every m ≥ 1, the numbers F(5m − 1) and F(5m − 2) are divisible by 5, and so is the number "
    "of primitive matrices of size 5m − 1.",
    (
        _divisibility(
            "the powers of these primes divide the Fishburn numbers as claimed, with j = 1", _fails_for_a_non_square
        ),
        _divisibility("5 divides these Fishburn numbers", _fails_for_five),
        _divisibility(
            "5 divides these numbers of primitive matrices",
            lambda n: "Their number is not divisible by 5." if n % 5 == 4 and _primitive(n) % 5 else "",
        ),
    ),
    credit="Andrews and Sellers; Garvan; Straub",
)

SMALL_PRIMES = Statement(
    "congruence-residues",
    "The residues for small primes",
    "observed",
    "Let m, r and j be positive integers. The Fishburn number F(pʳm − j) is divisible by pʳ in each of these cases: "
    "p = 5 and j ≤ 2; p = 7 and j = 1; p = 11 and j ≤ 3; p = 17 and j = 1; p = 19 and j ≤ 2. In addition, 23 divides "
    "F(23m − j) for 1 ≤ j ≤ 5.",
    (_divisibility("each of these prime powers divides the Fishburn numbers as claimed", _indivisible),),
)

STATEMENTS = (GROWTH, DIMENSION, REPEATS, CONGRUENCES, SMALL_PRIMES)
