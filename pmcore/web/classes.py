"""The class explorer, whose terms appear as they are found."""

import re
from collections.abc import Iterator
from itertools import islice
from time import monotonic

from pmcore.core import limits, registry
from pmcore.core.errors import LimitError
from pmcore.core.integers import read_natural
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import classes
from pmcore.lab.classes import ClassReport
from pmcore.query import cost, remarks
from pmcore.query.budget import Budget
from pmcore.query.cost import Progress
from pmcore.query.members import ClassMembers
from pmcore.query.planner import Query
from pmcore.web import advice, counts, gallery, guesses, lab, parts, patterns
from pmcore.web.parts import Fields

_QUIET_SECONDS = 0.25
_IN_A_ROW = 12


def _question(fields: Fields) -> tuple[Query, int]:
    query = Query(registry.family(fields.get("family", "")), (), fields.get("where", ""))
    return query, read_natural(fields.get("n", ""), "The size")


def estimate(fields: Fields) -> int:
    query, n = _question(fields)
    return query.work(query.reach(n, cost.A_MOMENT))


def _counts(query: Query, terms: list[int], n: int, *remarks: object) -> Html:
    sizes, shortened = parts.shown_sizes(range(len(terms)))
    cells = [counts.counted(query.family, size, query.where, terms[size]) for size in sizes]
    if n <= _IN_A_ROW:
        table = parts.table("The counting sequence", ["n", *sizes], [["count", *cells]])
    else:
        items = (tag("li", tag("small", f"n = {size}"), " ", cell) for size, cell in zip(sizes, cells, strict=True))
        table = tag("ul", items, class_="pm-terms", aria_label="The counting sequence")
    method = f"Counted by {query.method(n)}. Select a linked count to see the objects that it counts."
    return join(tag("h2", "Counts"), table, shortened, parts.note(method), remarks)


def _known(report: ClassReport) -> Html:
    return join(
        tag("h2", "Known sequences"),
        lab.matches_html(report.matches)
        if len(report.terms) > 3
        else tag("p", "These are too few terms to look up. Count at least as far as n = 3."),
        tag("p", tag("a", "Search the OEIS for these terms", href=report.oeis_search)),
    )


def _members(query: Query, terms: list[int], fields: Fields) -> Html:
    family, n = query.family, len(terms) - 1
    map_ = registry.find_map(fields["map"]) if fields.get("map") else None
    size = next((size for size in range(min(n, 4), min(n, 7) + 1) if terms[size]), min(n, 4))
    members = list(islice(ClassMembers(query, size).with_ranks(), gallery.PAGE))
    more = parts.query_address("browse", family=family.name, n=size, where=query.where, map=map_.name if map_ else "")
    large = min(n, limits.DRAWN_SIZE)
    heat = parts.query_address("lab/shapes", family=family.name, n=large, samples=200, seed=1, where=query.where)
    has_heat = large > 7 and terms[large] and ClassMembers(query, large).promises_samples(terms[large])
    return join(
        tag("h2", f"Members of size {size}", map_ and f", each mapped {parts.leads_to(map_)}"),
        gallery.grid(family, members, map_)
        if members
        else tag("p", f"No {family.noun} of this size meets the condition."),
        tag(
            "p",
            tag("a", "Browse all members of this class", href=more),
            " at any size",
            [", or see ", tag("a", f"a heat map at n = {large}", href=heat), " of random members"]
            if has_heat
            else None,
            ".",
        ),
    )


def _heading(query: Query) -> Html:
    """A picture of each pattern in the condition, and the remarks on it."""
    figures = [patterns.figure(pattern, family) for pattern, family in remarks.patterns_of(query)]
    return join(tag("div", figures, class_="pm-figures") if figures else None, advice.remarks_on(query))


def _questions(query: Query, report: ClassReport) -> Html:
    family, terms, whose = query.family, report.terms, {"family": query.family.name, "where": query.where}
    statistic, small = family.main_statistics[0], min(len(terms) - 1, 6)
    alike = [
        other
        for match in report.matches
        for other in match.families
        if other != family and other.sequence.terms(min(len(terms) - 1, 20)) == terms[:21]
    ]
    lone = re.fullmatch(r"avoids\(([0-9]{2,4})\)", query.where)
    questions = {
        f"How is {statistic} distributed on this class?": parts.query_address(
            "lab/distribution", **whose, n=small, by=statistic
        ),
        "Which statistics have the same distribution on this class?": parts.query_address("lab/symmetries", **whose)
        if any(terms[1:])
        else None,
        "Which other patterns give the same counts?": lone
        and parts.query_address("lab/classify", family=family.name, length=len(lone[1])),
    }
    for other in alike[:3]:
        address = parts.query_address("lab/symmetries", **whose, target=other.name)
        questions[f"Which statistics could a bijection to {other.nouns} preserve?"] = address
    return parts.onward(questions)


def stream(fields: Fields, progress: Progress = None) -> Iterator[Html]:
    """The answer so far, whenever the next term may keep the reader waiting; and last the whole answer."""
    query, n = _question(fields)
    budget, terms, ending = Budget(progress), list[int](), None
    heading, last = _heading(query), query.reach(n, cost.A_MOMENT)
    started = shown = monotonic()
    try:
        for term in query.counts_in_reach(n, budget, cost.A_MOMENT):
            terms.append(term)
            if len(terms) <= last and monotonic() - shown + budget.forecast > _QUIET_SECONDS:
                yield join(heading, _counts(query, terms, last, tag("p", budget.outlook, class_="pm-outlook")))
                shown = monotonic()
    except LimitError as error:
        if not terms:
            raise
        ending = tag("p", f"The counting stopped after n = {len(terms) - 1}. {error}", class_="pm-verdict")
    report = classes.report_on(terms)
    counted = join(heading, _counts(query, terms, last, ending), _known(report))
    if monotonic() - started > _QUIET_SECONDS:
        yield counted
    formula = guesses.section(classes.guess_for(query, terms), len(terms))
    yield join(counted, formula, _members(query, terms, fields), _questions(query, report))


def view(fields: Fields, progress: Progress = None) -> Html:
    *_, whole = stream(fields, progress)
    return whole
