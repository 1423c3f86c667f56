"""Statements, the kinds of check that back them, and running those checks."""
