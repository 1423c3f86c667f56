"""Bounds on the value of a term of a sum, by interval arithmetic.

Counting needs them to reserve room for each value.
"""

from pmcore.query.tree import COMPARISONS, CONNECTIVES, Call, Chain, Entry, Index, Node, Number

Interval = tuple[int, int]
"""The least and the largest value, both included."""

_LARGEST_EXPONENT = 3


def interval_of(node: Node, largest_letter: int, n: int) -> Interval | None:
    """Bound a node whose leaves are indices from 1 to n, and letters from 0 to the largest.

    Return `None` if it has other leaves, or if it might divide by zero or not be an integer.

    >>> interval_of(Chain((Index("i"), Entry("x", (Index("i"),))), ("-",)), largest_letter=4, n=5)
    (-3, 5)
    """
    match node:
        case Number(value):
            return value, value
        case Index():
            return 1, n
        case Entry():
            return 0, largest_letter
        case Call() | Chain():
            bounds = [interval_of(part, largest_letter, n) for part in node.parts]
            intervals = [interval for interval in bounds if interval]
            if len(intervals) < len(bounds):
                return None
            return _of_call(node.function, intervals) if isinstance(node, Call) else _of_chain(node, intervals)
    return None


def _of_call(function: str, intervals: list[Interval]) -> Interval | None:
    lows, highs = zip(*intervals, strict=True) if intervals else ((), ())
    if function in CONNECTIVES:
        return 0, 1
    if function == "abs":
        return 0, max(-lows[0], highs[0])
    if function == "max":
        return max(lows), max(highs)
    if function == "min":
        return min(lows), min(highs)
    return None


def _of_chain(chain: Chain, intervals: list[Interval]) -> Interval | None:
    if chain.signs[0] in COMPARISONS:
        return 0, 1
    low, high = intervals[0]
    for sign, operand, (other_low, other_high) in zip(chain.signs, chain.parts[1:], intervals[1:], strict=True):
        constant = operand.value if isinstance(operand, Number) else 0
        if sign == "+":
            ends = [low + other_low, high + other_high]
        elif sign == "-":
            ends = [low - other_high, high - other_low]
        elif sign == "*":
            ends = [low * other_low, low * other_high, high * other_low, high * other_high]
        elif sign == "//" and constant > 0:
            ends = [low // constant, high // constant]
        elif sign == "%" and constant > 0:
            ends = [0, constant - 1]
        elif sign == "**" and 0 < constant <= _LARGEST_EXPONENT and isinstance(chain.parts[0], Index | Entry):
            ends = [low**constant, high**constant]
        else:
            return None
        low = min(ends)
        high = max(ends)
    return low, high
