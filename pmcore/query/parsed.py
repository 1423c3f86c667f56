"""A question as the reader put it, parsed once so that it can be asked of single objects and at any size."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

from pmcore.core import arguments
from pmcore.core.errors import PmError, excerpt
from pmcore.core.family import Family
from pmcore.enumeration.tally import Tally
from pmcore.query import conditions, cost, terms, tree
from pmcore.query.conditions import Expression
from pmcore.query.normalized import NormalizedQuery
from pmcore.query.sets import sort_key


class ParsedQuery:
    """A family, the expressions by which to count its members, and a condition. `Query` adds the choice of a method."""

    def __init__(
        self,
        family: Family[Any],
        by: Sequence[Expression] = (),
        where: Expression | None = "",
        allow_sets: bool = False,
    ) -> None:
        """With `allow_sets`, an expression may have sets as its values, and the keys of a tally then hold those."""
        expressions = arguments.items(by, "The statistics")
        self._given = (family, expressions, where, allow_sets)
        self.family = family
        self.by = tuple(conditions.label(expression, "A statistic") for expression in expressions)
        """The expressions, as text."""
        self.where = "" if where is None else conditions.label(where, "The condition")
        """The condition as text, which is empty if there is none."""

        by_trees = tuple(conditions.tree_of(family, expression, allow_set=allow_sets) for expression in expressions)
        condition = conditions.tree_of(family, where, is_condition=True) if where and self.where else None
        tests = tuple(tree.conjuncts(condition)) if condition else ()
        self.normalized = NormalizedQuery(family, by_trees, tests)

        self._by_terms = [terms.of_tree(family, node) for node in by_trees]
        self.test = terms.of_tree(family, condition) if condition else None
        """The condition as a function of an object, if there is one."""
        self._all_terms = [*self._by_terms, self.test] if self.test else self._by_terms

    def __reduce__(self) -> tuple[Callable[..., Self], tuple[object, ...]]:
        """Go to another process as text, since the compiled functions cannot be pickled."""
        return type(self), self._given

    @property
    def is_plain_count(self) -> bool:
        """Whether it asks only how many members the family has."""
        return not self.by and not self.where

    @property
    def is_label_free(self) -> bool:
        """Whether relabeling the elements of an object changes neither the condition nor the expressions."""
        return all(term.label_free for term in self._all_terms)

    def work_per_object(self, n: int) -> int:
        """Estimate the steps that it takes to make one object of size n and to evaluate everything on it."""
        return cost.listing_work(n) + sum(term.work(n) for term in self._all_terms)

    def accepts(self, member: Any) -> bool:
        """Say whether a member of the family meets the condition."""
        return self.test is None or bool(self.test.evaluate(member))

    def values_of(self, member: Any) -> tuple[int, ...]:
        """Return the values that the expressions take on one member."""
        return tuple([term.evaluate(member) for term in self._by_terms])

    def tally_of(self, members: Iterable[Any]) -> Tally:
        """Count those of the given members that meet the condition, by the values of the expressions."""
        chosen = filter(self.test.evaluate, members) if self.test else members
        if len(self._by_terms) == 1:  # the usual case is quicker without a tuple for each object
            counts = Counter(map(self._by_terms[0].evaluate, chosen))
            return Tally({(value,): count for value, count in counts.items()})
        return Counter(map(self.values_of, chosen))

    def with_integer_keys(self, tally: Tally) -> Tally:
        """Return a tally with its keys sorted and made of plain integers or sets.

        Refuse it if a value is a fraction.
        """
        for values in tally:
            for text, value in zip(self.by, values, strict=True):
                if not isinstance(value, frozenset) and value != int(value):
                    raise PmError(
                        f"{excerpt(text)} takes the value {value}, which is not an integer. Use // to divide."
                    )
        in_order = sorted(tally, key=lambda values: tuple(map(sort_key, values)))
        return Tally({tuple(map(_plain, values)): tally[values] for values in in_order})


def _plain(value: Any) -> Any:
    """Turn a truth value or a whole fraction into an integer."""
    return value if isinstance(value, frozenset) else int(value)
