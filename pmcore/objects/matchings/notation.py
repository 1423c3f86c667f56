"""Matchings in writing."""

from collections.abc import Iterator

from pmcore.core.errors import ReadError
from pmcore.objects.matchings import Matching
from pmcore.text.notation import Candidate, Notation
from pmcore.text.numbers import group_of, joined, members, unspell_numbers, words_in_groups
from pmcore.text.syntax import Group


class MatchingNotation(Notation[Matching]):
    preview = "arcs"
    calls = ("set",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = tree.inner(1)
        if len(group.children) == 1 and not group.inner().children:
            yield Candidate("the empty list of arcs", members(group.inner()))
        elif group.depth < 2:
            raise ReadError("Expected arcs such as (1,3)(2,4).")
        else:
            yield Candidate("a list of arcs", words_in_groups([group_of(node, "an arc") for node in members(group)]))

    def text(self, value: Matching) -> str:
        return "".join(f"({opener},{closer})" for opener, closer in sorted(value.arcs)) or "∅"

    def sage(self, value: Matching) -> str:
        return f"PerfectMatching({sorted(value.arcs)})"

    def findstat(self, value: Matching) -> str | None:
        return str(sorted(value.arcs)).replace(" ", "")

    def spell(self, value: Matching) -> str:
        return joined((joined(arc, "-") for arc in sorted(value.arcs)), ".")

    def unspell(self, text: str, value_type: type[Matching]) -> Matching:
        return value_type([unspell_numbers(arc, "-") for arc in text.split(".")] if text else [])


NOTATIONS = (MatchingNotation(Matching),)
