"""Weak ascent sequences, and their matrices, posets and tables (Bényi, Claesson and Dukes)."""

from collections.abc import Callable
from functools import partial
from itertools import accumulate, combinations, pairwise
from typing import Any

from pmcore.core import limits
from pmcore.enumeration import running_sums
from pmcore.lab.subfamilies import Subfamily
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.objects.words.word import Word
from pmcore.subjects.composition_matrices.definitions import relation
from pmcore.subjects.differences.definitions import falling_runs, matrix_of_columns, weak_matrices
from pmcore.theorems.checks import Agree, Computed, ForAll, Statement, bijection
from pmcore.theorems.classes import NamedClass
from pmcore.theorems.lookups import image, in_batches, objects, of_json, stat


def _has_runs_as_columns(sequence: Word) -> bool:
    expected = matrix_of_columns(falling_runs(sequence.entries))
    return bool(image("falling-runs", sequence).to_json() == expected)


MATRICES = Statement(
    "weak-ascent-matrices",
    "Weak ascent matrices",
    "cited",
    "Cut a weak ascent sequence into its maximal strictly decreasing runs. Make one column for each run, with a 1 in "
    "each row whose number, counted from 0, occurs in that run. This is a bijection from the weak ascent sequences "
    "to the weak ascent matrices.",
    (
        *bijection("falling-runs", of_json("weak-ascent-matrix", weak_matrices)),
        ForAll("column j has its ones in the rows that run j names", "weak-ascent-sequence", _has_runs_as_columns),
    ),
    credit="Bényi, Claesson and Dukes",
)


_WEAK_POSETS = NamedClass("Weakly (3+1)-free factorial posets", "factorial-poset", "weak_semiorder", "A336070")


_WEAK_TABLES = NamedClass("Inversion tables that avoid 10-0", "inversion-table", "avoids(10-0)", "A336070")


def _poset_of(sequence: Word) -> Any:
    """Return the factorial poset in which the letter k lies above the letters of the first k falling runs."""
    run_lengths = map(len, falling_runs(sequence.entries))
    letters_in_first_runs = list(accumulate(run_lengths, initial=0))
    down_set_sizes = [letters_in_first_runs[letter] for letter in sequence]
    return image("down-sets", InversionTable(down_set_sizes))


def _table_of(sequence: Word) -> InversionTable:
    """Return the table in which each letter chooses among the entries that are not yet the bottom of a descent."""
    table: list[int] = []
    for i, letter in enumerate(sequence):
        descent_bottoms = {bottom for top, bottom in pairwise(table) if top > bottom}
        allowed = [entry for entry in range(i + 1) if entry not in descent_bottoms]
        table.append(allowed[letter])
    return InversionTable(table)


def _has_special_three_plus_one(order: IntervalOrder) -> bool:
    """Say whether there is a chain i < j < k such that the element j + 1 is incomparable with all three."""
    pairs = relation(order)

    def are_comparable(x: int, y: int) -> bool:
        return x == y or (x, y) in pairs or (y, x) in pairs

    for i, j, k in combinations(range(1, order.size + 1), 3):
        is_chain = (i, j) in pairs and (j, k) in pairs
        if is_chain and not any(are_comparable(element, j + 1) for element in (i, j, k)):
            return True
    return False


def _onto(title: str, rule: Callable[[Any], Any], target: NamedClass) -> Agree:
    """Make the check that a rule is a bijection from the weak ascent sequences onto a class."""

    def images(n: int) -> list[Any]:
        return sorted(map(rule, objects("weak-ascent-sequence", n)))

    return Agree(title, target.family, images, lambda n: sorted(target.members(n)), work="cayley-permutation")


MORE_FORMS = Statement(
    "weak-classes",
    "More forms of weak ascent sequences",
    "cited",
    "The weak ascent sequences are in bijection with the weakly (3+1)-free factorial posets. They are also in "
    "bijection with the inversion tables that avoid 10-0.",
    (
        _onto("the rule for posets gives each of these posets exactly once", _poset_of, _WEAK_POSETS),
        ForAll(
            "the test for being weakly (3+1)-free agrees with a search for the chain",
            "factorial-poset",
            lambda order: stat("factorial-poset", "weak_semiorder", order) == (not _has_special_three_plus_one(order)),
        ),
        _onto("the rule for tables gives each of these tables exactly once", _table_of, _WEAK_TABLES),
    ),
    credit="Bényi, Claesson and Dukes",
)


def _falling_by_one(kept: list[int], raised: list[int]) -> list[int]:
    """Apply the rule, in the sense of `running_sums`, of weak ascent sequences that never fall by more than 1."""
    # A letter that is at least the last one raises the bound. The only other choice is the last letter minus 1.
    from_letter_upward = list(accumulate(reversed(raised)))[::-1]
    one_lower = [0, *kept[:-1]]
    return [rising + falling for rising, falling in zip(from_letter_upward, one_lower, strict=False)]


_small_falls = in_batches(partial(running_sums.counts, _falling_by_one), 20)
_avoiders = in_batches(lambda n: list(Subfamily("inversion-table", "avoids(100, 110, 120, 210)").terms(n)), 20)


def _small_falls_fault(n: int) -> str:
    """Give the two counts if they differ at size n."""
    if _small_falls(n) == _avoiders(n):
        return ""
    return f"They are {_small_falls(n)} and {_avoiders(n)}."


SMALL_FALLS = Statement(
    "small-falls",
    "Weak ascent sequences with small falls",
    "open",
    "Consider the weak ascent sequences that never fall by more than 1 from one entry to the next. Are there as many "
    "of each length as there are inversion tables that avoid 100, 110, 120 and 210? Those tables are counted by "
    "A279567.",
    (Computed("the two counts", _small_falls_fault, usual_size=40, steps=lambda n: n**4, limit=limits.CLASS_SIZE),),
)


STATEMENTS = (MATRICES, MORE_FORMS, SMALL_FALLS)
NAMED_CLASSES = (_WEAK_POSETS, _WEAK_TABLES)
