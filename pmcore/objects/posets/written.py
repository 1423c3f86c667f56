"""The ways in which people write a poset down: chains, pairs, lists of edges, tables, matrices and intervals.

`ways_to_read` decides which of them a text is. The result is `Relations` or `Spans`, whose elements are still nodes of
the syntax tree. The notation turns those into a poset, since it depends on the type whether they must be numbers.
"""

from collections.abc import Iterator
from typing import NamedTuple

from pmcore.core.errors import MembershipError, PmError, ReadError
from pmcore.core.integers import plural
from pmcore.objects.matrices.written import WrittenCell, written_matrix
from pmcore.objects.posets.chains import SIGNS, Pair, Relations, is_loop, is_number, read_chains, read_with_shared_signs
from pmcore.text.conventions import INTERVALS
from pmcore.text.numbers import group_of, members, number
from pmcore.text.syntax import Atom, Group, Node, item_text


class Spans(NamedTuple):
    """A poset as the two ends of each element's interval. `numbered` and `offered` are as in `Relations`."""

    how: str
    names: list[Node]
    ends: list[Pair]
    numbered: bool = False
    offered: bool = False


WrittenPoset = Relations | Spans


def _numbered(count: int) -> list[Node]:
    """Return the elements 1..count, for a text that does not name its elements."""
    return [Atom(str(element), 0) for element in range(1, count + 1)]


# Pairs


def _pair(group: Group) -> Pair:
    match members(group):
        case [lower, upper] | [lower, upper, Group(bracket="{", items=[])]:  # networkx adds the data of an edge
            return lower, upper
        case ends:
            raise ReadError(f"A relation is a pair, but this one has {plural(len(ends), 'member')}", group.position)


def _pairs(node: Node) -> list[Pair]:
    return [_pair(group_of(child, "a pair")) for child in members(group_of(node, "a list of relations"))]


def _without_loops(written: Relations) -> Relations:
    """If the pairs relate every element to itself, they are those of ≤. Then keep only the strict ones."""
    with_loop = {item_text(pair[0]) for pair in written.pairs if is_loop(pair)}
    named = [*written.elements, *(node for pair in written.pairs for node in pair)]
    if not with_loop or with_loop != set(map(item_text, named)):
        return written
    strict = [pair for pair in written.pairs if not is_loop(pair)]
    return written._replace(how=f"{written.how} of ≤", elements=named, pairs=strict, complete=True)


def _from_pairs(how: str, groups: list[Group], convention: str) -> Iterator[WrittenPoset]:
    """Read pairs as relations, and offer them as intervals. In the convention `intervals` they are only that."""
    pairs = [_pair(group) for group in groups]
    spans = Spans("intervals, numbered in turn", _numbered(len(pairs)), pairs, numbered=True)
    if convention == INTERVALS:
        yield spans
        return
    yield _without_loops(Relations(how, [], pairs))
    if all(is_number(end) for pair in pairs for end in pair):
        yield spans._replace(offered=True)


# Sage's forms


def read_sage_poset(group: Group) -> Relations | None:
    """Read Sage's `(elements, relations)`, if the group is that. A text in DOT has been brought to this form too."""
    match group.children:
        case [Group() as elements, Group() as relations]:
            if group.marks & SIGNS or not all(isinstance(pair, Group) for pair in relations.children):
                return None
            members(group)  # refuses stray marks
            how = "DOT, each edge leading upward" if group.name == "dot" else "Sage’s elements and relations"
            return Relations(how, members(elements), _pairs(relations), complete=bool(elements.children))
    return None


def _from_upper_covers(lists: list[Group]) -> Relations:
    """Read Sage's `Poset([[1, 2], [], []])`, in which list i holds the elements that cover i."""
    n = len(lists)
    upper_covers = [[number(upper) for upper in members(group)] for group in lists]
    elements = _numbered(n)
    pairs = []
    for lower, uppers in enumerate(upper_covers):
        for upper in uppers:
            if not 0 <= upper < n:
                raise MembershipError(f"Sage’s list of upper covers numbers the elements from 0 to {n - 1}.")
            pairs.append((elements[lower], elements[upper]))
    how = "Sage’s upper covers, whose element i is i + 1 here"
    return Relations(how, elements, pairs, complete=True, numbered=True)


# A matrix of 0 and 1

_BITS = {"0": 0, "1": 1, "0.": 0, "1.": 1, "0.0": 0, "1.0": 1, "false": 0, "true": 1, ".": 0}
_NOT_A_BIT = -1


