"""The tool for random objects: a heat map of a sample, and the histogram of a statistic on it."""

from pmcore.core.integers import plural, read_natural
from pmcore.drawing.density import heat_map
from pmcore.drawing.html import Html, join, tag
from pmcore.lab.sampling import Sampling, deviation, mean
from pmcore.query.cost import Progress
from pmcore.query.planner import Query
from pmcore.web import addresses, advice, counts, widgets
from pmcore.web.fields import Fields, read_family, read_size

_HEAT_MAP_PIXELS = 384


def heat_map_address(query: Query, n: int) -> str:
    """Return the address at which this tool shows a sample of the class of a query."""
    return addresses.query_address("lab/shapes", family=query.family.name, n=n, samples=200, seed=1, where=query.where)


def _read_sampling(fields: Fields) -> Sampling:
    family = read_family(fields)
    samples = read_natural(fields.get("samples", ""), "The number of samples")
    seed = read_natural(fields.get("seed", "0"), "The seed")
    n = read_size(fields)
    statistic = fields.get("by") or family.main_statistics[0]
    where = fields.get("where", "").strip()
    return Sampling(family, n, samples, [statistic], seed, where)


def estimate(fields: Fields) -> int:
    """Estimate the work of drawing the sample, and refuse one that would take too long."""
    return _read_sampling(fields).require_affordable()


def view(fields: Fields, progress: Progress = None) -> Html:
    """Draw a sample, and show its heat map and its histogram."""
    sampling = _read_sampling(fields)
    family = sampling.family
    sample = sampling.run(progress)

    objects = plural(sampling.samples, f"random {family.noun}", f"random {family.nouns}")
    restriction = " that meet the condition" if sampling.where else ""
    picture = heat_map(sample.heat, sample.bins, _HEAT_MAP_PIXELS).svg(f"Heat map of {objects}: {sample.axes}")
    explanation = (
        f"The picture overlays {objects} of size {sampling.n}{restriction}, "
        f"each scaled to fit the square ({sample.axes}). The more points fall on a spot, the stronger its color. "
        "The scale follows the square root of their number, so that rare spots stay visible."
    )

    (statistic,) = sampling.by
    histogram = sample.histogram()
    moments = f"mean {mean(histogram):.2f} and standard deviation {deviation(histogram):.2f}"
    return join(
        advice.remarks_on(Query(family, sampling.by, sampling.where)),
        tag("h2", "Heat map"),
        tag("div", picture, class_="pm-chart"),
        widgets.note(explanation),
        tag("h2", "Histogram"),
        counts.chart(histogram, statistic),
        widgets.note(f"In this sample, {statistic} has {moments}."),
    )
