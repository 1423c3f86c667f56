"""The reader of numbers and tables, through the two finders; and the law that pmcore reads back what it writes."""

import pytest
import sympy

import pmcore
from pmcore.cli import plain_ascii
from pmcore.cli.main import main
from pmcore.core import registry
from pmcore.lab import exports, sequence_finder
from pmcore.lab.finder_input import read_input
from pmcore.lab.sequence_finder import read_terms
from pmcore.text.tables import read_tables
from pmsite.views import b_files
from pmsite.views import counts as count_views

FISHBURN = [1, 1, 2, 5, 15, 53, 217, 1014]
X = sympy.Symbol("x")
SERIES = sum(term * X**n for n, term in enumerate(FISHBURN))
EXPONENTIAL = sum(term * X**n / sympy.factorial(n) for n, term in enumerate(FISHBURN)) + sympy.O(X**8)


@pytest.mark.parametrize(
    "text",
    [
        "1,1,2,5,15,53,217,1014, ...",
        "1, 1, 2, 5, 15, 53, 217, 1,014, …",
        r"$1, 1, 2, 5, 15, 53, 217, 1\,014, \ldots$",
        "1 1 2 5 15 53 217 1,014",
        "Fishburn numbers\n1,1,2,5,\n15,53,217,1014",
        "1,1,\n2,5,\n15,53,\n217,1014",
        "%I A022493\n%S A022493 1,1,2,5,15,\n%T A022493 53,217,1014\n%N A022493 Fishburn numbers, 3, 4",
        "A022493 ,1,1,2,5,15,53,217,1014,",
        "a = array([1, 1, 2, 5, 15, 53, 217, 1014], dtype=int64)",
        "\ufeffn;a(n)\r\n" + "\r\n".join(f"{n};{term}" for n, term in enumerate(FISHBURN)),
        ", ".join(f"a({n}) = {term}" for n, term in enumerate(FISHBURN)),
        "n\t0\t1\t2\t3\t4\t5\t6\t7\na(n)\t1\t1\t2\t5\t15\t53\t217\t1,014",
        "| terms | n |\n|---|--:|\n" + "\n".join(f"| {term} | {n} |" for n, term in enumerate(FISHBURN)),
        str(dict(enumerate(FISHBURN))),
        str(list(enumerate(FISHBURN, 1))),
        "F(x) = 1 + x + 2 x^2 + 5 x^3 + 15 x^4 + 53 x^5 + 217 x^6 + 1014 x^7 + O[x]^8",
        " + ".join(f"{term}x^{n}/{n}!" for n, term in enumerate(FISHBURN)) + " + ...",
        "1, 1, 2, 5, 15, 53, 217, and 1014 (list; graph; refs; listen; history; text; internal format)",
        "G.f.: A(x) = 1 + x + 2x2 + 5x3 + 15x4 + 53x5 + 217x6 + 1014x7 + · · ·",
        "\n".join(rf"{n} & {term} \\" for n, term in enumerate(FISHBURN)),
        "\n".join(f"{term:.18e}" for term in FISHBURN),
        str(SERIES),
        sympy.latex(SERIES + sympy.O(X**8)),
        str(EXPONENTIAL),
        sympy.latex(EXPONENTIAL),
    ],
)
def test_terms(text):
    assert read_terms(text).terms == FISHBURN


def test_a_series_has_zeros_where_it_has_no_terms():
    assert read_terms("x + 2*x^3 + O(x^5)").terms == [1, 0, 2, 0]
    assert read_terms("1 + 2*x^2").terms == [1, 0, 2]


def test_a_comma_that_may_mark_thousands_has_two_readings():
    read = read_terms("1, 2, 5, 15, 53,217")
    assert (read.terms[-2:], read.other.terms[-2:]) == ([53, 217], [15, 53217])
    assert "It could also be a list with the thousands marked" in read.sentence


@pytest.mark.parametrize("text", ["a22493", "https://oeis.org/A022493/b022493.txt", "oeis.org/search?q=id:A022493"])
def test_an_entry_of_the_oeis(text):
    assert "Fishburn" in pmcore.find_sequences(text)[0].title


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "at least three"),
        ("0 1\n1 1\n3 5\n4 15", "Line 3.*3 follows 1"),
        ("1, 2, ..., 15, 53", "Term 3"),
        ("1, 2, five, 15", "“five”"),
        ("n,terms\n1,\n2,\n3,", "names 2 columns"),
        ("1 1 1\n2 2 2\n3 5 5\n4 14 15", "two columns"),
        ("1,,2,5", "blank"),
        ("1.000, 2.000, 5.000", "1.000"),
        ("1, -2, 3", "0 or more"),
        ("1/(1-x)", "Expected a term"),
        ("1 + x + x^2/3", "whole number, not “1/3”"),
        ("1 + x + x^5 + O(x^3)", "beyond"),
        ("1 + q + q*t", "one variable"),
        ("n,ours,theirs\n1,1,1\n2,2,3\n3,5,7", "two columns"),
    ],
)
def test_terms_that_are_refused(text, cause):
    with pytest.raises(pmcore.ReadError, match=cause):
        pmcore.find_sequences(text)


