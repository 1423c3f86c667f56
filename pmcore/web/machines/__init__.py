"""The tools that belong to particular subjects. Unlike the rest of `pmcore.web`, these may name families."""
