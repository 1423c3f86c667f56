"""An element of a composition matrix can be followed into the other forms of that matrix."""

import pmcore
from pmcore.core import routes


def test_an_element_keeps_its_cell_in_every_matrix_and_poset():
    family = pmcore.family("composition-matrix")
    for matrix in (family.random(9, seed) for seed in range(20)):
        for form in routes.forms(family, matrix):
            if form.families[0].name in ("fishburn-matrix", "interval-order", "unlabeled-interval-order"):
                assert list(form.value.rows) == [matrix.rows[origin - 1] for origin in form.origins]
                assert list(form.value.columns) == [matrix.columns[origin - 1] for origin in form.origins]
