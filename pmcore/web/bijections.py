"""The tool for bijections between two classes: the test of a map, or the pairs that some statistics force."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import bijections, forcing, populations
from pmcore.lab.bijections import BijectionReport, Flaw
from pmcore.lab.forcing import Forcing
from pmcore.lab.subfamilies import Subfamily
from pmcore.query.cost import Progress
from pmcore.web import addresses, class_pairs, thumbnails, widgets
from pmcore.web.families import family_of
from pmcore.web.fields import Fields, read_optional_size

_MOST_PAIRS = 24
_MOST_OBJECTS = 6
_LONGEST_LINKED_PATTERNS = 199  # in characters


class Families(NamedTuple):
    """The families in which to show the objects and their images. The console does not know them."""

    source: Family[Any] | None = None
    target: Family[Any] | None = None


_UNKNOWN = Families()


def _pictures(values: Sequence[Any], preferred: Family[Any] | None) -> Html:
    """Draw the first few of some values. One that no family holds is written as text."""
    pictures = []
    for value in values[:_MOST_OBJECTS]:
        family = family_of(value, preferred)
        pictures.append(thumbnails.object_link(family, value) if family else str(value))
    return join(pictures) or tag("span", "nothing")


def _mapping(sources: Sequence[Any], images: Sequence[Any], families: Families) -> Html:
    """Draw some objects, an arrow, and what they go to."""
    before = _pictures(sources, families.source)
    after = _pictures(images, families.target)
    return tag("div", before, tag("span", "↦"), after, class_="pm-mapping")


def _flaw(flaw: Flaw, families: Families) -> Html:
    """Say how a map fails, and draw the counterexample."""
    images = [] if flaw.image is None else [flaw.image]
    picture = _mapping(flaw.sources, images, families)
    return join(tag("p", flaw.message), widgets.scrolling(f"The counterexample: {flaw.kind}", picture))


def _carried_statistics(report: BijectionReport) -> Html:
    heading = tag("h2", "Statistics that the map carries")
    if not report.carried:
        return join(heading, tag("p", "The map carries none of the statistics that this site knows."))
    header = ["This statistic of the object", "equals this one of its image"]
    return join(heading, widgets.table("Statistics that are carried", header, report.carried, "words"))


def report_html(report: BijectionReport, families: Families = _UNKNOWN) -> Html:
    """Show the test of a map: its flaws, the patterns that its images avoid, and the statistics that it carries."""
    pieces = [widgets.verdict(report.verdict)]
    pieces += [_flaw(flaw, families) for flaw in report.flaws]
    if report.avoided:
        pieces += [tag("h2", "Patterns that the images avoid"), tag("p", report.image)]
    is_well_defined = all(flaw.kind != bijections.WELL_DEFINED for flaw in report.flaws)
    if is_well_defined:
        pieces.append(_carried_statistics(report))
    return join(pieces)


def _obstacle(sources: Sequence[Any], targets: Sequence[Any], families: Families) -> Html:
    """Draw objects that a bijection would have to match, although their numbers differ."""
    picture = widgets.scrolling("The obstacle", _mapping(sources, targets, families))
    if max(len(sources), len(targets)) <= _MOST_OBJECTS:
        return picture
    return join(picture, widgets.note(f"At most {_MOST_OBJECTS} objects of each class are shown."))


def _forced_by_size(forced: Forcing) -> Html:
    """Tabulate how many objects each size has, and how many of them have their image forced."""
    objects = Counter[int]()
    with_one_image = Counter[int]()
    for block in forced.blocks:
        objects[block.n] += len(block.sources)
        if len(block.sources) == 1:
            with_one_image[block.n] += 1
    sizes = list(objects)
    rows = [
        ["objects", *(objects[n] for n in sizes)],
        ["with only one possible image", *(with_one_image[n] for n in sizes)],
    ]
    return widgets.table("Forced images by size", ["n", *sizes], rows)


def _forced_pairs(forced: Forcing, families: Families) -> Html | None:
    """Draw the first pairs that every bijection has to contain."""
    pairs = forced.pairs
    if not pairs:
        return None
    mappings = [_mapping([value], [image], families) for value, image in pairs[:_MOST_PAIRS]]
    pictures = widgets.scrolling("Forced pairs", tag("div", mappings, class_="pm-pairs"))
    omission = None
    if len(pairs) > _MOST_PAIRS:
        sentence = f"These are the first {_MOST_PAIRS} pairs. The command pmcore forced-pairs lists them all."
        omission = widgets.note(sentence)
    return join(tag("h2", "Forced pairs"), pictures, omission)


def _first_choice(forced: Forcing, families: Families) -> Html | None:
    """Draw the first objects that the statistics do not tell apart, with their possible images."""
    block = next((block for block in forced.blocks if len(block.sources) > 1), None)
    if block is None:
        return None
    explanation = (
        f"At n = {block.n}, the statistics do not tell {plural(len(block.sources), 'object')} apart. "
        "A bijection may match those on the left with those on the right in any order."
    )
    picture = widgets.scrolling("The first choice", _mapping(block.sources, block.targets, families))
    return join(tag("h2", "Where a bijection first has a choice"), tag("p", explanation), picture)


def forcing_html(forced: Forcing, families: Families = _UNKNOWN) -> Html:
    """Show what any bijection that carries some statistics has to do, or why there can be none."""
    verdict = widgets.verdict(str(forced))
    obstacle = forced.obstacle
    if obstacle:
        return join(verdict, _obstacle(obstacle.sources, obstacle.targets, families))
    return join(verdict, _forced_by_size(forced), _forced_pairs(forced, families), _first_choice(forced, families))


def _console_address(source: Subfamily, target: Subfamily, fields: Fields) -> str:
    """Return the address of the console, with code that puts the same test to a function of the reader's own."""
    arguments = ["mine", "source", "target"]
    if "left" in fields:
        arguments += [repr(fields["left"]), repr(fields.get("right", ""))]
    classes = f"source = {source!r}\ntarget = {target!r}"
    function = "def mine(x):\n    return x  # Return the image of x, as an object or as a plain list."
    call = f"check_bijection({', '.join(arguments)})"
    return addresses.query_address("lab/console", code="\n\n\n".join([classes, function, call]))


def view(fields: Fields, progress: Progress = None) -> Html:
    """Test the maps in the form or, if it has none, show what any bijection would have to do."""
    source, target = class_pairs.read_classes(fields)
    left = fields.get("left", "")
    right = fields.get("right", "")
    max_n = read_optional_size(fields)
    target_family = populations.query_of(target).family
    families = Families(populations.query_of(source).family, target_family)

    questions = {}
    if "maps" in fields:
        report = bijections.check_bijection(fields["maps"], source, target, left, right, max_n, progress)
        answer = report_html(report, families)
        is_possible = report.is_bijection
        avoided = ", ".join(report.avoided)
        if avoided and len(avoided) <= _LONGEST_LINKED_PATTERNS:
            address = addresses.query_address("lab/class", family=target_family.name, where=f"avoids({avoided})", n=7)
            questions["How many objects avoid these patterns?"] = address
    else:
        forced = forcing.forced_pairs(source, target, left, right, max_n, progress)
        answer = forcing_html(forced, families)
        is_possible = not forced.obstacle
    if is_possible:
        address = class_pairs.address("lab/symmetries", fields)
        questions["Which statistics are equidistributed on the two classes?"] = address
    questions["Test a Python function of your own as the bijection"] = _console_address(source, target, fields)
    return join(class_pairs.remarks(source, target, fields), answer, widgets.onward(questions))
