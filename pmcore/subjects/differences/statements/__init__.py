"""What is known about d-ascent sequences, weak ascent sequences and row-Fishburn matrices."""

from pmcore.subjects.differences.statements import modifying, row_matrices, weak

STATEMENTS = (*modifying.STATEMENTS, *weak.STATEMENTS, *row_matrices.STATEMENTS)
NAMED_CLASSES = (*modifying.NAMED_CLASSES, *weak.NAMED_CLASSES, *row_matrices.NAMED_CLASSES)
