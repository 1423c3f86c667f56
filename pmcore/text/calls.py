"""The calls that may wrap an object, such as `Matrix(…)`, and what each means.

Nothing is ever evaluated. The parser replaces a known call by the data that it stands for, and refuses any other,
since that might change its argument. To accept another call, add it to `_TABLE`.
"""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from pmcore.core import limits, registry
from pmcore.core.errors import ReadError, excerpt
from pmcore.text.numbers import characters
from pmcore.text.syntax import Atom, Group, Item, Mark, Node, has_bracket, item_text

# The module that may stand before the name of a call, as in np.array or sympy.combinatorics.Permutation.
_MODULE = re.compile(r"(?:np|numpy|sp|sympy(?:\.combinatorics)?|nx|networkx|permuta|pmcore|sage\.all)\.")
_RINGS = ("ZZ", "QQ", "RR", "RDF", "SR")
_SIZE = re.compile("[0-9]{1,6}")
_FLAG = "True|False"
# NumPy prints keywords such as dtype=np.uint8, and shape=(0, 0) for an empty matrix.
_ARRAY = {"dtype": r"(?:np\.|numpy\.)?(?:u?int|float)(?:8|16|32|64)?|object", "shape": "0 0"}


class _Arguments(NamedTuple):
    """What a call was given."""

    call: Atom
    positional: Group
    """The arguments without a keyword, and the commas between them."""
    keywords: dict[str, str]

    def refusal(self, expected: str) -> ReadError:
        return ReadError(f"{excerpt(self.call.text)} is read only with {expected}", self.call.position)


def _list(given: _Arguments, bracket: str = "[") -> Group:
    """Return the list that `f([1, 2])` or `f(1, 2)` stands for."""
    match given.positional.children:
        case [Group() as only]:
            given.positional.allow(",\n\t")
            return Group(bracket, given.call.position, only.items, only.name)
    return Group(bracket, given.call.position, given.positional.items)


def _set(given: _Arguments) -> Group:
    return _list(given, "{")


def _itself(given: _Arguments) -> Node:
    """Return the argument of a call that does not change it, such as `Integer(3)`."""
    if len(given.positional.children) != 1 or given.positional.marks:
        raise given.refusal("one argument")
    return given.positional.children[0]


def _array(given: _Arguments) -> Group:
    """Return the entries of a vector or a matrix. A ring and sizes may come first, as in `matrix(ZZ, 2, 2, […])`.

    Sizes that come last, as in R, are refused, since the entries would then run down the columns.
    """
    arguments = [argument for argument in given.positional.split(",") if argument.items]
    if arguments and len(arguments[0].items) == 1 and item_text(arguments[0].items[0]) in _RINGS:
        del arguments[0]
    if len(arguments) == 1 and len(arguments[0].children) > 1:  # NumPy's string, "2 1; 0 1"
        return Group("[", given.call.position, arguments[0].items)
    for argument in arguments:
        argument.allow("\n\t")
    nodes = [node for argument in arguments for node in argument.children]
    if nodes and all(isinstance(node, Group) for node in nodes):  # one list, or each row by itself as in Maxima
        return _list(given._replace(positional=Group("", 0, nodes)))
    match nodes:
        case [*sizes, Group() as entries] if len(sizes) <= 2 and all(map(_is_size, sizes)):
            return _with_sizes(entries, [int(item_text(size)) for size in sizes])
    raise given.refusal("its entries in brackets, perhaps after a ring and the numbers of rows and columns")


def _is_size(node: Node) -> bool:
    return _SIZE.fullmatch(item_text(node)) is not None


def _with_sizes(entries: Group, sizes: list[int]) -> Group:
    """Return a matrix whose `sizes` were stated: its number of rows, and perhaps its number of columns."""
    height = sizes[0]
    width = sizes[1] if len(sizes) == 2 else None
    if entries.depth == 1 and entries.children:
        row_length = len(entries.children) // max(1, height) if width is None else width
        entries = _cut_into_rows(entries, max(1, row_length))
    rows = entries.children
    row_lengths = {len(row.children) for row in rows if isinstance(row, Group)} or {0}
    has_width = len(row_lengths) == 1 and (width is None or width in row_lengths)
    if len(rows) != height or not has_width:
        raise ReadError(f"The entries do not have the size {' × '.join(map(str, sizes))}", entries.position)
    return entries


def _cut_into_rows(flat: Group, row_length: int) -> Group:
    flat.allow(",\n\t")
    entries = flat.children
    items: list[Item] = []
    for start in range(0, len(entries), row_length):
        items.append(Group("[", flat.position, entries[start : start + row_length]))
        items.append(Mark(",", flat.position))
    return Group("[", flat.position, items)


def _cycles(given: _Arguments) -> Group:
    """Return a list of cycles, as a group with the name "cycles".

    SymPy's `Cycle(1, 2)` is a list of one cycle. Its bracket is round, to tell the notation that it may count from 0.
    """
    if given.positional.depth > 1:
        return Group("[", given.call.position, _list(given).items, "cycles")
    cycles = [_list(given)] if given.positional.items else []
    return Group("(", given.call.position, cycles, "cycles")


def _list_or_cycles(given: _Arguments) -> Group:
    """Return one-line notation for a flat list, and cycles for a list of lists."""
    return _cycles(given) if given.positional.depth > 2 else _list(given)


def _permutation(given: _Arguments) -> Group:
    """Return what Sage and SymPy mean by `Permutation(…)`."""
    written = _written_permutation(given)
    if "size" in given.keywords:
        return _with_fixed_points(written, given)
    return written


