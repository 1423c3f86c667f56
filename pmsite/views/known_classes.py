"""What the literature and the OEIS have on the classes of the atlas, read from one file for each family."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pmcore.core.family import Family
from pmsite.build import inputs
from pmsite.build.rendering import require
from pmsite.paths import SOURCES, BuildError
from pmsite.views.known_formulas import FORMULAS, Formula

STATUSES = ("proved", "conjectured", "guessed", "none known")


@dataclass(frozen=True, kw_only=True)
class Known:
    """One `[[class]]` table of a file in `site_src/atlas`. All texts are in Markdown."""

    patterns: Sequence[str] = ()
    """The patterns that the statements cover. Their row may have others, whose counts merely agree."""
    oeis: str | None = None
    shift: int = 0
    """The count at size n is term n + `shift` of the entry."""
    described: bool = False
    """Whether the entry describes this class. If not, it was matched by its terms only."""
    status: str | None = None
    """One of `STATUSES`. Without one, the status depends on whether the build can guess a formula."""
    formula: Formula | None = None
    source: str = ""
    """Who proved or conjectured the result, and where."""
    proof: str = ""
    growth: str = ""
    """What the table says of the growth when no proved formula gives it. The remark must explain it."""
    remark: str = ""


def _read(family: Family[Any]) -> dict[str, Any]:
    """Read a family's file. A family without one has no known results."""
    path = SOURCES / "atlas" / f"{family.name}.toml"
    return inputs.read_toml(path) if inputs.exists(path) else {}


def _known(table: dict[str, Any]) -> Known:
    """Turn a table into a record, and refuse a claim that comes without its evidence."""
    if "formula" in table:
        table = table | {"formula": FORMULAS[table["formula"]]}
    known = Known(**table)
    name = f"The class that avoids {' or '.join(known.patterns)}"
    if known.status not in (None, *STATUSES):
        raise BuildError(f"{name} has the unknown status {known.status!r}.")
    if known.status in ("proved", "conjectured") and not (known.source or known.proof):
        raise BuildError(f"{name} is called {known.status}, but has neither a source nor a proof.")
    if known.growth and not known.remark:
        raise BuildError(f"{name} needs a remark that explains its growth.")
    return known


def introduction(family: Family[Any]) -> str:
    """Return what a family's page says before its first class."""
    return str(_read(family).get("introduction", ""))


def classes(family: Family[Any]) -> list[Known]:
    """Return all that is recorded about the classes of a family."""
    return [_known(table) for table in _read(family).get("class", [])]


def about(family: Family[Any], patterns: Sequence[str]) -> Known:
    """Return what is recorded about a row of the atlas, which is a list of patterns with the same counts."""
    records = [known for known in classes(family) if set(known.patterns) & set(patterns)]
    if not records:
        return Known()
    known, *others = records
    require(not others, f"the {family.nouns} that avoid {' or '.join(patterns)} have different counts")
    covered = " or ".join(known.patterns)
    require(set(known.patterns) <= set(patterns), f"the {family.nouns} that avoid {covered} have the same counts")
    return known
