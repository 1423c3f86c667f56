"""Monotone matrices, non-decreasing inversion tables and Dyck paths, which the Catalan numbers count."""
