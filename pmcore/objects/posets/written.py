"""The ways in which people write a poset down: chains, pairs, lists of edges, tables, matrices and intervals."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import MembershipError, PmError, ReadError, excerpt
from pmcore.core.integers import plural
from pmcore.objects.matrices.notation import written_rows
from pmcore.text.conventions import INTERVALS
from pmcore.text.numbers import group_of, members, number
from pmcore.text.syntax import SEPARATORS, Atom, Group, Mark, Node

Pair = tuple[Node, Node]

_SIGNS = frozenset("<>≤≥")
_NUMBER = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{0,20})?")
_TRUTH = {"0": 0, "1": 1, "0.": 0, "1.": 1, "0.0": 0, "1.0": 1, "false": 0, "true": 1, ".": 0}
_HEADINGS = {
    **dict.fromkeys([("source", "target"), ("src", "dst"), ("from", "to"), ("lower", "upper"), ("tail", "head")], ""),
    **dict.fromkeys([("left", "right"), ("start", "end")], INTERVALS),
}


class Relations(NamedTuple):
    """A poset as it was written: everything named, and the pairs (lower, upper)."""

    how: str
    elements: list[Node]
    pairs: list[Pair]
    complete: bool = False  # the text says that there are no other elements
    numbered: bool = False  # the elements were numbered from 1 here, so no convention shifts them
    offered: bool = False


class Spans(NamedTuple):
    """A poset as the two ends of each element's interval."""

    how: str
    names: list[Node]
    ends: list[Pair]
    numbered: bool = False
    offered: bool = False


def _text(node: Node | Mark) -> str:
    return "" if isinstance(node, Group) else node.text


def _is_number(node: Node) -> bool:
    return _NUMBER.fullmatch(_text(node)) is not None


def _numbered(count: int) -> list[Node]:
    return [Atom(str(element), 0) for element in range(1, count + 1)]


def _pair(group: Group) -> Pair:
    match members(group):
        case [lower, upper] | [lower, upper, Group(bracket="{", items=[])]:  # networkx adds the data of an edge
            return lower, upper
        case ends:
            raise ReadError(f"A relation is a pair, but this one has {plural(len(ends), 'member')}", group.position)


def _pairs(node: Node) -> list[Pair]:
    return [_pair(group_of(child, "a pair")) for child in members(group_of(node, "a list of relations"))]


def _strict(written: Relations) -> Relations:
    """Pairs that relate every element to itself are those of ≤."""
    named = [*written.elements, *(node for pair in written.pairs for node in pair)]
    reflexive = {_text(lower) for lower, upper in written.pairs if _text(lower) == _text(upper) != ""}
    if not reflexive or reflexive != set(map(_text, named)):
        return written
    pairs = [(lower, upper) for lower, upper in written.pairs if _text(lower) != _text(upper)]
    return written._replace(how=f"{written.how} of ≤", elements=named, pairs=pairs, complete=True)


class _Chain(NamedTuple):
    """Terms with a sign between each two, and the separator before them: none, if there is only a space."""

    terms: list[list[Node]]
    signs: list[Mark]
    after: Mark | None


def _chains(group: Group) -> list[_Chain]:
    group.allow(SEPARATORS | _SIGNS | {"and"})
    chains: list[_Chain] = []
    pending: Mark | None = None
    for item in group.items:
        needs_term = pending is not None and pending.text in _SIGNS | {"and"}
        if not isinstance(item, Mark):
            term = members(item) if isinstance(item, Group) and item.bracket == "{" else [item]
            if not term:
                raise ReadError("An empty set has no place among relations", item.position)
            if pending and pending.text in _SIGNS:
                chains[-1].terms.append(term)
                chains[-1].signs.append(pending)
            else:
                chains.append(_Chain([term], [], pending))
            pending = None
        elif item.text == "\t" or (needs_term and item.text == "\n"):
            continue
        elif needs_term or (item.text in _SIGNS and pending) or (item.text in _SIGNS | {"and"} and not chains):
            break
        else:
            pending = item
    else:
        if not pending or pending.text not in _SIGNS | {"and"}:
            return chains
    raise ReadError("A relation needs an element on each side", item.position)


def _related(how: str, chains: list[_Chain]) -> Relations:
    pairs: list[Pair] = []
    for terms, signs, _ in chains:
        for left, sign, right in zip(terms, signs, terms[1:], strict=False):
            limits.require(len(pairs) + len(left) * len(right), limits.WRITTEN, "the number of relations")
            found = product(left, right) if sign.text in "<≤" else product(right, left)
            pairs += [(x, y) for x, y in found if sign.text in "<>" or not _text(x) or _text(x) != _text(y)]
    elements = [node for chain in chains for term in chain.terms for node in term]
    has_signs = any(chain.signs for chain in chains)
    return Relations(how if has_signs else "elements with no relations", elements, pairs, has_signs and not pairs)


