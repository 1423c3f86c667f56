"""Statements from the papers around this one."""

from collections.abc import Callable, Iterator
from itertools import accumulate, groupby, pairwise, permutations, product
from typing import Any

from pmcore.core.registry import family
from pmcore.lab.questions import count
from pmcore.objects.matchings import Matching
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import InversionTable
from pmcore.subjects.fishburn.related_counts import PRIMITIVE, SEMIORDERS
from pmcore.theorems import brute_force
from pmcore.theorems.checks import Agree, ForAll, Statement, belongs, bijection, image, objects, stat, through

_BCDK = "Bousquet-Mélou, Claesson, Dukes and Kitaev"
SHAPES, SEQUENCES, TABLES = "unlabeled-interval-order", "ascent-sequence", "inversion-table"


def _levels(sequence: Any) -> list[int]:
    pairs = brute_force.grown_poset(sequence.entries, range(1, sequence.size + 1))
    sizes = [sum(y == z for _, y in pairs) for z in range(1, sequence.size + 1)]
    return [sorted(set(sizes)).index(size) for size in sizes]


def _modified_by_the_rule(sequence: Any) -> list[int]:
    entries: list[int] = []
    for letter in sequence:
        entries = [entry + (entry >= letter > entries[-1]) for entry in entries] + [letter]
    return entries


def _modified_by_definition(n: int) -> Iterator[Any]:
    for word in product(range(1), *[range(n)] * (n - 1)) if n else [()]:
        rises = all((word[i] > word[i - 1]) == (word[i] not in word[:i]) for i in range(1, n))
        if rises and set(word) == set(range(len(set(word)))):
            yield family("modified-ascent-sequence").from_json(word)


MODIFIED = Statement(
    "modified-levels",
    "Modified ascent sequences",
    "cited",
    "Modifying is a bijection from the ascent sequences to the modified ascent sequences. The entry at position i of "
    "the modified sequence is the level, in the finished poset, of the element that was added at step i.",
    (
        ForAll(
            "the entries are the levels",
            SEQUENCES,
            lambda x: _modified_by_the_rule(x) == _levels(x) == list(image("modify", x)),
        ),
        ForAll("modifying can be undone", SEQUENCES, lambda x: through(x, "modify", "modify-inverse") == x),
        Agree(
            "the images are the sequences that rise exactly at new values",
            "modified-ascent-sequence",
            lambda n: {image("modify", x) for x in objects(SEQUENCES, n)},
            lambda n: set(_modified_by_definition(n)),
            work="parking-function",
        ),
    ),
    credit=_BCDK,
)


def _avoids_p(word: tuple[int, ...]) -> bool:
    return not any(word[i + 1] > word[i] == word[j] + 1 for j in range(len(word)) for i in range(j - 1))


def _is_listed_by_level(sequence: Any) -> bool:
    level = dict(enumerate(_levels(sequence), 1))
    return list(image("by-levels", sequence)) == sorted(level, key=lambda element: (level[element], -element))


FISHBURN_PERMUTATIONS = Statement(
    "fishburn-permutations",
    "Fishburn permutations",
    "cited",
    "Take the poset of an ascent sequence, and list its elements level by level, in decreasing order within each "
    "level. This is a bijection from the ascent sequences to the permutations that avoid the pattern p.",
    (
        *bijection(
            "by-levels",
            lambda n: (each for each in brute_force.all_permutations(n) if _avoids_p(each.entries)),
            work="permutation",
        ),
        ForAll("the levels come in turn, each in decreasing order", SEQUENCES, _is_listed_by_level),
    ),
    credit=_BCDK,
)


def _all_matchings(points: tuple[int, ...]) -> Iterator[list[tuple[int, int]]]:
    if not points:
        yield []
    for index in range(1, len(points)):
        for rest in _all_matchings(points[1:index] + points[index + 1 :]):
            yield [(points[0], points[index]), *rest]


def _without_nestings(right_too: bool) -> Callable[[int], Iterator[Matching]]:
    def search(n: int) -> Iterator[Matching]:
        for arcs in _all_matchings(tuple(range(1, 2 * n + 1))):
            if not any(
                a < c and d < b and (c == a + 1 or (right_too and b == d + 1))
                for (a, b), (c, d) in permutations(arcs, 2)
            ):
                yield Matching(arcs)

    return search


def _is_appended(table: InversionTable) -> bool:
    points: list[int] = []  # −k opens arc k, and k closes it
    for k, entry in enumerate(table, 1):
        points.append(k)
        points.insert(points.index(entry + 1), -k)
    arcs = [(points.index(-k) + 1, points.index(k) + 1) for k in range(1, table.size + 1)]
    return bool(image("append-arcs", table) == Matching(arcs))


def _counts_arcs_between_runs(matrix: Any) -> bool:
    arcs = image("runs-of-arcs", matrix).arcs
    openers = {opener for opener, _ in arcs}
    runs = [set(run) for _, run in groupby(range(1, 2 * matrix.size + 1), openers.__contains__)]
    counts = [[sum(a in first and b in last for a, b in arcs) for last in runs[1::2]] for first in runs[::2]]
    return bool(counts == matrix.to_json())


