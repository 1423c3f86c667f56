"""What the pages say about the literature has a source, and what they say about an example is what pmcore computes."""

import html
import re
from collections.abc import Iterable
from pathlib import Path

import pytest

import pmcore
from pmcore.subjects.pop_stacks.families import loads
from pmcore.theorems import verification
from pmsite.views import topics as topic_views

BIBLIOGRAPHY = "paper/bibliography.html"
QUESTIONS = "paper/open-questions.html"
POP_STACKS = "paper/pop-stacks.html"


def article(site: Path, name: str) -> str:
    """The HTML of a page without its navigation."""
    page = (site / name).read_text("utf-8")
    return page.partition("<article")[2].partition("</article>")[0]


def section(site: Path, name: str, anchor: str) -> str:
    """The HTML from the heading with this anchor to the next heading of the second level."""
    after = article(site, name).split(f' id="{anchor}"')[1]
    return after.partition("<h2")[0]


def squeezed(text: str) -> str:
    return "".join(text.split())


def words(markup: str) -> str:
    """The text of some HTML without any spaces. A formula counts as the characters of its MathML."""
    without_tex = re.sub("(?s)<annotation.*?</annotation>", "", markup)
    kept: list[str] = []
    depth = 0  # of the spans that draw a formula, and so repeat its characters
    for piece in re.split("(<[^>]*>)", without_tex):
        if 'class="katex-html"' in piece or (depth and piece.startswith("<span")):
            depth += 1
        elif depth and piece == "</span>":
            depth -= 1
        elif not depth and not piece.startswith("<"):
            kept.append(piece)
    return squeezed(html.unescape("".join(kept)))


@pytest.fixture(scope="module")
def articles(site: Path) -> dict[str, str]:
    names = [path.relative_to(site).as_posix() for path in site.rglob("*.html")]
    return {name: article(site, name) for name in names}


@pytest.mark.parametrize("phrase", ["from memory", "seen second-hand", "a third party", "an unrefereed note"])
def test_no_page_uses_a_phrase_in_place_of_a_source(articles: dict[str, str], phrase: str) -> None:
    assert [name for name, text in articles.items() if phrase in " ".join(text.lower().split())] == []


def test_every_arxiv_number_has_an_entry_in_the_bibliography(articles: dict[str, str]) -> None:
    number = re.compile(r"(?:arXiv:|arxiv\.org/abs/)(\d{4}\.\d{4,5})")
    cited = {found for name, text in articles.items() if name != BIBLIOGRAPHY for found in number.findall(text)}
    entries = " ".join(re.findall("(?s)<li>.*?</li>", articles[BIBLIOGRAPHY]))
    assert "2111.01279" in cited
    assert cited - set(number.findall(entries)) == set()


def test_the_bibliography_says_how_each_following_work_was_seen(site: Path) -> None:
    entries = re.findall("(?s)<li>.*?</li>", section(site, BIBLIOGRAPHY, "what-followed"))
    assert entries
    assert [entry for entry in entries if "Seen " not in entry] == []


def test_no_statement_is_credited_to_a_work_that_is_known_only_by_title(site: Path) -> None:
    def names(markup: str) -> set[str]:
        return set(re.findall(r"\b[A-Z][a-z]+\b", markup))

    unread = section(site, BIBLIOGRAPHY, "known-only-by-title")
    authors = names(" ".join(re.findall("<li>(.*?)<em>", unread)))
    only_there = authors - names(article(site, BIBLIOGRAPHY).replace(unread, ""))
    assert "Hwang" in only_there
    assert [each.name for each in verification.statements() if names(each.credit) & only_there] == []


@pytest.mark.parametrize(
    ("page", "name"),
    [
        ("counts/large-n.html", "normal-dimension"),
        ("counts/large-n.html", "congruence-residues"),
        ("field/refinements.html", "pattern-series"),
        ("field/refinements.html", "five-statistics"),
    ],
)
def test_a_statement_without_a_source_is_an_observation_with_no_credit(site: Path, page: str, name: str) -> None:
    badge = re.findall('<span class="pm-badge">(.*?)</span>', section(site, page, name))[0]
    assert badge == "Observed here; we cite no proof"


