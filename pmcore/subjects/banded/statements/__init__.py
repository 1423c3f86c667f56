"""What is known about matrices with one diagonal, with two, and with any number s."""

from pmcore.subjects.banded.statements import bands, bidiagonal, diagonal

STATEMENTS = (*diagonal.STATEMENTS, *bidiagonal.STATEMENTS, *bands.STATEMENTS)
