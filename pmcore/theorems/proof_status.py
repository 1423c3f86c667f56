"""What is known about a pair of statistics that a map carries."""

from typing import Any, NamedTuple

from pmcore.core.map import Map
from pmcore.lab.comparisons import ObservedPair
from pmcore.theorems.checks import Statement
from pmcore.theorems.verification import find_statement


class ProofStatus(NamedTuple):
    """Why a map carries a pair of statistics: in words, and the statement that proves it, if one does."""

    words: str
    statement: Statement | None = None


def _source_of_proof(statement: Statement) -> str:
    """Say where a statement is proved, in words that follow “proved”."""
    if statement.status == "cited":
        return f"by {statement.credit}"
    if statement.status == "proved":
        return f"in the paper ({statement.label})"
    return f"here ({statement.label})"


def proof_status(map_: Map[Any, Any], observed: ObservedPair, max_n: int) -> ProofStatus:
    """Say whether the map carries this pair by definition, by a proof, or only as far as was checked."""
    for pair in map_.carries:
        is_the_same = (pair.left, pair.right, pair.shift) == (observed.left, observed.right, observed.shift)
        if not (is_the_same and observed.exactly):
            continue
        if not pair.proof:
            return ProofStatus("by definition")
        statement = find_statement(pair.proof)
        return ProofStatus(f"proved {_source_of_proof(statement)}", statement)
    return ProofStatus(f"checked for n ≤ {max_n}")
