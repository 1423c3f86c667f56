"""What labeled and unlabeled interval orders share. Each is stored as its matrix: x < y when column(x) < row(y)."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import Any, Self

from pmcore.core import arguments, limits
from pmcore.core.diagrams import HASSE, INTERVALS, Hasse, Intervals
from pmcore.core.optional import library
from pmcore.core.value import Views
from pmcore.objects.matrices import Placement
from pmcore.objects.posets.relations import count_covers, last_covering_rows


class Order(Placement):
    """A (2+2)-free poset on 1..n. Element x is the interval from `rows[x-1]` to `columns[x-1]`."""

    __slots__ = ()
    _keys = ("n", "covers")

    @classmethod
    def _from_python(cls, data: Any) -> Self:
        """Build the poset that plain data stands for.

        Besides the JSON form and the pair (n, covers), this takes a Sage poset, a directed graph of networkx or Sage,
        and the bare relations.
        """
        if hasattr(data, "cover_relations"):
            return cls._on(list(data), data.cover_relations())
        if hasattr(data, "is_directed"):
            return cls._on(list(data), arguments.edges(data.edges(), directed=True))
        is_json = isinstance(data, Mapping) and not isinstance(data, Set)  # the edges of a networkx graph are both
        is_size_and_covers = isinstance(data, tuple | list) and len(data) == 2 and not isinstance(data[0], Iterable)
        if is_json or is_size_and_covers:
            return super()._from_python(data)
        relations = arguments.pairs(data, "relation")
        labels = {label for pair in relations for label in pair}
        return cls._on(list(labels), relations)

    @classmethod
    def _on(cls, elements: Sequence[Any], relations: Iterable[Sequence[Any]]) -> Self:
        """Build the poset on exactly these elements that the pairs (lower, upper) generate."""
        raise NotImplementedError

    def less(self, x: int, y: int) -> bool:
        """Whether x < y, in constant time.

        Parameters
        ----------
        x
            An element, counted from 1.
        y
            Another, or the same.

        Returns
        -------
        bool
            Whether x is strictly below y.

        Raises
        ------
        PmError
            If there is no such element.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.read("interval-order", "1<2<3").less(1, 3)
        True
        """
        end_of_x = self.columns[arguments.element(x, self.size) - 1]
        start_of_y = self.rows[arguments.element(y, self.size) - 1]
        return end_of_x < start_of_y

    @property
    def covers(self) -> list[tuple[int, int]]:
        """The sorted pairs (x, y) with x < y and nothing between."""
        limits.require(count_covers(self._parts), limits.WRITTEN, "the number of covers to write out")
        in_row: list[list[int]] = [[] for _ in range(self.dim + 1)]
        for element, row in enumerate(self.rows, 1):
            in_row[row].append(element)
        # The elements of one column are all covered by the same elements, which fill a stretch of rows.
        covering = []
        for column, last_row in enumerate(last_covering_rows(self._parts), 1):
            rows = in_row[column + 1 : last_row + 1]
            covering.append(sorted(chain.from_iterable(rows)))
        return [(x, y) for x, column in enumerate(self.columns, 1) for y in covering[column - 1]]

    def to_json(self) -> dict[str, Any]:
        return {"n": self.size, "covers": [list(cover) for cover in self.covers]}

    def to_networkx(self) -> Any:
        """The Hasse diagram as a networkx `DiGraph` on 1..n, with each edge from the lower element to the upper."""
        networkx = library("networkx")
        graph = networkx.empty_graph(range(1, self.size + 1), networkx.DiGraph)
        graph.add_edges_from(self.covers)
        return graph

    def to_sage(self) -> Any:
        """A Sage poset on 1..n."""
        posets = library("sage.combinat.posets.posets")
        elements = range(1, self.size + 1)
        return posets.Poset((elements, self.covers), cover_relations=True)

    def _hasse(self, names: Sequence[int] | None = None) -> Hasse:
        """Draw the Hasse diagram, with the elements called 1..n or `names`."""
        if names is None:
            names = range(1, self.size + 1)
        covers = sorted((names[x - 1], names[y - 1]) for x, y in self.covers)
        return Hasse({name: str(name) for name in names}, covers)

    def _intervals(self) -> Intervals:
        """Draw each element as its interval."""
        spans = zip(self.rows, self.columns, strict=True)
        return Intervals(self.dim, dict(enumerate(spans, 1)))

    def _views(self) -> Views:
        return {HASSE: self._hasse, INTERVALS: self._intervals}
