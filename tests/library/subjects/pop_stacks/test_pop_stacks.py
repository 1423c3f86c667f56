"""Permutations that pop stacks can sort: the published example, the number of stacks, and the counts."""

import pytest

import pmcore
from pmcore.query.planner import Query
from pmcore.subjects.pop_stacks.automaton import pop_stack_counts


def test_the_worked_example():
    assert pmcore.maps["stack-loads-inverse"]([3, 1, 4, 2]).to_json() == [[[1], [2], []], [[], [], [4]], [[], [], [3]]]


@pytest.mark.parametrize("stacks", [1, 3, 100])
def test_a_parameter_gives_the_class_that_its_condition_does(stacks):
    sortable = pmcore.members("permutation", 5, f"pop_stacks <= {stacks}")
    assert sorted(pmcore.members(f"pop-stack-{stacks}-permutation", 5)) == sorted(sortable)


def test_a_condition_names_a_family_with_a_parameter():
    for name in ("pop-stack-2-permutation", "pop_stack_3_permutation", "pop-stack-3-permutation"):
        assert pmcore.count("permutation", 6, f"{name} and n-1-des >= 0") == pmcore.count(name, 6)


@pytest.mark.parametrize("stacks", range(1, 7))
def test_pop_stack_counts_against_listing(stacks):
    sortable = Query(pmcore.family("permutation"), (), f"pop_stacks <= {stacks}")
    assert pop_stack_counts(stacks, 7) == [sortable.by_listing(n).total() for n in range(8)]
