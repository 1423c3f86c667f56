"""A bound on the next letter of a word, and what must be remembered of the letters so far in order to evaluate it.

That is the *summary* of a prefix. For `asc + 1` it is the number of ascents and the last letter. Prefixes that have the
same summary can be continued in the same ways, so the fewer summaries there are, the further the words can be counted.
"""

from abc import ABC, abstractmethod
from collections import Counter
from fractions import Fraction
from math import floor
from operator import itemgetter
from typing import Any, NamedTuple

from pmcore.core import limits
from pmcore.core.errors import MembershipError
from pmcore.core.family import Family
from pmcore.core.numbering import shown
from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.rules import Code
from pmcore.enumeration.sites import ABOVE_ALL, ABOVE_LAST, BELOW_LAST
from pmcore.objects.words import NonnegativeWord
from pmcore.query import terms, tree
from pmcore.query.bounded_words.gains import ValuesSeen, choice_of, form_of
from pmcore.query.rewriting import with_sums
from pmcore.query.tree import SIZE, Call, Chain, DivisionByZero, Leaf, Name, Node, Number
from pmcore.query.writing import written

_STEPS_PER_SUMMARY = 20
_STEPS_PER_FORM = 10
_STEPS_PER_PREFIX = 60  # more than its time, since it also takes memory


class LinearForm(NamedTuple):
    """A constant plus integer multiples of some leaves."""

    constant: int
    coefficients: dict[Leaf, int]


def _combination(*multiples: tuple[int, LinearForm]) -> LinearForm:
    """Add up some linear forms, each times its factor."""
    constant = 0
    coefficients = Counter[Leaf]()
    for factor, form in multiples:
        constant += factor * form.constant
        for leaf, coefficient in form.coefficients.items():
            coefficients[leaf] += factor * coefficient
    return LinearForm(constant, dict(coefficients))


def as_linear(node: Node) -> LinearForm | None:
    """Write a tree as a linear form in its leaves, or return `None` if it is not one.

    >>> as_linear(Chain((Number(2), Chain((Name("asc"), Number(1)), ("-",))), ("*",)))
    LinearForm(constant=-2, coefficients={Name(text='asc'): 2})
    """
    if isinstance(node, Number):
        return LinearForm(node.value, {})
    if isinstance(node, Call):
        return None
    if not isinstance(node, Chain):
        return LinearForm(0, {node: 1})
    result = as_linear(node.parts[0])
    for sign, operand in zip(node.signs, map(as_linear, node.parts[1:]), strict=True):
        if result is None or operand is None:
            return None
        if sign in ("+", "-"):
            result = _combination((1, result), (1 if sign == "+" else -1, operand))
        elif sign == "*" and not result.coefficients:
            result = _combination((result.constant, operand))
        elif sign == "*" and not operand.coefficients:
            result = _combination((operand.constant, result))
        else:
            return None
    return result


class Bound(ABC):
    """The bound of one family. Make one with `bound_of`."""

    first_summary: Any
    """The summary of the empty word."""
    method: str
    """How the words are counted, as a phrase that can follow “counted by”."""
    remembers_sets = True
    """Whether a summary holds many letters, so that the number of summaries may grow exponentially."""

    def __init__(self, family: Family[Any], node: Node) -> None:
        self.text = written(node)
        self._term = terms.of_tree(family, node)

    def on_prefix(self, prefix: Code) -> int:
        """Evaluate the bound on some letters, straight from its definition, and round it down."""
        value: int | Fraction = self._term.evaluate(NonnegativeWord._trusted(prefix))
        return floor(value)

    def check(self, word: NonnegativeWord) -> None:
        """Raise `MembershipError` unless a word starts with 0, and each later letter is at most the bound."""
        n = word.size
        limits.require(n * (n + self._term.work(n)), limits.FORMULA_STEPS, "the work of this bound on all prefixes")
        if n and word[0] != 0:
            raise MembershipError(f"The first entry is {shown(word[0])}, but must be {shown(0)}.", [1])
        for length in range(1, n):
            largest = self.on_prefix(word.entries[:length])
            if word[length] > largest:
                allowed = f"no entry above {shown(largest)}" if largest >= 0 else "no further entry"
                raise MembershipError(
                    f"The entry at position {length + 1} is {shown(word[length])}, but after the entries before it, "
                    f"the bound {self.text} allows {allowed}.",
                    [length + 1],
                )

    def letter_count(self, summary: Any) -> int:
        """Return how many letters may follow a prefix with this summary. They are 0, 1, 2, and so on."""
        if summary == self.first_summary:
            return 1
        largest = self._on_summary(summary)
        limits.require(largest, limits.BOUNDED_LETTER, f"a letter that the bound {self.text} allows")
        return max(0, largest + 1)

    @abstractmethod
    def _on_summary(self, summary: Any) -> int:
        """Return what `on_prefix` gives for the prefixes with this summary, which are not empty."""

    @abstractmethod
    def summary_after(self, summary: Any, letter: int) -> Any:
        """Return the summary of a prefix that has one more letter."""

    @abstractmethod
    def steps_per_summary(self, length: int) -> int:
        """Estimate the work of making the summary of a prefix of this length."""


