"""Fishburn trees and Fishburn covers."""

from pmcore.objects.trees.fishburn_cover import FishburnCover
from pmcore.objects.trees.fishburn_tree import FishburnTree

__all__ = ["FishburnCover", "FishburnTree"]
