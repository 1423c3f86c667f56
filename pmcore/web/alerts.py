"""How a page refuses bad input: a sentence, and a picture of the fault if one helps."""

from pmcore.core import limits
from pmcore.core.diagrams import Diagram, Grid, Hasse, Strip
from pmcore.core.errors import MembershipError, PmError, as_sentence
from pmcore.drawing.html import Html, Marks, tag
from pmcore.drawing.pictures import diagram_html
from pmcore.web import widgets

_LONGEST_SKETCH = 1000  # characters, for a kind of diagram that has no better measure


def _is_small(sketch: Diagram) -> bool:
    """Say whether a diagram is small enough to be drawn in an alert."""
    match sketch:
        case Grid(dim, cells):
            elements = sum(len(cell) for cell in cells.values())
            return max(dim, len(sketch.rows), elements) <= limits.DRAWN_SIZE
        case Strip(entries):
            return len(entries) <= 2 * limits.DRAWN_SIZE
        case Hasse():
            return True
    return len(str(sketch)) < _LONGEST_SKETCH


def witness(error: PmError) -> Html | None:
    """Draw what is wrong, if the error comes with a sketch that is small enough."""
    if not isinstance(error, MembershipError) or error.sketch is None or not _is_small(error.sketch):
        return None
    label = "The fault, marked"
    picture = diagram_html(error.sketch, label, Marks(frozenset(error.elements)))
    return widgets.scrolling(label, tag("div", picture, class_="pm-witness"))


def box(*children: object) -> Html:
    """Return the box in which bad news stands, which a screen reader announces."""
    return tag("div", *children, class_="pm-alert", role="alert")


def alert(error: PmError, *more: object, heading: str = "") -> Html:
    """Show a refusal with its witness, and then whatever more there is to say."""
    opening = tag("strong", heading, " ") if heading else None
    sentence = tag("p", opening, as_sentence(error))
    how = widgets.note(f"The text was read as {error.how}.") if error.how else None
    return box(sentence, witness(error), how, *more)