def _written_permutation(given: _Arguments) -> Group:
    """Tell one-line notation from cycles. Quotes have been blanked by now, and show only as a gap."""
    positional = given.positional
    match positional.children:
        # Permutation([2, 3, 1])
        case [Group(bracket="[" | "{") as only] if only.depth == 1:
            return _list(given)
        # Permutation([[0, 1], [2, 3]])
        case [Group(bracket="[") as only] if all(has_bracket(cycle, "[") for cycle in only.children):
            return _cycles(given)
        # Permutation(0, 1), with no quote after the bracket
        case [Atom() as first, *_] if positional.bracket == "(" and first.position == positional.position + 1:
            return _cycles(given)
        # Permutation((1, 2)) or Permutation("(1,2)"), which is a list of one cycle
        case [Group(bracket="(") as only] if only.depth == 1:
            return Group("[", given.call.position, positional.items)
        # Permutation("231")
        case [Atom() as only]:
            return Group("[", given.call.position, characters(only))
    return _list(given)


def _with_fixed_points(written: Group, given: _Arguments) -> Group:
    """Add the elements that `size=` implies. Only SymPy has this keyword, so the elements are 0..size − 1."""
    size = int(given.keywords["size"])
    limits.require(size, limits.SIZE, "the size of the object")
    named: set[str] = set()
    for child in written.children:
        named.update(map(item_text, child.children if isinstance(child, Group) else [child]))
    elements = [str(element) for element in range(size)]
    if not named <= set(elements):
        raise given.refusal(f"elements from 0 to {size - 1}, since its size is {size}")
    position = given.call.position
    fixed_points: list[Item] = [Atom(element, position) for element in elements if element not in named]
    if written.depth > 1:  # cycles, and not one-line notation
        fixed_points = [Group("(", position, [element]) for element in fixed_points]
    return Group(written.bracket, position, written.items + fixed_points, written.name)


class Call(NamedTuple):
    """The meaning of a call."""

    makes: str
    """The name of a type of value, or a word that notations list among their `calls`. It is empty for a plain list."""
    build: Callable[[_Arguments], Node] = _list
    """Turns the arguments into the node that replaces the call."""
    keywords: Mapping[str, str] = {}
    """For each keyword that is allowed, a regular expression for its value, as `_without_marks` writes that."""


# Each key lists the names of calls that mean the same. Case does not matter.
_TABLE = {
    "list tuple c Vecsmall Word MatrixForm TableForm": Call(""),
    "array asarray": Call("", keywords=_ARRAY),
    "vector": Call("", _array),
    "int Integer mpz intp int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64": Call("", _itself),
    "set frozenset FiniteSet": Call("set", _set),
    "matrix Mat ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix": Call(
        "matrix", _array, {**_ARRAY, "sparse": _FLAG, "storage": "rectangular"}
    ),
    "Permutation PermutationGroupElement": Call("Permutation", _permutation, {"size": "[0-9]{1,15}", "check": _FLAG}),
    "Perm PermList": Call("Permutation", _list_or_cycles),
    "Cycle Cycles": Call("Permutation", _cycles),
    "DyckWord": Call("DyckPath"),
    "Composition": Call("IntegerComposition"),
    "SetPartition": Call("OrderedSetPartition"),
    "PerfectMatching": Call("Matching"),
    "Poset": Call("poset", keywords={"cover_relations": _FLAG, "facade": _FLAG}),
    "DiGraph OutEdgeView OutEdgeDataView": Call("graph"),
    "I": Call("interval", _itself),
}


@registry.cached
def _known_calls() -> dict[str, Call]:
    """Return every call by its name in lower case. Each of pmcore's own types is a call that takes its JSON form."""
    known = {}
    for family in registry.families():
        type_name = family.value_type.__name__
        known[type_name.lower()] = Call(type_name)
    for names, meaning in _TABLE.items():
        for name in names.split():
            known[name.lower()] = meaning
    return known


def find(call: Atom) -> Call:
    """Return the meaning of the call with this name, or refuse it."""
    name = call.text
    if module := _MODULE.match(name):
        name = name[module.end() :]
    if meaning := _known_calls().get(name.lower()):
        return meaning
    raise ReadError(
        f"{excerpt(call.text)} is not a known call, and nothing is computed; give its result", call.position
    )


def _without_marks(node: Node) -> str:
    """Write the atoms of a node with spaces between them, so that `(0, 0)` becomes `0 0`."""
    if isinstance(node, Atom):
        return node.text
    return " ".join(map(_without_marks, node.children))


def _arguments(call: Atom, meaning: Call, group: Group) -> _Arguments:
    """Separate the keyword arguments from the others, and refuse those that the call does not allow."""
    # In a call such as IntervalOrder(n=2, covers=[]), the keywords are the data, and the notation reads them.
    has_keywords = "=" in group.marks and (meaning.keywords or not group.entries())
    if not has_keywords:
        return _Arguments(call, group, {})
    positional: list[Item] = []
    keywords: dict[str, str] = {}
    for argument in group.split(","):
        match [item for item in argument.items if item_text(item) not in ("\n", "\t")]:
            case [Atom(key, position), Mark("="), Atom() | Group() as node]:
                value = _without_marks(node)
                is_allowed = key in meaning.keywords and re.fullmatch(meaning.keywords[key], value)
                if key in keywords or not is_allowed:
                    raise ReadError(f"The argument {excerpt(key)} of {excerpt(call.text)} is not understood", position)
                keywords[key] = value
            case _:
                if positional:
                    positional.append(Mark(",", argument.position))
                positional += argument.items
    return _Arguments(call, Group(group.bracket, group.position, positional), keywords)


def apply(call: Atom, group: Group) -> Node:
    """Return the data that a call stands for. `group` is what its brackets hold."""
    meaning = find(call)
    node = meaning.build(_arguments(call, meaning, group))
    if isinstance(node, Group) and not node.name:
        node.name = meaning.makes
    return node
