"""Three more bijections from inversion tables to permutations: Lehmer's code and its relatives, as Sage has them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pmcore.core.carried import Carried
from pmcore.core.map import Bijection
from pmcore.core.value import inverse_of
from pmcore.objects.words import InversionTable, Permutation
from pmcore.objects.words.algorithms import inserted, smaller_before

Word = tuple[int, ...]


def _reverse(word: Sequence[int]) -> Word:
    return tuple(word)[::-1]


def _complement(word: Sequence[int]) -> Word:
    return tuple(len(word) + 1 - value for value in word)


class Code(NamedTuple):
    """A code is the count of smaller earlier entries in a symmetric image `turn` of the permutation."""

    turn: Callable[[Word], Word]
    turn_back: Callable[[Word], Word]
    owner: Callable[[Word], Word]  # the value of the permutation that each entry describes

    def encode(self, permutation: Permutation) -> InversionTable:
        return InversionTable._trusted(tuple(smaller_before(self.turn(permutation.entries))))

    def decode(self, table: InversionTable) -> Permutation:
        return Permutation._trusted(self.turn_back(inverse_of(inserted(table.entries))))


def _declare(
    name: str, title: str, symbol: str, summary: str, code: Code, carries: tuple[Carried, ...]
) -> Bijection[InversionTable, Permutation]:
    return Bijection(
        name=name,
        title=title,
        symbol=symbol,
        manner=f"t{title[1:]}",
        summary=summary,
        source="inversion-table",
        target="permutation",
        credit="classical; named as in Sage",
        example="(0,1,0,2,4,1)",
        forward=code.decode,
        backward=code.encode,
        carry=lambda table: code.owner(code.decode(table).entries),
        carries=carries,
    )


LARGER_BEFORE = Code(_complement, _complement, tuple)
SMALLER_AFTER = Code(_reverse, _reverse, _reverse)
LARGER_BEFORE_VALUE = Code(
    lambda word: _reverse(inverse_of(word)),
    lambda word: inverse_of(_reverse(word)),
    lambda word: _reverse(sorted(word)),
)
COCODE = _declare(
    "lehmer-cocode",
    "The Lehmer cocode",
    "cocode",
    "Form the permutation in which the value at position k has exactly xₖ larger values to its left.",
    LARGER_BEFORE,
    (
        Carried("asc", "des", proof="ascents-of-tables", for_counting=True),
        Carried("zeros", "lmax", proof="records-of-tables"),
        Carried("maximals", "lmin", proof="records-of-tables"),
        Carried("rmin", "rmax", proof="records-of-tables"),
        Carried("total", "inv", for_counting=True),
    ),
)
CODE = _declare(
    "lehmer-code",
    "The Lehmer code, reversed",
    "code",
    "Form the permutation in which the k-th value from the end has exactly xₖ smaller values to its right.",
    SMALLER_AFTER,
    (
        Carried("asc", "des", proof="ascents-of-tables"),
        Carried("zeros", "rmin", proof="records-of-tables"),
        Carried("maximals", "rmax", proof="records-of-tables"),
        Carried("rmin", "lmin", proof="records-of-tables"),
        Carried("total", "inv"),
    ),
)
INVERSION_VECTOR = _declare(
    "inversion-vector",
    "The inversion vector, reversed",
    "vector",
    "Form the permutation in which the k-th largest value has exactly xₖ larger values to its left.",
    LARGER_BEFORE_VALUE,
    (
        Carried("zeros", "lmax", proof="records-of-tables"),
        Carried("maximals", "rmax", proof="records-of-tables"),
        Carried("rmin", "lmin", proof="records-of-tables"),
        Carried("total", "inv"),
    ),
)
