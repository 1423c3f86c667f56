"""The theorems' checks for the build."""

from pmcore.theorems import verification
from pmcore.theorems.checks import Erratum
from pmcore.theorems.verification import Report
from pmsite.build.store import Task, stored_in_advance
from pmsite.paths import BuildError


@stored_in_advance("checking the statements on this page")
def report(name: str) -> Report:
    """Check a statement, and return the report. A failure stops the build, and so is never stored."""
    found = verification.report(verification.find_statement(name))
    if not found.holds:
        raise BuildError(f"The statement {name} does not hold: {found}")
    return found


def tasks() -> list[Task]:
    """Return the check of each statement."""
    return [Task(report, (statement.name,)) for statement in verification.statements()]


def refutation(erratum: Erratum) -> Report:
    """The counterexamples to a printed claim. If one is missing, the erratum is wrong, and the build stops."""
    found = verification.report(erratum)
    if not all(result.counterexample for result in found.results):
        raise BuildError(f"No counterexample was found for the erratum {erratum.name}.")
    return found
