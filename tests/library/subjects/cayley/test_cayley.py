"""Cayley permutations and Burge matrices: the published examples, and the texts of rectangular matrices."""

import pytest

import pmcore


def digits(text):
    return [int(digit) for digit in text]


@pytest.mark.parametrize(
    ("name", "given", "image"),
    [
        ("level-sets", digits("140352242"), [[3], [1], [6, 7, 9], [4], [2, 8], [5]]),
        ("sorted-positions", digits("030141121"), digits("319764825")),
    ],
)
def test_worked_examples(name, given, image):
    assert pmcore.maps[name](given).to_json() == image


@pytest.mark.parametrize(
    ("family", "text", "cause"),
    [
        ("burge-matrix", "[[1,1],[1,1],[1]]", "not rectangular"),
        ("burge-matrix", '{"top": [0, 0], "bottom": [0, 1]}', "weakly decreasing"),
        ("cayley-permutation", "1 2 1", "subtract 1"),
    ],
)
def test_a_refusal_names_the_cause(family, text, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.read(family, text)


@pytest.mark.parametrize(
    "text",
    ['{"top": [0, 1, 2, 2], "bottom": [0, 1, 1, 1]}', r"\begin{bmatrix}1&0\\0&1\\0&2\end{bmatrix}", "1,0\n0,1\n0,2"],
)
def test_a_rectangle_keeps_its_shape(text):
    assert pmcore.read("burge-matrix", text).to_json() == [[1, 0], [0, 1], [0, 2]]


@pytest.mark.parametrize("text", ["[1 2; 3]", "[1; 1 1]", "[1 2]\n[3]"])
def test_a_ragged_burge_matrix_is_not_filled_up(text):
    with pytest.raises(pmcore.ReadError, match="same length"):
        pmcore.read("burge-matrix", text)
