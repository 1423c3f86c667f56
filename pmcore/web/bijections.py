"""Two sides, and what lies between them: symmetries of their statistics, the pairs that those force, and a map."""

import warnings
from collections.abc import Iterable, Sequence
from itertools import groupby, islice
from typing import Any

from pmcore.core.family import Family
from pmcore.core.integers import plural, read_natural
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import bijections, forcing, populations, symmetries
from pmcore.lab.bijections import BijectionReport, Flaw
from pmcore.lab.forcing import Forcing
from pmcore.lab.mismatches import Mismatch
from pmcore.lab.subfamilies import Subfamily
from pmcore.lab.symmetries import Symmetry, SymmetryReport
from pmcore.query.cost import Progress
from pmcore.query.planner import Query
from pmcore.query.remarks import Remark
from pmcore.web import advice, parts
from pmcore.web.parts import Fields

Families = Sequence[Family[Any] | None]
"""Of the source and the target, where they are known."""

_SIDES = ("family", "where", "target", "target_where")
_MOST_PAIRS, _MOST_OBJECTS, _MOST_SYMMETRIES = 24, 6, 200


def _sides(fields: Fields) -> tuple[Subfamily, Subfamily]:
    """Without a second family or condition, the second side is the first again."""
    family, where, target, target_where = (fields.get(key, "") for key in _SIDES)
    with warnings.catch_warnings(action="ignore", category=Remark):  # the page shows them
        return Subfamily(family, where), Subfamily(target or family, target_where if target else target_where or where)


def _remarks(source: Subfamily, target: Subfamily, fields: Fields) -> Html:
    queries = []
    for side, key in ((source, "left"), (target, "right")):
        query = populations.query_of(side)
        queries.append(Query(query.family, populations.listed(fields.get(key, "")), query.where))
    return advice.remarks_on(*queries)


def _size(fields: Fields) -> int | None:
    return read_natural(fields["n"], "The size") if "n" in fields else None


def _address(page: str, fields: Fields, **more: object) -> str:
    return parts.query_address(page, **{key: fields.get(key, "") for key in _SIDES}, **more)


def _pictures(values: Iterable[Any], family: Family[Any] | None) -> Html:
    shown = ((parts.family_of(value, family), value) for value in islice(values, _MOST_OBJECTS))
    return join(parts.object_link(each, value) if each else str(value) for each, value in shown)


def _mapping(sources: Sequence[Any], images: Sequence[Any], families: Families) -> Html:
    before, after = (
        _pictures(*each) or tag("span", "nothing") for each in zip((sources, images), families, strict=True)
    )
    return tag("div", before, tag("span", "↦"), after, class_="pm-mapping")


def report_html(report: BijectionReport, families: Families = (None, None)) -> Html:
    def flaw(each: Flaw) -> Html:
        drawn = _mapping(each.sources, [] if each.image is None else [each.image], families)
        return join(tag("p", each.message), parts.scrolling(f"The counterexample: {each.kind}", drawn))

    header = ["This statistic of the object", "equals this one of its image"]
    carried = parts.table("Statistics that are carried", header, report.carried, "words")
    if not report.carried:
        carried = tag("p", "The map carries none of the statistics that this site knows.")
    is_tested = all(each.kind != bijections.WELL_DEFINED for each in report.flaws)
    return join(
        tag("p", report.verdict, class_="pm-verdict"),
        map(flaw, report.flaws),
        [tag("h2", "Patterns that the images avoid"), tag("p", report.image)] if report.avoided else None,
        [tag("h2", "Statistics that the map carries"), carried] if is_tested else None,
    )


def forcing_html(found: Forcing, families: Families = (None, None)) -> Html:
    verdict = tag("p", str(found), class_="pm-verdict")
    if block := found.obstacle:
        is_cut = max(len(block.sources), len(block.targets)) > _MOST_OBJECTS
        drawn = parts.scrolling("The obstacle", _mapping(block.sources, block.targets, families))
        cut = parts.note(f"At most {_MOST_OBJECTS} objects of each class are shown.") if is_cut else None
        return join(verdict, drawn, cut)
    by_size = {n: list(blocks) for n, blocks in groupby(found.blocks, lambda block: block.n)}
    rows = [
        ["objects", *(sum(len(block.sources) for block in blocks) for blocks in by_size.values())],
        [
            "with only one possible image",
            *(sum(len(block.sources) == 1 for block in blocks) for blocks in by_size.values()),
        ],
    ]
    pairs = tag("div", (_mapping([x], [y], families) for x, y in found.pairs[:_MOST_PAIRS]), class_="pm-pairs")
    choice = next((block for block in found.blocks if len(block.sources) > 1), None)
    return join(
        verdict,
        parts.table("Forced images by size", ["n", *by_size], rows),
        [tag("h2", "Forced pairs"), parts.scrolling("Forced pairs", pairs)] * bool(found.pairs),
        parts.note(f"These are the first {_MOST_PAIRS} pairs. The command pmcore forced-pairs lists them all.")
        if found.pairs[_MOST_PAIRS:]
        else None,
        choice
        and [
            tag("h2", "Where a bijection first has a choice"),
            tag(
                "p",
                f"At n = {choice.n}, the statistics do not tell {plural(len(choice.sources), 'object')} apart. "
                "A bijection may match those on the left with those on the right in any order.",
            ),
            parts.scrolling("The first choice", _mapping(choice.sources, choice.targets, families)),
        ],
    )


