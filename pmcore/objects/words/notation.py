"""Reading and writing sequences, permutations, paths and integer compositions."""

import re
from collections.abc import Iterator
from typing import Any, TypeVar

from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.objects.words import (
    AscentSequence,
    CayleyPermutation,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ModifiedAscentSequence,
    NonnegativeWord,
    ParkingFunction,
    Permutation,
)
from pmcore.objects.words.cycle_notation import from_cycles, must_be_cycles
from pmcore.objects.words.word import Letters, Word
from pmcore.text.conventions import FROM_0, FROM_1, shift_of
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
from pmcore.text.syntax import Atom, Group, Mark, Node, has_bracket, is_cycles, item_text

W = TypeVar("W", bound=Word)

_LARGE_ENTRY = re.compile("[1-9][0-9]+")


def _unshifted(entries: list[int], convention: str) -> list[int]:
    """Translate entries that are written in a convention to pmcore's own."""
    shift = shift_of(convention)
    return [entry - shift for entry in entries]


def _rows(group: Group) -> list[Group]:
    """Return the rows of a group. If a line ends in a comma, the group is one row that was wrapped."""
    if "\\\\" in group.marks:
        row_ends = ["\\\\"]
    elif group.bracket:
        row_ends = [";"]  # inside brackets, a new line only wraps a long list
    else:
        row_ends = [";", "\n"]
    rows = group.lines(row_ends)
    is_wrapped = any(item_text(row.items[-1]) == "," for row in rows)
    return [group] if is_wrapped else rows


def _with_commas(word: Word) -> str:
    """Write the entries with commas between them. Python prints a long list faster than it joins one."""
    return str(word.to_json())[1:-1].replace(" ", "")


def _without_running_number(tree: Group) -> Group:
    """Drop the number that listings in the OEIS put in front, as in `08: [ . 1 . 2 ]`."""
    match tree.items:
        case [Atom(text), Mark(":"), Group(bracket="[") as entries] if text.isdigit():
            return Group("", entries.position, [entries])
    return tree


def _with_large_entries(group: Group) -> list[Node] | None:
    """Return the entries of a digit word in which those past 9 have brackets, as in 31(10)2, if the group is one."""
    children = group.children
    bracketed = [child.children for child in children if isinstance(child, Group)]
    if not bracketed or len(bracketed) == len(children) or group.marks:
        return None
    if not all(len(content) == 1 and _LARGE_ENTRY.fullmatch(item_text(content[0])) for content in bracketed):
        return None
    entries = []
    for child in children:
        entries += members(child) if isinstance(child, Group) else characters(child)
    return entries


def _as_digit_word(digits: Atom, is_in_brackets: bool) -> Iterator[Candidate]:
    """Yield the readings of a text such as 312, which may be three entries or one."""
    is_number = digits.text.isdigit() and digits.text[0] != "0"
    if is_number and is_in_brackets:
        yield Candidate("a list of one number", [number(digits)])
        return
    how = "a word with one entry for each character"
    if digits.text.isdigit():
        yield Candidate(how, word(digits))
    else:
        yield Candidate(f"{how}, with A for 10, B for 11, and so on", word(digits), guess=True)
    if is_number and len(digits.text) < 7:  # a larger entry would be past the limit of size
        yield Candidate("one number", [number(digits)])


def _as_list(entries: list[Node]) -> Candidate:
    """Read a list of numbers. If it has no 0, a dot may stand for one, as in the OEIS."""
    how = "a list of numbers"
    texts = {entry.text for entry in entries if isinstance(entry, Atom)}
    if "." in texts and "0" not in texts:
        how += ", with dots for zeros"
        entries = [Atom("0", entry.position) if item_text(entry) == "." else entry for entry in entries]
    return Candidate(how, with_letters([entries])[0])


