"""The numbered lines of a file, a stream or a text."""

import codecs
import re
from collections.abc import Iterable, Iterator
from io import BufferedIOBase

from pmcore.core import limits
from pmcore.core.errors import ReadError
from pmcore.text.cleaning import COMMENT, MARKDOWN

# UTF-32 comes first, since one of its marks starts with one of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LONGEST_MARK = 4
_CHUNK_SIZE = 1 << 16
_UNDECODABLE = "\ufffd"
_DOS_END_OF_FILE = "\x1a"
_EXCEL_SEPARATOR = re.compile(r'"?sep=.?"?[\s,;]*')  # the first line of a CSV file may be sep=;

Line = tuple[int, str]
"""A line with its number, counted from 1."""


def _encoding(start: bytes) -> str:
    """Return the encoding of a stream that starts with these bytes."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start:  # UTF-16 without its mark: the zero is the high byte of each ASCII character
        return "utf-16-le" if start.index(b"\0") % 2 else "utf-16-be"
    return "utf-8-sig"


def _first_chunk(stream: BufferedIOBase) -> bytes:
    """Read enough bytes to tell the encoding, but do not wait for more once a line is complete."""
    chunk = stream.read1(_CHUNK_SIZE)
    while 0 < len(chunk) < _LONGEST_MARK and not chunk.endswith(b"\n"):
        more = stream.read1(_CHUNK_SIZE)
        if not more:
            break
        chunk += more
    return chunk


def _decoded_lines(stream: BufferedIOBase) -> Iterator[str]:
    """Yield each line as soon as it is complete, so that a pipe is answered line by line."""
    chunk = _first_chunk(stream)
    decoder = codecs.getincrementaldecoder(_encoding(chunk))(errors="replace")
    unfinished = ""
    ended_in_return = False
    while chunk:
        text = decoder.decode(chunk)
        # The line end \r\n may be divided between two chunks.
        new_text = text.removeprefix("\n") if ended_in_return else text
        ended_in_return = text.endswith("\r")
        *complete, unfinished = re.split(r"\r\n?|\n", unfinished + new_text)
        yield from complete
        limits.require(len(unfinished), limits.TEXT, "the length of a line")
        chunk = stream.read1(_CHUNK_SIZE)
    yield unfinished + decoder.decode(b"", final=True)


def _numbered(lines: Iterable[str], most: int | None) -> Iterator[Line]:
    """Number the lines, and leave out comments and markup."""
    length = -1  # the last line has no line end
    for number, line in enumerate(lines, 1):
        length += len(line) + 1
        if most is not None:
            limits.require(length, most, "the length of the text so far")
        content, has_comment = COMMENT.subn("", line.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE))
        if _UNDECODABLE in content:
            raise ReadError(f"line {number}: The text is not in UTF-8 or UTF-16. Save the file as UTF-8.")
        if MARKDOWN.match(content) or (number == 1 and _EXCEL_SEPARATOR.fullmatch(content)):
            continue
        is_blank = not content.strip(' \t,;"\xa0')  # an empty row of a spreadsheet still has its separators
        if not is_blank:
            yield number, content
        elif not has_comment:  # a blank line ends a matrix, but a comment does not
            yield number, ""


def numbered_lines(stream: BufferedIOBase, most: int | None = None) -> Iterator[Line]:
    """Yield the lines without comments, Markdown's fences and Excel's `sep=;`. A blank one is the empty string.

    UTF-8, UTF-16 and UTF-32 are told apart by their first bytes. Whoever needs all lines before answering sets `most`,
    the number of characters past which the stream is refused.
    """
    return _numbered(_decoded_lines(stream), most)


def lines_of(text: str) -> Iterator[Line]:
    """Yield the lines of a text, as `numbered_lines` does for a stream."""
    return _numbered(re.split("\r\n?|[\n\u2028\u2029]", text), None)


def text_of(lines: Iterable[Line]) -> str:
    """Join lines into one text, each at its own number, so that a message names the line of the file."""
    by_number = dict(lines)
    last = max(by_number, default=0)
    return "\n".join(by_number.get(number, "") for number in range(1, last + 1))
