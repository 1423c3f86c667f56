"""Installing the project elsewhere, and bundling a compiled wheel. These download from PyPI."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from devtools.browsers import launch_chromium
from pmsite.paths import files_in

pytestmark = pytest.mark.external

ROOT = Path(__file__).parents[2]


def run(folder, *command, **variables):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"} | variables
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")


def installed(folder, *requirements, python=sys.executable):
    """The bin folder of a new environment with these requirements."""
    assert run(folder, python, "-m", "venv", "env").returncode == 0
    done = run(folder, folder / "env/bin/pip", "install", *requirements)
    assert done.returncode == 0, done.stderr
    return folder / "env/bin"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installation_builds_the_same_bytes(site, site_url, tmp_path, source):
    """The git URL installs what is committed, so commit first."""
    project = next(site.glob("downloads/*/*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    programs = installed(tmp_path, project, "pyyaml==6.0.2")
    assert run(tmp_path, programs / "pmcore", "count", "parking-matrix", "4").stdout == "125\n"
    done = run(
        tmp_path, programs / "pmsite", "build", "--zip", "--site-url", site_url, PMSITE_CACHE=str(tmp_path / "cache")
    )
    assert done.returncode == 0, done.stderr
    ours, theirs = files_in(site), files_in(tmp_path / "site")
    assert ours.keys() == theirs.keys()
    assert [name for name in ours if ours[name].read_bytes() != theirs[name].read_bytes()] == []
    packages = run(tmp_path, programs / "pip", "freeze").stdout
    assert re.findall(r"^\w+", packages, re.MULTILINE) == ["pmcore", "PyYAML"]


def test_the_extra_installs_the_tools_ahead(site, tmp_path):
    programs, cache = installed(tmp_path, f"{next(site.glob('downloads/*/*.whl'))}[site]"), tmp_path / "cache"
    done = run(tmp_path, programs / "pmsite", "build", "--max-n", "0", PMSITE_CACHE=str(cache))
    assert done.returncode == 0, done.stderr
    assert not list(cache.glob("python-*"))


def test_a_wheel_compiled_by_pyodide_build_runs_in_the_site(site, tmp_path):
    python = os.environ.get("PYTHON313") or shutil.which("python3.13")
    assert python, "Put python3.13 on the PATH, or set PYTHON313."
    wheel = Path(shutil.copy(next(site.glob("downloads/*/*.whl")), tmp_path))
    programs = installed(tmp_path, f"{wheel}[pyodide-build]", python=python)
    assert run(tmp_path, programs / "pyodide", "py-compile", wheel).returncode == 0
    (compiled,) = tmp_path.glob("pmcore-*-cp313-*.whl")
    done = run(tmp_path, programs / "pmsite", "build", "--wheel", compiled)
    assert done.returncode == 0, done.stderr
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        page.goto(f"{(tmp_path / 'site/explore.html').as_uri()}#inversion-table=0.0.1&n=3")
        expect(page.locator("[data-family=permutation]")).to_have_attribute("data-object", "[2,3,1]", timeout=60_000)
