"""What the statistics of sequences, paths and permutations count."""

from collections.abc import Callable, Sequence
from itertools import combinations, groupby, pairwise
from operator import gt, lt
from typing import NamedTuple

from pmcore.explain.counted import Items, counted_by, grouped, singly
from pmcore.objects.labeled import CyclePoset, LabeledAscentSequence, PlanePoset
from pmcore.objects.labeled import statistics as of_labeled
from pmcore.objects.words import (
    AscentSequence,
    DyckPath,
    IntegerComposition,
    InversionTable,
    ParkingFunction,
    Permutation,
)
from pmcore.objects.words import neighbor_statistics as of_neighbors
from pmcore.objects.words import permutation_statistics as of_permutations
from pmcore.objects.words import statistics as of_words
from pmcore.objects.words.algorithms import parked_spots, records
from pmcore.objects.words.word import Word

Lettered = Word | LabeledAscentSequence | PlanePoset


class _Letter(NamedTuple):
    """An entry of a sequence, with the element that a picture marks for it."""

    entry: int
    element: int


def _letters(value: Lettered) -> list[_Letter]:
    """Return each entry with its element: the label under it, its value in a permutation, or else its position."""
    elements: Sequence[int]
    match value:
        case LabeledAscentSequence():
            entries = value.sequence.entries
            elements = value.labels
        case PlanePoset():
            entries = value.sequence.entries
            elements = value.permutation.entries
        case Permutation():
            entries = elements = value.entries
        case _:
            entries = value.entries
            elements = range(1, len(value) + 1)
    return [_Letter(entry, element) for entry, element in zip(entries, elements, strict=True)]


# Sequences


@counted_by(of_words.asc, of_labeled.asc)
def _ascents(value: Lettered) -> Items:
    for left, right in pairwise(_letters(value)):
        if left.entry < right.entry:
            yield left.element, right.element


@counted_by(of_words.des)
def _descents(word: Word) -> Items:
    for left, right in pairwise(_letters(word)):
        if left.entry > right.entry:
            yield left.element, right.element


def _between_neighbors(word: Word, before: Callable[[int, int], bool], after: Callable[[int, int], bool]) -> Items:
    """Yield the middle of each three consecutive entries whose first two, and last two, are in these relations."""
    letters = _letters(word)
    for left, middle, right in zip(letters, letters[1:], letters[2:], strict=False):
        if before(left.entry, middle.entry) and after(middle.entry, right.entry):
            yield [middle.element]


@counted_by(of_neighbors.peaks)
def _peaks_of_word(word: Word) -> Items:
    return _between_neighbors(word, lt, gt)


@counted_by(of_neighbors.valleys)
def _valleys(word: Word) -> Items:
    return _between_neighbors(word, gt, lt)


@counted_by(of_neighbors.double_ascents)
def _double_ascents(word: Word) -> Items:
    return _between_neighbors(word, lt, lt)


@counted_by(of_neighbors.double_descents)
def _double_descents(word: Word) -> Items:
    return _between_neighbors(word, gt, gt)


@counted_by(of_words.least_fall)
def _least_fall(sequence: AscentSequence) -> Items:
    """Return the first descent that falls least, once for each unit of its fall."""
    fall = of_words.least_fall(sequence)
    for left, right in _descents(sequence):
        if sequence[left - 1] - sequence[right - 1] == fall:
            return [(left, right)] * fall
    return []


@counted_by(of_words.self_modified)
def _low_ascent(sequence: AscentSequence) -> Items:
    """Return the first ascent that does not reach a new maximum."""
    for left, right in _ascents(sequence):
        if sequence[right - 1] <= max(sequence.entries[:left]):
            return [(left, right)]
    return []


@counted_by(of_words.sdes)
def _special_descents(table: InversionTable) -> Items:
    """Return the descents whose position is not a value of the table."""
    return ((left, right) for left, right in _descents(table) if left not in table.entries)


