"""What exists, by name. Everything looks records up here, and the first lookup has `pmcore.catalog` register them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar, cast

from pmcore.core import arguments, loading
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
    """The kind of record, such as "family" or "map". The registry has one table for each kind."""

    @property
    def _key(self) -> str:
        """What the record is filed under in its table."""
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
    """Records that exist for each of the integers `values`.

    Their `names` are *patterns*, in which a capital letter stands for the value, as in `band-S-partition-matrix`.
    """

    names: tuple[str, ...]
    make: Callable[[int], tuple[Record, ...]]
    """One record for each name. Where a value gives a record that has its own name, both names then work."""
    values: range
    listed: tuple[int, ...]
    """The values whose records are listed with the others, and so get pages and law tests."""

    @property
    def letter(self) -> str:
        """The capital letter that stands for the value."""
        return "".join(_PARAMETER.findall(self.names[0]))

    def advice(self, pattern: str) -> str:
        """Say which values may be put into a pattern."""
        return f"In {pattern}, {self.letter} stands for any number from {self.values[0]} to {self.values[-1]}."


_LONGEST_NAME = 100
_PARAMETER = re.compile("[A-Z]")
_WITH_BOUND = re.compile(r"\s*words\s*(\(|$)")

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
    """Decorate a function whose results follow from the registry, so that they are remembered until that changes."""
    remembering = lru_cache(maxsize=256)(function)
    _caches.append(remembering)
    return cast(F, remembering)


def _changed() -> None:
    """Forget everything that was derived from the registry."""
    for cache in _caches:
        cache.cache_clear()


def _check_new(table: str, name: str) -> None:
    """Raise if a record of this kind already has the name."""
    if _find(table, name):
        raise ValueError(f"There already is a {table} called {name}.")


def register(record: R) -> R:
    """Add a record to the table of its kind, and return it."""
    _check_new(record._table, record._key)
    _tables[record._table][record._key] = record
    _changed()
    return record


def _spelled(pattern: str, value: int) -> str:
    """Return the name that a pattern gives for a value of its parameter."""
    return _PARAMETER.sub(str(value), pattern)


def register_parametrized(subject: Parametrized) -> None:
    """Register the records for the listed values of a parameter. The others are made when they are looked up."""
    if not subject.listed:
        raise ValueError(f"List at least one value of {subject.names[0]}, so that it has a page.")
    for value in subject.listed:
        for pattern, record in zip(subject.names, subject.make(value), strict=True):
            name = _spelled(pattern, value)
            if _tables[record._table].get(name) is record:
                continue  # the catalog has already given it a place
            _check_new(record._table, name)
            if record.name == name:  # a record with a name of its own is not listed under this one too
                register(record)
    _parametrized.append(subject)
    _changed()


@cached
def made_with(name: str) -> dict[str, Record]:
    """Return all records for the value of the parameter in a name, by their patterns. Without a parameter, none.

    >>> made_with("hat-2")["sites-D"].name
    'sites-2'
    """
    _load_catalog()
    for subject in _parametrized:
        for pattern in subject.names:
            # Accept the capital letter itself too, so that someone who types the pattern is told what it means.
            number_or_letter = _PARAMETER.sub(r"(0|[1-9][0-9]{0,8}|\g<0>)", pattern)
            match = re.fullmatch(number_or_letter, name)
            if match is None:
                continue
            value = match[1]
            if not value.isdigit() or int(value) not in subject.values:
                raise PmError(f"{subject.advice(pattern)} So there is no {name}.")
            return dict(zip(subject.names, subject.make(int(value)), strict=True))
    return {}


def has_bound(name: str) -> bool:
    """Say whether a name is meant as `words(BOUND)`. Such a family is never listed, and is made when it is named."""
    return _WITH_BOUND.match(name) is not None


def _find(table: str, name: str) -> Any:
    """Return the record of one kind that has this name, whether it is listed or not, or `None`."""
    listed = _records(table)
    if name in listed:
        return listed[name]
    if has_bound(name) and table in ("family", "sequence"):
        (module,) = loading.modules("pmcore.query.bounded_words.families")
        words = module.family_named(name)
        return words if table == "family" else words.sequence
    for pattern, record in made_with(name).items():
        if record._table == table and parameter_in(name, pattern) is not None:
            return record
    return None


def named(table: str, name: object) -> Any:
    """Return the record of one kind that has this name, in which `_` may stand for `-`. A record stands for itself."""
    if isinstance(name, Record) and name._table == table:
        return name
    text = arguments.text(name, f"The name of a {table}")
    record = _find(table, text) or _find(table, text.replace("_", "-"))
    if record is None:
        raise unknown_name(table, text, _tables[table])
    return record


def parameter_of(record: Record) -> tuple[str, Parametrized] | None:
    """Return the pattern of a record's name with its declaration, or `None` if it has no parameter."""
    _load_catalog()
    for subject in _parametrized:
        for pattern in subject.names:
            # The record for a listed value may have a name of its own, which does not fit the pattern.
            listed_names = [_spelled(pattern, value) for value in subject.listed]
            if any(made_with(name).get(pattern) == record for name in [record.name, *listed_names]):
                return pattern, subject
    return None


