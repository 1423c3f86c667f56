"""Texts and files that hold several objects: where each one starts and ends.

Lines are first joined into chunks, in which all brackets are closed. `Splitter` then tries to read each chunk. One
that is not an object may be a list of objects, a title or heading, or one row of an object that goes on below, such as
a matrix or a list of edges. Rows are collected until a blank line, and are then read together.
"""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar

from pmcore.core import arguments, limits, registry
from pmcore.core.errors import PmError, ReadError, excerpt
from pmcore.core.family import Family
from pmcore.text import cells, cleaning, reading
from pmcore.text.conventions import convention_named
from pmcore.text.files import Line, lines_of
from pmcore.text.notation import notation_of, require_convention

T = TypeVar("T")

_MOST_TITLES = 3

# What shows that a line is more than one row of an object.
_NO_ROW = re.compile(
    r"""
      \[[^\]]*;       # a matrix with semicolons: [2 1;
    | \[[ ]*\[        # a list of lists
    | \{"             # a JSON object
    | [<>≺≤\#]        # a relation, or a link
    | \w\(            # a call
    """,
    re.VERBOSE,
)
_BARE_ROW = re.compile(r"\s*\w+(?:\s+|[,;])\w")  # starts with two entries and no bracket, as in “2 1” or “a,b”
_LAST_JOINT = r",?\s+(?:and|or)\s+"  # as in “1324, 1423 and 4123”
_ONLY_DIGIT_WORDS = re.compile(r"[0-9A-Z\s,]+")
# How a member of a list starts if it is a whole object, and not just an entry or a row of one.
_WHOLE_OBJECT = re.compile(
    r"""
      ["'](?![0-9]+["'])      # a quoted text that is not just a number
    | [\w.]+[(\[]             # a call
    | .*;                     # rows with semicolons
    | [\[({]\s*[\[({"\]]      # a bracket, and then another bracket or a quote
    """,
    re.VERBOSE,
)
_WHOLE_WORD = re.compile(r"""\$?[\[({]|["'$]?[0-9A-Z]{2}""")  # for words, any bracket or two digits will do as well


class Found(NamedTuple, Generic[T]):
    """A stretch of the text, where it stands, and what came of reading it."""

    place: str
    text: str
    result: T | PmError

    @property
    def failed(self) -> bool:
        return isinstance(self.result, PmError)


class _Chunk(NamedTuple):
    """One or more lines, with the numbers of the first and the last."""

    first: int
    last: int
    text: str

    @property
    def is_one_line(self) -> bool:
        return self.first == self.last

    @property
    def place(self) -> str:
        return f"line {self.first}" if self.is_one_line else f"lines {self.first} to {self.last}"


def _joined(chunks: list[_Chunk]) -> _Chunk:
    if len(chunks) == 1:
        return chunks[0]
    return _Chunk(chunks[0].first, chunks[-1].last, "\n".join(chunk.text for chunk in chunks))


def _is_only_a_name(line: str) -> bool:
    """Return whether a line is like `A =`, which MATLAB prints above a matrix."""
    return line.rstrip().endswith("=") and not cleaning.without_names(line).strip()


def _chunks(lines: Iterable[Line]) -> Iterator[_Chunk]:
    """Yield each line together with those that close its brackets and its `$$`. A mere name counts as blank."""
    pending: list[_Chunk] = []
    depth = 0
    dollars = 0
    length = 0
    for number, line in lines:
        is_name = not pending and _is_only_a_name(line)
        pending.append(_Chunk(number, number, "" if is_name else line))
        depth += cells.depth_after(line)
        dollars += line.count("$$")
        length += len(line) + 1
        limits.require(length - 1, limits.TEXT, f"the length of the object from line {pending[0].first} on")
        if depth <= 0 and dollars % 2 == 0:
            yield _joined(pending)
            pending = []
            depth = 0
            length = 0
    if pending:
        yield _joined(pending)


def _list_items(text: str) -> list[str]:
    """Return the members of a list, which has brackets around it or at least two members. Any other text has none."""
    text = cleaning.without_names(text).strip().rstrip(";.")
    inside = cells.inside(text)
    has_brackets = inside is not None
    with_commas = ", ".join(cells.cut(text if inside is None else inside, _LAST_JOINT))
    # Besides commas, new lines separate the members. In a bare list such as “132 213”, spaces do so too.
    is_bare = not has_brackets and _ONLY_DIGIT_WORDS.fullmatch(with_commas)
    separator = r"\s+" if is_bare else r"\n\s*"
    items = [item for stretch in cells.items(with_commas) for item in cells.cut(stretch, separator)]
    return items if has_brackets or len(items) > 1 else []


