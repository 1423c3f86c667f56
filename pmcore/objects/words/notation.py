"""Sequences, permutations, paths and integer compositions in writing."""

import re
from collections.abc import Iterator
from typing import TypeVar

from pmcore.core import limits
from pmcore.core.errors import MembershipError, ReadError
from pmcore.objects.words import DyckPath, IntegerComposition, ParkingFunction, Permutation
from pmcore.objects.words.algorithms import one_line
from pmcore.objects.words.word import Word
from pmcore.text.notation import Candidate, Notation
from pmcore.text.numbers import (
    digit_word,
    is_digit_word,
    joined,
    lists_of_numbers,
    members,
    number,
    numbers,
    unspell_numbers,
    words_in_groups,
)
from pmcore.text.syntax import SEPARATORS, Atom, Group

W = TypeVar("W", bound=Word)


def _lines(group: Group) -> list[Group]:
    """The rows of a group. A line that ends in a comma goes on."""
    breaks = ("\\\\",) if "\\\\" in group.marks else (";",) if group.bracket else (";", "\n")
    lines = [line for line in group.split(breaks) if line.children]
    wrapped = any(getattr(line.items[-1], "text", "") == "," for line in lines)
    return [group] if wrapped else lines


def _commas(word: Word) -> str:
    """Python writes a long list faster than it joins one."""
    return str(word.to_json())[1:-1].replace(" ", "")


class WordNotation(Notation[W]):
    """Lists of integers. `sage_class` is Sage's name for the kind, which then is a FindStat collection too."""

    preview = "boxes"
    looks_like = "a word"

    def __init__(self, value_type: type[W], sage_class: str = "") -> None:
        super().__init__(value_type)
        self.sage_class = sage_class

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        group = tree.inner()
        lines = _lines(group)
        if len(lines) > 1 and any(len(line.children) > 1 for line in lines):
            raise ReadError(f"The text has {len(lines)} rows, but a sequence is one row or one column.")
        match members(group):
            case [Atom(text) as only] if len(text) > 1 and is_digit_word(only):
                is_number = text.isdigit() and text[0] != "0"
                if is_number and group.bracket:
                    yield Candidate("a list of one number", [number(only)])
                    return
                letters = "" if text.isdigit() else ", with A for 10, B for 11, and so on"
                yield Candidate(f"a word with one entry for each character{letters}", digit_word(only))
                if is_number and len(text) < 7:
                    yield Candidate("one number", [number(only)])
            case children:
                yield Candidate("a list of numbers", [number(child) for child in children])

    def text(self, value: W) -> str:
        return f"({_commas(value)})"

    def sage(self, value: W) -> str:
        return f"{self.sage_class}({value.to_json()})" if self.sage_class else str(value.to_json())

    def findstat(self, value: W) -> str | None:
        return f"[{joined(value.entries)}]" if self.sage_class else None

    def spell(self, value: W) -> str:
        return joined(value.entries, ".")

    def unspell(self, text: str, value_type: type[W]) -> W:
        return value_type(unspell_numbers(text))


def _from_cycles(cycles: list[list[int]], how: str = "cycle notation") -> Candidate:
    named = [element for cycle in cycles for element in cycle]
    if min(named, default=1) < 1:
        slip = " The cycles look 0-based: add 1 to each element." if min(named) == 0 else ""
        raise MembershipError(f"A cycle holds {min(named)}, but the elements count from 1.{slip}")
    n = max(named, default=0)
    limits.require(n, limits.SIZE, "the size of the object")
    seen: set[int] = set()
    for element in named:
        if element in seen:
            raise MembershipError(f"{element} appears twice, but the cycles of a permutation are disjoint.")
        seen.add(element)
    fixed = [[element] for element in range(1, n + 1) if element not in seen]
    how += f", fixing the other elements up to {n}" if fixed else ""
    return Candidate(how, one_line(cycles + fixed), bool(fixed))


class PermutationNotation(WordNotation[Permutation]):
    """One-line, two-line and cycle notation."""

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        group = tree.inner()
        children = group.children
        groups = [child for child in children if isinstance(child, Group)]
        if any(getattr(node, "name", "") == "cycles" for node in tree.children):
            yield _from_cycles(lists_of_numbers(tree.children[0], "a cycle"), "Mathematica’s cycles")
        elif groups and len(groups) == len(children) and all(each.bracket == "(" for each in groups):
            members(group)
            yield _from_cycles(words_in_groups(groups))
        elif len(lines := _lines(group)) == 2 and len(children) > 2:
            top, bottom = map(numbers, lines)
            if top != list(range(1, len(bottom) + 1)):
                raise ReadError(f"In two-line notation, the top line is 1..{len(bottom)} in order.")
            yield Candidate("two-line notation", bottom)
        elif group.bracket == "(" and children and ("," not in group.marks or tree.children[0] is not group):
            yield _from_cycles(words_in_groups([group]))
        else:
            for candidate in super().candidates(tree):
                cycle = " (for a cycle, leave out the commas)" if group.bracket == "(" and len(children) > 1 else ""
                yield candidate._replace(how=f"one-line notation, {candidate.how}{cycle}")
            if group.bracket == "(" and len(children) > 1:
                yield _from_cycles([numbers(group)], "a single cycle, as GAP and Sage print it")

    def text(self, value: Permutation) -> str:
        return f"[{_commas(value)}]"  # round brackets could be a cycle


class DyckNotation(WordNotation[DyckPath]):
    """Words in 1 and 0, U and D, E and N, or parentheses."""

    preview = "path"

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        letters = "".join(child.text if isinstance(child, Atom) else "?" for child in tree.inner().children).upper()
        alphabet = next((pair for pair in ("UD", "EN", "NE") if re.fullmatch(f"{pair[0]}[{pair}]*", letters)), None)
        if re.fullmatch("D[UD]*", letters):
            alphabet = "UD"
        if alphabet:
            tree.inner().allow(SEPARATORS)
            steps = [int(letter == alphabet[0]) for letter in letters]
            yield Candidate(f"a word with {alphabet[0]} for 1 and {alphabet[1]} for 0", steps)
        elif re.fullmatch("[01]+", letters):
            members(tree.inner())
            yield Candidate("a word in 1 and 0", [int(letter) for letter in letters])
        else:
            yield from super().candidates(tree)

    def text(self, value: DyckPath) -> str:
        return joined(value.entries, "") or "[]"

    def spell(self, value: DyckPath) -> str:
        return joined(value.entries, "")

    def unspell(self, text: str, value_type: type[DyckPath]) -> DyckPath:
        return super().unspell(".".join(text), value_type)

    def plain_candidate(self, text: str) -> Candidate | None:
        steps = "".join(text.split())
        if steps and not steps.strip("()"):
            return Candidate("a word with ( for 1 and ) for 0", [int(step == "(") for step in steps])
        return None


class CompositionNotation(WordNotation[IntegerComposition]):
    """Lists of parts, or sums."""

    preview = "bars"

    def candidates(self, tree: Group) -> Iterator[Candidate]:
        if "+" in tree.inner().marks:
            yield Candidate("a sum of parts", [number(child) for child in members(tree.inner(), "+")])
        else:
            yield from super().candidates(tree)


NOTATIONS = (
    WordNotation(Word),
    WordNotation(ParkingFunction, "ParkingFunction"),
    PermutationNotation(Permutation, "Permutation"),
    DyckNotation(DyckPath, "DyckWord"),
    CompositionNotation(IntegerComposition, "Composition"),
)
