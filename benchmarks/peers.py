"""pmcore beside Sage, Permuta, SymPy and the literal definitions."""

import gc
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import product
from typing import Any

import pmcore
from benchmarks.measuring import Row, require_same, seconds, shown
from pmcore.core.family import _indexed
from pmcore.enumeration.transitions import remembered_endings
from pmcore.subjects.fishburn.numbers import fishburn_numbers
from pmcore.subjects.partition_matrices.definitions import lambda_by_formula


def _forget() -> None:
    """So that no run profits from the tables of the one before."""
    _indexed.cache_clear()
    remembered_endings.cache_clear()
    gc.collect()


def _race(work: str, ours: Callable[[], object], peer: str, theirs: Callable[[], object], target: int) -> Row:
    mine, other = seconds(ours, 5, _forget), seconds(theirs, 3)
    return Row(
        work, f"{shown(mine)}; {peer} {shown(other)}; **{other / mine:,.1f}×**", f"{target:,}×", other / mine >= target
    )


def _drain(make: Callable[[], Iterable[object]]) -> None:
    deque(make(), maxlen=0)


def _sage() -> Iterator[Row]:
    import sage.all__sagemath_combinat as sage

    def blocks(partition: Any) -> object:
        return tuple(tuple(sorted(block)) for block in getattr(partition, "blocks", partition))

    listings: list[tuple[str, int, Any, Callable[[Any], object]]] = [
        ("parking-function", 7, sage.ParkingFunctions, tuple),
        ("dyck-path", 12, sage.DyckWords, tuple),
        ("ordered-set-partition", 7, sage.OrderedSetPartitions, blocks),
        ("permutation", 9, sage.Permutations, tuple),
    ]
    for name, n, theirs, plain in listings:
        family = pmcore.family(name)
        work = f"list {family.nouns}, n = {n}"
        require_same(work, Counter(map(plain, family.members(n))), Counter(map(plain, theirs(n))))
        yield _race(work, partial(_drain, partial(family.members, n)), "Sage", partial(_drain, partial(theirs, n)), 2)
    parking, last = pmcore.family("parking-function"), 8**6 - 1
    require_same("unrank", list(parking.unrank(7, last)), list(sage.ParkingFunctions(7).unrank(last)))
    work = "unrank the last parking function, n = 7"
    yield _race(work, lambda: parking.unrank(7, last), "Sage", lambda: sage.ParkingFunctions(7).unrank(last), 1000)


def _permuta() -> Row:
    from permuta import Av, BivincularPatt, Perm

    def theirs() -> list[Any]:
        Av.clear_cache()
        return list(Av([BivincularPatt(Perm((1, 2, 0)), [1], [1])]).of_length(8))

    def ours() -> list[Any]:
        return list(pmcore.family("fishburn-permutation").members(8))

    require_same(
        "Fishburn permutations", sorted(map(tuple, ours())), sorted(tuple(v + 1 for v in each) for each in theirs())
    )
    return _race("list Fishburn permutations, n = 8", ours, "Permuta", theirs, 10)


def _sympy(n: int = 300) -> Row:
    from sympy import ZZ, ring
    from sympy.polys.ring_series import rs_mul

    def theirs() -> list[int]:
        polynomials, t = ring("t", ZZ)
        total = term = power = polynomials(1)
        for _ in range(n):
            power = rs_mul(power, 1 - t, t, n + 1)
            term = rs_mul(term, 1 - power, t, n + 1)
            total += term
        return [int(total[m,]) for m in range(n + 1)]

    require_same("Fishburn numbers", fishburn_numbers(n), theirs())
    return _race(f"the Fishburn numbers to n = {n}", lambda: fishburn_numbers(n), "SymPy", theirs, 3)


def _literal_cdes(n: int) -> dict[int, int]:
    """Λ by its formula, and cdes by looking up the row and the column of each element."""
    counts = Counter[int]()
    for table in product(*map(range, range(1, n + 1))):
        matrix = lambda_by_formula(table)
        place = {x: (i, j) for i, row in enumerate(matrix) for j, cell in enumerate(row) for x in cell}
        counts[sum(place[x][0] > place[x + 1][0] and place[x][1] == place[x + 1][1] for x in range(1, n))] += 1
    return dict(counts)


def rows() -> Iterator[Row]:
    yield from _sage()
    yield _permuta()
    yield _sympy()
    ours = partial(pmcore.distribution, "partition-matrix", 9, "cdes")
    require_same("cdes", ours(), _literal_cdes(9))
    yield _race("distribution of cdes on Par₉", ours, "the definitions", partial(_literal_cdes, 9), 5)
