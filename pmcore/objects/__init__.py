"""The value types: immutable, hashable and valid by construction.

Each package holds one kind of object. A class has a named module, and the package's `__init__` only re-exports it, so
other packages import from there. Beside the classes, `statistics` declares what is measured on them, `notation` how
they are read and written, and `edits` how one element is moved.
"""
