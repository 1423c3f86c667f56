"""The machinery of a build: tools, caches, MkDocs and checks. Start reading at `builder`."""
