"""Patterns in words, in posets and in the cells of matrices: what an occurrence is, and how a pattern is drawn."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, ClassVar

from pmcore.core import arguments, limits
from pmcore.core.errors import LimitError, PmError, excerpt
from pmcore.core.value import Data, Value, require_size
from pmcore.drawing.canvas import Canvas
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix, Placement
from pmcore.objects.words import Permutation
from pmcore.objects.words.word import Letters, Word
from pmcore.patterns.search import matcher

Box = tuple[int, int]
_UNIT = 22


def _choices(
    length: int, options: Callable[[list[Any]], Sequence[Any]], fits: Callable[[list[Any]], bool]
) -> Iterator[list[Any]]:
    """Backtracking: the lists of this length, each of whose prefixes `fits`."""
    steps = 0

    def extend(chosen: list[Any]) -> Iterator[list[Any]]:
        nonlocal steps
        following = options(chosen)
        steps += 4 * len(following) * (len(chosen) + 1)
        if steps > limits.PATTERN_STEPS:
            raise LimitError(f"The search for the pattern passed the limit of {limits.PATTERN_STEPS:,} steps.")
        for longer in ([*chosen, each] for each in following):
            if fits(longer):
                yield from [longer] if len(longer) == length else extend(longer)

    return extend([])


def _compare(a: int, b: int) -> int:
    return (a > b) - (a < b)


def _set(members: frozenset[Any]) -> str:
    return f"{{{', '.join(str(each).replace(' ', '') for each in sorted(members))}}}"


class Pattern:
    """Something to look for in an object. Get one from `pattern`.

    `str` gives its text for a condition, and Jupyter shows a picture.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.pattern("bivincular(231, {2}, {})"))
    2-31
    """

    _domain: ClassVar[type[Value]]
    _applies_to: ClassVar[str]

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
        """The object that plain data stands for. Unless a subclass says otherwise, it is a matrix."""
        rows = [arguments.items(row, "Each row") for row in arguments.rows(data, "A matrix")]
        has_sets = any(isinstance(cell, Iterable) for row in rows for cell in row)
        return CompositionMatrix(rows) if has_sets else FishburnMatrix(rows)

    def _found(self, value: Any) -> Iterator[tuple[int, ...]]:
        raise NotImplementedError

    def _occurs(self, value: Any) -> bool:
        return any(self._found(value))

    def _elements(self, value: Any, occurrence: tuple[int, ...]) -> Sequence[int]:
        return occurrence

    @property
    def _length(self) -> int:
        raise NotImplementedError

    def _canvas(self) -> Canvas:
        raise NotImplementedError

    def _repr_svg_(self) -> str:
        return self._canvas().svg(f"The pattern {self}", standalone=True)

    def __repr__(self) -> str:
        return f"pattern({str(self)!r})"


@dataclass(frozen=True, repr=False)
class WordPattern(Pattern):
    """Letters as they were written, with the ties of a bivincular pattern and the shading of a mesh."""

    _domain, _applies_to = Word, "sequences and permutations"
    letters: tuple[int, ...]
    adjacent: frozenset[int] = frozenset()
    consecutive: frozenset[int] = frozenset()
    boxes: frozenset[Box] = frozenset()
    lines: frozenset[Box] = frozenset()
    """(a, b) forbids another letter equal to the b-th value, after exactly a chosen positions."""

    @cached_property
    def ranks(self) -> tuple[int, ...]:
        """The letters, as 0, 1, …."""
        return tuple(sorted(set(self.letters)).index(letter) for letter in self.letters)

    @property
    def height(self) -> int:
        return len(set(self.letters))

    @property
    def _length(self) -> int:
        return len(self.letters)

    @property
    def is_classical(self) -> bool:
        return not (self.adjacent or self.consecutive or self.boxes or self.lines)

    def as_bivincular(self) -> "WordPattern | None":
        """The same pattern in permutations, if its shading is whole columns and rows."""
        across, up = range(self._length + 1), range(self.height + 1)
        shaded = self.boxes | {(a, b) for a in across for b in up if a in self.adjacent or b in self.consecutive}
        columns = frozenset(a for a in across if all((a, b) in shaded for b in up))
        rows = frozenset(b for b in up if all((a, b) in shaded for a in across))
        return WordPattern(self.letters, columns, rows) if all(a in columns or b in rows for a, b in shaded) else None

    def _object_of(self, data: Data) -> Value:
        """The word with these letters. Its values start at 0 if it has a 0, and else at 1."""
        letters = arguments.integers(data, "A word")
        require_size(len(letters))
        if letters and min(letters) < 0:
            raise PmError(f"The letters of a word are 0 or more, but this one has {min(letters)}.")
        return Word._trusted(letters)

    def _is_clear(self, word: Word, chosen: list[int]) -> bool:
        """Whether the values are as close as they must be, and the shaded places empty."""
        entries, values = word.entries, sorted({word[position] for position in chosen})
        least = 0 if isinstance(word, Letters) or 0 in entries else 1
        levels, borders = [least - 1, *values, max(entries) + 1], [-1, *chosen, len(entries)]
        return (
            all(levels[y + 1] == levels[y] + 1 for y in self.consecutive)
            and not any(
                levels[b] < each < levels[b + 1]
                for a, b in self.boxes
                for each in entries[borders[a] + 1 : borders[a + 1]]
            )
            and not any(levels[b] in entries[borders[a] + 1 : borders[a + 1]] for a, b in self.lines)
        )

    def _found(self, value: Word) -> Iterator[tuple[int, ...]]:
        entries, letters, length = value.entries, self.letters, self._length

        def options(chosen: list[int]) -> range:
            start, end = chosen[-1] + 1 if chosen else 0, len(entries) - length + len(chosen) + 1
            positions = range(start, min(end, start + 1) if len(chosen) in self.adjacent else end)
            is_pinned = len(chosen) == length - 1 and length in self.adjacent
            return range(max(start, len(entries) - 1), positions.stop) if is_pinned else positions

        def fits(chosen: list[int]) -> bool:
            entry, letter = entries[chosen[-1]], letters[len(chosen) - 1]
            return all(
                _compare(entries[at], entry) == _compare(each, letter)
                for at, each in zip(chosen[:-1], letters, strict=False)
            )

        is_plain = not (self.consecutive or self.boxes or self.lines)
        found = (each for each in _choices(length, options, fits) if is_plain or self._is_clear(value, each))
        return (tuple(position + 1 for position in each) for each in found)

    @cached_property
    def _matcher(self) -> Callable[[Sequence[int]], bool]:
        return matcher(self.letters)

    def _occurs(self, value: Word) -> bool:
        return self._matcher(value.entries) if self.is_classical else super()._occurs(value)

    def _elements(self, value: Word, occurrence: tuple[int, ...]) -> Sequence[int]:
        return [value[position - 1] for position in occurrence] if isinstance(value, Permutation) else occurrence

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return WordPattern, (self.letters, self.adjacent, self.consecutive, self.boxes, self.lines)

    def __str__(self) -> str:
        word, inner = "".join(map(str, self.letters)), set(range(1, self._length))
        if self.consecutive or not self.adjacent <= inner:
            text = f"bivincular({word}, {_set(self.adjacent)}, {_set(self.consecutive)})"
        elif self.adjacent and self.adjacent != inner:
            text = "".join(letter + "-" * (x in inner - self.adjacent) for x, letter in enumerate(word, 1))
        else:
            text = f"consecutive({word})" if self.adjacent else word
        shading = [self.boxes, self.lines] if self.lines else [self.boxes] if self.boxes else []
        return f"mesh({text}, {', '.join(map(_set, shading))})" if shading else text

    def _canvas(self) -> Canvas:
        width, height = (self._length + 1) * _UNIT, (self.height + 1) * _UNIT
        canvas = Canvas(width, height)
        for a in range(self._length + 1):
            for b in range(self.height + 1):
                if a in self.adjacent or b in self.consecutive or (a, b) in self.boxes:
                    canvas.shade((a * _UNIT, height - (b + 1) * _UNIT), (_UNIT, _UNIT), 0.3)
        for a in range(1, self._length + 1):
            canvas.line([(a * _UNIT, 0), (a * _UNIT, height)])
        for b in range(1, self.height + 1):
            canvas.line([(0, b * _UNIT), (width, b * _UNIT)])
        for a, b in sorted(self.lines):
            canvas.line([(a * _UNIT, height - b * _UNIT), ((a + 1) * _UNIT, height - b * _UNIT)], "bold")
        for a, rank in enumerate(self.ranks, 1):
            canvas.disc((a * _UNIT, height - (rank + 1) * _UNIT), 4.5, "solid")
        return canvas


@dataclass(frozen=True, repr=False)
class PosetPattern(Pattern):
    """An induced subposet: unrelated chains of these lengths or, with none, the N."""

    _domain, _applies_to = Placement, "posets and matrices"
    chains: tuple[int, ...]

    @property
    def _length(self) -> int:
        return sum(self.chains) or 4

    @property
    def _places(self) -> list[Box]:
        """The column and the height of each element in the picture."""
        return [(at, level) for at, length in enumerate(self.chains or (2, 2)) for level in range(length)]

    def _less(self, x: int, y: int) -> bool:
        (at, level), (other_at, other_level) = self._places[x], self._places[y]
        return level < other_level and (at == other_at or (not self.chains and at > other_at))

    def _found(self, value: Placement) -> Iterator[tuple[int, ...]]:
        rows, columns, size = value.rows, value.columns, range(self._length)
        wanted = [[(self._less(x, y), self._less(y, x)) for x in range(y)] for y in size]

        def fits(chosen: list[int]) -> bool:
            y, relations = chosen[-1], wanted[len(chosen) - 1]
            return all(
                x != y and (columns[x] < rows[y], columns[y] < rows[x]) == relation
                for x, relation in zip(chosen, relations, strict=False)
            )

        seen: set[tuple[int, ...]] = set()  # chains of equal length can change places
        for chosen in _choices(self._length, lambda chosen: range(value.size), fits):
            if (elements := tuple(sorted(x + 1 for x in chosen))) not in seen:
                seen.add(elements)
                yield elements

    def __str__(self) -> str:
        return "+".join(map(str, self.chains)) or "N"

    def _canvas(self) -> Canvas:
        top = max(self.chains, default=2)
        canvas = Canvas((len(self.chains or (2, 2)) + 0.5) * 1.5 * _UNIT, (top + 0.5) * 1.5 * _UNIT)
        points = [((at + 0.75) * 1.5 * _UNIT, (top - level - 0.25) * 1.5 * _UNIT) for at, level in self._places]
        for x, (_, level) in enumerate(self._places):
            for y in (y for y, (_, other) in enumerate(self._places) if other == level + 1 and self._less(x, y)):
                canvas.line([points[x], points[y]])
            canvas.disc(points[x], 4.5, "solid")
        return canvas


@dataclass(frozen=True, repr=False)
class CellPattern(Pattern):
    """Some rows and columns of a matrix, in which the cells marked 1 are not empty. The others may hold anything."""

    _domain, _applies_to = Placement, "posets and matrices"
    rows: tuple[str, ...]

    @property
    def cells(self) -> list[Box]:
        return [(i, j) for i, row in enumerate(self.rows) for j, entry in enumerate(row) if entry == "1"]

    @property
    def _length(self) -> int:
        return len(self.cells)

    def _found(self, value: Placement) -> Iterator[tuple[int, ...]]:
        held, cells = value.cells, self.cells

        def fits(chosen: list[Box]) -> bool:
            (row, column), (i, j) = chosen[-1], cells[len(chosen) - 1]
            return all(
                (_compare(r, row), _compare(c, column)) == (_compare(a, i), _compare(b, j))
                for (r, c), (a, b) in zip(chosen[:-1], cells, strict=False)
            )

        occupied = sorted(held)
        return (tuple(min(held[cell]) for cell in each) for each in _choices(len(cells), lambda chosen: occupied, fits))

    def __str__(self) -> str:
        return f"cells({', '.join(self.rows)})"

    def _canvas(self) -> Canvas:
        across, down = ([*accumulate([_UNIT] * count, initial=1)] for count in (len(self.rows[0]), len(self.rows)))
        canvas = Canvas(across[-1] + 1, down[-1] + 1)
        canvas.rules([*(((x, 1), (x, down[-1])) for x in across), *(((1, y), (across[-1], y)) for y in down)])
        middles = [[(a + b) / 2 for a, b in pairwise(each)] for each in (across, down)]
        for i, j in self.cells:
            canvas.disc((middles[0][j], middles[1][i]), 4.5, "solid")
        return canvas
