"""Statistics of matchings."""

from pmcore.core.statistic import Statistics
from pmcore.objects.matchings.matching import Matching, closers_before
from pmcore.objects.words.algorithms import smaller_before

STATISTICS = Statistics()


def _unnested_pairs(matching: Matching) -> int:
    """Count the pairs of arcs of which the one that closes first also opens first. They cross, or lie apart."""
    openers = [opener for opener, _ in matching.arcs]
    return sum(smaller_before(openers))


@STATISTICS.add("Nestings", Matching)
def nestings(matching: Matching) -> int:
    """The number of pairs of arcs of which one lies inside the other."""
    all_pairs = matching.size * (matching.size - 1) // 2
    return all_pairs - _unnested_pairs(matching)


@STATISTICS.add("Crossings", Matching)
def crossings(matching: Matching) -> int:
    """The number of pairs of arcs that cross."""
    pairs_apart = sum(closers_before(matching))
    return _unnested_pairs(matching) - pairs_apart


@STATISTICS.add("Runs of openers", Matching)
def opener_runs(matching: Matching) -> int:
    """The number of maximal groups of consecutive points that are all openers, that is, left ends of arcs."""
    # Two openers are in the same run exactly when they have the same closers before them.
    return len(set(closers_before(matching)))


@STATISTICS.add("Short arcs", Matching)
def short_arcs(matching: Matching) -> int:
    """The number of arcs that join neighboring points."""
    return sum(closer == opener + 1 for opener, closer in matching.arcs)