def _bit(cell: WrittenCell) -> int:
    if not cell:
        return 0
    if len(cell) > 1:
        return _NOT_A_BIT
    return _BITS.get(item_text(cell[0]).lower(), _NOT_A_BIT)


def _check_transitive(rows: list[list[int]], pairs: list[tuple[int, int]]) -> None:
    """Refuse a matrix of ≤ that is not transitive. `pairs` are the places of its ones off the diagonal."""
    up_sets = [sum(bit << y for y, bit in enumerate(row)) for row in rows]  # as masks of bits
    for lower, upper in pairs:
        if missing := up_sets[upper] & ~up_sets[lower]:
            x = lower + 1
            y = upper + 1
            z = missing.bit_length()
            raise MembershipError(f"As a matrix of ≤, this is not transitive: {x} ≤ {y} ≤ {z}, but not {x} ≤ {z}.")


def _from_matrix(group: Group) -> Relations | None:
    """Read a square of 0 and 1, if the group is one whose diagonal is all 1 (for ≤) or all 0 (for <)."""
    try:
        written = written_matrix(group, cell_depth=0)
    except PmError:
        return None
    rows = [list(map(_bit, row)) for row in written.rows]
    n = len(rows)
    if n < 2 or any(len(row) != n or _NOT_A_BIT in row for row in rows):
        return None
    diagonal = {rows[x][x] for x in range(n)}
    if len(diagonal) > 1:
        return None
    pairs = [(x, y) for x, row in enumerate(rows) for y, bit in enumerate(row) if bit and x != y]
    sign = "≤" if diagonal == {1} else "<"
    if sign == "≤":  # a matrix of < may hold just the covers
        _check_transitive(rows, pairs)
    elements = _numbered(n)
    how = f"a matrix with 1 in row x and column y when x {sign} y"
    return Relations(how, elements, [(elements[x], elements[y]) for x, y in pairs], complete=True, numbered=True)


# A table with an entry for each element


def _is_two_numbers(group: Group) -> bool:
    children = group.children
    return not group.entries() and len(children) == 2 and all(map(is_number, children))


def _check_closed(intervals: list[Group]) -> None:
    """Refuse round brackets, which may be a tuple or an open interval, where that matters: if two intervals touch."""
    starts = {float(item_text(interval.children[0])) for interval in intervals}
    for interval in intervals:
        if interval.bracket == "(" and float(item_text(interval.children[1])) in starts:
            message = "It is not clear whether this interval holds its ends; write [ ] if it does"
            raise ReadError(message, interval.position)


def _listed_covers(group: Group) -> list[Node]:
    """Return the upper covers in `[2, 3]`, or in networkx's `{2: {}, 3: {}}`."""
    entries = group.entries()
    if entries and all(isinstance(data, Group) and not data.items for _, data in entries):
        return [upper for upper, _ in entries]
    return members(group)


def _from_table(entries: list[tuple[Atom, Node]], marks: set[str], convention: str) -> Iterator[WrittenPoset]:
    """Read each element with its interval, as in `a=[1,3]`, or with the elements that cover it, as in `1: [2,3]`."""
    names: list[Node] = [name for name, _ in entries]
    lists = [group_of(value, "an interval or the upper covers") for _, value in entries]
    spans = None
    if all(map(_is_two_numbers, lists)):
        elements: list[Node] = [Atom(name.text.removeprefix("I_"), name.position) for name, _ in entries]
        spans = Spans("named intervals", elements, [_pair(ends) for ends in lists])
        may_be_covers = convention != INTERVALS and "=" not in marks and any(map(is_number, names))
        if not may_be_covers:
            _check_closed(lists)
            yield spans
            return
    pairs: list[Pair] = []
    for name, above in zip(names, lists, strict=True):
        pairs += [(name, upper) for upper in _listed_covers(above)]
    yield Relations("a table of upper covers", names, pairs)
    if spans:
        yield spans._replace(offered=True)


# One edge or interval on each line

# The names that may head the last two columns, with the convention that they imply.
_HEADINGS = {
    ("source", "target"): "",
    ("src", "dst"): "",
    ("from", "to"): "",
    ("lower", "upper"): "",
    ("tail", "head"): "",
    ("left", "right"): INTERVALS,
    ("start", "end"): INTERVALS,
}


