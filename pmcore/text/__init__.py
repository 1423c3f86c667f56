"""Reading objects and numbers from text, and writing objects in every format.

Start with `reading`, whose docstring follows a pasted text all the way to an object. The other ways in are:

- `several`, for a text or a file with many objects;
- `tables` and `terms`, for numbers, such as the terms of a sequence or the values of a statistic;
- `writing` and `links`, for writing an object as a text or as a permanent address;
- `formulas`, `equations` and `expressions`, for typesetting.

Nothing here knows a type of object. Each type brings a `notation.Notation`, which is kept beside it in `objects`.
"""
