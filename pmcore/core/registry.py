"""What exists, by name. Everything looks records up here, and the first lookup has `pmcore.catalog` register them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar, cast

from pmcore.core import arguments
from pmcore.core.errors import PmError, unknown_name

if TYPE_CHECKING:
    from pmcore.core.counts import CountingSequence, Triangle
    from pmcore.core.family import Family
    from pmcore.core.map import Map
    from pmcore.core.statistic import Statistic

R = TypeVar("R", bound="Record")
F = TypeVar("F", bound=Callable[..., Any])


class Record:
    """Something that is its name: it compares, pickles and copies by it."""

    name: str
    _table: ClassVar[str]

    @property
    def _key(self) -> str:
        return self.name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and (self._table, self._key) == (other._table, other._key)

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[str, ...]]:
        return named, (self._table, self._key)

    def __repr__(self) -> str:
        return f"<{self._table} {self.name}>"


class Parametrized(NamedTuple):
    """Records that exist for each of the integers `values`. In their `names`, a capital letter stands for it."""

    names: tuple[str, ...]
    make: Callable[[int], tuple[Record, ...]]
    """One record for each name. Where a value gives a record that has its own name, both names then work."""
    values: range
    listed: tuple[int, ...]
    """The values whose records are listed with the others, and so get pages and law tests."""

    @property
    def letter(self) -> str:
        return re.sub("[^A-Z]", "", self.names[0])

    def advice(self, pattern: str) -> str:
        return f"In {pattern}, {self.letter} stands for any number from {self.values[0]} to {self.values[-1]}."


_LONGEST_NAME = 100

_tables = defaultdict[str, dict[str, Any]](dict)
_parametrized: list[Parametrized] = []
_caches: list[Any] = []
_is_loaded = False


def _load_catalog() -> None:
    """Have the catalog register its records, unless it has done so.

    Another thread waits here until that is finished.
    """
    global _is_loaded
    if not _is_loaded:
        catalog = import_module("pmcore.catalog")
        _is_loaded = hasattr(catalog, "maps")  # the catalog looks up records too, while it is still unfinished


def _records(table: str) -> dict[str, Any]:
    """Return the records of one kind by name, in the order of the catalog."""
    _load_catalog()
    return _tables[table]


def cached(function: F) -> F:
    """Remember what follows from the registry, until that changes."""
    _caches.append(lru_cache(maxsize=256)(function))
    return cast(F, _caches[-1])


def _changed() -> None:
    for cache in _caches:
        cache.cache_clear()


def _require_new(table: str, name: str) -> None:
    if _find(table, name):
        raise ValueError(f"There already is a {table} called {name}.")


def register(record: R) -> R:
    _require_new(record._table, record._key)
    _tables[record._table][record._key] = record
    _changed()
    return record


def _spelled(pattern: str, value: int) -> str:
    return re.sub("[A-Z]", str(value), pattern)


def register_parametrized(subject: Parametrized) -> None:
    if not subject.listed:
        raise ValueError(f"List at least one value of {subject.names[0]}, so that it has a page.")
    for value in subject.listed:
        for pattern, record in zip(subject.names, subject.make(value), strict=True):
            name = _spelled(pattern, value)
            if _tables[record._table].get(name) is not record:
                _require_new(record._table, name)
                if record.name == name:
                    register(record)
    _parametrized.append(subject)
    _changed()


@cached
def made_with(name: str) -> dict[str, Record]:
    """If a name has a parameter, all records for that value by their patterns."""
    _load_catalog()
    for subject in _parametrized:
        for pattern in subject.names:
            if match := re.fullmatch(re.sub("[A-Z]", r"(0|[1-9][0-9]{0,8}|\g<0>)", pattern), name):
                if not (match[1].isdigit() and int(match[1]) in subject.values):
                    raise PmError(f"{subject.advice(pattern)} So there is no {name}.")
                return dict(zip(subject.names, subject.make(int(match[1])), strict=True))
    return {}


def _find(table: str, name: str) -> Any:
    if name in _records(table):
        return _tables[table][name]
    spelled = (
        each for pattern, each in made_with(name).items() if re.fullmatch(re.sub("[A-Z]", r"\\d+", pattern), name)
    )
    return next((each for each in spelled if each._table == table), None)


def named(table: str, name: object) -> Any:
    """The record of one kind that has this name. A record stands for itself."""
    if isinstance(name, Record) and name._table == table:
        return name
    text = arguments.text(name, f"The name of a {table}")
    if found := _find(table, text) or _find(table, text.replace("_", "-")):
        return found
    raise unknown_name(table, text, _tables[table])


def parameter_of(record: Record) -> tuple[str, Parametrized] | None:
    """The pattern of a record's name, if that has a parameter, with its declaration."""
    _load_catalog()
    for subject in _parametrized:
        for pattern in subject.names:
            names = (record.name, *(_spelled(pattern, value) for value in subject.listed))
            if any(made_with(name).get(pattern) == record for name in names):
                return pattern, subject
    return None


def parameter_in(name: str, pattern: str) -> int | None:
    """The value for which a pattern such as `band-S-partition-matrix` gives this name, if any does."""
    match = re.fullmatch(re.sub("[A-Z]", "([0-9]+)", pattern), name)
    return int(match[1]) if match else None


def listed_like(record: R) -> R:
    """The record itself or, for a value of its parameter that is not listed, the one for the first that is."""
    if record.name in _records(record._table) or not (found := parameter_of(record)):
        return record
    return cast(R, named(record._table, _spelled(found[0], found[1].listed[0])))


