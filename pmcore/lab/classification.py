"""Sorting the patterns of a length, or their pairs, by the counts of their classes."""

from collections.abc import Sequence
from itertools import combinations
from math import comb
from time import monotonic
from typing import Any, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import LimitError, PmError, excerpt
from pmcore.core.family import Family
from pmcore.core.integers import decimal, plural
from pmcore.drawing import notebook
from pmcore.drawing.html import join, tag
from pmcore.patterns import classical as words
from pmcore.query import cost
from pmcore.query.budget import Budget
from pmcore.query.cost import Progress
from pmcore.query.planner import Query

_USUAL_SIZE, _QUICK_WORK = 10, 3 * 10**7


class PatternGroup(NamedTuple):
    """Patterns whose classes have the same counts, as far as they were counted.

    Attributes
    ----------
    patterns : list[str]
        Each as it stands in `avoids(…)`, so a pair is `"123, 132"`.
    terms : list[int]
        The counts for n = 0, 1, ….
    parts_at : int | None
        The first n at which the counts differ from those of the group before.
    by_symmetry : bool
        Whether symmetries of the square take the patterns to one another, which proves that the counts agree.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.classify("ascent-sequence", 3, 6).classes[2]
    PatternGroup(patterns=['102'], terms=[1, 1, 2, 5, 14, 41, 122], parts_at=3, by_symmetry=False)
    """

    patterns: list[str]
    terms: list[int]
    parts_at: int | None
    by_symmetry: bool

    @property
    def names(self) -> str:
        """The patterns in one line."""
        return ("; " if "," in self.patterns[0] else ", ").join(self.patterns)


def first_difference(one: Sequence[int], other: Sequence[int]) -> int | None:
    return next((n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), None)


class Classification(NamedTuple):
    """What `classify` found. `str` gives a line for each group.

    Attributes
    ----------
    family : Family
        In which the patterns are avoided.
    classes : list[PatternGroup]
        In lexicographic order of their counts.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.classify("permutation", 3, 5))
    123, 132, 213, 231, 312, 321: 1, 1, 2, 5, 14, 42
    6 patterns fall into 1 group by their counts for n ≤ 5. Agreement within a group is checked, not proved.
    """

    family: Family[Any]
    classes: list[PatternGroup]

    def parting(self, one: str, other: str) -> int | None:
        """The first size at which two patterns, or two pairs, have different counts.

        Parameters
        ----------
        one
            As it stands in a group.
        other
            Likewise.

        Returns
        -------
        int | None
            `None` if they are in one group.

        Raises
        ------
        PmError
            If either was not classified.

        Examples
        --------
        >>> import pmcore
        >>> pmcore.classify("ascent-sequence", 3, 8).parting("101", "120")
        6
        """
        terms = {pattern: group.terms for group in self.classes for pattern in group.patterns}
        for pattern in (one, other):
            if arguments.text(pattern, "A pattern") not in terms:
                raise PmError(f"{excerpt(pattern)} was not classified. Write it like {excerpt(next(iter(terms)))}.")
        return first_difference(terms[one], terms[other])

    @property
    def summary(self) -> str:
        """How many groups there are, and how far to trust that."""
        first, last = self.classes[0], max(group.parts_at or 0 for group in self.classes)
        total = plural(
            sum(len(group.patterns) for group in self.classes), "pair" if "," in first.patterns[0] else "pattern"
        )
        unproved = any(len(group.patterns) > 1 and not group.by_symmetry for group in self.classes)
        return (
            f"{total} {'falls' if total.startswith('1 ') else 'fall'} into {plural(len(self.classes), 'group')} "
            f"by their counts for n ≤ {len(first.terms) - 1}."
            + f" Any two groups already differ at some n ≤ {last}." * bool(last)
            + " Agreement within a group is checked, not proved." * unproved
        )

    def __str__(self) -> str:
        lines = (
            f"{group.names}: {', '.join(map(decimal, group.terms))}"
            + f" (first differs from the line above at n = {group.parts_at})" * bool(group.parts_at)
            for group in self.classes
        )
        return "\n".join([*lines, self.summary])

    def _repr_html_(self) -> str:
        header = ["avoiding", "first differs at", *range(len(self.classes[0].terms))]
        rows = ([group.names, group.parts_at, *group.terms] for group in self.classes)
        return join(notebook.table(header, rows), tag("p", self.summary))


