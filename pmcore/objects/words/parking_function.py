"""Parking functions."""

from pmcore.core.errors import MembershipError
from pmcore.core.numbering import shown
from pmcore.objects.words.algorithms import parked_spots
from pmcore.objects.words.word import Word


class ParkingFunction(Word):
    """The preferred spots of n cars that all park when each takes the first free spot from its preference on.

    Element k is car k.

    Parameters
    ----------
    entries
        The preference of each car in turn. Spots count from 1.

    Raises
    ------
    ReadError
        If the data is not of this form.
    MembershipError
        If a car cannot park.

    References
    ----------
    A. Claesson, M. Dukes and M. Kubitzke, *Partition and composition matrices*, arXiv:1006.1312, Theorem 19.

    Examples
    --------
    >>> import pmcore
    >>> print(pmcore.maps.eta.inverse(pmcore.ParkingFunction([1, 2, 1])))
    [{1} {3}; ∅ {2}]
    """

    __slots__ = ()
    _origin = 1

    @staticmethod
    def _check(entries: tuple[int, ...]) -> None:
        n = len(entries)
        for car, spot in enumerate(entries, 1):
            if spot < 1:
                message = f"Car {car} cannot park: it prefers spot {shown(spot)}, and the first is {shown(1)}."
                raise MembershipError(message, [car])
        for car, spot in enumerate(parked_spots(entries), 1):
            if spot > n:
                preference = entries[car - 1]
                reason = "every spot from there on is taken" if preference <= n else f"the last spot is {shown(n)}"
                message = f"Car {car} cannot park: it prefers spot {shown(preference)}, and {reason}."
                raise MembershipError(message, [car])
