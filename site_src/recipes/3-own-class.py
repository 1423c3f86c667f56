# Count a class of your own, and look it up
import pmcore


def has_full_diagonal(matrix):
    return all((i, i) in matrix.cells for i in range(1, matrix.dim + 1))


terms = [pmcore.count("fishburn-matrix", n, has_full_diagonal) for n in range(1, 8)]
print(terms, *pmcore.find_sequences(terms), sep="\n")
# Two sequences fit. They first differ at n = 9, so seven terms prove nothing.
