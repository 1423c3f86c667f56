r"""Reading the letters of a pattern in words: `231`, `[2,3,1]`, `2-31` or `2\underline{31}`."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from pmcore.core import limits
from pmcore.core.errors import PmError, excerpt
from pmcore.patterns.pattern import WordPattern
from pmcore.patterns.tokens import UNDERLINE, Tokens, is_digits

T = TypeVar("T")

CLOSERS = {"(": ")", "[": "]", "{": "}"}
QUOTES = ("'", '"')
PERMUTATION_CALLS = ("Perm", "Permutation")
"""How Permuta, Sage and SymPy write a permutation."""


def read_bracketed(tokens: Tokens, read_item: Callable[[], T]) -> list[T]:
    """The items in a pair of brackets of any kind. As in Python, a comma may follow the last one."""
    if tokens.peek() not in CLOSERS:
        raise tokens.fault("“{”")
    closer = CLOSERS[tokens.take()]
    items = []
    while not tokens.accept(closer):
        items.append(read_item())
        if tokens.peek() != closer and not tokens.accept(","):
            raise tokens.fault(f"“,” or {excerpt(closer)}")
    return items


def read_digits(tokens: Tokens, wanted: str = "a pattern such as 201") -> str:
    if not is_digits(tokens.peek()):
        raise tokens.fault(wanted)
    return tokens.take()


def read_number(tokens: Tokens, allowed: range) -> int:
    if tokens.peek() not in map(str, allowed):
        raise tokens.fault(f"a number from {allowed[0]} to {allowed[-1]}")
    return int(tokens.take())


def is_letter(word: str) -> bool:
    return len(word) == 1 and is_digits(word)


def word_pattern(blocks: Sequence[str]) -> WordPattern:
    """The pattern with these digits, in which the letters within each block stand next to one another.

    >>> print(word_pattern(["2", "31"]), word_pattern("231"))
    2-31 231
    """
    word = "".join(blocks)
    if not 0 < len(word) <= limits.PATTERN_LENGTH:
        raise PmError(
            f"A pattern is a word such as 201, within the limit of {limits.PATTERN_LENGTH} digits, not {excerpt(word)}."
        )
    adjacent: set[int] = set()
    start = 0
    for block in blocks:
        adjacent.update(range(start + 1, start + len(block)))
        start += len(block)
    return WordPattern(tuple(map(int, word)), frozenset(adjacent))


def _read_run(tokens: Tokens) -> str:
    """Some letters in a row: `231`, or `2 3 1` with a space after each."""
    digits = read_digits(tokens)
    if is_letter(digits):
        while is_letter(tokens.peek()):
            digits += tokens.take()
    return digits


def is_underlined(word: str) -> bool:
    return word == r"\underline" or (word.endswith(UNDERLINE) and is_digits(word[0]))


def _read_underlined(tokens: Tokens) -> str:
    if not tokens.accept(r"\underline"):
        return tokens.take().replace(UNDERLINE, "")
    tokens.expect("{")
    digits = _read_run(tokens)
    tokens.expect("}")
    return digits


def _read_with_underlines(tokens: Tokens, letters_so_far: str) -> WordPattern:
    """The rest of a pattern in which only the letters that share an underline are adjacent."""
    blocks = list(letters_so_far)
    while is_underlined(tokens.peek()):
        blocks.append(_read_underlined(tokens))
        if is_digits(tokens.peek()):
            blocks.extend(_read_run(tokens))
    return word_pattern(blocks)


def _read_with_dashes(tokens: Tokens, first_block: str) -> WordPattern:
    """The rest of a pattern in which letters are adjacent unless a dash stands between them."""
    blocks = [first_block]
    while tokens.accept("-"):
        tokens.accept("-")  # LaTeX writes an en dash as two hyphens
        blocks.append(_read_run(tokens))
    return word_pattern(blocks)


def is_list_of_letters(tokens: Tokens) -> bool:
    """Whether a word such as `[2,3,1]` or `(2,3,1)` comes next, and not a list of patterns such as `[231, 312]`."""
    if tokens.peek() not in ("[", "(") or not is_letter(tokens.peek(1)):
        return False
    # In (1, [(0,0)]) the comma leads to the shading of a mesh pattern.
    return tokens.peek(2) in (")", "]") or (tokens.peek(2) == "," and tokens.peek(3) not in (*CLOSERS, "∅"))


def _read_list_of_letters(tokens: Tokens) -> WordPattern:
    letters = read_bracketed(tokens, lambda: read_number(tokens, range(10)))
    return word_pattern([str(letter) for letter in letters])


def _read_permutation_call(tokens: Tokens) -> WordPattern:
    """`Perm((1, 2, 0))`, `Perm(1, 2, 0)`, `Perm.from_string("120")` or `Permutation([2, 3, 1])`."""
    name = tokens.take()
    if tokens.accept(".") and not tokens.accept("from_string", "to_standard", "one_based", "from_integer"):
        raise tokens.fault("“from_string”")
    if name == "Permutation" and tokens.peek(1) != "[":
        raise PmError("In Permutation(…), round brackets mean a cycle. Use one-line notation, as in [2,3,1].")
    if is_list_of_letters(tokens):
        return _read_list_of_letters(tokens)
    tokens.expect("(")
    word = read_word(tokens)
    tokens.expect(")")
    return word


def read_word(tokens: Tokens) -> WordPattern:
    """A classical or vincular pattern, in any of its spellings."""
    if tokens.peek() in QUOTES:
        quote = tokens.take()
        word = read_word(tokens)
        tokens.expect(quote)
        return word
    if tokens.peek() in PERMUTATION_CALLS:
        return _read_permutation_call(tokens)
    if tokens.peek() in ("[", "("):
        return _read_list_of_letters(tokens)
    digits = "" if is_underlined(tokens.peek()) else _read_run(tokens)
    if is_underlined(tokens.peek()):
        return _read_with_underlines(tokens, digits)
    if tokens.peek() == "-":
        return _read_with_dashes(tokens, digits)
    return word_pattern(digits)
