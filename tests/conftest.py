"""The choice and order of the tests, the settings of Hypothesis, and one build of the site for all that need it."""

import gc
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings
from hypothesis.configuration import set_hypothesis_home_dir

ROOT = Path(__file__).parents[1]

# These folders import Playwright, so the quick run does not even collect them.
NOT_QUICK = [ROOT / "tests/browser", ROOT / "tests/external"]


@pytest.fixture(scope="session")
def site_url():
    return "https://example.org/matrices/"


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory, worker_id):
    """A folder that all of this run's processes see."""
    return tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent


@pytest.fixture(scope="session", autouse=True)
def _bytecode(shared_folder):
    """Hundreds of tests start a Python. Where bytecode is switched off, each would compile pmcore again."""
    with pytest.MonkeyPatch.context() as patch:
        if sys.dont_write_bytecode:
            patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
            patch.setenv("PYTHONPYCACHEPREFIX", str(shared_folder / "bytecode"))
        yield


@pytest.fixture(scope="session")
def site(shared_folder, site_url):
    out = shared_folder / "site"
    command = [sys.executable, "-m", "pmsite", "build", "--out", str(out), "--zip", "--site-url", site_url]
    with FileLock(shared_folder / "site.lock"):
        if not out.exists():
            done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
            assert done.returncode == 0, done.stderr
            (shared_folder / "build.log").write_text(done.stderr, "utf-8")
    return out


@pytest.fixture(scope="session")
def offline_site(site, tmp_path_factory):
    """The archive, unpacked as a reader might."""
    folder = tmp_path_factory.mktemp("offline") / "Mes matrices à l’été"
    with zipfile.ZipFile(site / "partition-matrices.zip") as archive:
        archive.extractall(folder)
    return folder / "partition-matrices"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the browser, the built site and the slow tests")


def configure_hypothesis(config):
    """Make Hypothesis try the same examples in every run, on a machine of any speed, and keep out of the checkout."""
    settings.register_profile(
        "repeatable", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
    )
    settings.load_profile("repeatable")

    # Even without a database it writes caches, by default to .hypothesis in the current folder.
    home = tempfile.TemporaryDirectory(prefix="hypothesis-")
    config.add_cleanup(home.cleanup)
    set_hypothesis_home_dir(home.name)

    # It also mixes the constants of every loaded module of ours into its examples, which would then depend on the
    # tests that ran before. No setting turns that off. This line raises if another version renames the function.
    patch = pytest.MonkeyPatch()
    config.add_cleanup(patch.undo)
    patch.setattr("hypothesis.internal.conjecture.providers.is_local_module_file", lambda path: False)


def pytest_configure(config):
    """Set up Hypothesis, and make the garbage collector run less often, since tests make millions of small objects."""
    configure_hypothesis(config)
    gc.set_threshold(10_000, 20, 100)


def pytest_collection_finish():
    """Spare the garbage collector the modules and the collected tests, which stay until the end."""
    gc.freeze()


def pytest_ignore_collect(collection_path, config):
    """Keep the quick run out of the folders that need a browser."""
    if config.getoption("quick") and any(map(collection_path.is_relative_to, NOT_QUICK)):
        return True
    return None  # False would overrule pytest's own reasons to ignore a path


def named_cases(cases, marker):
    """The cases of one test whose ids a marker names. An id that names none is an error."""
    by_id = {case.callspec.id: case for case in cases}
    unknown = set(marker.args) - by_id.keys()
    assert not unknown, f"{cases[0].originalname} has no case with the id {unknown}."
    return [by_id[name] for name in marker.args]


def slow_cases(cases):
    """The cases of one test that its marker `slow_for` or `slow_except` calls slow."""
    if marker := cases[0].get_closest_marker("slow_for"):
        return named_cases(cases, marker)
    if marker := cases[0].get_closest_marker("slow_except"):
        return set(cases) - set(named_cases(cases, marker))
    return []


@pytest.hookimpl(wrapper=True)
def pytest_pycollect_makeitem():
    """Give the marker `slow` to single cases of a parametrized test, as soon as they are collected."""
    cases = yield
    if cases and isinstance(cases, list):
        for case in slow_cases(cases):
            case.add_marker("slow")
    return cases


def needs_site(item):
    """Whether a test uses the built site, directly or through another fixture."""
    return "site" in item.fixturenames


def is_quick(item):
    """Whether a test belongs to the quick run."""
    return not (needs_site(item) or item.get_closest_marker("slow"))


def pytest_collection_modifyitems(config, items):
    """Choose the tests of the quick run, and put the tests that need the site first.

    Each process starts on one half of the list. So the first builds the site while the second has other work, and
    whichever is done first takes tests from the end of the other's half.
    """
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
        items[:] = filter(is_quick, items)
    items.sort(key=lambda item: (not needs_site(item), item.path.parent.name == "browser"))