def _own_function(source: Subfamily, target: Subfamily, fields: Fields) -> str:
    statistics = f", {fields['left']!r}, {fields.get('right', '')!r}" if "left" in fields else ""
    function = "def mine(x):\n    return x  # Return the image of x, as an object or as a plain list."
    call = f"check_bijection(mine, source, target{statistics})"
    code = "\n\n\n".join([f"source = {source!r}\ntarget = {target!r}", function, call])
    return parts.query_address("lab/console", code=code)


def view(fields: Fields, progress: Progress = None) -> Html:
    """With maps, their test; without, what any bijection would have to do."""
    source, target = _sides(fields)
    asked = fields.get("left", ""), fields.get("right", ""), _size(fields), progress
    families = [populations.query_of(each).family for each in (source, target)]
    if "maps" in fields:
        report = bijections.check_bijection(fields["maps"], source, target, *asked)
        answer, is_possible = report_html(report, families), report.is_bijection
        avoided = ", ".join(report.avoided)
    else:
        found = forcing.forced_pairs(source, target, *asked)
        answer, is_possible, avoided = forcing_html(found, families), not found.obstacle, ""
    avoiders = parts.query_address("lab/class", family=families[1].name, where=f"avoids({avoided})", n=7)
    questions = {
        "How many objects avoid these patterns?": avoiders if 0 < len(avoided) < 200 else None,
        "Which statistics are equidistributed on the two classes?": _address("lab/symmetries", fields)
        if is_possible
        else None,
        "Test a Python function of your own as the bijection": _own_function(source, target, fields),
    }
    return join(_remarks(source, target, fields), answer, parts.onward(questions))


def _mismatch(mismatch: Mismatch) -> Html:
    values = mismatch.values()
    header = [f"value at n = {mismatch.n}", *map(populations.tuple_text, values)]
    rows = [
        [populations.tuple_text(names), *(counts.get(value, 0) for value in values)]
        for names, counts in ((mismatch.left, mismatch.left_counts), (mismatch.right, mismatch.right_counts))
    ]
    cut = parts.note("These are only some of the values whose counts differ.") if mismatch.is_cut else None
    return join(tag("p", mismatch.sentence), parts.table(mismatch.sentence, header, rows), cut)


def symmetries_html(report: SymmetryReport, fields: Fields | None = None) -> Html:
    def row(each: Symmetry) -> list[object]:
        left, right = ", ".join(each.left), ", ".join(each.right)
        address = fields and _address(
            "lab/bijections", fields, left=left, right=right, maps=each.map.name if each.map else ""
        )
        why = f"The map {each.map.name}" if each.map else "Look for one"
        cells = [populations.tuple_text(each.left), populations.tuple_text(each.right)]
        return [*cells, tag("a", why, href=address) if address else why if each.map else ""]

    rows = map(row, report.symmetries[:_MOST_SYMMETRIES])
    header = ["These statistics", "have the same joint distribution as", "Bijection"]
    notes = []
    if report.symmetries:
        notes.append("Each row stays true if you delete the same positions from both tuples.")
    if len(report.symmetries) > _MOST_SYMMETRIES:
        notes.append(f"Only the first {_MOST_SYMMETRIES} rows are shown.")
    if report.left_out:
        notes.append(report._omissions)
    return join(
        tag("p", report.verdict, class_="pm-verdict"),
        parts.table("Joint equidistributions", header, rows, "words") if report.symmetries else None,
        map(_mismatch, report._mismatches),
        parts.note(parts.separated(notes, " ")),
    )


def symmetries_view(fields: Fields, progress: Progress = None) -> Html:
    source, target = _sides(fields)
    other = target if "target" in fields or "target_where" in fields else None
    report = symmetries.find_symmetries(
        source, other, fields.get("left", ""), fields.get("right", ""), _size(fields), progress
    )
    further = parts.query_address("lab/symmetries", **{**fields, "n": report.max_n + 1})
    is_in_reach = report.symmetries and populations.is_within_limits(report.max_n + 1, populations.query_of(source))
    questions = {f"Does this still hold at n = {report.max_n + 1}?": further if is_in_reach else None}
    return join(_remarks(source, target, fields), symmetries_html(report, fields), parts.onward(questions))
