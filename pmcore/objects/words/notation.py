"""Sequences, permutations, paths and integer compositions in writing."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, TypeVar

from pmcore.core import limits
from pmcore.core.errors import MembershipError, PmError, ReadError, excerpt
from pmcore.objects.words import (
    AscentSequence,
    CayleyPermutation,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ModifiedAscentSequence,
    ParkingFunction,
    Permutation,
)
from pmcore.objects.words.algorithms import one_line
from pmcore.objects.words.word import Letters, Word
from pmcore.text.conventions import FROM_0, FROM_1, INTERVALS, TRANSPOSED
from pmcore.text.notation import Candidate, Notation, Restated
from pmcore.text.numbers import (
    characters,
    group_of,
    is_digit_word,
    joined,
    members,
    number,
    numbers,
    unspell_numbers,
    with_letters,
    word,
    words_in_groups,
)
from pmcore.text.syntax import Atom, Group, Mark, Node

W = TypeVar("W", bound=Word)

_SHIFT = {"": 0, TRANSPOSED: 0, INTERVALS: 0, FROM_0: 1, FROM_1: -1}
"""What to add to an entry that is written in each convention."""


def _lines(group: Group) -> list[Group]:
    """The rows of a group. A line that ends in a comma goes on."""
    breaks = ("\\\\",) if "\\\\" in group.marks else (";",) if group.bracket else (";", "\n")
    lines = [line for line in group.split(breaks) if line.children]
    wrapped = any(getattr(line.items[-1], "text", "") == "," for line in lines)
    return [group] if wrapped else lines


def _commas(word: Word) -> str:
    """Python writes a long list faster than it joins one."""
    return str(word.to_json())[1:-1].replace(" ", "")


def _unnumbered(tree: Group) -> Group:
    """Listings in the OEIS put a running number in front: `08: [ . 1 . 2 ]`."""
    match tree.items:
        case [Atom(text), Mark(":"), Group(bracket="[") as entries] if text.isdigit():
            return Group("", entries.position, [entries])
    return tree


def _with_large_entries(group: Group) -> list[Node] | None:
    """The entries of a digit word in which those past 9 have brackets, as in 31(10)2."""
    large = [child.children for child in group.children if isinstance(child, Group)]
    if not large or group.marks or len(large) == len(group.children):
        return None
    if not all(len(each) == 1 and re.fullmatch("[1-9][0-9]+", getattr(each[0], "text", "")) for each in large):
        return None
    return [
        node for child in group.children for node in (members(child) if isinstance(child, Group) else characters(child))
    ]


class WordNotation(Notation[W]):
    """Lists of integers. `sage_class` is Sage's name for the kind, which then is a FindStat collection too."""

    preview = "boxes"
    looks_like = "a word"

    def __init__(self, value_type: type[W], sage_class: str = "", convention: str = "") -> None:
        super().__init__(value_type)
        self.sage_class, self.conventions = sage_class, (convention,) if convention else ()

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if any(getattr(node, "name", "") == "cycles" for node in tree.children):
            raise ReadError("Expected a sequence, but these are cycles.")
        for each in self._as_written(_unnumbered(tree).inner(), convention):
            yield each._replace(data=[entry + _SHIFT[convention] for entry in each.data]) if convention else each

    def _as_written(self, group: Group, convention: str) -> Iterator[Candidate]:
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
                yield Candidate(f"a word with one entry for each character{letters}", word(only), bool(letters))
                if is_number and len(text) < 7:
                    yield Candidate("one number", [number(only)])
            case _ if mixed := _with_large_entries(group):
                yield Candidate("a word with brackets around the entries past 9", with_letters([mixed])[0])
            case children:
                self._require_one_word(children, len(lines) > 1 and not group.bracket, convention)
                texts = {child.text for child in children if isinstance(child, Atom)}
                dots = "." in texts and "0" not in texts
                entries = [
                    Atom("0", each.position) if dots and getattr(each, "text", "") == "." else each for each in children
                ]
                yield Candidate(f"a list of numbers{', with dots for zeros' * dots}", with_letters([entries])[0])

    def _require_one_word(self, entries: list[Node], is_column: bool, convention: str) -> None:
        """Words of several digits, side by side or one on each line, are not the entries of one."""
        long = [node for node in entries if isinstance(node, Atom) and len(node.text) > 1 and node.text.isdigit()]
        fault = next((node for node in long if node.text[0] == "0" and issubclass(self.value_type, Letters)), None)
        if long and is_column and not fault:
            with suppress(PmError):
                for node in entries:
                    self.value_type([entry + _SHIFT[convention] for entry in word(node)])
                fault = long[0]
        if fault:
            message = f"{excerpt(fault.text)} is a word of its own, so the text holds several objects and not one"
            raise ReadError(message, fault.position)

    def restated(self, value: W, convention: str) -> Restated:
        return self._as_is(value._trusted(tuple(entry - _SHIFT[convention] for entry in value.entries)))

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