@counted_by(of_words.zeros, of_labeled.zeros)
def _zeros(value: Lettered) -> Items:
    return singly(element for entry, element in _letters(value) if entry == 0)


@counted_by(of_words.run_count, of_words.run_length_encoding, of_words.run_length_record)
def _runs(word: Word) -> Items:
    for _, run in groupby(_letters(word), lambda letter: letter.entry):
        yield [letter.element for letter in run]


@counted_by(of_words.distinct, of_words.alphabet)
def _first_appearances(word: Word) -> Items:
    return singly(positions[0] for positions in grouped(word))


@counted_by(of_words.total)
def _units(word: Word) -> Items:
    """Yield each element as many times as its entry says."""
    for entry, element in _letters(word):
        yield from singly([element] * entry)


@counted_by(of_words.last)
def _last(word: Word) -> Items:
    """Return the last position, as many times as its entry says."""
    return [[word.size]] * of_words.last(word)


@counted_by(of_words.largest)
def _largest(word: Word) -> Items:
    """Return the positions of the largest entry, as many times as that entry says."""
    largest = of_words.largest(word)
    positions = [position for position, entry in enumerate(word, 1) if entry == largest]
    return [positions] * largest


@counted_by(of_words.rep)
def _repeats(word: Word) -> Items:
    for position, entry in enumerate(word, 1):
        if entry in word.entries[: position - 1]:
            yield [position]


@counted_by(of_words.maximals)
def _maximals(word: Word) -> Items:
    return singly(position for position, entry in enumerate(word, 1) if entry == position - 1)


def _records(letters: Sequence[_Letter], beats: Callable[[int, int], bool]) -> list[int]:
    """Return the elements whose entries beat all the entries before them."""
    entries = [letter.entry for letter in letters]
    return [letters[index].element for index in records(entries, beats)]


def _records_from_the_right(word: Word, beats: Callable[[int, int], bool]) -> list[int]:
    """Return the elements whose entries beat all the entries after them, from left to right."""
    backwards = _letters(word)[::-1]
    return _records(backwards, beats)[::-1]


@counted_by(of_words.rmin)
def _right_to_left_minima(word: Word) -> Items:
    return singly(_records_from_the_right(word, lt))


# Parking functions


@counted_by(of_words.ones)
def _ones(function: ParkingFunction) -> Items:
    return singly(car for car, preference in enumerate(function, 1) if preference == 1)


def _displacements(function: ParkingFunction) -> list[int]:
    """Return how far each car drives past the spot that it prefers."""
    return [spot - preference for preference, spot in zip(function, parked_spots(function), strict=True)]


@counted_by(of_words.lucky)
def _lucky(function: ParkingFunction) -> Items:
    return singly(car for car, distance in enumerate(_displacements(function), 1) if distance == 0)


@counted_by(of_words.displacement)
def _displaced(function: ParkingFunction) -> Items:
    """Yield each car once for each spot that it passes."""
    for car, distance in enumerate(_displacements(function), 1):
        yield from singly([car] * distance)


# Paths, whose elements are their steps east


def _leads(path: DyckPath) -> list[int]:
    """Return, for each step east, how many more steps east than north come before it.

    >>> _leads(DyckPath([1, 1, 0, 1, 0, 0, 1, 0]))
    [0, 1, 1, 0]
    """
    leads = []
    lead = 0
    for is_east in path:
        if is_east:
            leads.append(lead)
            lead += 1
        else:
            lead -= 1
    return leads


@counted_by(of_words.area)
def _under_squares(path: DyckPath) -> Items:
    """Yield each step east once for each whole square between it and the diagonal."""
    for step, lead in enumerate(_leads(path), 1):
        yield from singly([step] * lead)


@counted_by(of_words.peaks)
def _peaks(path: DyckPath) -> Items:
    """Yield the steps east that a step north follows, so that the next lead is no larger."""
    leads = [*_leads(path), 0]  # the path ends on the diagonal
    for step, (lead, next_lead) in enumerate(pairwise(leads), 1):
        if next_lead <= lead:
            yield [step]


