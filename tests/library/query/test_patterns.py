"""The search for patterns, against trying every subword."""

from collections import Counter
from itertools import combinations, product
from random import Random

from pmcore.query.search import matcher


def shape(word):
    return tuple(sorted(set(word)).index(letter) for letter in word)


def test_patterns_against_all_subwords():
    for pattern in {shape(word) for word in product(range(3), repeat=3)}:
        contains = matcher(pattern)
        for word in product(range(4), repeat=5):
            assert contains(word) == any(shape(subword) == pattern for subword in combinations(word, 3))


def test_patterns_in_words_long_enough_for_failures_to_be_remembered():
    rng, found = Random(1), Counter()
    for _ in range(300):
        word = sorted(rng.choices(range(12), k=16))
        for _ in range(2):
            word.insert(rng.randrange(16), word.pop(rng.randrange(16)))
        pattern = shape(rng.choices(range(4), k=4))
        occurs = any(shape(subword) == pattern for subword in combinations(word, 4))
        assert matcher(pattern)(word) == occurs, (pattern, word)
        found[occurs] += 1
    assert min(found[True], found[False]) > 50
