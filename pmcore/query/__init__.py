"""Conditions and patterns, the cheapest way to count under them, and its cost."""
