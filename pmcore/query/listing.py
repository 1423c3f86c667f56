"""The methods that answer a question by going through objects. One of them always applies."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from pmcore.enumeration.tally import Tally
from pmcore.query import cost, tree
from pmcore.query.budget import Budget
from pmcore.query.class_sets import ClassSet, class_set
from pmcore.query.cost import Progress
from pmcore.query.methods import Method, Tallies, size_by_size
from pmcore.query.normalized import NormalizedQuery
from pmcore.query.parsed import ParsedQuery
from pmcore.query.prefixes import PrefixSearch
from pmcore.query.tree import InForm, Match, Node, Quantifier

_ALWAYS_COUNTED = 8
"""Up to this size, the objects of a pruned search are counted without first looking at the size before."""


class Listing(Method):
    """A method that goes through objects. Its work is known ahead, from the number of those objects."""

    lists = True

    def __init__(self, query: ParsedQuery, n: int) -> None:
        self._query = query
        self._n = n

    @abstractmethod
    def objects(self, n: int) -> int:
        """Return the number of objects of size n that it goes through."""

    @abstractmethod
    def tally(self, n: int, progress: Progress = None) -> Tally:
        """Return the answer at one size."""

    @property
    def work(self) -> int:
        return self.objects(self._n) * self._query.work_per_object(self._n)

    def tallies(self, sizes: range, budget: Budget) -> Tallies:
        at_each_size = size_by_size(lambda n: self.tally(n, budget.progress))
        return at_each_size(sizes, budget)


class FullListing(Listing):
    """Test every member of the family. This takes no shortcut, so it can check all the other methods."""

    title = "listing every object"

    def objects(self, n: int) -> int:
        return self._query.family.count(n)

    def tally(self, n: int, progress: Progress = None) -> Tally:
        members = self._query.family.members(n)
        return self._query.tally_of(cost.reporting(members, self.objects(n), progress))


class UnlabeledListing(Listing):
    """If the labels do not matter, test one member of each shape, and count it once for each of its labelings."""

    title = "listing the unlabeled objects and counting the labelings of each"

    def __init__(self, query: ParsedQuery, n: int, shapes: Callable[[int], Iterator[tuple[Any, int]]]) -> None:
        super().__init__(query, n)
        self._shapes = shapes

    def objects(self, n: int) -> int:
        family = self._query.family
        return (family.unlabeled_bound or family.sequence)(n)

    def tally(self, n: int, progress: Progress = None) -> Tally:
        tally = Tally()
        for member, labelings in cost.reporting(self._shapes(n), self.objects(n), progress):
            if self._query.accepts(member):
                tally[self._query.values_of(member)] += labelings
        return tally


class Pruning:
    """The tests for patterns in a question that the pattern automaton can follow, and the members that pass them."""

    def __init__(self, query: ParsedQuery) -> None:
        self._query = query
        self._counts: dict[int, int] = {}

    @cached_property
    def _patterns(self) -> NormalizedQuery | None:
        """The question that has only those tests, or `None` if there are none, or if no one automaton follows all."""

        def can_be_followed(*tests: Node) -> bool:
            members = class_set(NormalizedQuery(self._query.family, (), tests), 1, False, Budget())
            return members is not None and not members.follows_statistics

        tests = [test for test in self._query.normalized.tests if _may_be_patterns(test) and can_be_followed(test)]
        if tests and can_be_followed(*tests):
            return NormalizedQuery(self._query.family, (), tuple(tests))
        return None

    def members(self, n: int, in_order: bool = False, budget: Budget | None = None) -> ClassSet | None:
        """Return the members of size n that pass those tests, or `None` if the search cannot be pruned."""
        if self._patterns is None:
            return None
        return class_set(self._patterns, n, in_order, budget or Budget())

    def count(self, n: int) -> int:
        """Return how many members of size n pass those tests.

        Where listing is hopeless anyway, this is only a guess.
        """
        if n not in self._counts:
            if n > _ALWAYS_COUNTED and self._is_hopeless(n - 1):
                self._counts[n] = 2 * self.count(n - 1)
            else:
                members = self.members(n)
                self._counts[n] = members.count if members else self._query.family.count(n)
        return self._counts[n]

    def _is_hopeless(self, n: int) -> bool:
        return cost.seconds(self.count(n) * self._query.work_per_object(n)) > cost.PATIENCE


def _may_be_patterns(test: Node) -> bool:
    leaves = (leaf.leaf if isinstance(leaf, InForm) else leaf for leaf in tree.leaves(test))
    return all(isinstance(leaf, Match | Quantifier) for leaf in leaves)


class PrunedListing(Listing):
    """Let the pattern automaton list the members that pass the tests for patterns, and test only those further."""

    title = "listing only the objects that satisfy the pattern conditions"

    def __init__(self, query: ParsedQuery, n: int, pruning: Pruning) -> None:
        super().__init__(query, n)
        self._pruning = pruning

    def objects(self, n: int) -> int:
        return self._pruning.count(n)

    def tally(self, n: int, progress: Progress = None) -> Tally:
        pruned = self._pruning.members(n)
        members = pruned.iterate() if pruned else self._query.family.members(n)
        return self._query.tally_of(cost.reporting(members, self.objects(n), progress))


class PrefixListing(Listing):
    """Build the words letter by letter, and give up on a prefix as soon as it breaks the condition."""

    title = "a search that abandons each prefix as soon as it breaks the condition"

    def __init__(self, query: ParsedQuery, n: int, search: PrefixSearch) -> None:
        super().__init__(query, n)
        self._search = search

    def objects(self, n: int) -> int:
        return self._search.estimate(n)

    def tally(self, n: int, progress: Progress = None) -> Tally:
        return self._query.tally_of(self._search.words(n, progress))
