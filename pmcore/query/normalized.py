"""One question in the words of each family that a bijection can take it to."""

from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from pmcore.core import registry, routes
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.posets import PosetPattern
from pmcore.patterns.words import WordPattern
from pmcore.query import tree
from pmcore.query.tree import SIZE, Call, Chain, DivisionByZero, InForm, Leaf, Match, Name, Node, Number

_SHAPE = "dim levels, nz classes, first_row minimal, last_column maximal, semiorder semiorder"
_CARRIED = {
    "lambda": "distinct dim, sdes cdes, zeros first_row",
    "lambda-monotone": "distinct dim, zeros first_row",
    "gamma": "dim asc -1, nz runs, first_row zeros",
    "psi": "levels asc -1, classes runs, minimal zeros",
    "intervals": _SHAPE,
    "f": "dim asc -1, nz blocks, first_row zeros",
    "heights": "distinct peaks",
    "insertion": "asc pops 1, zeros lmin",
    "lehmer-cocode": "asc des, total inv",
    "fundamental": "cycles lmin, exc asc",
    "modify": "asc asc, des des, runs runs, zeros zeros, last last",
    "down-sets": "distinct levels, zeros minimal, total relations",
    "append-arcs": "distinct opener_runs",
    "runs-of-arcs": "dim opener_runs",
    "stack-loads": "dim pops, first_row lmin",
    "tree": "asc left_children",
    "multiplicities": "blocks dim, zeros first_row",
    "level-sets": "distinct blocks",
    "falling-runs": "zeros first_row",
}
CARRIED = {
    name: [(left, right, int(*shift or "0")) for left, right, *shift in map(str.split, pairs.split(","))]
    for name, pairs in _CARRIED.items()
}
"""For n ≥ 1, a statistic plus the shift is the other of the image. A test holds each pair against its proof."""
IN_MATRIX = {poset: matrix for matrix, poset in map(str.split, _SHAPE.split(","))}
"""What the statistics of a poset are called in the matrix that stores it."""

_LONGEST_PATH = 3
_AVOIDED: dict[Pattern, Node] = {PosetPattern((2, 2)): Number(1), PosetPattern((3, 1)): Name("semiorder")}


class _NotCarried(LookupError):
    pass


class NormalizedQuery(NamedTuple):
    """What to count by, and the conditions that must all hold, in the family that the `maps` lead to."""

    family: Family[Any]
    by: tuple[Node, ...]
    tests: tuple[Node, ...]
    maps: tuple[Map[Any, Any], ...] = ()

    @property
    def leaves(self) -> set[Leaf]:
        return {leaf for node in (*self.by, *self.tests) for leaf in tree.leaves(node)}

    @property
    def statistics(self) -> list[str] | None:
        """The statistics that it depends on, if it depends on nothing else but n."""
        names = [leaf.text if isinstance(leaf, Name) else "" for leaf in self.leaves - {SIZE}]
        return sorted(names) if set(names) <= registry.numeric_statistics(self.family).keys() else None

    def changed(self, change: Callable[[Leaf], Node]) -> "NormalizedQuery":
        tests = (part for test in self.tests for part in tree.conjuncts(tree.replaced(test, change)))
        return self._replace(by=tuple(tree.replaced(node, change) for node in self.by), tests=tuple(tests))

    def on_values(self, node: Node, names: Sequence[str]) -> tree.Evaluate:
        """A function of n and the values of these statistics, in one tuple."""
        places: dict[Leaf, int] = {Name(name): index for index, name in enumerate(["n", *names])}
        evaluate = tree.compiled(node, lambda leaf: itemgetter(places[leaf]))

        def evaluate_or_explain(values: Sequence[int]) -> Any:
            try:
                return evaluate(values)
            except DivisionByZero:
                raise DivisionByZero(f"The expression divides by zero on {self._objects(names, values)}.") from None

        return evaluate_or_explain

    def _objects(self, names: Sequence[str], values: Sequence[int]) -> str:
        """A phrase for the objects that have this size and these values of the statistics."""
        equations = " and ".join(f"{name} = {value}" for name, value in zip(["n", *names], values, strict=True))
        objects = f"{self.family.nouns} with {equations}"
        return f"the objects that correspond to {objects}" if self.maps else f"the {objects}"

    def passes(self, names: Sequence[str]) -> tree.Evaluate:
        return self.on_values(Call("and", self.tests), names)

    def split_patterns(self) -> tuple[list[tuple[WordPattern, bool]], "NormalizedQuery"]:
        """The patterns that a word must contain or not, and the request without those conditions."""
        patterns, rest = list[tuple[WordPattern, bool]](), []
        for test in self.tests:
            is_negated = isinstance(test, Call) and test.function == "not"
            match = test.parts[0] if isinstance(test, Call) and is_negated else test
            is_test = isinstance(match, Match) and match.function != "occurrences"
            if isinstance(match, Match) and is_test and not (is_negated and len(match.patterns) > 1):
                words = [each for each in match.patterns if isinstance(each, WordPattern)]
                patterns += [(each, (match.function == "contains") != is_negated) for each in words]
                rest += [] if words else [test]
            else:
                rest.append(test)
        return patterns, self._replace(tests=tuple(rest))


