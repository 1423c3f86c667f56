"""A question as syntax trees, and the same question in each family that a bijection can take it to.

If a bijection carries `dim` to `asc` + 1, then counting matrices by `dim` is counting ascent sequences by `asc` + 1. So
a method that one family has also serves all the families that such bijections lead from.
"""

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
from pmcore.query.rewriting import plainer_tests, with_sums
from pmcore.query.tree import SIZE, Call, Chain, DivisionByZero, InForm, Leaf, Match, Name, Node, Number, Quantifier
from pmcore.query.writing import written

_MOST_MAPS = 3
"""How many bijections in a row a question may go through."""

_AVOIDING: dict[Pattern, Node] = {PosetPattern((2, 2)): Number(1), PosetPattern((3, 1)): Name("semiorder")}
"""What it means for a poset to avoid these patterns. All the posets here avoid 2+2."""


Quantity = str | Quantifier
"""Something that a method can count by: the name of a statistic, or a formula."""


def _as_leaf(quantity: Quantity) -> Leaf:
    return Name(quantity) if isinstance(quantity, str) else quantity


class PatternTest(NamedTuple):
    """The condition that a word contains a pattern or, if that is not `wanted`, avoids it."""

    pattern: WordPattern
    wanted: bool


class NormalizedQuery(NamedTuple):
    """What to count the members of a family by, and the tests that they must all pass."""

    family: Family[Any]
    by: tuple[Node, ...]
    tests: tuple[Node, ...]
    maps: tuple[Map[Any, Any], ...] = ()
    """The bijections that lead to `family` from the family about which the reader asked."""

    @property
    def leaves(self) -> set[Leaf]:
        """All that the question mentions: statistics, patterns, other forms and the size."""
        return {leaf for node in (*self.by, *self.tests) for leaf in tree.leaves(node)}

    @property
    def statistics(self) -> list[str] | None:
        """The sorted names of the statistics that it mentions, or `None` if it needs more than these and the size."""
        known = registry.numeric_statistics(self.family)
        names = []
        for leaf in self.leaves - {SIZE}:
            if not (isinstance(leaf, Name) and leaf.text in known):
                return None
            names.append(leaf.text)
        return sorted(names)

    @property
    def quantities(self) -> list[Quantity] | None:
        """The same as `statistics`, but followed by the formulas that it mentions."""
        formulas = {leaf for leaf in self.leaves if isinstance(leaf, Quantifier)}
        names = self.with_leaves_replaced(lambda leaf: SIZE if leaf in formulas else leaf).statistics
        return None if names is None else [*names, *sorted(formulas, key=written)]

    def with_leaves_replaced(self, replace: Callable[[Leaf], Node]) -> "NormalizedQuery":
        """Return the question in which each leaf has been replaced by a tree."""
        by = [tree.replaced(node, replace) for node in self.by]
        tests: list[Node] = []
        for test in self.tests:
            tests += tree.conjuncts(tree.replaced(test, replace))
        return self._replace(by=tuple(by), tests=tuple(tests))

    def on_values(self, node: Node, names: Sequence[Quantity]) -> tree.Evaluate:
        """Turn a tree into a function of one tuple, which holds the size and then the values of these statistics."""
        indices = {leaf: index for index, leaf in enumerate(map(_as_leaf, ["n", *names]))}
        evaluate = tree.compiled(node, lambda leaf: itemgetter(indices[leaf]))

        def evaluate_or_explain(values: Sequence[int]) -> Any:
            try:
                return evaluate(values)
            except DivisionByZero:
                raise DivisionByZero(f"The expression divides by zero on {self._objects(names, values)}.") from None

        return evaluate_or_explain

    def _objects(self, names: Sequence[Quantity], values: Sequence[int]) -> str:
        """Return a phrase for the objects that have this size and these values of the statistics."""
        texts = [written(_as_leaf(name)) for name in ["n", *names]]
        equations = " and ".join(f"{text} = {value}" for text, value in zip(texts, values, strict=True))
        objects = f"{self.family.nouns} with {equations}"
        return f"the objects that correspond to {objects}" if self.maps else f"the {objects}"

    def passes(self, names: Sequence[Quantity]) -> tree.Evaluate:
        """Return the whole condition as a function of such a tuple; see `on_values`."""
        return self.on_values(Call("and", self.tests), names)

    def split_patterns(self) -> tuple[list[PatternTest], "NormalizedQuery"]:
        """Separate the tests for patterns in words from the others. Return those, and the question without them."""
        pattern_tests = []
        other_tests = []
        for test in self.tests:
            as_pattern_tests = _as_pattern_tests(test)
            pattern_tests += as_pattern_tests
            if not as_pattern_tests:
                other_tests.append(test)
        return pattern_tests, self._replace(tests=tuple(other_tests))


