"""What the real SymPy, NumPy, networkx and Permuta print for an object, each with the convention that it needs."""

import io

import networkx as nx
import numpy as np
import permuta
import pytest
import sympy
from sympy.combinatorics import Permutation

import pmcore


def _numpy(data):
    saved = io.StringIO()
    np.savetxt(saved, data)
    for array in (np.array(data), np.array(data, dtype=float), np.array(data, dtype=np.uint8)):
        yield from (str(array), repr(array))
    yield saved.getvalue()


def _words(entries):
    yield from _numpy(entries)
    yield from (str(list(np.array(entries))), sympy.latex(entries), sympy.srepr(list(map(sympy.Integer, entries))))


def _permutations(entries):
    ours, theirs = Permutation(entries), permuta.Perm(entries)
    yield from (str(ours), repr(ours), sympy.latex(ours), str(ours.full_cyclic_form).join(["Permutation(", ")"]))
    yield from (sympy.srepr(ours, perm_cyclic=False), str(theirs), repr(theirs), theirs.cycle_notation())


def _matrices(rows):
    matrix = sympy.Matrix(rows)
    yield from _numpy(rows)
    yield from (str(matrix), repr(matrix), sympy.srepr(matrix), sympy.latex(matrix), sympy.mathematica_code(matrix))
    yield from (sympy.pretty(matrix, use_unicode=each, wrap_line=False) for each in (True, False))


def _posets(graph):
    """Only some forms can hold an element that is in no relation."""
    yield from (str(nx.to_dict_of_lists(graph)), str(nx.to_dict_of_dicts(graph)))
    if not list(nx.isolates(graph)):
        yield from (str(graph.edges), repr(graph.edges), str(graph.edges(data=True)))
        yield from ("\n".join(nx.generate_edgelist(graph, delimiter=each)) for each in " \t")
    yield str(list(nx.transitive_closure(graph, reflexive=True).edges))


def _order_matrices(graph):
    for each in (graph, nx.transitive_closure(graph), nx.transitive_closure(graph, reflexive=True)):
        yield from (str(nx.to_numpy_array(each)), repr(nx.to_numpy_array(each, dtype=bool)))


def _printed(value):
    found = {}
    if isinstance(value, pmcore.Permutation):
        found = {None: _words(list(value)), "from-0": _permutations([entry - 1 for entry in value])}
    elif isinstance(value, pmcore.InversionTable | pmcore.AscentSequence | pmcore.ModifiedAscentSequence):
        found = {None: _words(list(value)), "from-1": _words([entry + 1 for entry in value])}
    elif isinstance(value, pmcore.FishburnMatrix):
        found = {None: _matrices(value.to_json()), "transposed": _matrices(value.to_numpy().T.tolist())}
    elif isinstance(value, pmcore.IntervalOrder):
        graph = value.to_networkx()
        found = {
            None: [*_posets(graph), *_order_matrices(graph)],
            "from-0": _posets(nx.relabel_nodes(graph, lambda x: x - 1)),
        }
    elif isinstance(value, pmcore.UnlabeledIntervalOrder):
        found = {None: _posets(nx.relabel_nodes(value.to_networkx(), lambda x: f"v{x}"))}
    return [(text, convention) for convention, texts in found.items() for text in texts]


@pytest.fixture(scope="session")
def printed():
    return _printed
