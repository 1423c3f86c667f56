"""What exists: the families, maps, statistics, sequences and triangles that the modules of the index declare."""

from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from pmcore.core import arguments
from pmcore.core.errors import PmError, unknown_name
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmcore.core.statistic import Statistic
from pmcore.core.value import Value
from pmcore.counting.sequences import CountingSequence
from pmcore.counting.triangles import Triangle
from pmcore.text.notation import Notation

T = TypeVar("T")

INDEX = (
    "counting.sequences",
    "subjects.related_counts",
    "counting.triangles",
    "families.sequences",
    "families.labeled",
    "families.partition_matrices",
    "families.composition_matrices",
    "families.posets",
    "bijections.partition",
    "bijections.insertion",
    "bijections.dyck",
    "bijections.diagonal",
    "bijections.gamma",
    "bijections.posets",
    "bijections.parking",
    "bijections.cycles",
    "bijections.forgetting",
    "objects.matrices.statistics",
    "objects.words.statistics",
    "objects.words.permutations",
    "objects.posets.statistics",
    "objects.labeled.statistics",
    "objects.words.notation",
    "objects.matrices.notation",
    "objects.posets.notation",
    "objects.labeled.notation",
    "subjects.modified_ascent_sequences",
    "subjects.fishburn_permutations",
    "objects.matchings",
    "subjects.matchings",
    "subjects.factorial_posets",
    "subjects.improper",
    "subjects.duality",
    "objects.posets.properties",
    "subjects.lehmer",
)

# Statements are built from the catalog, so they load after it, and only when asked for.
STATEMENT_INDEX = (
    "theorems.partition_matrices",
    "theorems.bidiagonal",
    "theorems.composition_matrices",
    "theorems.labeled_posets",
    "theorems.neighbors",
    "theorems.carried",
)


def declared(kind: type[T], modules: tuple[str, ...] = INDEX) -> tuple[T, ...]:
    """The records of one kind that stand at the top level of the modules, in order."""
    found = (item for module in modules for item in vars(import_module(f"pmcore.{module}")).values())
    return tuple({id(item): item for item in found if isinstance(item, kind)}.values())


@cache
def families() -> tuple[Family[Any], ...]:
    """Every family: the paper's, then its neighbors.

    >>> [f.name for f in families() if f.count(4) == 14]
    ['dyck-path', 'nondecreasing-inversion-table', 'monotone-matrix']
    """
    return declared(Family)


def family(name: "str | Family[Any]") -> Family[Any]:
    """The family with this name.

    >>> family("partition-matrix").count(5)
    120
    """
    if isinstance(name, Family):
        return name
    by_name, key = _families_by_name(), arguments.text(name, "The name of a family").replace("_", "-")
    if key not in by_name:
        raise unknown_name("family", name, by_name)
    return by_name[key]


@cache
def _families_by_name() -> dict[str, Family[Any]]:
    return {each.name: each for each in families()}


@cache
def ancestors(of: Family[Any]) -> frozenset[str]:
    """The names of the families that contain this one, its own included."""
    return frozenset([of.name]).union(*(ancestors(family(name)) for name in of.within))


@cache
def maps() -> tuple[Map, ...]:
    """Every map, in one direction; a bijection's other direction is its `inverse`."""
    return declared(Map)


@cache
def directed_maps() -> tuple[Map, ...]:
    """Every map, each bijection followed by its inverse."""
    return tuple(dict.fromkeys(way for each in maps() for way in (each, each.inverse) if way))


def find_map(name: "str | Map") -> Map:
    """The map with this name; add `-inverse` for the inverse of a bijection."""
    if isinstance(name, Map):
        return name
    by_name, key = _maps_by_name(), arguments.text(name, "The name of a map").replace("_", "-")
    if key in by_name:
        return by_name[key]
    if not (other := by_name.get(key.removesuffix("-inverse"))):
        raise unknown_name("map", name, by_name)
    if not other.inverse:
        raise PmError(f"The map {other.name} is not a bijection, so it has no inverse.")
    return other.inverse


@cache
def _maps_by_name() -> dict[str, Map]:
    return {each.name: each for each in directed_maps()}


@cache
def all_statistics() -> tuple[Statistic, ...]:
    """Every statistic and helper. One name can stand for several, on different kinds of object."""
    return declared(Statistic)


@cache
def statistics_of(of: Family[Any]) -> dict[str, Statistic]:
    """The statistics and helpers of a family, by name."""
    return {each.name: each for each in all_statistics() if each.applies_to(of, ancestors(of))}


def numeric_statistics(of: Family[Any]) -> dict[str, Statistic]:
    """The statistics of a family that have integer values."""
    return {name: each for name, each in statistics_of(of).items() if each.kind != "helper"}


def find_statistic(of: Family[Any], name: str) -> Statistic:
    """The integer statistic of a family with this name."""
    known = numeric_statistics(of)
    if name.replace("-", "_") not in known:
        raise unknown_name(f"statistic of {of.nouns}", name, known)
    return known[name.replace("-", "_")]


def sequences() -> tuple[CountingSequence, ...]:
    """Every named counting sequence."""
    return declared(CountingSequence)


def triangles() -> tuple[Triangle, ...]:
    """Every distribution that has a formula."""
    return declared(Triangle)


@cache
def _notations() -> dict[type[Value], Notation[Any]]:
    return {each.value_type: each for each in declared(Notation)}  # type: ignore[type-abstract]


def notation_of(value_type: type[Value]) -> Notation[Any]:
    """How values of a type are read and written: the notation declared for it, or for its nearest base."""
    by_type = _notations()
    return next(by_type[base] for base in value_type.__mro__ if base in by_type)
