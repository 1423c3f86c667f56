"""The outermost circle of families stays out of the routes and readings of the inner circles."""

import pytest

import pmcore
from pmcore.cli.main import main
from pmcore.core import routes
from pmcore.core.family import FIELD


def test_the_outermost_circle_lies_on_no_route_of_the_inner_ones():
    for source in (each for each in pmcore.families() if each.circle < FIELD):
        for target, legs in routes.routes_from(source).items():
            assert target.circle == FIELD or all(leg.target.circle < FIELD for leg in legs)
    with pytest.raises(pmcore.PmError, match="No map leads"):  # although this permutation happens to be 1-Fishburn
        pmcore.convert([1], "permutation", "weak-ascent-matrix")


def test_an_outer_family_is_read_only_where_nothing_else_is_meant(capsys):
    def families(text):
        return [each.family.name for each in pmcore.readings(text)]

    assert families("[2 1; 0 1]") == ["fishburn-matrix"]
    assert families("[[null,0,null],1,null]") == ["fishburn-tree"]
    assert families("[0 1; 0 1]") == [] and main(["read", "[0 2; 0 1]"]) == 2
    assert "Column 1 is empty" in (said := capsys.readouterr().err) and "the row-Fishburn matrix" in said
    assert "To read this, choose its family." in said
