"""The statistic finder's page: the known statistics, perhaps after some maps, that take the reader's values."""

from pmcore.core import registry
from pmcore.drawing.html import Html, join
from pmcore.lab import finder_input, statistic_finder
from pmcore.query.cost import Progress
from pmcore.web import addresses, widgets
from pmcore.web.fields import Fields

_MOST_MATCHES = 100
_HEADER = ("Match", "Read your objects as", "Apply these maps", "Then take this statistic")


def _row(match: statistic_finder.Match) -> list[object]:
    """Explain one match, with links to its family, its maps and its statistic."""
    target = registry.family(match.maps[-1].target) if match.maps else match.family
    statistic = registry.find_statistic(target, match.statistic)
    family_link = addresses.page_link(addresses.family_page(match.family), match.family.nouns)
    map_links = [addresses.page_link(addresses.map_page(map_), map_.symbol) for map_ in match.maps]
    maps = widgets.separated(map_links, ", then ") if map_links else "none"
    statistic_link = addresses.page_link(addresses.statistic_page(statistic), statistic.title)
    return [str(match), family_link, maps, join(statistic_link, f" of {target.nouns}")]


def view(fields: Fields, progress: Progress = None) -> Html:
    """Search for statistics that fit the data in the form, and list the simplest."""
    data = fields.get("data", "")
    findings = statistic_finder.find_statistics(data, fields.get("family") or None, progress)
    how = finder_input.read_input(data).how
    pieces = [widgets.verdict(findings.evidence), widgets.note(f"Your input was read as {how}.")]
    if findings.matches:
        rows = [_row(match) for match in findings.matches[:_MOST_MATCHES]]
        pieces.append(widgets.table("Matches", _HEADER, rows, "words"))
    if len(findings.matches) > _MOST_MATCHES:
        pieces.append(widgets.note(f"Only the {_MOST_MATCHES} simplest matches are listed."))
    return join(pieces)
