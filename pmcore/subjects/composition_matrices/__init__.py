"""Composition matrices, labeled ascent sequences and labeled interval orders (Section 3 of the paper)."""
