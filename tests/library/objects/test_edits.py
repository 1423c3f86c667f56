"""Each button of the editor does what its label says."""

import pytest

import pmcore
from pmcore.core import editing, registry

# For an object and one of its elements: the result of each button, and what the element is then called if that changes.
EDITS = {
    ("inversion-table", "0,1,1", 3): {"Raise": "0,1,2", "Lower": "0,1,0"},
    ("ascent-sequence", "0,1,1", 3): {"Raise": "0,1,2", "Lower": "0,1,0"},
    ("modified-ascent-sequence", "0,1,1", 3): {"Raise": "0,1,2", "Lower": "0,1,0"},
    ("cayley-permutation", "1,0,1", 3): {"Raise": "1,0,2", "Lower": "1,0,0"},
    ("parking-function", "1,2,1", 2): {"Raise": "1,3,1", "Lower": "1,1,1"},
    ("permutation", "4213", 2): {"Raise": ("4312", 3), "Lower": ("4123", 1), "Move left": "2413", "Move right": "4123"},
    ("dyck-path", "11101000", 4): {"Raise this step": "11100100", "Lower this step": "11110000"},
    ("integer-composition", "2+2+1", 4): {"Grow this part": "2+3+1", "Shrink this part": ("2+1+1", 3)},
    ("ordered-set-partition", "1|24|3", 4): {
        "To earlier block": "14|2|3",
        "To later block": "1|2|34",
        "To a new block": "1|2|3|4",
    },
    ("set-partition", "15|2|34", 1): {
        "To earlier block": "1|2|34|5",
        "To later block": "12|34|5",
        "To a new block": "1|2|34|5",
    },
    ("plane-poset", "(0110, 2341)", 4): {
        "Raise letter": "(0120, 2341)",
        "Lower letter": "(0100, 2341)",
        "Move left": "(0110, 2431)",
        "Move right": "(0110, 2314)",
    },
    ("labeled-ascent-sequence", "((0,1,1), {2}{1,3})", 3): {
        "Raise letter": "((0,1,2), {2}{1}{3})",
        "Lower letter": "((0,1,0), {2}{1}{3})",
    },
    ("composition-matrix", "[{1} ∅ ∅ ∅; ∅ {2} {5} ∅; ∅ ∅ {3} ∅; ∅ ∅ ∅ {4}]", 5): {
        "Up": "[{1} ∅ {5} ∅; ∅ {2} ∅ ∅; ∅ ∅ {3} ∅; ∅ ∅ ∅ {4}]",
        "Down": "[{1} ∅ ∅ ∅; ∅ {2} ∅ ∅; ∅ ∅ {3,5} ∅; ∅ ∅ ∅ {4}]",
        "Left": "[{1} ∅ ∅ ∅; ∅ {2,5} ∅ ∅; ∅ ∅ {3} ∅; ∅ ∅ ∅ {4}]",
        "Right": "[{1} ∅ ∅ ∅; ∅ {2} ∅ {5}; ∅ ∅ {3} ∅; ∅ ∅ ∅ {4}]",
        "To a new corner": "[{1} ∅ ∅ ∅ ∅; ∅ {2} ∅ ∅ ∅; ∅ ∅ {3} ∅ ∅; ∅ ∅ ∅ {4} ∅; ∅ ∅ ∅ ∅ {5}]",
    },
    ("fishburn-matrix", "[1 0 0 0; 0 1 1 0; 0 0 1 0; 0 0 0 1]", 3): {
        "Up": "[1 0 1 0; 0 1 0 0; 0 0 1 0; 0 0 0 1]",
        "Down": "[1 0 0 0; 0 1 0 0; 0 0 2 0; 0 0 0 1]",
        "Left": "[1 0 0 0; 0 2 0 0; 0 0 1 0; 0 0 0 1]",
        "Right": ("[1 0 0 0; 0 1 0 1; 0 0 1 0; 0 0 0 1]", 4),
        "To a new corner": ("[1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 1]", 5),
    },
    ("interval-order", "1<2<3<4, 1<5<4", 5): {
        "Start earlier": "1<2<3<4, 5<4",
        "Start later": "1<2<3<4, 2<5<4",
        "End earlier": "1<2<3<4, 1<5<3",
        "End later": "1<2<3<4, 1<5",
        "Above all": "1<2<3<4<5",
    },
    ("unlabeled-interval-order", "a<b<c<d, a<x<d", 4): {
        "Start earlier": "a<b<c<d, x<d",
        "Start later": "a<b<c<d, b<x<d",
        "End earlier": ("a<b<c<d, a<x<c", 3),
        "End later": ("a<b<c<d, a<x", 5),
        "Above all": ("a<b<c<d<x", 5),
    },
    ("cycle-poset", "(1)<(2)<(3)<(4), (1)<(5 6)<(4)", 6): {
        "Start earlier": "(1)<(2)<(3)<(4), (5 6)<(4)",
        "Start later": "(1)<(2)<(3)<(4), (2)<(5 6)<(4)",
        "End earlier": "(1)<(2)<(3)<(4), (1)<(5 6)<(3)",
        "End later": "(1)<(2)<(3)<(4), (1)<(5 6)",
        "Above all": "(1)<(2)<(3)<(4)<(5 6)",
    },
}


@pytest.mark.parametrize(("family", "text", "element"), EDITS, ids=[family for family, _, _ in EDITS])
def test_each_button(family, text, element):
    value, wanted = pmcore.read(family, text), EDITS[family, text, element]
    found = {label: editing.edit(value, element, action) for action, label in editing.actions(value).items()}
    results = {label: result if isinstance(result, tuple) else (result, element) for label, result in wanted.items()}
    assert found == {label: (pmcore.read(family, result), name) for label, (result, name) in results.items()}


def test_every_editable_type_is_covered():
    editable = {family.value_type for family in registry.families() if editing.actions(family.unrank(2, 0))}
    assert editable == {pmcore.family(family).value_type for family, _, _ in EDITS}


@pytest.mark.parametrize(
    ("family", "text", "element", "action", "cause"),
    [
        ("permutation", "21", 2, "left", "cannot move further"),
        ("permutation", "21", 1, "right", "cannot move further"),
        ("permutation", "21", 2, "up", "cannot move further"),
        ("dyck-path", "1100", 1, "up", "no east step may be lower"),
        ("interval-order", "1<2", 1, "down", "end before it starts"),
        ("composition-matrix", "[{1} ∅; ∅ {2}]", 1, "up", "cannot move further"),
        ("composition-matrix", "[{1} ∅; ∅ {2}]", 2, "right", "cannot move further"),
        ("composition-matrix", "[{1,3} ∅; ∅ {2}]", 3, "cell 2 1", "below the diagonal"),
        ("inversion-table", "01", 3, "up", "cannot be changed"),
        ("inversion-table", "01", 0, "up", "cannot be changed"),
        ("inversion-table", "01", 1, "cell 1 1", "cannot be changed"),
    ],
)
def test_an_impossible_edit_says_why(family, text, element, action, cause):
    with pytest.raises(pmcore.PmError, match=cause):
        editing.edit(pmcore.read(family, text), element, action)
