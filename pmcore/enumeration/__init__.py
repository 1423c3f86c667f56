"""General ways to count, list, rank and sample. The subjects assemble their families from these."""
