"""The Fishburn numbers against second routes."""

from math import comb

from pmcore.subjects.fishburn import numbers as fishburn
from pmcore.subjects.fishburn import series


def test_glaisher_numbers_against_their_recurrence():
    numbers = []
    for n in range(40):
        numbers.append((-4) ** n - sum((-9) ** k * comb(2 * n + 1, 2 * k) * numbers[n - k] for k in range(1, n + 1)))
    assert fishburn._glaisher(39) == numbers


def test_fishburn_numbers_against_their_series():
    assert fishburn.fishburn_numbers(40) == series.unlabeled_series(40)
