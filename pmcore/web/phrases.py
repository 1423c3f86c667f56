"""Reading a question in words, such as “how many ascent sequences avoid 120?”, as families with conditions."""

import re
from typing import Any, NamedTuple

from pmcore.core import limits, registry
from pmcore.core.errors import PmError, as_sentence, excerpt, unknown_name
from pmcore.core.family import Family
from pmcore.core.value import Value
from pmcore.objects.words import AscentSequence, InversionTable, Permutation
from pmcore.patterns.syntax import read_patterns
from pmcore.patterns.tokens import Tokens
from pmcore.query import conditions, terms
from pmcore.query.planner import Query
from pmcore.text import cells
from pmcore.web import families

_CLASS_SYMBOL = r"(?P<letter>Av|[SIA](?=_))(?:_\{?(?:n|(?P<size>[0-9]+))\}?)?(?P<patterns>\(.*)"  # Av(231), I_7(010)
_TYPE_OF_SYMBOL: dict[str, type[Value]] = {
    "Av": Permutation,
    "S": Permutation,
    "I": InversionTable,
    "A": AscentSequence,
}

QUESTION = "|".join(
    [
        r"^\s*how many [a-z]",
        r"[a-z] (?:avoid|contain)(?:s|ing)?\b.*[0-9]",
        r"[a-z] (?:with|where) .*[=<>]",
        r"[0-9)}]-avoiding [a-z]{4}",
        r"^\s*(?:Av|[SIA]_\S+)\S*\(.*[0-9]",
    ]
)
"""What marks a text as a question for the lab, and not as words to search the pages for. Case does not matter.

The search box has to decide this before Python is loaded, so the build hands it this very expression. It must
therefore mean the same in JavaScript. Everything else about a question is decided here.
"""

# How a question starts: “how many”, “what is the number of”, “count all”.
_OPENING = (
    r"(?i)^(?:how many|(?:what is |count |find )?(?:the )?number of|count|enumerate|list|show)(?: all)?(?: the)? "
)
# Words that add nothing: “of length n are there that avoid both the patterns …”.
_FILLER = r"(?i) (?:are there|exist|of (?:length|size) n)\b| o[fn] \[n\]| (?:the )?patterns?(?= \S)| both(?= )"
# “up to 7”, “of length 7”, “for n = 7”, “of [7]”.
_SIZE = r"(?i),? (?:(?:up to|of)(?: length| size)?(?: n ?=)?|(?:for|at) n ?=) ?\[?([0-9]+)\b\]?"
_BETWEEN_CLASSES = r" (?:[Vv]s\.?|versus|against|to) "
_ADJECTIVE = r"(.*[0-9N)}])-(?:avoiding|free) (.*)"  # “120-avoiding ascent sequences”
# How a clause starts: “avoiding”, “that do not contain”, “but without”. After “or” or “not”, a formula goes on instead.
_VERB = (
    r"(?i)(?<! or)(?<! not) (?:and |but )?(?:that |which )?(?P<negation>(?:do )?not (?=avoid|contain))?"
    r"(?P<verb>avoid|contain|without|with|where|have)(?:s|ing)?"
)


class DescribedClass(NamedTuple):
    """A class as a question describes it: a family, and the text of a condition on its members."""

    family: Family[Any]
    where: str


class Question(NamedTuple):
    """One class to count, or two to compare, and the size if the text names one."""

    classes: list[DescribedClass]
    size: str


def is_question(text: str) -> bool:
    """Say whether a text has the marks of a question for the lab."""
    return re.search(QUESTION, text, re.IGNORECASE) is not None


def _family(words: str) -> Family[Any]:
    """Return the family that some words call by its name, its noun or its title."""
    said = words.lower().replace("inversion sequence", "inversion table")  # the literature uses both
    for family in registry.families():
        names = (family.name, family.noun, family.nouns, family.title)
        if any(name.lower() == said for name in names):
            return family
    if registry.made_with(said) or registry.has_bound(said):  # a name that is not listed
        return registry.family(said)
    raise unknown_name("family", said, [family.nouns for family in registry.families()])


def _patterns_in(text: str) -> str:
    """Return the patterns that a text lists, as pmcore writes them, or the empty text if it is not such a list."""
    try:
        tokens = Tokens.of(text)
        patterns = read_patterns(tokens)
    except PmError:
        return ""
    if tokens.peek():  # something follows the patterns
        return ""
    return ", ".join(map(str, patterns))


def _without(family: Family[Any], text: str) -> str:
    """Write the condition for “no fixed points”, or for “without” some other condition."""
    statistic = terms.statistic_in_words(family, text)
    return f"{statistic} == 0" if statistic else f"not ({text})"


def _conditions(family: Family[Any], verb: str, text: str) -> list[str]:
    """Write the conditions that a clause stands for, such as “avoiding 123 and 231” or “with no 231 and des == 1”.

    >>> _conditions(registry.family("permutation"), "with", "no 123 and 231 and des == 1")
    ['avoids(123, 231)', 'des == 1']
    """
    is_about_patterns = verb in ("avoid", "contain")
    has_alternatives = len(cells.cut(text, " or ")) > 1
    if has_alternatives and not is_about_patterns:
        # This is a formula, which keeps its own precedence and so cannot be cut at each “and”.
        return [f"not ({text})" if verb == "without" else text]

    tests: list[str] = []
    follows_patterns = False
    for index, phrase in enumerate(cells.cut(text, ",? and ")):
        is_first = index == 0
        is_denied = phrase.startswith("no ")
        phrase = phrase.removeprefix("no ")
        patterns = _patterns_in(phrase)
        if patterns and follows_patterns and not is_denied:
            # More patterns join the call before them: “no 123 and 231” avoids both.
            open_call = tests.pop().removesuffix(")")
            tests.append(f"{open_call}, {patterns})")
        elif patterns or (is_about_patterns and is_first):
            # What follows “avoiding” goes in even if it is no pattern, so that the parser says what is wrong with it.
            function = "avoids" if is_denied or verb in ("avoid", "without") else "contains"
            tests.append(f"{function}({patterns or phrase})")
            follows_patterns = True
        else:
            # “Without” denies its first phrase and later statistics in words, but not a later formula.
            is_lacking = verb == "without" and (is_first or terms.statistic_in_words(family, phrase))
            tests.append(_without(family, phrase) if is_denied or is_lacking else phrase)
            follows_patterns = False
    return tests


