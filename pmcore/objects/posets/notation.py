"""Reading and writing posets. `written` finds the relations or intervals in a text, and here they become a poset."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TypeVar

from pmcore.core.diagrams import Hasse
from pmcore.core.errors import MembershipError, ReadError
from pmcore.core.numbering import shifted_by
from pmcore.core.value import check_labels
from pmcore.objects.matrices.growth import Placed
from pmcore.objects.matrices.notation import PlacementNotation
from pmcore.objects.posets import IntervalOrder, Order, UnlabeledIntervalOrder
from pmcore.objects.posets.chains import NO_RELATIONS, Pair, Relations, is_symbol
from pmcore.objects.posets.relations import placed_intervals
from pmcore.objects.posets.written import Spans, WrittenPoset, ways_to_read
from pmcore.text.conventions import FROM_0, INTERVALS
from pmcore.text.notation import Candidate, Restated, compact, keyed
from pmcore.text.numbers import joined, lists_of_numbers, members, number
from pmcore.text.syntax import SEPARATORS, Atom, Group, Node, item_text

Poset = TypeVar("Poset", bound=Order)

_DECIMAL_PLACES = 20
_DECIMAL = re.compile(rf"(?P<whole>-?[0-9]{{1,15}})(?:\.(?P<decimals>[0-9]{{0,{_DECIMAL_PLACES}}}))?")


def _label_shift(convention: str) -> int:
    """Return how much larger the labels are in a convention than 1..n."""
    return -1 if convention == FROM_0 else 0


def _endpoint(node: Node) -> int:
    """Return a decimal number exactly, in units of 10⁻²⁰."""
    match = _DECIMAL.fullmatch(item_text(node))
    if not match:
        raise ReadError("Expected a number as the end of an interval", node.position)
    decimals = match["decimals"] or ""
    return int(match["whole"] + decimals.ljust(_DECIMAL_PLACES, "0"))


def _placed(ends: Sequence[Pair]) -> Placed:
    """Return the interval order of some written intervals, as the row and the column of each."""
    intervals = [(_endpoint(left), _endpoint(right)) for left, right in ends]
    for (left, right), (left_node, _) in zip(intervals, ends, strict=True):
        if left > right:
            raise ReadError("This interval ends before it starts", left_node.position)
    return placed_intervals(intervals)


def _name(node: Node) -> str:
    if isinstance(node, Group) or node.text in (".", "-"):
        raise ReadError("Expected the name of an element", node.position)
    return node.text


def chains_text(diagram: Hasse, less: str = "<", between: str = ", ", empty: str = "∅") -> str:
    """Write the covers of a poset, and then the elements that are in none, as in `1<2, 3`."""
    labels = diagram.labels
    related = set(chain.from_iterable(diagram.covers))
    covers = [f"{labels[x]}{less}{labels[y]}" for x, y in diagram.covers]
    isolated = [label for x, label in labels.items() if x not in related]
    return between.join(covers + isolated) or empty


def _chains_latex(diagram: Hasse) -> str:
    return chains_text(diagram, r" \prec ", r",\ ", r"\emptyset")


def _unwrapped(tree: Group) -> Group:
    """Strip the redundant brackets, but keep `[(1, 2)]` a list of one pair, and not of two elements."""
    group = tree.inner()
    is_pair = group.depth == 1 and len(group.children) == 2 and group.marks <= {","} and group.bracket != "{"
    if is_pair and tree.depth > 2:
        return Group("[", group.position, [group])
    return group


def _from_size_and_covers(tree: Group, group: Group, convention: str) -> Candidate | None:
    """Read pmcore's own `IntervalOrder(n, covers)` or its JSON, if the text is that."""
    is_call = group.name.endswith("IntervalOrder") and not group.entries() and len(members(group)) == 2
    fields = group.children if is_call else keyed(tree, "n", "covers")
    if not fields:
        return None
    n, written_covers = fields
    shift = _label_shift(convention)
    covers = [[label - shift for label in cover] for cover in lists_of_numbers(written_covers, "a cover")]
    return Candidate("n and a list of covers", {"n": number(n), "covers": covers})


def _from_findstat(group: Group) -> Candidate | None:
    """Read FindStat's `([(0,1)],2)`, which is the covers and the size, if the group is that."""
    match group.children:
        case [Group() as written_covers, Atom()] if group.marks <= SEPARATORS:
            covers = lists_of_numbers(written_covers, "a cover")
            n = number(members(group)[1])
        case _:
            return None
    labels = set(chain.from_iterable(covers))
    if any(not 0 <= label < n for label in labels):
        slip = " These look 1-based." if min(labels) > 0 and max(labels) == n else ""
        raise MembershipError(f"FindStat’s form (covers, {n}) numbers the elements from 0 to {n - 1}.{slip}")
    shifted = [[label + 1 for label in cover] for cover in covers]
    return Candidate("FindStat’s form, whose element i is element i + 1 here", {"n": n, "covers": shifted})


