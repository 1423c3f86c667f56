"""Every sequence and triangle has its first terms pinned, with its place in the OEIS, and a second route to them."""

from collections import Counter
from itertools import product

import pytest
import sympy

import pmcore
from pmcore.core import registry
from pmcore.query.planner import Query
from pmcore.subjects.fishburn.definitions import ascent_sequences

# From n = 0. An A-number's terms are those of the entry (OEIS Foundation, CC BY-SA 4.0), from the index after it.
SEQUENCES = {
    "factorial": "A000142 0: 1 1 2 6 24 120 720 5040 40320",
    "catalan": "A000108 0: 1 1 2 5 14 42 132 429 1430",
    "powers-of-two": "A011782 0: 1 1 2 4 8 16 32 64 128",
    "bidiagonal-partition": "A164870 0: 1 1 2 6 22 84 320 1212 4576",
    "fishburn": "A022493 0: 1 1 2 5 15 53 217 1014 5335",
    "labeled-interval-orders": "A079144 0: 1 1 3 19 207 3451 81663 2602699 107477247",
    "parking": "A000272 1: 1 1 3 16 125 1296 16807 262144 4782969",
    "fubini": "A000670 0: 1 1 3 13 75 541 4683 47293 545835",
    "bidiagonal-composition": "None 0: 1 1 3 19 183 2251",
    "plane-posets": "None 0: 1 1 4 30 360 6360",
    "tridiagonal-partition": "None 0: 1 1 2 6 24 118 646 3668 20954",
    "4-diagonal-partition": "None 0: 1 1 2 6 24 120 718 4888 35768",
    "tridiagonal-composition": "None 0: 1 1 3 19 207 3331 69063",
    "bidiagonal-fishburn": "A007051 -1: 1 1 2 5 14 41 122 365 1094",
    "tridiagonal-fishburn": "None 0: 1 1 2 5 15 52 197 782",
    "pop-stacks-2": "A164870 0: 1 1 2 6 22 84 320 1212 4576",
    "pop-stacks-3": "A164871 0: 1 1 2 6 24 118 644 3622 20366",
    "pop-stacks-4": "A164872 0: 1 1 2 6 24 120 718 4884 35546",
    "pop-stacks-5": "A164873 0: 1 1 2 6 24 120 720 5038 40004",
    "primitive-interval-orders": "A138265 0: 1 1 1 2 5 16 61 271 1372",
    "full-diagonal": "A098569 -1: 1 1 2 5 14 43 143 510 1936 7775",
    "labeled-semiorders": "A006531 0: 1 1 3 19 183 2371 38703 763099 17648823",
    "bell": "A000110 0: 1 1 2 5 15 52 203 877 4140",
    "motzkin": "A001006 0: 1 1 2 4 9 21 51 127 323",
    "improper": "A229046 0: 1 1 2 4 10 28 88 304 1144",
    "burge": "A120733 0: 1 1 5 33 281 2961 37277",
    "row-fishburn": "A158691 0: 1 1 3 12 61 380 2815 24213 237348",
    "weak-ascent-sequences": "A336070 0: 1 1 2 6 23 106 567 3440 23286",
    "ascent-sequences-avoiding-000": "A202058 0: 1 1 2 4 10 27 83 277 1015",
    "ascent-sequences-avoiding-100": "A202059 0: 1 1 2 5 14 44 153 583 2410",
    "ascent-sequences-avoiding-110": "A202060 0: 1 1 2 5 14 43 143 510 1936",
    "ascent-sequences-avoiding-120": "A202061 0: 1 1 2 5 14 42 133 442 1535",
    "ascent-sequences-avoiding-201": "A202062 0: 1 1 2 5 15 52 201 843 3764",
}

