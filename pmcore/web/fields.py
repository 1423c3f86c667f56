"""The fields of a form, and the readers of those that most forms have. A blank field is usually absent."""

from collections.abc import Mapping
from typing import Any

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.core.integers import read_natural
from pmcore.core.map import Map

Fields = Mapping[str, str]
"""What a form holds, by the names of its inputs."""


def read_family(fields: Fields) -> Family[Any]:
    """Return the family that the field `family` names."""
    return registry.family(fields.get("family", ""))


def read_size(fields: Fields) -> int:
    """Return the size in the field `n`, which the form must have."""
    return read_natural(fields.get("n", ""), "The size")


def read_optional_size(fields: Fields) -> int | None:
    """Return the size in the field `n`, or `None` if the reader leaves it to the tool."""
    return read_size(fields) if "n" in fields else None


def read_optional_map(fields: Fields) -> Map[Any, Any] | None:
    """Return the map that the field `map` names, if it names one."""
    name = fields.get("map")
    return registry.find_map(name) if name else None


def read_step(fields: Fields) -> int:
    """Return the number of the step at which a stepper opens, counted from 1."""
    return read_natural(fields.get("step", "1"), "The step")
