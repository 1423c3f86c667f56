"""Reading and writing ordered set partitions, the pairs that start with an ascent sequence, and posets of cycles."""

from collections.abc import Iterator
from itertools import chain

from pmcore.core.diagrams import Cell
from pmcore.core.errors import ReadError
from pmcore.objects.labeled import (
    CyclePoset,
    Groups,
    LabeledAscentSequence,
    OrderedSetPartition,
    PlanePoset,
    checked_cycles,
    from_least,
)
from pmcore.objects.matrices import cells_of
from pmcore.objects.matrices.notation import dimension, spell_cells, unspell_cells
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.posets.chains import read_chains
from pmcore.objects.posets.notation import chains_text
from pmcore.objects.posets.written import read_sage_poset
from pmcore.text.notation import Candidate, Notation, keyed
from pmcore.text.numbers import (
    group_of,
    joined,
    lists_of_numbers,
    members,
    numbers,
    unspell_numbers,
    with_letters,
    word,
    words,
    words_in_groups,
)
from pmcore.text.syntax import Group, Node, has_bracket, is_cycles, item_text


def _blocks(group: Group) -> Candidate:
    """Read a list of blocks, such as {2}{1,3}, [[2], [1, 3]] or 2|13."""
    innermost = group.inner()
    if "|" in innermost.marks:
        if any(item_text(item) == "\n" for item in innermost.items[1:]):  # it may be a matrix between bars
            raise ReadError("Blocks with bars between them stand on one line.")
        return Candidate("blocks separated by bars", words_in_groups(innermost.split("|")))
    match group.children:
        case [Group(children=[])]:
            return Candidate("the empty list of blocks", members(innermost))
        case [Group(depth=1) as only] if only.bracket != "{":
            raise ReadError("Expected blocks such as {2}{1,3} or 2|13, but this is a plain list.")
    listed = group.inner(1)
    if listed.marks & {"&", "\\\\"} or any(has_bracket(child, "(") for child in listed.children):
        raise ReadError("Expected blocks such as {2}{1,3} or 2|13, but this is a matrix or a list of cycles.")
    written = [group_of(block, "a block") for block in members(listed)]
    # {13} may be the two elements 1 and 3, but [13] comes from a program and is one number.
    if all(block.bracket == "{" for block in written):
        blocks = words_in_groups(written)
    else:
        blocks = with_letters([members(block) for block in written])
    return Candidate("a list of blocks", blocks)


def _blocks_text(blocks: Groups, between: str = "") -> str:
    return between.join("{" + joined(block) + "}" for block in blocks)


def _spell_blocks(blocks: Groups) -> str:
    return "/".join(joined(block, ".") for block in blocks)


def _unspell_blocks(text: str) -> list[list[int]]:
    return [unspell_numbers(block) for block in text.split("/")] if text else []


def _split_pair(tree: Group, second: str) -> tuple[list[int], Group]:
    """Return the sequence with which a pair starts, and all that follows it. `second` says what that should be."""
    group = tree.inner()
    children = group.children
    # Without inner brackets, the sequence has to be a word of several digits. Otherwise the text is just a list.
    if len(children) < 2 or (group.depth == 1 and len(item_text(children[0])) < 2):
        raise ReadError(f"Expected a pair: an ascent sequence, and then {second}.")
    start = group.items.index(children[1])
    members(Group("", group.position, group.items[: start + 1]))  # refuses stray marks before the second half
    return word(children[0]), Group("", children[1].position, group.items[start:])


