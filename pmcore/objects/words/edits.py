"""Editing sequences, permutations, paths and integer compositions."""

from bisect import bisect_left
from itertools import accumulate

from pmcore.core.editing import DIRECTIONS, Edited, Editor, raised, swapped
from pmcore.core.errors import PmError
from pmcore.objects.words.dyck_path import DyckPath
from pmcore.objects.words.integer_composition import IntegerComposition
from pmcore.objects.words.permutation import Permutation
from pmcore.objects.words.word import Word


def _edit_word(word: Word, element: int, action: str) -> Edited:
    """Raise or lower one entry."""
    entries = raised(word, element - 1, action)
    return type(word)(entries), element


def _edit_permutation(permutation: Permutation, element: int, action: str) -> Edited:
    """Swap a value with its neighbor to the left or right, or with the value that is one more or one less."""
    index = permutation.entries.index(element)
    if action in ("left", "right"):
        return Permutation(swapped(permutation, index, index + DIRECTIONS[action])), element
    other = element + DIRECTIONS[action]
    # Without such a value, `swapped` gets an index that it refuses.
    other_index = permutation.entries.index(other) if other in permutation.entries else -1
    return Permutation(swapped(permutation, index, other_index)), other


def _edit_path(path: DyckPath, element: int, action: str) -> Edited:
    """Raise or lower a step east, by swapping it with the step north after it or before it."""
    east_steps = [index for index, is_east in enumerate(path) if is_east]
    index = east_steps[element - 1]
    steps = swapped(path, index, index + DIRECTIONS[action])
    if steps == list(path):
        raise PmError("This step cannot move further, because no east step may be lower than the one before it.")
    return DyckPath(steps), element


def _edit_composition(composition: IntegerComposition, element: int, action: str) -> Edited:
    """Grow or shrink the part that holds a unit. A part that shrinks to 0 is dropped."""
    last_units = list(accumulate(composition))
    index = bisect_left(last_units, element)
    parts = [part for part in raised(composition, index, action) if part]
    # If the unit itself is gone, the one before it takes over.
    new_last_unit = max(1, last_units[index] + DIRECTIONS[action])
    return IntegerComposition(parts), min(element, new_last_unit)


EDITORS = (
    Editor(Word, _edit_word, up="Raise", down="Lower"),
    Editor(Permutation, _edit_permutation, up="Raise", down="Lower", left="Move left", right="Move right"),
    Editor(DyckPath, _edit_path, up="Raise this step", down="Lower this step"),
    Editor(IntegerComposition, _edit_composition, up="Grow this part", down="Shrink this part"),
)