class Classifier:
    """The classes that have to be counted. Of those that a symmetry takes to one another, that is one."""

    def __init__(self, family: Family[Any], length: int, max_n: int | None, pairs: bool) -> None:
        limits.require(length, limits.CLASSIFIED_LENGTH, "the length of the patterns")
        limits.require(max_n or 0, limits.CLASS_SIZE, "the size for classifying")
        patterns = words.all_patterns(family, arguments.natural(length, "The length", least=2))
        limits.require(comb(len(patterns), 1 + pairs), limits.CLASSIFIED, "the number of classes")
        self.family = family
        self._alike: dict[str, list[str]] = {}
        for chosen in combinations(patterns, 1 + pairs):
            both = words.representative(family, chosen), chosen
            counted, own = (", ".join(words.spelled(family, each) for each in listed) for listed in both)
            self._alike.setdefault(counted, []).append(own)
        self._queries = {text: Query(family, (), f"avoids({text})") for text in self._alike}
        query = next(iter(self._queries.values()))
        quick = max(n for n in range(1, _USUAL_SIZE + 1) if n < 5 or len(self._queries) * query.work(n) < _QUICK_WORK)
        self.max_n = quick if max_n is None else arguments.natural(max_n, "The largest size", least=1)

    def require_affordable(self) -> int:
        query = next(iter(self._queries.values()))
        return cost.require_affordable(lambda n: len(self._queries) * query.work(n), self.max_n)

    def run(self, progress: Progress = None) -> Classification:
        self.require_affordable()
        groups, start = dict[tuple[int, ...], list[str]](), monotonic()
        for done, text in enumerate(self._alike):

            def pulse(*_: int, done: int = done) -> None:
                if monotonic() - start > cost.PATIENCE:
                    raise LimitError(f"Counting reached the limit of {cost.PATIENCE:,} seconds. Try a smaller size.")
                if progress:
                    progress(done, len(self._alike))

            try:
                groups.setdefault(tuple(self._queries[text].counts(self.max_n, Budget(pulse))), []).append(text)
            except LimitError as error:
                place = f"avoids({text}), which is class {done + 1:,} of {len(self._alike):,}"
                raise LimitError(f"The work stopped at {place}. {error}") from None
        found: list[PatternGroup] = []
        for terms, texts in sorted(groups.items()):
            patterns = sorted(own for text in texts for own in self._alike[text])
            parts_at = first_difference(found[-1].terms, terms) if found else None
            found.append(PatternGroup(patterns, list(terms), parts_at, len(texts) == 1 < len(patterns)))
        return Classification(self.family, found)


def classify(
    family: str | Family[Any], length: int, max_n: int | None = None, pairs: bool = False, progress: Progress = None
) -> Classification:
    """Group all classical patterns of a length by how many members of each size avoid them.

    Parameters
    ----------
    family
        A family of sequences or permutations, or its name.
    length
        From 2 to 6. Patterns of permutations count from 1; the others count from 0, and may have ties.
    max_n
        The largest size. By default it is 10, or less for a family whose classes have to be listed.
    pairs
        Whether to take all pairs of the patterns instead.
    progress
        Called now and then with the classes done and the classes in all.

    Returns
    -------
    Classification
        The groups, and where they part.

    Raises
    ------
    PmError
        If the family has no such patterns.
    LimitError
        Past 3,000 classes, or the limits on time and memory.

    Notes
    -----
    Patterns in different groups are not Wilf-equivalent. Those in one group may still part at a larger size.

    Examples
    --------
    >>> import pmcore
    >>> [group.terms[7] for group in pmcore.classify("permutation", 4, 7).classes]
    [2740, 2761, 2762]
    """
    size = None if max_n is None else arguments.integer(max_n, "The largest size")
    classifier = Classifier(
        registry.family(family), arguments.integer(length, "The length"), size, arguments.flag(pairs, "pairs")
    )
    return classifier.run(arguments.callback(progress, "progress"))
