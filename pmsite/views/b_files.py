"""The b-files of the site. One that belongs to an OEIS entry has the entry's indices and is compared with its terms."""

from collections.abc import Sequence
from typing import NamedTuple

from pmcore.core.integers import decimal, signed
from pmsite.build import inputs
from pmsite.build.rendering import require
from pmsite.paths import SOURCES, BuildError


class Alignment(NamedTuple):
    """How some counts lie in an OEIS entry.

    The entry begins at the index `offset`. Our counts give its terms from the index `start` on, and were compared
    with it up to the size `compared`.
    """

    offset: int
    start: int
    compared: int


def pinned_entries() -> dict[str, dict[int, int]]:
    """Return the first terms of each pinned entry, by A-number and then by the entry's own index."""
    entries = inputs.read_toml(SOURCES / "oeis.toml")
    return {number: dict(enumerate(entry["terms"], entry["offset"])) for number, entry in entries.items()}


def align(counts: Sequence[int], number: str, shift: int) -> Alignment:
    """Compare the count at each size n with term n + `shift` of an entry, and stop the build if they differ.

    Only the count at size 0 may differ, because the entry need not count an empty object. It is then left out.
    """
    entry = pinned_entries().get(number)
    if entry is None:
        raise BuildError(f"oeis.toml does not have the offset and the first terms of {number}.")
    shared = [n for n in range(len(counts)) if n + shift in entry]
    if shared[0] == 0 and counts[0] != entry[shift]:
        shared.remove(0)
    for n in shared:
        require(counts[n] == entry[n + shift], f"the count at size {n} is term {n + shift} of {number}")
    return Alignment(offset=min(entry), start=shared[0] + shift, compared=shared[-1])


def text(title: str, counts: Sequence[int], number: str | None, shift: int) -> str:
    """Write the b-file of some counts, which are given from size 0 on."""
    start = 0
    heading = f"{title}."
    if number:
        alignment = align(counts, number, shift)
        start = alignment.start
        heading = f"{number}: {title}."
        if start > alignment.offset:
            heading += f" The entry starts at index {alignment.offset}, and this file at index {start}."
    index = f"n{signed(shift)}".replace("−", "-")
    lines = (f"{k} {decimal(count)}\n" for k, count in enumerate(counts, shift) if k >= start)
    return f"# {heading} The count at size n is a({index}).\n{''.join(lines)}"


def description(counts: Sequence[int], number: str | None, shift: int) -> str:
    """Say in a sentence or two how the b-file of these counts is numbered, and where it starts."""
    if not number:
        return "It is indexed by the size n and starts at 0."
    alignment = align(counts, number, shift)
    numbering = f"The count at size n has the index n{signed(shift)}, as in the OEIS entry."
    if alignment.start == alignment.offset:
        return f"{numbering} The file and the entry both start at index {alignment.offset}."
    return (
        f"{numbering} The file starts at index {alignment.start}. "
        f"The entry also has a term at index {alignment.offset}, which is not one of these counts."
    )
