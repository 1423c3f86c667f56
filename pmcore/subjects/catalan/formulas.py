"""The known formulas for the Catalan and the Narayana numbers."""

from pmcore.lab.known.formulas import ENTRY, GROWTH, SERIES, SYMMETRIC_MEAN, TERM, Formula, Knowledge

SEQUENCES = {
    "catalan": Knowledge(
        (
            Formula(TERM, "1 / (n + 1) * binomial(2 * n, n)", statement="proposition-9"),
            Formula(
                SERIES,
                "(1 - sqrt(1 - 4 * x)) / (2 * x)",
                "Cutting a Dyck path at its first return shows that this series satisfies C = 1 + x C².",
            ),
        ),
        Formula(GROWTH, "4**n / (sqrt(pi) * n**(3 / 2))", "This follows from Stirling’s formula for the factorials."),
    ),
}

TRIANGLES = {
    "narayana": Knowledge(
        (Formula(ENTRY, "1 / n * binomial(n, k) * binomial(n, k - 1)", statement="narayana", start=1),),
        SYMMETRIC_MEAN,
        name="the Narayana numbers",
    ),
}
