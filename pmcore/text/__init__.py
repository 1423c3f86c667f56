"""Reading objects from text and links, and writing them in every format."""