class WordNotation(Notation[W]):
    """Lists of integers.

    `sage_class` is Sage's name for such words, if it has one; FindStat then has a collection of them too. `convention`
    is the other way to count their entries.
    """

    preview = "boxes"
    looks_like = "a word"

    def __init__(self, value_type: type[W], sage_class: str = "", convention: str = "") -> None:
        super().__init__(value_type)
        self.sage_class = sage_class
        self.conventions = (convention,) if convention else ()

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        if any(map(is_cycles, tree.children)):
            raise ReadError("Expected a sequence, but these are cycles.")
        for candidate in self._as_written(_without_running_number(tree).inner(), convention):
            if convention:
                candidate = candidate._replace(data=_unshifted(candidate.data, convention))
            yield candidate

    def _as_written(self, group: Group, convention: str) -> Iterator[Candidate]:
        """Yield the lists that a group may stand for, with their entries not yet shifted."""
        rows = _rows(group)
        if len(rows) > 1 and any(len(row.children) > 1 for row in rows):
            raise ReadError(f"The text has {len(rows)} rows, but a sequence is one row or one column.")
        entries = members(group)
        match entries:
            case [Atom(text) as only] if len(text) > 1 and is_digit_word(only):
                yield from _as_digit_word(only, is_in_brackets=bool(group.bracket))
                return
        if mixed := _with_large_entries(group):
            yield Candidate("a word with brackets around the entries past 9", with_letters([mixed])[0])
            return
        is_column = len(rows) > 1 and not group.bracket
        self._check_one_word(entries, is_column, convention)
        yield _as_list(entries)

    def _check_one_word(self, entries: list[Node], is_column: bool, convention: str) -> None:
        """Refuse several digit words, side by side or one on each line, as the entries of one word."""
        long = [node for node in entries if isinstance(node, Atom) and len(node.text) > 1 and node.text.isdigit()]
        with_leading_zero = [atom for atom in long if atom.text[0] == "0"]
        if with_leading_zero and issubclass(self.value_type, Letters):
            culprit = with_leading_zero[0]
        elif long and is_column and all(self._is_whole_word(node, convention) for node in entries):
            culprit = long[0]
        else:
            return
        message = f"{excerpt(culprit.text)} is a word of its own, so the text holds several objects and not one"
        raise ReadError(message, culprit.position)

    def _is_whole_word(self, node: Node, convention: str) -> bool:
        try:
            self.value_type(_unshifted(word(node), convention))
        except PmError:
            return False
        return True

    def restated(self, value: W, convention: str) -> Restated:
        shift = shift_of(convention)
        return self._as_is(value._trusted(tuple(entry + shift for entry in value.entries)))

    def text(self, value: W) -> str:
        return f"({_with_commas(value)})"

    def sage(self, value: W) -> str:
        return f"{self.sage_class}({value.to_json()})" if self.sage_class else str(value.to_json())

    def findstat(self, value: W) -> str | None:
        return f"[{joined(value.entries)}]" if self.sage_class else None

    def spell(self, value: W) -> str:
        return joined(value.entries, ".")

    def unspell(self, text: str, value_type: type[W]) -> W:
        return value_type(unspell_numbers(text))


def _rows_of_permutation(group: Group) -> list[Group]:
    """Return the rows of a group, and count a new line inside brackets too if the second line permutes the first."""
    lines = group.lines()
    if len(lines) == 2:
        top, bottom = (sorted(map(item_text, line.children)) for line in lines)
        if top == bottom:
            return lines
    return _rows(group)


def _from_two_lines(rows: list[Group], convention: str) -> Candidate:
    top, bottom = (_unshifted(numbers(row), convention) for row in rows)
    if top != list(range(1, len(bottom) + 1)):
        raise ReadError(f"In two-line notation, the top line has the {len(bottom)} elements in order.")
    return Candidate("two-line notation", bottom)


def _from_call_of_cycles(tree: Group, call: Group, convention: str) -> Iterator[Candidate]:
    """Yield the readings of a call that makes cycles. SymPy goes on with more of them, as in `Cycle(0, 1)(2, 3)`."""
    written = [*members(call), *members(tree, separators=())[1:]]
    cycles = [numbers(cycle, "a cycle") for cycle in written]
    yield from_cycles(cycles, convention)
    may_be_from_sympy = call.bracket == "("
    if may_be_from_sympy and not convention:
        yield from_cycles(cycles, FROM_0, "SymPy’s cycles")._replace(offered=True, convention=FROM_0)


def _from_round_brackets(group: Group, convention: str) -> Iterator[Candidate]:
    """Yield the readings of a text such as (1 3)(2)."""
    cycles = words_in_groups([group_of(cycle, "a cycle") for cycle in members(group)])
    if convention and len(cycles) > 10 and all(len(cycle) == 1 for cycle in cycles):
        yield Candidate("one entry in each bracket, as Permuta prints", [entry + 1 for (entry,) in cycles])
    yield from_cycles(cycles, convention)


class PermutationNotation(WordNotation[Permutation]):
    """One-line, two-line and cycle notation."""

    calls = ("matrix",)

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        first = tree.children[0]
        group = tree.inner()
        children = group.children
        is_nested = first is not group  # as in [(1, 2)], where `inner` has stripped a further bracket
        if isinstance(first, Group) and is_cycles(first):
            yield from _from_call_of_cycles(tree, first, convention)
        elif children and all(has_bracket(child, "(") for child in children):
            yield from _from_round_brackets(group, convention)
        elif len(children) > 2 and len(rows := _rows_of_permutation(group)) == 2:
            yield _from_two_lines(rows, convention)
        elif children and group.bracket == "(" and ("," not in group.marks or is_nested):  # (1 2) or [(1, 2)]
            yield from_cycles(words_in_groups([group]), convention)
        else:
            yield from self._from_one_line(tree, convention, group, is_nested)

    def _from_one_line(self, tree: Group, convention: str, group: Group, is_nested: bool) -> Iterator[Candidate]:
        """Yield one-line notation, and then the single cycle that (2, 3, 1) or [[2, 3, 1]] may also be."""
        has_several = len(group.children) > 1
        is_tuple = group.bracket == "(" and has_several
        advice = " (for a cycle, leave out the commas)" if is_tuple else ""
        for candidate in super().candidates(tree, convention):
            yield candidate._replace(how=f"one-line notation, {candidate.how}{advice}")
        if is_tuple:
            yield from_cycles([word(group)], convention, "a single cycle, as GAP and Sage print it")
        elif group.bracket and is_nested and has_several:
            yield from_cycles([word(group)], convention, "a list of one cycle, as SymPy and Maple print it")

    def alike(self, texts: list[str]) -> list[str]:
        """Read all of GAP's `[(1,2), (2,3)]` as cycles, by dropping their commas, if one of them can only be that."""
        are_round = all(re.fullmatch(r"[(][0-9(), ]*", text) for text in texts)
        if are_round and any(map(must_be_cycles, texts)):
            return [text.replace(",", " ") for text in texts]
        return texts

    def text(self, value: Permutation) -> str:
        return f"[{_with_commas(value)}]"  # round brackets could be a cycle


