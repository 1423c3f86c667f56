"""What the checks of a statement found, and the check of one more size."""

from pmcore.core import registry
from pmcore.core.integers import plural
from pmcore.drawing.html import Html, join, tag
from pmcore.query import cost
from pmcore.query.cost import Progress
from pmcore.theorems import verification
from pmcore.theorems.checks import Check, Counterexample, Instance, Statement
from pmcore.theorems.verification import Report, Result
from pmcore.web import alerts, thumbnails, widgets
from pmcore.web.fields import Fields, read_size


def _checks_by_size(statement: Statement) -> list[Check]:
    """Return the checks that can be run at any size, and are not about a single example."""
    return [check for check in statement.checks if not isinstance(check, Instance)]


def _work(statement: Statement, n: int) -> int:
    """Estimate the steps that checking a statement at size n takes."""
    return sum(check.steps(n) for check in _checks_by_size(statement))


def next_size(statement: Statement, checked: int) -> Html:
    """Return a button to check one more size or, if that is beyond a browser, the command that does it."""
    n = checked + 1
    if cost.suits_a_browser(_work(statement, n)):
        return tag("button", f"Check n = {n} in this browser", name="n", value=n)
    advice = f"Checking n = {n} would take too long in a browser. To do it on your own computer, run "
    command = tag("code", f"pmcore verify --only {statement.name} --max-n {n}")
    return widgets.note(advice, command, ".")


def counterexample_html(counterexample: Counterexample) -> Html:
    """Say where a check first fails, and draw the object if there is one."""
    sentence = tag("p", f"The smallest size at which it fails is n = {counterexample.n}. {counterexample.text}")
    picture = None
    if counterexample.value is not None:
        picture = thumbnails.object_link(registry.family(counterexample.family), counterexample.value)
    return tag("div", sentence, picture)


def refutation_html(result: Result) -> Html:
    """Show a check that fails, with its counterexample."""
    counterexample = counterexample_html(result.counterexample) if result.counterexample else None
    return tag("div", widgets.note(f"What we tested: {result.title}."), counterexample)


def results_html(report: Report) -> Html:
    """List the checks of a statement, each with how far it went."""
    items = []
    for title, max_n, cases, _ in report.results:
        extent = "recomputed" if max_n is None else f"n ≤ {max_n}, {plural(cases, 'case')}"
        items.append(tag("li", title, ": ", extent))
    return tag("ul", items, aria_label="What was checked")


def _read_statement(fields: Fields) -> Statement:
    return verification.find_statement(fields.get("statement", ""))


def estimate(fields: Fields) -> int:
    """Estimate the work of the check, and refuse a size that would take too long."""
    statement = _read_statement(fields)
    return cost.require_affordable(lambda n: _work(statement, n), read_size(fields))


def view(fields: Fields, progress: Progress = None) -> Html:
    """Check a statement at one size. Show the first counterexample, or offer the next size."""
    estimate(fields)  # refuses what would take too long
    statement = _read_statement(fields)
    n = read_size(fields)
    cases = 0
    for check in _checks_by_size(statement):
        outcome = check.run(n, progress)
        if outcome.counterexample:
            heading = tag("strong", f"The check “{check.title}” fails.")
            return alerts.box(heading, counterexample_html(outcome.counterexample))
        cases += outcome.cases
    success = tag("p", f"It holds at n = {n} too. Your browser checked {plural(cases, 'case')}.")
    return join(success, next_size(statement, n))
