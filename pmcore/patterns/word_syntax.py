r"""Reading the letters of a pattern in words: `231`, `[2,3,1]`, `2-31` or `2\underline{31}`."""

from collections.abc import Sequence

from pmcore.core import limits
from pmcore.core.errors import PmError, excerpt
from pmcore.patterns.tokens import (
    CLOSERS,
    QUOTES,
    UNDERLINE,
    Tokens,
    is_digits,
    is_letter,
    read_bracketed,
    read_digits,
    read_number,
)
from pmcore.patterns.words import WordPattern

# How Permuta, Sage and SymPy write a permutation.
_PERMUTATION_CALLS = ("Perm", "Permutation")


def word_pattern(blocks: Sequence[str]) -> WordPattern:
    """Return the pattern with these digits, in which the letters within each block stand next to one another.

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
    """Read some letters in a row: `231`, or `2 3 1` with a space after each."""
    digits = read_digits(tokens)
    if is_letter(digits):
        while is_letter(tokens.peek()):
            digits += tokens.take()
    return digits


def _is_underlined(word: str) -> bool:
    """Say whether a token begins a block of underlined letters, in LaTeX or in Unicode."""
    return word == r"\underline" or (word.endswith(UNDERLINE) and is_digits(word[0]))


def _read_underlined(tokens: Tokens) -> str:
    """Read one block of underlined letters, and return its digits."""
    if not tokens.accept(r"\underline"):
        return tokens.take().replace(UNDERLINE, "")
    tokens.expect("{")
    digits = _read_run(tokens)
    tokens.expect("}")
    return digits


def _read_with_underlines(tokens: Tokens, letters_so_far: str) -> WordPattern:
    """Read the rest of a pattern in which only the letters that share an underline are adjacent."""
    blocks = list(letters_so_far)
    while _is_underlined(tokens.peek()):
        blocks.append(_read_underlined(tokens))
        if is_digits(tokens.peek()):
            blocks.extend(_read_run(tokens))
    return word_pattern(blocks)


def _read_with_dashes(tokens: Tokens, first_block: str) -> WordPattern:
    """Read the rest of a pattern in which letters are adjacent unless a dash stands between them."""
    blocks = [first_block]
    while tokens.accept("-"):
        tokens.accept("-")  # LaTeX writes an en dash as two hyphens
        blocks.append(_read_run(tokens))
    return word_pattern(blocks)


def is_list_of_letters(tokens: Tokens) -> bool:
    """Say whether a word such as `[2,3,1]` or `(2,3,1)` comes next, and not a list such as `[231, 312]`."""
    if tokens.peek() not in ("[", "(") or not is_letter(tokens.peek(1)):
        return False
    if tokens.peek(2) == ",":
        # In (1, [(0,0)]) the comma leads to the shading of a mesh pattern.
        return tokens.peek(3) not in (*CLOSERS, "∅")
    return tokens.peek(2) in (")", "]")


def _read_list_of_letters(tokens: Tokens) -> WordPattern:
    letters = read_bracketed(tokens, lambda: read_number(tokens, range(10)))
    return word_pattern([str(letter) for letter in letters])


def _read_permutation_call(tokens: Tokens) -> WordPattern:
    """Read `Perm((1, 2, 0))`, `Perm(1, 2, 0)`, `Perm.from_string("120")` or `Permutation([2, 3, 1])`."""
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
    """Read a classical or vincular pattern, in any of its spellings."""
    if tokens.peek() in QUOTES:
        quote = tokens.take()
        with tokens.deeper():
            word = read_word(tokens)
        tokens.expect(quote)
        return word
    if tokens.peek() in _PERMUTATION_CALLS:
        return _read_permutation_call(tokens)
    if tokens.peek() in ("[", "("):
        return _read_list_of_letters(tokens)
    digits = "" if _is_underlined(tokens.peek()) else _read_run(tokens)
    if _is_underlined(tokens.peek()):
        return _read_with_underlines(tokens, digits)
    if tokens.peek() == "-":
        return _read_with_dashes(tokens, digits)
    return word_pattern(digits)
