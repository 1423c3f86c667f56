"""The sentences and pictures of each map’s steps. Importing a module here declares its narrators."""

from pmcore.explain import growth, matrices, permutations, poset_rules, posets, words  # noqa: F401
