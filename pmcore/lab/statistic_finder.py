"""Given values of an unknown statistic, or its distribution, find the known statistics that match."""

import re
from collections import Counter
from collections.abc import Iterator
from math import lgamma, log, log10
from typing import Any, NamedTuple

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import LimitError, PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.core.integers import plural, signed
from pmcore.core.map import Map
from pmcore.query import cost
from pmcore.query.cost import Progress
from pmcore.text.cleaning import COMMENT
from pmcore.text.reading import read

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"

_Path = tuple[tuple[Map[Any, Any], ...], Family[Any], list[Any]]


class Match(NamedTuple):
    """The given values are `statistic`, of the image under `maps` of each member of `family`, plus `shift`."""

    family: Family[Any]
    maps: tuple[Map[Any, Any], ...]
    statistic: str
    shift: int

    def __str__(self) -> str:
        return "∘".join([self.statistic, *(map_.symbol for map_ in reversed(self.maps))]) + signed(self.shift)


class Findings(NamedTuple):
    """The matches, the simplest first, and the evidence behind each of them."""

    matches: list[Match]
    objects: int
    distinct_values: int
    candidates: int
    """How many combinations of maps and statistics were tried."""
    log_chance: float | None
    """log₁₀ of the number of matches to expect if the values were shuffled among the objects."""

    @property
    def conclusive(self) -> bool:
        return self.distinct_values > 1 and (self.log_chance is None or self.log_chance < -1)

    @property
    def evidence(self) -> str:
        """How much the matches are worth, in words."""
        data = f"{plural(self.objects, 'object')} with {plural(self.distinct_values, 'different value')}"
        if not self.matches:
            return f"None of the {self.candidates:,} candidates fits these {data}."
        fit = f"{len(self.matches):,} of {self.candidates:,} candidates fit all {data}"
        if not self.conclusive:
            return f"{fit}, but that is too little to rule out chance. Give more objects, with more varied values."
        if self.log_chance is None:
            return f"{fit}. A distribution at one size does not tell equidistributed statistics apart."
        return f"{fit}. With the values shuffled at random, one would expect about 10^{round(self.log_chance)} matches."


def _paths(family: Family[Any], values: list[Any], depth: int, used: tuple[Map[Any, Any], ...] = ()) -> Iterator[_Path]:
    """The images of the values under every chain of up to `depth` maps that applies to all of them."""
    yield used, family, values
    functions = set()  # a restriction of a map to a subfamily adds nothing
    for map_ in registry.directed_maps(family) if depth else ():
        source = registry.family(map_.source)
        undoes = used and (back := used[-1].inverse) and map_.forward is back.forward
        if source.value_type is not family.value_type or undoes or (map_.forward, map_.symbol) in functions:
            continue
        if map_.source in registry.ancestors(family) or all(value in source for value in values):
            functions.add((map_.forward, map_.symbol))
            images = [map_.forward(value) for value in values]
            yield from _paths(registry.family(map_.target), images, depth - 1, (*used, map_))


def _candidates(family: Family[Any], values: list[Any], progress: Progress) -> Iterator[tuple[Match, Iterator[int]]]:
    for done, (maps, target, images) in enumerate(_paths(family, values, 2)):
        if progress:
            progress(done, 0)
        for name, statistic in registry.numeric_statistics(target).items():
            yield Match(family, maps, name, 0), map(statistic.function, images)


def _simplest_first(matches: list[Match]) -> list[Match]:
    return sorted(matches, key=lambda match: (len(match.maps), abs(match.shift)))


def _split(number: int, line: str) -> tuple[int, str, int]:
    text, arrow, result = line.rpartition("=>")
    if not arrow or not re.fullmatch(r"[ \t]*-?[0-9]{1,15}[ \t,;]*", result):
        raise ReadError(f"Line {number}: Expected an object, then =>, then an integer.")
    return number, text, int(result.strip(" \t,;"))


def _read_pairs(lines: list[tuple[int, str, int]], family: Family[Any]) -> dict[Any, int]:
    pairs: dict[Any, int] = {}
    elements = 0
    for number, text, wanted in lines:
        try:
            if pairs.setdefault(value := read(family, text), wanted) != wanted:
                raise ReadError(f"This object already has the value {pairs[value]}.")
        except PmError as error:
            raise type(error)(f"Line {number}: {error}") from None
        elements += value.size + 1
        limits.require(elements, limits.FINDER_ELEMENTS, "the total size of the objects")
    return pairs


