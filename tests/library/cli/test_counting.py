"""Ranges of sizes, weights, sets and the properties of rows, in the command `count` and in the library."""

import csv
import json
import pickle
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations

import pytest

import pmcore
from pmcore.core.errors import LimitError
from pmcore.query import offers
from pmcore.query.budget import Budget

DESCENTS = "{i for i if x[i] > x[i+1]}"
FORMATS = ["text", "json", "csv", "excel", "latex", "polynomial"]


def descents(word):
    return frozenset(i for i in range(1, len(word)) if word[i - 1] > word[i])


def inversions(word):
    return sum(a > b for a, b in combinations(word, 2))


@pytest.mark.parametrize(
    "question",
    [
        "ascent-sequence",
        "permutation --by des",
        "permutation --by exc --by inv",
        "permutation --where avoids(12,21)",
        "ascent-sequence --by asc --where avoids(201) --weight 2**zeros",
        "fishburn-matrix --by dim --weight (-1)**nz",
        "partition-matrix --by cdes --weight 1/(dim+1)",
    ],
)
@pytest.mark.parametrize("first", [0, 3, 5])
def test_a_range_has_the_lines_of_each_size(run, question, first):
    family, *options = question.split()
    lines = [f"{n} {line}" for n in range(first, 6) for line in run("count", family, n, *options)[1].splitlines()]
    assert run("count", family, f"{first}..5", *options)[1].splitlines() == lines


def test_the_automaton_runs_once_for_a_range(run, monkeypatch):
    runs = []
    tallies = offers.tallies
    monkeypatch.setattr(offers, "tallies", lambda *given: runs.append(given) or tallies(*given))
    assert run("count", "ascent-sequence", "4..12", "--where", "avoids(201)", "--weight", "asc")[0] == 0
    assert len(runs) == 1


@pytest.mark.parametrize("family", ["permutation --by des", "fishburn-matrix --by nz", "dyck-path --by height"])
def test_a_weight_need_not_be_defined_below_the_range(run, family):
    name, *options = family.split()
    assert run("count", name, "3..4", *options, "--weight", "1/(n*(n-1)*(n-2))")[0] == 0


@pytest.mark.parametrize("format", FORMATS)
def test_the_sizes_before_a_limit_are_kept(run, monkeypatch, format):
    question = ["--where", "avoids(201)", "--by", "asc", "--format", format]
    expected = run("count", "ascent-sequence", "1..3", *question)[1]

    def check(budget, *progress):
        if len(budget._seconds_by_size) == 3:
            raise LimitError("No more memory.")

    monkeypatch.setattr(Budget, "check", check)
    status, output, message = run("count", "ascent-sequence", "1..30", *question)
    assert (status, output) == (3, expected) and "ends at n = 3. No more memory." in message


@pytest.mark.parametrize(
    ("weight", "of_word"),
    [
        ("(-1)**inv", lambda word: (-1) ** inversions(word)),
        ("inv / (des + 1) - 1", lambda word: Fraction(inversions(word), len(descents(word)) + 1) - 1),
        ("2**-des * x[1]", lambda word: Fraction(word[0], 2 ** len(descents(word)))),
        ("des == 1", lambda word: len(descents(word)) == 1),
    ],
)
def test_weights_agree_with_a_literal_sum(weight, of_word):
    totals = Counter()
    for word in permutations(range(1, 6)):
        if inversions(word) != 3:
            totals[len(descents(word))] += of_word(word)
    expected = {value: total for value, total in totals.items() if total}
    for given in (weight, lambda permutation: of_word(list(permutation))):
        assert pmcore.distribution("permutation", 5, "des", "inv != 3", given) == expected
        total = pmcore.count("permutation", 5, "inv != 3", given)
        assert total == sum(expected.values()) and (type(total) is int) == (total.denominator == 1)


def test_a_weight_lists_nothing_where_its_statistics_need_no_listing(run):
    _, output, message = run("count", "fishburn-matrix", 20, "--weight", "2**nz", "--method")
    assert output == "665292778385210384078\n" and "listing" not in message


def test_several_weights_multiply(run):
    twice = run("count", "permutation", 4, "--weight", "des + 1", "--weight", "-1 * inv")
    assert twice == run("count", "permutation", 4, "--weight", "0 - (des + 1) * inv")


def test_sets_in_each_format(run):
    expected = Counter(map(descents, permutations(range(4))))
    assert pmcore.distribution("permutation", 4, DESCENTS) == expected
    assert pmcore.statistic("permutation", DESCENTS, [2, 1, 4, 3]) == {1, 3}
    printed = {format: run("count", "permutation", 4, "--by", DESCENTS, "--format", format)[1] for format in FORMATS}
    records = json.loads(printed["json"])
    assert {frozenset(members): count for members, count in records} == expected
    assert [members for members, _ in records] == [[], [1], [2], [3], [1, 2], [1, 3], [2, 3], [1, 2, 3]]
    assert list(csv.reader(printed["csv"].splitlines()))[1:] == [line.split() for line in printed["text"].splitlines()]
    assert "5q₁q₃" in printed["polynomial"] and "5q_{1}q_{3}" in printed["latex"]


