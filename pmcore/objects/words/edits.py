"""Editing sequences, permutations, paths and integer compositions."""

from itertools import accumulate

from pmcore.core.editing import DIRECTIONS, Edited, Editor, raised, swapped
from pmcore.core.errors import PmError
from pmcore.objects.words.dyck_path import DyckPath
from pmcore.objects.words.integer_composition import IntegerComposition
from pmcore.objects.words.permutation import Permutation
from pmcore.objects.words.word import Word


def _word(value: Word, element: int, action: str) -> Edited:
    return type(value)(raised(value, element - 1, action)), element


def _permutation(value: Permutation, element: int, action: str) -> Edited:
    position, other = value.entries.index(element), element + DIRECTIONS[action]
    if action in ("left", "right"):
        return Permutation(swapped(value, position, position + DIRECTIONS[action])), element
    return Permutation(swapped(value, position, value.entries.index(other) if other in value.entries else -1)), other


def _path(value: DyckPath, element: int, action: str) -> Edited:
    position = [index for index, step in enumerate(value) if step][element - 1]
    steps = swapped(value, position, position + DIRECTIONS[action])
    if steps == list(value):
        raise PmError("This step cannot move further, because no east step may be lower than the one before it.")
    return DyckPath(steps), element


def _composition(value: IntegerComposition, element: int, action: str) -> Edited:
    index, end = next((index, end) for index, end in enumerate(accumulate(value)) if end >= element)
    changed = IntegerComposition(part for part in raised(value, index, action) if part)
    return changed, min(element, max(1, end + DIRECTIONS[action]))


EDITORS = (
    Editor(Word, _word, up="Raise", down="Lower"),
    Editor(Permutation, _permutation, up="Raise", down="Lower", left="Move left", right="Move right"),
    Editor(DyckPath, _path, up="Raise this step", down="Lower this step"),
    Editor(IntegerComposition, _composition, up="Grow this part", down="Shrink this part"),
)
