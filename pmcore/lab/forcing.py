"""Before a bijection is found: whether one can carry some statistics to others, and which pairs that forces."""

from typing import Any, NamedTuple

from pmcore.core import arguments
from pmcore.core.integers import plural
from pmcore.core.members import gallery
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import populations as sides
from pmcore.lab.populations import Domain, Expressions, Population
from pmcore.query import conditions
from pmcore.query.cost import Progress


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
        return next((block for block in self.blocks if len(block.sources) != len(block.targets)), None)

    @property
    def pairs(self) -> list[tuple[Any, Any]]:
        """Each object that is alone in its block, with the image that it must have; none if there is an obstacle."""
        blocks = [] if self.obstacle else self.blocks
        return [(block.sources[0], block.targets[0]) for block in blocks if len(block.sources) == 1]

    def __str__(self) -> str:
        task = f"{sides.tuple_text(self.left)} to {sides.tuple_text(self.right)}" if self.left else ""
        if block := self.obstacle:
            claim = f"No bijection carries {task}." if task else "There is no bijection."
            which = f" with the value {sides.tuple_text(block.values)}" * bool(task)
            first = f"the first class has {plural(len(block.sources), 'object')}{which}"
            return f"{claim} At n = {block.n}, {first}, but the second has {len(block.targets):,}."
        claim = f"some bijection carries {task}" if task else "the two classes have the same counts"
        total = plural(sum(len(block.sources) for block in self.blocks), "object")
        forced = f"For {len(self.pairs):,} of the {total}, only one image is possible."
        return f"For 1 ≤ n ≤ {self.max_n}, {claim}. {forced}"

    def _repr_html_(self) -> str:
        shown = [*self.obstacle.sources, *self.obstacle.targets] if self.obstacle else []
        pairs = [Html(gallery(pair)) for pair in self.pairs[:12]]
        return join(tag("p", str(self)), Html(gallery(shown)) if shown else pairs)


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
    queries, expressions = (sides.query_of(source), sides.query_of(target)), sides.paired(left, right)
    for query, listed in zip(queries, expressions, strict=True):
        for each in listed:
            conditions.parse(query.family, each)
    progress, size = arguments.callback(progress, "progress"), sides.size_for(max_n, *queries)
    blocks: dict[tuple[Any, ...], tuple[list[Any], list[Any]]] = {}
    for index, (query, listed) in enumerate(zip(queries, expressions, strict=True)):
        side = Population(query, size, progress)
        for key, value in zip(side.keys(listed), side.members if index else side.require_members(), strict=True):
            blocks.setdefault(key, ([], []))[index].append(value)
    lefts, rights = ([conditions.label(each, "A statistic") for each in listed] for listed in expressions)
    return Forcing(lefts, rights, size, [Block(key[0], key[1:], *blocks[key]) for key in sorted(blocks)])
