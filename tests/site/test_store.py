"""The parts of the store: versions of the code, recorded files, and the folder of results."""

import os
import sys

import pytest

from pmcore.core import registry
from pmcore.theorems import verification
from pmsite.build import code_versions, inputs, shelf, store
from pmsite.paths import BuildError, write


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PMSITE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(store, "_in_memory", {})


def forget_versions():
    for function in (code_versions._summary, code_versions.version):
        function.cache_clear()


@pytest.fixture
def sources(monkeypatch):
    """A tiny project in place of the real one, as `code_versions` sees it."""
    modules = {
        "pmcore": b"from pmcore.web import page",
        "pmcore.web": b"page = 1",
        "pmcore.catalog": b"",
        "pmcore.rules": b"",
        "pmcore.rules.ascents": b"def f():\n    from pmcore import late\n    return 'pmcore.named', 'pmcore.*.steps'",
        "pmcore.rules.steps": b"",
        "pmcore.rules.unused": b"",
        "pmcore.late": b"x = 1",
        "pmcore.named": b"x = 1",
        "pmsite": b"",
        "pmsite.build.store": b"",
        "pmsite.build.code_versions": b"",
        "pmsite.check": b"import json\nfrom pmcore.rules.ascents import f",
        "pmsite.draw": b"import pygraphviz\nimport pmcore",
    }
    monkeypatch.setattr(code_versions, "_SOURCES", modules)
    forget_versions()
    yield modules
    forget_versions()


@pytest.mark.parametrize(
    ("module", "added", "changes"),
    [
        ("pmsite.check", b"\ny = 2", True),
        ("pmcore.rules.ascents", b"\ny = 2", True),
        ("pmcore.rules", b"\ny = 2", True),
        ("pmcore.late", b"\ny = 2", True),
        ("pmcore.named", b"\ny = 2", True),
        ("pmcore.rules.steps", b"\ny = 2", True),
        ("pmcore.rules.unused", b"\ny = 2", False),
        ("pmcore.rules", b'"""A docstring can be shown on a page."""', True),
        ("pmcore.rules.ascents", b"\n\n# a comment", False),
        ("pmcore.web", b"\ny = 2", False),
        ("pmsite.draw", b"\ny = 2", False),
    ],
)
def test_a_version_follows_the_code_that_can_be_reached(sources, module, added, changes):
    before = code_versions.version("pmsite.check")
    sources[module] += added
    forget_versions()
    assert (code_versions.version("pmsite.check") != before) is changes


def test_the_whole_library_and_the_pins_count_only_where_they_are_used(sources, monkeypatch):
    assert "pmcore.web" in code_versions.dependencies("pmsite.draw")
    check, draw = map(code_versions.version, ("pmsite.check", "pmsite.draw"))
    monkeypatch.setattr(code_versions, "_PINNED", "other versions")
    forget_versions()
    assert code_versions.version("pmsite.check") == check
    assert code_versions.version("pmsite.draw") != draw


@pytest.mark.slow
def test_the_checks_depend_on_all_the_code_that_they_run_but_not_on_the_pages():
    ran = set()
    sys.setprofile(lambda frame, event, argument: ran.add(frame.f_globals.get("__name__", "")))
    try:
        for statement in verification.statements()[::3]:
            verification.report(statement, 2)
    finally:
        sys.setprofile(None)
    ours = {module for module in ran if module.startswith("pmcore")}
    needed = code_versions.dependencies("pmsite.build.checked", "pmcore.catalog")
    assert len(ours) > 50 and ours <= needed
    assert needed.isdisjoint({"pmsite.cli", "pmsite.build.pages", "pmsite.build.rendering", "pmcore.web", "pmcore.cli"})


@pytest.fixture
def stored(sources):
    """Store a test's function as if it were in the tiny project, and list the calls that compute."""

    def wrap(function, slow_work=""):
        def counted(*arguments):
            result.calls.append(arguments)
            return function(*arguments)

        counted.__module__ = "pmsite.check"
        counted.__qualname__ = f"function_{id(function)}"
        result = store.Stored(counted, slow_work)
        result.calls = []
        return result

    return wrap


def test_a_result_is_kept_on_disk_for_its_arguments_and_its_code(stored, sources):
    name = stored(lambda family: family.name)
    first, second = registry.families()[:2]
    assert [name(first), name(second), name(first)] == [first.name, second.name, first.name]
    store._in_memory.clear()
    assert name.is_known(first) and name(first) == first.name and len(name.calls) == 2
    sources["pmcore.catalog"] += b"x = 1"
    forget_versions()
    assert not name.is_known(first)


def test_a_result_depends_on_the_files_behind_the_results_that_it_uses(stored, tmp_path):
    inner = stored(lambda: inputs.read_text(tmp_path / "page.md"))
    outer = stored(lambda: inner().upper())
    write(tmp_path / "page.md", "one")
    assert [inner(), outer(), outer()] == ["one", "ONE", "ONE"] and len(outer.calls) == 1
    write(tmp_path / "page.md", "two")
    assert outer() == "TWO"


def test_a_file_that_appears_or_goes_is_a_change(stored, tmp_path):
    folder = tmp_path / "recipes"
    write(folder / "a.py", "")
    names = stored(lambda: list(inputs.list_folder(folder)))
    has_b = stored(lambda: inputs.exists(folder / "b.py"))
    assert (names(), has_b()) == (["a.py"], False)
    write(folder / "b.py", "")
    assert (names(), has_b()) == (["a.py", "b.py"], True)
    (folder / "b.py").unlink()
    assert (names(), has_b()) == (["a.py"], False)


def test_a_result_from_two_states_of_one_file_is_never_used_again(stored, tmp_path):
    def read_twice():
        before = inputs.read_text(tmp_path / "page.md")
        write(tmp_path / "page.md", "new")
        return before + inputs.read_text(tmp_path / "page.md")

    write(tmp_path / "page.md", "old")
    twice = stored(read_twice)
    assert [twice(), twice()] == ["oldnew", "newnew"]


def test_in_a_hurry_slow_work_is_refused_until_it_is_done(stored):
    slow = stored(lambda: 1, "counting")
    page = stored(lambda: slow() + 1)
    with store.in_a_hurry(), pytest.raises(store.NotReady, match="counting"):
        page()
    assert slow.calls == []
    slow()
    with store.in_a_hurry():
        assert page() == 2


@pytest.mark.parametrize("function", [lambda: 1, registry.families()[0].count])
def test_a_function_with_hidden_state_is_refused(function):
    with pytest.raises(TypeError, match="cannot be stored"):
        store.stored(function)


def test_the_results_unused_for_longest_make_room(monkeypatch):
    for age, key in enumerate("abcd"):
        shelf.put(key, "value")
        os.utime(shelf.folder() / key, (1000 - age, 1000 - age))
    assert shelf.get("d") == "value"
    monkeypatch.setattr(shelf, "CAPACITY", 2 * (shelf.folder() / "a").stat().st_size)
    shelf.prune()
    assert [key for key in "abcd" if shelf.get(key)] == ["a", "d"]


def test_a_fault_in_a_source_names_the_file(tmp_path):
    write(tmp_path / "latin.md", b"caf\xe9")
    write(tmp_path / "broken.toml", "key =")
    with pytest.raises(BuildError, match=r"latin\.md is not in UTF-8"):
        inputs.read_text(tmp_path / "latin.md")
    with pytest.raises(BuildError, match=r"broken\.toml: Invalid value"):
        inputs.read_toml(tmp_path / "broken.toml")
