"""Pictures are read back: each must show the object that it was drawn from."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest

import pmcore
from pmcore.core import registry
from pmcore.drawing import charts, density
from pmcore.drawing.html import Marks
from pmcore.drawing.pictures import views_html
from pmcore.web import alerts


def samples(family):
    return [pmcore.family(family).random(n, seed) for n in (1, 4, 9) for seed in range(4)]


class Picture:
    """The shapes of an exported SVG. Its y points down."""

    def __init__(self, svg):
        root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", svg))
        self.width, self.height = float(root.get("width")), float(root.get("height"))
        self.boxes = [(self.bounds(group.find("rect")), group.findtext("text")) for group in root.findall("g")]
        self.shades = [(self.bounds(rect), rect) for rect in root.findall("rect")]
        self.texts = [(float(text.get("x")), float(text.get("y")), text.text) for text in root.findall("text")]
        self.paths = {}
        for path in root.findall("path"):
            numbers = list(map(float, re.findall(r"-?[\d.]+", path.get("d"))))
            self.paths.setdefault(path.get("class"), []).append(list(zip(numbers[::2], numbers[1::2], strict=True)))
        corners = [corner for (left, top, right, low), _ in self.boxes for corner in ((left, top), (right, low))]
        assert all(0 <= x <= self.width and 0 <= y <= self.height for x, y in corners + [t[:2] for t in self.texts])

    @staticmethod
    def bounds(rect):
        x, y, width, height = (float(rect.get(name)) for name in ("x", "y", "width", "height"))
        return x, y, x + width, y + height

    @property
    def centers(self):
        return [((left + right) / 2, (top + low) / 2, text) for (left, top, right, low), text in self.boxes]

    def nearest(self, point):
        return min(self.centers, key=lambda center: abs(complex(*center[:2]) - complex(*point)))[2]


def drawn(value, view=None):
    return Picture(pmcore.write(value, "svg", view))


def rows_of(texts):
    heights = sorted({y for _, y, _ in texts})
    return [[text for _, y, text in sorted(texts) if y == height] for height in heights]


def covers_of(value):
    """As pairs of the labels that a picture shows."""
    if isinstance(value, pmcore.CyclePoset):
        label = {cycle[0]: f"({' '.join(map(str, cycle))})" for cycle in value.cycles}
        return sorted((label[x], label[y]) for x, y in value.to_json()["covers"])
    order = pmcore.apply("forget-embedding", value) if isinstance(value, pmcore.PlanePoset) else value
    return sorted((str(x), str(y)) for x, y in order.covers)


@pytest.mark.parametrize("family", ["interval-order", "cycle-poset", "plane-poset"])
def test_a_hasse_diagram_joins_exactly_the_covers_and_grows_upward(family):
    for value in samples(family):
        picture, covers = drawn(value, "Hasse diagram"), covers_of(value)
        height = {text: -y for _, y, text in picture.centers}
        assert sorted(tuple(map(picture.nearest, line)) for line in picture.paths.get("ink", [])) == covers
        assert all(height[x] < height[y] for x, y in covers)
        assert len({center[:2] for center in picture.centers}) == len(height)

        tikz = pmcore.write(value, "tikz", "Hasse diagram")
        nodes = re.findall(r"\\node \((\w+)\) at \([\d.]+,(\d+)\) \{\$(.*?)\$\}", tikz)
        label, level = (
            {name: text.replace(r"\;", " ") for name, _, text in nodes},
            {name: int(y) for name, y, _ in nodes},
        )
        edges = re.findall(r"\\draw \((\w+)\) -- \((\w+)\)", tikz)
        assert sorted((label[x], label[y]) for x, y in edges) == covers and all(level[x] < level[y] for x, y in edges)
        assert re.search(r"y=[\d.]+cm", tikz)

        dot = pmcore.write(value, "dot", "Hasse diagram")
        label = dict(re.findall(r'(\d+) \[label="([^"]*)"', dot))
        assert sorted((label[x], label[y]) for x, y in re.findall(r"(\d+) -> (\d+)", dot)) == covers
        assert "rankdir=BT" in dot and "arrowhead=none" in dot


def test_intervals_lie_left_of_each_other_exactly_when_their_elements_are_related():
    for order in samples("interval-order"):
        picture = drawn(order, "intervals")
        bars, axis = {int(text): box for box, text in picture.boxes}, {int(text): x for x, _, text in picture.texts}
        for x, (left, top, right, _) in bars.items():
            covered = [point for point, at in axis.items() if left < at < right]
            assert covered == list(range(order.rows[x - 1], order.columns[x - 1] + 1))
            for y, other in bars.items():
                assert (right < other[0]) == order.less(x, y)
                assert x == y or top != other[1] or order.less(x, y) or order.less(y, x)


@pytest.mark.parametrize("family", ["composition-matrix", "fishburn-matrix", "burge-matrix", "weak-ascent-matrix"])
def test_a_matrix_shows_each_cell_in_its_place(family):
    for matrix in samples(family):
        cells = [row.split() for row in str(matrix)[1:-1].split("; ")]
        table = ElementTree.fromstring(views_html(matrix)["Matrix"])
        assert rows_of(drawn(matrix).texts) == cells
        assert [["".join(cell.itertext()) for cell in row] for row in table.iter("tr")] == cells
        tikz = re.findall(r"\\node\S* at \(([\d.]+),([\d.]+)\) \{\$(.*?)\$\};", pmcore.write(matrix, "tikz"))
        plain = [(float(x), float(y), text.replace(r"\emptyset", "∅").replace("\\", "")) for x, y, text in tikz]
        assert rows_of(plain) == cells and "y=-" in pmcore.write(matrix, "tikz")


@pytest.mark.parametrize("family", ["inversion-table", "permutation", "parking-function"])
def test_a_word_shows_its_entries_in_a_row_and_as_heights(family):
    for word in samples(family):
        strip = ElementTree.fromstring(next(iter(views_html(word).values())))
        assert rows_of(drawn(word).centers) == [list(map(str, word))] == [list(strip.itertext())]
        plot, low = drawn(word, "plot"), int(family != "inversion-table")
        rules = sorted({y for _, y in plot.paths["faint"][0]})
        assert [low + sum(rule > y for rule in rules) - 1 for _, y, _ in sorted(plot.centers)] == list(word)


def test_labels_stand_under_their_letters_with_a_divider_after_each_run():
    for pair in samples("labeled-ascent-sequence"):
        picture, page = drawn(pair), ElementTree.fromstring(views_html(pair)["Sequence and labels"])
        rows = [list(map(str, pair.sequence)), list(map(str, pair.labels))]
        ends = [i for i, (a, b) in enumerate(pairwise(pair.sequence), 1) if a != b]
        assert rows_of(picture.centers) == rows == [[each.text for each in page.iter(name)] for name in "bi"]
        assert [
            sum(x < line[0][0] for x, _, _ in picture.centers) // 2 for line in picture.paths.get("bold", [])
        ] == ends
        assert [i for i, column in enumerate(page, 1) if column.get("class") == "break"] == ends


def test_a_path_goes_east_for_1_and_north_for_0_below_the_diagonal():
    for path in samples("dyck-path"):
        picture = drawn(path)
        steps, (diagonal,) = picture.paths["bold"], picture.paths["dashed"]
        moves = [(b[0] > a[0], b[1] < a[1]) for a, b in steps]
        assert moves == [(step == 1, step == 0) for step in path]
        assert all(one[1] == other[0] for one, other in pairwise(steps)) and [steps[0][0], steps[-1][1]] == diagonal


def test_arcs_join_their_points_from_above():
    for matching in samples("left-nesting-free-matching"):
        picture = drawn(matching)
        number = {round(x): point for point, (x, _, _) in enumerate(sorted(picture.centers), 1)}
        nearest = lambda x, number=number: number[min(number, key=lambda at: abs(at - x))]  # noqa: E731
        assert sorted([nearest(arc[0][0]), nearest(arc[3][0])] for arc in picture.paths["ink"]) == matching.to_json()
        assert all(arc[1][1] < arc[0][1] for arc in picture.paths["ink"])


def test_arrows_lead_from_each_element_to_its_image():
    for permutation in samples("permutation"):
        picture = drawn(permutation, "cycles")
        lines = picture.paths.get("ink", [])
        images = {(str(x), str(y)) for x, y in enumerate(permutation, 1)}
        assert {tuple(map(picture.nearest, line)) for line in lines[::2]} == {(x, y) for x, y in images if x != y}
        assert all(shaft[1] == head[1] for shaft, head in zip(lines[::2], lines[1::2], strict=True))
        assert set(re.findall(r"(\d+) -> (\d+)", pmcore.write(permutation, "dot", "cycles"))) == images


def test_parts_are_rows_of_squares_and_blocks_are_sets():
    for composition in samples("integer-composition"):
        assert list(map(len, rows_of([(x, y, "") for x, y, _ in drawn(composition).centers]))) == list(composition)
    for partition in samples("ordered-set-partition"):
        page = ElementTree.fromstring(views_html(partition)["Blocks"])
        assert "".join(rows_of(drawn(partition).texts)[0]) == "".join(page.itertext()) == str(partition)


@pytest.mark.parametrize("family", registry.families(), ids=lambda family: family.name)
def test_every_picture_can_point_at_every_element_and_marks_only_the_one_asked_for(family):
    value = family.random(7, 1)
    for name, html in views_html(value, Marks(frozenset([3]), origins=range(11, 18))).items():
        classes = [text.split() for text in re.findall(r'class=(?:"|&quot;)([^"&]*)', html)]
        assert {word for words in classes for word in words if re.fullmatch(r"e\d+", word)} == {
            f"e{element}" for element in range(11, 18)
        }, name
        assert all(("marked" in words) == ("e13" in words) for words in classes), name


def test_a_tree_is_drawn_in_in_order_with_each_child_one_level_below_its_parent():
    def nested(nodes, edges, parent=None):
        if not nodes:
            return None
        root = min(nodes, key=lambda node: node[1])
        at = nodes.index(root)
        assert parent is None or (edges.remove([parent[:2], root[:2]]), root[1] - parent[1]) == (None, 24)
        return [nested(nodes[:at], edges, root), int(root[2]), nested(nodes[at + 1 :], edges, root)]

    for tree in samples("fishburn-tree"):
        picture = drawn(tree)
        edges = picture.paths.get("ink", [])
        assert nested(sorted(picture.centers), edges) == tree.to_json() and not edges
        arrows = re.findall(r"(\d+):s([ew]) -> (\d+)", pmcore.write(tree, "dot"))
        assert {int(x): (int(up), side) for up, side, x in arrows} == {
            x: (up, "w" if x < up else "e") for x, up in enumerate(tree.parents, 1) if up
        }


def test_a_cover_shows_its_entries_and_a_burge_word_its_pairs():
    for cover in samples("fishburn-cover"):
        page = ElementTree.fromstring(views_html(cover)["Blocks"])
        assert "".join(rows_of(drawn(cover).texts)[0]) == "".join(page.itertext()) == str(cover)
    page = ElementTree.fromstring(views_html(pmcore.BurgeMatrix([[1, 0, 2], [0, 1, 0]]))["Burge word"])
    assert ["".join(each.text for each in page.iter(name)) for name in "bi"] == ["0001", "2201"]


def test_the_dots_of_a_law_stand_on_the_bars_that_it_fits():
    picture = Picture(charts.bars({2: 10, 3: 60, 4: 20}, "dim", {2: 0.1, 3: 0.6, 4: 0.3}.get, total=100).svg(""))
    heights = [round(y - top) for (_, y, _), ((_, top, _, _), _) in zip(picture.centers, picture.shades, strict=True)]
    assert heights[:2] == [0, 0] and heights[2] < 0


def test_a_density_picture_puts_the_points_where_its_caption_says():
    n = 96
    rising, chain = pmcore.Permutation(range(1, n + 1)), pmcore.apply("lambda", pmcore.InversionTable(range(n)))
    assert all(abs(x + y - 47) <= 1 for x, y in density.binned(density.cloud(rising)))
    assert density.binned(density.cloud(chain)) == {(k, k): 2 for k in range(48)}
    corner = pmcore.CompositionMatrix([[[1], range(2, n)], [[], [n]]])
    for matrix in (corner, pmcore.apply("intervals", corner)):
        picture = drawn(matrix)
        darkest = [box for box, rect in picture.shades if rect.get("opacity") == "1.0"]
        assert darkest and all(left >= picture.width / 2 > top for left, top, _, _ in darkest)


def test_bars_are_as_high_as_their_shares():
    picture = Picture(charts.bars({2: 10, 3: 60, 5: 30}, "dim").svg(""))
    scale = {text: y for _, y, text in picture.texts if text.endswith("%")}
    percent = (scale["0%"] - scale["25%"]) / 25
    assert [round((low - top) / percent) for (_, top, _, low), _ in picture.shades] == [10, 60, 0, 30]
    assert [rect.findtext("title") for _, rect in picture.shades] == ["2: 10", "3: 60", "4: 0", "5: 30"]
    labels = {text: x for x, _, text in picture.texts}
    assert all(left < labels[str(value)] < right for value, ((left, _, right, _), _) in enumerate(picture.shades, 2))


# For each family's non-example: its cause, the elements at fault, and what the picture marks.
WITNESSES = {
    "inversion-table": ("position 3 is 3, but must lie between 0 and 2", (3,), "3"),
    "permutation": ("3 appears twice", (3,), "3 3"),
    "dyck-path": ("Step 3 crosses the diagonal", (3,), "0"),
    "catalan-word": ("from 0 at position 3 to 2 at position 4", (3, 4), "0 2"),
    "nondecreasing-inversion-table": ("from 1 at position 2 to 0 at position 3", (2, 3), "1 0"),
    "integer-composition": ("Part 2 is 0", (2,), "0"),
    "ascent-sequence": ("position 4 is 3, but with 1 ascent before it, it must lie between 0 and 2", (4,), "3"),
    "parking-function": ("Car 4 cannot park: it prefers spot 4, and every spot from there on is taken", (4,), "4"),
    "ordered-set-partition": ("2 appears twice", (2,), "2 2"),
    "labeled-ascent-sequence": ("Run 1 has length 2, but block 1 has 1 element", (2,), "2"),
    "plane-poset": ("length 3 and the permutation 2", (), None),
    "cycle-poset": ("2+2: (1 5) < (2) and (3) < (4)", (1, 2, 3, 4), "(1 5) (2) (3) (4)"),
    "partition-matrix": ("3 lies in column 1 and 2 in column 2", (2, 3), "3 2"),
    "monotone-matrix": ("3 lies in row 1 and 2 in row 2", (2, 3), "3 2"),
    "diagonal-partition-matrix": ("2 lies in row 1, column 2, but only the diagonal may", (2,), "2"),
    "bidiagonal-partition-matrix": ("3 lies in row 1, column 3, but only the diagonal and", (3,), "3"),
    "composition-matrix": ("Row 2 is empty", (), "∅ ∅ ∅"),
    "parking-matrix": (
        "row 1, column 3 lies strictly above and to the right of the one in row 2, column 2",
        (2, 3),
        "2 3",
    ),
    "diagonal-composition-matrix": ("3 lies in row 1, column 2", (3,), "3"),
    "bidiagonal-composition-matrix": ("4 lies in row 1, column 3", (4,), "4"),
    "fishburn-matrix": ("Column 2 is empty", (), "0 0 0"),
    "interval-order": ("2+2: 1 < 2 and 3 < 4", (1, 2, 3, 4), "1 2 3 4"),
    "unlabeled-interval-order": ("2+2: a < b and c < d", (1, 2, 3, 4), "a b c d"),
    "modified-ascent-sequence": ("1 at position 4 ends an ascent, so it must be the first occurrence", (4,), "1"),
    "fishburn-permutation": ("2 is immediately followed by the larger value 5, and 1 comes later", (2, 5, 1), "2 5 1"),
    "stoimenow-matching": ("(4, 5) and (2, 6) form a right nesting", (2, 3), "path path g g g g"),
    "left-nesting-free-matching": ("(1, 4) and (2, 3) form a left nesting", (2, 1), "path path g g g g"),
    "factorial-poset": ("2 lies below 3 but 1 does not", (1, 2, 3), "1 2 3"),
    "improper-partition-matrix": ("2 and 3 form a pair", (2, 3), "3 2"),
    "fishburn-tree": ("Node 6 from the left has a left child, so it must be the first", (6,), "1"),
    "fishburn-cover": ("Block 1, counted from 0, holds 2, but its entries must lie between 0 and 1", (2,), "2"),
    "subdiagonal-permutation": (
        "5 lies in increasing run number 2, but the values in that run may be at most 4",
        (5,),
        "5",
    ),
    "cayley-permutation": ("2 is missing, although 3 appears", (2,), "3"),
    "burge-matrix": ("Column 2 is empty", (), "0 0"),
    "row-fishburn-matrix": ("Row 2 is empty, but every row must", (), "0 0 0"),
    "weak-ascent-sequence": ("position 4 is 3, but with 1 weak ascent before it, it may be at most 2", (4,), "3"),
    "weak-ascent-matrix": ("top 1 of column 2 lies below the bottom 1 of column 3", (2, 3), "1 1"),
    "band-3-partition-matrix": ("4 lies in row 1, column 4, but only 3 diagonals", (4,), "4"),
    "band-3-composition-matrix": ("4 lies in row 1, column 4", (4,), "4"),
    "band-3-fishburn-matrix": ("A non-zero entry lies in row 1, column 4", (4,), "1"),
    "pop-stack-2-permutation": ("4 cannot be pushed", (2, 3, 4), "2 3 4"),
    "modified-difference-1-ascent-sequence": ("this one into 1, 1, which is a weak ascent", (3,), "1"),
    "difference-1-fishburn-permutation": (
        "3 is followed by the larger value 4, so it must be active",
        (3, 4, 2),
        "3 4 2",
    ),
    "restricted-growth-function": ("position 4 is 3, but the largest entry before it is 1, so it may be", (4,), "3"),
    "set-partition": ("3 appears twice", (3,), "3 3"),
}


def marked_in(html):
    """The text of the marked parts of a picture, or their tags if they have none."""
    root = ElementTree.fromstring(html)
    found = [each for each in root.iter() if {"marked", "flagged"} & set(each.get("class", "").split())]
    return " ".join("".join(each.itertext()) or each.tag for each in found)


@pytest.mark.parametrize("family", registry.families(), ids=lambda family: family.name)
def test_a_non_example_is_refused_with_its_witness(family):
    with pytest.raises(pmcore.MembershipError) as caught:
        pmcore.read(family, family.non_example)
    (cause, elements, marked), picture = WITNESSES[family.name], alerts.witness(caught.value)
    assert cause in str(caught.value)
    assert (caught.value.elements, picture and marked_in(picture)) == (elements, marked)


def test_the_scale_of_a_chart_ends_left_of_its_axis():
    texts = ElementTree.fromstring(charts.bars({1: 1, 2: 3}, "dim").svg("")).iter("text")
    assert {(text.text.endswith("%"), text.get("text-anchor")) for text in texts} == {(True, "end"), (False, None)}


def test_the_points_under_arcs_are_numbered_where_they_stand():
    picture = ElementTree.fromstring(views_html(pmcore.Matching([(1, 3), (2, 4)]))["Arc diagram"])
    dots = [float(dot.get("x")) + float(dot.get("width")) / 2 for dot in picture.iter("rect")]
    assert [(text.text, float(text.get("x"))) for text in picture.iter("text")] == list(zip("1234", dots, strict=True))