@pytest.mark.slow
def test_processes_share_sets_and_signed_fractions(run):
    question = ["count", "permutation", "5..6", "--by", DESCENTS, "--weight", "(-1)**inv / x[1]"]
    assert run(*question, "--jobs", 2) == run(*question)


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("text", "2 0 1/2\n2 1 -1/2\n"),
        ("json", '[[2, 0, "1/2"], [2, 1, "-1/2"]]\n'),
        ("csv", "n,des,total weight\n2,0,1/2\n2,1,-1/2\n"),
        ("excel", '\ufeffn,des,total weight\n2,0,"=""1/2"""\n2,1,"=""-1/2"""\n'),
        ("polynomial", "2: 1/2 − (1/2)q\n"),
        ("latex", "2 & $\\frac{1}{2}$ & $-\\frac{1}{2}$ \\\\\n\\end{tabular}\n"),
    ],
)
def test_fractions_in_each_format(run, format, expected):
    output = run("count", "permutation", "2..2", "--by", "des", "--weight", "(-1)**inv/2", "--format", format)[1]
    assert output.endswith(expected)


def test_a_triangle_shows_only_the_zeros_inside_a_row(run):
    output = run("count", "permutation", "1..3", "--by", "fixed_points", "--format", "latex")[1]
    assert output.splitlines()[3:-1] == [r"1 &  & 1 &  &  \\", r"2 & 1 & 0 & 1 &  \\", r"3 & 2 & 3 & 0 & 1 \\"]


def test_properties_in_json_and_csv(run):
    question = ["count", "permutation", "2..4", "--by", "inv", "--format"]
    answer = json.loads(run(*question, "json", "--properties")[1])
    assert answer["counts"] == json.loads(run(*question, "json")[1])
    assert answer["properties"] == [
        {"n": n} | pmcore.distribution("permutation", n, "inv").properties() for n in (2, 3, 4)
    ]
    assert run(*question, "csv", "--properties")[1].endswith("4,6,1,yes,yes,yes,no,no\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["6..3"], "is empty"),
        (["3.."], "a range such as 3..6"),
        (["3-6"], "a range such as 3..6"),
        (["1..3..5"], "a range such as 3..6"),
        ([f"1..{10**30}"], "limit"),
        (["1..50", "--by", "x[1] * x[2]"], "largest size"),
        (["3", "--properties"], "exactly one statistic"),
        (["3", "--properties", "--by", DESCENTS], "exactly one statistic"),
        (["3", "--weight", DESCENTS], "is a set"),
        (["3", "--weight", "1/des"], "divides by zero"),
        (["3", "--weight", "des) + (inv", "--weight", "des"], "xpected"),
        (["3", "--weight", "des - des", "--by", "inv/2"], "not an integer"),
    ],
)
def test_bad_questions_are_refused_before_any_output(run, words, cause):
    status, output, message = run("count", "permutation", *words)
    assert (status, output) == (2, "") and cause in message


def test_what_a_distribution_shows_and_refuses():
    signed = pickle.loads(pickle.dumps(pmcore.distribution("permutation", 3, "des", weight="(-1)**inv / 2")))
    assert signed.weight == "(-1)**inv / 2"
    assert "total weight" in signed._repr_html_() and "<svg" not in signed._repr_html_()
    assert "<svg" not in pmcore.distribution("permutation", 3, DESCENTS)._repr_html_()
    assert "{1,2}" in pmcore.distribution("permutation", 3, ["inv", DESCENTS])._repr_html_()
    for by in (DESCENTS, ["des", "inv"], []):
        with pytest.raises(pmcore.PmError, match="exactly one statistic"):
            pmcore.distribution("permutation", 3, by).properties()


def test_sets_are_compared_through_a_map(run):
    assert (
        "Equal object by object"
        in run("compare", "lambda", "{x[i] + 1 for i}", "{i for i if any(col(j) == i for j)}", "--max-n", 2)[1]
    )
    different = pmcore.compare("lehmer-code", "{i for i if x[i] > 0}", DESCENTS, 3)
    assert different.verdict == "different" and different.distributions[1] == {frozenset(): 1, frozenset([2]): 1}
    assert "is a set and the other is a number" in run("compare", "lehmer-code", "asc", DESCENTS)[2]


FORMULA = "sum(x[i] > x[j] for i, j if i < j)"
CONDITION = "all(x[i] != j or x[j] == i for i, j)"


@pytest.mark.parametrize(
    "words",
    [
        [
            "count",
            "permutation",
            "2..4",
            "--by",
            "STATISTIC, des",
            "--where",
            "CONDITION",
            "--where",
            "des < 2 or n < 3",
        ],
        ["shape", "permutation", 5, "--by", "STATISTIC", "--samples", 20],
        ["compare", "lehmer-code", "total", "STATISTIC", "--max-n", 4],
        [
            "forced-pairs",
            "permutation",
            "permutation",
            "--by",
            "STATISTIC, des",
            "--target-by",
            "inv, des",
            "--max-n",
            3,
        ],
        ["symmetries", "permutation", "--by", "STATISTIC, maj", "--max-n", 4],
        [
            "check-bijection",
            "inversion-table",
            "permutation",
            "--by",
            "total",
            "--target-by",
            "STATISTIC",
            "--max-n",
            3,
        ],
        ["list", "permutation", 4, "--where", "CONDITION"],
        ["class", "permutation", 4, "--where", "CONDITION"],
        ["rank", "permutation", "2143", "--where", "CONDITION"],
        ["unrank", "permutation", 4, 3, "--where", "CONDITION"],
        ["random", "permutation", 4, "--seed", 1, "--where", "CONDITION"],
    ],
    ids=lambda words: words[0],
)
def test_a_formula_with_commas_survives_each_command(run, words):
    def answer(statistic):
        typed = [str(word).replace("STATISTIC", statistic).replace("CONDITION", CONDITION) for word in words]
        status, output, _ = run(*typed)
        return status, sorted(output.replace(statistic, "inv"))

    assert answer(FORMULA) == answer("inv") and answer(FORMULA)[0] in (0, 1)
