"""What is known about the families that the Fishburn numbers count, and about those numbers."""

from pmcore.subjects.fishburn.statements import bijections, congruences, distributions, large_sizes, modifying

STATEMENTS = (
    *bijections.STATEMENTS,
    *modifying.STATEMENTS,
    *distributions.STATEMENTS,
    *large_sizes.STATEMENTS,
    *congruences.STATEMENTS,
)
NAMED_CLASSES = bijections.NAMED_CLASSES
