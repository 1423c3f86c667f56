"""Finding the formulas in a plain sentence, and their TeX."""

import pytest

from pmcore.text.formulas import latex, pieces, tex


@pytest.mark.parametrize(
    ("sentence", "formulas"),
    [
        ("The sets partition 1..n, and col(i) < col(j) implies i < j.", ["1..n", "col(i) < col(j)", "i < j"]),
        ("A matrix has a row, and I say so (i) twice.", []),
        ("There are 2ⁿ⁻¹ of them, where a is the entry xᵢ₊₁.", ["2ⁿ⁻¹", "a", "xᵢ₊₁"]),
        ("Theorem 3 (2011) has 1,000 cases and a b-file.", []),
        ("Λ sends (0,1,1) to a matrix (of size n).", ["Λ", "(0,1,1)", "n"]),
        ("It is Kubitzke’s map, e.g. for A022493.", []),
    ],
)
def test_formulas_are_found_and_words_are_left(sentence, formulas):
    found = list(pieces(sentence))
    assert "".join(piece for piece, _ in found) == sentence
    assert [piece for piece, is_formula in found if is_formula] == formulas


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1..n", r"1,\dots,n"),
        ("col(i) ≤ 2ⁿ⁻¹", r"\operatorname{col}(i)\le2^{n-1}"),
        ("{1,2} ≠ ∅", r"\{1,2\}\ne\emptyset"),
        ("[2 1; 0 1]", r"\begin{bmatrix}2&1\\0&1\end{bmatrix}"),
        ("Ψ⁻¹∘λ", r"\Psi^{-1}\circ\lambda"),
        ("Πᵢ₌₁..ₘ xᵢ", r"\prod_{i=1}^{m}x_{i}"),
        ("n = 40,320", "n=40{,}320"),
    ],
)
def test_tex(formula, expected):
    assert tex(formula).replace(" ", "") == expected


def test_a_sentence_for_latex_has_its_signs_escaped():
    assert latex("Put x₁ in 50% of row_one & stop.") == r"Put $x_{1}$ in 50\% of row\_one \& stop."
