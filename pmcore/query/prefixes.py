"""Searching for the words that meet a condition, and giving up on a prefix as soon as it breaks that condition.

If some letters of a word violate `all(x[i] + x[j] != 5 for i < j)`, they still do when more letters follow. So no word
that begins with them needs to be made.
"""

from collections.abc import Iterator
from random import Random
from time import monotonic
from typing import Any

from pmcore.core.errors import LimitError, PmError
from pmcore.enumeration.encodings import WordEncoding
from pmcore.enumeration.rules import Code
from pmcore.patterns.words import WordPattern
from pmcore.query import cost, terms, tree
from pmcore.query.cost import Progress
from pmcore.query.parsed import ParsedQuery
from pmcore.query.rewriting import as_existence, is_count, plainer_tests
from pmcore.query.tree import Call, Chain, Entry, Index, Match, Node, Number, Quantifier

_SAMPLED_PREFIXES = 150
"""How many prefixes of each length are tested in order to estimate the size of a search."""
_PREFIXES_BETWEEN_REPORTS = 512


def _depends_on_its_letters_alone(node: Node) -> bool:
    """Say whether a part of a quantifier mentions only indices and entries, so that later letters cannot change it."""
    if isinstance(node, Entry):
        return all(map(_depends_on_its_letters_alone, node.arguments))
    if isinstance(node, Call | Chain):
        return all(map(_depends_on_its_letters_alone, node.parts))
    return isinstance(node, Index | Number)


def _is_simple(formula: Node) -> bool:
    return isinstance(formula, Quantifier) and all(map(_depends_on_its_letters_alone, tree.parts_of(formula)))


def _test_for_prefixes(test: Node) -> Node | None:
    """Return a test that every prefix passes if the whole word passes this one, or `None` if none is known."""
    match test:
        case Match("avoids", patterns):
            # A pattern with shading, or one that is tied to the end, can occur in a prefix and vanish later.
            lasting = [pattern for pattern in patterns if isinstance(pattern, WordPattern) and _lasts(pattern)]
            return Match("avoids", tuple(lasting)) if lasting else None
        case Quantifier(function="all") if _is_simple(test):
            return test
        case Call("not", (Quantifier() as formula,)) if _is_simple(formula):
            existence = as_existence(formula, holds=False)
            return test if existence and not existence[1] else None
        case Chain((Quantifier() as formula, Number() as bound), ("<" | "<=" | "==",)) if _is_simple(formula):
            # A count or a maximum can only grow. The empty maximum is 0, and the bound is not negative.
            only_grows = formula.function == "max" or (formula.function == "sum" and is_count(formula))
            return Chain((formula, bound), ("<=",)) if only_grows else None
    return None


def _lasts(pattern: WordPattern) -> bool:
    is_shaded = pattern.consecutive or pattern.boxes or pattern.lines
    return not is_shaded and len(pattern.letters) not in pattern.adjacent


class PrefixSearch:
    """The search for one question. Make one with `prefix_search`."""

    def __init__(self, query: ParsedQuery, encoding: WordEncoding[Any], tests: list[Node]) -> None:
        self.encoding = encoding
        self._query = query
        self._test = terms.of_tree(query.family, Call("and", tuple(tests)))
        self._estimates: dict[int, int] = {}

    def _may_go_on(self, prefix: Code) -> bool:
        try:
            return bool(self._test.evaluate(self.encoding.decode(prefix)))
        except LimitError:
            raise
        except PmError:
            return True  # another test may guard this one against a division by zero, so the whole condition decides

    def words(self, n: int, progress: Progress = None) -> Iterator[Any]:
        """Yield, in the order of their codes, the words of length n none of whose shorter prefixes fails."""
        system = self.encoding.rule.words(n)
        pending: list[tuple[Code, Any]] = [((), system.start)]
        visited = 0
        deadline = monotonic() + cost.PATIENCE
        while pending:
            prefix, state = pending.pop()
            visited += 1
            if visited % _PREFIXES_BETWEEN_REPORTS == 0:
                if monotonic() > deadline:
                    raise LimitError(f"The search for these objects reached the limit of {cost.PATIENCE:,} seconds.")
                if progress:
                    progress(visited, max(visited, self.estimate(n)))
            if len(prefix) == n:
                paused_at = monotonic()
                yield self.encoding.decode(prefix)
                deadline += monotonic() - paused_at
            elif self._may_go_on(prefix):
                longer = [((*prefix, letter), after) for letter, after in system.moves(state, n - len(prefix))]
                pending += reversed(longer)

    def estimate(self, n: int) -> int:
        """Estimate how many prefixes the search visits, by following a sample of them. The sample has a fixed seed."""
        if n not in self._estimates:
            self._estimates[n] = self._estimate(n)
        return self._estimates[n]

    def _estimate(self, n: int) -> int:
        system = self.encoding.rule.words(n)
        rng = Random(0)
        sample: list[tuple[Code, Any]] = [((), system.start)]
        of_this_length = 1
        total = 1
        for length in range(n):
            if cost.seconds(total * self._query.work_per_object(n)) > cost.PATIENCE:
                return total << (n - length)  # it is hopeless already, so any guess that keeps growing will do
            survivors = [(prefix, state) for prefix, state in sample if self._may_go_on(prefix)]
            longer = [
                ((*prefix, letter), after)
                for prefix, state in survivors
                for letter, after in system.moves(state, n - length)
            ]
            if not longer:
                break
            of_this_length = of_this_length * len(longer) // len(sample)
            total += of_this_length
            sample = rng.sample(longer, min(len(longer), _SAMPLED_PREFIXES))
        return total


def prefix_search(query: ParsedQuery) -> PrefixSearch | None:
    """Return a search for a question, if every prefix must meet one of its formulas that is no set of patterns."""
    family = query.family
    # The letters of a code must be the final entries, so that a prefix of the code is a prefix of the word.
    encodings = [encoding for encoding in family.encodings if encoding.is_as_written and not encoding.avoided]
    if not encodings or not any(isinstance(leaf, Quantifier) for leaf in query.normalized.leaves):
        return None
    plainer = [plain for test in query.normalized.tests for plain in plainer_tests(family, test)]
    tests = [test for test in map(_test_for_prefixes, plainer) if test]
    if all(isinstance(test, Match) for test in tests):
        return None
    return PrefixSearch(query, encodings[0], tests)
