"""The known formulas for the plane posets."""

from pmcore.lab.known.formulas import EXPONENTIAL_SERIES, GROWTH, Formula, Knowledge
from pmcore.subjects.fishburn.formulas import FISHBURN_CONSTANT, FISHBURN_SERIES

SEQUENCES = {
    "plane-posets": Knowledge(
        (
            Formula(
                EXPONENTIAL_SERIES,
                FISHBURN_SERIES,
                "A plane poset corresponds to an ascent sequence together with a permutation, so each term is n! times "
                "a Fishburn number.",
                "theorem-21",
            ),
        ),
        Formula(
            GROWTH,
            "c * factorial(n)**2 * sqrt(n) * (6 / pi**2)**n",
            "This is n! times Zagier’s asymptotic formula for the Fishburn numbers.",
            where=(("c", FISHBURN_CONSTANT),),
        ),
    ),
}
