"""Finding the statements that the subjects declare, and running their checks size by size.

A subject's module `statements` has a tuple `STATEMENTS`, and may have `ERRATA` and `NAMED_CLASSES`. All these modules
are imported when a statement is first asked for. That needs no lock: Python imports a module once however many threads
ask for it, and nothing here changes what the modules hold.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from types import ModuleType
from typing import Any, NamedTuple

from pmcore.core import arguments, loading
from pmcore.core.errors import unknown_name
from pmcore.drawing import notebook
from pmcore.drawing.html import join, tag
from pmcore.query import cost
from pmcore.theorems.checks import STATUS_TEXT, Check, Counterexample, Erratum, Instance, Outcome, Statement
from pmcore.theorems.classes import NamedClass

DEFAULT_CASES = 6000
"""Without a stated size, a check goes on while one size has at most this many cases."""
DEFAULT_SIZE = 16
"""Without a stated size, a check stops here even if it has few cases."""


def _contents() -> ModuleType:
    """Return the table of contents, which gives the order of what the subjects declare."""
    (contents,) = loading.modules("pmcore.subjects.contents")
    return contents


def _gather(declaration: str, key: str, order: Sequence[str]) -> dict[str, Any]:
    """Collect the tuples called `declaration` from all subjects, and return their items by the attribute `key`.

    Those that `order` names come first, in that order. The others follow subject by subject.
    """
    declared = {}
    for module in loading.modules("pmcore.subjects.*.statements"):
        for item in getattr(module, declaration, ()):
            name = getattr(item, key)
            if name in declared:
                raise ValueError(f"{module.__name__}.{declaration} repeats the {key} “{name}”.")
            declared[name] = item
    listed = {}
    for name in order:
        if name in listed:
            raise ValueError(f"The table of contents lists “{name}” twice.")
        if name not in declared:
            raise ValueError(f"The table of contents lists “{name}”, but no subject has it in its {declaration}.")
        listed[name] = declared.pop(name)
    return listed | declared


@lru_cache(maxsize=1)
def _statements_by_name() -> dict[str, Statement]:
    contents = _contents()
    return _gather("STATEMENTS", "name", [*contents.AROUND_THE_PAPER, *contents.TOPICS, *contents.OPEN_QUESTIONS])


def statements() -> tuple[Statement, ...]:
    """Return every statement and open question in the order of the table of contents, and then any that it omits."""
    return tuple(_statements_by_name().values())


def topic_statements() -> list[Statement]:
    """Return the statements that are listed under Topics, which include any that the table of contents omits."""
    contents = _contents()
    listed_elsewhere = {*contents.AROUND_THE_PAPER, *contents.OPEN_QUESTIONS}
    return [statement for statement in statements() if statement.name not in listed_elsewhere]


def errata() -> tuple[Erratum, ...]:
    """Return the claims of the paper that do not hold as printed."""
    return tuple(_gather("ERRATA", "name", _contents().ERRATA).values())


def named_classes() -> tuple[NamedClass, ...]:
    """Return the classes that have a name in the literature."""
    return tuple(_gather("NAMED_CLASSES", "title", _contents().NAMED_CLASSES).values())


def find_statement(name: str) -> Statement:
    """Return the statement with this name, in which `_` may stand for `-`.

    >>> find_statement("theorem_3").label
    'Theorem 3'
    """
    name = arguments.text(name, "The name of a statement")
    by_name = _statements_by_name()
    statement = by_name.get(name) or by_name.get(name.replace("_", "-"))
    if statement is None:
        raise unknown_name("statement", name, by_name)
    return statement


def reach(check: Check, max_n: int | None = None) -> int:
    """Return the largest size to test: `max_n` as far as that is affordable, or by default what takes a moment."""
    if max_n is not None:
        return cost.largest_affordable(check.steps, max_n)
    if check.usual_size:
        return check.usual_size
    n = 0
    while n < DEFAULT_SIZE and check.work(n + 1) <= DEFAULT_CASES:
        n += 1
    return n


class Result(NamedTuple):
    """What one check of a statement found.

    Attributes
    ----------
    title : str
        What was checked.
    max_n : int | None
        The last size that was tried, or `None` for a single computation.
    cases : int
        How many cases that took.
    counterexample : Counterexample | None
        A smallest one, if the check failed.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.verify("theorem-3", 4)[0].results[0]
    Result(title='K undoes Λ', max_n=4, cases=34, counterexample=None)
    """

    title: str
    max_n: int | None
    cases: int
    counterexample: Counterexample | None


class Report(NamedTuple):
    """The results of all checks of one statement.

    Attributes
    ----------
    name : str
        The name of the statement.
    results : list[Result]
        One for each check.

    Examples
    --------
    >>> import pmcore
    >>> report = pmcore.verify("theorem-3", 4)[0]
    >>> report.holds, report.max_n
    (True, 4)
    """

    name: str
    results: list[Result]

    @property
    def holds(self) -> bool:
        """Whether no check found a counterexample."""
        return not any(result.counterexample for result in self.results)

    @property
    def max_n(self) -> int | None:
        """The size that every check reached."""
        return min((result.max_n for result in self.results if result.max_n is not None), default=None)

    @property
    def cases(self) -> int:
        """The number of cases that all checks went through."""
        return sum(result.cases for result in self.results)

    def __str__(self) -> str:
        for result in self.results:
            counterexample = result.counterexample
            if counterexample:
                return f"FAILED at n = {counterexample.n} ({result.title}). {counterexample.text}"
        if self.max_n is None:
            return "recomputed"
        cases = f"{self.cases:,} cases"
        if any(result.max_n not in (None, self.max_n) for result in self.results):
            cases += ", some at larger n"
        return f"checked for n ≤ {self.max_n} ({cases})"

    def _repr_html_(self) -> str:
        statement = find_statement(self.name)
        head = tag("p", tag("strong", statement.label), f" ({STATUS_TEXT[statement.status]}). {statement.text}")
        rows = []
        for result in self.results:
            verdict = result.counterexample.text if result.counterexample else "holds"
            rows.append([result.title, result.max_n, result.cases, verdict])
        return join(head, notebook.table(["check", "up to n", "cases", "result"], rows))


def run_check(check: Check, max_n: int | None, run: Callable[[int], Outcome]) -> Result:
    """Test the sizes in increasing order, so that a counterexample is a smallest one.

    `run` tests one size. It is `check.run`, or something that does the same in several processes.
    """
    if isinstance(check, Instance):
        outcome = run(0)
        return Result(check.title, None, outcome.cases, outcome.counterexample)
    last_size = reach(check, max_n)
    cases = 0
    for n in range(last_size + 1):
        outcome = run(n)
        cases += outcome.cases
        if outcome.counterexample:
            return Result(check.title, n, cases, outcome.counterexample)
    return Result(check.title, last_size, cases, None)


def report(statement: Statement | Erratum, max_n: int | None = None) -> Report:
    """Run all checks of a statement or an erratum in this process."""
    return Report(statement.name, [run_check(check, max_n, check.run) for check in statement.checks])


def verify(name: str | None = None, max_n: int | None = None) -> list[Report]:
    """Check a statement of the paper or of a related one, or an open question, at every size up to a bound.

    Parameters
    ----------
    name
        A name such as `"theorem-3"`. By default, every statement is checked.
    max_n
        The largest size to try. By default a check goes on while one size has at most 6,000 cases. One that
        lists nothing goes as far as the site says.

    Returns
    -------
    list[Report]
        One report for each statement.

    Raises
    ------
    PmError
        If there is no such statement.

    Notes
    -----
    All statements together take about half a minute. A check stops short of `max_n` if the next size would take over an
    hour, and its report says how far it went.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.verify("proposition-6", max_n=5)[0])
    checked for n ≤ 5 (154 cases)
    """
    name = arguments.optional_text(name, "The name of a statement")
    if max_n is not None:
        max_n = arguments.natural(max_n, "The largest size")
    chosen = (find_statement(name),) if name else statements()
    return [report(statement, max_n) for statement in chosen]
