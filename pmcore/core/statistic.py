"""The record that declares a statistic."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from pmcore.core.family import Family
from pmcore.core.value import Value

Kind = Literal["number", "property", "helper"]


@dataclass(frozen=True, eq=False)
class Statistic:
    """A function on objects: an integer, a property (1 or 0), or a helper whose value is a set, list or matrix."""

    name: str
    title: str
    definition: str
    function: Callable[[Any], Any]
    domain: tuple[type[Value], ...]
    kind: Kind
    label_free: bool
    """Whether relabeling the elements leaves the value alone."""
    only: tuple[str, ...]
    """If not empty, the statistic is defined only on these families and their subfamilies."""

    def __call__(self, value: Any) -> Any:
        return self.function(value)

    def applies_to(self, family: Family[Any], ancestors: frozenset[str]) -> bool:
        return issubclass(family.value_type, self.domain) and (not self.only or not ancestors.isdisjoint(self.only))

    def __repr__(self) -> str:
        return f"<statistic {self.name}>"


def statistic(
    title: str,
    *domain: type[Value],
    name: str = "",
    kind: Kind = "number",
    label_free: bool = False,
    only: tuple[str, ...] = (),
) -> Callable[[Callable[[Any], Any]], Statistic]:
    """Declare a statistic on the value types `domain`. The docstring's first paragraph is shown as its definition."""

    def declare(function: Callable[[Any], Any]) -> Statistic:
        definition = " ".join((function.__doc__ or "").split("\n\n")[0].split())
        return Statistic(name or function.__name__, title, definition, function, domain, kind, label_free, only)

    return declare
