"""Permutations and inversion tables, with the classical bijections between them."""
