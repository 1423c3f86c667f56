"""How the indexes and the navigation group the families and the maps."""

from typing import Any, NamedTuple

from pmcore.core import registry
from pmcore.core.family import Family
from pmcore.core.map import Map
from pmsite.build import inputs
from pmsite.paths import SOURCES


class Subject(NamedTuple):
    """Some families that belong together. The introduction is in Markdown."""

    title: str
    introduction: str
    families: list[Family[Any]]


def _read() -> dict[str, Any]:
    return inputs.read_toml(SOURCES / "subjects.toml")


def subjects() -> list[Subject]:
    """Return the subjects of subjects.toml, and one more for the families that it does not list."""
    listed = [
        Subject(table["title"], table["introduction"], [registry.family(name) for name in table["families"]])
        for table in _read()["subject"]
    ]
    placed = {family for subject in listed for family in subject.families}
    others = [family for family in registry.families() if family not in placed]
    return [*listed, Subject("Other families", "", others)] if others else listed


def grouped_maps() -> dict[str, list[Map[Any, Any]]]:
    """Return the maps under their headings: first the paper's own, and then the others by subject."""
    papers = [registry.find_map(name) for name in _read()["papers_maps"]]
    groups = {"The maps of the paper": papers}
    for subject in subjects():
        sources = {family.name for family in subject.families}
        groups[subject.title] = [map_ for map_ in registry.maps() if map_.source in sources and map_ not in papers]
    return {title: maps for title, maps in groups.items() if maps}