def parameter_in(name: str, pattern: str) -> int | None:
    """Return the value for which a pattern such as `band-S-partition-matrix` gives this name, if any does."""
    match = re.fullmatch(_PARAMETER.sub("([0-9]+)", pattern), name)
    return int(match[1]) if match else None


def listed_like(record: R) -> R:
    """Return the record itself or, for a value of its parameter that is not listed, the one for the first that is."""
    if record.name in _records(record._table):
        return record
    parameter = parameter_of(record)
    if parameter is None:
        return record
    pattern, subject = parameter
    return cast(R, named(record._table, _spelled(pattern, subject.listed[0])))


def for_type(table: str, value_type: type) -> Any:
    """Return the record of one kind for a type of value or for its nearest base, or `None`."""
    records = _records(table)
    for base in value_type.__mro__:
        if base.__name__ in records:
            return records[base.__name__]
    return None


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
    ['dyck-path', 'nondecreasing-inversion-table', 'monotone-matrix', 'catalan-word']
    """
    return tuple(_records("family").values())


def family(name: "str | Family[Any]") -> "Family[Any]":
    """The family with this name.

    Parameters
    ----------
    name
        A name such as `"partition-matrix"`, in which `_` may stand for `-`. A family stands for itself. A name such as
        `"words(des + 1)"` defines the words that start with 0, in which each later letter is at most that bound.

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
    """Return the names of the families that contain this one, its own included."""
    names = {of.name}
    for parent in of.within:
        names |= ancestors(family(parent))
    return frozenset(names)


def maps() -> "tuple[Map[Any, Any], ...]":
    """Return every map, in one direction."""
    return tuple(_records("map").values())


@cached
def directed_maps(*near: "Family[Any]") -> "tuple[Map[Any, Any], ...]":
    """Return every map, each bijection followed by its inverse, and those for the parameter of a family `near`."""
    forward_maps: list[Any] = list(maps())
    for nearby in near:
        forward_maps += [record for record in made_with(nearby.name).values() if record._table == "map"]
    both_ways = []
    for map_ in forward_maps:
        both_ways.append(map_)
        if map_.inverse:
            both_ways.append(map_.inverse)
    return tuple(dict.fromkeys(both_ways))  # without repeats


def _greek_letter(name: re.Match[str]) -> str:
    """Return the letter for a name such as `Gamma` or `\\phi`. Any other word stays as it is."""
    case = "CAPITAL" if name[1][0].isupper() else "SMALL"
    letter = name[1].upper().replace("LAMBDA", "LAMDA")  # as Unicode spells it
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except KeyError:
        return name[0]


def _typeset(symbol: str) -> str:
    """Turn a symbol that is typed in ASCII or TeX, such as `Gamma^-1`, into the form that maps have, Γ⁻¹."""
    with_superscript = re.sub(r"\^(?:-1|\{-1\}|\(-1\))$", "⁻¹", symbol)
    return re.sub(r"\\?([A-Za-z]{2,})", _greek_letter, with_superscript)


