"""The bijection between Fishburn matrices and ascent sequences, against its rules."""

from hypothesis import given, settings

import pmcore
from pmcore.subjects.fishburn import definitions
from tests.strategies import members


def test_gamma_inverse_against_the_rules_on_a_dense_matrix():
    for sequence in pmcore.members("ascent-sequence", 7):
        assert pmcore.apply("gamma-inverse", sequence).to_json() == definitions.grown_matrix(sequence)


@settings(max_examples=20)
@given(members("ascent-sequence", [40]))
def test_gamma_inverse_follows_the_same_rules_on_long_sequences(sequence):
    assert pmcore.apply("gamma-inverse", sequence).to_json() == definitions.grown_matrix(sequence)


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
