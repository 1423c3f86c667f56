"""The counts of s-diagonal matrices, beside those of the permutations that s pop stacks sort."""

from pmcore.core.integers import plural, read_natural
from pmcore.drawing.html import Html, join
from pmcore.query.cost import Progress
from pmcore.subjects.banded.automaton import banded_counts
from pmcore.subjects.pop_stacks.automaton import pop_stack_counts
from pmcore.web import widgets
from pmcore.web.fields import Fields, read_size


def view(fields: Fields, progress: Progress = None) -> Html:
    """Tabulate the sortable permutations and the three kinds of matrix, for the s in the form and sizes up to n."""
    s = read_natural(fields.get("s", ""), "s")
    max_n = read_size(fields)
    composition_counts = banded_counts("composition", s, max_n)  # first, as it is the first to be refused
    columns = {
        f"Sortable by {plural(s, 'pop stack')}": pop_stack_counts(s, max_n),
        "Partition matrices": banded_counts("partition", s, max_n),
        "Composition matrices": composition_counts,
        "Fishburn matrices": banded_counts("fishburn", s, max_n),
    }
    sizes, omission = widgets.shown_sizes(range(1, max_n + 1))
    rows = []
    for n in sizes:
        cells = [widgets.number(counts[n]) for counts in columns.values()]
        rows.append([n, *cells])
    table = widgets.table(f"{s}-diagonal matrices", ["n", *columns], rows)
    method = widgets.note(f"The matrices are {s}-diagonal. Nothing was listed: every number comes from an automaton.")
    return join(table, omission, method)
