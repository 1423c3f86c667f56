"""Permutations that pop stacks in parallel can sort, and their link with bidiagonal partition matrices."""