def _as_pattern_tests(test: Node) -> list[PatternTest]:
    """Return the pattern tests that together say the same as this test, or nothing if there are none."""
    if not isinstance(test, Match) or test.function == "occurrences":
        return []
    words = [pattern for pattern in test.patterns if isinstance(pattern, WordPattern)]
    if len(words) < len(test.patterns):
        return []
    return [PatternTest(pattern, wanted=test.function == "contains") for pattern in words]


def translations(query: NormalizedQuery) -> Iterator[NormalizedQuery]:
    """Yield the same question in every family where it can be asked, with the shortest chains of bijections first."""
    simplified = query.with_leaves_replaced(lambda leaf: _simplified(query.family, leaf))
    first = _in_one_form(simplified)
    if first is None:
        return
    first = _plainer(first)
    queue = [first]
    seen = {first._replace(maps=())}
    for translation in queue:  # the queue grows as the search goes on
        yield translation
        if len(translation.maps) >= _MOST_MAPS:
            continue
        for map_ in _bijections_for_counting(translation.family):
            if map_.inverse in translation.maps:
                continue
            image = _through(translation, map_)
            if image is not None and image._replace(maps=()) not in seen:
                seen.add(image._replace(maps=()))
                queue.append(image)


def _plainer(query: NormalizedQuery) -> NormalizedQuery:
    """Turn the tests into tests for patterns where that is possible, and the remaining formulas into sums."""
    tests = [plainer for test in query.tests for plainer in plainer_tests(query.family, test)]
    with_patterns = query._replace(tests=tuple(tests))
    return with_patterns.with_leaves_replaced(lambda leaf: _simplified(query.family, leaf)).with_leaves_replaced(
        with_sums
    )


def _simplified(family: Family[Any], leaf: Leaf) -> Node:
    """Say a leaf in terms of statistics that more methods know, if that is possible."""
    if leaf == Name("rep"):
        return Chain((SIZE, Name("distinct")), ("-",))
    if leaf == Name("primitive"):
        cells = "nz" if "nz" in registry.numeric_statistics(family) else "classes"
        return Chain((SIZE, Name(cells)), ("==",))
    if isinstance(leaf, Match) and leaf.function == "avoids" and set(leaf.patterns) <= _AVOIDING.keys():
        return Call("and", tuple(meaning for pattern, meaning in _AVOIDING.items() if pattern in leaf.patterns))
    return leaf


def _in_one_form(query: NormalizedQuery) -> NormalizedQuery | None:
    """Move a question about another form of the objects, such as `permutation.des`, to the family of that form.

    Return `None` if it is about several forms, or if the rest of the question cannot go along.
    """
    forms = {leaf.family for leaf in query.leaves if isinstance(leaf, InForm)}
    if not forms:
        return query
    if len(forms) > 1:
        return None
    form = forms.pop()
    for leg in routes.route(query.family, form):
        image = _through(query, leg.map) if leg.map else None
        if image is None:
            return None
        query = image
    family = query.family
    return query.with_leaves_replaced(lambda leaf: _simplified(family, leaf.leaf) if isinstance(leaf, InForm) else leaf)


def _through(query: NormalizedQuery, map_: Map[Any, Any]) -> NormalizedQuery | None:
    """Say a question in the target of a bijection. Return `None` if the map does not carry all that it mentions."""
    if map_.source != query.family.name or not map_.inverse:
        return None
    images: dict[Leaf, Node] = {leaf: leaf for leaf in query.leaves if leaf == SIZE or isinstance(leaf, InForm)}
    for pair in map_.carries:
        if pair.for_counting:
            right = Name(pair.right)
            images[Name(pair.left)] = Chain((right, Number(pair.shift)), ("-",)) if pair.shift else right
    if not query.leaves <= images.keys():
        return None
    image = query.with_leaves_replaced(images.__getitem__)
    return image._replace(family=registry.family(map_.target), maps=(*query.maps, map_))


@registry.cached
def _bijections_for_counting(source: Family[Any]) -> list[Map[Any, Any]]:
    """Return the maps from a family that carry some statistic that the planner may use."""
    from_the_source = [map_ for map_ in registry.directed_maps() if map_.source == source.name]
    return [map_ for map_ in from_the_source if any(pair.for_counting for pair in map_.carries)]
