"""Patterns in words, posets and matrices: how they are written, and how they are found."""