LEFT_NESTINGS = Statement(
    "left-nestings",
    "Matchings without left nestings",
    "cited",
    "Build a matching from an inversion table by adding one arc for each entry: arc k closes at the far right, and "
    "opens just to the left of closer number xₖ + 1. This is a bijection from the inversion tables to the matchings "
    "without left nestings. So there are n! such matchings with n arcs.",
    (
        *bijection("append-arcs", _without_nestings(False), work="parking-function"),
        ForAll("arc k opens just left of closer number xₖ + 1", TABLES, _is_appended),
    ),
    credit="Claesson and Linusson",
)

STOIMENOW = Statement(
    "stoimenow-matchings",
    "Stoimenow matchings",
    "cited",
    "Given a Stoimenow matching, form the matrix whose entry (i, j) is the number of arcs from run i of the openers "
    "to run j of the closers. This is a bijection from the Stoimenow matchings to the Fishburn matrices.",
    (
        *bijection("runs-of-arcs", _without_nestings(True), work="parking-function"),
        ForAll("entry (i, j) counts the arcs from run i to run j", "fishburn-matrix", _counts_arcs_between_runs),
    ),
    credit="Claesson and Linusson",
)


def _initial_down_sets(table: InversionTable) -> bool:
    order = IntervalOrder(table.size, [(x, k) for k, entry in enumerate(table, 1) for x in range(1, entry + 1)])
    return bool(image("down-sets", table) == order == through(table, "lambda", "intervals"))


FACTORIAL_POSETS = Statement(
    "factorial-posets",
    "Factorial posets",
    "cited",
    "Given an inversion table x, form the poset in which the elements below k are exactly 1..xₖ. This is a bijection "
    "from the inversion tables to the factorial posets. The same poset belongs to the partition matrix Λ(x).",
    (
        ForAll("the poset of Λ(x) has these down-sets", TABLES, _initial_down_sets),
        *bijection(
            "down-sets",
            lambda n: (order for order in brute_force.interval_orders(n) if belongs("factorial-poset", order)),
            work="interval-order",
        ),
    ),
    credit="Claesson and Linusson; the link with Λ, Dukes, Jelínek and Kubitzke",
)

DUALITY = Statement(
    "duality",
    "Duality is reflection",
    "cited",
    "Reflecting a matrix in its antidiagonal reverses every relation of its poset. This holds for composition "
    "matrices and labeled posets, and also for Fishburn matrices and unlabeled posets.",
    (
        ForAll(
            "reflecting a composition matrix reverses the relations",
            "composition-matrix",
            lambda m: (
                brute_force.relation(through(m, "dual-matrix", "intervals"))
                == {(y, x) for x, y in brute_force.relation(image("intervals", m))}
            ),
        ),
        ForAll(
            "reflecting a Fishburn matrix reverses the unlabeled poset",
            "fishburn-matrix",
            lambda m: through(m, "dual-fishburn", "gamma") == through(m, "gamma", "psi-inverse", "dual-shape", "psi"),
        ),
        ForAll(
            "the dual of the poset is the poset of the reflected matrix",
            "composition-matrix",
            lambda m: through(m, "intervals", "dual-order") == through(m, "dual-matrix", "intervals"),
        ),
        ForAll(
            "a poset is reported as self-dual exactly when it equals its dual",
            SHAPES,
            lambda p: stat(SHAPES, "self_dual", p) == (image("dual-shape", p) == p),
        ),
    ),
    credit="Dukes, Jelínek and Kubitzke",
)


def _cell_test(name: str, pattern: brute_force.Relation) -> Callable[[Any], bool]:
    return lambda order: (
        bool(stat(SHAPES, name, order)) != brute_force.induces(brute_force.relation(order), order.size, pattern)
    )


SEMIORDER_CELLS = Statement(
    "semiorders",
    "Semiorders",
    "cited",
    "An interval order contains no 3+1 if and only if its matrix has no two non-empty cells (i, j) and (i′, j′) with "
    "i < i′ and j′ < j.",
    (
        ForAll(
            "the test on cells agrees with a search for 3+1",
            SHAPES,
            _cell_test("semiorder", brute_force.THREE_PLUS_ONE),
        ),
        Agree(
            "the number of labeled semiorders agrees with the formula for A006531",
            SHAPES,
            lambda n: count("interval-order", n, "semiorder"),
            SEMIORDERS,
        ),
    ),
    credit="Dukes, Jelínek and Kubitzke",
)

SERIES_PARALLEL_CELLS = Statement(
    "series-parallel",
    "Series-parallel orders",
    "derived",
    "An interval order contains no N if and only if its matrix has no two non-empty cells (i, j) and (i′, j′) with i "
    "< i′ ≤ j < j′.",
    (
        ForAll(
            "the test on cells agrees with a search for N", SHAPES, _cell_test("series_parallel", brute_force.N_POSET)
        ),
    ),
)