def is_symbol(name: str) -> bool:
    """Whether a name is a letter, perhaps with an index or primes, and so not a word of prose."""
    return re.fullmatch(r"[^\W\d_](?:_\w+|[0-9₀-₉]{0,3})'*", name) is not None


def _require_no_prose(chains: list[_Chain]) -> None:
    """An element in no relation could be a stray word, as in `a<b or a<c` and in `a<b, etc`."""
    related = [node for chain in chains if chain.signs for term in chain.terms for node in term]
    if all(chain.signs for chain in chains) or not related:
        return
    are_numbers = all(map(_is_number, related))
    are_symbols = all(_is_number(node) or is_symbol(_text(node)) for node in related)
    for chain, following in zip(chains, [*chains[1:], None], strict=True):
        is_set_off = (chain.after or chain is chains[0]) and (following is None or following.after)
        for node in () if chain.signs else chain.terms[0]:
            name = "" if _is_number(node) and (is_set_off or are_numbers) else _text(node)
            if name and not (is_set_off and (is_symbol(name) or not are_symbols)):
                advice = "If it is an element, name it like the others and set it off with commas"
                raise ReadError(f"{excerpt(name)} is in no relation. {advice}", node.position)


def read_chains(group: Group) -> Relations:
    """Chains such as `1<2<4, 3<4, 5`. A set in a chain stands for each of its members."""
    _require_no_prose(chains := _chains(group))
    return _related("chains of relations", chains)


def _with_shared_signs(group: Group) -> Iterator[Relations]:
    """Papers write `a,b < c` for two relations. `1<2, 3` is how pmcore writes an element that is in none."""
    chains: list[_Chain] = []
    for chain in (written := _chains(group)):
        first, comma = chain.terms[0], chain.after if chain.after and chain.after.text in (",", "and") else None
        is_tight = comma and (comma.text == "and" or first[0].position == comma.position + 1)
        if comma and chains and (not chains[-1].signs or (is_tight and not chain.signs)):
            chains[-1].terms[-1].extend(first)
            chains[-1].terms.extend(chain.terms[1:])
            chains[-1].signs.extend(chain.signs)
        else:
            chains.append(chain)
    if len(chains) < len(written) and any(chain.signs for chain in chains):
        yield _related("chains in which a sign holds for a whole list", chains)._replace(offered=True)


def read_sage_poset(group: Group) -> Relations | None:
    """Sage's `(elements, relations)`, if the group is that."""
    match group.children:
        case [Group() as elements, Group() as relations] if not group.marks & _SIGNS and (
            all(isinstance(each, Group) for each in relations.children)
        ):
            members(group)
            how = "DOT, each edge leading upward" if group.name == "dot" else "Sage’s elements and relations"
            return Relations(how, members(elements), _pairs(relations), complete=bool(elements.children))
    return None


def _matrix(group: Group) -> Relations | None:
    """A square of 0 and 1 whose diagonal is all the one or all the other."""
    try:
        _, written = written_rows(group, 0)
    except PmError:
        return None
    rows = [[_TRUTH.get(" ".join(map(_text, cell)).lower() if cell else "0", -1) for cell in row] for row in written]
    n = len(rows)
    if n < 2 or any(len(row) != n or -1 in row for row in rows) or len({rows[x][x] for x in range(n)}) > 1:
        return None
    pairs = [(x, y) for x, row in enumerate(rows) for y, entry in enumerate(row) if entry and x != y]
    up_sets = [sum(entry << y for y, entry in enumerate(row)) for row in rows]
    for x, y in pairs if rows[0][0] else ():
        if missing := up_sets[y] & ~up_sets[x]:
            x, y, z = x + 1, y + 1, missing.bit_length()
            raise MembershipError(f"As a matrix of ≤, this is not transitive: {x} ≤ {y} ≤ {z}, but not {x} ≤ {z}.")
    elements = _numbered(n)
    how = f"a matrix with 1 in row x and column y when x {'≤' if rows[0][0] else '<'} y"
    return Relations(how, elements, [(elements[x], elements[y]) for x, y in pairs], complete=True, numbered=True)


def _table(entries: list[tuple[Atom, Node]], signs: set[str], convention: str) -> Iterator[Relations | Spans]:
    """Each element with its interval, or with the elements that cover it."""
    names: list[Node] = [name for name, _ in entries]
    lists = [group_of(value, "an interval or the upper covers") for _, value in entries]
    could_be = all(not each.entries() and list(map(_is_number, each.children)) == [True, True] for each in lists)
    if could_be:
        spans = Spans(
            "named intervals",
            [Atom(name.text.removeprefix("I_"), name.position) for name, _ in entries],
            list(map(_pair, lists)),
        )
        if convention == INTERVALS or "=" in signs or not any(map(_is_number, names)):
            _require_closed(lists)
            yield spans
            return
    pairs: list[Pair] = []
    for name, above in zip(names, lists, strict=True):
        nested = [key for key, data in above.entries() if isinstance(data, Group) and not data.items]  # networkx's
        pairs += [(name, upper) for upper in (nested if len(nested) == len(above.entries()) > 0 else members(above))]
    yield Relations("a table of upper covers", names, pairs)
    if could_be:
        yield spans._replace(offered=True)


