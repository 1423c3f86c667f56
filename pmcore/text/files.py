"""Files and streams of objects, one on each line."""

import codecs
import re
from collections.abc import Iterator
from io import BufferedIOBase

from pmcore.core import limits
from pmcore.core.errors import ReadError
from pmcore.text.cleaning import COMMENT

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNDECODABLE = "\ufffd"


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


def numbered_lines(stream: BufferedIOBase, most: int | None = None) -> Iterator[tuple[int, str]]:
    """The lines that hold something, without comments. UTF-8, UTF-16 and UTF-32 are told apart by their first bytes.

    Whoever needs all lines before answering sets `most`, the characters past which the stream is refused.
    """
    length = -1  # the last line has no line end
    for number, line in enumerate(_lines(stream), 1):
        length += len(line) + 1
        if most is not None:
            limits.require(length, most, "the length of the text so far")
        content = COMMENT.sub("", line.lstrip("\ufeff"))
        if _UNDECODABLE in content:
            raise ReadError(f"line {number}: The text is not in UTF-8 or UTF-16. Save the file as UTF-8.")
        if content.strip(' \t,;"\x1a\xa0'):
            yield number, content.rstrip("\x1a")
