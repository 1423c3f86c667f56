"""Plane posets and posets of cycles, which lead to the number of labeled interval orders (Section 4 of the paper)."""
