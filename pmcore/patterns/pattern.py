"""The base class of patterns, and the backtracking with which every kind of pattern finds its occurrences.

A kind of pattern is a frozen dataclass. It sets `_domain` and `_applies_to`, and defines `_found`, `_length`, `_canvas`
and `__str__`. The three kinds are in `words`, `posets` and `cells`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, ClassVar, TypeVar

from pmcore.core import arguments, limits
from pmcore.core.errors import LimitError, PmError, excerpt
from pmcore.core.value import Data, Value
from pmcore.drawing.canvas import Canvas
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix

T = TypeVar("T")

UNIT = 22
"""The side of a box in the picture of a pattern."""
DOT_RADIUS = 4.5


def backtrack(
    length: int, options: Callable[[list[T]], Sequence[T]], fits: Callable[[list[T]], bool]
) -> Iterator[list[T]]:
    """Yield the lists of a given length that can be built by choosing one member at a time.

    `options(chosen)` gives the candidates for the next member. `fits(chosen)` says whether the last member goes with
    the earlier ones, which are known to go together. A search that takes too many steps raises `LimitError`.

    >>> list(backtrack(2, lambda chosen: "abc", lambda chosen: chosen == sorted(set(chosen))))
    [['a', 'b'], ['a', 'c'], ['b', 'c']]
    """
    steps = 0

    def extend(chosen: list[T]) -> Iterator[list[T]]:
        nonlocal steps
        candidates = options(chosen)
        # Each candidate is compared with each chosen member, and a comparison counts as four steps.
        steps += 4 * len(candidates) * (len(chosen) + 1)
        if steps > limits.PATTERN_STEPS:
            raise LimitError(f"The search for the pattern passed the limit of {limits.PATTERN_STEPS:,} steps.")
        for candidate in candidates:
            longer = [*chosen, candidate]
            if not fits(longer):
                continue
            if len(longer) == length:
                yield longer
            else:
                yield from extend(longer)

    return extend([])


def compare(a: int, b: int) -> int:
    """Return −1, 0 or 1 according to whether a is less than, equal to or greater than b."""
    if a < b:
        return -1
    return 1 if a > b else 0


class Pattern:
    """Something to look for in an object. Get one from `pattern`.

    `str` gives its text for a condition, and Jupyter shows a picture.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.pattern("bivincular(231, {2}, {})"))
    2-31
    """

    _domain: ClassVar[type[Value]]  # the type of the objects in which the pattern can be looked for
    _applies_to: ClassVar[str]  # those objects in words, for messages

    def occurrences(self, value: Value | Data) -> list[tuple[int, ...]]:
        """Where the pattern occurs in an object.

        Parameters
        ----------
        value
            An object of the kind that the pattern is for; or a plain list of a word’s letters, or of a matrix’s rows.

        Returns
        -------
        list[tuple[int, ...]]
            For each occurrence, its positions in a word, counted from 1; or its elements in a poset; or the least
            element of each of its cells in a matrix.

        Raises
        ------
        PmError
            If the object is of another kind.
        LimitError
            If the search takes over ten million steps.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.pattern("2-31").occurrences(pmcore.Permutation([2, 4, 3, 1]))
        [(1, 3, 4)]
        """
        if not isinstance(value, Value | str):
            value = self._object_of(value)
        if not isinstance(value, self._domain):
            raise PmError(f"The pattern {self} is for {self._applies_to}, not for {excerpt(value)}.")
        return list(self._found(value))

    def _object_of(self, data: Data) -> Value:
        """Return the object that plain data stands for. Unless a subclass says otherwise, it is a matrix."""
        rows = [arguments.items(row, "Each row") for row in arguments.rows(data, "A matrix")]
        has_sets = any(isinstance(cell, Iterable) for row in rows for cell in row)
        return CompositionMatrix(rows) if has_sets else FishburnMatrix(rows)

    def _found(self, value: Any) -> Iterator[tuple[int, ...]]:
        """Yield what `occurrences` lists, for an object that is known to be in the domain."""
        raise NotImplementedError

    def _occurs(self, value: Any) -> bool:
        """Say whether the pattern occurs at all. A subclass may know a quicker way than to find an occurrence."""
        return any(self._found(value))

    def _elements(self, value: Any, occurrence: tuple[int, ...]) -> Sequence[int]:
        """Return the elements of the object that a picture marks to show an occurrence."""
        return occurrence

    @property
    def _length(self) -> int:
        """The number of elements in an occurrence."""
        raise NotImplementedError

    def _canvas(self) -> Canvas:
        """Draw the pattern."""
        raise NotImplementedError

    def _repr_svg_(self) -> str:
        return self._canvas().svg(f"The pattern {self}", standalone=True)

    def __repr__(self) -> str:
        return f"pattern({str(self)!r})"
