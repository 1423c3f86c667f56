"""The token cursor that the readers share."""

import re

import pytest

from pmcore import ReadError
from pmcore.text.cursor import Cursor, Token


def cursor_in(source):
    return Cursor(re.finditer(r"\w+|\S", source), source)


def test_looking_ahead_loses_no_token():
    cursor = cursor_in("a b c d")
    assert [cursor.peek(ahead) for ahead in (2, 0, 1, 9)] == ["c", "a", "b", ""]
    assert [(token[0], cursor.peek()) for token in cursor] == [("a", "b"), ("b", "c"), ("c", "d"), ("d", "")]


def test_past_the_end_there_is_only_the_empty_string():
    cursor = cursor_in("a ")
    assert not cursor.accept("b")
    assert cursor.accept("b", "a")
    assert (cursor.take(), cursor.take(), cursor.peek(), cursor.peek(1)) == ("", "", "", "")
    with pytest.raises(ReadError, match=r"Expected “\)”, but found the end \(character 3\)"):
        cursor.expect(")")


def test_a_fault_quotes_the_token_as_it_was_written():
    cursor = Cursor([Token("<=", 1, 2)], " ≤")
    assert str(cursor.fault("a name")) == "Expected a name, but found “≤” (character 2)"


def test_tokens_are_drawn_only_when_needed():
    stream = iter([Token("x", index, index + 1) for index in range(10)])
    Cursor(stream, "x" * 10).peek(2)
    assert next(stream).start == 3
