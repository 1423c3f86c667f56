"""Perfect matchings as a kind of object: the value type, its notation and its statistics."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import accumulate

from pmcore.bijections.insertion import smaller_before
from pmcore.core.arguments import pairs
from pmcore.core.diagrams import Arcs
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.statistic import statistic
from pmcore.core.value import Value, Views, check_labels, require_size
from pmcore.text.notation import Candidate, Notation
from pmcore.text.numbers import group_of, joined, members, unspell_numbers, words_in_groups
from pmcore.text.syntax import Group

Arc = tuple[int, int]


class Matching(Value):
    """The points 1..2n joined in pairs by n arcs. Element k is the arc with the k-th closer.

    >>> Matching([(4, 2), (1, 3)])
    Matching([[1, 3], [2, 4]])
    """

    __slots__ = ()
    _parts: tuple[Arc, ...]

    def __init__(self, arcs: Iterable[Iterable[int]]) -> None:
        given = pairs(arcs, "arc", ordered=False)
        require_size(len(given))
        try:
            check_labels([point for arc in given for point in arc])
        except MembershipError as error:
            raise MembershipError(f"The arcs must use each point once. {error}") from None
        self._parts = tuple(sorted(((min(arc), max(arc)) for arc in given), key=max))

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The pairs (opener, closer), in the order of their closers."""
        return self._parts

    @property
    def size(self) -> int:
        return len(self._parts)

    def to_json(self) -> list[list[int]]:
        return [list(arc) for arc in sorted(self._parts)]

    def _views(self) -> Views:
        return {"Arc diagram": lambda: Arcs(2 * self.size, dict(enumerate(self._parts, 1)))}


class MatchingNotation(Notation[Matching]):
    def candidates(self, tree: Group) -> Iterator[Candidate]:
        group = tree.inner(1)
        if len(group.children) == 1 and not group.inner().children:
            yield Candidate("the empty list of arcs", [])
        elif group.depth < 2:
            raise ReadError("Expected arcs such as (1,3)(2,4).")
        else:
            yield Candidate("a list of arcs", words_in_groups([group_of(node, "an arc") for node in members(group)]))

    def text(self, value: Matching) -> str:
        return "".join(f"({opener},{closer})" for opener, closer in sorted(value.arcs)) or "∅"

    def sage(self, value: Matching) -> str:
        return f"PerfectMatching({sorted(value.arcs)})"

    def findstat(self, value: Matching) -> str | None:
        return str(sorted(value.arcs)).replace(" ", "")

    def spell(self, value: Matching) -> str:
        return joined((joined(arc, "-") for arc in sorted(value.arcs)), ".")

    def unspell(self, text: str, value_type: type[Matching]) -> Matching:
        return value_type([unspell_numbers(arc, "-") for arc in text.split(".")] if text else [])


NOTATION = MatchingNotation(Matching)


def closers_before(matching: Matching) -> list[int]:
    """For each arc, how many arcs close before it opens."""
    is_closer = bytearray(2 * matching.size + 1)
    for _, closer in matching.arcs:
        is_closer[closer] = 1
    closed = array("i", accumulate(is_closer))
    return [closed[opener] for opener, _ in matching.arcs]


@statistic("Nestings", Matching)
def nestings(matching: Matching) -> int:
    """The number of pairs of arcs of which one lies inside the other."""
    return matching.size * (matching.size - 1) // 2 - sum(smaller_before([opener for opener, _ in matching.arcs]))


@statistic("Crossings", Matching)
def crossings(matching: Matching) -> int:
    """The number of pairs of arcs that cross."""
    return sum(smaller_before([opener for opener, _ in matching.arcs])) - sum(closers_before(matching))


@statistic("Runs of openers", Matching)
def opener_runs(matching: Matching) -> int:
    """The number of maximal stretches of consecutive points that all open an arc."""
    return len(set(closers_before(matching)))


@statistic("Short arcs", Matching)
def short_arcs(matching: Matching) -> int:
    """The number of arcs that join neighboring points."""
    return sum(closer == opener + 1 for opener, closer in matching.arcs)
