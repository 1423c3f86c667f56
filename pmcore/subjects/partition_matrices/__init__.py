"""Partition matrices, and the bijection Λ from inversion tables (Sections 1 and 2 of the paper)."""
