"""The known formulas for the partition matrices by dimension."""

from pmcore.lab.known.formulas import ENTRY, SYMMETRIC_MEAN, Formula, Knowledge

_EULERIAN = "Sum(j, 0, k, (-1)**j * binomial(n + 1, j) * (k - j)**n)"

TRIANGLES = {
    "eulerian": Knowledge(
        (
            Formula(
                ENTRY, _EULERIAN, "This is the classical formula for the Eulerian numbers.", "corollary-5", start=1
            ),
            Formula(
                ENTRY,
                "k * T(n - 1, k) + (n - k + 1) * T(n - 1, k - 1)",
                "To see this, insert n into a permutation of size n − 1. The number of descents stays the same if n "
                "goes into a descent or at the end, and otherwise it grows by one.",
                start=2,
            ),
        ),
        SYMMETRIC_MEAN,
        name="the Eulerian numbers",
    ),
}
