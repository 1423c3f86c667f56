"""The bijection between Fishburn matrices and ascent sequences, against its rules."""

import pmcore
from pmcore.theorems import brute_force


def test_gamma_inverse_against_the_rules_on_a_dense_matrix():
    family = pmcore.family("ascent-sequence")
    for sequence in [*family.members(7), *(family.random(40, seed) for seed in range(20))]:
        assert pmcore.apply("gamma-inverse", sequence).to_json() == brute_force.grown_matrix(sequence)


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
