"""The command `count`: finding the rows of a table, at one size or at a range of sizes. `layouts` prints them."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import partial

from pmcore.cli import jobs
from pmcore.cli.layouts import LAYOUTS
from pmcore.cli.terminal import erase_progress, progress_line, remark, uninterrupted
from pmcore.core import registry
from pmcore.core.errors import LimitError, PmError, ReadError, excerpt
from pmcore.core.integers import read_natural
from pmcore.lab import tables
from pmcore.lab.tables import Row, Table
from pmcore.query.cost import Progress
from pmcore.query.planner import Tally

_DOTS = ".."


def _read_sizes(text: str) -> range:
    """Read one size, or a range such as 3..6 that includes both of its ends."""
    start, dots, end = text.partition(_DOTS)
    try:
        first = read_natural(start, "N")
        last = read_natural(end, "N") if dots else first
    except ReadError:
        raise ReadError(f"N must be a whole number, 0 or more, or a range such as 3..6, not {excerpt(text)}.") from None
    if last < first:
        raise ReadError(f"The range {excerpt(text)} is empty. Write the smaller size first.")
    return range(first, last + 1)


def _row(table: Table, n: int, pool: jobs.Jobs, progress: Progress) -> Row:
    """Find one row. If that takes a pass over all members, the processes share it."""
    query = table.query
    if pool.count == 1 or not query.lists_members(n):
        return table.row(n, progress)
    parts = pool.over_ranks(partial(query.tally_ranks, n), query.family.count(n), progress)
    return table.row_from(sum(parts, Tally()))


def _rows(table: Table, sizes: range, pool: jobs.Jobs, progress: Progress) -> Iterator[tuple[int, Row]]:
    """Yield each size with its row. A method that lists nothing runs only once for all of them."""
    if sizes[0] < sizes[-1] and table.query.is_direct(sizes[-1]):
        return table.rows(sizes, progress)
    return ((n, _row(table, n, pool, progress)) for n in sizes)


def count(args: Namespace) -> int:
    """Count the objects of size N or of a range of sizes, perhaps by statistics, with weights or under a condition."""
    table = Table(registry.family(args.family), args.by, args.where, args.weight)
    sizes = _read_sizes(args.n)
    if args.properties and not table.is_triangle:
        raise PmError(f"{tables.NEEDS_ONE_STATISTIC} Give --properties with one --by.")
    layout = LAYOUTS[args.format](table, _DOTS in args.n, args.properties)
    work = table.query.require_affordable(sizes[-1])

    status = 0
    cause = ""
    try:
        with (
            jobs.started(read_natural(args.jobs, "--jobs")) as pool,
            progress_line("counting", work // pool.count) as progress,
        ):
            for n, row in _rows(table, sizes, pool, progress):
                properties = tables.properties(row) if args.properties else {}
                with uninterrupted():
                    erase_progress()
                    layout.add(n, row, properties)
    except (LimitError, KeyboardInterrupt) as error:
        if not layout.rows:
            raise
        # The rows that were found are still right, so they are kept.
        status, cause = (3, str(error)) if isinstance(error, LimitError) else (130, "It was interrupted.")
    layout.finish()
    if args.method or sys.stderr.isatty():
        remark(f"counted by {table.query.method(sizes[-1])}")
    if cause:
        remark(f"The table ends at n = {max(layout.rows)}. {cause}")
    return status
