"""The known formulas for the Burge matrices."""

from pmcore.lab.known.formulas import GROWTH, STIRLING_CYCLES, TERM, Formula, Knowledge

SEQUENCES = {
    "burge": Knowledge(
        (
            Formula(
                TERM,
                "1 / factorial(n) * Sum(k, 0, n, c(n, k) * f(k)**2)",
                f"{STIRLING_CYCLES} The Fubini number f(k) counts the ordered set partitions of k elements. The "
                "formula is in the OEIS entry A120733.",
            ),
        ),
        Formula(
            GROWTH,
            "2**(r / 2) * factorial(n) / (4 * r**(2 * n + 2))",
            "Kotěšovec gives this in the OEIS entry A120733.",
            where=(("r", "log(2)"),),
        ),
    ),
}
