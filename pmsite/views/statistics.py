"""What the page of a statistic says about each family, and how the index groups the statistics."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.counts import Triangle
from pmcore.core.family import Family
from pmcore.core.integers import signed
from pmcore.core.map import Map
from pmcore.core.statistic import Statistic
from pmcore.drawing.html import Html, join, tag
from pmcore.lab.known.recognition import knowledge
from pmcore.objects.labeled import CyclePoset, PlanePoset
from pmcore.objects.matrices import CompositionMatrix, FishburnMatrix
from pmcore.objects.matrices.units import UnitMatrix
from pmcore.objects.posets import IntervalOrder, UnlabeledIntervalOrder
from pmcore.objects.words import DyckPath, IntegerComposition, ParkingFunction, Permutation
from pmcore.objects.words.word import Word
from pmcore.theorems import verification
from pmcore.theorems.checks import Statement
from pmcore.web import addresses, counts, wording
from pmsite.views import families as family_views

Rows = dict[int, dict[int, int]]
"""For each size, how many objects have each value."""

_LAST_LISTED_ROW = 7
_MOST_LISTED = 6000  # objects; up to here `family_views.distributions` has every statistic

# A check that a map carries a statistic names that statistic, and so does a triangle. Any other check is a function,
# which cannot be asked what it is about. So those statements are listed here, each with a family and its statistics.
_ABOUT = (
    ("proposition-4", "partition-matrix", "Min"),
    ("proposition-4", "inversion-table", "Alph"),
    ("corollary-7", "partition-matrix", "cdes"),
    ("corollary-7", "inversion-table", "sdes"),
    ("sdes-and-p", "inversion-table", "sdes"),
    ("sdes-and-p", "permutation", "fishburn_pattern"),
    ("pattern-series", "permutation", "fishburn_pattern"),
    ("theorem-10", "partition-matrix", "bandwidth"),
    ("s-diagonal-counts", "partition-matrix", "bandwidth"),
    ("pop-stacks", "permutation", "pop_stacks"),
    ("pop-stack-basis", "permutation", "pop_stacks"),
    ("three-pop-stacks", "permutation", "pop_stacks"),
    ("pops-and-dimension", "pop-stack-2-permutation", "pops"),
    ("lemma-14", "fishburn-matrix", "Seq T"),
    ("lemma-14", "ascent-sequence", "RLR"),
    ("fundamental-transformation", "permutation", "LMin"),
    ("semiorders", "unlabeled-interval-order", "semiorder"),
    ("series-parallel", "unlabeled-interval-order", "series_parallel"),
    ("primitive", "fishburn-matrix", "primitive"),
    ("duality", "fishburn-matrix", "self_dual"),
    ("signed-count", "partition-matrix", "inv"),
    ("inv-unimodal", "partition-matrix", "inv"),
    ("self-modified", "ascent-sequence", "self_modified"),
    ("weak-classes", "factorial-poset", "weak_semiorder"),
    ("euler-stirling", "ascent-sequence", "asc rep zeros maximals rmin"),
    ("five-statistics", "ascent-sequence", "maximals rmin"),
    ("normal-dimension", "fishburn-matrix", "dim"),
    ("poisson-repeats", "fishburn-matrix", "nz"),
)


class Passage(NamedTuple):
    """A map takes an object on which a statistic is k to one on which `other` is k + `shift`."""

    map: Map[Any, Any]
    other: Statistic
    shift: int
    proof: Statement | None
    """Nothing if the two are equal by definition."""


class Chapter(NamedTuple):
    """The section of a statistic's page on one family."""

    family: Family[Any]
    statistic: Statistic
    is_widest: bool
    triangle: Triangle | None
    shift: int
    """The entry T(n, k) of the triangle counts the objects with the value k + `shift`."""
    statements: list[Statement]
    passages: list[Passage]

    @property
    def has_long_table(self) -> bool:
        """Whether to count beyond listing. That takes seconds without a formula, so narrower families do without."""
        return self.is_widest or self.triangle is not None


def families_with(statistic: Statistic) -> list[Family[Any]]:
    """Return the listed families on which a statistic is defined."""
    return [family for family in registry.families() if statistic in registry.statistics_of(family).values()]


def passages(family: Family[Any], statistic: Statistic) -> list[Passage]:
    """Find the statistics that the maps from a family are known to carry a statistic to.

    Those that have a proof come first, in the order of their statements, and then those that hold by definition.
    """
    proofs = [*(statement.name for statement in verification.statements()), ""]
    claims = [(map_, pair) for map_ in registry.directed_maps() for pair in map_.carries]
    claims.sort(key=lambda claim: proofs.index(claim[1].proof))
    found: dict[tuple[str, str], Passage] = {}
    for map_, pair in claims:
        if map_.source == family.name and pair.left == statistic.name:
            image = registry.find_statistic(registry.family(map_.target), pair.right)
            proof = verification.find_statement(pair.proof) if pair.proof else None
            found.setdefault((addresses.map_page(map_), pair.right), Passage(map_, image, pair.shift, proof))
    return list(found.values())


def _triangle(family: Family[Any], statistic: Statistic) -> tuple[Triangle | None, int]:
    for triangle in registry.triangles():
        for family_name, name, shift in triangle.counts:
            if (family_name, name) == (family.name, statistic.name):
                return triangle, shift
    return None, 0


def _statements(
    family: Family[Any], statistic: Statistic, triangle: Triangle | None, carried: Iterable[Passage]
) -> list[Statement]:
    """Collect the statements that a chapter quotes in full.

    A statement that is derived on this site tends to list many statistics, so its passages only link to it.
    """
    names = []
    if triangle and triangle.counts[0][0] == family.name:
        names += [formula.statement for formula in knowledge(triangle).formulas if formula.statement]
    names += [passage.proof.name for passage in carried if passage.proof and passage.proof.status != "derived"]
    names += [name for name, where, about in _ABOUT if where == family.name and statistic.name in about.split()]
    return [verification.find_statement(name) for name in dict.fromkeys(names)]


