"""Ordered set partitions, pairs, and posets of cycles in writing."""

from collections.abc import Iterator
from itertools import accumulate, chain, pairwise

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
from pmcore.objects.posets.notation import chains_text
from pmcore.objects.posets.written import read_chains, read_sage_poset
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
from pmcore.text.syntax import Group, Node


def _blocks(group: Group) -> Candidate:
    if "|" in group.inner().marks:
        if "\n" in Group("", 0, group.inner().items[1:]).marks:
            raise ReadError("Blocks with bars between them stand on one line.")
        return Candidate("blocks separated by bars", words_in_groups(group.inner().split("|")))
    match group.children:
        case [Group() as only] if not only.children:
            return Candidate("the empty list of blocks", members(group.inner()))
        case [Group() as only] if only.depth == 1 and only.bracket != "{":
            raise ReadError("Expected blocks such as {2}{1,3} or 2|13, but this is a plain list.")
    blocks = group.inner(1)
    if blocks.marks & {"&", "\\\\"} or any(getattr(child, "bracket", "") == "(" for child in blocks.children):
        raise ReadError("Expected blocks such as {2}{1,3} or 2|13, but this is a matrix or a list of cycles.")
    sets = [group_of(each, "a block") for each in members(blocks)]
    may_be_words = all(each.bracket == "{" for each in sets)
    return Candidate(
        "a list of blocks", words_in_groups(sets) if may_be_words else with_letters(list(map(members, sets)))
    )


def _sets(blocks: Groups, between: str = "") -> str:
    return between.join(f"{{{joined(block)}}}" for block in blocks)


def _spell_blocks(blocks: Groups) -> str:
    return "/".join(joined(block, ".") for block in blocks)


def _unspell_blocks(text: str) -> list[list[int]]:
    return [unspell_numbers(block) for block in text.split("/")] if text else []


def _halves(tree: Group, second: str) -> tuple[list[int], Group]:
    """The sequence with which a pair starts, and all that follows it."""
    group = tree.inner()
    if len(group.children) < 2 or (group.depth == 1 and len(getattr(group.children[0], "text", "")) < 2):
        raise ReadError(f"Expected a pair: an ascent sequence, and then {second}.")
    rest = group.children[1]
    members(Group("", group.position, group.items[: group.items.index(rest) + 1]))
    return word(group.children[0]), Group("", rest.position, group.items[group.items.index(rest) :])


