"""The colors of elements. They are fills behind black text, so one palette serves light pages, dark pages and paper."""

PALETTE = ("#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#aaaa00", "#dddddd")
"""From Paul Tol's light scheme, which he chose to stay distinct for color-blind readers."""


def nth_color(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def tikz_color(color: str) -> str:
    """Spelled out, so that a picture needs nothing in the preamble."""
    red, green, blue = bytes.fromhex(color[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def dot_fill(color: str | None) -> str:
    return f'style="rounded,filled", fillcolor="{color}"' if color else ""
