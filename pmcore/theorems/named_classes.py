"""Named classes that a condition describes, and what is known of their numbers."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

from pmcore.algebra.series import binomial_series, sum_of_products
from pmcore.core import registry
from pmcore.lab.questions import count, members
from pmcore.subjects.fishburn.related_counts import MOTZKIN
from pmcore.theorems import brute_force, literal
from pmcore.theorems.checks import Agree, ForAll, Statement, image, objects, stat


class NamedClass(NamedTuple):
    title: str
    family: str
    where: str
    oeis: str | None = None

    def size(self, n: int) -> int:
        return count(self.family, n, self.where)

    def members(self, n: int) -> set[Any]:
        return set(members(self.family, n, self.where))


def _self_modified(d: int) -> NamedClass:
    where = f"self_modified and (least_fall >= {d} or asc >= n - 1)"
    return NamedClass(f"Self-modified {d}-ascent sequences", "ascent-sequence", where)


_SELF_MODIFIED = (
    NamedClass("Self-modified ascent sequences", "ascent-sequence", "self_modified", "A098569"),
    _self_modified(1),
    _self_modified(2),
)
_WEAK_POSETS = NamedClass("Weakly (3+1)-free factorial posets", "factorial-poset", "weak_semiorder", "A336070")
_WEAK_TABLES = NamedClass("Inversion tables that avoid 10-0", "inversion-table", "avoids(10-0)", "A336070")
_LEVANDE = NamedClass(
    "(2−1)-avoiding inversion tables", "inversion-table", "avoids(bivincular(10, {}, {1}))", "A022493"
)
_PRIMITIVE = NamedClass("Primitive Fishburn matrices", "fishburn-matrix", "primitive", "A138265")
_PRIMITIVE_ROWS = NamedClass("Primitive row-Fishburn matrices", "row-fishburn-matrix", "nz == n", "A179525")
_SELF_DUAL = NamedClass("Self-dual Fishburn matrices", "fishburn-matrix", "self_dual")
_MOTZKIN = NamedClass("Monotone improper matrices", "monotone-matrix", "improper_partition_matrix", "A001006")
CLASSES = (*_SELF_MODIFIED, _WEAK_POSETS, _WEAK_TABLES, _LEVANDE, _PRIMITIVE, _PRIMITIVE_ROWS, _SELF_DUAL, _MOTZKIN)


def _fixed_points(d: int, named: NamedClass) -> Agree:
    family = f"difference-{d}-ascent-sequence"
    return Agree(
        f"d = {d}: the unchanged sequences are exactly those that meet the condition",
        None,
        lambda n: {x.entries for x in objects(family, n) if list(x) == literal.hat(x.entries, d)},
        lambda n: {x.entries for x in named.members(n)},
        work="cayley-permutation" if d else family,
    )


SELF_MODIFIED = Statement(
    "self-modified",
    "Self-modified sequences",
    "cited",
    "Modifying leaves a d-ascent sequence unchanged if and only if each entry after the first meets one of two "
    "conditions: it is 1 more than the largest entry before it, or it is smaller than the previous entry by at least "
    "d.",
    tuple(_fixed_points(d, named) for d, named in enumerate(_SELF_MODIFIED)),
    credit="Cerbai, Claesson and Sagan",
)


def _poset(sequence: Any) -> Any:
    run = [number for number, letters in enumerate(literal.falling_runs(sequence.entries)) for _ in letters]
    down_sets = [sum(number < letter for number in run) for letter in sequence]
    return image("down-sets", registry.family("inversion-table").from_json(down_sets))


def _table(sequence: Any) -> Any:
    table: list[int] = []
    for i, letter in enumerate(sequence):
        bottoms = {table[at] for at in range(1, i) if table[at - 1] > table[at]}
        table.append([entry for entry in range(i + 1) if entry not in bottoms][letter])
    return registry.family("inversion-table").from_json(table)


def _has_no_chain_beside(order: Any) -> bool:
    below, elements = brute_force.relation(order), range(1, order.size + 1)
    chains = (chain for chain in combinations(elements, 3) if {chain[:2], chain[1:]} <= below)
    found = any(
        all(below.isdisjoint({(x, chain[1] + 1), (chain[1] + 1, x)}) and x != chain[1] + 1 for x in chain)
        for chain in chains
    )
    return bool(stat("factorial-poset", "weak_semiorder", order) == (not found))


def _onto(title: str, rule: Callable[[Any], Any], named: NamedClass) -> Agree:
    def images(n: int) -> list[Any]:
        return sorted(map(rule, objects("weak-ascent-sequence", n)))

    return Agree(title, named.family, images, lambda n: sorted(named.members(n)), work="cayley-permutation")


WEAK = Statement(
    "weak-classes",
    "More forms of weak ascent sequences",
    "cited",
    "The weak ascent sequences are in bijection with the weakly (3+1)-free factorial posets. They are also in "
    "bijection with the inversion tables that avoid 10-0.",
    (
        _onto("the rule for posets gives each of these posets exactly once", _poset, _WEAK_POSETS),
        ForAll(
            "the test for being weakly (3+1)-free agrees with a search for the chain",
            "factorial-poset",
            _has_no_chain_beside,
        ),
        _onto("the rule for tables gives each of these tables exactly once", _table, _WEAK_TABLES),
    ),
    credit="Bényi, Claesson and Dukes",
)


def _has_close_nesting(table: Any) -> bool:
    return any(0 < c - a <= 2 and d < b for (a, b), (c, d) in combinations(sorted(image("append-arcs", table).arcs), 2))


LEVANDE = Statement(
    "two-one-avoiding",
    "(2−1)-avoiding tables",
    "cited",
    "Consider the inversion tables in which no entry v has an entry v − 1 anywhere to its right. The Fishburn "
    "numbers count them. The map that appends arcs takes them to the matchings in which no two nested arcs have "
    "their openers 1 or 2 apart.",
    (
        Agree(
            "these tables are as many as the ascent sequences",
            "inversion-table",
            _LEVANDE.size,
            registry.family("ascent-sequence").count,
        ),
        Agree(
            "they are exactly the tables of these matchings",
            "inversion-table",
            _LEVANDE.members,
            lambda n: {table for table in objects("inversion-table", n) if not _has_close_nesting(table)},
        ),
    ),
    credit="Levande",
)


def _coefficient(sign: int, c: int, direction: int, n: int) -> int:
    """Of xⁿ in Σₘ Πᵢ sign · ((1 + cx)^(direction · i) − 1)."""
    return int(sum_of_products(lambda i: [sign * term for term in binomial_series(c, direction * i, n)], n)[n])


def _reduced_self_dual(n: int) -> int:
    """The self-dual matrices whose entries on or above the antidiagonal sum to n."""
    found = 0
    for dim in range(1, 2 * n + 1):
        ways = Counter({(0, 0): 1})  # by the units so far, and a bit for each row that they or their mirror images fill
        cells = [(i, j) for i in range(dim) for j in range(i, dim - i)]
        for i, j in cells:
            for (units, rows), number in list(ways.items()):
                for more in range(1, n - units + 1):
                    ways[units + more, rows | 1 << i | 1 << dim - 1 - j] += number
        found += ways[n, 2**dim - 1]
    return found


ROW_MATRICES = Statement(
    "row-fishburn-series",
    "Row-Fishburn, primitive and self-dual matrices",
    "cited",
    "The generating function of the row-Fishburn matrices is Σₘ Πᵢ₌₁..ₘ ((1 − x)⁻ⁱ − 1), where the sum is over all m "
    "≥ 0. That of the primitive row-Fishburn matrices is Σₘ Πᵢ₌₁..ₘ ((1 + x)ⁱ − 1), and that of the primitive "
    "Fishburn matrices is Σₘ Πᵢ₌₁..ₘ (1 − (1 + x)⁻ⁱ). For n ≥ 1, the number of self-dual Fishburn matrices whose "
    "entries on or above the antidiagonal sum to n is twice the number of row-Fishburn matrices of size n.",
    (
        Agree(
            "the first series counts the row-Fishburn matrices",
            None,
            registry.family("row-fishburn-matrix").count,
            partial(_coefficient, 1, -1, -1),
        ),
        Agree(
            "the second series counts the primitive row-Fishburn matrices",
            "row-fishburn-matrix",
            _PRIMITIVE_ROWS.size,
            partial(_coefficient, 1, 1, 1),
        ),
        Agree(
            "the third series counts the primitive Fishburn matrices",
            "fishburn-matrix",
            _PRIMITIVE.size,
            partial(_coefficient, -1, 1, -1),
        ),
        Agree(
            "the self-dual matrices are twice as many as the row-Fishburn matrices",
            None,
            _reduced_self_dual,
            lambda n: n and 2 * count("row-fishburn-matrix", n),
            work="cayley-permutation",
        ),
    ),
    credit="Jelínek; Yan and Xu",
)


def _half_columns(matrix: Any) -> int:
    return sum((matrix.columns.count(column) + 1) // 2 for column in range(1, matrix.dim + 1))


IMPROPER = Statement(
    "improper-classes",
    "Improper matrices, refined",
    "cited",
    "The Motzkin numbers count the improper partition matrices that are monotone. Now take any improper matrix, "
    "halve the number of elements in each column, round up, and add the results. This statistic has the same "
    "distribution as the number of distinct entries has on the inversion tables that avoid 000, 010 and 101.",
    (
        Agree(
            "the Motzkin numbers count the monotone ones", "monotone-matrix", _MOTZKIN.size, MOTZKIN, work="permutation"
        ),
        Agree(
            "the two distributions are equal",
            "improper-partition-matrix",
            lambda n: sorted(map(_half_columns, objects("improper-partition-matrix", n))),
            lambda n: sorted(len(set(x)) for x in members("inversion-table", n, "avoids(000, 010, 101)")),
        ),
    ),
    credit="Chern and Fu",
)

STATEMENTS = (SELF_MODIFIED, WEAK, LEVANDE, ROW_MATRICES, IMPROPER)
