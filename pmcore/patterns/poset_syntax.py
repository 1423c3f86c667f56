"""Reading a pattern in posets: a sum of chains such as `3+1`, or `N`."""

from pmcore.core import limits
from pmcore.core.errors import PmError, excerpt
from pmcore.patterns.posets import PosetPattern
from pmcore.patterns.tokens import Tokens, is_digits, read_digits


def is_poset(tokens: Tokens) -> bool:
    """Say whether a pattern in posets comes next. A number without a plus sign after it is a word."""
    return tokens.peek() == "N" or (is_digits(tokens.peek()) and tokens.peek(1) == "+")


def read_poset(tokens: Tokens) -> PosetPattern:
    """Read a pattern in posets. Its chains are put in order, the longest first.

    >>> read_poset(Tokens.of("1+3"))
    pattern('3+1')
    """
    if tokens.accept("N"):
        return PosetPattern(())
    lengths = [read_digits(tokens)]
    while tokens.accept("+"):
        lengths.append(read_digits(tokens, "the length of a chain"))
    for length in lengths:
        if length.startswith("0") and length != "0":
            raise PmError(
                f"{excerpt(length)} cannot be the length of a chain. Write a poset pattern as the lengths of its "
                "chains, as in 3+1."
            )
    chains = sorted(map(int, lengths), reverse=True)
    limits.require(sum(chains), limits.PATTERN_LENGTH, "the number of elements in a pattern")
    if 0 in chains:
        raise PmError("Each chain of a pattern such as 3+1 has at least one element.")
    return PosetPattern(tuple(chains))
