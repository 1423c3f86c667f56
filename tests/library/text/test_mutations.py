"""No token is skipped: insert, drop or change one, and the text is refused or is another object.

The exceptions are those under “What says nothing” in docs/notation.md. The tokens are cut here, without the reader.
"""

import re
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import pytest
from hypothesis import Phase, given, seed, settings
from hypothesis import strategies as st

import pmcore
from pmcore.text.reading import interpret
from tests.strategies import members

TOKEN = re.compile(
    r"\\(?:begin|end)\{\w+\}|\\[A-Za-z]+|\\.|\{\}|\[\]|\(\)|[<>]=|(?:-?[0-9]+\.[0-9]*(?:e\+[0-9]+)?|-?\w+)(?:\.?\w+)*|(?s:.)"
)
WORDS = "0 1 2 7 12 01 -1 1.5 A O x a and or the ZZ True None Matrix Poset Permutation Set Transpose np.eye sorted"
SIGNS = r"""( ) [ ] { } [] {} () , ; : = < > ≤ | / + - * ^ ! ? ' " $ & % . ... ∅ ∈ \\ \ldots \alpha \prec"""
POOL = [*WORDS.split(), *SIGNS.split(), *" \n\t"]

LAYOUT = {*" \n\t,;&⎡⎢⎣⎤⎥⎦", "\\\\", "\\ ", "\\;", r"\left", r"\right", "and"}
OWN_TYPES = sorted({family.value_type.__name__ for family in pmcore.families()})
WRAPPER = re.compile(
    r"pmcore\.\w+|np\.int64|array|Integer|Set|ZZ|(MutableDense)?[Mm]atrix|Perm(utation)?|DyckWord|Composition|Poset"
    rf"|PerfectMatching|OutEdgeView|{'|'.join(OWN_TYPES)}"
)
SYNONYMS = {"≤": "<", "<=": "<", r"\prec": "<", "/": "|", "=": ":", r"\{": "{", r"\}": "}", ".": "0"}
SYNONYMS |= {"True": "1", "False": "0", **dict.fromkeys(["{}", "[]", "()", r"\emptyset"], "∅")}
BLANK_CELLS = {"0", "-", "∅"}


def texts_of(value, printed):
    """Yield every text that we or another library write for an object, with the convention that it needs."""
    for convention in (None, "from-0", "from-1", "transposed", "intervals"):
        for format in ("text", "json", "latex", "sage", "python", "findstat"):
            try:
                yield pmcore.write(value, format, convention=convention), convention
            except pmcore.PmError:
                continue
    yield from printed(value)


class Mutation(NamedTuple):
    """A change of one token. The place is counted round and round, so one mutation fits a text of any length."""

    place: int
    dropped: int  # 0 or 1 tokens
    inserted: str

    def applied_to(self, text):
        tokens = TOKEN.findall(text)
        at = self.place % (len(tokens) + 1)
        tokens[at : at + self.dropped] = [self.inserted]
        return "".join(tokens)


def mutations():
    """Draw an insertion, a deletion or a replacement of one token."""
    places = st.integers(0, 999)
    tokens = st.sampled_from(POOL)
    insertions = st.builds(Mutation, places, st.just(0), tokens)
    deletions = st.builds(Mutation, places, st.just(1), st.just(""))
    replacements = st.builds(Mutation, places, st.just(1), tokens)
    return insertions | deletions | replacements


def said(text, is_matrix):
    """The tokens that say something, each in one spelling."""
    text = re.sub(r"\A\w+=(?=[(\[])|[.:%]\s*\Z", "", text)  # a name for the object, punctuation, a comment
    tokens = [SYNONYMS.get(each, each) for each in TOKEN.findall(text) if each not in LAYOUT]
    tokens = [
        each
        for each, following in pairwise([*tokens, ""])
        if not (WRAPPER.fullmatch(each) and (each == "ZZ" or following[:1] in "([∅"))
    ]
    tokens = [f"{float(each):g}" if re.fullmatch(r"[0-9]+(\.[0-9]*(e\+[0-9]+)?)?", each) else each for each in tokens]
    tokens = " ".join(tokens).replace("( ∅ )", "∅").split()
    return [each for each in tokens if not (is_matrix and each in BLANK_CELLS)]


