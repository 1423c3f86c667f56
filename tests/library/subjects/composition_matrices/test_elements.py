"""An element of a composition matrix can be followed into the other forms of that matrix."""

from hypothesis import given, settings

import pmcore
from pmcore.core import routes
from tests.strategies import members


@settings(max_examples=20)
@given(members("composition-matrix", [9]))
def test_an_element_keeps_its_cell_in_every_matrix_and_poset(matrix):
    for form in routes.forms(pmcore.family("composition-matrix"), matrix):
        if form.families[0].name in ("fishburn-matrix", "interval-order", "unlabeled-interval-order"):
            assert list(form.value.rows) == [matrix.rows[origin - 1] for origin in form.origins]
            assert list(form.value.columns) == [matrix.columns[origin - 1] for origin in form.origins]
