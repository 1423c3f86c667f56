"""Parking functions and parking matrices (Theorem 19 of the paper)."""
