"""Objects that are sequences of integers."""

from pmcore.objects.words.ascent_sequence import AscentSequence, ModifiedAscentSequence
from pmcore.objects.words.cayley_permutation import CayleyPermutation
from pmcore.objects.words.dyck_path import DyckPath
from pmcore.objects.words.integer_composition import IntegerComposition
from pmcore.objects.words.inversion_table import InversionTable
from pmcore.objects.words.nonnegative_word import NonnegativeWord
from pmcore.objects.words.parking_function import ParkingFunction
from pmcore.objects.words.permutation import Permutation

__all__ = [
    "AscentSequence",
    "CayleyPermutation",
    "DyckPath",
    "IntegerComposition",
    "InversionTable",
    "ModifiedAscentSequence",
    "NonnegativeWord",
    "ParkingFunction",
    "Permutation",
]
