"""The pattern editor: a grid whose every cell links to the pattern that a click there makes, and its occurrences."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from pmcore.core import limits, registry
from pmcore.core.family import Family
from pmcore.core.integers import plural
from pmcore.drawing.html import Html, Marks, join, tag
from pmcore.drawing.pictures import hooks, views_html
from pmcore.objects.words import Permutation
from pmcore.patterns.cells import CellPattern
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.syntax import pattern as read_pattern
from pmcore.patterns.words import WordPattern
from pmcore.query import terms
from pmcore.query.cost import Progress
from pmcore.query.planner import Query
from pmcore.query.tree import Match
from pmcore.text.reading import read
from pmcore.web import advice, parts
from pmcore.web.parts import Fields

_MOST_MARKED = 200


def figure(pattern: Pattern, family: Family[Any]) -> Html:
    """A pattern's picture, with its text as a link to the editor."""
    link = tag("a", str(pattern), href=parts.query_address("lab/patterns", family=family.name, pattern=pattern))
    return tag("figure", pattern._canvas().svg(f"The pattern {pattern}"), tag("figcaption", link))


def _link(fields: Fields, pattern: Pattern, *children: object, **attributes: object) -> Html:
    return tag("a", *children, href=f"#{parts.query_fragment({**fields, 'pattern': pattern})}", **attributes)


def _with_letters(pattern: WordPattern, letters: list[int], first: int) -> WordPattern:
    """The shading that still fits is kept."""
    ranks = [sorted(set(letters)).index(letter) + first for letter in letters]
    across, up = len(letters), len(set(letters))
    return WordPattern(
        tuple(ranks),
        frozenset(x for x in pattern.adjacent if x <= across),
        frozenset(y for y in pattern.consecutive if y <= up),
        *(frozenset((a, b) for a, b in each if a <= across and b <= up) for each in (pattern.boxes, pattern.lines)),
    )


def _moved(pattern: WordPattern, index: int, level: int, first: int) -> WordPattern:
    """In a permutation, the letter that had this value takes the old one."""
    ranks = list(pattern.ranks)
    if first and level in ranks:
        ranks[ranks.index(level)] = ranks[index]
    ranks[index] = level
    return _with_letters(pattern, ranks, first)


def _word_grid(pattern: WordPattern, fields: Fields, first: int) -> Iterator[Html]:
    """`first` is the least letter: 1 in a permutation. Places are in units of a box, from the lower left."""
    across, up = range(len(pattern.letters) + 1), range(pattern.height + 1)

    def control(kind: str, x: float, y: float, label: str, changed: WordPattern, is_on: bool) -> Html:
        return _link(
            fields, changed, class_=f"{kind}{' on' * is_on}", style=f"--x:{x};--y:{y}", aria_label=label, title=label
        )

    for a in across:
        is_on = a in pattern.adjacent
        label = f"{'Allow' if is_on else 'Forbid'} letters in column {a}"
        yield control("strip", a, -1, label, replace(pattern, adjacent=pattern.adjacent ^ {a}), is_on)
    for b in up:
        is_on = b in pattern.consecutive
        label = f"{'Allow' if is_on else 'Forbid'} values in row {b}"
        yield control("strip", -1, b, label, replace(pattern, consecutive=pattern.consecutive ^ {b}), is_on)
    for a, b in ((a, b) for a in across for b in up):
        changed = replace(pattern, boxes=pattern.boxes ^ {(a, b)})
        label = f"{'Clear' if (a, b) in pattern.boxes else 'Shade'} the box ({a}, {b})"
        is_tied = a in pattern.adjacent or b in pattern.consecutive
        yield control(
            "box" + " tied" * is_tied + " lined" * ((a, b) in pattern.lines),
            a,
            b,
            label,
            changed,
            (a, b) in pattern.boxes,
        )
    for index, rank in enumerate(pattern.ranks):
        for level in range(pattern.height):
            label = (
                f"Letter {index + 1} has the value {rank + first}"
                if level == rank
                else f"Give letter {index + 1} the value {level + first}"
            )
            yield control("point", index + 1, level + 1, label, _moved(pattern, index, level, first), level == rank)


def _word_editor(pattern: WordPattern, fields: Fields, first: int) -> Html:
    ranks, size = list(pattern.ranks), f"--across:{len(pattern.letters) + 1};--up:{pattern.height + 1}"
    changes = {
        "Add a letter": len(ranks) < limits.PATTERN_LENGTH and _with_letters(pattern, [*ranks, pattern.height], first),
        "Remove the last letter": len(ranks) > 2 and _with_letters(pattern, ranks[:-1], first),
        "Clear the shading": not pattern.is_classical and WordPattern(pattern.letters),
    }
    return join(
        parts.scrolling(
            "The pattern’s grid", tag("div", _word_grid(pattern, fields, first), class_="pm-mesh", style=size)
        ),
        tag(
            "div",
            (_link(fields, each, text, class_="pm-button") for text, each in changes.items() if each),
            class_="pm-row",
        ),
        parts.note(
            "Each dot is a letter of the pattern. Click where two lines cross to move a dot there. Click a box to "
            "shade it: no other entry may then lie in that box. The small buttons shade a whole column, which makes "
            "two positions adjacent, or a whole row, which makes two values consecutive."
        ),
    )


