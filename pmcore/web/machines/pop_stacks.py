"""Pop stacks in parallel, which sort a permutation one move at a time."""

from collections.abc import Iterator, Sequence

from pmcore.core import limits, registry
from pmcore.core.diagrams import Strip
from pmcore.core.integers import plural, read_natural
from pmcore.drawing.html import Html, Marks, tag
from pmcore.objects.words import Permutation
from pmcore.objects.words.permutation_statistics import pop_stack_moves
from pmcore.query.cost import Progress
from pmcore.text.reading import read
from pmcore.web import widgets
from pmcore.web.fields import Fields, read_step
from pmcore.web.stepper import Figure, Frame, Process, stepper


class _Machine:
    """The input, the stacks and the output while a permutation is being sorted. Each move returns its frame."""

    def __init__(self, permutation: Permutation, stack_count: int) -> None:
        self.size = permutation.size
        self.input = list(permutation)
        self.stacks: list[list[int]] = [[] for _ in range(stack_count)]  # each with its top first
        self.output: list[int] = []

    def frame(self, sentence: str, marked: Sequence[int] = ()) -> Frame:
        """Draw the machine as it is now, with some values highlighted."""
        marks = Marks(frozenset(marked), origins=range(1, self.size + 1))

        def figure(caption: str, values: Sequence[int], kind: str) -> Figure:
            return Figure(caption, Strip(tuple(values), tuple(values)), marks, kind)

        stacks = [figure(f"stack {number}", stack, "pm-stack") for number, stack in enumerate(self.stacks, 1)]
        figures = [figure("input", self.input, "pm-tape"), *stacks, figure("output", self.output, "pm-tape")]
        return Frame(sentence, figures)

    def push(self, index: int) -> Frame:
        """Move the next value of the input onto a stack."""
        value = self.input.pop(0)
        stack = self.stacks[index]
        if stack:
            reason = f"Stack {index + 1} has {value + 1} on top"
        else:
            reason = f"No stack has {value + 1} on top, but stack {index + 1} is empty"
        stack.insert(0, value)
        return self.frame(f"The next value is {value}. {reason}, so push {value} there.", [value])

    def pop(self, index: int) -> Frame:
        """Move a whole stack to the output."""
        popped = self.stacks[index]
        self.stacks[index] = []
        self.output += popped
        sentence = f"The output needs {popped[0]} next, and it is on top of stack {index + 1}, so pop that whole stack."
        if len(self.output) == self.size:
            sentence += " Now the permutation is sorted."
        return self.frame(sentence, popped)

    def give_up(self) -> Frame:
        """Explain that no stack can take the next value."""
        value = self.input[0]
        sentence = (
            f"The next value is {value}. "
            f"No stack has {value + 1} on top and none is empty, so it has nowhere to go. "
            f"This shows that {plural(len(self.stacks), 'stack')} cannot sort this permutation."
        )
        return self.frame(sentence, [value])


def _sorting(permutation: Permutation, stack_count: int) -> Iterator[Frame]:
    """Follow the moves that sort a permutation, until it is sorted or a move needs one stack too many."""
    machine = _Machine(permutation, stack_count)
    yield machine.frame("At the start, all the values wait in the input. They are read from left to right.")
    for is_push, index, _ in pop_stack_moves(permutation):
        if index >= stack_count:
            yield machine.give_up()
            return
        yield machine.push(index) if is_push else machine.pop(index)


def _read_permutation(fields: Fields) -> Permutation:
    permutation: Permutation = read("permutation", fields.get("text", ""))
    return permutation


def process(fields: Fields) -> Process:
    """Return the moves with which the stacks in the form try to sort its permutation."""
    permutation = _read_permutation(fields)
    stack_count = read_natural(fields.get("stacks", ""), "The number of stacks")
    limits.require(permutation.size, limits.STEPS_SIZE, "the size for stepping through")
    limits.require(stack_count, limits.STEPS_SIZE, "the number of stacks")
    return Process(f"Sorting with {plural(stack_count, 'pop stack')}", list(_sorting(permutation, stack_count)))


def view(fields: Fields, progress: Progress = None) -> Html:
    """Step through the sorting, and say how many stacks the permutation needs."""
    sorting = process(fields)
    permutation = _read_permutation(fields)
    fewest_stacks = registry.find_statistic(registry.family("permutation"), "pop_stacks")
    needed = plural(fewest_stacks(permutation), "pop stack")
    footer = widgets.note(f"Sorting {permutation} takes {needed}, and cannot be done with fewer.")
    return tag("div", stepper(sorting, read_step(fields), footer), class_="pm-machine")