class PartitionNotation(Notation[OrderedSetPartition]):
    preview = "blocks"
    calls = ("set",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        yield _blocks(tree)

    def text(self, value: OrderedSetPartition) -> str:
        return _sets(value.blocks) or "∅"

    def sage(self, value: OrderedSetPartition) -> str:
        return f"OrderedSetPartition({value.to_json()})"

    def findstat(self, value: OrderedSetPartition) -> str | None:
        return f"[{_sets(value.blocks, ',')}]"

    def spell(self, value: OrderedSetPartition) -> str:
        return _spell_blocks(value.blocks)

    def unspell(self, text: str, value_type: type[OrderedSetPartition]) -> OrderedSetPartition:
        return value_type(_unspell_blocks(text))


class LabeledSequenceNotation(Notation[LabeledAscentSequence]):
    preview = "two-rows"
    calls = ("set", "AscentSequence", "OrderedSetPartition")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if fields := keyed(tree, "sequence", "blocks"):
            sequence, blocks = numbers(fields[0]), lists_of_numbers(fields[1], "a block")
        else:
            sequence, rest = _halves(tree, "its blocks")
            blocks = _blocks(rest).data
        yield Candidate("a sequence and its blocks", {"sequence": sequence, "blocks": blocks})

    def text(self, value: LabeledAscentSequence) -> str:
        return f"(({joined(value.sequence)}), {_sets(value.blocks) or '∅'})"

    def sage(self, value: LabeledAscentSequence) -> str:
        return "({sequence}, OrderedSetPartition({blocks}))".format(**value.to_json())

    def spell(self, value: LabeledAscentSequence) -> str:
        return f"{joined(value.sequence, '.')}-{_spell_blocks(value.blocks)}"

    def unspell(self, text: str, value_type: type[LabeledAscentSequence]) -> LabeledAscentSequence:
        sequence, _, blocks = text.partition("-")
        return value_type(unspell_numbers(sequence), _unspell_blocks(blocks))


class PlanePosetNotation(Notation[PlanePoset]):
    preview = "two-rows"
    calls = ("matrix", "AscentSequence", "Permutation")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        lines = [line for line in tree.inner().split(["\n", ";", "\\\\"]) if line.children]
        if fields := keyed(tree, "sequence", "permutation"):
            sequence, permutation = map(numbers, fields)
        elif len(lines) == 2 and tree.inner().depth == 1 and len(lines[0].children) > 1:
            sequence, permutation = map(numbers, lines)
        else:
            sequence, rest = _halves(tree, "a permutation")
            if any(getattr(node, "name", "") == "cycles" for node in rest.children):
                raise ReadError("Expected the permutation in one-line notation", rest.position)
            permutation = word(rest.children[0] if len(members(rest)) == 1 else rest)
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


class CyclePosetNotation(Notation[CyclePoset]):
    preview = "cycle-intervals"
    calls = ("set", "poset", "graph")

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if fields := keyed(tree, "cycles", "covers"):
            data = {"cycles": lists_of_numbers(fields[0], "a cycle"), "covers": lists_of_numbers(fields[1], "a cover")}
            yield Candidate("a list of cycles and a list of covers", data)
            return
        group = tree.inner(1)
        later = group.children[1:]
        if later and "<" not in group.marks and all(getattr(node, "bracket", "") == "{" for node in later):
            yield self._from_segments(word(members(group)[0]), later)
            return
        if not group.inner().children:
            yield Candidate("the empty poset", {"cycles": members(group.inner()), "covers": []})
            return
        is_sage = group.name in ("poset", "dot")
        written = (read_sage_poset(group) if is_sage else None) or read_chains(group)
        nodes = [group_of(node, "a cycle") for node in chain(written.elements, *written.pairs)]
        if any(node.bracket != "(" for node in nodes):
            raise ReadError("Expected cycles in round brackets, such as (1 3)<(2).")
        cycle = {id(node): from_least(entries) for node, entries in zip(nodes, words_in_groups(nodes), strict=True)}
        cycles = list(dict.fromkeys(cycle.values()))
        covers = [[min(cycle[id(node)], default=0) for node in pair] for pair in written.pairs]
        yield Candidate(f"cycles, as {written.how}", {"cycles": cycles, "covers": covers})

    @staticmethod
    def _from_segments(sequence: list[int], blocks: list[Node]) -> Candidate:
        """The paper's pair (α, χ), whose blocks hold cycles written as digit words."""
        written = [members(group_of(block, "a block")) for block in blocks]
        cycles = words(chain.from_iterable(written))
        numbered = [range(start + 1, end + 1) for start, end in pairwise(accumulate(map(len, written), initial=0))]
        order = IntervalOrder._trusted(LabeledAscentSequence(sequence, numbered)._grown())
        covers = [[min(cycles[index - 1], default=0) for index in cover] for cover in order.covers]
        return Candidate(
            "an ascent sequence and blocks of cycles, as in Section 4", {"cycles": cycles, "covers": covers}
        )

    def text(self, value: CyclePoset) -> str:
        return chains_text(value._hasse())

    def latex(self, value: CyclePoset) -> str:
        return chains_text(value._hasse(), "<", ", ", r"\emptyset").replace(" ", r"\;").replace("<", r" \prec ")

    def sage(self, value: CyclePoset) -> str:
        covers = [[value.cycles[x - 1], value.cycles[y - 1]] for x, y in value.order.covers]
        return f"Poset(({list(value.cycles)}, {covers}))"

    def spell(self, value: CyclePoset) -> str:
        cells: list[Cell] = list(zip(value.order.rows, value.order.columns, strict=True))
        return spell_cells(list(zip(cells, value.cycles, strict=True)))

    def unspell(self, text: str, value_type: type[CyclePoset]) -> CyclePoset:
        placed = sorted(unspell_cells(text), key=lambda item: min(item[1]))
        cycles = checked_cycles([cycle for _, cycle in placed])
        cells = cells_of([row for (row, _), _ in placed], [column for (_, column), _ in placed])
        return value_type._trusted((cycles, IntervalOrder._checked(cells, dimension(cells))))


NOTATIONS = (
    PartitionNotation(OrderedSetPartition),
    LabeledSequenceNotation(LabeledAscentSequence),
    PlanePosetNotation(PlanePoset),
    CyclePosetNotation(CyclePoset),
)
