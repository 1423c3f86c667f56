"""How a family is tied to the succession rule by which it grows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypedDict, TypeVar

from pmcore.core.indexed import IndexedSet, Mapped
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value
from pmcore.enumeration.constraints import PatternConstraint
from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.rules import Code, SuccessionRule
from pmcore.enumeration.sites import Sites

V = TypeVar("V", bound=Value)


@dataclass(frozen=True, eq=False)
class WordEncoding(Generic[V]):
    """A succession rule that grows the words of a family, with the bijection between its codes and those words.

    A family lists these in `Family.encodings`, and its pattern classes are then counted without listing.
    """

    rule: SuccessionRule
    decode: Callable[[Code], V]
    encode: Callable[[V], Code]
    is_as_written: bool = False
    """Whether the code of a word is simply its entries."""
    in_order: bool = True
    """Whether the lexicographic order of the codes is the order of the family's ranks."""
    avoided: tuple[PatternConstraint, ...] = ()
    """If the rule grows a wider family, the patterns that cut this family out of that one."""
    has_symmetries: bool = False
    """Whether the family is closed under reversing and inverting, so that symmetric classes have equal counts."""
    own_statistics: Mapping[str, IncrementalStatistic] = field(default_factory=dict)
    """Statistics, by name, that can be updated letter by letter only with the marks that this very rule makes."""

    def members(self, n: int) -> IndexedSet[V]:
        """Return the words of length n that the rule grows, in the order of their codes."""
        return Mapped(self.rule.words(n), self.decode, self.encode)

    def incremental(self, statistic: Statistic) -> IncrementalStatistic | None:
        """Return the way to update a statistic letter by letter under this rule, if there is one."""
        if statistic.name in self.own_statistics:
            return self.own_statistics[statistic.name]
        return self.fitting(statistic.incremental)

    def fitting(self, forms: Mapping[Sites, IncrementalStatistic]) -> IncrementalStatistic | None:
        """Choose, among the incremental forms of one statistic, the one that is right for this rule."""
        for sites, incremental in forms.items():
            if self.rule.sites in sites and incremental.fits(self.rule):
                return incremental
        return None


def as_written(rule: SuccessionRule, word_type: type[V], **options: Any) -> WordEncoding[V]:
    """Return the encoding in which the code of a word is simply its entries. `options` are further fields of it."""
    return WordEncoding(rule, word_type._trusted, _entries, is_as_written=True, **options)


def through(
    rule: SuccessionRule,
    code_type: type[Value],
    forward: Callable[[Any], V],
    backward: Callable[[V], Any],
    **options: Any,
) -> WordEncoding[V]:
    """Return the encoding in which the code of a word is its preimage under a bijection from words of `code_type`."""

    def decode(code: Code) -> V:
        return forward(code_type._trusted(code))

    def encode(word: V) -> Code:
        return _entries(backward(word))

    return WordEncoding(rule, decode, encode, **options)


def _entries(word: Any) -> Code:
    entries: Code = word.entries
    return entries


class Grown(TypedDict, Generic[V]):
    """The fields of a family that follow from its succession rule."""

    indexed: Callable[[int], IndexedSet[V]]
    encodings: tuple[WordEncoding[V], ...]


def grown_by(encoding: WordEncoding[V], *others: WordEncoding[V]) -> Grown[V]:
    """Let a family be listed, ranked and sampled by its rule, and let its pattern classes be counted by that rule too.

    `others` are further ways to grow the same family. For each pattern class, the most promising one is used.
    """
    return Grown(indexed=lambda n: encoding.members(n), encodings=(encoding, *others))
