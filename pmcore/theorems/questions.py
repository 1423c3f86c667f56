"""Open questions that computation can take further. A failed check would answer one."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import accumulate
from typing import Any

from pmcore.core import limits
from pmcore.enumeration import running_sums as rising
from pmcore.lab.questions import distribution, members
from pmcore.lab.subfamilies import Subfamily
from pmcore.patterns import classical as words
from pmcore.subjects.banded.automaton import Band, banded_counts
from pmcore.subjects.cayley.families import CAYLEY_PERMUTATIONS
from pmcore.subjects.pop_stacks.automaton import PopStacks, pop_stack_counts
from pmcore.theorems.checks import Agree, Computed, Statement, image, in_batches, objects, stat


def is_unimodal(row: Sequence[int]) -> bool:
    peak = row.index(max(row))
    return list(row[:peak]) == sorted(row[:peak]) and list(row[peak:]) == sorted(row[peak:], reverse=True)


def inv_row(n: int) -> list[int]:
    counts = distribution("partition-matrix", n, "inv")
    return [counts.get(value, 0) for value in range(max(counts) + 1)]


UNIMODAL = Statement(
    "inv-unimodal",
    "Is inv unimodal?",
    "open",
    "Fix n, and count the partition matrices of size n with inv = k. As k grows, do these numbers always first rise "
    "and then fall?",
    (
        Computed(
            "the whole distribution",
            lambda n: "" if not n or is_unimodal(inv_row(n)) else f"The counts are {inv_row(n)}.",
            30,
            lambda n: n**7 // 20_000,
            limits.CLASS_SIZE,
        ),
    ),
)


def _falling_by_one(kept: list[int], raised: list[int]) -> list[int]:
    """Weak ascent sequences in which a letter is at least the last one minus 1."""
    from_there = list(accumulate(reversed(raised)))[::-1]
    return [weakly_up + down for weakly_up, down in zip(from_there, [0, *kept[:-1]], strict=False)]


_small_falls = in_batches(partial(rising.counts, _falling_by_one), 20)
_avoiders = in_batches(lambda n: list(Subfamily("inversion-table", "avoids(100, 110, 120, 210)").terms(n)), 20)

SMALL_FALLS = Statement(
    "small-falls",
    "Weak ascent sequences with small falls",
    "open",
    "Consider the weak ascent sequences that never fall by more than 1 from one entry to the next. Are there as many "
    "of each length as there are inversion tables that avoid 100, 110, 120 and 210? Those tables are counted by "
    "A279567.",
    (
        Computed(
            "the two counts",
            lambda n: "" if _small_falls(n) == _avoiders(n) else f"They are {_small_falls(n)} and {_avoiders(n)}.",
            40,
            lambda n: n**4,
            limits.CLASS_SIZE,
        ),
    ),
)

LIFTED_CLASSES = {"012": "123, 213", "001": "213, 312", "010": "213, 231", "102": "213, 45123"}


def _lifts_onto(pattern: str, n: int) -> str:
    images = {image("hat-max", x) for x in members("ascent-sequence", n, f"avoids({pattern})")}
    odd = images ^ set(members("permutation", n, f"avoids({LIFTED_CLASSES[pattern]})"))
    return f"Only one of the two sets has {min(odd)}." if odd else ""


LIFTED = Statement(
    "lifted-classes",
    "Lifting four classes",
    "open",
    "Lifting turns an ascent sequence x into the permutation in which each entry has as many smaller entries to its "
    "left as the letter of x in that place says. Does it take the ascent sequences that avoid 012 onto the "
    "permutations that avoid both 123 and 213? Likewise, does it take those that avoid 001 onto the permutations that "
    "avoid 213 and 312; those that avoid 010 onto the ones that avoid 213 and 231; and those that avoid 102 onto the "
    "ones that avoid 213 and 45123?",
    tuple(
        Computed(f"avoiding {pattern}", partial(_lifts_onto, pattern), 10, lambda n: 30 * n * 3**n, 20)
        for pattern in LIFTED_CLASSES
    ),
)


def _records(only_involutions: bool, n: int) -> Counter[tuple[int, ...]]:
    listed = members("permutation", n, "avoids(bivincular(132, {1}, {1}))")
    chosen = (each for each in listed if not only_involutions or all(len(cycle) < 3 for cycle in each.cycles))
    return Counter(
        tuple(stat("permutation", name, each) for name in ("lmax", "rmin", "rmax", "lmin")) for each in chosen
    )


def _corners(matrix: Any) -> tuple[int, ...]:
    cells = matrix.cells
    extreme = sum(sum(k <= i and m >= j for k, m in cells) == 1 for i, j in cells)
    return matrix.rows.count(1), matrix.columns.count(matrix.dim), extreme, sum(i == j for i, j in cells)


def _cells(only_self_dual: bool, n: int) -> Counter[tuple[int, ...]]:
    listed = objects("fishburn-matrix", n)
    return Counter(_corners(each) for each in listed if not only_self_dual or image("dual-fishburn", each) == each)


JELINEK = Statement(
    "inversion-and-duality",
    "Inversion as duality",
    "open",
    "Is there a bijection from the permutations that avoid (132, {1}, {1}) to the Fishburn matrices that turns "
    "inversion into duality, and (lmax, rmin, rmax, lmin) into the sum of the first row, the sum of the last column, "
    "the number of non-zero cells with no other weakly above and weakly to the right, and the number of non-zero cells "
    "on the diagonal?",
    tuple(
        Agree(title, "fishburn-matrix", partial(_records, is_fixed), partial(_cells, is_fixed))
        for title, is_fixed in (("the joint distributions", False), ("on involutions and self-dual matrices", True))
    ),
)

_PARTING_SIZE = 7  # from here on, as far as was seen, short patterns with equal counts keep them


@lru_cache(maxsize=512)
def _by_largest(pattern: str, n: int) -> dict[int, int]:
    return distribution(CAYLEY_PERMUTATIONS, n, "distinct", f"avoids({pattern})")


def _short_patterns() -> list[str]:
    """Reversing and complementing keep both counts, so one pattern stands for its images."""
    found = set()
    for pattern in (each for length in (3, 4) for each in words.all_patterns(CAYLEY_PERMUTATIONS, length)):
        complement = tuple(max(pattern) - letter for letter in pattern)
        found.add(min(pattern, pattern[::-1], complement, complement[::-1]))
    return sorted(words.spelled(CAYLEY_PERMUTATIONS, pattern) for pattern in found)


def _parts_by_largest(n: int) -> str:
    first: dict[tuple[int, ...], str] = {}
    for pattern in _short_patterns() if n else ():
        totals = tuple(sum(_by_largest(pattern, size).values()) for size in range(1, max(n, _PARTING_SIZE) + 1))
        if _by_largest(other := first.setdefault(totals, pattern), n) != _by_largest(pattern, n):
            return f"{other} and {pattern} have equal counts so far, but not for each largest letter."
    return ""


MAX_WILF = Statement(
    "cayley-equivalences",
    "Equal counts for each largest letter",
    "open",
    "Suppose that two patterns of the same length are avoided by equally many Cayley permutations of each size. Are "
    "the counts still equal when both the size and the largest letter are fixed?",
    (Computed("the patterns of lengths 3 and 4", _parts_by_largest, 8, lambda n: 200 * 4**n, 20),),
)


def _stacks_lead(s: int) -> Computed:
    totals = in_batches(lambda n: list(zip(banded_counts("partition", s, n), pop_stack_counts(s, n), strict=True)), 40)
    rows = in_batches(lambda n: list(zip(Band(s, False).by_marks(n), PopStacks(s).by_marks(n), strict=True)), 40)

    def fault(n: int) -> str:
        pairs = [totals(n), *(zip(*rows(n), strict=True) if s <= 5 else ())]
        return next((f"There are {a} matrices, and {b} permutations." for a, b in pairs if a < b), "")

    return Computed(
        f"s = {s}{', for each dimension' * (s <= 5)}", fault, 40, lambda n: 2**s * s * n * n, limits.CLASS_SIZE
    )


STACKS = Statement(
    "diagonals-and-stacks",
    "Do diagonals always beat stacks?",
    "open",
    "For s ≥ 3, are there always at least as many s-diagonal partition matrices of size n as permutations of size n "
    "that s pop stacks can sort? Is this still true if we compare only the matrices of dimension k with the "
    "permutations that take k pops?",
    tuple(map(_stacks_lead, range(3, 8))),
)

STATEMENTS = (UNIMODAL, SMALL_FALLS, LIFTED, JELINEK, MAX_WILF, STACKS)
