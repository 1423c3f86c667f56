"""Set partitions and restricted growth functions, which the Bell numbers count."""
