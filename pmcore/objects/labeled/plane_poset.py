"""Plane posets, stored as an ascent sequence and a permutation."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from pmcore.core.diagrams import HASSE, Hasse
from pmcore.core.errors import MembershipError
from pmcore.core.value import Value, Views
from pmcore.objects.labeled.labeled_ascent_sequence import two_rows
from pmcore.objects.matrices.growth import grow
from pmcore.objects.posets import IntervalOrder
from pmcore.objects.words import AscentSequence, Permutation
from pmcore.objects.words.algorithms import segments
from pmcore.objects.words.word import runs


class PlanePoset(Value):
    """An ascent sequence and a permutation of one length: a poset whose i-th element carries the i-th value.

    Parameters
    ----------
    sequence
        The ascent sequence β, with letters from 0.
    permutation
        The permutation τ, with values from 1.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If either part is invalid, or their lengths differ.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Section 4.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.maps.forget_embedding(pmcore.PlanePoset([0, 1, 1], [2, 3, 1])))
    2<1, 2<3
    """

    __slots__ = ()
    _parts: tuple[AscentSequence, Permutation]
    _keys = ("sequence", "permutation")

    def __init__(self, sequence: Iterable[int], permutation: Iterable[int]) -> None:
        self._parts = (AscentSequence(sequence), Permutation(permutation))
        if self.sequence.size != self.permutation.size:
            lengths = f"The sequence has length {self.sequence.size} and the permutation {self.permutation.size}"
            raise MembershipError(f"{lengths}; they must be equally long.")

    @property
    def sequence(self) -> AscentSequence:
        """The ascent sequence β."""
        return self._parts[0]

    @property
    def permutation(self) -> Permutation:
        """The permutation τ."""
        return self._parts[1]

    @property
    def size(self) -> int:
        return self.sequence.size

    def to_json(self) -> dict[str, Any]:
        return {"sequence": self.sequence.to_json(), "permutation": self.permutation.to_json()}

    def _hasse(self) -> Hasse:
        """Draw the poset that the sequence builds, with the values of the permutation as its labels."""
        order = IntervalOrder._trusted(grow(self.sequence))
        return order._hasse(self.permutation.entries)

    def _views(self) -> Views:
        return {
            "Sequence and permutation": lambda: two_rows(self.sequence.entries, self.permutation.entries),
            HASSE: self._hasse,
        }


def segments_by_run(plane: PlanePoset) -> Iterator[tuple[int, list[tuple[int, ...]]]]:
    """Yield the letter of each run, with the values under it, cut before each of their left-to-right minima.

    >>> list(segments_by_run(PlanePoset([0, 0, 0, 1], [3, 1, 4, 2])))
    [(0, [(3,), (1, 4)]), (1, [(2,)])]
    """
    unused = iter(plane.permutation)
    for letter, length in runs(plane.sequence):
        values = islice(unused, length)
        yield letter, segments(values)
