"""Bar charts, line charts and plots of points."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import ceil, floor, log10

from pmcore.core.integers import brief
from pmcore.drawing.canvas import CHARACTER_WIDTH, Canvas, Point

_WIDTH, _HEIGHT, _LEFT, _BOTTOM = 520, 200, 46, 36


def _frame(width: float, height: float, x_label: str, ticks: Mapping[float, str], right: float = 8) -> Canvas:
    """Axes, with a ruled and labeled line at each fraction of the height."""
    canvas = Canvas(_LEFT + width + right, 10 + height + _BOTTOM)
    for fraction, label in ticks.items():
        y = 10 + height * (1 - fraction)
        canvas.line([(_LEFT, y), (_LEFT + width, y)], "faint" if fraction else "ink")
        canvas.text((_LEFT - 5, y), label, "faint", anchor="end")
    canvas.text((_LEFT + width / 2, height + _BOTTOM + 2), x_label[:60])
    return canvas


def fits_a_chart(values: Iterable[object]) -> bool:
    """Say whether the values of a statistic can stand along an axis. Sets cannot, and nor can very long numbers."""
    return all(isinstance(value, int) and abs(value) < 10**15 for value in values)


def bars(counts: Mapping[int, int], name: str, law: Callable[[int], float] | None = None, total: int = 0) -> Canvas:
    """The share of each value, perhaps with dots for the shares that a `law` gives.

    A wide range is gathered into at most 60 bars. If the counts leave some values out, `total` is the whole.
    """
    low, high, total = min(counts), max(counts), total or sum(counts.values())
    span = ceil((high - low + 1) / 60)
    heights = [0] * ((high - low) // span + 1)
    for value, count in counts.items():
        heights[(value - low) // span] += count
    step = next(step for step in (1, 2, 5, 10, 25) if 100 * max(heights) <= 4 * step * total)
    lines = -(-100 * max(heights) // (step * total))
    width = min(_WIDTH, 56 * len(heights))
    unit, every = width / len(heights), ceil(len(heights) * (len(str(high)) + 2) * CHARACTER_WIDTH / width)
    canvas = _frame(width, _HEIGHT * 0.75, name, {line / lines: f"{line * step}%" for line in range(lines + 1)})
    for index, count in enumerate(heights):
        height, value = _HEIGHT * 0.75 * (100 * count / (lines * step * total)), low + index * span
        height = max(height, 1.0) if count else 0  # a rare value stays visible
        title = f"{value} to {value + span - 1}: {brief(count)}" if span > 1 else f"{value}: {brief(count)}"
        canvas.shade((_LEFT + unit * (index + 0.08), 10 + _HEIGHT * 0.75 - height), (unit * 0.84, height), 0.85, title)
        if law:
            share = 100 * sum(map(law, range(value, value + span))) / (lines * step)
            canvas.disc((_LEFT + unit * (index + 0.5), 10 + _HEIGHT * 0.75 * (1 - share)), 3.5, "node")
        if index % every == 0:
            canvas.text((_LEFT + unit * (index + 0.5), _HEIGHT * 0.75 + 20), value, "faint")
    return canvas


def growth(curves: Mapping[str, Sequence[float]]) -> Canvas:
    """Curves of log₁₀ a(n) against n, each named at its end."""
    height, last = 2 * _HEIGHT, len(next(iter(curves.values()))) - 1
    top = 10 * ceil(max(map(max, curves.values())) / 10 + 0.4)  # with room for the names
    raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
    ticks = {power / top: "10" + str(power).translate(raised) for power in range(0, top + 1, 10)}
    canvas = _frame(_WIDTH * 0.8, height, "n", ticks, max(map(len, curves)) * CHARACTER_WIDTH * 0.9 + 20)
    for n in range(0, last + 1, 5):
        canvas.text((_LEFT + _WIDTH * 0.8 * n / last, height + 20), n, "faint")
    label_y = float(height + 30)
    for name, values in sorted(curves.items(), key=lambda curve: curve[1][-1]):
        points = [(_LEFT + _WIDTH * 0.8 * n / last, 10 + height * (1 - value / top)) for n, value in enumerate(values)]
        label_y = min(label_y - 15, points[-1][1])
        canvas.line(points)
        canvas.line([points[-1], (points[-1][0] + 12, label_y)], "faint")
        canvas.text((points[-1][0] + 15, label_y), name, anchor="start")
    return canvas


def _round_numbers(low: float, high: float) -> list[float]:
    """A few, evenly spaced, that enclose a range."""
    span = max(high - low, abs(high) / 100) or 1
    unit = 10.0 ** floor(log10(span / 5))
    step = next(step * unit for step in (1, 2, 5, 10) if span <= 5 * step * unit)
    return [step * k for k in range(floor(low / step), max(ceil(high / step), floor(low / step) + 1) + 1)]


def points(marked: Sequence[Point], line: Sequence[Point], labels: Mapping[float, str], name: str) -> Canvas:
    """Points and a dashed line, from 0 across. `labels` name some places on that axis."""
    heights, right = _round_numbers(*(f(y for _, y in [*marked, *line]) for f in (min, max))), max(marked)[0]
    ticks = {index / (len(heights) - 1): f"{height:.5g}" for index, height in enumerate(heights)}
    canvas = _frame(_WIDTH * 0.8, _HEIGHT, name, ticks, 16)

    def placed(x: float, y: float) -> Point:
        return _LEFT + _WIDTH * 0.8 * x / right, 10 + _HEIGHT * (heights[-1] - y) / (heights[-1] - heights[0])

    if line:
        canvas.line([placed(*each) for each in line], "dashed")
    for each in marked:
        canvas.disc(placed(*each), 2.5, "solid")
    for x, label in labels.items():
        canvas.text((placed(x, 0)[0], _HEIGHT + 20), label, "faint")
    return canvas
