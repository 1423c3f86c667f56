"""The pattern automaton, in which the prefixes that can be continued in the same ways are a single state.

A word grows by the succession rule of its family. To know whether the next letter completes a pattern, the automaton
keeps the *partial occurrences*: the beginnings of the pattern that the word already contains. A state is the row of
active sites together with these. Three simplifications make different prefixes arrive at the same state.

1. An occurrence that lacks only its last letter forbids, for good, every site where that letter could go. Those sites
   are deleted from the row, and the occurrence is forgotten.
2. An occurrence that can no longer be completed is forgotten.
3. An occurrence is forgotten if every way to complete it would also complete another one.

A worked example
----------------
Take the ascent sequences that avoid 021, that is, in which no three letters stand in the order low, high, middle.

- After 0, the sites are 0 and 1. The letter 0 begins an occurrence, which needs a high letter and then a middle one.
- After 0, 1, the sites are 0, 1 and 2. The letters 0, 1 are a low and a high letter, but no value lies between them, so
  they forbid nothing. The letter 1 begins an occurrence too. Whatever completes it also completes the one that begins
  with 0, so it is forgotten.
- After 0, 1, 2, the letters 0, 2 forbid the value 1. That site is deleted, which leaves the sites 0, 2 and 3.

Now compare the prefixes 0, 1 and 0, 1, 2. Each has three sites, of which the last letter is the middle one, and each
has one occurrence, which begins at the lowest site. They differ only in the names of their values, which a state does
not record. So they are the same state:

>>> from pmcore.subjects.fishburn.growth import AscentRule
>>> automaton = PatternAutomaton(AscentRule(), [PatternConstraint((0, 2, 1))])
>>> def state_after(*letters):  # no site is deleted before the last of these, so letter k is move k
...     state = automaton.start(10)
...     for letter in letters:
...         state = automaton.transitions(state).targets[letter]
...     return state
>>> state_after(0, 1) == state_after(0, 1, 2)
True
>>> state_after(0, 1) == state_after(0, 1, 0)
False

To count the words of length n, it is enough to know how many prefixes of each length lead to each state. The module
`tallies` does that, and the module `members` lists, ranks and samples the words.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pmcore.enumeration.automaton.occurrences import Advance, Occurrences, SiteRun, Stage, irredundant, runs_of
from pmcore.enumeration.automaton.weights import WEIGHT_ONE, Gains, final_gains, weight_of
from pmcore.enumeration.constraints import PatternConstraint
from pmcore.enumeration.incremental import IncrementalStatistic
from pmcore.enumeration.rules import SuccessionRule
from pmcore.enumeration.sites import COUNTER_BITS, FORBIDDEN, GAP, JOINED, MARKED, WAITING, Choice, Row, Sites


class Move(NamedTuple):
    """A letter, as the automaton sees it."""

    choice: Choice
    forbidden_sites: int
    """The sites of the new row that no later letter may take, as a bit mask."""
    weight: tuple[tuple[Gains, int], ...]
    """A sum of monomials, each with its coefficient."""


class Transitions(NamedTuple):
    """The moves from a state, by increasing letter, and the number of the state that each leads to."""

    moves: list[Move]
    targets: list[int]


class _Memory(NamedTuple):
    """What the rule and each statistic remember about a prefix. For most of them that is nothing."""

    of_rule: Any
    of_statistics: tuple[Any, ...]


class _KnownRow:
    """A row of sites and a memory, with what has been worked out about it.

    Many states have the same row, and share this.
    """

    __slots__ = ("choices", "final_counts", "memory", "single_values", "sites")

    def __init__(self, sites: Row, memory: _Memory) -> None:
        self.sites = sites
        self.memory = memory
        self.single_values = sum([1 << index for index, site in enumerate(sites) if not site & (GAP | WAITING)])
        self.choices: list[_KnownChoice] | None = None
        self.final_counts: list[tuple[Gains, int]] | None = None


class _Outcome(NamedTuple):
    """A move, the row that it leaves, and its forbidden sites as runs."""

    move: Move
    row: _KnownRow
    forbidden_runs: list[SiteRun]


class _KnownChoice:
    """A choice of a site, with what has been worked out about it."""

    __slots__ = ("advances", "choice", "final_gains", "memory_after", "outcomes", "row_after", "weight")

    def __init__(self, choice: Choice, memory: _Memory, statistics: Sequence[IncrementalStatistic]) -> None:
        self.choice = choice
        if statistics:
            remembering = list(zip(statistics, memory.of_statistics, strict=True))
            gains = tuple([statistic.gain(choice, remembered) for statistic, remembered in remembering])
            memories = tuple([statistic.memory_after(choice, remembered) for statistic, remembered in remembering])
            self.weight = weight_of(choice, gains, statistics)
            self.final_gains = final_gains(choice, gains, statistics)
        else:
            memories = ()
            self.weight = WEIGHT_ONE
            self.final_gains = ()
        self.memory_after = _Memory(choice.memory, memories)
        self.row_after: _KnownRow | None = None
        self.advances: dict[Stage, Advance] = {}
        self.outcomes: dict[int, list[_Outcome]] = {}  # by the sites that the patterns forbid


_State = tuple[_KnownRow, tuple[int, ...], int]
"""The row, the partial occurrences in increasing order, and a bit for each wanted pattern that has not occurred yet."""

_Progress = tuple[list[int], int, int]
"""After a letter: the partial occurrences, the sites that they forbid, and the wanted patterns still missing."""


class PatternAutomaton:
    """The automaton for the words of a rule that meet some constraints. It makes its states only as they are needed.

    States are known by their numbers. The automaton changes as it is used, so threads must not share one.
    """

    def __init__(
        self,
        rule: SuccessionRule,
        constraints: Sequence[PatternConstraint],
        statistics: Sequence[IncrementalStatistic] = (),
    ) -> None:
        self.rule = rule
        self.statistics = statistics
        self.takes_every_site = rule.sites is Sites.UNUSED_VALUES
        """Whether the first row depends on the length, and a word has to use up all its sites."""
        self.keeps_forbidden_sites = not self.takes_every_site and (
            rule.measures_distances or any(statistic.measures_distances for statistic in statistics)
        )
        self.bytes_used = 0
        """An estimate of the bytes that the states take. The constants in it were measured in CPython."""
        self.work = 0
        """A count of the steps spent on making moves, which is the same on every machine."""

        self._constraints = constraints
        self._occurrences = Occurrences(constraints)
        self._flags = self._needed_flags()
        # If all patterns are to be avoided, and none can expire, then every site that is left is a legal last letter.
        self._can_end_anywhere = not any(
            constraint.adjacent or constraint.wanted or len(constraint.letters) < 2 for constraint in constraints
        )
        self._rows: dict[tuple[Row, _Memory], _KnownRow] = {}
        self._numbers: dict[_State, int] = {}
        self._states: list[_State] = []
        self._transitions: list[Transitions | None] = []

    def _needed_flags(self) -> int:
        """Return the flags that anything looks at. The others are cleared, since they would keep equal states apart."""
        flags = self.rule.reads | GAP | WAITING | FORBIDDEN
        for statistic in self.statistics:
            flags |= statistic.reads
        if any(constraint.consecutive for constraint in self._constraints):
            flags |= JOINED
        return flags

    def __len__(self) -> int:
        return len(self._states)

    def start(self, n: int) -> int:
        """Return the state of the empty prefix of a word of length n."""
        memory = _Memory(self.rule.first_memory, tuple(statistic.first_memory for statistic in self.statistics))
        row = self._known_row(tuple(site & self._flags for site in self.rule.first_row(n)), memory)
        empty = self._occurrences.empty(len(row.sites))
        tightened = [self._occurrences.tightened(occurrence, row.single_values) for occurrence in empty]
        wanted = sum(1 << number for number, constraint in enumerate(self._constraints) if constraint.wanted)
        state = (row, tuple(sorted(filter(None, tightened))), wanted)
        if state not in self._numbers:
            self._add_state(state)
        return self._numbers[state]

    def transitions(self, number: int) -> Transitions:
        """Return the moves from a state, for a letter that is not the last of the word."""
        transitions = self._transitions[number]
        if transitions is None:
            transitions = self._transitions[number] = self._find_transitions(self._states[number])
        return transitions

    def last_letters(self, number: int) -> Iterator[tuple[Choice, Gains]]:
        """Yield the letters with which a word can end from this state, with their gains. This makes no new state."""
        row, occurrences, missing = self._states[number]
        if self._can_end_anywhere:
            occurrences = ()
        nearly_complete = [
            (occurrence, stage)
            for occurrence, stage in zip(occurrences, self._occurrences.stages(occurrences), strict=True)
            if stage.found == len(stage.constraint.letters) - 1
        ]
        for known in self._choices(row):
            block = self._occurrences.block_start(known.choice.site)
            unmet = missing  # a bit for each constraint that the word would fail
            for occurrence, stage in nearly_complete:
                if not (occurrence >> block) & stage.next_letter:
                    continue
                if stage.constraint.wanted:
                    unmet &= ~(1 << stage.number)
                else:
                    unmet |= 1 << stage.number
            if not unmet:
                yield known.choice, known.final_gains

    def last_letter_counts(self, number: int) -> Sequence[tuple[Gains, int]]:
        """Count the `last_letters` of a state by their gains."""
        row = self._states[number][0]
        if row.final_counts is not None:
            return row.final_counts
        counts = list(Counter(gains for _, gains in self.last_letters(number)).items())
        if self._can_end_anywhere:
            row.final_counts = counts  # they depend on the row alone
        return counts

    # Making the moves of a state

    def _find_transitions(self, state: _State) -> Transitions:
        row, occurrences, missing = state
        stages = self._occurrences.stages(occurrences)
        tightened = self._occurrences.tightened
        moves = []
        targets = []
        for known in self._choices(row):
            progress = self._read_letter(known, occurrences, stages, missing)
            if progress is None:
                continue
            grown, forbidden_sites, still_missing = progress
            outcomes = known.outcomes.get(forbidden_sites) or self._find_outcomes(known, forbidden_sites)
            for move, new_row, forbidden_runs in outcomes:
                remaining = self._without_sites(grown, forbidden_runs) if forbidden_runs else grown
                single_values = new_row.single_values
                simplified = irredundant({tightened(occurrence, single_values) for occurrence in remaining})
                new_state = (new_row, simplified, still_missing)
                target = self._numbers.get(new_state)
                moves.append(move)
                targets.append(self._add_state(new_state) if target is None else target)
        self.bytes_used += 250 + 18 * len(moves)
        self.work += (3 + len(occurrences)) * (len(moves) + 1)
        return Transitions(moves, targets)

    def _read_letter(
        self, known: _KnownChoice, occurrences: tuple[int, ...], stages: list[Stage], missing: int
    ) -> _Progress | None:
        """Follow the partial occurrences through one letter.

        Return `None` if the letter leads to a forbidden pattern.
        """
        layout = self._occurrences
        choice = known.choice
        block = layout.block_start(choice.site)
        grown = []
        forbidden_blocks = 0  # the forbidden sites, in the form of `first_bits`
        still_missing = missing
        for before, occurrence, stage in zip(occurrences, layout.after_choice(occurrences, choice), stages):  # noqa: B905
            # Either the letter plays no part in this occurrence …
            if not stage.expires:
                grown.append(occurrence)
            # … or it is the next letter of the pattern, if its site allows that.
            if not (before >> block) & stage.next_letter:
                continue
            following = stage.following
            if following is None:
                if not stage.constraint.wanted:
                    return None
                still_missing &= ~(1 << stage.number)
                continue
            advance = known.advances.get(stage)
            if advance is None:
                advance = known.advances[stage] = layout.advance(stage, choice)
            kept, added = advance
            advanced = occurrence & kept | added
            if not following.forbids_its_last_letter:
                grown.append(advanced)
                continue
            # Only the last letter of an avoided pattern is missing, so its sites are forbidden from now on.
            forbidden_blocks |= (advanced >> following.found) & layout.everywhere(choice.sites_after)
            if forbidden_blocks and self.takes_every_site:
                return None
        if still_missing != missing:
            grown = self._without_patterns(grown, missing ^ still_missing)
        forbidden_sites = layout.sites_for(forbidden_blocks, 0) if forbidden_blocks else 0
        return grown, forbidden_sites, still_missing

    def _without_patterns(self, occurrences: list[int], patterns: int) -> list[int]:
        """Forget the occurrences of wanted patterns that have now occurred. `patterns` has a bit for each of those."""
        staged = zip(occurrences, self._occurrences.stages(occurrences), strict=True)
        return [occurrence for occurrence, stage in staged if not (patterns >> stage.number) & 1]

    def _without_sites(self, occurrences: list[int], runs: list[SiteRun]) -> list[int]:
        """Take the forbidden sites out of the occurrences."""
        layout = self._occurrences
        remove = layout.clear_sites if self.keeps_forbidden_sites else layout.delete_sites
        for start, length in runs:
            occurrences = remove(occurrences, start, length)
        return occurrences

    def _find_outcomes(self, known: _KnownChoice, forbidden_by_patterns: int) -> list[_Outcome]:
        """Turn a choice into moves: one for each set of sites that the terms of its weight forbid as well."""
        if known.row_after is None:
            known.row_after = self._known_row(self.rule.row_after(known.choice, self._flags), known.memory_after)
        polynomials: dict[int, dict[Gains, int]] = {}
        for avoided_sites, gains, sign in known.weight:
            coefficients = polynomials.setdefault(avoided_sites | forbidden_by_patterns, {})
            coefficients[gains] = coefficients.get(gains, 0) + sign
        outcomes = []
        for forbidden_sites, coefficients in polynomials.items():
            weight = tuple([(gains, coefficient) for gains, coefficient in coefficients.items() if coefficient])
            if weight:
                runs = list(runs_of(forbidden_sites))
                move = Move(known.choice, forbidden_sites, weight)
                outcomes.append(_Outcome(move, self._row_without(known.row_after, runs), runs))
        self.bytes_used += 1000 * len(outcomes)
        known.outcomes[forbidden_by_patterns] = outcomes
        return outcomes

    def _row_without(self, row: _KnownRow, runs: list[SiteRun]) -> _KnownRow:
        """Take the forbidden sites out of a row."""
        if not runs:
            return row
        sites = list(row.sites)
        for start, length in runs:
            run = slice(start, start + length)
            if self.keeps_forbidden_sites:
                sites[run] = [site & (MARKED | COUNTER_BITS) | FORBIDDEN for site in sites[run]]
            else:
                del sites[run]
        return self._known_row(tuple(sites), row.memory)

    # Making each row, choice and state only once

    def _known_row(self, sites: Row, memory: _Memory) -> _KnownRow:
        row = self._rows.get((sites, memory))
        if row is None:
            row = self._rows[sites, memory] = _KnownRow(sites, memory)
            self.bytes_used += 300 + 8 * len(sites)
        return row

    def _choices(self, row: _KnownRow) -> list[_KnownChoice]:
        if row.choices is None:
            choices = self.rule.choices(row.sites, row.memory.of_rule)
            row.choices = [_KnownChoice(choice, row.memory, self.statistics) for choice in choices]
            self.bytes_used += (800 + 500 * len(self.statistics) + 4 * len(row.sites)) * len(row.choices)
        return row.choices

    def _add_state(self, state: _State) -> int:
        number = len(self._states)
        self._states.append(state)
        self._transitions.append(None)
        self._numbers[state] = number
        self.bytes_used += 380 + 20 * len(state[1])
        return number
