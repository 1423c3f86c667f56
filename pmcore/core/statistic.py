"""The record that declares a statistic."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from pmcore.core import registry
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family
from pmcore.core.registry import Record
from pmcore.core.value import Value

if TYPE_CHECKING:
    from pmcore.enumeration.incremental import IncrementalStatistic
    from pmcore.enumeration.sites import Sites

F = TypeVar("F", bound=Callable[[Any], Any])
Kind = Literal["number", "property", "helper"]


@dataclass(frozen=True, eq=False, repr=False)
class Statistic(Record):
    """A function on objects: an integer, a property that is 1 or 0, or one of the paper’s helpers.

    Get one from `Family.statistics`, and call it on an object; an object of another kind raises `MembershipError`. It
    compares, copies and pickles by its name and the kind of object that it is for.

    Attributes
    ----------
    name : str
        Such as `cdes`.
    title : str
        Such as “Column descents”.
    definition : str
        In a sentence or two.
    kind : str
        `number`, `property`, or `helper` for one whose value is a set, a list or a matrix.

    Examples
    --------
    >>> import pmcore
    >>> des = pmcore.family("permutation").statistics["des"]
    >>> des.definition
    'The number of entries that are larger than the next entry.'
    >>> des(pmcore.Permutation([3, 2, 1]))
    2
    """

    _table = "statistic"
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
    incremental: "Mapping[Sites, IncrementalStatistic]"
    """How it can be updated letter by letter, for each kind of sites on which that is possible."""
    loses_ties: bool = False
    """Whether the statistic finder lists it after the other statistics that give an equally simple match."""

    def __post_init__(self) -> None:
        vars(self)["__doc__"] = f"{self.title}. {self.definition}"  # for `help`

    @property
    def _key(self) -> str:
        return f"{self.name} of {self.domain[0].__name__}"

    def __call__(self, value: Any) -> Any:
        if not isinstance(value, self.domain):
            hint = "" if isinstance(value, Value) else " Make an object with pmcore.read(family, data)."
            raise MembershipError(f"The statistic {self.name} does not apply to this {type(value).__name__}.{hint}")
        if self.only and not any(value in registry.family(name) for name in self.only):
            raise MembershipError(f"The statistic {self.name} is defined only on: {', '.join(self.only)}.")
        return self.function(value)

    def _applies_to(self, family: Family[Any]) -> bool:
        inside = not self.only or not registry.ancestors(family).isdisjoint(self.only)
        return inside and issubclass(family.value_type, self.domain)


class Statistics(list[Statistic]):
    """The statistics of one module, in order, for the catalog to register."""

    def add(
        self,
        title: str,
        *domain: type[Value],
        name: str = "",
        kind: Kind = "number",
        label_free: bool = False,
        only: tuple[str, ...] = (),
        incremental: "Mapping[Sites, IncrementalStatistic] | None" = None,
        loses_ties: bool = False,
    ) -> Callable[[F], F]:
        """Declare a statistic on the value types `domain`. The docstring's first paragraph is its definition."""

        def declare(function: F) -> F:
            first_paragraph = (function.__doc__ or "").split("\n\n")[0]
            statistic = Statistic(
                name=name or function.__name__,
                title=title,
                definition=" ".join(first_paragraph.split()),
                function=function,
                domain=domain,
                kind=kind,
                label_free=label_free,
                only=only,
                incremental=incremental or {},
                loses_ties=loses_ties,
            )
            self.append(statistic)
            return function

        return declare
