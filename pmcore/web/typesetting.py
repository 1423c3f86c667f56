"""Setting a condition or a statistic as a paper would print it.

The result is HTML in KaTeX's fonts. Unlike MathML, that breaks into lines on a narrow screen. Mathematical notation
binds differently from the typed text, so each piece carries its own level, and gets brackets wherever it could be
misread.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pmcore.core import registry
from pmcore.drawing.html import Html, join, tag
from pmcore.patterns.pattern import Pattern
from pmcore.patterns.relations import RelationPattern
from pmcore.query import tree, writing
from pmcore.query.tree import Binding, Call, Chain, Entry, Index, InForm, Match, Name, Node, Number, Quantifier
from pmcore.query.writing import AND, ATOM, COMPARISON, NOT, OR, POWER, PRODUCT, SUM
from pmcore.web.widgets import separated

_QUANTIFIED = OR - 1  # ∀ and ∃ reach as far to the right as they can
_SYMBOLS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥", "-": "−", "*": "⋅"}
_THIN = "\u2009"
_TIED = "\u00a0"  # a space at which no line breaks


class _Piece(NamedTuple):
    """A typeset part of a formula."""

    html: Html
    level: int = ATOM
    """How tightly it binds, on the scale of `query.writing`."""

    def at(self, least_level: int) -> Html:
        """Return the HTML, in brackets if it binds less tightly than its place requires."""
        return self.html if self.level >= least_level else join("(", self.html, ")")


def typeset(node: Node, is_condition: bool = False) -> Html:
    """Typeset a syntax tree. A screen reader gets the formula as it is typed."""
    piece = _statement(node) if is_condition else _value(node)
    return tag("div", piece.html, class_="pm-formula", role="math", aria_label=writing.written(node))


# The language lets numbers and truth values stand for each other. A paper says so when they do.


def _is_statement(node: Node) -> bool:
    """Say whether a node is printed as something that is true or false."""
    match node:
        case InForm(_, leaf):
            return _is_statement(leaf)
        case Entry(function, _):
            return function == "below"
    return tree.is_truth_value(node)


def _names_a_family(node: Node) -> bool:
    if isinstance(node, InForm):
        return _names_a_family(node.leaf)
    if not isinstance(node, Name) or node == tree.SIZE:
        return False
    return all(statistic.name != node.text for statistic in registry.all_statistics())


def _statement(node: Node) -> _Piece:
    """Typeset a node that stands for a truth value. A number is true if it is not 0."""
    piece = _piece(node)
    if _is_statement(node) or _names_a_family(node):
        return piece
    return _Piece(join(piece.at(SUM), _sign("!="), 0), COMPARISON)


def _value(node: Node) -> _Piece:
    """Typeset a node that stands for a number or a set. A statement gets Iverson's brackets, which make it 1 or 0."""
    piece = _piece(node)
    return _Piece(join("[", piece.html, "]")) if _is_statement(node) else piece


def _piece(node: Node) -> _Piece:
    match node:
        case Number(value):
            return _Piece(join(value))
        case Index(name) | Name("n" as name):
            return _Piece(tag("i", name))
        case Name(name):
            return _Piece(join(name))
        case InForm(family, leaf):
            preposition = "in" if _is_statement(leaf) else "of"
            return _Piece(join("(", _piece(leaf).html, f" {preposition} its {family.noun})"))
        case Match():
            return _match(node)
        case Entry():
            return _entry(node)
        case Quantifier():
            return _quantifier(node)
        case Call():
            return _call(node)
        case Chain():
            return _chain(node)
    return _Piece(join(writing.written(node)))


def _sign(sign: str) -> str:
    """Return the symbol for a sign, with spaces at which a line can break only after it."""
    return f"{_TIED}{_SYMBOLS.get(sign, sign)} "


def _listed(nodes: Iterable[Node]) -> Html:
    return separated(_value(node).html for node in nodes)


def _joined(word: str, pieces: Sequence[_Piece]) -> _Piece:
    """Join statements with “and” or “or”. Each gets brackets inside the other, as readers know no order of the two."""
    if len(pieces) == 1:
        return pieces[0]
    html = separated((piece.at(NOT) for piece in pieces), f"{_TIED}{_THIN}{word}{_THIN} ")
    return _Piece(html, AND if word == "and" else OR)


# Patterns, entries and arithmetic


def _pattern(pattern: Pattern) -> str:
    if not isinstance(pattern, RelationPattern):
        return str(pattern)
    signs = ", ".join(_SYMBOLS.get(sign, sign) for sign in pattern.relations)
    return f"consecutive({signs})" if pattern.is_consecutive else f"({signs})"


def _match(match: Match) -> _Piece:
    patterns = ", ".join(map(_pattern, match.patterns))
    if match.function == "occurrences":
        return _Piece(join(f"occurrences({patterns})"))
    each = " each of" if len(match.patterns) > 1 else ""
    return _Piece(join(f"{match.function}{each} {patterns}"), COMPARISON)


