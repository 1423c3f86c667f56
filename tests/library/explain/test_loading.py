"""Narrators live with their subjects, and are loaded only when they are needed."""

import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from pmcore.core import registry
from pmcore.explain.step import _narrator_of

ROOT = Path(__file__).parents[3]


def modules_loaded_by(code):
    """Run code in a new interpreter, and return the names of the modules that it loads."""
    script = f"import sys\nimport pmcore\n{code}\nprint(*sys.modules)"
    result = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    return result.stdout.split()


def narrators_among(modules):
    return [name for name in modules if name.startswith("pmcore.subjects.") and "steps" in name.split(".")]


def subject_of(function):
    return function.__module__.split(".")[:3]


def test_the_explorer_imports_no_narrator_and_no_finder():
    modules = modules_loaded_by("import pmcore.explain.step, pmcore.web.explorer")
    assert narrators_among(modules) == []
    assert [name for name in modules if ".counted_in_" in name] == []


def test_a_statistic_of_the_objects_is_marked_without_loading_the_narrators():
    modules = modules_loaded_by(
        "from pmcore.explain.counted import items\n"
        "assert items(pmcore.family('permutation').statistics['des'], pmcore.Permutation([2, 1])) == [(2, 1)]"
    )
    assert narrators_among(modules) == []


def test_a_statistic_of_a_subject_loads_its_finder():
    modules = modules_loaded_by(
        "from pmcore.explain.counted import items\n"
        "matrix = pmcore.CompositionMatrix([[{1}, {3}], [set(), {2}]])\n"
        "assert items(pmcore.family('partition-matrix').statistics['inv'], matrix) == [(2, 3)]"
    )
    assert "pmcore.subjects.improper.steps" in modules


@pytest.mark.parametrize("map_", registry.directed_maps(), ids=lambda map_: map_.name)
def test_each_map_has_a_narrator_in_the_subject_that_computes_it(map_):
    function = partial(map_.forward).func
    assert subject_of(_narrator_of(function)) == subject_of(function)
