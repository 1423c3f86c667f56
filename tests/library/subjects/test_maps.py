"""Maps against their definitions, beyond what the statements check."""

from random import Random

import pytest

import pmcore
from pmcore.core import registry, routes
from pmcore.objects.words.algorithms import inserted
from pmcore.subjects.fishburn.definitions import grown_matrix


def test_long_insertions_agree_with_a_plain_list():
    rng, word = Random(1), []
    positions = [rng.randrange(k) for k in range(1, 5001)]
    for value, position in enumerate(positions, 1):
        word.insert(position, value)
    assert inserted(positions) == word


def test_gamma_inverse_against_the_rules_on_a_dense_matrix():
    family = pmcore.family("ascent-sequence")
    for sequence in [*family.members(7), *(family.random(40, seed) for seed in range(20))]:
        assert pmcore.apply("gamma-inverse", sequence).to_json() == grown_matrix(sequence)


def test_an_element_keeps_its_cell_in_every_matrix_and_poset():
    family = pmcore.family("composition-matrix")
    for matrix in (family.random(9, seed) for seed in range(20)):
        for form in routes.forms(family, matrix):
            if form.families[0].name in ("fishburn-matrix", "interval-order", "unlabeled-interval-order"):
                assert list(form.value.rows) == [matrix.rows[origin - 1] for origin in form.origins]
                assert list(form.value.columns) == [matrix.columns[origin - 1] for origin in form.origins]


def test_an_ascent_sequence_is_never_read_as_an_inversion_table():
    sequence = pmcore.AscentSequence([0, 0, 1])
    assert sequence != pmcore.InversionTable([0, 0, 1])
    with pytest.raises(pmcore.PmError, match="No map leads"):
        pmcore.convert(sequence, "ascent-sequence", "inversion-table")
    with pytest.raises(pmcore.MembershipError, match="InversionTable"):
        pmcore.apply("lambda", sequence)


def test_every_bijection_has_its_inverse_by_name():
    for map_ in registry.directed_maps():
        if map_.inverse:
            assert registry.find_map(f"{map_.name}-inverse") is map_.inverse
        else:
            with pytest.raises(pmcore.PmError, match="not a bijection"):
                registry.find_map(f"{map_.name}-inverse")


def test_gamma_follows_the_three_rules_of_its_page():
    for matrix in pmcore.members("fishburn-matrix", 6):
        rows, letters = matrix.to_json(), []
        while rows:
            t = next(index for index, row in enumerate(rows) if row[-1])
            letters.insert(0, t)
            if sum(rows[t]) > 1:
                rows[t][-1] -= 1
                continue
            for row in rows[:t]:
                row[-1] = row[t]
            rows = [row[:t] + row[t + 1 :] for row in rows[:t] + rows[t + 1 :]]
        assert list(pmcore.apply("gamma", matrix)) == letters