def for_type(table: str, value_type: type) -> Any:
    """The record of one kind for a type of value or for its nearest base, or `None`."""
    return next(filter(None, (_records(table).get(base.__name__) for base in value_type.__mro__)), None)


def families() -> "tuple[Family[Any], ...]":
    """Every family.

    Returns
    -------
    tuple[Family, ...]
        The paper’s families, then its neighbors, then all the others. One with a parameter stands for all values.

    Examples
    --------
    >>> import pmcore
    >>> [each.name for each in pmcore.families() if each.count(4) == 14]
    ['dyck-path', 'nondecreasing-inversion-table', 'monotone-matrix']
    """
    return tuple(_records("family").values())


def family(name: "str | Family[Any]") -> "Family[Any]":
    """The family with this name.

    Parameters
    ----------
    name
        A name such as `"partition-matrix"`, in which `_` may stand for `-`. A family stands for itself.

    Returns
    -------
    Family
        The family.

    Raises
    ------
    PmError
        If there is none. The message offers the nearest names.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.family("partition-matrix").count(5)
    120
    """
    return cast("Family[Any]", named("family", name))


@cached
def ancestors(of: "Family[Any]") -> frozenset[str]:
    """The names of the families that contain this one, its own included."""
    return frozenset([of.name]).union(*(ancestors(family(name)) for name in of.within))


def maps() -> "tuple[Map[Any, Any], ...]":
    """Every map, in one direction."""
    return tuple(_records("map").values())


@cached
def directed_maps(*near: "Family[Any]") -> "tuple[Map[Any, Any], ...]":
    """Every map, each bijection followed by its inverse, and those made for the parameter of a family `near`."""
    unlisted: list[Any] = [
        record for each in near for record in made_with(each.name).values() if record._table == "map"
    ]
    return tuple(dict.fromkeys(either for each in (*maps(), *unlisted) for either in (each, each.inverse) if either))


def _greek_letter(name: re.Match[str]) -> str:
    """The letter for a name such as `Gamma` or `\\phi`. Any other word stays as it is."""
    case = "CAPITAL" if name[1][0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name[1].upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return name[0]


def _by_symbol(symbol: str, near: "Family[Any] | None") -> "Map[Any, Any] | None":
    """The map that has this symbol. Of several, it is the one that starts from the family `near`."""
    spelled = re.sub(r"\^(?:-1|\{-1\}|\(-1\))$", "⁻¹", symbol)
    spelled = re.sub(r"\\?([A-Za-z]{2,})", _greek_letter, spelled)
    candidates = [map_ for map_ in directed_maps(*filter(None, [near])) if map_.symbol == spelled]
    if not candidates and spelled.endswith("⁻¹"):
        return _inverse_of(find_map(spelled.removesuffix("⁻¹"), near))
    if near and len(candidates) > 1:
        exact = [map_ for map_ in candidates if map_.source == near.name]
        wider = [map_ for map_ in candidates if map_.source in ancestors(near)]
        candidates = exact or wider or candidates
    # Λ names a map and its restriction to a subfamily. The wider one then serves for both.
    for widest in candidates:
        if all(widest.source in ancestors(family(other.source)) for other in candidates):
            return widest
    if candidates:
        names = " or ".join(map_.name for map_ in candidates)
        raise PmError(f"Several maps are written {symbol}. Name one of them: {names}.")
    return None


def _inverse_of(map_: "Map[Any, Any]") -> "Map[Any, Any]":
    if not map_.inverse:
        raise PmError(f"The map {map_.name} is not a bijection, so it has no inverse.")
    return map_.inverse


def find_map(name: "str | Map[Any, Any]", near: "Family[Any] | None" = None) -> "Map[Any, Any]":
    """The map with this name or symbol. Add `-inverse` or `⁻¹` for the inverse of a bijection.

    Where several maps share a symbol, as `dual`, the family `near` that the map is to start from decides.

    >>> find_map("Γ⁻¹").name, find_map("dual", family("fishburn-matrix")).name
    ('gamma-inverse', 'dual-fishburn')
    """
    if not isinstance(name, str) or len(name) > _LONGEST_NAME:
        return cast("Map[Any, Any]", named("map", name))
    if match := re.fullmatch("(.+)[-_]inverse", name):
        return _inverse_of(find_map(match[1]))
    map_ = _find("map", name.replace("_", "-")) or _by_symbol(name, near)
    return cast("Map[Any, Any]", map_ or named("map", name))


def all_statistics() -> "tuple[Statistic, ...]":
    """Every statistic and helper. One name can stand for several, on different kinds of object."""
    return tuple(_records("statistic").values())


@cached
def statistics_of(of: "Family[Any]") -> "dict[str, Statistic]":
    """The statistics and helpers of a family, by name."""
    found = [each for each in all_statistics() if each._applies_to(of)]
    if len({each.name for each in found}) < len(found):
        raise ValueError(f"Two statistics of {of.nouns} have the same name.")
    return {each.name: each for each in found}


def numeric_statistics(of: "Family[Any]") -> "dict[str, Statistic]":
    """The statistics of a family that have integer values."""
    return {name: each for name, each in statistics_of(of).items() if each.kind != "helper"}


def find_statistic(of: "Family[Any]", name: str) -> "Statistic":
    """The integer statistic of a family with this name."""
    known = numeric_statistics(of)
    if name.replace("-", "_") not in known:
        raise unknown_name(f"statistic of {of.nouns}", name, known)
    return known[name.replace("-", "_")]


def sequences() -> "tuple[CountingSequence, ...]":
    return tuple(_records("sequence").values())


def triangles() -> "tuple[Triangle, ...]":
    return tuple(_records("triangle").values())
