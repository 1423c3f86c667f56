"""What a tool says beside its answer, and what it offers in place of a question that was misspelled."""

from pmcore.core.errors import PmError
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import populations
from pmcore.query import remarks
from pmcore.query.bare_patterns import BarePatternError
from pmcore.query.planner import Query
from pmcore.web import parts
from pmcore.web.parts import Fields

STATISTIC_FIELDS = ("by", "and", "third", "fourth", "fifth")
"""The fields of a form that hold one statistic each."""
_LIST_FIELDS = ("left", "right")
_CONDITION_FIELDS = ("where", "target_where")


def remarks_on(*queries: Query) -> Html:
    """What the answer rests on, such as a pattern that cannot occur."""
    sentences = dict.fromkeys(sentence for query in queries for sentence in remarks.on_query(query))
    return join(tag("p", tag("strong", "Note: "), text, class_="pm-remark", role="note") for text in sentences)


def _repaired(fields: Fields, error: BarePatternError, repair: str) -> Fields:
    """The form with the expression that was refused replaced, wherever it stands in the same role."""
    changed = dict(fields)
    for key in _CONDITION_FIELDS if error.is_condition else (*STATISTIC_FIELDS, *_LIST_FIELDS):
        text = fields.get(key, "")
        expressions = populations.listed(text) if key in _LIST_FIELDS else [text.strip()]
        if error.typed in expressions:
            changed[key] = ", ".join(repair if old == error.typed else str(old) for old in expressions)
    return changed


def refusal(error: PmError, fields: Fields) -> Html:
    """The alert for a question that a tool refuses. For a bare pattern, it links to what the reader may have meant."""
    if not isinstance(error, BarePatternError):
        return parts.alert(error)
    questions = {repair: _repaired(fields, error, repair) for repair in error.repairs}
    if fields in questions.values():  # the expression came from elsewhere, such as the console
        return parts.alert(error)
    links = [tag("a", tag("code", text), href=f"#{parts.query_fragment(form)}") for text, form in questions.items()]
    return parts.alert(PmError(error.cause), tag("p", "Did you mean ", parts.separated(links, " or "), "?"))