class PartitionNotation(Notation[OrderedSetPartition]):
    """Ordered set partitions, such as {2}{1,3} or 2|13."""

    preview = "blocks"
    calls: tuple[str, ...] = ("set",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        yield _blocks(tree)

    def text(self, value: OrderedSetPartition) -> str:
        return _blocks_text(value.blocks) or "∅"

    def sage(self, value: OrderedSetPartition) -> str:
        return f"OrderedSetPartition({value.to_json()})"

    def findstat(self, value: OrderedSetPartition) -> str | None:
        return f"[{_blocks_text(value.blocks, ',')}]"

    def spell(self, value: OrderedSetPartition) -> str:
        return _spell_blocks(value.blocks)

    def unspell(self, text: str, value_type: type[OrderedSetPartition]) -> OrderedSetPartition:
        return value_type(_unspell_blocks(text))


class LabeledSequenceNotation(Notation[LabeledAscentSequence]):
    """An ascent sequence and its blocks, such as ((0,0,1), {1,3}{2})."""

    preview = "two-rows"
    calls = ("set", "AscentSequence", "OrderedSetPartition")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if fields := keyed(tree, "sequence", "blocks"):
            sequence = numbers(fields[0])
            blocks = lists_of_numbers(fields[1], "a block")
        else:
            sequence, second_half = _split_pair(tree, "its blocks")
            blocks = _blocks(second_half).data
        yield Candidate("a sequence and its blocks", {"sequence": sequence, "blocks": blocks})

    def text(self, value: LabeledAscentSequence) -> str:
        return f"(({joined(value.sequence)}), {_blocks_text(value.blocks) or '∅'})"

    def sage(self, value: LabeledAscentSequence) -> str:
        return "({sequence}, OrderedSetPartition({blocks}))".format(**value.to_json())

    def spell(self, value: LabeledAscentSequence) -> str:
        return f"{joined(value.sequence, '.')}-{_spell_blocks(value.blocks)}"

    def unspell(self, text: str, value_type: type[LabeledAscentSequence]) -> LabeledAscentSequence:
        sequence, _, blocks = text.partition("-")
        return value_type(unspell_numbers(sequence), _unspell_blocks(blocks))


def _one_line(group: Group) -> list[int]:
    """Read the permutation that ends a pair: a list in brackets, a digit word, or bare entries."""
    if any(map(is_cycles, group.children)):
        raise ReadError("Expected the permutation in one-line notation", group.position)
    entries = members(group)
    return word(entries[0] if len(entries) == 1 else group)


class PlanePosetNotation(Notation[PlanePoset]):
    """An ascent sequence and a permutation, as a pair such as ((0,0,1), [3,1,2]) or in two rows."""

    preview = "two-rows"
    calls = ("matrix", "AscentSequence", "Permutation")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = tree.inner()
        rows = group.lines(["\n", ";", "\\\\"])
        if fields := keyed(tree, "sequence", "permutation"):
            sequence, permutation = map(numbers, fields)
        elif len(rows) == 2 and group.depth == 1 and len(rows[0].children) > 1:
            sequence, permutation = map(numbers, rows)
        else:
            sequence, second_half = _split_pair(tree, "a permutation")
            permutation = _one_line(second_half)
        yield Candidate("a sequence and a permutation", {"sequence": sequence, "permutation": permutation})

    def text(self, value: PlanePoset) -> str:
        return f"(({joined(value.sequence)}), [{joined(value.permutation)}])"

    def sage(self, value: PlanePoset) -> str:
        return "({sequence}, Permutation({permutation}))".format(**value.to_json())

    def spell(self, value: PlanePoset) -> str:
        return f"{joined(value.sequence, '.')}-{joined(value.permutation, '.')}"

    def unspell(self, text: str, value_type: type[PlanePoset]) -> PlanePoset:
        sequence, _, permutation = text.partition("-")
        return value_type(unspell_numbers(sequence), unspell_numbers(permutation))


def _from_blocks_of_cycles(sequence: list[int], blocks: list[Node]) -> Candidate:
    """Read the paper's pair (α, χ), whose blocks hold cycles written as digit words."""
    written = [members(group_of(block, "a block")) for block in blocks]
    cycles = words(chain.from_iterable(written))
    # Number the cycles 1, 2, … as they come, and grow the poset on those numbers.
    numbered_blocks = []
    start = 1
    for block in written:
        numbered_blocks.append(range(start, start + len(block)))
        start += len(block)
    order = IntervalOrder._trusted(LabeledAscentSequence(sequence, numbered_blocks)._grown())
    covers = [[min(cycles[index - 1], default=0) for index in cover] for cover in order.covers]
    return Candidate("an ascent sequence and blocks of cycles, as in Section 4", {"cycles": cycles, "covers": covers})


def _from_related_cycles(group: Group) -> Candidate:
    """Read relations between cycles: chains such as (1 3)<(2), or a poset of Sage or in DOT."""
    written = read_sage_poset(group) if group.name in ("poset", "dot") else None
    if not written:
        written = read_chains(group)
    nodes = [group_of(node, "a cycle") for node in chain(written.elements, *written.pairs)]
    if any(node.bracket != "(" for node in nodes):
        raise ReadError("Expected cycles in round brackets, such as (1 3)<(2).")
    # A cycle may be written several times, and from any of its elements.
    cycle_at: dict[Node, tuple[int, ...]] = {}
    for node, elements in zip(nodes, words_in_groups(nodes), strict=True):
        cycle_at[node] = from_least(elements)
    cycles = list(dict.fromkeys(cycle_at.values()))
    covers = [[min(cycle_at[node], default=0) for node in pair] for pair in written.pairs]
    return Candidate(f"cycles, as {written.how}", {"cycles": cycles, "covers": covers})


class CyclePosetNotation(Notation[CyclePoset]):
    """Posets whose elements are cycles. In the JSON form, a cover names each cycle by its least element."""

    preview = "cycle-intervals"
    calls = ("set", "poset", "graph")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if fields := keyed(tree, "cycles", "covers"):
            cycles = lists_of_numbers(fields[0], "a cycle")
            covers = lists_of_numbers(fields[1], "a cover")
            yield Candidate("a list of cycles and a list of covers", {"cycles": cycles, "covers": covers})
            return
        group = tree.inner(1)
        blocks = group.children[1:]
        if blocks and "<" not in group.marks and all(has_bracket(block, "{") for block in blocks):
            sequence = word(members(group)[0])
            yield _from_blocks_of_cycles(sequence, blocks)
        elif not group.inner().children:
            yield Candidate("the empty poset", {"cycles": members(group.inner()), "covers": []})
        else:
            yield _from_related_cycles(group)

    def text(self, value: CyclePoset) -> str:
        return chains_text(value._hasse())

    def latex(self, value: CyclePoset) -> str:
        text = chains_text(value._hasse(), empty=r"\emptyset")
        return text.replace(" ", r"\;").replace("<", r" \prec ")

    def sage(self, value: CyclePoset) -> str:
        covers = [[value.cycles[x - 1], value.cycles[y - 1]] for x, y in value.order.covers]
        return f"Poset(({list(value.cycles)}, {covers}))"

    def spell(self, value: CyclePoset) -> str:
        """Write each cycle after its cell in the matrix of the poset. Several cycles may have the same cell."""
        cells: list[Cell] = list(zip(value.order.rows, value.order.columns, strict=True))
        return spell_cells(list(zip(cells, value.cycles, strict=True)))

    def unspell(self, text: str, value_type: type[CyclePoset]) -> CyclePoset:
        placed = sorted(unspell_cells(text), key=lambda cell_and_cycle: min(cell_and_cycle[1]))
        cycles = checked_cycles([cycle for _, cycle in placed])
        rows = [row for (row, _), _ in placed]
        columns = [column for (_, column), _ in placed]
        cells = cells_of(rows, columns)
        order = IntervalOrder._checked(cells, dimension(cells))
        return value_type._trusted((cycles, order))


NOTATIONS = (
    PartitionNotation(OrderedSetPartition),
    LabeledSequenceNotation(LabeledAscentSequence),
    PlanePosetNotation(PlanePoset),
    CyclePosetNotation(CyclePoset),
)
