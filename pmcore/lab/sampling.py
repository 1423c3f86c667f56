"""What a typical large member looks like, from many uniform samples."""

from collections import Counter
from random import Random
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.errors import PmError
from pmcore.core.family import Family
from pmcore.drawing import density
from pmcore.query import conditions, cost
from pmcore.query.cost import Progress
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query


class Typical(NamedTuple):
    """The density pictures of all samples added up on a square grid, and the values of one statistic."""

    heat: Counter[tuple[int, int]]
    bins: int
    axes: str
    histogram: dict[int, int]

    @property
    def mean(self) -> float:
        return sum(value * count for value, count in self.histogram.items()) / sum(self.histogram.values())

    @property
    def deviation(self) -> float:
        mean, samples = self.mean, sum(self.histogram.values())
        return float((sum((value - mean) ** 2 * count for value, count in self.histogram.items()) / samples) ** 0.5)


class Sampling(NamedTuple):
    """Exactly uniform samples of size n, with a statistic to record. The same seed gives the same result."""

    family: Family[Any]
    n: int
    samples: int
    expression: str
    seed: int
    where: str = ""

    def require_affordable(self) -> int:
        """The estimated work."""
        family, term = self.family, conditions.parse(self.family, self.expression)
        if self.n < 1 or self.samples < 1:
            raise PmError("The size and the number of samples must be at least 1.")
        limits.require(self.n, family.sample_limit or family.rank_limit, f"the size for sampling {family.nouns}")
        limits.require(self.samples, limits.SAMPLES, "the number of samples")

        def work(n: int) -> int:
            unranking = 0 if family.sample_limit and not self.where else n * n // 2
            return self.samples * (4 * cost.listing_work(n) + unranking + term.work(n))

        return cost.require_affordable(work, self.n)

    def run(self, progress: Progress = None) -> Typical:
        self.require_affordable()
        evaluate, rng = conditions.parse(self.family, self.expression).evaluate, Random(self.seed)
        members = ClassMembers(Query(self.family, (), self.where), self.n, progress)
        heat, values, axes = Counter[tuple[int, int]](), Counter[int](), ""
        # Squares that cover unequal numbers of positions would show as stripes.
        bins = min(range(min(self.n, 60), min(self.n, 30) - 1, -1), key=lambda count: self.n % count)
        for done in range(self.samples):
            if progress:
                progress(done, self.samples)
            value = members.sample(rng)
            points = density.cloud(value)
            heat.update(density.binned(points, bins))
            values[evaluate(value) + 0] += 1
            axes = points.axes
        if any(number != int(number) for number in values):
            raise PmError("The statistic must take integer values. Use // to divide.")
        return Typical(heat, bins, axes, {int(number): count for number, count in sorted(values.items())})
