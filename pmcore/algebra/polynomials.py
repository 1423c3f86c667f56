"""Polynomials in two variables with integer coefficients: enough for generating functions and distributions."""

from collections.abc import Iterable, Mapping

from pmcore.core.integers import decimal

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Polynomial:
    """A sum of terms c·qⁱxʲ, given as {(i, j): c}.

    >>> print((1 + Q * X) ** 2 - 1)
    2qx + q²x²
    """

    def __init__(self, terms: Mapping[tuple[int, int], int]) -> None:
        self.terms = {powers: coefficient for powers, coefficient in sorted(terms.items()) if coefficient}

    @classmethod
    def in_q(cls, coefficients: Iterable[int]) -> "Polynomial":
        return cls({(power, 0): coefficient for power, coefficient in enumerate(coefficients)})

    def __add__(self, other: "Polynomial | int") -> "Polynomial":
        terms = dict(self.terms)
        for powers, coefficient in _lift(other).terms.items():
            terms[powers] = terms.get(powers, 0) + coefficient
        return Polynomial(terms)

    def __mul__(self, other: "Polynomial | int") -> "Polynomial":
        terms: dict[tuple[int, int], int] = {}
        for (k, m), b in _lift(other).terms.items():
            for (i, j), a in self.terms.items():
                terms[i + k, j + m] = terms.get((i + k, j + m), 0) + a * b
        return Polynomial(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: "Polynomial | int") -> "Polynomial":
        return self + other * -1

    def __rsub__(self, other: int) -> "Polynomial":
        return self * -1 + other

    def __pow__(self, exponent: int) -> "Polynomial":
        return self * self ** (exponent - 1) if exponent else _lift(1)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial | int) and self.terms == _lift(other).terms

    def __hash__(self) -> int:
        return hash(tuple(self.terms.items()))

    @property
    def degree(self) -> int:
        """The degree in x."""
        return max((j for _, j in self.terms), default=0)

    def coefficient(self, power: int) -> "Polynomial":
        """The coefficient of x^power, a polynomial in q."""
        return Polynomial({(i, 0): c for (i, j), c in self.terms.items() if j == power})

    def at(self, q: "Polynomial | int", x: "Polynomial | int") -> "Polynomial":
        """Substitute for both variables."""
        return sum((c * _lift(q) ** i * _lift(x) ** j for (i, j), c in self.terms.items()), _lift(0))

    def written(self, q: str = "q", x: str = "x", latex: bool = False) -> str:
        """The terms by increasing powers of x, and then of q."""

        def power(variable: str, exponent: int) -> str:
            if exponent in (0, 1):
                return variable * exponent
            return f"{variable}^{{{exponent}}}" if latex else variable + str(exponent).translate(_SUPERSCRIPTS)

        minus, text = "-" if latex else "−", ""
        for (i, j), c in sorted(self.terms.items(), key=lambda term: term[0][::-1]):
            monomial = power(q, i) + power(x, j)
            sign = f" {minus if c < 0 else '+'} " if text else minus if c < 0 else ""
            text += sign + ("" if abs(c) == 1 and monomial else decimal(abs(c))) + monomial
        return text or "0"

    def __repr__(self) -> str:
        return self.written()


def _lift(value: Polynomial | int) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial({(0, 0): value})


Q = Polynomial({(1, 0): 1})
X = Polynomial({(0, 1): 1})
