"""The steps of this subject's maps. Importing a module here declares its narrators."""

from pmcore.subjects.fishburn.steps import matrices, modified, permutations, posets

__all__ = ["matrices", "modified", "permutations", "posets"]
