"""The records that declare a map."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar, cast

from pmcore.core import registry
from pmcore.core.carried import Carried
from pmcore.core.registry import Record
from pmcore.core.value import Data, Value, inverse_of

A = TypeVar("A", bound=Value)
B = TypeVar("B", bound=Value)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Map(Record, Generic[A, B]):
    """A size-preserving map from one family to another.

    Get one from `maps`, and call it. A map is its name: it compares, copies and pickles by it.

    Attributes
    ----------
    name : str
        Such as `lambda`.
    symbol : str
        Such as Λ.
    source : str
        The name of the family that it starts from.
    target : str
        The name of the family that it leads to.
    summary : str
        The rule, in a sentence.
    credit : str
        Where it comes from.

    Examples
    --------
    >>> import pmcore
    >>> card = pmcore.maps.card
    >>> card([[{1, 3}, {2}], [set(), {4}]])
    FishburnMatrix([[2, 1], [0, 1]])
    >>> card.target, card.inverse
    ('fishburn-matrix', None)
    """

    _table = "map"
    name: str
    title: str
    symbol: str
    summary: str
    source: str
    target: str
    credit: str
    example: str
    """The text of the object that the worked example starts from."""
    manner: str = ""
    """What tells it from other maps between the same families, such as “insertion”, if its symbol is not well known."""
    forward: Callable[[A], B]
    carry: Callable[[A], Sequence[int]] | None = None
    """What each element is called in the image, if the map renumbers them."""
    priority: int | None = None
    """Of two equally short routes, the one whose map has the lower number wins. No route takes a map without one."""
    carries: tuple[Carried, ...] = ()
    """The statistics that the map is known to turn into statistics of the image."""
    keeps_order: bool = False
    """Whether an object and its image have the same rank, as they do if one family is the `image_of` the other."""

    def __post_init__(self) -> None:
        # Give each map a docstring of its own, for `help`. The dataclass is frozen, so it cannot just be assigned.
        vars(self)["__doc__"] = f"{self.symbol}, from {self.source} to {self.target}.\n\n{self.title}: {self.summary}"

    def __call__(self, value: A | Data) -> B:
        """The image of an object.

        Parameters
        ----------
        value
            An object, or plain data for it such as `[2, 3, 1]`.

        Returns
        -------
        Value
            Its image.

        Raises
        ------
        MembershipError
            If the object does not belong to the source.

        Notes
        -----
        The time is close to linear in the size.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.maps.insertion([0, 0, 1])
        Permutation([2, 3, 1])
        """
        return self.forward(registry.family(self.source)._member(value))

    @property
    def inverse(self) -> "Map[B, A] | None":
        """The inverse map, or `None` if this one is not a bijection."""
        return None

    @property
    def is_involution(self) -> bool:
        """Whether the map is its own inverse."""
        return self.inverse == self

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[str, ...]]:
        return registry.find_map, (self.name,)

    def __repr__(self) -> str:
        return f"<map {self.name}: {self.source} → {self.target}>"


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Bijection(Map[A, B]):
    """A map that has an inverse.

    Examples
    --------
    >>> import pmcore
    >>> matrix = pmcore.maps.lambda_([0, 0, 1])
    >>> pmcore.maps.lambda_.inverse(matrix)
    InversionTable([0, 0, 1])
    """

    backward: Callable[[B], A]
    inverse_symbol: str = ""

    @cached_property
    def inverse(self) -> "Bijection[B, A]":
        """The inverse map."""
        if cast(object, self.forward) is self.backward:  # an involution
            return cast(Bijection[B, A], self)
        inverse = replace(
            cast(Bijection[B, A], self),
            name=f"{self.name}-inverse",
            symbol=self.inverse_symbol or f"{self.symbol}⁻¹",
            source=self.target,
            target=self.source,
            forward=self.backward,
            backward=self.forward,
            carries=tuple(pair.inverse() for pair in self.carries),
            carry=self._inverse_carry(),
        )
        vars(inverse)["inverse"] = self  # fill in its cached property, so that inverting twice gives this very map
        return inverse

    def _inverse_carry(self) -> Callable[[B], Sequence[int]] | None:
        """Return the `carry` of the inverse map, which undoes the renumbering of the elements."""
        carry = self.carry
        if carry is None:
            return None

        def carry_back(image: B) -> Sequence[int]:
            original = self.backward(image)
            return inverse_of(carry(original))

        return carry_back
