"""Statistics of matchings."""

from pmcore.core.statistic import Statistics
from pmcore.objects.matchings.matching import Matching, closers_before
from pmcore.objects.words.algorithms import smaller_before

STATISTICS = Statistics()


@STATISTICS.add("Nestings", Matching)
def nestings(matching: Matching) -> int:
    """The number of pairs of arcs of which one lies inside the other."""
    return matching.size * (matching.size - 1) // 2 - sum(smaller_before([opener for opener, _ in matching.arcs]))


@STATISTICS.add("Crossings", Matching)
def crossings(matching: Matching) -> int:
    """The number of pairs of arcs that cross."""
    return sum(smaller_before([opener for opener, _ in matching.arcs])) - sum(closers_before(matching))


@STATISTICS.add("Runs of openers", Matching)
def opener_runs(matching: Matching) -> int:
    """The number of maximal groups of consecutive points that are all openers, that is, left ends of arcs."""
    return len(set(closers_before(matching)))


@STATISTICS.add("Short arcs", Matching)
def short_arcs(matching: Matching) -> int:
    """The number of arcs that join neighboring points."""
    return sum(closer == opener + 1 for opener, closer in matching.arcs)
