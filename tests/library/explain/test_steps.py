"""What each map says and shows, step by step, on its example.

After a deliberate change, run this file to rewrite steps.txt, and check every line that changed.
"""

from pathlib import Path
from xml.etree import ElementTree

import pytest

import pmcore
from pmcore.core import diagrams, registry
from pmcore.drawing.html import Marks
from pmcore.drawing.pictures import diagram_html

PINNED = Path(__file__).with_name("steps.txt")


def shown(sketch, marked):
    """A picture as one line, with a star on each marked part."""

    def star(*elements):
        return "*" if set(elements) & set(marked) else ""

    match sketch:
        case diagrams.Hasse(labels, covers, holds):
            name = {x: f"{label or '·'}{star(*(holds[x] if holds else [x]))}" for x, label in labels.items()}
            lone = [name[x] for x in labels if not any(x in cover for cover in covers)]
            return " ".join([*(f"{name[x]}<{name[y]}" for x, y in covers), *lone])
        case diagrams.Arcs(_, spans) | diagrams.Intervals(_, spans):
            return " ".join(f"{a}-{b}{star(x)}" for x, (a, b) in spans.items())
        case diagrams.Bars(entries) | diagrams.Path(_, entries):
            return f"{' '.join(map(str, entries))} marked {list(marked)}"

    def text(node):
        inner = "".join([node.text or "", *(text(child) + (child.tail or "") for child in node)])
        classes = node.get("class", "").split()
        after = {"tr": "; ", "td": " "}.get(node.tag, "")
        return f"{'/' * (node.tag == 'i')}{inner}{'*' * ('marked' in classes)}{after}{' |' * ('break' in classes)}"

    root = ElementTree.fromstring(diagram_html(sketch, "", Marks(frozenset(marked))))
    return " ".join(map(text, root)).replace(" ;", ";").strip("; ")


def transcript(map_):
    original = next(each for each in registry.maps() if map_ in (each, each.inverse))
    value = pmcore.read(original.source, original.example)
    value = value if map_ is original else pmcore.apply(original, value)
    lines = [f"# {map_.name}: {value} to {pmcore.apply(map_, value)}"]
    for step in pmcore.steps(map_, value):
        in_source = "" if step.marked_in_source is None else f"  (from {list(step.marked_in_source)})"
        left = step.before and shown(step.before, step.marked_in_source or step.marked)
        lines.append(
            f"{step.sentence}  ⇒ {shown(step.sketch, step.marked)}{in_source}{f'  (of {left})' if left else ''}"
        )
    return "\n".join(lines)


@pytest.mark.parametrize("map_", registry.directed_maps(), ids=lambda map_: map_.name)
def test_the_sentences_and_pictures_of_the_example(map_):
    pinned = {block.partition(":")[0]: block for block in PINNED.read_text("utf-8").strip().split("\n\n")}
    assert transcript(map_) == pinned[f"# {map_.name}"]


if __name__ == "__main__":
    PINNED.write_text("\n\n".join(map(transcript, registry.directed_maps())) + "\n", "utf-8")
