"""Perfect matchings."""

from pmcore.objects.matchings.matching import Arc, Matching, closers_before

__all__ = ["Arc", "Matching", "closers_before"]