# The fifth row, after the entry and what it adds to n and k.
TRIANGLES = {
    "eulerian": "A008292 (0, 0): 1 26 66 26 1",
    "narayana": "A001263 (0, 0): 1 10 20 10 1",
    "diagonal-partition": "A007318 (-1, -1): 1 4 6 4 1",
    "bidiagonal-partition": "None (0, 0): 1 26 40 16 1",
    "fishburn": "A137251 (0, 0): 1 10 26 15 1",
    "composition": "None (0, 0): 1 180 1590 1560 120",
    "parking": "A141618 (0, -1): 1 75 500 600 120",
    "diagonal-composition": "A019538 (0, 0): 1 30 150 240 120",
    "bidiagonal-composition": "None (0, 0): 1 180 990 960 120",
    "improper": "None (0, 0): 1 8 14 4 1",
    "stirling": "A008277 (0, 0): 1 15 25 10 1",
}


def meeting(family, condition):
    """The count by testing every member of a family, or `None` at a size with too many."""
    query = Query(pmcore.family(family), (), condition)
    return lambda n: query.by_listing(n).total() if query.family.count(n) < 100_000 else None


def motzkin_paths(n):
    words = product((1, 0, -1), repeat=n)
    return sum(sum(word) == 0 and all(sum(word[:i]) >= 0 for i in range(n)) for word in words)


def avoiding(pattern):
    def occurs(word):
        triples = ((a, b, c) for i, a in enumerate(word) for j, b in enumerate(word[i + 1 :], i + 2) for c in word[j:])
        return any("".join(str(sorted(set(triple)).index(x)) for x in triple) == pattern for triple in triples)

    return lambda n: sum(not occurs(word.entries) for word in ascent_sequences(n))


# For a sequence that counts a family, the second route is to list that family.
SECOND_ROUTES = {
    "tridiagonal-partition": meeting("partition-matrix", "bandwidth <= 3"),
    "4-diagonal-partition": meeting("partition-matrix", "bandwidth <= 4"),
    "tridiagonal-composition": meeting("composition-matrix", "bandwidth <= 3"),
    "bidiagonal-fishburn": meeting("fishburn-matrix", "bandwidth <= 2"),
    "tridiagonal-fishburn": meeting("fishburn-matrix", "bandwidth <= 3"),
    **{f"pop-stacks-{k}": meeting("permutation", f"pop_stacks <= {k}") for k in range(2, 6)},
    "primitive-interval-orders": meeting("fishburn-matrix", "nz == n"),
    "full-diagonal": lambda n: sum(
        all(row[i] for i, row in enumerate(matrix.to_json())) for matrix in pmcore.members("fishburn-matrix", n)
    ),
    "labeled-semiorders": meeting("interval-order", "semiorder"),
    "bell": sympy.bell,
    "motzkin": motzkin_paths,
    **{f"ascent-sequences-avoiding-{word}": avoiding(word) for word in ("000", "100", "110", "120", "201")},
}


@pytest.mark.slow_for("tridiagonal-composition", "labeled-semiorders")
@pytest.mark.parametrize("sequence", registry.sequences(), ids=lambda sequence: sequence.name)
def test_a_sequence_has_its_pinned_terms_and_a_second_route(sequence):
    place, terms = SEQUENCES[sequence.name].split(":")
    terms = list(map(int, terms.split()))
    assert f"{sequence.oeis} {sequence.shift}" == place
    assert sequence.terms(len(terms) - 1) == terms == list(map(sequence, range(len(terms))))
    if sequence.name in SECOND_ROUTES:
        second = [term for term in map(SECOND_ROUTES[sequence.name], range(8)) if term is not None]
        assert len(second) >= 7 and second == sequence.terms(len(second) - 1)
    else:
        family = next(family for family in registry.families() if family.sequence == sequence)
        assert all(len(set(family.members(n))) == term for n, term in enumerate(terms) if term < 7000)


@pytest.mark.parametrize("triangle", registry.triangles(), ids=lambda triangle: triangle.name)
def test_a_triangle_has_its_pinned_row_and_counts_what_it_says(triangle):
    row = triangle.row(5)
    assert f"{triangle.oeis} {triangle.oeis_shifts}: {' '.join(map(str, row[1:]))}" == TRIANGLES[triangle.name]
    for family, name, shift in triangle.counts:
        listed = Counter(pmcore.statistic(family, name, value) - shift for value in pmcore.members(family, 5))
        assert [listed[k] for k in range(6)] == row
