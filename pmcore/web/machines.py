"""The machines that a reader can step through: the transfer matrices, and pop stacks in parallel."""

from collections.abc import Iterator, Sequence

from pmcore.core import limits, registry
from pmcore.core.diagrams import Cell, Grid, Strip
from pmcore.core.errors import PmError
from pmcore.core.integers import plural, read_natural
from pmcore.drawing.graphviz import graph
from pmcore.drawing.html import Html, Marks, join, tag
from pmcore.objects.matrices import Placement
from pmcore.objects.words import Permutation
from pmcore.objects.words.permutation_statistics import pop_stack_moves
from pmcore.query.cost import Progress
from pmcore.subjects.banded import pictures as automata
from pmcore.subjects.banded.automaton import banded_counts
from pmcore.subjects.banded.diagonal import within_band
from pmcore.subjects.banded.transfer import BINARY_TRANSFER, PARTITION_TRANSFER, Transfer
from pmcore.subjects.pop_stacks.automaton import pop_stack_counts
from pmcore.text.reading import read
from pmcore.web import parts
from pmcore.web.parts import Fields
from pmcore.web.stepper import Figure, Frame, Process, stepper


def _step(fields: Fields) -> int:
    return read_natural(fields.get("step", "1"), "The step")


def _followed(n: int, marked: Sequence[int]) -> Marks:
    return Marks(frozenset(marked), range(1, n + 1))


def transfer_graph(transfer: Transfer) -> Html:
    label = f"The automaton with {len(transfer.states)} states; the table of the transfer matrix lists its moves"
    return tag("div", graph(automata.source(transfer), label), class_="pm-automaton")


def transfer_table(transfer: Transfer) -> Html:
    pictures = [automata.state_html(state) for state in transfer.states]
    rows = (
        [picture, *(str(weight) if weight else tag("span", "·", class_="pm-quiet") for weight in row), accepts]
        for picture, row, accepts in zip(pictures, transfer.matrix, transfer.accepting, strict=True)
    )
    return parts.table("The transfer matrix", ["from ↓ to →", *pictures, "no empty row"], rows, "centered")


def _path(transfer: Transfer, matrix: Placement) -> Iterator[Frame]:
    arrivals = list(matrix.cells) if transfer.binary else list(zip(matrix.rows, matrix.columns, strict=True))
    cells: dict[Cell, list[int]] = {}
    yield Frame(
        "The path starts at the state ε, which stands for the empty matrix.",
        [Figure("the matrix so far", Grid(0, {}), Marks())],
        [1],
    )
    dim = 0
    for element, (row, column) in enumerate(arrivals, 1):
        cells[row, column] = [*cells.get((row, column), []), element]
        state = transfer.picture(frozenset(cells))
        move = (
            "This opens a new column, so the move has weight q."
            if column > dim
            else "No new column is needed, so the move has weight 1."
        )
        dim = column
        item = "a 1" if transfer.binary else f"element {element}"
        grid = Grid(dim, dict(cells), counted=transfer.binary)
        yield Frame(
            f"Put {item} in row {row}, column {column}. {move} It leads to the state",
            [Figure("the matrix so far", grid, Marks(frozenset([element])))],
            [transfer.states.index(state) + 1],
            (f"state {automata.state_name(state)}", automata.state_canvas(state)),
        )


def transfer_process(fields: Fields) -> Process:
    """The path of a bidiagonal matrix: a partition matrix in the large automaton, any other in the small one."""
    family = registry.family(fields.get("family", "bidiagonal-partition-matrix"))
    if family.name not in ("bidiagonal-partition-matrix", "bidiagonal-composition-matrix", "fishburn-matrix"):
        raise PmError(f"The automata read bidiagonal matrices, not {family.nouns}.")
    matrix = read(family, fields.get("text", ""))
    limits.require(matrix.size, limits.STEPS_SIZE, "the size for stepping through")
    within_band(matrix, 2)
    transfer = PARTITION_TRANSFER if family.name == "bidiagonal-partition-matrix" else BINARY_TRANSFER
    return Process("The path of the matrix", list(_path(transfer, matrix)), transfer_graph(transfer))


