"""Improper partition matrices, and the signed count of partition matrices."""
