"""The lines of a file, a stream or a text."""

import codecs
import re
from collections.abc import Iterable, Iterator
from io import BufferedIOBase

from pmcore.core import limits
from pmcore.core.errors import ReadError
from pmcore.text.cleaning import COMMENT, MARKDOWN

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNDECODABLE = "\ufffd"

Line = tuple[int, str]
"""A line with its number, counted from 1."""


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start:  # UTF-16 without its mark: the zero is the high byte of each ASCII character
        return "utf-16-le" if start.index(b"\0") % 2 else "utf-16-be"
    return "utf-8-sig"


def _lines(stream: BufferedIOBase) -> Iterator[str]:
    """Each line as soon as it is complete, so that a pipe is answered line by line."""
    chunk = stream.read1(1 << 16)
    while 0 < len(chunk) < 4 and not chunk.endswith(b"\n") and (more := stream.read1(1 << 16)):
        chunk += more
    decoder = codecs.getincrementaldecoder(_encoding(chunk))(errors="replace")
    pending, after_return = "", False
    while chunk:
        text = decoder.decode(chunk)
        fresh, after_return = text.removeprefix("\n") if after_return else text, text.endswith("\r")
        *complete, pending = re.split(r"\r\n?|\n", pending + fresh)
        yield from complete
        limits.require(len(pending), limits.TEXT, "the length of a line")
        chunk = stream.read1(1 << 16)
    yield pending + decoder.decode(b"", final=True)


def _numbered(lines: Iterable[str], most: int | None) -> Iterator[Line]:
    length = -1  # the last line has no line end
    for number, line in enumerate(lines, 1):
        length += len(line) + 1
        if most is not None:
            limits.require(length, most, "the length of the text so far")
        content, comments = COMMENT.subn("", line.lstrip("\ufeff").rstrip("\x1a"))
        if _UNDECODABLE in content:
            raise ReadError(f"line {number}: The text is not in UTF-8 or UTF-16. Save the file as UTF-8.")
        is_blank = not content.strip(' \t,;"\xa0')
        is_markup = MARKDOWN.match(content) or (number == 1 and re.fullmatch(r'"?sep=.?"?[\s,;]*', content))
        if not (is_blank and comments) and not is_markup:
            yield number, "" if is_blank else content


def numbered_lines(stream: BufferedIOBase, most: int | None = None) -> Iterator[Line]:
    """The lines without comments, Markdown's fences and Excel's `sep=;`. A blank one is the empty string.

    UTF-8, UTF-16 and UTF-32 are told apart by their first bytes. Whoever needs all lines before answering sets `most`,
    the characters past which the stream is refused.
    """
    return _numbered(_lines(stream), most)


def lines_of(text: str) -> Iterator[Line]:
    """As `numbered_lines`, for a text."""
    return _numbered(re.split("\r\n?|[\n\u2028\u2029]", text), None)


def text_of(lines: Iterable[Line]) -> str:
    """The lines as one text, each at its own number, so that a message names the line of the file."""
    found = dict(lines)
    return "\n".join(found.get(number, "") for number in range(1, max(found, default=0) + 1))
