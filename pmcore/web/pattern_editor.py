"""The editor of a pattern: a grid whose every control is a link to the pattern that a click there makes.

The style sheet places a control by `--x` and `--y`, in units of a box from the lower left. In a pattern of words,
`least` is the least letter: 1 for permutations, whose letters are distinct, and 0 for other words.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pmcore.core import limits
from pmcore.drawing.html import Html, join, tag
from pmcore.patterns.cells import CellPattern
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.words import WordPattern
from pmcore.web import addresses, widgets
from pmcore.web.fields import Fields

_FEWEST_LETTERS = 2
_WORD_HINT = (
    "Each dot is a letter of the pattern. Click where two lines cross to move a dot there. Click a box to "
    "shade it: no other entry may then lie in that box. The small buttons shade a whole column, which makes "
    "two positions adjacent, or a whole row, which makes two values consecutive."
)
_CELL_HINT = "A dot marks a cell that must not be empty; the others may hold anything. Click to add or remove a dot."


def _address(fields: Fields, pattern: Pattern) -> str:
    """Return the address of the same form with another pattern."""
    return "#" + addresses.query_fragment({**fields, "pattern": pattern})


def _control(fields: Fields, result: Pattern, classes: Sequence[str], x: int, y: int, label: str) -> Html:
    """Return one control of a grid, which leads to the pattern `result`."""
    address = _address(fields, result)
    return tag("a", href=address, class_=" ".join(classes), style=f"--x:{x};--y:{y}", aria_label=label, title=label)


def _grid(controls: Sequence[Html], across: int, up: int) -> Html:
    mesh = tag("div", controls, class_="pm-mesh", style=f"--across:{across};--up:{up}")
    return widgets.scrolling("The pattern’s grid", mesh)


def _with_letters(pattern: WordPattern, letters: Sequence[int], least: int) -> WordPattern:
    """Return the pattern whose letters are ordered like these, with as much of the old shading as still fits."""
    values = sorted(set(letters))
    standardized = tuple(values.index(letter) + least for letter in letters)
    across = len(letters)
    up = len(values)
    adjacent = frozenset(x for x in pattern.adjacent if x <= across)
    consecutive = frozenset(y for y in pattern.consecutive if y <= up)
    boxes = frozenset((x, y) for x, y in pattern.boxes if x <= across and y <= up)
    lines = frozenset((x, y) for x, y in pattern.lines if x <= across and y <= up)
    return WordPattern(standardized, adjacent, consecutive, boxes, lines)


def _with_letter_moved(pattern: WordPattern, index: int, level: int, least: int) -> WordPattern:
    """Move one letter to another level. In a permutation, the letter that was there takes the old level."""
    ranks = list(pattern.ranks)
    is_permutation = least == 1
    if is_permutation and level in ranks:
        ranks[ranks.index(level)] = ranks[index]
    ranks[index] = level
    return _with_letters(pattern, ranks, least)


def _strip_controls(pattern: WordPattern, fields: Fields) -> Iterator[Html]:
    """Yield the buttons below and to the left of the grid, which shade or clear a whole column or row."""
    for x in range(len(pattern.letters) + 1):
        toggled = replace(pattern, adjacent=pattern.adjacent ^ {x})
        if x in pattern.adjacent:
            yield _control(fields, toggled, ["strip", "on"], x, -1, f"Allow letters in column {x}")
        else:
            yield _control(fields, toggled, ["strip"], x, -1, f"Forbid letters in column {x}")
    for y in range(pattern.height + 1):
        toggled = replace(pattern, consecutive=pattern.consecutive ^ {y})
        if y in pattern.consecutive:
            yield _control(fields, toggled, ["strip", "on"], -1, y, f"Allow values in row {y}")
        else:
            yield _control(fields, toggled, ["strip"], -1, y, f"Forbid values in row {y}")


def _box_control(pattern: WordPattern, fields: Fields, x: int, y: int) -> Html:
    """Return the control that shades or clears one box."""
    box = (x, y)
    classes = ["box"]
    if x in pattern.adjacent or y in pattern.consecutive:
        classes.append("tied")
    if box in pattern.lines:
        classes.append("lined")
    if box in pattern.boxes:
        classes.append("on")
    verb = "Clear" if box in pattern.boxes else "Shade"
    toggled = replace(pattern, boxes=pattern.boxes ^ {box})
    return _control(fields, toggled, classes, x, y, f"{verb} the box ({x}, {y})")


def _point_controls(pattern: WordPattern, fields: Fields, least: int) -> Iterator[Html]:
    """Yield a control for each crossing of two lines, which moves the letter of that column there."""
    for index, rank in enumerate(pattern.ranks):
        position = index + 1
        for level in range(pattern.height):
            if level == rank:
                classes = ["point", "on"]
                label = f"Letter {position} has the value {level + least}"
            else:
                classes = ["point"]
                label = f"Give letter {position} the value {level + least}"
            moved = _with_letter_moved(pattern, index, level, least)
            yield _control(fields, moved, classes, position, level + 1, label)


def _word_buttons(pattern: WordPattern, fields: Fields, least: int) -> Html:
    """Return the buttons under the grid, which change the length or clear the shading."""
    ranks = pattern.ranks
    results = {}
    if len(ranks) < limits.PATTERN_LENGTH:
        results["Add a letter"] = _with_letters(pattern, [*ranks, pattern.height], least)
    if len(ranks) > _FEWEST_LETTERS:
        results["Remove the last letter"] = _with_letters(pattern, ranks[:-1], least)
    if not pattern.is_classical:
        results["Clear the shading"] = WordPattern(pattern.letters)
    buttons = [tag("a", text, href=_address(fields, result), class_="pm-button") for text, result in results.items()]
    return widgets.row(buttons)


def word_editor(pattern: WordPattern, fields: Fields, least: int) -> Html:
    """Show the editor of a pattern in words or permutations, with its mesh."""
    across = len(pattern.letters) + 1
    up = pattern.height + 1
    strips = list(_strip_controls(pattern, fields))
    boxes = [_box_control(pattern, fields, x, y) for x in range(across) for y in range(up)]
    points = list(_point_controls(pattern, fields, least))
    grid = _grid(strips + boxes + points, across, up)
    return join(grid, _word_buttons(pattern, fields, least), widgets.note(_WORD_HINT))


def _with_cell_toggled(pattern: CellPattern, row: int, column: int) -> CellPattern:
    """Add or remove one dot, and drop the rows and columns that are left blank. The last dot cannot be removed."""
    cells = set(pattern.cells) ^ {(row, column)}
    if not cells:
        cells = set(pattern.cells)
    rows = sorted({i for i, _ in cells})
    columns = sorted({j for _, j in cells})
    lines = []
    for i in rows:
        lines.append("".join("1" if (i, j) in cells else "0" for j in columns))
    return CellPattern(tuple(lines))


def cell_editor(pattern: CellPattern, fields: Fields) -> Html:
    """Show the editor of a pattern in matrices. It has one more row and column, so that the pattern can grow."""
    height = len(pattern.rows) + 1
    width = len(pattern.rows[0]) + 1
    controls = []
    for row in range(height):
        for column in range(width):
            is_filled = (row, column) in pattern.cells
            classes = ["box", "filled"] if is_filled else ["box"]
            verb = "Clear" if is_filled else "Fill"
            label = f"{verb} row {row + 1}, column {column + 1}"
            toggled = _with_cell_toggled(pattern, row, column)
            controls.append(_control(fields, toggled, classes, column, height - 1 - row, label))
    return join(_grid(controls, width, height), widgets.note(_CELL_HINT))