def is_same_poset_by_other_means(before, after, is_free):
    """An element was mentioned once more or less, or an edge got its sign. If `is_free`, names and ends may change."""
    shorter, longer = sorted([before, after], key=len)
    if len(before) == len(after):
        return is_free and all(
            x == y or all(re.match(r"-?\w", each) for each in (x, y)) for x, y in zip(before, after, strict=True)
        )
    extra = [token for at, token in enumerate(longer) if longer[:at] + longer[at + 1 :] == shorter]
    return bool(extra) and (extra[0] in (*shorter, "<", "∅") or (is_free and longer[-2:] == [extra[0], ")"]))


def is_renamed_like_a_wrapper(text, mutant):
    """Whether an element got a name such as ZZ or Matrix, which `said` would leave out."""
    new_names = set(TOKEN.findall(mutant)) - set(TOKEN.findall(text))
    has_same_signs = re.sub(r"\w+", "x", text) == re.sub(r"\w+", "x", mutant)
    return has_same_signs and any(map(WRAPPER.fullmatch, new_names))


def has_same_subtrees(text, mutant):
    """Whether only the spelling of an empty subtree changed. Python writes None, JSON null, and Sage a dot."""
    empty = re.compile(r"None|null|\.")
    return empty.sub("∅", text) == empty.sub("∅", mutant)


def is_antichain_by_size(text, mutant):
    """Whether “1, 2” became “∅, 2”, which is FindStat's form of the same poset: no relations, and two elements."""
    return text == "1, 2" and said(mutant, is_matrix=False) == ["∅", "2"]


def has_same_closure(text, mutant):
    """Whether the mutant is still a list of pairs, and they generate the same order as before."""

    def closure(written):
        pairs = re.findall(r"\((\d+), (\d+)\)", written)
        return set(nx.transitive_closure(nx.DiGraph(pairs), reflexive=True).edges)

    is_list_of_pairs = re.fullmatch(r"\[(\(\d+, \d+\)(, )?)+\]", mutant) is not None
    return is_list_of_pairs and closure(text) == closure(mutant)


def says_nothing(family, convention, text, mutant):
    is_matrix = family.name.endswith("matrix") or re.search(r"[01]\. |True|False", text)
    is_free = convention == "intervals" or family.name.startswith("unlabeled")
    before, after = (said(each, is_matrix) for each in (text, mutant))
    is_same_word = re.sub("[ ,]|\\\\;", "", text) == re.sub("[ ,]|\\\\;", "", mutant)  # (0,1) is 01
    return (
        before == after
        or (is_free and is_renamed_like_a_wrapper(text, mutant))
        or (family.name.endswith("order") and is_antichain_by_size(text, mutant))
        or (family.name.endswith("order") and has_same_closure(text, mutant))
        or is_same_word
        or (family.name == "fishburn-tree" and has_same_subtrees(text, mutant))
        or (family.name.endswith(("order", "cycle-poset")) and is_same_poset_by_other_means(before, after, is_free))
    )


@pytest.mark.slow_except("cayley-permutation", "plane-poset", "fishburn-cover")
@pytest.mark.parametrize("family", [each for each in pmcore.families() if not each.within], ids=lambda each: each.name)
def test_one_token_changes_the_object_or_is_refused(family, printed):
    changes = st.lists(mutations(), min_size=10, max_size=10, unique=True)
    refused = set()

    @seed(family.name)
    @settings(max_examples=20, phases=[Phase.generate])  # shrinking takes minutes, and a failure names its text
    @given(members(family.name, [2, 3, 4, 5]), st.data())
    def check(member, data):
        for text, convention in dict.fromkeys(texts_of(member, printed)):
            value = pmcore.read(family, text, convention)
            for change in data.draw(changes):
                mutant = change.applied_to(text)
                try:
                    reading = interpret(family, mutant, convention or "")
                except pmcore.PmError:
                    refused.add(mutant)
                    continue
                if reading.value == value and "unnamed elements" not in reading.how:
                    assert says_nothing(family, convention, text, mutant), (text, mutant)

    check()
    assert len(refused) > 300
