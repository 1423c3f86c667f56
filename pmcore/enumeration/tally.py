"""The form in which every method of counting gives its result."""

from collections import Counter

Tally = Counter[tuple[int, ...]]
"""How many objects take each tuple of values of some statistics. With no statistics, the only key is `()`."""
