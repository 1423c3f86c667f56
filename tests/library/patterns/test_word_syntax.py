"""Reading the letters of a pattern in words."""

import pytest

import pmcore


@pytest.mark.parametrize("call", ["consecutive(", "Perm("])
def test_a_long_run_of_quotes_is_refused_as_too_deeply_nested(call):
    with pytest.raises(pmcore.LimitError, match="the nesting of the condition"):
        pmcore.pattern(call.ljust(1000, "'"))
