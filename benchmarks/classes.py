"""Pattern classes: beside Permuta, and as far as a minute goes."""

import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pmcore
from benchmarks.measuring import Row, require_same, seconds, shown

_ROWS = (
    ("ascent-sequence", "201", 60), ("ascent-sequence", "210", 60), ("inversion-table", "201", 60),
    ("ascent-sequence", "100", 45), ("ascent-sequence", "120", 29), ("ascent-sequence", "000", 18),
    ("ascent-sequence", "110", 18), ("inversion-table", "010", 18), ("permutation", "1324", 15),
    ("permutation", "1342", 15),
)  # fmt: skip
_OF_LENGTH_3 = ("000", "001", "010", "011", "012", "021", "100", "101", "102", "110", "120", "201", "210")

# A process of its own, so that its peak memory is that of one class. The alarm ends it after a minute.
_MINUTE = """
import signal, sys, pmcore
from benchmarks.measuring import resident_peak
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.alarm(60)
n, end = -1, ""
try:
    for n, _ in enumerate(pmcore.Subfamily(sys.argv[1], sys.argv[2]).terms(200)):
        pass
except pmcore.LimitError:
    end = "*"
except KeyboardInterrupt:
    pass
print(f"{n}{end}", resident_peak() // 1000)
"""


def _permuta() -> tuple[Row, float]:
    from permuta import Av, Perm

    def theirs() -> None:
        Av.clear_cache()
        require_same("1324", Av([Perm((0, 2, 1, 3))]).count(11), ours())

    ours = partial(pmcore.count, "permutation", 11, "avoids(1324)")
    mine, other = seconds(ours), seconds(theirs, 1)
    measured = f"{shown(mine)}; Permuta {shown(other)}; **{other / mine:,.0f}×**"
    return Row("count 1324-avoiders, n = 11", measured, "500×", other / mine >= 500), other


def rows() -> Iterator[Row]:
    row, yardstick = _permuta()
    yield row
    for name, pattern, n in _ROWS:
        time = seconds(partial(pmcore.count, name, n, f"avoids({pattern})"), 2)
        work = f"{pmcore.family(name).nouns} avoiding {pattern}, n = {n}"
        yield Row(
            work,
            f"{shown(time)}; **{time / yardstick:.3f}** of Permuta’s time above",
            "0.052",
            time <= 0.052 * yardstick,
        )


def reach() -> Iterator[Row]:
    for name in ("ascent-sequence", "inversion-table"):
        commands = ([sys.executable, "-c", _MINUTE, name, f"avoids({pattern})"] for pattern in _OF_LENGTH_3)
        with ThreadPoolExecutor(2) as pool:
            found = [each.split() for each in pool.map(partial(subprocess.check_output, text=True), commands)]
        sizes = ", ".join(f"{pattern}: {n}" for pattern, (n, _) in zip(_OF_LENGTH_3, found, strict=True))
        peak = max(int(megabytes) for _, megabytes in found)
        work = f"n reached in a minute, {pmcore.family(name).nouns}"
        yield Row(work, f"{sizes}; at most **{peak} MB**", "under 1,000 MB", peak < 1000)
