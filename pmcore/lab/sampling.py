"""What does a typical large member of a family or a class look like?

Draw many exactly uniform samples. Adding up their density pictures on a grid gives a heat map, and recording their
statistics gives an estimate of the distribution at a size where it cannot be counted.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import sqrt
from random import Random
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.drawing import density
from pmcore.query import conditions, cost
from pmcore.query.cost import Progress
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query, Tally
from pmcore.query.terms import combined

# The number of squares along a side of the heat map, unless the objects are smaller than that.
_FEWEST_BINS = 30
_MOST_BINS = 60

_LARGEST_VALUE = 10**100  # the mean and the deviation are floats, which must hold its square


def mean(histogram: Mapping[int, int]) -> float:
    """Return the mean of the values that a histogram counts."""
    total = sum(value * count for value, count in histogram.items())
    return total / sum(histogram.values())


def deviation(histogram: Mapping[int, int]) -> float:
    """Return the standard deviation of the values that a histogram counts."""
    center = mean(histogram)
    squares = sum((value - center) ** 2 * count for value, count in histogram.items())
    return sqrt(squares / sum(histogram.values()))


def _bins_for(n: int) -> int:
    """Choose the number of squares along a side of the heat map: the largest that divides n most evenly.

    Squares that cover unequal numbers of positions would show as stripes.

    >>> _bins_for(20), _bins_for(100), _bins_for(101)
    (20, 50, 50)
    """
    choices = range(min(n, _FEWEST_BINS), min(n, _MOST_BINS) + 1)
    return min(reversed(choices), key=lambda bins: n % bins)


class Typical(NamedTuple):
    """What the samples have shown."""

    heat: Counter[tuple[int, int]]
    """The density pictures of all samples, added up on a square grid."""
    bins: int
    """The number of squares along a side of that grid."""
    axes: str
    """What the two directions of the picture mean."""
    tally: Tally
    """How many samples take each tuple of values of the statistics."""

    def histogram(self, index: int = 0) -> dict[int, int]:
        """Count the samples by the value of one of the statistics."""
        counts = Counter[int]()
        for values, count in self.tally.items():
            counts[values[index]] += count
        return dict(sorted(counts.items()))


class Sampling(NamedTuple):
    """A request for exactly uniform samples of size n, with statistics to record. The seed fixes the result."""

    family: Family[Any]
    n: int
    samples: int
    by: Sequence[str]
    seed: int
    where: str = ""

    def require_affordable(self) -> int:
        """Estimate the work, and refuse a request that is past the limits."""
        family = self.family
        terms = [conditions.parse(family, statistic) for statistic in self.by]
        statistics = combined(bool, *terms)
        if self.n < 1 or self.samples < 1:
            raise PmError("The size and the number of samples must be at least 1.")
        limits.require(self.n, family.sample_limit or family.rank_limit, f"the size for sampling {family.nouns}")
        limits.require(self.samples, limits.SAMPLES, "the number of samples")

        # A family that has a limit of its own for sampling draws a sample without unranking a large number.
        is_sampled_directly = bool(family.sample_limit) and not self.where

        def work_at(n: int) -> int:
            unranking = 0 if is_sampled_directly else n * n // 2
            return self.samples * (4 * cost.listing_work(n) + unranking + statistics.work(n))

        return cost.require_affordable(work_at, self.n)

    def run(self, progress: Progress = None) -> Typical:
        """Draw the samples, and add up their pictures and their statistics."""
        self.require_affordable()
        rng = Random(self.seed)
        query = Query(self.family, self.by, self.where)
        members = ClassMembers(query, self.n, progress)
        bins = _bins_for(self.n)

        heat = Counter[tuple[int, int]]()
        tally = Tally()
        axes = ""
        for done in range(self.samples):
            if progress:
                progress(done, self.samples)
            sample = members.sample(rng)
            cloud = density.cloud(sample)
            heat.update(density.binned(cloud, bins))
            tally[query.values_of(sample)] += 1
            axes = cloud.axes  # the same for every sample
        if any(abs(value) > _LARGEST_VALUE for values in tally for value in values):
            raise PmError("A statistic takes a value with over 100 digits, which is too large for a histogram.")
        return Typical(heat, bins, axes, query.with_integer_keys(tally))
