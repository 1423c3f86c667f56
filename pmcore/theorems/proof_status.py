"""What is known about a pair of statistics that a map carries."""

from typing import Any, NamedTuple

from pmcore.core.map import Map
from pmcore.lab.comparisons import ObservedPair
from pmcore.theorems.carried import BY_DEFINITION
from pmcore.theorems.checks import Carries, Statement
from pmcore.theorems.verification import statements


class ProofStatus(NamedTuple):
    """Why a map carries a pair of statistics: in words, and the statement that proves it, if one does."""

    words: str
    statement: Statement | None = None


def _source_of_proof(statement: Statement) -> str:
    if statement.status == "cited":
        return f"by {statement.credit}"
    return f"{'in the paper' if statement.status == 'proved' else 'here'} ({statement.label})"


def proof_status(map_: Map[Any, Any], pair: ObservedPair, max_n: int) -> ProofStatus:
    """Whether the map carries this pair by definition, by a proof, or only as far as was checked."""

    def claims(check: object) -> bool:
        return pair.exactly and isinstance(check, Carries) and check.claims(map_, pair.left, pair.right, pair.shift)

    if any(map(claims, BY_DEFINITION)):
        return ProofStatus("by definition")
    for statement in statements():
        if statement.status not in ("stated", "observed", "open") and any(map(claims, statement.checks)):
            return ProofStatus(f"proved {_source_of_proof(statement)}", statement)
    return ProofStatus(f"checked for n ≤ {max_n}")
