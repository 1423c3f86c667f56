"""Watching work whose cost cannot be known ahead: its progress, a forecast, and the limits on time and memory."""

from math import log
from time import monotonic

from pmcore.core.errors import LimitError
from pmcore.query import cost
from pmcore.query.cost import Progress

_TELLING_BYTES = 20 * 10**6  # below this, the growth says little


class Budget:
    """It hears of each size as that is reached. Time that passes while no term is being computed is not counted."""

    def __init__(self, progress: Progress = None, megabytes: int | None = None) -> None:
        self._megabytes = megabytes or cost.MEMORY
        self.progress, self._since, self._bytes = progress, monotonic(), 0
        self._seconds: list[float] = []
        self._memory: list[int] = []

    def _stop(self, cause: str) -> LimitError:
        reached = f" The largest size within the limit is n = {len(self._seconds)}." if self._seconds else ""
        return LimitError(f"The automaton that counts these objects {cause}.{reached}")

    def pulse(self, done: int, total: int, size: int = 0) -> None:
        self._bytes = max(self._bytes, size)
        if size > self._megabytes * 10**6:
            raise self._stop(f"reached the limit of {self._megabytes:,} MB of memory")
        if sum(self._seconds) + monotonic() - self._since > cost.PATIENCE:
            raise self._stop(f"reached the limit of {cost.PATIENCE:,} seconds")
        if self.progress:
            self.progress(done, total)

    def resume(self) -> None:
        self._since = monotonic()

    def reached(self) -> None:
        self._seconds.append(monotonic() - self._since)
        self._memory.append(self._bytes)
        self.resume()

    def require_hope(self, n: int) -> None:
        """Refuse now if n is far past the limit, even were the memory to grow only as a power of the size from here."""
        size = len(self._memory)
        if 2 < size < n and self._memory[-3] > _TELLING_BYTES:
            degree = log(self._memory[-1] / self._memory[-3]) / log(size / (size - 2))
            if degree * log(n / size) > log(3 * cost.MEMORY * 10**6 / self._memory[-1]):
                raise LimitError(
                    f"At n = {n}, the automaton that counts these objects would pass the limit of {cost.MEMORY:,} MB "
                    f"of memory. It already takes {self._memory[-1] // 10**6:,} MB at n = {size}, and is growing fast."
                )

    @property
    def forecast(self) -> float:
        """The seconds that the next term should take, if the last few set the trend."""
        *_, earlier, _, last = [0.0, 0.0, 0.0, *self._seconds]
        return last * min(max((last / earlier) ** 0.5, 1.0), 20.0) if earlier else last

    @property
    def outlook(self) -> str:
        return f"The next term should take {cost.in_words(round(self.forecast))}."
