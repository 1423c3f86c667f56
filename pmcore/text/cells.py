"""Cutting a line or a list into cells, and telling a heading from data. This works on strings, without parsing."""

import re

# A bracket, or else a quoted string, which is matched only so that the brackets in it are passed over.
_BRACKET = (
    r'"(?:[^"\n]|"")*+"'  # as in CSV, where "" stands for one quote
    r"|(?<!\w)'[^'\n]*'"  # as in Python; after a letter, the quote is a prime
    r"|(?P<open>[(\[{⟨]|\\begin\b)"
    r"|(?P<close>[)\]}⟩]|\\end\b)"
)
_DEPTH_CHANGE: dict[str | None, int] = {"open": 1, "close": -1, None: 0}

# Matches the name of a column that holds objects, such as “object” or “Dyck paths”.
OBJECT_COLUMN = re.compile(
    r"(?i).*\b(?:object|element|word|ascent sequence|inversion table|permutation|perm|path|matrix|poset)s?"
)

_INTEGER = re.compile("-?[0-9]+")
_EXCEL_NUMBER = re.compile('="(-?[0-9]+)"')  # how Excel keeps a long number whole: ="123"
_SIGN_OF_NOTATION = re.compile(r"""[\[{<>≺≤|\\=+^]|\w\(["'(0-9]""")  # one of these signs, or a call such as Perm(1
_TWO_WORDS = re.compile(r"\b[a-z]{3,} [a-z]{2}")
_WORD = re.compile(r"\b[^\W\d_]{3,}\b|\ba\(n\)")  # three letters or more, or a(n)
_VARIABLE = re.compile(r"[^\W\d](?:_?[0-9]+)?")  # n, x1 or x_1


def depth_after(text: str) -> int:
    """Count how many more brackets the text opens than it closes."""
    return sum(_DEPTH_CHANGE[token.lastgroup] for token in re.finditer(_BRACKET, text))


def cut(text: str, separator: str) -> list[str]:
    """Split a text at those matches of the regular expression `separator` that lie outside all brackets and quotes.

    >>> cut('[1, 2], "a, b", 3', ",")
    ['[1, 2]', '"a, b"', '3']
    """
    pieces = []
    start = 0
    depth = 0
    for token in re.finditer(f"{_BRACKET}|(?P<separator>{separator})", text):
        if token.lastgroup != "separator":
            depth += _DEPTH_CHANGE[token.lastgroup]
        elif depth == 0 and token[0]:
            pieces.append(text[start : token.start()].strip())
            start = token.end()
    pieces.append(text[start:].strip())
    return pieces


def inside(text: str) -> str | None:
    """Return what a pair of brackets holds if they enclose the whole text, and otherwise `None`.

    >>> inside("[(1), (2)]"), inside("(1), (2)")
    ('(1), (2)', None)
    """
    if text[:1] + text[-1:] not in ("()", "[]", "{}"):
        return None
    content = text[1:-1]
    depth = 0
    for token in re.finditer(_BRACKET, content):
        depth += _DEPTH_CHANGE[token.lastgroup]
        if depth < 0:
            return None
    return content.strip() if depth == 0 else None


def items(text: str) -> list[str]:
    """Return the members of a list with commas, which may end in one."""
    members = cut(text, ",")
    return members if members[-1] else members[:-1]


def unquoted(cell: str) -> str:
    """Return a cell of CSV, JSON or Python without its quotes."""
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        quote = cell[0]
        content = cell[1:-1]
        if quote not in content.replace('""', ""):  # or else there are several strings, as in "a" "b"
            cell = content.replace('""', '"')
    if number := _EXCEL_NUMBER.fullmatch(cell):
        return number[1]
    return cell.strip()


def heading_cells(line: str) -> list[str]:
    """Return the names in a heading, without the blank cells that a spreadsheet adds."""
    return [unquoted(cell) for cell in cut(line.rstrip(" \t,;"), "[\t,;]")]


def _is_prose(word: str) -> bool:
    """Return whether a word is language, and not a path such as UUDD or ENEN."""
    letters = set(word.upper())
    return len(letters - set("UD")) > 1 and letters != set("EN")


def is_heading(line: str) -> bool:
    """Return whether a line is a title or names columns: it is in words, and has no sign of a notation.

    >>> is_heading("n, a(n)"), is_heading("The a(3) = 5 sequences are:"), is_heading("UUDD")
    (True, True, False)
    """
    names = heading_cells(line)
    has_columns = len(names) > 1
    if has_columns and (names[-1].lower() == "count" or names[0].lower() == "object"):
        return True
    if line.rstrip().endswith(":") and _TWO_WORDS.search(line):
        return True
    if _SIGN_OF_NOTATION.search(line):
        return False
    numbers = re.findall(r"\b[0-9]+\b", line)
    if len(numbers) > 2 or _INTEGER.fullmatch(names[-1]):
        return False
    if any(map(_is_prose, _WORD.findall(line))):
        return True
    return has_columns and all(map(_VARIABLE.fullmatch, names))


def is_row_under(line: str, heading: str) -> bool:
    """Return whether a line is data under a heading of several columns, even if a note makes it look like a heading."""
    row = heading_cells(line)
    has_number = any(map(_INTEGER.fullmatch, row))
    return has_number and 1 < len(heading_cells(heading)) <= len(row)
