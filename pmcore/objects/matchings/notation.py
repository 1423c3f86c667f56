"""Reading and writing perfect matchings."""

from collections.abc import Iterator

from pmcore.core.errors import MembershipError, ReadError
from pmcore.objects.matchings import Matching
from pmcore.text.notation import Candidate, Notation
from pmcore.text.numbers import group_of, members, numbers, unspell_numbers, words_in_groups
from pmcore.text.syntax import Group


def _arcs_of_partners(partners: list[int]) -> list[list[int]]:
    """Return the arcs of a matching that is given as an involution, as in Sage's `PerfectMatching([3, 4, 1, 2])`."""
    for point, partner in enumerate(partners, 1):
        if partner == point or not 1 <= partner <= len(partners):
            raise MembershipError(f"The partner of {point} must be another of 1..{len(partners)}, not {partner}.")
        if partners[partner - 1] != point:
            raise MembershipError(f"The partner of {point} is {partner}, but that of {partner} is not {point}.")
    return [[point, partner] for point, partner in enumerate(partners, 1) if point < partner]


class MatchingNotation(Notation[Matching]):
    """A list of arcs, such as (1,3)(2,4), or Sage's list of partners."""

    preview = "arcs"
    calls = ("set",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        yield self._candidate(tree)

    @staticmethod
    def _candidate(tree: Group) -> Candidate:
        group = tree.inner(1)
        if len(group.children) == 1 and not group.inner().children:
            return Candidate("the empty list of arcs", members(group.inner()))
        match tree.children:
            case [Group(name="Matching", depth=1) as partners]:
                return Candidate("the partner of each point in turn", _arcs_of_partners(numbers(partners)))
        if group.depth < 2:
            raise ReadError("Expected arcs such as (1,3)(2,4).")
        arcs = [group_of(node, "an arc") for node in members(group)]
        return Candidate("a list of arcs", words_in_groups(arcs))

    def text(self, value: Matching) -> str:
        return "".join(f"({opener},{closer})" for opener, closer in sorted(value.arcs)) or "∅"

    def sage(self, value: Matching) -> str:
        return f"PerfectMatching({sorted(value.arcs)})"

    def findstat(self, value: Matching) -> str | None:
        return str(sorted(value.arcs)).replace(" ", "")

    def spell(self, value: Matching) -> str:
        return ".".join(f"{opener}-{closer}" for opener, closer in sorted(value.arcs))

    def unspell(self, text: str, value_type: type[Matching]) -> Matching:
        arcs = text.split(".") if text else []
        return value_type([unspell_numbers(arc, "-") for arc in arcs])


NOTATIONS = (MatchingNotation(Matching),)
