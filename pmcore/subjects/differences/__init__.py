"""Weak ascent sequences and d-ascent sequences, with their modified forms, permutations and matrices."""
