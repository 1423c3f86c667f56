"""Statements, and the kinds of check that back them. A check returns a counterexample, or how many cases it tried.

A counterexample is always the result of a finished computation. An exception is never taken for one, since a slip in a
check would then disprove its statement.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal, NamedTuple

from pmcore.core import limits, loading, registry
from pmcore.core.errors import LimitError, PmError
from pmcore.core.registry import Record
from pmcore.core.value import Value
from pmcore.query.cost import Progress, reporting
from pmcore.theorems.lookups import image, objects, stat

_STEPS_PER_ELEMENT = 150
_HOPELESS = 10**30  # more steps than any budget allows


class Counterexample(NamedTuple):
    """Why a check failed.

    Attributes
    ----------
    n : int
        The least size at which it fails.
    text : str
        What went wrong.
    family : str
        The name of the family of `value`.
    value : Value | None
        The object, if one is to blame.

    Examples
    --------
    >>> import pmcore
    >>> [result.counterexample for result in pmcore.verify("proposition-6", 3)[0].results]
    [None]
    """

    n: int
    text: str
    family: str = ""
    value: Value | None = None


class Outcome(NamedTuple):
    """What a check found at one size."""

    cases: int
    counterexample: Counterexample | None = None


class Check(ABC):
    """One claim, testable at each size."""

    title: str
    usual_size: int | None = None
    """How far it goes unless asked, if that does not follow from its `work`."""

    @abstractmethod
    def cases(self, n: int) -> int:
        """Count the objects that the check goes through at size n."""

    def work(self, n: int) -> int:
        """Count the objects that it has to make, which can be more than it keeps."""
        return self.cases(n)

    def steps(self, n: int) -> int:
        """Estimate the number of steps that size n takes."""
        if n > limits.SERIES_CHECK_SIZE:
            return _HOPELESS
        return self.work(n) * _STEPS_PER_ELEMENT * n

    @abstractmethod
    def run(self, n: int, progress: Progress = None) -> Outcome:
        """Test size n completely."""

    @contextmanager
    def _refusals_as_bugs(self, n: int) -> Iterator[None]:
        """Turn a `PmError` into a `RuntimeError`, unless it is about a limit.

        A `PmError` is shown to the reader as a fault in the input. But the names and objects that a check uses are
        its own, so if pmcore refuses one, the fault is in the code.
        """
        try:
            yield
        except LimitError:
            raise
        except PmError as error:
            raise RuntimeError(f"The check “{self.title}” ran into a bug at n = {n}: {error}") from error


class ForAll(Check):
    """Every member of a family has a property."""

    def __init__(self, title: str, family: str, holds: Callable[[Any], object]) -> None:
        self.title = title
        self.family = family
        self.holds = holds

    def cases(self, n: int) -> int:
        return registry.family(self.family).count(n)

    def run(self, n: int, progress: Progress = None) -> Outcome:
        return self.run_ranks(n, 0, self.cases(n), progress)

    def run_ranks(self, n: int, start: int, stop: int, progress: Progress = None) -> Outcome:
        """Test the members of size n whose ranks lie in `range(start, stop)`, so that processes can share a size."""
        family = registry.family(self.family)
        values = islice(family.members(n, start), stop - start)
        tried = 0
        with self._refusals_as_bugs(n):
            for value in reporting(values, stop - start, progress):
                tried += 1
                if not self.holds(value):
                    text = f"It fails for the {family.noun} {value}."
                    return Outcome(tried, Counterexample(n, text, self.family, value))
        return Outcome(tried)


class Carries(ForAll):
    """A map carries the statistics for which its declaration names the statement `proof`.

    `also` is a finer claim about the same objects, which is tested in the same pass.
    """

    def __init__(self, name: str, proof: str, also: ForAll | None = None) -> None:
        map_ = registry.find_map(name)
        self.name = name
        self.pairs = [pair for pair in map_.carries if pair.proof == proof]
        self._also = also
        if not self.pairs:
            raise ValueError(f"The map {name} declares no statistic that the statement “{proof}” proves.")
        title = self._in_words(map_.symbol)
        source = registry.family(map_.source)
        if any(other.symbol == map_.symbol and other.source in source.within for other in registry.maps()):
            title += f" on {source.nouns}"  # or it would read as the same claim about the wider family
        if also:
            title += f", and {also.title}"
        super().__init__(title, map_.source, self._holds)

    def _in_words(self, symbol: str) -> str:
        """Say which statistics the map keeps, and which it turns into others."""
        kept = [pair.left for pair in self.pairs if pair.is_kept]
        turned = [str(pair).replace(" → ", " into ") for pair in self.pairs if not pair.is_kept]
        clauses = []
        if kept:
            clauses.append(f"keeps {', '.join(kept)}")
        if turned:
            clauses.append(f"turns {', '.join(turned)}")
        return f"{symbol} {' and '.join(clauses)}"

    def _holds(self, value: Value) -> bool:
        """Say whether every pair, and the finer claim, holds for one object and its image."""
        map_ = registry.find_map(self.name)
        result = map_.forward(value)
        pairs = self.pairs if value.size else []  # the pairs are claimed for n ≥ 1 only
        for pair in pairs:
            if stat(map_.source, pair.left, value) + pair.shift != stat(map_.target, pair.right, result):
                return False
        return self._also is None or bool(self._also.holds(value))


class Agree(Check):
    """Two routes, `left` and `right`, give the same number, distribution or set at each size.

    `over` names the family whose members they go through, if they list any. If a route makes many more objects than
    that, `work` names a family of about that size. `sides` are the words for the two routes in a counterexample.
    """

    def __init__(
        self,
        title: str,
        over: str | None,
        left: Callable[[int], object],
        right: Callable[[int], object],
        work: str = "",
        sides: tuple[str, str] = ("one side", "the other"),
    ) -> None:
        self.title = title
        self.over = over
        self.left = left
        self.right = right
        self._work = work
        self.sides = sides

    def cases(self, n: int) -> int:
        return registry.family(self.over).count(n) if self.over else 1

    def work(self, n: int) -> int:
        return registry.family(self._work).count(n) if self._work else self.cases(n)

    def run(self, n: int, progress: Progress = None) -> Outcome:
        with self._refusals_as_bugs(n):
            left = self.left(n)
            right = self.right(n)
        if left == right:
            return Outcome(self.cases(n))
        if isinstance(left, set) and isinstance(right, set):
            return Outcome(self.cases(n), self._difference_of_sets(n, left, right))
        return Outcome(self.cases(n), Counterexample(n, self._contrast(left, right)))

    def _difference_of_sets(self, n: int, left: set[Any], right: set[Any]) -> Counterexample:
        """Give the sizes of two unequal sets, and an element that only one of them has."""
        witness = min(left ^ right, key=str)
        left_side, right_side = self.sides
        side = left_side if witness in left else right_side
        text = f"{self._contrast(len(left), len(right))} Only {side} has {witness}."
        if self.over and witness in registry.family(self.over):
            return Counterexample(n, text, self.over, witness)
        return Counterexample(n, text, self.over or "")

    def _contrast(self, left: object, right: object) -> str:
        """Say in one sentence what each route gives."""
        left_side, right_side = self.sides
        return f"{left_side.capitalize()} gives {_shown(left)}, but {right_side} gives {_shown(right)}."


def _shown(result: object) -> str:
    """Write a distribution, a list or a number for a sentence."""
    if isinstance(result, dict):
        return ", ".join(f"{count} at {key}" for key, count in sorted(result.items()))
    if isinstance(result, list):
        return ", ".join(map(str, result))
    return str(result)


class Computed(Check):
    """A claim about numbers that are found without listing.

    `fault` says what is wrong at a size, or returns "" if nothing is. `steps` estimates the work at a size, and no
    size above `limit` is attempted.
    """

    def __init__(
        self, title: str, fault: Callable[[int], str], usual_size: int, steps: Callable[[int], int], limit: int
    ) -> None:
        self.title = title
        self.fault = fault
        self.usual_size = usual_size
        self._steps = steps
        self.limit = limit

    def cases(self, n: int) -> int:
        return 1

    def steps(self, n: int) -> int:
        return self._steps(n) if n <= self.limit else _HOPELESS

    def run(self, n: int, progress: Progress = None) -> Outcome:
        with self._refusals_as_bugs(n):
            fault = self.fault(n)
        if fault:
            return Outcome(1, Counterexample(n, fault))
        return Outcome(1)


class Instance(Check):
    """A single computation whose result the paper prints. It has no size to vary, and runs once.

    If `printed` is a text, it is compared with the text of the result.
    """

    def __init__(self, title: str, compute: Callable[[], object], printed: object) -> None:
        self.title = title
        self.compute = compute
        self.printed = printed

    def cases(self, n: int) -> int:
        return 1

    def run(self, n: int, progress: Progress = None) -> Outcome:
        with self._refusals_as_bugs(n):
            result = self.compute()
        comparable = str(result) if isinstance(self.printed, str) else result
        if comparable == self.printed:
            return Outcome(1)
        return Outcome(1, Counterexample(n, f"The computation gives {result}, not {self.printed}."))


def bijection(name: str, targets: Callable[[int], Iterable[Any]], work: str = "") -> tuple[Check, Check]:
    """Make the checks that a map is undone by its inverse, and that its images are exactly `targets`.

    `targets` should list the objects from their definition. If that takes longer than listing the map's target family,
    `work` names a family of about that size.
    """
    map_ = registry.find_map(name)
    inverse_symbol = map_.inverse.symbol if map_.inverse else ""
    nouns = registry.family(map_.target).nouns
    is_undone = ForAll(
        f"{inverse_symbol} undoes {map_.symbol}",
        map_.source,
        lambda value: image(f"{name}-inverse", image(name, value)) == value,
    )
    is_onto = Agree(
        f"the images under {map_.symbol} are exactly the {nouns}, as listed from their definition",
        map_.target,
        lambda n: {image(name, value) for value in objects(map_.source, n)},
        lambda n: set(targets(n)),
        work,
    )
    return is_undone, is_onto


Status = Literal[
    "proved", "corrected", "cited", "completed", "stated", "example", "definition", "derived", "observed", "open",
]  # fmt: skip

STATUS_TEXT: dict[Status, str] = {
    "proved": "Proved in the paper",
    "corrected": "Corrected; proved under Errata",
    "cited": "Proved elsewhere",
    "completed": "Stated in the paper; proved here",
    "stated": "Stated in the paper",
    "example": "Example in the paper",
    "definition": "Definition",
    "derived": "Derived here, not in the paper",
    "observed": "Observed here; we cite no proof",
    "open": "Open",
}


@dataclass(frozen=True, eq=False, repr=False)
class Statement(Record):
    """A claim, in our words, with what is known of its proof and the checks that test it.

    A subject lists its own in `STATEMENTS`. An open question is a statement too, which a failed check would answer.
    """

    _table = "statement"
    name: str
    label: str
    status: Status
    text: str
    checks: tuple[Check, ...]
    credit: str = ""

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[str, ...]]:
        """Pickle by name. The registry does not hold statements, so `verification` has to find this one again."""
        (verification,) = loading.modules("pmcore.theorems.verification")  # not imported, as it imports this module
        return verification.find_statement, (self.name,)


@dataclass(frozen=True, eq=False)
class Erratum:
    """A claim as printed, with checks that are expected to fail, and the name of its corrected statement.

    A subject lists its own in `ERRATA`.
    """

    name: str
    label: str
    printed: str
    checks: tuple[Check, ...]
    corrected: str
