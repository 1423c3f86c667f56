"""The HTML of everything that is computed. The build and the browser both call these functions.

An address that starts with `@/` is relative to the root of the site; whoever inserts the HTML resolves it.

The modules fall into three groups.

- What all pages share: `addresses`, `fields`, `widgets`, `thumbnails`, `wording`, `alerts`, `families` and `messages`.
- The explorer, which shows one object in all its forms: `explorer` and what it imports. A browser loads these first,
  so they must not import the query engine, the patterns, the lab or the theorems.
- The tools, which `pmcore.browser` lists. A tool has a function `view` from the fields of its form to HTML, and a
  function `estimate` if its work can be long.
"""