def _from_cycles(written: list[list[int]], convention: str, how: str = "cycle notation") -> Candidate:
    cycles = [[element + _SHIFT[convention] for element in cycle] for cycle in written]
    if len(cycles) > 1 and not all(cycles):
        raise ReadError("A cycle is empty.")
    named = [element for cycle in cycles for element in cycle]
    if min(named, default=1) < 1:
        slip = " The cycles look 0-based: add 1 to each element." if min(named) == 0 and not convention else ""
        first = 1 - _SHIFT[convention]
        raise MembershipError(f"A cycle holds {min(named) + first - 1}, but the elements count from {first}.{slip}")
    n = max(named, default=0)
    limits.require(n, limits.SIZE, "the size of the object")
    seen: set[int] = set()
    for element in named:
        if element in seen:
            raise MembershipError(f"{element - _SHIFT[convention]} appears twice, but the cycles must be disjoint.")
        seen.add(element)
    fixed = [[element] for element in range(1, n + 1) if element not in seen]
    how += f", fixing the other elements up to {n - _SHIFT[convention]}" if fixed else ""
    return Candidate(how, one_line(cycles + fixed), bool(fixed))


def _two_lines(group: Group) -> list[Group]:
    """A long list is wrapped inside its brackets too, but its second line does not repeat the first."""
    lines = [line for line in group.split("\n") if line.children]
    entries = [sorted(getattr(node, "text", "") for node in line.children) for line in lines]
    return lines if len(lines) == 2 and entries[0] == entries[1] else _lines(group)


