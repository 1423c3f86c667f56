"""The search for symmetries: tuples of statistics that have the same joint distribution on one class or on two."""

from collections.abc import Sequence

from pmcore.drawing.html import Html, join, tag
from pmcore.lab import populations, symmetries
from pmcore.lab.mismatches import Mismatch
from pmcore.lab.symmetries import Symmetry, SymmetryReport
from pmcore.query.cost import Progress
from pmcore.web import addresses, class_pairs, widgets
from pmcore.web.fields import Fields, read_optional_size

_MOST_SYMMETRIES = 200
_HEADER = ("These statistics", "have the same joint distribution as", "Bijection")


def _mismatch(mismatch: Mismatch) -> Html:
    """Show two joint distributions that differ, one in each row."""
    values = mismatch.values()
    header = [f"value at n = {mismatch.n}", *map(populations.tuple_text, values)]
    left_counts = [mismatch.left_counts.get(value, 0) for value in values]
    right_counts = [mismatch.right_counts.get(value, 0) for value in values]
    rows: list[Sequence[object]] = [
        [populations.tuple_text(mismatch.left), *left_counts],
        [populations.tuple_text(mismatch.right), *right_counts],
    ]
    omission = widgets.note("These are only some of the values whose counts differ.") if mismatch.is_cut else None
    return join(tag("p", mismatch.sentence), widgets.table(mismatch.sentence, header, rows), omission)


def _bijection_cell(symmetry: Symmetry, fields: Fields | None) -> str:
    """Name the map that explains a symmetry. With a form to start from, link to its test or to a search for one."""
    map_name = symmetry.map.name if symmetry.map else ""
    if not fields:
        return f"The map {map_name}" if map_name else ""
    left = ", ".join(symmetry.left)
    right = ", ".join(symmetry.right)
    address = class_pairs.address("lab/bijections", fields, left=left, right=right, maps=map_name)
    return tag("a", f"The map {map_name}" if map_name else "Look for one", href=address)


def _table(listed: Sequence[Symmetry], fields: Fields | None) -> Html:
    rows = []
    for symmetry in listed:
        left = populations.tuple_text(symmetry.left)
        right = populations.tuple_text(symmetry.right)
        rows.append([left, right, _bijection_cell(symmetry, fields)])
    return widgets.table("Joint equidistributions", _HEADER, rows, "words")


def report_html(report: SymmetryReport, fields: Fields | None = None) -> Html:
    """Show the symmetries that were found, and the distributions of those that were asked for but fail."""
    table = None
    notes = []
    if report.symmetries:
        table = _table(report.symmetries[:_MOST_SYMMETRIES], fields)
        notes.append("Each row stays true if you delete the same positions from both tuples.")
    if len(report.symmetries) > _MOST_SYMMETRIES:
        notes.append(f"Only the first {_MOST_SYMMETRIES} rows are shown.")
    if report.left_out:
        notes.append(report._omissions)
    mismatches = [_mismatch(mismatch) for mismatch in report._mismatches]
    return join(widgets.verdict(report.verdict), table, mismatches, widgets.note(" ".join(notes)))


def view(fields: Fields, progress: Progress = None) -> Html:
    """Search for symmetries within the source or, if the form has a target, between the two."""
    source, target = class_pairs.read_classes(fields)
    has_target = "target" in fields or "target_where" in fields
    left = fields.get("left", "")
    right = fields.get("right", "")
    max_n = read_optional_size(fields)
    report = symmetries.find_symmetries(source, target if has_target else None, left, right, max_n, progress)

    questions = {}
    next_n = report.max_n + 1
    if report.symmetries and populations.is_within_limits(next_n, populations.query_of(source)):
        address = addresses.query_address("lab/symmetries", **{**fields, "n": next_n})
        questions[f"Does this still hold at n = {next_n}?"] = address
    return join(class_pairs.remarks(source, target, fields), report_html(report, fields), widgets.onward(questions))
