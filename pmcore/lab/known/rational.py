"""The record for a sequence that a finite automaton counts, whose generating function is therefore rational.

The larger functions take too long to derive while a reader waits, so the subjects list their coefficients. A test
derives each from its automaton again.
"""

from collections.abc import Sequence

from pmcore.algebra import printing
from pmcore.algebra.polynomials import Polynomial
from pmcore.lab.known.formulas import GROWTH, SERIES, Formula, Knowledge

_LONGEST_IN_A_FRACTION = 4  # coefficients; a longer fraction would not fit on a phone
_PYTHON = printing.CODE._replace(power="{}**{}")

_AUTOMATON = (
    "A finite automaton counts these objects, so the series is rational, and it is computed from the automaton."
)
_POLE = "The pole of the generating function that is nearest to 0 is simple, and lies at 1/μ."


def _in_python(coefficients: Sequence[int]) -> str:
    """Write a polynomial in x in the syntax of a `Formula`."""
    return printing.write(printing.sum_of(Polynomial(coefficients).printed_terms()), _PYTHON)


def from_automaton(
    *,
    numerator: Sequence[int],
    denominator: Sequence[int],
    constant: str,
    rate: str,
    statement: str = "",
    family: str = "",
) -> Knowledge:
    """Describe a sequence whose series is a quotient of two polynomials, given from their constant terms on.

    The terms grow like `constant` · `rate`ⁿ. `statement` names the statement behind the series, and `family` the family
    that the sequence counts, if that has no page.
    """
    above = _in_python(numerator)
    below = _in_python(denominator)
    if len(denominator) <= _LONGEST_IN_A_FRACTION:
        series = Formula(SERIES, f"({above}) / ({below})", _AUTOMATON, statement)
    else:
        series = Formula(SERIES, "N(x) / D(x)", _AUTOMATON, statement, where=(("N(x)", above), ("D(x)", below)))
    growth = Formula(GROWTH, "c * mu**n", _POLE, where=(("c", constant), ("mu", rate)))
    return Knowledge((series,), growth, members=(family, "") if family else None)