@pytest.mark.parametrize(
    "text",
    [
        "123\t0\n132\t1\n321\t2",
        "123 0\n132 1\n321 2",
        "Descents\nperm;des\n123;0\n132;1\n321;2",
        ',object,value\n0,"[1,2,3]",0\n1,"[1,3,2]",1\n2,"[3,2,1]",2',
        "[1, 2, 3],0\n[1, 3, 2],1\n[3, 2, 1],2",
        "[1,2,3]\n====> 0\n[1,3,2]\n====> 1\n[3,2,1]\n====> 2",
        "Collection: …\n---\nStatistic values:\n\n[1,2,3] => 0\n[1,3,2] => 1\n[3,2,1] => 2\n\n---\nCreated: 1",
        "{(1, 2, 3): 0, (1, 3, 2): 1, (3, 2, 1): 2}",
        '{"[1,2,3]": 0, "[1,3,2]": 1, "[3,2,1]": 2}',
        "[([1,2,3], 0), ([1,3,2], 1), ([3,2,1], np.int64(2))]",
    ],
)
def test_objects_with_values(text):
    given = [(str(pmcore.read("permutation", each.object)), each.value) for each in read_input(text).data]
    assert given == [("[1,2,3]", 0), ("[1,3,2]", 1), ("[3,2,1]", 2)]


@pytest.mark.parametrize(
    "text",
    [
        "1, 4,\n1",
        "Counter({1: 4, 0: 1, 2: 1})",
        "0: 1\n1: 4\n2: 1",
        "q**2 + 4*q + 1",
        "count,des\n1,0\n4,1\n1,2",
        "(array([0, 1, 2]), array([1, 4, 1]))",
        "n,0,1,2\n2,1,1,\n3,1,4,1",
    ],
)
def test_a_distribution(text):
    assert read_input(text).data == {0: 1, 1: 4, 2: 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("q^2 + 4*t + 1", "joint"),
        ("0 1\n1 11\n1 3", "Line 3: The value 1 already"),
        ("[1,2] => x", "Line 1.*“x”"),
        ("[1] => 0\n[1,2]", "Line 2"),
        ("[1,2]\n[2,1]\n====> 0,1", "sets of objects"),
        ("object,des,inv\n21,1,1", "3 columns"),
        ("object,des\n21,1\n12,0,0", "Line 3: The heading names 2 columns"),
    ],
)
def test_values_that_are_refused(text, cause):
    with pytest.raises(pmcore.ReadError, match=cause):
        pmcore.find_statistics(text, "permutation")


@pytest.mark.slow_except("catalan", "bell", "powers-of-two")
@pytest.mark.parametrize("sequence", registry.sequences(), ids=lambda each: each.name)
def test_each_b_file_and_each_search_reads_back(sequence):
    counts = count_views.terms(sequence, 200)
    b_file = b_files.text(sequence.title, counts, sequence.oeis, sequence.shift)
    first_index = int(b_file.splitlines()[1].split()[0])
    terms = counts[first_index - sequence.shift :]
    assert read_terms(b_file).terms == list(terms)
    assert read_terms(sequence_finder.oeis_search(terms)).terms == list(terms[:15])
    assert sequence in [match.source for match in pmcore.find_sequences(b_file)]


@pytest.mark.slow_except("eulerian-False", "fishburn-True")
@pytest.mark.parametrize("for_excel", [False, True])
@pytest.mark.parametrize("triangle", registry.triangles(), ids=lambda each: each.name)
def test_each_triangle_reads_back(triangle, for_excel):
    text = count_views.triangle_csv(triangle, for_excel)
    assert triangle in [match.source for match in pmcore.find_sequences(text)]
    found = read_input(text)
    assert found.data == dict(list(enumerate(triangle.row(int(found.how.split()[-3]))))[1:])


def _tally(text):
    table = read_tables(text)[0]
    rows = [[row.integer(column) for column in range(table.width)] for row in table.rows]
    return {tuple(row[:-1]): row[-1] for row in rows if row[-1]}


@pytest.mark.parametrize(
    ("family", "n", "by"),
    [
        ("permutation", 5, ["inv"]),
        ("permutation", 2, ["des"]),
        ("partition-matrix", 5, ["-dim"]),
        ("partition-matrix", 25, ["dim"]),
        ("partition-matrix", 4, ["dim == 2"]),
        ("partition-matrix", 5, ["dim", "cdes"]),
    ],
)
def test_each_form_of_a_distribution_reads_back(family, n, by, capsys):
    tally = dict(pmcore.distribution(family, n, by))
    texts = [exports.latex_table(by, tally)]
    for format in ("text", "json", "csv", "excel", "latex", "polynomial"):
        assert main(["count", family, str(n), *(f"--by={each}" for each in by), "--format", format]) == 0
        texts.append(capsys.readouterr().out)
    texts.append(exports.polynomial(by, tally).encode("ascii", plain_ascii.ERRORS).decode())
    for text in texts:
        assert _tally(text) == tally, text
        assert len(by) > 1 or {k: v for k, v in read_input(text).data.items() if v} == {
            k: v for (k,), v in tally.items()
        }


def test_what_the_other_commands_print_reads_back(capsys):
    main(["banded", "partition", "2", "6", "--by", "dim"])
    assert read_input(capsys.readouterr().out).data == pmcore.distribution("bidiagonal-partition-matrix", 6, "dim")
    main(["shape", "dyck-path", "30", "--samples", "40"])
    assert sum(read_input(capsys.readouterr().out).data.values()) == 40
    values = pmcore.distribution("permutation", 4, "maj")
    assert read_input(repr(values)).data == values
