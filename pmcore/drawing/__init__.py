"""Pictures of diagrams, as HTML, SVG, TikZ and DOT. Built pages and live pages both draw with this code."""
