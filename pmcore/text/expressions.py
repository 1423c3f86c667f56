"""Closed formulas that are written once, in the syntax of Python, and read into the tree of `algebra.printing`.

Beside arithmetic, a formula may use `Sum(i, first, last, term)`, `Product(i, first, last, factor)`, `oo` as a last
index, `factorial`, `binomial`, `sqrt`, `exp`, `log`, `pi` and `mu`. Nothing here evaluates it.
"""

import ast
import re

from pmcore.algebra import printing
from pmcore.algebra.printing import (
    HTML,
    TEX,
    TEXT,
    Call,
    Expression,
    Letter,
    Number,
    Power,
    Product,
    Quotient,
    Style,
    Sum,
    Term,
)

__all__ = ["HTML", "TEX", "TEXT", "Style", "written"]

_START_OF_A_MONOMIAL = re.compile(r"[0-9]+|[a-z]|[0-9]+ \* [a-z]")


def _tree(node: ast.expr) -> Expression:
    """Translate Python's syntax tree into the printer's."""
    match node:
        case ast.Constant(value):
            return Number(str(value))
        case ast.Name(name):
            return Letter(name)
        case ast.UnaryOp(ast.USub(), operand):
            return Sum((Term(_tree(operand), is_negative=True),))
        case ast.BinOp(left, ast.Add(), right):
            return Sum((Term(_tree(left)), Term(_tree(right))))
        case ast.BinOp(left, ast.Sub(), right):
            return Sum((Term(_tree(left)), Term(_tree(right), is_negative=True)))
        case ast.BinOp(left, ast.Mult(), right):
            return Product((_tree(left), _tree(right)), is_tight=_is_monomial(left, right))
        case ast.BinOp(left, ast.Div(), right):
            return Quotient(_tree(left), _tree(right))
        case ast.BinOp(left, ast.Pow(), right):
            return Power(_tree(left), _tree(right))
        case ast.Call(ast.Name("exp"), [exponent]):
            return Power(Letter("e"), _tree(exponent))
        case ast.Call(ast.Name(name), arguments):
            return Call(name, tuple(map(_tree, arguments)))
    raise ValueError(f"A formula cannot contain {ast.unparse(node)}.")


def _is_monomial(left: ast.expr, right: ast.expr) -> bool:
    """Say whether two factors read well with no space between them, as in 2qx or 2(n + 1)."""
    return not isinstance(right, ast.Call) and bool(_START_OF_A_MONOMIAL.fullmatch(ast.unparse(left)))


def written(formula: str, style: Style = TEXT) -> str:
    """Write one of pmcore's own formulas in a style. It is not escaped, so it must not come from a reader.

    >>> written("Sum(m, 0, oo, Product(i, 1, m, 1 - (1 - x)**i))")
    'Σ[m ≥ 0] Π[i = 1..m] (1 − (1 − x)ⁱ)'
    """
    return printing.write(_tree(ast.parse(formula, mode="eval").body), style)