def _starting_near(candidates: "list[Map[Any, Any]]", near: "Family[Any]") -> "list[Map[Any, Any]]":
    """Keep the maps that start from a family, or else those that start from one that contains it, or else all."""
    exact = [map_ for map_ in candidates if map_.source == near.name]
    wider = [map_ for map_ in candidates if map_.source in ancestors(near)]
    return exact or wider or candidates


def _by_symbol(symbol: str, near: "Family[Any] | None") -> "Map[Any, Any] | None":
    """Return the map that has this symbol, or `None`. Of several, it is the one that starts from the family `near`."""
    typeset = _typeset(symbol)
    known_maps = directed_maps(near) if near else directed_maps()
    candidates = [map_ for map_ in known_maps if map_.symbol == typeset]
    if not candidates:
        if typeset.endswith("⁻¹"):
            return _inverse_of(find_map(typeset.removesuffix("⁻¹"), near))
        return None
    if near:
        candidates = _starting_near(candidates, near)
    # A symbol may name both a map and its restriction to a subfamily. The wider one then serves for both.
    for widest in candidates:
        if all(widest.source in ancestors(family(other.source)) for other in candidates):
            return widest
    names = " or ".join(map_.name for map_ in candidates)
    raise PmError(f"Several maps are written {symbol}. Name one of them: {names}.")


def _inverse_of(map_: "Map[Any, Any]") -> "Map[Any, Any]":
    """Return the inverse of a map, and raise if it has none."""
    if not map_.inverse:
        raise PmError(f"The map {map_.name} is not a bijection, so it has no inverse.")
    return map_.inverse


def find_map(name: "str | Map[Any, Any]", near: "Family[Any] | None" = None) -> "Map[Any, Any]":
    """Return the map with this name or symbol. Add `-inverse` or `⁻¹` for the inverse of a bijection.

    Where several maps share a symbol, as `dual`, the family `near` that the map is to start from decides.

    >>> find_map("Γ⁻¹").name, find_map("dual", family("fishburn-matrix")).name
    ('gamma-inverse', 'dual-fishburn')
    """
    if not isinstance(name, str) or len(name) > _LONGEST_NAME:
        return cast("Map[Any, Any]", named("map", name))  # this accepts a map itself, and refuses anything else
    inverted = re.fullmatch("(.+)[-_]inverse", name)
    if inverted:
        return _inverse_of(find_map(inverted[1]))
    map_ = _find("map", name.replace("_", "-")) or _by_symbol(name, near)
    if map_ is None:
        map_ = named("map", name)  # this raises, and offers the nearest names
    return cast("Map[Any, Any]", map_)


def all_statistics() -> "tuple[Statistic, ...]":
    """Return every statistic and helper. One name can stand for several, on different kinds of object."""
    return tuple(_records("statistic").values())


@cached
def statistics_of(of: "Family[Any]") -> "dict[str, Statistic]":
    """Return the statistics and helpers of a family, by name."""
    statistics = [statistic for statistic in all_statistics() if statistic._applies_to(of)]
    by_name = {statistic.name: statistic for statistic in statistics}
    if len(by_name) < len(statistics):
        raise ValueError(f"Two statistics of {of.nouns} have the same name.")
    return by_name


def numeric_statistics(of: "Family[Any]") -> "dict[str, Statistic]":
    """Return the statistics of a family that have integer values."""
    return {name: statistic for name, statistic in statistics_of(of).items() if statistic.kind != "helper"}


def find_statistic(of: "Family[Any]", name: str) -> "Statistic":
    """Return the integer statistic of a family with this name."""
    known = numeric_statistics(of)
    identifier = name.replace("-", "_")
    if identifier not in known:
        raise unknown_name(f"statistic of {of.nouns}", name, known)
    return known[identifier]


def sequences() -> "tuple[CountingSequence, ...]":
    """Return every counting sequence that is listed."""
    return tuple(_records("sequence").values())


def triangles() -> "tuple[Triangle, ...]":
    """Return every triangle of counts."""
    return tuple(_records("triangle").values())
