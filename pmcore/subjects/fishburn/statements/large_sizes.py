"""Growth rates and limit laws. No computation proves a limit, but a wrong constant fails these checks."""

from collections.abc import Callable
from functools import partial

from pmcore.subjects.fishburn import asymptotics
from pmcore.subjects.fishburn.asymptotics import Form
from pmcore.theorems.checks import Instance, Statement

DIM_SIZE = 150
"""The size at which the moments of the dimension are compared with their limits."""
REPEATS_SIZE = 400
"""The size at which the number of non-zero cells is compared with its limit law."""


def _converges(form: Form) -> Instance:
    """Make the check that the exact counts, divided by their asymptotic form, tend to 1."""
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


def _moment_of_dim(moment: str) -> float:
    """Return the mean, variance, skewness or kurtosis of the dimension at the size `DIM_SIZE`."""
    _, counts = asymptotics.by_dim(DIM_SIZE)
    return float(getattr(asymptotics.moments(counts), moment))


def _increase_in_moment(moment: str) -> float:
    """Return how much larger a moment of the dimension is at the size `DIM_SIZE` than at the size before."""
    previous_counts, _ = asymptotics.by_dim(DIM_SIZE)
    return _moment_of_dim(moment) - float(getattr(asymptotics.moments(previous_counts), moment))


def _near_limit(quantity: str, compute: Callable[[], float], limit: float, tolerance: float) -> Instance:
    """Make the check that a quantity is close to its limit."""
    title = f"at n = {DIM_SIZE}, {quantity} is within {tolerance} of its limit"
    return Instance(title, lambda: abs(compute() - limit) < tolerance, True)


DIMENSION = Statement(
    "normal-dimension",
    "The dimension is normal",
    "observed",
    "Choose a Fishburn matrix of size n uniformly at random. As n grows, its dimension is asymptotically normal. To "
    "first order, the mean is 6n/π² and the variance is 3(12 − π²)n/π⁴.",
    (
        _near_limit(
            "the increase in the mean from one size to the next",
            partial(_increase_in_moment, "mean"),
            limit=asymptotics.DIM_MEAN,
            tolerance=0.0001,
        ),
        _near_limit(
            "the increase in the variance from one size to the next",
            partial(_increase_in_moment, "variance"),
            limit=asymptotics.DIM_VARIANCE,
            tolerance=0.0001,
        ),
        _near_limit("the skewness", partial(_moment_of_dim, "skewness"), limit=0, tolerance=0.03),
        _near_limit("the kurtosis", partial(_moment_of_dim, "kurtosis"), limit=3, tolerance=0.03),
    ),
)


def poisson_distance(n: int) -> float:
    """Return the largest difference between an exact probability at size n and its limit."""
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


STATEMENTS = (GROWTH, DIMENSION, REPEATS)
