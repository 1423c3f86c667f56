"""The public interface as a whole: its docstrings, its types, and records and results as Python values."""

import copy
import inspect
import pickle
import pydoc
import subprocess
import sys
from pathlib import Path
from random import Random

import griffe
import pytest

import pmcore
from pmcore.core import registry

ROOT = Path(__file__).parents[2]
PUBLIC = {name: getattr(pmcore, name) for name in pmcore.__all__}
METHODS = {
    method.__qualname__: method
    for kind in PUBLIC.values()
    if isinstance(kind, type)
    for name, method in inspect.getmembers(kind, inspect.isroutine)
    if callable(method)
    and not name.startswith("_")
    and (getattr(method, "__module__", None) or "").startswith("pmcore")
}


@pytest.mark.parametrize("name", PUBLIC | METHODS)
def test_a_docstring_states_parameters_result_errors_and_an_example(name):
    item = (PUBLIC | METHODS)[name]
    sections = {part.kind.value: part.value for part in griffe.Docstring(inspect.getdoc(item)).parse("numpy")}
    is_constructed = isinstance(item, type) and issubclass(item, pmcore.Value) and item is not pmcore.Value
    parameters = inspect.signature(item).parameters if inspect.isroutine(item) or is_constructed else ()
    parameters = [each for each in parameters if each != "self"]
    assert sections["text"]
    assert "examples" in sections or (name in METHODS and not parameters)
    if parameters:
        assert [each.name for each in sections["parameters"]] == parameters
        assert "raises" in sections and (is_constructed or "returns" in sections)


@pytest.mark.slow
def test_mypy_knows_what_a_map_takes_and_returns(tmp_path):
    (tmp_path / "use.py").write_text(
        """import pmcore
from typing import assert_type
table = pmcore.InversionTable([0, 0, 1])
matrix = assert_type(pmcore.maps.lambda_(table), pmcore.CompositionMatrix)
assert_type(pmcore.maps.lambda_.inverse(matrix), pmcore.InversionTable)
assert_type(pmcore.apply(pmcore.maps.card, matrix), pmcore.FishburnMatrix)
assert_type(pmcore.maps.dual_shape(pmcore.maps.psi.inverse([0, 1])), pmcore.UnlabeledIntervalOrder)
assert_type(pmcore.maps.lambda_monotone.inverse(matrix), pmcore.InversionTable)
pmcore.maps.lambda_(matrix)
pmcore.maps.no_such_map
"""
    )
    done = subprocess.run([sys.executable, "-m", "mypy", tmp_path / "use.py"], cwd=ROOT, capture_output=True, text=True)
    assert [
        line.partition(": error")[0].rpartition(":")[2] for line in done.stdout.splitlines() if ": error" in line
    ] == ["9", "10"], done.stdout


def test_every_map_is_an_attribute_with_its_name():
    attributes = {name: getattr(pmcore.maps, name) for name in dir(pmcore.maps) if not name.startswith("_")}
    assert {name.rstrip("_").replace("_", "-"): each for name, each in attributes.items()} == {
        each.name: each for each in pmcore.maps() if not registry.made_with(each.name)
    }
    assert tuple(pmcore.maps) == pmcore.maps() and len(pmcore.maps) == len(pmcore.maps())
    assert [name in pmcore.maps for name in ("gamma", pmcore.maps.f.inverse, "card-inverse")] == [True, True, False]


def test_help_explains_the_map_or_the_statistic_itself():
    assert "Γ⁻¹, from ascent-sequence to fishburn-matrix" in pydoc.render_doc(pmcore.maps.gamma.inverse)
    assert "Major index. The sum of" in pydoc.render_doc(pmcore.family("permutation").statistics["maj"])


def test_records_are_their_names():
    records = [
        *pmcore.families(), *registry.directed_maps(), *registry.all_statistics(), *registry.sequences(),
        *registry.triangles(),
    ]  # fmt: skip
    assert len(set(records)) == len(records)
    for record in records:
        assert pickle.loads(pickle.dumps(record)) == copy.copy(record) == copy.deepcopy(record) == record != record.name


def results():
    comparison = pmcore.compare("insertion", "zeros", "des", 3)
    findings, reports = pmcore.find_statistics([1, 4, 1], "inversion-table"), pmcore.verify("theorem-3", 2)
    return [
        comparison, comparison.counterexample, findings, findings.matches[-1], reports[0], reports[0].results[0],
        pmcore.Counterexample(1, "It fails.", "permutation", pmcore.Permutation([1])), *pmcore.readings("21"),
        pmcore.explore_class("permutation", "avoids(231)", 5), *pmcore.find_sequences("A202062"),
        pmcore.distribution("permutation", 3, lambda p: p[0]), *pmcore.steps("gamma", [[1, 1], [0, 1]]),
        pmcore.guess([1, 2, 4, 8, 16, 32, 64]), pmcore.classify("permutation", 3, 4),
        pmcore.find_symmetries("permutation", max_n=3), pmcore.guess([[1] * n for n in range(1, 7)]),
        pmcore.forced_pairs("dyck-path", "dyck-path", max_n=3),
        pmcore.check_bijection("", "partition-matrix", "fishburn-matrix", max_n=3),
        *(family.unrank(3, 2) for family in pmcore.families()),
    ]  # fmt: skip


def test_results_are_public_and_survive_another_process():
    found = results()
    echo = [sys.executable, "-c", "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"]
    back = pickle.loads(subprocess.run(echo, input=pickle.dumps(found), cwd=ROOT, stdout=subprocess.PIPE).stdout)
    assert back == found == copy.deepcopy(found)
    assert [PUBLIC[type(each).__name__] for each in back] == list(map(type, found))


@pytest.mark.parametrize("family", pmcore.families(), ids=lambda family: family.name)
def test_a_family_lists_its_statistics_and_the_maps_that_take_all_its_members(family):
    members = list(family.members(4))
    takes_all = [each for each in registry.directed_maps() if all(x in pmcore.family(each.source) for x in members)]
    assert (
        {each for each in takes_all if each.source in (family.name, *family.within)}
        <= set(family.maps)
        <= set(takes_all)
    )
    assert all(each(members[-1]) == each.forward(members[-1]) for each in family.maps)
    assert all(
        each(members[-1]) == pmcore.statistic(family, name, members[-1]) for name, each in family.statistics.items()
    )


@pytest.mark.parametrize("family", pmcore.families(), ids=lambda family: family.name)
def test_objects_of_one_type_sort_by_size_and_totally(family):
    members = [value for n in (3, 1, 2, 0) for value in family.members(n)]
    ordered = sorted(members)
    assert ordered == sorted(Random(1).sample(members, len(members))) and [x.size for x in ordered] == sorted(
        x.size for x in members
    )
    assert all(
        (x < y, x <= y, x >= y) == (i < j, i <= j, i >= j) for i, x in enumerate(ordered) for j, y in enumerate(ordered)
    )


def test_words_sort_lexicographically_and_types_do_not_mix():
    assert [list(x) for x in sorted(pmcore.members("dyck-path", 3))] == sorted(
        map(list, pmcore.members("dyck-path", 3))
    )
    with pytest.raises(TypeError):
        sorted([pmcore.InversionTable([0]), pmcore.AscentSequence([0])])


def test_a_map_or_a_statistic_checks_its_object():
    inv = pmcore.family("partition-matrix").statistics["inv"]
    for call in (pmcore.maps.lambda_.inverse, inv):
        for wrong in (pmcore.read("composition-matrix", "[{2} ∅; ∅ {1}]"), pmcore.Permutation([1])):
            with pytest.raises(pmcore.MembershipError):
                call(wrong)