def _plainer(family: Family[Any], leaf: Leaf) -> Node:
    """A leaf in terms that the methods know."""
    if leaf == Name("rep"):
        return Chain((SIZE, Name("distinct")), ("-",))
    if leaf == Name("primitive"):
        return Chain((SIZE, Name("nz" if "nz" in registry.numeric_statistics(family) else "classes")), ("==",))
    if isinstance(leaf, Match) and leaf.function == "avoids" and all(each in _AVOIDED for each in leaf.patterns):
        return Call("and", tuple(node for pattern, node in _AVOIDED.items() if pattern in leaf.patterns))
    return leaf


def _through(request: NormalizedQuery, map_: Map[Any, Any]) -> NormalizedQuery:
    back = CARRIED.get(map_.name.removesuffix("-inverse"), [])
    pairs = back if map_.name in CARRIED else [(right, left, -shift) for left, right, shift in back]
    images: dict[Leaf, Node] = {
        Name(left): Chain((Name(right), Number(shift)), ("-",)) if shift else Name(right)
        for left, right, shift in pairs
    }

    def change(leaf: Leaf) -> Node:
        if leaf == SIZE or isinstance(leaf, InForm):
            return leaf
        if leaf not in images:
            raise _NotCarried
        return images[leaf]

    if map_.source != request.family.name or not map_.inverse:
        raise _NotCarried
    return request.changed(change)._replace(family=registry.family(map_.target), maps=(*request.maps, map_))


def _in_one_form(request: NormalizedQuery) -> NormalizedQuery:
    """A question about another form of the object is asked there, if the route to it is a bijection."""
    forms = {leaf.family for leaf in request.leaves if isinstance(leaf, InForm)}
    if len(forms) > 1:
        raise _NotCarried
    for leg in routes.route(request.family, *forms) if forms else ():
        if not leg.map:
            raise _NotCarried
        request = _through(request, leg.map)
    family = request.family
    return request.changed(lambda leaf: _plainer(family, leaf.leaf) if isinstance(leaf, InForm) else leaf)


@registry.cached
def _bijections() -> list[Map[Any, Any]]:
    return [each for each in registry.directed_maps() if each.name.removesuffix("-inverse") in CARRIED]


def translations(request: NormalizedQuery) -> Iterator[NormalizedQuery]:
    """The same question wherever it can be asked, by the shortest paths first."""
    try:
        found = [_in_one_form(request.changed(lambda leaf: _plainer(request.family, leaf)))]
    except _NotCarried:
        return
    seen = {found[0][:3]}
    for each in found:
        yield each
        for map_ in _bijections() if len(each.maps) < _LONGEST_PATH else ():
            try:
                image = _through(each, map_) if map_.source == each.family.name else each
            except _NotCarried:
                continue
            if image[:3] not in seen and map_.inverse not in each.maps:
                seen.add(image[:3])
                found.append(image)
