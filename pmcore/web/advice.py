"""What a tool says beside its answer, and what it offers in place of a question that was misspelled."""

from pmcore.core.errors import PmError
from pmcore.drawing.html import Html, join, tag
from pmcore.lab import populations
from pmcore.query import remarks
from pmcore.query.bare_patterns import BarePatternError
from pmcore.query.planner import Query
from pmcore.web import addresses, alerts, widgets
from pmcore.web.fields import Fields

STATISTIC_FIELDS = ("by", "and", "third", "fourth", "fifth")
"""The fields of a form that hold one statistic each."""
LIST_FIELDS = ("left", "right")  # each holds several statistics
CONDITION_FIELDS = ("where", "target_where")


def remarks_on(*queries: Query) -> Html:
    """Say what an answer rests on, such as a pattern that cannot occur. No remark is made twice."""
    sentences = dict.fromkeys(sentence for query in queries for sentence in remarks.on_query(query))
    opening = tag("strong", "Note: ")
    return join(tag("p", opening, sentence, class_="pm-remark", role="note") for sentence in sentences)


def _repaired(fields: Fields, error: BarePatternError, repair: str) -> Fields:
    """Return the form with the refused expression replaced, wherever it stands in the same role."""
    names = CONDITION_FIELDS if error.is_condition else (*STATISTIC_FIELDS, "weight", *LIST_FIELDS)
    repaired = dict(fields)
    for name in names:
        text = fields.get(name, "")
        expressions = populations.listed(text) if name in LIST_FIELDS else [text.strip()]
        if error.typed in expressions:
            replaced = [repair if expression == error.typed else str(expression) for expression in expressions]
            repaired[name] = ", ".join(replaced)
    return repaired


def refusal(error: PmError, fields: Fields) -> Html:
    """Show why a tool refuses a question. For a bare pattern, link to what the reader may have meant."""
    if not isinstance(error, BarePatternError):
        return alerts.alert(error)
    links = []
    for repair in error.repairs:
        repaired = _repaired(fields, error, repair)
        if repaired == fields:  # the expression came from elsewhere, such as the console
            return alerts.alert(error)
        links.append(tag("a", tag("code", repair), href=f"#{addresses.query_fragment(repaired)}"))
    suggestion = tag("p", "Did you mean ", widgets.separated(links, " or "), "?")
    return alerts.alert(PmError(error.cause), suggestion)
