"""The computed parts of the atlas."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pmcore.core.family import Family
from pmcore.drawing.density import thumbnail
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import atlas
from pmcore.lab.atlas import Entry
from pmcore.lab.classification import first_difference
from pmcore.lab.guesses import GuessReport
from pmcore.lab.sequence_finder import oeis_search
from pmcore.web import addresses, guesses, widgets, wording
from pmsite.build import atlas_counts
from pmsite.build.rendering import require
from pmsite.views import b_files, known_classes
from pmsite.views.known_classes import Known
from pmsite.views.known_formulas import SUBEXPONENTIAL, SUPEREXPONENTIAL, Growth

_TABLE_SIZES = range(3, 11)


class Group(NamedTuple):
    """Patterns whose counts agree. `longest` is the one that was counted furthest."""

    family: Family[Any]
    entries: list[Entry]
    longest: Entry
    known: Known
    report: GuessReport

    @property
    def anchor(self) -> str:
        return f"avoiding-{self.entries[0].pattern}"

    @property
    def title(self) -> str:
        first, *others = (entry.pattern for entry in self.entries)
        return f"{self.family.title} avoiding {first}" + f" (or {', '.join(others)})" * bool(others)

    @property
    def compared(self) -> int:
        """The size up to which all were counted."""
        return min(len(entry.terms) for entry in self.entries) - 1

    @property
    def status(self) -> str:
        """How well the counts are understood, as one of `known_classes.STATUSES`."""
        if self.known.status:
            return self.known.status
        return "guessed" if self.report.guesses else "none known"

    @property
    def unproved(self) -> list[str]:
        """The patterns of a proved row that the proof does not cover."""
        if self.status != "proved":
            return []
        return [entry.pattern for entry in self.entries if entry.pattern not in self.known.patterns]

    @property
    def only_compared(self) -> bool:
        """Whether the row has several patterns that are not known to have the same counts at every size."""
        is_explained = self.status != "guessed" and len(self.known.patterns) == len(self.entries)
        return len(self.entries) > 1 and not is_explained

    @property
    def growth(self) -> Growth | None:
        """The growth that follows from a proved formula."""
        if self.status == "proved" and self.known.formula:
            return self.known.formula.growth
        return None

    @property
    def alignment(self) -> b_files.Alignment | None:
        """How the counts lie in their OEIS entry, if they have one."""
        if not self.known.oeis:
            return None
        return b_files.align(self.longest.terms, self.known.oeis, self.known.shift)

    @property
    def search(self) -> str:
        return oeis_search(self.longest.terms[1:13])


def _group(family: Family[Any], entries: list[Entry]) -> Group:
    """Gather what is known about a row, and stop the build if its formula does not give its counts."""
    longest = max(entries, key=lambda entry: len(entry.terms))
    known = known_classes.about(family, [entry.pattern for entry in entries])
    if formula := known.formula:
        holds = all(formula.term(n) == term for n, term in enumerate(longest.terms) if n)
        require(holds, f"“{formula.text}” holds for the {family.nouns} that avoid {longest.pattern}")
    return Group(family, entries, longest, known, atlas_counts.guesses(longest.terms))


def groups(family: Family[Any], length: int) -> list[Group]:
    """Return the rows of a family's table for the patterns of one length."""
    return [_group(family, entries) for entries in atlas.grouped(atlas_counts.entries(family, length))]


def all_groups(family: Family[Any]) -> list[Group]:
    return [group for length in atlas.lengths(family) for group in groups(family, length)]


def _b_file_name(family: Family[Any], entry: Entry) -> str:
    return f"atlas/b-{family.name}-{entry.pattern}.txt"


def all_b_files() -> Iterator[tuple[str, str]]:
    """They hold counted terms only, never guessed ones."""
    for group in (group for family in atlas.families() for group in all_groups(family)):
        for entry in group.entries:
            known = group.known
            title = f"{group.family.title} avoiding {entry.pattern}"
            if known.oeis and not known.described:
                title += " (the entry has the same terms, but another definition)"
            yield _b_file_name(group.family, entry), b_files.text(title, entry.terms, known.oeis, known.shift)


