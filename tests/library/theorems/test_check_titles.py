"""The title of a check says in words what is tested."""

import pytest

from pmcore.theorems.checks import Carries, ForAll


@pytest.mark.parametrize(
    ("name", "proof", "title"),
    [
        ("psi", "psi", "Ψ turns levels − 1 into asc, minimal into zeros"),
        ("flip", "", "flip keeps blocks"),
        ("hat-1", "", "hat keeps last and turns des into rep"),
    ],
)
def test_a_title_tells_the_statistics_that_are_kept_from_those_that_are_turned(name, proof, title):
    assert Carries(name, proof).title == title


def test_a_title_ends_with_the_finer_claim():
    finer = ForAll("the positions agree", "inversion-table", bool)
    assert Carries("lambda", "proposition-6", also=finer).title == "Λ turns sdes into cdes, and the positions agree"


def test_a_check_of_nothing_is_refused():
    with pytest.raises(ValueError, match="declares no statistic"):
        Carries("lambda", "theorem-16")
