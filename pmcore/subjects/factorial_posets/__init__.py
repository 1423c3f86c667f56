"""Factorial posets, which are the posets of partition matrices."""
