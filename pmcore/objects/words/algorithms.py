"""Algorithms on plain sequences, which the words, their maps and their statistics share."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

_SHORT = 2000  # up to here, inserting into one list is fastest


def inserted(positions: Sequence[int]) -> list[int]:
    """Return the list made by inserting 1, 2, … at these indices in turn.

    >>> inserted([0, 0, 1])
    [2, 3, 1]
    """
    if len(positions) > _SHORT:
        return _inserted_backwards(positions)
    word: list[int] = []
    for value, position in enumerate(positions, 1):
        word.insert(position, value)
    return word


def _inserted_backwards(positions: Sequence[int]) -> list[int]:
    """Compute `inserted` in O(n log n) steps.

    The index of the last value is final. So go from n down to 1, and give each value the free place that has as many
    free places before it as its index says. A binary indexed (Fenwick) tree counts the free places.

    >>> _inserted_backwards([0, 0, 1])
    [2, 3, 1]
    """
    n = len(positions)
    depth = n.bit_length()
    # Node i covers the places up to i, as many as the lowest set bit of i says. At first they are all free.
    free = [node & -node for node in range(1 << depth)]
    halves = [1 << exponent for exponent in reversed(range(depth))]
    word = [0] * n
    for value in range(n, 0, -1):
        place = 0
        to_skip = positions[value - 1]
        # Descend the tree: either skip the first half of what is left, or take a place in it.
        for half in halves:
            free_in_half = free[place + half]
            if free_in_half <= to_skip:
                place += half
                to_skip -= free_in_half
            else:
                free[place + half] = free_in_half - 1
        word[place] = value
    return word


def smaller_before(values: Sequence[int]) -> list[int]:
    """Count, for each of a list of non-negative integers, how many earlier ones are smaller.

    It takes O(n log n) steps, with a binary indexed (Fenwick) tree in which the value v is counted at the node v + 1.

    >>> smaller_before([2, 0, 3, 1])
    [0, 0, 2, 1]
    """
    size = max(values, default=0) + 2
    tree = [0] * size
    counts = []
    for value in values:
        # Add up the nodes that cover the smaller values. Each step clears the lowest set bit.
        count = 0
        node = value
        while node:
            count += tree[node]
            node &= node - 1
        counts.append(count)
        # Count this value in every node that covers it. Each step adds the lowest set bit.
        node = value + 1
        while node < size:
            tree[node] += 1
            node += node & -node
    return counts


def segments(word: Iterable[int]) -> list[tuple[int, ...]]:
    """Cut a word before each left-to-right minimum, and return the pieces. The paper calls this LMin.

    >>> segments([5, 7, 3, 1, 4, 6, 2])
    [(5, 7), (3,), (1, 4, 6, 2)]
    """
    pieces: list[list[int]] = []
    for value in word:
        if not pieces or value < pieces[-1][0]:
            pieces.append([])
        pieces[-1].append(value)
    return [tuple(piece) for piece in pieces]


def one_line(cycles: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """Return the one-line notation of the permutation with these cycles, which must cover 1..n.

    >>> one_line([(1, 3), (2,)])
    (3, 2, 1)
    """
    image = array("i", [0]) * sum(map(len, cycles))
    for cycle in cycles:
        for element, following in pairwise((*cycle, *cycle[:1])):
            image[element - 1] = following
    return tuple(image)


def parked_spots(preferences: Iterable[int]) -> Iterator[int]:
    """Yield the spot where each car stops: the first free one from its preference on, in a street without end.

    >>> list(parked_spots([2, 1, 1, 1]))
    [2, 1, 3, 4]
    """
    onward: dict[int, int] = {}  # from a taken spot to a later one, with no free spot between them
    for spot in preferences:
        passed = []
        while spot in onward:
            passed.append(spot)
            spot = onward[spot]
        # Let later cars jump over all these spots at once, as in the path compression of union-find.
        for taken in (*passed, spot):
            onward[taken] = spot + 1
        yield spot


def records(entries: Iterable[int], beats: Callable[[int, int], bool]) -> list[int]:
    """Return the indices, from 0, of the entries that beat all before them.

    >>> from operator import gt
    >>> records([2, 1, 4, 3], gt)
    [0, 2]
    """
    indices: list[int] = []
    best = 0
    for index, entry in enumerate(entries):
        if not indices or beats(entry, best):
            indices.append(index)
            best = entry
    return indices


def levels(places: Iterable[int]) -> list[list[int]]:
    """Return the positions of each letter of a word, from the least letter up, given the places of its letters.

    The *place* of a letter compares it with the different letters before it. Place 2r is a new letter just above r of
    them, and place 2r + 1 repeats the one that has r below it.

    >>> levels([0, 2, 0, 3])
    [[3], [1, 4], [2]]
    """
    blocks: list[list[int]] = []
    for position, place in enumerate(places, 1):
        if place % 2:
            blocks[place // 2].append(position)
        else:
            blocks.insert(place // 2, [position])
    return blocks


def letters_of(blocks: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """Return the word with the letter b, counted from 0, at the positions in block b.

    >>> letters_of([[3], [1, 4], [2]])
    (1, 2, 0, 1)
    """
    word = [0] * sum(map(len, blocks))
    for letter, positions in enumerate(blocks):
        for position in positions:
            word[position - 1] = letter
    return tuple(word)


def places_of(word: Iterable[int]) -> tuple[int, ...]:
    """Return the place of each letter among those before it, as `levels` takes them.

    >>> places_of([1, 2, 0, 1])
    (0, 2, 0, 3)
    """
    seen: list[int] = []  # the different letters so far, in increasing order
    places = []
    for letter in word:
        below = bisect_left(seen, letter)
        if below < len(seen) and seen[below] == letter:
            places.append(2 * below + 1)
        else:
            seen.insert(below, letter)
            places.append(2 * below)
    return tuple(places)
