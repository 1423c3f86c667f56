"""What everything else rests on: errors, limits, the records, their registry, and the routes between families."""
