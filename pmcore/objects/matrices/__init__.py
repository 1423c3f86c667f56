"""Matrices, stored as the row and the column of each element."""

from pmcore.objects.matrices.composition_matrix import CompositionMatrix
from pmcore.objects.matrices.fishburn_matrix import FishburnMatrix
from pmcore.objects.matrices.numeric import Numeric
from pmcore.objects.matrices.placement import InCells, P, Placement, cells_of, column_order, reflected
from pmcore.objects.matrices.units import BurgeMatrix, RowFishburnMatrix, UnitMatrix, WeakAscentMatrix

__all__ = [
    "BurgeMatrix",
    "CompositionMatrix",
    "FishburnMatrix",
    "InCells",
    "Numeric",
    "P",
    "Placement",
    "RowFishburnMatrix",
    "UnitMatrix",
    "WeakAscentMatrix",
    "cells_of",
    "column_order",
    "reflected",
]
