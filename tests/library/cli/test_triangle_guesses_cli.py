"""`pmcore guess` on the rows of a triangle, and the layouts in which a text may hold them."""

import json
from math import comb

import pytest

from pmcore import PmError
from pmcore.lab.triangle_guesses import triangle_in
from pmcore.text.triangles import read_rows

ROWS = [[comb(n, k) for k in range(n + 1)] for n in range(6)]
FORMULA = "A(x, t) = 1/(1 − x − tx)"


def lines(separator, before="", after=""):
    return "\n".join(before.format(n) + separator.join(map(str, row)) + after for n, row in enumerate(ROWS))


def entries(separator):
    return "".join(f"{n}{separator}{k}{separator}{a}\n" for n, row in enumerate(ROWS) for k, a in enumerate(row))


LAYOUTS = [
    lines(" "), lines(","), lines("\t"), lines(", ", "  ", ";") + "\n  ...",
    "Triangle begins:\n" + lines(", ", "", ","),
    lines(", ", "[", "]"), lines(", ", "{}: "), lines(" ", "[{}] "), lines(", ").replace("\n", "; ") + "; …",
    str(ROWS), json.dumps(ROWS, indent=1), "T = " + str(ROWS)[:-1] + ", ...]", str(ROWS).translate({91: 123, 93: 125}),
    str([dict(enumerate(row)) for row in ROWS]), json.dumps([dict(enumerate(row)) for row in ROWS]),
    entries("\t"), entries(" "), entries(","), "n,asc,count\n" + entries(","),
    "n\t0\t1\t2\t3\t4\t5\n" + lines("\t", "{}\t"),
    "\\begin{tabular}{r|rrrrrr}\n$n$ & 0 & 1 & 2 & 3 & 4 & 5 \\\\\n"
    + lines(" & ", "{} & ", " \\\\") + "\n\\end{tabular}",
]  # fmt: skip


@pytest.mark.parametrize("text", LAYOUTS)
def test_each_layout_gives_the_rows(text):
    assert triangle_in(text).read.rows == [dict(enumerate(row)) for row in ROWS]


@pytest.mark.parametrize(
    "text",
    ["1, 1, 2, 5", "1\n1\n2\n5", "0 1\n1 1\n2 2", "[[0, 1], [1, 1], [2, 2]]", "1 1 2\n5 14 42\n132 429 1430",
     "1, 1, 2, 5, 14,\n42, 132, 429,\n1430", "1 + x + 2x^2", "A000108", "n,k,count\n1,1,1\n2,2,2\n3,3,5", ""],
)  # fmt: skip
def test_a_plain_sequence_has_no_second_reading(text):
    assert triangle_in(text) is None


def test_commas_and_gaps():
    assert read_rows("1\n1,120\n1,2,300").rows[1:] == [{0: 1, 1: 120}, {0: 1, 1: 2, 2: 300}]
    assert read_rows("1\n1 1,120\n1 2 3").rows[1] == {0: 1, 1: 1120}
    read = read_rows("2 1 1\n4 1 1\n4 2 2\n6 3 -5")
    assert (read.rows, read.offset) == ([{1: 1}, {}, {1: 1, 2: 2}, {}, {3: -5}], 2)
    assert "empty row" in read.described
    assert read_rows("Offset: 1\n" + lines(" ")).offset == 1


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("1\n1 1\n1 x 1", "Line 3"),
        ("1\n1 1\n1 2 ...", "Line 3"),
        ("[[1], [1, 1], 3]", "Row 3"),
        ("[{0: 1}, {0: 1, 0: 2}, {1: 1}]", "two counts"),
        ("n,k,count\n1,0,1\n1,0,2\n2,0,1\n3,0,1", "already has a count"),
        ("1 0 0 1\n2 0 0 1\n2 1 1 1\n3 0 0 1", "joint distribution"),
        ("Offset: 3\n" + entries(" "), "gives the offset 3"),
        ("1 1 2 5", "three rows"),
    ],
)
def test_faults_are_named(text, says):
    with pytest.raises(PmError, match=says):
        read_rows(text)


def test_the_lines_of_count_are_a_triangle(run):
    status, out, err = run("guess", entries("\t"))
    assert status == 0 and FORMULA in out and "1, 6, 15, 20, 15, 6, 1." in out
    assert "6 rows of a triangle, from n = 0" in err and "--read-as sequence" in err
    assert "these 63 terms" in run("guess", entries("\t"), "--read-as", "sequence")[1]


def test_rows_stay_one_sequence_unless_the_flag_is_given(run):
    status, out, err = run("guess", lines(" "))
    assert (status, out) == run("guess", *(entry for row in ROWS for entry in row))[:2]
    assert "--read-as rows" in err and FORMULA in err
    assert FORMULA in run("guess", lines(" "), "--read-as", "rows")[1]


def test_each_format(run):
    words = ["guess", str(ROWS), "--read-as", "rows", "--offset", 2, "--format"]
    found = json.loads(run(*words, "json")[1])
    (guess,) = found["guesses"]
    assert (found["offset"], guess["next"]) == (2, [1, 6, 15, 20, 15, 6, 1])
    assert guess["latex"] == r"A(x, t) = \frac{x^{2}}{1 - x - tx}"
    for format in ("latex", "sage", "oeis"):
        assert run(*words, format) == (0, f"{guess[format]}\n", "")
    assert run(*words, "svg")[0] == 2
