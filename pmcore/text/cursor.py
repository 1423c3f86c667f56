"""The cursor with which a reader walks through the tokens of a text."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Generic, NamedTuple, Self, TypeVar

from pmcore.core.errors import ReadError, excerpt


class Token(NamedTuple):
    """A word or a sign in its usual spelling, and the stretch of the source in which it was written.

    For example, the source `a ≤ b` has the token `Token("<=", 2, 3)`.
    """

    text: str
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end


# A reader that respells nothing uses the matches of its regular expression as tokens, which saves time on long texts.
# Both kinds of token have their text at index 0, and a `span`.
T = TypeVar("T", Token, re.Match[str])


class Cursor(Generic[T]):
    r"""A place in a stream of tokens, which moves only forward.

    `peek`, `take`, `accept` and `expect` deal in the text of a token, and see the empty string past the last one.
    `next(cursor)` and `for token in cursor` take whole tokens, and may be mixed with those methods. Tokens are drawn
    from the stream only as they are needed, so the tokens of a long text are never all in memory.

    >>> source = "f(12; 3)"
    >>> cursor = Cursor(re.finditer(r"\w+|\S", source), source)
    >>> cursor.take(), cursor.accept("("), cursor.peek(), cursor.peek(1)
    ('f', True, '12', ';')
    >>> next(cursor).span()
    (2, 4)
    >>> cursor.expect(",")
    Traceback (most recent call last):
    pmcore.core.errors.ReadError: Expected “,”, but found “;” (character 5)
    """

    fault_message = "Expected {wanted}, but found {found}"
    """The wording of `fault`, which a subclass may change."""

    def __init__(self, tokens: Iterable[T], source: str) -> None:
        self.source = source
        self._unread: Iterator[T] = iter(tokens)
        self._next: T | None = next(self._unread, None)
        self._later: deque[T] = deque()  # the tokens after the next one that `peek` has already drawn

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> T:
        token = self._next
        if token is None:
            raise StopIteration
        self._next = self._later.popleft() if self._later else next(self._unread, None)
        return token

    def peek(self, ahead: int = 0) -> str:
        """Return the text of the next token, or of one further ahead, without taking it."""
        if ahead == 0:
            return "" if self._next is None else self._next[0]
        while len(self._later) < ahead:
            token = next(self._unread, None)
            if token is None:
                return ""
            self._later.append(token)
        return self._later[ahead - 1][0]

    def take(self) -> str:
        """Take the next token, and return its text."""
        return "" if self._next is None else next(self)[0]

    def accept(self, *words: str) -> bool:
        """Take the next token if it is one of these words, and say whether it was."""
        if self._next is None or self._next[0] not in words:
            return False
        next(self)
        return True

    def expect(self, word: str) -> None:
        """Take the next token, which must be this word."""
        if not self.accept(word):
            raise self.fault(excerpt(word))

    def fault(self, wanted: str) -> ReadError:
        """Return the error for finding the next token where something else was wanted. It quotes the source."""
        if self._next is None:
            start = len(self.source)
            found = "the end"
        else:
            start, end = self._next.span()
            found = excerpt(self.source[start:end])
        return ReadError(self.fault_message.format(wanted=wanted, found=found), start)