class LiteralBound(Bound):
    """Any bound. The summary of a prefix is the whole prefix, so no two are ever merged."""

    first_summary = ()
    method = "listing every prefix"

    def _on_summary(self, summary: Code) -> int:
        return self.on_prefix(summary)

    def summary_after(self, summary: Code, letter: int) -> Code:
        return (*summary, letter)

    def steps_per_summary(self, length: int) -> int:
        return _STEPS_PER_PREFIX + self._term.work(length)


class _Summary(NamedTuple):
    """What an `IncrementalBound` remembers. The last and the largest letter stay 0 if nothing depends on them."""

    last: int | None
    largest: int
    values: tuple[int, ...]
    """The value of each leaf or, if the bound is linear, only that of the bound itself."""
    memories: tuple[Any, ...]


class IncrementalBound(Bound):
    """A bound all of whose leaves can be updated letter by letter."""

    method = "an automaton"

    def __init__(self, family: Family[Any], node: Node, plainer: Node, forms: dict[Leaf, IncrementalStatistic]) -> None:
        """`plainer` says the same as `node`, and `forms` has a form for each of its leaves."""
        super().__init__(family, node)
        self.forms = forms
        self.linear = as_linear(plainer)
        self.remembers_sets = any(isinstance(form, ValuesSeen) for form in forms.values())
        self._needs_last = any(form.reads & (ABOVE_LAST | BELOW_LAST) for form in forms.values())
        self._needs_largest = any(form.reads & ABOVE_ALL for form in forms.values())

        # A letter adds to `values[slot]` the gain of each form times its coefficient.
        self._evaluate: tree.Evaluate
        if self.linear:
            self._updates = [(form, 0, self.linear.coefficients[leaf]) for leaf, form in forms.items()]
            self._evaluate = itemgetter(0)
            first_values = [self.linear.constant]
        else:
            slots = {leaf: slot for slot, leaf in enumerate(forms)}
            self._updates = [(form, slots[leaf], 1) for leaf, form in forms.items()]
            self._evaluate = tree.compiled(plainer, lambda leaf: itemgetter(slots[leaf]))
            first_values = [0] * len(forms)
        first_memories = tuple(form.first_memory for form in forms.values())
        self.first_summary = _Summary(None, 0, tuple(first_values), first_memories)

    def _on_summary(self, summary: _Summary) -> int:
        try:
            largest: int = floor(self._evaluate(summary.values))
        except DivisionByZero:
            equations = [f"{written(leaf)} = {value}" for leaf, value in zip(self.forms, summary.values, strict=False)]
            where = f" on a word with {' and '.join(equations)}" if equations else ""
            raise DivisionByZero(f"The bound {self.text} divides by zero{where}.") from None
        return largest

    def summary_after(self, summary: _Summary, letter: int) -> _Summary:
        choice = choice_of(letter, summary.last, summary.largest)
        values = list(summary.values)
        memories = []
        for (form, slot, coefficient), memory in zip(self._updates, summary.memories, strict=True):
            values[slot] += coefficient * form.gain(choice, memory)
            memories.append(form.memory_after(choice, memory))
        last = letter if self._needs_last else 0
        largest = max(summary.largest, letter) if self._needs_largest else 0
        return _Summary(last, largest, tuple(values), tuple(memories))

    def steps_per_summary(self, length: int) -> int:
        return _STEPS_PER_SUMMARY + _STEPS_PER_FORM * len(self.forms)


def _plainer(leaf: Leaf) -> Node:
    """Say a leaf in terms of others that are more likely to have an incremental form."""
    if leaf == Name("rep"):
        return Chain((SIZE, Name("distinct")), ("-",))
    return with_sums(leaf)


def bound_of(family: Family[Any], node: Node) -> Bound:
    """Return the bound that a tree stands for. The family gives the names in it their meaning."""
    plainer = tree.replaced(node, _plainer)
    forms = {}
    for leaf in tree.leaves(plainer):
        form = form_of(family, leaf)
        if form is None:
            return LiteralBound(family, node)
        forms[leaf] = form
    return IncrementalBound(family, node, plainer, forms)
