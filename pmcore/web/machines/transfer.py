"""The transfer matrices of bidiagonal matrices: their graphs, their tables, and the path of one matrix."""

from collections.abc import Iterator

from pmcore.core import limits, registry
from pmcore.core.diagrams import Cell, Grid
from pmcore.core.errors import PmError
from pmcore.drawing.graphviz import graph
from pmcore.drawing.html import Html, Marks, tag
from pmcore.objects.matrices import Placement
from pmcore.query.cost import Progress
from pmcore.subjects.banded import pictures
from pmcore.subjects.banded.diagonal import check_within_band
from pmcore.subjects.banded.transfer import BINARY_TRANSFER, PARTITION_TRANSFER, Transfer
from pmcore.text.reading import read
from pmcore.web import widgets
from pmcore.web.fields import Fields, read_step
from pmcore.web.stepper import Figure, Frame, Process, stepper

_DEFAULT_FAMILY = "bidiagonal-partition-matrix"
_TRANSFER_OF_FAMILY = {
    "bidiagonal-partition-matrix": PARTITION_TRANSFER,
    "bidiagonal-composition-matrix": BINARY_TRANSFER,
    "fishburn-matrix": BINARY_TRANSFER,
}
_CAPTION = "the matrix so far"


def transfer_graph(transfer: Transfer) -> Html:
    """Draw the automaton of a transfer matrix."""
    label = f"The automaton with {len(transfer.states)} states; the table of the transfer matrix lists its moves"
    return tag("div", graph(pictures.source(transfer), label), class_="pm-automaton")


def transfer_table(transfer: Transfer) -> Html:
    """Show a transfer matrix with the pictures of its states, and a last column that says which of them accept."""
    states = [pictures.state_html(state) for state in transfer.states]
    zero = tag("span", "·", class_="pm-quiet")
    rows = []
    for state, weights, accepts in zip(states, transfer.matrix, transfer.accepting, strict=True):
        cells = [str(weight) if weight else zero for weight in weights]
        rows.append([state, *cells, accepts])
    return widgets.table("The transfer matrix", ["from ↓ to →", *states, "no empty row"], rows, "centered")


def _arrivals(transfer: Transfer, matrix: Placement) -> list[Cell]:
    """Return the cells in the order in which the automaton fills them. The binary one fills each cell only once."""
    if transfer.binary:
        return list(matrix.cells)
    return list(zip(matrix.rows, matrix.columns, strict=True))


def _path(transfer: Transfer, matrix: Placement) -> Iterator[Frame]:
    """Build a matrix one move at a time. Each frame marks the state that it reaches, numbered from 1, in the graph."""
    empty = Figure(_CAPTION, Grid(0, {}), Marks())
    yield Frame("The path starts at the state ε, which stands for the empty matrix.", [empty], marked=[1])
    cells: dict[Cell, list[int]] = {}
    dim = 0
    for element, (row, column) in enumerate(_arrivals(transfer, matrix), 1):
        # Make a new list, since the earlier frames keep the old one.
        cells[row, column] = [*cells.get((row, column), []), element]
        if column > dim:
            move = "This opens a new column, so the move has weight q."
        else:
            move = "No new column is needed, so the move has weight 1."
        dim = column
        item = "a 1" if transfer.binary else f"element {element}"
        grid = Grid(dim, dict(cells), counted=transfer.binary)
        state = transfer.picture(frozenset(cells))
        yield Frame(
            f"Put {item} in row {row}, column {column}. {move} It leads to the state",
            [Figure(_CAPTION, grid, Marks(frozenset([element])))],
            marked=[transfer.states.index(state) + 1],
            ending=(f"state {pictures.state_name(state)}", pictures.state_canvas(state)),
        )


def process(fields: Fields) -> Process:
    """Return the path of a bidiagonal matrix: a partition matrix in the large automaton, any other in the small one."""
    family = registry.family(fields.get("family", _DEFAULT_FAMILY))
    if family.name not in _TRANSFER_OF_FAMILY:
        raise PmError(f"The automata read bidiagonal matrices, not {family.nouns}.")
    transfer = _TRANSFER_OF_FAMILY[family.name]
    matrix = read(family, fields.get("text", ""))
    limits.require(matrix.size, limits.STEPS_SIZE, "the size for stepping through")
    check_within_band(matrix, 2)
    return Process("The path of the matrix", list(_path(transfer, matrix)), fixed=transfer_graph(transfer))


def view(fields: Fields, progress: Progress = None) -> Html:
    """Step through the path of the matrix in the form."""
    return tag("div", stepper(process(fields), read_step(fields)), class_="pm-stacked")