def _require_closed(intervals: list[Group]) -> None:
    """Round brackets may be a tuple or an open interval. That matters only where two intervals touch."""
    starts = {float(_text(each.children[0])) for each in intervals}
    for each in intervals:
        if each.bracket == "(" and float(_text(each.children[1])) in starts:
            raise ReadError("It is not clear whether this interval holds its ends; write [ ] if it does", each.position)


def _bare_pairs(how: str, groups: list[Group], convention: str) -> Iterator[Relations | Spans]:
    pairs = list(map(_pair, groups))
    spans = Spans("intervals, numbered in turn", _numbered(len(pairs)), pairs, numbered=True)
    if convention == INTERVALS:
        yield spans
        return
    yield _strict(Relations(how, [], pairs))
    if all(_is_number(end) for pair in pairs for end in pair):
        yield spans._replace(offered=True)


def _swapped(row: list[Node]) -> list[Node]:
    return row[:-2] + row[:-3:-1]


def _lines(group: Group, convention: str) -> Iterator[Relations | Spans]:
    """One edge, or one interval, on each line. The first line may head the columns."""
    lines = [line for line in group.split("\n") if line.children]
    rows = list(map(members, lines))
    *_, first, second = ["", *(_text(node).lower() for node in rows[0])]
    if heading := _HEADINGS.keys() & {(first, second), (second, first)}:
        convention = _HEADINGS[min(heading)] or convention
        rows = [row if (first, second) in heading else _swapped(row) for row in rows[1:]]
    shapes = {tuple(map(_is_number, row)) for row in rows}
    if shapes == {(False, True, True)} or (convention == INTERVALS and shapes <= {(True,) * 3, (False, True, True)}):
        yield Spans("a name and an interval on each line", [row[0] for row in rows], [(row[1], row[2]) for row in rows])
        return
    seen = set()
    for row in rows:
        edge = tuple(filter(None, map(_text, row)))
        if len(edge) != 2 or (edge in seen and convention != INTERVALS):
            fault = "repeats an edge" if len(edge) == 2 else f"has {plural(len(edge), 'name')}, and an edge has two"
            raise ReadError(f"As a list of edges, this line {fault}. Write relations as a<b", row[0].position)
        seen.add(edge)
    edges = [Group("[", row[0].position, row) for row in rows]
    yield from _bare_pairs("a list of edges (lower, upper)", edges, convention)


def _upper_covers(lists: list[Group]) -> Relations:
    elements, above = _numbered(len(lists)), [list(map(number, members(each))) for each in lists]
    if any(not 0 <= upper < len(lists) for uppers in above for upper in uppers):
        raise MembershipError(f"Sage’s list of upper covers numbers the elements from 0 to {len(lists) - 1}.")
    pairs = [(elements[lower], elements[upper]) for lower, uppers in enumerate(above) for upper in uppers]
    return Relations("Sage’s upper covers, whose element i is i + 1 here", elements, pairs, True, numbered=True)


def ways_to_read(group: Group, convention: str) -> Iterator[Relations | Spans]:
    """The readings of a group that has no redundant brackets around it, the likeliest first."""
    lines = [line for line in group.split("\n") if line.children]
    is_listed = not group.bracket and len(lines) > 1 and any(len(line.children) > 1 for line in lines)
    if group.marks & _SIGNS:
        yield read_chains(group)
        yield from _with_shared_signs(group)
    elif entries := group.entries():
        yield from _table(entries, group.marks, convention)
    elif convention != INTERVALS and (matrix := _matrix(group)):
        yield matrix
    elif is_listed and all(isinstance(line.children[0], Atom) for line in lines):
        yield from _lines(group, convention)
    elif group.depth == 1 and convention == INTERVALS and group.children:
        yield from _bare_pairs("a pair", [group], convention)
    elif group.depth == 1:
        if group.bracket and len(group.split([";", "\\\\"])) > 1:
            raise ReadError("Expected relations, or a matrix of 0 and 1 whose diagonal is constant.")
        yield read_chains(group)
        if len(group.children) == 2 and (group.bracket == "(" or not group.bracket + "".join(group.marks - {"\t"})):
            yield Relations("one edge (lower, upper)", [], [_pair(group)], offered=True)
    elif isinstance(group.children[0], Atom):
        yield Relations("one edge (lower, upper)", [], [_pair(group)])
    elif sage := read_sage_poset(group):
        yield _strict(sage)
    else:
        lists = [group_of(child, "a pair") for child in members(group)]
        if group.name == "poset" and any(len(each.children) != 2 for each in lists):
            yield _upper_covers(lists)
        else:
            yield from _bare_pairs("a list of pairs (lower, upper)", lists, convention)
