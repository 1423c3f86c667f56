"""The records for what is known about a sequence or a triangle, and the lookup that the pages and the lab both use.

The knowledge itself stands in the module `formulas` of each subject. That module may define `SEQUENCES` and
`TRIANGLES`, which map the names of the subject's sequences and triangles to their `Knowledge`.
"""