@counted_by(of_words.returns)
def _before_returns(path: DyckPath) -> Items:
    """Yield the last step east before each return to the diagonal."""
    leads = [*_leads(path), 0]
    for step, next_lead in enumerate(leads[1:], 1):
        if next_lead == 0:
            yield [step]


@counted_by(of_words.path_height)
def _new_leads(path: DyckPath) -> Items:
    """Return the first step east at each distance from the diagonal."""
    return singly(steps[0] for steps in grouped(_leads(path)))


# Integer compositions, whose elements are their units


@counted_by(of_words.parts)
def _parts(composition: IntegerComposition) -> Items:
    end = 0
    for part in composition:
        yield list(range(end + 1, end + part + 1))
        end += part


@counted_by(of_words.largest_part)
def _largest_part(composition: IntegerComposition) -> Items:
    largest = max(_parts(composition), key=len, default=())
    return singly(largest)


# Permutations, whose elements are their values


@counted_by(of_permutations.inv)
def _inversions(permutation: Permutation) -> Items:
    return ((left, right) for left, right in combinations(permutation, 2) if left > right)


@counted_by(of_permutations.maj)
def _weighted_descents(permutation: Permutation) -> Items:
    """Yield each descent as many times as its position says."""
    for position, (left, right) in enumerate(pairwise(permutation), 1):
        if left > right:
            yield from [(left, right)] * position


@counted_by(of_permutations.ides)
def _inverse_descents(permutation: Permutation) -> Items:
    return ((left, right) for left, right in _inversions(permutation) if left == right + 1)


@counted_by(of_permutations.components)
def _components(permutation: Permutation) -> Items:
    ends = of_permutations.component_ends(permutation)
    return (permutation.entries[start:end] for start, end in pairwise([0, *ends]))


@counted_by(of_permutations.fixed_points)
def _fixed_points(permutation: Permutation) -> Items:
    return singly(value for position, value in enumerate(permutation, 1) if value == position)


@counted_by(of_permutations.exc)
def _excedances(permutation: Permutation) -> Items:
    return singly(value for position, value in enumerate(permutation, 1) if value > position)


@counted_by(of_permutations.lmin)
def _left_to_right_minima(permutation: Permutation) -> Items:
    return singly(_records(_letters(permutation), lt))


@counted_by(of_permutations.lmax)
def _left_to_right_maxima(permutation: Permutation) -> Items:
    return singly(_records(_letters(permutation), gt))


@counted_by(of_permutations.rmax)
def _right_to_left_maxima(permutation: Permutation) -> Items:
    return singly(_records_from_the_right(permutation, gt))


@counted_by(of_permutations.pop_stacks)
def _first_on_each_stack(permutation: Permutation) -> Items:
    """Return the first value that is pushed onto each of the stacks that sort the permutation."""
    first_value: dict[int, int] = {}
    for _, stack, value in of_permutations.pop_stack_moves(permutation):
        first_value.setdefault(stack, value)
    return singly(first_value[stack] for stack in sorted(first_value))


@counted_by(of_permutations.pops)
def _popped_together(permutation: Permutation) -> Items:
    """Return the values of each pop. They come out sorted, so a pop holds those from its top up to the next top."""
    tops = [top for is_push, _, top in of_permutations.pop_stack_moves(permutation) if not is_push]
    return (range(top, next_top) for top, next_top in pairwise([*tops, permutation.size + 1]))


@counted_by(of_permutations.cycles, of_labeled.cycles)
def _cycles(value: Permutation | CyclePoset) -> Items:
    return value.cycles


@counted_by(of_permutations.minimum_segments)
def _minimum_segments(permutation: Permutation) -> Items:
    return of_permutations.minimum_segments(permutation)


@counted_by(of_permutations.fishburn_pattern)
def _pattern_occurrences(permutation: Permutation) -> Items:
    return of_permutations.pattern_occurrences(permutation)
