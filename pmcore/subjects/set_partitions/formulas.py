"""The known formulas for the Bell numbers and the Stirling numbers of the second kind."""

from pmcore.lab.known.formulas import ENTRY, EXPONENTIAL_SERIES, STIRLING_SUBSETS, TERM, Formula, Knowledge

SEQUENCES = {
    "bell": Knowledge(
        (
            Formula(TERM, "Sum(k, 0, n, S(n, k))", STIRLING_SUBSETS),
            Formula(EXPONENTIAL_SERIES, "exp(exp(x) - 1)", "A set partition is a set of non-empty sets."),
        ),
        growth_remark="The terms grow faster than any exponential, since a(n) ≥ S(n, k) for every k. They grow more "
        "slowly than n! · cⁿ for every c > 0, since the exponential generating function converges everywhere.",
    ),
}

TRIANGLES = {
    "stirling": Knowledge(
        (
            Formula(
                ENTRY,
                "1 / factorial(k) * Sum(j, 0, k, (-1)**(k - j) * binomial(k, j) * j**n)",
                "By inclusion and exclusion, the sum counts the functions from a set of n elements onto a set of k "
                "elements. Each partition into k blocks comes from k! of these functions.",
            ),
        ),
        name="the Stirling numbers of the second kind",
    ),
}
