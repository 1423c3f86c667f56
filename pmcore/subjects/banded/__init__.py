"""Matrices whose entries lie on a few diagonals, and the transfer matrices that count them."""