def test_the_count_in_the_proof_of_the_poisson_law() -> None:
    """There are C(n − 1, k) matrices of size n with n − k non-zero cells for each primitive one of size n − k."""
    listed = [pmcore.statistic("fishburn-matrix", "nz", each) for each in pmcore.members("fishburn-matrix", 6)]
    for k, binomial in enumerate([1, 5, 10, 10, 5, 1]):
        assert listed.count(6 - k) == binomial * pmcore.count("fishburn-matrix", 6 - k, "primitive")


@pytest.mark.parametrize(
    ("anchor", "text"),
    [
        ("four-patterns", "prove that the ascent sequences that avoid 120 have the same growth constant as those that"),
        ("four-patterns", "prove that the generating functions for 000, 100 and 110 have radius of convergence 0"),
        ("four-patterns", "Liang, Shi and Cai computed those for 120 to n = 500 (A202061)"),
        ("avoiding-201", "guessed an algebraic generating function from the first 23 coefficients"),
        ("like-inv", "Does one of these four larger families have a natural statistic"),
    ],
)
def test_an_open_question_says_what_its_source_says(site: Path, anchor: str, text: str) -> None:
    assert squeezed(text) in words(section(site, QUESTIONS, anchor))


@pytest.mark.parametrize(
    ("anchor", "subject"),
    [
        ("four-patterns", "000"),
        ("four-patterns", "100 and 110"),
        ("four-patterns", "120"),
        ("avoiding-201", "201"),
        ("two-patterns", "0120 with 0121"),
        ("other-claimed-answers", "inv"),
        ("other-claimed-answers", "Egge"),
    ],
)
def test_a_claimed_answer_is_linked_and_called_unrefereed(site: Path, anchor: str, subject: str) -> None:
    link = f'href="{topic_views.CLAIMS[subject]}"'
    question = section(site, QUESTIONS, anchor)
    assert link in question
    assert "unrefereed" in question.lower()
    assert link in section(site, BIBLIOGRAPHY, "unrefereed-claims")


def test_the_four_families_of_question_5_3_are_those_that_are_searched(site: Path) -> None:
    linked = set(re.findall(r'families/([\w-]+)\.html"', section(site, QUESTIONS, "like-inv")))
    factorials = pmcore.family("partition-matrix").sequence
    searched = {each.name for each in pmcore.families() if each.sequence == factorials} - {"partition-matrix"}
    assert linked == searched
    assert len(linked) == 4


# The column n = 12 of Table 1 in arXiv:2406.12610, for d = 1 to 5.
@pytest.mark.parametrize(("d", "in_the_table"), list(enumerate([62642, 137132, 181230, 199448, 205632], 1)))
def test_only_the_corrected_exponent_gives_the_published_table(d: int, in_the_table: int) -> None:
    def times(one: list[int], other: list[int]) -> list[int]:
        return [sum(one[k] * other[m - k] for k in range(m + 1)) for m in range(13)]

    def coefficient(exponent: int) -> int:
        """Iterate P = 1 + xP² − x^(d+1) P^exponent, G = 1 + xPG and Q = 1 + xGQ until x¹² has settled in Q."""
        one = [1] + [0] * 12
        p = g = q = one
        for _ in range(13):
            power = one
            for _ in range(exponent):
                power = times(power, p)
            subtracted = [0] * (d + 1) + power
            p = [a - b for a, b in zip([1, *times(p, p)], subtracted, strict=False)]
            g = [1, *times(p, g)]
            q = [1, *times(g, q)]
        return q[12]

    assert coefficient(d) == in_the_table
    assert coefficient(d - 1) != in_the_table


def listed(things: Iterable[object]) -> str:
    """Such as “1, 2 and 3”."""
    *first, last = map(str, things)
    return f"{', '.join(first)} and {last}"


def braced(positions: Iterable[int]) -> str:
    return "{" + ", ".join(map(str, sorted(positions))) + "}"


EXAMPLE = pmcore.read("pop-stack-2-permutation", "72163584")
MATRIX = pmcore.apply("stack-loads-inverse", EXAMPLE)
STARTS = [MATRIX.columns.index(column) + 1 for column in range(1, MATRIX.dim + 1)]
LOADS = loads(MATRIX)


