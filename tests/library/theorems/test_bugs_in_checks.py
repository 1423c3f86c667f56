"""A bug in a check surfaces as a bug. It never passes for a counterexample, or for a fault in the reader's input."""

from collections.abc import Callable

import pytest

import pmcore
from pmcore.cli.main import main
from pmcore.subjects.duality import statements as duality
from pmcore.subjects.fishburn.statements.modifying import LIFTED_CLASSES
from pmcore.theorems.checks import Agree, Check, Computed, ForAll, Instance
from pmcore.theorems.lookups import belongs, image, stat

PERMUTATION = pmcore.Permutation([2, 1])

Slip = Callable[[], object]

KINDS: dict[str, Callable[[Slip], Check]] = {
    "ForAll": lambda slip: ForAll("planted", "permutation", lambda value: slip()),
    "Agree": lambda slip: Agree("planted", None, lambda n: 1, lambda n: slip()),
    "Computed": lambda slip: Computed("planted", lambda n: str(slip()), 3, lambda n: 1, 3),
    "Instance": lambda slip: Instance("planted", slip, 1),
}

SLIPS: dict[str, tuple[Slip, type[Exception]]] = {
    "statistic": (lambda: stat("permutation", "dse", PERMUTATION), KeyError),
    "index": (lambda: PERMUTATION.entries[2], IndexError),
    "map": (lambda: image("lamdba", PERMUTATION), RuntimeError),
    "family": (lambda: belongs("permutaton", PERMUTATION), RuntimeError),
    "condition": (lambda: pmcore.count("permutation", 3, "avoids(231"), RuntimeError),
    "object": (lambda: pmcore.Permutation([1, 1]), RuntimeError),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("mistake", SLIPS)
def test_a_slip_in_a_check_raises(kind: str, mistake: str) -> None:
    slip, error = SLIPS[mistake]
    with pytest.raises(error):
        KINDS[kind](slip).run(2)


@pytest.mark.parametrize("kind", KINDS)
def test_a_limit_is_reported_as_a_limit(kind: str) -> None:
    with pytest.raises(pmcore.LimitError):
        KINDS[kind](lambda: pmcore.count("ascent-sequence", 10**9)).run(2)


def test_a_typo_does_not_disprove_an_open_question(
    monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setattr(duality, "stat", lambda family, name, value: stat(family, name + "x", value))
    status = main(["verify", "--only", "inversion-and-duality", "--max-n", "3"])
    printed = capsys.readouterr()
    assert status == 3
    assert "KeyError: 'lmaxx'" in printed.err
    assert "FAILED" not in printed.out


def test_a_misspelled_pattern_is_not_blamed_on_the_reader(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(LIFTED_CLASSES, "102", "213, 45l23")
    with pytest.raises(RuntimeError, match="The check “avoiding 102” ran into a bug at n = 0"):
        pmcore.verify("lifted-classes", 3)
