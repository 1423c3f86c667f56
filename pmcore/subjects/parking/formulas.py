"""The known formulas for the parking functions and their matrices."""

from pmcore.lab.known.formulas import ENTRY, GROWTH, MEAN, STIRLING_SUBSETS, TERM, Formula, Knowledge

SEQUENCES = {
    "parking": Knowledge(
        (
            Formula(
                TERM,
                "(n + 1)**(n - 1)",
                "This is Pollak’s argument: let n cars park on a circle of n + 1 places. Of the n + 1 rotations of a "
                "list of preferences, exactly one leaves the last place empty.",
            ),
        ),
        Formula(GROWTH, "e * n**(n - 1)", "This holds because (1 + 1/n)ⁿ tends to e."),
    ),
}

TRIANGLES = {
    "parking": Knowledge(
        (
            Formula(
                ENTRY,
                "factorial(k) / (n + 1) * binomial(n + 1, k) * S(n, k)",
                f"{STIRLING_SUBSETS} By Pollak’s argument, exactly one of the n + 1 rotations of a word on n + 1 "
                "letters is a parking function, and rotating keeps the number of distinct letters.",
            ),
        ),
        Formula(
            MEAN,
            "(n + 1) * (1 - (n / (n + 1))**n)",
            "By the same argument, this is the mean number of distinct letters in a word of length n on n + 1 letters.",
        ),
    ),
}
