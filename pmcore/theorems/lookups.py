"""The small functions that checks are written with.

They take maps, statistics and families by name, and look them up only when they run. So a check tests what the catalog
holds, and a test can put a broken record in its way.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import ceil
from typing import Any, TypeVar

from pmcore.core import registry
from pmcore.core.errors import PmError
from pmcore.core.value import Value

T = TypeVar("T")


def image(name: str, value: Any) -> Any:
    """Apply the map with this name."""
    return registry.find_map(name).forward(value)


def through(value: Any, *names: str) -> Any:
    """Apply several maps in turn."""
    for name in names:
        value = image(name, value)
    return value


def stat(family: str, name: str, value: Any) -> Any:
    """Evaluate a statistic, or a helper such as `Min`, on a member of the family."""
    return registry.statistics_of(registry.family(family))[name].function(value)


def objects(family: str, n: int) -> Iterator[Any]:
    """List the members of size n, as pmcore does."""
    return registry.family(family).members(n)


def belongs(family: str, value: Value) -> bool:
    """Test membership with the family's public constructor, which trusts nothing."""
    from_json = registry.family(family).from_json  # outside the `try`, so that a misspelled name is not a “no”
    try:
        return bool(from_json(value.to_json()) == value)
    except PmError:
        return False


def of_json(family: str, forms: Callable[[int], Iterable[Any]]) -> Callable[[int], Iterator[Any]]:
    """Turn a function that lists JSON forms into one that lists objects, made by the public constructor."""
    return lambda n: map(registry.family(family).from_json, forms(n))


def tally(family: str, name: str, shift: int = 0) -> Callable[[int], dict[int, int]]:
    """Return the function that gives the distribution of a statistic plus `shift` at a size, always by listing."""

    def distribution(n: int) -> dict[int, int]:
        values = (stat(family, name, member) + shift for member in objects(family, n))
        return dict(Counter(values))

    return distribution


def nonzero(row: Iterable[int]) -> dict[int, int]:
    """Turn a row of counts into the form that `tally` gives.

    >>> nonzero([0, 1, 4, 1])
    {1: 1, 2: 4, 3: 1}
    """
    return {k: count for k, count in enumerate(row) if count}


def size_of(listing: Iterable[Any]) -> int:
    """Count the items of a listing without keeping them."""
    return sum(1 for _ in listing)


def in_batches(terms: Callable[[int], Sequence[T]], batch: int) -> Callable[[int], T]:
    """Turn a function that finds all terms up to n into one that gives term n.

    A check asks for the sizes one by one. So that the work is not done again for each, `terms` is called only at
    multiples of `batch`, and its latest result is kept.
    """
    cached_terms = lru_cache(maxsize=1)(terms)

    def term(n: int) -> T:
        batches = max(1, ceil(n / batch))
        return cached_terms(batches * batch)[n]

    return term
