"""A refusal names the right cause, in the numbers that the reader typed."""

import pytest

import pmcore


@pytest.mark.parametrize(
    ("family", "text", "convention", "cause"),
    [
        ("cayley-permutation", "1134", "from-1", "The value 2 is missing, although 4 appears."),
        ("cayley-permutation", "011", "from-1", "The entry 0 is too small: the values start at 1."),
        ("ascent-sequence", "124", "from-1", "is 4, but with 1 ascent before it, it must lie between 1 and 3."),
        ("ascent-sequence", "012", "from-1", "starts with 1, not 0."),
        ("inversion-table", "13", "from-1", "is 3, but must lie between 1 and 2."),
        ("modified-ascent-sequence", "1212", "from-1", "The entry 2 at position 4 ends an ascent"),
        ("nondecreasing-inversion-table", "121", "from-1", "decrease from 2 at position 2 to 1 at position 3."),
        ("weak-ascent-sequence", "1214", "from-1", "is 4, but with 1 weak ascent before it, it may be at most 3."),
        ("fishburn-tree", "((2),1)", "from-1", "left child 2 is not smaller than its parent 1."),
        (
            "fishburn-cover",
            "{1}{3}",
            "from-1",
            "Block 2, counted from 1, holds 3, but its entries must lie between 1 and 2.",
        ),
        ("permutation", "011", "from-0", "1 appears twice; each of 0..2 must appear once."),
        ("permutation", "013", "from-0", "2 is missing, and 3 is out of range: the elements must be 0..2."),
        (
            "fishburn-permutation",
            "120",
            "from-0",
            "1 is immediately followed by the larger value 2, and 0 comes later.",
        ),
        ("parking-function", "11", "from-0", "prefers spot 1"),
        ("interval-order", "0<1, 2<3", "from-0", "0 < 1 and 2 < 3"),
        ("factorial-poset", "1<2, 0", "from-0", "1 lies below 2 but 0 does not"),
        ("fishburn-matrix", "[1 1; 0 1]", "transposed", "This speaks of the transpose"),
        ("burge-matrix", '{"top": [1,1,2], "bottom": [2,1,2]}', None, "count from 0 without a gap, but 0 is missing"),
        ("burge-matrix", "113\n212", "from-1", "2 is missing from the top."),
        ("burge-matrix", "001\n011", None, "the bottom line must be weakly decreasing"),
        ("dyck-path", "UUDX", None, "“X” is not a step: this path is written with U and D (character 4)"),
        ("dyck-path", "E E N D", None, "“D” is not a step: this path is written with E and N (character 7)"),
        ("stoimenow-matching", "PerfectMatching([2,3,1,4])", None, "The partner of 1 is 2, but that of 2 is not 1."),
    ],
)
def test_the_cause(family, text, convention, cause):
    with pytest.raises(pmcore.PmError) as refusal:
        pmcore.read(family, text, convention)
    assert cause in str(refusal.value)


def test_the_picture_of_a_fault_has_the_numbers_that_were_typed_and_later_faults_do_not():
    with pytest.raises(pmcore.MembershipError) as refusal:
        pmcore.read("cayley-permutation", "1134", "from-1")
    assert list(refusal.value.sketch.entries) == [1, 1, 3, 4] and refusal.value.elements == (4,)
    with pytest.raises(pmcore.MembershipError, match="The value 1 is missing"):
        pmcore.CayleyPermutation([0, 0, 2, 3])


def test_several_words_on_lines_are_not_one_tree():
    with pytest.raises(pmcore.ReadError, match="several objects"):
        pmcore.read("fishburn-tree", "123\n213\n321")


def test_a_huge_negative_index_is_refused_like_any_other():
    table = f"-{'9' * 5000} 1\n2 3"
    with pytest.raises(pmcore.ReadError, match="should count upward"):
        pmcore.find_sequences(table)
    with pytest.raises(pmcore.PmError):
        pmcore.find_statistics(table, "permutation")
