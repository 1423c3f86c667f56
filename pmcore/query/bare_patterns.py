"""Refusing a pattern that stands where a condition or a statistic belongs.

As arithmetic, `231` is a true condition and `2-31` is the number −29, so either would give an answer to a question
that nobody asked. An expression is therefore cut at `and`, `or` and `not` before it is parsed, and each operand that
does not depend on the object is refused. Only 0, 1 and comparisons of single digits pass.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.patterns.syntax import read_patterns
from pmcore.patterns.tokens import CLOSERS, Tokens, is_digits, is_letter
from pmcore.query.tree import COMPARISONS, CONNECTIVES, FUNCTIONS, PRODUCTS, SUMS
from pmcore.text.cursor import Token

NUMBER_ALONE = "A number alone is not a condition. Write each comparison in full: des == 1 or des == 2."

# The functions that are offered for a bare pattern.
_AS_CONDITION = ("avoids", "contains")
_AS_STATISTIC = ("occurrences", "avoids", "contains")
_AS_SUMMAND = ("occurrences",)

# The tokens, other than numbers, that do not depend on the object.
_SIGNS = {*COMPARISONS, *SUMS, *PRODUCTS, *FUNCTIONS, "**", "(", ")", ","}
_DIGITS_WITH_DASHES = re.compile(r"(?<![\w-])[0-9]+(?:[-–][0-9]+)+")


class BarePatternError(ReadError):
    """The text `typed` has a bare pattern, and each of the `repairs` is something that the reader may have meant."""

    cause = ""
    typed = ""
    is_condition = False
    repairs: Sequence[str] = ()


class _Operand(NamedTuple):
    """A stretch of tokens, and the place in the text from which a repair would replace it.

    That place is before any `not` in front, since `not 231` is better repaired as `avoids(231)` than as its negation.
    """

    tokens: list[Token]
    start: int

    @property
    def end(self) -> int:
        return self.tokens[-1].end


class _BarePattern(NamedTuple):
    """A pattern or a list of them, and the stretch of the text that a repair replaces."""

    written: str
    start: int
    end: int


def _at_top_level(tokens: list[Token]) -> Iterator[int]:
    """Yield the indices of the tokens outside all brackets. A closing bracket counts as outside, an opening one not."""
    depth = 0
    for index, token in enumerate(tokens):
        if token.text in CLOSERS:
            depth += 1
        elif token.text in CLOSERS.values():
            depth -= 1
        if depth == 0:
            yield index


def _encloses_logic(tokens: list[Token]) -> bool:
    """Say whether the tokens are one pair of round brackets with `and`, `or` or `not` somewhere inside."""
    is_enclosed = tokens[0].text == "(" and list(_at_top_level(tokens)) == [len(tokens) - 1]
    return is_enclosed and any(token.text in CONNECTIVES for token in tokens)


def _split(operand: _Operand) -> list[_Operand] | None:
    """Return the operands of the outermost logical operators, or None if there are no such operators."""
    tokens = operand.tokens
    joints = [index for index in _at_top_level(tokens) if tokens[index].text in ("and", "or")]
    if joints:
        pieces = [tokens[left + 1 : right] for left, right in pairwise([-1, *joints, len(tokens)])]
        return [_Operand(piece, piece[0].start) for piece in pieces if piece]
    if tokens[0].text == "not" and len(tokens) > 1:
        return [_Operand(tokens[1:], operand.start)]
    if _encloses_logic(tokens):
        return [_Operand(tokens[1:-1], tokens[1].start)]
    return None


def _operands(tokens: list[Token]) -> list[_Operand]:
    """List the operands that are left when a text is cut at all its logical operators, from left to right."""
    if not tokens:
        return []
    # The nesting has not been limited yet, so this keeps a stack in place of recursion.
    operands = []
    pending = [_Operand(tokens, tokens[0].start)]
    while pending:
        operand = pending.pop()
        pieces = _split(operand)
        if pieces is None:
            operands.append(operand)
        else:
            pending.extend(reversed(pieces))
    return operands


def _as_patterns(operand: _Operand, text: str) -> str:
    """Return the patterns that an operand spells, as pmcore writes them; or nothing, if it is something else."""
    tokens = Tokens(operand.tokens, text)
    try:
        patterns = read_patterns(tokens)
    except PmError:
        return ""
    if tokens.peek():
        return ""
    return ", ".join(map(str, patterns))


def _is_harmless(words: list[str]) -> bool:
    """Say whether the words are a constant that cannot be a slip: 0, 1, or a comparison such as 1 == 1."""
    if words in (["0"], ["1"]):
        return True
    return len(words) == 3 and is_letter(words[0]) and words[1] in COMPARISONS and is_letter(words[2])


def _is_constant(words: list[str]) -> bool:
    """Say whether the words are numbers and signs only, with at least one number."""
    return any(map(is_digits, words)) and all(is_digits(word) or word in _SIGNS for word in words)


def _bare_operands(text: str, tokens: list[Token]) -> list[_BarePattern]:
    """List the operands that are patterns. An operand that is any other constant is refused at once."""
    operands = _operands(tokens)
    bare_patterns = []
    for operand in operands:
        words = [token.text for token in operand.tokens if token.text not in ("(", ")")]
        is_one_digit = len(words) == 1 and is_letter(words[0])
        if is_one_digit and len(operands) > 1:
            raise ReadError(NUMBER_ALONE)
        if _is_harmless(words):
            continue
        patterns = "" if is_one_digit else _as_patterns(operand, text)
        if patterns:
            bare_patterns.append(_BarePattern(patterns, operand.start, operand.end))
        elif _is_constant(words):
            constant = excerpt(text[operand.tokens[0].start : operand.end])
            raise ReadError(
                f"{constant} does not depend on the object. If you meant it as a pattern, write the pattern inside "
                "avoids(…), contains(…) or occurrences(…)."
            )
    return bare_patterns


def _starts_inside_calls(tokens: list[Token]) -> set[int]:
    """Return the places in the text at which the tokens inside the brackets of a function start."""
    starts = set()
    is_call: list[bool] = []  # for each bracket that is open, whether it follows the name of a function
    previous = ""
    for token in tokens:
        if token.text == "(":
            is_call.append(previous.isidentifier() and previous not in CONNECTIVES)
        elif token.text == ")" and is_call:
            is_call.pop()
        elif any(is_call):
            starts.add(token.start)
        previous = token.text
    return starts


def _looks_like_pattern(written: str) -> bool:
    """Say whether a text has three or more digits, whose values start at 0 or 1 and skip none.

    >>> _looks_like_pattern("2-31"), _looks_like_pattern("12-5")
    (True, False)
    """
    digits = [int(character) for character in written if character.isdigit()]
    skips_no_value = set(digits) == set(range(min(digits), max(digits) + 1))
    return len(digits) >= 3 and min(digits) <= 1 and skips_no_value


def _bare_summands(text: str, tokens: list[Token]) -> list[_BarePattern]:
    """List the patterns with dashes that are added to something, as in `des + 2-31`."""
    inside_calls = _starts_inside_calls(tokens)
    summands = []
    for match in _DIGITS_WITH_DASHES.finditer(text):
        before = text[: match.start()].rstrip(" (")
        after = text[match.end() :].lstrip(" )")
        is_added = before.endswith("+") or after.startswith("+")
        if is_added and _looks_like_pattern(match[0]) and match.start() not in inside_calls:
            summands.append(_BarePattern(match[0], match.start(), match.end()))
    return summands


def _repaired(text: str, bare_patterns: list[_BarePattern], function: str) -> str:
    """Return the text with each bare pattern put inside a function."""
    for bare in reversed(bare_patterns):  # from the right, so that the places of the others stay valid
        text = f"{text[: bare.start]}{function}({bare.written}){text[bare.end :]}"
    return text.strip()


def _refusal(text: str, bare_patterns: list[_BarePattern], functions: Sequence[str], is_condition: bool) -> PmError:
    """Return the error for some bare patterns, with one repair for each of the functions."""
    repairs = [_repaired(text, bare_patterns, function) for function in functions]
    role = "a condition" if functions == _AS_CONDITION else "a statistic"
    cause = f"{excerpt(bare_patterns[0].written)} looks like a pattern, but {role} belongs here."
    choices = " or ".join(excerpt(repair, 200) for repair in repairs)
    error = BarePatternError(f"{cause} Write {choices}.")
    error.cause = cause
    error.typed = text.strip()
    error.is_condition = is_condition
    error.repairs = repairs
    return error


def refuse_bare_patterns(text: str, tokens: list[Token], is_condition: bool) -> None:
    """Refuse an expression in which a pattern or another constant stands alone."""
    operands = _bare_operands(text, tokens)
    if operands:
        functions = _AS_CONDITION if is_condition else _AS_STATISTIC
        raise _refusal(text, operands, functions, is_condition)
    summands = _bare_summands(text, tokens)
    if summands:
        raise _refusal(text, summands, _AS_SUMMAND, is_condition)
