"""The known formulas for the permutations."""

from pmcore.lab.known.formulas import EXPONENTIAL_SERIES, GROWTH, TERM, Formula, Knowledge

SEQUENCES = {
    "factorial": Knowledge(
        (
            Formula(TERM, "factorial(n)", "An inversion table has i choices for its entry in position i."),
            Formula(EXPONENTIAL_SERIES, "1 / (1 - x)"),
        ),
        Formula(GROWTH, "sqrt(2 * pi * n) * (n / e)**n", "This is Stirling’s formula."),
    ),
}
