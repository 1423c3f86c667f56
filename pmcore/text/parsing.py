"""From cleaned text to its tree. Every character belongs to a token, and one that is unknown is a fault."""

import re
from typing import NamedTuple

from pmcore.core import limits
from pmcore.core.errors import ReadError, excerpt
from pmcore.text import calls
from pmcore.text.syntax import Atom, Group, Item, Mark

_ORDERS = {
    "<": r"< -> → \prec \lessdot \lt \to \rightarrow",
    ">": r"> \succ \gtrdot \gt",
    "≤": r"≤ <= \le \leq \leqslant \preceq",
    "≥": r"≥ >= \ge \geq \geqslant \succeq",
}
_SAME_MARK = {spelling: sign for sign, spellings in _ORDERS.items() for spelling in spellings.split()}
_ORDER = "|".join(re.escape(each) + "(?![A-Za-z])" * each[-1].isalpha() for each in sorted(_SAME_MARK, key=len)[::-1])
_SAME_MARK |= {"\\mid": "|", "/": "|", "∧": "and", "\\wedge": "and", "\\land": "and"}

_TOKEN = re.compile(
    r"(?P<range>\[ *(?P<first>[0-9]{1,15}) *\.\. *(?P<last>[0-9]{1,15}) *\])"
    r"|(?P<dots>\.\.+|…|\\[lc]?dots)"
    r"|(?P<empty>∅|\\emptyset|\\varnothing|(?:EmptySet|ε|\\(?:var)?epsilon)\b)"
    rf"|(?P<order>(?P<sign>{_ORDER})(?:_(?P<poset>[^\W_]|\{{[\w\\ ]{{1,20}}\}}))?)"
    r"|(?P<mark>\\\\|[,;\n\t&|/+:=∧]|and\b|\\(?:mid|wedge|land)(?![A-Za-z]))"
    r"|(?P<call>[A-Za-z_][\w.]{0,60}(?=[(\[]))"
    r"|(?P<atom>(?:(?<![\w)\]}])-)?[0-9]+\.(?:[0-9]*e[+-][0-9]+|(?![\w.]))|n(?:p|umpy)\.\w+"
    r"|(?:(?<![\w)\]}])-(?=[0-9]))?\w+(?:(?<=_)\{\w+\}|(?:\.[0-9]+)*)(?:(?<![0-9])'+)?)"
    r"|(?P<open>[(\[{]|\\\{|\\lbrace|\\langle|\\[mM]at\{"
    r"|\\begin\{(?:array|tabular)\} *\{(?:[lcr| ]|@\{ *\}|\*\{[0-9]+\}(?:\{[lcr|]+\}|[lcr]))*\}"
    r"|\\begin\{[A-Za-z]*[Mm]atrix\}|\\begin\{[A-Za-z]*matrix\*\}(?:\[[lcr]\])?)"
    r"|(?P<close>[)\]}]|\\\}|\\rbrace|\\rangle|\\end\{[A-Za-z]+\*?\})"
    r"|(?P<dot>(?<![\w)\]}])[.·-](?![.\w])|\\cdot(?![A-Za-z]))"
    r"|(?P<stray>\\begin\{\w+\}|\\[A-Za-z]+|\.[A-Za-z]\w*|[^ ])"
)
_CLOSERS = {"(": (")", "\\rangle"), "[": ("]",), "{": ("}", "\\}", "\\rbrace")}


class Parsed(NamedTuple):
    """A text as a group without brackets, and the calls in it with what each makes."""

    tree: Group
    calls: list[tuple[Atom, str]]


class _Open(NamedTuple):
    opener: str
    position: int
    call: Atom | None
    outer: list[Item]


def _bracket(opener: str) -> str:
    if opener in "([{":
        return opener
    return "{" if opener in ("\\{", "\\lbrace") else "(" if opener == "\\langle" else "["


def _closes(opener: str, closer: str) -> bool:
    if opener.startswith("\\begin"):
        return closer == opener[: opener.index("}") + 1].replace("begin", "end")
    return closer == "}" if opener.endswith("{") and opener[1:2].isalpha() else closer in _CLOSERS[_bracket(opener)]


class _Parser:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.open: list[_Open] = []
        self.calls: list[tuple[Atom, str]] = []
        self.call: Atom | None = None
        self.poset = ""
        self.in_ranges = 0

    def take(self, match: re.Match[str]) -> None:
        token, position = match[0], match.start()
        match match.lastgroup:
            case "atom" if token[-1] != "." or self.open:  # outside NumPy's brackets, “1.” more likely numbers a line
                self.items.append(Atom(token.replace("{", "").rstrip("}") if "{" in token else token, position))
            case "mark":
                self.items.append(Mark(_SAME_MARK.get(token, token), position))
            case "open":
                self.open.append(_Open(token, position, self.call, self.items))
                limits.require(len(self.open), limits.NESTING, "the nesting of brackets")
                self.items, self.call = [], None
            case "close":
                self._close(token, position)
            case "order":
                self._order(match)
            case "call":
                self.call = Atom(token, position)
                self.calls.append((self.call, calls.find(self.call).makes))
            case "range":
                self._range(int(match["first"]), int(match["last"]), position)
            case "empty":
                self.items.append(Group("{", position))
            case "dot":
                self.items.append(Atom("-" if token == "-" else ".", position))
            case "dots":
                raise ReadError("The dots leave something out; write the object in full", position)
            case _:
                raise ReadError(f"{excerpt(token)} is not part of any notation that can be read here", position)

    def _order(self, match: re.Match[str]) -> None:
        poset = (match["poset"] or "").strip("{ }") or self.poset
        if self.poset not in ("", poset):
            raise ReadError(f"This relation is of {excerpt(poset)}, and others of {excerpt(self.poset)}", match.start())
        self.poset = poset
        self.items.append(Mark(_SAME_MARK[match["sign"]], match.start()))

    def _range(self, first: int, last: int, position: int) -> None:
        """GAP and Sage write [1, 2, 3] as [1 .. 3]."""
        self.in_ranges += max(0, last - first)
        limits.require(self.in_ranges, limits.SIZE, "the length of the ranges")
        if self.call:
            raise ReadError(f"{excerpt(self.call.text)} takes no range", position)
        self.items.append(Group("[", position, [Atom(str(number), position) for number in range(first, last + 1)]))

    def _close(self, closer: str, at: int) -> None:
        if not self.open:
            raise ReadError(f"The closing bracket {excerpt(closer)} has no opening bracket", at)
        opener, position, call, outer = self.open.pop()
        if not _closes(opener, closer):
            fault = f"The bracket {excerpt(opener)} at character {position + 1} is closed by {excerpt(closer)}"
            raise ReadError(fault, at)
        group, self.items = Group(_bracket(opener), position, self.items), outer
        outer.append(calls.apply(call, group) if call else group)


def parse(text: str) -> Parsed:
    """The tree of a cleaned text."""
    parser = _Parser()
    for match in _TOKEN.finditer(text):
        parser.take(match)
    if parser.open:
        raise ReadError(f"The bracket {excerpt(parser.open[-1].opener)} is never closed", parser.open[-1].position)
    if all(isinstance(item, Mark) for item in parser.items):
        raise ReadError("The text holds no object. The empty object is written [].")
    return Parsed(Group("", 0, parser.items), parser.calls)