def _column_names(title: str) -> list[str]:
    """Return the columns that a title names. There are none if it is a sentence, or names the entries of an object."""
    names = cells.heading_cells(title)
    stems = {re.sub(r"[ _]?[0-9]+", "", name) for name in names}
    are_entries = len(stems) == 1 or max(map(len, names)) < 3  # as in “entry 1, entry 2” or “x, y”
    is_sentence = ", " in title and not any(name.lower() == "object" for name in names)
    return [] if are_entries or is_sentence else names


def _row_of_width(line: str, width: int) -> list[str] | None:
    """Cut a line with the first separator that gives this many cells, apart from blank ones at the end."""
    for separator in "\t;,":
        row = cells.cut(line.rstrip(), separator)
        if len(row) >= width and not any(row[width:]):
            return row
    return None


class Splitter(Generic[T]):
    """Finds the objects in lines as they arrive.

    `read` reads one object, or raises a `PmError`. `remark` hears of each line or column that is left out. Without a
    family, no object can have a row on each line.
    """

    def __init__(self, family: Family[Any] | None, read: Callable[[str], T], remark: Callable[[str], None]) -> None:
        self._read = read
        self._remark = remark
        self._notation = notation_of(family.value_type) if family else None
        self._row_pattern = self._notation.row if self._notation else None
        self._may_be_words = not self._notation or self._notation.looks_like == "a word"
        self._titles_left = _MOST_TITLES
        self._title_as_fault: list[Found[T]] = []  # why the last title is no object, in case nothing follows it
        self._columns: list[str] = []  # their names, if the last title was the heading of a table

    def split(self, lines: Iterable[Line]) -> Iterator[Found[T]]:
        """Yield each object as soon as it is complete, or why it is none."""
        for found in self._split(_chunks(lines)):
            # Titles stand only above the first object.
            self._titles_left = 0
            self._title_as_fault = []
            yield found
        yield from self._title_as_fault

    def _split(self, chunks: Iterable[_Chunk]) -> Iterator[Found[T]]:
        rows: list[_Chunk] = []  # the lines that wait to be read together
        length = 0
        for chunk in chunks:
            if rows and not (self._could_be_row(chunk) and length <= limits.TEXT):
                yield from self._read_rows(rows)
                rows = []
                length = 0
            if not chunk.text:
                continue
            objects = None if rows else self._read_by_itself(chunk)
            if objects is None:
                rows.append(chunk)
                length += len(chunk.text) + 1
            else:
                yield from objects
        if rows:
            yield from self._read_rows(rows)

    def _could_be_row(self, chunk: _Chunk) -> bool:
        if not self._row_pattern or not chunk.text or not chunk.is_one_line:
            return False
        return bool(self._row_pattern.fullmatch(chunk.text) or not _NO_ROW.search(chunk.text))

    def _may_be_title(self, chunk: _Chunk) -> bool:
        return self._titles_left > 0 and cells.is_heading(chunk.text)

    def _read_by_itself(self, chunk: _Chunk) -> list[Found[T]] | None:
        """Return the objects in a chunk: none if it is a title, and `None` if it has to wait for the lines below."""
        if self._columns:
            in_column = self._read_object_column(chunk)
            if not (in_column.failed and self._may_be_title(chunk)):
                return [in_column]
        if self._row_pattern and self._row_pattern.fullmatch(chunk.text):
            return None
        objects = self._read_object_or_list(chunk)
        if len(objects) > 1 or not objects[0].failed:
            return objects
        if chunk.is_one_line and self._may_be_title(chunk):
            self._take_as_title(chunk, objects)
            return []
        return None if self._could_be_row(chunk) else objects

    def _read_rows(self, rows: list[_Chunk]) -> Iterator[Found[T]]:
        """Read lines that may be the rows of one object, perhaps under a title, or else an object each."""
        block = _joined(rows)
        whole = self._attempt(block.place, block.text)
        if not whole.failed:
            yield whole
            return
        first = self._read_object_or_list(rows[0])
        # If later rows are in words too, then the first is an edge between named elements, like the others.
        has_names = any(cells.is_heading(row.text) for row in rows[1:])
        if first[0].failed and not has_names and self._may_be_title(rows[0]):
            self._take_as_title(rows[0], first)
            yield from self._split(rows[1:])
        elif self._are_one_faulty_object(rows):
            yield whole
        else:
            for row in rows:
                yield from self._read_object_or_list(row)

    def _are_one_faulty_object(self, rows: list[_Chunk]) -> bool:
        """Return whether lines that cannot be read together were still meant as one object."""
        if any(_BARE_ROW.match(row.text) for row in rows):
            return True
        return any(self._read_object_or_list(row)[0].failed for row in rows[:2])

    def _take_as_title(self, chunk: _Chunk, as_fault: list[Found[T]]) -> None:
        self._titles_left -= 1
        self._title_as_fault = as_fault
        self._columns = _column_names(chunk.text)
        role = "a title or a heading"
        if object_columns := self._object_columns():
            role = f"a heading, and only the column {excerpt(self._columns[object_columns[0]])} is read"
        self._remark(f"{chunk.place}: {excerpt(chunk.text.strip())} was taken as {role}")

    def _object_columns(self) -> list[int]:
        """Return the indices of the columns whose names say that they hold objects."""
        return [index for index, name in enumerate(self._columns) if cells.OBJECT_COLUMN.fullmatch(name)]

    def _read_object_column(self, chunk: _Chunk) -> Found[T]:
        """Read the object in a row of a table whose heading names several columns."""
        width = len(self._columns)
        object_columns = self._object_columns()
        if len(object_columns) != 1:
            fault = "Call the one with the objects “object”."
        elif row := _row_of_width(chunk.text, width):
            return self._attempt(chunk.place, cells.unquoted(row[object_columns[0]]))
        else:
            fault = "This line has another number of them."
        return Found(chunk.place, chunk.text, ReadError(f"The heading names {width} columns. {fault}"))

    def _read_object_or_list(self, chunk: _Chunk) -> list[Found[T]]:
        """Read a chunk as one object, or else as a list of objects. If it is neither, the first fault is kept."""
        whole = self._attempt(chunk.place, chunk.text)
        if whole.failed and (members := self._read_list(chunk)):
            return members
        return [whole]

    def _read_list(self, chunk: _Chunk) -> list[Found[T]]:
        """Read the members of a list of objects, or return none if the chunk is no such list."""
        items = _list_items(chunk.text)
        # Each member must look like a whole object, or a single faulty object would fall apart into its entries.
        if not items or not all(map(self._looks_whole, items)):
            return []
        if self._notation:
            items = self._notation.alike(items)
        members = [self._attempt(f"{chunk.place}, item {index}", item) for index, item in enumerate(items, 1)]
        return [] if all(member.failed for member in members[:2]) else members

    def _looks_whole(self, item: str) -> bool:
        return bool(_WHOLE_OBJECT.match(item) or (self._may_be_words and _WHOLE_WORD.match(item)))

    def _attempt(self, place: str, text: str) -> Found[T]:
        try:
            return Found(place, text, self._read(text))
        except PmError as error:
            return Found(place, text, error)


