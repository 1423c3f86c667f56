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
from pmcore.patterns.tokens import Token, Tokens, is_digits
from pmcore.patterns.word_syntax import CLOSERS, is_letter
from pmcore.query.tree import COMPARISONS, PRODUCTS, SUMS

# The functions that are offered for a bare pattern.
_AS_CONDITION = ("avoids", "contains")
_AS_STATISTIC = ("occurrences", "avoids", "contains")

_SIGNS = {*COMPARISONS, *SUMS, *PRODUCTS, "(", ")", ",", "min", "max", "abs"}
_DASHED = re.compile(r"(?<![\w-])[0-9]+(?:[-–][0-9]+)+")
NUMBER_ALONE = "A number alone is not a condition. Write each comparison in full: des == 1 or des == 2."


class BarePatternError(ReadError):
    """The text `typed` has a bare pattern, and each of the `repairs` is something that the reader may have meant."""

    cause = ""
    typed = ""
    is_condition = False
    repairs: Sequence[str] = ()


class _Operand(NamedTuple):
    """A stretch of tokens without `and`, `or` or `not` at its top level, and the part of the text to replace.

    That part includes a `not` in front, since `not 231` is better repaired as `avoids(231)` than as its negation.
    """

    tokens: list[Token]
    start: int
    end: int


def _at_top_level(tokens: list[Token]) -> Iterator[int]:
    """The indices of the tokens that no bracket encloses. A closing bracket counts as outside, an opening one not."""
    depth = 0
    for index, token in enumerate(tokens):
        if token.text in CLOSERS:
            depth += 1
        elif token.text in CLOSERS.values():
            depth -= 1
        if depth == 0:
            yield index


def _operands(tokens: list[Token]) -> list[_Operand]:
    """The operands of all the logical operators, from left to right."""
    operands = []
    pending = [(tokens, tokens[0].start)] if tokens else []
    while pending:
        part, start = pending.pop()
        top_level = list(_at_top_level(part))
        joints = [index for index in top_level if part[index].text in ("and", "or")]
        if joints:
            pieces = [part[left + 1 : right] for left, right in zip([-1, *joints], [*joints, len(part)], strict=True)]
            pending += [(piece, piece[0].start) for piece in reversed(pieces) if piece]
        elif part[0].text == "not" and len(part) > 1:
            pending.append((part[1:], start))
        elif _encloses_logic(part, top_level):
            pending.append((part[1:-1], part[1].start))
        else:
            operands.append(_Operand(part, start, part[-1].end))
    return operands


def _encloses_logic(tokens: list[Token], top_level: list[int]) -> bool:
    """Whether the tokens are one pair of round brackets with a logical operator inside."""
    is_enclosed = tokens[0].text == "(" and top_level == [len(tokens) - 1]
    return is_enclosed and any(token.text in ("and", "or", "not") for token in tokens)


def _as_patterns(operand: _Operand, text: str) -> str:
    """The patterns that the operand spells, as pmcore writes them; or nothing."""
    tokens = Tokens(operand.tokens, text)
    try:
        patterns = read_patterns(tokens)
    except PmError:
        return ""
    return "" if tokens.peek() else ", ".join(map(str, patterns))


def _is_harmless(words: list[str]) -> bool:
    """Whether a constant cannot be a slip: it is 0, 1, or a comparison such as 1 == 1."""
    if words in (["0"], ["1"]):
        return True
    return len(words) == 3 and is_letter(words[0]) and words[1] in COMPARISONS and is_letter(words[2])


def _inside_calls(tokens: list[Token]) -> set[int]:
    """The places in the text at which a token starts that lies inside the brackets of a function."""
    places = set()
    open_brackets: list[bool] = []  # for each, whether it follows the name of a function
    for before, token in pairwise([Token("", 0, 0), *tokens]):
        if token.text == "(":
            open_brackets.append(before.text.isidentifier() and before.text not in ("and", "or", "not"))
        elif token.text == ")" and open_brackets:
            open_brackets.pop()
        elif any(open_brackets):
            places.add(token.start)
    return places


def _summands(text: str, tokens: list[Token]) -> list[tuple[_Operand, str]]:
    """The patterns with dashes that are added to something, as in `des + 2-31`.

    Only three or more digits that skip no value count, so that ordinary arithmetic such as `n + 12-5` is left alone.
    """
    inside_calls = _inside_calls(tokens)
    summands = []
    for match in _DASHED.finditer(text):
        digits = [int(character) for character in match[0] if character.isdigit()]
        is_pattern = len(digits) >= 3 and min(digits) <= 1 and max(digits) - min(digits) == len(set(digits)) - 1
        is_added = text[: match.start()].rstrip(" (").endswith("+") or text[match.end() :].lstrip(" )").startswith("+")
        if is_pattern and is_added and match.start() not in inside_calls:
            summands.append((_Operand([], match.start(), match.end()), match[0]))
    return summands


def _refusal(text: str, bare: list[tuple[_Operand, str]], functions: Sequence[str], is_condition: bool) -> PmError:
    repairs = []
    for function in functions:
        repair = text
        for operand, patterns in reversed(bare):
            repair = f"{repair[: operand.start]}{function}({patterns}){repair[operand.end :]}"
        repairs.append(repair.strip())
    role = "a condition" if functions == _AS_CONDITION else "a statistic"
    choices = " or ".join(excerpt(repair, 200) for repair in repairs)
    cause = f"{excerpt(bare[0][1])} looks like a pattern, but {role} belongs here."
    error = BarePatternError(f"{cause} Write {choices}.")
    error.cause = cause
    error.typed = text.strip()
    error.is_condition = is_condition
    error.repairs = repairs
    return error


def refuse_bare_patterns(text: str, tokens: list[Token], is_condition: bool) -> None:
    """Refuse an expression in which a pattern or another constant stands alone."""
    operands = _operands(tokens)
    bare = []
    for operand in operands:
        words = [token.text for token in operand.tokens if token.text not in ("(", ")")]
        is_one_digit = len(words) == 1 and is_letter(words[0])
        if is_one_digit and len(operands) > 1:
            raise ReadError(NUMBER_ALONE)
        if _is_harmless(words):
            continue
        if not is_one_digit and (patterns := _as_patterns(operand, text)):
            bare.append((operand, patterns))
        elif any(map(is_digits, words)) and all(is_digits(word) or word in _SIGNS for word in words):
            constant = excerpt(text[operand.tokens[0].start : operand.end])
            raise ReadError(
                f"{constant} does not depend on the object. If you meant it as a pattern, write the pattern inside "
                "avoids(…), contains(…) or occurrences(…)."
            )
    if bare:
        raise _refusal(text, bare, _AS_CONDITION if is_condition else _AS_STATISTIC, is_condition)
    if summands := _summands(text, tokens):
        raise _refusal(text, summands, ["occurrences"], is_condition)