def growth_sentence(growth: Growth) -> str:
    """Say in Markdown how fast the counts of a proved formula grow."""
    if growth == SUBEXPONENTIAL:
        return "The counts grow more slowly than any exponential."
    if growth == SUPEREXPONENTIAL:
        return "The counts grow faster than any exponential."
    if not growth.exact:
        return f"The growth constant is {growth.rate}."
    if growth.rate == round(growth.rate, 4):
        return f"The growth constant is {growth.exact}."
    return f"The growth constant is {growth.exact}, which is about {growth.rate:.4f}."


def _growth_cell(group: Group) -> str:
    """Give the growth that a proved formula or a source supplies. It is never an estimate of ours."""
    if group.growth is None:
        return group.known.growth
    if group.growth == SUBEXPONENTIAL:
        return "subexponential"
    if group.growth == SUPEREXPONENTIAL:
        return "superexponential"
    return f"{round(group.growth.rate, 4):g}"


def _oeis_cell(known: Known) -> Html | None:
    """Link to the entry, in parentheses if it was matched by its terms only."""
    if not known.oeis:
        return None
    link = addresses.oeis_link(known.oeis)
    return link if known.described else join("(", link, ")")


def _status_cell(group: Group) -> str:
    if group.unproved:
        return f"proved for {', '.join(group.known.patterns)}"
    return group.status


def table(family: Family[Any], length: int) -> Html:
    found = groups(family, length)
    sizes = [n for n in _TABLE_SIZES if all(n < len(group.longest.terms) for group in found)]

    def row(group: Group, before: Group) -> list[object]:
        terms, parts_at = group.longest.terms, first_difference(group.longest.terms, before.longest.terms)
        return [
            tag("a", ", ".join(entry.pattern for entry in group.entries), href=f"#{group.anchor}"),
            *(tag("mark", terms[n]) if n == parts_at else terms[n] for n in sizes),
            _oeis_cell(group.known),
            _status_cell(group),
            _growth_cell(group),
        ]

    header = ["avoiding ↓  n →", *sizes, "OEIS", "formula", "growth"]
    rows = map(row, found, [found[0], *found])
    return widgets.table(f"{family.title} avoiding a pattern of length {length}", header, rows, "numbers pm-groups")


def guessed(group: Group) -> Html:
    """Show the formula that the build guessed from the counts."""
    return tag("div", guesses.html(group.report, plots=False), class_="pm-guessed")


def ruled_out(group: Group) -> Html:
    """List the kinds of formula that cannot give the counts."""
    if not group.report.ruled_out:
        return join()
    kinds = tag("ul", (tag("li", wording.capitalized(kind), ".") for kind in group.report.ruled_out))
    return tag("details", tag("summary", "What the search ruled out"), kinds, class_="pm-copyable")


def pictures(group: Group) -> Html:
    def figure(entry: Entry) -> Html:
        whose = {"family": group.family.name, "where": f"avoids({entry.pattern})"}
        label = f"Heat map of {atlas.SAMPLES} {group.family.nouns} of size {entry.drawn} that avoid {entry.pattern}"
        members = addresses.query_address("browse", **whose, n=entry.drawn)
        caption = [
            tag("a", entry.pattern, href=addresses.query_address("lab/class", **whose, n=len(entry.terms) - 1)),
            f", n = {entry.drawn}",
            tag("a", f"b-file to {len(entry.terms) - 1}", href=f"@/{_b_file_name(group.family, entry)}"),
        ]
        picture = tag("a", thumbnail(entry.heat, entry.drawn, label), href=members)
        return tag("figure", picture, tag("figcaption", join(caption)))

    return tag("div", map(figure, group.entries), class_="pm-figures pm-typical")
