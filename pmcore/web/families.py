"""The family in which a page shows an object, where nobody has named one."""

from typing import Any

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.core.value import Value


def family_of(value: Value, preferred: Family[Any] | None = None) -> Family[Any] | None:
    """Return the preferred family if it holds an object, and otherwise the widest family that does."""
    if preferred and value in preferred:
        return preferred
    holders = [family for family in registry.families() if value in family]
    return min(holders, key=lambda family: len(family.within), default=None)


def main_family(value_type: type[Value]) -> Family[Any]:
    """Return the family that stands for a type of object: the first of that type in the catalog.

    >>> from pmcore.objects.matrices import CompositionMatrix
    >>> main_family(CompositionMatrix)
    family('partition-matrix')
    """
    return next(family for family in registry.families() if family.value_type is value_type)
