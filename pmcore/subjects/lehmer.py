"""Three more bijections from inversion tables to permutations: Lehmer's code and its relatives, as Sage has them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pmcore.bijections.insertion import inserted, smaller_before
from pmcore.core.diagrams import Strip
from pmcore.core.map import Map, Step, Trace, padded
from pmcore.core.value import inverse_of
from pmcore.objects.words import InversionTable, Permutation

Word = tuple[int, ...]


def _reverse(word: Sequence[int]) -> Word:
    return tuple(word)[::-1]


def _complement(word: Sequence[int]) -> Word:
    return tuple(len(word) + 1 - value for value in word)


class _Code(NamedTuple):
    """A code is the count of smaller earlier entries in a symmetric image `turn` of the permutation."""

    turn: Callable[[Word], Word]
    turn_back: Callable[[Word], Word]
    owner: Callable[[Word], Word]  # the value of the permutation that each entry describes
    counted: str

    def encode(self, permutation: Permutation, trace: Trace = None) -> InversionTable:
        table = InversionTable._trusted(tuple(smaller_before(self.turn(permutation.entries))))
        if trace:
            for k, (value, entry) in enumerate(zip(self.owners(permutation), table, strict=True), 1):
                sentence = f"Entry {k} belongs to the value {value}, and the number of {self.counted} is {entry}."
                trace(Step(sentence, Strip(padded(table.entries[:k], table.size)), [k], [value]))
        return table

    def decode(self, table: InversionTable, trace: Trace = None) -> Permutation:
        permutation = Permutation._trusted(self.turn_back(inverse_of(inserted(table.entries))))
        if trace:
            owners = self.owners(permutation)
            for k in range(table.size, 0, -1):
                known = tuple(value if value in owners[k - 1 :] else None for value in permutation)
                value = owners[k - 1]
                sentence = (
                    f"Entry {k} is {table[k - 1]}, the number of {self.counted} that its value must have, "
                    f"which leaves only {value} at position {known.index(value) + 1}."
                )
                trace(Step(sentence, Strip(known, permutation.entries), [value], [k]))
        return permutation

    def owners(self, permutation: Permutation) -> Word:
        return self.owner(permutation.entries)


def _declare(name: str, title: str, symbol: str, summary: str, code: _Code) -> Map:
    return Map(
        name=name,
        title=title,
        symbol=symbol,
        summary=summary,
        source="inversion-table",
        target="permutation",
        credit="classical; named as in Sage",
        example="(0,1,0,2,4,1)",
        forward=code.decode,
        backward=code.encode,
        carry=lambda table: code.owners(code.decode(table)),
    )


COCODE = _declare(
    "lehmer-cocode",
    "The Lehmer cocode",
    "cocode",
    "Entry k counts the larger values to the left of position k.",
    _Code(_complement, _complement, tuple, "larger values to its left"),
)
CODE = _declare(
    "lehmer-code",
    "The Lehmer code, reversed",
    "code",
    "Entry k counts the smaller values to the right of the k-th position from the end.",
    _Code(_reverse, _reverse, _reverse, "smaller values to its right"),
)
INVERSION_VECTOR = _declare(
    "inversion-vector",
    "The inversion vector, reversed",
    "vector",
    "Entry k counts the larger values to the left of the k-th largest value.",
    _Code(
        lambda word: _reverse(inverse_of(word)),
        lambda word: inverse_of(_reverse(word)),
        lambda word: _reverse(sorted(word)),
        "larger values to its left",
    ),
)