def _is_primitive_in_every_form(matrix: Any) -> bool:
    sequence, is_binary = image("gamma", matrix), all(entry <= 1 for row in matrix.to_json() for entry in row)
    order = image("psi-inverse", sequence)
    return bool(
        is_binary
        == all(a != b for a, b in pairwise(sequence))
        == (stat(SHAPES, "classes", order) == order.size)
        == stat(SHAPES, "primitive", order)
    )


PRIMITIVE_ORDERS = Statement(
    "primitive",
    "Primitive orders",
    "cited",
    "The map Γ sends the Fishburn matrices of zeros and ones to the ascent sequences in which no two adjacent "
    "entries are equal. The corresponding posets are the primitive ones, in which no two elements are "
    "indistinguishable.",
    (
        ForAll(
            "the conditions on the matrix, the sequence and the poset are equivalent",
            "fishburn-matrix",
            _is_primitive_in_every_form,
        ),
        Agree(
            "the count agrees with the formula for A138265", SHAPES, lambda n: count(SHAPES, n, "primitive"), PRIMITIVE
        ),
    ),
    credit="Dukes and Parviainen; the posets, Dukes, Kitaev, Remmel and Steingrímsson",
)


def _stays_near_the_top(sequence: Any) -> bool:
    ascents = accumulate((a < b for a, b in pairwise(sequence)), initial=0)
    return all(letter >= so_far - 1 for letter, so_far in zip(sequence, ascents, strict=False))


BIDIAGONAL_SEQUENCES = Statement(
    "bidiagonal-sequences",
    "Bidiagonal Fishburn matrices",
    "cited",
    "A Fishburn matrix is bidiagonal if and only if its ascent sequence satisfies xᵢ ≥ asc(x₁, …, xᵢ) − 1 for every i.",
    (
        ForAll(
            "the inequalities hold exactly when the matrix is bidiagonal",
            "fishburn-matrix",
            lambda m: (stat("fishburn-matrix", "bandwidth", m) <= 2) == _stays_near_the_top(image("gamma", m)),
        ),
    ),
    credit="Dukes and Parviainen",
)


def _reverses_sign(matrix: Any) -> bool:
    partner, inversions = image("sign-reversal", matrix), stat("partition-matrix", "inv", matrix)
    if matrix in family("improper-partition-matrix"):
        return bool(partner == matrix and inversions % 2 == 0)
    return bool(
        image("sign-reversal", partner) == matrix and abs(stat("partition-matrix", "inv", partner) - inversions) == 1
    )


SIGNED_COUNT = Statement(
    "signed-count",
    "The signed count of partition matrices",
    "cited",
    "The map Θ is an involution on the partition matrices. It fixes the improper matrices, for which inv is even, "
    "and on every other matrix it changes inv by 1. So the sum of (−1)^inv over all partition matrices of size n is "
    "the number of improper ones.",
    (
        ForAll("Θ is an involution with these properties", "partition-matrix", _reverses_sign),
        Agree(
            "the signed sum is the number of improper matrices",
            "partition-matrix",
            lambda n: sum((-1) ** stat("partition-matrix", "inv", m) for m in objects("partition-matrix", n)),
            family("improper-partition-matrix").count,
        ),
    ),
    credit="Chern and Fu",
)


def _inserted(table: InversionTable) -> bool:
    word = image("insertion", table).entries
    return list(table) == [sum(other < k for other in word[: word.index(k)]) for k in range(1, table.size + 1)]


INSERTION = Statement(
    "insertion",
    "Tables and permutations",
    "cited",
    "Given an inversion table, start with the empty list and insert the values 1..n in turn, placing each value k so "
    "that xₖ values stand to its left. This is a bijection from the inversion tables to the permutations.",
    (
        *bijection("insertion", brute_force.all_permutations),
        ForAll("in the result, xₖ smaller values stand to the left of k", TABLES, _inserted),
    ),
    credit="Claesson and Linusson",
)


def _codes(table: InversionTable) -> bool:
    n = table.size
    a, b, c = (image(name, table).entries for name in ("lehmer-cocode", "lehmer-code", "inversion-vector"))
    return (
        list(table)
        == [sum(other > a[i] for other in a[:i]) for i in range(n)]
        == [sum(other < b[i] for other in b[i:]) for i in reversed(range(n))]
        == [sum(other > value for other in c[: c.index(value)]) for value in range(n, 0, -1)]
    )


LEHMER = Statement(
    "lehmer-codes",
    "Lehmer codes",
    "cited",
    "Each of the three codes (the Lehmer cocode, the reversed Lehmer code and the reversed inversion vector) is a "
    "bijection between the permutations and the inversion tables.",
    (ForAll("decoding a table gives a permutation that has this table as its code", TABLES, _codes),),
    credit="classical",
)


STATEMENTS = (
    MODIFIED, FISHBURN_PERMUTATIONS, LEFT_NESTINGS, STOIMENOW, FACTORIAL_POSETS, DUALITY, SEMIORDER_CELLS,
    SERIES_PARALLEL_CELLS, PRIMITIVE_ORDERS, BIDIAGONAL_SEQUENCES, SIGNED_COUNT, INSERTION, LEHMER,
)  # fmt: skip