def _entry(entry: Entry) -> _Piece:
    if entry.function == "x":
        return _Piece(join(tag("i", "x"), tag("sub", _listed(entry.arguments))))
    if entry.function == "below":
        lower, upper = (_value(argument).at(SUM) for argument in entry.arguments)
        return _Piece(join(lower, _sign("≺"), upper), COMPARISON)
    return _Piece(join(entry.function, "(", _listed(entry.arguments), ")"))


def _call(call: Call) -> _Piece:
    match call.function:
        case "and" | "or":
            return _joined(call.function, [_statement(part) for part in call.parts])
        case "not":
            return _Piece(join("not ", _statement(call.parts[0]).at(ATOM)), NOT)
        case "abs":
            return _Piece(join("|", _listed(call.parts), "|"))
        case "len":
            return _Piece(join("#", _listed(call.parts)))
        case "set":
            return _Piece(join("{", _listed(call.parts), "}") if call.parts else join("∅"))
    return _Piece(join(call.function, "(", _listed(call.parts), ")"))


def _chain(chain: Chain) -> _Piece:
    first, *others = map(_value, chain.parts)
    if writing.is_negative(chain):
        return _Piece(join("−", others[0].at(POWER)), SUM)
    level = writing.precedence(chain)
    if level == POWER:
        return _Piece(join(first.at(ATOM), tag("sup", others[0].html)), POWER)
    if level == PRODUCT:
        for sign, factor in zip(chain.signs, others, strict=True):
            first = _product(first, sign, factor)
        return first
    opening = first.html if writing.is_negative(chain.parts[0]) else first.at(level + 1)
    rest = [(_sign(sign), other.at(level + 1)) for sign, other in zip(chain.signs, others, strict=True)]
    return _Piece(join(opening, rest), level)


def _product(left: _Piece, sign: str, right: _Piece) -> _Piece:
    """Typeset one step of a chain of products, quotients and remainders."""
    if sign == "%":
        # Readers take a + b mod 2 for (a + b) mod 2, so a remainder gets brackets inside a sum.
        return _Piece(join(left.at(POWER), _sign("mod"), right.at(POWER)), SUM)
    if sign == "*":
        return _Piece(join(left.at(PRODUCT), _sign(sign), right.at(POWER)), PRODUCT)
    quotient = join(left.at(PRODUCT), "/", right.at(POWER))
    if sign == "//":
        return _Piece(join("⌊", quotient, "⌋"))
    return _Piece(quotient, SUM)  # and so a/b⋅c is not taken for a/(b⋅c)


# Quantifiers


def _runs(bindings: Sequence[Binding]) -> list[_Piece]:
    """Typeset the indices in their runs, such as i < j < k. An index that is tied to no other is an atom."""
    runs: list[_Piece] = []
    for binding in bindings:
        index = tag("i", binding.name)
        if binding.sign:
            runs[-1] = _Piece(join(runs[-1].html, _sign(binding.sign), index), COMPARISON)
        else:
            runs.append(_Piece(index))
    return runs


def _indices(bindings: Sequence[Binding]) -> Html:
    """Typeset the indices of a quantifier. A comma would not do beside a run: i, j < k reads as if i < k."""
    separator = "; " if any(binding.sign for binding in bindings) else ", "
    return separated((run.html for run in _runs(bindings)), separator)


def _conjuncts(condition: Node | None) -> list[_Piece]:
    return [_statement(part) for part in tree.conjuncts(condition)] if condition else []


def _set_builder(member: Html, quantifier: Quantifier, statements: list[_Piece]) -> Html:
    """Typeset the set of all `member`, over the indices of a quantifier for which the statements hold."""
    runs = _runs(quantifier.bindings)
    restrictions = [run for run in runs if run.level != ATOM] + statements
    if not restrictions:
        restrictions = [_Piece(join(_indices(quantifier.bindings), _sign(">="), 1), COMPARISON)]
    return join("{", member, _sign(":"), _joined("and", restrictions).html, "}")


def _quantifier(quantifier: Quantifier) -> _Piece:
    function = quantifier.function
    body = quantifier.body
    conditions = _conjuncts(quantifier.condition)
    indices = _indices(quantifier.bindings)
    if function == "all":
        claim = _statement(body).html
        if conditions:
            claim = join(_joined("and", conditions).at(OR), _sign("⇒"), claim)
        return _Piece(join("∀", _THIN, indices, _sign(":"), claim), _QUANTIFIED)
    if function == "any":
        claim = _joined("and", conditions + _conjuncts(body)).html
        return _Piece(join("∃", _THIN, indices, _sign(":"), claim), _QUANTIFIED)
    if function == "set":
        return _Piece(_set_builder(_value(body).html, quantifier, conditions))
    if function == "sum" and (_is_statement(body) or body == Number(1)):
        choice = _listed(Index(binding.name) for binding in quantifier.bindings)
        if len(quantifier.bindings) > 1:
            choice = join("(", choice, ")")
        if _is_statement(body):
            conditions += _conjuncts(body)
        return _Piece(join("#", _set_builder(choice, quantifier, conditions)))
    if conditions:
        indices = join(indices, _sign(":"), _joined("and", conditions).html)
    operator = tag("span", "∑", class_="pm-operator") if function == "sum" else function
    return _Piece(join(operator, tag("sub", indices), _THIN, _value(body).at(PRODUCT)), SUM)
