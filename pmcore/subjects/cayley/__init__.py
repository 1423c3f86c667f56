"""Cayley permutations and Burge matrices."""