class PermutationNotation(WordNotation[Permutation]):
    """One-line, two-line and cycle notation."""

    calls = ("matrix",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = tree.inner()
        children, first = group.children, tree.children[0]
        groups = [child for child in children if isinstance(child, Group)]
        if isinstance(first, Group) and first.name == "cycles":  # SymPy goes on with more: Cycle(0, 1)(2, 3)
            cycles = [numbers(each, "a cycle") for each in (*members(first), *members(tree, ())[1:])]
            yield _from_cycles(cycles, convention)
            if not convention and first.bracket == "(":
                yield _from_cycles(cycles, FROM_0, "SymPy’s cycles")._replace(offered=True, convention=FROM_0)
        elif groups and len(groups) == len(children) and all(each.bracket == "(" for each in groups):
            cycles = words_in_groups([group_of(each, "a cycle") for each in members(group)])
            if convention and len(cycles) > 10 and all(len(cycle) == 1 for cycle in cycles):
                yield Candidate("one entry in each bracket, as Permuta prints", [entry + 1 for (entry,) in cycles])
            yield _from_cycles(cycles, convention)
        elif len(lines := _two_lines(group)) == 2 and len(children) > 2:
            top, bottom = ([entry + _SHIFT[convention] for entry in numbers(line)] for line in lines)
            if top != list(range(1, len(bottom) + 1)):
                raise ReadError(f"In two-line notation, the top line has the {len(bottom)} elements in order.")
            yield Candidate("two-line notation", bottom)
        elif group.bracket == "(" and children and ("," not in group.marks or first is not group):
            yield _from_cycles(words_in_groups([group]), convention)
        else:
            for candidate in super().candidates(tree, convention):
                cycle = " (for a cycle, leave out the commas)" if group.bracket == "(" and len(children) > 1 else ""
                yield candidate._replace(how=f"one-line notation, {candidate.how}{cycle}")
            if group.bracket == "(" and len(children) > 1:
                yield _from_cycles([word(group)], convention, "a single cycle, as GAP and Sage print it")
            elif group.bracket and first is not group and len(children) > 1:
                yield _from_cycles([word(group)], convention, "a list of one cycle, as SymPy and Maple print it")

    def alike(self, texts: list[str]) -> list[str]:
        """If one of GAP's `[(1,2), (2,3)]` can only be cycles, they all are."""
        if not all(re.fullmatch(r"[(][0-9(), ]*", text) for text in texts):
            return texts
        entries = (set(re.findall("[0-9]+", text)) for text in texts)
        are_words = all(each in ({*map(str, range(k, k + len(each)))} for k in (0, 1)) for each in entries)
        return (
            texts
            if are_words and all(text.count("(") == 1 for text in texts)
            else [text.replace(",", " ") for text in texts]
        )

    def text(self, value: Permutation) -> str:
        return f"[{_commas(value)}]"  # round brackets could be a cycle


def _refuse_stray_step(group: Group) -> None:
    """In a word that starts as a path in letters, name the first character that is not one of its two steps."""
    atoms = [child for child in group.children if isinstance(child, Atom)]
    first = atoms[0].text[0].upper() if atoms else ""
    steps = next((pair for pair in ("UD", "EN") if first and first in pair), None)
    if not steps or group.children[0] is not atoms[0]:
        return
    for atom in atoms:
        for position, character in enumerate(atom.text, atom.position):
            if character.upper() not in steps:
                message = f"{excerpt(character)} is not a step: this path is written with {steps[0]} and {steps[1]}"
                raise ReadError(message, position)


class DyckNotation(WordNotation[DyckPath]):
    """Words in 1 and 0, U and D, E and N, or parentheses."""

    preview = "path"

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = _unnumbered(tree).inner()
        letters = "".join(child.text if isinstance(child, Atom) else "?" for child in group.children).upper()
        alphabet = next((pair for pair in ("UD", "EN", "NE") if re.fullmatch(f"{pair[0]}[{pair}]*", letters)), None)
        alphabet = "UD" if re.fullmatch("D[UD]*", letters) else "10" if re.fullmatch("[01]+", letters) else alphabet
        if not alphabet:
            _refuse_stray_step(group)
        if not alphabet or any(getattr(node, "name", "") == "cycles" for node in tree.children):
            yield from super().candidates(tree, convention)
            return
        members(group)
        if len(lines := _lines(group)) > 1 and len(letters) > len(lines):
            raise ReadError(f"The text has {len(lines)} rows, but a path is one row or one column.")
        how = "a word in 1 and 0" if alphabet == "10" else f"a word with {alphabet[0]} for 1 and {alphabet[1]} for 0"
        yield Candidate(how, [int(letter == alphabet[0]) for letter in letters])

    def text(self, value: DyckPath) -> str:
        return joined(value.entries, "") or "[]"

    def spell(self, value: DyckPath) -> str:
        return joined(value.entries, "")

    def unspell(self, text: str, value_type: type[DyckPath]) -> DyckPath:
        return super().unspell(".".join(text), value_type)

    def plain_candidate(self, text: str, convention: str) -> Candidate | None:
        quoted = re.fullmatch(r"\s*DyckWord\( (.*) \)", text)  # blanks stand where its quotes did
        steps = (quoted[1] if quoted else text).strip().replace(" ", "")
        if steps and not steps.strip("()"):
            return Candidate("a word with ( for 1 and ) for 0", [int(step == "(") for step in steps])
        return None


class CompositionNotation(WordNotation[IntegerComposition]):
    """Lists of parts, or sums."""

    preview = "bars"

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if "+" in tree.inner().marks:
            tree.inner().allow("+")
            parts = tree.inner().split("+")
            for part in (part for part in parts if len(part.children) != 1):
                raise ReadError("A sum needs one part on each side of “+”", part.position)
            yield Candidate("a sum of parts", [number(part.children[0]) for part in parts])
        else:
            yield from super().candidates(tree, convention)


NOTATIONS: tuple[WordNotation[Any], ...] = (
    WordNotation(Word),
    *(
        WordNotation(kind, convention=FROM_1)
        for kind in (InversionTable, AscentSequence, ModifiedAscentSequence, CayleyPermutation)
    ),
    WordNotation(ParkingFunction, "ParkingFunction", FROM_0),
    PermutationNotation(Permutation, "Permutation", FROM_0),
    DyckNotation(DyckPath, "DyckWord"),
    CompositionNotation(IntegerComposition, "Composition"),
)
