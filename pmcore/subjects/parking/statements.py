"""Theorem 19, as corrected and as printed. The printed one lacks the condition that mono(M) is monotone."""

from itertools import chain

from pmcore.core import registry
from pmcore.objects.matrices import CompositionMatrix
from pmcore.subjects.catalan.definitions import is_monotone
from pmcore.subjects.composition_matrices.definitions import composition_matrices
from pmcore.subjects.parking.definitions import has_increasing_rows, mono, parking_functions
from pmcore.text.reading import read
from pmcore.theorems.checks import Agree, Erratum, ForAll, Instance, Statement, bijection
from pmcore.theorems.lookups import image, objects


def _corrected_family(n: int) -> set[CompositionMatrix]:
    """Return the composition matrices M with increasing rows for which mono(M) is monotone."""
    candidates = filter(has_increasing_rows, composition_matrices(n))
    return {matrix for matrix in candidates if is_monotone(mono(matrix))}


def _eta_follows_its_definition(matrix: CompositionMatrix) -> bool:
    """Say whether the k-th car, read row by row, prefers the space 1 + xₖ, where x is the table of mono(M)."""
    table = image("lambda-inverse", mono(matrix))
    cells = chain.from_iterable(matrix.to_json())
    cars = list(chain.from_iterable(cells))
    preferences = [1 + table[cars.index(car)] for car in range(1, matrix.size + 1)]
    return list(image("eta", matrix)) == preferences


THEOREM_19 = Statement(
    "theorem-19",
    "Theorem 19",
    "corrected",
    "Consider the composition matrices M on 1..n that meet two conditions: the elements of each row increase from "
    "left to right, and mono(M) is a monotone matrix. The map η is a bijection from these matrices to the parking "
    "functions of length n.",
    (
        Agree(
            "the two conditions give exactly the parking matrices that pmcore lists",
            "composition-matrix",
            _corrected_family,
            lambda n: set(objects("parking-matrix", n)),
        ),
        *bijection("eta", parking_functions),
        ForAll("η agrees with the paper’s formula", "parking-matrix", _eta_follows_its_definition),
        Instance(
            "the paper’s example gives the printed parking function",
            lambda: image("eta", read("parking-matrix", "[{4,6} {8} ∅; ∅ {1} {7}; ∅ ∅ {2,3,5}]")),
            "(3,5,5,1,5,1,3,1)",
        ),
    ),
)


def increasing_rows_count(n: int) -> int:
    """Count the composition matrices with increasing rows, which are the family Cₙ as the paper prints it."""
    return sum(map(has_increasing_rows, objects("composition-matrix", n)))


THEOREM_19_AS_PRINTED = Erratum(
    "theorem-19",
    "Theorem 19",
    "The composition matrices whose rows increase from left to right correspond one to one to parking functions. "
    "The construction before the theorem assumes that mono(M) is a monotone matrix for each of them.",
    (
        ForAll(
            "mono(M) is monotone whenever the rows of M increase",
            "composition-matrix",
            lambda m: not has_increasing_rows(m) or is_monotone(mono(m)),
        ),
        Agree(
            "the matrices are as many as the parking functions",
            "composition-matrix",
            increasing_rows_count,
            registry.family("parking-function").count,
            sides=("counting the matrices", "counting the parking functions"),
        ),
    ),
    corrected="theorem-19",
)


STATEMENTS = (THEOREM_19,)
ERRATA = (THEOREM_19_AS_PRINTED,)
