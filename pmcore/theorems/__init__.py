"""The machinery for stating claims and checking them. The statements themselves are declared by the subjects."""
