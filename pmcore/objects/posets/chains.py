"""Reading chains of relations, such as `1<2<4, 3<4, 5`. The elements stay nodes of the syntax tree."""

import re
from itertools import pairwise, product
from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import ReadError, excerpt
from pmcore.text.numbers import members
from pmcore.text.syntax import SEPARATORS, Group, Mark, Node, item_text

Pair = tuple[Node, Node]

NO_RELATIONS = "elements with no relations"
"""How a text was read that only lists elements."""

SIGNS = frozenset("<>≤≥")
_CONNECTIVES = SIGNS | {"and"}
"""The marks that need a term on each side."""

_NUMBER = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{0,20})?")
_SYMBOL = re.compile(r"[^\W\d_](?:_\w+|[0-9₀-₉]{0,3})'*")  # a, x_max, x12, x₁ or a'


class Relations(NamedTuple):
    """A poset as it was written."""

    how: str
    elements: list[Node]
    """The elements that were named. Those that occur in `pairs` may be missing, and any may be repeated."""
    pairs: list[Pair]
    """The relations, each as (lower, upper)."""
    complete: bool = False
    """Whether the text says that there are no other elements."""
    numbered: bool = False
    """Whether the elements were numbered from 1 while reading, so that no convention shifts them."""
    offered: bool = False
    """Whether this reading is only mentioned, and never taken."""


def is_number(node: Node) -> bool:
    """Return whether a node is an integer or a decimal number."""
    return _NUMBER.fullmatch(item_text(node)) is not None


def is_symbol(name: str) -> bool:
    """Return whether a name is a letter, perhaps with an index or primes, and so not a word of prose."""
    return _SYMBOL.fullmatch(name) is not None


class _Chain(NamedTuple):
    """Terms with a sign between each two. A term is one element, or the members of a set."""

    terms: list[list[Node]]
    signs: list[Mark]
    separator: Mark | None
    """What stands before the chain, unless that is only a space or the start of the text."""


def _term(node: Node) -> list[Node]:
    if not (isinstance(node, Group) and node.bracket == "{"):
        return [node]
    elements = members(node)
    if not elements:
        raise ReadError("An empty set has no place among relations", node.position)
    return elements


def _missing_element(position: int) -> ReadError:
    return ReadError("A relation needs an element on each side", position)


def _split_into_chains(group: Group) -> list[_Chain]:
    """Cut a group into its chains. An element in no relation is a chain with one term."""
    group.allow(SEPARATORS | _CONNECTIVES)
    chains: list[_Chain] = []
    pending: Mark | None = None  # the last mark since the last term
    for item in group.items:
        if not isinstance(item, Mark):
            if pending and pending.text in SIGNS:
                chains[-1].terms.append(_term(item))
                chains[-1].signs.append(pending)
            else:
                chains.append(_Chain([_term(item)], [], pending))
            pending = None
            continue
        awaits_term = pending is not None and pending.text in _CONNECTIVES
        if item.text == "\t" or (awaits_term and item.text == "\n"):  # indentation, or a chain that is wrapped
            continue
        follows_separator = item.text in SIGNS and pending is not None
        starts_the_text = item.text in _CONNECTIVES and not chains
        if awaits_term or follows_separator or starts_the_text:
            raise _missing_element(item.position)
        pending = item
    if pending and pending.text in _CONNECTIVES:
        raise _missing_element(group.items[-1].position)
    return chains


def is_loop(pair: Pair) -> bool:
    """Return whether a pair relates a named element to itself."""
    lower, upper = pair
    return item_text(lower) == item_text(upper) != ""


def _pairs_between(left: list[Node], sign: Mark, right: list[Node]) -> list[Pair]:
    """Return the pairs (lower, upper) that a sign states. `a ≤ a` states none, but `a < a` is kept to be refused."""
    pairs = product(left, right) if sign.text in "<≤" else product(right, left)
    if sign.text in "<>":
        return list(pairs)
    return [pair for pair in pairs if not is_loop(pair)]


def _elements(chains: list[_Chain]) -> list[Node]:
    return [element for chain in chains for term in chain.terms for element in term]


def _relations(how: str, chains: list[_Chain]) -> Relations:
    """Return all that some chains state."""
    if not any(chain.signs for chain in chains):
        return Relations(NO_RELATIONS, _elements(chains), [])
    pairs: list[Pair] = []
    for chain in chains:
        for sign, (left, right) in zip(chain.signs, pairwise(chain.terms), strict=True):
            limits.require(len(pairs) + len(left) * len(right), limits.WRITTEN, "the number of relations")
            pairs += _pairs_between(left, sign, right)
    # If the signs state no pair, the text is like 1≤1, 2≤2, which lists all elements.
    return Relations(how, _elements(chains), pairs, complete=not pairs)


def _is_set_off(chains: list[_Chain], index: int) -> bool:
    """Return whether a chain has a separator, or an end of the text, on each side."""
    has_one_before = index == 0 or chains[index].separator is not None
    has_one_after = index == len(chains) - 1 or chains[index + 1].separator is not None
    return has_one_before and has_one_after


def _check_no_prose(chains: list[_Chain]) -> None:
    """Refuse an element in no relation that may be a stray word, as in `a<b or a<c` and in `a<b, etc`."""
    with_signs = [chain for chain in chains if chain.signs]
    if len(with_signs) in (0, len(chains)):
        return
    related = _elements(with_signs)
    others_are_numbers = all(map(is_number, related))
    others_are_symbols = all(is_number(node) or is_symbol(item_text(node)) for node in related)

    def is_plausible(node: Node, is_set_off: bool) -> bool:
        name = item_text(node)
        if not name:  # a group, such as a cycle
            return True
        if is_number(node):
            return is_set_off or others_are_numbers
        return is_set_off and (is_symbol(name) or not others_are_symbols)

    for index, chain in enumerate(chains):
        if chain.signs:
            continue
        for node in chain.terms[0]:
            if not is_plausible(node, _is_set_off(chains, index)):
                advice = "If it is an element, name it like the others and set it off with commas"
                raise ReadError(f"{excerpt(item_text(node))} is in no relation. {advice}", node.position)


def read_chains(group: Group) -> Relations:
    """Read chains such as `1<2<4, 3<4, 5`. A set in a chain stands for each of its members."""
    chains = _split_into_chains(group)
    _check_no_prose(chains)
    return _relations("chains of relations", chains)


def _continues_list(previous: _Chain, chain: _Chain) -> bool:
    """Return whether the first term of a chain may be in one list with the last term of the chain before it."""
    separator = chain.separator
    if not separator or separator.text not in (",", "and"):
        return False
    if not previous.signs:  # a,b < c
        return True
    # `a < b,c` and `a < b and c` are lists. With a space, `1<2, 3` is how pmcore writes an element in no relation.
    is_tight = separator.text == "and" or chain.terms[0][0].position == separator.position + 1
    return is_tight and not chain.signs


def read_with_shared_signs(group: Group) -> Relations | None:
    """Offer to read `a,b < c` as two relations, as papers mean it, if that differs from what `read_chains` does."""
    written = _split_into_chains(group)
    chains: list[_Chain] = []
    for chain in written:
        if chains and _continues_list(chains[-1], chain):
            previous = chains[-1]
            previous.terms[-1].extend(chain.terms[0])
            previous.terms.extend(chain.terms[1:])
            previous.signs.extend(chain.signs)
        else:
            chains.append(chain)
    if len(chains) == len(written) or not any(chain.signs for chain in chains):
        return None
    return _relations("chains in which a sign holds for a whole list", chains)._replace(offered=True)
