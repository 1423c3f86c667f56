"""Maps against their definitions, beyond what the statements check."""

from random import Random

import pytest

import pmcore
from pmcore.core import registry
from pmcore.objects.words.algorithms import inserted


def test_long_insertions_agree_with_a_plain_list():
    rng, word = Random(1), []
    positions = [rng.randrange(k) for k in range(1, 5001)]
    for value, position in enumerate(positions, 1):
        word.insert(position, value)
    assert inserted(positions) == word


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
