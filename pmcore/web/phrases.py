"""Reading a question in words, such as “how many ascent sequences avoid 120?”, as families with conditions."""

import re
from typing import Any, NamedTuple

from pmcore.core import limits, registry
from pmcore.core.errors import PmError, as_sentence, excerpt, unknown_name
from pmcore.core.family import Family
from pmcore.patterns.syntax import read_patterns
from pmcore.patterns.tokens import Tokens
from pmcore.query import conditions, terms
from pmcore.query.planner import Query
from pmcore.text import cells

_CLASS_SYMBOL = r"(?P<letter>Av|[SIA](?=_))(?:_\{?(?:n|(?P<size>[0-9]+))\}?)?(?P<rest>\(.*)"  # Av(231), I_7(010)
_FAMILY_OF_SYMBOL = {"Av": "permutations", "S": "permutations", "I": "inversion tables", "A": "ascent sequences"}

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
_BETWEEN_SIDES = r" (?:[Vv]s\.?|versus|against|to) "
_ADJECTIVE = r"(.*[0-9N)}])-(?:avoiding|free) (.*)"  # “120-avoiding ascent sequences”
# How a clause starts: “avoiding”, “that do not contain”, “but without”. After “or” or “not”, a formula goes on instead.
_VERB = (
    r"(?i)(?<! or)(?<! not) (?:and |but )?(?:that |which )?(?P<negation>(?:do )?not (?=avoid|contain))?"
    r"(?P<verb>avoid|contain|without|with|where|have)(?:s|ing)?"
)


class Side(NamedTuple):
    family: Family[Any]
    where: str


class Question(NamedTuple):
    """One side to count, or two to compare, and the size if the text names one."""

    sides: list[Side]
    size: str


def is_question(text: str) -> bool:
    return re.search(QUESTION, text, re.IGNORECASE) is not None


def _family(words: str) -> Family[Any]:
    said = words.lower().replace("inversion sequence", "inversion table")
    for family in registry.families():
        if said in (name.lower() for name in (family.name, family.noun, family.nouns, family.title)):
            return family
    if not registry.made_with(said):
        raise unknown_name("family", said, [family.nouns for family in registry.families()])
    return registry.family(said)


def _patterns_in(text: str) -> str:
    """The patterns that a text lists, as pmcore writes them; nothing if it is not such a list."""
    try:
        tokens = Tokens.of(text)
        patterns = read_patterns(tokens)
    except PmError:
        return ""
    return "" if tokens.peek() else ", ".join(map(str, patterns))


def _without(family: Family[Any], text: str) -> str:
    """The condition for “no fixed points”, or for “without” some other condition."""
    statistic = terms.statistic_in_words(family, text)
    return f"{statistic} == 0" if statistic else f"not ({text})"


def _conditions(family: Family[Any], verb: str, text: str) -> list[str]:
    """The conditions that a clause stands for, such as “avoiding 123 and 231” or “with no 231 and des == 1”."""
    is_about_patterns = verb in ("avoid", "contain")
    if len(cells.cut(text, " or ")) > 1 and not is_about_patterns:
        return [f"not ({text})" if verb == "without" else text]  # a formula keeps its own precedence
    found: list[str] = []
    function = ""  # of the patterns just before, which the next patterns join
    for index, piece in enumerate(cells.cut(text, ",? and ")):
        is_denied = piece.startswith("no ")
        piece = piece.removeprefix("no ")
        patterns = _patterns_in(piece)
        if patterns and function and not is_denied:
            found[-1] = f"{found[-1].removesuffix(')')}, {patterns})"
        elif patterns or (is_about_patterns and index == 0):
            function = "avoids" if is_denied or verb in ("avoid", "without") else "contains"
            found.append(f"{function}({patterns or piece})")
        else:
            function = ""
            is_lacking = verb == "without" and (index == 0 or terms.statistic_in_words(family, piece))
            found.append(_without(family, piece) if is_denied or is_lacking else piece)
    return found


def _in_plain_order(text: str) -> str:
    """The text with the family first, and with a space after the verb that follows it."""
    if symbol := re.fullmatch(_CLASS_SYMBOL, text):
        return f"{_FAMILY_OF_SYMBOL[symbol['letter']]} avoiding {symbol['rest']}"
    if adjective := re.fullmatch(_ADJECTIVE, text):
        return f"{adjective[2]} avoiding {adjective[1].replace('- and ', ' and ')}"
    # Any later `avoids(` is part of a formula, and starts no clause.
    first = re.search(_VERB + r"\b", text)
    return f"{text[: first.end()]} {text[first.end() :].lstrip()}" if first else text


def _side(text: str) -> Side:
    """A family in words, perhaps with patterns and conditions."""
    name, *clauses = re.split(_VERB + " ", _in_plain_order(text))
    family = _family(name)
    tests = []
    for negation, verb, rest in zip(clauses[::3], clauses[1::3], clauses[2::3], strict=True):
        if negation and len(cells.cut(rest, ",| and | or ")) > 1:
            raise PmError(
                f"{excerpt(negation + verb + ' ' + rest)} has two meanings, since “not” could apply to each pattern "
                "or to all of them together. Write the condition with avoids(…) or contains(…)."
            )
        if negation:
            verb = "contain" if verb.lower() == "avoid" else "avoid"
        tests += _conditions(family, verb.lower(), rest)
    where = conditions.all_of(tests)
    try:
        Query(family, (), where)
    except PmError as error:
        raise PmError(f"Your question was read as the condition {excerpt(where, 200)}. {as_sentence(error)}") from None
    return Side(family, where)


def _with_bounds(sentence: str) -> str:
    """Write “des up to 2” as a comparison, so that the 2 is not taken for the size."""
    names = "|".join({statistic.name for statistic in registry.all_statistics() if statistic.kind == "number"})
    return re.sub(rf"\b(with|where|and) ({names}) (?:up to|at most) (?=[0-9])", r"\1 \2 <= ", sentence)


def read_question(text: str) -> Question:
    """What a question in words asks about.

    >>> read_question("How many ascent sequences of length 9 avoid 120?")
    Question(sides=[Side(family=family('ascent-sequence'), where='avoids(120)')], size='9')
    """
    limits.require(len(text), limits.CONDITION, "the length of a question in words")
    sentence = " ".join(text.split()).rstrip("?.")
    sentence = re.sub(_FILLER, "", re.sub(_OPENING, "", sentence))
    sentence = _with_bounds(sentence)
    symbol = re.fullmatch(_CLASS_SYMBOL, sentence)
    size = symbol["size"] if symbol else None
    if in_words := re.search(_SIZE, sentence):
        size = in_words[1]
        sentence = sentence[: in_words.start()] + sentence[in_words.end() :]
    sides = [_side(part) for part in re.split(_BETWEEN_SIDES, sentence, maxsplit=1)]
    return Question(sides, size or "")
