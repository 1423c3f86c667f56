"""The statements of the paper and of its neighbors, each with checks that are exhaustive at every size they reach."""

import pmcore.catalog  # noqa: F401  (the statements are built from its records)