def chapters(group: Sequence[Statistic]) -> list[Chapter]:
    """Choose the families for the page of some statistics of one name, with the paper's own first.

    A family has a chapter if the statistic has a triangle or a statement on it, or is one of its main statistics. So
    does each widest family, so that every object with the statistic is covered.
    """
    found = []
    for statistic in group:
        families = families_with(statistic)
        names = {family.name for family in families}
        for family in families:
            is_widest = names.isdisjoint(family.within)
            triangle, shift = _triangle(family, statistic)
            carried = passages(family, statistic)
            statements = _statements(family, statistic, triangle, carried)
            is_proved_carried = any(passage.proof for passage in carried)
            if is_widest or triangle or statements or is_proved_carried or statistic.name in family.main_statistics:
                found.append(Chapter(family, statistic, is_widest, triangle, shift, statements, carried))
    order = registry.families()
    return sorted(found, key=lambda chapter: (chapter.family.circle, order.index(chapter.family)))


def rows(chapter: Chapter) -> Rows:
    """Return the table of a chapter, from n = 1 on. A short one has the rows that the pages for each size show."""
    family, name = chapter.family, chapter.statistic.name
    if chapter.has_long_table:
        return family_views.statistic_rows(family, name)
    sizes = [n for n in range(1, _LAST_LISTED_ROW + 1) if family.count(n) <= _MOST_LISTED]
    tallies = {n: family_views.distributions(family, n) for n in sizes}
    return {n: tallies[n][name] for n in sizes if name in tallies[n]}


def table(chapter: Chapter) -> Html:
    """Make the table of a chapter, in which a count links to its objects."""
    if chapter.has_long_table:
        return family_views.statistic_triangle(chapter.family, chapter.statistic.name)
    return counts.triangle_table(chapter.family, chapter.statistic.name, rows(chapter))


def method(chapter: Chapter) -> str:
    """Name the method by which the table of a chapter was counted."""
    if chapter.has_long_table:
        return family_views.triangle_method(chapter.family, chapter.statistic.name)
    return "listing every object"


def _called(map_: Map[Any, Any]) -> str:
    """Name a map so that it can follow the word “under”. A map and its inverse share a phrase such as “lifting”."""
    if map_.manner and map_.name.endswith("-inverse"):
        return f"the inverse of {map_.manner}"
    if map_.manner:
        return map_.manner
    if wording.manner(map_):
        return f"the map {map_.symbol}"
    return "this bijection" if map_.inverse else "this map"


def _passage(passage: Passage, statement_pages: Mapping[str, str]) -> Html:
    map_, other, proof = passage.map, passage.other, passage.proof
    target = registry.family(map_.target)
    title = other.title[0].lower() + other.title[1:]
    if proof:
        reason = join(tag("a", proof.label, href=f"@/{statement_pages[proof.name]}.html#{proof.name}"))
    else:
        reason = join("by definition")
    return tag(
        "li",
        "Its image under ",
        addresses.page_link(addresses.map_page(map_), _called(map_)),
        f" is {target.a_noun} on which ",
        addresses.page_link(addresses.statistic_page(other), tag("code", other.name), title=other.title),
        f" ({title})" if title != other.name else None,
        f" has the value k{signed(passage.shift)}. ",
        tag("span", "See " if proof else "This holds ", reason, ".", class_="pm-reason"),
    )


def passage_list(chapter: Chapter, statement_pages: Mapping[str, str]) -> Html:
    """Say what the maps turn the statistic into, and why."""
    subject = tag("code", chapter.statistic.name)
    return tag(
        "div",
        tag(
            "p",
            tag("strong", "Under the maps."),
            f" Take {chapter.family.a_noun} on which ",
            subject,
            " has the value k.",
        ),
        tag("ul", (_passage(passage, statement_pages) for passage in chapter.passages)),
    )


def _kind_of_object(family: Family[Any]) -> str:
    value_type = family.value_type
    if issubclass(value_type, (CompositionMatrix, FishburnMatrix, UnitMatrix)):
        return "Matrices"
    if issubclass(value_type, (IntervalOrder, UnlabeledIntervalOrder, CyclePoset, PlanePoset)):
        return "Posets"
    if issubclass(value_type, Permutation):
        return "Permutations"
    if issubclass(value_type, ParkingFunction):
        return "Parking functions"
    if issubclass(value_type, Word) and not issubclass(value_type, (DyckPath, IntegerComposition)):
        return "Inversion tables and other words"
    return "Paths, partitions, matchings and trees"


KINDS_OF_OBJECT = (
    "Matrices",
    "Inversion tables and other words",
    "Permutations",
    "Parking functions",
    "Posets",
    "Paths, partitions, matchings and trees",
)


def of_kind(kind: str) -> list[tuple[Statistic, list[Family[Any]]]]:
    """List the numeric statistics of one kind of object, each with the widest families of that kind that have it.

    Those that are a main statistic of the most families come first.
    """
    entries = []
    for statistic in registry.all_statistics():
        families = [family for family in families_with(statistic) if _kind_of_object(family) == kind]
        if families and statistic.kind != "helper":
            names = {family.name for family in families}
            importance = sum(statistic.name in family.main_statistics for family in families)
            widest = [family for family in families if names.isdisjoint(family.within)]
            entries.append((-importance, statistic.title.lower(), statistic, widest))
    entries.sort(key=lambda entry: entry[:2])
    return [(statistic, widest) for _, _, statistic, widest in entries]
