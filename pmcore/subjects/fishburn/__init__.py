"""Ascent sequences, and the matrices, posets and permutations that the Fishburn numbers also count."""
