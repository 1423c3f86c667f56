"""Counting the permutations that pop stacks sort by their number of pops."""

from collections.abc import Iterator

from pmcore.core import limits, registry
from pmcore.enumeration.tally import Tally
from pmcore.query.budget import Budget
from pmcore.query.methods import JointMethod, Tallies
from pmcore.query.normalized import NormalizedQuery
from pmcore.subjects.pop_stacks.automaton import PopStacks, stack_work


def by_pops(query: NormalizedQuery, n: int) -> Iterator[JointMethod]:
    """Offer the finite automaton of the greedy machine, whose marked moves are as many as the pops."""
    stacks = registry.parameter_in(query.family.name, "pop-stack-K-permutation")
    if not stacks or query.statistics != ["pops"]:
        return
    automaton = PopStacks(min(stacks, n))
    work = stack_work(automaton.stacks, n)

    def distributions(sizes: range, budget: Budget) -> Tallies:
        for row in automaton.by_marks(sizes[-1])[1:]:
            yield Tally({(pops,): count for pops, count in enumerate(row)})

    if work <= limits.STACK_WORK:
        yield JointMethod(query.family.sequence.method, query, ["pops"], distributions, work * n)


OFFERS = (by_pops,)
