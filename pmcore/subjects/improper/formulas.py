"""The known formulas for the improper partition matrices."""

from pmcore.lab.known.formulas import ENTRY, SERIES, TERM, Formula, Knowledge

SEQUENCES = {
    "improper": Knowledge(
        (
            Formula(
                TERM,
                "Sum(k, 0, n, factorial(k) * S(n - k + 1, k + 1))",
                "Here S(n, k) is the number of ways to partition a set of n elements into k blocks. Heinz gives this "
                "formula in the OEIS entry A229046.",
            ),
            Formula(
                SERIES,
                "Sum(m, 0, oo, Product(i, 1, m, i * x * (1 + x) / (1 + i * x)))",
                "This series defines the OEIS entry A229046. It follows from the count by dimension, together with "
                "Frobenius’s formula for the Eulerian polynomials.",
            ),
        ),
        growth_remark="We know of no asymptotic formula. The terms grow faster than any exponential, since the sum "
        "above shows that a(2k) ≥ k!.",
    ),
}

TRIANGLES = {
    "improper": Knowledge(
        (
            Formula(
                ENTRY,
                "Sum(m, 1, n, E(m, k) * binomial(k, 2 * m - n))",
                "Here E(m, k) is the Eulerian number that counts the partition matrices of size m and dimension k. "
                "Merging each pair of an improper matrix into one element leaves such a matrix, and the binomial "
                "coefficient chooses the 2m − n columns that had an element left over.",
                start=1,
            ),
        ),
    ),
}
