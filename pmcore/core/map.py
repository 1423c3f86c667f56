"""The record that declares a map, and the steps that a map reports."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from pmcore.core.diagrams import Sketch, Strip
from pmcore.core.value import inverse_of
from pmcore.objects.labeled import two_rows


class Step(NamedTuple):
    """One step of a map: which rule fired and why, the result so far, and the elements concerned."""

    sentence: str
    sketch: Sketch
    marked: Sequence[int] = ()
    marked_in_source: Sequence[int] | None = None  # if the source numbers those elements differently
    before: Sketch | None = None  # if the map takes its source apart: what was left of it for this step


Trace = Callable[[Step], None] | None
Function = Callable[[Any, Trace], Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Map:
    """A size-preserving map from the family called `source` to the one called `target`. Use it with `pmcore.apply`."""

    name: str
    title: str
    symbol: str
    summary: str
    source: str
    target: str
    credit: str
    example: str
    """The text of the object that the worked example starts from."""
    forward: Function
    backward: Function | None = None
    inverse_symbol: str = ""
    carry: Callable[[Any], Sequence[int]] | None = None
    """What each element is called in the image, if the map renumbers them."""
    priority: int | None = None
    """Of two equally short routes, the one whose map has the lower number wins. No route takes a map without one."""

    @cached_property
    def inverse(self) -> "Map | None":
        """The inverse map, or `None` if this one is not a bijection."""
        backward, carry = self.backward, self.carry
        if backward is None:
            return None
        if self.is_involution:
            return self
        inverse = replace(
            self,
            name=f"{self.name}-inverse",
            symbol=self.inverse_symbol or f"{self.symbol}⁻¹",
            source=self.target,
            target=self.source,
            forward=backward,
            backward=self.forward,
            carry=carry and (lambda image: inverse_of(carry(backward(image, None)))),
        )
        vars(inverse)["inverse"] = self
        settled: Map = vars(self).setdefault("inverse", inverse)  # two threads must not each get their own
        return settled

    @property
    def is_involution(self) -> bool:
        return self.forward is self.backward

    def __repr__(self) -> str:
        return f"<map {self.name}: {self.source} → {self.target}>"


def listed(elements: Iterable[object]) -> str:
    """Elements as a set, for a sentence."""
    return f"{{{', '.join(map(str, elements))}}}".replace("{}", "∅")


def padded(entries: Iterable[int], length: int) -> tuple[int | None, ...]:
    """The first entries of a sequence, and `None` for those still to come."""
    known = tuple(entries)
    return known + (None,) * (length - len(known))


def ending(letters: Sequence[int], labels: Sequence[int] | None, n: int) -> Strip:
    """A sequence of length n of which only the last letters are known, perhaps with their labels."""
    gap = (None,) * (n - len(letters))
    if labels is None:
        return Strip((*gap, *letters))
    breaks = frozenset(len(gap) + end for end in two_rows(letters, labels).breaks)
    return Strip((*gap, *letters), (0,) * len(gap) + tuple(labels), (*gap, *labels), breaks)
