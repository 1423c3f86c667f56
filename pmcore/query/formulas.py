"""Evaluating a formula over the entries of an object, such as `sum(x[i] > x[i+1] for i)`, straight from its definition.

The formula becomes nested Python functions; its text is never run. All the faster ways to count by a formula are tested
against this module.

A choice of indices is skipped if an entry that it mentions does not exist. So each entry is looked up as soon as all
its indices have their values, even if it stands in an inner quantifier, and a missing entry ends that choice. A row
or a column that does not exist ends it in the same way, so `all(any(x[i,j] for j) for i)` looks only at the real rows.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import itemgetter
from typing import Any

from pmcore.core import limits
from pmcore.core.errors import PmError, excerpt
from pmcore.core.value import Value
from pmcore.query import entries, tree
from pmcore.query.sets import IntegerSet
from pmcore.query.tree import Binding, Entry, Evaluate, Index, Leaf, Node, Number, Quantifier
from pmcore.query.writing import written

_AGGREGATES: dict[str, Callable[[Iterator[Any]], Any]] = {
    "all": all,
    "any": any,
    "sum": sum,
    "max": lambda values: max(values, default=0),
    "min": lambda values: min(values, default=0),
    "set": IntegerSet,
}
_STEPS_PER_NODE = 2
_STEPS_PER_CHOICE = 4

# The first two slots of a frame.
_OBJECT = 0
_LAST_INDEX = 1


class _Frame(list[Any]):
    """All that is known during one evaluation: the object, the indices, and what has been looked up, each in a slot."""

    def __str__(self) -> str:
        return str(self[_OBJECT])  # an error in the arithmetic names what it was evaluating


_Values = Callable[[_Frame], Iterator[Any]]


class _Compiler:
    """Turns one formula into a function of a frame, and hands out the slots of that frame."""

    def __init__(self, value_type: type[Value], of_leaf: Callable[[Leaf], Evaluate]) -> None:
        self._value_type = value_type
        self._of_leaf = of_leaf
        self._slots: dict[object, int] = {}

    def slot(self, key: object) -> int:
        return self._slots.setdefault(key, _LAST_INDEX + 1 + len(self._slots))

    def new_frame(self, value: Value) -> _Frame:
        return _Frame([value, entries.last_index(value), *[None] * len(self._slots)])

    def expression(self, node: Node, known: frozenset[Node]) -> Evaluate:
        """Compile a node at a place where the `known` indices and entries are in their slots."""

        def of_leaf(leaf: Leaf) -> Evaluate:
            if leaf in known:
                return itemgetter(self.slot(leaf))
            if isinstance(leaf, Quantifier) and tree.free_indices(leaf):
                return self.quantifier(leaf, known)
            return self._once(leaf, self._of_leaf(leaf))

        return tree.compiled(node, of_leaf)

    def _once(self, key: object, evaluate: Evaluate) -> Evaluate:
        """Return a function that evaluates something on the object when it is first needed, and then remembers it."""
        slot = self.slot(key)

        def remembered(frame: _Frame) -> Any:
            if frame[slot] is None:
                frame[slot] = evaluate(frame[_OBJECT])
            return frame[slot]

        return remembered

    def lookup(self, entry: Entry, known: frozenset[Node]) -> Evaluate:
        """Compile an entry. The function gives `None` if the entry does not exist."""
        kind = entries.kind_of(self._value_type, entry.function)
        assert kind, "the parser accepts only the entries that the family has"
        table = self._once(kind, kind.lookup)
        indices = [self.expression(argument, known) for argument in entry.arguments]
        if kind.arity == 1:
            (index,) = indices
            return lambda frame: table(frame)(index(frame))
        first, second = indices
        return lambda frame: table(frame)((first(frame), second(frame)))

    def quantifier(self, quantifier: Quantifier, known: frozenset[Node]) -> Evaluate:
        aggregate = _AGGREGATES[quantifier.function]
        values = self._loops(quantifier, 0, known)
        return lambda frame: aggregate(values(frame))

    def _loops(self, quantifier: Quantifier, depth: int, known: frozenset[Node]) -> _Values:
        """Compile the loop over one index of a quantifier, with the loops over its later indices inside."""
        binding = quantifier.bindings[depth]
        index_slot = self.slot(Index(binding.name))
        first_value = self._first_value(binding, quantifier.bindings[depth - 1])
        known |= {Index(binding.name)}

        lookups = []
        for entry in _entries_to_look_up(quantifier):
            if entry not in known and tree.free_indices(entry) <= known:
                lookups.append((self.slot(entry), self.lookup(entry, known)))
                known |= {entry}

        is_innermost = depth == len(quantifier.bindings) - 1
        inner = None if is_innermost else self._loops(quantifier, depth + 1, known)
        body = self.expression(quantifier.body, known) if is_innermost else None
        condition = self.expression(quantifier.condition, known) if is_innermost and quantifier.condition else None

        def values(frame: _Frame) -> Iterator[Any]:
            for index in range(first_value(frame), frame[_LAST_INDEX] + 1):
                frame[index_slot] = index
                for slot, look_up in lookups:
                    entry = frame[slot] = look_up(frame)
                    if entry is None:
                        break
                else:
                    if inner:
                        yield from inner(frame)
                    elif body and (condition is None or condition(frame)):
                        yield body(frame)

        return values

    def _first_value(self, binding: Binding, previous: Binding) -> Evaluate:
        """Compile the least value of an index, which in `for i < j` depends on the index before it."""
        if not binding.sign:
            return lambda frame: 1
        slot = self.slot(Index(previous.name))
        gap = 1 if binding.sign == "<" else 0
        return lambda frame: frame[slot] + gap


def _entries_to_look_up(quantifier: Quantifier) -> Iterator[Entry]:
    """Yield the entries in a quantifier and, for those that stand in an inner one, a witness for their row and column.

    A row exists exactly if its first cell does, and that can be looked up before the inner quantifier chooses a column.
    """
    own_indices = {Index(binding.name) for binding in quantifier.bindings}
    for entry in tree.entries_in(quantifier):
        yield entry
        if len(entry.arguments) == 2 and not tree.free_indices(entry) <= own_indices | tree.free_indices(quantifier):
            row, column = entry.arguments
            yield Entry(entry.function, (row, Number(1)))
            yield Entry(entry.function, (Number(1), column))


def compiled(value_type: type[Value], formula: Entry | Quantifier, of_leaf: Callable[[Leaf], Evaluate]) -> Evaluate:
    """Return the function of an object that a formula stands for.

    `of_leaf` gives the function for anything in it that mentions none of its indices, such as a statistic.
    """
    compiler = _Compiler(value_type, of_leaf)
    if isinstance(formula, Quantifier):
        evaluate = compiler.quantifier(formula, frozenset())
    else:
        evaluate = compiler.lookup(formula, frozenset())
    steps_for = lru_cache(maxsize=8)(lambda n: steps(formula, n))

    def evaluate_on(value: Value) -> Any:
        frame = compiler.new_frame(value)
        limits.require(steps_for(frame[_LAST_INDEX]), limits.FORMULA_STEPS, "the work of this formula on one object")
        result = evaluate(frame)
        if result is None:
            raise PmError(_no_such_entry(formula, value))
        return result

    return evaluate_on


def _no_such_entry(entry: Node, value: Value) -> str:
    if value.size == 0:
        return f"The empty object has no entry {written(entry)}. In a condition, you can write “n > 0 and …” before it."
    return (
        f"{excerpt(str(value), 80)} has no entry {written(entry)}. Indices count from 1, and a missing entry is "
        "skipped only inside all(…), any(…), sum(…), max(…) or min(…)."
    )


def steps(node: Node, n: int) -> int:
    """Estimate the work of evaluating a node once, if each index can take n values.

    What mentions no index of a quantifier is evaluated only once, and is not counted here.
    """
    if not isinstance(node, Quantifier):
        inner = [part for part in tree.parts_of(node) if not isinstance(part, Quantifier) or tree.free_indices(part)]
        return _STEPS_PER_NODE + sum(steps(part, n) for part in inner)
    choices = n ** len(node.bindings)
    run = 1  # the indices in a run such as i < j < k can stand in only one of their orders
    for binding in node.bindings:
        run = run + 1 if binding.sign else 1
        choices //= run
    per_choice = steps(tree.Call("and", tree.parts_of(node)), n)
    return int(choices * (_STEPS_PER_CHOICE + per_choice))
