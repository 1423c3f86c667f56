"""The steps between restricted growth functions and set partitions."""

from pmcore.core.diagrams import Blocks
from pmcore.explain.step import Step, Steps, entry_step, narrates
from pmcore.explain.wording import ordinal
from pmcore.objects.words import InversionTable
from pmcore.subjects.set_partitions import families as set_partitions
from pmcore.subjects.set_partitions.set_partition import SetPartition


@narrates(set_partitions.to_set_partition)
def _grouping(word: InversionTable, partition: SetPartition) -> Steps:
    """Let each position in turn start a block or join one."""
    for position, letter in enumerate(word, 1):
        least = partition.blocks[letter][0]
        if position == least:
            sentence = f"Position {position} holds the new value {letter}, so {position} starts a new block."
        else:
            sentence = (
                f"Position {position} holds the value {letter}, as position {least} does, "
                f"so {position} joins the block of {least}."
            )
        started = [block for block in partition.blocks if block[0] <= position]
        so_far = [[element for element in block if element <= position] for block in started]
        yield Step(sentence, Blocks(so_far), [position])


@narrates(set_partitions.to_growth_function)
def _numbering(partition: SetPartition, word: InversionTable) -> Steps:
    """Look up the block of each element in turn."""
    for element, letter in enumerate(word, 1):
        sentence = (
            f"The element {element} lies in the {ordinal(letter + 1)} block, "
            f"so position {element} gets the value {letter}."
        )
        yield entry_step(sentence, word, element)
