"""Writing a syntax tree as text, in one standard spelling that the parser reads back as the same tree."""

from pmcore.query.tree import (
    COMPARISONS,
    PRODUCTS,
    SUMS,
    Call,
    Chain,
    Entry,
    Index,
    InForm,
    Match,
    Name,
    Node,
    Number,
    Quantifier,
    over_all_entries,
)

# How tightly each kind of node binds, from the loosest to the tightest.
OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGNED, POWER, ATOM = range(9)
_OF_CONNECTIVES = {"or": OR, "and": AND, "not": NOT}


def is_negative(node: Node) -> bool:
    """Say whether a node is −x, which the tree stores as 0 − x."""
    return isinstance(node, Chain) and node.signs == ("-",) and node.parts[0] == Number(0)


def precedence(node: Node) -> int:
    """Return how tightly a node binds. It needs brackets where something tighter is expected."""
    if isinstance(node, Call):
        return _OF_CONNECTIVES.get(node.function, ATOM)
    if not isinstance(node, Chain):
        return ATOM
    if is_negative(node):
        return SIGNED
    for level, signs in ((COMPARISON, COMPARISONS), (SUM, SUMS), (PRODUCT, PRODUCTS)):
        if node.signs[0] in signs:
            return level
    return POWER


def written(node: Node) -> str:
    """Return the text of a tree.

    >>> from pmcore import family
    >>> from pmcore.query.conditions import tree_of
    >>> written(tree_of(family("permutation"), "(1+des)*2^n ≥ sum(x[i]>x[i+1]for i)"))
    '(1 + des) * 2**n >= sum(x[i] > x[i+1] for i)'
    """
    match node:
        case Number(value):
            return str(value)
        case Name(name) | Index(name):
            return name
        case Match(function, patterns):
            return f"{function}({', '.join(map(str, patterns))})"
        case InForm(family, leaf):
            return f"{family.name.replace('-', '_')}.{written(leaf)}"
        case Entry():
            return _entry(node)
        case Quantifier():
            return _quantifier(node)
        case Call():
            return _call(node)
        case Chain():
            return _chain(node)
    return "f(x)"  # a reader's own Python function


def _operand(node: Node, least_precedence: int) -> str:
    text = written(node)
    return text if precedence(node) >= least_precedence else f"({text})"


def _chain(chain: Chain) -> str:
    level = precedence(chain)
    if level == SIGNED:
        return f"-{_operand(chain.parts[1], SIGNED)}"
    if level == POWER:
        base, exponent = chain.parts
        return f"{_operand(base, ATOM)}**{_operand(exponent, SIGNED)}"
    text = _operand(chain.parts[0], level + 1)
    for sign, part in zip(chain.signs, chain.parts[1:], strict=True):
        text += f" {sign} {_operand(part, level + 1)}"
    return text


def _call(call: Call) -> str:
    if call.function == "not":
        return f"not {_operand(call.parts[0], NOT)}"
    if call.function in _OF_CONNECTIVES:
        return f" {call.function} ".join(_operand(part, precedence(call) + 1) for part in call.parts)
    arguments = ", ".join(map(written, call.parts))
    return f"{{{arguments}}}" if call.function == "set" else f"{call.function}({arguments})"


def _entry(entry: Entry) -> str:
    indices = ",".join(written(argument).replace(" + ", "+").replace(" - ", "-") for argument in entry.arguments)
    return f"x[{indices}]" if entry.function == "x" else f"{entry.function}({indices})"


def _quantifier(quantifier: Quantifier) -> str:
    is_over_all_entries = quantifier == over_all_entries(quantifier.function, len(quantifier.bindings))
    if is_over_all_entries and quantifier.function in ("sum", "max", "min"):
        return f"{quantifier.function}(x)"
    first, *others = quantifier.bindings
    text = f"{written(quantifier.body)} for {first.name}"
    for binding in others:
        text += f" {binding.sign} {binding.name}" if binding.sign else f", {binding.name}"
    if quantifier.condition:
        text += f" if {written(quantifier.condition)}"
    return f"{{{text}}}" if quantifier.function == "set" else f"{quantifier.function}({text})"
