"""The primes and prime powers that divide Fishburn numbers."""

from collections.abc import Callable, Iterator

from pmcore.core import limits
from pmcore.subjects.fishburn.numbers import fishburn_numbers, primitive_numbers
from pmcore.theorems.checks import Computed, Statement
from pmcore.theorems.lookups import in_batches

CONGRUENCE_SIZE = 400
"""The size up to which the congruences are checked, unless another is asked for."""
RESIDUES = {5: (1, 2), 7: (1,), 11: (1, 2, 3), 17: (1,), 19: (1, 2)}
"""For a prime p, the j for which pʳ divides F(pʳm − j) for all m and r."""

_fishburn = in_batches(fishburn_numbers, 200)
_primitive = in_batches(primitive_numbers, 200)


def vanishing_residues(p: int) -> list[int]:
    """Return the j for which p divides every F(pm − j), as far as the congruences are checked."""
    terms = fishburn_numbers(CONGRUENCE_SIZE)
    return [j for j in range(1, p + 1) if all(term % p == 0 for term in terms[p - j :: p])]


def _fails_for_a_non_square(n: int) -> str:
    """Say which prime power divides n + 1 but not F(n), among the powers of primes that are not squares modulo 23."""
    squares = {root * root % 23 for root in range(23)}
    cofactor = n + 1
    for p in range(2, n + 2):
        power = 1
        while cofactor % p == 0:  # smaller primes have been divided out, so p is a prime
            cofactor //= p
            power *= p
        if p % 23 not in squares and _fishburn(n) % power:
            return f"F({n}) is not divisible by {power}."
    return ""


def _fails_for_five(n: int) -> str:
    """Say so if n is 3 or 4 modulo 5 and F(n) is not divisible by 5."""
    if n % 5 in (3, 4) and _fishburn(n) % 5:
        return f"F({n}) is not divisible by 5."
    return ""


def _fails_for_primitive_matrices(n: int) -> str:
    """Say so if n is 4 modulo 5 and the number of primitive matrices is not divisible by 5."""
    if n % 5 == 4 and _primitive(n) % 5:
        return "Their number is not divisible by 5."
    return ""


def _divisibility(title: str, fault: Callable[[int], str]) -> Computed:
    """Make a check whose cost is that of computing the Fishburn numbers."""
    return Computed(title, fault, usual_size=CONGRUENCE_SIZE, steps=lambda n: n**3 // 50, limit=limits.RECURRENCE_SIZE)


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
        _divisibility("5 divides these numbers of primitive matrices", _fails_for_primitive_matrices),
    ),
    credit="Andrews and Sellers; Garvan; Straub",
)


def _claimed_divisors(n: int) -> Iterator[int]:
    """Yield the prime powers that should divide F(n), by `RESIDUES` and by the claim about 23."""
    for p, residues in RESIDUES.items():
        for j in residues:
            power = p
            while (n + j) % power == 0:
                yield power
                power *= p
    if any((n + j) % 23 == 0 for j in range(1, 6)):
        yield 23


def _fails_for_a_small_prime(n: int) -> str:
    """Say which of the claimed divisors does not divide F(n), if any."""
    for divisor in _claimed_divisors(n):
        if _fishburn(n) % divisor:
            return f"F({n}) is not divisible by {divisor}."
    return ""


SMALL_PRIMES = Statement(
    "congruence-residues",
    "The residues for small primes",
    "observed",
    "Let m, r and j be positive integers. The Fishburn number F(pʳm − j) is divisible by pʳ in each of these cases: "
    "p = 5 and j ≤ 2; p = 7 and j = 1; p = 11 and j ≤ 3; p = 17 and j = 1; p = 19 and j ≤ 2. In addition, 23 divides "
    "F(23m − j) for 1 ≤ j ≤ 5.",
    (_divisibility("each of these prime powers divides the Fishburn numbers as claimed", _fails_for_a_small_prime),),
)


STATEMENTS = (CONGRUENCES, SMALL_PRIMES)