def _cell_editor(pattern: CellPattern, fields: Fields) -> Html:
    """One more row and column than the pattern has, so that it can grow. Lines that are left blank fall away."""
    height, width = len(pattern.rows) + 1, len(pattern.rows[0]) + 1

    def cell(i: int, j: int) -> Html:
        cells, is_on = set(pattern.cells) ^ {(i, j)}, (i, j) in pattern.cells
        rows, columns = (sorted(set(each)) for each in zip(*(cells or pattern.cells), strict=True))
        changed = CellPattern(tuple("".join("01"[(r, c) in cells or not cells] for c in columns) for r in rows))
        label = f"{'Clear' if is_on else 'Fill'} row {i + 1}, column {j + 1}"
        return _link(
            fields,
            changed,
            class_="box" + " filled" * is_on,
            style=f"--x:{j};--y:{height - 1 - i}",
            aria_label=label,
            title=label,
        )

    grid = tag(
        "div",
        (cell(i, j) for i in range(height) for j in range(width)),
        class_="pm-mesh",
        style=f"--across:{width};--up:{height}",
    )
    hint = "A dot marks a cell that must not be empty; the others may hold anything. Click to add or remove a dot."
    return join(parts.scrolling("The pattern’s grid", grid), parts.note(hint))


def _example(family: Family[Any], pattern: Pattern) -> Any:
    samples = (family.random(n, seed) for n in (pattern._length + 3, pattern._length + 6) for seed in range(60))
    return next(filter(pattern._occurs, samples), read(family, family.example))


def _hint(family: Family[Any], occurrences: int) -> str:
    """Say what is highlighted in an object that has so many occurrences."""
    if occurrences == 0:
        return f"This {family.noun} avoids the pattern."
    if occurrences == 1:
        return "It is highlighted above."
    return "The first is highlighted. Point at the button, or tap it, to see each in turn."


def _occurrences(family: Family[Any], pattern: Pattern, text: str) -> Html:
    value = read(family, text) if text.strip() else _example(family, pattern)
    limits.require(value.size, limits.DRAWN_SIZE, "the size of an object in which occurrences are marked")
    found = pattern.occurrences(value)
    marked = [pattern._elements(value, each) for each in islice(found, _MOST_MARKED)]
    views = views_html(value, Marks(frozenset(marked[0] if marked else ()), range(1, value.size + 1)))
    pictures = (tag("figure", parts.scrolling(name, view)) for name, view in views.items())
    items = " ".join(",".join(map(str, each)) for each in marked)
    count = tag("button", plural(len(found), "occurrence"), type="button", data_counts=items)
    hint = _hint(family, len(found))
    link = tag("a", f"Open this {family.noun}", href=parts.object_address(family, value))
    row = tag("div", count, tag("span", hint), link, class_="pm-row")
    return tag("div", tag("div", pictures, class_="pm-figures", **hooks(family, value)), row, class_="pm-linked")


def view(fields: Fields, progress: Progress = None) -> Html:
    family, pattern = registry.family(fields.get("family", "")), read_pattern(fields.get("pattern", ""))
    terms.of_leaf(family, Match("contains", (pattern,)))  # refuses a pattern of another kind
    if isinstance(pattern, WordPattern):
        editor = _word_editor(pattern, fields, int(family.value_type is Permutation))
    else:
        editor = _cell_editor(pattern, fields) if isinstance(pattern, CellPattern) else figure(pattern, family)
    remarks = advice.remarks_on(Query(family, (), f"avoids({pattern})"))
    avoiders = parts.query_address("lab/class", family=family.name, where=f"avoids({pattern})", n=7)
    by_number = parts.query_address("lab/distribution", family=family.name, n=6, by=f"occurrences({pattern})")
    onward = [
        tag("a", f"Count the {family.nouns} that avoid it", href=avoiders),
        ", or ",
        tag("a", f"count all {family.nouns} by how often it occurs", href=by_number),
        ".",
    ]
    return tag(
        "div",
        tag(
            "section", tag("h2", "The pattern"), tag("p", tag("code", str(pattern))), remarks, editor, tag("p", onward)
        ),
        tag(
            "section",
            tag("h2", f"Its occurrences in {family.a_noun}"),
            _occurrences(family, pattern, fields.get("text", "")),
        ),
        class_="pm-pattern",
    )
