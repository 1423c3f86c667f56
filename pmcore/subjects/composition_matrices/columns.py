"""Matrices by statistics, one column at a time.

Sum over which rows are permitted, with the sign −1 for each forbidden one, and the empty rows cancel. A column either
permits its own row, as the r-th, and has the series Pᵣ; or forbids it, and has −Cᵣ. With y marking the columns, all
matrices have the series Σₘ Πᵣ₌₁..ₘ y Pᵣ / (1 + y Cᵣ). Each variable is a huge power of two.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise, product
from math import comb, prod

from pmcore.algebra.packing import Packing
from pmcore.enumeration.classical_numbers import composition_row, surjection_row
from pmcore.enumeration.tally import Tally

Series = list[int]

_OF_CELLS = ("nz", "first_row", "trace", "last_column", "dim")
STATISTICS = {"fishburn": _OF_CELLS, "composition": _OF_CELLS, "partition": ("cdes", "inv", *_OF_CELLS)}
"""In the order in which they are packed: those that make the columns' own series long come first."""


def _packing(names: Sequence[str], n: int, total: int) -> Packing:
    ranges = [n * (n - 1) // 2 + 1 if name == "inv" else n + 1 for name in names]
    return Packing(ranges, total, prod(ranges))


def work(names: Sequence[str], n: int, total: int) -> int:
    """The estimated steps, which are those of Karatsuba's multiplication."""
    whole, column = (_packing(each, n, total) for each in (names, [name for name in names if name != "dim"]))
    long, short = (each.terms * each.width // 4 + 1 for each in (whole, column))
    return n**3 * (4 + long * int(short**0.585) // 400)


class _Columns:
    def __init__(self, kind: str, names: Sequence[str], n: int, packing: Packing) -> None:
        self.kind, self.names, self.n = kind, names, n
        self.bits = {name: packing.place(each == name for each in names)[1] for name in STATISTICS["partition"]}
        self.filled = cache(self._filled)

    def _filled(self, rows: tuple[int, ...]) -> Series:
        """Columns, the empty one too, on rows whose elements each weigh 2 to these powers."""
        n, cdes, inv = self.n, self.bits["cdes"], self.bits["inv"]
        if not rows:
            return [1] + [0] * n
        if self.kind == "fishburn":
            series = list(self.filled(rows[:-1]))
            for size in range(1, n + 1):
                series[size] += series[size - 1] << rows[-1]
            return series
        if inv:
            # Put the letters of the last row among the others, with a q-binomial coefficient: Pascal's rule, by rows.
            series, shifted = [], list(self.filled(rows[:-1]))
            for _ in range(n + 1):
                series.append(shifted[0])
                shifted = [shifted[at + 1] + (shifted[at] << rows[-1] + inv * at) for at in range(len(shifted) - 1)]
            return series
        falling = [1] + [0] * (min(n, len(rows)) if cdes else 1)  # strictly falling words, by length
        for row in rows:
            falling = [1, *(longer + (shorter << row) for shorter, longer in pairwise(falling))]
        blocks = [each * ((1 << cdes) - 1) ** (length - 1) for length, each in enumerate(falling) if length]
        series = [1]
        for _ in range(n):
            series.append(sum(block * word for block, word in zip(blocks, reversed(series), strict=False)))
        return series

    def column(self, count: int, on_diagonal: bool) -> Series:
        """On this many rows. A cell weighs u if it is not empty, which is u if it may be filled, plus 1 − u if not."""
        rows = [0] * count
        rows[0] += self.bits["first_row"]
        rows[-1] += self.bits["trace"] * on_diagonal
        special, plain, u = [row for row in rows if row], rows.count(0), 1 << self.bits["nz"]
        if u == 1:
            return self.filled(tuple(sorted(rows)))
        series = [0] * (self.n + 1)
        for others, kept in product(range(plain + 1), product(*([(), (row,)] for row in special))):
            chosen = (0,) * others + sum(kept, ())
            weight = comb(plain, others) * (1 - u) ** (count - len(chosen)) << self.bits["nz"] * len(chosen)
            series = [a + b * weight for a, b in zip(series[: self.n + 2 - count], self.filled(chosen), strict=False)]
        return series

    def times(self, start: int, size: int, matrices: Series, column: Series, marked: int = 0) -> int:
        """The ways to end in a column that is not empty, at this size."""
        total = 0
        for length in range(1, size - start + 1):
            labels = comb(size, length) if self.kind == "composition" else 1
            total += matrices[size - length] * (column[length] * labels) << marked * length
        return total << self.bits["dim"]


def tallies(kind: str, names: Sequence[str], n: int, total: int, pulse: Callable[[int, int], None]) -> list[Tally]:
    """The joint distribution at each size from 1 to n, where there are `total` matrices of size n."""
    order = sorted(names, key=STATISTICS[kind].index)
    packing = _packing(order, n, total)
    columns, matrices, sums = _Columns(kind, order, n, packing), [1] + [0] * n, [0] * (n + 1)
    last = columns.bits["last_column"]
    for count in range(1, n + 1):
        pulse(count - 1, n)
        permitting, forbidding, longer = columns.column(count, True), columns.column(count, False), [0] * (n + 1)
        for size in range(count, n + 1):
            longer[size] = columns.times(count - 1, size, matrices, permitting) - columns.times(
                count, size, longer, forbidding
            )
            if last:
                sums[size] += columns.times(count - 1, size, matrices, permitting, last)
                sums[size] -= columns.times(count, size, longer, forbidding, last)
            else:
                sums[size] += longer[size]
        matrices = longer
    places = list(map(order.index, names))
    found = (packing.unpack({0: each}) for each in sums[1:])
    return [Tally({tuple(key[at] for at in places): count for key, count in each.items()}) for each in found]


def semiorders(n: int, labeled: bool) -> Iterator[Tally]:
    """By (nz, dim), at each size from 1 to n. The cells of a semiorder are a path with steps east, south or both."""
    paths, supports = {(1, 1): 1}, list[dict[int, int]]()
    for size in range(1, n + 1):
        supports.append({row: count for (row, column), count in paths.items() if row == column})
        fillings = surjection_row(size) if labeled else composition_row(size)
        yield Tally(
            {
                (cells, dim): count * fillings[cells]
                for cells, each in enumerate(supports, 1)
                for dim, count in each.items()
            }
        )
        longer = Tally()
        for (row, column), count in paths.items():
            for cell in ((row, column + 1), (row + 1, column), (row + 1, column + 1)):
                longer[cell] += count * (cell[0] <= cell[1])
        paths = {(row, column): count for (row, column), count in longer.items() if count}