class OrderNotation(PlacementNotation[Poset]):
    """Posets on 1..n. In its methods, `shift` is how much larger the labels of the text are than those."""

    preview = "intervals"
    looks_like = "a poset"
    calls = ("set", "matrix", "poset", "graph", "interval")
    conventions: tuple[str, ...] = (FROM_0, INTERVALS)
    row = re.compile(
        # Bare names may be an edge, `1 2` or `1 2 {}`, unless they are an antichain as pmcore writes it, `1, 2, 3`.
        r"""(?!.*, .*, )[\w\s,;"'.-]+(?:\{\}\s*)?"""
        # One named interval, `a: [1,3]` or `I(1)=[1,3],`, may be followed by others.
        r"|\s*\w+(?:\(\w+\))? *[=:] *\[[^\[\]]*\][\s,]*"
    )

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = _unwrapped(tree)
        if candidate := _from_size_and_covers(tree, group, convention) or _from_findstat(group):
            yield candidate
            return
        for written in ways_to_read(group, convention):
            yield self._candidate(written, convention)._replace(offered=written.offered)

    def _candidate(self, written: WrittenPoset, convention: str) -> Candidate:
        shift = 0 if written.numbered else _label_shift(convention)
        if isinstance(written, Spans):
            order = self._of_intervals(written, shift)
            return Candidate(written.how, order, convention=INTERVALS if written.offered else "")
        if convention == INTERVALS and (written.elements or written.pairs):
            raise ReadError(f"Expected intervals, such as [1,3], [2,5], but this is {written.how}.")
        return self._of_relations(written, shift)

    def _of_intervals(self, written: Spans, shift: int) -> Order:
        labels = [number(name) - shift for name in written.names]
        with shifted_by(shift):
            check_labels(labels)
        ends_of = dict(zip(labels, written.ends, strict=True))
        return IntervalOrder._trusted(_placed([ends_of[label] for label in sorted(labels)]))

    def _of_relations(self, written: Relations, shift: int) -> Candidate:
        """Return the poset whose size is the largest label. Any smaller label that is not named is isolated."""
        covers = [[number(end) - shift for end in pair] for pair in written.pairs]
        listed = [number(node) - shift for node in written.elements]
        named = set(chain(listed, *covers))
        least = min(named, default=1)
        if least < 1:
            slip = " The labels look 0-based: add 1 to each." if least == 0 and not shift else ""
            fault = f"The label {least + shift} is out of range: the elements count from {1 + shift}."
            raise MembershipError(fault + slip)
        if written.complete:
            with shifted_by(shift):
                check_labels(sorted(named))
        elif not covers and sorted(listed) != list(range(1, len(listed) + 1)):
            raise ReadError("Expected relations such as 1<2<4, 3<4, or else the elements 1..n once each.")
        n = max(named, default=0)
        data = {"n": n, "covers": covers}
        if len(named) == n:
            return Candidate(written.how, data)
        how = f"{written.how}; the unnamed elements below {n + shift} are unrelated to all others"
        return Candidate(how, data, guess=True)

    def restated(self, value: Poset, convention: str) -> Restated:
        if convention == INTERVALS:
            intervals = [list(ends) for ends in zip(value.rows, value.columns, strict=True)]
            named = [f"I({x})=[{joined(ends)}]" for x, ends in enumerate(intervals, 1)]
            return Restated(", ".join(named) or "∅", r",\ ".join(named) or r"\emptyset", compact(intervals))
        diagram = value._hasse(range(value.size))  # labeled from 0
        covers = [list(cover) for cover in diagram.covers]
        return Restated(chains_text(diagram), _chains_latex(diagram), compact({"n": value.size, "covers": covers}))

    def text(self, value: Poset) -> str:
        return chains_text(value._hasse())

    def latex(self, value: Poset) -> str:
        return _chains_latex(value._hasse())

    def sage(self, value: Poset) -> str:
        elements = list(range(1, value.size + 1))
        return f"Poset(({elements}, {value.to_json()['covers']}))"

    def findstat(self, value: Poset) -> str | None:
        covers = joined(f"({x - 1},{y - 1})" for x, y in value.covers)
        return f"([{covers}],{value.size})"


class UnlabeledOrderNotation(OrderNotation[UnlabeledIntervalOrder]):
    """Posets up to isomorphism, for whose elements any names will do."""

    conventions = (INTERVALS,)

    def _of_intervals(self, written: Spans, shift: int) -> Order:
        if len(set(map(_name, written.names))) < len(written.names):
            raise ReadError("An element has two intervals.")
        return UnlabeledIntervalOrder._unlabeled(_placed(written.ends))

    def _of_relations(self, written: Relations, shift: int) -> Candidate:
        names = list(dict.fromkeys(map(_name, chain(written.elements, *written.pairs))))
        if written.how == NO_RELATIONS:
            # With no relation in sight, any sentence and any list of numbers would be an antichain. So the elements
            # have to be distinct letters, or else the numbers 1..n.
            if not all(map(is_symbol, names)):
                return super()._of_relations(written, shift)
            if len(names) < len(written.elements):
                raise ReadError("An element is listed twice.")
        pairs = [(_name(lower), _name(upper)) for lower, upper in written.pairs]
        order = UnlabeledIntervalOrder._on(names, pairs)
        return Candidate(f"{written.how}, with the elements numbered afresh" if names else written.how, order)

    def unspell(self, text: str, value_type: type[UnlabeledIntervalOrder]) -> UnlabeledIntervalOrder:
        labeled = super().unspell(text, value_type)
        return value_type._unlabeled(labeled._parts)


NOTATIONS = (OrderNotation(IntervalOrder), UnlabeledOrderNotation(UnlabeledIntervalOrder))
