"""Posets in writing: chains of relations, and the forms of JSON, Sage and FindStat."""

from collections.abc import Iterator
from itertools import chain, product
from typing import NamedTuple, TypeVar

from pmcore.core import limits
from pmcore.core.diagrams import Hasse
from pmcore.core.errors import MembershipError, ReadError
from pmcore.objects.matrices.notation import PlacementNotation
from pmcore.objects.posets import IntervalOrder, Order, UnlabeledIntervalOrder
from pmcore.objects.posets.relations import intervals_of
from pmcore.text.notation import Candidate, keyed
from pmcore.text.numbers import group_of, joined, lists_of_numbers, members, number
from pmcore.text.syntax import SEPARATORS, Atom, Group, Mark, Node

Poset = TypeVar("Poset", bound=Order)


class Relations(NamedTuple):
    """A poset as it was written: everything named, and the pairs (lower, upper)."""

    how: str
    elements: list[Node]
    pairs: list[tuple[Node, Node]]


def _pairs(node: Node) -> list[tuple[Node, Node]]:
    found = []
    for child in members(group_of(node, "a list of relations")):
        ends = members(group_of(child, "a pair"))
        if len(ends) != 2:
            raise ReadError(f"A relation is a pair, but this one has {len(ends)} members", child.position)
        found.append((ends[0], ends[1]))
    return found


def read_chains(group: Group) -> Relations:
    """Chains such as `1<2<4, 3<4, 5`. A set in a chain stands for each of its members."""
    group.allow(SEPARATORS | {"<", ">"})
    elements: list[Node] = []
    pairs: list[tuple[Node, Node]] = []
    previous: list[Node] = []
    sign: Mark | None = None
    for item in group.items:
        if isinstance(item, Mark):
            if item.text == "\t" or (sign and item.text == "\n"):
                continue
            if sign or (item.text in "<>" and not previous):
                raise ReadError("A relation needs an element on each side", (sign or item).position)
            sign, previous = (item, previous) if item.text in "<>" else (None, [])
            continue
        term = members(item) if isinstance(item, Group) and item.bracket == "{" else [item]
        if sign:
            limits.require(len(pairs) + len(previous) * len(term), limits.WRITTEN, "the number of relations")
            pairs += product(previous, term) if sign.text == "<" else product(term, previous)
        elements += term
        previous, sign = term, None
    if sign:
        raise ReadError("A relation needs an element on each side", sign.position)
    return Relations("chains of relations" if pairs else "elements with no relations", elements, pairs)


def read_sage_poset(group: Group) -> Relations | None:
    """Sage's `(elements, relations)`, if the group is that."""
    match group.children:
        case [Group() as elements, Group() as relations] if not group.marks & {"<", ">"} and (
            relations.depth > elements.depth or not relations.children
        ):
            return Relations("Sage’s elements and relations", members(elements), _pairs(relations))
    return None


def _read(group: Group) -> Relations:
    if group.marks & {"<", ">"} or group.depth == 1:
        return read_chains(group)
    if table := group.fields():
        pairs: list[tuple[Node, Node]] = [
            (Atom(key, above.position), upper)
            for key, above in table.items()
            for upper in members(group_of(above, "the upper covers"))
        ]
        return Relations("a table of upper covers", [Atom(key, above.position) for key, above in table.items()], pairs)
    return read_sage_poset(group) or Relations("a list of pairs (lower, upper)", [], _pairs(group))


def chains_text(diagram: Hasse, less: str = "<", between: str = ", ", empty: str = "∅") -> str:
    """The covers, and then the elements that are in none."""
    labels, related = diagram.labels, set(chain.from_iterable(diagram.covers))
    pieces = [f"{labels[x]}{less}{labels[y]}" for x, y in diagram.covers]
    return between.join(pieces + [label for x, label in labels.items() if x not in related]) or empty


