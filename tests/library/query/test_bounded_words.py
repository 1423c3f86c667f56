"""The families `words(BOUND)`, held against a literal enumeration in which Python evaluates the bound."""

import pickle
import re
from collections import Counter
from itertools import combinations, groupby, pairwise

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pmcore
from pmcore.core import limits
from pmcore.query.bounded_words import prefix_graph
from pmcore.query.planner import Query

QUANTITIES = {
    "n": len,
    "asc": lambda w: sum(a < b for a, b in pairwise(w)),
    "des": lambda w: sum(a > b for a, b in pairwise(w)),
    "zeros": lambda w: w.count(0),
    "runs": lambda w: len(list(groupby(w))),
    "last": lambda w: w[-1],
    "x[n]": lambda w: w[-1],
    "total": sum,
    "distinct": lambda w: len(set(w)),
    "rep": lambda w: len(w) - len(set(w)),
    "maximals": lambda w: sum(letter == index for index, letter in enumerate(w)),
    "rmin": lambda w: sum(all(letter < later for later in w[index + 1 :]) for index, letter in enumerate(w)),
    "max(x)": max,
    "sum(x[i] == x[i+1] for i)": lambda w: sum(a == b for a, b in pairwise(w)),
    "sum(x[i] < x[i+1] > x[i+2] for i)": lambda w: sum(w[i] < w[i + 1] > w[i + 2] for i in range(len(w) - 2)),
    "sum(x[i] + 1 == x[i+1] for i)": lambda w: sum(a + 1 == b for a, b in pairwise(w)),
    "any(x[i] > x[i+1] for i)": lambda w: any(a > b for a, b in pairwise(w)),
    "occurrences(10)": lambda w: sum(a > b for a, b in combinations(w, 2)),
}
SHAPES = {
    "{a} + {c}": lambda a, b, c: a + c,
    "2 * {a} + {c}": lambda a, b, c: 2 * a + c,
    "{a} + {b} + {c}": lambda a, b, c: a + b + c,
    "{a} - {b} + {c}": lambda a, b, c: a - b + c,
    "{c} + 1 - {a}": lambda a, b, c: c + 1 - a,
    "({a} + {c}) / 2": lambda a, b, c: (a + c) / 2,
    "max({a}, {b}) % 3 + {c}": lambda a, b, c: max(a, b) % 3 + c,
    "{a} * {b} + {c}": lambda a, b, c: a * b + c,
}
PATTERNS = ["00", "10", "01", "000", "010", "101", "110", "012", "021", "102", "120", "201", "210", "0101"]
SIZE = 5
MOST_WORDS = 1500

quantities = st.sampled_from(list(QUANTITIES))


