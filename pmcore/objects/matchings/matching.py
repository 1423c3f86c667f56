"""Perfect matchings, stored as their arcs."""

from array import array
from collections.abc import Iterable
from itertools import accumulate

from pmcore.core.arguments import pairs
from pmcore.core.diagrams import Arcs
from pmcore.core.errors import MembershipError
from pmcore.core.value import Value, Views, check_labels, require_size

Arc = tuple[int, int]


class Matching(Value):
    """The points 1..2n joined in pairs by n arcs.

    Element k is the arc with the k-th closer from the left.

    Parameters
    ----------
    arcs
        Pairs of points, in any order. The edges of a networkx graph will do.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If the arcs do not use each point once.

    References
    ----------
    A. Claesson and S. Linusson, *n! matchings, n! posets*, Proc. Amer. Math. Soc. 139 (2011).

    Examples
    --------
    >>> import pmcore
    >>> pmcore.Matching([(4, 2), (1, 3)])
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
        left_to_right = [(min(arc), max(arc)) for arc in given]
        self._parts = tuple(sorted(left_to_right, key=max))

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


def closers_before(matching: Matching) -> list[int]:
    """Count, for each arc, the arcs that close before it opens.

    >>> closers_before(Matching([(1, 3), (2, 5), (4, 6)]))
    [0, 0, 1]
    """
    is_closer = bytearray(2 * matching.size + 1)
    for _, closer in matching.arcs:
        is_closer[closer] = 1
    closed_by = array("i", accumulate(is_closer))  # packed, so that random access stays in the cache
    return [closed_by[opener] for opener, _ in matching.arcs]
