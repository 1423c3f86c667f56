"""Statements, and the kinds of check that back them. A check returns a counterexample, or how many cases it tried.

A counterexample is always the result of a finished computation. An exception is never taken for one, since a slip in a
check would then disprove its statement.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, Literal, NamedTuple, TypeVar

from pmcore.core import limits, registry
from pmcore.core.errors import LimitError, PmError
from pmcore.core.registry import Record
from pmcore.core.value import Value
from pmcore.query.cost import Progress, reporting

T = TypeVar("T")

_STEPS_PER_ELEMENT = 150
_HOPELESS = 10**30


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
    cases: int
    counterexample: Counterexample | None = None


class Check(ABC):
    """One claim, testable at each size."""

    title: str
    usual_size: int | None = None
    """How far it goes unless asked, if that does not follow from its `work`."""

    @abstractmethod
    def cases(self, n: int) -> int:
        """How many objects the check goes through at size n."""

    def work(self, n: int) -> int:
        """How many objects it has to make, which can be more than it keeps."""
        return self.cases(n)

    def steps(self, n: int) -> int:
        """The estimated work at size n."""
        return self.work(n) * _STEPS_PER_ELEMENT * n if n <= limits.SERIES_CHECK_SIZE else _HOPELESS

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
        self.title, self.family, self.holds = title, family, holds

    def cases(self, n: int) -> int:
        return registry.family(self.family).count(n)

    def run(self, n: int, progress: Progress = None) -> Outcome:
        return self.run_ranks(n, 0, self.cases(n), progress)

    def run_ranks(self, n: int, start: int, stop: int, progress: Progress = None) -> Outcome:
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
        map_ = registry.find_map(self.name)
        result = map_.forward(value)
        pairs = self.pairs if value.size else []  # the pairs are claimed for n ≥ 1 only
        for pair in pairs:
            if stat(map_.source, pair.left, value) + pair.shift != stat(map_.target, pair.right, result):
                return False
        return self._also is None or bool(self._also.holds(value))


class Agree(Check):
    """Two routes give the same number, distribution or set. `over` names the family whose members they go through."""

    def __init__(
        self,
        title: str,
        over: str | None,
        left: Callable[[int], object],
        right: Callable[[int], object],
        work: str = "",
        sides: tuple[str, str] = ("one side", "the other"),
    ) -> None:
        self.title, self.over, self.left, self.right, self._work = title, over, left, right, work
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
            odd = min(left ^ right, key=str)
            text = f"{self._contrast(len(left), len(right))} Only {self.sides[odd in right]} has {odd}."
            member = odd if self.over and odd in registry.family(self.over) else None
            return Outcome(self.cases(n), Counterexample(n, text, self.over or "", member))
        return Outcome(self.cases(n), Counterexample(n, self._contrast(left, right)))

    def _contrast(self, left: object, right: object) -> str:
        return f"{self.sides[0].capitalize()} gives {_shown(left)}, but {self.sides[1]} gives {_shown(right)}."


class Computed(Check):
    """A claim about numbers that are found without listing. `fault` says what is wrong at a size, if anything."""

    def __init__(
        self, title: str, fault: Callable[[int], str], usual_size: int, steps: Callable[[int], int], limit: int
    ) -> None:
        self.title, self.fault, self.usual_size, self._steps, self.limit = title, fault, usual_size, steps, limit

    def cases(self, n: int) -> int:
        return 1

    def steps(self, n: int) -> int:
        return self._steps(n) if n <= self.limit else _HOPELESS

    def run(self, n: int, progress: Progress = None) -> Outcome:
        with self._refusals_as_bugs(n):
            fault = self.fault(n)
        return Outcome(1, Counterexample(n, fault) if fault else None)


def in_batches(terms: Callable[[int], Sequence[T]], batch: int) -> Callable[[int], T]:
    """One term at a time from a function that finds all up to n, which is asked only at multiples of `batch`."""
    found = lru_cache(maxsize=1)(terms)
    return lambda n: found(batch * max(1, -(-n // batch)))[n]


def _shown(result: object) -> str:
    if isinstance(result, dict):
        return ", ".join(f"{count} at {key}" for key, count in sorted(result.items()))
    return ", ".join(map(str, result)) if isinstance(result, list) else str(result)


class Instance(Check):
    """A single computation whose result the paper prints. It has no size to vary, and runs once."""

    def __init__(self, title: str, compute: Callable[[], object], printed: object) -> None:
        self.title, self.compute, self.printed = title, compute, printed

    def cases(self, n: int) -> int:
        return 1

    def run(self, n: int, progress: Progress = None) -> Outcome:
        with self._refusals_as_bugs(n):
            result = self.compute()
        if (str(result) if isinstance(self.printed, str) else result) == self.printed:
            return Outcome(1)
        return Outcome(1, Counterexample(n, f"The computation gives {result}, not {self.printed}."))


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
    """A claim, in our words, with what is known of its proof and the checks that test it."""

    _table = "statement"
    name: str
    label: str
    status: Status
    text: str
    checks: tuple[Check, ...]
    credit: str = ""


@dataclass(frozen=True, eq=False)
class Erratum:
    """A claim as printed, with checks that are expected to fail, and the name of its corrected statement."""

    name: str
    label: str
    printed: str
    checks: tuple[Check, ...]
    corrected: str


# Checks look maps and statistics up when they run, so that they test what the catalog holds.


def image(name: str, value: Any) -> Any:
    return registry.find_map(name).forward(value)


def stat(family: str, name: str, value: Any) -> Any:
    return registry.statistics_of(registry.family(family))[name].function(value)


def objects(family: str, n: int) -> Iterator[Any]:
    return registry.family(family).members(n)


def belongs(family: str, value: Value) -> bool:
    """Membership by the public constructor, which trusts nothing."""
    from_json = registry.family(family).from_json  # outside the `try`, so that a misspelled name is not a “no”
    try:
        return bool(from_json(value.to_json()) == value)
    except PmError:
        return False


def tally(family: str, name: str, shift: int = 0) -> Callable[[int], dict[int, int]]:
    """The distribution of a statistic, always by listing."""
    return lambda n: dict(Counter(stat(family, name, value) + shift for value in objects(family, n)))


def nonzero(row: Iterable[int]) -> dict[int, int]:
    return {k: count for k, count in enumerate(row) if count}


def bijection(name: str, targets: Callable[[int], Iterable[Any]], work: str = "") -> tuple[Check, Check]:
    """A map is undone by its inverse, and its images are exactly `targets`, which are made from the definition.

    If making them takes longer than listing the target, `work` names a family of about that size.
    """
    map_ = registry.find_map(name)
    back = map_.inverse.symbol if map_.inverse else ""
    return (
        ForAll(
            f"{back} undoes {map_.symbol}",
            map_.source,
            lambda value: image(f"{name}-inverse", image(name, value)) == value,
        ),
        Agree(
            f"the images under {map_.symbol} are exactly the "
            f"{registry.family(map_.target).nouns}, as listed from their definition",
            map_.target,
            lambda n: {image(name, value) for value in objects(map_.source, n)},
            lambda n: set(targets(n)),
            work,
        ),
    )


def through(value: Any, *names: str) -> Any:
    """The image under several maps in turn."""
    for name in names:
        value = image(name, value)
    return value


def of_json(family: str, forms: Callable[[int], Iterable[Any]]) -> Callable[[int], Iterator[Any]]:
    """Objects from their JSON forms, by the public constructor."""
    return lambda n: map(registry.family(family).from_json, forms(n))