def _under_heading(rows: list[list[Node]]) -> tuple[list[list[Node]], str]:
    """Return the rows under any heading, with the lower end before the upper, and the convention that it implies."""
    if len(rows[0]) < 2:
        return rows, ""
    left, right = (item_text(name).lower() for name in rows[0][-2:])
    if (left, right) in _HEADINGS:
        return rows[1:], _HEADINGS[left, right]
    if (right, left) in _HEADINGS:
        swapped = [[*row[:-2], *reversed(row[-2:])] for row in rows[1:]]
        return swapped, _HEADINGS[right, left]
    return rows, ""


def _are_named_intervals(rows: list[list[Node]], convention: str) -> bool:
    """Return whether each row is a name and two numbers. The name may be a number only if intervals are expected."""
    if not all(len(row) == 3 and is_number(row[1]) and is_number(row[2]) for row in rows):
        return False
    return convention == INTERVALS or not any(is_number(row[0]) for row in rows)


def _check_edges(rows: list[list[Node]], may_repeat: bool) -> None:
    """Refuse a row that does not hold two names, or that repeats another, as the rows of a matrix would."""
    seen = set()
    for row in rows:
        edge = tuple(filter(None, map(item_text, row)))
        if len(edge) != 2:
            fault = f"has {plural(len(edge), 'name')}, and an edge has two"
        elif edge in seen and not may_repeat:
            fault = "repeats an edge"
        else:
            seen.add(edge)
            continue
        raise ReadError(f"As a list of edges, this line {fault}. Write relations as a<b", row[0].position)


def _is_list_of_lines(group: Group) -> bool:
    """Return whether a text has several lines that start without a bracket, and is more than a column of names."""
    if group.bracket:
        return False
    lines = [line.children for line in group.lines()]
    is_column = all(len(line) == 1 for line in lines)
    return len(lines) > 1 and not is_column and all(isinstance(line[0], Atom) for line in lines)


def _from_lines(group: Group, convention: str) -> Iterator[WrittenPoset]:
    """Read one edge, or one interval, on each line. The first line may head the columns."""
    rows, implied = _under_heading([members(line) for line in group.lines()])
    convention = implied or convention
    if _are_named_intervals(rows, convention):
        names = [name for name, _, _ in rows]
        yield Spans("a name and an interval on each line", names, [(left, right) for _, left, right in rows])
        return
    _check_edges(rows, may_repeat=convention == INTERVALS)
    edges = [Group("[", row[0].position, row) for row in rows]
    yield from _from_pairs("a list of edges (lower, upper)", edges, convention)


# Choosing among them


def _from_flat_list(group: Group, convention: str) -> Iterator[WrittenPoset]:
    """Read a list with no brackets and no signs in it: an antichain, or perhaps a single edge or interval."""
    if convention == INTERVALS and group.children:
        yield from _from_pairs("a pair", [group], convention)
        return
    if group.bracket and group.marks & {";", "\\\\"}:
        raise ReadError("Expected relations, or a matrix of 0 and 1 whose diagonal is constant.")
    yield read_chains(group)
    is_bare = not group.bracket and group.marks <= {"\t"}
    if len(group.children) == 2 and (group.bracket == "(" or is_bare):
        yield Relations("one edge (lower, upper)", [], [_pair(group)], offered=True)


def _from_nested_list(group: Group, convention: str) -> Iterator[WrittenPoset]:
    """Read a list with brackets in it: one of Sage's forms, or a list of pairs."""
    if isinstance(group.children[0], Atom):  # networkx's 1 2 {}
        yield Relations("one edge (lower, upper)", [], [_pair(group)])
        return
    if sage := read_sage_poset(group):
        yield _without_loops(sage)
        return
    lists = [group_of(child, "a pair") for child in members(group)]
    if group.name == "poset" and any(len(listed.children) != 2 for listed in lists):
        yield _from_upper_covers(lists)
    else:
        yield from _from_pairs("a list of pairs (lower, upper)", lists, convention)


def ways_to_read(group: Group, convention: str) -> Iterator[WrittenPoset]:
    """Yield the readings of a group that has no redundant brackets around it, the likeliest first."""
    if group.marks & SIGNS:
        yield read_chains(group)
        if shared := read_with_shared_signs(group):
            yield shared
    elif entries := group.entries():
        yield from _from_table(entries, group.marks, convention)
    elif convention != INTERVALS and (matrix := _from_matrix(group)):
        yield matrix
    elif _is_list_of_lines(group):
        yield from _from_lines(group, convention)
    elif group.depth == 1:
        yield from _from_flat_list(group, convention)
    else:
        yield from _from_nested_list(group, convention)
