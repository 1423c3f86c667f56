"""Counting the members of a family by statistics and under conditions, by the cheapest exact method."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from itertools import islice, takewhile
from typing import Any

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import LimitError, PmError, excerpt
from pmcore.core.family import Family
from pmcore.enumeration.automaton.tallies import Tally
from pmcore.query import conditions, cost, terms, tree
from pmcore.query.budget import Budget
from pmcore.query.conditions import Expression
from pmcore.query.cost import Progress
from pmcore.query.methods import Method, methods
from pmcore.query.normalized import NormalizedQuery, translations
from pmcore.query.tree import InForm, Match, Node
from pmcore.query.walks import Walked, walked

__all__ = ["Query", "Tally"]

_TRIFLE = 10**6  # below this much work, a method is used even where listing would be quicker
_STEPS_PER_MEGABYTE = 300_000  # about what it takes to make so many states


def _fishburn(n: int) -> int:
    """A family has at most this many members up to relabeling."""
    return registry.family("ascent-sequence").count(n)


def _is_pattern_test(node: Node) -> bool:
    return all(isinstance(leaf.leaf if isinstance(leaf, InForm) else leaf, Match) for leaf in tree.leaves(node))


class Query:
    """A family, the expressions `by` which to count, and a condition. Parsed once, it runs at any size."""

    def __init__(self, family: Family[Any], by: Sequence[Expression] = (), where: Expression | None = "") -> None:
        expressions = arguments.items(by, "The statistics")
        self.family, self._given = family, (family, expressions, where)
        self.by = tuple(conditions.label(each, "A statistic") for each in expressions)
        self.where = "" if where is None else conditions.label(where, "The condition")
        keys = tuple(conditions.tree_of(family, each) for each in expressions)
        condition = conditions.tree_of(family, where, is_condition=True) if where and self.where else None
        self.request = NormalizedQuery(family, keys, tuple(tree.conjuncts(condition)) if condition else ())
        self._terms = [terms.of_tree(family, each) for each in keys]
        self.test = terms.of_tree(family, condition) if condition else None
        self._whole = terms.combined(bool, *self._terms, *filter(None, [self.test]))
        self._plan, self._searched = cache(self._cheapest), cache(self._count_searched)

    def __reduce__(self) -> tuple[Callable[..., "Query"], tuple[object, ...]]:
        """Closures cannot be sent to another process, but the text can."""
        return Query, self._given

    def methods(self, n: int) -> list[Method]:
        """Every way to answer without listing, at the sizes 1..n."""
        return [method for request in translations(self.request) for method in methods(request, n)] if n else []

    def _cheapest(self, n: int) -> Method | None:
        best = min(self.methods(n), key=lambda method: method.work, default=None)
        is_slow = best and not best.merges and best.work > _TRIFLE
        return None if best and is_slow and n < 20 and best.work > self.listing_work(n) else best

    @cached_property
    def patterns(self) -> NormalizedQuery | None:
        """The part of the condition by which a search is pruned: the patterns that an engine can watch."""
        alone = (NormalizedQuery(self.family, (), (test,)) for test in self.request.tests if _is_pattern_test(test))
        able = NormalizedQuery(
            self.family, (), tuple(each.tests[0] for each in alone if walked(each, 1, False, Budget()))
        )
        return able if able.tests and walked(able, 1, False, Budget()) else None

    def pruned(self, n: int, in_order: bool = False, budget: Budget | None = None) -> Walked | None:
        return walked(self.patterns, n, in_order, budget or Budget()) if self.patterns else None

    def _count_searched(self, n: int) -> int:
        """How many objects a search goes through. Once that is hopeless, a larger n is not counted."""
        if n > 8 and self.patterns and cost.seconds(self._work_for(self._searched(n - 1), n - 1)) > cost.PATIENCE:
            return self._searched(n - 1) * 2
        pruned = self.pruned(n)
        return pruned.count if pruned else _fishburn(n) if self._by_unlabeled else self.family.count(n)

    @property
    def _by_unlabeled(self) -> bool:
        return self.family.unlabeled is not None and self._whole.label_free

    def is_direct(self, n: int) -> bool:
        """Whether the answer lists nothing."""
        return not (self.by or self.where) or self._plan(n) is not None

    def lists_members(self, n: int) -> bool:
        """Whether the answer takes a pass over all members, which can be split by rank."""
        return not (self.is_direct(n) or self._by_unlabeled or self.pruned(n))

    def method(self, n: int) -> str:
        if not (self.by or self.where):
            return self.family.sequence.method
        if plan := self._plan(max(n, 1)):
            return plan.name
        if self.pruned(max(n, 1)):
            return "listing only the objects that satisfy the pattern conditions"
        if self._by_unlabeled:
            return "listing the unlabeled objects and counting the labelings of each"
        return "listing every object"

    def work(self, n: int) -> int:
        """The estimated work of `tally`; 0 if that cannot be known ahead."""
        if not (self.by or self.where):
            return 0
        if plan := self._plan(n):
            return 0 if plan.merges else plan.work
        return self.listing_work(n)

    def listing_work(self, n: int) -> int:
        return self._work_for(self._searched(min(n, limits.CLASS_SIZE) if self.patterns else n), n)

    def search_work(self, n: int) -> int:
        """The estimated work of going through all members."""
        return self._work_for(self.family.count(n), n)

    def _work_for(self, objects: int, n: int) -> int:
        return objects * (cost.listing_work(n) + self._whole.work(n))

    def require_affordable(self, n: int) -> int:
        if not (self.by or self.where) or (self.is_direct(n) and cost.seconds(self.work(n)) <= cost.PATIENCE):
            return self.work(n)
        if n > limits.CLASS_SIZE and self.is_direct(limits.CLASS_SIZE) and self.work(limits.CLASS_SIZE) < 2:
            limits.require(n, limits.CLASS_SIZE, "the size for counting by a statistic or a condition")
        return cost.require_affordable(self.work, n)

    def values_of(self, value: Any) -> tuple[int, ...]:
        """The values that the statistics take on one member."""
        return tuple([term.evaluate(value) for term in self._terms])

    def _tally(self, members: Iterable[Any]) -> Tally:
        chosen = filter(self.test.evaluate, members) if self.test else members
        if len(self._terms) == 1:
            return Counter({(key,): count for key, count in Counter(map(self._terms[0].evaluate, chosen)).items()})
        return Counter(map(self.values_of, chosen))

    def tally_ranks(self, n: int, start: int, stop: int) -> Tally:
        """The part of the tally that comes from one range of ranks."""
        return self.integral(self._tally(islice(self.family.members(n, start), stop - start)))

    def listed(self, n: int, progress: Progress = None) -> Tally:
        """The answer by going through the members, those that the patterns allow, or the shapes."""
        if not (self._by_unlabeled and self.family.unlabeled):
            pruned = self.pruned(n)
            members = pruned.iterate() if pruned else self.family.members(n)
            return self.integral(self._tally(cost.reporting(members, self._searched(n), progress)))
        tally = Tally()
        for each, labelings in cost.reporting(self.family.unlabeled(n), _fishburn(n), progress):
            if not self.test or self.test.evaluate(each):
                tally[self.values_of(each)] += labelings
        return self.integral(tally)

    def _require_listable(self, error: LimitError, n: int) -> None:
        """Many long patterns can have more states than a small family has members."""
        if n > 20 or cost.seconds(self.search_work(n)) >= cost.PATIENCE:
            raise error

    def by_listing(self, n: int, progress: Progress = None) -> Tally:
        """The answer by testing every member of the family. It takes no shortcut, so it can check any of them."""
        return self.integral(self._tally(cost.reporting(self.family.members(n), self.family.count(n), progress)))

    def tally(self, n: int, progress: Progress = None) -> Tally:
        """The answer at size n."""
        if not (self.by or self.where):
            return Counter({(): self.family.count(n)})
        self.require_affordable(n)
        if not (plan := self._plan(n)):
            return self.listed(n, progress)
        budget, found = Budget(progress), None
        try:
            for found in plan.tallies(range(n, n + 1), budget):  # noqa: B007
                budget.require_hope(n)
        except LimitError as error:
            self._require_listable(error, n)
            return self.by_listing(n, progress)
        return self.integral(found or Tally())

    def tallies(self, max_n: int, budget: Budget) -> Iterator[Tally]:
        """The answers at n = 0..`max_n`, each as soon as it is found. A `LimitError` may end them early."""
        self.require_affordable(max_n)
        yield self.listed(0)
        if plan := self._plan(max_n):
            n = 1
            try:
                for each in plan.tallies(range(1, max_n + 1), budget):
                    yield self.integral(each or Tally())
                    n += 1
            except LimitError as error:
                self._require_listable(error, max_n)
                yield from (self.by_listing(size, budget.progress) for size in range(n, max_n + 1))
            return
        for n in range(1, max_n + 1):
            budget.resume()
            found = self.tally(n, budget.progress)
            budget.reached()
            yield found

    def counts(self, max_n: int, budget: Budget) -> Iterator[int]:
        """How many members of each size 0..`max_n` meet the condition. A hopeless size is refused at once."""
        self.require_affordable(max_n)
        return (
            map(Counter.total, self.tallies(max_n, budget)) if self.where else iter(self.family.sequence.terms(max_n))
        )

    def reach(self, max_n: int, seconds: int | None = None) -> int:
        """The size to count up to: `max_n` if that is within the limits, and else the largest size that is.

        With `seconds`, it falls back to a smaller size, whose estimate is at most that long.
        """
        try:
            self.require_affordable(max_n)
        except LimitError:
            if max_n > limits.CLASS_SIZE:
                raise
            return cost.largest_affordable(self.work, max_n, seconds)
        return max_n

    def counts_in_reach(self, max_n: int, budget: Budget, seconds: int | None = None) -> Iterator[int]:
        """The counts up to `reach`. If that is short of `max_n`, the `LimitError` comes after them."""
        last = self.reach(max_n, seconds)
        counts = self.counts(last, budget)

        def then_the_refusal() -> Iterator[int]:
            yield from counts
            try:
                self.require_affordable(max_n)
            except LimitError as error:
                if last < self.reach(max_n):
                    advice = "Only the quick terms were counted. To get more, ask again for that size or a smaller one."
                    error.args = (f"{error} {advice}",)
                raise

        return then_the_refusal()

    def counts_within(self, max_n: int, megabytes: int) -> list[int]:
        """The counts as far as so many megabytes of states go, or about as much other work. No clock is asked."""
        sizes = range(min(max_n, self.family.sequence.limit) + 1)
        last = max(takewhile(lambda n: self.work(n) <= megabytes * _STEPS_PER_MEGABYTE, sizes))
        if not (self.where and (plan := self._plan(last))):
            return list(self.counts(last, Budget()))
        found = [self.listed(0).total()]
        with suppress(LimitError):
            for tally in plan.tallies(range(1, last + 1), Budget(megabytes=megabytes)):
                found.append((tally or Tally()).total())
        return found

    def integral(self, tally: Tally) -> Tally:
        """The tally with sorted keys of plain integers; a fraction among them is refused."""
        for key in tally:
            for text, number in zip(self.by, key, strict=True):
                if number != int(number):
                    raise PmError(
                        f"{excerpt(text)} takes the value {number}, which is not an integer. Use // to divide."
                    )
        return Counter({tuple(map(int, key)): count for key, count in sorted(tally.items())})
