"""Patterns that are given by relations between their letters, as Martinez and Savage write them."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from heapq import merge

from pmcore.core.errors import PmError
from pmcore.core.value import Data, Value
from pmcore.drawing.canvas import Canvas
from pmcore.objects.words.word import Word
from pmcore.patterns.classical import relative_orders
from pmcore.patterns.pattern import UNIT, Pattern
from pmcore.patterns.tokens import Tokens
from pmcore.patterns.words import WordPattern

ANY = "-"
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_MOST_CONSECUTIVE = 4


@dataclass(frozen=True, repr=False)
class RelationPattern(Pattern):
    """Letters that stand in given relations to each other. It occurs wherever one of its `alternatives` does.

    Three relations are for the positions (i, j), (j, k) and (i, k), where i < j < k. If the pattern is consecutive,
    there is instead one relation for each two neighbors.

    >>> RelationPattern(("!=", ">", ">")).alternatives
    (pattern('120'), pattern('210'))
    """

    _domain = Word
    _applies_to = "sequences and permutations"

    relations: tuple[str, ...]
    is_consecutive: bool = False

    @property
    def _length(self) -> int:
        return len(self.relations) + 1 if self.is_consecutive else 3

    @cached_property
    def alternatives(self) -> tuple[WordPattern, ...]:
        """The ordinary patterns whose letters stand in these relations."""
        if self.is_consecutive:
            pairs = [(index, index + 1) for index in range(len(self.relations))]
            adjacent = frozenset(range(1, self._length))
        else:
            pairs = [(0, 1), (1, 2), (0, 2)]
            adjacent = frozenset()
        tests = [(_RELATIONS[sign], a, b) for sign, (a, b) in zip(self.relations, pairs, strict=True) if sign != ANY]
        words = relative_orders(self._length, repeats=True)
        fitting = [word for word in words if all(holds(word[a], word[b]) for holds, a, b in tests)]
        return tuple(WordPattern(word, adjacent) for word in fitting)

    def _object_of(self, data: Data) -> Value:
        return self.alternatives[0]._object_of(data)

    def _found(self, value: Word) -> Iterator[tuple[int, ...]]:
        return merge(*(pattern._found(value) for pattern in self.alternatives))

    def _occurs(self, value: Word) -> bool:
        return any(pattern._occurs(value) for pattern in self.alternatives)

    def _elements(self, value: Word, occurrence: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(self.alternatives[0]._elements(value, occurrence))

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return RelationPattern, (self.relations, self.is_consecutive)

    def __str__(self) -> str:
        signs = ", ".join(self.relations)
        return f"consecutive({signs})" if self.is_consecutive else f"({signs})"

    def _canvas(self) -> Canvas:
        """Write the relations, since no single plot shows such a pattern."""
        canvas = Canvas(UNIT * (len(str(self)) // 2 + 1), UNIT)
        canvas.text((canvas.width / 2, UNIT / 2), str(self))
        return canvas


def starts_relations(tokens: Tokens, ahead: int = 0) -> bool:
    """Say whether a list of relations starts so many tokens ahead."""
    return tokens.peek(ahead) in (*_RELATIONS, ANY) and tokens.peek(ahead + 1) in (",", ")")


def read_relations(tokens: Tokens, is_consecutive: bool = False) -> RelationPattern:
    """Read relations with commas between them, from inside their brackets."""
    signs: list[str] = []
    while not signs or tokens.accept(","):
        if tokens.peek() not in (*_RELATIONS, ANY):
            raise tokens.fault("a relation such as <, >=, != or -")
        signs.append(tokens.take())
    if is_consecutive and len(signs) > _MOST_CONSECUTIVE:
        raise PmError(f"A consecutive pattern may have at most {_MOST_CONSECUTIVE} relations.")
    if not is_consecutive and len(signs) != 3:
        raise PmError(
            "Give three relations, for the positions (i, j), (j, k) and (i, k), and write - for one that does not "
            f"matter. For relations between neighbors, write consecutive({', '.join(signs)})."
        )
    pattern = RelationPattern(tuple(signs), is_consecutive)
    if not pattern.alternatives:
        raise PmError(f"No three letters stand in the relations {pattern}, since these contradict each other.")
    return pattern
