"""The lab's one box, which passes a question to the tool that answers it."""

import re
from collections.abc import Iterable

from pmcore.core.errors import PmError, ReadError
from pmcore.lab import sequence_finder
from pmcore.objects.words import IntegerComposition
from pmcore.query.planner import Query
from pmcore.text import reading
from pmcore.text.reading import Reading
from pmcore.text.rows import ARROW
from pmcore.web import phrases
from pmcore.web.phrases import DescribedClass

# A word of four letters or more; a shorter word and then such a word; or an adjective such as “(2+2)-free”.
_STARTS_WITH_WORDS = r"\s*(?:[A-Za-z][a-z-]{3}[\w-]*(?:\s|\W?$)|[A-Za-z]+ [a-z]{4}|\S+-free [a-z])"
# A question that names no size is counted as far as these two bounds allow.
_LARGEST_SIZE = 20
_MEGABYTES = 6


def readings(text: str) -> list[Reading]:
    """Return the objects that a text spells. A text with a fault spells none."""
    try:
        return reading.familiar_readings(text)
    except PmError:
        return []


def suggest_an_object(text_readings: Iterable[Reading]) -> bool:
    """Say whether these readings suggest that a text was meant as an object.

    Any positive numbers are an integer composition, so that reading is no evidence.
    """
    return any(candidate.family.value_type is not IntegerComposition for candidate in text_readings)


def _are_terms(text: str) -> bool:
    """Say whether a text is terms of a sequence. Numbers that spell an object are so only if some sequence has them."""
    try:
        terms = sequence_finder.read_terms(text, signed=True).terms
    except PmError:
        return False
    if suggest_an_object(readings(text)):
        return bool(sequence_finder.match_terms(terms))
    return True


def _is_in_words(text: str) -> bool:
    return phrases.is_question(text) or re.match(_STARTS_WITH_WORDS, text) is not None


def _default_size(described: DescribedClass) -> int:
    """Return the size up to which a class can be counted at once."""
    query = Query(described.family, (), described.where)
    return len(query.counts_within(_LARGEST_SIZE, _MEGABYTES)) - 1


def _tool_for_words(text: str) -> tuple[str, dict[str, str]]:
    """Send a question about one class to the class explorer, and one about two to the search for symmetries."""
    question = phrases.read_question(text)
    source = question.classes[0]
    fields = {"family": source.family.name, "where": source.where, "n": question.size}
    if len(question.classes) == 1:
        tool = "class"
        fields["n"] = question.size or str(_default_size(source))
    else:
        tool = "symmetries"
        target = question.classes[1]
        fields["target"] = target.family.name
        fields["target_where"] = target.where
    return tool, {name: value for name, value in fields.items() if value}


def tool_for(text: str) -> tuple[str, dict[str, str]]:
    """Return the name of the tool that answers a text, and the fields of its form.

    >>> tool_for("permutations avoiding 231 up to 7")
    ('class', {'family': 'permutation', 'where': 'avoids(231)', 'n': '7'})
    """
    if not text.strip():
        raise ReadError(
            "Type a class such as “ascent sequences avoiding 201”, the first terms of a sequence, an object, "
            "or lines of the form object => value."
        )
    if re.search(ARROW, text):
        return "statistic", {"data": text}
    if sequence_finder.a_number(text) or _are_terms(text):
        return "sequence", {"terms": text}
    if _is_in_words(text) and not readings(text):
        return _tool_for_words(text)
    return "find", {"text": text}
