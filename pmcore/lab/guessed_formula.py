"""One guessed formula, for a sequence or for a triangle, in all its written forms."""

from typing import NamedTuple

from pmcore.core.integers import Rational, plural
from pmcore.drawing.html import tag


class Guess(NamedTuple):
    """A formula that gives all of some terms, and more of them than it was fitted to. It is not proved.

    Attributes
    ----------
    kind : str
        `rational` or `algebraic` for a series A(x) or A(x, t), or `recurrence`.
    exponential : bool
        Whether the series is Σ a(n) xⁿ/n!.
    formula : str
        In plain text.
    spare : int
        How many of the last terms were not needed to find it, and agree with it. For a triangle, these are the
        entries other than 0 in the rows that were not needed.
    next : list[int | Fraction]
        The five terms that it predicts. For a triangle, the next row, from the coefficient of t⁰ on.
    latex : str
        For math mode.
    sage : str
        Code that defines it.
    oeis : str
        A line for the formula section of an entry.
    html : str
        As the site typesets it.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.guess("1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862").guesses[0].oeis
    'Conjectured g.f.: (1 - sqrt(1 - 4*x))/(2*x).'
    """

    kind: str
    exponential: bool
    formula: str
    spare: int
    next: list[Rational]
    latex: str
    sage: str
    oeis: str
    html: str

    @property
    def title(self) -> str:
        """What kind of formula it is, in words."""
        if self.kind == "recurrence":
            return "a recurrence"
        article = "an" if self.kind == "algebraic" else "a"
        exponential = "exponential " if self.exponential else ""
        return f"{article} {self.kind} {exponential}generating function"

    def __str__(self) -> str:
        formula = f"e.g.f. {self.formula}" if self.exponential else self.formula
        return f"Guess ({plural(self.spare, 'spare term')}): {formula}"

    def _repr_html_(self) -> str:
        support = plural(self.spare, "spare term")
        return tag("p", f"This is a guess at {self.title}, supported by {support}: \\({self.latex}\\)")