def transfer_view(fields: Fields, progress: Progress = None) -> Html:
    return tag("div", stepper(transfer_process(fields), _step(fields)), class_="pm-stacked")


def _machine(
    output: int, stacks: Sequence[Sequence[int]], waiting: Sequence[int], moved: Sequence[int]
) -> list[Figure]:
    marks = _followed(output + sum(map(len, stacks)) + len(waiting), moved)

    def part(name: str, values: Sequence[int], kind: str) -> Figure:
        return Figure(name, Strip(tuple(values), tuple(values)), marks, kind)

    held = [part(f"stack {number}", stack, "pm-stack") for number, stack in enumerate(stacks, 1)]
    return [part("input", waiting, "pm-tape"), *held, part("output", range(1, output + 1), "pm-tape")]


def _sorting(permutation: Permutation, count: int) -> Iterator[Frame]:
    stacks: list[list[int]] = [[] for _ in range(count)]
    waiting, output = list(permutation), 0
    yield Frame(
        "At the start, all the values wait in the input. They are read from left to right.",
        _machine(0, stacks, waiting, ()),
    )
    for pushes, index, value in pop_stack_moves(permutation):
        if index >= count:
            sentence = (
                f"The next value is {value}. "
                f"No stack has {value + 1} on top and none is empty, so it has nowhere to go. "
                f"This shows that {plural(count, 'stack')} cannot sort this permutation."
            )
            yield Frame(sentence, _machine(output, stacks, waiting, [value]))
            return
        if pushes:
            reason = (
                f"Stack {index + 1} has {value + 1} on top"
                if stacks[index]
                else f"No stack has {value + 1} on top, but stack {index + 1} is empty"
            )
            sentence = f"The next value is {value}. {reason}, so push {value} there."
            moved = [value]
            stacks[index].insert(0, waiting.pop(0))
        else:
            moved, stacks[index] = stacks[index], []
            output += len(moved)
            done = " Now the permutation is sorted." if output == permutation.size else ""
            sentence = (
                f"The output needs {value} next, and it is on top of stack {index + 1}, so pop that whole stack.{done}"
            )
        yield Frame(sentence, _machine(output, stacks, waiting, moved))


def pop_stack_process(fields: Fields) -> Process:
    permutation, count = (
        read("permutation", fields.get("text", "")),
        read_natural(fields.get("stacks", ""), "The number of stacks"),
    )
    limits.require(permutation.size, limits.STEPS_SIZE, "the size for stepping through")
    limits.require(count, limits.STEPS_SIZE, "the number of stacks")
    return Process(f"Sorting with {plural(count, 'pop stack')}", list(_sorting(permutation, count)))


def pop_stack_view(fields: Fields, progress: Progress = None) -> Html:
    process, permutation = pop_stack_process(fields), read("permutation", fields.get("text", ""))
    needed = registry.find_statistic(registry.family("permutation"), "pop_stacks")(permutation)
    footer = parts.note(f"Sorting {permutation} takes {plural(needed, 'pop stack')}, and cannot be done with fewer.")
    return tag("div", stepper(process, _step(fields), footer), class_="pm-machine")


def banded_view(fields: Fields, progress: Progress = None) -> Html:
    """The s-diagonal matrices of each kind beside the permutations that s pop stacks sort."""
    s, n = read_natural(fields.get("s", ""), "s"), read_natural(fields.get("n", ""), "The size")
    of_sets = banded_counts("composition", s, n)  # first, as it is the first to be refused
    columns = [pop_stack_counts(s, n), banded_counts("partition", s, n), of_sets, banded_counts("fishburn", s, n)]
    sizes, shortened = parts.shown_sizes(range(1, n + 1))
    rows = ([size, *(parts.number(column[size]) for column in columns)] for size in sizes)
    header = [
        "n",
        f"Sortable by {plural(s, 'pop stack')}",
        "Partition matrices",
        "Composition matrices",
        "Fishburn matrices",
    ]
    return join(
        parts.table(f"{s}-diagonal matrices", header, rows),
        shortened,
        parts.note(f"The matrices are {s}-diagonal. Nothing was listed: every number comes from an automaton."),
    )