class OrderNotation(PlacementNotation[Poset]):
    preview = "intervals"
    looks_like = "a poset"

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        if fields := keyed(tree, "n", "covers"):
            yield Candidate(
                "n and a list of covers", {"n": number(fields[0]), "covers": lists_of_numbers(fields[1], "a cover")}
            )
            return
        match members(tree.inner(), SEPARATORS | {"<", ">", ":"}):
            case [Group() as covers, Atom() as size] if not tree.inner().marks & {"<", ">", ":"}:
                yield self._findstat(lists_of_numbers(covers, "a cover"), number(size))
            case _:
                yield self._labeled(_read(tree.inner()))

    @staticmethod
    def _findstat(covers: list[list[int]], n: int) -> Candidate:
        labels = set(chain.from_iterable(covers))
        if any(not 0 <= label < n for label in labels):
            slip = " These look 1-based." if min(labels) > 0 and max(labels) == n else ""
            raise MembershipError(f"FindStat’s form (covers, {n}) numbers the elements from 0 to {n - 1}.{slip}")
        shifted = [[label + 1 for label in cover] for cover in covers]
        return Candidate("FindStat’s form, whose element i is element i + 1 here", {"n": n, "covers": shifted})

    def _labeled(self, written: Relations) -> Candidate:
        covers = [[number(lower), number(upper)] for lower, upper in written.pairs]
        listed = [number(node) for node in written.elements]
        named = set(chain(listed, *covers))
        n = max(named, default=0)
        if min(named, default=1) < 1:
            slip = " The labels look 0-based: add 1 to each." if min(named) == 0 else ""
            raise MembershipError(f"The label {min(named)} is out of range: the elements count from 1.{slip}")
        if not covers and sorted(listed) != list(range(1, len(listed) + 1)):
            raise ReadError("Expected relations such as 1<2<4, 3<4, or else the elements 1..n once each.")
        unnamed = f"; the unnamed elements below {n} are unrelated to all others" if len(named) < n else ""
        return Candidate(written.how + unnamed, {"n": n, "covers": covers}, bool(unnamed))

    def text(self, value: Poset) -> str:
        return chains_text(value._hasse())

    def latex(self, value: Poset) -> str:
        return chains_text(value._hasse(), r" \prec ", r",\ ", r"\emptyset")

    def sage(self, value: Poset) -> str:
        return f"Poset(({list(range(1, value.size + 1))}, {value.to_json()['covers']}))"

    def findstat(self, value: Poset) -> str | None:
        return f"([{joined(f'({x - 1},{y - 1})' for x, y in value.covers)}],{value.size})"


class UnlabeledOrderNotation(OrderNotation[UnlabeledIntervalOrder]):
    """Any names will do for the elements."""

    def _labeled(self, written: Relations) -> Candidate:
        nodes = [*written.elements, *chain.from_iterable(written.pairs)]
        for node in nodes:
            if isinstance(node, Group) or not node.text.replace("_", "").isalnum():
                raise ReadError("Expected the name of an element", node.position)
        name = {node: node.text for node in nodes if isinstance(node, Atom)}
        numbered = {text: element for element, text in enumerate(dict.fromkeys(name.values()), 1)}
        if not written.pairs and not all(len(text) == 1 and text.isalpha() for text in numbered):
            return super()._labeled(written)
        covers = [
            (numbered[name[x]], numbered[name[y]])
            for x, y in written.pairs
            if isinstance(x, Atom) and isinstance(y, Atom)
        ]
        # Checked here, while the reader's own names are at hand for a witness.
        intervals_of(len(numbered), covers, {element: text[:12] for text, element in numbered.items()})
        return Candidate(f"{written.how}, with the elements numbered afresh", {"n": len(numbered), "covers": covers})

    def unspell(self, text: str, value_type: type[UnlabeledIntervalOrder]) -> UnlabeledIntervalOrder:
        return value_type._unlabeled(super().unspell(text, value_type)._parts)


NOTATIONS = (OrderNotation(IntervalOrder), UnlabeledOrderNotation(UnlabeledIntervalOrder))
