"""Can any bijection carry some statistics to others, and which objects then have only one possible image?

Sort the members of both classes into blocks, by their size and the values of the statistics. A bijection that carries
the statistics has to map each block of the source onto the same block of the target. So one exists exactly if matching
blocks are equally large, and an object that is alone in its block has its image forced. Those forced pairs are the
examples from which a reader can try to guess the rule.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from pmcore.core import arguments
from pmcore.core.integers import plural
from pmcore.core.members import gallery
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import populations
from pmcore.lab.populations import Domain, Expressions, Population, tuple_text
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress

_PAIRS_DRAWN = 12


class Block(NamedTuple):
    """The objects of one size, on both sides, whose statistics take the same values.

    Attributes
    ----------
    n : int
        The size.
    values : tuple[int, ...]
        Of the statistics.
    sources : list[Value]
        Those on the first side.
    targets : list[Value]
        Those on the second. A bijection has to take the sources to these, in any order.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.forced_pairs("inversion-table", "permutation", "total", "inv", 2).blocks[2]
    Block(n=2, values=(1,), sources=[InversionTable([0, 1])], targets=[Permutation([2, 1])])
    """

    n: int
    values: tuple[Any, ...]
    sources: list[Any]
    targets: list[Any]


class Forcing(NamedTuple):
    """What `forced_pairs` found. `str` says it in a sentence or two.

    Attributes
    ----------
    left : list[str]
        The statistics of the first side.
    right : list[str]
        Those of the second.
    max_n : int
        The last size that was tried.
    blocks : list[Block]
        By size, and then by values.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.forced_pairs("inversion-table", "permutation", "zeros", "des", 3))
    No bijection carries zeros to des. At n = 1, the first class has 0 objects with the value 0, but the second has 1.
    """

    left: list[str]
    right: list[str]
    max_n: int
    blocks: list[Block]

    @property
    def obstacle(self) -> Block | None:
        """The first block whose two sides differ in number. It proves that there is no such bijection."""
        for block in self.blocks:
            if len(block.sources) != len(block.targets):
                return block
        return None

    @property
    def pairs(self) -> list[tuple[Any, Any]]:
        """Each object that is alone in its block, with the image that it must have; none if there is an obstacle."""
        if self.obstacle:
            return []
        return [(block.sources[0], block.targets[0]) for block in self.blocks if len(block.sources) == 1]

    def _impossibility(self, obstacle: Block) -> str:
        """Say that no bijection will do, and which block shows it."""
        sources = plural(len(obstacle.sources), "object")
        if self.left:
            claim = f"No bijection carries {tuple_text(self.left)} to {tuple_text(self.right)}."
            sources += f" with the value {tuple_text(obstacle.values)}"
        else:
            claim = "There is no bijection."
        targets = f"{len(obstacle.targets):,}"
        return f"{claim} At n = {obstacle.n}, the first class has {sources}, but the second has {targets}."

    def _possibility(self) -> str:
        """Say that some bijection will do, and how much of it is forced."""
        if self.left:
            claim = f"some bijection carries {tuple_text(self.left)} to {tuple_text(self.right)}"
        else:
            claim = "the two classes have the same counts"
        total = sum(len(block.sources) for block in self.blocks)
        forced = f"For {len(self.pairs):,} of the {plural(total, 'object')}, only one image is possible."
        return f"For 1 ≤ n ≤ {self.max_n}, {claim}. {forced}"

    def __str__(self) -> str:
        obstacle = self.obstacle
        return self._impossibility(obstacle) if obstacle else self._possibility()

    def _repr_html_(self) -> str:
        obstacle = self.obstacle
        if obstacle:
            galleries = [gallery([*obstacle.sources, *obstacle.targets])]
        else:
            galleries = [gallery(pair) for pair in self.pairs[:_PAIRS_DRAWN]]
        return join(tag("p", str(self)), map(Html, galleries))


def _members_by_key(population: Population, statistics: Sequence[Expression]) -> dict[tuple[Any, ...], list[Any]]:
    """Group the members by their key, which is the size followed by the values of the statistics."""
    columns = [population.column(statistic) for statistic in statistics]
    keys = zip(population.sizes, *columns, strict=True)
    groups = defaultdict(list)
    for key, member in zip(keys, population.members, strict=True):
        groups[key].append(member)
    return groups


def forced_pairs(
    source: Domain,
    target: Domain,
    left: Expressions = (),
    right: Expressions = (),
    max_n: int | None = None,
    progress: Progress = None,
) -> Forcing:
    """Whether any bijection can carry some statistics to others, and which objects then have only one possible image.

    Parameters
    ----------
    source
        A family, its name, or a `Subfamily`.
    target
        Another.
    left
        Statistics of the source: one, a list, or a text such as `"asc + 1, zeros"`.
    right
        As many of the target.
    max_n
        The largest size. By default it is the largest with at most 6,000 objects.
    progress
        Called now and then with the work done and the work in all.

    Returns
    -------
    Forcing
        The first obstacle, or the forced pairs.

    Raises
    ------
    PmError
        If a name is unknown, or the statistics do not pair up.
    LimitError
        Past 100,000 objects of one size.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.forced_pairs("ascent-sequence", "fishburn-matrix", "asc + 1", "dim", 4))
    For 1 ≤ n ≤ 4, some bijection carries asc + 1 to dim. For 7 of the 23 objects, only one image is possible.
    """
    source_query = populations.query_of(source)
    target_query = populations.query_of(target)
    lefts, rights = populations.paired(left, right)
    populations.check_statistics(source_query.family, lefts)
    populations.check_statistics(target_query.family, rights)
    progress = arguments.callback(progress, "progress")
    max_n = populations.size_for(max_n, source_query, target_query)

    domain = Population(source_query, max_n, progress)
    domain.check_not_empty()
    sources = _members_by_key(domain, lefts)
    targets = _members_by_key(Population(target_query, max_n, progress), rights)

    blocks = []
    for key in sorted(sources | targets):
        blocks.append(Block(n=key[0], values=key[1:], sources=sources.get(key, []), targets=targets.get(key, [])))
    return Forcing(populations.names_of(lefts), populations.names_of(rights), max_n, blocks)