def assert_the_proof_says(site: Path, text: str) -> None:
    assert squeezed(text) in words(section(site, POP_STACKS, "two-stacks-and-two-diagonals"))


def test_the_pop_stack_proof_defines_its_terms(site: Path) -> None:
    assert_the_proof_says(site, "is bidiagonal if its non-empty cells all lie on the diagonal or just above it")
    assert_the_proof_says(site, "The start of a set of positions is its first position")
    assert_the_proof_says(site, "Column j of the matrix consists of the positions that are pushed in phase j")


def test_the_table_of_pushes_is_a_run_of_the_machine(site: Path) -> None:
    body = section(site, POP_STACKS, "example").partition("The pushes of the example")[2].partition("<tbody>")[2]
    rows = [re.findall("<t[hd][^>]*>(.*?)</t[hd]>", row) for row in body.partition("</tbody>")[0].split("</tr>")[:-1]]
    output: list[int] = []
    for position, (row, value) in enumerate(zip(rows, EXAMPLE, strict=True), 1):
        own, other, popped = ([int(each) for each in re.findall(r"\d+", row[index])] for index in (2, 3, 5))
        cell = f"({MATRIX.rows[position - 1]},{MATRIX.columns[position - 1]})"
        assert [words(row[index]) for index in (0, 1, 4)] == [str(position), str(value), cell]
        assert own[:1] == ([] if position in STARTS else [value + 1])
        assert sorted(own + other + output) == sorted(EXAMPLE.entries[: position - 1])
        output += popped
    assert output == sorted(EXAMPLE)


def test_the_text_traces_the_example_forwards(site: Path) -> None:
    def case(start: int) -> int:
        """The case of the phase that begins here, from the values that have been pushed and cannot yet be output."""
        pushed = EXAMPLE.entries[: start - 1]
        wanted = min(EXAMPLE.entries[start - 1 :])
        on_the_other_stack = [value for value in pushed if value > wanted]
        if not on_the_other_stack:
            return 1
        return 2 if EXAMPLE.entries[start - 1] < min(on_the_other_stack) else 3

    first_row = [position for position, row in enumerate(MATRIX.rows, 1) if row == 1]
    assert_the_proof_says(site, f"at positions {listed(STARTS)}, so the matrix has {MATRIX.dim} columns")
    for position, place in ((3, "above"), (7, "on")):
        cell = (MATRIX.rows[position - 1], MATRIX.columns[position - 1])
        value = EXAMPLE.entries[position - 1]
        assert_the_proof_says(
            site, f"Position {position} goes {place} the diagonal, to the cell {cell}, because its value {value}"
        )
    assert_the_proof_says(site, f"the loads, from the lowest up, are {listed(map(braced, LOADS))}.")
    assert_the_proof_says(site, f"the four phases are in the cases {listed(map(case, STARTS))}.")
    assert_the_proof_says(site, f"form the first row. In the example they are {listed(first_row)}.")


def test_the_text_traces_the_example_backwards(site: Path) -> None:
    def waiting(column: int) -> str:
        """The positions up to the end of a column that are in none of the loads made so far."""
        so_far = {position for position, each in enumerate(MATRIX.columns, 1) if each <= column}
        return braced(so_far.difference(*LOADS[: column - 1]))

    assert_the_proof_says(site, f"we begin with H = {waiting(1)}.")
    for column in range(2, MATRIX.dim + 1):
        start = STARTS[column - 1]
        cell = "diagonal" if MATRIX.rows[start - 1] == column else "upper"
        result = f"L{column - 1} = {braced(LOADS[column - 2])} and H = {waiting(column)}"
        assert_the_proof_says(site, f"Column {column} starts at {start}, in its {cell} cell, so {result}.")
    assert_the_proof_says(site, f"Finally L{MATRIX.dim} = {braced(LOADS[-1])}.")
    values = [", ".join(str(EXAMPLE.entries[position - 1]) for position in load) for load in LOADS]
    back = "".join(map(str, pmcore.apply("stack-loads", MATRIX)))
    assert_the_proof_says(site, f"receive the values {listed(f'({each})' for each in values)}, which gives {back}")
