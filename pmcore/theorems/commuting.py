"""Which routes between the families commute."""

from typing import Any

from pmcore.theorems.checks import ForAll, Instance, Statement, objects, through

COMMUTING = Statement(
    "commuting-routes",
    "Routes that commute",
    "derived",
    "Dropping the labels commutes with the map to posets and with duality. A Stoimenow "
    "matching, read as a matching without left "
    "nestings, leads through its table, Λ and Card back to its own Fishburn matrix.",
    (
        ForAll(
            "unlabel∘order = Ψ⁻¹∘Γ∘Card",
            "composition-matrix",
            lambda m: through(m, "intervals", "forget-labels") == through(m, "card", "gamma", "psi-inverse"),
        ),
        ForAll(
            "Card∘dual = dual∘Card",
            "composition-matrix",
            lambda m: through(m, "dual-matrix", "card") == through(m, "card", "dual-fishburn"),
        ),
        ForAll(
            "Card∘Λ∘match⁻¹∘arcs is the identity",
            "fishburn-matrix",
            lambda m: through(m, "runs-of-arcs", "append-arcs-inverse", "lambda", "card") == m,
        ),
    ),
)


def _first_failure(source: str, one: tuple[str, ...], other: tuple[str, ...]) -> Any:
    """The first object on which two routes differ."""
    return next((x for n in range(7) for x in objects(source, n) if through(x, *one) != through(x, *other)), None)


NOT_COMMUTING = Statement(
    "non-commuting-routes",
    "Routes that do not commute",
    "derived",
    "From an ascent sequence, the route through its Fishburn permutation, that permutation’s table, Λ and Card does "
    "not always end at Γ⁻¹ of the sequence. The first failure is (0, 1, 0, 1).",
    (
        Instance(
            "the first failure",
            lambda: _first_failure(
                "ascent-sequence", ("by-levels", "insertion-inverse", "lambda", "card"), ("gamma-inverse",)
            ),
            "(0,1,0,1)",
        ),
    ),
)


STATEMENTS = (COMMUTING, NOT_COMMUTING)
