"""Perfect matchings without left nestings, and Stoimenow matchings."""
