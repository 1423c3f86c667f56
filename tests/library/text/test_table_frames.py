"""What stands around the data of a table is left out."""

from pmcore.text.tables import read_tables


def test_a_line_that_holds_only_an_a_number():
    (table,) = read_tables("Counter({1: 2,\n(A000110)\n2: 3})")
    assert table.column(1) == [2, 3]
