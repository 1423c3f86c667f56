"""A pickle may name a class by its package, and not by the module that defines it."""

import pickle

import pytest

from pmcore.core import registry

# The package of a subject exports nothing, so no pickle names it as the home of a class.
EXPORTED = [family for family in registry.families() if family.value_type.__module__.startswith("pmcore.objects.")]


@pytest.mark.parametrize("family", EXPORTED, ids=lambda family: family.name)
def test_a_pickle_that_names_the_package_of_its_class_loads(family):
    value = family.random(5, 1)
    module = type(value).__module__
    package = module.rpartition(".")[0]
    # Protocol 2 ends a module's name with a line break, so the name can be changed in place.
    data = pickle.dumps(value, protocol=2).replace(f"{module}\n".encode(), f"{package}\n".encode())
    assert f"{package}\n".encode() in data
    assert pickle.loads(data) == value
