"""The matchings of inversion tables and of Fishburn matrices (Claesson and Linusson; Levande)."""

from itertools import combinations, groupby

from pmcore.core import registry
from pmcore.objects.matchings import Matching
from pmcore.objects.matrices import FishburnMatrix
from pmcore.objects.words import InversionTable
from pmcore.subjects.matchings.definitions import left_nesting_free_matchings, stoimenow_matchings
from pmcore.theorems.checks import Agree, Carries, ForAll, Statement, bijection
from pmcore.theorems.classes import NamedClass
from pmcore.theorems.lookups import image, objects


def _appends_arcs_by_the_rule(table: InversionTable) -> bool:
    """Say whether the matching of a table is the one that results from adding its arcs one by one."""
    points: list[int] = []  # −k opens arc k, and k closes it
    for k, entry in enumerate(table, 1):
        points.append(k)
        points.insert(points.index(entry + 1), -k)
    arcs = [(points.index(-k) + 1, points.index(k) + 1) for k in range(1, table.size + 1)]
    return bool(image("append-arcs", table) == Matching(arcs))


LEFT_NESTINGS = Statement(
    "left-nestings",
    "Matchings without left nestings",
    "cited",
    "Build a matching from an inversion table by adding one arc for each entry: arc k closes at the far right, and "
    "opens just to the left of closer number xₖ + 1. This is a bijection from the inversion tables to the matchings "
    "without left nestings. So there are n! such matchings with n arcs.",
    (
        *bijection("append-arcs", left_nesting_free_matchings, work="parking-function"),
        ForAll("arc k opens just left of closer number xₖ + 1", "inversion-table", _appends_arcs_by_the_rule),
    ),
    credit="Claesson and Linusson",
)


def _counts_arcs_between_runs(matrix: FishburnMatrix) -> bool:
    """Say whether entry (i, j) counts the arcs from run i of the openers to run j of the closers."""
    arcs = image("runs-of-arcs", matrix).arcs
    openers = {opener for opener, _ in arcs}
    points = range(1, 2 * matrix.size + 1)
    runs = [set(run) for _, run in groupby(points, key=lambda point: point in openers)]
    opener_runs = runs[::2]
    closer_runs = runs[1::2]

    def arcs_between(opener_run: set[int], closer_run: set[int]) -> int:
        return sum(opener in opener_run and closer in closer_run for opener, closer in arcs)

    counts = [[arcs_between(opener_run, closer_run) for closer_run in closer_runs] for opener_run in opener_runs]
    return bool(counts == matrix.to_json())


STOIMENOW = Statement(
    "stoimenow-matchings",
    "Stoimenow matchings",
    "cited",
    "Given a Stoimenow matching, form the matrix whose entry (i, j) is the number of arcs from run i of the openers "
    "to run j of the closers. This is a bijection from the Stoimenow matchings to the Fishburn matrices.",
    (
        *bijection("runs-of-arcs", stoimenow_matchings, work="parking-function"),
        ForAll("entry (i, j) counts the arcs from run i to run j", "fishburn-matrix", _counts_arcs_between_runs),
    ),
    credit="Claesson and Linusson",
)


OPENER_RUNS = Statement(
    "runs-of-openers",
    "Runs of openers",
    "derived",
    "The matching of an inversion table has as many runs of openers as the table has distinct entries.",
    (Carries("append-arcs", proof="runs-of-openers"),),
)


_TWO_ONE_AVOIDING = NamedClass(
    "(2−1)-avoiding inversion tables", "inversion-table", "avoids(bivincular(10, {}, {1}))", "A022493"
)


def _has_close_nesting(table: InversionTable) -> bool:
    """Say whether the matching of a table has two nested arcs whose openers are 1 or 2 apart."""
    arcs = sorted(image("append-arcs", table).arcs)
    return any(c - a <= 2 and d < b for (a, b), (c, d) in combinations(arcs, 2))


LEVANDE = Statement(
    "two-one-avoiding",
    "(2−1)-avoiding tables",
    "cited",
    "Consider the inversion tables in which no entry v has an entry v − 1 anywhere to its right. The Fishburn "
    "numbers count them. The map that appends arcs takes them to the matchings in which no two nested arcs have "
    "their openers 1 or 2 apart.",
    (
        Agree(
            "these tables are as many as the ascent sequences",
            "inversion-table",
            _TWO_ONE_AVOIDING.size,
            registry.family("ascent-sequence").count,
        ),
        Agree(
            "they are exactly the tables of these matchings",
            "inversion-table",
            _TWO_ONE_AVOIDING.members,
            lambda n: {table for table in objects("inversion-table", n) if not _has_close_nesting(table)},
        ),
    ),
    credit="Levande",
)


STATEMENTS = (LEFT_NESTINGS, STOIMENOW, OPENER_RUNS, LEVANDE)
NAMED_CLASSES = (_TWO_ONE_AVOIDING,)
