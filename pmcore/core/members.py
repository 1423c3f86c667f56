"""Many objects: a lazy listing, and how a notebook shows them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Self, TypeVar

from pmcore.core.integers import plural
from pmcore.core.value import Value

V = TypeVar("V", bound=Value)

_SHOWN = 60
_LONGEST_TOOLTIP = 200
_TILE = "margin:0;padding:6px;background:white;color:#444;border:1px solid #ccc;border-radius:4px;text-align:center"


def _tile(value: Value) -> str:
    """Return the picture of an object, with the start of its text as a tooltip."""
    from html import escape  # only here, since that package is large, and the explorer never shows such a gallery

    tooltip = escape(str(value)[:_LONGEST_TOOLTIP])
    return f'<figure style="{_TILE}" title="{tooltip}">{value._repr_svg_()}</figure>'


def gallery(values: Iterable[Value]) -> str:
    """Return HTML with the pictures of the first objects."""
    first = list(islice(values, _SHOWN + 1))  # one more than is shown, to learn whether there are more
    tiles = "".join(map(_tile, first[:_SHOWN]))
    has_more = len(first) > _SHOWN
    caption = f"The first {_SHOWN} objects; there are more" if has_more else plural(len(first), "object")
    return f'<div style="display:flex;flex-wrap:wrap;gap:6px;align-items:center">{tiles}</div><p>{caption}.</p>'


class Members(chain[V]):  # as a chain, it iterates at the speed of C
    """An iterator that a notebook can show, from its start, without using it up."""

    _start: Callable[[], Iterator[V]]
    """Begins the listing afresh."""

    def __new__(cls, start: Callable[[], Iterator[V]]) -> Self:
        members = super().__new__(cls, start())
        members._start = start
        return members

    def _repr_html_(self) -> str:
        return gallery(self._start())
