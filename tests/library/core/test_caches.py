"""What pmcore remembers is bounded, and threads cannot corrupt it."""

import importlib
import json
import pkgutil
import subprocess
import sys
import tracemalloc
from math import factorial
from pathlib import Path
from random import Random

import pytest

import pmcore
from pmcore.enumeration.recurrence import Recurrence

# It runs in a fresh process, so that the threads race to fill every table, and to import the catalog.
RACE = """
import json, sys, threading
from itertools import islice
import pytest

import pmcore

def answers():
    found = [pmcore.count_banded(kind, 5, 120) for kind in ("partition", "composition", "fishburn")]
    for family in pmcore.families():
        found += [family.count(60), str(family.random(40, 1)), str(family.unrank(30, family.count(30) // 3))]
        found += map(str, islice(family.members(9), 0, 1000, 250))
    found += [way.inverse and way.inverse.inverse is way for way in pmcore.maps()]
    return [*found, pmcore.count("ordered-set-partition", 320)]

sys.setswitchinterval(1e-6)
results, count = [], int(sys.argv[1])
barrier = threading.Barrier(count)
threads = [threading.Thread(target=lambda: (barrier.wait(), results.append(answers()))) for _ in range(count)]
for thread in threads: thread.start()
for thread in threads: thread.join()
print(json.dumps([*results, answers()]))
"""


def race(threads):
    command = [sys.executable, "-c", RACE, str(threads)]
    return json.loads(subprocess.run(command, cwd=Path(__file__).parents[3], stdout=subprocess.PIPE, check=True).stdout)


@pytest.mark.slow
def test_threads_get_the_answers_of_one_and_leave_no_damage():
    assert race(4) == [race(1)[0]] * 5


def test_every_cache_is_bounded():
    names = [module.name for module in pkgutil.walk_packages(pmcore.__path__, "pmcore.")]
    everything = [item for name in names for item in vars(importlib.import_module(name)).values()]
    caches = [item for item in everything if hasattr(item, "cache_info")]
    assert caches and [item for item in caches if not item.cache_info().maxsize] == []


def test_counting_diagonals_keeps_nothing():
    tracemalloc.start()
    pmcore.count_banded("partition", 6, 300)
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept < 50_000 and peak < 500_000


def test_a_recurrence_answers_in_any_order_and_keeps_only_what_it_may():
    steps = []
    table, rng = Recurrence(1, lambda before, n: steps.append(n) or n * before, kept=5), Random(1)
    assert [table(n) for n in range(21)] == list(map(factorial, range(21))) and steps == list(range(1, 21))
    for n in (rng.randrange(20) for _ in range(200)):
        assert table(n) == factorial(n)
    assert steps.count(5) == 1 < steps.count(6)
