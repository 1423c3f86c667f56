"""Numbers and lists as they are said in the sentence of a step."""

from collections.abc import Iterable, Sized

from pmcore.core.integers import plural

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_SUFFIX_BY_LAST_DIGIT = {1: "st", 2: "nd", 3: "rd"}


def listed(elements: Iterable[object]) -> str:
    """Write elements as a set.

    >>> listed([1, 3]), listed([])
    ('{1, 3}', '∅')
    """
    inside = ", ".join(map(str, elements))
    return "{" + inside + "}" if inside else "∅"


def in_words(items: Iterable[object]) -> str:
    """Write one or more items, with “and” before the last.

    >>> in_words([0, 3, 8]), in_words([5])
    ('0, 3 and 8', '5')
    """
    *others, last = map(str, items)
    if not others:
        return last
    return f"{', '.join(others)} and {last}"


def named(noun: str, items: Iterable[object]) -> str:
    """Write one or more items after their noun.

    >>> named("row", [2]), named("row", [2, 3])
    ('row 2', 'rows 2 and 3')
    """
    items = list(items)
    if len(items) > 1:
        noun += "s"
    return f"{noun} {in_words(items)}"


def how_many(number: int, noun: str) -> str:
    """Write a count with its noun, where 0 is “no”.

    >>> how_many(0, "value"), how_many(1, "value")
    ('no values', '1 value')
    """
    return plural(number, noun) if number else f"no {noun}s"


def ordinal(number: int) -> str:
    """Write the place of something in a list.

    >>> [ordinal(number) for number in (3, 11, 21, 42)]
    ['third', '11th', '21st', '42nd']
    """
    if number <= len(_ORDINALS):
        return _ORDINALS[number - 1]
    if number % 100 in (11, 12, 13):
        return f"{number}th"
    suffix = _SUFFIX_BY_LAST_DIGIT.get(number % 10, "th")
    return f"{number}{suffix}"


def ranked(number: int, superlative: str) -> str:
    """Write the place of something in order of size.

    >>> ranked(1, "smallest"), ranked(3, "smallest")
    ('smallest', 'third smallest')
    """
    return superlative if number == 1 else f"{ordinal(number)} {superlative}"


def write_next(positions: Sized) -> str:
    """Return the sentence that appends some positions to a permutation, in decreasing order."""
    if len(positions) > 1:
        return "Write these positions next, from largest to smallest."
    return "Write this position next."