def _from_values(lines: list[tuple[int, str]], families: list[Family[Any]], progress: Progress) -> Findings:
    readable, faults, split = {}, [], [_split(*line) for line in lines]
    for family in families:
        try:
            readable[family] = _read_pairs(split, family)
        except PmError as error:
            faults.append(error)
    if not readable:
        raise faults[0] if len(families) == 1 else PmError("No family holds all these objects. Choose one to see why.")
    matches, tried = [], 0
    for family, pairs in readable.items():
        wanted = list(pairs.values())
        for match, results in _candidates(family, list(pairs), progress):
            tried += 1
            shift = wanted[0] - next(results)
            if all(result + shift == value for result, value in zip(results, wanted[1:], strict=True)):
                matches.append(match._replace(shift=shift))
    repeats = Counter(wanted).values()
    log_shuffles = (lgamma(len(wanted) + 1) - sum(lgamma(repeat + 1) for repeat in repeats)) / log(10)
    return Findings(_simplest_first(matches), len(wanted), len(repeats), tried, log10(tried) - log_shuffles)


def _read_distribution(lines: list[tuple[int, str]]) -> dict[int, int]:
    """Counts of the values 0, 1, …; or lines of `value count`; or a polynomial."""
    rows = [line.replace("−", "-").replace(",", " ").replace(":", " ").strip(" \t[](){}").split() for _, line in lines]
    if all(re.fullmatch("-?[0-9]{1,15}", word) for row in rows for word in row):
        if len(rows) > 1 and all(len(row) == 2 for row in rows):
            return {int(value): int(count) for value, count in rows}
        return dict(enumerate(int(word) for row in rows for word in row))
    text = re.sub(f"[{_RAISED}]+", r"^\g<0>", "".join(map("".join, rows))).translate(
        str.maketrans(_RAISED, "0123456789")
    )
    counts = Counter[int]()
    for term in text.split("+"):
        match = re.fullmatch(r"([0-9]{0,15})\*?(?:([a-z])(?:(?:\^|\*\*)\{?([0-9]{1,6})\}?)?)?", term)
        if not match or not term:
            raise ReadError(
                f"{excerpt(lines[0][1])} is neither counts nor a polynomial. For values, write object => value."
            )
        counts[int(match[3] or bool(match[2]))] += int(match[1] or 1)
    return counts


def _from_distribution(counts: dict[int, int], families: list[Family[Any]], progress: Progress) -> Findings:
    wanted = {value: count for value, count in counts.items() if count}
    total = sum(wanted.values())
    if min(wanted.values(), default=0) < 1:
        raise ReadError("A distribution needs counts that are not negative, and not all zero.")
    sizes = {family: n for family in families for n in range(1, 18) if family.count(n) == total}
    if not sizes:
        who = f"no number of {families[0].nouns}" if len(families) == 1 else "the size of no family"
        raise PmError(
            f"The counts add up to {total:,}, which is {who} at any n up to 17. For values, write object => value."
        )
    if total > limits.FINDER_OBJECTS:
        n = min(sizes.values())
        largest = max(m for m in range(n) if all(family.count(m) <= limits.FINDER_OBJECTS for family in sizes))
        fault = f"This distribution is for n = {n}, past the limit of {limits.FINDER_OBJECTS:,} objects."
        raise LimitError(f"{fault} Give it for n = {largest}.")
    matches, tried = [], 0
    for family, n in sizes.items():
        members, seen = list(cost.reporting(family.members(n), 0, progress)), set()
        # When every family is searched anyway, maps would only find the same statistics again.
        paths = sorted(_paths(family, members, 2 if len(families) == 1 else 0), key=lambda path: len(path[0]))
        for maps, target, images in paths:
            if (key := (target, frozenset(images))) in seen:
                continue
            seen.add(key)
            for name, statistic in registry.numeric_statistics(target).items():
                tried += 1
                found = Counter(map(statistic.function, images))
                shift = min(wanted) - min(found)
                if {value + shift: count for value, count in found.items()} == wanted:
                    matches.append(Match(family, maps, name, shift))
    return Findings(_simplest_first(matches), total, len(wanted), tried, None)


def find_statistics(text: str, family: str | Family[Any] | None = None, progress: Progress = None) -> Findings:
    """The statistics that match lines of `object => value`, or a distribution, through up to two maps and a shift.

    >>> [str(match) for match in find_statistics("1, 11, 11, 1", "partition-matrix").matches][0]
    'dim − 1'
    """
    limits.require(len(arguments.text(text, "The values")), limits.FINDER_TEXT, "the length of the text")
    progress = arguments.callback(progress, "progress")
    chosen = [] if family is None or (isinstance(family, str) and not family) else [registry.family(family)]
    lines = [
        (number, line) for number, raw in enumerate(text.splitlines(), 1) if (line := COMMENT.sub("", raw).strip())
    ]
    if not lines:
        raise ReadError("Give lines of the form object => value, or a distribution such as 1, 11, 11, 1.")
    if all(re.fullmatch(r".*[^0-9\s].*\t-?[0-9]+", line) for _, line in lines):  # two columns of a spreadsheet
        lines = [(number, line if "=>" in line else "=>".join(line.rsplit("\t", 1))) for number, line in lines]
    everywhere = list(registry.families())
    if any("=>" in line for _, line in lines):
        widest = [each for each in everywhere if not each.within]
        return _from_values(lines, chosen or widest, progress)
    return _from_distribution(_read_distribution(lines), chosen or everywhere, progress)
