# Identify a statistic of your own
import pmcore


def on_the_bound(table):
    return sum(entry == position for position, entry in enumerate(table))


findings = pmcore.find_statistics(on_the_bound, "inversion-table")
print(*findings.matches[:5], findings.evidence, sep="\n")