def _steps_of(letters: str) -> str | None:
    """Return the two characters in which a path is written, the one for 1 first, if it is written in two."""
    for steps in ("10", "UD"):
        if letters and set(letters) <= set(steps):
            return steps
    # E and N can each be the step that comes first.
    for steps in ("EN", "NE"):
        if letters.startswith(steps[0]) and set(letters) <= set(steps):
            return steps
    return None


def _check_steps(group: Group) -> None:
    """In a word that starts as a path in letters, refuse the first character that is not one of its two steps."""
    children = group.children
    first = item_text(children[0])[:1].upper() if children else ""
    steps = next((pair for pair in ("UD", "EN") if first and first in pair), None)
    if not steps:
        return
    atoms = [child for child in children if isinstance(child, Atom)]
    for atom in atoms:
        for position, character in enumerate(atom.text, atom.position):
            if character.upper() not in steps:
                message = f"{excerpt(character)} is not a step: this path is written with {steps[0]} and {steps[1]}"
                raise ReadError(message, position)


class DyckNotation(WordNotation[DyckPath]):
    """Words in 1 and 0, U and D, E and N, or parentheses."""

    preview = "path"

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = _without_running_number(tree).inner()
        letters = "".join(child.text if isinstance(child, Atom) else "?" for child in group.children).upper()
        steps = _steps_of(letters)
        if not steps:
            _check_steps(group)
        if not steps or any(map(is_cycles, tree.children)):
            yield from super().candidates(tree, convention)
            return
        members(group)  # refuses stray marks
        rows = _rows(group)
        if len(rows) > 1 and len(letters) > len(rows):
            raise ReadError(f"The text has {len(rows)} rows, but a path is one row or one column.")
        up, down = steps[0], steps[1]
        how = "a word in 1 and 0" if steps == "10" else f"a word with {up} for 1 and {down} for 0"
        yield Candidate(how, [int(letter == up) for letter in letters])

    def plain_candidate(self, text: str, convention: str) -> Candidate | None:
        call = re.fullmatch(r"\s*DyckWord\( (.*) \)", text)  # DyckWord("(())"), with blanks where its quotes were
        steps = (call[1] if call else text).strip().replace(" ", "")
        if steps and not steps.strip("()"):
            return Candidate("a word with ( for 1 and ) for 0", [int(step == "(") for step in steps])
        return None

    def text(self, value: DyckPath) -> str:
        return joined(value.entries, "") or "[]"

    def spell(self, value: DyckPath) -> str:
        return joined(value.entries, "")

    def unspell(self, text: str, value_type: type[DyckPath]) -> DyckPath:
        return super().unspell(".".join(text), value_type)


class CompositionNotation(WordNotation[IntegerComposition]):
    """Lists of parts, or sums."""

    preview = "bars"

    def candidates(self, tree: Group, convention: str) -> Iterator[Candidate]:
        group = tree.inner()
        if "+" not in group.marks:
            yield from super().candidates(tree, convention)
            return
        group.allow("+")
        summands = group.split("+")
        for summand in summands:
            if len(summand.children) != 1:
                raise ReadError("A sum needs one part on each side of “+”", summand.position)
        yield Candidate("a sum of parts", [number(summand.children[0]) for summand in summands])


NOTATIONS: tuple[WordNotation[Any], ...] = (
    WordNotation(Word),
    WordNotation(InversionTable, convention=FROM_1),
    WordNotation(AscentSequence, convention=FROM_1),
    WordNotation(ModifiedAscentSequence, convention=FROM_1),
    WordNotation(CayleyPermutation, convention=FROM_1),
    WordNotation(NonnegativeWord, convention=FROM_1),
    WordNotation(ParkingFunction, "ParkingFunction", FROM_0),
    PermutationNotation(Permutation, "Permutation", FROM_0),
    DyckNotation(DyckPath, "DyckWord"),
    CompositionNotation(IntegerComposition, "Composition"),
)