def _in_plain_order(text: str) -> str:
    """Rewrite a description so that the family comes first, and a space follows the first verb.

    >>> _in_plain_order("Av(231)"), _in_plain_order("120-avoiding ascent sequences")
    ('permutations avoiding (231)', 'ascent sequences avoiding 120')
    """
    symbol = re.fullmatch(_CLASS_SYMBOL, text)
    if symbol:
        family = families.main_family(_TYPE_OF_SYMBOL[symbol["letter"]])
        return f"{family.nouns} avoiding {symbol['patterns']}"
    adjective = re.fullmatch(_ADJECTIVE, text)
    if adjective:
        patterns, nouns = adjective.groups()
        return f"{nouns} avoiding {patterns.replace('- and ', ' and ')}"
    # Only the first verb gets a space. Any later `avoids(` is part of a formula, and starts no clause.
    verb = re.search(_VERB + r"\b", text)
    if not verb:
        return text
    up_to_verb = text[: verb.end()]
    after_verb = text[verb.end() :]
    return f"{up_to_verb} {after_verb.lstrip()}"


def _opposite_verb(negation: str, verb: str, patterns: str) -> str:
    """Turn “not avoid” into “contain”, and “not contain” into “avoid”. That is sound for one pattern only."""
    if len(cells.cut(patterns, ",| and | or ")) > 1:
        clause = f"{negation}{verb} {patterns}"
        raise PmError(
            f"{excerpt(clause)} has two meanings, since “not” could apply to each pattern "
            "or to all of them together. Write the condition with avoids(…) or contains(…)."
        )
    return "contain" if verb.lower() == "avoid" else "avoid"


def _check_condition(family: Family[Any], where: str) -> None:
    """Refuse a condition that makes no sense. The reader did not type it in this form, so the message quotes it."""
    try:
        Query(family, (), where)
    except PmError as error:
        raise PmError(f"Your question was read as the condition {excerpt(where, 200)}. {as_sentence(error)}") from None


def _clauses(text: str) -> tuple[str, list[tuple[str, str, str]]]:
    """Split a description into the name of its family and its clauses, each as its negation, its verb and the rest.

    A verb inside brackets belongs to a formula, and starts no clause.
    """
    verbs = [verb for verb in re.finditer(_VERB + " ", text) if cells.depth_after(text[: verb.start()]) <= 0]
    name_end, *ends = [*(verb.start() for verb in verbs), len(text)]
    clauses = [(verb["negation"], verb["verb"], text[verb.end() : end]) for verb, end in zip(verbs, ends, strict=True)]
    return text[:name_end], clauses


def _read_class(text: str) -> DescribedClass:
    """Read a family in words, perhaps followed by clauses with patterns and conditions."""
    name, clauses = _clauses(_in_plain_order(text))
    family = _family(name)
    tests = []
    for negation, verb, complement in clauses:
        if negation:
            verb = _opposite_verb(negation, verb, complement)
        tests += _conditions(family, verb.lower(), complement)
    where = conditions.all_of(tests)
    _check_condition(family, where)
    return DescribedClass(family, where)


def _with_bounds(sentence: str) -> str:
    """Write “des up to 2” as a comparison, so that the 2 is not taken for the size."""
    names = "|".join({statistic.name for statistic in registry.all_statistics() if statistic.kind == "number"})
    return re.sub(rf"\b(with|where|and) ({names}) (?:up to|at most) (?=[0-9])", r"\1 \2 <= ", sentence)


def _split_off_size(sentence: str) -> tuple[str, str]:
    """Return a sentence without its words about the size, and that size, which is empty if it names none."""
    in_words = re.search(_SIZE, sentence)
    if in_words:
        remainder = sentence[: in_words.start()] + sentence[in_words.end() :]
        return remainder, in_words[1]
    symbol = re.fullmatch(_CLASS_SYMBOL, sentence)
    if symbol and symbol["size"]:
        return sentence, symbol["size"]
    return sentence, ""


def read_question(text: str) -> Question:
    """Find out what a question in words asks about.

    >>> read_question("How many ascent sequences of length 9 avoid 120?")
    Question(classes=[DescribedClass(family=family('ascent-sequence'), where='avoids(120)')], size='9')
    """
    limits.require(len(text), limits.CONDITION, "the length of a question in words")
    sentence = " ".join(text.split()).rstrip("?.")
    sentence = re.sub(_OPENING, "", sentence)
    sentence = re.sub(_FILLER, "", sentence)
    sentence = _with_bounds(sentence)
    sentence, size = _split_off_size(sentence)
    descriptions = re.split(_BETWEEN_CLASSES, sentence, maxsplit=1)
    return Question([_read_class(description) for description in descriptions], size)
