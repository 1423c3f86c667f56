"""Turning a poset upside down, which reflects its matrix."""
