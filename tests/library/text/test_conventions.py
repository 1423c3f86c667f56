"""A convention that does not apply to a family is refused with a message."""

import pytest

import pmcore
from pmcore.text import reading


@pytest.mark.parametrize("convention", ["transposed", "intervals"])
@pytest.mark.parametrize("family, text", [("permutation", "(1 2)"), ("ascent-sequence", "[0, 1]")])
def test_a_word_in_a_convention_for_other_objects(family, text, convention):
    with pytest.raises(pmcore.PmError, match=f"The convention {convention} is only for"):
        pmcore.read(family, text, convention)
    assert isinstance(reading.offers(None, text, convention), list)
