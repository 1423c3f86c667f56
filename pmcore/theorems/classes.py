"""Classes that have a name in the literature, and that a condition picks out of a family."""

from typing import Any, NamedTuple

from pmcore.lab.questions import count, members


class NamedClass(NamedTuple):
    """The members of `family` that meet the condition `where`. A subject lists its own in `NAMED_CLASSES`."""

    title: str
    family: str
    where: str
    oeis: str | None = None

    def size(self, n: int) -> int:
        """Count the members of size n."""
        return count(self.family, n, self.where)

    def members(self, n: int) -> set[Any]:
        """Return the members of size n."""
        return set(members(self.family, n, self.where))