def read_all(family: str | Family[Any], text: str, convention: str | None = None) -> list[Any]:
    """All members of a family that a text holds, such as the contents of a file.

    Parameters
    ----------
    family
        A family, or its name.
    text
        One object on each line, or a list of objects, or a table with a column called `object`. An object goes on
        until its brackets close. The rows of a matrix, or the edges of a poset, go on until a blank line.
    convention
        As for `read`.

    Returns
    -------
    list[Value]
        The objects, in the order of the text.

    Raises
    ------
    PmError
        At the first object that `read` would refuse. The message names its line.

    Notes
    -----
    A warning quotes a title or a heading that was left out, and names the first of the readings that were doubtful.

    Examples
    --------
    >>> import pmcore
    >>> pmcore.read_all("fishburn-matrix", "2 1\\n0 1\\n\\n3")
    [FishburnMatrix([[2, 1], [0, 1]]), FishburnMatrix([[3]])]
    """
    family = registry.family(family)
    convention = convention_named(convention)
    require_convention(family.value_type, convention)
    lines = lines_of(arguments.text(text, "The text to read"))

    remarks: list[str] = []
    splitter = Splitter(family, lambda written: reading.interpret(family, written, convention), remarks.append)
    values = []
    doubts = []
    for place, written, result in splitter.split(lines):
        if isinstance(result, PmError):
            result.args = (f"{place.capitalize()}: {result}",)
            raise reading.with_offers(result, family, written, convention)
        values.append(result.value)
        if result.doubtful:
            doubts.append(f"{place}: read as {result.how}")
    for remark in remarks + doubts[:1]:
        warnings.warn(remark, stacklevel=2)
    return values
