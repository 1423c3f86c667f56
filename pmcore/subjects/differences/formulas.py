"""The known formulas for the row-Fishburn matrices and the weak ascent sequences."""

from pmcore.lab.known.formulas import GROWTH, SERIES, TERM, Formula, Knowledge

SEQUENCES = {
    "row-fishburn": Knowledge(
        (
            Formula(
                SERIES,
                "Sum(m, 0, oo, Product(i, 1, m, (1 - x)**-i - 1))",
                "Counted from the bottom, row i has i cells, and they can hold anything except all zeros.",
                "row-fishburn-series",
            ),
        ),
        Formula(
            GROWTH,
            "c * factorial(n) * (12 / pi**2)**n",
            "The OEIS entry A158691 credits this to Bringmann, Li and Rhoades.",
            "asymptotics",
            where=(("c", "6 * sqrt(2) * exp(pi**2 / 24) / pi**2"),),
        ),
    ),
    "weak-ascent-sequences": Knowledge(
        (
            Formula(
                TERM,
                "Sum(k, 0, n, w(n, k))",
                "The recurrence starts from w(0, 0) = 1, and w(n, k) = 0 if just one of n and k is 0. The OEIS entry "
                "A336070 takes it from Bényi, Claesson and Dukes.",
                where=(
                    (
                        "w(n, k)",
                        "Sum(i, 0, n, Sum(j, 0, k - 1, "
                        "(-1)**j * binomial(k - j, i) * binomial(i, j) * w(n - i, k - j - 1)))",
                    ),
                ),
            ),
        ),
        growth_remark="We know of no asymptotic formula. The terms lie between the Fishburn numbers and n!, since "
        "every ascent sequence is a weak ascent sequence, and every weak ascent sequence is an inversion table.",
    ),
}