def literal_words(bound, n):
    """The words of each size up to n, in lexicographic order, or `None` if there are too many."""
    by_size = [[()], [(0,)]]
    while len(by_size) <= n:
        by_size.append([(*word, letter) for word in by_size[-1] for letter in range(int(bound(word) // 1) + 1)])
        if len(by_size[-1]) > MOST_WORDS:
            return None
    return by_size


@st.composite
def families(draw):
    """A family, and its words of each size."""
    shape = draw(st.sampled_from(list(SHAPES)))
    a = draw(quantities)
    b = draw(quantities)
    c = draw(st.sampled_from([1, 2, 0, -1, 3]))
    by_size = literal_words(lambda word: SHAPES[shape](QUANTITIES[a](word), QUANTITIES[b](word), c), SIZE)
    assume(by_size)
    return pmcore.family(f"words({shape.format(a=a, b=b, c=c)})"), by_size


def contains(word, pattern):
    def standardized(letters):
        return "".join(str(sorted(set(letters)).index(letter)) for letter in letters)

    return any(standardized(letters) == pattern for letters in combinations(word, len(pattern)))


@settings(max_examples=30)
@given(families())
def test_counts_members_and_ranks_follow_the_definition(drawn):
    family, by_size = drawn
    assert family.sequence.terms(SIZE) == [len(words) for words in by_size]
    for n, words in enumerate(by_size):
        assert [member.entries for member in family.members(n)] == words
        for rank in range(0, len(words), 37):
            assert family.unrank(n, rank).entries == words[rank]
            assert family.rank(words[rank]) == rank
            assert next(family.members(n, rank)).entries == words[rank]
    longest = set(by_size[SIZE])
    for word in by_size[SIZE - 1][::7]:
        for letter in range(6):
            assert ((*word, letter) in family) == ((*word, letter) in longest)
    assert pmcore.read(family, family.example) in family


@settings(max_examples=60)
@given(families(), st.lists(quantities, max_size=2), st.sampled_from([None, *PATTERNS]), st.booleans())
def test_classes_by_statistics_follow_the_definition(drawn, by, pattern, wanted):
    family, by_size = drawn
    where = f"{'contains' if wanted else 'avoids'}({pattern})" if pattern else ""
    for n in (2, SIZE):
        words = [word for word in by_size[n] if not pattern or contains(word, pattern) == wanted]
        expected = Counter(tuple(QUANTITIES[name](word) for name in by) for word in words)
        assert +Query(family, by, where).tally(n) == expected
    if pattern:
        assert [member.entries for member in pmcore.Subfamily(family, where).members(SIZE)] == words


@pytest.mark.parametrize("bound", ["asc + 3", "2 * des + 4", "7", "max(x) + 1", "n - des", "last + 2", "3 - asc"])
def test_every_statistic_is_counted_as_by_listing(bound):
    family = pmcore.family(f"words({bound})")
    for name, statistic in family.statistics.items():
        if statistic.kind != "helper":
            for by in ([name], ["distinct", name]):
                query = Query(family, by, "avoids(201)")
                assert query.tally(4) == query.by_listing(4), by


def test_every_statistic_can_be_a_bound():
    for name, statistic in pmcore.family("words(1)").statistics.items():
        if statistic.kind != "helper":
            by_size = literal_words(lambda word, of=statistic: of(pmcore.NonnegativeWord(word)) + 1, SIZE)
            assert [word.entries for word in pmcore.family(f"words({name} + 1)").members(SIZE)] == by_size[SIZE], name


@pytest.mark.parametrize(
    ("bound", "name"), [("asc + 1", "ascent-sequence"), ("n", "inversion-table"), ("last + 1", "catalan-word")]
)
def test_a_bound_gives_the_family_that_has_a_name(bound, name):
    family = pmcore.family(f"words({bound})")
    named = pmcore.family(name)
    assert family.count(25) == named.count(25)
    assert family.unrank(25, 10**12).entries == named.unrank(25, 10**12).entries
    assert Query(family, ["zeros"], "avoids(021)").tally(10) == Query(named, ["zeros"], "avoids(021)").tally(10)


@pytest.mark.parametrize("bound", ["des + 1", "max(x) + 1", "n - des", "2 * sum(x[i] < x[i+1] > x[i+2] for i) + runs"])
def test_a_rising_bound_lets_the_automaton_delete_sites(bound):
    (encoding,) = pmcore.family(f"words({bound})").encodings
    assert not encoding.rule.measures_distances


def test_a_family_is_its_name_in_the_standard_spelling():
    family = pmcore.family(" words ((des)+1) ")
    assert family.name == "words(des + 1)"
    assert pickle.loads(pickle.dumps([family, family.sequence])) == [family, family.sequence]
    assert family not in pmcore.families()


@pytest.mark.parametrize("bound", ["asc + 2", "12", "max(x) - last + 2", "sum(x[i] == 0 for i) * 2", "2**n % 7"])
def test_a_link_has_only_safe_characters(bound):
    family = pmcore.family(f"words({bound})")
    address = pmcore.link(family, [0, 2, 1])
    assert re.fullmatch(r"explore\.html#[\w.-]+=0\.2\.1&n=3", address)
    assert pmcore.from_link(address) == (family, pmcore.NonnegativeWord([0, 2, 1]))


def test_the_spelling_of_a_link_never_changes():
    assert pmcore.link("words(asc+2)", [0, 2]) == "explore.html#words.lp.asc_.plus._2.rp.=0.2&n=2"


@pytest.mark.parametrize(
    ("name", "n", "cause"),
    [
        ("words", 3, "needs a bound"),
        ("words(asc + 1", 3, "needs a bound"),
        ("words(asc) + (1)", 3, "cannot be used"),
        ("words(dim)", 3, "no statistic of words called “dim”"),
        ("words({i for i})", 3, "is a set"),
        ("words(n // des)", 3, "divides by zero on a word with n = 1 and des = 0"),
        ("words(1 // 0)", 3, "divides by zero"),
        ("words(x[2])", 3, "has no entry"),
        ("words(2**n)", 30, "the limit is 10"),
        ("words(9**9**n)", 5, "the limit is 1"),
        ("words(10**14)", 2, "the limit is 1"),
        ("words(rmin + 1)", 30, "the limit is"),
    ],
)
def test_a_refusal_names_its_cause(name, n, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        pmcore.family(name).count(n)


def test_the_bound_is_not_evaluated_on_a_whole_word():
    family = pmcore.family("words(2 // (3 - n))")
    assert family.count(3) == len(list(family.members(3))) == Query(family, ["asc"]).tally(3).total() == 6


def test_words_can_die_out():
    family = pmcore.family("words(30 - n)")
    assert family.count(32) == 0
    assert list(family.members(32)) == []
    with pytest.raises(pmcore.PmError, match="no word"):
        family.random(32)
    with pytest.raises(pmcore.PmError, match="no member"):
        family.unrank(32, 0)


def test_the_work_is_limited_even_if_the_probe_was_too_hopeful(monkeypatch):
    family = pmcore.family("words(asc + des + 3)")
    prefix_graph.graph_of.cache_clear()
    monkeypatch.setattr(limits, "BOUND_WORK", 10_000)
    with pytest.raises(pmcore.LimitError, match="largest size within the limit"):
        family.count(family.rank_limit)


def test_a_refused_word_is_marked_at_its_fault():
    with pytest.raises(pmcore.MembershipError, match="allows no entry above 1") as refusal:
        pmcore.read("words(des + 1)", "0 1 2")
    assert list(refusal.value.elements) == [3]
